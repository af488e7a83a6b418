//! Complex numbers over any exact ring: Gaussian integers, rationals and dyadics.

use std::ops::{Add, Mul, Neg, Sub};

/// re + i·im.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gaussian<T> {
    pub re: T,
    pub im: T,
}

impl<T> Gaussian<T> {
    pub const fn new(re: T, im: T) -> Self {
        Self { re, im }
    }

    pub fn map<U>(&self, f: impl Fn(&T) -> U) -> Gaussian<U> {
        Gaussian::new(f(&self.re), f(&self.im))
    }
}

impl<T: Default + PartialEq> Gaussian<T> {
    pub fn real(re: T) -> Self {
        Self::new(re, T::default())
    }

    pub fn is_real(&self) -> bool {
        self.im == T::default()
    }

    pub fn is_zero(&self) -> bool {
        self.re == T::default() && self.is_real()
    }
}

impl<T: Clone + Neg<Output = T>> Gaussian<T> {
    pub fn conj(&self) -> Self {
        Self::new(self.re.clone(), -self.im.clone())
    }
}

impl<T: Neg<Output = T>> Neg for Gaussian<T> {
    type Output = Self;
    fn neg(self) -> Self {
        Self::new(-self.re, -self.im)
    }
}

/// The operators are written for each ring, because a bound on `&T` sends inference into a loop.
macro_rules! operators {
    ($($ring:ty),*) => {$(
        impl Gaussian<$ring> {
            /// re² + im².
            pub fn norm(&self) -> $ring {
                &self.re * &self.re + &self.im * &self.im
            }
        }

        impl Add for &Gaussian<$ring> {
            type Output = Gaussian<$ring>;
            fn add(self, other: Self) -> Self::Output {
                Gaussian::new(&self.re + &other.re, &self.im + &other.im)
            }
        }

        impl Sub for &Gaussian<$ring> {
            type Output = Gaussian<$ring>;
            fn sub(self, other: Self) -> Self::Output {
                Gaussian::new(&self.re - &other.re, &self.im - &other.im)
            }
        }

        impl Mul for &Gaussian<$ring> {
            type Output = Gaussian<$ring>;
            fn mul(self, other: Self) -> Self::Output {
                if other.im.is_zero() {
                    return Gaussian::new(&self.re * &other.re, &self.im * &other.re);
                }
                Gaussian::new(
                    &self.re * &other.re - &self.im * &other.im,
                    &self.re * &other.im + &self.im * &other.re,
                )
            }
        }
    )*};
}

operators!(super::int::Int, super::int::Ratio, super::dyadic::Dyadic);
