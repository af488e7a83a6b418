//! The decimal digits of an integer: halved by powers of ten, and then written without division.

use std::fmt::Write;
use std::sync::{Arc, Mutex, PoisonError};

use super::division::Divisor;
use super::{power, product_over};
use crate::control::Control;
use crate::error::Result;
use crate::number::int::{self, Abs, Int};

/// The general routine writes up to this many digits.
const SHORT: usize = 700;
/// The digits in a group, which is the most that 64 bits always hold.
const GROUP: usize = 19;
/// The most groups in a piece. Its time is quadratic in them.
const PIECE: usize = 400;
/// The groups that one pass over a piece gives. Their chains of carries overlap in the processor.
const PASS: usize = 4;

/// What it takes to write 2^rungs pieces of m groups each.
struct Ladder {
    /// m.
    groups: usize,
    /// ⌊2^(128m + 65) / P⌋, for P = 10^(19m).
    reciprocal: Int,
    /// P, P², P⁴ and so on.
    rungs: Vec<Divisor>,
}

/// The digits of |n| without leading zeros, so none for zero.
pub fn to_decimal(n: &Int, control: &Control) -> Result<String> {
    // The parts of all roots have about one length, so the last ladder is kept.
    static LAST: Mutex<Option<Arc<Ladder>>> = Mutex::new(None);
    // |n| < 10^most, as 0.30103 is above log₁₀ 2.
    let most = (int::bits(n) * 30_103 / 100_000) as usize + 1;
    if most <= SHORT {
        return Ok(match u64::try_from(n.abs()) {
            Ok(0) => String::new(),
            Ok(small) => small.to_string(),
            Err(_) => n.abs().to_string(),
        });
    }
    let last = || LAST.lock().unwrap_or_else(PoisonError::into_inner);
    let fits = |ladder: &Arc<Ladder>| (most..most + most / 8).contains(&ladder.digits());
    let kept = last().clone().filter(fits);
    let ladder = match kept {
        Some(ladder) => ladder,
        None => Arc::new(Ladder::new(most + 1, control)?),
    };
    *last() = Some(ladder.clone());
    let mut text = String::with_capacity(ladder.digits());
    ladder.write(n.abs(), &ladder.rungs, &mut text, control)?;
    text.drain(..text.len() - text.trim_start_matches('0').len());
    Ok(text)
}

impl Ladder {
    fn new(digits: usize, control: &Control) -> Result<Self> {
        let pieces = digits.div_ceil(GROUP * PIECE).next_power_of_two();
        let groups = digits.div_ceil(GROUP * pieces).next_multiple_of(PASS);
        let ten_to = |digits: usize| power(5, digits) << digits;
        let rung = |level: u32| {
            control.check()?;
            let ten = ten_to((GROUP * groups) << level);
            let bits = int::bits(&ten);
            Ok(Divisor::new(ten, bits))
        };
        Ok(Self {
            groups,
            reciprocal: (Int::ONE << (128 * groups + 65)) / ten_to(GROUP * groups),
            rungs: (0..pieces.ilog2()).map(rung).collect::<Result<_>>()?,
        })
    }

    fn digits(&self) -> usize {
        (GROUP * self.groups) << self.rungs.len()
    }

    /// Writes `n`, which must fit in 2^rungs pieces, with zeros before it to fill them.
    fn write(&self, n: Int, rungs: &[Divisor], text: &mut String, control: &Control) -> Result<()> {
        control.check()?;
        let Some((rung, lower)) = rungs.split_last() else {
            self.write_piece(n, text);
            return Ok(());
        };
        let (high, low) = rung.divide(&n);
        self.write(high, lower, text, control)?;
        self.write(low, lower, text, control)
    }

    /// Writes an `n` below P from the fraction y = (n + ½)/P (Bouvier and Zimmermann, 2014).
    ///
    /// While k groups are left, and make the number r, y·10^(19k) is strictly between r and r + 1. So
    /// the whole part of 10¹⁹·y is the next group, and the rest is the next y. That keeps at least
    /// k + 1 words, and the last of those is worth less than 2⁻⁶⁴ in r. The first y is off by under 3 of
    /// that, and each cut adds less than 1, so r + ½ is never left by as much as ½.
    fn write_piece(&self, n: Int, text: &mut String) {
        let y = product_over(&((n << 1) + 1), &self.reciprocal, 64 * self.groups + 2);
        let word = |k: usize| int::window(&y, 64 * k as i64);
        let mut words: Vec<u64> = (0..=self.groups).map(word).collect();
        for cut in (0..self.groups).step_by(PASS) {
            let mut carries = [0; PASS];
            for word in &mut words[cut..] {
                for carry in &mut carries {
                    (*word, *carry) = word.carrying_mul(10u64.pow(GROUP as u32), *carry);
                }
            }
            for group in carries {
                // Writing to a string cannot fail.
                let _ = write!(text, "{group:0GROUP$}");
            }
        }
    }
}
