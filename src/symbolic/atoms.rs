//! The atoms of one problem, and products of forms in them.

use std::collections::{BTreeMap, HashMap};

use super::form::{Form, Monomial, Sum};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Ratio};
use crate::polynomial::sparse::{self, Term};
use crate::sorting;

/// A product of two forms with more pairs of monomials than this is left to ball arithmetic, unless
/// its radicals are few enough to be decided exactly.
const MOST_PAIRS: usize = 256;

/// What an atom stands for. Each form in it is a constant, but for those of a product, and has only
/// earlier atoms. A power with a fractional exponent is the principal one.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A whole number above 1. Its exponents are between 0 and 1.
    Whole(Int),
    /// A constant that is not zero. Its exponents are below 1.
    Base(Form),
    Pi,
    Exp(Form),
    Log(Form),
    Sin(Form),
    Cos(Form),
    /// Of a real number.
    Atan(Form),
    /// Any number of modulus up to 1, real if the atom is. The number tells it from others.
    Noise(usize),
    /// A product of two polynomials. It is in no monomial itself.
    Product([Form; 2]),
    /// The coefficient of a power in such a product.
    Coefficient {
        product: usize,
        power: usize,
    },
}

#[derive(Clone)]
pub struct Atom {
    pub kind: Kind,
    /// Whether each power of it that can occur is real.
    pub is_real: bool,
    pub is_measured: bool,
    /// How many atoms lie one inside the other here.
    depth: usize,
}

impl Atom {
    /// Whether it is real and above zero, so that powers of its powers multiply their exponents.
    pub fn is_positive(&self) -> bool {
        use Kind::*;
        self.is_real && matches!(self.kind, Whole(_) | Base(_) | Pi | Exp(_))
    }
}

/// The atoms, by their numbers. Constants that are written alike are one atom.
#[derive(Clone, Default)]
pub struct Algebra {
    atoms: Vec<Atom>,
    numbers: HashMap<(Kind, bool), usize>,
    /// The most bits that it has taken to tell a constant from zero, or from a branch cut.
    pub(super) sharpness: i64,
}

impl Algebra {
    pub(super) fn atom(&self, number: usize) -> &Atom {
        &self.atoms[number]
    }

    /// The number of the atom of this kind, which is added if it is new.
    pub(super) fn intern(&mut self, kind: Kind, is_real: bool) -> Result<usize> {
        use Kind::*;
        let key = (kind, is_real);
        if let Some(&number) = self.numbers.get(&key) {
            return Ok(number);
        }
        let inner: Vec<usize> = match &key.0 {
            Whole(_) | Pi | Noise(_) => Vec::new(),
            Base(f) | Exp(f) | Log(f) | Sin(f) | Cos(f) | Atan(f) => f.atoms().collect(),
            Product([a, b]) => a.atoms().chain(b.atoms()).collect(),
            Coefficient { product, .. } => vec![*product],
        };
        let inner = || inner.iter().map(|&number| self.atom(number));
        let depth = inner().map(|atom| atom.depth + 1).max().unwrap_or(0);
        if depth > limits::NESTING {
            return Err(limits::past_nesting());
        }
        self.atoms.push(Atom {
            is_measured: matches!(key.0, Noise(_)) || inner().any(|atom| atom.is_measured),
            kind: key.0.clone(),
            is_real,
            depth,
        });
        self.numbers.insert(key, self.atoms.len() - 1);
        Ok(self.atoms.len() - 1)
    }

    /// The atom of this kind, as a form. It must not be a radical.
    pub(super) fn symbol(&mut self, kind: Kind, is_real: bool) -> Result<Form> {
        Ok(Form::of_monomial(vec![(
            self.intern(kind, is_real)?,
            Ratio::ONE,
        )]))
    }

    pub fn pi(&mut self) -> Result<Form> {
        self.symbol(Kind::Pi, true)
    }

    /// A new unknown number of modulus up to 1.
    pub fn noise(&mut self, is_real: bool) -> Result<Form> {
        self.symbol(Kind::Noise(self.atoms.len()), is_real)
    }

    /// Whether the form shows that every coefficient is real.
    pub fn is_real(&self, form: &Form) -> bool {
        self.has_real_atoms(form) && form.terms().all(|term| term.value.is_real())
    }

    pub fn has_real_atoms(&self, form: &Form) -> bool {
        form.atoms().all(|number| self.atom(number).is_real)
    }

    pub fn is_measured(&self, form: &Form) -> bool {
        form.atoms().any(|number| self.atom(number).is_measured)
    }

    /// The product, multiplied out.
    pub fn product(&self, a: &Form, b: &Form, control: &Control) -> Result<Form> {
        if a.degree() + b.degree() > limits::DEGREE {
            return Err(limits::past_degree());
        }
        for (form, other) in [(a, b), (b, a)] {
            if let Some([term]) = other.as_rational() {
                return control.check().map(|()| form.clone().times_term(term));
            }
        }
        // The sums of the terms that owe a factor to each of some bases.
        let mut sums = BTreeMap::<Vec<usize>, Sum>::new();
        for (first, some) in a.parts() {
            for (second, others) in b.parts() {
                control.check()?;
                let (monomial, whole, owed) = self.joined(first, second);
                let whole = (!whole.is_one()).then(|| Term::new(Gaussian::real(whole.into()), 0));
                let factors = [some.to_vec(), others.to_vec()].into_iter();
                let factors = factors.chain(whole.map(|whole| vec![whole]));
                let terms = sparse::product(factors.map(Ok), control)?;
                sums.entry(owed)
                    .or_default()
                    .push(Form::new(monomial, terms))?;
            }
        }
        let mut all = Sum::default();
        for (owed, sum) in sums {
            let mut form = sum.finish();
            // A base has only earlier atoms, so this comes to an end.
            for number in owed {
                if let Kind::Base(base) = &self.atom(number).kind {
                    form = self.product(&form, base, control)?;
                }
            }
            all.push(form)?;
        }
        Ok(all.finish())
    }

    /// The product of two monomials, as one times a whole number and times some bases.
    fn joined(&self, a: &Monomial, b: &Monomial) -> (Monomial, Int, Vec<usize>) {
        let (mut all, mut whole, mut owed) = ([&a[..], b].concat(), Int::ONE, Vec::new());
        sorting::by_key(&mut all, |factor| factor.0);
        all.dedup_by(|(number, more), (kept, exponent)| {
            if number != kept {
                return false;
            }
            *exponent += &*more;
            match &self.atom(*number).kind {
                _ if *exponent < Ratio::ONE => return true,
                Kind::Whole(n) => whole *= n,
                Kind::Base(_) => owed.push(*number),
                _ => return true,
            }
            *exponent -= Ratio::ONE;
            true
        });
        all.retain(|(_, exponent)| !exponent.is_zero());
        (all, whole, owed)
    }

    /// The product. If it would have many monomials, each of its coefficients becomes an atom.
    pub fn times(&mut self, a: &Form, b: &Form, control: &Control) -> Result<Form> {
        let counts = [a, b].map(|form| form.parts().len());
        let is_small = counts.contains(&1) || counts[0] * counts[1] <= MOST_PAIRS;
        if is_small || self.field_degree([a, b]).is_some() {
            return self.product(a, b, control);
        }
        let is_real = self.is_real(a) && self.is_real(b);
        let product = self.intern(Kind::Product([a.clone(), b.clone()]), is_real)?;
        let stride = int::gcd(a.stride() as u64, b.stride() as u64).max(1) as usize;
        let mut sum = Sum::default();
        for power in (a.lowest() + b.lowest()..=a.degree() + b.degree()).step_by(stride) {
            let coefficient = self.symbol(Kind::Coefficient { product, power }, is_real)?;
            sum.push(coefficient.raised(power))?;
        }
        Ok(sum.finish())
    }

    /// A whole power that is not negative.
    pub fn raised(&mut self, base: &Form, exponent: usize, control: &Control) -> Result<Form> {
        let Some(top) = exponent.checked_ilog2() else {
            return Ok(Form::real(1));
        };
        if let Some(terms) = base.as_rational() {
            return sparse::power(terms.to_vec(), exponent as i64, control).map(Form::rational);
        }
        let mut power = base.clone();
        for bit in (0..top).rev() {
            power = self.times(&power, &power, control)?;
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, base, control)?;
            }
        }
        Ok(power)
    }
}
