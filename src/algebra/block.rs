//! Polynomials in `f64` with a point for each root, laid out for vector lanes.
//!
//! A block of width [`ROWS`] has a polynomial in each lane, and a vector for each of its points. A
//! block of width 1 has one polynomial, whose points fill the lanes. Kernels are written once for both.

use std::iter::StepBy;
use std::ops::Range;

use num_complex::{Complex, Complex64};

use crate::number::lanes::{ComplexLanes, Floats, MAX_LANES};

/// How many polynomials a wide block holds: as many as a vector of `f32` may have lanes.
pub const ROWS: usize = 2 * MAX_LANES;

/// The highest degree in a block. Past it, the powers of a point that is scaled to about 1 could overflow.
pub const DEGREE: usize = 512;

/// Complex numbers, as their real and their imaginary parts.
#[derive(Default)]
pub struct Parts<T> {
    pub re: Vec<T>,
    pub im: Vec<T>,
}

impl<T: Copy + Default> Parts<T> {
    /// What it holds afterwards is arbitrary.
    pub fn resize(&mut self, length: usize) {
        self.re.resize(length, T::default());
        self.im.resize(length, T::default());
    }

    #[inline(always)]
    pub fn at(&self, place: usize) -> Complex<T> {
        Complex::new(self.re[place], self.im[place])
    }

    #[inline(always)]
    pub fn set(&mut self, place: usize, z: Complex<T>) {
        (self.re[place], self.im[place]) = (z.re, z.im);
    }

    #[inline(always)]
    pub fn load<F: Floats<Scalar = T>>(&self, zero: F, place: usize) -> ComplexLanes<F> {
        ComplexLanes::new(zero.load(&self.re[place..]), zero.load(&self.im[place..]))
    }

    #[inline(always)]
    pub fn store<F: Floats<Scalar = T>>(&mut self, place: usize, z: ComplexLanes<F>) {
        z.re.store(&mut self.re[place..]);
        z.im.store(&mut self.im[place..]);
    }

    /// The first `count` numbers of each polynomial, for the vector that starts at `lane`.
    #[inline(always)]
    pub fn column<const W: usize>(&self, count: usize, lane: usize) -> Column<'_, T, W> {
        Column {
            re: &self.re.as_chunks().0[..count],
            im: &self.im.as_chunks().0[..count],
            lane,
        }
    }
}

/// For each lane of a vector, a list of numbers that belong to that lane's polynomial.
#[derive(Clone, Copy)]
pub struct Column<'a, T, const W: usize> {
    pub re: &'a [[T; W]],
    pub im: &'a [[T; W]],
    pub lane: usize,
}

/// One number of each lane's list.
#[derive(Clone, Copy)]
pub struct Cell<'a, T, const W: usize> {
    re: &'a [T; W],
    im: &'a [T; W],
    lane: usize,
}

impl<'a, T, const W: usize> Column<'a, T, W> {
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.re.len()
    }

    #[inline(always)]
    pub fn cell(&self, k: usize) -> Cell<'a, T, W> {
        let (re, im, lane) = (&self.re[k], &self.im[k], self.lane);
        Cell { re, im, lane }
    }

    #[inline(always)]
    pub fn cells(&self) -> impl DoubleEndedIterator<Item = Cell<'a, T, W>> + use<'a, T, W> {
        let lane = self.lane;
        (self.re.iter().zip(self.im)).map(move |(re, im)| Cell { re, im, lane })
    }
}

impl<T: Copy + Into<f64>, const W: usize> Cell<'_, T, W> {
    #[inline(always)]
    pub fn re<F: Floats<Scalar = T>>(self, zero: F) -> F {
        self.spread(zero, self.re)
    }

    #[inline(always)]
    pub fn both<F: Floats<Scalar = T>>(self, zero: F) -> ComplexLanes<F> {
        ComplexLanes::new(self.re(zero), self.spread(zero, self.im))
    }

    #[inline(always)]
    fn spread<F: Floats<Scalar = T>>(self, zero: F, part: &[T; W]) -> F {
        match W {
            1 => zero.splat(part[0].into()),
            // The mask changes nothing, and shows the compiler that the lanes are in the cell.
            _ => zero.load(&part[self.lane & W.saturating_sub(F::COUNT)..]),
        }
    }
}

/// Where the points of a block of width `W` are. Point k of row r has the place k·W + r.
#[derive(Clone, Copy, Default)]
pub struct Shape<const W: usize> {
    pub degree: usize,
    pub rows: usize,
}

impl<const W: usize> Shape<W> {
    /// The first lane of each vector of `count` lanes that has one of the rows.
    #[inline(always)]
    pub fn lanes(self, count: usize) -> StepBy<Range<usize>> {
        (0..self.rows).step_by(count)
    }

    /// The places of the vectors that have all the points of those rows.
    #[inline(always)]
    pub fn places(self, lane: usize, count: usize) -> StepBy<Range<usize>> {
        (lane..self.degree * W).step_by(if W == 1 { count } else { W })
    }

    /// Room for every vector, whatever its width.
    pub fn room(self) -> usize {
        (self.degree * W).next_multiple_of(ROWS)
    }

    /// Fills the room after the last point with copies of that.
    pub fn pad<T: Copy + Default>(self, points: &mut Parts<T>) {
        let (end, last) = (self.degree * W, points.at(self.degree * W - 1));
        points.re[end..].fill(last.re);
        points.im[end..].fill(last.im);
    }
}

/// Up to `W` polynomials of one degree, from 1 to [`DEGREE`]. Spare lanes repeat the last.
#[derive(Default)]
pub struct Block<const W: usize> {
    pub shape: Shape<W>,
    /// From the highest power down, placed as the points are.
    pub coefficients: Parts<f64>,
    /// Whether every coefficient is real.
    pub is_real: bool,
    pub points: Parts<f64>,
}

impl<const W: usize> Block<W> {
    /// Takes in from 1 to `W` rows of `degree + 1` coefficients. The points are left arbitrary.
    pub fn fill<'a>(&mut self, degree: usize, rows: impl Iterator<Item = &'a [Complex64]>) {
        self.coefficients.resize((degree + 1) * W);
        let re = self.coefficients.re.as_chunks_mut::<W>().0;
        let im = self.coefficients.im.as_chunks_mut::<W>().0;
        let mut count = 0;
        for (lane, row) in (0..W).zip(rows) {
            for ((re, im), c) in re.iter_mut().zip(&mut *im).zip(row) {
                (re[lane], im[lane]) = (c.re, c.im);
            }
            count += 1;
        }
        if count < W {
            re.iter_mut()
                .chain(&mut *im)
                .for_each(|cell| repeat(cell, count));
        }
        self.is_real = (self.coefficients.im.iter()).fold(true, |all, &im| all & (im == 0.0));
        self.shape = Shape {
            degree,
            rows: count,
        };
        self.points.resize(self.shape.room());
    }

    /// Takes in the points of each row.
    pub fn place<'a>(&mut self, rows: impl Iterator<Item = &'a [Complex64]>) {
        for (lane, row) in rows.enumerate() {
            for (k, &z) in row.iter().enumerate() {
                self.points.set(k * W + lane, z);
            }
        }
        let cells = (self.points.re.chunks_exact_mut(W)).chain(self.points.im.chunks_exact_mut(W));
        cells.for_each(|cell| repeat(cell, self.shape.rows));
        self.shape.pad(&mut self.points);
    }
}

/// Fills all but the first `count` lanes with the last of those.
fn repeat(cell: &mut [f64], count: usize) {
    let last = cell[count - 1];
    cell[count..].fill(last);
}
