//! Square matrices with exact entries, and the polynomials whose roots are their eigenvalues.

mod characteristic;
mod eigenvectors;
mod hessenberg;
mod minimal;
mod residues;
#[cfg(test)]
mod tests;

pub use eigenvectors::eigenvectors;

use crate::algebra::Poly;
use crate::algebra::modular::out_of_primes;
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Ratio};
use crate::number::lanes::Width;
use crate::polynomial::{Polynomial, denominator};

/// A square matrix of order 1 or more, with each row over its least common denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Matrix {
    /// Row after row.
    numerators: Vec<Gaussian<Int>>,
    denominators: Vec<Int>,
}

impl Matrix {
    /// From the `order`² entries, row after row.
    pub fn new(entries: &[Gaussian<Ratio>], order: usize, control: &Control) -> Result<Self> {
        let (mut numerators, mut denominators) = (Vec::with_capacity(entries.len()), Vec::new());
        let mut bits = 0;
        for row in entries.chunks(order) {
            let (whole, common) = denominator::clear(row.iter(), control)?;
            let common = Int::from(common);
            bits += int::bits(&common);
            Self::check_size(order, bits as f64)?;
            numerators.extend(whole);
            denominators.push(common);
        }
        Ok(Self {
            numerators,
            denominators,
        })
    }

    /// Fails if a characteristic polynomial of this degree is past a limit when its coefficients
    /// have these many bits.
    pub fn check_size(order: usize, bits: f64) -> Result<()> {
        /// A little less than all the primes have together.
        const MOST_BITS: f64 = 4.6e7;
        if (order + 1) as f64 * bits > 8.0 * limits::BYTES as f64 {
            Err(limits::past_bytes("the characteristic polynomial"))
        } else if bits > MOST_BITS {
            Err(out_of_primes())
        } else {
            Ok(())
        }
    }

    /// det(x − A).
    pub fn characteristic(&self, control: &Control) -> Result<Polynomial> {
        Self::check_size(self.order(), self.height().log2())?;
        let whole = self.whole_characteristic(Width::chosen(), control)?;
        let leading = &whole.leading().re;
        let monic = whole.coefficients().iter().map(|c| {
            control.check()?;
            Ok(c.map(|part| Ratio::from_parts_signed(part.clone(), leading.clone())))
        });
        Ok(Polynomial::new(Poly::new(monic.collect::<Result<_>>()?)))
    }

    fn order(&self) -> usize {
        self.denominators.len()
    }

    fn is_real(&self) -> bool {
        self.numerators.iter().all(Gaussian::is_real)
    }

    /// The numerators and the denominator of each row.
    fn rows(&self) -> impl Iterator<Item = (&[Gaussian<Int>], &Int)> {
        self.numerators.chunks(self.order()).zip(&self.denominators)
    }
}
