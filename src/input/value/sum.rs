//! Adding nodes.

use std::mem;

use super::tree::{Node, VERY_CHEAP_BITS};
use crate::error::Result;
use crate::limits;
use crate::polynomial::sparse::Term;

impl Node {
    pub fn plus(self, other: Self) -> Result<Self> {
        let mut sum = Sum::default();
        sum.push(self)?;
        sum.push(other)?;
        Ok(sum.finish())
    }

    pub fn minus(self, mut other: Self) -> Result<Self> {
        other.negate();
        self.plus(other)
    }

    /// self + i·imaginary.
    pub fn plus_i_times(self, imaginary: Self) -> Result<Self> {
        self.plus(imaginary.times(Self::imaginary_unit())?)
    }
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
        coefficient.raise(power)?;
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
