//! `count`, on roots planted inside, outside, on and a hair off each kind of edge and corner.

use std::cmp::Ordering;

use num_complex::Complex;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use rootwise::{ErrorKind, Options, Region, Stability, count};

use crate::planted::{Exact, gathered, ratio, seeded, ten_to, with_roots};

fn counted(text: &str, region: &Region) -> (usize, usize, usize, Stability) {
    let count = count(&text.parse().unwrap(), region, &Options::default()).unwrap();
    (
        count.inside(),
        count.on(),
        count.outside(),
        count.stability(),
    )
}

fn holds(
    roots: Vec<(Exact, usize)>,
    real: bool,
    region: &Region,
    place: impl Fn(&Exact) -> Ordering,
) {
    let roots = gathered(roots, real);
    let total = |wanted| {
        roots
            .iter()
            .filter(|(z, _)| place(z) == wanted)
            .map(|(_, m)| m)
            .sum::<usize>()
    };
    let count = count(&with_roots(&roots), region, &Options::default()).unwrap();
    let expected = (
        total(Ordering::Less),
        total(Ordering::Equal),
        total(Ordering::Greater),
    );
    assert_eq!((count.inside(), count.on(), count.outside()), expected);
}

/// Nothing, a hair, or a plain step, either way.
fn offsets() -> impl Strategy<Value = BigRational> + Clone {
    let size = prop_oneof![
        Just(BigRational::zero()),
        (10i32..160).prop_map(|e| ten_to(-e)),
        (1i64..9).prop_map(|n| ratio(n, 7))
    ];
    (size, any::<bool>()).prop_map(|(size, negative)| if negative { -size } else { size })
}

fn fractions() -> impl Strategy<Value = BigRational> + Clone {
    (-20i64..20, 1i64..8).prop_map(|(above, below)| ratio(above, below))
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_half_plane_is_exact(roots in prop::collection::vec((offsets(), fractions(), 1usize..3), 1..7), real: bool) {
        let roots = roots.into_iter().map(|(re, im, m)| (Complex::new(re, im), m)).collect();
        holds(roots, real, &Region::left_half_plane(), |z| z.re.cmp(&BigRational::zero()));
    }

    #[test]
    fn a_disc_is_exact(
        disc in prop::option::of((fractions(), fractions(), 1i64..30)),
        roots in prop::collection::vec((fractions(), offsets(), any::<bool>(), 1usize..3), 1..6),
        real: bool,
    ) {
        let one = || ratio(1, 1);
        let (centre, radius) = disc.map_or((Complex::zero(), one()), |(re, im, n)| (Complex::new(re, im), ratio(n, 6)));
        let mut planted = Vec::new();
        for (slope, offset, mirrored, m) in roots {
            // (1 + it)/(1 − it) is on the unit circle.
            let w = (Complex::new(one(), slope.clone()) / Complex::new(one(), -slope)).scale(one() + offset);
            let image = (mirrored && !w.is_zero()).then(|| w.conj().inv());
            planted.extend([w].into_iter().chain(image).map(|w| (&centre + w.scale(radius.clone()), m)));
        }
        let region = Region::disc(centre.clone(), radius.clone()).unwrap();
        holds(planted, real, &region, |z| (z - &centre).norm_sqr().cmp(&radius.pow(2)));
    }

    #[test]
    fn a_box_is_exact(
        corner in (fractions(), fractions()),
        roots in prop::collection::vec((0i64..3, offsets(), 0i64..3, offsets(), 1usize..3), 1..6),
        real: bool,
    ) {
        let at = |start: &BigRational, step: i64| start + ratio(step, 3);
        let place = |x: &BigRational, start: &BigRational| start.cmp(x).max(x.cmp(&at(start, 2)));
        let roots = roots.into_iter().map(|(i, dx, j, dy, m)| (Complex::new(at(&corner.0, i) + dx, at(&corner.1, j) + dy), m));
        let region = Region::rectangle(at(&corner.0, 0)..=at(&corner.0, 2), at(&corner.1, 0)..=at(&corner.1, 2)).unwrap();
        holds(roots.collect(), real, &region, |z| place(&z.re, &corner.0).max(place(&z.im, &corner.1)));
    }
}

#[test]
fn lehmers_polynomial_has_eight_roots_on_the_unit_circle() {
    let lehmer = "z^10+z^9-z^7-z^6-z^5-z^4-z^3+z+1";
    assert_eq!(
        counted(lehmer, &Region::unit_disc()),
        (1, 8, 1, Stability::Unstable)
    );
    assert_eq!(
        counted(&format!("z({lehmer})(3z^2+z+1)"), &Region::unit_disc()),
        (4, 8, 1, Stability::Unstable)
    );
}

#[test]
fn only_simple_roots_on_the_edge_are_marginal() {
    let (left, unit) = (Region::left_half_plane(), Region::unit_disc());
    assert_eq!(
        counted("(s^2+2)(s^2+s+1)", &left),
        (2, 2, 0, Stability::Marginal)
    );
    assert_eq!(
        counted("(s^2+2)^2(s+1)", &left),
        (1, 4, 0, Stability::Unstable)
    );
    assert_eq!(
        counted("(s^2+1e-150s+2)^2", &left),
        (4, 0, 0, Stability::Stable)
    );
    assert_eq!(
        counted("s^2-1e-150s+2", &left),
        (0, 0, 2, Stability::Unstable)
    );
    assert_eq!(counted("z^50-1", &unit), (0, 50, 0, Stability::Marginal));
    assert_eq!(
        counted("z^50-1+1e-150", &unit),
        (50, 0, 0, Stability::Stable)
    );
}

#[test]
fn an_empty_or_reversed_region_is_refused() {
    let (zero, one) = (|| ratio(0, 1), || ratio(1, 1));
    let refusals = [
        (Region::disc(Complex::zero(), zero()), "empty"),
        (Region::disc(Complex::zero(), -one()), "empty"),
        (
            Region::rectangle(one()..=zero(), zero()..=one()),
            "reversed",
        ),
        (Region::rectangle(zero()..=one(), one()..=one()), "empty"),
    ];
    for (region, word) in refusals {
        let error = region.unwrap_err();
        assert!(error.kind() == ErrorKind::Input && error.to_string().contains(word));
    }
}
