//! Exact partial sums of series whose terms have a simple ratio, by binary splitting.

use std::ops::Range;

use crate::control::Control;
use crate::error::Result;
use crate::number::point::Point;

/// Some terms in a row. The ratios of their k-th term to the one before multiply to
/// `above`/`below`, and with their weights they add up to `sum`/`below`.
pub struct Run {
    pub above: Point,
    pub below: Point,
    pub sum: Point,
}

/// Joins the runs of one term that `term` gives over a range that is not empty.
pub fn run(range: Range<u64>, term: &impl Fn(u64) -> Run, control: &Control) -> Result<Run> {
    joined(range, term, false, control)
}

/// The product `above` is left out unless it is `needed`, as that of the last terms never is.
fn joined(
    Range { start, end }: Range<u64>,
    term: &impl Fn(u64) -> Run,
    needed: bool,
    control: &Control,
) -> Result<Run> {
    if end - start == 1 {
        return Ok(term(start));
    } else if end - start > 64 {
        control.check()?;
    }
    let middle = start.midpoint(end);
    let early = joined(start..middle, term, true, control)?;
    let late = joined(middle..end, term, needed, control)?;
    Ok(Run {
        sum: &early.sum * &late.below + &early.above * &late.sum,
        below: &early.below * &late.below,
        above: match needed {
            true => &early.above * &late.above,
            false => Point::default(),
        },
    })
}
