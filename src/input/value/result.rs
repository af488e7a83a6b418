//! From a tree to its value, unless that is past a limit.

use std::slice;

use super::expand::Expansion;
use super::tree::Node;
use super::{defer, fraction, series, size};
use crate::algebra::{self, GaussPoly, Poly, Ring};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, UnsignedAbs};
use crate::polynomial::Polynomial;
use crate::polynomial::background::{BRIEF_BITS, in_background};
use crate::polynomial::sparse::{dense, division_by_zero};

/// A quotient of polynomials in lowest terms.
pub struct Quotient {
    pub numerator: Polynomial,
    /// `None` if the variable was in no denominator.
    pub denominator: Option<Polynomial>,
    /// The monic factor that both lost, unless it is 1.
    pub cancelled: Option<Polynomial>,
}

impl Quotient {
    /// Of two that share no root.
    fn lowest(numerator: Polynomial, denominator: Polynomial) -> Self {
        Self {
            numerator,
            denominator: Some(denominator),
            cancelled: None,
        }
    }

    pub fn whole(numerator: Polynomial) -> Self {
        Self {
            numerator,
            denominator: None,
            cancelled: None,
        }
    }
}

/// The most bits that `node`, which is no quotient, takes while it is expanded.
pub fn bits(node: &Node, control: &Control) -> Result<f64> {
    size::bits(slice::from_ref(node), control)
}

/// The expansion of `node`, which is no quotient.
pub fn polynomial(node: Node, control: &Control) -> Result<Polynomial> {
    evaluated(node, control, |node, control| {
        Expansion::new([node], control)?.polynomial(node)
    })
}

/// The terms of `node` if it is only those, and otherwise what `work` makes of it.
#[inline]
fn evaluated(
    node: Node,
    control: &Control,
    work: fn(&Node, &Control) -> Result<Polynomial>,
) -> Result<Polynomial> {
    match node {
        Node::Term(term) => Ok(dense(vec![term])),
        Node::Sum(terms, rest) if rest.is_empty() => Ok(dense(terms)),
        _ => bounded(vec![node], control, move |nodes, control| {
            work(&nodes[0], control)
        }),
    }
}

/// The expansion of any node.
pub fn quotient(node: Node, control: &Control) -> Result<Quotient> {
    if !node.is_quotient() {
        return evaluated(node, control, defer::polynomial).map(Quotient::whole);
    }
    let parts = fraction::taken_apart(&node, control)?;
    bounded(parts, control, |parts, control| {
        let expansion = Expansion::new(parts, control)?;
        for divisor in &parts[2..] {
            if expansion.terms(divisor)?.is_empty() {
                return Err(division_by_zero());
            }
        }
        let [above, below] = [&parts[0], &parts[1]].map(|part| {
            match defer::product(part, Some(&expansion), control)? {
                Some(product) => Ok(product),
                None => expansion.polynomial(part),
            }
        });
        lowest_terms(above?, below?, control)
    })
}

/// `node`, multiplied out if that is cheap. A bound on sizes that passes through a long chain of
/// names is far too high, and this keeps it sharp.
pub fn simplified(node: Node, control: &Control) -> Result<Node> {
    const MOST_BITS: f64 = 1e5;
    let (mut is_shallow, mut has_shared) = (true, false);
    node.for_each_shared(&mut |shared| {
        is_shallow &= shared.level == 0 && shared.node.bytes() < MOST_BITS as u64;
        has_shared = true;
    });
    let is_cheap = || bits(&node, control).is_ok_and(|bits| bits <= MOST_BITS);
    if !(has_shared && is_shallow && !node.is_quotient() && !node.is_irrational() && is_cheap()) {
        return Ok(node);
    }
    let terms = Expansion::new(slice::from_ref(&node), control)?.terms(&node)?;
    // What the text has as a function of the variable stays one, even if its terms cancel.
    let keeps_kind = terms
        .last()
        .is_some_and(|term| (term.power > 0) == node.has_variable());
    Ok(if keeps_kind {
        Node::Sum(terms, Vec::new())
    } else {
        node
    })
}

/// The value of a constant as an exponent or a degree, or `None` if it is not written as a whole number.
/// `past` gives the error for one that is too large.
pub fn exponent(node: Node, past: fn() -> Error, control: &Control) -> Result<Option<i64>> {
    let value = match node {
        Node::Term(term) => term.value,
        _ if node.is_irrational() => return Ok(None),
        _ if bits(&node, control)? > BRIEF_BITS as f64 => return Err(past()),
        _ => (polynomial(node, control)?
            .into_dense()
            .into_coefficients()
            .pop())
        .unwrap_or_default(),
    };
    if !(value.im.is_zero() && value.re.is_int()) {
        return Ok(None);
    }
    let whole = i64::try_from(value.re.numerator()).ok();
    let within = whole.filter(|n| (-limits::EXPONENT..=limits::EXPONENT).contains(n));
    within.map(Some).ok_or_else(past)
}

/// Does `work` once the nodes are known to be within the limits, so that a stop acts promptly.
pub(super) fn bounded<T: Send + 'static>(
    nodes: Vec<Node>,
    control: &Control,
    work: impl FnOnce(&[Node], &Control) -> Result<T> + Send + 'static,
) -> Result<T> {
    match size::bits(&nodes, control)? <= BRIEF_BITS as f64 {
        true => work(&nodes, control),
        false => in_background("expanding", control, move |control| work(&nodes, control)),
    }
}

/// The denominator is not zero.
fn lowest_terms(above: Polynomial, below: Polynomial, control: &Control) -> Result<Quotient> {
    let is_kept = (above.written().is_some() || below.written().is_some()) && !above.is_zero();
    if is_kept
        && algebra::are_coprime(
            &above.integer_factors(control)?,
            &below.integer_factors(control)?,
            control,
        )?
    {
        return Ok(Quotient::lowest(above, below));
    }
    // Powers of the variable are set apart, since a filter has nothing else below.
    let apart = |p: &Polynomial| {
        let (whole, common) = series::whole(p, control)?;
        Ok((whole.without_zero_roots(), common))
    };
    let (((j, f), d), ((k, g), e)) = (apart(&above)?, apart(&below)?);
    let zeros = if f.is_zero() { k } else { j.min(k) };
    let divisor = match g.degree() {
        0 => GaussPoly::from_int(Int::ONE),
        _ => algebra::gcd(&f, &g, control)?,
    };
    if divisor.degree() + zeros == 0 {
        return Ok(Quotient::lowest(above, below));
    }
    let raised = |p: GaussPoly, by: usize, denominator: &_| {
        let mut terms = series::terms(&p, denominator, control)?;
        terms.iter_mut().for_each(|term| term.power += by);
        Ok(dense(terms))
    };
    let leading = divisor.leading();
    let divided = |p: GaussPoly| p.over_monic(&divisor, control);
    let monic = divisor.product(&Poly::new(vec![Gaussian::conj(leading)]), control)?;
    Ok(Quotient {
        numerator: raised(divided(f)?, j.saturating_sub(zeros), &d)?,
        denominator: Some(raised(divided(g)?, k - zeros, &e)?),
        cancelled: Some(raised(monic, zeros, &leading.norm().unsigned_abs())?),
    })
}
