//! Isolation of the positive roots by Descartes' rule of signs.
//!
//! An interval is halved until its Bernstein coefficients change sign at most once (Collins and
//! Akritas, 1976), which ends for a square-free polynomial by the two-circle theorem. The
//! coefficients keep only the bits that their signs need, and a cluster is reached by Newton steps
//! (Kobel, Rouillier and Sagraloff, 2016). Precision and guesses decide the time, never the answer.

use std::cell::Cell;
use std::ops::Range;
use std::sync::Arc;

use super::bernstein::{Bernstein, Span};
use super::bisection::Bracket;
use super::bounds::Outline;
use super::estimate;
use super::real_root::RealRoot;
use super::value::Evaluator;
use super::window::Window;
use crate::control::Control;
use crate::error::Result;
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;

/// The bits that are kept below the smallest value, until they prove too few.
const MARGIN: i64 = 64;
/// A Newton step must gain this many bits to be worth more than as many halvings.
const LEAST_JUMP: i64 = 8;
/// An expansion away from zero takes about as long as so many halvings.
const AFRESH: i64 = 40;

/// When a search gives up, for a caller that has another way.
#[derive(Clone, Copy)]
pub struct Patience {
    /// About the most time to spend.
    pub nanos: u64,
    /// The most changes of sign in all that is left of the window, once that is known.
    pub changes: usize,
}

impl Patience {
    pub const ENDLESS: Self = Self {
        nanos: u64::MAX,
        changes: usize::MAX,
    };
}

/// An open interval that is still to be searched.
struct Node {
    span: Span,
    form: Bernstein,
    /// The exact signs of f at the ends.
    ends: [i32; 2],
    margin: i64,
    /// For how many halvings the changes of sign have stayed together.
    streak: u32,
    /// The most bits that a Newton step may try to gain.
    jump: i64,
}

/// What is known of the changes of sign in a node's coefficients.
#[derive(Clone, Copy)]
struct Changes {
    least: usize,
    most: usize,
}

impl Node {
    fn signs(&self) -> impl Iterator<Item = Option<i32>> {
        let inner = (1..self.form.degree()).map(|index| self.form.sign(index));
        let [low, high] = self.ends.map(|sign| (sign != 0).then_some(Some(sign)));
        low.into_iter().chain(inner).chain(high)
    }

    fn changes(&self) -> Changes {
        let (mut least, mut most) = (0, 0);
        let (mut last, mut doubts) = (None, 0);
        for sign in self.signs() {
            let Some(sign) = sign else {
                doubts += 1;
                continue;
            };
            // Between two known signs, the changes have the parity that those two give them.
            let differ = last.map(|last| usize::from(last != sign));
            least += differ.unwrap_or(0);
            most += differ.map_or(doubts, |differ| doubts + (doubts + differ) % 2);
            (last, doubts) = (Some(sign), 0);
        }
        most += doubts;
        Changes { least, most }
    }

    /// Whether two neighbouring coefficients are both in doubt, which halving does not cure.
    fn is_blurred(&self) -> bool {
        let doubt = |index| self.form.sign(index).is_none();
        (1..=self.form.degree()).any(|index| doubt(index) && doubt(index - 1))
    }
}

/// The positive roots of a square-free polynomial with f(0) ≠ 0, in no order. Those outside the window
/// may be left out. `None` if patience runs out.
pub fn positive_roots(
    f: &Arc<Evaluator>,
    window: &Window,
    patience: Patience,
    control: &Control,
) -> Result<Option<Vec<RealRoot>>> {
    let outline = Outline::new(f.polynomial());
    let mut search = Search {
        f,
        window,
        patience: Cell::new(Some(patience)),
        control,
        found: Vec::new(),
    };
    let variations = outline.variations();
    if variations == 0 {
        return Ok(Some(search.found));
    }
    let octaves = outline.octaves(control)?;
    if let (1, Some(highest), Some(lowest)) = (variations, octaves.first(), octaves.last()) {
        let [low, high] = [lowest.start, highest.end].map(Dyadic::power_of_two);
        let rising = *f.polynomial().leading() > Int::ZERO;
        let root = RealRoot::new(f, Bracket::new(low, high, rising), None);
        return Ok(Some(vec![root]));
    }
    for range in octaves {
        if !search.descend(&outline, window.clipped(range))? {
            break;
        }
    }
    Ok(search.patience.get().map(|_| search.found))
}

struct Search<'a> {
    f: &'a Arc<Evaluator>,
    window: &'a Window,
    /// What is left of it. Once it is `None`, roots may have been passed over.
    patience: Cell<Option<Patience>>,
    control: &'a Control,
    found: Vec<RealRoot>,
}

impl Search<'_> {
    /// Whether there is patience for so many changes of sign, and for a triangle on numbers of so many bits.
    fn spend(&self, changes: usize, bits: i64) -> bool {
        let degree = self.f.polynomial().degree() as u64;
        let nanos = (degree * (degree + 400)).saturating_mul(bits as u64 + 336) / 600;
        let left = self.patience.get().and_then(|left| {
            Some(Patience {
                nanos: left.nanos.checked_sub(nanos)?,
                changes: left.changes.checked_sub(changes)?,
            })
        });
        self.patience.set(left);
        left.is_some()
    }

    /// Searches the octaves from the top, each as the upper half of an interval from zero.
    /// Returns false if it has shown that there is no root below, or has run out of patience.
    fn descend(&mut self, outline: &Outline, mut octaves: Range<i64>) -> Result<bool> {
        let degree = self.f.polynomial().degree() as i64;
        while !octaves.is_empty() {
            // One expansion serves for as many octaves as need a like number of bits.
            let least = outline.size(octaves.end) - 8 * degree - 512;
            let lower = octaves.clone().rev().skip(1);
            let last = lower.take_while(|&e| outline.size(e) >= least).last();
            let last = last.unwrap_or(octaves.end - 1);
            let span = Span {
                low: Dyadic::ZERO,
                width: octaves.end,
            };
            let unit = outline.size(last) - degree - 2 * MARGIN;
            if !self.spend(0, 2 * (outline.size(octaves.end) - unit + degree)) {
                return Ok(false);
            }
            let mut node = self.node(span, unit, MARGIN)?;
            for _ in last..octaves.end {
                let changes = node.changes();
                if changes.most == 0 || !self.spend(0, node.form.bits()) {
                    return Ok(false);
                }
                let [lower, upper] = self.halves(node, changes)?;
                self.exhaust(upper)?;
                node = lower;
            }
            octaves.end = last;
        }
        Ok(true)
    }

    /// Finds every root in the node.
    fn exhaust(&mut self, node: Node) -> Result<()> {
        let mut pending = vec![(node, 0, false)];
        while let Some((mut node, parent_changes, was_inside)) = pending.pop() {
            self.control.check()?;
            let (low, high) = (&node.span.low, &node.span.high());
            if !self.window.meets(low, high) {
                continue;
            }
            let (mut changes, is_inside) = (node.changes(), self.window.holds(low, high));
            let counted = if is_inside && !was_inside {
                changes.most
            } else {
                0
            };
            if changes.most > 1 && !self.spend(counted, node.form.bits()) {
                break;
            }
            if changes.least < changes.most && node.is_blurred() {
                if !self.spend(0, AFRESH * (node.form.bits() + node.form.degree() as i64)) {
                    break;
                }
                node = self.afresh(node.span, node.margin * 2, node.jump)?;
                changes = node.changes();
            }
            if changes.most == 0 {
                continue;
            }
            if (changes.least, changes.most) == (1, 1) {
                self.keep(node);
                continue;
            }
            node.streak = if changes.least == parent_changes {
                node.streak + 1
            } else {
                0
            };
            if node.streak >= 3
                && let Some(inner) = self.jump(&mut node, changes)?
            {
                pending.push((inner, changes.least, is_inside));
                continue;
            }
            pending.extend(
                self.halves(node, changes)?
                    .map(|half| (half, changes.least, is_inside)),
            );
        }
        Ok(())
    }

    /// Keeps a node with exactly one change of sign. No doubt precedes its first known sign.
    fn keep(&mut self, node: Node) {
        let rising = node.signs().next() == Some(Some(-1));
        let guess = estimate::root(&node.form, &node.span, rising);
        let bracket = Bracket::new(node.span.low.clone(), node.span.high(), rising);
        self.found.push(RealRoot::new(self.f, bracket, guess));
    }

    /// Halves a node, and keeps its middle if that is a root.
    fn halves(&mut self, mut node: Node, changes: Changes) -> Result<[Node; 2]> {
        // Each change of sign can cancel about two bits.
        node.form.shorten(node.margin + 2 * changes.most as i64);
        let [lower, upper] = node.form.halves(self.control)?;
        let (low, width) = (node.span.low, node.span.width - 1);
        let middle = &low + &Dyadic::power_of_two(width);
        let sign = self.sign(&upper, 0, &middle)?;
        if sign == 0 {
            self.found.push(RealRoot::exact(self.f, middle.clone()));
        }
        let half = |low, form, ends| Node {
            span: Span { low, width },
            form,
            ends,
            margin: node.margin,
            streak: node.streak,
            jump: node.jump,
        };
        Ok([
            half(low, lower, [node.ends[0], sign]),
            half(middle, upper, [sign, node.ends[1]]),
        ])
    }

    /// A far shorter interval that holds all of the node's roots, if a Newton step finds one.
    ///
    /// The changes of sign in the parts of an interval, and the roots at the cuts, add up to no
    /// more than its own changes. So a part that has them all leaves no root for the rest.
    fn jump(&self, node: &mut Node, changes: Changes) -> Result<Option<Node>> {
        let found = estimate::cluster(&node.form, node.jump);
        let Some((t, mut bits)) = found.filter(|_| changes.least == changes.most) else {
            return Ok(None);
        };
        while bits >= LEAST_JUMP {
            let last = (Int::ONE << (bits + 1) as usize) - 2;
            let cell = (&t - &Dyadic::power_of_two(-bits - 2)).floor_in(-bits - 1);
            let span = Span {
                low: node
                    .span
                    .at(Dyadic::new(cell.clamp(Int::ZERO, last), -bits - 1)),
                width: node.span.width - bits,
            };
            if !self.spend(0, AFRESH * (node.form.bits() + bits * changes.most as i64)) {
                break;
            }
            let mut inner = self.afresh(span, node.margin, 2 * bits)?;
            if inner.changes().least == changes.most {
                inner.streak = node.streak;
                return Ok(Some(inner));
            }
            bits /= 2;
            (node.jump, node.streak) = (bits.max(LEAST_JUMP), 0);
        }
        Ok(None)
    }

    /// Expands f on `span`, with enough bits below its values at the ends to aim a `jump`.
    fn afresh(&self, span: Span, margin: i64, jump: i64) -> Result<Node> {
        let mut size = i64::MIN;
        // One end may happen to be at or beside a root, but hardly its neighbour as well.
        for (end, neighbour) in [(0, 1), (16, 15)] {
            let top = |k: i32| -> Result<i64> {
                let x = span.at(Dyadic::new(k.into(), -4));
                Ok(self.f.value(&x, i64::MAX, self.control)?.top())
            };
            let near = top(end)?.max(top(neighbour)?);
            size = if end == 0 { near } else { size.min(near) };
        }
        // A value that is not zero is at least this, and nothing is gained below it.
        let grain = (span.width - 4).min(span.low.exponent).min(0);
        let size = size.max(grain * self.f.polynomial().degree() as i64);
        let mut node = self.node(span, size - margin - jump - MARGIN, margin)?;
        node.jump = jump;
        Ok(node)
    }

    fn node(&self, span: Span, unit: i64, margin: i64) -> Result<Node> {
        let form = Bernstein::expand(self.f.polynomial(), &span, unit, self.control)?;
        let ends = [
            self.sign(&form, 0, &span.low)?,
            self.sign(&form, form.degree(), &span.high())?,
        ];
        Ok(Node {
            span,
            form,
            ends,
            margin,
            streak: 0,
            jump: 2 * LEAST_JUMP,
        })
    }

    /// The exact sign at the end `x`, where f equals the coefficient at `index`.
    fn sign(&self, form: &Bernstein, index: usize, x: &Dyadic) -> Result<i32> {
        match form.sign(index) {
            Some(sign) => Ok(sign),
            None => Ok(self
                .f
                .value(x, form.unit() - MARGIN, self.control)?
                .signum()),
        }
    }
}
