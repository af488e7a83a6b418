//! Narrowing many discs at once, a disc to a lane.
//!
//! The Newton steps are those of [`Disc::shrink`], and so is their proof. Only the values come from
//! another evaluator, which is several times quicker up to a few hundred bits.

use super::disc::{Disc, Step};
use super::evaluate::{Evaluator, groups};
use crate::control::Control;
use crate::error::Result;
use crate::number::magnitude::Magnitude;

/// A disc, and the radius that is wanted of it.
pub type Wish<'d, 'a> = (&'d mut Disc<'a>, Magnitude);

/// Takes discs of one polynomial towards their wanted radii, as far as lanes pay.
pub fn shrink(wishes: Vec<Wish>, control: &Control) -> Result<()> {
    let Some((first, _)) = wishes.first() else {
        return Ok(());
    };
    let evaluator = first.context().evaluator();
    let (degree, lanes) = (evaluator.poly().degree(), evaluator.width().lanes());
    // A vector costs about as much as two points in balls, but it cannot skip the zero coefficients.
    let fewest = (3 * degree / 2).div_ceil(evaluator.poly().terms().count());
    if fewest > lanes {
        return Ok(());
    }
    let centres = wishes.iter().map(|(disc, _)| disc.centre()).enumerate();
    let groups = groups(centres, degree, lanes);
    let mut wishes: Vec<_> = wishes.into_iter().map(Some).collect();
    let gather = |group: Vec<usize>| group.into_iter().filter_map(|k| wishes[k].take()).collect();
    let groups: Vec<Vec<_>> = groups.into_iter().map(gather).collect();

    let total = groups.len();
    let tally = control.tally("polishing the roots", total);
    let nanos = 300 * total as u64 * (degree as u64 + 50);
    control.map(groups, nanos, |mut group| {
        // A disc stays in the group only while its steps succeed, and each takes off a quarter or more.
        while group.len() >= fewest && step(evaluator, &mut group, control)? {}
        tally();
        Ok(())
    })?;
    Ok(())
}

/// A step for each disc, unless the points are unfit for lanes. Those that need no more leave.
fn step(evaluator: &Evaluator, group: &mut Vec<Wish>, control: &Control) -> Result<bool> {
    let plan = |(disc, target): &Wish| disc.plan(*target, 0);
    let steps: Vec<Step> = group.iter().map(plan).collect();
    let points: Vec<_> = steps.iter().map(Step::point).collect();
    let tightest = |k: usize| steps.iter().map(|step| step.tolerances()[k]).min();
    let tolerances = [0, 1].map(|k| tightest(k).unwrap_or(Magnitude::ONE));
    let Some(found) = evaluator.values_and_slopes(&points, tolerances, control)? else {
        return Ok(false);
    };
    let mut results = steps.into_iter().zip(found);
    group.retain_mut(|(disc, target)| {
        let taken = results.next().map(|(step, balls)| disc.take(step, balls));
        taken == Some(true) && disc.radius() > *target
    });
    Ok(true)
}
