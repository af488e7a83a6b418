//! The unexpanded form of a polynomial or a quotient.

use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;
use std::{mem, ptr};

use crate::algebra::Basis;
use crate::error::Result;
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, BitTest, Ratio};
use crate::polynomial::sparse::Term;
use crate::symbolic::Function;

/// Products of numbers up to this many bits are worked out while parsing.
const CHEAP_BITS: u64 = 1 << 15;
/// The same for powers, where a few characters can ask for a large one, and for sums, where a
/// million small terms can each meet a large one.
pub const VERY_CHEAP_BITS: u64 = 1 << 11;

/// A polynomial or a quotient with its costly arithmetic still to do.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Term(Term),
    /// A whole number too long to convert while parsing.
    Digits(Arc<str>),
    /// Non-zero terms by strictly rising power, and whatever else is added to them.
    Sum(Vec<Term>, Vec<Node>),
    Product(Vec<Node>),
    Power(Box<Node>, i64),
    Series(Box<Series>),
    Shared(Arc<Shared>),
    Constant(Box<Constant>),
}

/// A constant that may not be rational. Its arguments do not have the variable.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Constant {
    pub operation: Operation,
    pub arguments: Vec<Node>,
    pub place: Place,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    Pi,
    Function(Function),
    /// Of a base and an exponent.
    Power,
    /// The same, where an odd root of a negative number is the real one.
    RealPower,
    /// A centre and a radius. Two measurements are independent, so each has a number.
    Measured(usize),
}

/// Where a constant is written. That is for errors alone, so all places are equal.
#[derive(Clone, Eq)]
pub struct Place(pub Range<usize>);

impl PartialEq for Place {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Hash for Place {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

/// overⁿ · Σ cₖ·Bₖ(argument/over), where n is the `degree`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Series {
    pub basis: Basis,
    pub degree: usize,
    /// Σ cₖ·xᵏ.
    pub coefficients: Node,
    pub argument: Node,
    /// 1, until a quotient in the argument is taken apart.
    pub over: Node,
}

/// A node that stands in many places and is worked out once, such as the value of a name. It is
/// equal only to itself. Chains of these can be of any length, so nothing recurses into one.
pub struct Shared {
    pub node: Node,
    /// Above the level of each shared node that it uses.
    pub level: usize,
    has_variable: bool,
    is_quotient: bool,
    pub is_irrational: bool,
}

impl PartialEq for Shared {
    fn eq(&self, other: &Self) -> bool {
        ptr::eq(self, other)
    }
}

impl Eq for Shared {}

impl Hash for Shared {
    fn hash<H: Hasher>(&self, state: &mut H) {
        ptr::hash(self, state);
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        let mut nodes = vec![mem::replace(&mut self.node, Node::real(0))];
        while let Some(node) = nodes.pop() {
            let mut used = Vec::new();
            node.for_each_shared(&mut |shared| used.push(Arc::clone(shared)));
            drop(node);
            for mut last in used.into_iter().filter_map(Arc::into_inner) {
                nodes.push(mem::replace(&mut last.node, Node::real(0)));
            }
        }
    }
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

    pub fn series(basis: Basis, degree: usize, coefficients: Self, argument: Self) -> Self {
        Self::Series(Box::new(Series {
            basis,
            degree,
            coefficients,
            argument,
            over: Self::real(1),
        }))
    }

    pub fn constant(operation: Operation, arguments: Vec<Self>, place: Range<usize>) -> Self {
        Self::Constant(Box::new(Constant {
            operation,
            arguments,
            place: Place(place),
        }))
    }

    /// The same value, as a node that is cheap to clone.
    pub fn shared(self) -> Self {
        match &self {
            Self::Term(term) if term.bits() <= VERY_CHEAP_BITS => return self,
            Self::Shared(_) => return self,
            _ => {}
        }
        let mut level = 0;
        self.for_each_shared(&mut |shared| level = level.max(shared.level + 1));
        Self::Shared(Arc::new(Shared {
            has_variable: self.has_variable(),
            is_quotient: self.is_quotient(),
            is_irrational: self.is_irrational(),
            level,
            node: self,
        }))
    }

    /// The nodes that this one is made of. A shared node keeps its own to itself.
    fn parts(&self) -> impl Iterator<Item = &Self> {
        let (list, series) = match self {
            Self::Sum(_, nodes) | Self::Product(nodes) => (&nodes[..], None),
            Self::Power(base, _) => (std::slice::from_ref(&**base), None),
            Self::Constant(constant) => (&constant.arguments[..], None),
            Self::Series(s) => (&[][..], Some([&s.coefficients, &s.argument, &s.over])),
            Self::Term(_) | Self::Digits(_) | Self::Shared(_) => (&[][..], None),
        };
        list.iter().chain(series.into_iter().flatten())
    }

    pub fn for_each_shared<'a>(&'a self, visit: &mut impl FnMut(&'a Arc<Shared>)) {
        match self {
            Self::Shared(shared) => visit(shared),
            _ => self.parts().for_each(|part| part.for_each_shared(visit)),
        }
    }

    pub fn has_variable(&self) -> bool {
        match self {
            Self::Term(term) => term.power > 0,
            Self::Sum(terms, _) if terms.last().is_some_and(|t| t.power > 0) => true,
            Self::Series(series) => series.argument.has_variable() || series.over.has_variable(),
            Self::Shared(shared) => shared.has_variable,
            _ => self.parts().any(Self::has_variable),
        }
    }

    /// Whether it has [`Digits`](Self::Digits), apart from what it shares.
    pub fn has_digits(&self) -> bool {
        matches!(self, Self::Digits(_)) || self.parts().any(Self::has_digits)
    }

    /// Whether the variable stands under a negative exponent.
    pub fn is_quotient(&self) -> bool {
        match self {
            Self::Power(base, ..0) => base.has_variable(),
            Self::Shared(shared) => shared.is_quotient,
            _ => self.parts().any(Self::is_quotient),
        }
    }

    /// Whether it has a constant that is not written as a fraction.
    pub fn is_irrational(&self) -> bool {
        match self {
            Self::Constant(_) => true,
            Self::Shared(shared) => shared.is_irrational,
            _ => self.parts().any(Self::is_irrational),
        }
    }

    /// The memory that the tree holds, apart from what it shares.
    pub fn bytes(&self) -> u64 {
        let own = match self {
            Self::Term(term) => term.bits() / 8,
            Self::Digits(digits) => digits.len() as u64,
            Self::Sum(terms, _) => terms.iter().map(Term::bytes).sum(),
            _ => 0,
        };
        mem::size_of::<Self>() as u64 + own + self.parts().map(Self::bytes).sum::<u64>()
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

    /// Multiplies by this power of the variable.
    #[inline]
    pub fn raise(&mut self, power: usize) -> Result<()> {
        match self {
            Self::Term(term) if term.power + power <= limits::DEGREE => term.power += power,
            _ => self.multiply(Self::monomial(power))?,
        }
        Ok(())
    }

    pub fn times(mut self, other: Self) -> Result<Self> {
        self.multiply(other).map(|()| self)
    }

    fn push_factor(&mut self, factor: Self) {
        match self {
            Self::Product(factors) => factors.push(factor),
            _ => *self = Self::Product(vec![mem::replace(self, Self::real(0)), factor]),
        }
    }

    /// The power, for an exponent within its limit.
    pub fn pow(self, exponent: i64) -> Result<Self> {
        let count = exponent.unsigned_abs();
        Ok(match self {
            Self::Term(term) if term.power as u64 * count > limits::DEGREE as u64 => {
                return Err(limits::past_degree());
            }
            Self::Term(Term { power: 1.., .. }) if exponent < 0 => {
                Self::Power(Box::new(self), exponent)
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
