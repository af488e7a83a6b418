//! π and functions: every digit is proven, and what is open is said to be.

use num_complex::Complex64;
use proptest::prelude::*;
use rootwise::small::Solver;
use rootwise::{ErrorKind, Options, Region, general};

use super::{all_count, all_fail, all_solve, read, shown, solve};
use crate::planted::{ratio, seeded};

/// It is 1, and its form does not show that.
const ONE: &str = "(sin(1)^2 + cos(1)^2)";

#[test]
fn the_third_example_of_nesmeev_has_the_papers_decimals_by_each_solver() {
    let (cubic, options) = (read("x^3 + πx + 100"), Options::default().digits(51));
    let roots = general::solve(&cubic, &options).unwrap();
    assert_eq!(
        [roots[0].re(), roots[2].re(), roots[2].im()].map(ToString::to_string),
        [
            "-4.41616324489854192687699581653904262095625287185037",
            "2.20808162244927096343849790826952131047812643592518",
            "4.21526582883979069663119892756978075897685498576114",
        ]
    );
    for solver in [Solver::NesmeevBisection, Solver::NesmeevNarrowed] {
        let found = solver.general_to_digits(&cubic, &options).unwrap();
        assert!(found.roots()[..] == roots[..] && found.steps() > 166);
    }
}

#[test]
fn constants_have_their_published_digits() {
    all_solve(
        30,
        &[
            ("x - exp(pi)", "23.1406926327792690057290863679"),
            ("x - i^i", "0.207879576350761908546955619835"),
            ("x - 2^sqrt(2)", "2.66514414269022518865029724987"),
            ("x - exp(pi sqrt(163))", "262537412640768743.999999999999"),
            ("x - log10(2)", "0.301029995663981195213738894724"),
            ("x - sin(1e22)", "-0.852200849767188801772705893753"),
            (
                "x - 16atan(1/5) + 4atan(1/239)",
                "3.14159265358979323846264338328",
            ),
            ("x - log(-1)", "3.14159265358979323846264338328i"),
        ],
    );
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_function_takes_the_principal_branch(
        re in prop_oneof![-40i32..0, 1i32..40],
        im in prop_oneof![-40i32..0, 1i32..40],
        which in 0usize..12,
    ) {
        type Function = fn(Complex64) -> Complex64;
        let functions: [(&str, Function); 12] = [
            ("sqrt", Complex64::sqrt), ("cbrt", Complex64::cbrt), ("exp", Complex64::exp), ("log", Complex64::ln),
            ("sin", Complex64::sin), ("cos", Complex64::cos), ("tan", Complex64::tan), ("atan", Complex64::atan),
            ("asin", Complex64::asin), ("acos", Complex64::acos), ("sinh", Complex64::sinh), ("tanh", Complex64::tanh),
        ];
        let (name, function) = functions[which];
        let found = solve(&format!("x - {name}(({re} + {im}*i)/8)"), 16)[0].to_complex64();
        let expected = function(Complex64::new(re.into(), im.into()) / 8.0);
        prop_assert!((found - expected).norm() < 1e-12 * expected.norm());
    }
}

#[test]
fn what_the_form_shows_is_proven() {
    all_solve(
        5,
        &[
            ("(x - pi)^3 (x + 1)", "-1, 3.1416 ×3"),
            ("(x - pi)(2x - 2pi)", "3.1416 ×2"),
            ("x^4 - pi", "-1.3313, -1.3313i, 1.3313i, 1.3313"),
            ("x^2 + i pi x - 1", "-2.7822i, -0.35943i"),
            ("x - log(-2i)", "0.69315 - 1.5708i"),
            ("x^3 - pi x^2", "0 ×2, 3.1416"),
            ("x^2 - (1 + pi)x + pi", "1, 3.1416"),
            ("x^2 - 2pi x + pi^2 - 1e-600", "3.1416, 3.1416"),
            ("(x^2 - pi^2)/(x - pi)", "-3.1416"),
            (
                "(x^3 - pi^3)/(pi x^2 - pi^3)",
                "-1.5708 - 2.7207i, -1.5708 + 2.7207i",
            ),
            ("(x - pi)^2/(x^2 - pi^2)", "3.1416"),
            ("1/(x - pi) + 1/(x + pi) = 1", "-2.2969, 4.2969"),
            ("legendre(3, x/pi)", "-2.4335, 0, 2.4335"),
            (
                "Matrix([[cos(1), -sin(1)], [sin(1), cos(1)]])",
                "0.54030 - 0.84147i, 0.54030 + 0.84147i",
            ),
        ],
    );
}

#[test]
fn what_only_an_identity_shows_is_left_open() {
    let with = |text: &str| text.replace('u', ONE);
    all_solve(
        2,
        &[
            (
                &with("x^2 - 2u/3 x + 1/9"),
                "0.33 + 0e-500i ×2 ?im ?multiplicity",
            ),
            (&with("x - u + 1"), "0e-1000 ?re"),
            (&with("x - u/8"), "0.125 ?re"),
            (&with("x - u/8 - 1e-900"), "0.13"),
            (&with("x - u/2"), "0.50"),
            (&with("x - 1 - i*(u - 1)"), "1.0 + 0e-1000i ?im"),
            (&with("(x - u)(x - 1)"), "1.0 ×2 ?multiplicity"),
        ],
    );
    let options = Options::default().digits(2);
    let ends = general::real_roots_within(&read(&with("x - u")), ratio(1, 1).., &options);
    assert_eq!(shown(&ends.unwrap()), "1.0 ?interval");
    let factors = general::factor(&read(&with("x^2 - 2u x + 1")), &options);
    assert_eq!(factors.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_count_places_only_what_is_proven() {
    let (left, disc) = (Region::left_half_plane(), Region::unit_disc());
    let hidden = |text: &str| text.replace('u', ONE);
    all_count(&[
        ("s^2 + pi", &left, [0, 2, 0, 0], "marginally stable"),
        ("(s^2 + pi)^2", &left, [0, 4, 0, 0], "unstable"),
        (
            "z^2 - 2cos(1)z + 1",
            &disc,
            [0, 2, 0, 0],
            "marginally stable",
        ),
        ("s^2 + 1e-900 s + pi", &left, [2, 0, 0, 0], "stable"),
        (
            &hidden("s^2 + (u - 1)s + pi"),
            &left,
            [0, 0, 0, 2],
            "undecided",
        ),
        (&hidden("(z - u)(z - pi)"), &disc, [0, 0, 1, 1], "unstable"),
    ]);
}

#[test]
fn a_function_without_a_value_is_bad_input() {
    all_fail(
        ErrorKind::Input,
        &[
            ("x - log(0)", "logarithm of zero"),
            ("x - log(√6 - √2√3)", "logarithm of zero"),
            ("x - tan(pi/2)", "pole"),
            ("x - atan(i)", "pole"),
            ("x - 1/sin(pi)", "zero"),
            ("x - (-8)^(1/3)", "odd root"),
            ("x - asin(2)", "two values"),
        ],
    );
}

#[test]
fn what_is_too_large_or_may_be_zero_is_past_a_limit() {
    all_fail(
        ErrorKind::Limit,
        &[
            ("x - exp(1e30)", "too large"),
            ("x - sin(1e5000)", "too large"),
            ("x - pi^pi^pi^pi", "too large"),
            (
                &format!("({ONE} - 1)x^2 + x"),
                "leading coefficient may be zero",
            ),
            (&format!("x - 1/({ONE} - 1)"), "divisor may be zero"),
            (&format!("x - log({ONE} - 1)"), "may be zero"),
            (
                &format!("x - sqrt(-1 + i*({ONE} - 1))"),
                "negative real axis",
            ),
            (&format!("(x - 1)/(x - {ONE})"), "may share a root"),
            (
                "(x^2 - 2)(x - 5±0.1)(x - 1e4pi - 1e-2020)/((x - √2)(x - 1e4pi))",
                "may share a root",
            ),
        ],
    );
}

#[test]
fn coefficients_round_to_the_nearest_f64() {
    use std::f64::consts::{E, PI, SQRT_2};
    let rounded = read("pi x^2 + sqrt(2)x + i exp(1)").rounded_descending(&Options::default());
    let expected = [PI.into(), SQRT_2.into(), Complex64::new(0.0, E)];
    assert_eq!(rounded.unwrap(), expected);
}
