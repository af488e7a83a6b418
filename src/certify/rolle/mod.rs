//! The real roots of a real polynomial with few terms, by Rolle's theorem. It need not be square-free.
//!
//! For any m, let g = 2xᵐ⁺¹·(f/xᵐ)′, and call its positive roots the *turns* of f. Between
//! neighbouring turns f/xᵐ is strictly monotone, so f has one root there if its signs at the two are
//! opposite, and otherwise none. That root is simple. A turn that is a root of f has a multiplicity
//! one higher in f than in g.
//!
//! With m at a change of sign of the coefficients, g has one change fewer, as in Laguerre's proof of
//! Descartes' rule. So a short chain ends in a polynomial with no change, which has no positive root,
//! and the roots of each are found from those of the next. The cost grows with the logarithm of the
//! degree.

mod crossing;
mod fewnomial;
#[cfg(test)]
mod tests;

pub use fewnomial::Fewnomial;

use super::isolated::{Axis, Isolated};
use super::rational::RationalRoot;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Ratio};
use crate::number::interval::Interval;
use crate::real::Bracket;
use crossing::Crossing;

/// A multiple root is sought among fractions of up to this many bits, as that takes quadratic time.
const FRACTION_BITS: i64 = 4096;

/// A real root, and its exact multiplicity.
pub struct Found {
    pub root: Box<dyn Isolated>,
    pub multiplicity: usize,
}

impl Found {
    fn exact(root: Ratio, multiplicity: usize) -> Self {
        let root = Box::new(RationalRoot::new(Gaussian::real(root)));
        Self { root, multiplicity }
    }
}

/// The distinct real roots, or with `negatives` false those that are not negative.
///
/// `None` if a sign at a turn is left open, as it is at a multiple root that is no short fraction.
pub fn isolate(f: &Fewnomial, negatives: bool, control: &Control) -> Result<Option<Vec<Found>>> {
    let (zeros, f) = (f.lowest().0, f.without_zero_roots());
    let Some(mut roots) = positive_roots(&f, control)? else {
        return Ok(None);
    };
    roots.extend((zeros > 0).then(|| Found::exact(Ratio::ZERO, zeros)));
    if negatives {
        let Some(mirrored) = positive_roots(&f.mirrored(), control)? else {
            return Ok(None);
        };
        roots.extend(mirrored.into_iter().map(|found| Found {
            root: Box::new(Negated(found.root)),
            ..found
        }));
    }
    Ok(Some(roots))
}

/// In rising order. The recursion is as deep as `f` has changes of sign.
fn positive_roots(f: &Fewnomial, control: &Control) -> Result<Option<Vec<Found>>> {
    control.check()?;
    let Some(g) = f.with_a_change_fewer() else {
        return Ok(Some(Vec::new()));
    };
    let Some(turns) = positive_roots(&g, control)? else {
        return Ok(None);
    };
    let [least, greatest] = f.root_bounds();
    let mut roots = Vec::new();
    // The sign at the last turn, or near zero, and a point up to which f keeps it. The sign is 0 after
    // a root, as there is no other before the next turn.
    let mut last = (int::signum(&f.lowest().1), least);
    for turn in turns.into_iter().map(Some).chain([None]) {
        let at_turn = match turn {
            Some(turn) => at_turn(f, turn, control)?,
            None => AtTurn::Sign(
                int::signum(&f.highest().1),
                Interval::point(greatest.clone()),
            ),
        };
        match at_turn {
            AtTurn::Sign(sign, Interval { low, high }) => {
                // The two signs hold on disjoint intervals, so the bracket lies between the turns.
                if sign == -last.0 {
                    let bracket = Bracket::new(last.1, low, sign > 0);
                    roots.push(Found {
                        root: Box::new(Crossing::new(f, bracket, control)?),
                        multiplicity: 1,
                    });
                }
                last = (sign, high);
            }
            AtTurn::Root(root) => {
                roots.push(root);
                last.0 = 0;
            }
            AtTurn::Open => return Ok(None),
        }
    }
    Ok(Some(roots))
}

/// What f is at a turn.
enum AtTurn {
    /// It has this sign on a whole interval that holds the turn.
    Sign(i32, Interval),
    Root(Found),
    Open,
}

/// Narrows a turn to twice the bits each time, until it shows a sign or a fraction that is a root,
/// or reaches a bound on the bits.
fn at_turn(f: &Fewnomial, turn: Found, control: &Control) -> Result<AtTurn> {
    let Found {
        mut root,
        multiplicity,
    } = turn;
    // The parts of a rational root divide the coefficients at the ends.
    let fraction_bits = int::bits(&f.lowest().1) + int::bits(&f.highest().1) + 128;
    let mut bits = f.degree_bits() + 8;
    loop {
        let unit = root.part(Axis::Re).low.top() - bits;
        root.narrow(Axis::Re, unit, control)?;
        let interval = root.part(Axis::Re);
        let x = Ball::of_box(&interval, &Interval::default());
        if let Some(sign) = f.value(&x, bits + 8, control)?.sign() {
            return Ok(AtTurn::Sign(sign, interval));
        }
        if bits <= fraction_bits.min(FRACTION_BITS) {
            let (centre, radius) = (interval.low.floor(unit), Dyadic::power_of_two(unit + 2));
            let Interval { low, high } = Interval::around(&centre, &radius);
            let guess = Ratio::simplest_in(low.to_ratio(), high.to_ratio());
            if root.part_equals(Axis::Re, &guess, control)? && f.vanishes(&guess, control)? {
                return Ok(AtTurn::Root(Found::exact(guess, multiplicity + 1)));
            }
        }
        // Enough to see a double root that only the smallest term splits, unless that would take
        // longer than finding all the roots.
        let most = f.spread(&x).min(16 * f.highest().0 as i64) + 2 * f.height() + 128;
        if bits >= most {
            return Ok(AtTurn::Open);
        }
        bits = (2 * bits).min(most + 16);
    }
}

/// The negative of a root.
struct Negated(Box<dyn Isolated>);

impl Isolated for Negated {
    fn part(&self, axis: Axis) -> Interval {
        -self.0.part(axis)
    }

    fn narrow(&mut self, axis: Axis, unit: i64, control: &Control) -> Result<()> {
        self.0.narrow(axis, unit, control)
    }

    fn part_equals(&mut self, axis: Axis, value: &Ratio, control: &Control) -> Result<bool> {
        self.0.part_equals(axis, &-value, control)
    }

    fn has_twin(&self) -> bool {
        self.0.has_twin()
    }
}
