//! The papers' tables and intermediate values. Their roots are tested through the public interface.

use std::convert::Infallible;

use super::nesmeev_2011::{Cubic, Quartic};
use super::nesmeev_2014::{Start, auxiliary, value};
use crate::check::all_roots;
use crate::number::decimal::ratio_of;
use crate::number::int::Ratio;
use crate::real::Bracket;
use crate::small::{fast, nesmeev_tables};

#[test]
fn each_row_of_the_cubic_table_is_reached_and_right() {
    // Each is y³ + 3py + 2q at y = x − 1.
    let rows = [
        (0., 0.),
        (0., 4.),
        (0., -4.),
        (1., 0.),
        (-1., 0.),
        (-2., 1.),
        (-1., -3.),
        (2., 5.),
    ];
    for (row, (p, q)) in (1..).zip(rows) {
        let [b, c, d] = [-3.0, 3.0 + 3.0 * p, 2.0 * q - 3.0 * p - 1.0];
        assert_eq!(Cubic::new([b, c, d]).case(), row);
        let cubic = [1.0, b, c, d];
        assert!(
            all_roots(&cubic, nesmeev_tables(&cubic).unwrap())
                .unwrap()
                .ulps()
                <= 16.0
        );
    }
}

#[test]
fn each_row_of_the_quartic_table_is_reached_and_right() {
    let rows = [
        [1., 1., -4., 1.],
        [1., 1., 4., 1.],
        [1., 9., 1., 9.],
        [-1., 9., -1., 9.],
    ];
    for (row, [a3, a2, a1, a0]) in (1..).zip(rows) {
        assert_eq!(Quartic::new([a3, a2, a1, a0]).case(), row);
        let quartic = [1.0, a3, a2, a1, a0];
        assert!(
            all_roots(&quartic, nesmeev_tables(&quartic).unwrap())
                .unwrap()
                .ulps()
                <= 32.0
        );
    }
}

#[test]
fn the_variants_with_a_zero_are_right() {
    // The paper's relations 6 to 10: (d₁, d₂) is (0, 0), (0, 4), (4, 0), (0, −4) and (−4, 0).
    let variants = [(0., 0.), (0., 4.), (4., 0.), (0., -4.), (-4., 0.)];
    for (d1, d2) in variants {
        let (a3, u1) = (2.0, 6.0);
        let lower = [
            a3,
            a3 * a3 / 4.0 + u1 - d1,
            a3 * u1 / 2.0,
            u1 * u1 / 4.0 - d2,
        ];
        let roots = Quartic::with_root(lower, u1).roots();
        assert!(
            all_roots(&[&[1.0][..], &lower].concat(), roots)
                .unwrap()
                .ulps()
                <= 4.0
        );
    }
}

#[test]
fn every_root_of_chaplygin_s_resolvent_solves_his_equation() {
    let [a3, a2, a1, a0] = [-2.377524922, 6.073505741, -11.179380230, 9.052655259];
    let resolvent = [
        1.0,
        -a2,
        a1 * a3 - 4.0 * a0,
        -(a1 * a1 + a0 * a3 * a3 - 4.0 * a0 * a2),
    ];
    let found: Vec<_> = fast(&resolvent).unwrap().real().collect();
    assert_eq!(found.len(), 3);
    for (u1, expected) in found
        .into_iter()
        .zip([-2.824353728, 2.376819905, 6.521039564])
    {
        assert!((u1 - expected).abs() < 1e-9);
        let roots = Quartic::with_root([a3, a2, a1, a0], u1).roots();
        assert!(all_roots(&[1.0, a3, a2, a1, a0], roots).unwrap().ulps() <= 64.0);
    }
}

/// The interval, and the steps that exact bisection takes to |q| ≤ `small` or to that `width`.
fn run(k: [Ratio; 3], narrowed: bool, small: Ratio, width: Ratio) -> ([f64; 2], usize) {
    let (q, Start { low, high, .. }) = (auxiliary(&k), Start::new(&k, narrowed));
    let ends = [&low, &high].map(|end| end.to_f64().value());
    let sign = |t: &Ratio| {
        let value = value(&q, t);
        Ok::<_, Infallible>(value.cmp(&value.clone().clamp(-small.clone(), small.clone())))
    };
    let mut bracket = Bracket::new(low, high, true);
    while &bracket.high - &bracket.low > width && bracket.halve(sign) == Ok(true) {}
    (ends, bracket.steps)
}

#[test]
fn the_three_examples_of_2014_have_the_paper_s_intervals_and_steps() {
    let decimal = |digits: i64, exponent| ratio_of(digits.into(), exponent);
    let fraction = |above: i8, below: u8| Ratio::from_parts(above.into(), below.into());
    let first = [Ratio::ZERO, decimal(-181, -1), decimal(-348, -1)];
    let jacobi = [fraction(-9, 7), fraction(3, 7), fraction(-1, 35)];
    let third = [Ratio::ZERO, decimal(314159265358979, -14), decimal(100, 0)];
    let runs = [
        (
            run(first, false, decimal(1, -17), Ratio::ZERO),
            [0.657844990548204, 35.8],
            65,
        ),
        (
            run(jacobi, false, decimal(1, -17), Ratio::ZERO),
            [-3.57142857142857, -0.168865435356201],
            55,
        ),
        (
            run(third, true, Ratio::ZERO, decimal(1, -18)),
            [-101.0, 0.0],
            67,
        ),
    ];
    for ((ends, steps), printed, printed_steps) in runs {
        assert!(
            (0..2).all(|k| (ends[k] - printed[k]).abs() < 1e-14),
            "{ends:?}"
        );
        assert_eq!(steps, printed_steps);
    }
}
