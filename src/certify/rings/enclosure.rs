//! A disc that holds at least one root.

use crate::algebra::GaussPoly;
use crate::certify::Disc;
use crate::certify::evaluate::Evaluator;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

#[derive(Clone, Debug)]
pub struct Enclosure {
    pub(super) centre: Point,
    pub(super) radius: Magnitude,
    /// About |f′| there.
    pub(super) slope: Magnitude,
    pub(super) owner: Owner,
}

/// Which polynomial f is: its place in memory.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Owner(usize);

impl Owner {
    pub fn of(poly: &GaussPoly) -> Self {
        Self(std::ptr::from_ref(poly).addr())
    }
}

impl Enclosure {
    /// One about `z`, and the Newton step f/f′ there. As f′/f = Σ 1/(z − ζ) over the n roots, some root
    /// is within n·|f/f′|. `None` if f′ may be zero. The tolerances are for f and f′.
    pub fn about(
        evaluator: &Evaluator,
        z: &Point,
        tolerances: [Magnitude; 2],
        control: &Control,
    ) -> Result<Option<(Self, Ball)>> {
        let [value, slope] = evaluator.value_and_slope(z, tolerances, control)?;
        Ok(value.over(&slope, 64).map(|step| {
            let enclosure = Self {
                centre: z.clone(),
                radius: step.above() * Magnitude::from(evaluator.poly().degree()),
                slope: slope.above(),
                owner: Owner::of(evaluator.poly()),
            };
            (enclosure, step)
        }))
    }

    /// Makes it the disc's own, if it must hold the same root and is narrower.
    pub fn narrow(&self, disc: &mut Disc) {
        if self.owner == Owner::of(disc.context().evaluator().poly()) {
            disc.meet(&self.centre, self.radius);
        }
    }
}
