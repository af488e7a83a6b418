//! The inclusion test and the discs, held against planted roots in exact arithmetic.

mod contract;
mod edges;
mod lines;
mod rounding;

use proptest::prelude::*;

use super::inclusion::certify;
use super::weierstrass::{Frame, Node, corrections};
use super::*;
use crate::algebra::testing::product_of;
use crate::algebra::{GaussPoly, Poly};
use crate::control::Control;
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::number::testing::{exactly, is_within, norm, points, seeded, square};

/// The polynomial with these roots.
pub fn planted(roots: &[Point]) -> GaussPoly {
    product_of(roots.iter().map(|root| {
        let Point { re, im, exponent } = root.clone().lowered(0);
        Poly::new(vec![
            Gaussian::new(-re, -im),
            Gaussian::real(Int::ONE << -exponent as usize),
        ])
    }))
}

/// Whether each root is in exactly one disc, whose clearance holds no other.
pub fn match_up(discs: &[Disc], roots: &[Point]) -> bool {
    let is_its = |disc: &Disc, root: &Point| {
        let near = roots
            .iter()
            .filter(|other| is_within(other, root, disc.clearance()));
        is_within(disc.centre(), root, disc.radius()) && near.count() == 1
    };
    discs.len() == roots.len()
        && roots
            .iter()
            .all(|root| discs.iter().filter(|disc| is_its(disc, root)).count() == 1)
}

fn point(re: i64, im: i64, exponent: i64) -> Point {
    Point::new(re.into(), im.into(), exponent)
}

fn judge<'a>(context: &'a ProofContext<'a>, points: &[Point]) -> Option<Vec<Disc<'a>>> {
    let mut nodes: Vec<_> = points.iter().cloned().map(Node::new).collect();
    let frame = Frame {
        centre: None,
        unit: 0,
        members: (0..nodes.len()).collect(),
    };
    certify(context, &mut nodes, &[frame], &Control::default())
        .unwrap()
        .discs
}

#[test]
fn the_inclusion_test_rejects_a_duplicated_a_missing_and_a_misplaced_node() {
    let roots = [
        point(1, 0, 0),
        point(2, 0, 0),
        point(3, 1, 0),
        point(-5, 7, -2),
    ];
    let f = planted(&roots);
    let with_last = |last: Point| [&roots[..3], &[last]].concat();
    for width in Width::available() {
        let context = ProofContext::new(&f, width);
        assert!(match_up(&judge(&context, &roots).unwrap(), &roots));
        assert!(
            judge(&context, &with_last(roots[0].clone())).is_none(),
            "duplicated"
        );
        assert!(
            judge(&context, &with_last(point((1 << 30) + 1, 0, -30))).is_none(),
            "nearly duplicated"
        );
        assert!(judge(&context, &roots[..3]).is_none(), "missing");
        assert!(
            judge(&context, &[&roots[..], &[point(9, 0, 0)]].concat()).is_none(),
            "one too many"
        );
        assert!(
            judge(&context, &with_last(point(-5, -7, -2))).is_none(),
            "misplaced"
        );
    }
}

#[test]
fn the_inclusion_test_rejects_a_node_that_no_frame_has() {
    let roots = [point(1, 0, 0), point(2, 0, 0)];
    let f = planted(&roots);
    let context = ProofContext::new(&f, Width::Portable);
    let frame = Frame {
        centre: None,
        unit: 0,
        members: vec![0, 0],
    };
    let verdict = certify(
        &context,
        &mut roots.map(Node::new),
        &[frame],
        &Control::default(),
    );
    assert!(verdict.unwrap().discs.is_none());
}

#[test]
fn no_nodes_pass_for_a_repeated_root() {
    let f = planted(&[point(1, 0, 0), point(1, 0, 0)]);
    let context = ProofContext::new(&f, Width::Portable);
    for bits in 1..50 {
        for (left, right) in [(-1, 1), (0, 1), (-1, 30)] {
            let near = |offset: i64| point((1 << bits) + offset, 0, -bits);
            assert!(judge(&context, &[near(left), near(right)]).is_none());
        }
    }
}

fn distinct(roots: &[Point]) -> bool {
    (0..roots.len()).all(|i| (0..i).all(|j| !(&roots[i] - &roots[j]).is_zero()))
}

/// Roots, and nodes that are off by anything from much to almost nothing.
fn roots_and_nodes() -> impl Strategy<Value = (Vec<Point>, Vec<Point>)> {
    (
        prop::collection::vec((points(40, 2), points(20, 1)), 2..9),
        2i64..60,
        any::<bool>(),
    )
        .prop_map(|(pairs, bits, real)| {
            let off = |(root, by): &(Point, Point)| {
                root.clone()
                    + Point {
                        exponent: by.exponent - bits,
                        ..by.clone()
                    }
            };
            let mut roots: Vec<_> = pairs.iter().map(|pair| pair.0.clone()).collect();
            let mut nodes: Vec<_> = pairs.iter().map(off).collect();
            for k in (0..pairs.len()).filter(|&k| real && !pairs[k].0.im.is_zero()) {
                roots.push(roots[k].conj());
                nodes.push(nodes[k].conj());
            }
            (roots, nodes)
        })
        .prop_filter("repeated", |(roots, _)| distinct(roots))
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn whatever_the_inclusion_test_accepts_is_true((roots, nodes) in roots_and_nodes(), bits in 1i64..600) {
        let f = planted(&roots);
        for width in Width::available() {
            let context = ProofContext::new(&f, width);
            let Some(mut discs) = judge(&context, &nodes) else { continue };
            prop_assert!(match_up(&discs, &roots));
            for disc in &mut discs {
                let target = disc.radius().scaled(-bits);
                disc.shrink(target, &Control::default()).unwrap();
                prop_assert!(disc.radius() <= target);
            }
            prop_assert!(match_up(&discs, &roots));
        }
    }

    #[test]
    fn a_lone_disc_has_no_other_root_within_its_clearance(
        (mut roots, _) in roots_and_nodes(),
        neighbour in points(20, 1),
        (apart, bits) in (0i64..60, 4i64..120),
    ) {
        roots.push(roots[0].clone() + &neighbour * &point(1, 0, -apart));
        let (f, radius) = (planted(&roots), Magnitude::power_of_two(-bits));
        let context = ProofContext::new(&f, Width::chosen());
        let ball = Ball::from(roots[0].clone() + point(0, 1, -bits)).widened(radius);
        match Lone::new(&context).disc(&ball, &Control::default()).unwrap() {
            Some(disc) => {
                prop_assert!(is_within(disc.centre(), &roots[0], disc.radius()));
                prop_assert!(roots[1..].iter().all(|other| !is_within(other, &roots[0], disc.clearance())));
            }
            None => prop_assert!(bits < apart + 80),
        }
    }

    #[test]
    fn discs_that_shrink_together_keep_their_roots(
        (roots, nodes) in roots_and_nodes(),
        gains in prop::collection::vec(1i64..900, 16),
    ) {
        let f = planted(&roots);
        for width in Width::available() {
            let context = ProofContext::new(&f, width);
            let Some(mut discs) = judge(&context, &nodes) else { continue };
            let targets: Vec<_> = discs.iter().zip(&gains).map(|(disc, gain)| disc.radius().scaled(-gain)).collect();
            let wishes = discs.iter_mut().zip(targets).filter(|(_, target)| !target.is_zero());
            newton_lanes::shrink(wishes.collect(), &Control::default()).unwrap();
            prop_assert!(match_up(&discs, &roots));
        }
    }

    #[test]
    fn a_correction_is_within_its_error_in_any_frame(
        f in crate::algebra::testing::polys(12, 200).prop_filter("a zero root", |f| !f.coefficients()[0].is_zero()),
        base in points(120, 3),
        offsets in prop::collection::vec((prop_oneof![points(50, 3), points(90, 40), points(50, 400)], any::<bool>()), 12),
        centred: bool,
        unit in -50i64..20,
    ) {
        let place = |(offset, clustered): &(Point, bool)| match clustered {
            true => base.clone() + Point { exponent: offset.exponent - 25, ..offset.clone() },
            false => offset.clone(),
        };
        let frames = [Frame { centre: centred.then_some(base.clone()), unit, members: (0..f.degree()).collect() }];
        for width in Width::available() {
            let context = ProofContext::new(&f, width);
            let mut nodes: Vec<_> = offsets[..f.degree()].iter().map(place).map(Node::new).collect();
            let found = corrections(context.evaluator(), &mut nodes, &frames, &|_| 76, &Control::default()).unwrap();
            for (i, correction) in found.iter().enumerate().filter_map(|(i, c)| Some((i, (*c)?))) {
                let b = nodes[i].point();
                let value = f.coefficients().iter().rev().fold(Point::default(), |sum, c| &sum * b + c.into());
                let mut product = Point::from(f.leading());
                for difference in (0..nodes.len()).filter(|&j| j != i).map(|j| b - nodes[j].point()) {
                    prop_assert!(square(correction.gap) <= norm(&difference));
                    product = &product * &difference;
                }
                let miss = &(&exactly(correction.w.near) * &product) - &value;
                prop_assert!(norm(&miss) <= &square(correction.w.error) * &norm(&product));
            }
        }
    }
}

#[test]
fn lanes_alone_take_ordinary_discs_to_five_hundred_bits() {
    let long = |k: i64| Int::from(3 * k - 25) * Int::from(3).pow(380);
    let roots: Vec<_> = (0..16)
        .map(|k| Point::new(long(k), long(k * k % 17), -606))
        .collect();
    let nodes: Vec<_> = roots.iter().map(|root| root.clone().floor(-50)).collect();
    let (f, target) = (planted(&roots), Magnitude::power_of_two(-500));
    for width in Width::available() {
        let context = ProofContext::new(&f, width);
        let mut discs = judge(&context, &nodes).unwrap();
        let wishes = discs.iter_mut().map(|disc| (disc, target)).collect();
        newton_lanes::shrink(wishes, &Control::default()).unwrap();
        assert!(discs.iter().all(|disc| disc.radius() <= target));
        assert!(match_up(&discs, &roots));
    }
}

#[test]
fn a_disc_too_wide_for_its_clearance_is_refused() {
    let f = planted(&[point(1, 0, 0), point(2, 0, 0)]);
    let context = ProofContext::new(&f, Width::Portable);
    let disc = |radius| {
        Disc::new(
            &context,
            point(1, 0, 0),
            Magnitude::power_of_two(radius),
            Magnitude::ONE,
            Magnitude::ONE,
        )
    };
    assert!(disc(-8).is_some() && disc(-6).is_none());
}
