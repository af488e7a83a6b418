//! The bounds for a set of polynomials, held against members with planted roots in exact arithmetic.

use proptest::prelude::*;

use super::blurred::Spread;
use super::sparse::Sparse;
use super::*;
use crate::control::Control;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::elementary::attempted;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::number::testing::{exactly, is_within, norm, points, seeded, square};

fn point(re: i64, im: i64, exponent: i64) -> Point {
    Point::new(re.into(), im.into(), exponent)
}

/// 2^unit along one of the four half axes.
fn step(side: usize, unit: i64) -> Point {
    let (re, im) = [(1, 0), (0, 1), (-1, 0), (0, -1)][side % 4];
    point(re, im, unit)
}

fn value(coefficients: &[Point], z: &Point) -> Point {
    let horner = |sum: Point, c: &Point| &sum * z + c.clone();
    coefficients.iter().rev().fold(Point::default(), horner)
}

/// The coefficients of the monic polynomial with these roots.
fn monic(roots: &[Point]) -> Vec<Point> {
    roots.iter().fold(vec![point(1, 0, 0)], |f, root| {
        let at = |k: usize| f.get(k).cloned().unwrap_or_default();
        let next = |k: usize| &at(k.wrapping_sub(1)) - &(&at(k) * root);
        (0..=f.len()).map(next).collect()
    })
}

/// The least set about the polynomial with the roots `centre` that has the one with the roots `member`.
/// Each root of the centre is on the edge of a ball whose radius is 2^-bits of its size.
fn cloud(centre: &[Point], member: &[Point], bits: i64) -> Cloud {
    let ball = |(g, f): (Point, Point)| {
        let radius = (&g - &f).to_extended().above();
        Ball::from(g).widened(radius)
    };
    let balls = monic(centre).into_iter().zip(monic(member)).map(ball);
    let mut roots = Vec::<(Ball, usize)>::new();
    for root in centre {
        let unit = root.top() - bits;
        let ball = Ball::from(root.clone() + step(0, unit)).widened(Magnitude::power_of_two(unit));
        match (roots.iter_mut()).find(|known| (&known.0.centre - &ball.centre).is_zero()) {
            Some(known) => known.1 += 1,
            None => roots.push((ball, 1)),
        }
    }
    let cloud = Cloud::new(
        Blurred::new(balls.collect()),
        None,
        |_| Ok(roots),
        &Control::default(),
    );
    attempted(cloud).unwrap().unwrap()
}

/// Roots, some repeated, near each other or conjugate, and where each moves to.
fn moved_roots() -> impl Strategy<Value = (Vec<Point>, Vec<Point>)> {
    let one = (points(8, 2), points(12, 1), 0u8..8);
    let distance = prop_oneof![2i64..12, 2i64..70];
    (prop::collection::vec(one, 1..7), distance, any::<bool>()).prop_map(|(all, bits, is_real)| {
        let mut pairs = Vec::<(Point, Point)>::new();
        for (root, by, kind) in all {
            let small = |shift: i64| &by * &point(1, 0, -shift);
            let root = match (kind, pairs.last()) {
                (0, Some(last)) => last.0.clone(),
                (1, Some(last)) => last.0.clone() + small(bits / 2 + 6),
                _ => root,
            };
            if is_real && !root.im.is_zero() {
                pairs.push((root.conj(), root.conj()));
            }
            pairs.push((root.clone(), root + small(bits)));
        }
        pairs.into_iter().unzip()
    })
}

/// Whether the clusters have these roots as they say, and no ball with one on its edge is excluded.
fn holds_the_roots(cloud: &Cloud, roots: &[Point], patience: bool) -> bool {
    let control = Control::default();
    let clusters = cloud.clusters(patience, &control).unwrap();
    let holds = |cluster: &Cluster, root: &Point| {
        is_within(&cluster.ball.centre, root, cluster.ball.radius)
    };
    let has_its_count = |cluster: &Cluster| {
        let inside = roots.iter().filter(|root| holds(cluster, root)).count();
        inside == cluster.count || inside > cluster.count && !cluster.is_exclusive
    };
    let is_kept = |(side, root): (usize, &Point)| {
        let ball = |unit| {
            Ball::from(root.clone() + step(side, unit)).widened(Magnitude::power_of_two(unit))
        };
        clusters.iter().any(|cluster| holds(cluster, root))
            && [-3, -20, -100]
                .into_iter()
                .all(|unit| !cloud.excludes(&ball(unit), &control).unwrap())
    };
    clusters.iter().map(|cluster| cluster.count).sum::<usize>() == roots.len()
        && clusters.iter().all(has_its_count)
        && roots.iter().enumerate().all(is_kept)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_cluster_has_its_roots_of_a_polynomial_on_the_edge_of_the_set(
        (centre, member) in moved_roots(),
        bits in 16i64..90,
        patience: bool,
    ) {
        prop_assert!(holds_the_roots(&cloud(&centre, &member, bits), &member, patience));
    }

    #[test]
    fn the_product_of_distances_is_bounded_below_at_every_width(
        roots in prop::collection::vec(prop_oneof![9 => points(60, 2), 1 => points(60, 50)], 2..80),
        bits in 20i64..70,
        reach in 8i64..70,
    ) {
        let cloud = cloud(&roots, &roots, bits);
        let (plane, centre) = (cloud.plane.as_ref().unwrap(), &cloud.roots()[0].0.centre);
        let unit = centre.top() - reach;
        for width in Width::available() {
            let least = plane.others(0, width).and_then(|others| others.least(Magnitude::power_of_two(unit)));
            for side in 0..4 {
                let z = centre.clone() + step(side, unit);
                let product = roots[1..].iter().fold(point(1, 0, 0), |all, root| &all * &(&z - root));
                prop_assert!(least.is_none_or(|least| square(least) <= norm(&product)));
                prop_assert!(reach < 40 || bits < 40 || least.is_some_and(|least| square(least * 1.01) > norm(&product)));
            }
        }
    }

    #[test]
    fn the_product_from_any_point_is_bounded_below_at_every_width(
        roots in prop::collection::vec(points(40, 2), 2..80),
        (by, distance) in (points(8, 1), 0i64..12),
        (bits, reach) in (31i64..70, 2i64..24),
    ) {
        let cloud = cloud(&roots, &roots, bits);
        let centre = (roots[0].clone() + &by * &point(1, 0, -distance)).to_extended();
        for width in Width::available() {
            let least = cloud.plane.as_ref().unwrap().all(centre, Magnitude::power_of_two(-reach), width);
            for side in 0..4 {
                let z = exactly(centre) + step(side, -reach);
                let product = roots.iter().fold(point(1, 0, 0), |all, root| &all * &(&z - root));
                prop_assert!(least.is_none_or(|least| square(least) <= norm(&product)));
                let is_fine = bits >= 45 && reach >= distance + 14;
                prop_assert!(!is_fine || least.is_some_and(|least| square(least * 1.1) > norm(&product)));
            }
        }
    }

    #[test]
    fn the_weights_of_a_direction_hold_the_roots_at_its_end((centre, member) in moved_roots(), bits in 16i64..90) {
        let (g, control) = (monic(&centre), Control::default());
        let direction = g.iter().zip(monic(&member)).map(|(g, f)| Ball::from(&f - g));
        let mut blurred = Blurred::new(g.iter().cloned().map(Ball::from).collect());
        blurred.add_direction(direction.enumerate(), Magnitude::ONE);
        let roots = cloud(&centre, &centre, bits).roots().to_vec();
        let cloud = attempted(Cloud::new(blurred, None, |_| Ok(roots), &control)).unwrap().unwrap();
        prop_assert!(holds_the_roots(&cloud, &member, true));
    }

    #[test]
    fn the_weights_of_a_matrix_hold_its_eigenvalues_whatever_the_guesses(
        (nodes, values) in moved_roots(),
        upper in prop::collection::vec(points(8, 1), 144),
        noise in prop::collection::vec(points(8, 1), 288),
        (coupling, roughness) in (0i64..30, 3i64..40),
    ) {
        // A triangular matrix has its eigenvalues on its diagonal, and is on the edge of the balls.
        let (n, control) = (nodes.len(), Control::default());
        let entry = |k: usize| match (k / n, k % n) {
            (i, j) if i == j => Ball::from(nodes[i].clone()).widened((&values[i] - &nodes[i]).to_extended().above()),
            (i, j) if i < j => Ball::from(upper[k].clone()).scaled(-coupling),
            _ => Ball::ZERO,
        };
        let guesses = [0, 144].map(|from| {
            let one = |k: usize| point(i64::from(k / n == k % n), 0, 0);
            Vec::from_iter((0..n * n).map(|k| (one(k) + &noise[from + k] * &point(1, 0, -roughness)).into()))
        });
        match Weights::of_matrix(&Vec::from_iter((0..n * n).map(entry)), &nodes, &guesses, &control).unwrap() {
            Some(weights) => prop_assert!(holds_the_roots(&Cloud::of_matrix(nodes, weights), &values, true)),
            None => prop_assert!(roughness < 10),
        }
    }

    #[test]
    fn a_majorant_is_above_the_sum_by_little(
        sizes in prop::collection::vec((prop_oneof![3 => 1.0..2.0, 1 => Just(0.0)], -1.0..1.0), 1..120),
        spread in prop_oneof![Just(3.0), Just(190.0), Just(3000.0)],
        (r, exponent) in (1.0..2.0, prop_oneof![-1i64..1, -12i64..12, -2000i64..2000]),
    ) {
        let sizes = Vec::from_iter(sizes.iter().map(|&(x, e)| Magnitude::new(x, (e * spread) as i64)));
        let r = Magnitude::new(r, exponent);
        let horner = |sum: Dyadic, size: &Magnitude| &sum * &r.to_dyadic() + size.to_dyadic();
        let (sum, bound) = (sizes.iter().rev().fold(Dyadic::default(), horner), Majorant::new(sizes).at(r));
        prop_assert!(sum <= bound.to_dyadic() && (bound * 0.99).to_dyadic() <= sum);
    }

    #[test]
    fn a_direction_is_bounded_where_its_terms_cancel(
        roots in prop::collection::vec(points(10, 1), 1..40),
        near in points(30, 1),
        (distance, reach) in (0i64..30, 0i64..30),
    ) {
        let direction = monic(&roots);
        let mut blurred = Blurred::new(vec![Ball::ZERO; direction.len()]);
        blurred.add_direction(direction.iter().cloned().map(Ball::from).enumerate(), Magnitude::ONE);
        let balls = blurred.balls();
        let spread = Spread::new(blurred, &balls, 1 << 30);
        let centre = roots[0].clone() + &near * &point(1, 0, -distance);
        let local = spread.about(&centre, &Control::default()).unwrap();
        let bound = spread.within(&local, Magnitude::power_of_two(-reach));
        for side in 0..4 {
            prop_assert!(norm(&value(&direction, &(centre.clone() + step(side, -reach)))) <= square(bound));
        }
        let is_close = distance.min(reach) >= 20;
        prop_assert!(!is_close || bound.scaled(8) < spread.up_to(centre.to_extended().above()));
    }
}

#[test]
fn the_slope_of_a_few_terms_is_bounded_below() {
    // x⁴¹⁰⁰ − 3000x, whose slope nearly cancels at 1.
    let mut coefficients = vec![Ball::ZERO; 4101];
    (coefficients[1], coefficients[4100]) = (Ball::whole(-3000), Ball::whole(1));
    let sparse = Sparse::new(&coefficients).unwrap();
    let g =
        |z: &Point| &Ball::from(z.clone()).pow(4100, 1 << 20).centre - &(z * &point(3000, 0, 0));
    for centre in [point(1, 0, 0), point(4095, 3, -12), point(-3, 4, -3)] {
        let slope = sparse.at(&centre).unwrap();
        for (unit, side) in [-16, -17, -18, -30].into_iter().zip([2, 2, 1, 0]) {
            let [z, w] = [unit, unit - 1].map(|unit| centre.clone() + step(side, unit));
            let least = slope.least(Magnitude::power_of_two(unit)).unwrap();
            assert!(&square(least) * &norm(&(&z - &w)) <= norm(&(&g(&z) - &g(&w))));
        }
    }
    let slope = sparse.at(&point(1, 0, 0)).unwrap();
    assert!(slope.least(Magnitude::power_of_two(-13)).is_none());
}

#[test]
fn a_root_that_a_circle_would_swallow_keeps_an_island() {
    let centre = Vec::from_iter((1..=12).map(|k| point(k, 0, 0)));
    let ball = |c: Point| Ball::from(c.clone()).widened(c.to_extended().above().scaled(-26));
    let roots = centre.iter().map(|root| (root.clone().into(), 1)).collect();
    let blurred = Blurred::new(monic(&centre).into_iter().map(ball).collect());
    let cloud = attempted(Cloud::new(
        blurred,
        None,
        |_| Ok(roots),
        &Control::default(),
    ))
    .unwrap()
    .unwrap();
    let clusters = cloud.clusters(true, &Control::default()).unwrap();
    let is_alone = |cluster: &&Cluster| cluster.count == 1 && cluster.is_exclusive;
    assert!((4..12).contains(&clusters.iter().filter(is_alone).count()));
}
