//! Evaluation at one point to any precision, in ball arithmetic.
//!
//! The terms are taken in blocks of s powers (Paterson and Stockmeyer, 1973): with z⁰ … zˢ at hand,
//! a block needs only products by coefficients, and Horner's rule in zˢ joins the blocks. For short
//! coefficients that is 2√n long products instead of n. Gaps are crossed by repeated squaring.
//! The bounds are those of [`Ball`].

use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::point::Point;
use crate::number::size::Size;
use crate::number::wide::Wide;
use crate::poly::GaussPoly;

struct Term {
    power: usize,
    coefficient: Gaussian<Int>,
    /// At least the coefficient's modulus.
    size: Size,
}

impl Term {
    fn new(power: usize, coefficient: Gaussian<Int>) -> Self {
        let size = Wide::from(&coefficient).above();
        Self {
            power,
            coefficient,
            size,
        }
    }
}

/// The non-zero terms of a polynomial, from the highest power down.
pub struct Terms(Vec<Term>);

impl Terms {
    pub fn new(poly: &GaussPoly) -> Self {
        let terms = poly
            .coefficients()
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !c.is_zero());
        Self(
            terms
                .map(|(power, c)| Term::new(power, c.clone()))
                .collect(),
        )
    }

    pub fn degree(&self) -> usize {
        self.0.first().map_or(0, |term| term.power)
    }

    /// The derivative over `divisor`, which must divide it: f⁽ᵏ⁾/k! comes from f⁽ᵏ⁻¹⁾/(k−1)! so.
    pub fn derivative(&self, divisor: usize) -> Self {
        let lower = |term: &Term| {
            Term::new(
                term.power - 1,
                term.coefficient.map(|part| part * term.power / divisor),
            )
        };
        Self(
            self.0
                .iter()
                .filter(|term| term.power > 0)
                .map(lower)
                .collect(),
        )
    }

    /// A ball that holds the value at `z`, with a radius of about `tolerance` or less.
    pub fn evaluate(&self, z: &Point, tolerance: Size, control: &Control) -> Result<Ball> {
        let degree = self.degree();
        let log = if z.is_zero() {
            -1e12
        } else {
            z.to_wide().above().log2()
        };
        let height = |term: &Term| term.size.exponent() + (term.power as f64 * log) as i64;
        let largest = self.0.iter().map(height).max().unwrap_or(0);
        // Each of up to n terms passes through up to n roundings.
        let margin = 2 * i64::from((degree + 1).ilog2()) + 8;
        let bits = (largest - tolerance.exponent()).max(24) + margin;

        let block = self.block_length(bits, log);
        let z = Ball::from(z.clone()).round(bits);
        let (powers, stride) = powers(z, block, bits, control)?;
        let mut sum = Ball::from(Point::default());
        let mut position = degree / block;
        let advance = |sum: Ball, blocks: usize| match blocks {
            0 => sum,
            1 => sum.mul(&stride, bits),
            _ => sum.mul(&stride.pow(blocks, bits), bits),
        };
        let blocks = self.0.chunk_by(|a, b| a.power / block == b.power / block);
        for (count, terms) in blocks.enumerate() {
            if bits > 10_000 || count % 256 == 255 {
                control.check()?;
            }
            let next = terms[0].power / block;
            sum = advance(sum, position - next).add(combine(terms, &powers), bits);
            position = next;
        }
        Ok(advance(sum, position))
    }

    /// Blocks pay when the terms are dense, the coefficients are short beside the precision, and
    /// the powers within a block do not differ much in size.
    fn block_length(&self, bits: i64, log: f64) -> usize {
        let longest = self
            .0
            .iter()
            .map(|term| term.size.exponent())
            .max()
            .unwrap_or(0);
        let dense = self
            .0
            .first()
            .is_some_and(|term| term.power < 4 * self.0.len());
        if !dense || longest > bits.max(256) {
            return 1;
        }
        let by_spread = (bits.max(512) as f64 / (4.0 * log.abs() + 1.0)) as usize;
        // The table of powers is kept under 2³⁰ bits.
        let by_memory = ((1 << 29) / bits) as usize;
        (self.0.len().isqrt() + 1)
            .min(by_spread)
            .min(by_memory)
            .max(1)
    }
}

/// z⁰ … z^(count−1), all with one exponent, and z^count.
fn powers(z: Ball, count: usize, bits: i64, control: &Control) -> Result<(Vec<Ball>, Ball)> {
    let mut powers = vec![Ball::from(Point::new(Int::ONE, Int::ZERO, 0)), z];
    for k in 2..=count {
        if bits > 10_000 {
            control.check()?;
        }
        powers.push(match k % 2 {
            0 => powers[k / 2].square(bits),
            _ => powers[k - 1].mul(&powers[1], bits),
        });
    }
    let stride = powers.swap_remove(count);
    let unit = powers
        .iter()
        .map(|power| power.centre.exponent)
        .min()
        .unwrap_or(0);
    let align = |power: Ball| Ball {
        centre: power.centre.lowered(unit),
        ..power
    };
    Ok((powers.into_iter().map(align).collect(), stride))
}

/// Σ coefficient · z^(power mod the block length). The centre is summed exactly.
fn combine(terms: &[Term], powers: &[Ball]) -> Ball {
    if let ([term], [_]) = (terms, powers) {
        return Point::from(&term.coefficient).into();
    }
    let mut sum = Point::new(Int::ZERO, Int::ZERO, powers[0].centre.exponent);
    let mut radius = Size::ZERO;
    for Term {
        power,
        coefficient,
        size,
    } in terms
    {
        let Ball {
            centre,
            radius: doubt,
        } = &powers[power % powers.len()];
        sum.re += &centre.re * &coefficient.re;
        sum.im += &centre.im * &coefficient.re;
        if !coefficient.im.is_zero() {
            sum.re -= &centre.im * &coefficient.im;
            sum.im += &centre.re * &coefficient.im;
        }
        radius = radius + *size * *doubt;
    }
    Ball {
        centre: sum,
        radius,
    }
}
