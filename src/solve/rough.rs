//! The roots of a polynomial with very long coefficients, from their first digits alone.
//!
//! That spares converting long numerals, or bringing many fractions over one denominator.

use super::pipeline::Pipeline;
use super::signs;
use super::wanted::Wanted;
use crate::aberth::{self, Origin};
use crate::algebra;
use crate::certify::perturbed::{Blurred, Majorant};
use crate::certify::{Axis, Disc, Frozen, Isolated, ProofContext, RationalRoot, nearby};
use crate::error::{ErrorKind, Result};
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::int::{BitTest, Gcd, Nat};
use crate::number::lanes::Width;
use crate::options::Method;
use crate::polynomial::background::BRIEF_BITS;
use crate::polynomial::deferred::Written;
use crate::polynomial::{Coefficients, Polynomial};
use crate::root::{Root, Roots};

/// The bits of a root beyond its digits. They leave a rounding in doubt all but never by chance.
const SPARE_BITS: i64 = 110;
/// The bits of a coefficient beyond those, for terms that cancel.
const CANCELLING_BITS: i64 = 200;
/// A common denominator with fewer bits than this is quick to work with.
const LONG_DENOMINATOR: i64 = 20_000;

/// The roots that `pipeline` wants. `None` if the first digits leave anything open: a multiple root, an
/// exact part, or roots that move too much with the coefficients.
pub fn roots(polynomial: &Polynomial, pipeline: &Pipeline) -> Result<Option<Roots>> {
    let bits = pipeline.accuracy.bits().max(54) + SPARE_BITS;
    let kept = bits + CANCELLING_BITS;
    // With shorter coefficients, working them out takes less time than the proof here.
    let least = (12 * kept).max(24 * polynomial.degree() as i64);
    let balls = match polynomial.written() {
        Some(Written::Numerals(numerals)) if numerals.longest_bits() > least => {
            numerals.balls(kept, pipeline.control)?
        }
        None if has_long_denominator(polynomial.dense(), least.max(LONG_DENOMINATOR)) => {
            let ball = |c| {
                pipeline
                    .control
                    .check()
                    .map(|()| Ball::of_fraction(c, kept))
            };
            polynomial
                .dense()
                .coefficients()
                .iter()
                .map(ball)
                .collect::<Result<_>>()?
        }
        _ => return Ok(None),
    };
    match attempt(balls, polynomial.looks_real(), bits, pipeline) {
        Err(error) if error.kind() == ErrorKind::Limit => Ok(None),
        found => Ok(found?.map(|roots| Roots::new(roots, Method::Aberth, pipeline.accuracy))),
    }
}

/// Whether the common denominator seems to have so many bits, because the denominators are unrelated.
fn has_long_denominator(f: &Coefficients, bits: i64) -> bool {
    let denominators = || f.coefficients().iter().map(|c| c.re.denominator());
    if denominators().map(|d| d.bit_len() as i64 - 1).sum::<i64>() < bits {
        return false;
    }
    let mut sample = denominators()
        .filter(|d| !d.is_one())
        .step_by(1 + f.degree() / 4);
    let are_unrelated = |(a, b): (&Nat, &Nat)| {
        a.bit_len().max(b.bit_len()) <= BRIEF_BITS
            && 2 * a.gcd(b).bit_len() < a.bit_len().min(b.bit_len())
    };
    sample.next().zip(sample.next()).is_some_and(are_unrelated)
}

/// The balls hold the coefficients. If `is_real`, all of those are real.
fn attempt(
    mut balls: Vec<Ball>,
    is_real: bool,
    bits: i64,
    pipeline: &Pipeline,
) -> Result<Option<Vec<Root>>> {
    let control = pipeline.control;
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
    if g.is_real() != is_real
        || signs::cancellation(&g, CANCELLING_BITS / 2, control)? > CANCELLING_BITS / 2
    {
        return Ok(None);
    }
    if !matches!(
        algebra::square_free_factors(g.clone(), control)?[..],
        [(_, 1)]
    ) {
        return Ok(None);
    }

    let context = ProofContext::new(&g, Width::chosen());
    let mut discs = aberth::isolate_upper(&context, Origin::default(), control)?;
    let wanted = |disc: &Disc| disc.centre().to_extended().above().scaled(-bits);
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
    if let Wanted::Real(_) = pipeline.wanted {
        // One that may or may not be real stays, and fails to be rounded.
        carried.retain(|root| root.part(Axis::Im).contains_zero());
    }
    let mut roots = pipeline.round(carried, degree, false)?;
    if zeros > 0 {
        let zero = pipeline.round_one(&mut RationalRoot::new(Gaussian::default()))?;
        roots.extend(zero.map(|zero| Root {
            multiplicity: zeros,
            ..zero
        }));
    }
    Ok(Some(roots))
}
