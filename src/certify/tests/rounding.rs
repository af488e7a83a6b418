//! The rounding decision, on a root that tells as little as its contract allows.

use num_traits::ToPrimitive;
use proptest::prelude::*;

use crate::certify::round::{Rounder, Settled};
use crate::certify::{Axis, Isolated};
use crate::control::Control;
use crate::error::Result;
use crate::number::decimal::{Accuracy, ratio_of};
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Abs, Int, Ratio};
use crate::number::interval::Interval;
use crate::number::testing::seeded;

/// A number in an interval that is always 2^unit wide, about `place` sixteenths of the way along.
struct Grudging {
    value: Ratio,
    unit: i64,
    place: i64,
}

impl Isolated for Grudging {
    fn part(&self, _: Axis) -> Interval {
        let below = Dyadic::new(self.place.into(), self.unit - 4);
        let low = Dyadic::floor_of(&self.value, self.unit - 4) - below;
        let high = &low + &Dyadic::power_of_two(self.unit);
        Interval::new(low, high)
    }

    fn narrow(&mut self, _: Axis, unit: i64, _: &Control) -> Result<()> {
        self.unit = self.unit.min(unit);
        Ok(())
    }

    fn part_equals(&mut self, _: Axis, value: &Ratio, _: &Control) -> Result<bool> {
        Ok(self.value == *value)
    }

    fn has_twin(&self) -> bool {
        false
    }
}

/// Decimal and binary ties, powers of ten and of two, and each of them off by a hair.
fn values() -> impl Strategy<Value = Ratio> {
    let decimal = prop_oneof![1i64..2000, Just(95), Just(995), Just(1000)];
    let binary = prop_oneof![-4i64..5, 0i64..1 << 53].prop_map(|n| (1 << 53) + n);
    let plain = prop_oneof![
        (decimal, -30i64..30).prop_map(|(n, e)| ratio_of(n.into(), e)),
        (
            binary,
            prop_oneof![-60i64..-40, -1130i64..-1070, 965i64..975]
        )
            .prop_map(|(n, e)| Dyadic::new(n.into(), e).to_ratio()),
    ];
    let depths = prop_oneof![3 => 50i64..120, 1 => 120i64..3000];
    (plain, -1i64..=1, depths, any::<bool>()).prop_map(|(x, side, depth, negative)| {
        let x = &x + &x * Dyadic::new(side.into(), -depth).to_ratio();
        if negative { -x } else { x }
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn the_widest_intervals_still_round_correctly(
        value in values(),
        known in -3i64..100,
        place in 0i64..16,
        accuracy in prop_oneof![
            4 => (1usize..25).prop_map(Accuracy::Digits),
            4 => (0usize..30).prop_map(Accuracy::Places),
            1 => (495usize..800).prop_map(Accuracy::Digits),
            1 => (495usize..1140).prop_map(Accuracy::Places),
        ],
    ) {
        let top = int::bits(value.numerator()) - int::bits(value.denominator().as_ibig());
        let mut root = Grudging { value: value.clone(), unit: top - known, place };
        let (decimal, nearest) = Rounder::new(accuracy).round(&mut root, Axis::Re, &Control::default()).unwrap();
        prop_assert_eq!(Some(nearest), int::ratio_to_big(&value).to_f64());

        let power = |exponent| ratio_of(Int::ONE, exponent);
        let unit = match accuracy {
            Accuracy::Places(places) => power(-(places as i64)),
            Accuracy::Digits(digits) => {
                let decade = (top * 3 / 10 - 4..).find(|&e| power(e + 1) > value.clone().abs()).unwrap();
                prop_assert!(decimal.is_exact() || decimal.leading().1.len() == digits);
                power(decade + 1 - digits as i64)
            }
        };
        let (units, miss) = (decimal.to_ratio() / &unit, (decimal.to_ratio() - &value).abs());
        let (twice, even) = (&miss + &miss, (&units / Ratio::from(2)).is_int());
        prop_assert!(units.is_int() && (twice < unit || twice == unit && even));
        prop_assert_eq!(decimal.is_exact(), miss.is_zero());
    }

    #[test]
    fn an_interval_is_settled_only_as_all_its_numbers_round(
        value in values(),
        known in -3i64..200,
        place in 0i64..16,
        accuracy in prop_oneof![(1usize..25).prop_map(Accuracy::Digits), (0usize..30).prop_map(Accuracy::Places)],
    ) {
        let top = int::bits(value.numerator()) - int::bits(value.denominator().as_ibig());
        let interval = Grudging { value, unit: top - known, place }.part(Axis::Re);
        let (rounder, control) = (Rounder::new(accuracy), Control::default());
        let ends = [&interval.low, &interval.high].map(Dyadic::to_ratio);
        let [low, high] = ends.clone().map(|value| {
            let mut end = Grudging { value, unit: top - known, place };
            rounder.round(&mut end, Axis::Re, &control).unwrap().0.to_ratio()
        });
        let holds = |x: Ratio| ends[0] <= x && x <= ends[1];
        match rounder.settle(&interval, &control).unwrap() {
            Settled::Clear(all) => prop_assert!(all.to_ratio() == low && low == high && !holds(low)),
            Settled::MayBeExact(all) => prop_assert!(all.to_ratio() == low && low == high && holds(low)),
            Settled::Tie(tie) => {
                prop_assert!(holds(tie.to_ratio()));
                prop_assert!(ends.contains(&tie.to_ratio()) || tie.to_ratio() * Ratio::from(2) == low + high);
            }
            Settled::Zero => prop_assert!(holds(Ratio::ZERO)),
            Settled::Wide => prop_assert!(known < 130 || matches!(accuracy, Accuracy::Places(_))),
        }
    }
}
