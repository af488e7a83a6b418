//! The digits of a group of roots, and what is left open about them.

use std::ops::Bound;

use num_complex::Complex64;

use super::answer::{Root, Undecided};
use super::exact::Known;
use super::groups::Group;
use super::search::Question;
use crate::aberth::Origin;
use crate::certify::Axis;
use crate::certify::round::{self, Settled};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::ball::Ball;
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::dyadic::Dyadic;
use crate::number::int::{Int, Ratio};
use crate::number::interval::Interval;
use crate::solve::Wanted;
use crate::solve::pipeline::Pipeline;
use crate::solve::polar;
use crate::sorting;

/// Answers with the root, or with `None` for one that is not wanted.
pub struct Digits<'a>(Pipeline<'a>);

/// Whether roots with these parts are wanted, and what leaves that in doubt. `None` if they are not.
pub fn doubts(wanted: Wanted, [re, im]: &[Interval; 2]) -> Option<Vec<Undecided>> {
    let Wanted::Real(ends) = wanted else {
        return Some(Vec::new());
    };
    im.contains_zero().then_some(())?;
    let mut doubts = Vec::from_iter((im.low != im.high).then_some(Undecided::Im));
    if let Some([low, high]) = ends {
        let is_above = |x: &Dyadic, end: &Bound<Ratio>, is_upper: bool| match end {
            Bound::Unbounded => !is_upper,
            Bound::Included(at) | Bound::Excluded(at) => {
                let order = x.cmp_ratio(at);
                order.is_gt() || order.is_eq() && is_upper == matches!(end, Bound::Excluded(_))
            }
        };
        (is_above(&re.high, low, false) && !is_above(&re.low, high, true)).then_some(())?;
        let is_inside = is_above(&re.low, low, false) && !is_above(&re.high, high, true);
        doubts.extend((!is_inside).then_some(Undecided::Interval));
    }
    Some(doubts)
}

/// For a group with roots of both parts of a quotient, which is not proven to be one root.
pub fn may_cancel(group: &Group) -> Error {
    let z = group.ball.centre.to_extended().in_units(0);
    Error::limit(format!(
        "the numerator and the denominator may share a root near {:.6}; 1,000 more digits do not \
         decide that, so write the common factor alike in both, or solve each alone",
        z
    ))
}

/// The parts as real balls.
pub fn part_balls(parts: &[Interval; 2]) -> [Ball; 2] {
    parts
        .each_ref()
        .map(|part| Ball::of_box(part, &Interval::default()))
}

impl<'a> Digits<'a> {
    pub fn new(
        accuracy: Accuracy,
        wanted: Wanted<'a>,
        is_polar: bool,
        control: &'a Control,
    ) -> Self {
        Self(Pipeline::new(accuracy, wanted, Origin::default(), control).polar(is_polar))
    }

    /// With a `reach`, doubts are stated. Without one they give `None`.
    fn entry(&self, group: &Group, reach: Option<i64>) -> Result<Option<Option<Root>>> {
        let parts = group.parts();
        let ([below, true], Some(mut undecided)) = (group.sides(), doubts(self.0.wanted, &parts))
        else {
            return Ok(Some(None));
        };
        match reach {
            None if !(group.is_single() && undecided.is_empty()) => return Ok(None),
            Some(_) if below => return Err(may_cancel(group)),
            _ if group.order() <= 0 => return Ok(Some(None)),
            _ => undecided.extend((!group.is_single()).then_some(Undecided::Multiplicity)),
        }
        let mut rounded = Vec::new();
        for (part, axis) in parts.iter().zip([Undecided::Re, Undecided::Im]) {
            let [low, high] = [&part.low, &part.high].map(|end| end.to_f64());
            let decimal = match (self.0.rounder.settle(part, self.0.control)?, reach) {
                (Settled::Zero, Some(reach)) => {
                    undecided.push(axis);
                    rounded.push((Decimal::rough_zero(reach), 0.0));
                    continue;
                }
                (_, None) if low != high => return Ok(None),
                _ if low != high && low.next_up() != high => return Ok(None),
                (Settled::Clear(decimal), _) => decimal,
                (Settled::MayBeExact(decimal), _) if !group.is_algebraic() => decimal,
                (Settled::Tie(tie), Some(_)) => {
                    undecided.push(axis);
                    tie
                }
                _ => return Ok(None),
            };
            rounded.push((decimal, if low.to_bits() % 2 == 0 { low } else { high }));
        }
        let ((im, y), (re, x)) = (rounded.swap_remove(1), rounded.swap_remove(0));
        let mut root = crate::Root {
            re,
            im,
            nearest: Complex64::new(x, y),
            multiplicity: group.order() as usize,
            polar: None,
        };
        if self.0.is_polar {
            root.polar = Some(polar::of_enclosed(
                &root,
                part_balls(&parts),
                self.0.accuracy,
                self.0.control,
            )?);
        }
        sorting::by(&mut undecided, Ord::cmp);
        undecided.dedup();
        let power = |reach| Decimal::new(&Int::ONE, reach, true, Accuracy::Digits(1));
        Ok(Some(Some(Root {
            radius: reach
                .filter(|_| !undecided.is_empty())
                .map(power)
                .map(Box::new),
            undecided: undecided.into(),
            is_single: group.is_single(),
            ..root.into()
        })))
    }
}

impl Question for Digits<'_> {
    type Answer = Option<Root>;

    fn by_balls(&self, group: &Group) -> Result<Option<Option<Root>>> {
        self.entry(group, None)
    }

    fn exactly(&self, group: &Group, root: Known) -> Result<Option<Root>> {
        let Ok(multiplicity @ 1..) = usize::try_from(group.order()) else {
            return Ok(None);
        };
        let rounded = root.with(|root| match self.0.wanted {
            Wanted::Real(_)
                if round::compare(root, Axis::Im, &Ratio::ZERO, self.0.control)?.is_ne() =>
            {
                Ok(None)
            }
            _ => self.0.round_one(root),
        })?;
        Ok(rounded.map(|root| {
            crate::Root {
                multiplicity,
                ..root
            }
            .into()
        }))
    }

    fn at_last(&self, group: &Group, reach: i64) -> Result<Option<Option<Root>>> {
        self.entry(group, Some(reach))
    }
}
