//! The operators, for every pairing of polynomials, references and numbers.

use std::borrow::Borrow;
use std::iter::{Product, Sum};
use std::mem;
use std::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use crate::algebra::Poly;
use crate::error::Result;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::polynomial::{Coefficient, Polynomial, coefficient};

/// Changes each coefficient of `a` by that of the same power in `b`.
fn merge(a: &mut Polynomial, b: &Polynomial, change: fn(&mut Ratio, &Ratio)) {
    let (mut own, b) = (mem::take(a).into_dense().into_coefficients(), b.dense());
    own.resize_with(own.len().max(b.coefficients().len()), Gaussian::default);
    for (power, c) in b.terms() {
        change(&mut own[power].re, &c.re);
        change(&mut own[power].im, &c.im);
    }
    *a = Polynomial::new(Poly::new(own));
}

#[track_caller]
fn within_limits(product: Result<Polynomial>) -> Polynomial {
    match product {
        Ok(product) => product,
        Err(error) => panic!("cannot multiply the polynomials: {error}"),
    }
}

impl AddAssign<&Polynomial> for Polynomial {
    fn add_assign(&mut self, other: &Self) {
        merge(self, other, |a, b| *a += b);
    }
}

impl SubAssign<&Polynomial> for Polynomial {
    fn sub_assign(&mut self, other: &Self) {
        merge(self, other, |a, b| *a -= b);
    }
}

/// # Panics
///
/// Where [`Polynomial::try_mul`] fails, as does every form of `*`.
impl MulAssign<&Polynomial> for Polynomial {
    #[track_caller]
    fn mul_assign(&mut self, other: &Self) {
        *self = within_limits(self.try_mul(other));
    }
}

/// The other forms of an operator, from the one above.
macro_rules! forms {
    ($Operator:ident $operator:ident, $Assign:ident $assign:ident) => {
        impl $Assign for Polynomial {
            #[track_caller]
            fn $assign(&mut self, other: Self) {
                self.$assign(&other);
            }
        }

        impl<T: Coefficient> $Assign<T> for Polynomial {
            #[track_caller]
            fn $assign(&mut self, other: T) {
                self.$assign(Self::new(Poly::new(vec![coefficient::exact_value(other)])));
            }
        }

        forms!($Operator $operator, $assign, [] Polynomial);
        forms!($Operator $operator, $assign, [] &Polynomial);
        forms!($Operator $operator, $assign, [T: Coefficient] T);
    };
    ($Operator:ident $operator:ident, $assign:ident, [$($bound:tt)*] $Other:ty) => {
        impl<$($bound)*> $Operator<$Other> for Polynomial {
            type Output = Polynomial;
            #[track_caller]
            fn $operator(mut self, other: $Other) -> Polynomial {
                self.$assign(other);
                self
            }
        }

        impl<$($bound)*> $Operator<$Other> for &Polynomial {
            type Output = Polynomial;
            #[track_caller]
            fn $operator(self, other: $Other) -> Polynomial {
                self.clone().$operator(other)
            }
        }
    };
}

forms!(Add add, AddAssign add_assign);
forms!(Sub sub, SubAssign sub_assign);
forms!(Mul mul, MulAssign mul_assign);

impl Neg for &Polynomial {
    type Output = Polynomial;
    fn neg(self) -> Polynomial {
        // A product keeps its factors, unless that bound on its size is past the limit.
        let kept = self
            .written()
            .map(|_| self.try_mul(&Polynomial::from_descending([-1])));
        match kept {
            Some(Ok(negated)) => negated,
            _ => Polynomial::new(self.dense().map(|c| -c.clone())),
        }
    }
}

impl Neg for Polynomial {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

impl<P: Borrow<Self>> Sum<P> for Polynomial {
    fn sum<I: Iterator<Item = P>>(terms: I) -> Self {
        terms.fold(Self::default(), |sum, term| sum + term.borrow())
    }
}

/// # Panics
///
/// If the product is past the limits of [`Polynomial::try_mul`].
impl<P: Borrow<Self>> Product<P> for Polynomial {
    fn product<I: Iterator<Item = P>>(factors: I) -> Self {
        within_limits(super::product(factors.map(|p| p.borrow().node()).collect()))
    }
}
