//! Reading polynomials and numbers as people type, paste and save them.
//!
//! [`Reader`] takes equations, quotients, named constants, calls from other programs, lists, tables,
//! series, matrices and MPSolve's `.pol` files, and [`Lines`] cuts a stream into a polynomial a line
//! for it. No number passes through `f64`. A text that has two readings is refused with both, or
//! gets a [note](Reading::notes) that says which was taken. [`GeneralReader`] takes the same with
//! irrational and measured coefficients.
//!
//! | Limit | |
//! |---|---|
//! | Degree | 1,000,000 |
//! | Order of a matrix | 1,000 |
//! | Exponent of a number or a power | 1,000,000 |
//! | Nesting of brackets, and of exponents | 200; a call counts as 3 |
//! | The text, and the expanded polynomial | 1 GiB each, the latter estimated before expanding |

mod text;

mod comments;
mod encoding;
mod long_list;
mod marks;
pub(crate) mod value;

mod list;
mod numeral;

mod grammar;

mod pol;
mod table;

mod layout;
mod reading;
mod settings;

mod claimed;
mod lines;
mod region;
mod task;

mod steps;

mod general_reader;
mod reader;

use std::str::FromStr;

use num_complex::Complex;
use num_rational::BigRational;

pub use claimed::roots;
pub use general_reader::GeneralReader;
pub use lines::{Line, Lines};
pub use reader::Reader;
pub use reading::Reading;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::general;
use crate::number::int;
use crate::polynomial::Polynomial;

/// Parses an expression or an equation in any one variable, such as `(z - 1)^3 (z + 2i)` or
/// `x³ = 18,1x + 34,8`. A quotient gives its numerator in lowest terms. A list does not state its
/// order, so it takes a [`Reader`].
///
/// It fails with [`Input`](crate::ErrorKind::Input) if the text is malformed or has two readings,
/// and with [`Limit`](crate::ErrorKind::Limit) if it is past a [limit](crate::input).
impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Reader::expression_only()
            .read(text)
            .map(Reading::into_polynomial)
    }
}

/// Parses an expression or an equation as [`Polynomial`] does, with coefficients of any kind, such as
/// `x^3 + pi x + 100` or `x^2 - 2.00±0.01`. It fails as [`GeneralReader`] does.
impl FromStr for general::Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let reading = Reader::expression_only().general().read(text);
        reading.map(Reading::into_polynomial)
    }
}

/// Reads one complex number exactly: `1.5`, `1+2i`, `(3-4j)`, or arithmetic such as `1/3 + 2^-60`.
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if the text is not one rational number, as with a decimal comma;
/// [`Limit`](crate::ErrorKind::Limit) if it is past a [limit](crate::input).
pub fn complex(text: &str) -> Result<Complex<BigRational>> {
    let control = Control::default();
    let mut parser = grammar::Parser::new(text, &control);
    let node = parser
        .constant(text, numeral::Style::ENTRY_WITHOUT_COMMAS)
        .map_err(|error| error.locate(text, 1))?;
    let value = value::rational(node, &control).map_err(|error| error.locate(text, 1))?;
    Ok(Complex::new(
        int::ratio_to_big(&value.re),
        int::ratio_to_big(&value.im),
    ))
}

/// Reads one real number exactly: `0.1` is one tenth.
///
/// ```
/// use num_rational::BigRational;
/// assert_eq!(rootwise::input::real("2.5e-1")?, BigRational::new(1.into(), 4.into()));
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`complex`], and [`Input`](crate::ErrorKind::Input) if the number is not real.
pub fn real(text: &str) -> Result<BigRational> {
    let Complex { re, im } = complex(text)?;
    if im != BigRational::default() {
        let cause = format!("{} is not real; give a real number", text::quote(text));
        return Err(Error::input(cause));
    }
    Ok(re)
}
