//! Constants and measurements as people and programs write them.

use rootwise::input::Reader;
use rootwise::{ErrorKind, Polynomial};

use super::{all_fail, all_solve, reader};

#[track_caller]
fn all_are(root: &str, constants: &[&str]) {
    let texts = Vec::from_iter(constants.iter().map(|constant| format!("x = {constant}")));
    all_solve(
        5,
        &Vec::from_iter(texts.iter().map(|text| (&text[..], root))),
    );
}

#[test]
fn each_program_spells_the_constants_its_own_way() {
    all_are(
        "3.1416",
        &[
            "pi",
            "π",
            "Pi",
            "PI()",
            "%pi",
            "\\pi",
            "np.pi",
            "Math.PI",
            "M_PI",
            "sym(pi)",
            "std::f64::consts::PI",
            "4ArcTan[1]",
            "4*np.arctan(1)",
            "acos(-1)",
            "2asin(1)",
        ],
    );
    all_are(
        "2.7183",
        &["e", "E", "%e", "ℯ", "math.e", "exp(1)", "Exp[1]", "e^1"],
    );
    all_are(
        "1.4142",
        &[
            "sqrt(2)",
            "√2",
            "√(2)",
            "sqrt2",
            "sqrt 2",
            "Sqrt[2]",
            "\\sqrt{2}",
            "SQRT(2)",
            "2^0.5",
            "2**(1/2)",
            "2**Rational(1, 2)",
            "pow(2, 0.5)",
            "2cos(pi/4)",
            "abs(1 + i)",
            "\\frac{2}{\\sqrt{2}}",
            "-sp.sqrt(-2)*sp.I",
        ],
    );
    all_are(
        "-1.2599",
        &[
            "cbrt(-2)",
            "-∛2",
            "-\\sqrt[3]{2}",
            "nthroot(-2, 3)",
            "-2^(1/3)",
        ],
    );
    all_are(
        "0.70807",
        &[
            "sin(1)^2",
            "sin^2(1)",
            "sin²(1)",
            "\\sin^{2}\\left(1\\right)",
        ],
    );
    all_are(
        "0.69315",
        &["log(2)", "ln(2)", "Log[2]", "\\ln 2", "1/log2(e)"],
    );
}

#[test]
fn a_measurement_has_several_spellings() {
    all_are(
        "1.5000 ± 0.031",
        &[
            "1.50±0.03",
            "1.50 +/- 0.03",
            "1.5 \\pm 0.03",
            "1.5±2%",
            "(15.0+/-0.3)e-01",
            "3±0.06/2",
        ],
    );
}

#[test]
fn constants_stand_beside_the_variable_and_in_lists() {
    all_solve(
        3,
        &[
            ("2πx - 1", "0.159"),
            ("2pix - 1", "0.159"),
            ("x^2 - √2x", "0, 1.41"),
            ("2±0.1x - 1", "0.5000 ± 0.027"),
            ("1 -sqrt(2)", "1.41"),
            ("1\n-pi\n", "3.14"),
            ("1, -2 ± 0.1", "2.000 ± 0.11"),
            ("power,coefficient\n2,1\n0,-sqrt(2)\n", "-1.19, 1.19"),
            ("{\"coefficients\": [1, \"-pi\"]}", "3.14"),
            ("np.roots([1, -2*np.sqrt(2), 2])", "1.41 ×2"),
            ("w = 2pi; s^2 + w^2", "-6.28i, 6.28i"),
        ],
    );
}

#[test]
fn e_is_eulers_number_only_if_it_is_unbound_and_not_the_variable() {
    all_solve(
        3,
        &[
            ("e^2 - 4", "-2, 2"),
            ("e = 3; x - e", "3"),
            ("pi = 3; x - pi", "3"),
            ("x - 2e3", "2000"),
        ],
    );
    let reading = reader().read("x - e").unwrap();
    assert_eq!(reading.notes(), ["took `e` as Euler's number"]);
}

#[test]
fn plus_then_minus_stays_a_subtraction_and_says_so_between_numbers() {
    let notes = |text| reader().read(text).unwrap().notes().join(" ");
    all_are("1.4", &["1.5+-0.1"]);
    assert!(notes("x - (1.5 +- 0.1)").contains("subtraction"));
    assert_eq!(notes("1+-2x + x^2+-3") + &notes("x - (1+-2i)"), "");
}

#[test]
fn a_function_of_the_variable_or_with_two_readings_is_refused() {
    all_fail(
        ErrorKind::Input,
        &[
            ("sin(x) - 1", "has the variable"),
            ("x - sqrt(x)", "has the variable"),
            ("x^pi - 1", "fractional power"),
            ("x - log(8, 2)", "base first"),
            ("x - sin 2pi", "may go on"),
            ("x - sin^-1(1)", "or its inverse"),
            ("x - atan2(1, 1)", "`atan2` is not a known call"),
        ],
    );
}

#[test]
fn the_rational_types_take_only_what_comes_to_fractions() {
    assert_eq!("x - sqrt(4)".parse::<Polynomial>(), "x - 2".parse());
    for text in ["x - pi", "x - 1±0.1", "1, sqrt(2)"] {
        let error = Reader::default().read(text).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Input && error.message().contains("rational"),
            "{error}"
        );
    }
}
