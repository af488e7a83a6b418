//! The number-theoretic transform modulo two primes of 40 bits, in floating point and without error.
//!
//! Unlike that of `number::long`, it has neighbouring coefficients in its lanes, so that a short
//! coefficient takes two residues and not eight.

use std::sync::OnceLock;

use crate::number::lanes::{Lanes, MAX_LANES, Width};

/// The two largest primes below 2⁴⁰ that are 1 modulo 2²⁶.
pub const PRIMES: [u64; 2] = [1_098_706_321_409, 1_098_236_559_361];
/// For each, a root of unity of order 2²⁶.
const ROOTS: [u64; 2] = [191_956_245_899, 36_757_847_353];
/// log₂ of the longest transform, which is far above twice any degree.
const LONGEST: u32 = 26;

/// The layers whose blocks are shorter than a vector work on transposed squares of this side.
const SIDE: usize = MAX_LANES;
/// The shortest transform.
pub const SHORTEST: usize = SIDE * SIDE;
/// So many numbers stay in the nearest cache, and go through all their layers together.
const LEAF: usize = 2048;

/// A size from which transforms pay in wide lanes, adjusted to the lanes in use. The portable ones
/// may not be fused, which costs transforms more than it costs rows.
pub fn crossover(wide: usize) -> usize {
    if Width::chosen().lanes() > 2 {
        wide
    } else {
        3 * wide
    }
}

/// Arithmetic modulo one of the primes. Residues are whole `f64`s.
#[derive(Clone, Copy)]
pub struct Transform<V> {
    index: usize,
    prime: V,
    reciprocal: V,
}

impl<V: Lanes> Transform<V> {
    #[inline(always)]
    pub fn new(index: usize, zero: V) -> Self {
        let prime = zero.splat(PRIMES[index] as f64);
        Self {
            index,
            prime,
            reciprocal: zero.splat(1.0) / prime,
        }
    }

    /// The residue of x, below 0.54p in size, for |x| ≤ 64p.
    #[inline(always)]
    fn reduce(self, x: V) -> V {
        x.whole_product(self.reciprocal).neg_mul_add(self.prime, x)
    }

    /// The residue of ab, below 0.54p in size, for |ab| ≤ 64p².
    ///
    /// The product is exactly h + l with |l| ≤ 2³³. Three roundings leave q within ½ + 3·2⁻⁵³·2⁴⁶ of
    /// ab/p. So each sum below is a whole number under 2⁴¹, and is exact.
    #[inline(always)]
    pub fn times(self, a: V, b: V) -> V {
        let (high, low) = a.two_product(b);
        let quotient = high.whole_product(self.reciprocal);
        if V::FUSED {
            return quotient.neg_mul_add(self.prime, high) + low;
        }
        let (multiple, rest) = quotient.two_product(self.prime);
        (high - multiple) + (low - rest)
    }

    /// The values of `x` at the powers of a root of unity, in an order of its own. The length is a
    /// power of two from [`SHORTEST`]. Numbers below p in size stay so.
    #[inline(always)]
    pub fn forward(self, x: &mut [f64]) {
        self.prime.apart(
            #[inline(always)]
            move || {
                let leaf = x.len().min(LEAF);
                for start in (0..x.len()).step_by(leaf) {
                    for level in (0..x.len().ilog2()).rev() {
                        let size = leaf.max(2 << level);
                        if start & (size - 1) == 0 {
                            self.layer::<true>(&mut x[start..][..size], level);
                        }
                        if 1 << level == SIDE {
                            transpose(&mut x[start..][..leaf]);
                        }
                    }
                }
            },
        );
    }

    /// From n values in that order, n times the coefficients. It uses the same root and not its
    /// inverse, so that of zᵏ comes at −k modulo n. Each layer adds less than 0.54p to the sizes.
    #[inline(always)]
    pub fn backward(self, x: &mut [f64]) {
        self.prime.apart(
            #[inline(always)]
            move || {
                let leaf = x.len().min(LEAF);
                for end in (leaf..=x.len()).step_by(leaf) {
                    for level in 0..x.len().ilog2() {
                        if 1 << level == SIDE {
                            transpose(&mut x[end - leaf..end]);
                        }
                        let size = leaf.max(2 << level);
                        if end & (size - 1) == 0 {
                            self.layer::<false>(&mut x[end - size..end], level);
                        }
                    }
                }
            },
        );
    }

    /// The butterflies between the halves of each block: Gentleman and Sande's going forward, and
    /// Cooley and Tukey's going back.
    #[inline(always)]
    fn layer<const FORWARD: bool>(self, x: &mut [f64], level: u32) {
        let twiddles = twiddles(self.index, level);
        for block in x.chunks_exact_mut(2 * twiddles.len()) {
            let (low, high) = block.split_at_mut(twiddles.len());
            let pairs = (low.chunks_exact_mut(V::COUNT)).zip(high.chunks_exact_mut(V::COUNT));
            for ((low, high), w) in pairs.zip(twiddles.chunks_exact(V::COUNT)) {
                let (a, b) = (self.prime.load(low), self.prime.load(high));
                let w = self.prime.load(w);
                if FORWARD {
                    self.reduce(a + b).store(low);
                    self.times(a - b, w).store(high);
                } else {
                    let turned = self.times(b, w);
                    (a + turned).store(low);
                    (a - turned).store(high);
                }
            }
        }
    }
}

#[inline(always)]
fn transpose(x: &mut [f64]) {
    for square in x.as_chunks_mut::<SHORTEST>().0 {
        for row in 0..SIDE {
            for column in 0..row {
                square.swap(row * SIDE + column, column * SIDE + row);
            }
        }
    }
}

/// The first half of the powers of a root of order 2^(level + 1), from 0 to p. For the transposed
/// layers each is repeated along a row.
fn twiddles(index: usize, level: u32) -> &'static [f64] {
    static TABLES: [[OnceLock<Vec<f64>>; LONGEST as usize]; 2] =
        [const { [const { OnceLock::new() }; LONGEST as usize] }; 2];
    TABLES[index][level as usize].get_or_init(|| {
        let times = |a, b| (u128::from(a) * u128::from(b) % u128::from(PRIMES[index])) as u64;
        let root = (level + 1..LONGEST).fold(ROOTS[index], |w, _| times(w, w));
        let powers = std::iter::successors(Some(1), |&w| Some(times(w, root))).take(1 << level);
        let copies = if 1 << level < SIDE { SIDE } else { 1 };
        let repeated = powers.flat_map(|w| std::iter::repeat_n(w as f64, copies));
        repeated.collect()
    })
}

#[test]
fn the_roots_have_their_order() {
    for (prime, root) in PRIMES.into_iter().zip(ROOTS) {
        let squared = |w: u128, _| w * w % u128::from(prime);
        assert_eq!((1..LONGEST).fold(root.into(), squared) + 1, prime.into());
    }
}
