//! Each bound and each refusal at the edge of what its proof allows, where the search never goes.

use proptest::prelude::*;

use super::{match_up, planted, point};
use crate::algebra::testing::{complex, product_of};
use crate::certify::exact::{self, Lines, Segment};
use crate::certify::radicals::Radicals;
use crate::certify::weierstrass::{Frame, Node, corrections};
use crate::certify::{Axis, Disc, Isolated, ProofContext};
use crate::control::Control;
use crate::number::dyadic::Dyadic;
use crate::number::int::{Int, Ratio, SquareRoot};
use crate::number::interval::Interval;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::number::testing::{is_within, points, seeded};

/// A disc with the clearance 1 that has `root` on its very edge, at one of the four sides.
fn on_the_edge<'a>(
    context: &'a ProofContext<'a>,
    root: &Point,
    side: usize,
    radius: Magnitude,
) -> Disc<'a> {
    let Dyadic { mantissa, exponent } = radius.to_dyadic();
    let (re, im) = [(1, 0), (0, 1), (-1, 0), (0, -1)][side];
    let centre = root.clone() + Point::new(&mantissa * re, &mantissa * im, exponent);
    let slope = context.evaluator().terms().derivative();
    let slope = slope.evaluate(root, Magnitude::ONE, &Control::default());
    Disc::new(
        context,
        centre,
        radius,
        Magnitude::ONE,
        slope.unwrap().above(),
    )
    .unwrap()
}

fn radii() -> impl Strategy<Value = Magnitude> {
    (1.0..2.0, -40i64..-12).prop_map(|(fraction, exponent)| Magnitude::new(fraction, exponent))
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_newton_step_keeps_the_root_when_all_others_pull_one_way(
        root in points(200, 2),
        others in 1i64..30,
        (side, radius) in (0usize..4, radii()),
        share in 0.5..2.0,
    ) {
        let crowd = (1..=others).map(|k| root.clone() + point(4096 + k, 0, -12));
        let f = planted(&crowd.chain([root.clone()]).collect::<Vec<_>>());
        let context = ProofContext::new(&f, Width::Portable);
        let mut disc = on_the_edge(&context, &root, side, radius);
        // About the least that one step can reach.
        let target = radius * radius * (16.0 * f.degree() as f64 * share);
        disc.shrink(target, &Control::default()).unwrap();
        prop_assert!(disc.radius() <= target && is_within(disc.centre(), &root, disc.radius()));
    }

    #[test]
    fn a_root_on_the_edge_of_its_disc_keeps_its_exact_parts(
        root in points(90, 2),
        (side, radius) in (0usize..4, radii()),
        real: bool,
    ) {
        let root = if real { Point::new(root.re + 1, 0.into(), root.exponent) } else { root };
        prop_assume!(!root.is_zero());
        let f = planted(&[root.clone(), point(100, if real { 0 } else { 37 }, 0)]);
        let (context, control) = (ProofContext::new(&f, Width::Portable), Control::default());
        let mut disc = on_the_edge(&context, &root, side, radius);
        prop_assert!(!disc.has_twin());
        for (axis, part) in [(Axis::Re, root.real_part()), (Axis::Im, root.imaginary_part())] {
            let beside = &part + &Dyadic::power_of_two(-300);
            prop_assert!(disc.part_equals(axis, &part.to_ratio(), &control).unwrap());
            prop_assert!(!disc.part_equals(axis, &beside.to_ratio(), &control).unwrap());
        }
    }
}

#[test]
fn a_wish_for_a_wide_disc_does_not_cut_its_centre_to_another_root() {
    let clearance = Magnitude::power_of_two(-21);
    let roots: Vec<_> = (0..8)
        .map(|k| point((1 << 60) + (k << 40) - 1, 0, -60))
        .collect();
    let f = planted(&roots);
    let context = ProofContext::new(&f, Width::Portable);
    let radius = clearance.scaled(-10);
    let disc = |root: &Point| Disc::new(&context, root.clone(), radius, clearance, radius);
    for disc in roots.iter().map(disc).map(Option::unwrap) {
        let step = disc.plan(Magnitude::ONE, 0);
        assert!(is_within(step.point(), disc.centre(), clearance.scaled(-4)));
    }
}

#[test]
fn radicals_are_clear_of_each_other_when_the_inner_clearance_is_tight() {
    let control = &Control::default();
    for (k, gap) in (2..8).flat_map(|k| [-30, -8, -1].map(|gap| (k, gap))) {
        let inner = [point(1, 0, 0), point(1, 0, 0) + point(1, 0, gap)];
        let (g, clearance) = (planted(&inner), Magnitude::new(0.999, gap));
        let f = g.clone().inflated(k);
        let [of_g, of_f] = [&g, &f].map(|poly| ProofContext::new(poly, Width::Portable));
        let disc = |w| Disc::new(&of_g, w, clearance.scaled(-90), clearance, clearance).unwrap();
        let discs = Radicals::new(&of_f, k).of_discs(inner.map(disc).into(), control);
        let discs = discs.unwrap();
        let centres: Vec<_> = discs.iter().map(|disc| disc.centre().clone()).collect();
        assert!(discs.len() == 2 * k && match_up(&discs, &centres));
    }
}

#[test]
fn a_disc_without_width_is_its_root() {
    // No short cut finds so long an imaginary part, and the other root has no mirror image.
    let root = point(1 << 20, 1, -20) + point(0, 1, -400);
    let f = planted(&[root.clone(), point(5, 3, 0)]);
    let context = ProofContext::new(&f, Width::Portable);
    let mut disc = Disc::new(
        &context,
        root,
        Magnitude::ZERO,
        Magnitude::ONE,
        Magnitude::ONE,
    )
    .unwrap();
    let control = Control::default();
    assert!(disc.part_equals(Axis::Re, &Ratio::ONE, &control).unwrap());
    assert!(!disc.part_equals(Axis::Im, &Ratio::ONE, &control).unwrap());
}

#[test]
fn a_segment_has_a_root_only_between_its_ends_however_poor_the_hint() {
    // On Re z = 1 the roots are 1 ± i/3 and 1 ± i√3.
    let f = product_of([
        complex(&[(10, 0), (-18, 0), (9, 0)]),
        complex(&[(4, 0), (-2, 0), (1, 0)]),
        complex(&[(-7, 0), (1, 0)]),
    ]);
    let has_root = |low: i64, high: i64| {
        let end = |k: i64| Dyadic::new((Int::ONE << 300usize) / 3 + k, -300);
        let segment = Segment {
            axis: Axis::Re,
            value: &Ratio::ONE,
            along: Interval::new(end(low), end(high)),
        };
        let found = Lines::default().has_root(&f, segment, Magnitude::ONE, &Control::default());
        found.unwrap()
    };
    assert!(has_root(0, 1));
    assert!(!has_root(1, 2) && !has_root(-1, 0));

    // On the imaginary axis no short cut is tried, and the roots are ±i√2.
    let f = complex(&[(-2, 0), (2, 0), (-1, 0), (1, 0)]);
    let below = (Int::ONE << 601usize).sqrt();
    for step in -2..3 {
        let end = |k: i32| Dyadic::new(below.as_ibig() + k, -300);
        let segment = Segment {
            axis: Axis::Re,
            value: &Ratio::ZERO,
            along: Interval::new(end(step), end(step + 1)),
        };
        let found = Lines::default().has_root(&f, segment, Magnitude::ONE, &Control::default());
        assert_eq!(found.unwrap(), step == 0);
    }
}

#[test]
fn a_fraction_vanishes_only_if_it_is_a_root() {
    let control = Control::default();
    for (p, q) in (-7..=7).flat_map(|p| (1..=7).map(move |q| (p, q))) {
        let value = Ratio::from_parts_signed(p.into(), q.into());
        for (a, b, c) in (0..343).map(|k| (k % 7 + 1, k / 7 % 7 - 3, k / 49 - 3)) {
            let f = complex(&[(c, 0), (b, 0), (a, 0)]);
            let is_root = a * p * p + b * p * q + c * q * q == 0;
            assert_eq!(exact::vanishes(&f, &value, &control).unwrap(), is_root);
        }
    }
}

#[test]
fn a_frame_refuses_a_node_that_its_bound_does_not_cover() {
    let has_correction = |pair: [Point; 2], others: i64| {
        let rest = (1..=others).map(|k| point(0, k, 0));
        let all: Vec<_> = pair.into_iter().chain(rest).collect();
        let f = complex(&[(1, 0), (1, 0)]).inflated(all.len());
        let frames = [Frame {
            centre: None,
            unit: 0,
            members: vec![0],
        }];
        let answers = Width::available().map(|width| {
            let mut nodes: Vec<_> = all.iter().cloned().map(Node::new).collect();
            let (context, control) = (ProofContext::new(&f, width), Control::default());
            corrections(context.evaluator(), &mut nodes, &frames, &|_| 76, &control).unwrap()[0]
                .is_some()
        });
        answers.reduce(|a, b| {
            if a == b {
                a
            } else {
                panic!("the widths differ")
            }
        }) == Some(true)
    };
    let apart = |top: i64, gap: i64| [point(1, 0, top), point(1, 0, top) + point(1, 0, gap)];
    assert!(has_correction(apart(41, 41), 0) && !has_correction(apart(42, 42), 0));
    assert!(has_correction(apart(-99, -99), 0) && !has_correction(apart(-101, -101), 0));
    assert!(has_correction(apart(0, -39), 0) && !has_correction(apart(0, -41), 0));
    // A node that `f64` does not hold makes every difference doubtful, and the doubts add up.
    let long = || apart(0, -39).map(|z| z + point(1, 0, -90));
    assert!(has_correction(long(), 100) && !has_correction(long(), 400));
}
