//! Each error bound against exact arithmetic, and planted roots.

use proptest::prelude::*;

use super::bernstein::{Bernstein, Span};
use super::bounds::Outline;
use super::casteljau::Limbs;
use super::value::Evaluator;
use super::*;
use crate::algebra::testing::*;
use crate::algebra::{IntPoly, Poly};
use crate::control::Control;
use crate::number::dyadic::Dyadic;
use crate::number::int::{Abs, Int, Ratio};
use crate::number::lanes::Width;
use crate::number::testing::{integers, seeded};

fn exact_value(f: &IntPoly, x: &Dyadic) -> Dyadic {
    let step = |sum: Dyadic, c: &Int| &sum * x + c.clone().into();
    f.coefficients().iter().rev().fold(Dyadic::ZERO, step)
}

fn dyadics(bits: usize) -> impl Strategy<Value = Dyadic> {
    let mantissas = integers(bits).prop_filter("zero", |n| !n.is_zero());
    (mantissas, -12..12i64).prop_map(|(n, top)| {
        let x = Dyadic::from(n);
        x.clone().scaled(top - x.top())
    })
}

fn binomial(n: usize, k: usize) -> Int {
    (0..k).fold(Int::ONE, |c, j| c * (n - j) / (j + 1))
}

/// The Bernstein coefficients from their definition.
fn exact_coefficients(f: &IntPoly, span: &Span) -> Vec<Ratio> {
    let n = f.degree();
    let mut taylor: Vec<Dyadic> = f.coefficients().iter().cloned().map(Dyadic::from).collect();
    for done in 0..n {
        for k in (done..n).rev() {
            taylor[k] = &taylor[k] + &(&taylor[k + 1] * &span.low);
        }
    }
    let term = |i: usize, k: usize| {
        let c = taylor[k].clone().scaled(span.width * k as i64);
        c.to_ratio() * binomial(i, k) / binomial(n, k)
    };
    let sum = |i| (0..=i).fold(Ratio::ZERO, |sum, k| sum + term(i, k));
    (0..=n).map(sum).collect()
}

fn assert_holds(form: &Bernstein, f: &IntPoly, span: &Span) {
    for (i, exact) in exact_coefficients(f, span).into_iter().enumerate() {
        let entry = Dyadic::new(form.entry(i), form.unit()).to_ratio();
        assert!((entry - &exact).abs() <= form.error().to_ratio());
        let sign = exact.cmp(&Ratio::ZERO) as i32;
        assert!(form.sign(i).is_none_or(|claimed| claimed == sign));
    }
}

fn with_roots(roots: &[Ratio], cofactor: IntPoly) -> IntPoly {
    let linear = |r: &Ratio| Poly::new(vec![-r.numerator(), r.denominator().clone().into()]);
    product_of(roots.iter().map(linear).chain([cofactor]).map(Into::into)).re()
}

fn assert_finds(mut planted: Vec<Ratio>, cofactor: IntPoly) {
    let control = &Control::default();
    planted.sort();
    planted.dedup();
    let mut found = isolate(&with_roots(&planted, cofactor), control).unwrap();
    assert_eq!(found.len(), planted.len());
    for (index, root) in found.iter_mut().enumerate() {
        for (other, value) in planted.iter().enumerate() {
            assert_eq!(root.equals(value, control).unwrap(), index == other);
        }
        root.narrow(-700, control).unwrap();
        assert!(root.interval().contains(&planted[index]));
        assert!(root.interval().width() <= Dyadic::power_of_two(-700));
    }
}

/// Clusters about dyadic and other centres, at every scale.
fn clusters() -> impl Strategy<Value = Vec<Ratio>> {
    let offsets = prop::collection::vec((-9..9i64, prop_oneof![0..8usize, 0..300usize]), 1..5);
    let cluster = (
        -20..20i64,
        1..5i64,
        prop_oneof![Just(0), -400..400i64],
        offsets,
    );
    prop::collection::vec(cluster, 1..4).prop_map(|clusters| {
        let members = clusters
            .into_iter()
            .flat_map(|(top, bottom, scale, offsets)| {
                offsets.into_iter().map(move |(offset, depth)| {
                    let offset = Dyadic::new(offset.into(), -(depth as i64)).to_ratio();
                    (Ratio::from(top) / Ratio::from(bottom) + offset)
                        * Dyadic::power_of_two(scale).to_ratio()
                })
            });
        members.collect()
    })
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn growth_bounds_every_power(x in dyadics(70), k in 0..300usize) {
        let power = Dyadic::new((&x.mantissa).abs().pow(k), x.exponent * k as i64);
        prop_assert!(power <= Dyadic::power_of_two(Growth::of(&x).power(k)));
    }

    #[test]
    fn a_value_is_within_its_unit(
        f in real_polys(60, 80), x in prop_oneof![dyadics(60), dyadics(3000)],
        stride in 1..4usize, gap in prop_oneof![Just(0), 0..200usize], unit in -2500..200i64,
    ) {
        let lone = real(&[0, 1]).inflated(f.degree() + gap);
        let f = f.plus(&lone).inflated(stride);
        let value = Evaluator::new(f.clone()).within(&x, unit, &Control::default())?;
        prop_assert!((value - exact_value(&f, &x)).abs() <= Dyadic::power_of_two(unit));
    }

    #[test]
    fn a_sign_is_exact_at_and_beside_a_root(
        f in real_polys(20, 60), root in dyadics(200), side in -1..=1i32, depth in 0..2000i64,
    ) {
        let f = with_roots(&[root.to_ratio()], f);
        let x = root + Dyadic::new(side.into(), -depth);
        prop_assert_eq!(sign_at(&f, &x, &Control::default())?, exact_value(&f, &x).signum().cmp(&0));
    }

    #[test]
    fn the_triangle_is_within_its_rounding_at_every_width(
        numbers in prop_oneof![
            prop::collection::vec(integers(900), 1..40),
            (1..700usize, 250..300usize).prop_map(|(bits, n)| vec![(Int::ONE << bits) - 1; n]),
        ],
    ) {
        let n = numbers.len() - 1;
        for width in Width::available() {
            let (left, right, rounding) = Limbs::new(&numbers).edges(width, &Control::default())?;
            let mut row = numbers.clone();
            for k in 0..=n {
                let near = |entry: Int, sum: &Int| ((entry << k) - sum).abs() <= Int::from(rounding) << k;
                prop_assert!(near(left.get(k), &row[0]) && near(right.get(n - k), &row[n - k]));
                row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
            }
        }
    }

    #[test]
    fn bernstein_coefficients_are_within_their_error(
        f in real_polys(20, 500), low in prop::option::of(dyadics(40)), width in -40..4i64,
        unit in -300..400i64, path in prop::collection::vec(0..2usize, 2),
    ) {
        let control = &Control::default();
        let mut span = Span { low: low.unwrap_or_default().abs(), width };
        let mut form = Bernstein::expand(&f, &span, unit, control)?;
        assert_holds(&form, &f, &span);
        for side in path {
            form.shorten(0);
            form = form.halves(control)?[side].clone();
            span = Span { low: span.at(Dyadic::new(side.into(), -1)), width: span.width - 1 };
            assert_holds(&form, &f, &span);
        }
    }

    #[test]
    fn every_positive_root_is_in_a_live_octave(roots in clusters(), other in real_polys(9, 300)) {
        let (_, f) = with_roots(&roots, other).without_zero_roots();
        let octaves = Outline::new(&f).octaves(&Control::default())?;
        for root in roots.iter().filter(|root| **root > Ratio::ZERO) {
            let side = |e| Dyadic::power_of_two(e).cmp_ratio(root);
            prop_assert!(octaves.iter().any(|e| side(e.start).is_lt() && side(e.end).is_gt()));
        }
    }

    #[test]
    fn planted_clusters_are_found_and_nearly_real_pairs_are_not(
        roots in clusters(), centre in -20..20i64, depth in 0..400usize,
    ) {
        let square = real(&[centre * centre, -6 * centre, 9]);
        assert_finds(roots, square.map(|c| c << depth).plus(&real(&[1])));
    }

    #[test]
    fn the_ends_of_a_narrowed_interval_have_opposite_signs(
        f in real_polys(14, 40), stride in 1..3usize,
        steps in prop::collection::vec(prop_oneof![1..150i64, 1..1500i64], 1..4),
    ) {
        let control = &Control::default();
        for (factor, _) in crate::algebra::square_free_factors(f.inflated(stride).into(), control)? {
            let f = factor.re();
            for mut root in isolate(&f, control)? {
                for unit in (1..=steps.len()).map(|k| -steps[..k].iter().sum::<i64>()) {
                    root.narrow(unit, control)?;
                    let interval = root.interval();
                    let [low, high] = [&interval.low, &interval.high].map(|x| exact_value(&f, x).signum());
                    prop_assert!(low == -high && interval.width() <= Dyadic::power_of_two(unit));
                }
            }
        }
    }

    #[test]
    fn the_curvature_bounds_the_second_derivative(f in real_polys(30, 40), x in dyadics(30), share in 1..=8i32) {
        let (control, x) = (&Control::default(), x.abs());
        let second = f.derivative(control)?.derivative(control)?;
        let value = exact_value(&second, &(&x * &Dyadic::new(share.into(), -3)));
        prop_assert!(value.abs() <= Dyadic::power_of_two(Evaluator::new(f).curvature(&x)));
    }

    #[test]
    fn an_even_polynomial_has_its_roots_in_pairs(roots in clusters()) {
        let both = roots.iter().flat_map(|root| [-root, root.clone()]).collect();
        assert_finds(both, real(&[3, 0, 1]));
    }
}

#[test]
fn the_integers_up_to_a_hundred_are_found() {
    assert_finds((-20..=100).map(Ratio::from).collect(), real(&[1]));
}

#[test]
fn a_nearly_real_pair_above_a_point_of_halving_is_no_root() {
    for centre in 1..9 {
        let square = real(&[centre * centre, -2 * centre, 1]);
        assert_finds(Vec::new(), square.map(|c| c << 900).plus(&real(&[1])));
    }
}

#[test]
fn square_roots_of_exact_points_are_narrowed() {
    let control = &Control::default();
    let squares = [2, 3, 4, 8].map(Ratio::from);
    let roots = positive_roots(with_roots(&squares, real(&[1])).inflated(2), 200, control).unwrap();
    assert_eq!(roots.len(), squares.len());
    for (root, square) in roots.iter().zip(&squares) {
        let interval = root.interval();
        assert!(interval.width().top() <= -198);
        assert!((&interval.low * &interval.low).cmp_ratio(square).is_le());
        assert!((&interval.high * &interval.high).cmp_ratio(square).is_ge());
    }
}

#[test]
fn mignottes_close_pair_is_separated() {
    let f = real(&[-2, 404, -20402]).plus(&real(&[0, 1]).inflated(200));
    let roots = isolate(&f, &Control::default()).unwrap();
    assert_eq!(roots.len(), 4);
    assert!((roots[2].interval().high - roots[1].interval().low).top() < -6);
}

#[test]
fn a_sparse_polynomial_of_high_degree_needs_no_expansion() {
    let f = real(&[-1, -1]).plus(&real(&[0, 1]).inflated(100_001));
    let roots = isolate_to(&f.plus(&real(&[0, 2])), 60, &Control::default()).unwrap();
    assert_eq!(roots.len(), 1);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_window_loses_no_root_even_on_its_ends(
        numerators in prop::collection::btree_set(-40i64..40, 1..12),
        ends in prop::array::uniform2(prop::option::weighted(0.8, -40i64..40)),
        below in prop::sample::select(vec![1i64, 3, 8, 1 << 40]),
        is_even: bool,
    ) {
        let fraction = |n: i64| Ratio::from_parts_signed(n.into(), below.into());
        let mut numerators = numerators;
        numerators.extend(ends.into_iter().flatten());
        numerators.extend(numerators.clone().into_iter().filter(|_| is_even).map(|n| -n));
        let planted: Vec<_> = numerators.into_iter().map(fraction).collect();
        let (f, control) = (with_roots(&planted, real(&[1, 0, 3])), &Control::default());
        let [low, high] = ends.map(|end| end.map(fraction));
        let window = Window::around(low.as_ref(), high.as_ref());
        let found = isolate_within(&f, 0, &window, Patience::ENDLESS, control)?.unwrap();
        for root in &planted {
            let times = found.iter().filter(|other| other.equals(root, control).unwrap()).count();
            let is_wanted = low.as_ref().is_none_or(|low| low <= root) && high.as_ref().is_none_or(|high| root <= high);
            prop_assert!(times == 1 || times == 0 && !is_wanted);
        }
    }
}

#[test]
fn a_search_that_runs_out_of_patience_gives_no_roots() {
    let planted: Vec<_> = (1..=30).map(Ratio::from).collect();
    let (f, control) = (with_roots(&planted, real(&[1])), &Control::default());
    let within = |patience| isolate_within(&f, 0, &Window::default(), patience, control).unwrap();
    let counts = (0..40).map(|k| {
        within(Patience {
            nanos: 1 << k,
            changes: usize::MAX,
        })
        .map(|roots| roots.len())
    });
    let mut counts: Vec<_> = counts.collect();
    counts.dedup();
    assert_eq!(counts, [None, Some(30)]);
    assert!(
        within(Patience {
            changes: 20,
            ..Patience::ENDLESS
        })
        .is_none()
    );
}
