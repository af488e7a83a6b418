use proptest::prelude::*;

use super::*;
use crate::ErrorKind;
use crate::control::Control;
use crate::number::ball::Ball;
use crate::number::decimal::ratio_of;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int};
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::number::powers::power_of_ten;
use crate::number::testing::{is_within, points, seeded};

fn free() -> Control {
    Control::default()
}

/// Holds every number that rounds to these digits.
fn printed(text: &str) -> Ball {
    let places = text.split_once('.').unwrap().1.len() as i64;
    let value = ratio_of(text.replace('.', "").parse().unwrap(), -places);
    let half_unit = Magnitude::power_of_two(-(places as f64 * 10f64.log2()) as i64);
    Ball::of_fraction(&Gaussian::real(value), 400).widened(half_unit)
}

/// Whether every point of `inner` is in `outer`.
fn holds(outer: &Ball, inner: &Ball) -> bool {
    let room = outer
        .radius
        .sub_down(inner.radius)
        .unwrap_or(Magnitude::ZERO);
    inner.radius <= outer.radius && is_within(&outer.centre, &inner.centre, room)
}

fn is_sharp(ball: &Ball, bits: i64) -> bool {
    ball.radius.exponent() <= ball.centre.top() - bits + 4
}

#[test]
fn the_constants_have_their_published_digits_at_every_precision() {
    let whole = |n: i128| Ball::whole(n);
    let trig = |n, bits, k: usize| sin_cos(&whole(n), true, bits, &free()).map(|f| f[k].clone());
    type AtBits<'a> = &'a dyn Fn(i64) -> Attempt<Ball>;
    let cases: [(AtBits, &str); _] = [
        (
            &|bits| pi(bits, &free()),
            "3.1415926535897932384626433832795028841971693993751058209749446",
        ),
        (
            &|bits| atan(&whole(1), bits, &free()).map(|quarter| quarter.scaled(2)),
            "3.1415926535897932384626433832795028841971693993751058209749446",
        ),
        (
            &|bits| log(&whole(-1), true, bits, &free()).map(Ball::imaginary_part),
            "3.1415926535897932384626433832795028841971693993751058209749446",
        ),
        (
            &|bits| exp(&whole(1), bits, &free()),
            "2.7182818284590452353602874713526624977572470936999595749669676",
        ),
        (
            &|bits| log(&whole(2), true, bits, &free()),
            "0.69314718055994530941723212145817656807550013436025525412068001",
        ),
        (
            &|bits| trig(1, bits, 0),
            "0.84147098480789650665250232163029899962256306079837106567275171",
        ),
        (
            &|bits| trig(1, bits, 1),
            "0.54030230586813971740093660744297660373231042061792222767009726",
        ),
        (
            &|bits| trig(10i128.pow(22), bits, 0),
            "-0.85220084976718880177270589375302936826176215041004365625650933",
        ),
        (
            &|bits| positive_root(&whole(2), 2, bits, &free()),
            "1.4142135623730950488016887242096980785696718753769480731766797",
        ),
        (
            &|bits| positive_root(&whole(2), 3, bits, &free()),
            "1.2599210498948731647672106072782283505702514647015079800819751",
        ),
    ];
    for (value, digits) in cases {
        for bits in 8..=160 {
            let ball = value(bits).unwrap();
            assert!(holds(&ball, &printed(digits)), "{digits} at {bits}");
            assert!(is_sharp(&ball, bits), "{digits} at {bits}");
        }
        assert!(holds(&printed(digits), &value(2000).unwrap()), "{digits}");
    }
}

#[test]
fn pi_has_its_ten_thousandth_decimal() {
    let scale = Ball::whole(power_of_ten(10_000));
    let [range, _] = pi(33_300, &free()).unwrap().mul(&scale, 33_300).sides();
    for end in [range.low, range.high] {
        assert!(
            end.floor_in(0)
                .to_string()
                .ends_with("05600101655256375678")
        );
    }
}

#[test]
fn a_huge_argument_is_an_error_and_a_doubtful_one_is_vague() {
    let is_limit = |stop| matches!(stop, Some(Stop::Error(e)) if e.kind() == ErrorKind::Limit);
    assert!(is_limit(exp(&Ball::whole(-3_000_000), 64, &free()).err()));
    let huge = Ball::whole(1).scaled(4000);
    assert!(is_limit(sin_cos(&huge, true, 64, &free()).err()));
    let about = |n: i32| Ball::whole(n).widened(Magnitude::power_of_two(-9));
    for (z, is_real) in [(about(0), true), (about(-1), false)] {
        assert!(matches!(log(&z, is_real, 64, &free()), Err(Stop::Vague)));
    }
    assert!(matches!(
        positive_root(&about(-1), 3, 64, &free()),
        Err(Stop::Vague)
    ));
}

/// Each function at `z`, where it is defined there.
fn all(z: &Ball, is_real: bool, bits: i64) -> Vec<Option<Ball>> {
    let trig = attempted(sin_cos(z, is_real, bits, &free())).unwrap();
    let mut values = vec![
        attempted(exp(z, bits, &free())).unwrap(),
        attempted(log(z, is_real, bits, &free())).unwrap(),
        trig.clone().map(|[sin, _]| sin),
        trig.map(|[_, cos]| cos),
    ];
    if is_real {
        values.push(attempted(atan(z, bits, &free())).unwrap());
        values.extend([2, 7, 1000].map(|n| attempted(positive_root(z, n, bits, &free())).unwrap()));
    }
    values
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_identities_hold(z in points(90, 8), bits in 20i64..700) {
        let (z, work) = (Ball::from(z), 2 * bits + 800);
        let logarithm = log(&z, z.centre.im.is_zero(), bits, &free()).unwrap();
        prop_assert!(holds(&exp(&logarithm, work, &free()).unwrap(), &z));
        prop_assert!(is_sharp(&logarithm, bits) || logarithm.is_zero());
        let [sin, cos] = sin_cos(&z, false, bits, &free()).unwrap();
        prop_assert!(holds(&sin.square(work).add(cos.square(work), work), &Ball::whole(1)));
        let [up, down] = [z.clone(), -z].map(|z| exp(&z, bits, &free()).unwrap());
        prop_assert!(holds(&up.mul(&down, work), &Ball::whole(1)) && is_sharp(&up, bits));
    }

    #[test]
    fn a_root_is_between_exact_powers(x in points(200, 900), n in 2usize..40, bits in 8i64..400) {
        let x = Point::new(int::Abs::abs(x.re) + 1, Int::ZERO, x.exponent);
        let root = positive_root(&x.clone().into(), n, bits, &free()).unwrap();
        let [range, _] = root.sides();
        let power = |end: &_| (1..n).fold(Clone::clone(end), |power, _| &power * end);
        prop_assert!(power(&range.low) <= x.real_part() && x.real_part() <= power(&range.high));
        prop_assert!(is_sharp(&root, bits));
    }

    /// Near zero the short cuts are taken, and wide balls try the bounds on the slopes.
    #[test]
    fn a_ball_holds_the_values_at_its_edge(
        centre in prop_oneof![points(60, 4), points(60, 0).prop_map(|z| Point { exponent: z.exponent - 40, ..z })],
        radius in -60i64..2,
        side in 0..4,
        is_real: bool,
        bits in 8i64..80,
    ) {
        let centre = if is_real { Ball::from(centre).real_part() } else { centre.into() };
        let quarters = if is_real { side / 2 * 2 } else { side };
        let step = (0..quarters).fold(Ball::whole(1).scaled(radius), |step, _| step.turned());
        let edge = Ball::from(centre.centre.clone() + step.centre);
        let wide = all(&centre.widened(Magnitude::power_of_two(radius)), is_real, bits);
        for (index, pair) in wide.iter().zip(all(&edge, is_real, 600)).enumerate() {
            if let (Some(wide), Some(sharp)) = pair {
                prop_assert!(holds(wide, &sharp), "function {index}");
            }
        }
    }
}
