//! Everything here is held against the general big-integer routines.

use proptest::prelude::*;

use super::primes::{LONGEST, PRIMES};
use super::*;
use crate::control::Control;
use crate::number::int::{Abs, DivEuclid};
use crate::number::powers::power_of_ten;
use crate::number::testing::{integers, seeded};

/// Non-zero integers of up to `bits`: random ones, and those whose digits are all at their largest.
fn long(bits: usize) -> impl Strategy<Value = Int> + Clone {
    let full = (1..bits, any::<bool>())
        .prop_map(|(bits, negative)| ((Int::ONE << bits) - 1) * Sign::from(negative));
    let mixed = (integers(64), 1..bits / 64).prop_map(|(seed, words)| (seed | Int::ONE).pow(words));
    prop_oneof![1 => full, 3 => mixed]
}

const COMPLEX: [Sum; 2] = [
    &[(PLUS, 0, 2), (Sign::Negative, 1, 3)],
    &[(PLUS, 0, 3), (PLUS, 1, 2)],
];

fn every_width_multiplies([a, b, c, d]: [&Int; 4]) -> bool {
    let expected = [a * c - b * d, a * d + b * c];
    Width::available().all(
        |width| match transform::sums(&[a, b, c, d], COMPLEX, 0, width) {
            Some(found) => found == expected,
            None => width.name() == "portable",
        },
    )
}

#[test]
fn the_primes_meet_what_the_bounds_assume() {
    assert!(
        PRIMES
            .iter()
            .all(|&p| p % (1 << LONGEST) == 1 && (p as f64) < 0.93 * (1u64 << 50) as f64)
    );
    assert!(PRIMES.into_iter().map(Int::from).product::<Int>() * 10 > Int::from(22) << 398);
    assert!(
        PRIMES
            .iter()
            .all(|&p| p.abs_diff(PRIMES[0]) < p / 1_000_000)
    );
}

#[test]
fn the_largest_digits_multiply_on_both_sides_of_the_change_in_their_size() {
    for bits in [192 << 13, (192 << 13) + 1] {
        let full = (Int::ONE << bits) - 1;
        assert!(every_width_multiplies([&full, &-&full, &full, &full]));
    }
}

#[test]
fn every_count_of_digits_multiplies_whole_or_in_three_quarters() {
    for digits in 1..140 {
        let long = (Int::ONE << (192 * digits)) - Int::from(3).pow(100 * digits);
        let short = &long >> (192 * (digits - 1) / 2);
        assert!(every_width_multiplies([&long, &-&long, &short, &Int::ONE]));
    }
}

#[test]
fn digits_are_exact_beside_powers_of_ten_and_of_two() {
    let lengths = (680..860)
        .chain(7_580..7_620)
        .chain([15_199, 15_200, 50_000]);
    for digits in lengths {
        for round in [power_of_ten(digits), Int::ONE << (digits * 10 / 3)] {
            for n in [&round - 1, &round + 1, round] {
                assert_eq!(to_decimal(&n, &Control::default()), Ok(n.to_string()));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_transform_is_exact(parts in prop_oneof![Just(200), Just(3000), Just(120_000)].prop_flat_map(|bits| prop::array::uniform4(long(bits)))) {
        prop_assert!(every_width_multiplies(parts.each_ref()));
    }

    #[test]
    fn products_are_exact(parts in prop::array::uniform4(prop_oneof![5 => long(60_000), 1 => Just(Int::ZERO)])) {
        let [a, b, c, d] = parts.each_ref();
        prop_assert_eq!((product(a, b), product(a, a)), (a * b, a * a));
        prop_assert_eq!(complex_product([a, b], [c, d], 0), [a * c - b * d, a * d + b * c]);
        prop_assert_eq!(complex_product([a, b], [a, b], 0), [a * a - b * b, a * b * 2]);
    }

    #[test]
    fn a_product_without_its_low_bits_is_off_by_less_than_two(
        parts in prop::array::uniform4(prop_oneof![5 => long(40_000), 1 => Just(Int::ZERO)]),
        drop in prop_oneof![1usize..800, 1usize..90_000],
    ) {
        let [a, b, c, d] = parts.each_ref();
        // The skipped digits come nearest to 2^drop once in each 192 bits.
        for drop in (drop..).step_by(16).take(12) {
            let found = complex_product([a, b], [c, d], drop);
            for (found, exact) in found.into_iter().zip([a * c - b * d, a * d + b * c]) {
                prop_assert!(((found << drop) - exact).abs() < Int::from(2) << drop);
            }
        }
    }

    #[test]
    fn quotients_are_exact(quotient in long(150_000), divisor in long(150_000), rest in -1i32..=1) {
        let divisor = divisor.abs();
        let n = quotient * &divisor + rest;
        prop_assert_eq!(div_floor(n.clone(), &divisor), n.div_euclid(&divisor));
    }

    #[test]
    fn digits_are_exact(n in long(150_000), zeros in prop_oneof![Just(0), 0usize..60_000]) {
        let n = n * power_of_ten(zeros);
        prop_assert_eq!(power(5, zeros), Int::from(5).pow(zeros));
        prop_assert_eq!(to_decimal(&n, &Control::default()).unwrap(), n.abs().to_string());
    }
}

#[test]
fn digits_are_read_at_every_length_near_a_join_and_nothing_else_is() {
    let pattern =
        |length: usize| Vec::from_iter((0..length).map(|k| b"9081726354999900"[k * k % 17 % 16]));
    for length in (1..70).chain([1599, 1600, 1601, 3200, 3201, 12_801, 30_103, 420_000]) {
        for digits in [pattern(length), vec![b'9'; length], vec![b'0'; length]] {
            let expected = str::from_utf8(&digits).unwrap().parse().ok();
            assert_eq!(from_decimal(&digits), expected, "{length}");
        }
    }
    for (byte, place) in (0..=255u8).flat_map(|byte| (0..40).map(move |place| (byte, place))) {
        let mut digits = pattern(40);
        digits[place] = byte;
        assert_eq!(from_decimal(&digits).is_some(), byte.is_ascii_digit());
    }
}
