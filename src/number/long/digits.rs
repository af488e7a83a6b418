//! The decimal digits of an integer, by halving it with powers of ten.

use std::fmt::Write;
use std::sync::{Arc, Mutex, PoisonError};

use super::division::Divisor;
use super::power;
use crate::control::Control;
use crate::error::Result;
use crate::number::int::{self, Abs, Int};

/// The general routine writes pieces of up to this many digits.
const PIECE: usize = 12_000;

/// 10^digits, 10^(2·digits), 10^(4·digits) and so on.
struct Ladder {
    digits: usize,
    rungs: Vec<Divisor>,
}

/// The digits of |n| without leading zeros, so none for zero.
pub fn to_decimal(n: &Int, control: &Control) -> Result<String> {
    // The parts of all roots have about one length, so the last ladder is kept.
    static LAST: Mutex<Option<Arc<Ladder>>> = Mutex::new(None);
    let most = (int::bits(n) as f64 * std::f64::consts::LOG10_2) as usize + 1;
    if most <= 2 * PIECE {
        return Ok(match u64::try_from(n.abs()) {
            Ok(0) => String::new(),
            Ok(small) => small.to_string(),
            Err(_) => n.abs().to_string(),
        });
    }
    let levels = most.div_ceil(PIECE).next_power_of_two().ilog2() as usize;
    let digits = most.div_ceil(1 << levels).next_multiple_of(16);
    let last = || LAST.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = last()
        .clone()
        .filter(|ladder| (ladder.digits, ladder.rungs.len()) == (digits, levels));
    let ladder = match kept {
        Some(ladder) => ladder,
        None => {
            let rung = |level: usize| {
                control.check()?;
                let ten = power(5, digits << level) << (digits << level);
                let bits = int::bits(&ten);
                Ok(Divisor::new(ten, bits))
            };
            Arc::new(Ladder {
                digits,
                rungs: (0..levels).map(rung).collect::<Result<_>>()?,
            })
        }
    };
    *last() = Some(ladder.clone());
    let mut text = String::with_capacity(digits << levels);
    write(n.abs(), digits, &ladder.rungs, &mut text, control)?;
    text.drain(..text.len() - text.trim_start_matches('0').len());
    Ok(text)
}

/// Writes `n` with zeros before it, to at least digits · 2^rungs places. All but the leading piece
/// are remainders, so they have exactly that many.
fn write(
    n: Int,
    digits: usize,
    rungs: &[Divisor],
    text: &mut String,
    control: &Control,
) -> Result<()> {
    control.check()?;
    let Some((rung, lower)) = rungs.split_last() else {
        // Writing to a string cannot fail.
        let _ = write!(text, "{n:0digits$}");
        return Ok(());
    };
    let (high, low) = rung.divide(&n);
    write(high, digits, lower, text, control)?;
    write(low, digits, lower, text, control)
}
