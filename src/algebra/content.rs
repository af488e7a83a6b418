//! The common factor of the coefficients, by a gcd that stays quick and can be stopped.

use super::{GaussPoly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Abs, DivRem, Gcd, Int};
use crate::sorting;

/// Up to this size Lehmer's gcd, which is quadratic and cannot be stopped, is the quicker.
const LEHMER_BITS: i64 = 400_000;

impl GaussPoly {
    /// The least multiple over ℚ(i) whose leading coefficient is a positive integer. For a real
    /// polynomial that is the primitive part, and no polynomial needs a gcd of Gaussian integers.
    pub fn normalized(self, control: &Control) -> Result<Self> {
        if self.is_zero() {
            return Ok(self);
        }
        let turned = match self.leading() {
            leading if leading.is_real() => self,
            leading => self.scaled(&leading.conj(), control)?,
        };
        let parts = turned.coefficients().iter().flat_map(|c| [&c.re, &c.im]);
        let content = content(parts, control)? * turned.leading().re.sign();
        if content.is_one() {
            return Ok(turned);
        }
        let divided = turned.coefficients().iter().map(|c| {
            control.check()?;
            Ok(Gaussian::map(c, |part| part / &content))
        });
        Ok(Self::new(divided.collect::<Result<_>>()?))
    }
}

/// The gcd of `numbers`, begun at the shortest, where it is cheapest.
pub(super) fn content<'a>(
    numbers: impl Iterator<Item = &'a Int> + Clone,
    control: &Control,
) -> Result<Int> {
    let numbers = numbers.filter(|n| !n.is_zero());
    let shortest = numbers.clone().min_by_key(|n| int::bits(n));
    let mut content = shortest.map_or(Int::ONE, Abs::abs);
    for n in numbers {
        if content.is_one() {
            break;
        }
        control.check()?;
        content = integer_gcd(n.abs(), content, LEHMER_BITS, control)?;
    }
    Ok(content)
}

/// The gcd of two positive numbers, which are first brought down to `short` bits.
fn integer_gcd(a: Int, b: Int, short: i64, control: &Control) -> Result<Int> {
    let mut rows = if a < b { [[b], [a]] } else { [[a], [b]] };
    shrink(&mut rows, short, control)?;
    let [[a], [b]] = rows;
    Ok(a.gcd(b).into())
}

/// Combines two rows, led by a ≥ b ≥ 0, until b has at most `target` bits.
///
/// The quotients of Euclid's algorithm come from the leading bits, half of them at a time
/// (Schönhage, 1971). They need not be exactly right: each step has the determinant ±1, so it keeps
/// the gcd, and it is taken only if it lowers a.
fn shrink<const N: usize>(rows: &mut [[Int; N]; 2], target: i64, control: &Control) -> Result<()> {
    while int::bits(&rows[1][0]) > target {
        let length = int::bits(&rows[0][0]);
        let gain = (length - target).min(length / 4);
        if gain > 24 && int::bits(&rows[1][0]) > length - gain {
            let dropped = length - 2 * gain - 16;
            let [a, b] = rows.each_ref().map(|row| &row[0] >> dropped as usize);
            let mut leading = [[a, Int::ONE, Int::ZERO], [b, Int::ZERO, Int::ONE]];
            shrink(&mut leading, gain + 16, control)?;
            let mut new = [
                combined(rows, &leading[0], control)?,
                combined(rows, &leading[1], control)?,
            ];
            sorting::by(&mut new, |upper, lower| lower[0].cmp(&upper[0]));
            if new[0][0] < rows[0][0] {
                *rows = new;
                continue;
            }
        }
        let [upper, lower] = rows;
        let quotient;
        (quotient, upper[0]) = (&upper[0]).div_rem(&lower[0]);
        for (entry, below) in upper.iter_mut().zip(lower).skip(1) {
            *entry -= quotient.times(below, control)?;
        }
        rows.swap(0, 1);
    }
    Ok(())
}

/// s times the first row plus t times the second, signed so that its lead is not negative.
fn combined<const N: usize>(
    rows: &[[Int; N]; 2],
    [_, s, t]: &[Int; 3],
    control: &Control,
) -> Result<[Int; N]> {
    let mut row = [Int::ZERO; N];
    for (k, entry) in row.iter_mut().enumerate() {
        *entry = s.times(&rows[0][k], control)? + t.times(&rows[1][k], control)?;
    }
    let sign = row[0].sign();
    Ok(row.map(|entry| entry * sign))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::number::testing::{integers, seeded};

    proptest! {
        #![proptest_config(seeded(64))]

        #[test]
        fn the_gcd_by_halves_is_lehmers(numbers in [integers(9000), integers(9000), integers(3000)]) {
            let [a, b, common] = numbers.map(|n| n.abs() + 1);
            let (a, b): (Int, Int) = (a * &common, b * &common);
            let expected = Int::from((&a).gcd(&b));
            prop_assert_eq!(integer_gcd(a, b, 64, &Control::default())?, expected);
        }
    }
}
