//! Many primes at once: residues down a tree of their products, and Chinese remainders up it.
//! Both take time near linear in the length of the integer.

use super::Field;
use crate::algebra::ring::{Ring, divided};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int};

/// So many primes, and a sum of as many terms below their product, fit in an `i128`.
const LEAF: usize = 4;

/// Distinct primes, at least one.
pub struct Moduli {
    count: usize,
    product: Int,
    node: Node,
}

enum Node {
    Leaf(Vec<Prime>),
    Halves(Box<[Moduli; 2]>),
}

struct Prime {
    field: Field,
    /// The product of the other primes of the leaf.
    siblings: i128,
    /// The inverse, modulo this prime, of the product of all the others in the tree.
    weight: f64,
}

impl Moduli {
    pub fn new(fields: &[Field], control: &Control) -> Result<Self> {
        let mut tree = Self::products(fields, control)?;
        tree.weigh(&Int::ONE, control)?;
        Ok(tree)
    }

    /// The tree without its weights, which can [`reduce`](Self::reduce) but not combine.
    pub fn products(fields: &[Field], control: &Control) -> Result<Self> {
        let count = fields.len();
        let (product, node) = if count <= LEAF {
            let product: i128 = fields.iter().map(|f| i128::from(f.prime())).product();
            let primes = fields.iter().map(|&field| Prime {
                field,
                siblings: product / i128::from(field.prime()),
                weight: 0.0,
            });
            (product.into(), Node::Leaf(primes.collect()))
        } else {
            let (left, right) = fields.split_at((count / 2).next_multiple_of(LEAF));
            let halves = [
                Self::products(left, control)?,
                Self::products(right, control)?,
            ];
            let product = halves[0].product.times(&halves[1].product, control)?;
            (product, Node::Halves(Box::new(halves)))
        };
        Ok(Self {
            count,
            product,
            node,
        })
    }

    /// `outside` is congruent to the product of the primes that are not under this node.
    fn weigh(&mut self, outside: &Int, control: &Control) -> Result<()> {
        let outside = divided(outside, &self.product, control)?.1;
        match &mut self.node {
            Node::Leaf(primes) => {
                for prime in primes {
                    let field = prime.field;
                    let others = field.residue(&outside) * field.residue(&prime.siblings.into());
                    prime.weight = field.inverse(field.reduce(others));
                }
            }
            Node::Halves(halves) => {
                let [left, right] = &mut **halves;
                left.weigh(&outside.times(&right.product, control)?, control)?;
                right.weigh(&outside.times(&left.product, control)?, control)?;
            }
        }
        Ok(())
    }

    /// The number of bits in the product of the primes.
    pub fn bits(&self) -> i64 {
        int::bits(&self.product)
    }

    /// Appends the residue of `n` modulo each prime.
    pub fn reduce(&self, n: &Int, residues: &mut Vec<f64>, control: &Control) -> Result<()> {
        // For a few words, dividing by each prime is quicker than the tree.
        let shortened;
        let n = if int::bits(n) > self.bits().max(256) {
            shortened = divided(n, &self.product, control)?.1;
            &shortened
        } else {
            n
        };
        match &self.node {
            Node::Leaf(primes) => residues.extend(primes.iter().map(|p| p.field.residue(n))),
            Node::Halves(halves) => {
                for half in halves.iter() {
                    half.reduce(n, residues, control)?;
                }
            }
        }
        Ok(())
    }

    /// The integer of least size with these residues.
    pub fn combine(&self, residues: &[f64], control: &Control) -> Result<Int> {
        if residues.len() != self.count {
            return Err(Error::internal("residues and primes differ in number"));
        }
        if residues.iter().all(|residue| *residue == 0.0) {
            return Ok(Int::ZERO);
        }
        let least = divided(&self.sum(residues, control)?, &self.product, control)?.1;
        let other = &least - &self.product;
        Ok(if -&other < least { other } else { least })
    }

    /// [`combine`](Self::combine) on each part.
    pub fn combine_parts(
        &self,
        residues: &[Gaussian<f64>],
        control: &Control,
    ) -> Result<Gaussian<Int>> {
        let (re, im): (Vec<_>, Vec<_>) = residues.iter().map(|c| (c.re, c.im)).unzip();
        Ok(Gaussian::new(
            self.combine(&re, control)?,
            self.combine(&im, control)?,
        ))
    }

    /// Σ (residue · weight mod p) · product / p.
    fn sum(&self, residues: &[f64], control: &Control) -> Result<Int> {
        match &self.node {
            Node::Leaf(primes) => {
                let terms = primes.iter().zip(residues).map(|(prime, residue)| {
                    i128::from(prime.field.reduce(residue * prime.weight) as i32) * prime.siblings
                });
                Ok(terms.sum::<i128>().into())
            }
            Node::Halves(halves) => {
                let [left, right] = &**halves;
                let (low, high) = residues.split_at(left.count);
                Ok(left.sum(low, control)?.times(&right.product, control)?
                    + right.sum(high, control)?.times(&left.product, control)?)
            }
        }
    }
}
