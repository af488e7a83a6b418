//! The discrete Fourier transform in fixed point: gⱼ = (1/L) Σ bₓ·ωˣʲ, with ω = e^(2πi/L).
//!
//! With L = RC, x = Cx₁ + x₂ and j = j₁ + Rj₂, it is a transform over x₁, a product by ω^(j₁x₂), and a
//! transform over x₂ (Bailey, 1990). In each pass the lanes hold separate transforms.
//!
//! # The bound
//!
//! Every butterfly halves, so if no |bₓ| is above 1, no true value on the way is either, and a layer
//! passes on the largest error of its inputs. It adds ε, and ε/32 for its twiddle. The factor
//! ω^(j₁x₂) is the product of two turns, so it is within 3.3ε, and multiplying by it adds ε. So an
//! output errs by at most the largest error of an input, plus (1.1·log₂ L + 5)ε.

use std::hint::black_box;
use std::ops::Range;

use super::constants::Turns;
use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::fixed::{Entry, Fixed, Row};
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Width};

/// log₂ of the shortest transform.
pub const SHORTEST: u32 = 6;
/// So many values of j₁ share a factor of their twiddles.
const RUN: usize = 32;

/// What the transform adds to the error of its inputs, in units of ε.
pub fn error(log: u32) -> f64 {
    1.1 * f64::from(log) + 5.0
}

/// Memory that is kept from one transform to the next, as fresh pages are slow.
#[derive(Default)]
pub struct Buffer(Vec<[[f64; MAX_LANES]; 2]>);

impl Buffer {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }

    /// So many rows, with whatever they last held.
    pub fn rows<const K: usize>(&mut self, count: usize) -> &mut [Row<K>] {
        if self.0.len() < count * K {
            self.0 = Vec::new();
            self.0 = vec![[[0.0; MAX_LANES]; 2]; count * K];
        }
        self.0[..count * K].as_chunks_mut().0
    }
}

/// The bₓ from x = 8·`first` on. They are at most L, and all others are zero.
#[derive(Clone, Copy)]
pub struct Band<'a, const K: usize> {
    pub first: i64,
    pub rows: &'a [Row<K>],
    /// Whether all are real, so that g₋ⱼ is the conjugate of gⱼ.
    pub is_real: bool,
}

/// The gⱼ. The lanes of row j₂ in block j₁/8 hold eight values of j₁.
pub struct Spectrum<'a, const K: usize> {
    rows: &'a [Row<K>],
    log: u32,
    is_real: bool,
}

impl<const K: usize> Spectrum<'_, K> {
    /// Gives `take` each gⱼ in turn, for any whole j.
    #[inline(always)]
    pub fn for_each(&self, nodes: Range<i64>, mut take: impl FnMut(Entry<K>)) {
        let (high, stride) = (self.log.div_ceil(2), spaced(1 << (self.log / 2)));
        let last_kept = if self.is_real {
            1 << (high - 1)
        } else {
            1 << high
        };
        let place = |node: i64| {
            let is_mirrored = node & ((1 << high) - 1) > last_kept;
            let j = (if is_mirrored { -node } else { node } & ((1 << self.log) - 1)) as usize;
            let (j1, j2) = (j & ((1 << high) - 1), j >> high);
            (
                &self.rows[j1 / MAX_LANES * stride + j2],
                j % MAX_LANES,
                is_mirrored,
            )
        };
        // The rows are far apart. In a short loop, the processor waits for many of them at once.
        for node in nodes.clone().step_by(MAX_LANES) {
            place(node).0.as_flattened().iter().for_each(|part| {
                black_box(part[0]);
            });
        }
        for node in nodes {
            let ((row, lane, is_mirrored), mut entry) = (place(node), [[0.0; 2]; K]);
            for (limb, [re, im]) in entry.iter_mut().zip(row) {
                let (re, im) = (re[lane], im[lane]);
                *limb = [re, if is_mirrored { -im } else { im }];
            }
            take(entry);
        }
    }
}

/// `turns` sets L, which must be at least 2^[`SHORTEST`].
pub fn transform<'a, const K: usize>(
    band: Band<K>,
    turns: Turns<K>,
    [between, out]: &'a mut [Buffer; 2],
    width: Width,
    control: &Control,
) -> Result<Spectrum<'a, K>> {
    let (height, breadth) = (1usize << turns.log.div_ceil(2), 1usize << (turns.log / 2));
    let kept = match band.is_real {
        true => (height / 2 + 1).next_multiple_of(MAX_LANES),
        false => height,
    };
    let count = kept * breadth / MAX_LANES;
    let nanos = (count * K * K) as u64 * 40;
    let between = between.rows::<K>(spaced(kept) * breadth / MAX_LANES);
    let down = |(block, out): (usize, &mut [Row<K>])| {
        width.run(Down(band, turns, block, &mut out[..kept]));
        Ok(())
    };
    control.map(
        between.chunks_mut(spaced(kept)).enumerate().collect(),
        nanos,
        down,
    )?;
    let (between, rows) = (&*between, out.rows::<K>(spaced(breadth) * kept / MAX_LANES));
    let across = |(block, out): (usize, &mut [Row<K>])| {
        width.run(Across(between, turns, block, &mut out[..breadth]));
        Ok(())
    };
    control.map(
        rows.chunks_mut(spaced(breadth)).enumerate().collect(),
        nanos,
        across,
    )?;
    Ok(Spectrum {
        rows,
        log: turns.log,
        is_real: band.is_real,
    })
}

/// How far apart blocks of so many rows are kept. At a power of two, they would crowd in the caches.
fn spaced(rows: usize) -> usize {
    rows + rows / 32 + 1
}

fn reversed(index: usize, length: usize) -> usize {
    index.reverse_bits() >> (usize::BITS - length.ilog2())
}

/// From values in the order of their indices' reversed bits to their transform, over its length.
#[inline(always)]
fn in_place<V: Lanes, const K: usize>(zero: V, values: &mut [Fixed<V, K>], halves: &[Entry<K>]) {
    // Each block that fits the first cache is finished before the next is begun.
    let block = values.len().min((256 / K).next_power_of_two());
    for end in (block..=values.len()).step_by(block) {
        for level in 1..end.trailing_zeros() + 1 {
            let (size, stride) = (1 << level, (2 * halves.len()) >> level);
            for group in values[end - block.max(size)..end].chunks_exact_mut(size) {
                let (low, high) = group.split_at_mut(size / 2);
                for (k, (a, b)) in low.iter_mut().zip(high).enumerate() {
                    (*a, *b) = a.butterfly(b, &Fixed::splat(zero, &halves[k * stride]));
                }
            }
        }
    }
}

/// The first pass for the eight values of x₂ in one block. It gives a row for each j₁.
struct Down<'a, const K: usize>(Band<'a, K>, Turns<K>, usize, &'a mut [Row<K>]);

impl<const K: usize> Kernel for Down<'_, K> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) {
        let Self(band, turns, block, out) = self;
        let (height, rows) = (1 << turns.log.div_ceil(2), (1 << turns.log) / MAX_LANES);
        let mut values = vec![Fixed::zero(zero); height];
        let mut factors = Vec::with_capacity(RUN + height / RUN + 1);
        for first in (0..MAX_LANES).step_by(V::COUNT) {
            for x1 in 0..height {
                let row =
                    ((x1 * (rows / height) + block) as i64 - band.first) as usize & (rows - 1);
                values[reversed(x1, height)] = match band.rows.get(row) {
                    Some(row) => Fixed::load(zero, row, first),
                    None => Fixed::zero(zero),
                };
            }
            in_place(zero, &mut values, turns.halves);
            let (x2, run) = (MAX_LANES * block + first, RUN.min(out.len()));
            factors.clear();
            for j1 in (0..run).chain((0..out.len()).step_by(run)) {
                factors.push(turns.at(zero, |lane| j1 * (x2 + lane)));
            }
            let (within, starts) = factors.split_at(run);
            for ((rows, values), start) in out.chunks_mut(run).zip(values.chunks(run)).zip(starts) {
                for ((row, value), within) in rows.iter_mut().zip(values).zip(within) {
                    value.times(&start.times(within)).store(row, first);
                }
            }
        }
    }
}

/// The second pass for the eight values of j₁ in one block. It gives a row for each j₂.
struct Across<'a, const K: usize>(&'a [Row<K>], Turns<K>, usize, &'a mut [Row<K>]);

impl<const K: usize> Kernel for Across<'_, K> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) {
        let Self(between, turns, block, out) = self;
        let (breadth, stride) = (out.len(), between.len() * MAX_LANES / out.len());
        let mut values = vec![Fixed::zero(zero); breadth];
        for first in (0..MAX_LANES).step_by(V::COUNT) {
            for (group, rows) in between.chunks_exact(stride).enumerate() {
                let tile = &rows[MAX_LANES * block + first..][..V::COUNT];
                for x2 in 0..MAX_LANES {
                    values[reversed(MAX_LANES * group + x2, breadth)] =
                        Fixed::gather(zero, |lane, limb, part| tile[lane][limb][part][x2]);
                }
            }
            in_place(zero, &mut values, turns.halves);
            for (row, value) in out.iter_mut().zip(&values) {
                value.store(row, first);
            }
        }
    }
}
