//! Each kind of isolated root keeps the contract that rounding relies on.

use proptest::prelude::*;

use super::{planted, point};
use crate::algebra::testing::{complex, product_of, real};
use crate::certify::round::Rounder;
use crate::certify::{Axis, Disc, Isolated, ProofContext, RationalRoot, RealParts};
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::number::decimal::Accuracy;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::number::interval::Interval;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;
use crate::number::testing::seeded;
use crate::real::isolate;

/// Narrows a root with no twin to each unit in turn, and holds it against its true parts.
fn keeps_the_contract(root: &mut dyn Isolated, parts: [&Ratio; 2], units: &[i64]) {
    let control = &Control::default();
    assert!(!root.has_twin());
    for &unit in units {
        for (axis, part) in [Axis::Re, Axis::Im].into_iter().zip(parts) {
            assert!(root.part(axis).contains(part));
            root.narrow(axis, unit, control).unwrap();
            assert!(root.part(axis).contains(part));
            assert!(root.part(axis).width() <= Dyadic::power_of_two(unit));
            let beside = part + Dyadic::power_of_two(unit - 40).to_ratio();
            assert!(root.part_equals(axis, part, control).unwrap());
            assert!(!root.part_equals(axis, &beside, control).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_kind_of_root_narrows_as_asked_and_knows_its_parts(
        (a, b, q) in (1i64..900, prop_oneof![Just(0), -900i64..900], 50i64..900),
        first in -400i64..-10,
    ) {
        let [x, y] = [a, b].map(|p| Ratio::from_parts_signed(p.into(), q.into()));
        // One bit at a time meets every width that a root can happen to have.
        let units: Vec<_> = (-40..-10).rev().chain((first - 30..first).rev()).collect();

        let mut rational = RationalRoot::new(Gaussian::new(x.clone(), y.clone()));
        keeps_the_contract(&mut rational, [&x, &y], &units);

        let root_of = |p: i64| {
            let f = product_of([complex(&[(-p, 0), (q, 0)]), real(&[1, 1, 1]).into()]);
            isolate(&f.re(), &Control::default()).unwrap().remove(0)
        };
        keeps_the_contract(&mut RealParts::new(root_of(a), root_of(b), false), [&x, &y], &units);

        let f = product_of([complex(&[(-a, -b), (q, 0)]), planted(&[point(100, 0, 0)])]);
        let context = ProofContext::new(&f, Width::Portable);
        let centre = point((a << 20) / q, (b << 20) / q, -20);
        let (radius, slope) = (Magnitude::power_of_two(-19), Magnitude::from(100 * q as usize));
        let mut disc = Disc::new(&context, centre, radius, Magnitude::ONE, slope).unwrap();
        keeps_the_contract(&mut disc, [&x, &y], &units);
    }
}

/// A root that answers any narrowing with its second interval.
struct Faulty([Interval; 2]);

impl Isolated for Faulty {
    fn part(&self, _: Axis) -> Interval {
        self.0[0].clone()
    }

    fn narrow(&mut self, _: Axis, _: i64, _: &Control) -> Result<()> {
        self.0[0] = self.0[1].clone();
        Ok(())
    }

    fn part_equals(&mut self, _: Axis, _: &Ratio, _: &Control) -> Result<bool> {
        Ok(false)
    }

    fn has_twin(&self) -> bool {
        false
    }
}

#[test]
fn a_root_that_breaks_the_contract_gets_no_digits() {
    let rounded = |low: f64, high: f64| {
        let between = |(a, b)| Interval::new(Dyadic::from_f64(a), Dyadic::from_f64(b));
        let mut root = Faulty([(1.0, 2.0), (low, high)].map(between));
        let found =
            Rounder::new(Accuracy::Digits(3)).round(&mut root, Axis::Re, &Control::default());
        found
            .map(|(_, nearest)| nearest)
            .map_err(|error| error.kind())
    };
    assert_eq!(rounded(1.5, 1.5), Ok(1.5));
    assert_eq!(rounded(3.0, 3.0), Err(ErrorKind::Internal));
    assert_eq!(rounded(1.25, 1.5), Err(ErrorKind::Internal));
}
