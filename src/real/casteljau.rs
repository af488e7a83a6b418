//! De Casteljau's triangle on long fixed-point numbers, in vector registers.
//!
//! The triangle only adds and halves. With spare bits in each limb, sixteen rows need no carry,
//! so the limbs of a number are independent lanes and the rows stay in registers.

use std::array::from_fn;

use crate::control::Control;
use crate::error::Result;
use crate::number::int::{self, Int, Nat, Sign, Word};
use crate::number::lanes::{Kernel, Lanes, Width};

/// The bits that a limb stands for.
pub const LIMB: i64 = 42;
/// The rows between two halvings.
const ROWS: usize = 16;
/// A carried limb is below 2⁴² in size, and a halving adds less than 2⁴² to that. So after this
/// many it is below 2⁴⁶, and the next rows cannot overflow.
const HALVINGS_PER_CARRY: usize = 15;
const STRIP: usize = 8;

type Strip = [i64; STRIP];

/// A list of integers Σ limbⱼ · 2^(42j), all with the same number of limbs.
///
/// Between operations each limb is at most 2⁴¹ in size, so the last that is not zero has the sign.
#[derive(Clone, Debug)]
pub struct Limbs {
    strips: Vec<Strip>,
    /// Strips to a number.
    stride: usize,
}

impl Limbs {
    /// Zeros, with room for numbers of `limbs` limbs.
    fn zeros(count: usize, limbs: usize) -> Self {
        let stride = limbs.div_ceil(STRIP).max(1);
        let strips = vec![[0; STRIP]; count * stride];
        Self { strips, stride }
    }

    pub fn new(numbers: &[Int]) -> Self {
        let bits = numbers.iter().map(int::bits).max().unwrap_or(0);
        let mut all = Self::zeros(numbers.len(), ((bits + 2) / LIMB + 1) as usize);
        for (limbs, n) in all.numbers_mut().zip(numbers) {
            let (sign, words) = n.as_sign_words();
            let (mut words, mut held, mut count) = (words.iter(), 0u128, 0);
            for limb in &mut limbs[..(int::bits(n) / LIMB + 1) as usize] {
                while count < LIMB {
                    held |= u128::from(words.next().copied().unwrap_or(0)) << count;
                    count += i64::from(Word::BITS);
                }
                let size = held as i64 & ((1 << LIMB) - 1);
                *limb = if sign == Sign::Negative { -size } else { size };
                (held, count) = (held >> LIMB, count - LIMB);
            }
        }
        all.carry(numbers.len());
        all
    }

    pub fn len(&self) -> usize {
        self.strips.len() / self.stride
    }

    fn numbers_mut(&mut self) -> impl Iterator<Item = &mut [i64]> {
        let limbs = self.strips.as_flattened_mut();
        limbs.chunks_exact_mut(self.stride * STRIP)
    }

    /// The limbs of one number, without leading zeros.
    pub fn limbs(&self, index: usize) -> &[i64] {
        let limbs = self.strips[index * self.stride..][..self.stride].as_flattened();
        &limbs[..limbs
            .iter()
            .rposition(|limb| *limb != 0)
            .map_or(0, |top| top + 1)]
    }

    pub fn get(&self, index: usize) -> Int {
        let limbs = self.limbs(index);
        let sign = limbs.last().map_or(1, |top| top.signum());
        let mut words = Vec::with_capacity(limbs.len() * 2);
        let (mut held, mut count) = (0i128, 0);
        for limb in limbs {
            held += i128::from(sign * limb) << count;
            count += LIMB;
            while count >= i64::from(Word::BITS) {
                words.push(held as Word);
                (held, count) = (held >> Word::BITS, count - i64::from(Word::BITS));
            }
        }
        words.push(held as Word);
        Int::from_parts(Sign::from(sign < 0), Nat::from_words(&words))
    }

    /// Drops unused limbs at the top, and up to `spare` at the bottom, where that saves a strip.
    /// Returns how many went at the bottom. Each number moves by less than its new unit.
    pub fn shorten(&mut self, longest: usize, spare: usize) -> usize {
        // The spare limb at the top is for a sum that rounds upwards.
        let wanted = longest + 1;
        let stride = (wanted - spare.min(longest)).div_ceil(STRIP);
        if stride >= self.stride {
            return 0;
        }
        let dropped = wanted.saturating_sub(stride * STRIP);
        let mut short = Self::zeros(self.len(), stride * STRIP);
        for (new, old) in short.numbers_mut().zip(self.numbers_mut()) {
            new[..longest - dropped].copy_from_slice(&old[dropped..longest]);
        }
        *self = short;
        dropped
    }

    /// Balances the limbs of the first `count` numbers, without changing their values.
    fn carry(&mut self, count: usize) {
        for limbs in self.numbers_mut().take(count) {
            let mut carry = 0;
            for limb in limbs.iter_mut() {
                let sum = *limb + carry;
                carry = (sum + (1 << (LIMB - 1))) >> LIMB;
                *limb = sum - (carry << LIMB);
            }
            limbs[limbs.len() - 1] += carry << LIMB;
        }
    }

    /// The two edges of the triangle in which each entry is the mean of the two above it: the
    /// first entries from the top row down, and the last entries from the bottom row up. The third
    /// result bounds what rounding adds to the error of an entry; a mean adds nothing.
    pub fn edges(mut self, width: Width, control: &Control) -> Result<(Self, Self, u64)> {
        let (count, stride) = (self.len(), self.stride);
        let mut left = Self::zeros(count, stride * STRIP);
        for (halving, done) in (0..count).step_by(ROWS).enumerate() {
            if (count - done) * stride > 1024 {
                control.check()?;
            }
            if halving % HALVINGS_PER_CARRY == HALVINGS_PER_CARRY - 1 {
                self.carry(count - done);
            }
            width.run(Rows {
                row: &mut self.strips[..(count - done) * stride],
                left: &mut left.strips[done * stride..count.min(done + ROWS) * stride],
                stride,
            });
        }
        left.carry(count);
        self.carry(count);
        Ok((left, self, count.div_ceil(ROWS) as u64))
    }
}

/// Sixteen rows of the triangle. `row` becomes the next row followed by the right edge so far.
struct Rows<'a> {
    row: &'a mut [Strip],
    left: &'a mut [Strip],
    stride: usize,
}

impl Kernel for Rows<'_> {
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, _: V) {
        let Self { row, left, stride } = self;
        let (count, edge) = (row.len() / stride, left.len() / stride);
        for strip in 0..stride {
            // The bits that the halving would move out of a number are cleared: its only error.
            let mut keep = [-1; STRIP];
            keep[0] = if strip == 0 { -1 << ROWS } else { -1 };

            let mut diagonal = [[0; STRIP]; ROWS];
            for k in 0..edge {
                let mut sum = row[k * stride + strip];
                for entry in &mut diagonal[..k] {
                    sum = plus(std::mem::replace(entry, sum), sum);
                }
                diagonal[k] = sum;
                left[k * stride + strip] = kept(sum, ROWS - k, keep);
            }
            let diagonal = sweep(&mut row[strip..], stride, count, diagonal, keep);
            for k in 0..edge {
                row[(count - 1 - k) * stride + strip] = kept(diagonal[k], ROWS - k, keep);
            }
        }
        halve(row.as_flattened_mut());
        halve(left.as_flattened_mut());
    }
}

/// Moves the last entries of the sixteen rows along to the end, and writes the row below them.
#[inline(always)]
fn sweep(
    row: &mut [Strip],
    stride: usize,
    count: usize,
    mut diagonal: [Strip; ROWS],
    keep: Strip,
) -> [Strip; ROWS] {
    for k in ROWS..count {
        let mut sum = row[k * stride];
        for entry in &mut diagonal {
            sum = plus(std::mem::replace(entry, sum), sum);
        }
        row[(k - ROWS) * stride] = kept(sum, 0, keep);
    }
    diagonal
}

#[inline(always)]
fn plus(a: Strip, b: Strip) -> Strip {
    from_fn(|k| a[k] + b[k])
}

#[inline(always)]
fn kept(a: Strip, up: usize, keep: Strip) -> Strip {
    from_fn(|k| a[k] << up & keep[k])
}

/// Divides by 2¹⁶ numbers that are multiples of it.
#[inline(always)]
fn halve(limbs: &mut [i64]) {
    let last = limbs.len() - 1;
    for k in 0..last {
        let from_above = (limbs[k + 1] & ((1 << ROWS) - 1)) << (LIMB - ROWS as i64);
        limbs[k] = (limbs[k] >> ROWS) + from_above;
    }
    limbs[last] >>= ROWS;
}
