//! Products and powers of sums, over the integers with one denominator.

use std::collections::BTreeMap;

use super::Term;
use crate::algebra::{GaussPoly, Poly};
use crate::control::Control;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Nat, Ratio, gcd};
use crate::polynomial::denominator;

/// With no more terms than this in a factor, multiplying term by term is the quickest.
const FEW_TERMS: usize = 8;

/// A non-zero polynomial: its non-zero terms by rising power, over a denominator.
#[derive(Clone)]
pub struct Scaled {
    terms: Vec<(usize, Gaussian<Int>)>,
    denominator: Nat,
}

impl Scaled {
    pub fn new(terms: &[Term], control: &Control) -> Result<Self> {
        if terms
            .iter()
            .all(|t| t.value.re.is_int() && t.value.im.is_int())
        {
            let whole = |t: &Term| (t.power, t.value.map(|part| part.numerator().clone()));
            let (terms, denominator) = (terms.iter().map(whole).collect(), Nat::ONE);
            return Ok(Self { terms, denominator });
        }
        let (values, denominator) = denominator::clear(terms.iter().map(|t| &t.value), control)?;
        let terms = terms.iter().map(|t| t.power).zip(values).collect();
        Ok(Self { terms, denominator })
    }

    pub fn into_terms(self, control: &Control) -> Result<Vec<Term>> {
        let reduce = |n: Int| match self.denominator.is_one() {
            true => Ratio::from(n),
            false => Ratio::from_parts(n, self.denominator.clone()),
        };
        let term = |(power, c): (usize, Gaussian<Int>)| {
            control.check()?;
            Ok(Term::new(Gaussian::new(reduce(c.re), reduce(c.im)), power))
        };
        self.terms.into_iter().map(term).collect()
    }

    fn low(&self) -> usize {
        self.terms[0].0
    }

    fn span(&self) -> usize {
        self.terms[self.terms.len() - 1].0 - self.low()
    }

    /// The largest s for which this is a power of x times a polynomial in xˢ; 0 for one term.
    fn stride(&self) -> u64 {
        let gaps = self.terms.iter().map(|t| (t.0 - self.low()) as u64);
        gaps.fold(0, gcd)
    }

    /// The polynomial g with this numerator equal to xˡᵒʷ·g(xˢᵗʳⁱᵈᵉ).
    fn dense(&self, stride: usize) -> GaussPoly {
        let mut dense = vec![Gaussian::default(); self.span() / stride + 1];
        for (power, value) in &self.terms {
            dense[(power - self.low()) / stride] = value.clone();
        }
        Poly::new(dense)
    }

    fn from_dense(dense: Vec<Gaussian<Int>>, low: usize, stride: usize, denominator: Nat) -> Self {
        let terms = (low..).step_by(stride).zip(dense);
        let terms = terms.filter(|(_, value)| !value.is_zero()).collect();
        Self { terms, denominator }
    }

    pub fn times(&self, other: &Self, control: &Control) -> Result<Self> {
        control.check()?;
        let denominator = &self.denominator * &other.denominator;
        let stride = gcd(self.stride(), other.stride()).max(1) as usize;
        let slots = (self.span() + other.span()) / stride + 1;
        if self.terms.len().saturating_mul(other.terms.len()) > FEW_TERMS * slots {
            let dense = self
                .dense(stride)
                .product(&other.dense(stride), control)?
                .into_coefficients();
            let low = self.low() + other.low();
            return Ok(Self::from_dense(dense, low, stride, denominator));
        }
        let mut sums = BTreeMap::<usize, Gaussian<Int>>::new();
        for (j, a) in &self.terms {
            control.check()?;
            for (k, b) in &other.terms {
                accumulate(sums.entry(j + k).or_default(), a * b);
            }
        }
        let terms = sums.into_iter().filter(|(_, c)| !c.is_zero()).collect();
        Ok(Self { terms, denominator })
    }

    /// The power, for an exponent of at least 1.
    pub fn pow(&self, exponent: usize, control: &Control) -> Result<Self> {
        let bits = |(_, c): &(usize, Gaussian<Int>)| int::bits(&c.re) + int::bits(&c.im);
        let words: i64 = self.terms.iter().map(|t| bits(t) / 64 + 1).sum();
        if self.terms.len() > 1 && words <= 64 && exponent > FEW_TERMS {
            return self.pow_by_recurrence(exponent, control);
        }
        let mut power = self.clone();
        for bit in (0..exponent.ilog2()).rev() {
            power = power.times(&power, control)?;
            if exponent >> bit & 1 == 1 {
                power = power.times(self, control)?;
            }
        }
        Ok(power)
    }

    /// J. C. P. Miller's recurrence, which for a short f takes time linear in the size of g = fⁿ.
    /// Comparing coefficients in f·g′ = n·f′·g gives k·f₀·gₖ = Σⱼ ((n + 1)·j − k)·fⱼ·gₖ₋ⱼ.
    fn pow_by_recurrence(&self, n: usize, control: &Control) -> Result<Self> {
        let stride = self.stride() as usize;
        let lowest = Self {
            terms: self.terms[..1].to_vec(),
            denominator: self.denominator.clone(),
        };
        let Self { terms, denominator } = lowest.pow(n, control)?;
        let mut g: Vec<_> = terms.into_iter().map(|(_, value)| value).collect();
        // Dividing by a complex f₀ is multiplying by its conjugate and dividing by its norm.
        let f0 = &self.terms[0].1;
        let (turn, divisor) = match f0.im.is_zero() {
            true => (Gaussian::real(Int::ONE), f0.re.clone()),
            false => (f0.conj(), f0.norm()),
        };
        let rest = self.terms[1..].iter();
        let f: Vec<_> = rest
            .map(|(p, c)| ((p - self.low()) / stride, c * &turn))
            .collect();
        for k in 1..=self.span() / stride * n {
            control.check()?;
            let mut sum = Gaussian::default();
            for (j, fj) in f.iter().take_while(|(j, _)| *j <= k) {
                let weight = Int::from(((n + 1) * j) as i64 - k as i64);
                accumulate(&mut sum, &g[k - j] * &fj.map(|part| part * &weight));
            }
            let divisor = &divisor * k;
            g.push(sum.map(|part| part / &divisor));
        }
        Ok(Self::from_dense(g, self.low() * n, stride, denominator))
    }
}

fn accumulate(sum: &mut Gaussian<Int>, more: Gaussian<Int>) {
    sum.re += more.re;
    sum.im += more.im;
}
