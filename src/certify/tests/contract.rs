//! Each kind of isolated root keeps the contract that rounding relies on.

use proptest::prelude::*;

use super::{planted, point};
use crate::algebra::testing::{complex, product_of, real};
use crate::certify::{Axis, Disc, Isolated, ProofContext, RationalRoot, RealParts};
use crate::control::Control;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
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
