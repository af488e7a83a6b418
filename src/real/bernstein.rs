//! A polynomial on an interval in the Bernstein basis, with coefficients known to a proven error.
//!
//! With x = low + t·width, f = Σ bᵢ·C(n,i)·tⁱ(1−t)ⁿ⁻ⁱ. By Descartes' rule the changes of sign in
//! the bᵢ exceed the roots inside the interval by an even number.

use super::casteljau::{LIMB, Limbs};
use super::value::{Growth, bits_of};
use crate::algebra::{IntPoly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Int};
use crate::number::lanes::Width;

/// From `low` ≥ 0 to low + 2^width.
#[derive(Clone, Debug)]
pub struct Span {
    pub low: Dyadic,
    pub width: i64,
}

impl Span {
    /// The point a fraction `t` of the way along.
    pub fn at(&self, t: Dyadic) -> Dyadic {
        &self.low + &t.scaled(self.width)
    }

    pub fn high(&self) -> Dyadic {
        self.at(Int::ONE.into())
    }
}

/// The leading bits of a coefficient: fraction · 2^(42·limbs) units.
#[derive(Clone, Copy, Debug)]
pub struct Leading {
    pub fraction: f64,
    pub limbs: usize,
}

/// Each bᵢ is within `error` of its entry, both in units of 2^unit.
#[derive(Clone, Debug)]
pub struct Bernstein {
    entries: Limbs,
    unit: i64,
    error: u64,
    leading: Vec<Leading>,
}

impl Bernstein {
    fn new(entries: Limbs, unit: i64, error: u64) -> Self {
        let radix = (1u64 << LIMB) as f64;
        let leading = (0..entries.len()).map(|index| {
            let limbs = entries.limbs(index);
            let top = &limbs[limbs.len().saturating_sub(3)..];
            let fraction = top
                .iter()
                .fold(0.0, |sum, limb| (sum + *limb as f64) / radix);
            let limbs = limbs.len();
            Leading { fraction, limbs }
        });
        Self {
            leading: leading.collect(),
            entries,
            unit,
            error,
        }
    }

    /// Expands `f` on `span`, in units of 2^unit.
    ///
    /// If f = Σ cₖtᵏ then bᵢ = Σ C(i,k)·cₖ/C(n,k), which is 2ⁱ times the left edge of the triangle
    /// on the cₖ/C(n,k). The weights C(i,k)/C(n,k) are at most 1, so the errors of the cₖ only add.
    pub fn expand(f: &IntPoly, span: &Span, unit: i64, control: &Control) -> Result<Self> {
        let n = f.degree();
        let mut divided = vec![Int::ZERO; n + 1];
        let mut binomial = Int::ONE;
        for (k, c) in taylor(f, span, unit, control)?.iter().enumerate() {
            control.check()?;
            divided[k] = c.floor_in(unit - n as i64) / &binomial;
            binomial = binomial * (n - k) / (k + 1);
        }
        let (edge, _, rounding) = Limbs::new(&divided).edges(Width::chosen(), control)?;
        let entries: Vec<Int> = (0..=n).map(|i| edge.get(i) >> (n - i)).collect();
        // One unit from the cₖ, two from the quotients, and one from the last shift.
        Ok(Self::new(Limbs::new(&entries), unit, rounding + 4))
    }

    /// The same polynomial on the two halves of the interval.
    pub fn halves(self, control: &Control) -> Result<[Self; 2]> {
        let (left, right, rounding) = self.entries.edges(Width::chosen(), control)?;
        Ok([left, right].map(|entries| Self::new(entries, self.unit, self.error + rounding)))
    }

    /// Drops what is more than `margin` bits below the smallest coefficient.
    pub fn shorten(&mut self, margin: i64) {
        let lengths = self.leading.iter().map(|b| b.limbs);
        let (shortest, longest) = (lengths.clone().min(), lengths.max());
        let spare = shortest
            .unwrap_or(0)
            .saturating_sub((margin / LIMB) as usize + 2);
        let dropped = self.entries.shorten(longest.unwrap_or(0), spare);
        if dropped > 0 {
            self.unit += dropped as i64 * LIMB;
            self.error = (self.error >> LIMB) + 2;
            self.leading.iter_mut().for_each(|b| b.limbs -= dropped);
        }
    }

    pub fn degree(&self) -> usize {
        self.leading.len() - 1
    }

    /// About the bits in the longest entry.
    pub fn bits(&self) -> i64 {
        self.leading.iter().map(|b| b.limbs).max().unwrap_or(0) as i64 * LIMB
    }

    pub fn unit(&self) -> i64 {
        self.unit
    }

    pub fn leading(&self) -> &[Leading] {
        &self.leading
    }

    /// The entry for bᵢ, in units.
    pub fn entry(&self, index: usize) -> Int {
        self.entries.get(index)
    }

    /// The sign of bᵢ, if the error leaves no doubt of it.
    pub fn sign(&self, index: usize) -> Option<i32> {
        let Leading { fraction, limbs } = self.leading[index];
        let radix = (1u64 << LIMB) as f64;
        // Three limbs are over 2⁸², and two are exact to 2⁻⁵⁰, which the doubled error covers.
        let certain = limbs > 2
            || fraction.abs() * [0.0, radix, radix * radix][limbs] > 2.0 * self.error as f64;
        certain.then_some(if fraction < 0.0 { -1 } else { 1 })
    }

    /// A bound on the error of each coefficient.
    #[cfg(test)]
    pub fn error(&self) -> Dyadic {
        Dyadic::new(self.error.into(), self.unit)
    }
}

/// The first coefficients of f(low + t·width) in t. Their errors and the rest add to under 2^unit.
///
/// This is Horner's rule on polynomials in t. A step multiplies the sum of the errors by at most
/// low + width, and adds at most two units for each coefficient: one floored and one dropped.
fn taylor(f: &IntPoly, span: &Span, unit: i64, control: &Control) -> Result<Vec<Dyadic>> {
    let terms = f.coefficients().iter().enumerate();
    if span.low.is_zero() {
        let terms = terms.map(|(k, c)| Dyadic::new(c.clone(), k as i64 * span.width));
        return Ok(terms.collect());
    }
    let growth = Growth::of(&span.high());
    let floor = unit - 2 * bits_of(f.degree() + 1) - 1;
    let mut series: Vec<Dyadic> = Vec::new();
    for (power, c) in terms.rev() {
        control.check()?;
        let unit = floor - growth.power(power);
        let mut below = Dyadic::from(c.clone());
        for old in &mut series {
            let product = old.mantissa.times(&span.low.mantissa, control)?;
            let new = Dyadic::new(product, old.exponent + span.low.exponent) + below;
            below = std::mem::replace(old, new.floor(unit)).scaled(span.width);
        }
        series.push(below.floor(unit));
        let negligible = |c: &mut Dyadic| c.exponent <= unit && int::bits(&c.mantissa) <= 1;
        while series.pop_if(negligible).is_some() {}
    }
    Ok(series)
}
