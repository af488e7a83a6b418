//! Multiplying out a tree.

use std::collections::HashMap;

use super::order::in_order;
use super::series;
use super::tree::{Node, Shared};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::long;
use crate::polynomial::Polynomial;
use crate::polynomial::sparse::{Term, add, balanced, dense, power, product};

/// The expansion of some nodes that are no quotients, and whose size has been bounded.
pub struct Expansion<'a> {
    shared: HashMap<&'a Shared, Vec<Term>>,
    control: &'a Control,
}

impl<'a> Expansion<'a> {
    /// Works out the rational nodes that `nodes` share.
    pub fn new(nodes: impl IntoIterator<Item = &'a Node>, control: &'a Control) -> Result<Self> {
        let mut expansion = Self {
            shared: HashMap::new(),
            control,
        };
        for shared in in_order(nodes)
            .into_iter()
            .filter(|shared| !shared.is_irrational)
        {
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
                let value = long::from_decimal(digits.as_bytes())
                    .ok_or_else(|| Error::input("not a number"))?;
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
            Node::Shared(shared) if !shared.is_irrational => self.shared[&**shared].clone(),
            Node::Shared(_) | Node::Constant(_) => return Err(not_rational()),
        };
        terms.retain(|term| !term.value.is_zero());
        Ok(terms)
    }
}

pub fn not_rational() -> Error {
    Error::input("a rational number is needed here; give a decimal or a fraction")
}
