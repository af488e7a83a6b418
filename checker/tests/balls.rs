//! The error bound of evaluation, against exact arithmetic.

// The arithmetic is private, so it is compiled again here.
#[allow(dead_code)]
#[path = "../src/arithmetic.rs"]
mod arithmetic;

use arithmetic::{Gaussian, value};
use num_bigint::BigInt;
use rootwise_checker::{Poll, Refusal};

type Result<T> = std::result::Result<T, Refusal>;

/// SplitMix64 (Steele, Lea and Flood, 2014).
struct Dice(u64);

impl Dice {
    fn below(&mut self, end: u64) -> i64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % end) as i64
    }

    /// Often zero, or all ones, which lose the most when they are cut.
    fn part(&mut self) -> BigInt {
        let most = 1 << self.below(60);
        [0, most - 1, 1 - most, self.below(2 * most as u64) - most][self.below(4) as usize].into()
    }

    fn number(&mut self) -> Gaussian {
        Gaussian(self.part(), self.part())
    }
}

#[test]
fn a_ball_holds_the_value_and_shrinks_to_it() {
    let (dice, mut worst) = (&mut Dice(1), 0);
    for _ in 0..30_000 {
        let p = Vec::from_iter((0..=dice.below(6)).map(|_| dice.number()));
        let (z, e, bits) = (dice.number(), dice.below(90) - 70, 2 + dice.below(70));
        let z = if dice.below(2) == 0 {
            z
        } else {
            z.times(&dice.number())
        };
        // Everything is in units of 2⁻¹⁰⁰⁰.
        let up = |n: &BigInt, by: i64| n << (by + 1000);
        let (mut re, mut im) = (BigInt::ZERO, BigInt::ZERO);
        for c in &p {
            let (x, y) = (&re * &z.0 - &im * &z.1, &re * &z.1 + &im * &z.0);
            (re, im) = (
                (up(&x, e) >> 1000) + up(&c.0, 0),
                (up(&y, e) >> 1000) + up(&c.1, 0),
            );
        }
        let squares = |bits| {
            let (centre, error, unit) = value(&p, &z, e, bits, &|| Ok(())).unwrap();
            assert!(error >= BigInt::ZERO);
            assert!(p.len() == 1 || centre.bits() as i64 <= bits + 2);
            let distance = (up(&centre.0, unit) - &re).pow(2) + (up(&centre.1, unit) - &im).pow(2);
            (distance, up(&error, unit).pow(2))
        };
        let (distance, error) = squares(bits);
        assert!(distance <= error);
        worst += usize::from(distance * 4 > error);
        assert_eq!(squares(2000), Default::default());
    }
    assert!(worst > 0, "the bound is far too wide");
}

#[test]
fn a_tiny_value_keeps_its_bits() {
    let p = [3, 0, 0, 0].map(Gaussian::real);
    let (centre, error, unit) = value(&p, &Gaussian::real(1023), -500, 20, &|| Ok(())).unwrap();
    assert!(centre.bits() == 20 && error.bits() < 5 && unit == -1488);
}

#[test]
fn the_bound_on_a_modulus_is_just_above_it() {
    let dice = &mut Dice(2);
    for _ in 0..3000 {
        let z = dice.number().times(&dice.number()).times(&dice.number());
        let (bound, norm) = (z.above_modulus(), &z.0 * &z.0 + &z.1 * &z.1);
        let less: BigInt = &bound - (&bound >> 60) - 3;
        assert!(bound.pow(2) >= norm && less <= norm.sqrt());
    }
}
