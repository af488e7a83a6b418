//! From a tree with irrational or measured constants to forms.

use std::collections::hash_map::{Entry, HashMap};

use super::expand::Expansion;
use super::order::in_order;
use super::series;
use super::tree::{Constant, Node, Operation, Series, Shared};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::polynomial::sparse::{self, Term, dense};
use crate::symbolic::{Algebra, Form, Sum};

/// So many factors of one term are multiplied in where they stand.
const FEW_TERMS: usize = 4;

/// The forms of some nodes that are no quotients, and whose size has been bounded.
pub struct Translation<'a> {
    pub algebra: Algebra,
    rational: Expansion<'a>,
    shared: HashMap<&'a Shared, Form>,
    constants: HashMap<&'a Constant, Form>,
    control: &'a Control,
}

impl<'a> Translation<'a> {
    /// Works out what `nodes` share.
    pub fn new(nodes: &'a [Node], control: &'a Control) -> Result<Self> {
        let mut translation = Self {
            algebra: Algebra::default(),
            rational: Expansion::new(nodes, control)?,
            shared: HashMap::new(),
            constants: HashMap::new(),
            control,
        };
        for shared in in_order(nodes)
            .into_iter()
            .filter(|shared| shared.is_irrational)
        {
            let form = translation.form(&shared.node)?;
            translation.shared.insert(shared, form);
        }
        Ok(translation)
    }

    pub fn form(&mut self, node: &'a Node) -> Result<Form> {
        let control = self.control;
        control.check()?;
        match node {
            Node::Sum(terms, rest) if node.is_irrational() => {
                let mut sum = Sum::default();
                sum.push(Form::rational(terms.clone()))?;
                for node in rest {
                    sum.push(self.form(node)?)?;
                }
                Ok(sum.finish())
            }
            Node::Product(factors) if node.is_irrational() => {
                let (mut forms, mut terms) = (Vec::new(), Vec::new());
                for factor in factors {
                    match factor {
                        Node::Term(term) if terms.len() < FEW_TERMS && !term.value.is_zero() => {
                            terms.push(term)
                        }
                        _ => forms.push(self.form(factor)),
                    }
                }
                let times = |a: Form, b: Form| self.algebra.times(&a, &b, control);
                let product =
                    sparse::balanced(forms.into_iter(), times)?.unwrap_or_else(|| Form::real(1));
                Ok(terms.into_iter().fold(product, Form::times_term))
            }
            Node::Power(base, exponent) if node.is_irrational() => {
                let mut base = self.form(base)?;
                if *exponent < 0 {
                    base = self.algebra.inverse(&base, "a divisor", control)?;
                }
                self.algebra
                    .raised(&base, exponent.unsigned_abs() as usize, control)
            }
            Node::Series(series) if node.is_irrational() => {
                let coefficients = self.form(&series.coefficients)?;
                self.series(series, &coefficients)
            }
            Node::Shared(shared) if shared.is_irrational => Ok(self.shared[&**shared].clone()),
            Node::Constant(constant) => self.constant(constant),
            _ => self.rational.terms(node).map(Form::rational),
        }
    }

    fn constant(&mut self, constant: &'a Constant) -> Result<Form> {
        if let Some(known) = self.constants.get(constant) {
            return Ok(known.clone());
        }
        let arguments = constant
            .arguments
            .iter()
            .map(|argument| self.form(argument));
        let (arguments, control) = (arguments.collect::<Result<Vec<_>>>()?, self.control);
        let value = match (constant.operation, &arguments[..]) {
            (Operation::Function(function), [z]) => self.algebra.apply(function, z, control),
            (Operation::Power, [base, exponent]) => {
                self.algebra.power(base, exponent, false, control)
            }
            (Operation::RealPower, [base, exponent]) => {
                self.algebra.power(base, exponent, true, control)
            }
            (Operation::Measured(_), [centre, radius]) => {
                self.algebra.measured(centre.clone(), radius, control)
            }
            _ => self.algebra.pi(),
        };
        let value = value.map_err(|error| error.at(constant.place.0.clone()))?;
        self.constants.insert(constant, value.clone());
        Ok(value)
    }

    /// `form` with this relative error in each coefficient.
    pub fn uncertain(&mut self, form: &Form, relative: &Ratio) -> Result<Form> {
        let mut sum = Sum::default();
        for (power, c) in form.coefficients() {
            let noise = self.algebra.noise(self.algebra.is_real(&c))?;
            let factor = Form::real(1).plus(noise.scaled(&Gaussian::real(relative.clone())))?;
            sum.push(self.algebra.times(&c, &factor, self.control)?.raised(power))?;
        }
        Ok(sum.finish())
    }

    /// `series` with these coefficients in place of its own. It is linear in them, so it is expanded
    /// for one monomial at a time.
    pub fn series(&mut self, series: &'a Series, coefficients: &Form) -> Result<Form> {
        let (argument, over) = (self.form(&series.argument)?, self.form(&series.over)?);
        let rational = argument.as_rational().zip(over.as_rational());
        let (x, one) = (Form::variable(), Form::real(1));
        let plain = x.as_rational().zip(one.as_rational());
        let [a, b] = rational
            .or(plain)
            .map_or([&[][..]; 2], <[&[Term]; 2]>::from);
        let mut sum = Sum::default();
        for (monomial, terms) in coefficients.parts() {
            let parts = [terms, a, b].map(|terms| dense(terms.to_vec()));
            sum.push(Form::new(
                monomial.clone(),
                series::expand(series, parts, self.control)?,
            ))?;
        }
        if rational.is_some() {
            return Ok(sum.finish());
        }
        let mut powers = vec![Form::default(); series.degree + 1];
        for (power, c) in sum.finish().coefficients() {
            powers[power] = c;
        }
        self.composed(&powers, [&argument, &over], &mut HashMap::new())
    }

    /// Σ cₖ·aᵏ·bⁿ⁻ᵏ by halves, which keeps the products few. `known` has powers of a and b.
    fn composed(
        &mut self,
        c: &[Form],
        bases: [&Form; 2],
        known: &mut HashMap<(usize, usize), Form>,
    ) -> Result<Form> {
        if let [only] = c {
            return Ok(only.clone());
        }
        let (low, high) = c.split_at(c.len() / 2);
        let mut sum = Sum::default();
        for (half, which) in [(high, 0), (low, 1)] {
            let key = (which, c.len() - half.len());
            if let Entry::Vacant(place) = known.entry(key) {
                place.insert(self.algebra.raised(bases[which], key.1, self.control)?);
            }
            let value = self.composed(half, bases, known)?;
            sum.push(self.algebra.times(&value, &known[&key], self.control)?)?;
        }
        Ok(sum.finish())
    }
}

/// The factors that `node` is written as, each with its exponent, which is positive.
pub fn factors(node: &Node) -> Result<Vec<(&Node, i64)>> {
    /// Names can stand for each other so often that there are too many factors to list.
    const MOST_VISITS: usize = 100_000;
    let (mut waiting, mut found, mut visits) = (vec![(node, 1i64)], Vec::new(), 0);
    while let Some((node, exponent)) = waiting.pop() {
        match node {
            _ if !node.has_variable() => found.push((node, exponent)),
            Node::Product(factors) => waiting.extend(factors.iter().rev().map(|f| (f, exponent))),
            Node::Power(base, more @ 1..) => match exponent * more {
                exponent if exponent > limits::DEGREE as i64 => return Err(limits::past_degree()),
                exponent => waiting.push((base, exponent)),
            },
            Node::Shared(shared) if visits < MOST_VISITS => {
                visits += match &shared.node {
                    Node::Product(factors) => factors.len(),
                    _ => 1,
                };
                waiting.push((&shared.node, exponent));
            }
            _ => found.push((node, exponent)),
        }
    }
    Ok(found)
}
