use super::super::constants::{self, Turns};
use super::super::majorants::power_above;
use super::*;
use crate::number::ball::Ball;
use crate::number::int::Int;
use crate::number::lanes::fixed::Fixed;
use crate::number::lanes::{Kernel, Lanes, Width};
use crate::number::magnitude::{U, exp2};
use crate::number::testing::is_within;

/// The first lane.
fn first<V: Lanes, const K: usize>(number: Fixed<V, K>) -> Entry<K> {
    let mut row = [[[0.0; _]; 2]; K];
    number.store(&mut row, 0);
    fixed::entry_of(&row, 0)
}

struct Operations<const K: usize>([Entry<K>; 3]);

impl<const K: usize> Kernel for Operations<K> {
    type Output = [Entry<K>; 7];
    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let [a, b, d] = self.0.map(|entry| Fixed::splat(zero, &entry));
        let (sum, difference) = d.butterfly(&a, &b);
        let again = Fixed::new(a.rounded());
        [
            a.mul_add(&b, d),
            a.scaled(&b),
            sum,
            difference,
            a.plus(&d),
            a.turned(),
            again,
        ]
        .map(first)
    }
}

fn is_normal<const K: usize>(entry: &Entry<K>) -> bool {
    entry.iter().enumerate().all(|(i, limb)| {
        let units = limb.map(|part| part * exp2(48 * (i as i64 + 1)));
        units
            .iter()
            .all(|n| (i == 0 || n.abs() <= exp2(47)) && (i + 1 == K || n.fract() == 0.0))
    })
}

fn operations_keep_their_bound<const K: usize>() {
    let mut draw = draws(K as u64);
    for case in 0..600 {
        let most = [1.414, 1.414, 1e-3, 1e-14][case / 2 % 4];
        let entries: [Entry<K>; 3] =
            [most, 1.414, 1.414].map(|most| drawn(&mut draw, most, case % 2 == 0));
        let [a, b, d] = entries.each_ref().map(exact);
        let half = Point {
            exponent: d.exponent - 1,
            ..d.clone()
        };
        let truths = [
            &a * &b + d.clone(),
            &a * &Ball::from(b.clone()).real_part().centre,
            half.clone() + &a * &b,
            &half - &(&a * &b),
            a.clone() + d,
            Ball::from(a.clone()).turned().centre,
        ];
        for width in Width::available() {
            let found = width.run(Operations(entries));
            for (found, truth) in found.iter().zip(&truths) {
                assert!(
                    is_within(&exact(found), truth, epsilons::<K>(0.78)),
                    "{entries:?}"
                );
            }
            assert!(is_within(
                &exact(&found[6]),
                &a,
                a.to_extended().above() * (3.0 * U)
            ));
            assert!(found.iter().all(is_normal));
        }
        let unit = Magnitude::power_of_two(-48 * K as i64);
        assert!(is_within(&fixed::point_of(&entries[0], 0), &a, unit));
        let mut small: Entry<K> = drawn(&mut draw, 0.04, case % 2 == 0);
        let mut truth = exact(&small);
        fixed::amplify(&mut small, fixed::MOST_GAIN);
        truth.exponent += fixed::MOST_GAIN;
        assert!(is_normal(&small) && is_within(&exact(&small), &truth, Magnitude::ZERO));
    }
}

#[test]
fn each_operation_is_within_its_bound_even_with_full_columns() {
    operations_keep_their_bound::<2>();
    operations_keep_their_bound::<4>();
    operations_keep_their_bound::<8>();
}

#[test]
fn a_constant_is_close_or_is_refused() {
    let ones = Ball::whole((Int::ONE << 300) - 1).scaled(-299);
    for ball in [
        ones.clone(),
        -ones.clone().turned(),
        ones.clone().scaled(-70),
    ] {
        let entry = constants::entry::<4>(&ball).unwrap();
        assert!(is_normal(&entry));
        assert!(is_within(
            &exact(&entry),
            &ball.centre,
            Magnitude::power_of_two(-196)
        ));
    }
    assert!(constants::entry::<4>(&ones.clone().scaled(1)).is_none());
    assert!(constants::entry::<4>(&ones.widened(Magnitude::power_of_two(-195))).is_none());
}

struct Functions<const K: usize>(Entry<K>, Turns<K>, usize);

impl<const K: usize> Kernel for Functions<K> {
    type Output = [Entry<K>; 2];
    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let series = constants::exponential(1.0).unwrap();
        [
            Fixed::splat(zero, &self.0).series(series),
            self.1.at(zero, |_| self.2),
        ]
        .map(first)
    }
}

fn functions_keep_their_bounds<const K: usize>() {
    let (mut draw, bits) = (draws(7), 600);
    let terms = constants::exponential::<K>(1.0).unwrap().len() as f64;
    for case in 0..40 {
        let (z, log) = (drawn::<K>(&mut draw, 0.707, case % 2 == 0), 6 + case % 19);
        let power = (draw().abs() * 1e12) as usize;
        let angle = constants::pi(bits)
            .unwrap()
            .mul(&Ball::whole(power), bits)
            .turned();
        let truths = [exact(&z).into(), angle.scaled(1 - i64::from(log))];
        let truths = truths.map(|z| constants::exp(&z, bits).unwrap().centre);
        for width in Width::available() {
            let found = width.run(Functions(z, Turns::new(log).unwrap(), power));
            assert!(is_within(
                &exact(&found[0]),
                &truths[0],
                epsilons::<K>(1.04 * terms + 1.0)
            ));
            assert!(is_within(&exact(&found[1]), &truths[1], epsilons::<K>(1.1)));
        }
    }
}

#[test]
fn exponentials_and_turns_are_within_their_bounds() {
    functions_keep_their_bounds::<2>();
    functions_keep_their_bounds::<4>();
}

#[test]
fn the_chord_is_above_the_power_and_near_it() {
    let mut draw = draws(3);
    let whole = (-900..=900).flat_map(|k| [-1e-13, 0.0, 1e-13].map(|by| f64::from(k) * 0.999 + by));
    let edges = (-899..900).flat_map(|k| [-1e-7, 0.0, 1e-7].map(|by| f64::from(k) + by));
    for x in whole.chain(edges).chain((0..9000).map(|_| 900.0 * draw())) {
        assert!(
            (1.000_000_1..1.07).contains(&(power_above(x) / x.exp2())),
            "{x}"
        );
    }
    assert!(power_above(-1e300) > 0.0);
    assert!([901.0, f64::NAN].map(power_above) == [f64::INFINITY; 2]);
}
