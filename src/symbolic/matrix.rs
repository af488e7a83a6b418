//! The characteristic polynomial of a matrix of constants: exactly, or in balls.
//!
//! # The bound
//!
//! Let the matrix be A + E, where A is exact and the rows of A and E have lengths up to aᵢ and eᵢ. The
//! coefficient of xⁿ⁻ᵏ is a sum of principal minors of order k. Each is linear in each row, so it
//! splits into determinants that take every row from A or from E, and Hadamard's inequality bounds
//! those. So the terms with j rows of E add up to at most the coefficient of sʲtᵏ in
//! ∏ (1 + (aᵢ + s·eᵢ)t). Those with one are known exactly: they are −Σ Eᵢⱼ·adj(x − A)ⱼᵢ.

use std::collections::BTreeSet;

use super::atoms::Algebra;
use super::form::{Form, Sum};
use super::values::Values;
use crate::certify::perturbed::{Blurred, Cloud, Weights};
use crate::control::Control;
use crate::error::Result;
use crate::matrix::{Matrix, eigenvectors};
use crate::number::ball::Ball;
use crate::number::elementary::Attempt;
use crate::number::gaussian::Gaussian;
use crate::number::magnitude::Magnitude;

/// The exact polynomial is worked out at once if that takes about this many products, or fewer.
const BRIEF_PRODUCTS: f64 = 3e5;
/// Up to this order, measured entries are followed through the adjugate, which takes n⁴ products.
const SHARP_ORDER: usize = 16;

/// A square matrix of constants.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Square {
    order: usize,
    /// Row after row.
    entries: Vec<Form>,
}

impl Square {
    pub fn new(order: usize, entries: Vec<Form>) -> Self {
        Self { order, entries }
    }

    pub fn order(&self) -> usize {
        self.order
    }

    pub fn entries(&self) -> &[Form] {
        &self.entries
    }

    fn entry(&self, row: usize, column: usize) -> &Form {
        &self.entries[row * self.order + column]
    }

    /// The blocks on the diagonal, once rows and columns are ordered to make it block triangular.
    /// Their characteristic polynomials multiply to its own.
    pub fn blocks(&self) -> Vec<Self> {
        self.components(|j, k| !self.entry(j, k).is_zero())
    }

    /// The same for a block diagonal matrix, whose minimal polynomial is their least common multiple.
    pub fn independent_parts(&self) -> Vec<Self> {
        self.components(|j, k| !(self.entry(j, k).is_zero() && self.entry(k, j).is_zero()))
    }

    /// The principal submatrices whose indices all lead to each other.
    fn components(&self, leads: impl Fn(usize, usize) -> bool) -> Vec<Self> {
        let (n, words) = (self.order, self.order.div_ceil(64));
        let has = |row: &[u64], k: usize| row[k / 64] >> (k % 64) & 1 == 1;
        let mut reach = vec![vec![0u64; words]; n];
        for (j, k) in (0..n).flat_map(|j| (0..n).map(move |k| (j, k))) {
            reach[j][k / 64] |= u64::from(j == k || leads(j, k)) << (k % 64);
        }
        // Warshall's closure.
        for through in 0..n {
            let onward = reach[through].clone();
            for row in reach.iter_mut().filter(|row| has(row, through)) {
                row.iter_mut()
                    .zip(&onward)
                    .for_each(|(own, more)| *own |= more);
            }
        }
        let block = |first: usize| {
            let mutual = |&k: &usize| has(&reach[first], k) && has(&reach[k], first);
            let members: Vec<_> = (0..n).filter(mutual).collect();
            let row = |&j: &usize| members.iter().map(move |&k| self.entry(j, k).clone());
            let entries = || members.iter().flat_map(row).collect();
            (members[0] == first).then(|| Self::new(members.len(), entries()))
        };
        (0..n).filter_map(block).collect()
    }

    /// The matrix, if every entry is rational.
    pub fn as_rational(&self, control: &Control) -> Result<Option<Matrix>> {
        let value = |entry: &Form| {
            let first = entry.as_rational()?.first();
            Some(first.map_or_else(Gaussian::default, |term| term.value.clone()))
        };
        let entries: Option<Vec<_>> = self.entries.iter().map(value).collect();
        entries
            .map(|entries| Matrix::new(&entries, self.order, control))
            .transpose()
    }

    /// Whether [`exact`](Self::exact) takes a small part of a second.
    pub fn is_brief(&self, algebra: &Algebra) -> bool {
        let monomials = self.entries.iter().flat_map(|entry| entry.parts());
        let kinds = monomials.map(|part| part.0).collect::<BTreeSet<_>>().len() as f64;
        // The products of n of them, in any order.
        let products: f64 = (1..=self.order)
            .map(|k| (kinds - 1.0 + k as f64) / k as f64)
            .product();
        let field = algebra
            .field_degree(&self.entries)
            .map_or(f64::MAX, |degree| degree as f64);
        (self.order as f64).powi(4) * kinds * products.min(field) <= BRIEF_PRODUCTS
    }

    /// det(x − A), and the entries of adj(x − A) if they are `wanted`.
    ///
    /// By the recurrence of Le Verrier and Faddeev: B₀ = 1, cₖ = −tr(A·Bₖ₋₁)/k and
    /// Bₖ = A·Bₖ₋₁ + cₖ. They are Σ cₖxⁿ⁻ᵏ and Σ Bₖxⁿ⁻¹⁻ᵏ.
    pub fn exact(
        &self,
        algebra: &Algebra,
        wanted: bool,
        control: &Control,
    ) -> Result<(Form, Vec<Form>)> {
        let n = self.order;
        let mut b: Vec<_> = (0..n * n)
            .map(|k| Form::real(u8::from(k % (n + 1) == 0)))
            .collect();
        let mut determinant = Form::real(1).raised(n);
        let mut adjugate = vec![Form::default(); if wanted { n * n } else { 0 }];
        for k in 1..=n {
            control.report("expanding the determinant", k - 1, n);
            for (sum, entry) in adjugate.iter_mut().zip(&b) {
                *sum = std::mem::take(sum).plus(entry.raised(n - k))?;
            }
            let entry = |index: usize| {
                let mut sum = Sum::default();
                for middle in (0..n).filter(|&middle| !self.entry(index / n, middle).is_zero()) {
                    let (left, right) = (self.entry(index / n, middle), &b[middle * n + index % n]);
                    sum.push(algebra.product(left, right, control)?)?;
                }
                Ok(sum.finish())
            };
            b = control.map((0..n * n).collect(), 1000 * (n as u64).pow(3), entry)?;
            let trace = b
                .iter()
                .step_by(n + 1)
                .cloned()
                .try_fold(Form::default(), Form::plus)?;
            let c = trace.share(-1, k);
            for entry in b.iter_mut().step_by(n + 1) {
                *entry = std::mem::take(entry).plus(c.clone())?;
            }
            determinant = determinant.plus(c.raised(n - k))?;
        }
        Ok((determinant, adjugate))
    }

    fn balls(&self, values: &mut Values) -> Attempt<Vec<Ball>> {
        self.entries
            .iter()
            .map(|entry| values.constant(entry))
            .collect()
    }

    /// Its eigenvalues by way of its eigenvectors, from the `roots` of a polynomial near its own. That
    /// loses less than Hadamard's inequality does, if the vectors are far from dependent.
    pub fn cloud(&self, roots: &[(Ball, usize)], values: &mut Values) -> Attempt<Option<Cloud>> {
        let each = |(ball, count): &(Ball, usize)| vec![ball.centre.clone(); *count];
        let (nodes, balls) = (
            Vec::from_iter(roots.iter().flat_map(each)),
            self.balls(values)?,
        );
        let Some(vectors) = eigenvectors(&balls, &nodes, values.control)? else {
            return Ok(None);
        };
        let weights = Weights::of_matrix(&balls, &nodes, &vectors, values.control)?;
        Ok(weights.map(|weights| Cloud::of_matrix(nodes, weights)))
    }

    /// Holds det(x − A). If measurements are kept `apart`, each entry becomes a direction.
    pub fn blurred(&self, values: &mut Values, apart: bool) -> Attempt<Blurred> {
        let (n, bits, control) = (self.order, values.bits, values.control);
        let balls = self.balls(values)?;
        let exact = |ball: &Ball| {
            Gaussian::new(ball.centre.real_part(), ball.centre.imaginary_part())
                .map(|p| p.to_ratio())
        };
        let centres: Vec<_> = balls.iter().map(exact).collect();
        let centre = Matrix::new(&centres, n, control)?.characteristic(control)?;
        let centre = centre.dense().coefficients().iter();
        let centre: Vec<_> = centre.map(|c| Ball::of_fraction(c, bits + 8)).collect();

        // For each k, the coefficients of tᵏ with s⁰, with s¹, and with all higher powers of s.
        let mut sums = vec![[Magnitude::ZERO; 3]; n + 1];
        sums[0][0] = Magnitude::ONE;
        for row in balls.chunks(n) {
            let length = |size: fn(&Ball) -> Magnitude| {
                row.iter().map(|b| size(b) * size(b)).sum::<Magnitude>()
            };
            let a = length(|ball| ball.centre.to_extended().above()).sqrt();
            let e = length(|ball| ball.radius).sqrt();
            for k in (1..=n).rev() {
                let [none, one, more] = sums[k - 1];
                let added = [none * a, one * a + none * e, more * (a + e) + one * e];
                sums[k] = std::array::from_fn(|j| sums[k][j] + added[j]);
            }
        }
        let is_sharp = apart && n <= SHARP_ORDER;
        let widened = |(c, [_, one, more]): (&Ball, &[Magnitude; 3])| {
            c.clone()
                .widened(if is_sharp { *more } else { *one + *more })
        };
        let mut blurred = Blurred::new(centre.iter().zip(sums.iter().rev()).map(widened).collect());
        if is_sharp {
            let adjugate = adjugate(&balls, &centre, bits, control)?;
            for (index, ball) in balls
                .iter()
                .enumerate()
                .filter(|(_, b)| !b.radius.is_zero())
            {
                let across = index % n * n + index / n;
                let terms = adjugate.iter().rev().map(|b| b[across].clone()).enumerate();
                blurred.add_direction(terms, ball.radius);
            }
        }
        Ok(blurred)
    }
}

/// B₀ … Bₙ₋₁ for the centres of the entries, whose characteristic polynomial is `c`.
fn adjugate(entries: &[Ball], c: &[Ball], bits: i64, control: &Control) -> Result<Vec<Vec<Ball>>> {
    let n = c.len() - 1;
    let a: Vec<Ball> = entries
        .iter()
        .map(|entry| entry.centre.clone().into())
        .collect();
    let diagonal = |index: usize, c: &Ball| match index % (n + 1) {
        0 => c.clone(),
        _ => Ball::ZERO,
    };
    let mut all = vec![Vec::from_iter(
        (0..n * n).map(|index| diagonal(index, &c[n])),
    )];
    for k in 1..n {
        let entry = |index: usize| {
            let term = |m: usize| a[index / n * n + m].mul(&all[k - 1][m * n + index % n], bits);
            Ok((0..n)
                .map(term)
                .fold(diagonal(index, &c[n - k]), |sum, term| sum.add(term, bits)))
        };
        all.push(control.map((0..n * n).collect(), 200 * (n as u64).pow(3), entry)?);
    }
    Ok(all)
}
