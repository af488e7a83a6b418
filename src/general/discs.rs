//! Disjoint discs, in decimals, for the roots of measured polynomials.

use std::f64::consts::LOG10_2;

use num_complex::Complex64;

use super::answer::Root;
use super::digits::{Digits, doubts, may_cancel, part_balls};
use super::exact::Known;
use super::groups::{Group, gathered};
use super::search::Question;
use crate::certify::perturbed::hull;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::int::Int;
use crate::number::interval::Interval;
use crate::number::magnitude::Magnitude;
use crate::number::scientific::Scientific;
use crate::solve::Wanted;
use crate::solve::polar;

/// Some roots, before it is known what they share a disc with.
pub struct Draft {
    ball: Ball,
    /// Whether the real parts, and the imaginary ones, are proven to be zero.
    is_zero: [bool; 2],
    count: usize,
    is_single: bool,
    /// The root, if no measurement moves it.
    fixed: Option<Root>,
}

/// Holds the digits of all roots that no measurement moves.
pub struct Discs<'a>(pub Digits<'a>);

impl Discs<'_> {
    fn draft(group: &Group, fixed: Option<Root>) -> Option<Draft> {
        let is_zero = match &fixed {
            Some(root) => [root.re(), root.im()].map(Decimal::is_exactly_zero),
            None => group.parts().map(|part| part == Interval::default()),
        };
        (group.order() > 0).then(|| Draft {
            ball: group.ball.clone(),
            is_zero,
            count: group.order() as usize,
            is_single: group.is_single() || fixed.is_some(),
            fixed,
        })
    }
}

impl Question for Discs<'_> {
    type Answer = Option<Draft>;

    fn by_balls(&self, group: &Group) -> Result<Option<Option<Draft>>> {
        Ok(match group.is_measured() {
            true => None,
            false => self.0.by_balls(group)?.map(|root| Self::draft(group, root)),
        })
    }

    fn exactly(&self, group: &Group, root: Known) -> Result<Option<Draft>> {
        Ok(Self::draft(group, self.0.exactly(group, root)?))
    }

    fn at_last(&self, group: &Group, _: i64) -> Result<Option<Option<Draft>>> {
        match group.sides() {
            [true, true] => Err(may_cancel(group)),
            _ => Ok(Some(Self::draft(group, None))),
        }
    }
}

/// The discs that may have wanted roots.
pub fn printed(
    drafts: Vec<Draft>,
    wanted: Wanted,
    polar: Option<Accuracy>,
    control: &Control,
) -> Result<Vec<Root>> {
    let mut roots = Vec::with_capacity(drafts.len());
    for set in gathered(drafts, cover) {
        control.check()?;
        let (ball, parts) = enclosure(&set);
        let mut root = match only_fixed(&set) {
            Some(root) => fixed(root),
            None => disc(&ball, &parts, set.iter().map(|draft| draft.count).sum()),
        };
        let undecided = match wanted {
            // An exact part may be an end of the interval itself.
            Wanted::Real(Some(ends)) if only_fixed(&set).is_some() && root.re().is_exact() => {
                let range = (ends[0].as_ref(), ends[1].as_ref());
                let is_inside = std::ops::RangeBounds::contains(&range, &root.re().to_ratio());
                doubts(Wanted::Real(None), &parts).filter(|_| is_inside)
            }
            _ => doubts(wanted, &parts),
        };
        let Some(undecided) = undecided else { continue };
        if let (Some(accuracy), None) = (polar, &root.rounded.polar) {
            root.rounded.polar = Some(polar::of_parts(&part_balls(&parts), accuracy, control)?);
        }
        let is_single = set.len() == 1 && set[0].is_single;
        roots.push(Root {
            undecided: undecided.into(),
            is_single,
            ..root
        });
    }
    Ok(roots)
}

/// The root, if the set is one that no measurement moves.
fn only_fixed(set: &[Draft]) -> Option<&Root> {
    set[0].fixed.as_ref().filter(|_| set.len() == 1)
}

/// A ball that holds the roots of a set, centred on each axis that they are all on, and intervals that
/// hold their parts. Moving the centre onto an axis brings it nearer to every point of that.
fn enclosure(set: &[Draft]) -> (Ball, [Interval; 2]) {
    let mut ball = hull(set.iter().map(|draft| &draft.ball));
    let mut parts = ball.sides();
    for (axis, centre) in [&mut ball.centre.re, &mut ball.centre.im]
        .into_iter()
        .enumerate()
    {
        if set.iter().all(|draft| draft.is_zero[axis]) {
            (*centre, parts[axis]) = Default::default();
        }
    }
    (ball, parts)
}

/// A ball that holds both the roots of a set and the disc that would be printed for it.
fn cover(set: &[Draft]) -> Ball {
    let ball = enclosure(set).0;
    let more = match only_fixed(set) {
        // The printed centre is within the printed radius of the root.
        Some(root) => rounding(root).to_ball(16).above().scaled(1),
        None => ball.radius * 0.14,
    };
    ball.widened(more)
}

/// At least the distance from a rounded root to the true one: a unit of its coarser part.
fn rounding(root: &Root) -> Scientific {
    let half_unit = |part| &Scientific::bounds(part).1 - &Scientific::from(part);
    &half_unit(root.re()).max(half_unit(root.im())) * &Scientific::new(2, 0)
}

fn fixed(root: &Root) -> Root {
    Root {
        radius: Some(rounding(root).to_decimal(true, Accuracy::Digits(1)).into()),
        is_disc: true,
        ..root.clone()
    }
}

/// A disc that holds `ball`, and lies within 1.14 of its radii of its centre. A part that is a point
/// is zero for all its roots.
///
/// Its radius has two digits, and the centre goes one place further, to a unit u of at most 1.01 R/100.
/// Rounding moves the centre by less than 0.8u. The radius takes that in, and is rounded up by at most
/// 10u, so the disc reaches 11.6u farther at most.
pub fn disc(ball: &Ball, parts: &[Interval; 2], count: usize) -> Root {
    let lead = |radius: Magnitude| {
        Scientific::floor_of(&radius.to_dyadic(), (radius.log2() * LOG10_2) as i64 - 4).lead()
    };
    let radius = if ball.radius.is_zero() {
        ball.above().max(Magnitude::ONE).scaled(-64)
    } else {
        ball.radius
    };
    let unit = lead(radius * 1.009) - 2;
    let floor = Scientific::floor_of(&radius.to_dyadic(), unit - 1);
    // 0.1u for the floor and 0.8u for the centre, and then up to a multiple of 10u.
    let rounded_up = (&floor + &Scientific::new(9 + 50, unit - 1)).rounded_at(unit + 1);
    let centre = [ball.centre.real_part(), ball.centre.imaginary_part()];
    let [re, im] = [0, 1].map(|k| match parts[k] == Interval::default() {
        true => (Decimal::new(&Int::ZERO, 0, true, Accuracy::Digits(1)), 0.0),
        false => (
            Scientific::floor_of(&centre[k], unit - 2).to_decimal_at(unit),
            centre[k].to_f64(),
        ),
    });
    let rounded = crate::Root {
        nearest: Complex64::new(re.1, im.1),
        re: re.0,
        im: im.0,
        multiplicity: count,
        polar: None,
    };
    Root {
        radius: Some(
            rounded_up
                .rounded_to(2)
                .to_decimal(false, Accuracy::Digits(2))
                .into(),
        ),
        is_disc: true,
        ..rounded.into()
    }
}
