use super::super::enclosure::Owner;
use super::super::{Census, Enclosure, Profile};
use super::*;
use crate::algebra::GaussPoly;
use crate::certify::ProofContext;
use crate::certify::tests::{match_up, planted};
use crate::control::Control;
use crate::number::lanes::Width;

fn point(re: i64, im: i64, exponent: i64) -> Point {
    Point::new(re.into(), im.into(), exponent)
}

/// A disc of 2^−bits of the root's size, with the root near its edge. It is of no polynomial yet.
fn about(root: &Point, bits: i64) -> Enclosure {
    let unit = root.top() - bits;
    Enclosure {
        centre: root.clone() + point(5, -11, unit - 4),
        radius: Magnitude::new(0.76, unit),
        slope: Magnitude::ONE,
        owner: Owner::of(&GaussPoly::default()),
    }
}

fn owned(f: &GaussPoly, mut enclosures: Vec<Enclosure>) -> Vec<Enclosure> {
    enclosures
        .iter_mut()
        .for_each(|enclosure| enclosure.owner = Owner::of(f));
    enclosures
}

/// Whether these enclosures make a complete census. If so, its discs must be right.
fn is_complete(roots: &[Point], enclosures: Vec<Enclosure>) -> bool {
    let (f, control) = (planted(roots), Control::default());
    let (profile, context) = (
        Profile::new(&f, &control).unwrap(),
        ProofContext::new(&f, Width::chosen()),
    );
    let mut census = Census::new(&profile);
    let enclosures = owned(&f, enclosures);
    let (first, second) = enclosures.split_at(enclosures.len() / 2);
    census.add(vec![first.to_vec()], &control).unwrap();
    census
        .add(vec![Vec::new(), second.to_vec()], &control)
        .unwrap();
    let complete = census.complete(&control).unwrap();
    complete.is_some_and(|complete| {
        assert!(match_up(
            &complete.discs(&context, true, &control).unwrap(),
            roots
        ));
        true
    })
}

fn all(roots: &[Point], bits: i64) -> Vec<Enclosure> {
    roots.iter().map(|root| about(root, bits)).collect()
}

#[test]
fn a_root_that_is_given_twice_does_not_make_up_for_one_that_is_missing() {
    let roots = [
        point(3, 1, 0),
        point(-2, 5, -3),
        point(1, 0, 0),
        point(0, 7, 40),
    ];
    assert!(is_complete(
        &roots,
        [all(&roots, 80), all(&roots, 70)].concat()
    ));
    for bits in 40..70 {
        let twice = [all(&roots[..3], 80), all(&roots[..1], bits)].concat();
        assert!(!is_complete(&roots, twice), "{bits}");
    }
}

#[test]
fn mirror_images_count_once_and_a_disc_near_the_axis_is_one_real_root() {
    let roots = [
        point(3, 1, 0),
        point(3, -1, 0),
        point(1, 0, 0),
        point(-5, 0, -9),
    ];
    assert!(is_complete(&roots, all(&roots, 80)));
    assert!(is_complete(&roots, all(&roots[1..], 80)));
    // The disc about 1 is off the axis, and must not pass for a pair.
    assert!(!is_complete(&roots, all(&roots[..3], 80)));
    for bits in 20..100 {
        let pair = [
            point(1, 0, 0) + point(0, 1, -bits),
            point(1, 0, 0) + point(0, -1, -bits),
        ];
        let is_proven = is_complete(&pair, all(&pair, 80));
        assert!(
            is_proven == (bits < 70) || (66..74).contains(&bits),
            "{bits}"
        );
        let close = [
            point(3, 1, 0),
            point(3, 1, 0) + point(1, 1, -bits),
            point(-1, 0, 0),
        ];
        let is_proven = is_complete(&close, all(&close, 80));
        assert!(
            is_proven == (bits < 70) || (62..74).contains(&bits),
            "{bits}"
        );
    }
}

#[test]
fn clearances_hold_where_projections_crowd_and_sizes_differ() {
    // These are on a line across the one that they are projected on.
    let across = (1..150).map(|k| point(1 << 40, 0, 0) + point(-61 * k * k, 79 * k * k, 20));
    let across: Vec<_> = across.collect();
    assert!(is_complete(&across[..40], all(&across[..40], 90)));
    // Past the neighbours that are looked at, no distance is known.
    assert!(!is_complete(&across, all(&across, 90)));
    let spread: Vec<_> = (-9..9).map(|k| point(3 - k % 2 * 6, k, 900 * k)).collect();
    assert!(is_complete(&spread, all(&spread, 80)));
}

#[test]
fn a_disc_is_narrowed_only_by_an_enclosure_of_its_own_root_and_polynomial() {
    let roots = [
        point(1 << 30, 1, -30),
        point(1 << 30, 2, -30),
        point(0, 5, 0),
    ];
    let (f, control) = (planted(&roots), Control::default());
    let (profile, context) = (
        Profile::new(&f, &control).unwrap(),
        ProofContext::new(&f, Width::chosen()),
    );
    let mut census = Census::new(&profile);
    census.add(vec![all(&roots, 70)], &control).unwrap();
    assert_eq!(census.count(), 0);
    census
        .add(vec![owned(&f, all(&roots, 70))], &control)
        .unwrap();
    let complete = census.complete(&control).unwrap().unwrap();
    let mut discs = complete.discs(&context, true, &control).unwrap();
    for disc in &mut discs {
        for (bits, root) in (200..).zip(&roots) {
            owned(&f, vec![about(root, bits)])[0].narrow(disc);
            about(root, 2 * bits).narrow(disc);
        }
        assert!((-210..-190).contains(&disc.radius().exponent()));
    }
    assert!(match_up(&discs, &roots));
    let other = planted(&[point(1, 0, 0), point(2, 0, 0), point(3, 0, 0)]);
    assert!(
        complete
            .discs(&ProofContext::new(&other, Width::chosen()), true, &control)
            .is_none()
    );
}
