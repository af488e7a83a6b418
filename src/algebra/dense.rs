//! A polynomial as the list of its coefficients.

use crate::number::gaussian::Gaussian;
use crate::number::int::{Gcd, Int};

/// Coefficients from the lowest power up. The last is not zero, so the zero polynomial has none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly<T>(Vec<T>);

pub type IntPoly = Poly<Int>;
pub type GaussPoly = Poly<Gaussian<Int>>;

impl<T: Default + PartialEq> Poly<T> {
    /// From the lowest power up. Leading zeros are dropped.
    pub fn new(mut ascending: Vec<T>) -> Self {
        while ascending.pop_if(|c| *c == T::default()).is_some() {}
        Self(ascending)
    }

    /// The powers that occur, lowest first, with their coefficients.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &T)> {
        let zero = T::default();
        self.0.iter().enumerate().filter(move |(_, c)| **c != zero)
    }

    /// The greatest k for which this is a polynomial in zᵏ; 1 for a constant.
    pub fn stride(&self) -> usize {
        let mut stride = 0;
        for (power, _) in self.terms().skip_while(|(power, _)| *power == 0) {
            stride = power.gcd(stride);
            if stride == 1 {
                break;
            }
        }
        stride.max(1)
    }

    /// The g with self = g(zᵏ), for a divisor k of the [`stride`](Self::stride).
    pub fn deflated(self, k: usize) -> Self {
        match k {
            1 => self,
            _ => Self(self.0.into_iter().step_by(k).collect()),
        }
    }

    /// self(zᵏ), for k ≥ 1.
    pub fn inflated(self, k: usize) -> Self {
        if k == 1 {
            return self;
        }
        let mut spread = Vec::with_capacity(self.degree() * k + 1);
        for (power, c) in self.0.into_iter().enumerate() {
            spread.resize_with(power * k, T::default);
            spread.push(c);
        }
        Self(spread)
    }

    /// The k and g with self = zᵏ·g and g(0) ≠ 0; k is 0 for the zero polynomial.
    pub fn without_zero_roots(mut self) -> (usize, Self) {
        let zeros = self.terms().next().map_or(0, |(power, _)| power);
        self.0.drain(..zeros);
        (zeros, self)
    }
}

impl<T> Poly<T> {
    pub fn coefficients(&self) -> &[T] {
        &self.0
    }

    pub fn into_coefficients(self) -> Vec<T> {
        self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// 0 for the zero polynomial too.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The coefficient of the highest power. The polynomial must not be zero.
    pub fn leading(&self) -> &T {
        &self.0[self.degree()]
    }

    pub fn map<U: Default + PartialEq>(&self, f: impl FnMut(&T) -> U) -> Poly<U> {
        Poly::new(self.0.iter().map(f).collect())
    }
}

impl GaussPoly {
    pub fn is_real(&self) -> bool {
        self.0.iter().all(|c| c.im.is_zero())
    }

    /// The real parts of the coefficients.
    pub fn re(&self) -> IntPoly {
        self.map(|c| c.re.clone())
    }

    /// The imaginary parts of the coefficients.
    pub fn im(&self) -> IntPoly {
        self.map(|c| c.im.clone())
    }

    /// re + i·im.
    pub fn from_parts(re: IntPoly, im: IntPoly) -> Self {
        let mut joined = Self::from(re).0;
        joined.resize_with(joined.len().max(im.0.len()), Gaussian::default);
        for (c, im) in joined.iter_mut().zip(im.0) {
            c.im = im;
        }
        Self(joined)
    }
}

impl From<IntPoly> for GaussPoly {
    fn from(real: IntPoly) -> Self {
        Self(real.0.into_iter().map(Gaussian::real).collect())
    }
}
