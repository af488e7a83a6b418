//! Each bound of the rings, held against exact arithmetic or against far longer balls.

mod arithmetic;
mod census;
mod models;
mod transforms;

use crate::number::dyadic::Dyadic;
use crate::number::lanes::fixed::{self, Entry};
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// The exact value.
fn exact<const K: usize>(entry: &Entry<K>) -> Point {
    let limb = |&[re, im]: &[f64; 2]| Point::of_parts(Dyadic::from_f64(re), Dyadic::from_f64(im));
    entry
        .iter()
        .map(limb)
        .fold(Point::default(), |sum, limb| sum + limb)
}

/// So many times ε.
fn epsilons<const K: usize>(count: f64) -> Magnitude {
    Magnitude::new(count * fixed::error(K), 0)
}

/// Seeded numbers from −1 to 1.
fn draws(mut state: u64) -> impl FnMut() -> f64 {
    move || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state as i64 >> 11) as f64 / (1u64 << 52) as f64
    }
}

/// A number with parts up to `most`. If `is_extreme`, its later limbs are near their limits, and
/// of one sign, so that columns fill up.
fn drawn<const K: usize>(draw: &mut impl FnMut() -> f64, most: f64, is_extreme: bool) -> Entry<K> {
    let signs = [draw().signum(), draw().signum()];
    std::array::from_fn(|i| {
        signs.map(|sign| {
            let share = if is_extreme {
                sign * (1.0 - draw().abs() / 64.0)
            } else {
                draw()
            };
            let units = share * if i == 0 { most } else { 0.5 } * (1u64 << 48) as f64;
            let units = if i + 1 == K { units } else { units.trunc() };
            units * crate::number::magnitude::exp2(-48 * (i as i64 + 1))
        })
    })
}
