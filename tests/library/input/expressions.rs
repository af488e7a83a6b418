use proptest::prelude::*;
use rootwise::Polynomial;

use super::{all_read_as, all_refused, read, seeded};

#[test]
fn typed_expressions_have_their_usual_meaning() {
    for (expected, text) in [
        ("3x^2 - 2x + 1/7", "3x^2 - 2x + 1/7"),
        ("x^2 + (-1 + 2i)x - 2i", "(z-1) (z+2i)"),
        ("x^2 + 0.0015x", "s**2 + 1.5e-3*s"),
        ("x^3 - 2x - 5", "x^3 = 2x + 5"),
        ("1e-120x", "x/10^120"),
        ("(1 + 2i)", "(1+(2)*i)*x^0"),
        ("0.5x", "1/2x"),
        ("0.75i*x", "3/4ix"),
        ("x + 2000", "x + 2e3"),
        ("-x^2", "-x^2"),
        ("x^8", "x^2^3"),
        ("8x", "2^3x"),
        ("0.125x", "2^-3 x"),
        ("x^6 + 1", "x^(2*3) - -1"),
        ("(0.2 - 0.4i)x", "x/(1+2i)"),
        ("x^2 + 2x", "x[x + {2}]"),
        ("2x + 1", "[2]x + 1"),
        ("x^2 - 2", "x^2 - 2 #1 of 3 & more"),
        ("1000000x + 0.5", "1_000_000x + .5"),
        ("x^2 - 2", "e^2 - 2"),
        ("x - 5", "y = 5"),
        ("x - 1.5", "x = 1,5"),
        ("-x^2 + x", "p = p^2"),
        ("0", "x - x"),
        ("5", "2 + 3"),
    ] {
        all_read_as(expected, &[text]);
    }
}

#[test]
fn every_imaginary_unit_is_the_same() {
    all_read_as(
        "x + 2i",
        &[
            "x+2i",
            "x+2j",
            "x+2*I",
            "x+2im",
            "x + 2ⅈ",
            "x + complex(0, 2)",
        ],
    );
}

#[test]
fn text_pasted_from_a_paper_reads() {
    all_read_as(
        "x^3 - 18.1x - 34.8",
        &[
            "x³ − 18,1x − 34,8 = 0",
            "X^3\u{a0}–\u{a0}18.1·X\u{2009}−\u{200b}34.8 = 0.",
            "𝑥ˆ3 − 1.81×10¹ 𝑥 − 348·10⁻¹,",
            "λ³ = 18.1λ + 3.48e1",
            "$x^{3} - 18{,}1\\,x - \\frac{174}{5}$",
            "\\[ \\lambda \\cdot \\left(\\lambda^2 - 18.1\\right) - 34.8 \\]",
            "P_3(x) = x^3 - 18.1x - 34.8 = 0",
            "y = x^3 - 18.1x - 34.8",
            "x^3\n  - 18.1x -\n34.8  # from the table\n",
            "\"x^3 - 18,1x - 34,8\",,\n",
        ],
    );
    all_read_as("621.526x + 0.407", &["621,526x + 0,407"]);
}

#[test]
fn printouts_of_other_programs_read() {
    all_read_as(
        "x^3 - 0.5x + 3",
        &[
            "x**3 - x/2 + 3",
            "Poly(x**3 - 1/2*x + 3, x, domain='QQ')",
            "Eq(x**3 + 3, Rational(1,2)*x)",
            " 3            \nx  - 0.5⋅x + 3",
            "   3\n1 x - 0.5 x + 3",
            "3.0 - 0.5·x + 0.0·x² +\n1.0·x³",
            "3.0 - 0.5 x + 0.0 x**2 + 1.0 x**3",
            "p = x.^3 - 0.5.*x ...\n + 3;",
            "Polynomial(3//1 - 1//2*x + x^3)",
            "%1 = x^3 - 5.0000000000 E-1*x + 3",
            "Out[7]: x**3 - np.float64(0.5)*x + 3",
        ],
    );
    all_read_as("x^12 + 2x^3", &["   12     3\n1 x  + 2 x"]);
}

#[test]
fn a_product_of_factors_in_scientific_notation_reads() {
    let text = "-4.5e1 (x + 2.0e-1)^2 *\n(x^2 - 1.0e+2x + 1)";
    all_read_as("-45x^4 + 4482x^3 + 1753.2x^2 + 162x - 1.8", &[text]);
}

#[test]
fn an_expression_with_two_readings_is_refused_with_both() {
    all_refused(&[
        (
            "1,000x",
            "1000 (a thousands separator) or 1.000 (a decimal comma)",
        ),
        ("x^2 - 1,234", "1234 (a thousands"),
        ("1.000x + 2,5", "has a decimal comma but"),
        ("1,234.5x", "more than one point or comma"),
        ("x2 + 1", "x^2, or a product, x*2"),
        ("(x+1)2", "could be a power"),
        ("1 000x^2", "no operator stands between 1 and 000"),
        ("x^2 - 2x   (3.1)", "a factor or the number of an equation"),
        ("18·1x", "the decimal 18.1 or the product 18*1"),
        ("x + 1/2j", "/(2j), as in Python and Julia, or /2*j"),
        ("2e^2 + 3e+1", "a term in the variable e"),
        (
            "i^2 + 2",
            "the imaginary unit, which makes this a constant, or the variable",
        ),
        ("x2y + 1", "x^2, or a product"),
        ("[1]+[2]", "a list, an index or a number"),
        ("[1,2]+[3,4]", "a list, an index or a number"),
        ("[1 -2]*[1 -3]", "a list, an index or a number"),
        ("x[1] + 2", "a list, an index or a number"),
        ("x²^3", "power of a power"),
        ("x^2 - 1\nx^3 - 1", "--batch"),
        ("x^2 - 1\n-x^3 + 1", "--batch"),
        ("(x - 1)\n(x - 2)", "--batch"),
        ("2\n-1 x + 2 x + 3", "exponents that no longer stand above"),
    ]);
}

#[test]
fn what_is_no_polynomial_is_refused_with_its_cause() {
    all_refused(&[
        ("x^2 - pi", "needs rational coefficients"),
        ("2πx", "give a decimal"),
        ("x - np.pi", "give a decimal"),
        ("sqrt(2)*x + 1", "needs rational coefficients"),
        ("x - √2", "give a decimal"),
        ("x - 2^0.5", "give a decimal"),
        ("x - e", "needs rational coefficients"),
        ("sin(x) = x", "`sin(x)` has the variable"),
        ("x^2 + y", "second variable"),
        ("x = y", "second variable"),
        ("X^2 + x", "same case"),
        ("x^(1/2)", "fractional power"),
        ("x^1.5", "fractional power"),
        ("2^x", "variable in an exponent"),
        ("x + NaN", "not a finite number"),
        ("inf*x", "not a finite number"),
        ("x/0", "division by zero"),
        ("x/(10^5000 - 10^5000)", "division by zero"),
        ("(x + 1", "never closed"),
        ("(x + 1]", "does not match"),
        ("x + 1)", "closes nothing"),
        ("x^2 +", "nothing follows `+`"),
        ("x * * 2", "should come before"),
        ("x = 1 = 2", "an equation has one"),
        ("x^9 + ... + 1", "left out"),
        (
            "Poly(x**2 + 1, x, modulus=5)",
            "changes what the coefficients mean",
        ),
        ("", "empty"),
        ("# only a comment\n\n", "empty"),
    ]);
}

#[test]
fn an_error_points_at_its_line_and_column() {
    let error = read("# é\r\nx² +\r\n 3·sqrt(2)").unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(3), Some(4)));
    let shown = format!(
        "line 3, column 4: {}\n   3·sqrt(2)\n     ^^^^^^^",
        error.message()
    );
    assert_eq!(error.to_string(), shown);
}

#[test]
fn an_excerpt_is_short_and_has_no_control_characters() {
    let text = format!("{0}\u{1b}[2J{0}", "x + ".repeat(1000));
    let shown = read(&text).unwrap_err().to_string();
    assert!(shown.len() < 400 && !shown.contains('\u{1b}'), "{shown}");
    assert!(
        shown.contains("column 4001") && shown.contains("U+001B"),
        "{shown}"
    );
}

#[test]
fn parsing_a_string_takes_no_list_since_its_order_is_unsaid() {
    for list in ["1, 0, -2", "1 0 2", "[1, 2]", "1\n-2"] {
        assert!(list.parse::<Polynomial>().is_err(), "{list}");
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// A binding turns the short cuts off.
    #[test]
    fn plain_terms_have_the_value_that_the_grammar_gives_them(
        text in "x( ?[+-] ?(-?[0-9]{1,2}(\\.[0-9])?(e-?1)?|\\(-?[0-9]\\))?\\*?(x((\\^|\\*\\*)[0-9]{1,2})?)?){1,4}",
    ) {
        let general = rootwise::input::Reader::default().bind("unused", "1").read(&text);
        prop_assert_eq!(read(&text).ok(), general.ok().map(|reading| reading.into_polynomial()));
    }
}
