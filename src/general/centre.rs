//! Balls about the roots of an exact polynomial, by the methods for rational coefficients.

use crate::aberth::{self, Origin, Split};
use crate::algebra::{GaussPoly, SquareFree};
use crate::certify::round::Rounder;
use crate::certify::{Axis, Disc, Isolated, ProofContext, RealParts};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::ball::Ball;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::options::Method;
use crate::{elimination, solve};

/// A ball for each distinct root of a polynomial, with its multiplicity.
pub type Finder<'a> = &'a (dyn Fn(GaussPoly, &Wish, &Control) -> Result<Vec<(Ball, usize)>> + Sync);

/// How narrow the balls should be. It is only advice.
pub struct Wish<'a> {
    /// The roundings that the roots are wanted for.
    pub(super) rounders: &'a [Rounder],
    /// Where earlier rounds left doubt. Roots there are wanted to all the `bits`.
    pub(super) focus: &'a [Ball],
    pub bits: i64,
}

impl Wish<'_> {
    /// A radius to narrow to, unless `radius` will do.
    fn radius(&self, centre: &Point, radius: Magnitude) -> Option<Magnitude> {
        let rough = centre.to_extended();
        let is_near = |ball: &Ball| {
            let reach = (ball.radius + radius).scaled(2) + rough.above().scaled(-40);
            (ball.centre.to_extended() - rough).below() <= reach
        };
        let wanted = match self.focus.iter().any(is_near) {
            true => Some(rough.above().scaled(-self.bits)),
            false => (self.rounders.iter())
                .filter_map(|rounder| rounder.wanted_radius(centre, radius.scaled(6)))
                .min(),
        };
        wanted.filter(|wanted| *wanted < radius && !wanted.is_zero())
    }
}

pub fn by_method(
    method: Method,
    f: GaussPoly,
    wish: &Wish,
    control: &Control,
) -> Result<Vec<(Ball, usize)>> {
    solve::check_method(f.degree(), method)?;
    let mut all = Vec::with_capacity(f.degree());
    let split = Split::new(f, Origin::default(), control)?;
    for &(ref factor, multiplicity) in &split.factors {
        let found = match (factor.coefficients(), method) {
            ([constant, slope], _) => {
                let [above, below] = [constant, slope].map(|c| Ball::from(Point::from(c)));
                let root = (-above).over(&below, wish.bits + 8);
                vec![(root.ok_or_else(limits::past_precision)?, false)]
            }
            (_, Method::Elimination) => by_elimination(factor, wish, control)?,
            _ => by_aberth(factor, split.origin(Origin::default()), wish, control)?,
        };
        for (ball, has_twin) in found {
            all.extend(has_twin.then(|| (ball.conj(), multiplicity)));
            all.push((ball, multiplicity));
        }
    }
    Ok(all)
}

/// Each ball, and whether it stands for its conjugate too.
fn by_aberth(
    f: &SquareFree,
    origin: Origin,
    wish: &Wish,
    control: &Control,
) -> Result<Vec<(Ball, bool)>> {
    let context = ProofContext::new(f, Width::chosen());
    let mut discs = aberth::isolate_upper(&context, origin, control)?;
    let wanted: Vec<_> = discs
        .iter()
        .map(|disc| wish.radius(disc.centre(), disc.radius()))
        .collect();
    let wishes = discs
        .iter_mut()
        .zip(&wanted)
        .filter_map(|(disc, radius)| Some((disc, (*radius)?)));
    aberth::shrink(wishes.collect(), control)?;
    let busy = discs
        .iter()
        .zip(&wanted)
        .filter(|(disc, radius)| radius.is_some_and(|r| disc.radius() > r));
    let nanos = busy.count() as u64 * wish.bits as u64 * 3 * (f.degree() as u64 + 20);
    let tally = control.tally("finding the digits", discs.len());
    control.map(
        discs.into_iter().zip(wanted).collect(),
        nanos,
        |(mut disc, radius): (Disc, Option<Magnitude>)| {
            radius.map_or(Ok(()), |radius| disc.shrink(radius, control))?;
            tally();
            Ok((disc.ball(), disc.has_twin()))
        },
    )
}

fn by_elimination(f: &SquareFree, wish: &Wish, control: &Control) -> Result<Vec<(Ball, bool)>> {
    let narrowed = |mut root: RealParts| {
        // The root is not zero, so the radius that is wanted of it stops falling.
        loop {
            let ball = Ball::of_box(&root.part(Axis::Re), &root.part(Axis::Im));
            let least = Some(ball.above().scaled(-76)).filter(|least| ball.radius > *least);
            let Some(wanted) = least.or_else(|| wish.radius(&ball.centre, ball.radius)) else {
                return Ok((ball, root.has_twin()));
            };
            for axis in [Axis::Re, Axis::Im] {
                root.narrow(axis, wanted.exponent() - 4, control)?;
            }
        }
    };
    control.map(elimination::isolate(f, control)?, 1 << 20, narrowed)
}
