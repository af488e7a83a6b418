//! An exact sum of products of big integers, without a new number for each.

use super::int::{DoubleWord, Int, Nat, Sign, Word};
use super::long;

/// The sum so far. The products of each sign are kept apart, so that no step has to borrow.
#[derive(Default)]
pub struct ProductSum {
    positive: Vec<Word>,
    negative: Vec<Word>,
}

impl ProductSum {
    /// Adds sign · a · b.
    #[inline]
    pub fn add(&mut self, a: &Int, b: &Int, sign: Sign) {
        let ((a_sign, long), (b_sign, short)) = (a.as_sign_words(), b.as_sign_words());
        if long.is_empty() || short.is_empty() {
            return;
        }
        let sum = if a_sign * b_sign == sign {
            &mut self.positive
        } else {
            &mut self.negative
        };
        if short.len() > 4 {
            return add_multiple(sum, 0, long::product(a, b).as_sign_words().1, 1);
        }
        for (offset, &factor) in short.iter().enumerate() {
            add_multiple(sum, offset, long, factor);
        }
    }

    pub fn total(self) -> Int {
        Int::from(Nat::from_words(&self.positive)) - Nat::from_words(&self.negative)
    }
}

/// Adds words · factor to `sum`, from its word `offset` up.
fn add_multiple(sum: &mut Vec<Word>, offset: usize, words: &[Word], factor: Word) {
    let end = offset + words.len();
    if sum.len() < end {
        sum.reserve(end + 8 - sum.len());
        sum.resize(end, 0);
    }
    let mut carry = 0;
    for (out, &word) in sum[offset..end].iter_mut().zip(words) {
        let wide = DoubleWord::from(word) * DoubleWord::from(factor)
            + DoubleWord::from(*out)
            + DoubleWord::from(carry);
        (*out, carry) = (wide as Word, (wide >> Word::BITS) as Word);
    }
    for out in &mut sum[end..] {
        let over;
        (*out, over) = out.overflowing_add(carry);
        carry = over.into();
    }
    if carry != 0 {
        sum.push(carry);
    }
}
