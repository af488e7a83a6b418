//! One term of a polynomial.

use std::mem;

use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, BitTest, Ratio};

/// value · xᵖᵒʷᵉʳ.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    pub value: Gaussian<Ratio>,
    pub power: usize,
}

impl Term {
    pub fn new(value: Gaussian<Ratio>, power: usize) -> Self {
        Self { value, power }
    }

    #[inline]
    pub fn bits(&self) -> u64 {
        let bits = |r: &Ratio| int::bits(r.numerator()) as u64 + r.denominator().bit_len() as u64;
        let Gaussian { re, im } = &self.value;
        bits(re) + if im.is_zero() { 1 } else { bits(im) }
    }

    pub fn bytes(&self) -> u64 {
        mem::size_of::<Self>() as u64 + self.bits() / 8
    }

    #[inline]
    pub fn is_monic(&self) -> bool {
        self.value.re.is_one() && self.value.im.is_zero()
    }

    pub fn add(&mut self, other: &Self) {
        let (Gaussian { re, im }, other) = (&mut self.value, &other.value);
        for (part, more) in [(re, &other.re), (im, &other.im)] {
            if part.is_zero() {
                part.clone_from(more);
            } else if !more.is_zero() {
                *part += more;
            }
        }
    }

    #[inline]
    pub fn multiply(&mut self, other: &Self) {
        self.power += other.power;
        if other.is_monic() {
            return;
        }
        let Gaussian { re, im } = &mut self.value;
        match (im.is_zero(), &other.value) {
            (true, by) if by.im.is_zero() => *re *= &by.re,
            (true, by) if by.re.is_zero() && by.im.is_one() => mem::swap(re, im),
            _ => self.value = &self.value * &other.value,
        }
    }

    /// The reciprocal of a constant.
    pub fn inverse(&self) -> Result<Self> {
        let Gaussian { re, im } = &self.value;
        let value = match (re.is_zero(), im.is_zero()) {
            (true, true) => return Err(division_by_zero()),
            (false, true) => Gaussian::real(Ratio::ONE / re),
            _ => {
                let norm = self.value.norm();
                Gaussian::new(re / &norm, -(im / &norm))
            }
        };
        Ok(Self::new(value, 0))
    }
}

pub fn division_by_zero() -> Error {
    Error::input("division by zero")
}
