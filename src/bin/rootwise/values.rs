//! The values of flags that hold several numbers: intervals and regions.

use std::error::Error;
use std::ops::RangeInclusive;

use num_rational::BigRational;
use rootwise::{Region, input};

type Parsed<T> = Result<T, Box<dyn Error + Send + Sync>>;

/// The `N` items of `text`, which should look like `form`.
fn items<'a, const N: usize>(text: &'a str, form: &str) -> Parsed<[&'a str; N]> {
    let items: Vec<&str> = text.split(',').collect();
    let wrong = |_| format!("give {N} numbers with commas between them, as in {form}").into();
    items.try_into().map_err(wrong)
}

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

/// `A,B` or `[A,B]`.
pub fn interval(text: &str) -> Parsed<RangeInclusive<BigRational>> {
    let bare = text.strip_prefix('[').and_then(|t| t.strip_suffix(']'));
    let [low, high] = items(bare.unwrap_or(text), "-1,2.5")?;
    range(low, high)
}

/// A region, and whether it is one in which a stable system has its poles.
#[derive(Clone)]
pub struct NamedRegion {
    pub region: Region,
    pub tests_stability: bool,
}

/// `left-half-plane`, `unit-disc`, `disc:CENTRE,RADIUS` or `box:X0,X1,Y0,Y1`.
pub fn region(text: &str) -> Parsed<NamedRegion> {
    let region = match text.split_once(':') {
        None if text == "left-half-plane" => Region::left_half_plane(),
        None if text == "unit-disc" => Region::unit_disc(),
        Some(("disc", numbers)) => {
            let [centre, radius] = items(numbers, "disc:1+2i,0.5")?;
            Region::disc(input::complex(centre)?, input::real(radius)?)?
        }
        Some(("box", numbers)) => {
            let [x0, x1, y0, y1] = items(numbers, "box:-1,1,0,2.5")?;
            Region::rectangle(range(x0, x1)?, range(y0, y1)?)?
        }
        _ => {
            let forms = "give left-half-plane, unit-disc, disc:CENTRE,RADIUS or box:X0,X1,Y0,Y1";
            return Err(forms.into());
        }
    };
    Ok(NamedRegion {
        region,
        tests_stability: !text.contains(':'),
    })
}
