//! Sums, changes of variable and exact values.

use super::{Poly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::int::Int;

impl<T: Ring> Poly<T> {
    pub fn plus(self, other: &Self) -> Self {
        self.combined(other, T::add)
    }

    pub fn minus(self, other: &Self) -> Self {
        self.combined(other, T::subtract)
    }

    fn combined(self, other: &Self, operation: fn(&mut T, &T)) -> Self {
        let mut all = self.into_coefficients();
        all.resize_with(all.len().max(other.coefficients().len()), T::default);
        for (c, d) in all.iter_mut().zip(other.coefficients()) {
            operation(c, d);
        }
        Self::new(all)
    }

    pub fn scaled(&self, factor: &T, control: &Control) -> Result<Self> {
        let scaled = self.coefficients().iter().map(|c| c.times(factor, control));
        Ok(Self::new(scaled.collect::<Result<_>>()?))
    }

    /// self(−z).
    pub fn mirrored(&self) -> Self {
        let mut mirrored = self.coefficients().to_vec();
        for c in mirrored.iter_mut().skip(1).step_by(2) {
            let old = std::mem::take(c);
            c.subtract(&old);
        }
        Self::new(mirrored)
    }

    /// The Taylor shift self(z + by), by repeated synthetic division.
    pub fn shifted(self, by: &T, control: &Control) -> Result<Self> {
        if *by == T::default() {
            return Ok(self);
        }
        let degree = self.degree();
        let mut all = self.into_coefficients();
        for done in 0..degree {
            control.check()?;
            for power in (done..degree).rev() {
                let carried = all[power + 1].times(by, control)?;
                all[power].add(&carried);
            }
        }
        Ok(Self::new(all))
    }

    /// self(factor · z).
    pub fn stretched(self, factor: &T, control: &Control) -> Result<Self> {
        let mut all = self.into_coefficients();
        times_powers(all.iter_mut(), factor, control)?;
        Ok(Self::new(all))
    }

    /// divisorⁿ · self(z / divisor), whose roots are `divisor` times as large.
    pub fn with_roots_times(self, divisor: &T, control: &Control) -> Result<Self> {
        let mut all = self.into_coefficients();
        times_powers(all.iter_mut().rev(), divisor, control)?;
        Ok(Self::new(all))
    }

    /// denominatorⁿ · self(numerator / denominator), exactly.
    pub fn value_at(&self, numerator: &T, denominator: &T, control: &Control) -> Result<T> {
        if self.is_zero() {
            return Ok(T::default());
        }
        homogeneous_value(self.coefficients(), numerator, denominator, control)
    }
}

/// Multiplies the k-th item by factorᵏ.
fn times_powers<'a, T: Ring + 'a>(
    items: impl Iterator<Item = &'a mut T>,
    factor: &T,
    control: &Control,
) -> Result<()> {
    let mut power = T::from_int(Int::ONE);
    if *factor == power {
        return Ok(());
    }
    for c in items.skip(1) {
        power = power.times(factor, control)?;
        *c = c.times(&power, control)?;
    }
    Ok(())
}

/// Σ cₖ·aᵏ·bⁿ⁻ᵏ. Halving keeps the products balanced, so the time is near linear in the result.
fn homogeneous_value<T: Ring>(c: &[T], a: &T, b: &T, control: &Control) -> Result<T> {
    if let [only] = c {
        return Ok(only.clone());
    }
    let half = |part: &[T], base: &T| {
        let value = homogeneous_value(part, a, b, control)?;
        if value == T::default() {
            return Ok(value);
        }
        value.times(&base.power(c.len() - part.len(), control)?, control)
    };
    let (low, high) = c.split_at(c.len() / 2);
    let mut sum = half(low, b)?;
    sum.add(&half(high, a)?);
    Ok(sum)
}
