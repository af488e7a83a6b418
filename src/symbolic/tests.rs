//! Exact algebra on radicals, and the bound for a matrix, held against balls and exact arithmetic.

use proptest::prelude::*;

use super::*;
use crate::certify::tests::planted;
use crate::control::Control;
use crate::matrix::Matrix;
use crate::number::ball::Ball;
use crate::number::elementary::attempted;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::number::point::Point;
use crate::number::testing::{norm, points, seeded, square};

fn ratio(above: i64, below: usize) -> Ratio {
    Ratio::from_parts(above.into(), below.into())
}

/// √2, ∛3, ∛(7 + 5√2) which is 1 + √2, and √(1 + i).
fn radicals(algebra: &mut Algebra) -> [Form; 4] {
    let mut root = |function, of: Form| algebra.apply(function, &of, &Control::default()).unwrap();
    let two = root(Function::Sqrt, Form::real(2));
    [
        two.clone(),
        root(Function::Cbrt, Form::real(3)),
        root(Function::Cbrt, two.share(5, 1).plus(Form::real(7)).unwrap()),
        root(
            Function::Sqrt,
            Form::real(1).plus(Form::real(1).turned()).unwrap(),
        ),
    ]
}

fn ball(algebra: &Algebra, constant: &Form) -> Ball {
    let control = Control::default();
    let ball = Values::new(algebra, 2000, &control).constant(constant);
    attempted(ball).unwrap().unwrap()
}

fn is_tiny(ball: &Ball) -> bool {
    ball.below().is_none() && ball.radius.exponent() < -1000
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_sum_of_radicals_is_a_root_of_its_norm_and_has_an_inverse(
        shares in prop::array::uniform5(-1i64..=1),
        hair in prop::option::of(20isize..200),
    ) {
        let (mut algebra, control) = (Algebra::default(), Control::default());
        let hair = hair.map_or(Ratio::ZERO, |places| ratio(1, 10).pow(places));
        let mut sum = Form::real(ratio(shares[4], 1) + &hair);
        for (radical, share) in radicals(&mut algebra).iter().zip(shares) {
            sum = sum.plus(radical.share(share, 1)).unwrap();
        }
        let is_zero = hair.is_zero() && [shares[1], shares[3], shares[0] + shares[2], shares[4] + shares[2]] == [0; 4];
        prop_assert_eq!(algebra.vanishes(&sum, &control).unwrap(), is_zero);

        let (value, linear) = (ball(&algebra, &sum), Form::variable().minus(&sum).unwrap());
        let norm = algebra.norm(&linear, &control).unwrap();
        let horner = |sum: Ball, c| sum.mul(&value, 40_000).add(Point::from(c).into(), 40_000);
        prop_assert!(norm.degree() > 0 && norm.coefficients().iter().rev().fold(Ball::ZERO, horner).below().is_none());
        if shares[1] == 0 || shares[3] == 0 {
            match algebra.inverse(&sum, "it", &control) {
                Ok(inverse) => {
                    let product = algebra.product(&inverse, &sum, &control).unwrap();
                    prop_assert!(is_tiny(&ball(&algebra, &product.minus(&Form::real(1)).unwrap())));
                }
                Err(error) => prop_assert!(is_zero && error.message().contains("zero")),
            }
        }
    }

    #[test]
    fn no_root_is_below_the_least(roots in prop::collection::vec(points(30, 40), 1..9)) {
        let least = least_root(&planted(&roots));
        prop_assert!(roots.iter().all(|root| square(least) <= norm(root)));
        prop_assert!(roots.iter().any(|root| square(least.scaled(8)) > norm(root)));
    }

    #[test]
    fn the_balls_of_a_matrix_hold_the_polynomial_of_each_corner(
        order in 1usize..6,
        entries in prop::collection::vec((-9i64..=9, 0i64..4, any::<bool>()), 25),
        below in prop_oneof![Just(1usize), Just(16), Just(1000)],
        apart: bool,
    ) {
        let (mut algebra, control, entries) = (Algebra::default(), Control::default(), &entries[..order * order]);
        let measured = |&(centre, radius, _): &(i64, i64, bool)| {
            algebra.measured(Form::real(centre), &Form::real(ratio(radius, below)), &control).unwrap()
        };
        let matrix = Square::new(order, entries.iter().map(measured).collect());
        let blurred = matrix.blurred(&mut Values::new(&algebra, 80, &control), apart);
        let corner = |&(centre, radius, up): &(i64, i64, bool)| {
            Gaussian::real(ratio(centre, 1) + ratio(if up { radius } else { -radius }, below))
        };
        let corner = Matrix::new(&Vec::from_iter(entries.iter().map(corner)), order, &control).unwrap();
        let exact = corner.characteristic(&control).unwrap();
        for (ball, c) in attempted(blurred).unwrap().unwrap().balls().iter().zip(exact.dense().coefficients()) {
            let (miss, radius) = (ball.centre.real_part().to_ratio() - &c.re, ball.radius.to_dyadic().to_ratio());
            prop_assert!(miss.sqr() <= radius.sqr());
        }
    }
}

#[test]
fn a_conjugate_that_vanishes_is_left_out_of_the_norm() {
    let (mut algebra, control) = (Algebra::default(), Control::default());
    // y = √(3 + 2√2) is 1 + √2, so y + 1 + √2 has the conjugate zero.
    let [two, ..] = radicals(&mut algebra);
    let square = two.share(2, 1).plus(Form::real(3)).unwrap();
    let hidden = algebra.intern(atoms::Kind::Base(square), true).unwrap();
    let hidden = Form::of_monomial(vec![(hidden, ratio(1, 2))]);
    let factor = hidden.plus(two).unwrap().plus(Form::real(1)).unwrap();
    let linear = Form::variable().minus(&Form::real(5)).unwrap();
    let form = algebra.product(&factor, &linear, &control).unwrap();
    let norm = algebra.norm(&form, &control).unwrap();
    let five = planted(&[Point::new(5.into(), 0.into(), 0)]);
    assert!(norm.degree() > 0 && norm.exact_quotient(&five, &control).unwrap().is_some());
}
