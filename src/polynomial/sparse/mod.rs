//! Polynomials as their non-zero terms by strictly rising power, and arithmetic on them.

mod scaled;
mod term;

pub use term::{Term, division_by_zero};

use super::{Coefficients, Polynomial};
use crate::algebra::Poly;
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use scaled::Scaled;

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

/// Terms that cancel are left in, as zeros.
pub fn add(a: Vec<Term>, b: Vec<Term>, control: &Control) -> Result<Vec<Term>> {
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

pub fn product(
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

/// The exponent may be negative only for a constant.
pub fn power(mut base: Vec<Term>, exponent: i64, control: &Control) -> Result<Vec<Term>> {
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

/// The non-zero terms of `polynomial`.
pub fn terms(polynomial: &Coefficients) -> Vec<Term> {
    let terms = polynomial.terms();
    terms
        .map(|(power, c)| Term::new(c.clone(), power))
        .collect()
}

/// Combines the items as a balanced tree, so that the operands of each step are alike in size.
pub fn balanced<T>(
    items: impl Iterator<Item = Result<T>>,
    mut combine: impl FnMut(T, T) -> Result<T>,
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
