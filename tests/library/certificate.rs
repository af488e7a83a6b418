//! The answers of every path, held against the checker.

use std::io::{self, Read};

use proptest::prelude::*;
use rootwise::input::Reader;
use rootwise::{Cancel, ErrorKind, Method, Options, Polynomial, certificate, real_roots};

use crate::planted::{expanded, hard_roots, seeded, ten_to, with_roots};

/// Holds that the checker accepts the answer, and that the real roots are those in it.
#[track_caller]
pub fn assert_verifies(p: &Polynomial, options: &Options, name: &str) {
    let (roots, json) = certificate::solve(p, options).unwrap_or_else(|e| panic!("{name}: {e}"));
    let proven =
        certificate::verify(p, json.as_bytes(), options).unwrap_or_else(|e| panic!("{name}: {e}"));
    assert_eq!(
        (proven.distinct_roots(), proven.places()),
        (roots.len(), roots.places())
    );
    let real = real_roots(p, options).unwrap();
    assert!(
        real.iter().eq(roots.iter().filter(|root| root.is_real())),
        "{name}"
    );
}

fn parsed(text: &str) -> Polynomial {
    text.parse().unwrap()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn planted_zeros_ties_and_neighbours_verify(roots in hard_roots(4), digits in 1usize..20) {
        let p = with_roots(&roots);
        assert_verifies(&p, &Options::default().digits(digits), "digits");
        assert_verifies(&p, &Options::default().eps(ten_to(1 - digits as i32)), "places");
    }
}

#[test]
fn exact_parts_beside_irrational_ones_verify() {
    for text in [
        "7",
        "x^9",
        "(3 + i)x - 1/7",
        "x^24 - 1",
        "x^12 + 64",
        "(x^4 - 2)(x^3 + x + 1)",
        // Many lines, some of which cross at a root or have mirror pairs off them.
        "((x - 1/2)^4 - 3)((x - 1/2)^4 + 5)((x + 2)^2 + 7)(x^2 - 2)(x^2 - x + 5/2)",
        "((x - i/4)^2 - 2)((x - 1/2 - i/4)^4 - 3)((x - 1/2)^2 + 3)(x - 1/2 - i/4)",
        // Ties, also just below a power of ten, and a hair beside one or beside a short decimal.
        "((x - 0.125)^2 + 2)((x - 0.995)^2 + 3)((x + 9.95i)^2 - 5)",
        "((x - 0.125)^2 + 2)(x^3 - 5) + 1e-300",
        "x^40 + 1e20x - 1",
        "(x^2 + 1)(x^2 - 4)(x - 3) + 1e-90i",
    ] {
        for p in [parsed(text), expanded(&parsed(text))] {
            for digits in [1, 2, 16, 600] {
                assert_verifies(&p, &Options::default().digits(digits), text);
                assert_verifies(&p, &Options::default().eps(ten_to(1 - digits as i32)), text);
            }
        }
    }
}

#[test]
fn the_ways_round_hard_input_verify() {
    let nest = (1..=10).map(|k| format!("((x - 1)^2 + 10^-{})", 8 * k));
    let long = |digit: &str| format!("0.{}", digit.repeat(3000));
    let series = (0..=150).scan(String::from("1"), |below, k| {
        *below += &format!("*{}", k.max(1));
        Some(format!("x^{k}/({below})"))
    });
    for (way, p) in [
        ("nests", expanded(&parsed(&nest.collect::<String>()))),
        ("a close pair", parsed("x^120 - 2(101x - 1)^2")),
        (
            "written factors",
            parsed("(x^2 - 1)^100 (2x + 2)^200 (x^3 - 2)^7 (x - i)^30"),
        ),
        (
            "long numbers",
            parsed(&format!(
                "{}x^3 - {}x + {}",
                long("123"),
                long("71"),
                long("90217")
            )),
        ),
        (
            "rational roots",
            expanded(&parsed(&String::from_iter(
                (1..=60).map(|k| format!("(3x - {k})")),
            ))),
        ),
        ("a series", parsed("legendre(201)")),
        ("rays", expanded(&parsed("chebyshev(401, x - 1/8)"))),
        (
            "cancelling terms",
            parsed(&Vec::from_iter(series).join("+")),
        ),
        ("radicals", parsed("x^300 + 3x^100 - 2i")),
        ("wide", parsed("1e-400x^9 + x^6 - 1e400x^2 + 3x + 1e-300")),
        (
            "a matrix",
            Reader::default()
                .matrix(true)
                .read("[2 1 0; -1 4 0; 1 1 0.1]")
                .unwrap()
                .into_polynomial(),
        ),
    ] {
        assert_verifies(&p, &Options::default(), way);
    }
    assert_verifies(
        &parsed("x^5 - x - 1"),
        &Options::default().digits(20_000),
        "many digits",
    );
}

#[test]
fn a_root_a_hair_from_a_short_decimal_needs_no_long_evidence() {
    let (p, options) = (parsed("x^2 + 1e5000x + 1"), Options::default());
    assert_verifies(&p, &options, "a hair");
    // The coefficient alone takes 5,001 digits.
    assert!(certificate::solve(&p, &options).unwrap().1.len() < 5600);
}

#[test]
fn roots_from_rings_and_from_rolles_theorem_verify() {
    assert_verifies(
        &parsed("x^2000 - 3x^7 + 1"),
        &Options::default(),
        "few terms",
    );
}

#[test]
fn the_certificate_is_the_same_by_every_method_and_on_any_threads() {
    let p = parsed("(x^7 - 3x + 1)(x^2 + 2)^2");
    let by = |method, threads| {
        certificate::solve(&p, &Options::default().method(method).threads(threads))
    };
    assert_eq!(by(Method::Elimination, 1), by(Method::Aberth, 2));
}

#[test]
fn each_refusal_has_its_kind() {
    let (p, options) = (parsed("x^2 - 2"), Options::default());
    let json = certificate::solve(&p, &options).unwrap().1;
    let kind = |text, json: &str, options| {
        certificate::verify(&parsed(text), json.as_bytes(), options)
            .err()
            .map(|e| e.kind())
    };
    assert_eq!(kind("3x^2/7 - 6/7", &json, &options), None);
    assert_eq!(kind("(2 + i/3)(x^2 - 2)", &json, &options), None);
    for other in ["x^2 - 3", "x^2 - 2 + i/3", "0", "x^20000", "(x + 1)^90000"] {
        assert_eq!(kind(other, &json, &options), Some(ErrorKind::NotProven));
    }
    assert_eq!(kind("x^2 - 2", "{}", &options), Some(ErrorKind::Input));
    let cancel = Cancel::new();
    cancel.cancel();
    let cancelled = Options::default().cancel(cancel);
    assert_eq!(
        kind("x^2 - 2", &json, &cancelled),
        Some(ErrorKind::Cancelled)
    );

    let solved = |text, digits| {
        certificate::solve(&parsed(text), &Options::default().digits(digits))
            .err()
            .map(|e| e.kind())
    };
    assert_eq!(solved("0", 16), Some(ErrorKind::Input));
    assert_eq!(solved("x^20000", 1000), None);
    for (text, digits) in [("x^20001", 1), ("x^20000", 1001), ("x", 1_000_001)] {
        assert_eq!(solved(text, digits), Some(ErrorKind::Limit));
    }
}

#[test]
fn an_endless_file_is_refused() {
    let (p, options) = (parsed("x^2 - 2"), Options::default());
    let json = certificate::solve(&p, &options).unwrap().1;
    let error =
        certificate::verify(&p, json.as_bytes().chain(io::repeat(b' ')), &options).unwrap_err();
    assert!(error.message().contains("128 MiB"), "{error}");
}

#[test]
fn a_file_that_cannot_be_read_gives_its_error_as_the_source() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::BrokenPipe.into())
        }
    }
    let error = certificate::verify(&parsed("x"), Broken, &Options::default()).unwrap_err();
    assert!(std::error::Error::source(&error).unwrap().is::<io::Error>());
}
