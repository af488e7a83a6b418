//! Roots proven in near-linear time, on thin rings about the origin.
//!
//! On a ring about the circle of radius ρ, only a band of the terms of f matters. Take a power c in
//! it, a power of two L, D = 2π/L, and z = ρ·e^(iDt) with t = x + iy. Then f is a factor that is not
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
mod majorants;
mod plan;
mod powers;
mod step;
pub mod transform;
mod weights;
mod window;

use std::ops::Range;

pub use census::{Census, Complete};
pub use constants::{MOST_NODES, Turns};
pub use majorants::Profile;
use plan::REACH;
pub use plan::{Plan, Radius, Window};
pub use step::{Enclosure, Spot, Step};
pub use weights::Weights;

use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::Width;
use powers::Powers;
use step::{Chart, Model, Steps};
use transform::Buffer;
use window::{Gaussian, Stretch};

/// The memory of one transform.
#[derive(Default)]
pub struct Workspace {
    pub input: Buffer,
    pub passes: [Buffer; 2],
}

/// G on a ring, in K ≥ 2 limbs.
pub struct Ring<'a, const K: usize> {
    plan: &'a Plan,
    chart: Chart<K>,
    form: Form<'a, K>,
    width: Width,
}

enum Form<'a, const K: usize> {
    Window(Gaussian<'a, K>),
    Powers(Powers<K>, Powers<1>),
}

/// G near some consecutive nodes of a ring. The spots that it is given must be at those.
pub struct Sector<'a, const K: usize> {
    ring: &'a Ring<'a, K>,
    local: Local<'a, K>,
}

enum Local<'a, const K: usize> {
    Window(Stretch<K>, Stretch<1>, i64),
    Powers(&'a Powers<K>, &'a Powers<1>),
}

impl<'a, const K: usize> Ring<'a, K> {
    /// `None` if the plan is not one that the bounds hold for.
    pub fn new(
        profile: &Profile,
        plan: &'a Plan,
        workspace: &'a mut Workspace,
        width: Width,
        control: &Control,
    ) -> Result<Option<Self>> {
        const { assert!(2 <= K && K <= constants::MOST_LIMBS) };
        if !plan.is_sound(profile.poly().degree()) {
            return Ok(None);
        }
        let sums = profile.majorants(plan, control)?;
        // A sum that is too large comes out infinite or NaN, and then proves nothing.
        if !(1e-30..1e60).contains(&sums.norm) {
            return Ok(None);
        }
        let form = match plan.window {
            Some(window) => {
                Gaussian::new(profile, (plan, window), sums, workspace, width, control)?
                    .map(Form::Window)
            }
            None => Powers::new(profile, plan, sums)
                .and_then(|fine| Some((fine.rough(plan)?, fine)))
                .map(|(rough, fine)| Form::Powers(fine, rough)),
        };
        Ok(form.zip(Chart::new(plan)).map(|(form, chart)| Self {
            plan,
            chart,
            form,
            width,
        }))
    }

    pub fn sector(&self, nodes: Range<i64>) -> Option<Sector<'_, K>> {
        let local = match &self.form {
            Form::Window(all) => {
                let fine = all.stretch(nodes)?;
                let rough = fine.rough()?;
                Local::Window(fine, rough, all.unit)
            }
            Form::Powers(fine, rough) => Local::Powers(fine, rough),
        };
        Some(Sector { ring: self, local })
    }
}

impl<const K: usize> Sector<'_, K> {
    /// A Newton step from each spot, in plain floats. It is of some use off the ring too.
    pub fn rough_steps(&self, spots: &[Spot]) -> Vec<Step> {
        let (plan, width) = (self.ring.plan, self.ring.width);
        match &self.local {
            Local::Window(_, rough, _) => width.run_deep(Steps::new(rough, 0, plan, spots)).0,
            Local::Powers(_, rough) => width.run_deep(Steps::new(*rough, 0, plan, spots)).0,
        }
    }

    /// The same in all the limbs.
    pub fn steps(&self, spots: &[Spot]) -> Vec<Step> {
        self.run(spots, None).0
    }

    /// For each spot, a root near it. Its radius is `enough` of its modulus, if the model allows.
    pub fn enclosures(&self, spots: &[Spot], enough: f64) -> Vec<Option<Enclosure>> {
        self.run(spots, Some((&self.ring.chart, enough))).1
    }

    fn run(
        &self,
        spots: &[Spot],
        goal: Option<(&Chart<K>, f64)>,
    ) -> (Vec<Step>, Vec<Option<Enclosure>>) {
        let (plan, width) = (self.ring.plan, self.ring.width);
        match &self.local {
            Local::Window(fine, _, unit) => width.run(Steps {
                goal,
                ..Steps::new(fine, *unit, plan, spots)
            }),
            Local::Powers(fine, _) => width.run(Steps {
                goal,
                ..Steps::new(*fine, fine.unit, plan, spots)
            }),
        }
    }
}

impl<'a, M: Model<K>, const K: usize> Steps<'a, M, K> {
    fn new(model: &'a M, unit: i64, plan: &'a Plan, spots: &'a [Spot]) -> Self {
        let goal = None;
        Self {
            model,
            unit,
            plan,
            spots,
            goal,
        }
    }
}
