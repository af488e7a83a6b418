//! Step 3: the distinct real roots of an eliminant.

use crate::algebra::{IntPoly, square_free_factors};
use crate::control::Control;
use crate::error::Result;
use crate::real::{self, RealRoot};

/// The bits of each candidate that the first round of pairing gets.
pub const FIRST_BITS: i64 = 32;

/// Each real root once, in no order. Their intervals may overlap.
pub fn all(eliminant: IntPoly, control: &Control) -> Result<Vec<RealRoot>> {
    of_factors(eliminant, control, |f| {
        real::isolate_to(&f, FIRST_BITS, control)
    })
}

/// Those of [`all`] that are positive.
pub fn positive(eliminant: IntPoly, control: &Control) -> Result<Vec<RealRoot>> {
    of_factors(eliminant, control, |f| {
        real::positive_roots(f, FIRST_BITS, control)
    })
}

fn of_factors(
    eliminant: IntPoly,
    control: &Control,
    roots: impl Fn(IntPoly) -> Result<Vec<RealRoot>>,
) -> Result<Vec<RealRoot>> {
    let factors = square_free_factors(eliminant.into(), control)?;
    let mut candidates = Vec::new();
    for (done, (factor, _)) in factors.iter().enumerate() {
        control.report("isolating the candidates", done, factors.len());
        candidates.extend(roots(factor.re())?);
    }
    Ok(candidates)
}
