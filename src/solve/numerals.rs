//! The roots of a polynomial with very long numbers, from their first digits alone.

use super::job::{Job, Wanted};
use crate::aberth::{self, Origin};
use crate::certify::perturbed::{Blurred, Majorant};
use crate::certify::{Axis, Disc, Frozen, Isolated, RationalRoot, Subject, nearby};
use crate::error::{ErrorKind, Result};
use crate::number::gaussian::Gaussian;
use crate::number::lanes::Width;
use crate::options::Method;
use crate::poly;
use crate::polynomial::numerals::Numerals;
use crate::root::{Root, Roots};

/// The bits of a root beyond its digits. They leave a rounding in doubt all but never by chance.
const SPARE_BITS: i64 = 110;
/// The bits of a coefficient beyond those, for terms that cancel.
const CANCELLING_BITS: i64 = 200;

/// The roots that `job` wants. `None` if the first digits leave anything open: a multiple root, an
/// exact part, or roots that move too much with the coefficients.
pub fn roots(numerals: &Numerals, job: &Job) -> Result<Option<Roots>> {
    let bits = job.accuracy.bits().max(54) + SPARE_BITS;
    // Past this, converting the numbers takes less time than finding the roots.
    if 4 * (bits + CANCELLING_BITS) > numerals.longest() as i64
        || numerals.degree() > numerals.longest() / 8
    {
        return Ok(None);
    }
    match attempt(numerals, bits, job) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        found => Ok(found?.map(|roots| Roots::new(roots, Method::Aberth, job.accuracy))),
    }
}

fn attempt(numerals: &Numerals, bits: i64, job: &Job) -> Result<Option<Vec<Root>>> {
    let control = job.control;
    let mut balls = numerals.balls(bits + CANCELLING_BITS, control)?;
    let zeros = balls.iter().take_while(|ball| ball.is_zero()).count();
    balls.drain(..zeros);
    let [first, _, .., last] = &balls[..] else {
        return Ok(None);
    };
    if first.below().is_none() || last.below().is_none() {
        return Ok(None);
    }
    let blurred = Blurred::new(balls);
    let g = blurred.centre()?;
    let radii = blurred
        .coefficients
        .iter()
        .map(|ball| ball.radius.scaled(-blurred.unit()));
    let (error, degree) = (Majorant::new(radii), g.degree());
    let [(g, 1)] = &poly::square_free_factors(g, control)?[..] else {
        return Ok(None);
    };
    if g.is_real() != numerals.looks_real() {
        return Ok(None);
    }

    let subject = Subject::new(g, Width::chosen());
    let mut discs = aberth::isolate_upper(&subject, Origin::default(), control)?;
    let wanted = |disc: &Disc| disc.centre().to_wide().above().scaled(-bits);
    let wishes = discs.iter_mut().map(|disc| (wanted(disc), disc));
    aberth::shrink(
        wishes.map(|(radius, disc)| (disc, radius)).collect(),
        control,
    )?;
    let nanos = (degree * degree) as u64 * bits as u64;
    let carried = control.map(discs, nanos, |mut disc| {
        disc.shrink(wanted(&disc), control)?;
        nearby::carried_over(&disc, &error, control)
    })?;
    let Some(mut carried) = carried.into_iter().collect::<Option<Vec<Frozen>>>() else {
        return Ok(None);
    };
    if let Wanted::Real(_) = job.wanted {
        // One that may or may not be real stays, and fails to be rounded.
        carried.retain(|root| root.part(Axis::Im).contains_zero());
    }
    let mut roots = job.round(carried, degree, false)?;
    if zeros > 0 {
        let zero = job.round_one(&mut RationalRoot::new(Gaussian::default()))?;
        roots.extend(zero.map(|zero| Root {
            multiplicity: zeros,
            ..zero
        }));
    }
    Ok(Some(roots))
}
