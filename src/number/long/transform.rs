//! Exact products by a number-theoretic transform, with a prime in each of eight lanes.
//!
//! An integer is cut into digits of 192 bits, or of 128 if there would be more than 2¹³. A digit of a
//! sum of two products is then at most 2·2¹³·2³⁸⁴ < M/2.2 in size, so its residues determine it.

use std::ops::Range;

use super::assemble::{WHOLE, assemble};
use super::field::Field;
use super::primes::{self, LONGEST, Row, Tables};
use super::{Sum, shortened};
use crate::number::int::{self, Int, Sign};
use crate::number::lanes::{Kernel, Lanes, Width};

/// Sums of one or two products of non-zero inputs, over 2^drop: exact if `drop` is 0, and otherwise
/// off by less than 2. `None` if the inputs are too long, or the lanes are not fused.
pub fn sums<const N: usize>(
    inputs: &[&Int],
    sums: [Sum; N],
    drop: usize,
    width: Width,
) -> Option<[Int; N]> {
    let pairs = || {
        sums.into_iter()
            .flatten()
            .map(|&(_, a, b)| [a, b].map(|k| int::bits(inputs[k]) as usize))
    };
    let words = if pairs().all(|[a, b]| a.min(b) <= 192 << 13) {
        3
    } else {
        2
    };
    let count = pairs()
        .map(|[a, b]| a.div_ceil(64 * words) + b.div_ceil(64 * words) - 1)
        .max()?;
    let log = count.next_power_of_two().ilog2().max(1) as usize;
    if log > LONGEST {
        return None;
    }
    // A digit is below 2³⁹⁹, so those that are skipped add up to less than 2^drop.
    let skipped = ((drop + 64 * words).saturating_sub(400) / (64 * words)).min(count);
    let found = width.run_deep(Convolution {
        inputs,
        sums,
        words,
        wanted: skipped..count,
        tables: primes::tables(log),
    })?;
    Some(found.map(|sum| shortened(sum, drop - 64 * words * skipped)))
}

struct Convolution<'a, const N: usize> {
    inputs: &'a [&'a Int],
    sums: [Sum<'a>; N],
    words: usize,
    /// The digits to assemble. No sum has any above them.
    wanted: Range<usize>,
    tables: &'static Tables,
}

impl<const N: usize> Kernel for Convolution<'_, N> {
    type Output = Option<[Int; N]>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        if !V::FUSED {
            return None;
        }
        let Self {
            inputs,
            sums,
            words,
            wanted,
            tables,
        } = self;
        let length = 2 * tables.forward.len();
        let used = match length >= 16 && wanted.end <= length / 4 * 3 {
            true => length / 4 * 3,
            false => length,
        };
        let mut spectra: Vec<_> = inputs
            .iter()
            .map(|_| vec![Row::default(); length])
            .collect();
        for first in (0..8).step_by(V::COUNT) {
            let field = Field::new(first, zero);
            for (input, rows) in inputs.iter().zip(&mut spectra) {
                field.read(input, words, rows);
                field.forward(rows, used, &tables.forward);
            }
            let term = |&(sign, a, b): &(Sign, usize, usize)| {
                let sign = sign * inputs[a].sign() * inputs[b].sign();
                (if sign == Sign::Positive { 1.0 } else { -1.0 }, a, b)
            };
            // The first term's sign is put on with the scale.
            let terms = sums.map(|sum| (term(&sum[0]), sum.get(1).map(term)));
            // Each sum takes the place of a spectrum, once all that it needs have been read.
            for place in 0..used {
                let mut totals = [zero; N];
                for (total, ((sign, a, b), second)) in totals.iter_mut().zip(terms) {
                    *total = field.product(&spectra[a][place], &spectra[b][place]);
                    if let Some((other, a, b)) = second {
                        let term = field.product(&spectra[a][place], &spectra[b][place]);
                        *total = field.reduce(term.mul_add(zero.splat(sign * other), *total));
                    }
                }
                for (rows, total) in spectra.iter_mut().zip(totals) {
                    field.set(&mut rows[place], total);
                }
            }
            for (rows, ((sign, ..), _)) in spectra.iter_mut().zip(terms) {
                field.backward(rows, used, tables);
                let scale = field.get(&tables.scale) * zero.splat(sign);
                let offset = field.p + zero.splat(WHOLE);
                for row in &mut rows[wanted.clone()] {
                    field.set(row, field.mul(field.get(row), scale) + offset);
                }
            }
        }
        let mut found = [const { Int::ZERO }; N];
        for (number, rows) in found.iter_mut().zip(&spectra) {
            *number = if words == 3 {
                assemble::<3>(&rows[wanted.clone()])
            } else {
                assemble::<2>(&rows[wanted.clone()])
            };
        }
        Some(found)
    }
}
