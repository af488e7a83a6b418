//! The directed roundings and the stated errors, held against exact arithmetic.

use std::panic::{AssertUnwindSafe, catch_unwind};

use num_complex::Complex64;
use num_traits::ToPrimitive;
use proptest::prelude::*;

use super::ball::Ball;
use super::dyadic::Dyadic;
use super::extended::Extended;
use super::gaussian::Gaussian;
use super::int::{self, Int, Ratio, Sign, UnsignedAbs};
use super::interval::Interval;
use super::lanes::{Kernel, Lanes, MAX_LANES, Mask, Width};
use super::magnitude::{Magnitude, U};
use super::point::Point;
use super::product_sum::ProductSum;
use super::scientific::Scientific;
use super::testing::{exactly, integers, is_within, norm, points, seeded, square};

fn magnitudes() -> impl Strategy<Value = Magnitude> {
    let exponent = prop_oneof![-3i64..3, -70i64..70, -1200i64..1200];
    (
        prop_oneof![9 => 1.0..2.0, 1 => Just(1.0), 1 => Just(5e-324)],
        exponent,
    )
        .prop_map(|(x, e)| Magnitude::new(x, e))
}

/// A ball, and a point on its edge.
fn balls() -> impl Strategy<Value = (Ball, Point)> {
    (points(200, 40), 2i64..220, 0usize..4).prop_map(|(centre, bits, side)| {
        let unit = centre.top() - bits;
        let (re, im) = [(1, 0), (0, 1), (-1, 0), (0, -1)][side];
        let edge = centre.clone() + Point::new(re.into(), im.into(), unit);
        (
            Ball {
                centre,
                radius: Magnitude::power_of_two(unit),
            },
            edge,
        )
    })
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn magnitudes_round_the_way_they_say(a in magnitudes(), b in magnitudes()) {
        let (x, y) = (a.to_dyadic(), b.to_dyadic());
        prop_assert_eq!(a.cmp(&b), x.cmp(&y));
        prop_assert!((a + b).to_dyadic() >= &x + &y && a + b <= a.max(b) * 2.001);
        prop_assert!((a * b).to_dyadic() >= &x * &y && a.mul_down(b).to_dyadic() <= &x * &y);
        prop_assert!(a * b <= a.mul_down(b) * 1.001);
        prop_assert!(&(a / b).to_dyadic() * &y >= x && &a.div_down(b).to_dyadic() * &y <= x);
        prop_assert!(a / b <= a.div_down(b) * 1.001);
        prop_assert!(square(a.sqrt()) >= x && square(a.sqrt()) <= (a * 1.001).to_dyadic());
        match a.sub_down(b) {
            Some(difference) => prop_assert!(difference.to_dyadic() <= &x - &y && !difference.is_zero()),
            None => prop_assert!(a <= b),
        }
        let cube = &x * &(&x * &x);
        prop_assert!(a.pow(3, Magnitude::mul_down).to_dyadic() <= cube && cube <= a.pow(3, std::ops::Mul::mul).to_dyadic());
        let excess = a.log2_ceiling() as f64 - a.log2() * f64::from(1 << 20);
        prop_assert!((-1e-3..3.0).contains(&excess));
    }

    #[test]
    fn extended_numbers_err_as_stated(a in points(200, 2000), b in points(200, 60)) {
        let (x, y) = (a.to_extended(), b.to_extended());
        prop_assert!(is_within(&exactly(x), &a, x.below() * (2.0 * U)));
        prop_assert!(square(x.below()) <= norm(&a) && norm(&a) <= square(x.above()));
        let (a, b) = (exactly(x), exactly(y));
        prop_assert!(is_within(&exactly(x * y), &(&a * &b), x.below() * y.below() * (3.0 * U)));
        prop_assert!(is_within(&(&exactly(x / y) * &b), &a, x.below() * (6.0 * U)));
        prop_assert!(is_within(&exactly(x - y), &(&a - &b), (x.below() + y.below()) * (2.0 * U)));
    }

    #[test]
    fn a_short_point_is_exactly_an_extended_number(a in points(53, 2000)) {
        prop_assert!(is_within(&exactly(a.to_extended()), &a, Magnitude::ZERO));
    }

    #[test]
    fn long_products_are_exact(a in points(4000, 5), b in points(4000, 5)) {
        let product = &a * &b;
        prop_assert_eq!(product.re, &a.re * &b.re - &a.im * &b.im);
        prop_assert_eq!(product.im, &a.re * &b.im + &a.im * &b.re);
        prop_assert!(is_within(&a.square(), &(&a * &a), Magnitude::ZERO));
    }

    #[test]
    fn balls_hold_the_results_of_their_points((a, x) in balls(), (b, y) in balls(), bits in 4i64..300, power in 1usize..12) {
        let holds = |ball: Ball, z: Point| is_within(&ball.centre, &z, ball.radius);
        prop_assert!(norm(&x) <= square(a.above()) && a.below().is_none_or(|least| square(least) <= norm(&x)));
        prop_assert!(holds(a.clone().add(b.clone(), bits), x.clone() + y.clone()));
        prop_assert!(holds(a.mul(&b, bits), &x * &y));
        prop_assert!(holds(a.pow(power, bits), (1..power).fold(x.clone(), |z, _| &z * &x)));
        if let Some(quotient) = a.div(&b, x.top() - y.top() - bits) {
            prop_assert!(norm(&(&(&quotient.centre * &y) - &x)) <= &square(quotient.radius) * &norm(&y));
        }
    }

    #[test]
    fn balls_of_other_things_hold_them(
        (a, x) in balls(),
        (b, y) in balls(),
        (above, below) in (integers(200), integers(200)),
        (bits, tens) in (4i64..300, -400i64..400),
    ) {
        let [re, im] = a.sides();
        let (u, v) = (x.real_part(), x.imaginary_part());
        prop_assert!(re.low <= u && u <= re.high && im.low <= v && v <= im.high);
        let (outer, corner) = (Ball::of_box(&re, &im), Point::of_parts(re.low, im.high));
        prop_assert!(is_within(&outer.centre, &corner, outer.radius));
        prop_assert!(a.meets(&x.clone().into()) && a.sign().is_none_or(|sign| sign == u.signum()));
        if let Some(quotient) = a.over(&b, bits) {
            prop_assert!(norm(&(&(&quotient.centre * &y) - &x)) <= &square(quotient.radius) * &norm(&y));
        }
        let holds = |ball: Ball, re: &Ratio, im: &Ratio| {
            let miss = (ball.centre.real_part().to_ratio() - re).sqr() + (ball.centre.imaginary_part().to_ratio() - im).sqr();
            miss <= square(ball.radius).to_ratio() && ball.radius.scaled(bits - 3) <= ball.above()
        };
        let decimal = Scientific::new(above.clone(), tens);
        prop_assert!(holds(decimal.to_ball(bits), &decimal.to_ratio(), &Ratio::ZERO));
        let fraction = Gaussian::new(Ratio::from_parts(above, below.unsigned_abs() + 1u8), v.to_ratio());
        prop_assert!(holds(Ball::of_fraction(&fraction, bits), &fraction.re, &fraction.im));
        let unit = Scientific::new(1, tens / 4).to_ratio();
        prop_assert_eq!(Scientific::floor_of(&u, tens / 4).to_ratio(), Ratio::from((u.to_ratio() / &unit).floor()) * unit);
    }

    #[test]
    fn a_dyadic_goes_to_the_nearest_f64(
        n in prop_oneof![integers(56), integers(200)],
        shift in 0usize..70,
        top in prop_oneof![-5i64..5, -1080i64..-1015, 1020i64..1030, -5000i64..5000],
    ) {
        let x = Dyadic::new(&n << shift, top - int::bits(&n) - shift as i64);
        prop_assert_eq!(Some(x.to_f64()), int::ratio_to_big(&x.to_ratio()).to_f64());
    }

    #[test]
    fn a_sum_of_products_is_exact(
        pairs in prop::collection::vec((integers(700), prop_oneof![integers(400), Just(Int::from(u128::MAX))], any::<bool>()), 0..9),
    ) {
        let mut sum = ProductSum::default();
        pairs.iter().for_each(|(a, b, negative)| sum.add(a, b, Sign::from(*negative)));
        prop_assert_eq!(sum.total(), pairs.iter().map(|(a, b, negative)| a * b * Sign::from(*negative)).sum::<Int>());
    }

    #[test]
    fn a_window_is_the_shifted_size(n in integers(300), from in -100i64..350) {
        let shifted = ((&n).unsigned_abs() << 100) >> (from + 100) as usize;
        prop_assert_eq!(int::window(&n, from), shifted & u64::MAX);
    }

    #[test]
    fn dyadics_round_down_as_fractions_do(a in integers(150), b in integers(90), e in -90i64..90, unit in -200i64..200) {
        prop_assume!(!b.is_zero());
        let (x, y) = (Dyadic::new(a, e), Dyadic::from(b));
        let step = Dyadic::power_of_two(unit).to_ratio();
        prop_assert_eq!(x.floor_in(unit), (x.to_ratio() / &step).floor());
        prop_assert_eq!(x.clone().ceil(unit).floor_in(unit), (x.to_ratio() / &step).ceil());
        prop_assert_eq!(x.div_floor(&y, unit).mantissa, (x.to_ratio() / y.to_ratio() / step).floor());
        prop_assert_eq!(x.cmp(&y), x.to_ratio().cmp(&y.to_ratio()));
    }

    #[test]
    fn every_width_does_what_scalars_do(
        a in prop::array::uniform8(-1e9..1e9f64),
        b in prop::array::uniform8(prop_oneof![-1e-200..1e-200f64, -4.0..4.0]),
    ) {
        for width in Width::available() {
            let (rows, below) = width.run(Operations(a, b));
            for lane in 0..width.lanes() {
                let [sum, sum_error, product, product_error, least, exponent, power, rough] = rows.map(|row| row[lane]);
                let (x, y) = (a[lane], b[lane]);
                let exact = Dyadic::from_f64;
                prop_assert_eq!((sum, product, least), (x + y, x * y, x.min(y)));
                prop_assert_eq!(exact(sum) + exact(sum_error), exact(x) + exact(y));
                prop_assert_eq!(exact(product) + exact(product_error), &exact(x) * &exact(y));
                prop_assert_eq!(exponent as i64, exact(y).top() - 1);
                prop_assert_eq!(exact(power), Dyadic::new(Int::ONE, exponent as i64));
                prop_assert!((rough * y - 1.0).abs() < 1.0 / 8192.0);
                prop_assert_eq!(below >> lane & 1 == 1, x < y);
            }
        }
    }
}

struct Operations([f64; MAX_LANES], [f64; MAX_LANES]);

impl Kernel for Operations {
    type Output = ([[f64; MAX_LANES]; 8], u32);

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let (x, y) = (zero.load(&self.0), zero.load(&self.1));
        let ((sum, sum_error), (product, product_error)) = (x.two_sum(y), x.two_product(y));
        let exponent = y.exponent();
        let rows = [
            sum,
            sum_error,
            product,
            product_error,
            x.min(y),
            exponent,
            exponent.exp2(),
            y.rough_recip(),
        ];
        (rows.map(Lanes::to_array), x.lt(y).bits())
    }
}

#[test]
fn a_conjugate_must_match_in_every_bit() {
    let long = Int::ONE << 200;
    let point = |re: i32, im: i32, exponent| Point::new(&long + re, &long + im, exponent);
    assert!(point(0, 0, 0).is_conj_of(&point(0, 0, 0).conj()));
    for other in [point(1, 0, 0), point(0, 1, 0), point(0, 0, 1)] {
        assert!(!point(0, 0, 0).is_conj_of(&other.conj()));
    }
    assert!(!point(0, 0, 0).is_conj_of(&point(0, 0, 0)));
}

#[test]
fn a_number_that_is_not_finite_gives_no_bound() {
    let is_refused = |make: &dyn Fn()| catch_unwind(AssertUnwindSafe(make)).is_err();
    for bad in [f64::NAN, -f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(is_refused(&|| _ = Magnitude::new(bad, 0)));
        assert!(is_refused(&|| _ = Dyadic::from_f64(bad)));
        for z in [Complex64::new(bad, 0.0), Complex64::new(0.0, bad)] {
            assert!(is_refused(&|| _ = Extended::new(z, 0)));
        }
    }
    for negative in [-1.0, -5e-324] {
        assert!(is_refused(&|| _ = Magnitude::new(negative, 0)));
    }
    assert!(is_refused(&|| _ = Magnitude::ONE / Magnitude::ZERO));
    for good in [-0.0, 5e-324, f64::MIN_POSITIVE, f64::MAX] {
        assert_eq!(Magnitude::new(good, 0).to_dyadic().to_f64(), good);
    }
    let powers = [-1024, -1022, 1023, 1024, 5000].map(super::magnitude::exp2);
    let (least, most) = (f64::MIN_POSITIVE, 2.0 / f64::MIN_POSITIVE);
    assert_eq!(powers, [0.0, least, most, f64::INFINITY, f64::INFINITY]);
}

#[test]
fn no_interval_is_reversed() {
    let [one, two] = [0, 1].map(Dyadic::power_of_two);
    assert!(catch_unwind(|| Interval::new(two.clone(), one.clone())).is_err());
    assert!(catch_unwind(|| Interval::around(&two, &-one.clone())).is_err());
    let meet = |x: &Dyadic| {
        Interval::new(Dyadic::ZERO, one.clone()).intersection(Interval::point(x.clone()))
    };
    assert_eq!(
        [meet(&one), meet(&two)],
        [Some(Interval::point(one.clone())), None]
    );
}
