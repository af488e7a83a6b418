//! The forms in which the feature `serde` stores values.
//!
//! **These forms are stable**: what one release writes, every later release reads. Nothing is rounded
//! on the way, since a number that may be long is a string. Fields that are not known are passed over.
//!
//! | Type | Form, in JSON |
//! |---|---|
//! | [`Polynomial`] | `{"re": ["-2", "0", "1/3"], "im": []}`: the parts of the coefficients, the constant term first. `im` is empty if all are real, and otherwise as long as `re` |
//! | [`Decimal`](crate::Decimal) | `{"value": "1.250e-100", "exact": false}`, with the value as it displays. An exponent is at most 100,000,000 in size |
//! | [`Root`](crate::Root) | `re` and `im`, which are decimals; `multiplicity`; `nearest`, the two `f64`s as strings such as `"1.5e0"` and `"-inf"`; and `abs` and `arg`, which are decimals or `null` |
//! | [`Roots`](crate::Roots) | `{"roots": […], "method": "aberth", "places": null}` |
//! | [`Region`](crate::Region) | `"left-half-plane"`; `{"disc": {"centre": ["0", "1/2"], "radius": "1"}}`; `annulus` likewise, with `inner` and `outer` for the radius; or `{"box": {"re": ["-1", "1"], "im": ["0", "2"]}}` |
//! | [`Count`](crate::Count) | `{"inside": 2, "on": 2, "outside": 0, "repeated_on": false}`. The last says whether a root on the edge is repeated, for the stability |
//! | [`Method`], [`Basis`], [`Solver`], [`Family`] | The name that it displays as, such as `"aberth"` |
//!
//! A fraction is digits, with `-` before them if it is negative, and `/` and more digits after them
//! unless it is whole.
//!
//! Reading takes memory in proportion to what is read, and never panics. It refuses what the library
//! could not have made, such as roots that are out of order. It does not know the polynomial, so it
//! cannot tell whether stored roots are true.
//!
//! ```
//! let p: rootwise::Polynomial = "x^2/3 - 2".parse()?;
//! let json = serde_json::to_string(&p)?;
//! assert_eq!(json, r#"{"re":["-2","0","1/3"],"im":[]}"#);
//! assert_eq!(p, serde_json::from_str(&json)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

/// Stores a type as its `$Form`, which has the methods `of` and `checked`.
macro_rules! stored_as {
    ($Type:ty, $Form:ty) => {
        impl serde::Serialize for $Type {
            fn serialize<S: serde::Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                let form = <$Form>::of(self).map_err(serde::ser::Error::custom)?;
                serde::Serialize::serialize(&form, out)
            }
        }

        impl<'de> serde::Deserialize<'de> for $Type {
            fn deserialize<D: serde::Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                let form = <$Form as serde::Deserialize>::deserialize(source)?;
                form.checked().map_err(serde::de::Error::custom)
            }
        }
    };
}

mod count;
mod roots;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use crate::algebra::Poly;
use crate::check::Family;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::number::long;
use crate::small::Solver;
use crate::{Basis, Method, Polynomial};

/// Fails with the `rule` unless it holds.
fn require(holds: bool, rule: &str) -> Result<()> {
    holds.then_some(()).ok_or_else(|| Error::input(rule))
}

macro_rules! by_name {
    ($($Type:ty),*) => {$(
        impl Serialize for $Type {
            fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                out.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $Type {
            fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
                String::deserialize(source)?.parse().map_err(de::Error::custom)
            }
        }
    )*};
}

by_name!(Method, Basis, Solver, Family);

/// It has no exponent and no arithmetic, so its value is no larger than its text.
struct Fraction(Ratio);

impl Serialize for Fraction {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let (above, below) = (self.0.numerator(), self.0.denominator());
        match below.is_one() {
            true => out.collect_str(above),
            false => out.collect_str(&format_args!("{above}/{below}")),
        }
    }
}

impl<'de> Deserialize<'de> for Fraction {
    fn deserialize<D: Deserializer<'de>>(source: D) -> Result<Self, D::Error> {
        let whole = |text: &str| long::from_decimal(text.as_bytes()).filter(|_| !text.is_empty());
        let text = String::deserialize(source)?;
        let size = text.strip_prefix('-').unwrap_or(&text);
        let (above, below) = size.split_once('/').unwrap_or((size, "1"));
        match (whole(above), whole(below)) {
            (Some(above), Some(below)) if !below.is_zero() => {
                let above = if size.len() < text.len() {
                    -above
                } else {
                    above
                };
                Ok(Self(Ratio::from_parts_signed(above, below)))
            }
            _ => Err(de::Error::custom(
                "a fraction is written as -7 or 22/7, and its denominator is not zero",
            )),
        }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial", expecting = "a polynomial")]
struct PolynomialForm {
    re: Vec<Fraction>,
    im: Vec<Fraction>,
}

stored_as!(Polynomial, PolynomialForm);

impl PolynomialForm {
    fn of(polynomial: &Polynomial) -> Result<Self> {
        let all = polynomial.dense().coefficients();
        let complex = if polynomial.is_real() { &[] } else { all };
        Ok(Self {
            re: all.iter().map(|c| Fraction(c.re.clone())).collect(),
            im: complex.iter().map(|c| Fraction(c.im.clone())).collect(),
        })
    }

    fn checked(self) -> Result<Polynomial> {
        let fits = self.im.is_empty() || self.im.len() == self.re.len();
        require(fits, "`im` must be empty, or as long as `re`")?;
        let im = (self.im.into_iter().map(|part| part.0)).chain(std::iter::repeat(Ratio::ZERO));
        let all = self.re.into_iter().zip(im);
        let all = all.map(|(re, im)| Gaussian::new(re.0, im));
        Ok(Polynomial::new(Poly::new(all.collect())))
    }
}
