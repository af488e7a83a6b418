//! The eight primes of the transform, one to a lane, and its tables.

use std::array::from_fn;
use std::sync::{LazyLock, OnceLock};

use crate::number::int::{self, Int};

/// The largest primes below 0.93 · 2⁵⁰ that are 1 modulo 2²¹. Their product M exceeds 2³⁹⁹.
pub const PRIMES: [u64; 8] = [
    1_047_086_906_736_641,
    1_047_086_887_862_273,
    1_047_086_852_210_689,
    1_047_086_818_656_257,
    1_047_086_762_033_153,
    1_047_086_717_992_961,
    1_047_086_623_621_121,
    1_047_086_619_426_817,
];

/// log₂ of the longest transform.
pub const LONGEST: usize = 21;

/// A residue for each prime.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Row(pub [f64; 8]);

type Residues = [u64; 8];

fn times(a: Residues, b: Residues) -> Residues {
    from_fn(|k| (u128::from(a[k]) * u128::from(b[k]) % u128::from(PRIMES[k])) as u64)
}

fn power(base: Residues, exponents: Residues) -> Residues {
    (0..50).rev().fold([1; 8], |power, bit| {
        times(
            times(power, power),
            from_fn(|k| {
                if exponents[k] >> bit & 1 == 1 {
                    base[k]
                } else {
                    1
                }
            }),
        )
    })
}

fn inverse(a: Residues) -> Residues {
    power(a, PRIMES.map(|p| p - 2))
}

/// The residues of least size, which are below half their primes.
fn balanced(a: Residues) -> Row {
    Row(from_fn(|k| {
        a[k] as f64
            - if a[k] > PRIMES[k] / 2 {
                PRIMES[k] as f64
            } else {
                0.0
            }
    }))
}

/// What does not depend on the length.
pub struct Constants {
    /// 2⁹⁶ and 2¹⁴⁴.
    pub pieces: [Row; 2],
    /// For each word, that word of each M/p.
    pub cofactors: [[u64; 8]; 6],
    /// −M in two's complement.
    pub negated: [u64; 7],
    /// The inverse of M/p.
    weights: Residues,
    /// A root of unity of order 2²¹.
    root: Residues,
}

pub static CONSTANTS: LazyLock<Constants> = LazyLock::new(|| {
    let all: Int = PRIMES.into_iter().map(Int::from).product();
    let factors = PRIMES.map(|p| &all / p);
    // A number that is no square has an order with all the factors 2 of p − 1.
    let mut bases = [2; 8];
    while let Some(k) = power(bases, PRIMES.map(|p| p / 2))
        .iter()
        .position(|&sign| sign == 1)
    {
        bases[k] += 1;
    }
    Constants {
        pieces: [96, 144].map(|bits| balanced(power([2; 8], [bits; 8]))),
        cofactors: from_fn(|word| from_fn(|k| int::window(&factors[k], 64 * word as i64))),
        negated: from_fn(|word| int::window(&((Int::ONE << 448) - &all), 64 * word as i64)),
        weights: inverse(from_fn(|k| {
            int::window(&(&factors[k] % Int::from(PRIMES[k])), 0)
        })),
        root: power(bases, PRIMES.map(|p| p >> LONGEST)),
    }
});

/// What a transform of one length needs.
pub struct Tables {
    /// The k-th block of a layer is taken modulo x^m − w[k]², and splits into x^(m/2) ∓ w[k].
    pub forward: Vec<Row>,
    /// The inverses of those.
    pub backward: Vec<Row>,
    /// The inverse of length · M/p.
    pub scale: Row,
}

/// The tables for the length 2^log, for a log from 1 to [`LONGEST`].
pub fn tables(log: usize) -> &'static Tables {
    static TABLES: [OnceLock<Tables>; LONGEST + 1] = [const { OnceLock::new() }; LONGEST + 1];
    TABLES[log].get_or_init(|| {
        let twiddles = |root: Residues| {
            let mut all = vec![[1; 8]];
            for level in 2..=log {
                let of_this_order = (level..LONGEST).fold(root, |w, _| times(w, w));
                all.extend(all.clone().into_iter().map(|w| times(w, of_this_order)));
            }
            all.into_iter().map(balanced).collect()
        };
        Tables {
            forward: twiddles(CONSTANTS.root),
            backward: twiddles(inverse(CONSTANTS.root)),
            scale: balanced(times(CONSTANTS.weights, inverse([1 << log; 8]))),
        }
    })
}
