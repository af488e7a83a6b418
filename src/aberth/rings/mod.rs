//! The search at high degree, in near-linear time. It only proposes rings and points to
//! [`certify::rings`](crate::certify::rings).
//!
//! Transforms on many circles give a seed or two beside nearly every root. Rings cover the seeds,
//! and Newton's method on each ring's model takes them to the roots. The few that are missed are
//! found one by one.

mod circles;
mod cover;
mod design;
mod newton;
mod polygon;
mod samples;
mod scale;
mod scan;
mod stragglers;
#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::f64::consts::LN_2;
use std::sync::{Mutex, PoisonError};

use crate::algebra::GaussPoly;
use crate::certify::newton_lanes::Wish;
use crate::certify::rings::{Census, Complete, Enclosure, Profile, Workspace};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::int;
use crate::number::lanes::Width;
use crate::sorting;
use cover::Aim;
use polygon::Polygon;

/// From this degree, rings measure quicker than work on each root that takes linear time.
pub const HIGH_DEGREE: usize = 2000;
/// From this degree, they are tried on every polynomial.
const ALWAYS: usize = 5000;
/// Work of about so many nodes of a transform is shared among all threads.
const LARGE: usize = 1 << 20;

/// What the rings came to.
pub enum Outcome {
    Complete(Complete),
    /// A point for each root, and whether it has settled.
    Partial(Vec<(Extended, bool)>),
    /// Too little to start from.
    Nothing,
}

/// A polynomial with a non-zero constant term, in the forms that the search needs.
struct Problem<'a> {
    profile: Profile<'a>,
    polygon: Polygon,
    workspaces: Mutex<Vec<Workspace>>,
    width: Width,
    control: &'a Control,
}

/// A point near a root.
#[derive(Clone, Copy, Debug)]
struct Seed {
    /// The logarithm of its modulus, and its angle.
    log: f64,
    angle: f64,
    /// About how far the root's logarithm may be.
    blur: f32,
    /// The power of z over which f varies least there.
    power: f32,
    /// The logarithm of the largest term over |zf′|, which is what a root loses of a value's accuracy.
    loss: f32,
    tag: u32,
}

impl Seed {
    fn at(problem: &Problem, z: Extended) -> Self {
        let log = z.above().log2() * LN_2;
        let [low, high] = problem.polygon.reach(log, 1.0);
        Self {
            log,
            angle: z.in_units(z.exponent()).arg(),
            blur: 0.0,
            power: ((low + high) / 2.0) as f32,
            loss: 0.0,
            tag: 0,
        }
    }

    fn inner(&self) -> f64 {
        self.log - f64::from(self.blur)
    }

    fn outer(&self) -> f64 {
        self.log + f64::from(self.blur)
    }
}

impl<'a> Problem<'a> {
    fn new(f: &'a GaussPoly, width: Width, control: &'a Control) -> Result<Self> {
        let profile = Profile::new(f, control)?;
        Ok(Self {
            polygon: Polygon::new(&profile, control)?,
            profile,
            workspaces: Mutex::default(),
            width,
            control,
        })
    }

    fn degree(&self) -> usize {
        self.profile.poly().degree()
    }

    /// Maps items of these sizes, in any order. Large ones take turns and share out their own work, so
    /// that more threads need little more memory.
    fn map<T: Send, U: Send>(
        &self,
        mut items: Vec<(usize, T)>,
        work: impl Fn(T, &mut Workspace) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let spare = || {
            self.workspaces
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
        };
        let work = |(_, item): (usize, T)| {
            let mut workspace = spare().pop().unwrap_or_default();
            let done = work(item, &mut workspace);
            spare().push(workspace);
            done
        };
        let total = |items: &[(usize, T)]| items.iter().map(|item| item.0).sum::<usize>();
        let least = (total(&items) / 8).clamp(LARGE / 16, LARGE);
        sorting::by_key(&mut items, |item| Reverse(item.0));
        let small = items.split_off(items.partition_point(|item| item.0 >= least));
        let mut all: Vec<_> = items.into_iter().map(work).collect::<Result<_>>()?;
        let nanos = 30 * total(&small) as u64;
        all.extend(self.control.map(small, nanos, work)?);
        // The largest is kept.
        sorting::by_key(&mut spare(), |workspace| Reverse(workspace.bytes()));
        spare().truncate(1);
        Ok(all)
    }
}

/// Whether rings measure quicker than the iteration on all points, even if they leave it a few roots.
/// It has half the work if f is real, and far more if no scaling brings f into the range of `f64`.
/// The rings have little if f is sparse.
pub fn are_quicker(f: &GaussPoly) -> bool {
    let (all, degree) = (f.coefficients(), f.degree());
    let bits = |k: usize| int::bits(&all[k].re).max(int::bits(&all[k].im));
    let chord = |k: usize| bits(0) + (bits(degree) - bits(0)) * k as i64 / degree as i64;
    let is_steep = || (0..degree).any(|k| bits(k) - chord(k) > 800);
    let is_sparse = || f.terms().nth(24).is_none();
    degree >= ALWAYS || degree >= HIGH_DEGREE && (!f.is_real() || is_sparse() || is_steep())
}

/// Looks for all the roots of `f`, which has a non-zero constant term and need not be square-free.
/// Some may be `given`.
pub fn find(
    f: &GaussPoly,
    given: Vec<Enclosure>,
    width: Width,
    control: &Control,
) -> Result<Outcome> {
    let problem = Problem::new(f, width, control)?;
    let (degree, mut census) = (f.degree(), Census::new(&problem.profile));
    census.add(vec![given], control)?;
    let add = |census: &mut Census, seeds, spare: f64| {
        let aim = Aim {
            // 53 bits for the nearest `f64`, and enough more that a ring seldom leaves one in doubt.
            bits: &|_, seeds| spare + 61.0 + (degree.min(32 * seeds) as f64).log2().max(10.0),
            most_bits: spare + 70.0 + (degree as f64).log2(),
            worth: f64::INFINITY,
            stage: "proving the roots",
        };
        let found = cover::settle(&problem, seeds, aim)?;
        census.add(
            found.into_iter().map(|found| found.enclosures).collect(),
            control,
        )
    };
    for (density, spare) in [(1.0, 0.0), (2.0, 30.0)] {
        let Some(seeds) = circles::seeds(&problem, density)? else {
            break;
        };
        add(&mut census, control.flatten(seeds), spare)?;
        // So few are quicker to find one by one, and with so many a second look seldom helps.
        if !(degree / 8..degree.saturating_sub(150)).contains(&census.count()) {
            break;
        }
    }
    // A point that went to a root which the first look could not prove needs more bits.
    for spare in [0.0, 100.0] {
        if let Some(complete) = census.complete(control)? {
            return Ok(Outcome::Complete(complete));
        }
        let missing = degree.saturating_sub(census.count());
        if !(1..=16 + degree / 100).contains(&missing) {
            break;
        }
        let known: Vec<_> = census.points().collect();
        let seeds = stragglers::chase(&problem, &known)?;
        if seeds.is_empty() {
            break;
        }
        add(&mut census, seeds, spare)?;
    }
    if let Some(complete) = census.complete(control)? {
        return Ok(Outcome::Complete(complete));
    }
    let known: Vec<_> = census.points().collect();
    if !(degree - degree / 4..=degree).contains(&known.len()) {
        return Ok(Outcome::Nothing);
    }
    let starts = stragglers::starts(&problem, &known)
        .into_iter()
        .map(|z| (z, false));
    Ok(Outcome::Partial(
        known.into_iter().map(|z| (z, true)).chain(starts).collect(),
    ))
}

/// Takes discs of one polynomial towards their wanted radii, where a ring is quicker than they would
/// be one by one. Those that get near enough leave the list.
pub fn shrink(wishes: &mut Vec<Wish>, control: &Control) -> Result<()> {
    let Some((first, _)) = wishes.first() else {
        return Ok(());
    };
    let evaluator = first.context().evaluator();
    let problem = Problem::new(evaluator.poly(), evaluator.width(), control)?;
    let bits_of = |(disc, radius): &Wish| (disc.centre().top() - radius.exponent()) as f64;
    let seed = |(tag, wish): (usize, &Wish)| {
        let seed = Seed::at(&problem, wish.0.centre().to_extended());
        let loss = problem.polygon.peak(seed.log, 1.0) - wish.0.slope().log2() * LN_2;
        Seed {
            loss: loss as f32,
            tag: tag as u32,
            ..seed
        }
    };
    let bits: Vec<_> = wishes.iter().map(bits_of).collect();
    let most_bits = bits.iter().copied().fold(0.0, f64::max);
    let terms = problem.profile.terms().len();
    let aim = Aim {
        bits: &|tag, _| bits[tag as usize],
        most_bits,
        worth: (terms + 200) as f64 * most_bits.clamp(100.0, 300.0),
        stage: "polishing the roots",
    };
    for found in cover::settle(&problem, wishes.iter().enumerate().map(seed).collect(), aim)? {
        for (enclosure, tag) in found.enclosures.iter().zip(found.tags) {
            enclosure.narrow(wishes[tag as usize].0);
        }
    }
    // A disc that is a few bits short of its wish is seldom in doubt.
    wishes.retain(|(disc, radius)| disc.radius() > radius.scaled(12));
    Ok(())
}
