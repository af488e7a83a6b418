//! Bounds of the form E(z) = w₀ ∏ |z − bₖ| + Σ wⱼ ∏ₖ≠ⱼ |z − bₖ|, for nodes bⱼ at the roots of the centre.
//!
//! Near the roots they lose little, however badly the powers of z are conditioned there.
//!
//! # For a polynomial
//!
//! By Lagrange's formula at distinct nodes, |h| ≤ E if w₀ bounds its leading coefficient and
//! wⱼ ≥ |h(bⱼ)| / ∏ₖ≠ⱼ |bⱼ − bₖ|.
//!
//! # For a matrix
//!
//! Let V⁻¹AV = D + F, where D has the nodes on its diagonal and |Fᵢⱼ| ≤ uᵢvⱼ. If z is an eigenvalue of
//! D + tF with 0 ≤ t ≤ 1, its vector x has |z − bᵢ||xᵢ| ≤ uᵢ Σ vⱼ|xⱼ|. So Σ uⱼvⱼ/|z − bⱼ| ≥ 1. With
//! wⱼ = uⱼvⱼ and w₀ = 0, no eigenvalue crosses a curve on which ∏ |z − bⱼ| > E.
//!
//! For any X, let R = 1 − XV have row sums up to ρ < 1, so that V has an inverse. Then
//! F = X(AV − VD) + RF, and the last term is at most ρ/(1 − ρ) times the largest in its column of the first.

use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// The bits to which products of matrices are worked out.
const BITS: i64 = 100;

pub struct Weights {
    /// w₀.
    pub leading: Magnitude,
    /// wⱼ.
    pub each: Vec<Magnitude>,
}

impl Weights {
    /// For every matrix with its entries in these balls. `vectors` and `inverse` are guesses at V and
    /// V⁻¹, and all are given row after row. `None` if they are too poor.
    pub fn of_matrix(
        entries: &[Ball],
        nodes: &[Point],
        [vectors, inverse]: &[Vec<Ball>; 2],
        control: &Control,
    ) -> Result<Option<Self>> {
        let n = nodes.len();
        // The sizes of the entries of left·V − other.
        let misses = |left: &[Ball], other: &(dyn Fn(usize, usize) -> Ball + Sync)| {
            control.map((0..n * n).collect(), 200 * (n as u64).pow(3), |index| {
                let (i, j) = (index / n, index % n);
                let terms = (0..n).map(|k| left[i * n + k].mul(&vectors[k * n + j], BITS));
                Ok(terms
                    .fold(-other(i, j), |sum, term| sum.add(term, BITS))
                    .above())
            })
        };
        let r = misses(inverse, &|i, j| Ball::whole(u8::from(i == j)))?;
        let rho = r
            .chunks(n)
            .map(|row| row.iter().copied().sum::<Magnitude>())
            .max();
        let Some((rho, room)) = rho.and_then(|rho| Some((rho, Magnitude::ONE.sub_down(rho)?)))
        else {
            return Ok(None);
        };
        let s = misses(entries, &|i, j| {
            vectors[i * n + j].mul(&nodes[j].clone().into(), BITS)
        })?;
        let x = Vec::from_iter(inverse.iter().map(Ball::above));
        let columns = control.map((0..n).collect(), 10 * (n as u64).pow(3), |j| {
            let first =
                |row: &[Magnitude]| (0..n).map(|k| row[k] * s[k * n + j]).sum::<Magnitude>();
            let column = Vec::from_iter(x.chunks(n).map(first));
            let most = column
                .iter()
                .fold(Magnitude::ZERO, |most, size| most.max(*size));
            Ok(Vec::from_iter(
                column.iter().map(|size| *size + most * rho / room),
            ))
        })?;
        let u = Vec::from_iter((0..n).map(|i| columns.iter().map(|f| f[i]).sum::<Magnitude>()));
        let weight = |(column, own): (&Vec<Magnitude>, &Magnitude)| {
            let pairs = column.iter().zip(&u).filter(|(f, _)| !f.is_zero());
            *own * pairs.fold(Magnitude::ZERO, |v, (f, u)| v.max(*f / *u))
        };
        Ok(Some(Self {
            leading: Magnitude::ZERO,
            each: columns.iter().zip(&u).map(weight).collect(),
        }))
    }

    /// At least E wherever the nodes are within these distances.
    pub fn at(&self, distances: impl ExactSizeIterator<Item = Magnitude>) -> Magnitude {
        if distances.len() != self.each.len() {
            return Magnitude::HUGE;
        }
        let step = |(sum, product): (Magnitude, Magnitude),
                    (distance, weight): (Magnitude, &Magnitude)| {
            (sum * distance + *weight * product, product * distance)
        };
        distances
            .zip(&self.each)
            .fold((self.leading, Magnitude::ONE), step)
            .0
    }
}
