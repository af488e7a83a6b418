//! Discs and counts that hold for every polynomial within the bounds.

use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use rootwise::general::{self, Root, Verdict};
use rootwise::input::Reader;
use rootwise::{Basis, ErrorKind, Options, Region};

use super::{all_count, all_fail, all_solve, read, shown, solve};
use crate::planted::{Exact, ratio, seeded, ten_to, with_roots};

fn centre(disc: &Root) -> Exact {
    Complex::new(disc.re().to_rational(), disc.im().to_rational())
}

fn radius(disc: &Root) -> BigRational {
    disc.radius().unwrap().to_rational()
}

fn written(z: &Exact) -> String {
    format!("({} + ({})*i)", z.re, z.im)
}

/// Random numbers, or the coefficients for roots that may be repeated.
fn centres() -> impl Strategy<Value = Vec<Exact>> {
    let numbers = |most: i64, count| {
        let all = (
            prop::collection::vec((-most..=most, -most..=most), count),
            0u8..3,
        );
        all.prop_map(|(all, kind)| {
            let number =
                |&(re, im)| Complex::new(ratio(re, 2), ratio(im * i64::from(kind == 0), 2));
            Vec::from_iter(all.iter().map(number))
        })
    };
    let planted = |roots: Vec<Exact>| {
        let roots = Vec::from_iter(roots.into_iter().map(|z| (z, 1)));
        with_roots(&roots).ascending().collect()
    };
    prop_oneof![numbers(20, 2..10), numbers(4, 1..9).prop_map(planted)]
}

/// The point of the unit circle for the slope t/4, or an end of the interval from −1 to 1.
fn edge(t: i64, is_real: bool) -> Exact {
    match is_real {
        true => ratio(t.signum(), 1).into(),
        false => Complex::new(ratio(4, 1), ratio(t, 1)) / Complex::new(ratio(4, 1), ratio(-t, 1)),
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_root_leaves_its_disc_or_its_side(
        mut centres in centres(),
        sizes in prop::collection::vec(0i64..10, 9),
        places in prop_oneof![2i32..5, 2i32..14],
        (form, is_relative) in (0u8..3, any::<bool>()),
        samples in prop::collection::vec(prop::collection::vec(-12i64..=12, 9), 6),
    ) {
        let order = centres.len().isqrt();
        centres.truncate(if form == 2 { order * order } else { 9 });
        let list = |items: Vec<String>| match form {
            2 => format!("[[{}]]", Vec::from_iter(items.chunks(order).map(|row| row.join(", "))).join("], [")),
            _ => format!("[{}]", items.join(", ")),
        };
        let reader = match form {
            0 => Reader::default().ascending(true),
            1 => Reader::default().basis(Basis::Chebyshev),
            _ => Reader::default().matrix(true),
        };
        let bound = |k: usize| ratio(sizes[k], 1) * ten_to(-places);
        let reading = match is_relative {
            true => reader.clone().general().uncertainty(ten_to(-places)).read(&list(centres.iter().map(written).collect())),
            false => reader.clone().general().read(&list((0..centres.len()).map(|k| format!("{}±({})", written(&centres[k]), bound(k))).collect())),
        };
        prop_assume!(!centres.last().unwrap().is_zero());
        let (p, options) = (reading.unwrap().into_polynomial(), Options::default().digits(40));
        prop_assume!(p.is_measured());

        let discs = general::solve(&p, &options).unwrap();
        for (k, a) in discs.iter().enumerate() {
            prop_assert!(discs[..k].iter().all(|b| (centre(a) - centre(b)).norm_sqr() > (radius(a) + radius(b)).pow(2)));
        }
        let regions = [Region::left_half_plane(), Region::unit_disc()];
        let counts = regions.each_ref().map(|region| general::count(&p, region, &options).unwrap());
        for sample in samples {
            let moved = |(k, c): (usize, &Exact)| {
                let turn = edge(sample[k], c.im.is_zero());
                written(&(c + if is_relative { c * turn.scale(ten_to(-places)) } else { turn.scale(bound(k)) }))
            };
            let member = reader.read(&list(centres.iter().enumerate().map(moved).collect())).unwrap().into_polynomial();
            let roots = rootwise::solve(&member, &options).unwrap();
            prop_assert_eq!(discs.iter().map(Root::multiplicity).sum::<usize>(), member.degree());
            for disc in &discs {
                let inside = || roots.iter().filter(|root| {
                    let z = Complex::new(root.re().to_rational(), root.im().to_rational());
                    (z - centre(disc)).norm_sqr() <= (radius(disc) + ten_to(-36)).pow(2)
                });
                prop_assert_eq!(inside().map(|root| root.multiplicity()).sum::<usize>(), disc.multiplicity());
                prop_assert!(!disc.is_real() || inside().all(|root| root.is_real()));
            }
            for (region, all) in regions.iter().zip(counts) {
                let own = rootwise::count(&member, region, &options).unwrap();
                prop_assert!(all.inside() <= own.inside() && all.on() <= own.on() && all.outside() <= own.outside());
                prop_assert!([Verdict::Undecided, Verdict::Proven(own.stability())].contains(&all.stability()));
            }
        }
    }

    #[test]
    fn a_root_that_is_well_apart_has_about_its_first_order_radius(
        roots in prop::collection::btree_set((-6i64..=6, -6i64..=6), 1..8),
        places in 8i32..40,
    ) {
        let roots = Vec::from_iter(roots.iter().map(|&(re, im)| (Complex::new(ratio(2 * re + 1, 2), ratio(im, 1)), 1)));
        let (p, float) = (with_roots(&roots), |x: BigRational| x.to_f64().unwrap());
        let reading = Reader::default().general().uncertainty(ten_to(-places)).read(&p.to_string()).unwrap();
        let discs = general::solve(reading.polynomial(), &Options::default()).unwrap();
        prop_assert_eq!(discs.len(), roots.len());
        for (z, _) in &roots {
            let size = |z: Exact| float(z.norm_sqr()).sqrt();
            let error: f64 = p.ascending().zip(0..).map(|(c, k)| size(c) * size(z.clone()).powi(k)).sum();
            let slope: f64 = roots.iter().filter(|other| other.0 != *z).map(|other| size(z - &other.0)).product();
            let disc = discs.iter().min_by_key(|disc| (centre(disc) - z).norm_sqr()).unwrap();
            let share = float(radius(disc) * ten_to(places)) / (error / slope);
            prop_assert!((0.99..1.3).contains(&share), "{}", share);
        }
    }
}

/// Each root of `text`, with every number off by a millionth, has a small disc of its own.
#[track_caller]
fn keeps_its_roots_apart(reader: Reader, text: impl Fn(&dyn Fn(usize) -> String) -> String) {
    let number = |k: usize| ratio((k * k * 37 % 101) as i64 - 50, 32) + ratio(1, 64);
    let measured = reader.clone().general().uncertainty(ten_to(-6));
    let measured = measured.read(&text(&|k| number(k).to_string())).unwrap();
    let discs = general::solve(measured.polynomial(), &Options::default()).unwrap();
    let moved =
        |k: usize| (number(k) * ratio(999_999 + 2 * (k as i64 % 3 % 2), 1_000_000)).to_string();
    let member = reader.read(&text(&moved)).unwrap().into_polynomial();
    assert_eq!(discs.len(), member.degree());
    for root in &rootwise::solve(&member, &Options::default()).unwrap() {
        let z = Complex::new(root.re().to_rational(), root.im().to_rational());
        let holds = |disc: &&Root| (&z - centre(disc)).norm_sqr() <= radius(disc).pow(2);
        assert!(
            discs
                .iter()
                .find(holds)
                .is_some_and(|disc| radius(disc) < ten_to(-2))
        );
    }
}

#[test]
fn a_large_matrix_and_a_long_series_keep_their_roots_apart() {
    keeps_its_roots_apart(Reader::default().matrix(true), |number| {
        let row = |i: usize| Vec::from_iter((0..30).map(|j| number(30 * i + j))).join(", ");
        Vec::from_iter((0..30).map(row)).join("\n")
    });
    let series = Reader::default().basis(Basis::Chebyshev);
    keeps_its_roots_apart(series, |number| {
        Vec::from_iter((0..140).map(number)).join(", ")
    });
}

#[test]
fn a_simple_eigenvalue_keeps_a_fine_disc_beside_a_multiple_one() {
    let row =
        |i| Vec::from_iter((0..6).map(|j| if i == j { "2±1e-40" } else { "1±1e-40" })).join(", ");
    let discs = solve(
        &format!(
            "Matrix([[{}]])",
            Vec::from_iter((0..6).map(row)).join("], [")
        ),
        16,
    );
    assert_eq!([discs[0].multiplicity(), discs[1].multiplicity()], [5, 1]);
    assert!(radius(&discs[0]) < ten_to(-12));
    assert!((ratio(6, 1)..ratio(7, 1)).contains(&(radius(&discs[1]) * ten_to(40))));
}

#[test]
fn a_measurement_is_not_drowned_by_the_rounding_of_the_other_coefficients() {
    let product = String::from_iter((1..=60).map(|k| format!("(x - {k}/3)")));
    assert_eq!(solve(&format!("{product} + 0±1e-10"), 16).len(), 60);
}

#[test]
fn a_disc_has_the_digits_that_its_radius_warrants() {
    all_solve(
        16,
        &[
            ("x - 1.50±0.01", "1.5000 ± 0.011"),
            ("x - (1 + 2i)±0.1", "(1.000 + 2.000i) ± 0.11"),
            ("x^2 + 4±0.1", "-2.0000i ± 0.026, 2.0000i ± 0.026"),
            ("x^2 - 2x + 1±1e-6", "(1.00000 + 0.00000i) ± 0.0011 ×2"),
            ("(x - 1±0.1)^2 (x - 5)", "1.000 ± 0.11 ×2, 5 ± 0"),
            ("x - (2±0.1)*i", "2.000i ± 0.11"),
            ("x - 2i±0.1", "(0.000 + 2.000i) ± 0.11"),
            ("x - 2±0", "2"),
        ],
    );
}

#[test]
fn what_multiplies_a_measurement_is_added_up_first() {
    all_solve(
        16,
        &[
            ("x - (pi - 3)±1%", "0.14159 ± 0.0015"),
            ("x - (10±0.1)tan(pi/12)", "2.6795 ± 0.028"),
            ("x - 1±(0.01/(1 + sqrt(2)))", "1.00000 ± 0.0042"),
        ],
    );
    assert_eq!(solve("(1±0.1)tan(pi/12) x - 1", 16).len(), 1);
}

#[test]
fn a_named_measurement_is_one_number_and_two_that_are_written_alike_are_two() {
    let named = "a = 1±0.1; x - a + a - 2";
    all_solve(
        16,
        &[(named, "2"), ("x - 1±0.1 + 1±0.1 - 2", "2.000 ± 0.21")],
    );
}

#[test]
fn a_verdict_holds_for_all_or_is_undecided() {
    let (left, disc) = (Region::left_half_plane(), Region::unit_disc());
    all_count(&[
        ("s^2 + (0.3±0.1)s + 1", &left, [2, 0, 0, 0], "stable"),
        ("s^2 + (0.1±0.3)s + 1", &left, [0, 0, 0, 2], "undecided"),
        ("s^2 + (0.3±0.1)s - 1", &left, [1, 0, 1, 0], "unstable"),
        ("s^2 + 4±1", &left, [0, 2, 0, 0], "marginally stable"),
        ("s(s + 1±0.5)", &left, [1, 1, 0, 0], "marginally stable"),
        // One disc holds all three roots, and reaches past the edge.
        (
            "s^3 + 3±0.2s^2 + 3±0.2s + 1±0.2",
            &left,
            [3, 0, 0, 0],
            "stable",
        ),
        ("z - 0.9±0.1", &disc, [0, 0, 0, 1], "undecided"),
        (
            "Matrix([[0, 1], [-2±0.1, -3±0.1]])",
            &left,
            [2, 0, 0, 0],
            "stable",
        ),
    ]);
}

#[test]
fn a_disc_that_may_have_a_wanted_root_is_listed_with_its_doubt() {
    let p = read("(x^2 + 9±0.1)(x^2 - 2x + 1±1e-6)(x - 2±0.1)(x + 5±0.1)");
    let roots = general::real_roots_within(&p, ratio(0, 1)..ratio(2, 1), &Options::default());
    assert_eq!(
        shown(&roots.unwrap()),
        "(1.00000 + 0.00000i) ± 0.0011 ×2 ?im, 2.000 ± 0.11 ?interval"
    );
}

#[test]
fn a_factor_holds_its_coefficient_for_each_polynomial() {
    let factors = general::factor(&read("x^2 + (2±0.01)x + 5±0.02"), &Options::default()).unwrap();
    let coefficients = factors.factors()[0].descending();
    for (c, (centre, bound)) in coefficients[1..].iter().zip([(2, 1), (5, 2)]) {
        let miss = (c.re().to_rational() - ratio(centre, 1)).abs() + ratio(bound, 100);
        assert!((miss..ratio(1, 10)).contains(&c.radius().unwrap().to_rational()));
    }
}

#[test]
fn bounds_that_allow_no_answer_are_refused() {
    all_fail(
        ErrorKind::Limit,
        &[
            ("(0±1)x^2 + 1", "leading coefficient may be zero"),
            ("x - 1/(1±2)", "may be zero within the bounds"),
            ("x - log(1±2)", "may be zero within the bounds"),
        ],
    );
    all_fail(
        ErrorKind::Input,
        &[
            ("x^2 ± 1", "once with each sign"),
            ("x - 1±(-2)", "not negative"),
        ],
    );
    let wide = super::reader()
        .uncertainty(ratio(1, 2))
        .read("(1±0.6)x - 1");
    let error = general::solve(wide.unwrap().polynomial(), &Options::default()).unwrap_err();
    assert!(error.message().contains("too wide"), "{error}");
}
