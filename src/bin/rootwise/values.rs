//! The values of flags that have several parts: intervals, regions and bindings.

use std::error::Error;
use std::ops::{Bound, RangeInclusive};

use num_rational::BigRational;
use rootwise::{Region, input};

type Parsed<T> = Result<T, Box<dyn Error + Send + Sync>>;

fn range(low: &str, high: &str) -> Parsed<RangeInclusive<BigRational>> {
    let range = input::real(low)?..=input::real(high)?;
    if range.is_empty() {
        let (low, high) = (low.trim(), high.trim());
        return Err(
            format!("the ends are reversed; give the lower first, as in {high},{low}").into(),
        );
    }
    Ok(range)
}

/// The ends in `A,B` or `[A,B]`.
fn ends(text: &str) -> Parsed<[&str; 2]> {
    let bare = text.strip_prefix('[').and_then(|t| t.strip_suffix(']'));
    let items: Vec<&str> = bare.unwrap_or(text).split(',').collect();
    let wrong = |_| "give 2 numbers with commas between them, as in -1,2.5".into();
    items.try_into().map_err(wrong)
}

/// The lower end and the upper.
pub type Interval = (Bound<BigRational>, Bound<BigRational>);

/// Both ends are included, and `-inf` and `inf` stand for none.
pub fn interval(text: &str) -> Parsed<Interval> {
    let [low, high] = ends(text)?;
    let infinite_sign = |end: &str| {
        let size = end
            .trim()
            .trim_start_matches(['+', '-', '−'])
            .to_lowercase();
        ["inf", "infinity", "oo", "∞"]
            .contains(&&size[..])
            .then(|| !end.contains(['-', '−']))
    };
    let finite = |end| input::real(end).map(Bound::Included);
    Ok(match (infinite_sign(low), infinite_sign(high)) {
        (None, None) => {
            let (low, high) = range(low, high)?.into_inner();
            (Bound::Included(low), Bound::Included(high))
        }
        (None, Some(true)) => (finite(low)?, Bound::Unbounded),
        (Some(false), None) => (Bound::Unbounded, finite(high)?),
        (Some(false), Some(true)) => (Bound::Unbounded, Bound::Unbounded),
        _ => {
            return Err(
                "the ends are reversed; give the lower first, as in 0,inf or -inf,0".into(),
            );
        }
    })
}

/// The ends of a series' domain, in either order.
pub fn domain(text: &str) -> Parsed<[BigRational; 2]> {
    let [from, to] = ends(text)?.map(input::real);
    let ends = [from?, to?];
    if ends[0] == ends[1] {
        return Err("the ends of a domain must differ".into());
    }
    Ok(ends)
}

/// A share that is not negative, such as `0.02` or `2%`.
pub fn share(text: &str) -> Parsed<BigRational> {
    let share = match text.strip_suffix('%') {
        Some(percent) => input::real(percent)? / BigRational::from_integer(100.into()),
        None => input::real(text)?,
    };
    match share < BigRational::default() {
        true => Err("give a share that is not negative, such as 1e-6 or 2%".into()),
        false => Ok(share),
    }
}

/// `NAME=VALUE`.
pub fn binding(text: &str) -> Parsed<(String, String)> {
    match text.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() && !value.trim().is_empty() => {
            Ok((name.into(), value.into()))
        }
        _ => Err("write a name, `=` and its value, as in k=7/2".into()),
    }
}

/// A region, and whether it is one in which a stable system has its poles.
#[derive(Clone)]
pub struct NamedRegion {
    pub region: Region,
    pub tests_stability: bool,
}

pub const REGIONS: &str =
    "left-half-plane, unit-disc, disc:CENTRE,RADIUS, annulus:CENTRE,R1,R2 or box:X0,X1,Y0,Y1";

/// One of the [`REGIONS`].
pub fn region(text: &str) -> Parsed<NamedRegion> {
    Ok(NamedRegion {
        region: text.parse()?,
        tests_stability: !text.contains(':'),
    })
}
