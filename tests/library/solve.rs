//! The promise of `solve`: planted roots come back exactly, by every method.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use proptest::prelude::*;
use rootwise::{
    Cancel, ErrorKind, Method, Options, Polynomial, Roots, real_roots, real_roots_in, solve,
};

use crate::planted::{Exact, hard_roots, ratio, rounded, rounded_to, seeded, ten_to, with_roots};

const METHODS: [Method; 3] = [Method::Auto, Method::Aberth, Method::Elimination];

/// A root's parts, its multiplicity, and whether each part was rounded: in this order they sort.
type Row = (BigRational, BigRational, usize, bool, bool);

fn rows(roots: &Roots) -> Vec<Row> {
    let row = |r: &rootwise::Root| {
        (
            r.re().to_rational(),
            r.im().to_rational(),
            r.multiplicity(),
            !r.re().is_exact(),
            !r.im().is_exact(),
        )
    };
    roots.iter().map(row).collect()
}

fn expected<'a>(
    roots: impl IntoIterator<Item = &'a (Exact, usize)>,
    round: impl Fn(&BigRational) -> BigRational,
) -> Vec<Row> {
    let row = |(z, m): &(Exact, usize)| {
        (
            round(&z.re),
            round(&z.im),
            *m,
            round(&z.re) != z.re,
            round(&z.im) != z.im,
        )
    };
    let mut rows: Vec<_> = roots.into_iter().map(row).collect();
    rows.sort();
    rows
}

fn parse(text: &str) -> Polynomial {
    text.parse().unwrap()
}

/// The roots as they print, after checking that every method prints the same.
fn printed(text: &str, options: Options) -> Vec<String> {
    let by = |method| solve(&parse(text), &options.clone().method(method)).unwrap();
    let roots = by(Method::Auto);
    assert_eq!(
        (&roots, &roots),
        (&by(Method::Aberth), &by(Method::Elimination))
    );
    roots.iter().map(ToString::to_string).collect()
}

fn digits(count: usize) -> Options {
    Options::default().digits(count)
}

fn any_digits() -> impl Strategy<Value = usize> {
    prop_oneof![4 => 1usize..5, 2 => Just(16), 1 => 17usize..120]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn planted_roots_come_back_by_aberth(roots in hard_roots(6), count in any_digits()) {
        let found = solve(&with_roots(&roots), &digits(count).method(Method::Aberth)).unwrap();
        prop_assert_eq!(rows(&found), expected(&roots, |x| rounded(x, count as i32)));
        for (z, m) in &roots {
            let nearest = (z.re.to_f64().unwrap(), z.im.to_f64().unwrap());
            let is_it = |root: &rootwise::Root| {
                let (enclosure, near) = (root.enclosure(), root.to_complex64());
                enclosure.re().contains(&z.re) && enclosure.im().contains(&z.im)
                    && (near.re, near.im) == nearest && root.is_real() == z.im.is_zero() && root.multiplicity() == *m
            };
            prop_assert!(found.iter().any(is_it));
        }
    }

    #[test]
    fn planted_roots_come_back_by_elimination(roots in hard_roots(2), count in any_digits()) {
        let found = solve(&with_roots(&roots), &digits(count).method(Method::Elimination)).unwrap();
        prop_assert_eq!(rows(&found), expected(&roots, |x| rounded(x, count as i32)));
    }

    #[test]
    fn eps_rounds_to_the_fewest_places_that_meet_it(roots in hard_roots(4), places in 0i32..30, halves in 1i64..10) {
        let eps = ratio(halves, 2) * ten_to(-places);
        let found = solve(&with_roots(&roots), &Options::default().eps(eps)).unwrap();
        prop_assert_eq!(found.places(), Some(places as usize));
        prop_assert_eq!(rows(&found), expected(&roots, |x| rounded_to(x, &ten_to(-places))));
    }

    #[test]
    fn real_roots_are_the_planted_ones_in_the_closed_interval(
        roots in hard_roots(5),
        ends: [prop::sample::Index; 2],
        hairs in prop::array::uniform2(-1i64..=1),
    ) {
        let p = with_roots(&roots);
        let mut ends = [0, 1].map(|k| &ends[k].get(&roots).0.re + ratio(hairs[k], 1) * ten_to(-150));
        ends.sort();
        let interval = ends[0].clone()..=ends[1].clone();
        let real = || roots.iter().filter(|(z, _)| z.im.is_zero());
        for method in METHODS {
            let options = digits(3).method(method);
            prop_assert_eq!(rows(&real_roots(&p, &options).unwrap()), expected(real(), |x| rounded(x, 3)));
            let inside = real().filter(|(z, _)| interval.contains(&z.re));
            prop_assert_eq!(rows(&real_roots_in(&p, interval.clone(), &options).unwrap()), expected(inside, |x| rounded(x, 3)));
        }
    }

    #[test]
    fn the_methods_agree_on_random_coefficients(
        parts in prop::collection::vec(prop_oneof![(-3i64..=3, -3i64..=3), any::<(i32, i32)>().prop_map(|(a, b)| (a.into(), b.into()))], 2..10),
        real: bool,
        count in any_digits(),
    ) {
        let p = Polynomial::from_descending(parts.iter().map(|&(re, im)| num_complex::Complex::new(re, if real { 0 } else { im })));
        let by = |method| solve(&p, &digits(count).method(method));
        prop_assert_eq!(by(Method::Aberth), by(Method::Elimination));
    }
}

#[test]
fn a_tie_rounds_to_even() {
    assert_eq!(
        printed("(x-0.125)(x-0.375)((x+0.625)^2+0.875^2)", digits(2)),
        ["-0.62 - 0.88i", "-0.62 + 0.88i", "0.12", "0.38"]
    );
    assert_eq!(
        printed("(x-0.125)^2+2", digits(2)),
        ["0.12 - 1.4i", "0.12 + 1.4i"]
    );
    assert_eq!(
        printed("(x-0.125-1e-80)(x^2+3)", digits(2)),
        ["-1.7i", "1.7i", "0.13"]
    );
}

#[test]
fn an_exact_part_prints_short_and_a_rounded_one_keeps_its_digits() {
    assert_eq!(
        printed("(x+3.7)^3(x^2-8x+25)", digits(16)),
        ["-3.7", "4 - 3i", "4 + 3i"]
    );
    assert_eq!(
        printed("(x-0.99996)(x+99.996)(x-1)", digits(4)),
        ["-100.0", "1", "1.000"]
    );
    assert_eq!(
        printed("(x-123456)(x-1000)(x-1e400)(3x-1e-9)", digits(3)),
        ["3.33e-10", "1000", "1.23e5", "1e400"]
    );
}

#[test]
fn only_an_exact_zero_prints_as_zero() {
    let eps = || Options::default().eps(ratio(1, 2000));
    assert_eq!(
        printed("x(3x-1)(3x-5)", Options::default().eps(ratio(1, 1))),
        ["0", "0.", "2"]
    );
    assert_eq!(
        printed("x(x+1e-9)(x-2-1e-50i)", eps()),
        ["0", "0.000", "2 + 0.000i"]
    );
    assert_eq!(
        printed("x^2-x/10^120+2", digits(3)),
        ["5e-121 - 1.41i", "5e-121 + 1.41i"]
    );
    assert_eq!(
        printed("(x^2-2)(x^2+3)(x-1-i)", digits(3)),
        ["-1.41", "-1.73i", "1.73i", "1 + 1i", "1.41"]
    );
}

#[test]
fn roots_that_round_alike_are_all_listed() {
    let p = parse("(x-1)^2-2e-200");
    let (few, many) = (
        solve(&p, &digits(16)).unwrap(),
        solve(&p, &digits(102)).unwrap(),
    );
    assert!(few.len() == 2 && few.round_alike() && !many.round_alike());
}

#[test]
fn the_nearest_f64_follows_ieee_at_both_ends_of_its_range() {
    let cases = [
        ("1/2^1074", 5e-324),
        ("1/2^1075", 0.0),
        ("3/2^1075", 1e-323),
        ("1/2^1075+1/2^2000", 5e-324),
        ("2^1024-2^970-1", f64::MAX),
        ("2^1024-2^970", f64::INFINITY),
        ("1-1/2^54", 1.0),
        ("1-1/2^54-1/3^200", 1.0 - f64::EPSILON / 2.0),
    ];
    for (value, nearest) in cases {
        for method in METHODS {
            let roots = solve(
                &parse(&format!("(x-({value}))(x+7)")),
                &digits(2).method(method),
            )
            .unwrap();
            assert_eq!(roots[1].to_complex64().re, nearest, "{value}");
        }
    }
}

#[test]
fn a_constant_has_no_roots_and_zero_is_an_error() {
    assert!(printed("7", digits(16)).is_empty());
    assert_eq!(
        solve(&parse("0x^2"), &digits(16)).unwrap_err().kind(),
        ErrorKind::Input
    );
}

#[test]
fn bad_options_and_limits_are_named() {
    let refusal = |text, options: Options| {
        let error = solve(&parse(text), &options).unwrap_err();
        (error.kind(), error.to_string())
    };
    let cases = [
        (refusal("x-1", digits(0)), ErrorKind::Input, "at least 1"),
        (
            refusal("x-1", Options::default().eps(ratio(0, 1))),
            ErrorKind::Input,
            "eps",
        ),
        (
            refusal("x-1", digits(usize::MAX)),
            ErrorKind::Limit,
            "10,000,000",
        ),
        (
            refusal("x^1001-2", digits(1_000_000)),
            ErrorKind::Limit,
            "degree × digits",
        ),
        (
            refusal("x^65-2", digits(5).method(Method::Elimination)),
            ErrorKind::Limit,
            "64",
        ),
    ];
    for ((kind, message), expected, word) in cases {
        assert!(kind == expected && message.contains(word), "{message}");
    }
    let reversed = real_roots_in(&parse("x"), ratio(1, 1)..=ratio(0, 1), &digits(5));
    assert!(reversed.unwrap_err().to_string().contains("reversed"));
}

fn dense(degree: u64) -> Polynomial {
    Polynomial::from_ascending((1..=degree + 1).map(|k| (k * k * k % 1009) as i64 - 500))
}

#[test]
fn threads_do_not_change_the_answer() {
    for (p, count) in [(dense(2100), 16), (dense(30), 3000)] {
        let with = |threads| solve(&p, &digits(count).threads(threads)).unwrap();
        assert_eq!(with(1).len(), p.degree());
        assert_eq!(with(1), with(3));
    }
}

#[test]
fn no_more_threads_work_than_there_are_processors() {
    let most = std::thread::available_parallelism().unwrap().get().max(2);
    let seen = Arc::new(AtomicUsize::new(0));
    let own = Arc::clone(&seen);
    let options = digits(300).threads(100_000).progress(move |_| {
        if rayon::current_thread_index().is_some() {
            own.fetch_max(rayon::current_num_threads(), Ordering::Relaxed);
        }
    });
    assert_eq!(solve(&dense(100), &options).unwrap().len(), 100);
    // The caller is one more.
    assert!(seen.load(Ordering::Relaxed) < most);
}

#[test]
fn progress_counts_the_digits_of_a_very_long_root() {
    let (cancel, reports) = (Cancel::new(), Arc::new(std::sync::Mutex::new(Vec::new())));
    let (handle, seen) = (cancel.clone(), reports.clone());
    let options = digits(600_000)
        .threads(1)
        .cancel(cancel)
        .progress(move |progress| {
            seen.lock().unwrap().push(progress);
            if progress.done() > 5000 {
                handle.cancel();
            }
        });
    let stop = solve(&"x^3 - 2".parse().unwrap(), &options).unwrap_err();
    assert_eq!(stop.kind(), ErrorKind::Cancelled);
    let reports = reports.lock().unwrap();
    let is_start = |p: &rootwise::Progress| p.stage() == "finding the digits" && p.done() == 0;
    let last = reports.last().unwrap();
    assert!(
        reports.iter().any(is_start) && last.done() < last.total(),
        "{reports:?}"
    );
    assert!((600_000..600_100).contains(&last.total()), "{reports:?}");
}

#[test]
fn cancelling_from_the_progress_callback_stops_the_work() {
    let (cancel, reports) = (Cancel::new(), Arc::new(AtomicUsize::new(0)));
    let (handle, counter) = (cancel.clone(), reports.clone());
    let options = digits(500)
        .threads(1)
        .cancel(cancel)
        .progress(move |progress| {
            assert!(progress.done() <= progress.total() && !progress.stage().is_empty());
            if counter.fetch_add(1, Ordering::Relaxed) == 5 {
                handle.cancel();
            }
        });
    assert_eq!(
        solve(&dense(100), &options).unwrap_err().kind(),
        ErrorKind::Cancelled
    );
    assert_eq!(reports.load(Ordering::Relaxed), 6);
}

#[test]
fn a_timeout_is_an_error() {
    let options = digits(16).timeout(Duration::ZERO);
    assert_eq!(
        solve(&dense(50), &options).unwrap_err().kind(),
        ErrorKind::TimedOut
    );
}
