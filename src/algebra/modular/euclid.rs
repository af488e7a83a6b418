//! Division, Euclid's algorithm and the Taylor shift modulo one prime: row by row, and the choice of
//! the near-linear methods where those are quicker.

use std::ops::Range;

use super::Field;
use super::transform::crossover;
use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Portable, Width};

/// Rows shorter than this are too quick to look at the clock for.
const LONG_ROW: usize = 4096;

/// A division as series costs about as much as so many rows of the dividend's length.
const DIVISION_ROWS: usize = 700;
/// The degree from which a shift as series pays.
const LONG_SHIFT: usize = 400;
/// The degree from which leaps pay in Euclid's algorithm.
const LONG_GCD: usize = 7000;
/// So many steps come before the first leap, as sparse input or a large gcd often needs no more.
const FIRST_STEPS: usize = 512;
/// Within a leap, a fall of so many degrees goes step by step.
const PLAIN_FALL: usize = 127;

/// row ← keep·row + Σ weight·other, for up to three others as long as the row.
struct Combination<'a, const N: usize> {
    field: Field,
    row: &'a mut [f64],
    keep: f64,
    others: [(f64, &'a [f64]); N],
}

impl<const N: usize> Combination<'_, N> {
    /// Works through `range` for as long as whole vectors fit, and says where it stopped.
    #[inline(always)]
    fn sweep<V: Lanes>(&mut self, zero: V, range: Range<usize>) -> usize {
        let (modulus, keep) = (self.field.in_lanes(zero), zero.splat(self.keep));
        // Slices of one known length let the compiler drop the bounds checks.
        let row = &mut self.row[range.clone()];
        let mut others = [(zero, &[][..]); N];
        for (slot, (weight, other)) in others.iter_mut().zip(self.others) {
            *slot = (zero.splat(weight), &other[range.start..][..row.len()]);
        }
        let mut at = 0;
        while at + V::COUNT <= row.len() {
            let mut sum = zero.load(&row[at..at + V::COUNT]) * keep;
            for (weight, other) in others {
                sum = zero.load(&other[at..at + V::COUNT]).mul_add(weight, sum);
            }
            modulus.reduce(sum).store(&mut row[at..at + V::COUNT]);
            at += V::COUNT;
        }
        range.start + at
    }

    #[inline]
    fn apply(mut self, control: &Control) -> Result<()> {
        if self.row.len() < MAX_LANES {
            self.sweep(Portable([0.0]), 0..self.row.len());
            return Ok(());
        }
        if self.row.len() >= LONG_ROW {
            control.check()?;
        }
        Width::chosen().run(self);
        Ok(())
    }
}

impl<const N: usize> Kernel for Combination<'_, N> {
    type Output = ();
    #[inline(always)]
    fn run<V: Lanes>(mut self, zero: V) {
        // Stores that straddle two cache lines are slow, so a long row's vectors are aligned.
        let head = if self.row.len() < 64 {
            0
        } else {
            self.row.as_ptr().align_offset(64).min(MAX_LANES)
        };
        self.sweep(Portable([0.0]), 0..head);
        let done = self.sweep(zero, head..self.row.len());
        self.sweep(Portable([0.0]), done..self.row.len());
    }
}

pub(super) fn trim(f: &mut Vec<f64>) {
    while f.pop_if(|c| *c == 0.0).is_some() {}
}

impl Field {
    pub(super) fn combine<const N: usize>(
        self,
        row: &mut [f64],
        keep: f64,
        others: [(f64, &[f64]); N],
        control: &Control,
    ) -> Result<()> {
        let combination = Combination {
            field: self,
            row,
            keep,
            others,
        };
        combination.apply(control)
    }

    pub fn derivative(self, f: &[f64]) -> Vec<f64> {
        let terms = f.iter().enumerate().skip(1);
        terms.map(|(k, c)| self.reduce(k as f64 * c)).collect()
    }

    pub fn difference(self, mut f: Vec<f64>, g: &[f64]) -> Vec<f64> {
        f.resize(f.len().max(g.len()), 0.0);
        for (c, d) in f.iter_mut().zip(g) {
            *c = self.reduce(*c - d);
        }
        trim(&mut f);
        f
    }

    /// The non-zero `f` over its leading coefficient.
    pub fn monic(self, mut f: Vec<f64>) -> Vec<f64> {
        let inverse = self.inverse(f[f.len() - 1]);
        f.iter_mut().for_each(|c| *c = self.reduce(*c * inverse));
        f
    }

    /// The quotient and the remainder of `f` by the non-zero `g`.
    pub fn divided(
        self,
        mut f: Vec<f64>,
        g: &[f64],
        control: &Control,
    ) -> Result<(Vec<f64>, Vec<f64>)> {
        let degree = g.len() - 1;
        let inverse = self.inverse(g[degree]);
        let mut rows = 0usize;
        for top in (degree..f.len()).rev() {
            if f[top] != 0.0 {
                // A zero in the quotient costs nothing, so the rows to come are judged by those so far.
                rows += 1;
                if rows.is_multiple_of(64) {
                    let to_come = (top - degree) as f64 * rows as f64 / (f.len() - top) as f64;
                    if to_come * degree as f64 > crossover(DIVISION_ROWS) as f64 * top as f64 {
                        let (mut quotient, rest) =
                            self.divided_as_series(&f[..=top], g, control)?;
                        quotient.extend(&f[top + 1..]);
                        return Ok((quotient, rest));
                    }
                }
                let digit = self.reduce(f[top] * inverse);
                self.combine(&mut f[top - degree..top], 1.0, [(-digit, g)], control)?;
                f[top] = digit;
            }
        }
        let quotient = f.split_off(degree.min(f.len()));
        trim(&mut f);
        Ok((quotient, f))
    }

    /// A constant times the gcd of `f` and `g`.
    fn last_remainder(
        self,
        mut f: Vec<f64>,
        mut g: Vec<f64>,
        control: &Control,
    ) -> Result<Vec<f64>> {
        let mut steps = 0;
        while g.len() > 1 {
            let n = g.len() - 1;
            if f.len() == n + 2 {
                // The usual step, in one pass and with no inverse: l²·f − (high·z + low)·g.
                let keep = self.reduce(g[n] * g[n]);
                let high = self.reduce(g[n] * f[n + 1]);
                let low = self.reduce(g[n] * f[n] - f[n + 1] * g[n - 1]);
                f.truncate(n);
                f[0] = self.reduce(keep * f[0] - low * g[0]);
                self.combine(&mut f[1..], keep, [(-low, &g[1..]), (-high, &g)], control)?;
                trim(&mut f);
            } else {
                f = self.divided(f, &g, control)?.1;
            }
            (f, g) = (g, f);
            steps += 1;
            if steps >= FIRST_STEPS && g.len() > crossover(LONG_GCD) {
                [f, g] = self.leap([f, g], PLAIN_FALL, control)?;
            }
        }
        Ok(if g.is_empty() { f } else { g })
    }

    /// The monic gcd of `f` and `g`, which are not both zero.
    pub fn gcd(self, f: Vec<f64>, g: Vec<f64>, control: &Control) -> Result<Vec<f64>> {
        Ok(self.monic(self.last_remainder(f, g, control)?))
    }

    /// f(z + by).
    pub fn shifted(self, f: Vec<f64>, by: f64, control: &Control) -> Result<Vec<f64>> {
        if f.len() > crossover(LONG_SHIFT) {
            return self.shifted_as_series(f, by, control);
        }
        // Horner's rule on polynomials.
        let (mut old, mut new) = (f.clone(), f);
        // From `low` up, a buffer holds the shift of that part of f; below, f is untouched.
        for low in (0..old.len().saturating_sub(1)).rev() {
            let top = old.len() - 1;
            new[low..top].copy_from_slice(&old[low..top]);
            self.combine(&mut new[low..top], 1.0, [(by, &old[low + 1..])], control)?;
            (old, new) = (new, old);
        }
        Ok(old)
    }
}
