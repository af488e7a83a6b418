//! The few roots that were too hard for the rings, once the iteration has found them: each is proven
//! on its own, and joins those that the rings prove.

use super::rings::{self, Outcome};
use crate::certify::rings::Enclosure;
use crate::certify::weierstrass::{self, Correction, Frame, Node};
use crate::certify::{Disc, ProofContext};
use crate::control::Control;
use crate::error::Result;
use crate::number::magnitude::Magnitude;

/// Every root, unless the `hard` nodes are too many for this to be quicker than the inclusion test, or
/// are not yet near enough to their roots.
pub fn with_rings<'a>(
    context: &'a ProofContext<'a>,
    nodes: &mut [Node],
    frames: &[Frame],
    hard: &[bool],
    control: &Control,
) -> Result<Option<Vec<Disc<'a>>>> {
    let (evaluator, degree) = (context.evaluator(), context.degree());
    let count = hard.iter().filter(|&&is_hard| is_hard).count();
    if count == 0 || degree < 2 * rings::HIGH_DEGREE + 400 * count {
        return Ok(None);
    }
    let found = enclosures(context, nodes, frames, hard, control)?;
    Ok(
        match rings::find(evaluator.poly(), found, evaluator.width(), control)? {
            Outcome::Complete(complete) => complete.discs(context, true, control),
            _ => None,
        },
    )
}

/// One for each hard node that Newton's method takes close enough to a root.
pub fn enclosures(
    context: &ProofContext,
    nodes: &mut [Node],
    frames: &[Frame],
    hard: &[bool],
    control: &Control,
) -> Result<Vec<Enclosure>> {
    let (evaluator, degree) = (context.evaluator(), Magnitude::from(context.degree()));
    let mut frames = frames.to_vec();
    for frame in &mut frames {
        frame.members.retain(|&index| hard[index]);
    }
    frames.retain(|frame| !frame.members.is_empty());
    let corrections = weierstrass::corrections(evaluator, nodes, &frames, &|_| 56, control)?;
    let work = |(node, correction): (&Node, Correction)| {
        let mut z = node.point().clone();
        let reach = z
            .to_extended()
            .below()
            .scaled(-80)
            .min((correction.gap / degree).scaled(-16));
        let slope = correction.slope.below();
        let tolerances = [(slope * reach / degree).scaled(-4), slope.scaled(-60)];
        // Each step gains 40 bits or more.
        for _ in 0..4 {
            let Some((enclosure, step)) = Enclosure::about(evaluator, &z, tolerances, control)?
            else {
                break;
            };
            if step.above() * degree <= reach {
                return Ok(Some(enclosure));
            }
            z = &z - &step.centre;
        }
        Ok(None)
    };
    let all = nodes.iter().zip(corrections);
    let all: Vec<_> = all
        .filter_map(|(node, correction)| Some((node, correction?)))
        .collect();
    let nanos = 500 * (all.len() * context.degree()) as u64;
    Ok(control
        .map(all, nanos, work)?
        .into_iter()
        .flatten()
        .collect())
}
