//! The types that a coefficient can be given in without loss.

use num_bigint::BigInt;
use num_complex::Complex;

use crate::error::{Error, Result};
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Ratio};

/// An exact number: a primitive integer, `BigInt`, a fraction of those such as `Rational64` or
/// `BigRational`, a `Complex` of one of those, or a reference to any of them. Other crates cannot
/// implement it.
#[diagnostic::on_unimplemented(
    note = "for floats, use `from_any_descending` or `from_any_ascending`"
)]
pub trait Coefficient: Sealed {}

impl<T: Sealed> Coefficient for T {}

/// A [`Coefficient`] or a float: `f32`, `f64`, a `Complex` of one, or a reference to any of them.
/// A float stands for its binary value, so `0.1` is not one tenth. Other crates cannot implement it.
pub trait AnyCoefficient: Number {}

impl<T: Number> AnyCoefficient for T {}

pub struct Exact(Gaussian<Ratio>);

pub trait Number {
    /// `None` for NaN, an infinity, or a fraction with the denominator zero.
    #[doc(hidden)]
    fn exact(&self) -> Option<Exact>;
}

impl<T: Number> Number for &T {
    fn exact(&self) -> Option<Exact> {
        T::exact(self)
    }
}

pub trait Sealed: Number {}

impl<T: Sealed> Sealed for &T {}

/// Its value. The error calls it by the `name`.
pub fn value(number: impl Number, name: impl FnOnce() -> String) -> Result<Gaussian<Ratio>> {
    let fault = "is NaN or infinite, or has the denominator zero";
    let exact = number.exact().map(|exact| exact.0);
    exact.ok_or_else(|| Error::input(format!("{} {fault}", name())))
}

/// The value of one that is not a float. It panics on a fraction with the denominator zero.
#[track_caller]
pub fn exact_value(number: impl Coefficient) -> Gaussian<Ratio> {
    (number.exact().expect("a fraction has the denominator zero")).0
}

macro_rules! numbers {
    ($($real:ty),* => $convert:expr) => {$(
        impl Number for $real {
            fn exact(&self) -> Option<Exact> {
                Some(Exact(Gaussian::real($convert(self)?)))
            }
        }

        impl Number for Complex<$real> {
            fn exact(&self) -> Option<Exact> {
                Some(Exact(Gaussian::new($convert(&self.re)?, $convert(&self.im)?)))
            }
        }
    )*};
}

/// Each kind of whole number, and the fractions of it.
macro_rules! wholes {
    ($($whole:ty),* => $convert:expr) => {$(
        numbers!($whole => |n| Some(Ratio::from($convert(n))));
        numbers!(num_rational::Ratio<$whole> => |r| fraction(r, $convert));
        impl Sealed for $whole {}
        impl Sealed for Complex<$whole> {}
        impl Sealed for num_rational::Ratio<$whole> {}
        impl Sealed for Complex<num_rational::Ratio<$whole>> {}
    )*};
}

wholes!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize => primitive);
wholes!(BigInt => int::from_big);
numbers!(f32, f64 => binary);

fn primitive(n: &(impl Into<Int> + Copy)) -> Int {
    (*n).into()
}

fn fraction<T>(r: &num_rational::Ratio<T>, whole: fn(&T) -> Int) -> Option<Ratio> {
    let denominator = whole(r.denom());
    (!denominator.is_zero()).then(|| Ratio::from_parts_signed(whole(r.numer()), denominator))
}

fn binary(x: &(impl Into<f64> + Copy)) -> Option<Ratio> {
    let x: f64 = (*x).into();
    x.is_finite().then(|| Dyadic::from_f64(x).to_ratio())
}
