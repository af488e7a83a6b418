//! A polynomial as the list of its coefficients.

use crate::number::gaussian::Gaussian;
use crate::number::int::Int;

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
}

impl GaussPoly {
    pub fn is_real(&self) -> bool {
        self.0.iter().all(|c| c.im.is_zero())
    }
}
