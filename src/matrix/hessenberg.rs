//! The characteristic polynomial modulo one prime, by Hessenberg's process (1940).
//!
//! It builds a basis l₀, l₁, … of row vectors in which lⱼ has j zeros and then a one. Each is what
//! is left of lⱼ₋₁A once the earlier ones are taken out. In that basis A is a Hessenberg matrix.
//! Where nothing is left, a block of it ends, and the next starts from a unit vector. The
//! polynomials that give the lⱼ from a block's first vector obey the same recurrence, and the one
//! that gives zero is the block's characteristic polynomial.
//!
//! All the work is sums of multiples of rows: n³ products, with one reduction for every four.

use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Width};
use crate::poly::modular::{Field, Modulus};

/// As many products of residues as [`Modulus::reduce`] takes at once. A residue fits beside them,
/// since the largest prime is 27 below 2²⁶.
const AT_ONCE: usize = 4;

/// Rows of residues, each padded with zeros to whole vectors and aligned to a cache line.
pub struct Rows {
    cells: Vec<f64>,
    first: usize,
    pub stride: usize,
}

impl Rows {
    pub fn zeros(count: usize, length: usize) -> Self {
        let stride = length.next_multiple_of(MAX_LANES);
        let cells = vec![0.0; count * stride + MAX_LANES];
        Self {
            first: cells.as_ptr().align_offset(64).min(MAX_LANES),
            cells,
            stride,
        }
    }

    #[inline]
    pub fn row(&self, index: usize) -> &[f64] {
        &self.cells[self.first + index * self.stride..][..self.stride]
    }

    #[inline]
    pub fn row_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.cells[self.first + index * self.stride..][..self.stride]
    }
}

/// sum += Σ weight · row, on the whole vectors that cover `from..to`.
#[inline(always)]
pub fn add_multiples<'a, V: Lanes>(
    (zero, modulus): (V, Modulus<V>),
    sum: &mut [f64],
    (from, to): (usize, usize),
    terms: impl Iterator<Item = (f64, &'a [f64])>,
) {
    let (from, to) = (from - from % V::COUNT, to.next_multiple_of(V::COUNT));
    let sum = &mut sum[from..to];
    let mut terms = terms.filter(|(weight, _)| *weight != 0.0);
    while let Some((weight, row)) = terms.next() {
        let mut group = [(zero, &row[from..to]); AT_ONCE];
        group[0].0 = zero.splat(weight);
        for (slot, (weight, row)) in group[1..].iter_mut().zip(&mut terms) {
            *slot = (zero.splat(weight), &row[from..to]);
        }
        let [a, b, c, d] = group.map(|(_, row)| row.chunks_exact(V::COUNT));
        for (out, ((a, b), (c, d))) in sum.chunks_exact_mut(V::COUNT).zip(a.zip(b).zip(c.zip(d))) {
            let mut total = zero.load(a).mul_add(group[0].0, zero.load(out));
            total = zero.load(b).mul_add(group[1].0, total);
            total = zero.load(c).mul_add(group[2].0, total);
            total = zero.load(d).mul_add(group[3].0, total);
            modulus.reduce(total).store(out);
        }
    }
}

/// What the process finds.
pub struct Blocks {
    /// The product of the blocks' characteristic polynomials: monic, from the lowest power up.
    pub polynomial: Vec<f64>,
    /// The coordinate of the unit vector that starts each block. Those vectors and their products
    /// with the powers of the matrix span the whole space.
    pub starts: Vec<usize>,
}

/// All the blocks of a square matrix of this `order`, at least 1. Given a `vector` that starts with
/// a one, only the block that starts from it, whose polynomial is the least that annuls it.
pub fn blocks(
    (field, width): (Field, Width),
    matrix: Rows,
    order: usize,
    vector: Option<&[f64]>,
    control: &Control,
) -> Result<Blocks> {
    width.run(Process {
        field,
        matrix,
        order,
        vector,
        control,
    })
}

struct Process<'a> {
    field: Field,
    matrix: Rows,
    order: usize,
    vector: Option<&'a [f64]>,
    control: &'a Control,
}

impl Kernel for Process<'_> {
    type Output = Result<Blocks>;

    #[inline(always)]
    fn run<V: Lanes>(mut self, zero: V) -> Result<Blocks> {
        let (field, n) = (self.field, self.order);
        let lanes = (zero, field.in_lanes(zero));
        let (mut basis, mut polynomials) = (Rows::zeros(n, n), Rows::zeros(n + 1, n + 1));
        let (mut scratch, mut weights) = (Rows::zeros(1, n + 1), Vec::with_capacity(n));
        let sum = scratch.row_mut(0);
        let mut coordinates: Vec<usize> = (0..n).collect();
        let (mut starts, mut block, mut degree) = (vec![0], 0, 0);
        let first = self.vector.unwrap_or(&[1.0]);
        basis.row_mut(0)[..first.len()].copy_from_slice(first);
        polynomials.row_mut(0)[0] = 1.0;

        for j in 0..n {
            if n > 200 {
                self.control.check()?;
            }
            sum.fill(0.0);
            let terms = (j..n).map(|k| (basis.row(j)[k], self.matrix.row(k)));
            add_multiples(lanes, sum, (0, n), terms);
            weights.clear();
            for from in (0..=j).step_by(AT_ONCE) {
                let group = from..(from + AT_ONCE).min(j + 1);
                for i in group.clone() {
                    let taken: f64 = (from..i).map(|m| weights[m] * basis.row(m)[i]).sum();
                    weights.push(-field.reduce(sum[i] + taken));
                }
                let terms = group.map(|i| (weights[i], basis.row(i)));
                add_multiples(lanes, sum, (from, n), terms);
            }

            let pivot = (j + 1..n).find(|&k| sum[k] != 0.0);
            let mut scale = 1.0;
            if let Some(pivot) = pivot {
                if pivot != j + 1 {
                    swap_coordinates(&mut self.matrix, &mut basis, n, [j + 1, pivot]);
                    sum.swap(j + 1, pivot);
                    coordinates.swap(j + 1, pivot);
                }
                scale = field.inverse(sum[j + 1]);
                let scaled = [(scale, &*sum)].into_iter();
                add_multiples(lanes, basis.row_mut(j + 1), (j + 1, n), scaled);
            }

            sum.fill(0.0);
            sum[1..j + 2].copy_from_slice(&polynomials.row(j)[..=j]);
            for from in (block..=j).step_by(AT_ONCE) {
                let to = (from + AT_ONCE).min(j + 1);
                let terms = (from..to).map(|i| (weights[i], polynomials.row(i)));
                add_multiples(lanes, sum, (0, to), terms);
            }
            degree = j + 1;
            let scaled = [(scale, &*sum)].into_iter();
            add_multiples(lanes, polynomials.row_mut(degree), (0, degree + 1), scaled);

            if pivot.is_none() {
                if degree == n || self.vector.is_some() {
                    break;
                }
                // The next block's polynomials are all multiples of the product so far.
                block = degree;
                basis.row_mut(block)[block] = 1.0;
                starts.push(coordinates[block]);
            }
        }
        Ok(Blocks {
            polynomial: field.monic(polynomials.row(degree)[..=degree].to_vec()),
            starts,
        })
    }
}

/// Renumbers two coordinates, the lower first, in which no vector of the basis has its one yet.
fn swap_coordinates(matrix: &mut Rows, basis: &mut Rows, order: usize, [low, high]: [usize; 2]) {
    let (lower, higher) = (matrix.row(low).to_vec(), matrix.row(high).to_vec());
    matrix.row_mut(low).copy_from_slice(&higher);
    matrix.row_mut(high).copy_from_slice(&lower);
    (0..order).for_each(|row| matrix.row_mut(row).swap(low, high));
    (0..low).for_each(|row| basis.row_mut(row).swap(low, high));
}
