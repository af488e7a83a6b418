//! The variable in denominators.

use num_complex::Complex;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use rootwise::Polynomial;
use rootwise::input::Reader;

use super::{all_noted, all_read_as, all_refused, parse, seeded};

#[track_caller]
fn is_quotient(text: &str, above: &str, below: &str) {
    let reading = Reader::default()
        .read(text)
        .unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(
        reading.quotient(),
        Some((&parse(above), &parse(below))),
        "{text}"
    );
    let poles = Reader::default().poles(true).read(text).unwrap();
    assert_eq!(
        (reading.polynomial(), poles.polynomial()),
        poles.quotient().unwrap()
    );
}

#[test]
fn a_quotient_comes_to_lowest_terms() {
    is_quotient(
        "300 + 300/(1+r) = 800/(1+r)^2",
        "300(1+x)^2 + 300(1+x) - 800",
        "(1+x)^2",
    );
    is_quotient("1 - 1.8z^-1 + 0.81z⁻²", "(x - 0.9)^2", "x^2");
    is_quotient("(1 + z^-1)/(1 - z^-2/4)", "x^2 + x", "x^2 - 1/4");
    is_quotient("1/(x - 1) + 1/(x^2 - 1)", "x + 2", "x^2 - 1");
    is_quotient("1/(1 + 1/(1 + 1/x))", "x + 1", "2x + 1");
    is_quotient("\\frac{x^2 + 1}{2x + 2i}", "x - i", "2");
    is_quotient("chebyshev(3, 1/x)", "4 - 3x^2", "x^3");
    is_quotient("G = 1/(s + 1); G/(1 + G)", "1", "x + 2");
    is_quotient("tf([1 2], [1 3 5])", "x + 2", "x^2 + 3x + 5");
    is_quotient(
        "{\"num\": [1, 2], \"den\": [1, 3, 5]}",
        "x + 2",
        "x^2 + 3x + 5",
    );
}

#[test]
fn what_cancels_is_told_and_is_no_root() {
    all_noted(&[
        ("(s^2 - 1)/(s - 1)", "x + 1", "the factor `s - 1`"),
        ("x^2/(x - 1) = 1/(x - 1)", "x + 1", "the factor `x - 1`"),
        ("(x^2 + x)/x", "x + 1", "the factor `x`"),
        ("1/(s + 1)", "1", "--poles"),
        ("1/(s + 1)(s + 2)", "x + 2", "divided by `(s + 1)` alone"),
    ]);
    let reading = Reader::default()
        .read("(1 + z^-1)/(1 - 1.8z^-1 + 0.81z^-2)")
        .unwrap();
    assert_eq!(reading.notes(), [""; 0]);
}

#[test]
fn a_zero_denominator_is_refused_wherever_it_is() {
    let texts = [
        "1/(x - x) + x",
        "x + 0/((x + 1)^2 - x^2 - 2x - 1)",
        "x/(1/x - 1/x)",
        "1/(1/((x + 1)(x - 1) - x^2 + 1))",
        "a = 0; x/a",
        "tf([1], [0 0])",
    ];
    all_refused(&texts.map(|text| (text, "division by zero")));
}

#[test]
fn stacked_fractions_read() {
    for text in [
        "    s + 2\n-------------\ns^2 + 3 s + 5",
        "s + 2\n  ---\n      s^2 + 3 s + 5",
        "           s + 2\nH(s) = -------------\n       s^2 + 3 s + 5",
        "sys =\n \n      s + 2\n  -------------\n  s^2 + 3 s\n\n   + 5\n \nContinuous-time transfer function.",
        "Transfer function 'H' from input 'u1' to output ...\n\n          s + 2\n y1:  -------------\n      s^2 + 3 s + 5",
        "   s + 2\n────────────\n 2          \ns  + 3⋅s + 5",
        "zero = 2\ns + zero\n--------\ns^2 + 3s + 5",
    ] {
        is_quotient(text, "x + 2", "x^2 + 3x + 5");
    }
    is_quotient(
        " 2        \nx      1  \n-- + -----\n3    x + 1",
        "x^3/3 + x^2/3 + 1",
        "x + 1",
    );
    all_read_as(
        "x^3 - 0.5x + 1/3",
        &[
            " 3   x   1\nx  - ─ + ─\n     2   3",
            " 3   x   1\nx  - - + -\n     2   3",
        ],
    );
    all_read_as(
        "x^2 - 2",
        &[
            "Result\n------\nx^2 - 2",
            "a2 a1 a0\n--------\n1 0 -2",
            "a  b  c\n-  -  -\n1  0  -2",
        ],
    );
    all_refused(&[(
        "      1  \nx + ─────\n        1\n    1 + ─\n        x",
        "do not line up",
    )]);
}

type Number = Complex<BigRational>;

fn whole(n: i32) -> Number {
    BigRational::from_integer(n.into()).into()
}

/// A point that no denominator of a few small terms has as a root.
fn point() -> Number {
    BigRational::new(1_000_003.into(), 999_983.into()).into()
}

/// A text, and its value at the point unless it divides by zero.
fn formulas() -> impl Strategy<Value = (String, Option<Number>)> {
    let leaf = prop_oneof![
        3 => Just(("x".to_owned(), Some(point()))),
        1 => Just(("(1 + i)".to_owned(), Some(whole(1) + Number::i()))),
        2 => (-2..=3).prop_map(|n| (format!("({n})"), Some(whole(n)))),
    ];
    leaf.prop_recursive(5, 24, 2, |inner| {
        (inner.clone(), inner, 0..5, -2..=2).prop_map(|((a, u), (b, v), operation, n)| {
            match operation {
                0 => (format!("({a} + {b})"), u.zip(v).map(|(u, v)| u + v)),
                1 => (format!("({a} - {b})"), u.zip(v).map(|(u, v)| u - v)),
                2 => (format!("({a} * {b})"), u.zip(v).map(|(u, v)| u * v)),
                3 => (
                    format!("({a} / {b})"),
                    u.zip(v.filter(|v| !v.is_zero())).map(|(u, v)| u / v),
                ),
                _ => (
                    format!("({a}^{n})"),
                    u.filter(|u| n >= 0 || !u.is_zero()).map(|u| u.powi(n)),
                ),
            }
        })
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn a_quotient_has_the_value_of_its_formula_and_no_common_root((text, value) in formulas()) {
        let reading = Reader::default().poles(true).read(&format!("0x + {text}"));
        prop_assert_eq!(reading.is_ok(), value.is_some(), "{:?}", reading);
        if let (Ok(reading), Some(value)) = (reading, value) {
            let at = |p: &Polynomial| p.descending().fold(Number::zero(), |sum, c| sum * point() + c);
            let (above, below) = reading.quotient().unwrap();
            prop_assert_eq!(at(above) / at(below), value);
            let roots = |p| rootwise::solve(p, &Default::default()).map_or(Vec::new(), |roots| roots.iter().map(|root| root.to_complex64()).collect());
            prop_assert!(roots(above).iter().all(|root| !roots(below).contains(root)));
        }
    }
}
