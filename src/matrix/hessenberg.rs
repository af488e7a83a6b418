//! The characteristic polynomial modulo one prime, by Hessenberg's process (1940).
//!
//! It builds a basis l₀, l₁, … of row vectors in which lⱼ has j zeros and then a one. Each is what
//! is left of lⱼ₋₁A once the earlier ones are taken out. In that basis A is a Hessenberg matrix.
//! Where nothing is left, a block of it ends, and the next starts from a unit vector. The
//! polynomials that give the lⱼ from a block's first vector obey the same recurrence, and the one
//! that gives zero is the block's characteristic polynomial.
//!
//! All the work is sums of multiples of rows: n³ products, with one reduction for every eight.

use std::ops::Range;

use crate::algebra::modular::{Field, Modulus};
use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Width};

/// As many products of residues as [`Modulus::reduce`] takes at once. A residue fits beside them,
/// since the largest prime is 27 below 2²⁶.
const AT_ONCE: usize = 8;
/// So many vectors of a sum stay in registers while all the rows are added to them.
const STRIP: usize = 8;

/// Rows of residues, each padded with zeros to whole vectors and aligned to a cache line. Rows of
/// zeros follow, up to a whole group.
pub struct Rows {
    cells: Vec<f64>,
    first: usize,
    pub stride: usize,
}

impl Rows {
    pub fn zeros(count: usize, length: usize) -> Self {
        let stride = length.next_multiple_of(MAX_LANES);
        let cells = vec![0.0; count.next_multiple_of(AT_ONCE) * stride + MAX_LANES];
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

    /// The cells from the start of this row on.
    #[inline]
    fn onwards(&self, index: usize) -> &[f64] {
        &self.cells[self.first + index * self.stride..]
    }

    #[inline]
    pub fn row_mut(&mut self, index: usize) -> &mut [f64] {
        &mut self.cells[self.first + index * self.stride..][..self.stride]
    }
}

/// sum += Σ weights[k] · row k, for the k in `terms`, on the whole vectors that cover `columns`.
/// `terms` is widened to whole groups, so the weights just outside it must be zero.
#[inline(always)]
pub fn add_multiples<V: Lanes>(
    lanes: (V, Modulus<V>),
    (sum, columns): (&mut [f64], Range<usize>),
    (rows, weights): (&Rows, &[f64]),
    terms: Range<usize>,
) {
    let first = terms.start - terms.start % AT_ONCE;
    let weights = weights[first..terms.end.next_multiple_of(AT_ONCE)]
        .as_chunks()
        .0;
    let (mut at, end) = (columns.start / V::COUNT, columns.end.div_ceil(V::COUNT));
    while at < end {
        let sum = &mut sum[at * V::COUNT..];
        let cells = &rows.onwards(first)[at * V::COUNT..];
        at += match end - at {
            STRIP.. => add_strip::<V, STRIP>(lanes, sum, cells, rows.stride, weights),
            6.. => add_strip::<V, 6>(lanes, sum, cells, rows.stride, weights),
            4.. => add_strip::<V, 4>(lanes, sum, cells, rows.stride, weights),
            2.. => add_strip::<V, 2>(lanes, sum, cells, rows.stride, weights),
            _ => add_strip::<V, 1>(lanes, sum, cells, rows.stride, weights),
        };
    }
}

/// The same as a call, for sums that are long enough to repay it.
#[inline(always)]
fn add_many<V: Lanes>(
    lanes: (V, Modulus<V>),
    sum: (&mut [f64], Range<usize>),
    rows: (&Rows, &[f64]),
    terms: Range<usize>,
) {
    lanes.0.apart(
        #[inline(always)]
        move || add_multiples(lanes, sum, rows, terms),
    );
}

/// The same for the first `N` vectors of `sum`, and of rows that are `stride` apart. Returns `N`.
#[inline(always)]
fn add_strip<V: Lanes, const N: usize>(
    (zero, modulus): (V, Modulus<V>),
    sum: &mut [f64],
    cells: &[f64],
    stride: usize,
    weights: &[[f64; AT_ONCE]],
) -> usize {
    let (sum, mut totals) = (&mut sum[..N * V::COUNT], [zero; N]);
    for (k, total) in totals.iter_mut().enumerate() {
        *total = zero.load(&sum[k * V::COUNT..]);
    }
    for (index, group) in weights.iter().enumerate() {
        if group[0] == 0.0 && *group == [0.0; AT_ONCE] {
            continue;
        }
        for (offset, &weight) in group.iter().enumerate() {
            let row = &cells[(index * AT_ONCE + offset) * stride..][..N * V::COUNT];
            let weight = zero.splat(weight);
            for (k, total) in totals.iter_mut().enumerate() {
                *total = zero.load(&row[k * V::COUNT..]).mul_add(weight, *total);
            }
        }
        for total in &mut totals {
            *total = modulus.reduce(*total);
        }
    }
    for (k, total) in totals.into_iter().enumerate() {
        total.store(&mut sum[k * V::COUNT..]);
    }
    N
}

/// sum += weight · row, on the whole vectors that cover `columns`.
#[inline(always)]
pub fn add_multiple<V: Lanes>(
    (zero, modulus): (V, Modulus<V>),
    (sum, columns): (&mut [f64], Range<usize>),
    row: &[f64],
    weight: f64,
) {
    let weight = zero.splat(weight);
    for at in (columns.start - columns.start % V::COUNT..columns.end).step_by(V::COUNT) {
        let total = zero.load(&row[at..]).mul_add(weight, zero.load(&sum[at..]));
        modulus.reduce(total).store(&mut sum[at..]);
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
        let (mut scratch, mut weights) = (Rows::zeros(1, n + 1), vec![0.0; n + AT_ONCE]);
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
            add_many(lanes, (sum, 0..n), (&self.matrix, basis.row(j)), j..n);
            // Each weight clears an entry, and depends on those before it. So a strip of columns
            // first gets all the rows whose weights are known, and then gives the next ones.
            weights.fill(0.0);
            for start in (0..n).step_by(STRIP * V::COUNT) {
                let end = n.min(start + STRIP * V::COUNT);
                add_many(
                    lanes,
                    (sum, start..end),
                    (&basis, &weights),
                    0..start.min(j + 1),
                );
                for from in (start..end.min(j + 1)).step_by(AT_ONCE) {
                    let to = (from + AT_ONCE).min(j + 1);
                    let corner = basis.onwards(from);
                    for i in from..to {
                        let mut entry = sum[i];
                        for m in from..i {
                            entry += weights[m] * corner[(m - from) * basis.stride + i];
                        }
                        weights[i] = -field.reduce(entry);
                    }
                    add_multiples(lanes, (sum, to..end), (&basis, &weights), from..to);
                }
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
                sum[..=j].fill(0.0);
                add_multiple(lanes, (basis.row_mut(j + 1), j + 1..n), sum, scale);
            }

            sum.fill(0.0);
            sum[1..j + 2].copy_from_slice(&polynomials.row(j)[..=j]);
            weights[..block].fill(0.0);
            for start in (0..=j).step_by(STRIP * V::COUNT) {
                let columns = start..(j + 1).min(start + STRIP * V::COUNT);
                add_many(
                    lanes,
                    (sum, columns),
                    (&polynomials, &weights),
                    start.max(block)..j + 1,
                );
            }
            degree = j + 1;
            add_multiple(
                lanes,
                (polynomials.row_mut(degree), 0..degree + 1),
                sum,
                scale,
            );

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
