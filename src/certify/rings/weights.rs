//! The coefficients as a circle sees them: bₓ = aₖ·ρˣ·e^(γx²) / 2^unit, with x = k − c.
//!
//! With x = Ba + i, the factor is P(a)·Q(i)·H(a + i), since 2ai = (a + i)² − a² − i². The three short
//! tables hold mantissas from 1 to 2, and the exponents go into the shift of aₖ. So no partial
//! product is larger than the last. If that is at most 1, the three products err by ε each, which later
//! factors take to 7ε. The cut of aₖ and the tables' errors add less than ε/2.

use std::ops::Range;

use super::Radius;
use super::constants::{self, exactly, progression};
use super::transform::{Band, Buffer};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::lanes::fixed::{self, Entry, Fixed, Row};
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Width};

/// The most that a weight errs by, in units of ε.
pub const ERROR: f64 = 8.0;

pub struct Weights<'a> {
    pub coefficients: &'a [Gaussian<Int>],
    pub is_real: bool,
    /// The powers k that are taken.
    pub band: Range<usize>,
    /// c.
    pub centre: usize,
    pub radius: Radius,
    /// γ.
    pub bend: Ball,
    pub unit: i64,
}

/// Mantissas, each with its exponent.
type Table<const K: usize> = Vec<(Entry<K>, i64)>;

impl Weights<'_> {
    pub fn band<'b, const K: usize>(
        &self,
        buffer: &'b mut Buffer,
        width: Width,
        control: &Control,
    ) -> Result<Option<Band<'b, K>>> {
        let block = self
            .band
            .len()
            .isqrt()
            .next_multiple_of(MAX_LANES)
            .max(MAX_LANES);
        let [low, high] = [self.band.start, self.band.end].map(|k| k as i64 - self.centre as i64);
        let first = low.div_euclid(block as i64);
        let count = ((high - first * block as i64) as usize).div_ceil(block);
        let tables = self.tables::<K>(block, first, count, control)?;
        let [Some(sums), Some(starts), Some(within)] = &tables[..] else {
            return Ok(None);
        };
        let rows = buffer.rows::<K>(count * block / MAX_LANES);
        let fill = |(a, out): (usize, _)| {
            width.run(Block {
                weights: self,
                first: (first + a as i64) * block as i64,
                start: &starts[a],
                tables: [within, &sums[a..]],
                out,
            });
            Ok(())
        };
        let blocks = rows.chunks_mut(block / MAX_LANES).enumerate().collect();
        control.map(blocks, (5 * K * self.band.len()) as u64, fill)?;
        let used = low.div_euclid(8)..(high + 7).div_euclid(8);
        let skipped = (used.start - first * block as i64 / 8) as usize;
        Ok(Some(Band {
            first: used.start,
            rows: &rows[skipped..][..(used.end - used.start) as usize],
            is_real: self.is_real,
        }))
    }

    /// H and P from `first` on, for `count` values of a, and Q.
    fn tables<const K: usize>(
        &self,
        block: usize,
        first: i64,
        count: usize,
        control: &Control,
    ) -> Result<Vec<Option<Table<K>>>> {
        let (bits, b) = (constants::bits(K), block as i64);
        let table = |(linear, quadratic, first, count): (i64, i64, i64, usize)| {
            let linear = exactly(self.radius.rest).mul(&Ball::whole(linear), bits);
            let quadratic = self.bend.mul(&Ball::whole(quadratic), bits);
            let split = |ball: Ball| {
                let exponent = ball.centre.top() - 1;
                Some((constants::entry(&ball.scaled(-exponent))?, exponent))
            };
            let all = progression([&linear, &quadratic], first, bits)?;
            all.take(count).map(split).collect::<Option<Table<K>>>()
        };
        let all = vec![
            (0, b, first, count + block),
            (b, b * b - b, first, count),
            (1, 1 - b, 0, block),
        ];
        control.map(all, 4000 * block as u64, |kind| Ok(table(kind)))
    }
}

/// The weights for one value of a.
struct Block<'a, const K: usize> {
    weights: &'a Weights<'a>,
    /// Ba.
    first: i64,
    start: &'a (Entry<K>, i64),
    tables: [&'a [(Entry<K>, i64)]; 2],
    out: &'a mut [Row<K>],
}

impl<const K: usize> Kernel for Block<'_, K> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) {
        let Self {
            weights,
            first,
            start,
            tables,
            out,
        } = self;
        for (index, row) in out.iter_mut().enumerate() {
            *row = [[[0.0; MAX_LANES]; 2]; K];
            let tables = tables.map(|table| &table[MAX_LANES * index..][..MAX_LANES]);
            for lane in 0..MAX_LANES {
                let x = first + (MAX_LANES * index + lane) as i64;
                let k = (x + weights.centre as i64) as usize;
                if !weights.band.contains(&k) {
                    continue;
                }
                let exponent = start.1 + tables[0][lane].1 + tables[1][lane].1;
                let shift = exponent + weights.radius.octaves * x - weights.unit;
                let Gaussian { re, im } = &weights.coefficients[k];
                let (re, im) = (
                    fixed::limbs_of::<K>(re, shift),
                    fixed::limbs_of::<K>(im, shift),
                );
                for limb in 0..K {
                    (row[limb][0][lane], row[limb][1][lane]) = (re[limb], im[limb]);
                }
            }
            for first in (0..MAX_LANES).step_by(V::COUNT) {
                let mut weight = Fixed::load(zero, row, first).carried();
                weight = weight.scaled(&Fixed::splat(zero, &start.0));
                for table in tables {
                    let at =
                        |lane: usize, limb: usize, part: usize| table[first + lane].0[limb][part];
                    weight = weight.scaled(&Fixed::gather(zero, at));
                }
                weight.store(row, first);
            }
        }
    }
}
