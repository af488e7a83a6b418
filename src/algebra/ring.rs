//! What a coefficient must be able to do: an integer, a Gaussian integer, or a polynomial in turn.

use super::{GaussPoly, IntPoly};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Abs, DivRemEuclid, Int};
use crate::number::long;

/// A commutative ring without zero divisors. `default` is its zero.
pub trait Ring: Clone + Default + PartialEq {
    fn from_int(n: Int) -> Self;
    fn add(&mut self, other: &Self);
    fn subtract(&mut self, other: &Self);
    fn times(&self, other: &Self, control: &Control) -> Result<Self>;
    /// The quotient by a non-zero `divisor`, if the ring has it.
    fn over(&self, divisor: &Self, control: &Control) -> Result<Option<Self>>;

    fn power(&self, exponent: usize, control: &Control) -> Result<Self> {
        let Some(top) = exponent.checked_ilog2() else {
            return Ok(Self::from_int(Int::ONE));
        };
        let mut power = self.clone();
        for bit in (0..top).rev() {
            power = power.times(&power, control)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(self, control)?;
            }
        }
        Ok(power)
    }
}

/// Operands of more words than this take long enough to be worth a look at the clock.
const LONG: usize = 64;

impl Ring for Int {
    fn from_int(n: Int) -> Self {
        n
    }

    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn subtract(&mut self, other: &Self) {
        *self -= other;
    }

    #[inline]
    fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        if self.as_sign_words().1.len() + other.as_sign_words().1.len() > LONG {
            control.check()?;
        }
        Ok(long::product(self, other))
    }

    fn over(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        let (quotient, rest) = divided(self, &divisor.abs(), control)?;
        Ok(rest.is_zero().then(|| quotient * divisor.sign()))
    }
}

/// The floor of `n` over a positive `divisor`, and the remainder.
pub(super) fn divided(n: &Int, divisor: &Int, control: &Control) -> Result<(Int, Int)> {
    if n.as_sign_words().1.len() > LONG {
        control.check()?;
    }
    if divisor.as_sign_words().1.len() < 16 * LONG {
        let (quotient, rest) = n.div_rem_euclid(divisor);
        return Ok((quotient, rest.into()));
    }
    let quotient = long::div_floor(n.clone(), divisor);
    let rest = n - quotient.times(divisor, control)?;
    Ok((quotient, rest))
}

impl Ring for Gaussian<Int> {
    fn from_int(n: Int) -> Self {
        Self::real(n)
    }

    fn add(&mut self, other: &Self) {
        self.re += &other.re;
        self.im += &other.im;
    }

    fn subtract(&mut self, other: &Self) {
        self.re -= &other.re;
        self.im -= &other.im;
    }

    #[inline]
    fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        let mut product = Self::new(
            self.re.times(&other.re, control)?,
            self.im.times(&other.re, control)?,
        );
        if !other.im.is_zero() {
            product.re -= self.im.times(&other.im, control)?;
            product.im += self.re.times(&other.im, control)?;
        }
        Ok(product)
    }

    fn over(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        if !divisor.is_real() {
            let numerator = self.times(&divisor.conj(), control)?;
            return numerator.over(&Self::real(divisor.norm()), control);
        }
        let re = self.re.over(&divisor.re, control)?;
        let im = self.im.over(&divisor.re, control)?;
        Ok(re.zip(im).map(|(re, im)| Self::new(re, im)))
    }
}

impl Ring for IntPoly {
    fn from_int(n: Int) -> Self {
        Self::new(vec![n])
    }

    fn add(&mut self, other: &Self) {
        *self = std::mem::take(self).plus(other);
    }

    fn subtract(&mut self, other: &Self) {
        *self = std::mem::take(self).minus(other);
    }

    fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        self.product(other, control)
    }

    fn over(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        self.packed_quotient(divisor, control)
    }
}

impl Ring for GaussPoly {
    fn from_int(n: Int) -> Self {
        Self::new(vec![Gaussian::real(n)])
    }

    fn add(&mut self, other: &Self) {
        *self = std::mem::take(self).plus(other);
    }

    fn subtract(&mut self, other: &Self) {
        *self = std::mem::take(self).minus(other);
    }

    fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        self.product(other, control)
    }

    fn over(&self, divisor: &Self, control: &Control) -> Result<Option<Self>> {
        self.exact_quotient(divisor, control)
    }
}
