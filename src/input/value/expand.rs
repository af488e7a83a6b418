//! Multiplying out a tree.

use super::product::Scaled;
use super::size;
use super::tree::{Node, Term, division_by_zero};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::poly::Poly;
use crate::polynomial::Polynomial;
use crate::polynomial::aside::{BRIEF_BITS, aside};

/// The expansion of `node`, unless that is past a limit.
pub fn polynomial(node: Node, control: &Control) -> Result<Polynomial> {
    let terms = match node {
        Node::Term(term) => vec![term],
        Node::Sum(terms, rest) if rest.is_empty() => terms,
        _ if size::bits(&node, control)? <= BRIEF_BITS as f64 => expand(node, control)?,
        _ => aside("expanding", control, |control| expand(node, control))?,
    };
    let length = terms.last().map_or(0, |term| term.power + 1);
    let mut coefficients = Vec::with_capacity(length);
    for term in terms {
        coefficients.resize_with(term.power, Gaussian::default);
        coefficients.push(term.value);
    }
    Ok(Polynomial(Poly::new(coefficients)))
}

/// The value of a constant as an exponent, or `None` if it is not a whole number.
pub fn exponent(node: Node, control: &Control) -> Result<Option<i64>> {
    let value = match node {
        Node::Term(term) => term.value,
        _ if size::bits(&node, control)? > BRIEF_BITS as f64 => return Err(limits::past_exponent()),
        _ => expand(node, control)?
            .pop()
            .map(|t| t.value)
            .unwrap_or_default(),
    };
    if !(value.im.is_zero() && value.re.is_int()) {
        return Ok(None);
    }
    let whole = i64::try_from(value.re.numerator()).ok();
    let within = whole.filter(|n| (-limits::EXPONENT..=limits::EXPONENT).contains(n));
    within.map(Some).ok_or_else(limits::past_exponent)
}

/// The non-zero terms, by rising power.
fn expand(node: Node, control: &Control) -> Result<Vec<Term>> {
    control.check()?;
    let mut terms = match node {
        Node::Term(term) => vec![term],
        Node::Digits(digits) => {
            let value: Int = digits.parse().map_err(|_| Error::input("not a number"))?;
            vec![Term::new(Gaussian::real(value.into()), 0)]
        }
        Node::Sum(terms, rest) => {
            let parts = rest.into_iter().map(|node| expand(node, control));
            balanced(parts.chain([Ok(terms)]), |a, b| add(a, b, control))?.unwrap_or_default()
        }
        Node::Product(factors) => product(factors, control)?,
        Node::Power(base, exponent) => power(expand(*base, control)?, exponent, control)?,
    };
    terms.retain(|term| !term.value.is_zero());
    Ok(terms)
}

/// Combines the items as a balanced tree, so that the operands of each step are alike in size.
fn balanced<T>(
    items: impl Iterator<Item = Result<T>>,
    combine: impl Fn(T, T) -> Result<T>,
) -> Result<Option<T>> {
    let mut stack = Vec::new();
    for (index, item) in items.enumerate() {
        let mut item = item?;
        for earlier in stack
            .drain(stack.len() - index.trailing_ones() as usize..)
            .rev()
        {
            item = combine(earlier, item)?;
        }
        stack.push(item);
    }
    let last = stack.pop();
    let finish = |last| stack.into_iter().try_rfold(last, |b, a| combine(a, b));
    last.map(finish).transpose()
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

fn product(factors: Vec<Node>, control: &Control) -> Result<Vec<Term>> {
    let (mut singles, mut sums, mut zero) = (Vec::new(), Vec::new(), false);
    for factor in factors {
        let mut terms = expand(factor, control)?;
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
