//! The real roots of polynomials with few terms and a high degree.

use rootwise::{Cancel, ErrorKind, Method, Options, Polynomial, real_roots, real_roots_within};

use crate::planted::ratio;

fn parsed(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// Each root to ten digits, with its multiplicity.
fn lines(text: &str) -> Vec<String> {
    let roots = real_roots(&parsed(text), &Options::default().digits(10)).unwrap();
    let line = |r: &rootwise::Root| format!("{r} × {}", r.multiplicity());
    roots.iter().map(line).collect()
}

#[test]
fn a_trinomial_of_the_highest_degree_has_its_two_roots() {
    // The second is about 1 + ln 2/n.
    assert_eq!(
        lines("x^1000000 - 3x + 1"),
        ["0.3333333333 × 1", "1.000000693 × 1"]
    );
}

#[test]
fn fractions_are_exact_and_have_their_multiplicities() {
    assert_eq!(lines("x^100000 - 100000x + 99999"), ["1 × 2"]);
    assert_eq!(lines("(x^50000 - 1)^2"), ["-1 × 2", "1 × 2"]);
    assert_eq!(
        lines("x^7 (2x + 1)^3 (x - 1)^2 (4x - 5) (x^100000 + 3)"),
        ["-0.5 × 3", "0 × 7", "1 × 2", "1.25 × 1"]
    );
}

#[test]
fn a_close_pair_is_two_roots_or_none() {
    assert_eq!(
        lines("x^20000 - 2(101x - 1)^2")[1..3],
        ["0.009900990099 × 1"; 2]
    );
    assert!(lines("x^20000 + 2(101x - 1)^2").is_empty());
}

#[test]
fn a_root_on_an_end_is_inside_only_if_the_end_is() {
    let (p, options) = (parsed("(3x - 1)(x^100000 - 1)"), Options::default());
    let (third, one) = (ratio(1, 3), ratio(1, 1));
    let closed = real_roots_within(&p, third.clone()..=one.clone(), &options);
    let half_open = real_roots_within(&p, third..one, &options);
    assert_eq!((closed.unwrap().len(), half_open.unwrap().len()), (2, 1));
}

#[test]
fn a_named_method_is_used_and_gives_the_same_roots() {
    for text in [
        "x^1001 - 3x + 1",
        "x^1000 - 10^400 x^500 + x^3/10^400 + 7",
        "x^1000 - 2(101x - 1)^2",
        "(x^2 - 2)^2 (x^999 + 3)",
        "(x - i)(x^1000 - 3x + 1)",
    ] {
        let options = Options::default().digits(1000).polar(true);
        let auto = real_roots(&parsed(text), &options).unwrap();
        let named = real_roots(&parsed(text), &options.method(Method::Aberth)).unwrap();
        assert_eq!((&auto, named.method()), (&named, Method::Aberth), "{text}");
    }
}

#[test]
fn the_work_can_be_cancelled() {
    let cancel = Cancel::new();
    cancel.cancel();
    for text in ["x^1000 - 3x + 1", "x^1000 + 1"] {
        let stopped = real_roots(&parsed(text), &Options::default().cancel(cancel.clone()));
        assert_eq!(stopped.unwrap_err().kind(), ErrorKind::Cancelled);
    }
}
