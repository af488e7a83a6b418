//! Division and the Taylor shift modulo one prime, by a few products of power series.

use super::Field;
use crate::control::Control;
use crate::error::Result;

impl Field {
    /// The first `length` coefficients of −a·b.
    fn negated_product(
        self,
        ab: [&[f64]; 2],
        length: usize,
        control: &Control,
    ) -> Result<Vec<f64>> {
        let cut = ab.map(|series| &series[..length.min(series.len())]);
        let mut product = self.minus_product(Vec::new(), cut, control)?;
        product.resize(length, 0.0);
        Ok(product)
    }

    /// The first `length` ≥ 1 coefficients of −1/g, where g(0) ≠ 0, by Newton's method.
    ///
    /// If −gh = 1 + zᵏe, then −g·(h − zᵏhe) = 1 − z²ᵏe².
    fn negated_reciprocal(self, g: &[f64], length: usize, control: &Control) -> Result<Vec<f64>> {
        if length == 1 {
            return Ok(vec![-self.inverse(g[0])]);
        }
        let known = length.div_ceil(2);
        let mut h = self.negated_reciprocal(g, known, control)?;
        let miss = self.negated_product([g, &h], length, control)?;
        h.extend(self.negated_product([&h, &miss[known..]], length - known, control)?);
        Ok(h)
    }

    /// As [`divided`](Self::divided), for an `f` at least as long as `g`. It may have leading zeros,
    /// and the quotient then has as many.
    ///
    /// Read from the top down, f = qg + r says that q is the start of the series f/g.
    pub(super) fn divided_as_series(
        self,
        f: &[f64],
        g: &[f64],
        control: &Control,
    ) -> Result<(Vec<f64>, Vec<f64>)> {
        let (degree, length) = (g.len() - 1, f.len() + 1 - g.len());
        let top = |p: &[f64]| Vec::from_iter(p.iter().rev().take(length).copied());
        let reciprocal = self.negated_reciprocal(&top(g), length, control)?;
        let mut quotient = self.negated_product([&top(f), &reciprocal], length, control)?;
        quotient.reverse();
        let mut low = self.negated_product([&quotient, g], degree, control)?;
        low.iter_mut().for_each(|c| *c = -*c);
        Ok((quotient, self.difference(f[..degree].to_vec(), &low)))
    }

    /// As [`shifted`](Self::shifted), for a non-zero `f`.
    ///
    /// The new k!·cₖ is Σ (k + j)!·fₖ₊ⱼ · byʲ/j!, which is one product (Aho, Steiglitz and Ullman,
    /// 1975). The prime is above the degree, so the factorials have inverses.
    pub(super) fn shifted_as_series(
        self,
        mut f: Vec<f64>,
        by: f64,
        control: &Control,
    ) -> Result<Vec<f64>> {
        let mut factorial = 1.0;
        for (k, c) in f.iter_mut().enumerate().skip(1) {
            factorial = self.reduce(factorial * k as f64);
            *c = self.reduce(*c * factorial);
        }
        let mut inverses = vec![self.inverse(factorial); f.len()];
        for k in (1..f.len()).rev() {
            inverses[k - 1] = self.reduce(inverses[k] * k as f64);
        }
        let powers = std::iter::successors(Some(-1.0), |power| Some(self.reduce(power * by)));
        let over_factorial = |(c, inverse): (f64, &f64)| self.reduce(c * inverse);
        let negated_exp = Vec::from_iter(powers.zip(&inverses).map(over_factorial));
        f.reverse();
        let sums = self.negated_product([&f, &negated_exp], f.len(), control)?;
        let ascending = sums.into_iter().rev();
        Ok(ascending.zip(&inverses).map(over_factorial).collect())
    }
}
