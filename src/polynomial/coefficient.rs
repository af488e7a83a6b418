//! The types that a coefficient can be given in without loss.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;

use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Ratio};

/// An exact number: a primitive integer, `BigInt`, `BigRational`, a `Complex` of one of those, or a
/// reference to any of them. Other crates cannot implement it.
#[diagnostic::on_unimplemented(
    note = "for `f64` and `Complex64`, use `try_from_descending` or `try_from_ascending`"
)]
pub trait Coefficient: Sealed {}

impl<T: Sealed> Coefficient for T {}

pub struct Exact(pub(super) Gaussian<Ratio>);

pub trait Sealed {
    #[doc(hidden)]
    fn exact(&self) -> Exact;
}

impl<T: Sealed> Sealed for &T {
    fn exact(&self) -> Exact {
        T::exact(self)
    }
}

macro_rules! exact {
    ($($real:ty),* => $convert:expr) => {$(
        impl Sealed for $real {
            fn exact(&self) -> Exact {
                Exact(Gaussian::real($convert(self)))
            }
        }

        impl Sealed for Complex<$real> {
            fn exact(&self) -> Exact {
                Exact(Gaussian::new($convert(&self.re), $convert(&self.im)))
            }
        }
    )*};
}

exact!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize => primitive);
exact!(BigInt => |n| Ratio::from(int::from_big(n)));
exact!(BigRational => fraction);

fn primitive(n: &(impl Into<Int> + Copy)) -> Ratio {
    Ratio::from((*n).into())
}

fn fraction(r: &BigRational) -> Ratio {
    Ratio::from_parts_signed(int::from_big(r.numer()), int::from_big(r.denom()))
}
