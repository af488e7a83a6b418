//! Products: term by term, or as one product of long integers (Kronecker's substitution).

use super::{GaussPoly, IntPoly, Poly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::int::{self, Int, Nat, Sign, Word};

const WORD: usize = Word::BITS as usize;

/// The most words in a packed factor, so that one product of integers stays well under a second.
const MOST_PACKED: usize = 1 << 19;

/// A product with more coefficients than this is worth a look at the clock, however short they are.
const MANY: usize = 1 << 10;

impl IntPoly {
    /// The number of bits in the longest coefficient.
    pub fn height(&self) -> i64 {
        self.coefficients().iter().map(int::bits).max().unwrap_or(0)
    }

    pub fn product(&self, other: &Self, control: &Control) -> Result<Self> {
        let (terms, other_terms) = (self.terms().count(), other.terms().count());
        let length = self.degree() + other.degree() + 1;
        if length > MANY {
            control.check()?;
        }
        if terms.min(other_terms) == 0 {
            return Ok(Self::default());
        }
        if terms.saturating_mul(other_terms) <= 6 * length {
            return self.term_by_term(other, length, control);
        }
        let slot = self.product_bits(other).div_ceil(WORD);
        if slot.saturating_mul(length) > 2 * MOST_PACKED {
            return self.by_halves(other, control);
        }
        let packed = self.packed(slot).times(&other.packed(slot), control)?;
        Ok(unpacked(&packed, slot, length))
    }

    /// As [`exact_quotient`](Self::exact_quotient), but as one long division where that works.
    pub(super) fn packed_quotient(
        &self,
        divisor: &Self,
        control: &Control,
    ) -> Result<Option<Self>> {
        let slot = (self.height().max(divisor.height()) as usize * 9 / 8).div_ceil(WORD) + 1;
        let length = self.coefficients().len().saturating_sub(divisor.degree());
        if length.min(divisor.degree()) > 8 && slot * self.degree() <= MOST_PACKED {
            let Some(packed) = self.packed(slot).over(&divisor.packed(slot), control)? else {
                return Ok(None);
            };
            // Polynomials whose coefficients fit their slots are equal if they are equal packed.
            let quotient = unpacked(&packed, slot, length + 2);
            if quotient.product_bits(divisor) <= slot * WORD {
                return Ok(Some(quotient));
            }
        }
        self.exact_quotient(divisor, control)
    }

    /// The bits that hold any coefficient of the product, with its sign.
    fn product_bits(&self, other: &Self) -> usize {
        let terms = self.degree().min(other.degree()) + 1;
        (self.height() + other.height()) as usize + terms.ilog2() as usize + 2
    }

    fn term_by_term(&self, other: &Self, length: usize, control: &Control) -> Result<Self> {
        let mut sums = vec![Int::ZERO; length];
        let others: Vec<_> = other.terms().collect();
        for (power, c) in self.terms() {
            for (other_power, d) in &others {
                sums[power + other_power] += c.times(d, control)?;
            }
        }
        Ok(Self::new(sums))
    }

    /// Splits the longer factor in two.
    fn by_halves(&self, other: &Self, control: &Control) -> Result<Self> {
        if self.degree() < other.degree() {
            return other.by_halves(self, control);
        }
        let (low, high) = self.coefficients().split_at(self.degree().div_ceil(2));
        let mut raised = vec![Int::ZERO; low.len()];
        let high = Self::new(high.to_vec()).product(other, control)?;
        raised.extend(high.into_coefficients());
        Ok(Self::new(raised).plus(&Self::new(low.to_vec()).product(other, control)?))
    }

    /// The value at 2 to the power of `slot` words.
    fn packed(&self, slot: usize) -> Int {
        let of_sign = |sign| {
            let mut words = vec![0; slot * self.coefficients().len()];
            for (power, c) in self.terms().filter(|(_, c)| c.sign() == sign) {
                let size = c.as_sign_words().1;
                words[power * slot..][..size.len()].copy_from_slice(size);
            }
            Int::from(Nat::from_words(&words))
        };
        of_sign(Sign::Positive) - of_sign(Sign::Negative)
    }
}

/// Reads `length` signed digits of `slot` words each.
fn unpacked(packed: &Int, slot: usize, length: usize) -> IntPoly {
    let (sign, words) = packed.as_sign_words();
    let radix = Int::ONE << (slot * WORD);
    let mut slots = words.chunks(slot);
    let mut borrowed = false;
    let digits = (0..length).map(|_| {
        let digit = Int::from(Nat::from_words(slots.next().unwrap_or(&[]))) + u8::from(borrowed);
        borrowed = int::bits(&digit) as usize >= slot * WORD;
        sign * if borrowed { digit - &radix } else { digit }
    });
    Poly::new(digits.collect())
}

impl GaussPoly {
    pub fn product(&self, other: &Self, control: &Control) -> Result<Self> {
        let (a, b, c, d) = (self.re(), self.im(), other.re(), other.im());
        Ok(Self::from_parts(
            a.product(&c, control)?.minus(&b.product(&d, control)?),
            a.product(&d, control)?.plus(&b.product(&c, control)?),
        ))
    }
}

/// Whether two non-zero polynomials differ only by a constant factor.
pub fn are_proportional(f: &GaussPoly, g: &GaussPoly, control: &Control) -> Result<bool> {
    let (a, b) = (f.leading(), g.leading());
    Ok(f == g || f.scaled(b, control)? == g.scaled(a, control)?)
}
