//! The greatest common divisor over ℚ(i), from its images modulo primes.

use super::content::content;
use super::modular::{Image, lift_led_by};
use super::{GaussPoly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int};

/// From this degree, an image costs far more than the gcd of the leading coefficients.
const HIGH: usize = 256;

/// The [normalized](GaussPoly::normalized) gcd: real for real input, and 1 for coprime input.
///
/// Modulo a prime that keeps the leading coefficients, the true gcd keeps its degree and still
/// divides both. So no image has too low a degree, and a common divisor of an image's degree is
/// the gcd. An unlucky prime can only delay the answer.
pub fn gcd(f: &GaussPoly, g: &GaussPoly, control: &Control) -> Result<GaussPoly> {
    if f.is_zero() || g.is_zero() {
        return f.clone().plus(g).normalized(control);
    }
    let size = |p: &&GaussPoly| int::bits(&p.leading().re).max(int::bits(&p.leading().im));
    let inputs = if size(&f) <= size(&g) { [f, g] } else { [g, f] };
    let leads = inputs.map(GaussPoly::leading);
    let leading = match f.degree() >= HIGH && leads.iter().all(|lead| lead.is_real()) {
        true => &Gaussian::real(content(leads.iter().map(|lead| &lead.re), control)?),
        false => leads[0],
    };
    lift_led_by(
        leading,
        inputs,
        f.is_real() && g.is_real(),
        |field, [f, g]| Ok(Image::of_gcd(field.gcd(f, g, control)?)),
        |mut factors| {
            let Some((divisor, _)) = factors.pop() else {
                return Ok(Some(GaussPoly::from_int(Int::ONE)));
            };
            let divides =
                f.is_multiple_of(&divisor, control)? && g.is_multiple_of(&divisor, control)?;
            Ok(divides.then_some(divisor))
        },
        control,
    )
}
