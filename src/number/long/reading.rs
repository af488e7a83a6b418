//! An integer from its decimal digits: read by words in short pieces, which powers of ten then join.

use std::sync::OnceLock;

use super::{power, product};
use crate::number::int::{Int, Nat};

/// The digits that are read at a time.
const GROUP: usize = 16;
/// The digits in a piece. Its time is quadratic in them.
const PIECE: usize = 100 * GROUP;
/// The powers that join up to 2^KEPT pieces are kept for the next number.
const KEPT: usize = 8;

/// The number that these ASCII digits spell, or `None` if there is any other byte.
pub fn from_decimal(digits: &[u8]) -> Option<Int> {
    static FIVES: [OnceLock<Int>; KEPT] = [const { OnceLock::new() }; KEPT];
    if digits.len() <= PIECE {
        return piece(digits);
    }
    let level = ((digits.len() - 1) / PIECE).ilog2() as usize;
    let (places, own) = (PIECE << level, OnceLock::new());
    let five = FIVES
        .get(level)
        .unwrap_or(&own)
        .get_or_init(|| power(5, places));
    let (high, low) = digits.split_at(digits.len() - places);
    Some((product(&from_decimal(high)?, five) << places) + from_decimal(low)?)
}

/// Each pass over the words takes in two groups, whose chains of carries overlap in the processor.
fn piece(digits: &[u8]) -> Option<Int> {
    const SCALE: u64 = 10u64.pow(GROUP as u32);
    let (head, pairs) = digits.as_rchunks::<{ 2 * GROUP }>();
    let mut first = [b'0'; 2 * GROUP];
    first[2 * GROUP - head.len()..].copy_from_slice(head);
    let mut words: Vec<u64> = Vec::with_capacity(digits.len() / 19 + 3);
    for pair in std::iter::once(&first).chain(pairs) {
        let &[a, b, c, d] = pair.as_chunks().0 else {
            return None;
        };
        let group = |high, low| Some(eight(high)? * 100_000_000 + eight(low)?);
        let mut carries = [group(a, b)?, group(c, d)?];
        words.extend([0, 0]);
        for word in &mut words {
            for carry in &mut carries {
                (*word, *carry) = word.carrying_mul(SCALE, *carry);
            }
        }
        while words.pop_if(|word| *word == 0).is_some() {}
    }
    let bytes: Vec<u8> = words.iter().flat_map(|word| word.to_le_bytes()).collect();
    Some(Nat::from_le_bytes(&bytes).into())
}

/// Eight digits at once: neighbours are joined into pairs, those into fours, and those into one.
fn eight(digits: [u8; 8]) -> Option<u64> {
    const ONES: u64 = u64::MAX / 255;
    let singles = u64::from_le_bytes(digits) ^ (ONES * u64::from(b'0'));
    // A byte is a digit just if neither it nor it plus 6 has a high half.
    ((singles | singles.wrapping_add(6 * ONES)) & (0xf0 * ONES) == 0).then_some(())?;
    let pairs = (singles * 10 + (singles >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some((fours * 10_000 + (fours >> 32)) & 0xffff_ffff)
}
