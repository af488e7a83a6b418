//! Evaluation at one point to any precision, in ball arithmetic.
//!
//! The terms are taken in blocks of s powers (Paterson and Stockmeyer, 1973): with z⁰ … zˢ at hand,
//! a block needs only products by coefficients, and Horner's rule in zˢ joins the blocks. For short
//! coefficients that is 2√n long products instead of n. Gaps are crossed by repeated squaring.
//! The bounds are those of [`Ball`].

use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Gcd, Int, Sign};
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::number::product_sum::ProductSum;

struct Term {
    power: usize,
    coefficient: Gaussian<Int>,
    /// At least the coefficient's modulus.
    size: Magnitude,
}

impl Term {
    fn new(power: usize, coefficient: Gaussian<Int>) -> Self {
        let size = Extended::from(&coefficient).above();
        Self {
            power,
            coefficient,
            size,
        }
    }

    fn height(&self, log: f64) -> i64 {
        self.size.exponent() + (self.power as f64 * log) as i64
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

    pub fn derivative(&self) -> Self {
        let lower = |term: &Term| {
            Term::new(
                term.power - 1,
                term.coefficient.map(|part| part * term.power),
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
    pub fn evaluate(&self, z: &Point, tolerance: Magnitude, control: &Control) -> Result<Ball> {
        let bits = self.precision(z, tolerance);
        self.sum(&self.table(z, bits, 1, control)?, control)
    }

    /// As `evaluate`, for these terms and for `derivative`, which must be theirs. The two share one
    /// table of powers.
    pub fn evaluate_with(
        &self,
        derivative: &Self,
        z: &Point,
        tolerances: [Magnitude; 2],
        control: &Control,
    ) -> Result<[Ball; 2]> {
        let fewer = derivative.precision(z, tolerances[1]);
        let table = self.table(z, self.precision(z, tolerances[0]).max(fewer), 2, control)?;
        let value = self.sum(&table, control)?;
        Ok([value, derivative.sum(&table.round(fewer), control)?])
    }

    /// About the size of the largest term at `z`.
    pub fn largest(&self, z: &Point) -> Magnitude {
        Magnitude::power_of_two(self.height(log_of(z)))
    }

    /// About log₂ of the largest term, where |z| is 2^log.
    fn height(&self, log: f64) -> i64 {
        self.0
            .iter()
            .map(|term| term.height(log))
            .max()
            .unwrap_or(0)
    }

    /// The bits that products must keep.
    fn precision(&self, z: &Point, tolerance: Magnitude) -> i64 {
        let largest = self.height(log_of(z));
        // Each of up to n terms passes through up to n roundings.
        let margin = 2 * i64::from((self.degree() + 1).ilog2()) + 8;
        (largest - tolerance.exponent()).max(24) + margin
    }

    /// The powers of `z` for this many sums.
    fn table(&self, z: &Point, bits: i64, sums: usize, control: &Control) -> Result<Table> {
        // A single gap is crossed once anyway, and perhaps with fewer bits.
        let stride = if self.0.len() == 2 { 1 } else { self.stride() };
        let top = (self.degree() - self.0.last().map_or(0, |term| term.power)) / stride;
        let block = self.block_length(
            top,
            sums,
            [bits, z.bits() * stride as i64],
            log_of(z) * stride as f64,
        );
        Table::new(
            Ball::from(z.clone()).round(bits),
            stride,
            block,
            bits,
            control,
        )
    }

    /// The value at the table's point. Its stride must divide every difference of powers, so that
    /// this is z^lowest times a polynomial in z^stride.
    fn sum(&self, table: &Table, control: &Control) -> Result<Ball> {
        let Some(lowest) = self.0.last().map(|term| term.power) else {
            return Ok(Point::default().into());
        };
        let Table {
            z, powers, step, ..
        } = table;
        let (stride, block, bits) = (table.stride, powers.len(), table.bits);
        let place = |term: &Term| {
            if stride == 1 {
                term.power - lowest
            } else {
                (term.power - lowest) / stride
            }
        };
        let top = place(&self.0[0]);
        // A sum of terms that are far below the largest needs as many bits fewer.
        let (log, mut height) = (log_of(&z.centre), i64::MIN);
        let largest = self.height(log);
        let fewer =
            |height: i64| (bits - largest.saturating_sub(height).min(bits)).max(bits.min(96));
        let times = |sum: Ball, base: &Ball, exponent: usize, bits: i64| match exponent {
            0 => sum,
            1 if base.centre.bits() < bits + 256 => sum.mul(base, bits),
            _ => sum.mul(&base.clone().round(bits).pow(exponent, bits), bits),
        };
        let (mut sum, mut position) = (Ball::from(Point::default()), top / block);
        let mut rest = &self.0[..];
        for count in 1.. {
            let Some(first) = rest.first() else { break };
            if bits > 10_000 || count % 256 == 0 {
                control.check()?;
            }
            let next = place(first) / block;
            let terms;
            (terms, rest) = rest.split_at(
                rest.iter()
                    .take_while(|term| place(term) >= next * block)
                    .count(),
            );
            let value = match &powers[..] {
                [_] => Point::from(&first.coefficient).into(),
                _ => combine(
                    terms
                        .iter()
                        .map(|term| (term, &powers[place(term) - next * block])),
                ),
            };
            sum = times(sum, step, position - next, fewer(height));
            height = terms
                .iter()
                .map(|term| term.height(log))
                .fold(height, i64::max);
            sum = sum.add(value, fewer(height));
            position = next;
        }
        Ok(times(sum, z, lowest, bits))
    }

    /// The greatest number that divides every difference of powers, or 1 for a single term.
    fn stride(&self) -> usize {
        let mut stride = 0;
        for [a, b] in self.0.array_windows() {
            stride = (a.power - b.power).gcd(stride);
            if stride == 1 {
                break;
            }
        }
        stride.max(1)
    }

    /// Blocks pay when the terms are dense, the coefficients are not long beside the precision or the point, and
    /// the powers within a block do not differ much in size.
    fn block_length(&self, degree: usize, sums: usize, [bits, point]: [i64; 2], log: f64) -> usize {
        let longest = self
            .0
            .iter()
            .map(|term| term.size.exponent())
            .max()
            .unwrap_or(0);
        if degree >= 4 * self.0.len() || longest > bits.min(point).max(1024) {
            return 1;
        }
        let by_spread = (bits.max(512) as f64 / (4.0 * log.abs() + 1.0)) as usize;
        // The table of powers is kept under 2³⁰ bits.
        let by_memory = ((1 << 29) / bits) as usize;
        let most = ((sums * self.0.len()).isqrt() + 1)
            .min(by_spread)
            .min(by_memory)
            .max(1);
        // The shortest that makes no more blocks.
        degree / (degree / most + 1) + 1
    }
}

/// About log₂|z|.
fn log_of(z: &Point) -> f64 {
    if z.is_zero() {
        -1e12
    } else {
        z.to_extended().above().log2()
    }
}

/// The powers of w = z^stride that blocks of s terms need, each to `bits`.
struct Table {
    z: Ball,
    stride: usize,
    /// w⁰ … w^(s−1), all with one exponent.
    powers: Vec<Ball>,
    /// wˢ.
    step: Ball,
    bits: i64,
}

impl Table {
    fn new(z: Ball, stride: usize, block: usize, bits: i64, control: &Control) -> Result<Self> {
        let one = Point::new(Int::ONE, Int::ZERO, 0);
        let mut powers = vec![one.into(), z.pow(stride, bits)];
        for k in 2..=block {
            if bits > 10_000 {
                control.check()?;
            }
            powers.push(match k % 2 {
                0 => powers[k / 2].square(bits),
                _ => powers[k - 1].mul(&powers[1], bits),
            });
        }
        let step = powers.swap_remove(block);
        Ok(Self {
            z,
            stride,
            powers: aligned(powers),
            step,
            bits,
        })
    }

    fn round(self, bits: i64) -> Self {
        let powers = self.powers.into_iter().map(|power| power.round(bits));
        Self {
            z: self.z.round(bits),
            powers: aligned(powers.collect()),
            step: self.step.round(bits),
            bits,
            ..self
        }
    }
}

/// The same balls, all with one exponent.
fn aligned(balls: Vec<Ball>) -> Vec<Ball> {
    let exponents = balls.iter().map(|ball| ball.centre.exponent);
    let unit = exponents.min().unwrap_or(0);
    let align = |ball: Ball| Ball {
        centre: ball.centre.lowered(unit),
        ..ball
    };
    balls.into_iter().map(align).collect()
}

/// Σ coefficient · power, for powers with one exponent. The centre is summed exactly.
fn combine<'a>(pairs: impl Iterator<Item = (&'a Term, &'a Ball)>) -> Ball {
    let (mut re, mut im) = (ProductSum::default(), ProductSum::default());
    let (mut radius, mut exponent) = (Magnitude::ZERO, 0);
    for (
        Term {
            coefficient, size, ..
        },
        Ball {
            centre,
            radius: doubt,
        },
    ) in pairs
    {
        re.add(&centre.re, &coefficient.re, Sign::Positive);
        re.add(&centre.im, &coefficient.im, Sign::Negative);
        im.add(&centre.re, &coefficient.im, Sign::Positive);
        im.add(&centre.im, &coefficient.re, Sign::Positive);
        (radius, exponent) = (radius + *size * *doubt, centre.exponent);
    }
    Ball {
        centre: Point::new(re.total(), im.total(), exponent),
        radius,
    }
}
