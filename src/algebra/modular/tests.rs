//! The near-linear algorithms against whole-number arithmetic and Euclid's own steps.

use proptest::prelude::*;

use super::Field;
use super::euclid::trim;
use crate::control::{Cancel, Control};
use crate::number::lanes::Width;
use crate::number::testing::seeded;

const FIELD: Field = Field::FIRST;

/// The one form of each class, from 0 to the prime.
fn classes(f: &[f64]) -> Vec<i64> {
    let class = |c: &f64| (*c as i64).rem_euclid(FIELD.prime() as i64);
    f.iter().map(class).collect()
}

/// a·b + c, term by term.
fn times_plus(a: &[f64], b: &[f64], c: &[f64]) -> Vec<f64> {
    let mut sum = c.to_vec();
    sum.resize(c.len().max(a.len() + b.len()), 0.0);
    for (j, x) in a.iter().enumerate() {
        for (k, y) in b.iter().enumerate() {
            sum[j + k] = FIELD.reduce(sum[j + k] + x * y);
        }
    }
    trim(&mut sum);
    sum
}

fn product(a: &[f64], b: &[f64]) -> Vec<f64> {
    let negated = FIELD.minus_product(Vec::new(), [a, b], &Control::default());
    FIELD.difference(Vec::new(), &negated.unwrap())
}

fn value(f: &[f64], x: f64) -> f64 {
    f.iter().rfold(0.0, |sum, c| FIELD.reduce(sum * x + c))
}

/// A dense polynomial that depends only on the seed.
fn noise(length: usize, seed: u64) -> Vec<f64> {
    let next = |x: &u64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let states = std::iter::successors(Some(seed), next).skip(2).take(length);
    states.map(|x| FIELD.reduce((x >> 30) as f64)).collect()
}

/// Non-zero polynomials, dense or with most terms missing.
fn polys(length: usize) -> impl Strategy<Value = Vec<f64>> {
    (1..=length, any::<u64>(), 0..4u32).prop_map(|(length, seed, gaps)| {
        let kept = |c: f64| {
            if c as i64 % 4i64.pow(gaps) == 0 {
                c
            } else {
                0.0
            }
        };
        let lower = noise(length - 1, seed).into_iter().map(kept);
        lower.chain([(seed % 1000 + 1) as f64]).collect()
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_sum_of_products_is_the_plain_one_at_every_width(f in [polys(300), polys(300), polys(300)]) {
        let [a, b, c] = f.each_ref().map(Vec::as_slice);
        let expected = times_plus(a, b, &times_plus(c, c, &[]));
        let length = (a.len() + b.len()).max(2 * c.len()) - 1;
        for width in Width::available() {
            let sums = [&[(0, 1), (2, 2)][..]];
            let [found] = FIELD.sums(&[a, b, c], sums, length, width, &Control::default())?;
            prop_assert_eq!(classes(&found), classes(&expected));
        }
    }

    #[test]
    fn division_as_series_finds_a_planted_quotient(q in polys(400), g in polys(400), mut r in polys(400)) {
        r.truncate(g.len() - 1);
        trim(&mut r);
        let found = FIELD.divided_as_series(&times_plus(&q, &g, &r), &g, &Control::default())?;
        prop_assert_eq!((classes(&found.0), classes(&found.1)), (classes(&q), classes(&r)));
    }

    #[test]
    fn a_shift_as_series_is_horners(f in polys(300), by in prop_oneof![-1..2, -1 << 24..1 << 24]) {
        let (by, control) = (f64::from(by), &Control::default());
        let found = FIELD.shifted_as_series(f.clone(), by, control)?;
        prop_assert_eq!(classes(&found), classes(&FIELD.shifted(f, by, control)?));
    }

    #[test]
    fn leaps_land_on_a_planted_remainder_sequence(
        gcd in prop_oneof![polys(1), polys(200)],
        quotients in prop::collection::vec(prop_oneof![8 => polys(1), 3 => polys(4), 1 => polys(60)], 1..80),
        plain in 0..9usize,
    ) {
        let mut sequence = vec![Vec::new(), gcd];
        for (k, upper) in quotients.iter().enumerate() {
            let quotient = [&[(k % 3) as f64], &upper[..]].concat();
            sequence.push(times_plus(&quotient, &sequence[k + 1], &sequence[k]));
        }
        for start in (2..sequence.len()).rev().step_by(7) {
            let pair = [sequence[start].clone(), sequence[start - 1].clone()];
            let [f, g] = FIELD.leap(pair, plain, &Control::default())?;
            let at = sequence.iter().position(|r| r.len() == f.len()).unwrap();
            prop_assert_eq!(classes(&f), classes(&sequence[at]));
            prop_assert_eq!(classes(&g), classes(&sequence[at - 1]));
            prop_assert!(g.len() <= sequence[start].len() * 3 / 4 + 1);
        }
    }
}

#[test]
fn the_largest_residues_multiply_exactly_in_a_long_transform() {
    let (n, c) = (1 << 15, (FIELD.prime() / 2 + 2) as f64);
    let (f, negated) = (vec![c; n], vec![-c; n]);
    let square = -FIELD.reduce(c * c);
    let term = |k: usize| FIELD.reduce(square * 2.0 * k.min(2 * n - k) as f64);
    let expected = Vec::from_iter((1..2 * n).map(term));
    for width in Width::available() {
        let sums = [&[(0, 1), (1, 0)][..]];
        let found = FIELD.sums(&[&f, &negated], sums, 2 * n, width, &Control::default());
        assert_eq!(classes(&found.unwrap()[0]), classes(&expected));
    }
}

#[test]
fn long_input_has_its_planted_gcd_quotient_and_shift() {
    let control = &Control::default();
    for (common, other) in [(1, 14_000), (5, 9000), (9000, 3000), (20_000, 30)] {
        let (h, a, b) = (noise(common, 1), noise(other, 2), noise(other - 7, 3));
        let (f, g) = (product(&h, &a), product(&h, &b));
        let gcd = FIELD.gcd(g, f.clone(), control).unwrap();
        assert_eq!(classes(&gcd), classes(&FIELD.monic(h.clone())));
        let (quotient, rest) = FIELD.divided(f.clone(), &h, control).unwrap();
        assert!(classes(&quotient) == classes(&a) && rest.is_empty());
        let shifted = FIELD.shifted(f.clone(), 77.0, control).unwrap();
        assert_eq!(FIELD.reduce(value(&shifted, 5.0) - value(&f, 82.0)), 0.0);
    }
}

#[test]
fn a_leap_can_be_stopped() {
    let cancel = Cancel::new();
    cancel.cancel();
    let control = &Control::new(None, Some(cancel), None, 1);
    assert!(
        FIELD
            .leap([noise(900, 1), noise(899, 2)], 9, control)
            .is_err()
    );
}
