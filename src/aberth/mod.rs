//! The Ehrlich–Aberth method. It only proposes nodes to `certify`, so of this folder only the
//! hand-over in this file, in `rounds::search` and in [`Split`] must be right for a digit to be.
//!
//! At low degree, a search and a proof that both stay in lanes mostly do, and at high degree `rings`.
//! Otherwise a first pass iterates in `f64`, on the coefficients or on the series that they come from.
//! That is all that well-conditioned input needs. Nodes that it leaves unsettled go through rounds on
//! the secular form (Bini and Robol, 2014), where only the values at the nodes need many limbs. Tight
//! clusters are jumped into, and `rays` leap over most rounds where those would be many.

pub mod block;
mod cluster;
mod dense;
mod descent;
mod frames;
mod group;
mod monomial;
mod pairs;
mod rays;
mod recurrence;
mod repulsion;
mod rest;
mod rings;
mod rounds;
mod secular;
mod series;
mod split;
mod starts;
mod sweep;

pub use rings::HIGH_DEGREE;
pub use series::{Origin, Series};
pub use split::Split;
pub use starts::radii;

use crate::certify::newton_lanes::{self, Wish};
use crate::certify::radicals::Radicals;
use crate::certify::{Disc, ProofContext};
use crate::control::Control;
use crate::error::Result;
use crate::number::point::Point;
use rings::Outcome;
use rounds::search;

/// Every root of a square-free polynomial, each in a proven disc.
pub fn isolate<'a>(
    context: &'a ProofContext<'a>,
    origin: Origin,
    control: &Control,
) -> Result<Vec<Disc<'a>>> {
    discs(context, origin, true, control)
}

/// The same without the [lower twins](Disc::is_lower_twin).
pub fn isolate_upper<'a>(
    context: &'a ProofContext<'a>,
    origin: Origin,
    control: &Control,
) -> Result<Vec<Disc<'a>>> {
    let mut discs = discs(context, origin, false, control)?;
    discs.retain(|disc| !disc.is_lower_twin());
    Ok(discs)
}

/// Lower twins may be left out, unless it is `with_twins`.
fn discs<'a>(
    context: &'a ProofContext<'a>,
    origin: Origin,
    with_twins: bool,
    control: &Control,
) -> Result<Vec<Disc<'a>>> {
    let (f, width) = (context.evaluator().poly(), context.evaluator().width());
    // At low degree the search is quicker than taking radicals.
    let stride = if f.degree() <= 8 { 1 } else { f.stride() };
    if stride == 1 {
        return find(context, origin, stride, with_twins, control);
    }
    let inner = f.clone().deflated(stride);
    let radicals = Radicals::new(context, stride);
    match inner.coefficients() {
        [constant, slope] => radicals.of_linear(constant, slope, control),
        _ => radicals.of_discs(
            find(
                &ProofContext::new(&inner, width),
                origin,
                stride,
                true,
                control,
            )?,
            control,
        ),
    }
}

/// Takes discs of one polynomial towards their wanted radii, as far as sharing the work pays.
pub fn shrink(mut wishes: Vec<Wish>, control: &Control) -> Result<()> {
    if (wishes.first()).is_some_and(|(disc, _)| disc.context().degree() >= HIGH_DEGREE) {
        rings::shrink(&mut wishes, control)?;
    }
    newton_lanes::shrink(wishes, control)
}

/// The roots of g, where g(xˢᵗʳⁱᵈᵉ) is the factor that `origin` is about.
fn find<'a>(
    context: &'a ProofContext<'a>,
    origin: Origin,
    stride: usize,
    with_twins: bool,
    control: &Control,
) -> Result<Vec<Disc<'a>>> {
    let (g, width) = (context.evaluator().poly(), context.evaluator().width());
    let own;
    let outcome = match origin.outcome(g.degree()) {
        Some(outcome) => outcome,
        None if !rings::are_quicker(g) || origin.has_series() => &Outcome::Nothing,
        None => {
            own = rings::find(g, Vec::new(), width, control)?;
            &own
        }
    };
    if let Outcome::Complete(complete) = outcome
        && let Some(discs) = complete.discs(context, with_twins, control)
    {
        return Ok(discs);
    }
    match outcome {
        Outcome::Partial(points) => search(context, Some(points.clone()), true, control),
        _ => search(
            context,
            origin.points(g.degree() * stride, stride, width, control)?,
            false,
            control,
        ),
    }
}

/// What a round decides for a node.
struct Move {
    index: usize,
    /// Where it goes, unless it stays.
    to: Option<Point>,
    settled: bool,
}

#[cfg(test)]
mod tests;
