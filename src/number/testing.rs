//! Seeded draws, and exact yardsticks for the tests of error bounds.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::dyadic::Dyadic;
use super::extended::Extended;
use super::int::{Int, Nat, Sign};
use super::magnitude::Magnitude;
use super::point::Point;

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(2006),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// Integers of every length up to `bits`, zero among them.
pub fn integers(bits: usize) -> impl Strategy<Value = Int> + Clone {
    let bytes = prop::collection::vec(any::<u8>(), bits.div_ceil(8));
    (bytes, 0..=bits, any::<bool>()).prop_map(|(bytes, drop, negative)| {
        Int::from_parts(Sign::from(negative), Nat::from_le_bytes(&bytes) >> drop)
    })
}

/// The exact value of a wide number.
pub fn exactly(z: Extended) -> Point {
    if z.is_zero() {
        return Point::default();
    }
    let parts = z.in_units(z.exponent());
    let (re, im) = (Dyadic::from_f64(parts.re), Dyadic::from_f64(parts.im));
    Point::new(re.mantissa, Int::ZERO, re.exponent + z.exponent())
        + Point::new(Int::ZERO, im.mantissa, im.exponent + z.exponent())
}

/// |z|².
pub fn norm(z: &Point) -> Dyadic {
    (z * &z.conj()).real_part()
}

pub fn square(size: Magnitude) -> Dyadic {
    &size.to_dyadic() * &size.to_dyadic()
}

/// Whether |a − b| ≤ distance.
pub fn is_within(a: &Point, b: &Point, distance: Magnitude) -> bool {
    norm(&(a - b)) <= square(distance)
}

/// Non-zero points of up to `bits` bits, within 2^±spread of 1 in size. Some are on an axis.
pub fn points(bits: usize, spread: i64) -> impl Strategy<Value = Point> + Clone {
    let part = prop_oneof![4 => integers(bits.next_multiple_of(8)), 1 => Just(Int::ZERO)];
    (part.clone(), part, -spread..=spread).prop_filter_map("zero", move |(re, im, top)| {
        let z = Point::new(re, im, 0);
        let cut = (z.bits() + 1 - bits as i64).max(0);
        let z = z.floor(cut);
        (!z.is_zero()).then(|| Point {
            exponent: top - z.bits(),
            ..z
        })
    })
}
