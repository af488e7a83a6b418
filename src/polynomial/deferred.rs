//! A polynomial whose coefficients are dear to work out, kept as it was written until they are needed.
//!
//! Its roots mostly do not need them: those of a product are the roots of its factors, and those of a
//! polynomial with very long numbers follow from their first digits.

use std::sync::{Arc, OnceLock};

use super::background::in_background;
use super::numerals::Numerals;
use super::sparse::{self, Term};
use super::{Coefficients, denominator};
use crate::algebra::{GaussPoly, Poly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};

/// Its expansion is within the limits, and is not zero.
pub struct Deferred {
    pub written: Written,
    pub degree: usize,
    expansion: OnceLock<Coefficients>,
}

pub enum Written {
    /// Factors that are not zero, each with a positive exponent.
    Product(Vec<(Coefficients, usize)>),
    Numerals(Numerals),
}

impl Deferred {
    pub fn new(written: Written) -> Self {
        let degree = match &written {
            Written::Product(factors) => factors.iter().map(|(f, k)| f.degree() * k).sum(),
            Written::Numerals(numerals) => numerals.degree(),
        };
        Self {
            written,
            degree,
            expansion: OnceLock::new(),
        }
    }

    /// Whether no imaginary number is written in it.
    pub fn looks_real(&self) -> bool {
        match &self.written {
            Written::Product(factors) => {
                let mut all = factors.iter().flat_map(|(f, _)| f.coefficients());
                all.all(Gaussian::is_real)
            }
            Written::Numerals(numerals) => numerals.looks_real(),
        }
    }

    /// The coefficients, which are worked out once. Only a stop makes this fail.
    pub fn expanded<'a>(self: &'a Arc<Self>, control: &Control) -> Result<&'a Coefficients> {
        if let Some(expansion) = self.expansion.get() {
            return Ok(expansion);
        }
        let own = Arc::clone(self);
        let terms = in_background("expanding", control, move |control| own.terms(control))?;
        Ok(self
            .expansion
            .get_or_init(|| sparse::dense(terms).into_dense()))
    }

    fn terms(&self, control: &Control) -> Result<Vec<Term>> {
        match &self.written {
            Written::Product(factors) => {
                let power =
                    |(f, k): &(_, usize)| sparse::power(sparse::terms(f), *k as i64, control);
                sparse::product(factors.iter().map(power), control)
            }
            Written::Numerals(numerals) => numerals.terms(control),
        }
    }

    /// The coefficients of the `count` highest powers, from the highest down, or none unless those are
    /// quicker to find than all. Zeros at their end are left out.
    pub fn highest(&self, count: usize, control: &Control) -> Result<Vec<Gaussian<Ratio>>> {
        let (Written::Product(factors), None) = (&self.written, self.expansion.get()) else {
            return Ok(Vec::new());
        };
        // Read from the top down, each factor is a power series over a denominator.
        let times = |(f, a): &(GaussPoly, Int), (g, b): &(GaussPoly, Int)| {
            let mut product = f.product(g, control)?.into_coefficients();
            product.truncate(count);
            Ok((Poly::new(product), a.times(b, control)?))
        };
        let power = |(f, k): &(Coefficients, usize)| {
            let (top, below) =
                denominator::clear(f.coefficients().iter().rev().take(count), control)?;
            let base = (Poly::new(top), Int::from(below));
            (0..k.ilog2())
                .rev()
                .try_fold(base.clone(), |power, bit| match k >> bit & 1 {
                    0 => times(&power, &power),
                    _ => times(&times(&power, &power)?, &base),
                })
        };
        let product = sparse::balanced(factors.iter().map(power), |a, b| times(&a, &b))?;
        Ok(product.map_or_else(Vec::new, |(top, below)| {
            let reduce = |n: &Int| Ratio::from_parts_signed(n.clone(), below.clone());
            top.coefficients().iter().map(|c| c.map(reduce)).collect()
        }))
    }
}
