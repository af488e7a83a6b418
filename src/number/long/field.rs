//! Arithmetic modulo the transform's primes, and the transform itself, a prime to a lane.
//!
//! Residues are whole `f64`s. Take a product ab with |ab| ≤ 2p², as h + l exactly, and let q be
//! h·(1/p) rounded to a whole number. As p < 0.93·2⁵⁰, |h/p| < 2⁵¹, where that rounding works, and q is
//! within ½ + 2·2⁻⁵³·2p < 1 of ab/p. So (h − qp) + l is exact at each step, and below p in size.
//! Twiddles are below p/2, so their other factor may be up to 4p. The comments track the sizes.

use super::primes::{CONSTANTS, PRIMES, Row, Tables};
use crate::number::int::{self, Int};
use crate::number::lanes::Lanes;

/// Some of the primes, as many as a vector holds.
#[derive(Clone, Copy)]
pub struct Field<V> {
    first: usize,
    pub p: V,
    inverse: V,
}

impl<V: Lanes> Field<V> {
    /// The primes from the one at index `first`. The lanes must be fused.
    #[inline(always)]
    pub fn new(first: usize, zero: V) -> Self {
        let p = zero.load(&PRIMES.map(|p| p as f64)[first..]);
        Self {
            first,
            p,
            inverse: zero.splat(1.0) / p,
        }
    }

    #[inline(always)]
    pub fn get(self, row: &Row) -> V {
        self.p.load(&row.0[self.first..])
    }

    #[inline(always)]
    pub fn set(self, row: &mut Row, value: V) {
        value.store(&mut row.0[self.first..]);
    }

    /// x less the multiple of p that is about nearest. From up to 8p, that leaves p/2 + 1 at most.
    #[inline(always)]
    pub fn reduce(self, x: V) -> V {
        x.whole_product(self.inverse).neg_mul_add(self.p, x)
    }

    #[inline(always)]
    pub fn mul(self, a: V, b: V) -> V {
        let (high, low) = a.two_product(b);
        self.reduce(high) + low
    }

    /// The product of two rows of spectra, below p.
    #[inline(always)]
    pub fn product(self, a: &Row, b: &Row) -> V {
        self.mul(self.reduce(self.get(a)), self.get(b))
    }

    /// The digits of |n|, each from four pieces below 2⁴⁸ < 0.27p. The last three are multiplied by
    /// less than p/2, so their q is within ½ + 2·2⁻⁵³·0.14p < 0.54, and a row is below 1.9p.
    #[inline(always)]
    pub fn read(self, n: &Int, words: usize, rows: &mut [Row]) {
        let [third, fourth] = &CONSTANTS.pieces;
        let (third, fourth) = (self.get(third), self.get(fourth));
        let digits = (int::bits(n) as usize).div_ceil(64 * words);
        for (digit, row) in rows[..digits].iter_mut().enumerate() {
            let word = |k: usize| int::window(n, (64 * (words * digit + k)) as i64);
            let (a, b, c) = (word(0), word(1), if words == 3 { word(2) } else { 0 });
            let cut = [a, a >> 48 | b << 16, b >> 32 | c << 32, c >> 16]
                .map(|x| (x & ((1 << 48) - 1)) as i64 as f64);
            let low =
                self.p.splat(cut[0]) + self.reduce(self.p.splat(cut[1] * (1u64 << 48) as f64));
            let high =
                self.mul(self.p.splat(cut[2]), third) + self.mul(self.p.splat(cut[3]), fourth);
            self.set(row, low + high);
        }
    }

    /// The twiddles of a block, and of its left and right halves.
    #[inline(always)]
    fn twiddles(self, index: usize, w: &[Row]) -> (V, V, V) {
        (
            self.get(&w[index]),
            self.get(&w[2 * index]),
            self.get(&w[2 * index + 1]),
        )
    }

    /// Two layers on a block, from and to 2.6p at most.
    #[inline(always)]
    fn split(self, block: &mut [Row], index: usize, w: &[Row]) {
        let (outer, left, right) = self.twiddles(index, w);
        for [r0, r1, r2, r3] in quarters(block) {
            let (x0, x1) = (self.reduce(self.get(r0)), self.get(r1));
            let (x2, x3) = (self.mul(self.get(r2), outer), self.mul(self.get(r3), outer));
            let (y0, y1, y2, y3) = (
                x0 + x2,
                self.mul(x1 + x3, left),
                x0 - x2,
                self.mul(x1 - x3, right),
            );
            self.set(r0, y0 + y1);
            self.set(r1, y0 - y1);
            self.set(r2, y2 + y3);
            self.set(r3, y2 - y3);
        }
    }

    /// Undoes `split` but for a factor 4, from and to less than p.
    #[inline(always)]
    fn join(self, block: &mut [Row], index: usize, w: &[Row]) {
        let (outer, left, right) = self.twiddles(index, w);
        for [r0, r1, r2, r3] in quarters(block) {
            let (x0, x1, x2, x3) = (self.get(r0), self.get(r1), self.get(r2), self.get(r3));
            let (y0, y1, y2, y3) = (
                x0 + x1,
                self.mul(x0 - x1, left),
                x2 + x3,
                self.mul(x2 - x3, right),
            );
            self.set(r0, self.reduce(y0 + y2));
            self.set(r1, self.reduce(y1 + y3));
            self.set(r2, self.mul(y0 - y2, outer));
            self.set(r3, self.mul(y1 - y3, outer));
        }
    }

    /// The top layer, whose twiddle is 1, where the layers are odd in number. It is its own inverse.
    #[inline(always)]
    fn halve(self, rows: &mut [Row]) {
        let (low, high) = rows.split_at_mut(rows.len() / 2);
        for (a, b) in low.iter_mut().zip(high) {
            let (x, y) = (self.get(a), self.get(b));
            self.set(a, self.reduce(x + y));
            self.set(b, self.reduce(x - y));
        }
    }

    /// Both directions go depth first, so that small blocks stay in the cache. They find or need
    /// only the first `used` rows of the spectrum: all, or three quarters of at least 16.
    #[inline(always)]
    pub fn forward(self, rows: &mut [Row], used: usize, w: &[Row]) {
        let log = rows.len().ilog2();
        if log % 2 == 1 {
            self.halve(rows);
        }
        for start in (0..used & !3).step_by(4) {
            for level in (2..start.trailing_zeros().min(log) / 2 + 1).rev() {
                self.split(
                    &mut rows[start..][..1 << (2 * level)],
                    start >> (2 * level),
                    w,
                );
            }
            self.split(&mut rows[start..][..4], start / 4, w);
        }
    }

    #[inline(always)]
    pub fn backward(self, rows: &mut [Row], used: usize, tables: &Tables) {
        let (log, w) = (rows.len().ilog2(), &tables.backward);
        for end in (4..=used).step_by(4) {
            self.join(&mut rows[end - 4..][..4], end / 4 - 1, w);
            for level in 2..end.trailing_zeros() / 2 + 1 {
                self.join(
                    &mut rows[end - (1 << (2 * level))..end],
                    (end >> (2 * level)) - 1,
                    w,
                );
            }
        }
        if used < rows.len() {
            self.complete(rows, tables);
        } else if log % 2 == 1 {
            self.halve(rows);
        }
    }

    /// The top two layers for c₀ + c₁X + c₂X², where X is a shift by a quarter of the rows.
    ///
    /// Modulo X² − 1 that is a + bX, and modulo X − i it is c = c₀ − c₂ + ic₁. So c₁ = b, and c₀ and
    /// c₂ are (a ± (c − ib))/2. As no layer divides, the quarters come to hold a/2, b/2 and c/4.
    #[inline(always)]
    fn complete(self, rows: &mut [Row], tables: &Tables) {
        let quarter = rows.len() / 4;
        // Pairs of layers have left either the first half or the third quarter one short.
        if rows.len().ilog2().is_multiple_of(2) {
            self.halve(&mut rows[..2 * quarter]);
        } else {
            let (low, high) = rows[2 * quarter..3 * quarter].split_at_mut(quarter / 2);
            let twiddle = self.get(&tables.backward[2]);
            for (a, b) in low.iter_mut().zip(high) {
                let (x, y) = (self.get(a), self.get(b));
                self.set(a, self.reduce(x + y));
                self.set(b, self.mul(x - y, twiddle));
            }
        }
        let i = self.get(&tables.forward[1]);
        for [r0, r1, r2, _] in quarters(rows) {
            // Each is below p, so no sum passes 4p.
            let (a, b, c) = (self.get(r0), self.get(r1), self.get(r2));
            let difference = c + c - self.mul(b, i);
            self.set(r0, self.reduce(a + difference));
            self.set(r1, self.reduce(b + b));
            self.set(r2, self.reduce(a - difference));
        }
    }
}

#[inline(always)]
fn quarters(block: &mut [Row]) -> impl Iterator<Item = [&mut Row; 4]> {
    let quarter = block.len() / 4;
    let (low, high) = block.split_at_mut(2 * quarter);
    let ((a, b), (c, d)) = (low.split_at_mut(quarter), high.split_at_mut(quarter));
    a.iter_mut()
        .zip(b)
        .zip(c)
        .zip(d)
        .map(|(((a, b), c), d)| [a, b, c, d])
}
