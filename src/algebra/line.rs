//! The roots that lie exactly on a vertical or a horizontal line.

use super::modular::{Image, lift};
use super::{GaussPoly, IntPoly, Poly, gcd};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};

/// The gcd of Re f and Im f on the line Re z = c, as a polynomial in y, if `vertical`, and on the
/// line Im z = c, as a polynomial in x, if not. Its real roots are the roots of the non-zero `f` on
/// that line, with the same multiplicities. It is primitive, with a positive lead.
///
/// Up to the change of variable this is the gcd of f and its reflection in the line, which is a
/// factor of f and mostly a constant. So only that factor is ever shifted in big integers.
pub fn on_line(f: &GaussPoly, vertical: bool, c: &Ratio, control: &Control) -> Result<IntPoly> {
    if c.is_zero() {
        let along = restricted(f.clone(), vertical, c, control)?;
        return Ok(gcd(&along.re().into(), &along.im().into(), control)?.re());
    }
    // The reflection is f̄(2c − z) or f̄(z − 2ic). As an input, the root of `offset` is the shift.
    let twice = c.numerator() << 1;
    let shift = match vertical {
        true => Gaussian::new(twice, Int::ZERO),
        false => Gaussian::new(Int::ZERO, -twice),
    };
    let offset = Poly::new(vec![-shift, denominator(c)]);
    lift(
        [f, &f.map(Gaussian::conj), &offset],
        vertical && f.is_real(),
        |field, [f, conjugate, offset]| {
            let shift = -field.monic(offset)[0];
            let mut reflected = field.shifted(conjugate, shift, control)?;
            if vertical {
                let odd_powers = reflected.iter_mut().skip(1).step_by(2);
                odd_powers.for_each(|c| *c = -*c);
            }
            Ok(Image::of_gcd(field.gcd(f, reflected, control)?))
        },
        |mut factors| {
            let Some((divisor, _)) = factors.pop() else {
                return Ok(Some(Poly::new(vec![Int::ONE])));
            };
            if !f.is_multiple_of(&divisor, control)? {
                return Ok(None);
            }
            // A factor that is real on the line divides both parts, and no image is too small.
            let along = restricted(divisor, vertical, c, control)?.normalized(control)?;
            Ok(along.is_real().then(|| along.re()))
        },
        control,
    )
}

fn denominator(c: &Ratio) -> Gaussian<Int> {
    Gaussian::real(c.denominator().as_ibig().clone())
}

/// A constant times f(c + it) if `vertical`, and f(t + ic) if not.
fn restricted(f: GaussPoly, vertical: bool, c: &Ratio, control: &Control) -> Result<GaussPoly> {
    let (along, across) = (denominator(c), Gaussian::real(c.numerator().clone()));
    let turned = |z: &Gaussian<Int>| Gaussian::new(Int::ZERO, z.re.clone());
    let f = f.with_roots_times(&along, control)?;
    match vertical {
        true => f
            .shifted(&across, control)?
            .stretched(&turned(&along), control),
        false => f
            .shifted(&turned(&across), control)?
            .stretched(&along, control),
    }
}
