//! A leap must leave the nodes about a round from their roots, however deep those lie.

use super::*;
use crate::algebra::testing::{complex, noise, product_of};
use crate::algebra::{GaussPoly, Poly};
use crate::certify::weierstrass::{self, Node};
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::lanes::Width;

/// After a leap from the circles of the Newton polygon, log₂ of the longest correction over its node's gap.
fn longest_after_leap(f: &GaussPoly) -> Option<Option<i64>> {
    use crate::aberth::{frames, starts};
    let (evaluator, control) = (&Evaluator::new(f, Width::chosen()), &Control::default());
    let circles = starts::circles(&Vec::from_iter(f.coefficients().iter().map(Extended::from)));
    let offsets: Vec<_> = starts::points(&circles).collect();
    let frame = Frame {
        centre: None,
        unit: 0,
        members: (0..f.degree()).collect(),
    };
    let moves = leap(
        evaluator,
        &frame,
        &offsets,
        &vec![None; f.degree()],
        control,
    )
    .unwrap()?;
    let mut nodes: Vec<_> = moves
        .into_iter()
        .map(|to| Node::new(to.to.unwrap()))
        .collect();
    let frames = frames::arrange(&mut nodes, &mut vec![true; f.degree()], control).unwrap();
    let found = weierstrass::corrections(evaluator, &mut nodes, &frames, &|_| 56, control).unwrap();
    let lengths = found
        .into_iter()
        .flatten()
        .map(|c| c.w.near.exponent() - c.gap.exponent());
    Some(lengths.max())
}

fn with_roots(roots: impl Iterator<Item = (i64, i64)>) -> GaussPoly {
    let mut all =
        product_of(roots.map(|(re, im)| complex(&[(-re, -im), (1, 0)]))).into_coefficients();
    all[0].re += 1;
    Poly::new(all)
}

#[test]
fn a_leap_lands_beside_curves_of_roots() {
    let segment = with_roots((1..=401).map(|k| (k, 0)));
    let parabola = with_roots((1..=300).map(|k| (100 * k, k * k / 3)));
    let apart = with_roots((1..=360).map(|k| (if k % 3 == 0 { k } else { 900 + k }, 0)));
    // n!/k!, whose rays partly pass between its roots.
    let factorials = (0..=700u32).rev().scan(Int::ONE, |product, k| {
        Some(Gaussian::real(std::mem::replace(product, &*product * k)))
    });
    let mut series: Vec<_> = factorials.collect();
    series.reverse();
    for f in [segment, parabola, apart, Poly::new(series)] {
        let longest = longest_after_leap(&f).flatten();
        assert!(
            longest.is_some_and(|bits| bits < 70),
            "{longest:?} at degree {}",
            f.degree()
        );
    }
}

#[test]
fn roots_that_are_near_or_fill_an_area_are_left_to_the_rounds() {
    assert_eq!(longest_after_leap(&noise(300, 30, 1)), None);
    let grid = with_roots((0..600).map(|k| (1 + k % 20, k / 20 - 15)));
    assert_eq!(longest_after_leap(&grid), Some(None));
}
