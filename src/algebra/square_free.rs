//! The split into factors without repeated roots.

use super::modular::{Field, Image, lift};
use super::rational::rational_roots;
use super::{GaussPoly, Poly, Ring, are_proportional, check_total, screen};
use crate::control::Control;
use crate::error::Result;
use crate::number::int::{Int, Ratio};
use crate::number::lanes::Width;

/// A polynomial of degree at least 1 without repeated roots. Only the split makes one.
#[derive(Clone, Debug)]
pub struct SquareFree(GaussPoly);

impl std::ops::Deref for SquareFree {
    type Target = GaussPoly;
    fn deref(&self) -> &GaussPoly {
        &self.0
    }
}

impl SquareFree {
    /// Rational roots that are cheap to find, and the factor with the other roots if there are any.
    /// Some or all may be left in it, and a polynomial that is not real is left whole.
    pub fn split_off_rational_roots(self, control: &Control) -> Result<(Vec<Ratio>, Option<Self>)> {
        let found = match self.is_real() {
            true => rational_roots(&self, control)?,
            false => None,
        };
        Ok(match found {
            Some((roots, rest)) => (roots, (rest.degree() > 0).then(|| Self(rest.into()))),
            None => (Vec::new(), Some(self)),
        })
    }
}

/// Coprime factors of the non-zero `f` and their multiplicities, up to a constant.
/// A root at zero has the factor z to itself, and a real `f` has real factors.
pub fn square_free_factors(f: GaussPoly, control: &Control) -> Result<Vec<(SquareFree, usize)>> {
    square_free_factors_unless(f, |_| Ok(false), control)
}

/// The same, but `is_proven` is first shown the g for which f = zʲ·g(zᵏ). It may say yes only if it has
/// proven g square-free.
pub fn square_free_factors_unless(
    f: GaussPoly,
    is_proven: impl FnOnce(&GaussPoly) -> Result<bool>,
    control: &Control,
) -> Result<Vec<(SquareFree, usize)>> {
    let degree = f.degree();
    let (zeros, f) = f.without_zero_roots();
    let mut factors = Vec::new();
    if zeros > 0 {
        let z = Poly::new(vec![Int::ZERO, Int::ONE]);
        factors.push((SquareFree(z.into()), zeros));
    }
    if f.degree() == 0 {
        return Ok(factors);
    }
    // Away from zero, the k-th roots of distinct numbers are distinct.
    let stride = f.stride();
    let f = f.deflated(stride);
    let mut keep = |(factor, multiplicity): (GaussPoly, usize)| {
        factors.push((SquareFree(factor.inflated(stride)), multiplicity));
    };
    if f.degree() == 1
        || is_proven(&f)?
        || screen::proves_square_free(&f, Width::chosen(), control)?
    {
        keep((f, 1));
    } else {
        split(&f, control)?.into_iter().for_each(keep);
    }
    check_total(factors.iter().map(|(f, k)| f.degree() * k).sum(), degree)?;
    Ok(factors)
}

/// Splits `f` modulo primes and lifts the factors, which are far smaller than gcd(f, f′).
///
/// The factors are accepted once they multiply back to `f`. They are then square-free and coprime,
/// because they are so modulo a prime that keeps their degrees.
fn split(f: &GaussPoly, control: &Control) -> Result<Vec<(GaussPoly, usize)>> {
    lift(
        [f],
        f.is_real(),
        |field, [f]| yun(field, f, control),
        |factors| {
            if factors.is_empty() {
                return Ok(Some(vec![(f.clone(), 1)]));
            }
            let product = multiplied_out(&factors, control)?;
            Ok(are_proportional(&product, f, control)?.then_some(factors))
        },
        control,
    )
}

/// Yun's algorithm (1976), which holds because the prime is above the degree. It gives no factors
/// where nothing is repeated, as that needs no lifting.
fn yun(field: Field, f: Vec<f64>, control: &Control) -> Result<Image> {
    let slope = field.derivative(&f);
    let repeated = field.gcd(f.clone(), slope.clone(), control)?;
    let mut image = Image {
        excess: repeated.len() - 1,
        factors: Vec::new(),
    };
    if image.excess == 0 {
        return Ok(image);
    }
    // With f = ∏ fₖᵏ, `rest` is ∏ fₖ over k ≥ m, and `weighted` is rest · Σ (k − m + 1)·fₖ′/fₖ.
    let mut rest = field.divided(f, &repeated, control)?.0;
    let mut weighted = field.divided(slope, &repeated, control)?.0;
    let mut multiplicity = 0;
    while rest.len() > 1 {
        control.check()?;
        multiplicity += 1;
        weighted = field.difference(weighted, &field.derivative(&rest));
        let factor = field.gcd(rest.clone(), weighted.clone(), control)?;
        if factor.len() > 1 {
            rest = field.divided(rest, &factor, control)?.0;
            weighted = field.divided(weighted, &factor, control)?.0;
            image.factors.push((factor, multiplicity));
        }
    }
    Ok(image)
}

/// ∏ factorᵏ, with the squarings shared.
fn multiplied_out(factors: &[(GaussPoly, usize)], control: &Control) -> Result<GaussPoly> {
    let highest = factors.iter().map(|factor| factor.1).max().unwrap_or(1);
    let mut product = GaussPoly::from_int(Int::ONE);
    for bit in (0..=highest.ilog2()).rev() {
        product = product.product(&product, control)?;
        for (factor, _) in factors.iter().filter(|(_, k)| k >> bit & 1 == 1) {
            product = product.product(factor, control)?;
        }
    }
    Ok(product)
}
