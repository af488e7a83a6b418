//! The JSON file, which is not trusted: its form and its limits. See `docs/certificates.md`.

use std::cell::OnceCell;
use std::num::{NonZeroU32, NonZeroU64};

use num_bigint::BigInt;
use serde::Deserialize;

use crate::Refusal::{Malformed, NotProven};
use crate::arithmetic::{Gaussian, whole};
use crate::digits::Decimal;
use crate::{Result, require};

/// The size of the largest file.
pub const MAX_BYTES: usize = 1 << 27;
/// The highest degree.
pub const MAX_DEGREE: usize = 20_000;

/// Where the parts of the roots are rounded.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Accuracy {
    /// After so many significant digits.
    Digits(u32),
    /// After so many decimal places.
    Places(u32),
}

/// A file that has the form of a certificate and is within the limits. Nothing is proven yet.
pub struct Certificate(pub(crate) File, pub(crate) Accuracy);

#[derive(Deserialize)]
struct Head {
    version: u64,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct File {
    #[serde(rename = "version")]
    _version: u64,
    digits: Option<NonZeroU32>,
    places: Option<u32>,
    pub roots: Vec<Root>,
    pub factors: Vec<Factor>,
    pub boxes: Vec<Place>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Root {
    pub re: Decimal,
    pub im: Decimal,
    pub multiplicity: u64,
    pub real: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Factor {
    pub multiplicity: NonZeroU32,
    pub coefficients: Vec<Gaussian>,
    /// The factor along the vertical and the horizontal line through the mean of its roots.
    #[serde(skip)]
    pub lines: [OnceCell<Result<Vec<Gaussian>>>; 2],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Place {
    pub factor: usize,
    pub re: Side,
    pub im: Side,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a side of a box is no number or span")]
pub enum Side {
    Exact(Decimal),
    Around(Span),
}

/// A centre, a radius and an exponent: the numbers (centre ± radius) · 2^exponent, and those between.
#[derive(Deserialize)]
pub struct Span(
    #[serde(deserialize_with = "whole")] pub BigInt,
    pub NonZeroU64,
    pub i32,
);

impl Certificate {
    /// Reads the bytes of a file.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let form = |holds, reason| require(holds, Malformed, reason);
        form(bytes.len() <= MAX_BYTES, "it is over 128 MiB")?;
        // The time to read a number grows with the square of its length, which an escape would hide.
        form(!bytes.contains(&b'\\'), "it has a backslash")?;
        let numbers = bytes.split(|byte| !byte.is_ascii_digit() && *byte != b'.');
        let squares: u64 = numbers.map(|number| (number.len() as u64).pow(2)).sum();
        form(squares <= 8_000_000_000_000, "its numbers are too long")?;
        let count = |marks: &[u8]| bytes.iter().filter(|byte| marks.contains(byte)).count();
        form(count(b",[{") <= 1_000_000, "it has too many entries")?;
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let malformed = |error: serde_json::Error| Malformed(error.to_string());
        let Head { version } = serde_json::from_slice(bytes).map_err(malformed)?;
        form(version == 1, "only version 1 is known")?;
        let file: File = serde_json::from_slice(bytes).map_err(malformed)?;
        // serde would take a list in place of an object, and null in place of a missing field.
        let objects = 1 + file.roots.len() + file.factors.len() + file.boxes.len();
        form(count(b"{") == objects, "a list stands for an object")?;
        form(!bytes.windows(4).any(|w| w == b"null"), "it has a null")?;
        let accuracy = match (file.digits, file.places) {
            (Some(digits), None) => Accuracy::Digits(digits.get()),
            (None, Some(places)) => Accuracy::Places(places),
            _ => return Err(Malformed("it needs either `digits` or `places`".into())),
        };
        let is_proper = |g: &Factor| g.coefficients.len() > 1 && g.coefficients[0].bits() > 0;
        let are_proper = file.factors.iter().all(is_proper);
        form(are_proper, "a factor is constant or starts with zero")?;
        form(file.boxes.len() <= MAX_DEGREE, "it has over 20,000 boxes")?;
        let mut work = 0.0;
        for place in &file.boxes {
            let n = file.factors.get(place.factor).map(Factor::degree);
            let n = n.ok_or(NotProven("a box has no factor".into()))? as f64;
            let is_padded = place.re.is_padded() || place.im.is_padded();
            form(!is_padded, "an exact side has needless zeros")?;
            work += place.re.work(n) + place.im.work(n);
        }
        form(work <= 2e13, "its boxes would take too long to check")?;
        Ok(Self(file, accuracy))
    }

    /// Where its roots are rounded, and how many distinct roots it lists.
    pub fn claim(&self) -> (Accuracy, usize) {
        (self.1, self.0.roots.len())
    }
}

impl Factor {
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }
}

impl Side {
    fn is_padded(&self) -> bool {
        matches!(self, Self::Exact(Decimal(_, m, e)) if *e != 0 && (m % 10u8).bits() == 0)
    }

    /// An estimate of the work that it causes in a factor of degree n.
    fn work(&self, n: f64) -> f64 {
        match self {
            Self::Around(Span(_, _, e)) if e.unsigned_abs() > 7_000_000 => f64::INFINITY,
            Self::Around(Span(centre, ..)) => n * (centre.bits() as f64 + 700.0).powf(1.5),
            // The factor along this line takes up to about so many bits.
            Self::Exact(x) if n * n * (x.1.bits() + 3 * x.2.unsigned_abs()) as f64 > 4e9 => {
                f64::INFINITY
            }
            Self::Exact(_) => 0.0,
        }
    }
}
