//! The iteration on all points: a first pass, then rounds until the inclusion test accepts the nodes.

use super::{Move, block, cluster, frames, monomial, rays, rest, secular};
use crate::certify::floats::Shortened;
use crate::certify::inclusion::{self, Verdict};
use crate::certify::weierstrass::{self, Correction, Frame, Node};
use crate::certify::{Disc, ProofContext};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::extended::Extended;
use crate::number::int::{self, Int};
use crate::number::point::Point;

/// After this many rounds in which no more nodes settle, the unsettled ones are shaken.
const PATIENCE: usize = 24;

/// `first` may give a point for each root, and whether it has settled. If they are `from_rings`, those
/// prove the settled ones again, where the inclusion test would take quadratic time.
pub fn search<'a>(
    context: &'a ProofContext<'a>,
    mut first: Option<Vec<(Extended, bool)>>,
    from_rings: bool,
    control: &Control,
) -> Result<Vec<Disc<'a>>> {
    let evaluator = context.evaluator();
    if first.is_none()
        && context.degree() < monomial::PAIRED
        && let Some(mut shortened) = Shortened::new(context)
    {
        block::Search::default().run(shortened.block(), evaluator.width());
        match shortened.discs() {
            Some(discs) => return Ok(discs),
            None => first = shortened.points(),
        }
    }
    let coefficients: Vec<_> = evaluator
        .poly()
        .coefficients()
        .iter()
        .map(Extended::from)
        .collect();
    let first = match first {
        Some(given) => given,
        None => monomial::approximate(&coefficients, evaluator.width(), control)?,
    };
    let is_real = evaluator.poly().is_real();
    let node = |&(z, is_settled): &(Extended, bool)| {
        let mut point = Point::near(z, z.exponent() - 52);
        // A point that is on the real axis but for rounding is cheaper to evaluate there.
        if is_real && is_settled && int::bits(&point.im) <= 4 {
            point.im = Int::ZERO;
        }
        Node::new(point)
    };
    let mut search = Search {
        nodes: first.iter().map(node).collect(),
        unsettled: first.iter().map(|&(_, settled)| !settled).collect(),
        leaps: 2,
    };

    let degree = context.degree();
    let mut hard = from_rings.then(|| search.unsettled.clone());
    let (mut fewest, mut idle, mut rejections) = (degree + 1, 0, 0);
    let mut proven = None;
    // A round gains about 40 bits on the conditioning, and the roots cannot be closer than about
    // degree × height bits (Mahler, 1964). So a search that is still going after this has stalled.
    let height = coefficients.iter().map(|c| c.exponent()).max().unwrap_or(0) as usize;
    for round in 0..500 + (degree * (height + 32) / 8).min(1 << 20) {
        control.check()?;
        let frames = frames::arrange(&mut search.nodes, &mut search.unsettled, control)?;
        let left = search
            .unsettled
            .iter()
            .filter(|&&unsettled| unsettled)
            .count();
        control.report("separating the roots", degree - left, degree);
        if left == 0 {
            if let Some(hard) = hard.take()
                && let Some(discs) =
                    rest::with_rings(context, &mut search.nodes, &frames, &hard, control)?
            {
                return Ok(discs);
            }
            let Verdict { discs, corrections } =
                inclusion::certify(context, &mut search.nodes, &frames, control)?;
            // Wide discs are worth one more round, which is cheaper than narrowing them one by one.
            let sharp = |disc: &Disc| {
                !context.wants_digits(disc.centre())
                    || disc.radius().exponent() < disc.centre().top() - 68
            };
            let retried = proven.is_some();
            proven = discs.or(proven);
            if let Some(discs) = proven.take_if(|discs| retried || discs.iter().all(sharp)) {
                return Ok(discs);
            }
            rejections += 1;
            search.reopen(&frames, &corrections, rejections % 4 == 0);
            continue;
        }
        (fewest, idle) = if left < fewest {
            (left, 0)
        } else {
            (fewest, idle + 1)
        };
        if idle > 0 && idle % PATIENCE == 0 {
            search.shake(&frames, round);
            continue;
        }
        search.improve(context, frames, control)?;
    }
    proven.ok_or_else(|| {
        Error::limit("the iteration reached its limit on rounds without separating the roots")
    })
}

/// The nodes, and which of them still have to move.
struct Search {
    nodes: Vec<Node>,
    unsettled: Vec<bool>,
    /// How often the rays may still be tried. They are followed once at most.
    leaps: usize,
}

impl Search {
    /// One round on the unsettled nodes. The settled ones count as roots that are divided out.
    fn improve(
        &mut self,
        context: &ProofContext,
        mut frames: Vec<Frame>,
        control: &Control,
    ) -> Result<()> {
        for frame in &mut frames {
            frame.members.retain(|&index| self.unsettled[index]);
        }
        frames.retain(|frame| !frame.members.is_empty());
        let evaluator = context.evaluator();
        let corrections =
            weierstrass::corrections(evaluator, &mut self.nodes, &frames, &|_| 56, control)?;
        let mut moves = Vec::new();
        for frame in &mut frames {
            let offsets: Vec<_> = self
                .nodes
                .iter()
                .map(|node| node.offset(frame.centre.as_ref()))
                .collect();
            let mut jumps = cluster::jumps(evaluator, frame, &offsets, &corrections, control)?;
            let others = frame.members.len() - jumps.len();
            if self.leaps > 0 && others >= rays::FEWEST.max(jumps.len()) {
                self.leaps -= 1;
                if let Some(leap) = rays::leap(evaluator, frame, &offsets, &corrections, control)? {
                    self.leaps = 0;
                    jumps = if leap.is_empty() { jumps } else { leap };
                }
            }
            if jumps.is_empty() {
                moves.extend(secular::iterate(
                    evaluator,
                    frame,
                    &offsets,
                    &corrections,
                    control,
                )?);
            }
            moves.extend(jumps);
        }
        for Move { index, to, settled } in moves {
            self.unsettled[index] = !settled;
            if let Some(point) = to {
                self.nodes[index].move_to(point);
            }
        }
        Ok(())
    }

    /// After a rejection: unsettles the nodes that their frames could place better, or all.
    fn reopen(&mut self, frames: &[Frame], corrections: &[Option<Correction>], all: bool) {
        for frame in frames {
            for &index in &frame.members {
                let size = self.nodes[index].offset(frame.centre.as_ref()).above();
                let off = |c: &Correction| {
                    c.w.near.above()
                        > size
                            .max(c.gap.min(self.nodes[index].offset(None).above()))
                            .scaled(-49)
                };
                self.unsettled[index] = all || corrections[index].as_ref().is_none_or(off);
            }
        }
        if !self.unsettled.contains(&true) {
            self.unsettled.fill(true);
        }
    }

    /// Breaks a symmetry or a cycle, and checks the settled nodes again.
    fn shake(&mut self, frames: &[Frame], round: usize) {
        for frame in frames {
            for &index in frame.members.iter().filter(|&&index| self.unsettled[index]) {
                let size = self.nodes[index].offset(frame.centre.as_ref()).exponent();
                frames::nudge(
                    &mut self.nodes[index],
                    size.max(frame.unit - 40) - 6,
                    index + round,
                );
            }
        }
        self.unsettled.fill(true);
    }
}
