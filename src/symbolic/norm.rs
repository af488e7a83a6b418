//! Exact algebra on radicals: a rational multiple of a polynomial, the test for zero, and inverses.
//!
//! Radicals are removed one step at a time, the latest first. Let its exponents in a form f be
//! multiples of 1/L, let y be that power of it, and let p be a prime in L. Putting ζʲy for y, with ζ a
//! p-th root of 1, gives p *conjugates* of f, of which f is one. Their power sums are p times those
//! terms of the powers of f whose exponent of y is a multiple of p, and Newton's identities give
//! their elementary symmetric functions e₁ … eₚ. So these have only yᵖ.
//!
//! Radicals may be related in ways that their forms do not show, and then a conjugate may be zero.
//! The last eⱼ whose value is not zero is the product of those that are not, and f divides it.

use std::collections::BTreeSet;

use super::atoms::{Algebra, Kind};
use super::form::{Form, Monomial, Sum};
use super::values::Values;
use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::elementary::attempted;
use crate::number::extended::Extended;
use crate::number::int::{self, Ratio};
use crate::number::magnitude::Magnitude;
use crate::polynomial::sparse::{self, Term};
use crate::sorting;

/// y and p.
struct Step {
    atom: usize,
    /// L.
    index: u64,
    prime: usize,
}

impl Step {
    /// For a form whose field is within the limit. `None` if it has no radical.
    fn of(form: &Form) -> Result<Option<Self>> {
        let Some(atom) = form.atoms().max() else {
            return Ok(None);
        };
        let mut index = 1;
        for (_, exponent) in form.parts().flat_map(|part| part.0).filter(|f| f.0 == atom) {
            let below = u16::try_from(exponent.denominator()).map_err(|_| unproven())?;
            index *= u64::from(below) / int::gcd(index, below.into());
        }
        let prime = (2..=index).find(|p| index % p == 0).ok_or_else(unproven)? as usize;
        Ok(Some(Self { atom, index, prime }))
    }

    /// The terms that all conjugates share.
    fn shared(&self, form: &Form) -> Form {
        let multiple = Ratio::from(self.index / self.prime as u64);
        let is_shared = |(atom, e): &(usize, Ratio)| *atom != self.atom || (e * &multiple).is_int();
        form.map(|monomial, term| monomial.iter().all(is_shared).then(|| term.clone()))
    }
}

impl Algebra {
    /// At least the degree of the field that holds the coefficients, if they are all made of
    /// radicals and within the limits for exact algebra.
    ///
    /// It is the order of the group that their monomials generate, with those under their radical
    /// signs, where whole exponents do not count. For roots of fractions that is the degree itself
    /// (Mordell, 1953). Nested radicals may be related, so they get a wider limit.
    pub fn field_degree<'a>(&'a self, forms: impl IntoIterator<Item = &'a Form>) -> Option<usize> {
        let (mut waiting, mut seen) = (Vec::from_iter(forms), BTreeSet::new());
        let mut group = BTreeSet::from([Monomial::new()]);
        while let Some(form) = waiting.pop() {
            for (monomial, _) in form.parts().filter(|(monomial, _)| !monomial.is_empty()) {
                for (number, exponent) in monomial {
                    match &self.atom(*number).kind {
                        _ if *exponent < Ratio::ZERO => return None,
                        Kind::Base(base) => waiting.extend(seen.insert(*number).then_some(base)),
                        Kind::Whole(_) => {}
                        _ => return None,
                    }
                }
                // Each round adds a coset of the group so far.
                let (mut before, mut multiple) = (Vec::<Monomial>::new(), monomial.clone());
                while !group.contains(&multiple) {
                    if before.is_empty() {
                        before.extend(group.iter().cloned());
                    }
                    group.extend(before.iter().map(|known| added(known, &multiple)));
                    multiple = added(&multiple, monomial);
                    (group.len() <= limits::NESTED_FIELD_DEGREE).then_some(())?;
                }
            }
        }
        let is_plain = |monomial: &&Monomial| monomial.iter().all(|f| !seen.contains(&f.0));
        (group.iter().filter(is_plain).count() <= limits::FIELD_DEGREE).then_some(group.len())
    }

    /// A rational polynomial that is not zero, and that `form` divides. The form must have a
    /// [`field_degree`](Self::field_degree), and a value that is not zero.
    pub fn norm(&self, form: &Form, control: &Control) -> Result<GaussPoly> {
        let mut form = form.clone();
        // Each step takes a prime out of the exponents of the latest radical.
        while let Some(step) = Step::of(&form)? {
            control.report("multiplying conjugates", 0, 1);
            form = self
                .symmetric(&form, &step, control)?
                .pop()
                .ok_or_else(unproven)?;
        }
        let terms = form.as_rational().ok_or_else(unproven)?;
        sparse::dense(terms.to_vec())
            .to_integer(control)?
            .normalized(control)
    }

    /// e₁ … eⱼ, up to the last whose value is not zero.
    fn symmetric(&self, form: &Form, step: &Step, control: &Control) -> Result<Vec<Form>> {
        let shared = step.shared(form);
        let mut all = vec![shared.share(step.prime as i64, 1)];
        if step.prime == 2 {
            let rest = form.clone().minus(&shared)?;
            let [a, b] = [&shared, &rest].map(|half| self.product(half, half, control));
            all.push(a?.minus(&b?)?);
        }
        let (mut power, mut sums) = (form.clone(), all[..1].to_vec());
        // k·eₖ = eₖ₋₁·s₁ − eₖ₋₂·s₂ + … ± sₖ.
        for k in all.len() + 1..=step.prime {
            power = self.product(&power, form, control)?;
            sums.push(step.shared(&power).share(step.prime as i64, 1));
            let (mut sum, one) = (Sum::default(), Form::real(1));
            let earlier = all.iter().rev().chain([&one]);
            for ((e, s), sign) in earlier.zip(&sums).zip([1, -1].into_iter().cycle()) {
                sum.push(self.product(e, s, control)?.share(sign, k))?;
            }
            all.push(sum.finish());
        }
        while let Some(last) = all.last()
            && self.vanishes(last, control)?
        {
            all.pop();
        }
        Ok(all)
    }

    /// Whether every coefficient of a form with a field degree has the value zero.
    pub fn vanishes(&self, form: &Form, control: &Control) -> Result<bool> {
        let leading = form.coefficient(form.degree());
        if !self.is_naught(&leading, control)? {
            return Ok(false);
        }
        for coefficient in form.coefficients().values().rev().skip(1) {
            if !self.is_naught(coefficient, control)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The constant c is a root of the norm of x − c. So it is zero if it is smaller than each other
    /// root of that. The norm is monic at every step, so it needs no such test in turn.
    fn is_naught(&self, constant: &Form, control: &Control) -> Result<bool> {
        if constant.as_rational().is_some() {
            return Ok(constant.is_zero());
        }
        let height = constant.terms().map(Term::bits).max().unwrap_or(0) as i64;
        let (mut bits, mut least) = (64, None);
        while bits <= limits::PRECISION {
            let ball = attempted(Values::new(self, bits, control).constant(constant))?;
            if ball.as_ref().is_some_and(|ball| ball.below().is_some()) {
                return Ok(false);
            } else if least.is_none() && bits > 2 * height + 128 {
                let norm = self.norm(&Form::variable().minus(constant)?, control)?;
                match norm.without_zero_roots() {
                    (0, _) => return Ok(false),
                    (_, rest) => least = Some(least_root(&rest)),
                }
            }
            if ball
                .zip(least)
                .is_some_and(|(ball, least)| ball.above() < least)
            {
                return Ok(true);
            }
            bits *= 2;
        }
        Err(limits::past_precision())
    }

    /// The inverse of a constant that has a field degree, and is not zero.
    ///
    /// At each step it is a root of tʲ − e₁tʲ⁻¹ + … ± eⱼ, so a multiple of it is ∓eⱼ.
    pub(super) fn exact_inverse(&self, constant: &Form, control: &Control) -> Result<Form> {
        // Always constant · factor = value.
        let (mut value, mut factor) = (constant.clone(), Form::real(1));
        while let Some(step) = Step::of(&value)? {
            let all = self.symmetric(&value, &step, control)?;
            let signs = [-1, 1].into_iter().cycle();
            let mut signed: Vec<_> = all.iter().zip(signs).map(|(e, s)| e.share(s, 1)).collect();
            let last = signed.pop().ok_or_else(unproven)?;
            let horner = |sum: Form, e| self.product(&sum, &value, control)?.plus(e);
            let cofactor = signed.into_iter().try_fold(Form::real(1), horner)?;
            (value, factor) = (last.negated(), self.product(&factor, &cofactor, control)?);
        }
        let value = value.terms().next().ok_or_else(unproven)?;
        Ok(factor.scaled(&value.inverse()?.value))
    }
}

/// At most the modulus of every root of `f`, whose constant term is not zero.
///
/// If each |aₖ|rᵏ ≤ |a₀|/2ᵏ for k ≥ 1, the constant term outweighs all the others up to |z| = r.
pub fn least_root(f: &GaussPoly) -> Magnitude {
    let constant = Extended::from(&f.coefficients()[0]).below().exponent();
    let exponent =
        |(k, c)| (constant - Extended::from(c).above().exponent() - 1).div_euclid(k as i64);
    Magnitude::power_of_two(f.terms().skip(1).map(exponent).min().unwrap_or(0) - 1)
}

/// The product of two monomials of radicals, without the whole parts of its exponents.
fn added(a: &Monomial, b: &Monomial) -> Monomial {
    let mut all = [&a[..], b].concat();
    sorting::by_key(&mut all, |factor| factor.0);
    all.dedup_by(|(number, more), (kept, exponent)| {
        if number == kept {
            *exponent = (&*exponent + &*more).fract();
        }
        number == kept
    });
    all.retain(|(_, exponent)| !exponent.is_zero());
    all
}

/// The limits on the field are chosen so that this does not happen.
fn unproven() -> Error {
    Error::limit("the radicals could not be removed within the limit on their field")
}
