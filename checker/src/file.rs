//! The file, which is not trusted: its form and its limits. `docs/certificates.md` describes both.

use std::num::{NonZeroU32, NonZeroU64};

use crate::arithmetic::{Gaussian, whole};
use crate::boxes::{Factor, Side, Span};
use crate::digits::{Accuracy, Decimal};
use crate::json::{entries, field, list, object, plain, string, tuple};
use crate::{Refusal::Malformed, Result, require};

/// The size of the largest file.
pub const MAX_BYTES: usize = 1 << 27;
/// The highest degree.
pub const MAX_DEGREE: usize = 20_000;

/// A file that has the form of a certificate and is within the limits. Nothing is proven yet.
pub struct Certificate {
    pub(crate) accuracy: Accuracy,
    /// The two parts, the multiplicity, and whether it is real.
    pub(crate) roots: Vec<(Decimal, Decimal, u64, bool)>,
    pub(crate) factors: Vec<Factor>,
    /// The index of a factor, and the two sides.
    pub(crate) boxes: Vec<(usize, Side, Side)>,
}

impl Certificate {
    /// Reads the bytes of a file.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let form = |holds, reason| require(holds, Malformed, reason);
        form(bytes.len() <= MAX_BYTES, "it is over 128 MiB")?;
        let text = str::from_utf8(bytes).or(Err(Malformed("it is not UTF-8".into())))?;
        let text = text.strip_prefix('\u{feff}').unwrap_or(text);
        let commas = text.matches(',').count();
        form(commas <= 500_000, "it has too many entries")?;
        // The time to read a number grows with the square of its length.
        let numbers = bytes.split(|byte| !byte.is_ascii_digit() && *byte != b'.');
        let squares: u64 = numbers.map(|number| (number.len() as u64).pow(2)).sum();
        form(squares <= 8_000_000_000_000, "its numbers are too long")?;

        let all = entries(text, '{', '}')?;
        let version = field(&all, "version").map(str::trim_ascii);
        form(version == Some("1"), "its `version` is missing or not 1")?;
        let name = field(&all, "places").map_or("digits", |_| "places");
        let names = ["version", name, "roots", "factors", "boxes"];
        let [_, count, roots, factors, boxes] = object(text, names)?;
        let accuracy = match name {
            "places" => Accuracy::Places(plain(count, name)?),
            _ => Accuracy::Digits(plain::<NonZeroU32>(count, name)?.get()),
        };
        let (roots, factors) = (list(roots, root)?, list(factors, factor)?);
        let (boxes, mut work) = (list(boxes, place)?, 0.0);
        form(boxes.len() <= MAX_DEGREE, "it has over 20,000 boxes")?;
        for (index, re, im) in &boxes {
            form(*index < factors.len(), "a box has no factor")?;
            let n = factors[*index].degree() as f64;
            work += work_on(re, n) + work_on(im, n);
        }
        form(work <= 2e13, "its boxes would take too long to check")?;
        Ok(Self {
            accuracy,
            roots,
            factors,
            boxes,
        })
    }

    /// Where its roots are rounded, and how many distinct roots it lists.
    pub fn claim(&self) -> (Accuracy, usize) {
        (self.accuracy, self.roots.len())
    }
}

fn root(text: &str) -> Result<(Decimal, Decimal, u64, bool)> {
    let [re, im, m, real] = object(text, ["re", "im", "multiplicity", "real"])?;
    let (re, im) = (Decimal::read(string(re)?)?, Decimal::read(string(im)?)?);
    Ok((re, im, plain(m, "multiplicity")?, plain(real, "real")?))
}

fn factor(text: &str) -> Result<Factor> {
    let [m, all] = object(text, ["multiplicity", "coefficients"])?;
    let all = list(all, |pair| {
        let [re, im] = tuple(pair)?;
        Ok(Gaussian(whole(string(re)?)?, whole(string(im)?)?))
    })?;
    let is_proper = all.len() > 1 && all[0].bits() > 0;
    let reason = "a factor is constant or starts with 0";
    require(is_proper, Malformed, reason)?;
    Ok(Factor {
        coefficients: all,
        multiplicity: plain::<NonZeroU32>(m, "multiplicity")?.get().into(),
        lines: Default::default(),
    })
}

fn place(text: &str) -> Result<(usize, Side, Side)> {
    let [index, re, im] = object(text, ["factor", "re", "im"])?;
    Ok((plain(index, "factor")?, side(re)?, side(im)?))
}

fn side(text: &str) -> Result<Side> {
    if let Ok(text) = string(text) {
        let x = Decimal::read(text)?;
        let is_short = x.2 == 0 || (&x.1 % 10u8).bits() > 0;
        require(is_short, Malformed, "an exact side has needless zeros")?;
        return Ok(Side::Exact(x));
    }
    let [c, r, e] = tuple(text)?;
    let (r, e): (NonZeroU64, _) = (plain(r, "a radius")?, plain(e, "an exponent")?);
    Ok(Side::Around(Span(whole(string(c)?)?, r.get(), e)))
}

/// An estimate of the work that a side causes in a factor of degree n.
fn work_on(side: &Side, n: f64) -> f64 {
    match side {
        Side::Around(Span(c, _, -7_000_000..=7_000_000)) => n * (c.bits() as f64 + 700.0).powf(1.5),
        // The factor along this line takes up to about so many bits.
        Side::Exact(x) if n * n * (x.1.bits() + 3 * x.2.unsigned_abs()) as f64 <= 4e9 => 0.0,
        _ => f64::INFINITY,
    }
}
