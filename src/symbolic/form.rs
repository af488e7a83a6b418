//! A sum of monomials in atoms, each times a rational polynomial, and what is linear in it.

use std::collections::BTreeMap;
use std::mem;

use crate::error::Result;
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Ratio};
use crate::polynomial::sparse::Term;

/// The numbers of some atoms, rising, each with an exponent that is not zero.
pub type Monomial = Vec<(usize, Ratio)>;

/// Each monomial with its non-zero terms, of which it has at least one. The default is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Form(BTreeMap<Monomial, Vec<Term>>);

impl Form {
    /// `monomial` times the polynomial with these terms, which are by strictly rising power.
    pub fn new(monomial: Monomial, mut terms: Vec<Term>) -> Self {
        terms.retain(|term| !term.value.is_zero());
        Self(BTreeMap::from_iter(
            (!terms.is_empty()).then_some((monomial, terms)),
        ))
    }

    pub fn rational(terms: Vec<Term>) -> Self {
        Self::new(Vec::new(), terms)
    }

    pub fn number(value: Gaussian<Ratio>) -> Self {
        Self::rational(vec![Term::new(value, 0)])
    }

    pub fn real(value: impl Into<Ratio>) -> Self {
        Self::number(Gaussian::real(value.into()))
    }

    pub fn of_monomial(monomial: Monomial) -> Self {
        Self::new(monomial, vec![Term::new(Gaussian::real(Ratio::ONE), 0)])
    }

    /// x.
    pub fn variable() -> Self {
        Self::real(1).raised(1)
    }

    pub fn parts(&self) -> impl ExactSizeIterator<Item = (&Monomial, &[Term])> + Clone {
        self.0
            .iter()
            .map(|(monomial, terms)| (monomial, &terms[..]))
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> + Clone {
        self.0.values().flatten()
    }

    /// Each atom, as often as it occurs.
    pub fn atoms(&self) -> impl Iterator<Item = usize> {
        self.0.keys().flatten().map(|factor| factor.0)
    }

    /// Whether it is zero by its form.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The highest power that is written, whose coefficient may yet have the value zero.
    pub fn degree(&self) -> usize {
        let highest = self.0.values().filter_map(|terms| terms.last());
        highest.map(|term| term.power).max().unwrap_or(0)
    }

    /// The lowest power that is written.
    pub fn lowest(&self) -> usize {
        self.0
            .values()
            .map(|terms| terms[0].power)
            .min()
            .unwrap_or(0)
    }

    /// Its terms, if it has no atom.
    pub fn as_rational(&self) -> Option<&[Term]> {
        match self.0.last_key_value() {
            None => Some(&[]),
            Some((monomial, terms)) => monomial.is_empty().then_some(terms),
        }
    }

    /// Its monomial and the number before that, if it is one constant term.
    pub fn as_term(&self) -> Option<(&Monomial, &Gaussian<Ratio>)> {
        match self.parts().next().filter(|_| self.0.len() == 1)? {
            (monomial, [Term { value, power: 0 }]) => Some((monomial, value)),
            _ => None,
        }
    }

    /// Its value, if it is a real fraction.
    pub fn as_fraction(&self) -> Option<Ratio> {
        match self.as_rational()? {
            [] => Some(Ratio::ZERO),
            [Term { value, power: 0 }] if value.is_real() => Some(value.re.clone()),
            _ => None,
        }
    }

    /// Each term changed or dropped by `change`, which must keep the powers in their order.
    pub fn map(&self, mut change: impl FnMut(&Monomial, &Term) -> Option<Term>) -> Self {
        let part = |(monomial, terms): (&Monomial, &[Term])| {
            let changed = terms.iter().filter_map(|term| change(monomial, term));
            let terms: Vec<_> = changed.filter(|term| !term.value.is_zero()).collect();
            (!terms.is_empty()).then(|| (monomial.clone(), terms))
        };
        Self(self.parts().filter_map(part).collect())
    }

    pub fn scaled(&self, factor: &Gaussian<Ratio>) -> Self {
        match factor.is_zero() {
            true => Self::default(),
            false => self.clone().times_term(&Term::new(factor.clone(), 0)),
        }
    }

    /// Times a term that is not zero.
    pub fn times_term(mut self, factor: &Term) -> Self {
        self.0
            .values_mut()
            .flatten()
            .for_each(|term| term.multiply(factor));
        self
    }

    /// Times above/below.
    pub fn share(&self, above: i64, below: usize) -> Self {
        self.scaled(&Gaussian::real(Ratio::from_parts(
            above.into(),
            below.into(),
        )))
    }

    pub fn negated(&self) -> Self {
        self.map(|_, term| Some(Term::new(-term.value.clone(), term.power)))
    }

    /// Times i.
    pub fn turned(&self) -> Self {
        self.scaled(&Gaussian::new(Ratio::ZERO, Ratio::ONE))
    }

    /// Times this power of x.
    pub fn raised(&self, by: usize) -> Self {
        self.map(|_, term| Some(Term::new(term.value.clone(), term.power + by)))
    }

    /// Whether it is a number times xⁿ times its own conjugate at 1/x, if every atom is real.
    pub fn is_self_inversive(&self) -> bool {
        let pairs = || {
            self.0
                .values()
                .flat_map(|terms| terms.iter().zip(terms.iter().rev()))
        };
        let (degree, first) = (self.degree(), pairs().next());
        first.is_some_and(|(a, b)| {
            pairs().all(|(c, d)| {
                c.power + d.power == degree
                    && &c.value * &b.value.conj() == &a.value * &d.value.conj()
            })
        })
    }

    /// Whether it is real at ix, or imaginary there, for every real x, if every atom is real.
    pub fn is_mirrored(&self) -> bool {
        [0, 1].into_iter().any(|parity| {
            self.terms()
                .all(|Term { value, power }| match power % 2 == parity {
                    true => value.im.is_zero(),
                    false => value.re.is_zero(),
                })
        })
    }

    /// The terms with these powers, divided by the first of them.
    pub fn slice(&self, powers: std::ops::RangeInclusive<usize>) -> Self {
        let part = |(monomial, terms): (&Monomial, &[Term])| {
            let from = terms.partition_point(|term| term.power < *powers.start());
            let to = terms.partition_point(|term| term.power <= *powers.end());
            let lowered = |t: &Term| Term::new(t.value.clone(), t.power - powers.start());
            (from < to).then(|| {
                (
                    monomial.clone(),
                    terms[from..to].iter().map(lowered).collect(),
                )
            })
        };
        Self(self.parts().filter_map(part).collect())
    }

    pub fn coefficient(&self, power: usize) -> Self {
        self.slice(power..=power)
    }

    /// Each coefficient that is not zero by its form, by its power.
    pub fn coefficients(&self) -> BTreeMap<usize, Self> {
        let mut all = BTreeMap::<usize, Self>::new();
        for (monomial, terms) in self.parts() {
            for Term { value, power } in terms {
                let constant = vec![Term::new(value.clone(), 0)];
                all.entry(*power)
                    .or_default()
                    .0
                    .insert(monomial.clone(), constant);
            }
        }
        all
    }

    /// The greatest k for which this is a power of x times a polynomial in xᵏ; 0 for one power.
    pub fn stride(&self) -> usize {
        let lowest = self.lowest();
        let gaps = self.terms().map(|term| (term.power - lowest) as u64);
        gaps.fold(0, int::gcd) as usize
    }

    pub fn plus(self, other: Self) -> Result<Self> {
        let mut sum = Sum::default();
        sum.push(self)?;
        sum.push(other)?;
        Ok(sum.finish())
    }

    pub fn minus(self, other: &Self) -> Result<Self> {
        self.plus(other.negated())
    }
}

/// A sum being gathered. Terms of one power are added once they have piled up.
#[derive(Default)]
pub struct Sum {
    /// The terms, and how many there were when they were last added up.
    parts: BTreeMap<Monomial, (Vec<Term>, usize)>,
    bytes: u64,
}

impl Sum {
    pub fn push(&mut self, form: Form) -> Result<()> {
        let bytes = |terms: &[Term]| terms.iter().map(Term::bytes).sum::<u64>();
        for (monomial, mut more) in form.0 {
            self.bytes += bytes(&more);
            let (terms, merged) = self.parts.entry(monomial).or_default();
            terms.append(&mut more);
            if terms.len() > 2 * *merged + 8 || self.bytes > limits::BYTES {
                self.bytes -= bytes(terms);
                merge(terms);
                self.bytes += bytes(terms);
                *merged = terms.len();
            }
        }
        match self.bytes > limits::BYTES {
            true => Err(limits::past_bytes("the exact form of the polynomial")),
            false => Ok(()),
        }
    }

    pub fn finish(self) -> Form {
        let merged = |(monomial, (mut terms, _)): (Monomial, (Vec<Term>, usize))| {
            merge(&mut terms);
            (!terms.is_empty()).then(|| (monomial, mem::take(&mut terms)))
        };
        Form(self.parts.into_iter().filter_map(merged).collect())
    }
}

fn merge(terms: &mut Vec<Term>) {
    terms.sort_by_key(|term| term.power);
    terms.dedup_by(|term, kept| {
        let same = term.power == kept.power;
        if same {
            kept.add(term);
        }
        same
    });
    terms.retain(|term| !term.value.is_zero());
}
