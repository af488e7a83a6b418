//! Exact arithmetic on the public polynomial.
//!
//! A product goes the way of one that is parsed, so it has the same limits, is held against them
//! before it is multiplied out, and keeps its factors if it is large.

mod evaluate;
mod operators;

use crate::algebra::Poly;
use crate::control::Control;
use crate::error::Result;
use crate::input::value::{self, Node};
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::polynomial::deferred::Written;
use crate::polynomial::sparse::{self, Term};
use crate::polynomial::{self, AnyCoefficient, Coefficients, Polynomial};

impl Polynomial {
    /// The monic polynomial with these roots. A root that is repeated is a multiple one, and no roots
    /// give 1.
    ///
    /// ```
    /// use rootwise::{Polynomial, num_complex::Complex};
    /// let p = Polynomial::from_roots([Complex::new(1, 2), Complex::new(1, -2)])?;
    /// assert_eq!(p.to_string(), "x^2 - 2x + 5");
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) if a root is NaN or infinite, or has the denominator zero.
    /// Those of [`try_mul`](Self::try_mul).
    pub fn from_roots(roots: impl IntoIterator<Item = impl AnyCoefficient>) -> Result<Self> {
        let roots = polynomial::values(roots.into_iter().take(limits::DEGREE + 1), "root")?;
        if roots.len() > limits::DEGREE {
            return Err(limits::past_degree());
        }
        let linear =
            |root: Gaussian<Ratio>| sum_of(&Poly::new(vec![-root, Gaussian::real(Ratio::ONE)]));
        product(roots.into_iter().map(linear).collect())
    }

    /// The product, as `*` gives it.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::ErrorKind::Limit) if its degree is past 1,000,000, or a bound on its size is
    /// past 1 GiB. That is found before the work is done.
    pub fn try_mul(&self, other: &Self) -> Result<Self> {
        product(vec![self.node(), other.node()])
    }

    /// The power. Every polynomial to the power 0 is 1, zero included.
    ///
    /// # Errors
    ///
    /// [`Limit`](crate::ErrorKind::Limit) if the exponent is past 1,000,000, and those of
    /// [`try_mul`](Self::try_mul).
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        match i64::from(exponent) {
            0 => product(Vec::new()),
            exponent if exponent > limits::EXPONENT => Err(limits::past_exponent()),
            exponent => product(vec![Node::Power(Box::new(self.node()), exponent)]),
        }
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self) -> Self {
        let terms = self.dense().coefficients().iter().enumerate().skip(1);
        let terms = terms.map(|(power, c)| c.map(|part| part * Int::from(power)));
        Self::new(Poly::new(terms.collect()))
    }

    /// As a tree, with the factors that it has kept.
    fn node(&self) -> Node {
        let power = |(f, k): &(_, usize)| Node::Power(Box::new(sum_of(f)), *k as i64);
        match self.written() {
            Some(Written::Product(factors)) => Node::Product(factors.iter().map(power).collect()),
            _ => sum_of(self.dense()),
        }
    }
}

fn sum_of(coefficients: &Coefficients) -> Node {
    match <[Term; 1]>::try_from(sparse::terms(coefficients)) {
        Ok([term]) => Node::Term(term),
        Err(terms) if terms.is_empty() => Node::real(0),
        Err(terms) => Node::Sum(terms, Vec::new()),
    }
}

fn product(factors: Vec<Node>) -> Result<Polynomial> {
    let node = match factors.is_empty() {
        true => Node::real(1),
        false if factors.contains(&Node::real(0)) => Node::real(0),
        false => Node::Product(factors),
    };
    Ok(value::quotient(node, &Control::default())?.numerator)
}
