//! The characteristic polynomial, from its images modulo primes.
//!
//! # The bound
//!
//! Let row k of A be bₖ/dₖ with whole bₖ and dₖ. Then F(x) = det(xD − B) = ∏ dₖ · det(x − A) has whole
//! coefficients. By Cauchy's inequality none is larger than the greatest |F| on the unit circle,
//! which by Hadamard's is at most H = ∏ (dₖ + ‖bₖ‖). So primes whose product passes 2H determine F.

use super::Matrix;
use super::hessenberg::blocks;
use super::residues::Digits;
use crate::algebra::modular::{Field, Moduli, out_of_primes};
use crate::algebra::{GaussPoly, Poly, check_total};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;

impl Matrix {
    /// At least H.
    pub(super) fn height(&self) -> Magnitude {
        let above = |n: &Gaussian<Int>| Extended::from(n).above();
        let row = |(entries, denominator): (&[Gaussian<Int>], &Int)| {
            let squares = entries.iter().map(|entry| above(entry) * above(entry));
            above(&Gaussian::real(denominator.clone())) + squares.sum::<Magnitude>().sqrt()
        };
        self.rows()
            .map(row)
            .fold(Magnitude::ONE, |all, row| all * row)
    }

    /// F.
    pub(super) fn whole_characteristic(
        &self,
        width: Width,
        control: &Control,
    ) -> Result<GaussPoly> {
        let (n, digits, real) = (self.order(), Digits::new(self), self.is_real());
        let target = self.height().scaled(1);
        let tally = control.tally(
            "expanding the determinant",
            target.exponent() as usize / 26 + 1,
        );
        let (mut fields, mut used, mut images) = (Field::all(), Vec::new(), Vec::new());
        // At most the product of the primes that are used. Each round takes new ones, or fails.
        let mut modulus = Magnitude::ONE;
        while modulus <= target {
            let wanted = (target.exponent() - modulus.exponent()) as usize / 26 + 1;
            let primes: Vec<_> = fields.by_ref().take(wanted.min(digits.room())).collect();
            if primes.is_empty() {
                return Err(out_of_primes());
            }
            let batch = digits.batch(&primes, control)?;
            let under = |field: Field, index| -> Result<Option<Vec<f64>>> {
                let Some((image, leading)) = digits.image((field, width), &batch, index) else {
                    return Ok(None);
                };
                let monic = blocks((field, width), image, n, None, control)?.polynomial;
                Ok(Some(
                    monic.iter().map(|c| field.reduce(c * leading)).collect(),
                ))
            };
            let nanos = primes.len() as u64 * (n as u64 + 10).pow(3) / 8;
            let found = control.map(
                primes.iter().zip(0..).collect(),
                nanos,
                |(&field, index)| {
                    let first = under(field, index)?;
                    let second = match real {
                        true => first.clone(),
                        false => under(field.conjugate(), index)?,
                    };
                    tally();
                    Ok(first.zip(second).map(|(a, b)| (field, field.parts(&a, &b))))
                },
            )?;
            for (field, image) in found.into_iter().flatten() {
                modulus = modulus.mul_down(Magnitude::new(field.prime() as f64, 0));
                used.push(field);
                images.push(image);
            }
        }
        let moduli = Moduli::new(&used, control)?;
        let nanos = 200 * (n * used.len()) as u64;
        let coefficients = control.map((0..=n).collect(), nanos, |power| {
            let residues: Vec<_> = images.iter().map(|image| image[power].clone()).collect();
            moduli.combine_parts(&residues, control)
        })?;
        let whole = Poly::new(coefficients);
        check_total(whole.degree(), n).map(|()| whole)
    }
}
