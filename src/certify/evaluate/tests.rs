//! Every evaluator's bound, held against exact arithmetic at every width.

use num_complex::Complex64;
use proptest::prelude::*;

use super::*;
use crate::algebra::Poly;
use crate::algebra::testing::{complex, polys, product_of};
use crate::error::ErrorKind;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::testing::{exactly, integers, is_within, points, seeded};

fn exact_value(f: &GaussPoly, z: &Point) -> Point {
    let step = |sum: Point, c: &Gaussian<Int>| &sum * z + Point::from(c);
    f.coefficients().iter().rev().fold(Point::default(), step)
}

fn holds(estimate: Estimate, f: &GaussPoly, z: &Point) -> bool {
    is_within(&exact_value(f, z), &exactly(estimate.near), estimate.error)
}

/// A polynomial with a non-zero constant term whose coefficients differ wildly in size.
fn wild(degree: usize, spread: usize) -> impl Strategy<Value = GaussPoly> {
    let shifts = prop::collection::vec(prop_oneof![Just(0), 0..=spread], degree + 1);
    (polys(degree, 130), shifts).prop_map(|(f, shifts)| {
        let shifted = |(c, &by): (&Gaussian<Int>, &usize)| c.map(|part| part << by);
        let mut all: Vec<_> = f.coefficients().iter().zip(&shifts).map(shifted).collect();
        if all[0].is_zero() {
            all[0].re = Int::ONE;
        }
        Poly::new(all)
    })
}

/// f times a polynomial that vanishes at `z`, plus one: the value is all cancellation.
fn cancelling(f: GaussPoly, z: &Point) -> GaussPoly {
    let z = z.clone().lowered(0);
    let slope = Gaussian::real(Int::ONE << -z.exponent as usize);
    let linear = Poly::new(vec![Gaussian::new(-z.re, -z.im), slope]);
    let mut all = product_of([f, linear]).into_coefficients();
    let step = if all[0].re == Int::NEG_ONE { 2 } else { 1 };
    all[0].re += step;
    Poly::new(all)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_double_double_bound_holds(
        f in prop_oneof![wild(40, 0), wild(40, 2500)],
        zs in prop::collection::vec(prop_oneof![points(53, 2), points(53, 58)], 1..12),
        cancel: bool,
    ) {
        let f = if cancel { cancelling(f, &zs[0]) } else { f };
        let doubles = compensated::Coefficients::new(&f);
        let (zs, plain): (Vec<_>, Vec<_>) = zs.iter().filter_map(|z| Some((z, doubles.admit(z)?))).unzip();
        for width in Width::available() {
            let values = doubles.evaluate(&plain, width).unwrap();
            prop_assert_eq!(values.len(), zs.len());
            for (value, z) in values.into_iter().zip(&zs) {
                prop_assert!(holds(value, &f, z), "{}", width.name());
            }
        }
    }

    #[test]
    fn the_limb_bound_holds_and_every_width_agrees(
        f in prop_oneof![wild(30, 0), wild(30, 1500)],
        zs in prop_oneof![Just(20), Just(53), Just(100), Just(150), Just(210), Just(290)]
            .prop_flat_map(|bits| prop::collection::vec(points(bits, 4), 1..3)),
        shift in -200i64..200,
        precision in -20i64..60,
        (cancel, real) in (any::<bool>(), prop::bool::weighted(0.3)),
    ) {
        let on_axis = |z: Point| Point::new(if z.re.is_zero() { z.im } else { z.re }, Int::ZERO, z.exponent);
        let zs = zs.into_iter().map(|z| if real { on_axis(z) } else { z });
        let zs: Vec<_> = zs.map(|z| Point { exponent: z.exponent + shift, ..z }).collect();
        let f = if real { f.map(|c| Gaussian::real(&c.re + &c.im * 3)) } else { f };
        let f = if cancel { cancelling(f, &zs[0]) } else { f };
        // The tolerance is near the value, so that the cut digits are the largest error.
        let tolerance = Magnitude::power_of_two(exact_value(&f, &zs[0]).top().max(0) - precision);
        let (limbs, zs) = (limbs::Coefficients::new(&f), zs.iter().collect::<Vec<_>>());
        let by = |width| limbs.evaluate(&zs, tolerance, width, &Control::default()).unwrap().unwrap();
        let portable = by(Width::Portable).estimates();
        for width in Width::available() {
            let values = by(width);
            for (ball, z) in values.balls().zip(&zs) {
                prop_assert!(is_within(&exact_value(&f, z), &ball.centre, ball.radius));
                prop_assert!(ball.radius <= tolerance);
            }
            for ((value, twin), z) in values.estimates().into_iter().zip(&portable).zip(&zs) {
                prop_assert!(holds(value, &f, z) && value.is_within(tolerance.scaled(1)));
                prop_assert_eq!(value.near, twin.near);
            }
        }
    }

    #[test]
    fn a_ball_holds_the_value_and_meets_the_tolerance(
        f in prop_oneof![wild(50, 0), wild(20, 3000), wild(4, 0).prop_map(|f| f.inflated(23))],
        z in prop_oneof![points(2500, 1), points(60, 100)],
        precision in 0i64..3000,
        cancel: bool,
        lowest in prop_oneof![Just(0), 1usize..9],
    ) {
        let f = if cancel { cancelling(f, &z) } else { f };
        let f = Poly::new([vec![Gaussian::default(); lowest], f.into_coefficients()].concat());
        let terms = Terms::new(&f);
        for (terms, f) in [(&terms, &f), (&terms.derivative(), &f.derivative(&Control::default()).unwrap())] {
            let exact = exact_value(f, &z);
            let tolerance = Magnitude::power_of_two(exact.top().max(0) - precision);
            let ball = terms.evaluate(&z, tolerance, &Control::default()).unwrap();
            prop_assert!(is_within(&exact, &ball.centre, ball.radius));
            prop_assert!(ball.radius <= tolerance);
        }
    }

    #[test]
    fn a_value_and_a_slope_hold_when_they_are_found_together(
        f in prop_oneof![wild(50, 0), wild(20, 3000), wild(12, 0).prop_map(|f| f.inflated(3))],
        z in prop_oneof![points(2500, 1), points(60, 100), points(200, 2), Just(Point::default())],
        precisions in prop::array::uniform2(0i64..3000),
    ) {
        let control = &Control::default();
        let exact = [&f, &f.derivative(control).unwrap()].map(|f| exact_value(f, &z));
        let tolerances = [0, 1].map(|k| Magnitude::power_of_two(exact[k].top().max(0) - precisions[k]));
        for width in Width::available() {
            let evaluator = Evaluator::new(&f, width);
            let in_lanes = evaluator.values_and_slopes(&[&z], tolerances, control).unwrap();
            prop_assert!(in_lanes.is_some() || z.is_zero() || z.bits() > 330);
            let alone = evaluator.value_and_slope(&z, tolerances, control).unwrap();
            for balls in in_lanes.into_iter().flatten().chain([alone]) {
                for (k, ball) in balls.iter().enumerate() {
                    prop_assert!(is_within(&exact[k], &ball.centre, ball.radius));
                    prop_assert!(ball.radius <= tolerances[k]);
                }
            }
        }
    }

    #[test]
    fn any_mix_of_points_gets_its_own_values(
        f in wild(25, 300),
        zs in prop::collection::vec(prop_oneof![points(53, 3), points(53, 300), points(600, 3)], 1..30),
        constant in integers(64),
    ) {
        // Conjugates share a value, but not with a neighbour that an `f64` cannot tell from one.
        let twins = zs.iter().enumerate().take(9).map(|(k, z)| match k % 3 {
            0 => z.conj(),
            1 => z.conj() + Point::new(Int::ONE, Int::ZERO, z.exponent),
            _ => Point { exponent: z.exponent + 1, ..z.conj() },
        });
        let zs: Vec<_> = zs.iter().cloned().chain(twins.filter(|z| !z.is_zero())).collect();
        let tolerance = Magnitude::power_of_two(crate::number::int::bits(&constant));
        for width in Width::available() {
            let mut requests: Vec<_> = zs.iter().map(|point| Request { point, tolerance, mild: true }).collect();
            let values = Evaluator::new(&f, width).values(&mut requests, &Control::default()).unwrap();
            prop_assert_eq!(values.len(), zs.len());
            for (value, z) in values.into_iter().zip(&zs) {
                prop_assert!(holds(value, &f, z) && value.is_within(tolerance.scaled(1)));
            }
        }
    }
}

#[test]
fn double_doubles_keep_a_hundred_bits_far_past_the_range_of_f64() {
    // (z − 3)(z²⁰⁰⁰ + 1) + 1 is 1 at 3, where its terms are above 2³¹⁷⁰.
    let three = Point::new(3.into(), Int::ZERO, 0);
    let f = cancelling(complex(&[(1, 0), (1, 0)]).inflated(2000), &three);
    let doubles = compensated::Coefficients::new(&f);
    for width in Width::available() {
        let value = doubles
            .evaluate(&[doubles.admit(&three).unwrap()], width)
            .unwrap()[0];
        assert!(holds(value, &f, &three));
        assert!(value.error.exponent() < 3173 - 85);
    }
}

#[test]
fn double_doubles_refuse_a_point_that_they_cannot_hold() {
    let doubles = compensated::Coefficients::new(&complex(&[(1, 0), (1, 0)]));
    let point = |mantissa: i64, exponent| Point::new(mantissa.into(), Int::ZERO, exponent);
    assert!(doubles.admit(&point((1 << 53) - 1, -53)).is_some());
    for refused in [point((1 << 53) + 1, -53), point(1, 61), point(1, -61)] {
        assert!(doubles.admit(&refused).is_none());
    }
}

/// Whether the bound holds, and is less than 2^slack times the true error.
fn holds_narrowly(estimate: Estimate, f: &GaussPoly, z: &Point, slack: i64) -> bool {
    let error = estimate.error.scaled(-slack);
    holds(estimate, f, z) && !holds(Estimate { error, ..estimate }, f, z)
}

#[test]
fn the_double_double_bound_holds_when_every_rounding_goes_one_way() {
    // At 1, each middle term is lost from the sum, and then loses almost half an ulp in the correction.
    let lead = Int::ONE << 106;
    let middle = (2..4096u64).map(|k| Int::from((1u64 << 52) + (1 << (k.ilog2() - 1)) - 1));
    let ascending = [-&lead].into_iter().chain(middle.rev()).chain([lead]);
    let f = GaussPoly::from(Poly::new(ascending.collect()));
    let (doubles, one) = (
        compensated::Coefficients::new(&f),
        Point::new(Int::ONE, Int::ZERO, 0),
    );
    for width in Width::available() {
        let value = doubles
            .evaluate(&[doubles.admit(&one).unwrap()], width)
            .unwrap()[0];
        assert!(holds_narrowly(value, &f, &one, 5));
    }
}

#[test]
fn the_limb_bound_holds_when_every_dropped_column_is_full() {
    // All digits are as large as can be, z is beside 1, and every partial sum is about `sum`.
    let full = |count: usize| (0..count).fold(Int::ZERO, |n, _| (n << 24) + ((1 << 23) - 1));
    let z = Point::new((Int::ONE << 360) + full(14), -full(14), -360);
    let sum = Point::new(full(40), full(40), 0);
    let whole = |z: Point| {
        let z = z.floor(0);
        Gaussian::new(z.re, z.im)
    };
    let mut ascending = vec![whole(&sum - &(&sum * &z)); 32];
    (ascending[0], ascending[31]) = (whole(-(&sum * &z)), whole(sum));
    let f = Poly::new(ascending);
    // This puts the lowest digit that is kept just below the tolerance for a step.
    let tolerance = Magnitude::power_of_two(241 + 28 + 5);
    for width in Width::available() {
        let values =
            limbs::Coefficients::new(&f).evaluate(&[&z], tolerance, width, &Control::default());
        assert!(holds_narrowly(
            values.unwrap().unwrap().estimates()[0],
            &f,
            &z,
            3
        ));
    }
}

#[test]
fn double_doubles_give_no_value_that_is_not_finite() {
    let doubles = compensated::Coefficients::new(&complex(&[(1, 0); 9]));
    for width in Width::available() {
        for bad in [f64::NAN, f64::INFINITY, 1e300] {
            for z in [Complex64::new(bad, 1.0), Complex64::new(1.0, bad)] {
                let error = doubles.evaluate(&[Complex64::ONE, z], width).unwrap_err();
                assert_eq!(error.kind(), ErrorKind::Internal);
            }
        }
    }
}

#[test]
fn values_are_stored_only_if_each_point_has_one() {
    let (near, error) = (Extended::ONE, Magnitude::ZERO);
    let mut values = [None; 3];
    let mut stored = |count| store(vec![Estimate { near, error }; count], &[2, 0], &mut values);
    assert_eq!([1, 2, 3].map(|n| stored(n).is_ok()), [false, true, false]);
    assert_eq!(values.map(|value| value.is_some()), [true, false, true]);
}
