//! Roots proven in near-linear time, on thin rings about the origin.
//!
//! On a ring about the circle of radius ρ, only a band of the terms of f matters. Take a power c
//! near it, a power of two L, D = 2π/L, and z = ρ·e^(iDt) with t = x + iy. Then f is a factor that is not
//! zero times
//!
//! G(t) = Σ bₖ·e^(iκt), where bₖ = aₖρᵏ⁻ᶜ and κ = (k − c)·D.
//!
//! A model gives G and G′ near any whole t, a *node*, with proven errors: `window` from one
//! transform, or `powers` from a few terms. `step` proves a root beside a point, and `census` that
//! those are all the roots. Throughout, u = 2⁻⁵³, and ε is the error of an operation in
//! [fixed point](crate::number::lanes::fixed).

mod census;
mod constants;
mod enclosure;
mod majorants;
mod plan;
mod powers;
mod step;
#[cfg(test)]
mod tests;
pub mod transform;
mod weights;
mod window;

use std::ops::Range;

pub use census::{Census, Complete};
pub use constants::{MOST_NODES, Turns};
pub use enclosure::Enclosure;
pub use majorants::Profile;
use plan::REACH;
pub use plan::{Plan, Radius, Window};
pub use step::{Spot, Step};
pub use weights::Weights;

use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::Width;
use enclosure::Owner;
use majorants::Majorants;
use powers::Powers;
use step::{Chart, Model, Steps};
use transform::Buffer;
use window::Gaussian;

/// The memory of one transform.
#[derive(Default)]
pub struct Workspace {
    pub input: Buffer,
    pub passes: [Buffer; 2],
}

impl Workspace {
    pub fn bytes(&self) -> usize {
        self.passes
            .iter()
            .chain([&self.input])
            .map(Buffer::bytes)
            .sum()
    }
}

/// G on a ring.
pub trait Ring: Sync {
    /// G near these nodes.
    fn sector(&self, nodes: Range<i64>) -> Option<Box<dyn Sector + '_>>;
}

/// G near some consecutive nodes of a ring. The spots that it is given must be at those.
pub trait Sector {
    /// A Newton step from each spot, in plain floats. It is of some use off the ring too.
    fn rough_steps(&self, spots: &[Spot]) -> Vec<Step>;

    /// The same in all the limbs.
    fn steps(&self, spots: &[Spot]) -> Vec<Step>;

    /// For each spot, a root near it. Its radius is `enough` of its modulus, if the model allows.
    fn enclosures(&self, spots: &[Spot], enough: f64) -> Vec<Option<Enclosure>>;
}

/// The numbers of limbs that rings are compiled for.
pub const LIMBS: [usize; 3] = [2, 4, constants::MOST_LIMBS];

/// `None` if the plan is not one that the bounds hold for.
pub fn ring<'a>(
    profile: &Profile,
    plan: &'a Plan,
    workspace: &'a mut Workspace,
    width: Width,
    control: &Control,
) -> Result<Option<Box<dyn Ring + 'a>>> {
    let make = match plan.limbs {
        ..=2 => in_limbs::<{ LIMBS[0] }>,
        3..=4 => in_limbs::<{ LIMBS[1] }>,
        _ => in_limbs::<{ LIMBS[2] }>,
    };
    if !plan.is_sound(profile.poly().degree()) {
        return Ok(None);
    }
    let sums = profile.majorants(plan, control)?;
    // Any other sum that is too large comes out infinite or NaN, and then proves nothing.
    match (1e-30..1e60).contains(&sums.norm) {
        true => make(profile, (plan, sums), workspace, width, control),
        false => Ok(None),
    }
}

fn in_limbs<'a, const K: usize>(
    profile: &Profile,
    (plan, sums): (&'a Plan, Majorants),
    workspace: &'a mut Workspace,
    width: Width,
    control: &Control,
) -> Result<Option<Box<dyn Ring + 'a>>> {
    let Some(chart) = Chart::<K>::new(plan) else {
        return Ok(None);
    };
    let frame = Frame {
        plan,
        chart,
        width,
        owner: profile.owner(),
    };
    Ok(match plan.window {
        Some(window) => Gaussian::new(profile, (plan, window), sums, workspace, width, control)?
            .map(|model| Box::new((frame, model)) as _),
        None => Powers::new(profile, plan, sums).map(|model| Box::new((frame, model)) as _),
    })
}

/// What all the sectors of a ring share.
#[derive(Clone, Copy)]
struct Frame<'a, const K: usize> {
    plan: &'a Plan,
    chart: Chart<K>,
    width: Width,
    owner: Owner,
}

/// A model in K limbs, and the same in plain floats.
struct Models<'a, Fine, Rough, const K: usize>(Frame<'a, K>, Fine, Rough);

impl<const K: usize> Ring for (Frame<'_, K>, Gaussian<'_, K>) {
    fn sector(&self, nodes: Range<i64>) -> Option<Box<dyn Sector + '_>> {
        let fine = self.1.stretch(nodes)?;
        let rough = fine.rough()?;
        Some(Box::new(Models(self.0, fine, rough)))
    }
}

impl<const K: usize> Ring for (Frame<'_, K>, Powers<K>) {
    fn sector(&self, _: Range<i64>) -> Option<Box<dyn Sector + '_>> {
        let rough = self.1.rough(self.0.plan)?;
        Some(Box::new(Models(self.0, self.1.clone(), rough)))
    }
}

impl<Fine: Model<K>, Rough: Model<1>, const K: usize> Sector for Models<'_, Fine, Rough, K> {
    fn rough_steps(&self, spots: &[Spot]) -> Vec<Step> {
        Steps::new(&self.2, self.0.plan, spots, None)
            .on(self.0.width)
            .0
    }

    fn steps(&self, spots: &[Spot]) -> Vec<Step> {
        Steps::new(&self.1, self.0.plan, spots, None)
            .on(self.0.width)
            .0
    }

    fn enclosures(&self, spots: &[Spot], enough: f64) -> Vec<Option<Enclosure>> {
        let goal = Some((&self.0.chart, enough, self.0.owner));
        Steps::new(&self.1, self.0.plan, spots, goal)
            .on(self.0.width)
            .1
    }
}
