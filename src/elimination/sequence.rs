//! Step 2, in its plain form: the pseudo-remainder sequence in big integers.

use super::split::Bivariate;
use crate::algebra::{IntPoly, Poly, Ring};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::int::Int;

/// The terms φ₂, φ₃, … that follow φ₀ and φ₁, down to the one without the main variable. It stops
/// early once `enough` says so of the latest term.
///
/// Each is a pseudo-remainder over a factor that is known to divide it (Collins, 1967; Brown and
/// Traub, 1971). That makes it a subresultant, whose coefficients grow only linearly.
pub fn remainders(
    [mut a, mut b]: [Bivariate; 2],
    mut enough: impl FnMut(&Bivariate) -> bool,
    control: &Control,
) -> Result<Vec<Bivariate>> {
    if a.degree() < b.degree() {
        (a, b) = (b, a);
    }
    let one = IntPoly::from_int(Int::ONE);
    let (mut lead, mut scale) = (one.clone(), one);
    let mut terms = Vec::new();
    while b.degree() > 0 && !enough(&b) {
        let drop = a.degree() - b.degree();
        let factor = lead.times(&scale.power(drop, control)?, control)?;
        let rest = a.pseudo_remainder(&b, control)?.into_coefficients();
        let nanos = (factor.degree() as u64).pow(2) * 100 * rest.len() as u64;
        let next = Poly::new(control.map(rest, nanos, |c| divided(&c, &factor, control))?);
        lead = b.leading().clone();
        if drop > 0 {
            let below = scale.power(drop - 1, control)?;
            scale = divided(&lead.power(drop, control)?, &below, control)?;
        }
        terms.push(next.clone());
        (a, b) = (b, next);
    }
    Ok(terms)
}

fn divided(multiple: &IntPoly, factor: &IntPoly, control: &Control) -> Result<IntPoly> {
    let quotient = multiple.over(factor, control)?;
    quotient.ok_or_else(|| Error::internal("a subresultant did not divide exactly"))
}
