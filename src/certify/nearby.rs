//! The roots of a polynomial f from those of a g that differs from it only in far digits.
//!
//! Let |f − g| ≤ E(|z|) = Σ δₖ|z|ᵏ, so that |f′ − g′| ≤ n·E(|z|)/|z|. As f′/f = Σ 1/(z − ζ), f has a root
//! within ρ = n·|f/f′| of any z. Take z at the centre of each disc of g. Two centres are farther apart than
//! half the clearance of either, so if each ρ is within a quarter of that, the n new discs are disjoint.
//! Each then holds one root of f, and that is simple. If f is real, one that is its own mirror image
//! holds a real root.

use super::perturbed::Majorant;
use super::{Disc, Frozen, Isolated};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::interval::Interval;
use crate::number::size::Size;

/// The root of f that goes with this one of g, if `error` is small enough there. It is proven only if
/// every disc of g gives one, lower twins aside. f must have the degree of g, and be real if g is.
pub fn carried_over(disc: &Disc, error: &Majorant, control: &Control) -> Result<Option<Frozen>> {
    let (subject, z) = (disc.subject(), disc.centre());
    let (degree, modulus) = (Size::from(subject.degree()), z.to_wide());
    if modulus.is_zero() {
        return Ok(None);
    }
    let error = error.at(modulus.above());
    let tolerances = [
        error.max(disc.slope() * disc.radius()),
        disc.slope().scaled(-10),
    ];
    let [value, slope] = subject
        .evaluator()
        .value_and_slope(z, tolerances, control)?;
    let least = slope.widened(degree * error / modulus.below()).below();
    let radius = least.map(|least| degree * (value.above() + error) / least);
    let fits = |radius: &Size| radius.scaled(2) <= disc.clearance();
    Ok(radius.filter(fits).map(|radius| {
        let [re, im] = Ball::from(z.clone()).widened(radius).sides();
        let im = if disc.is_real() {
            Interval::default()
        } else {
            im
        };
        Frozen::within([re, im], disc.has_twin())
    }))
}
