//! A quick proof that a polynomial has no repeated root: Euclid's algorithm on f and f′ modulo one
//! prime, which is so small that a vector holds four times as many residues as in `modular`.
//!
//! A repeated factor would keep its degree modulo a prime that keeps that of f, and divide both
//! images. The converse fails about once in P times, which only costs the full split.

use std::hint::black_box;

use super::GaussPoly;
use super::modular::crossover;
use crate::control::Control;
use crate::error::Result;
use crate::number::int::Int;
use crate::number::lanes::{Kernel, Lanes, Width};

/// The greatest prime that is 1 modulo 4 and below 2¹⁵/2.75.
pub const P: i32 = 11_897;
/// The image of i.
const I: i32 = 2947;
const _: () = assert!((I * I + 1) % P == 0);

/// The degree from which the near-linear gcd of `modular` is the quicker, unless remainders are short.
const HIGH: usize = 40_000;
/// From there, sparse input is given so many passes over its length, in case they are.
const PASSES: usize = 4096;

/// True proves that `f`, which is not constant, is square-free. False proves nothing.
pub fn proves_square_free(f: &GaussPoly, width: Width, control: &Control) -> Result<bool> {
    let budget = match f.degree() {
        degree if degree < crossover(HIGH) => usize::MAX,
        degree if f.terms().nth(degree / 16).is_some() => return Ok(false),
        degree => degree.saturating_mul(PASSES),
    };
    let residue = |n: &Int| i32::try_from(n).unwrap_or_else(|_| n % P) % P;
    let image = (f.coefficients().iter()).map(|c| (residue(&c.re) + I * residue(&c.im)) % P);
    let image: Vec<_> = image.map(|c| c as i16).collect();
    if image.last() == Some(&0) {
        return Ok(false);
    }
    let terms = image.iter().enumerate().skip(1);
    let slope = terms.map(|(k, &c)| ((k % P as usize) as i32 * i32::from(c) % P) as i16);
    let slope = slope.collect();
    width.run(Coprime(image, slope, budget, control))
}

/// Whether two polynomials are found coprime within a budget of updated coefficients. They run from
/// the lowest power up, the first is the longer, and any `i16` stands for its class.
struct Coprime<'a>(Vec<i16>, Vec<i16>, usize, &'a Control);

impl Kernel for Coprime<'_> {
    type Output = Result<bool>;

    /// The rows are left to the compiler, which makes vectors of them.
    #[inline(always)]
    fn run<V: Lanes>(self, _: V) -> Result<bool> {
        let Self(mut f, mut g, mut budget, control) = self;
        let one = Weight::new(1);
        trim(&mut g);
        // Each pass lowers the degree of g.
        while let [.., second, lead] = g[..] {
            let (n, inverse) = (g.len() - 1, inverse(lead.into()));
            // f loses its top two terms to (high·z + low)·g, times a power of z.
            while f.len() > n {
                if f.len() >= 4096 {
                    control.check()?;
                    budget = budget.saturating_sub(n);
                    if budget == 0 {
                        return Ok(false);
                    }
                }
                f.resize(f.len().max(n + 2), 0);
                let start = f.len() - n - 2;
                let high = i32::from(f[start + n + 1]) * inverse % P;
                let low = (i32::from(f[start + n]) - high * i32::from(second)) % P * inverse % P;
                // If the compiler sees how these were made, it keeps them in 32 bits.
                let (high, low) = black_box((Weight::new(-high), Weight::new(-low)));
                f.truncate(start + n);
                f[start] = sum([(one, f[start]), (low, g[0]), (high, 0)]);
                for ((c, &same), &below) in f[start + 1..].iter_mut().zip(&g[1..]).zip(&g) {
                    *c = sum([(one, *c), (low, same), (high, below)]);
                }
                trim(&mut f);
            }
            (f, g) = (g, f);
        }
        Ok(g.len() == 1)
    }
}

#[inline(always)]
fn trim(f: &mut Vec<i16>) {
    while f.pop_if(|c| i32::from(*c) % P == 0).is_some() {}
}

/// x^(P − 2), below P in size.
fn inverse(x: i32) -> i32 {
    let step = |(result, power): (i32, i32), bit: u32| match (P - 2) >> bit & 1 {
        1 => (result * power % P, power * power % P),
        _ => (result, power * power % P),
    };
    (0..=P.ilog2()).fold((1, x), step).0
}

/// A residue w below P/2 in size, and the whole number nearest to 2¹⁶·w/P.
#[derive(Clone, Copy)]
struct Weight(i16, i16);

impl Weight {
    #[inline(always)]
    fn new(class: i32) -> Self {
        let w = (class + P / 2).rem_euclid(P) - P / 2;
        Self(w as i16, ((w << 16) + P / 2).div_euclid(P) as i16)
    }
}

/// A number in the class of Σ w·v.
///
/// With q the high half of v times the weight's second number, w·v/P − q is between −1/4 and 5/4. So
/// Σ (w·v − q·P) − P is below 2.75·P < 2¹⁵ in size, and arithmetic modulo 2¹⁶ gives it exactly.
#[inline(always)]
fn sum(terms: [(Weight, i16); 3]) -> i16 {
    let (mut low, mut quotient) = (0i16, 1i16);
    for (Weight(w, share), v) in terms {
        low = low.wrapping_add(w.wrapping_mul(v));
        quotient = quotient.wrapping_add(((i32::from(share) * i32::from(v)) >> 16) as i16);
    }
    low.wrapping_sub(quotient.wrapping_mul(P as i16))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::testing::{complex, polys, product_of};
    use crate::number::testing::seeded;

    /// The answer, which must be the same at every width.
    fn screen(f: &GaussPoly) -> bool {
        let at = |width| proves_square_free(f, width, &Control::default()).unwrap();
        assert!(Width::available().all(|width| at(width) == at(Width::Portable)));
        at(Width::Portable)
    }

    #[test]
    fn a_sum_keeps_its_class_for_every_weight_at_the_ends_of_the_range() {
        for w in -P..=P {
            let ends = (i16::MIN..i16::MIN + 40).chain(i16::MAX - 40..=i16::MAX);
            for v in ends {
                let found = i32::from(sum([(Weight::new(w), v); 3]));
                assert_eq!((found - 3 * w * i32::from(v)) % P, 0);
            }
        }
    }

    #[test]
    fn roots_pass_until_two_meet_modulo_the_prime() {
        let with = |last: i64| {
            let roots = (1..300).map(|k| (k, k * k % 5)).chain([(last, 1)]);
            product_of(roots.map(|(re, im)| complex(&[(-re, -im), (1, 0)])))
        };
        assert!(screen(&with(-1)));
        assert!(!screen(&with(1 + i64::from(P))));
    }

    #[test]
    fn a_repeated_factor_that_the_prime_would_hide_does_not_pass() {
        let hidden = complex(&[(1, 0), (P.into(), 0)]);
        let rest = complex(&[(1, 0), (0, 0), (1, 0)]);
        assert!(!screen(&product_of([hidden.clone(), hidden, rest])));
    }

    #[test]
    fn a_sparse_polynomial_passes_at_degrees_around_the_prime() {
        for degree in [P - 1, P + 1, 3 * P + 2, 9 * P + 2].map(|degree| degree as usize) {
            let mut all = vec![(0, 0); degree + 1];
            (all[0], all[7], all[degree]) = ((2, 0), (1, 0), (1, 0));
            assert!(screen(&complex(&all)));
        }
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn no_square_passes(f in polys(90, 70), g in polys(5, 70), stride in 1..4usize) {
            prop_assert!(!screen(&product_of([f.inflated(stride), g.clone(), g])));
        }
    }
}
