//! Common denominators, found without passing the limit on size.

use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, BitTest, Gcd, Int, Nat, Ratio};
use crate::number::powers::power_of_five;

/// The least common denominator of `values`, or `None` as soon as it is clear that their numerators
/// over it would be past the limit on size.
pub fn common<'a>(
    values: impl Iterator<Item = &'a Gaussian<Ratio>> + Clone,
    control: &Control,
) -> Result<Option<Nat>> {
    let parts = values.flat_map(|c| [&c.re, &c.im]).filter(|r| !r.is_zero());
    // Over a denominator of L bits, a/b has a numerator of about L + bits(a) − bits(b) bits.
    let (mut count, mut room) = (0, 8 * limits::BYTES as i64);
    for part in parts.clone() {
        count += 1;
        room -= int::bits(part.numerator()) - part.denominator().bit_len() as i64;
    }
    let most_bits = room / count.max(1);
    let mut common = Nat::ONE;
    for (index, denominator) in parts.map(Ratio::denominator).enumerate() {
        if denominator.is_one() || *denominator == common {
            continue;
        }
        pace(index, &common, control)?;
        let remainder = &common % denominator;
        if !remainder.is_zero() {
            common *= denominator / remainder.gcd(denominator);
            if common.bit_len() as i64 > most_bits {
                return Ok(None);
            }
        }
    }
    Ok((most_bits > 0).then_some(common))
}

/// The numerators of `values` over their least common denominator, and that denominator.
pub fn clear<'a>(
    values: impl Iterator<Item = &'a Gaussian<Ratio>> + Clone,
    control: &Control,
) -> Result<(Vec<Gaussian<Int>>, Nat)> {
    let common = common(values.clone(), control)?
        .ok_or_else(|| limits::past_bytes("the polynomial over a common denominator"))?;
    let scale = |part: &Ratio| match part.is_zero() || *part.denominator() == common {
        true => part.numerator().clone(),
        false => part.numerator() * (&common / part.denominator()),
    };
    let mut numerators = control.room(values.size_hint().0);
    for (index, value) in values.enumerate() {
        pace(index, &common, control)?;
        numerators.push(value.map(scale));
    }
    Ok((numerators, common))
}

/// Checks for a stop, but not so often that reading the clock costs more than the arithmetic.
fn pace(index: usize, common: &Nat, control: &Control) -> Result<()> {
    if index % 256 == 255 || common.bit_len() > 4096 {
        control.check()?;
    }
    Ok(())
}

/// (a, b) if `denominator` is 2ᵃ·5ᵇ, so that a fraction over it is a terminating decimal.
pub fn twos_and_fives(denominator: &Nat) -> Option<(usize, usize)> {
    let twos = denominator.trailing_zeros()?;
    let odd = denominator >> twos;
    // 5ᵇ has ⌊b·log₂5⌋ + 1 bits, so this quotient is within 0.22 of b.
    let fives = ((odd.bit_len() as f64 - 0.5) / 5f64.log2()).round() as usize;
    let possible = fives == 0 || &odd % 5u8 == 0;
    (possible && *odd.as_ibig() == power_of_five(fives)).then_some((twos, fives))
}
