//! The unexpanded form of a polynomial.

use std::mem;

use crate::error::{Error, Result};
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, BitTest, Ratio};

/// Products of numbers up to this many bits are worked out while parsing.
const CHEAP_BITS: u64 = 1 << 15;
/// The same for powers, where a few characters can ask for a large one, and for sums, where a
/// million small terms can each meet a large one.
const VERY_CHEAP_BITS: u64 = 1 << 11;

/// value · xᵖᵒʷᵉʳ.
#[derive(Clone, Debug)]
pub struct Term {
    pub value: Gaussian<Ratio>,
    pub power: usize,
}

impl Term {
    pub fn new(value: Gaussian<Ratio>, power: usize) -> Self {
        Self { value, power }
    }

    #[inline]
    pub fn bits(&self) -> u64 {
        let bits = |r: &Ratio| int::bits(r.numerator()) as u64 + r.denominator().bit_len() as u64;
        bits(&self.value.re) + bits(&self.value.im)
    }

    fn bytes(&self) -> u64 {
        mem::size_of::<Self>() as u64 + self.bits() / 8
    }

    #[inline]
    fn is_monic(&self) -> bool {
        self.value.re.is_one() && self.value.im.is_zero()
    }

    pub fn add(&mut self, other: &Self) {
        let (Gaussian { re, im }, other) = (&mut self.value, &other.value);
        for (part, more) in [(re, &other.re), (im, &other.im)] {
            if part.is_zero() {
                part.clone_from(more);
            } else if !more.is_zero() {
                *part += more;
            }
        }
    }

    #[inline]
    pub fn multiply(&mut self, other: &Self) {
        self.power += other.power;
        if other.is_monic() {
            return;
        }
        let Gaussian { re, im } = &mut self.value;
        match (im.is_zero(), &other.value) {
            (true, by) if by.im.is_zero() => *re *= &by.re,
            (true, by) if by.re.is_zero() && by.im.is_one() => mem::swap(re, im),
            _ => self.value = &self.value * &other.value,
        }
    }

    /// The reciprocal of a constant.
    pub fn inverse(&self) -> Result<Self> {
        let Gaussian { re, im } = &self.value;
        let value = match (re.is_zero(), im.is_zero()) {
            (true, true) => return Err(division_by_zero()),
            (false, true) => Gaussian::real(Ratio::ONE / re),
            _ => {
                let norm = self.value.norm();
                Gaussian::new(re / &norm, -(im / &norm))
            }
        };
        Ok(Self::new(value, 0))
    }
}

pub fn division_by_zero() -> Error {
    Error::input("division by zero")
}

/// A polynomial with its costly arithmetic still to do.
#[derive(Debug)]
pub enum Node {
    Term(Term),
    /// A whole number too long to convert while parsing.
    Digits(String),
    /// Non-zero terms by strictly rising power, and whatever else is added to them.
    Sum(Vec<Term>, Vec<Node>),
    Product(Vec<Node>),
    /// The exponent is negative only on a constant.
    Power(Box<Node>, i64),
}

impl Node {
    #[inline]
    pub fn real(value: impl Into<Ratio>) -> Self {
        Self::Term(Term::new(Gaussian::real(value.into()), 0))
    }

    #[inline]
    pub fn monomial(power: usize) -> Self {
        Self::Term(Term::new(Gaussian::real(Ratio::ONE), power))
    }

    pub fn imaginary_unit() -> Self {
        Self::Term(Term::new(Gaussian::new(Ratio::ZERO, Ratio::ONE), 0))
    }

    pub fn has_variable(&self) -> bool {
        match self {
            Self::Term(term) => term.power > 0,
            Self::Digits(_) => false,
            Self::Sum(terms, rest) => {
                terms.last().is_some_and(|t| t.power > 0) || rest.iter().any(Self::has_variable)
            }
            Self::Product(factors) => factors.iter().any(Self::has_variable),
            Self::Power(base, _) => base.has_variable(),
        }
    }

    /// The memory that the tree holds.
    pub fn bytes(&self) -> u64 {
        let all = |nodes: &[Self]| nodes.iter().map(Self::bytes).sum::<u64>();
        mem::size_of::<Self>() as u64
            + match self {
                Self::Term(term) => term.bits() / 8,
                Self::Digits(digits) => digits.len() as u64,
                Self::Sum(terms, rest) => terms.iter().map(Term::bytes).sum::<u64>() + all(rest),
                Self::Product(factors) => all(factors),
                Self::Power(base, _) => base.bytes(),
            }
    }

    #[inline]
    pub fn negate(&mut self) {
        match self {
            Self::Term(term) => term.value = -mem::take(&mut term.value),
            _ => self.push_factor(Self::real(-1)),
        }
    }

    #[inline]
    pub fn multiply(&mut self, other: Self) -> Result<()> {
        match (&mut *self, &other) {
            (Self::Term(a), Self::Term(b)) if b.is_monic() || a.bits() + b.bits() <= CHEAP_BITS => {
                a.multiply(b);
                if a.power > limits::DEGREE {
                    return Err(limits::past_degree());
                }
            }
            _ => self.push_factor(other),
        }
        Ok(())
    }

    pub fn plus(self, other: Self) -> Result<Self> {
        let mut sum = Sum::default();
        sum.push(self)?;
        sum.push(other)?;
        Ok(sum.finish())
    }

    /// self + i·imaginary.
    pub fn plus_i_times(self, mut imaginary: Self) -> Result<Self> {
        imaginary.multiply(Self::imaginary_unit())?;
        self.plus(imaginary)
    }

    fn push_factor(&mut self, factor: Self) {
        match self {
            Self::Product(factors) => factors.push(factor),
            _ => *self = Self::Product(vec![mem::replace(self, Self::real(0)), factor]),
        }
    }

    /// The power, for an exponent within its limit that is negative only on a constant.
    pub fn pow(self, exponent: i64) -> Result<Self> {
        let count = exponent.unsigned_abs();
        Ok(match self {
            Self::Term(term) if term.power as u64 * count > limits::DEGREE as u64 => {
                return Err(limits::past_degree());
            }
            Self::Term(term) if term.is_monic() => Self::monomial(term.power * count as usize),
            Self::Term(term) if exponent < 0 && term.bits() <= CHEAP_BITS => {
                return Self::Term(term.inverse()?).pow(-exponent);
            }
            _ if exponent == 1 => self,
            Self::Term(Term { value, power })
                if value.im.is_zero() && is_cheap_power(&value.re, count) =>
            {
                let value = Gaussian::real(value.re.pow(exponent as isize));
                Self::Term(Term::new(value, power * count as usize))
            }
            // 1/bⁿ as (1/b)ⁿ, whose size is the easier to bound.
            Self::Power(base, inner) if exponent == -1 && inner > 0 => return base.pow(-inner),
            _ => Self::Power(Box::new(self), exponent),
        })
    }
}

fn is_cheap_power(base: &Ratio, count: u64) -> bool {
    let bits = int::bits(base.numerator()) as u64 + base.denominator().bit_len() as u64;
    bits * count <= VERY_CHEAP_BITS
}

/// A sum being read. It takes linear time, apart from sorting terms that come out of order.
#[derive(Default)]
pub struct Sum {
    terms: Vec<Term>,
    rest: Vec<Node>,
    /// How many terms there were after they were last merged.
    merged: usize,
    bytes: u64,
}

impl Sum {
    #[inline]
    pub fn push(&mut self, node: Node) -> Result<()> {
        match node {
            Node::Term(term) if term.value.re.is_zero() && term.value.im.is_zero() => {}
            Node::Term(term) => {
                self.bytes += term.bytes();
                self.terms.push(term);
                if self.terms.len() >= 2 * self.merged.max(1 << 19) {
                    self.merge();
                    self.merged = self.terms.len();
                }
            }
            _ => {
                self.bytes += node.bytes();
                self.rest.push(node);
            }
        }
        if self.bytes > limits::BYTES {
            return Err(limits::past_bytes("the polynomial"));
        }
        Ok(())
    }

    /// Adds `coefficient` · xᵖᵒʷᵉʳ.
    #[inline]
    pub fn push_coefficient(&mut self, mut coefficient: Node, power: usize) -> Result<()> {
        if matches!(&coefficient, Node::Term(term) if term.value.is_zero()) {
            return Ok(());
        }
        coefficient.multiply(Node::monomial(power))?;
        self.push(coefficient)
    }

    /// Sorts the terms and adds up those of one power. One too large for that goes to `rest`.
    fn merge(&mut self) {
        if self.terms.is_sorted_by(|a, b| a.power > b.power) {
            return self.terms.reverse();
        }
        self.terms.sort_unstable_by_key(|term| term.power);
        self.terms.dedup_by(|term, kept| {
            let same = term.power == kept.power;
            if same && term.bits() + kept.bits() <= VERY_CHEAP_BITS {
                self.bytes -= term.bytes() + kept.bytes();
                kept.add(term);
                self.bytes += kept.bytes();
            } else if same {
                self.rest.push(Node::Term(kept.clone()));
                mem::swap(term, kept);
            }
            same
        });
        self.terms.retain(|term| !term.value.is_zero());
    }

    pub fn finish(mut self) -> Node {
        self.merge();
        if self.terms.len() + self.rest.len() > 1 {
            self.terms.shrink_to_fit();
            self.rest.shrink_to_fit();
            return Node::Sum(self.terms, self.rest);
        }
        let only = self.terms.pop().map(Node::Term).or(self.rest.pop());
        only.unwrap_or(Node::real(0))
    }
}
