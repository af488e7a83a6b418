//! A matrix modulo many primes.

use super::Matrix;
use super::hessenberg::{Rows, add_multiple};
use crate::algebra::modular::{Field, Moduli};
use crate::control::Control;
use crate::error::Result;
use crate::number::int::{self, Int};
use crate::number::lanes::{Kernel, Lanes, Width};

/// A digit has this many bits, so that it is no larger than a residue.
const DIGIT: i64 = 24;
/// An entry with more digits than this is reduced down a tree of the primes instead.
const SHORT: i64 = 8;
/// The most residues of long numbers that are held at a time.
const HELD: usize = 1 << 24;

/// The numerators of a matrix, laid out for reducing.
pub struct Digits<'a> {
    matrix: &'a Matrix,
    /// For the real and the imaginary parts, a matrix for each place of a digit, the lowest first.
    planes: [Vec<Rows>; 2],
    /// The row, the column and the part of each long entry.
    long: Vec<([usize; 3], &'a Int)>,
}

/// The denominators and then the long entries, each modulo every prime of a batch.
pub struct Batch {
    residues: Vec<f64>,
    count: usize,
}

impl<'a> Digits<'a> {
    pub fn new(matrix: &'a Matrix) -> Self {
        let n = matrix.order();
        let (mut planes, mut long) = ([Vec::new(), Vec::new()], Vec::new());
        for (at, entry) in matrix.numerators.iter().enumerate() {
            for (part, value) in [&entry.re, &entry.im].into_iter().enumerate() {
                let count = (int::bits(value) + DIGIT - 1) / DIGIT;
                if count > SHORT {
                    long.push(([at / n, at % n, part], value));
                    continue;
                }
                let planes: &mut Vec<Rows> = &mut planes[part];
                planes.resize_with(planes.len().max(count as usize), || Rows::zeros(n, n));
                for (place, plane) in (0..count).zip(planes) {
                    let digit = int::window(value, place * DIGIT) % (1 << DIGIT);
                    plane.row_mut(at / n)[at % n] = f64::from(int::signum(value)) * digit as f64;
                }
            }
        }
        Self {
            matrix,
            planes,
            long,
        }
    }

    /// The most primes in a batch.
    pub fn room(&self) -> usize {
        HELD / (self.matrix.order() + self.long.len())
    }

    pub fn batch(&self, fields: &[Field], control: &Control) -> Result<Batch> {
        let (moduli, mut residues) = (Moduli::products(fields, control)?, Vec::new());
        let long = self.long.iter().map(|(_, value)| *value);
        for value in self.matrix.denominators.iter().chain(long) {
            control.check()?;
            moduli.reduce(value, &mut residues, control)?;
        }
        let count = fields.len();
        Ok(Batch { residues, count })
    }

    /// The matrix modulo the prime at this `index` of a batch, and the product of its rows'
    /// denominators. `None` if that is zero.
    pub fn image(
        &self,
        (field, width): (Field, Width),
        batch: &Batch,
        index: usize,
    ) -> Option<(Rows, f64)> {
        let mut residues = batch.residues[index..].iter().step_by(batch.count);
        let denominators = residues.by_ref().take(self.matrix.order());
        let (mut inverses, mut product) = (Vec::new(), 1.0);
        for &denominator in denominators {
            inverses.push((denominator != 0.0).then(|| field.inverse(denominator))?);
            product = field.reduce(product * denominator);
        }
        let mut image = width.run(ShortEntries(self, field, &inverses));
        for (&([row, column, part], _), residue) in self.long.iter().zip(residues) {
            let value = field.reduce(residue * [1.0, field.i()][part]);
            let entry = &mut image.row_mut(row)[column];
            *entry = field.reduce(*entry + value * inverses[row]);
        }
        Some((image, product))
    }
}

/// The image of the short entries, given the inverse of each row's denominator.
struct ShortEntries<'a>(&'a Digits<'a>, Field, &'a [f64]);

impl Kernel for ShortEntries<'_> {
    type Output = Rows;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Rows {
        let Self(digits, field, inverses) = self;
        let (n, lanes) = (inverses.len(), (zero, field.in_lanes(zero)));
        let mut places = Vec::new();
        for (planes, mut weight) in digits.planes.iter().zip([1.0, field.i()]) {
            for plane in planes {
                places.push((weight, plane));
                weight = field.reduce(weight * f64::from(1 << DIGIT));
            }
        }
        let mut image = Rows::zeros(n, n);
        for (row, inverse) in inverses.iter().enumerate() {
            for (weight, plane) in &places {
                let weight = field.reduce(weight * inverse);
                add_multiple(lanes, (image.row_mut(row), 0..n), plane.row(row), weight);
            }
        }
        image
    }
}
