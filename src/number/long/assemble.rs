//! The way back from residues to an integer, by the Chinese remainder theorem.

use std::array::from_fn;

use super::primes::{CONSTANTS, Constants, PRIMES, Row};
use crate::number::int::Int;

/// Added to this, a whole number from 0 to 2⁵² is the low bits of the sum.
pub const WHOLE: f64 = (1u64 << 52) as f64;

/// The integer whose digits, of `WORDS` words, have these residues over M/p, from 0 to 2p and
/// added to [`WHOLE`].
#[inline(always)]
pub fn assemble<const WORDS: usize>(rows: &[Row]) -> Int {
    let Constants {
        cofactors, negated, ..
    } = &*CONSTANTS;
    let mut bytes = vec![[0; 8]; WORDS * rows.len() + 7];
    let (body, tail) = bytes.split_at_mut(WORDS * rows.len());
    // What has not been written yet, in two's complement.
    let mut pending = [0u64; 7];
    for (Row(residues), out) in rows.iter().zip(body.as_chunks_mut::<WORDS>().0) {
        // The digit is Σ yₖ·M/pₖ − qM. As it is below M/2.2 in size, q is Σ yₖ/pₖ to within 0.46.
        // The primes agree to one part in 10⁶, so taking the first for all adds less than 0.0001.
        let ys = residues.map(|y| y.to_bits() - WHOLE.to_bits());
        let q = u128::from((ys.iter().sum::<u64>() + PRIMES[0] / 2) / PRIMES[0]);
        let mut carry = 0;
        // The columns are written out, as the compiler would keep a loop's in memory.
        let mut column = |word: usize, cofactors: &[u64; 8]| {
            let own = (0..8).map(|k| u128::from(ys[k]) * u128::from(cofactors[k]));
            let sum = own.sum::<u128>()
                + q * u128::from(negated[word])
                + u128::from(pending[word])
                + carry;
            carry = sum >> 64;
            sum as u64
        };
        pending = [
            column(0, &cofactors[0]),
            column(1, &cofactors[1]),
            column(2, &cofactors[2]),
            column(3, &cofactors[3]),
            column(4, &cofactors[4]),
            column(5, &cofactors[5]),
            column(6, &[0; 8]),
        ];
        *out = from_fn(|k| pending[k].to_le_bytes());
        let fill = (pending[6] as i64 >> 63) as u64;
        pending = from_fn(|k| pending.get(k + WORDS).copied().unwrap_or(fill));
    }
    tail.copy_from_slice(&pending.map(u64::to_le_bytes));
    Int::from_le_bytes(bytes.as_flattened())
}
