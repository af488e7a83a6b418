//! Sums, derivatives, changes of variable and exact values.

use super::{GaussPoly, Poly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Gcd, Int, Nat, Sign, UnsignedAbs};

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

    pub fn derivative(&self, control: &Control) -> Result<Self> {
        let terms = self.coefficients().iter().enumerate().skip(1);
        let terms = terms.map(|(power, c)| c.times(&T::from_int(power.into()), control));
        Ok(Self::new(terms.collect::<Result<_>>()?))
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

impl GaussPoly {
    /// The least multiple over ℚ(i) whose leading coefficient is a positive integer. For a real
    /// polynomial that is the primitive part, and no polynomial needs a gcd of Gaussian integers.
    pub fn normalized(self, control: &Control) -> Result<Self> {
        if self.is_zero() {
            return Ok(self);
        }
        let turned = match self.leading() {
            leading if leading.is_real() => self,
            leading => self.scaled(&leading.conj(), control)?,
        };
        let parts = turned.coefficients().iter().flat_map(|c| [&c.re, &c.im]);
        let content = content(parts, control)? * turned.leading().re.sign();
        if content.is_one() {
            return Ok(turned);
        }
        let divided = turned.coefficients().iter().map(|c| {
            control.check()?;
            Ok(Gaussian::map(c, |part| part / &content))
        });
        Ok(Self::new(divided.collect::<Result<_>>()?))
    }
}

/// The gcd of `numbers`, begun at the shortest, where it is cheapest.
fn content<'a>(numbers: impl Iterator<Item = &'a Int> + Clone, control: &Control) -> Result<Int> {
    let numbers = numbers.filter(|n| !n.is_zero());
    let shortest = numbers.clone().min_by_key(|n| n.as_sign_words().1.len());
    let mut content = shortest.map_or(Nat::ONE, |n| n.unsigned_abs());
    for n in numbers {
        if content.is_one() {
            break;
        }
        control.check()?;
        content = content.gcd(n);
    }
    Ok(Int::from_parts(Sign::Positive, content))
}
