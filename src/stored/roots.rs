//! The stored forms of decimals and roots.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::require;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::decimal::Accuracy;
use crate::root::Polar;
use crate::{Decimal, Method, Root, Roots};

#[derive(Serialize, Deserialize)]
#[serde(rename = "Decimal", expecting = "a decimal")]
struct DecimalForm {
    value: String,
    exact: bool,
}

stored_as!(Decimal, DecimalForm);

impl DecimalForm {
    /// It fails rather than write what would not read back.
    fn of(decimal: &Decimal) -> Result<Self> {
        let (value, exact) = (decimal.to_string(), decimal.is_exact());
        let form = Self { value, exact };
        require(
            form.checked()? == *decimal,
            "this decimal has no stored form",
        )?;
        Ok(form)
    }

    fn checked(&self) -> Result<Decimal> {
        Decimal::displayed_as(&self.value, self.exact).ok_or_else(|| {
            Error::input(
                "a decimal is written as it displays, as in -3.7 or 1.250e-100, with an exponent \
                 of at most 100,000,000",
            )
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Root", expecting = "a root")]
struct RootForm {
    re: Decimal,
    im: Decimal,
    multiplicity: usize,
    nearest: [String; 2],
    abs: Option<Decimal>,
    arg: Option<Decimal>,
}

stored_as!(Root, RootForm);

impl RootForm {
    fn of(root: &Root) -> Result<Self> {
        Ok(Self {
            re: root.re.clone(),
            im: root.im.clone(),
            multiplicity: root.multiplicity,
            nearest: [root.nearest.re, root.nearest.im].map(|part| format!("{part:e}")),
            abs: root.abs().cloned(),
            arg: root.arg().cloned(),
        })
    }

    fn checked(self) -> Result<Root> {
        let Self {
            re,
            im,
            multiplicity,
            nearest,
            abs,
            arg,
        } = self;
        let is_possible = (1..=limits::DEGREE).contains(&multiplicity);
        require(is_possible, "a multiplicity is from 1 to 1,000,000")?;
        let float = |text: &str, part| {
            let float = text.parse().ok().filter(|&x| may_be_nearest(x, part));
            float.ok_or_else(|| Error::input("`nearest` does not agree with the digits"))
        };
        let nearest = Complex64::new(float(&nearest[0], &re)?, float(&nearest[1], &im)?);
        require(
            abs.is_some() == arg.is_some(),
            "`abs` and `arg` come together",
        )?;
        let polar = abs.map(|abs| Box::new(Polar { abs, arg }));
        let root = Root {
            re,
            im,
            nearest,
            multiplicity,
            polar,
        };
        let is_polar = root.abs().is_none_or(|abs| abs.signum() >= 0)
            && root.arg().is_none_or(|arg| arg.to_f64().abs() <= 4.0);
        require(is_polar, "`abs` is negative, or `arg` is no angle")?;
        Ok(root)
    }
}

/// Whether `x` is the nearest `f64` to a number that `part` may stand for, as far as its first 30
/// digits tell. Rounding keeps the order, so `x` is between the roundings of the ends.
fn may_be_nearest(x: f64, part: &Decimal) -> bool {
    if part.is_exact() {
        return x == part.to_f64();
    }
    let (lead, digits) = part.leading();
    let first = &digits[..digits.len().min(30)];
    let tenths = (first.bytes()).fold(0, |sum, digit| 10 * (sum + i128::from(digit - b'0')));
    let above = if first.len() < digits.len() { 10 } else { 5 };
    let end = |offset: i128| format!("{}e{}", tenths + offset, lead - first.len() as i64).parse();
    let size = if part.signum() < 0 { -x } else { x };
    matches!((end(-5), end(above)), (Ok(low), Ok(high)) if (low..=high).contains(&size))
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Roots", expecting = "a list of roots with its method")]
struct RootsForm {
    roots: Vec<Root>,
    method: Method,
    places: Option<usize>,
}

stored_as!(Roots, RootsForm);

impl RootsForm {
    fn of(roots: &Roots) -> Result<Self> {
        Ok(Self {
            roots: roots.to_vec(),
            method: roots.method(),
            places: roots.places(),
        })
    }

    fn checked(self) -> Result<Roots> {
        let Self {
            roots,
            method,
            places,
        } = self;
        require(method != Method::Auto, "roots are never found by `auto`")?;
        let degree: u64 = roots.iter().map(|root| root.multiplicity as u64).sum();
        if degree > limits::DEGREE as u64 {
            return Err(limits::past_degree());
        }
        let is_sorted = roots.is_sorted_by(|a, b| a.order(b).is_le());
        require(is_sorted, "the roots are out of order")?;
        // An exact part may have fewer digits than the rest, and only it may be zero to so many digits.
        let parts = || roots.iter().flat_map(|root| [&root.re, &root.im]);
        let longest = parts().map(|part| part.leading().1.len()).max();
        let accuracy = places.map_or(Accuracy::Digits(longest.unwrap_or(1)), Accuracy::Places);
        let fits = |part: &Decimal| {
            let (lead, digits) = part.leading();
            let has = match accuracy {
                Accuracy::Digits(_) => digits.len() as i64,
                Accuracy::Places(_) => digits.len() as i64 - lead - 1,
            };
            let asked = accuracy.count() as i64;
            let is_zero = places.is_none() && digits.is_empty();
            has == asked && !is_zero || has <= asked && part.is_exact()
        };
        let is_even = accuracy.count() <= limits::DIGITS && parts().all(fits);
        require(
            is_even,
            "the roots are not all rounded to the same digits or places",
        )?;
        Ok(Roots::new(roots, method, accuracy))
    }
}
