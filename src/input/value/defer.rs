//! The trees that are not worth multiplying out: large products, and sums with very long numbers.

use std::sync::Arc;

use super::expand::Expansion;
use super::size;
use super::symbolic::factors;
use super::tree::Node;
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::polynomial::Polynomial;
use crate::polynomial::deferred::Written;
use crate::polynomial::numerals::{Monomial, Numerals};
use crate::polynomial::sparse::{Term, dense};

/// A product whose expansion has fewer bits than this is as quick to solve whole.
const LEAST_BITS: f64 = 20_000.0;

/// The value of `node`, which is no quotient and is within the limits. It is left as it was written
/// where that saves time.
pub fn polynomial(node: &Node, control: &Control) -> Result<Polynomial> {
    let numerals =
        || numerals(node).map(|numerals| Polynomial::deferred(Written::Numerals(numerals)));
    match product(node, None, control)?.or_else(numerals) {
        Some(deferred) => Ok(deferred),
        None => Expansion::new([node], control)?.polynomial(node),
    }
}

/// `None` unless `node` is a large product of two sums or more.
/// An `expansion` that knows its shared nodes may be at hand.
pub fn product(
    node: &Node,
    expansion: Option<&Expansion>,
    control: &Control,
) -> Result<Option<Polynomial>> {
    let written = factors(node)?;
    let is_sum = |node: &Node| node.has_variable() && !matches!(node, Node::Term(_));
    let sums: i64 = written.iter().filter(|f| is_sum(f.0)).map(|f| f.1).sum();
    if sums < 2 || size::bits(std::slice::from_ref(node), control)? < LEAST_BITS {
        return Ok(None);
    }
    let own;
    let expansion = match expansion {
        Some(expansion) => expansion,
        None => {
            own = Expansion::new(written.iter().map(|factor| factor.0), control)?;
            &own
        }
    };
    let mut expanded = Vec::with_capacity(written.len());
    for &(node, exponent) in &written {
        let factor = dense(expansion.terms(node)?).into_dense();
        expanded.push((factor, exponent as usize));
    }
    Ok(Some(
        match expanded.iter().any(|(factor, _)| factor.is_zero()) {
            true => Polynomial::default(),
            false => Polynomial::deferred(Written::Product(expanded)),
        },
    ))
}

/// `None` unless `node` is a sum of terms, some of which have numbers that were too long to convert.
fn numerals(node: &Node) -> Option<Numerals> {
    (node.has_digits() && node.has_variable()).then(|| Numerals::new(monomials(node)?))?
}

fn monomials(node: &Node) -> Option<Vec<Monomial>> {
    let plain = |term: &Term| Monomial {
        term: term.clone(),
        powers: Vec::new(),
    };
    let one = || plain(&Term::new(Gaussian::real(Ratio::ONE), 0));
    let number = |digits: Arc<str>, exponent| {
        let digits = match digits.trim_start_matches('0') {
            "" => return None,
            rest if rest.len() < digits.len() => rest.into(),
            _ => digits,
        };
        let powers = vec![(digits, exponent)];
        Some(vec![Monomial { powers, ..one() }])
    };
    match node {
        Node::Term(term) => Some(vec![plain(term)]),
        Node::Digits(digits) => number(Arc::clone(digits), 1),
        Node::Power(base, exponent) => match &**base {
            Node::Digits(digits) => number(Arc::clone(digits), *exponent),
            ten if *ten == Node::real(10) => number("10".into(), *exponent),
            tenth if *tenth == Node::real(Ratio::ONE / Ratio::from(10)) => {
                number("10".into(), -exponent)
            }
            _ => None,
        },
        Node::Sum(terms, rest) => {
            rest.iter()
                .try_fold(Vec::from_iter(terms.iter().map(plain)), |mut all, node| {
                    all.extend(monomials(node)?);
                    Some(all)
                })
        }
        // A few terms, such as the two parts of a complex number, may share their factors.
        Node::Product(factors) if factors.len() <= 8 => {
            factors.iter().try_fold(vec![one()], |all, node| {
                let more = monomials(node).filter(|more| all.len() * more.len() <= 4)?;
                let pairs = all
                    .iter()
                    .flat_map(|a| more.iter().map(move |b| (a.clone(), b)));
                let times = |(mut a, b): (Monomial, &Monomial)| {
                    a.term.multiply(&b.term);
                    a.powers.extend_from_slice(&b.powers);
                    a
                };
                Some(pairs.map(times).collect())
            })
        }
        _ => None,
    }
}
