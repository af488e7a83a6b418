//! A region by its name and numbers.

use std::str::FromStr;

use super::{complex, real};
use crate::count::Region;
use crate::error::{Error, Result};

/// Parses `left-half-plane`, `unit-disc`, `disc:CENTRE,RADIUS`, `annulus:CENTRE,R1,R2` or
/// `box:X0,X1,Y0,Y1`. `disk` is taken for `disc`.
///
/// ```
/// use rootwise::Region;
/// assert_eq!("disc:0,1".parse(), Ok(Region::unit_disc()));
/// ```
///
/// It fails as [`complex`] and the region's own constructor do, and with
/// [`Input`](crate::ErrorKind::Input) on any other text.
impl FromStr for Region {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.split_once(':') {
            None if text == "left-half-plane" => Ok(Self::left_half_plane()),
            None if text == "unit-disc" || text == "unit-disk" => Ok(Self::unit_disc()),
            Some(("disc" | "disk", numbers)) => {
                let [centre, radius] = items(numbers, "disc:1+2i,0.5")?;
                Self::disc(complex(centre)?, real(radius)?)
            }
            Some(("annulus", numbers)) => {
                let [centre, inner, outer] = items(numbers, "annulus:0,1,2")?;
                Self::annulus(complex(centre)?, real(inner)?, real(outer)?)
            }
            Some(("box", numbers)) => {
                let [x0, x1, y0, y1] = items(numbers, "box:-1,1,0,2.5")?.map(real);
                Self::rectangle(x0?..=x1?, y0?..=y1?)
            }
            _ => Err(Error::input(
                "this is not a region; give left-half-plane, unit-disc, disc:CENTRE,RADIUS, \
                 annulus:CENTRE,R1,R2 or box:X0,X1,Y0,Y1",
            )),
        }
    }
}

/// The `N` items of `text`, which should look like `form`.
fn items<'a, const N: usize>(text: &'a str, form: &str) -> Result<[&'a str; N]> {
    let wrong = |_| {
        Error::input(format!(
            "give {N} numbers with commas between them, as in {form}"
        ))
    };
    Vec::from_iter(text.split(',')).try_into().map_err(wrong)
}
