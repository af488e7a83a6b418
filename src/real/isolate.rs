//! All real roots of a square-free polynomial: zero, the positive ones, and their mirror image's.

use std::sync::Arc;

use super::descartes;
use super::root::RealRoot;
use super::value::Evaluator;
use crate::control::Control;
use crate::error::Result;
use crate::poly::IntPoly;

/// The real roots of `f` in ascending order. It must be square-free, and so not zero.
pub fn isolate(f: &IntPoly, control: &Control) -> Result<Vec<RealRoot>> {
    isolate_to(f, 0, control)
}

/// As [`isolate`], with each interval at most 2^−bits of its root's size wide. For an even or odd
/// polynomial that is half the work of narrowing each root afterwards.
pub fn isolate_to(f: &IntPoly, bits: i64, control: &Control) -> Result<Vec<RealRoot>> {
    let (zeros, f) = f.clone().without_zero_roots();
    let (negative, positive) = if f.stride().is_multiple_of(2) {
        let positive = positive_roots(f, bits, control)?;
        (positive.clone(), positive)
    } else {
        let nanos = effort(&f);
        let sides = vec![f.mirrored(), f];
        let mut sides = control.map(sides, nanos, |side| positive_roots(side, bits, control))?;
        let positive = sides.pop().unwrap_or_default();
        (sides.pop().unwrap_or_default(), positive)
    };
    let negative = negative.into_iter().rev().map(RealRoot::negated);
    let zero = (zeros > 0).then(RealRoot::zero);
    Ok(negative.chain(zero).chain(positive).collect())
}

/// The positive roots alone, as [`isolate_to`] gives them.
pub fn positive_roots(f: IntPoly, bits: i64, control: &Control) -> Result<Vec<RealRoot>> {
    let (_, f) = f.without_zero_roots();
    let nanos = effort(&f) + f.degree() as u64 * (bits * bits / 1024) as u64;
    let halved = f.stride().is_multiple_of(2).then(|| f.clone().deflated(2));
    let halved = halved.map(|g| Arc::new(Evaluator::new(g)));
    let f = Arc::new(Evaluator::new(f));
    let mut roots = descartes::positive_roots(halved.as_ref().unwrap_or(&f), control)?;
    roots.sort_by_cached_key(|root| root.interval().midpoint());
    control.map(roots, nanos, |mut root| match halved {
        Some(_) => root.square_root(&f, bits, control),
        None => root.narrow_to_bits(bits, control).map(|()| root),
    })
}

/// A rough count of the nanoseconds that isolation takes.
fn effort(f: &IntPoly) -> u64 {
    50 * (f.degree() as u64).pow(2)
}
