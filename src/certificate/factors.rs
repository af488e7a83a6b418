//! The factors of a certificate, split until they show each exact part.
//!
//! A root with two exact parts needs a linear factor of its own. A root with one needs a factor that is
//! its own mirror image in the line where that part is exact.

use std::collections::BTreeSet;

use super::boxes::Boxed;
use crate::algebra::{self, GaussPoly, Poly};
use crate::certify::Axis;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::polynomial::Polynomial;

/// Coprime square-free factors in lowest terms, each with its multiplicity.
pub fn square_free(polynomial: &Polynomial, control: &Control) -> Result<Vec<(GaussPoly, usize)>> {
    let mut factors = Vec::new();
    for (f, exponent) in polynomial.integer_powers(control)? {
        for (factor, multiplicity) in algebra::square_free_factors(f, control)? {
            let (rational, rest) = factor.split_off_rational_roots(control)?;
            let linear = rational.iter().map(|root| linear(root, &Ratio::ZERO));
            for piece in linear.chain(rest.map(|rest| GaussPoly::clone(&rest))) {
                factors.push((piece.normalized(control)?, multiplicity * exponent));
            }
        }
    }
    Ok(factors)
}

/// Factors of `g`, given the boxes of its roots. There is only one if it shows their exact parts already.
pub fn split(g: &GaussPoly, boxes: &[Boxed], control: &Control) -> Result<Vec<GaussPoly>> {
    let (mut pieces, mut rest) = (Vec::new(), g.clone());
    let mut take = |rest: &mut GaussPoly, piece: GaussPoly| {
        let piece = piece.normalized(control)?;
        let quotient = rest.quotient(&piece, control)?;
        let quotient = quotient.ok_or_else(|| Error::internal("an exact part has no factor"))?;
        *rest = quotient.normalized(control)?;
        pieces.push(piece);
        Ok::<_, Error>(())
    };
    let mut lines = BTreeSet::new();
    for root in boxes {
        match &root.exact {
            [Some(x), Some(y)] if rest.degree() > 1 => {
                take(&mut rest, linear(&x.to_ratio(), &y.to_ratio()))?;
            }
            [Some(x), None] => drop(lines.insert((Axis::Re, x))),
            [None, Some(y)] => drop(lines.insert((Axis::Im, y))),
            _ => {}
        }
    }
    for (axis, at) in lines {
        let at = at.to_ratio();
        let along = algebra::on_line(&rest, axis == Axis::Re, &at, control)?;
        if (1..rest.degree()).contains(&along.degree()) {
            take(&mut rest, placed(along.into(), axis, &at, control)?)?;
        }
    }
    pieces.push(rest);
    Ok(pieces)
}

/// A polynomial whose one root is x + iy.
fn linear(x: &Ratio, y: &Ratio) -> GaussPoly {
    let (p, q) = (x.denominator().as_ibig(), y.denominator().as_ibig());
    let root = Gaussian::new(x.numerator() * q, y.numerator() * p);
    Poly::new(vec![-root, Gaussian::real(p * q)])
}

/// Moves each root t to c + it if the `axis` is the real one, and to t + ic if not.
fn placed(along: GaussPoly, axis: Axis, c: &Ratio, control: &Control) -> Result<GaussPoly> {
    let (p, q) = (c.numerator(), c.denominator().as_ibig());
    let (real, imaginary) = (Gaussian::real, |n| Gaussian::new(Int::ZERO, n));
    let (turn, shift) = match axis {
        Axis::Re => (imaginary(q.clone()), real(-p)),
        Axis::Im => (real(q.clone()), imaginary(-p)),
    };
    let scaled = along.with_roots_times(&turn, control)?;
    (scaled.shifted(&shift, control)?).stretched(&real(q.clone()), control)
}
