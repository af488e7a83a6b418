//! All real roots of a square-free polynomial: zero, the positive ones, and their mirror image's.

use std::sync::Arc;

use super::descartes::{self, Patience};
use super::real_root::RealRoot;
use super::value::Evaluator;
use super::window::Window;
use crate::algebra::IntPoly;
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::sorting;

/// The real roots of `f` in ascending order. It must be square-free, and so not zero.
pub fn isolate(f: &IntPoly, control: &Control) -> Result<Vec<RealRoot>> {
    isolate_to(f, 0, control)
}

/// As [`isolate`], with each interval at most 2^−bits of its root's size wide. For an even or odd
/// polynomial that is half the work of narrowing each root afterwards.
pub fn isolate_to(f: &IntPoly, bits: i64, control: &Control) -> Result<Vec<RealRoot>> {
    isolate_within(f, bits, &Window::default(), Patience::ENDLESS, control)?
        .ok_or_else(limits::past_precision)
}

/// As [`isolate_to`], but roots outside the window may be left out. `None` if the search on one side
/// of zero runs out of patience.
pub fn isolate_within(
    f: &IntPoly,
    bits: i64,
    window: &Window,
    patience: Patience,
    control: &Control,
) -> Result<Option<Vec<RealRoot>>> {
    let (zeros, f) = f.clone().without_zero_roots();
    let side =
        |(f, window): (IntPoly, Window)| positive_within(f, bits, &window, patience, control);
    let (negative, positive) = if f.stride().is_multiple_of(2) {
        let positive = side((f, window.folded()))?;
        (positive.clone(), positive)
    } else {
        let nanos = effort(&f);
        let sides = vec![(f.mirrored(), window.mirrored()), (f, window.clone())];
        let mut sides = control.map(sides, nanos, side)?;
        let positive = sides.pop().flatten();
        (sides.pop().flatten(), positive)
    };
    Ok(negative.zip(positive).map(|(negative, positive)| {
        let negative = negative.into_iter().rev().map(RealRoot::negated);
        let zero = (zeros > 0).then(RealRoot::zero);
        negative.chain(zero).chain(positive).collect()
    }))
}

/// The positive roots alone, as [`isolate_to`] gives them.
pub fn positive_roots(f: IntPoly, bits: i64, control: &Control) -> Result<Vec<RealRoot>> {
    positive_within(f, bits, &Window::default(), Patience::ENDLESS, control)?
        .ok_or_else(limits::past_precision)
}

fn positive_within(
    f: IntPoly,
    bits: i64,
    window: &Window,
    patience: Patience,
    control: &Control,
) -> Result<Option<Vec<RealRoot>>> {
    let (_, f) = f.without_zero_roots();
    let nanos = effort(&f) + f.degree() as u64 * (bits * bits / 1024) as u64;
    let halved = f.stride().is_multiple_of(2).then(|| f.clone().deflated(2));
    let halved = halved.map(|g| Arc::new(Evaluator::new(g)));
    let f = Arc::new(Evaluator::new(f));
    let found = match &halved {
        Some(g) => descartes::positive_roots(g, &window.squared(), patience, control)?,
        None => descartes::positive_roots(&f, window, patience, control)?,
    };
    let Some(mut roots) = found else {
        return Ok(None);
    };
    sorting::by_cached_key(&mut roots, |root| root.interval().midpoint());
    let narrowed = control.map(roots, nanos, |mut root| match halved {
        Some(_) => root.square_root(&f, bits, control),
        None => root.narrow_to_bits(bits, control).map(|()| root),
    });
    narrowed.map(Some)
}

/// A rough count of the nanoseconds that isolation takes.
fn effort(f: &IntPoly) -> u64 {
    50 * (f.degree() as u64).pow(2)
}
