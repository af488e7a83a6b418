//! An upper estimate of how large a tree is once expanded.
//!
//! A polynomial is taken as N/d, with N over the Gaussian integers. The sum ‖N‖ of the absolute
//! values of all parts of all coefficients bounds each of them, and ‖MN‖ ≤ ‖M‖·‖N‖.

use std::collections::HashMap;
use std::slice;

use super::order::in_order;
use super::tree::{Node, Series, Shared};
use crate::algebra::Basis;
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::int::{Int, Nat, Ratio, Word, gcd};
use crate::polynomial::denominator;
use crate::polynomial::sparse::Term;

/// Every estimate saturates here, far past the limit, so that none becomes infinite or NaN.
const HUGE: f64 = 1e18;

#[derive(Clone, Copy, Default)]
struct Estimate {
    /// Each power that occurs is `low` plus a multiple of `stride`, and at most `high`.
    low: u64,
    high: u64,
    stride: u64,
    terms: f64,
    complex: bool,
    /// log₂ ‖N‖.
    numerator: f64,
    /// log₂ of the power of 2 in d, of the power of 5, and of the rest. Decimals are told apart
    /// because their common denominator is the largest of theirs, not the product.
    denominator: [f64; 3],
    /// Of all the coefficients, each in lowest terms.
    bits: f64,
}

/// The most bits that `nodes`, which are no quotients, take with their parts when expanded. Fails if
/// that or a degree is past its limit.
pub fn bits(nodes: &[Node], control: &Control) -> Result<f64> {
    let mut survey = Survey {
        control,
        shared: HashMap::new(),
        kept: 0.0,
        peak: 0.0,
    };
    for shared in in_order(nodes) {
        control.check()?;
        let size = survey.size(&shared.node, true)?;
        survey.kept += size.bits;
        survey.shared.insert(shared, size);
    }
    for node in nodes.iter().filter(|node| !matches!(node, Node::Shared(_))) {
        survey.kept += survey.size(node, false)?.bits;
    }
    Ok(survey.peak)
}

struct Survey<'a> {
    control: &'a Control,
    shared: HashMap<&'a Shared, Estimate>,
    /// The bits of what has been expanded and must stay.
    kept: f64,
    peak: f64,
}

impl Survey<'_> {
    /// Unless the node is `multiplied` by a sum, only its `bits` and its powers need be sharp.
    fn size(&mut self, node: &Node, multiplied: bool) -> Result<Estimate> {
        let size = match node {
            Node::Term(term) => self.of_terms(slice::from_ref(term), true)?,
            Node::Digits(digits) => {
                let bits = digits.len() as f64 * 10f64.log2();
                Estimate {
                    numerator: bits,
                    bits,
                    ..Estimate::one()
                }
            }
            Node::Sum(terms, rest) => {
                let mut sum = self.of_terms(terms, multiplied || !rest.is_empty())?;
                for node in rest {
                    self.control.check()?;
                    sum = sum.plus(self.size(node, multiplied)?);
                }
                sum
            }
            Node::Product(factors) => {
                let mut product = Estimate::one();
                for factor in factors {
                    self.control.check()?;
                    product = product.times(self.size(factor, true)?);
                }
                product
            }
            Node::Power(base, exponent @ 0..) => self.size(base, true)?.pow(*exponent as u64),
            Node::Power(base, exponent) => {
                let inverse = self.size(base, true)?.inverse();
                inverse.pow(exponent.unsigned_abs())
            }
            Node::Series(series) => self.of_series(series)?,
            // A power of a radical has about the bits of that power of what is under it.
            Node::Constant(constant) => {
                let mut bits = 2.0;
                for argument in &constant.arguments {
                    let size = self.size(argument, true)?;
                    bits = f64::max(bits, size.numerator + size.log_denominator());
                }
                Estimate {
                    numerator: bits,
                    bits,
                    ..Estimate::one()
                }
            }
            Node::Shared(shared) => return Ok(self.shared[&**shared]),
        };
        self.peak = self.peak.max(self.kept + size.bits);
        if size.high > limits::DEGREE as u64 {
            Err(limits::past_degree())
        } else if self.peak > 8.0 * limits::BYTES as f64 {
            Err(limits::past_bytes("the expanded polynomial"))
        } else {
            Ok(size)
        }
    }

    fn of_series(&mut self, series: &Series) -> Result<Estimate> {
        let Series { basis, degree, .. } = *series;
        let (mut size, n) = (self.size(&series.coefficients, true)?, degree as u64);
        let (below, above) = basis.growth(degree);
        size.numerator += above;
        size.denominator[if basis == Basis::Legendre { 0 } else { 2 }] += below;
        // One polynomial of a symmetric basis has only every other power.
        let is_symmetric = !matches!(basis, Basis::Laguerre | Basis::Bernstein | Basis::Power);
        (size.low, size.stride) = match is_symmetric && size.low == n {
            true => (n % 2, 2),
            false => (0, 1),
        };
        (size.high, size.terms, size.bits) = (n, HUGE, HUGE);
        if series.argument == Node::monomial(1) && series.over == Node::real(1) {
            return Ok(size.tightened());
        }
        // Each argumentᵏ·overⁿ⁻ᵏ is among the terms of (argument + over)ⁿ.
        let both = (self.size(&series.argument, true)?).plus(self.size(&series.over, true)?);
        (size.low, size.high, size.stride) = (0, 0, 0);
        Ok(size.tightened().times(both.pow(n)))
    }

    fn of_terms(&self, terms: &[Term], with_denominator: bool) -> Result<Estimate> {
        let (Some(first), Some(last)) = (terms.first(), terms.last()) else {
            return Ok(Estimate::default());
        };
        let values = terms.iter().map(|term| &term.value);
        let common = match with_denominator {
            true => denominator::common(values.clone(), self.control)?,
            false => None,
        };
        let parts = values.clone().flat_map(|c| [&c.re, &c.im]);
        let log_size = |r: &Ratio| log2(r.numerator()) - log2(r.denominator().as_ibig());
        let norm = parts.filter(|r| !r.is_zero()).map(log_size).reduce(log_sum);
        let denominator = common.as_ref().map_or([0.0, 0.0, HUGE], split);
        let gaps = terms.iter().map(|term| (term.power - first.power) as u64);
        Ok(Estimate {
            low: first.power as u64,
            high: last.power as u64,
            stride: gaps.fold(0, gcd),
            terms: terms.len() as f64,
            complex: values.clone().any(|c| !c.im.is_zero()),
            numerator: (norm.unwrap_or(0.0) + denominator.iter().sum::<f64>()).max(0.0),
            denominator,
            bits: terms.iter().map(Term::bits).sum::<u64>() as f64,
        })
    }
}

impl Estimate {
    fn one() -> Self {
        Self {
            terms: 1.0,
            ..Self::default()
        }
    }

    fn log_denominator(&self) -> f64 {
        self.denominator.iter().sum()
    }

    /// Lowers `terms` and `bits` to what the other fields allow.
    fn tightened(mut self) -> Self {
        let slots = (self.high - self.low) / self.stride.max(1) + 1;
        self.terms = self.terms.min(slots as f64);
        self.numerator = self.numerator.min(HUGE);
        self.denominator = self.denominator.map(|d| d.min(HUGE));
        let each = (self.numerator + self.log_denominator() + 2.0) * self.parts();
        self.bits = self.bits.min(self.terms * each);
        self
    }

    fn parts(&self) -> f64 {
        if self.complex { 2.0 } else { 1.0 }
    }

    fn plus(self, other: Self) -> Self {
        if self.terms == 0.0 {
            return other;
        }
        let ([a2, a5, a], [b2, b5, b]) = (self.denominator, other.denominator);
        let denominator = [a2.max(b2), a5.max(b5), a + b];
        let scaled =
            |s: Self| s.numerator + (denominator.iter().sum::<f64>() - s.log_denominator());
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            stride: gcd(gcd(self.stride, other.stride), self.low.abs_diff(other.low)),
            terms: self.terms + other.terms,
            complex: self.complex || other.complex,
            numerator: log_sum(scaled(self), scaled(other)),
            denominator,
            bits: self.bits + other.bits,
        }
        .tightened()
    }

    fn times(self, other: Self) -> Self {
        // A factor of one term adds its bits to each coefficient, and needs no common denominator.
        let by_term = self.terms <= 1.0 || other.terms <= 1.0;
        let each_pair =
            self.bits * other.terms * other.parts() + other.bits * self.terms * self.parts();
        Self {
            low: self.low + other.low,
            high: self.high + other.high,
            stride: gcd(self.stride, other.stride),
            terms: self.terms * other.terms,
            complex: self.complex || other.complex,
            numerator: self.numerator + other.numerator,
            denominator: [0, 1, 2].map(|k| self.denominator[k] + other.denominator[k]),
            bits: if by_term { each_pair } else { HUGE },
        }
        .tightened()
    }

    fn pow(self, exponent: u64) -> Self {
        let n = exponent as f64;
        // A power of t terms has at most C(n + t − 1, t − 1) terms.
        let mut terms = 1.0;
        for k in 1..self.terms as u64 {
            terms *= (n + k as f64) / k as f64;
            if terms > limits::DEGREE as f64 {
                terms = HUGE;
                break;
            }
        }
        Self {
            low: self.low * exponent,
            high: self.high * exponent,
            terms,
            numerator: self.numerator * n,
            denominator: self.denominator.map(|d| d * n),
            bits: HUGE,
            ..self
        }
        .tightened()
    }

    /// Of a constant: d/N, which for complex N is d·N̄/|N|².
    fn inverse(self) -> Self {
        Self {
            numerator: self.log_denominator() + self.numerator * (self.parts() - 1.0),
            denominator: [0.0, 0.0, self.numerator * self.parts()],
            ..self
        }
    }
}

fn split(denominator: &Nat) -> [f64; 3] {
    match denominator::twos_and_fives(denominator) {
        Some((twos, fives)) => [twos as f64, fives as f64 * 5f64.log2(), 0.0],
        None => [0.0, 0.0, log2(denominator.as_ibig())],
    }
}

/// log₂ |n|, from its two leading words.
fn log2(n: &Int) -> f64 {
    match n.as_sign_words().1 {
        [] => 0.0,
        [only] => (*only as f64).log2(),
        [rest @ .., low, high] => {
            let top = *high as f64 * f64::from(Word::BITS).exp2() + *low as f64;
            top.log2() + rest.len() as f64 * f64::from(Word::BITS)
        }
    }
}

/// log₂(2ᵃ + 2ᵇ).
fn log_sum(a: f64, b: f64) -> f64 {
    a.max(b) + (1.0 + (-(a - b).abs()).exp2()).log2()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::grammar::Parser;
    use crate::input::value::polynomial;

    #[test]
    fn the_estimate_is_above_the_size_and_near_it() {
        let control = Control::default();
        for text in [
            "(x + 3)^500",
            "(x - 0.1)^300 (x + 1/7)^200",
            "((2 + 3i)x^50 + x^20 - i/3)^60",
            "(x^1000 + x^3 + 1)^30",
            "(x + 1)^200 / (3 + i)^900",
            "1e5000x^2 + x/7^3000 + 1e-4000",
            "((x/2 + 1/3)^20 + (x/5 - 1)^10)^8",
            "legendre(300)",
            "chebyshev(301)",
            "hermite(200)",
            "hermite_e(200)",
            "laguerre(200)",
            "legendre(100, 2x^2 - 1/3)",
        ] {
            let node = Parser::new(text, &control).equation(text).unwrap();
            let estimate = bits(slice::from_ref(&node), &control).unwrap();
            let expanded = polynomial(node, &control).unwrap().into_dense();
            let sizes = expanded
                .terms()
                .map(|(power, c)| Term::new(c.clone(), power).bits());
            let ratio = estimate / sizes.sum::<u64>() as f64;
            assert!((0.99..8.0).contains(&ratio), "{text}: {ratio}");
        }
    }
}
