//! Common factors of forms, such as x − π in x² − π², by Euclid's algorithm on pseudo-remainders.
//!
//! A factor is accepted only if both remainders are zero by their form, so the search is not trusted.

use super::atoms::Algebra;
use super::form::Form;
use crate::control::Control;
use crate::error::Result;
use crate::polynomial::sparse::Term;

/// The coefficients grow at every step. The search ends at a form that takes more bytes than this.
const MOST_BYTES: u64 = 1 << 17;

impl Algebra {
    /// A factor g of `a` and `b` that is not constant, and multiples of a/g and b/g, if one is easily
    /// found. The multipliers are powers of the leading coefficient of g, which may have the value zero.
    pub fn common_factor(
        &self,
        a: &Form,
        b: &Form,
        control: &Control,
    ) -> Result<Option<[Form; 3]>> {
        let (mut first, mut factor) = (a.clone(), b.clone());
        // The degrees of the remainders fall.
        loop {
            match self.pseudo_divided(&first, &factor, control)? {
                Some([_, rest]) if rest.is_zero() => break,
                Some([_, rest]) if rest.degree() > 0 => (first, factor) = (factor, rest),
                _ => return Ok(None),
            }
        }
        let [a, b] = [a, b].map(|form| self.pseudo_divided(form, &factor, control));
        Ok(match (a?, b?) {
            (Some([a, r]), Some([b, s])) if r.is_zero() && s.is_zero() => Some([factor, a, b]),
            _ => None,
        })
    }

    /// q and r with cᵏ·a = q·b + r, where c leads `b`, which is not constant, and r has a lower degree.
    fn pseudo_divided(&self, a: &Form, b: &Form, control: &Control) -> Result<Option<[Form; 2]>> {
        let (n, times) = (b.degree(), |a: &Form, b: &Form| self.product(a, b, control));
        let (leading, lower) = (
            b.coefficient(n),
            b.map(|_, t| (t.power < n).then(|| t.clone())),
        );
        let (mut quotient, mut rest) = (Form::default(), a.clone());
        let is_long = |form: &Form| form.terms().map(Term::bytes).sum::<u64>() > MOST_BYTES;
        while let top = rest.degree()
            && top >= n
        {
            if [b, &rest, &quotient].into_iter().any(is_long) {
                return Ok(None);
            }
            let step = rest.coefficient(top).raised(top - n);
            let below = rest.map(|_, term| (term.power < top).then(|| term.clone()));
            rest = times(&below, &leading)?.minus(&times(&step, &lower)?)?;
            quotient = times(&quotient, &leading)?.plus(step)?;
        }
        Ok(Some([quotient, rest]))
    }
}
