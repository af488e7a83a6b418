//! Bringing a tree with the variable in denominators over one denominator, still unexpanded.
//!
//! A denominator is kept as powers of the divisors that were written. Those that are written alike
//! are one, so Σ cₖ/(1 + r)ᵏ comes over the highest power, and not over the product of them all.

use std::collections::{BTreeMap, HashMap};
use std::slice;

use super::order::in_order;
use super::tree::{Node, Series, Shared};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::polynomial::sparse::{Term, balanced};

/// `factor` times the powers of some divisors, each given by its number.
#[derive(Clone)]
struct Fraction {
    factor: Node,
    powers: BTreeMap<usize, i64>,
}

/// The numerator of `node`, its denominator, and then each divisor in it. None is a quotient, and
/// `node` has a value only if no divisor is zero.
pub fn taken_apart(node: &Node, control: &Control) -> Result<Vec<Node>> {
    let mut work = Work {
        divisors: Vec::new(),
        numbers: HashMap::new(),
        shared: HashMap::new(),
        bytes: 0,
        control,
    };
    for shared in in_order(slice::from_ref(node)) {
        if shared.node.is_quotient() {
            let Fraction { factor, powers } = work.fraction(&shared.node)?;
            let factor = factor.shared();
            work.shared.insert(shared, Fraction { factor, powers });
        }
    }
    let whole = work.fraction(node)?;
    let mut parts = Vec::from(work.parts(whole)?);
    parts.append(&mut work.divisors);
    Ok(parts)
}

struct Work<'a> {
    divisors: Vec<Node>,
    /// The number of each divisor, by the way that it was written.
    numbers: HashMap<Node, usize>,
    shared: HashMap<&'a Shared, Fraction>,
    /// The memory of the powers that have been made.
    bytes: u64,
    control: &'a Control,
}

impl Work<'_> {
    fn fraction(&mut self, node: &Node) -> Result<Fraction> {
        self.control.check()?;
        match node {
            _ if !node.is_quotient() => Ok(Fraction::new(node.clone())),
            Node::Sum(terms, rest) => self.sum(terms, rest),
            Node::Product(factors) => {
                (factors.iter()).try_fold(Fraction::one(), |all, f| all.times(self.fraction(f)?))
            }
            Node::Power(base, exponent @ 0..) => self.fraction(base)?.pow(*exponent),
            Node::Power(base, exponent) => self.reciprocal(base)?.pow(-exponent),
            Node::Series(series) => self.series(series),
            Node::Shared(shared) => {
                let fraction = self.shared[&**shared].clone();
                self.spend(fraction.powers.len()).map(|()| fraction)
            }
            Node::Term(_) | Node::Digits(_) | Node::Constant(_) => Ok(Fraction::new(node.clone())),
        }
    }

    fn spend(&mut self, powers: usize) -> Result<()> {
        self.bytes += (2 * powers * size_of::<Node>()) as u64;
        match self.bytes > limits::BYTES {
            true => Err(limits::past_bytes("the quotient")),
            false => Ok(()),
        }
    }

    fn sum(&mut self, terms: &[Term], rest: &[Node]) -> Result<Fraction> {
        let mut parts = Vec::with_capacity(rest.len() + 1);
        if !terms.is_empty() {
            parts.push(Fraction::new(Node::Sum(terms.to_vec(), Vec::new())));
        }
        for node in rest {
            parts.push(self.fraction(node)?);
        }
        let Fraction { factor, powers } = balanced(parts.into_iter().map(Ok), |a, b| {
            self.control.check()?;
            let power = |f: &Fraction, k: usize| f.powers.get(&k).copied().unwrap_or(0);
            let keys = a.powers.keys().chain(b.powers.keys()).copied();
            let least = |k| (k, power(&a, k).min(power(&b, k)));
            let powers: BTreeMap<_, _> = keys.map(least).collect();
            let mut raised = |f: Fraction| {
                let missing: Vec<_> = powers
                    .iter()
                    .map(|(k, n)| (*k, power(&f, *k) - n))
                    .collect();
                self.multiplied(f.factor, missing)
            };
            let factor = raised(a)?.plus(raised(b)?)?;
            Ok(Fraction { factor, powers })
        })?
        .unwrap_or_else(|| Fraction::new(Node::real(0)));
        // Sharing keeps the tree shallow.
        let factor = factor.shared();
        Ok(Fraction { factor, powers })
    }

    fn series(&mut self, series: &Series) -> Result<Fraction> {
        let mut argument = self.fraction(&series.argument)?;
        let powers = argument.powers.clone();
        let [top, over] = self.parts(argument)?;
        argument = Fraction::one();
        argument
            .powers
            .extend(powers.into_iter().filter(|&(_, n)| n < 0));
        let whole = Node::Series(Box::new(Series {
            argument: top,
            over,
            coefficients: series.coefficients.clone(),
            ..*series
        }));
        Fraction::new(whole).times(argument.pow(series.degree as i64)?)
    }

    fn reciprocal(&mut self, node: &Node) -> Result<Fraction> {
        match node {
            _ if !node.has_variable() => Ok(Fraction::new(node.clone().pow(-1)?)),
            Node::Term(Term { value, power }) if *node != Node::monomial(1) => {
                let constant = Node::Term(Term::new(value.clone(), 0)).pow(-1)?;
                let variable = self.reciprocal(&Node::monomial(1))?;
                Fraction::new(constant).times(variable.pow(*power as i64)?)
            }
            Node::Product(factors) => {
                (factors.iter()).try_fold(Fraction::one(), |all, f| all.times(self.reciprocal(f)?))
            }
            Node::Power(base, exponent @ 1..) => self.reciprocal(base)?.pow(*exponent),
            _ => {
                let Fraction { factor, mut powers } = self.fraction(node)?;
                powers.values_mut().for_each(|n| *n = -*n);
                let rest = match factor.has_variable() {
                    true => self.inverse_divisor(factor),
                    false => Fraction::new(factor.pow(-1)?),
                };
                let factor = Node::real(1);
                rest.times(Fraction { factor, powers })
            }
        }
    }

    fn inverse_divisor(&mut self, divisor: Node) -> Fraction {
        let number = *self.numbers.entry(divisor).or_insert_with_key(|divisor| {
            self.divisors.push(divisor.clone().shared());
            self.divisors.len() - 1
        });
        let mut inverse = Fraction::one();
        inverse.powers.insert(number, -1);
        inverse
    }

    /// The numerator and the denominator.
    fn parts(&mut self, Fraction { factor, powers }: Fraction) -> Result<[Node; 2]> {
        let opposite = powers.iter().map(|(k, n)| (*k, -n));
        let below = self.multiplied(Node::real(1), opposite)?;
        Ok([self.multiplied(factor, powers)?, below])
    }

    /// `node` times those of the powers that are positive.
    fn multiplied(
        &mut self,
        mut node: Node,
        powers: impl IntoIterator<Item = (usize, i64)>,
    ) -> Result<Node> {
        for (number, exponent) in powers.into_iter().filter(|&(_, n)| n > 0) {
            self.spend(1)?;
            node.multiply(
                self.divisors[number]
                    .clone()
                    .pow(within_degree(exponent)?)?,
            )?;
        }
        Ok(node)
    }
}

impl Fraction {
    fn new(factor: Node) -> Self {
        let powers = BTreeMap::new();
        Self { factor, powers }
    }

    fn one() -> Self {
        Self::new(Node::real(1))
    }

    fn times(mut self, other: Self) -> Result<Self> {
        self.factor.multiply(other.factor)?;
        for (number, exponent) in other.powers {
            let sum = self.powers.entry(number).or_default();
            *sum = within_degree(*sum + exponent)?;
        }
        Ok(self)
    }

    /// For an exponent from 0 to its limit.
    fn pow(mut self, exponent: i64) -> Result<Self> {
        for power in self.powers.values_mut() {
            *power = within_degree(*power * exponent)?;
        }
        self.factor = self.factor.pow(exponent)?;
        Ok(self)
    }
}

/// A divisor has the variable, so its exponent is at most the degree.
fn within_degree(exponent: i64) -> Result<i64> {
    match exponent.unsigned_abs() > limits::DEGREE as u64 {
        true => Err(limits::past_degree()),
        false => Ok(exponent),
    }
}
