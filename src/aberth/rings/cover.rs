//! Covers the seeds with rings, from the inside out, and has each ring settle its own.

use std::f64::consts::{LN_2, PI, TAU};

use super::design::{self, Design};
use super::newton::{self, Found};
use super::{Problem, Seed};
use crate::certify::rings::{self, Workspace};
use crate::error::Result;
use crate::sorting;

/// The nodes in a sector of a ring with a window, and about the seeds in one of a ring without.
const SECTOR: usize = 1024;

/// What the seeds are for.
#[derive(Clone, Copy)]
pub struct Aim<'a> {
    /// The bits that are wanted of the root of a seed with this tag, on a ring with so many seeds.
    pub bits: &'a (dyn Fn(u32, usize) -> f64 + Sync),
    /// The bits past which no step is worth taking.
    pub most_bits: f64,
    /// The nanoseconds that a seed would take by other means.
    pub worth: f64,
    pub stage: &'static str,
}

/// A ring, and seeds among which are all that may lead into it.
struct Task<'a> {
    design: Design,
    inner: f64,
    seeds: &'a [Seed],
}

/// The roots that the seeds lead to, in batches. A root may come more than once.
pub fn settle(problem: &Problem, mut seeds: Vec<Seed>, aim: Aim) -> Result<Vec<Found>> {
    (problem.control).sort(&mut seeds, |a, b| a.inner().total_cmp(&b.inner()))?;
    let tasks = tasks(problem, &seeds, aim)?;
    // Progress is shown as a share of the seeds.
    let per_nano = seeds.len() as f64 / tasks.iter().map(Task::nanos).sum::<f64>();
    let progress = problem.control.meter(aim.stage, seeds.len());
    let work = |task: Task, workspace: &mut Workspace| {
        task.run(problem, aim, workspace, &|nanos| {
            progress((0.999 * nanos * per_nano) as usize)
        })
    };
    let sized = tasks
        .into_iter()
        .map(|task| (task.nanos() as usize / 60, task))
        .collect();
    Ok(problem.map(sized, work)?.into_iter().flatten().collect())
}

/// `seeds` are in the order of their inner ends.
fn tasks<'a>(problem: &Problem, mut seeds: &'a [Seed], aim: Aim) -> Result<Vec<Task<'a>>> {
    let (mut tasks, mut covered) = (Vec::new(), f64::NEG_INFINITY);
    // Each turn covers more of the first seed's blur, or drops that seed.
    while let Some(first) = seeds.first() {
        if first.outer() <= covered {
            seeds = &seeds[1..];
            continue;
        }
        problem.control.check()?;
        let start = first.inner().max(covered);
        let before = |outer: f64| &seeds[..seeds.partition_point(|seed| seed.inner() <= outer)];
        // Rings overlap a little, so that no root is only on their edges.
        let inner = start - 0.02 / problem.degree() as f64 - 1e-14 * start.abs();
        let design = |seeds: &[Seed]| {
            let within = seeds.iter().step_by(seeds.len() / 1000 + 1);
            let within = within.filter(|seed| seed.outer() >= inner);
            let loss = nearly_most(within.clone().map(|seed| seed.loss.into()));
            let need = nearly_most(
                within.map(|seed| f64::from(seed.loss) / LN_2 + (aim.bits)(seed.tag, seeds.len())),
            );
            design::design(problem, inner, loss, need - loss / LN_2)
        };
        let design = design(&seeds[..1]).and_then(|guess| design(before(guess.outer)));
        let Some(design) = design.filter(|design| design.outer > start) else {
            seeds = &seeds[1..];
            continue;
        };
        covered = design.outer - 0.01 * design.plan.pitch();
        let task = Task {
            seeds: before(design.outer),
            design,
            inner,
        };
        if task.nanos() < aim.worth * task.seeds.len() as f64 {
            tasks.push(task);
        }
    }
    Ok(tasks)
}

/// What only about one in a hundred is above.
fn nearly_most(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    sorting::by(&mut values, |a, b| b.total_cmp(a));
    values.get(values.len() / 100).copied().unwrap_or(0.0)
}

impl Task<'_> {
    /// About the time to make the ring, and that for all its seeds.
    fn costs(&self) -> [f64; 2] {
        let Design { plan, products, .. } = &self.design;
        let limbs = plan.limbs;
        let product = (limbs * limbs) as f64;
        let transform = plan.window.map_or(0, |_| (plan.log as usize) << plan.log);
        [
            1e5 + 0.4 * product * transform as f64,
            (self.seeds.len() * products * limbs) as f64 * product,
        ]
    }

    fn nanos(&self) -> f64 {
        self.costs().iter().sum()
    }

    /// `progress` is told the estimated nanoseconds of each part that gets done.
    fn run(
        &self,
        problem: &Problem,
        aim: Aim,
        workspace: &mut Workspace,
        progress: &(dyn Fn(f64) + Sync),
    ) -> Result<Vec<Found>> {
        let (plan, control) = (&self.design.plan, problem.control);
        let Some(ring) = rings::ring(&problem.profile, plan, workspace, problem.width, control)?
        else {
            return Ok(Vec::new());
        };
        let [making, settling] = self.costs();
        progress(making);

        let count = match plan.window {
            Some(_) => ((1 << plan.log) / SECTOR).max(1),
            None => self.seeds.len().div_ceil(SECTOR).max(1),
        };
        let mut sectors = vec![Vec::new(); count];
        for seed in self.seeds.iter().filter(|seed| seed.outer() >= self.inner) {
            let sector = ((seed.angle + PI) * (count as f64 / TAU)) as usize;
            sectors[sector.min(count - 1)].push(seed);
        }
        sectors.retain(|seeds| !seeds.is_empty());
        let share = settling / sectors.len() as f64;
        let enough = (-aim.most_bits).exp2();
        control.map(sectors, settling as u64, |seeds| {
            let found = newton::settle(&*ring, &self.design, &seeds, enough);
            progress(share);
            Ok(found)
        })
    }
}
