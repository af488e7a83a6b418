//! The minimal polynomial μ, guessed modulo primes and then proven.
//!
//! Modulo a prime, the least polynomial that annuls a vector divides the image of μ, so a guess g
//! of its degree has at most the degree of μ. If g(A) = 0 as well, g is a multiple of μ, and so is
//! μ. It is enough that g(A) annuls vectors whose products with the powers of A span the space, and
//! vectors that do so modulo a prime do so over the fractions.

use super::Matrix;
use super::hessenberg::{Blocks, blocks};
use super::residues::Digits;
use crate::algebra::modular::{Field, Image, lift, out_of_primes};
use crate::algebra::{GaussPoly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::number::lanes::Width;
use crate::polynomial::denominator;

impl Matrix {
    /// A multiple of μ with whole coefficients, given one of the characteristic polynomial.
    pub fn minimal(&self, characteristic: &GaussPoly, control: &Control) -> Result<GaussPoly> {
        let (n, digits, width) = (self.order(), Digits::new(self), Width::chosen());
        let process = |field: Field, vector: Option<&[f64]>| -> Result<Option<Blocks>> {
            let image = digits.image((field, width), &digits.batch(&[field], control)?, 0);
            let run = |(image, _)| blocks((field, width), image, n, vector, control);
            image.map(run).transpose()
        };
        let mut tries = Field::all().filter_map(|field| process(field, None).transpose());
        let starts = tries.next().ok_or_else(out_of_primes)??.starts;
        let image = |field: Field, _| {
            let found = process(field, Some(&scattered(field, n)))?;
            let factor = found.map(|found| (found.polynomial, 1));
            Ok(Image {
                excess: n + 1 - factor.as_ref().map_or(0, |(g, _)| g.len()),
                factors: Vec::from_iter(factor),
            })
        };
        let accept = |mut factors: Vec<(GaussPoly, usize)>| match factors.pop() {
            Some((g, _)) if g.degree() == n || self.is_annulled(&g, &starts, control)? => {
                Ok(Some(g))
            }
            _ => Ok(None),
        };
        lift([characteristic], self.is_real(), image, accept, control)
    }

    /// Whether these rows of g(A) are zero, in exact arithmetic.
    fn is_annulled(&self, g: &GaussPoly, rows: &[usize], control: &Control) -> Result<bool> {
        // With a common denominator d, the matrix dA is whole, and dᵐ·g(x/d) annuls it.
        let inverse = |d: &Int| Gaussian::real(Ratio::from_parts_signed(Int::ONE, d.clone()));
        let inverses: Vec<_> = self.denominators.iter().map(inverse).collect();
        let (scales, common) = denominator::clear(inverses.iter(), control)?;
        let g = (g.clone()).with_roots_times(&Gaussian::real(common.into()), control)?;
        let n = self.order();
        let is_zero = |row: usize| {
            let mut vector = vec![Gaussian::<Int>::default(); n];
            for coefficient in g.coefficients().iter().rev() {
                control.check()?;
                let mut next = vec![Gaussian::<Int>::default(); n];
                for ((weight, scale), (entries, _)) in vector.iter().zip(&scales).zip(self.rows()) {
                    if weight.is_zero() {
                        continue;
                    }
                    let weight = weight.times(scale, control)?;
                    for (sum, entry) in next.iter_mut().zip(entries).filter(|(_, e)| !e.is_zero()) {
                        sum.add(&weight.times(entry, control)?);
                    }
                }
                next[row].add(coefficient);
                vector = next;
            }
            Ok(vector.iter().all(Gaussian::is_zero))
        };
        let nanos = 10 * (rows.len() * g.degree()) as u64 * (n * n) as u64;
        Ok(!control.map(rows.to_vec(), nanos, is_zero)?.contains(&false))
    }
}

/// A vector that starts with a one, has no pattern, and differs from prime to prime.
fn scattered(field: Field, length: usize) -> Vec<f64> {
    let mut state = field.prime();
    let rest = std::iter::repeat_with(|| {
        state = (state ^ state >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        field.reduce((state >> 32) as f64)
    });
    std::iter::once(1.0).chain(rest).take(length).collect()
}
