//! The whole search at every width, on each way of being hard.

use proptest::prelude::*;

use super::*;
use crate::certify::tests::{match_up, planted};
use crate::number::conjugates;
use crate::number::extended::Extended;
use crate::number::lanes::Width;
use crate::number::testing::{points, seeded};

fn finds(roots: &[Point]) -> bool {
    let f = planted(roots);
    Width::available().all(|width| {
        let context = ProofContext::new(&f, width);
        match_up(
            &isolate(&context, Origin::default(), &Control::default()).unwrap(),
            roots,
        )
    })
}

fn point(re: i64, im: i64, exponent: i64) -> Point {
    Point::new(re.into(), im.into(), exponent)
}

#[test]
fn ill_conditioned_roots_are_found() {
    assert!(finds(&(1..=90).map(|k| point(k, 0, 0)).collect::<Vec<_>>()));
    assert!(finds(
        &(0..81)
            .map(|k| point(100 + k % 9, k / 9, -3))
            .collect::<Vec<_>>()
    ));
}

#[test]
fn roots_far_past_the_range_of_f64_are_found() {
    assert!(finds(
        &(-10..10).map(|k| point(3, k, 700 * k)).collect::<Vec<_>>()
    ));
    assert!(finds(
        &(0..120).map(|k| point(1, 0, -k)).collect::<Vec<_>>()
    ));
}

#[test]
fn clusters_within_clusters_are_found() {
    let nested = (0..12).scan(point(1, 1, 0), |z, depth| {
        *z = z.clone() + point(1, depth % 3, -150 * depth);
        Some(z.clone())
    });
    assert!(finds(&nested.collect::<Vec<_>>()));
}

#[test]
fn the_first_pass_keeps_most_roots_of_a_real_polynomial_in_exact_pairs() {
    let coefficients: Vec<_> = (0..=200)
        .map(|k| Extended::from(f64::from(k * k * k % 19) - 9.5))
        .collect();
    for width in Width::available() {
        let found = monomial::approximate(&coefficients, width, &Control::default()).unwrap();
        assert!(found.iter().all(|&(_, settled)| settled));
        let pairs = conjugates::pairs(found.iter().map(|(z, _)| z.in_units(0)));
        assert!(pairs.len() > 85, "{}", pairs.len());
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn any_mix_of_real_roots_and_conjugate_pairs_is_found(
        places in prop::collection::btree_set((-2000i64..2000, 1i64..2000), 40..60),
        real_share in 0..=4usize,
        flatness in prop_oneof![Just(0), 0..60i64],
        spread in 0..3i64,
    ) {
        let mut roots: Vec<Point> = Vec::new();
        for (k, (re, im)) in places.into_iter().enumerate() {
            let size = spread * k as i64 - 11;
            let real = point(128 * re + 2 * k as i64 + 1, 0, size - 7);
            let above = real.clone() + point(0, im, size - flatness);
            roots.extend(if k % 4 < real_share { vec![real] } else { vec![above.conj(), above] });
        }
        prop_assume!((0..roots.len()).all(|i| (0..i).all(|j| !(&roots[i] - &roots[j]).is_zero())));
        prop_assert!(finds(&roots));
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn radicals_are_the_roots_that_the_search_finds(
        inner in prop::collection::vec(prop_oneof![points(30, 2), points(30, 900)], 1..5),
        depth in prop::option::of(10i64..300),
        k in 2usize..14,
    ) {
        let twin = depth.map(|depth| inner[0].clone() + point(1, 0, inner[0].top() - depth));
        let inner: Vec<_> = inner.into_iter().chain(twin).collect();
        prop_assume!((0..inner.len()).all(|i| (0..i).all(|j| !(&inner[i] - &inner[j]).is_zero())));
        let (f, control) = (planted(&inner).inflated(k), Control::default());
        let context = ProofContext::new(&f, Width::chosen());
        let mut sharp = search(&context, None, false, &control).unwrap();
        for disc in &mut sharp {
            disc.shrink(disc.radius().scaled(-700), &control).unwrap();
        }
        let roots: Vec<_> = sharp.iter().map(|disc| disc.centre().clone()).collect();
        prop_assert!(match_up(&isolate(&context, Origin::default(), &control).unwrap(), &roots));
    }

    #[test]
    fn planted_clusters_are_found(
        clusters in prop::collection::vec(
            (prop_oneof![points(30, 2), points(30, 1500)], 0i64..400, prop::collection::hash_set((-9i64..9, -9i64..9), 1..7)),
            2..5,
        ),
    ) {
        let mut roots: Vec<Point> = Vec::new();
        for (centre, depth, offsets) in clusters {
            let mut offsets: Vec<_> = offsets.into_iter().collect();
            offsets.sort_unstable();
            for (re, im) in offsets {
                let root = centre.clone() + point(re, im, centre.top() - 6 - depth);
                if roots.iter().all(|other| !(other - &root).is_zero()) {
                    roots.push(root);
                }
            }
        }
        prop_assume!(roots.len() > 1);
        prop_assert!(finds(&roots));
    }
}
