//! Multiplying out a tree.

use std::collections::HashMap;

use super::order::{balanced, in_order};
use super::product::Scaled;
use super::series;
use super::tree::{Node, Shared, Term, division_by_zero};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::poly::Poly;
use crate::polynomial::Polynomial;

/// The expansion of some nodes that are no quotients, and whose size has been bounded.
pub struct Expansion<'a> {
    shared: HashMap<&'a Shared, Vec<Term>>,
    control: &'a Control,
}

impl<'a> Expansion<'a> {
    /// Works out what `nodes` share.
    pub fn new(nodes: &'a [Node], control: &'a Control) -> Result<Self> {
        let mut expansion = Self {
            shared: HashMap::new(),
            control,
        };
        for shared in in_order(nodes) {
            let terms = expansion.terms(&shared.node)?;
            expansion.shared.insert(shared, terms);
        }
        Ok(expansion)
    }

    /// One of the nodes. If it is a series, the polynomial remembers that.
    pub fn polynomial(&self, node: &Node) -> Result<Polynomial> {
        let polynomial = dense(self.terms(node)?);
        let written = match node {
            Node::Shared(shared) => &shared.node,
            _ => node,
        };
        Ok(match written {
            Node::Series(written) if written.over == Node::real(1) => {
                let c = dense(self.terms(&written.coefficients)?);
                series::remembered(polynomial, written, &c, &self.terms(&written.argument)?)
            }
            _ => polynomial,
        })
    }

    /// The non-zero terms, by rising power.
    pub fn terms(&self, node: &Node) -> Result<Vec<Term>> {
        let control = self.control;
        control.check()?;
        let mut terms = match node {
            Node::Term(term) => vec![term.clone()],
            Node::Digits(digits) => {
                let value: Int = digits.parse().map_err(|_| Error::input("not a number"))?;
                vec![Term::new(Gaussian::real(value.into()), 0)]
            }
            Node::Sum(terms, rest) if rest.is_empty() => return Ok(terms.clone()),
            Node::Sum(terms, rest) => {
                let parts = rest.iter().map(|node| self.terms(node));
                let parts = parts.chain([Ok(terms.clone())]);
                balanced(parts, |a, b| add(a, b, control))?.unwrap_or_default()
            }
            Node::Product(factors) => product(factors.iter().map(|f| self.terms(f)), control)?,
            Node::Power(base, exponent) => power(self.terms(base)?, *exponent, control)?,
            Node::Series(s) => {
                let part = |node| self.terms(node).map(dense);
                let parts = [part(&s.coefficients)?, part(&s.argument)?, part(&s.over)?];
                series::expand(s, parts, control)?
            }
            Node::Shared(shared) => self.shared[&**shared].clone(),
        };
        terms.retain(|term| !term.value.is_zero());
        Ok(terms)
    }
}

/// The polynomial with these terms, which are by strictly rising power.
pub fn dense(terms: Vec<Term>) -> Polynomial {
    let length = terms.last().map_or(0, |term| term.power + 1);
    let mut coefficients = Vec::with_capacity(length);
    for term in terms {
        coefficients.resize_with(term.power, Gaussian::default);
        coefficients.push(term.value);
    }
    Polynomial::new(Poly::new(coefficients))
}

fn add(a: Vec<Term>, b: Vec<Term>, control: &Control) -> Result<Vec<Term>> {
    let mut sum = Vec::with_capacity(a.len().max(b.len()));
    let mut b = b.into_iter().peekable();
    for mut term in a {
        while let Some(lower) = b.next_if(|other| other.power < term.power) {
            sum.push(lower);
        }
        if let Some(same) = b.next_if(|other| other.power == term.power) {
            control.check()?;
            term.add(&same);
        }
        sum.push(term);
    }
    sum.extend(b);
    Ok(sum)
}

fn product(
    factors: impl Iterator<Item = Result<Vec<Term>>>,
    control: &Control,
) -> Result<Vec<Term>> {
    let (mut singles, mut sums, mut zero) = (Vec::new(), Vec::new(), false);
    for factor in factors {
        let mut terms = factor?;
        match terms.len() {
            0 => zero = true,
            1 => singles.extend(terms.pop()),
            _ => sums.push(terms),
        }
    }
    if zero {
        return Ok(Vec::new());
    }
    let single = balanced(singles.into_iter().map(Ok), |mut a, b| {
        control.check()?;
        a.multiply(&b);
        Ok(a)
    })?;
    let mut terms = match sums.len() {
        0 => return Ok(Vec::from_iter(single)),
        1 => sums.swap_remove(0),
        _ => {
            let scaled = sums.into_iter().map(|terms| Scaled::new(&terms, control));
            let product = balanced(scaled, |a, b| a.times(&b, control))?;
            product.map_or(Ok(Vec::new()), |p| p.into_terms(control))?
        }
    };
    if let Some(single) = single {
        for term in &mut terms {
            control.check()?;
            term.multiply(&single);
        }
    }
    Ok(terms)
}

fn power(mut base: Vec<Term>, exponent: i64, control: &Control) -> Result<Vec<Term>> {
    let count = exponent.unsigned_abs() as usize;
    if exponent < 0 {
        base = vec![base.first().ok_or_else(division_by_zero)?.inverse()?];
    }
    match &base[..] {
        _ if count == 0 => Ok(vec![Term::new(Gaussian::real(Ratio::ONE), 0)]),
        _ if count == 1 || base.is_empty() => Ok(base),
        [Term { value, power }] if value.im.is_zero() => {
            // The square of a fraction in lowest terms is in lowest terms, and takes no gcd.
            let mut raised = value.re.clone();
            for bit in (0..count.ilog2()).rev() {
                control.check()?;
                raised = raised.sqr();
                if count >> bit & 1 == 1 {
                    raised *= &value.re;
                }
            }
            Ok(vec![Term::new(Gaussian::real(raised), power * count)])
        }
        _ => Scaled::new(&base, control)?
            .pow(count, control)?
            .into_terms(control),
    }
}
