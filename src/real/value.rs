//! Values of an integer polynomial at a dyadic point, to a proven error and with no spare bits.

use std::cmp::Ordering;

use crate::algebra::{IntPoly, Ring};
use crate::control::Control;
use crate::error::Result;
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Int};

/// An upper bound on the powers of a non-zero number: 256 times a bound on its logarithm.
#[derive(Clone, Copy, Debug)]
pub struct Growth(i64);

impl Growth {
    pub fn of(x: &Dyadic) -> Self {
        // |x| < m · 2^(top−1) with m = (lead + 1)/256 in (1, 2], and log₂ m < m − 1 + 23/256 there.
        let top = x.top();
        let lead = i64::try_from(x.abs().floor_in(top - 9)).unwrap_or(511);
        Self(256 * (top - 1) + (lead + 1 - 256 + 23).min(256))
    }

    /// An e with |x|ᵏ ≤ 2ᵉ.
    pub fn power(self, k: usize) -> i64 {
        (self.0 * k as i64 + 255) >> 8
    }
}

/// An e with count < 2ᵉ.
pub(super) fn bits_of(count: usize) -> i64 {
    i64::from(usize::BITS - count.leading_zeros())
}

/// How f(x) compares with zero, exactly.
pub fn sign_at(f: &IntPoly, x: &Dyadic, control: &Control) -> Result<Ordering> {
    Evaluator::new(f.clone()).sign(x, control)
}

/// A polynomial, prepared for many evaluations.
#[derive(Debug)]
pub struct Evaluator {
    f: IntPoly,
    stride: usize,
    height: i64,
    /// The powers that occur, highest first, with the bits in their coefficients.
    terms: Vec<(usize, i64)>,
}

impl Evaluator {
    pub fn new(f: IntPoly) -> Self {
        Self {
            stride: f.stride(),
            height: f.height(),
            terms: f.terms().rev().map(|(k, c)| (k, int::bits(c))).collect(),
            f,
        }
    }

    pub fn polynomial(&self) -> &IntPoly {
        &self.f
    }

    /// An e with Σ |aₖ|·|x|ᵏ < 2ᵉ.
    fn ceiling(&self, growth: Growth) -> i64 {
        let terms = self.terms.iter().map(|&(k, bits)| bits + growth.power(k));
        terms.max().unwrap_or(0) + bits_of(self.terms.len())
    }

    /// An e with |f″| ≤ 2ᵉ from zero to the positive `x`: there |f″| ≤ n²·Σ |aₖ|·xᵏ / x².
    pub fn curvature(&self, x: &Dyadic) -> i64 {
        self.ceiling(Growth::of(x)) + 2 * bits_of(self.f.degree()) - 2 * (x.top() - 1)
    }

    pub fn sign(&self, x: &Dyadic, control: &Control) -> Result<Ordering> {
        Ok(self.value(x, i64::MAX, control)?.signum().cmp(&0))
    }

    /// f(x) to within 2^unit and to within half of itself, so that its sign is exact.
    pub fn value(&self, x: &Dyadic, unit: i64, control: &Control) -> Result<Dyadic> {
        let Some(zeros) = x.mantissa.trailing_zeros() else {
            let constant = self.f.coefficients().first();
            return Ok(constant.cloned().unwrap_or_default().into());
        };
        let x = Dyadic::new(&x.mantissa >> zeros, x.exponent + zeros as i64);
        let ceiling = self.ceiling(Growth::of(&x));
        // f(x) is a multiple of 2^grain, so the loop ends once the unit is three bits below that.
        let grain = x.exponent.min(0) * self.f.degree() as i64;
        let mut unit = unit.min(ceiling - 48);
        let mut step = 32.max((ceiling - unit) / 4);
        loop {
            let value = self.within(&x, unit, control)?;
            if value.top() > unit + 2 {
                return Ok(value);
            }
            if unit + 3 <= grain {
                return Ok(Dyadic::ZERO);
            }
            unit = (unit - step).max(grain - 3);
            step *= 4;
        }
    }

    /// f(x) to within 2^unit, for x ≠ 0.
    ///
    /// This is Horner's rule over blocks of terms (Paterson and Stockmeyer, 1973), so that a long x
    /// costs about 2√n long products, and a gap between terms costs its logarithm. Two things err:
    /// - A power xʲ is a product of cut factors. It is no larger than the true one, and within
    ///   2j·2^(1−bits) of it in proportion. Over all terms that is below 4n·2^(ceiling−bits).
    /// - Each term and each product is floored at a unit that the powers still to come raise to no
    ///   more than 2^floor. There are at most two such for each term, and one more.
    ///
    /// `bits` and `floor` make each of the two below 2^(unit−1).
    pub fn within(&self, x: &Dyadic, unit: i64, control: &Control) -> Result<Dyadic> {
        let growth = Growth::of(x);
        let bits = (self.ceiling(growth) - unit).max(0) + bits_of(self.f.degree()) + 3;
        let floor = unit - bits_of(self.terms.len()) - 2;
        let powers = Powers { bits, control };

        let base = powers.raise(&powers.cut(x.clone()), self.stride)?;
        let mut table = vec![Dyadic::from(Int::ONE)];
        let mut giant = base.clone();
        for _ in 1..self.block(int::bits(&base.mantissa), bits) {
            let next = powers.product(&giant, &base)?;
            table.push(std::mem::replace(&mut giant, next));
        }
        let span = table.len() * self.stride;

        let mut sum = Dyadic::ZERO;
        let mut block = self.f.degree() / span;
        let mut descend = |sum: Dyadic, to: usize| -> Result<Dyadic> {
            let product = match std::mem::replace(&mut block, to) - to {
                0 => return Ok(sum),
                1 => powers.exact(sum, &giant)?,
                gap => powers.exact(sum, &powers.raise(&giant, gap)?)?,
            };
            Ok(product.floor(floor - growth.power(to * span)))
        };
        for &(power, _) in &self.terms {
            let (to, offset) = (power / span, power % span);
            sum = descend(sum, to)?;
            let unit = floor - growth.power(to * span);
            let c = &self.f.coefficients()[power];
            if offset == 0 && sum.exponent == unit {
                add_floored(&mut sum, c);
            } else {
                let factor = &table[offset / self.stride];
                let term = Dyadic::new(c.times(&factor.mantissa, control)?, factor.exponent);
                sum = sum + term.floor(unit);
            }
        }
        descend(sum, 0)
    }

    /// How many terms to a block: one, unless products by coefficients are the cheaper kind.
    fn block(&self, base_bits: i64, bits: i64) -> usize {
        let root = self.terms.len().isqrt().max(1);
        let dense = self.terms.len() * 2 * self.stride > self.f.degree();
        let blocked = self.height + 2 * bits / root as i64 + 256;
        if dense && blocked < base_bits {
            root
        } else {
            1
        }
    }
}

/// Adds `c`, floored at the exponent of `sum`.
fn add_floored(sum: &mut Dyadic, c: &Int) {
    sum.mantissa += match sum.exponent {
        down @ 0.. => c >> down.min(int::bits(c)) as usize,
        up => c << -up as usize,
    };
}

/// Shorter products are made in place, and are too quick to look at the clock for.
const LONG_BITS: i64 = 4096;

/// Products that keep `bits` bits, cut towards zero.
struct Powers<'a> {
    bits: i64,
    control: &'a Control,
}

impl Powers<'_> {
    fn cut(&self, x: Dyadic) -> Dyadic {
        let unit = x.top() - self.bits;
        if x.signum() < 0 {
            x.ceil(unit)
        } else {
            x.floor(unit)
        }
    }

    #[inline]
    fn exact(&self, a: Dyadic, b: &Dyadic) -> Result<Dyadic> {
        if self.bits > LONG_BITS {
            self.control.check()?;
            return Ok(&a * b);
        }
        Ok(Dyadic::new(
            a.mantissa * &b.mantissa,
            a.exponent + b.exponent,
        ))
    }

    fn product(&self, a: &Dyadic, b: &Dyadic) -> Result<Dyadic> {
        Ok(self.cut(self.exact(a.clone(), b)?))
    }

    fn raise(&self, x: &Dyadic, exponent: usize) -> Result<Dyadic> {
        let mut power = x.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = self.product(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = self.product(&power, x)?;
            }
        }
        Ok(power)
    }
}
