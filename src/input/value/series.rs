//! A series at an argument, in powers of the variable.

use super::tree::Series;
use crate::aberth;
use crate::algebra::{Basis, GaussPoly, Poly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Nat, Ratio, gcd};
use crate::polynomial::sparse::Term;
use crate::polynomial::{Polynomial, denominator};

/// The whole numerator of `p`, and its denominator.
pub fn whole(p: &Polynomial, control: &Control) -> Result<(GaussPoly, Nat)> {
    let (numerators, common) =
        denominator::clear(p.expanded(control)?.coefficients().iter(), control)?;
    Ok((Poly::new(numerators), common))
}

/// The terms of `numerator`/`denominator`.
pub fn terms(numerator: &GaussPoly, denominator: &Nat, control: &Control) -> Result<Vec<Term>> {
    let reduce = |n: &Int| Ratio::from_parts(n.clone(), denominator.clone());
    let term = |(power, c): (usize, &Gaussian<Int>)| {
        control.check()?;
        Ok(Term::new(c.map(reduce), power))
    };
    numerator.terms().map(term).collect()
}

/// The terms of `series`, from the expansions of its three nodes.
pub fn expand(
    series: &Series,
    [coefficients, argument, over]: [Polynomial; 3],
    control: &Control,
) -> Result<Vec<Term>> {
    let (c, common) = whole(&coefficients, control)?;
    let (powers, below) = series.basis.expand(c, series.degree, control)?;
    // With the argument a/d and `over` b/e, their quotient is ae/bd.
    let ((a, d), (b, e)) = (whole(&argument, control)?, whole(&over, control)?);
    let constant = |n: &Nat| GaussPoly::from_int(n.clone().into());
    let top = a.times(&constant(&e), control)?;
    let bottom = b.times(&constant(&d), control)?;
    let one = constant(&Nat::ONE);
    let is_variable = top.coefficients() == [Int::ZERO, Int::ONE].map(Gaussian::real);
    if is_variable && bottom == one && d.is_one() && e.is_one() {
        return terms(&powers, &(common * below), control);
    }
    // If both are polynomials in xˢ, so is the result, and the powers between need no room.
    let occurring = top.terms().chain(bottom.terms());
    let stride = occurring.map(|(k, _)| k as u64).fold(0, gcd).max(1) as usize;
    let (top, bottom) = (top.deflated(stride), bottom.deflated(stride));
    let lifted = powers.map(|c| Poly::new(vec![c.clone()]));
    let missing = bottom.power(series.degree - powers.degree(), control)?;
    let value = (lifted.value_at(&top, &bottom, control)?).times(&missing, control)?;
    terms(
        &value.inflated(stride),
        &(common * below * (d * e).pow(series.degree)),
        control,
    )
}

/// `expanded` with a rough copy of its series, if the argument of that is linear. The search takes
/// its first points from there.
pub fn remembered(
    expanded: Polynomial,
    series: &Series,
    coefficients: &Polynomial,
    argument: &[Term],
) -> Polynomial {
    let i = Extended::new(num_complex::Complex64::I, 0);
    let rough = |c: &Gaussian<Ratio>| Extended::from(&c.re) + Extended::from(&c.im) * i;
    let (offset, scale) = match argument {
        [scale @ Term { power: 1, .. }] => (Extended::ZERO, scale),
        [offset, scale @ Term { power: 1, .. }] => (rough(&offset.value), scale),
        _ => return expanded,
    };
    let Some((zeros, _)) = expanded.dense().terms().next() else {
        return expanded;
    };
    let mut coefficients: Vec<_> = coefficients
        .dense()
        .coefficients()
        .iter()
        .map(rough)
        .collect();
    if series.basis == Basis::Bernstein {
        coefficients.resize(series.degree + 1, Extended::ZERO);
    }
    let rough = aberth::Series {
        basis: series.basis,
        coefficients,
        offset,
        scale: rough(&scale.value),
        degree: expanded.degree(),
        zeros,
    };
    expanded.expanded_from(rough)
}
