//! Cross-validation on random cubics and quartics of every family.

use super::{Family, Report, Trial};
use crate::error::Result;
use crate::small::Solver;
use crate::{Options, Polynomial};

/// So many polynomials are in hand at once.
const BLOCK: usize = 256;
/// A rough time for one polynomial.
const NANOS: u64 = 1_000_000;

/// What [`survey()`] found.
#[derive(Clone, Debug, Default)]
pub struct Survey {
    tallies: Vec<Tally>,
    disagreements: Vec<Vec<f64>>,
}

/// How one solver did on one family at one degree.
#[derive(Clone, Debug)]
pub struct Tally {
    solver: Solver,
    family: Family,
    degree: usize,
    wrong: usize,
    broken_promises: usize,
    worst_ulps: f64,
    worst_input: Vec<f64>,
    /// What makes an input the worst: a broken promise, then a wrong real root, then the ulps.
    worst_rank: (bool, bool, f64),
}

/// Runs [`cross_validate`](super::cross_validate) on `count` cubics and as many quartics from each
/// [`Family`]. A seed gives the same survey whatever the threads.
///
/// # Errors
///
/// Those of [`solve`](crate::solve()) that come from the options. The timeout is for the whole survey.
pub fn survey(count: usize, seed: u64, options: &Options) -> Result<Survey> {
    let (accuracy, control) = (options.accuracy(4)?, options.start());
    // Each polynomial has one thread, and the progress that counts is the survey's.
    let each = options.clone().threads(1).progress(|_| {}).start();
    let validate = |input: Vec<f64>| {
        let polynomial = Polynomial::try_from_descending(input.iter().copied())?;
        Ok((Report::new(&polynomial, accuracy, &each)?, input))
    };
    let mut survey = Survey::default();
    let (mut done, total) = (0, count.saturating_mul(2 * Family::ALL.len()));
    for degree in [3, 4] {
        for &family in Family::ALL {
            let (mut cubics, mut quartics) = (family.sample::<4>(seed), family.sample::<5>(seed));
            let draw = || {
                if degree == 3 {
                    cubics.next().map(Vec::from)
                } else {
                    quartics.next().map(Vec::from)
                }
            };
            let mut inputs = std::iter::from_fn(draw).take(count).peekable();
            while inputs.peek().is_some() {
                let block: Vec<_> = inputs.by_ref().take(BLOCK).collect();
                done += block.len();
                let nanos = NANOS * block.len() as u64;
                for (report, input) in control.map(block, nanos, validate)? {
                    survey.add(family, &report, input);
                }
                control.report("checking", done, total);
            }
        }
    }
    let rank = |solver| Solver::ALL.iter().position(|&other| other == solver);
    survey
        .tallies
        .sort_by_key(|tally| (rank(tally.solver), tally.degree));
    Ok(survey)
}

impl Survey {
    fn add(&mut self, family: Family, report: &Report, input: Vec<f64>) {
        for trial in report.trials() {
            self.tally(trial.solver(), family, input.len() - 1)
                .add(trial, &input);
        }
        if report.methods_agree() == Some(false) {
            self.disagreements.push(input);
        }
    }

    fn tally(&mut self, solver: Solver, family: Family, degree: usize) -> &mut Tally {
        let same =
            |tally: &Tally| (tally.solver, tally.family, tally.degree) == (solver, family, degree);
        let place = self.tallies.iter().rposition(same).unwrap_or_else(|| {
            self.tallies.push(Tally {
                solver,
                family,
                degree,
                wrong: 0,
                broken_promises: 0,
                worst_ulps: 0.0,
                worst_input: Vec::new(),
                worst_rank: (false, false, -1.0),
            });
            self.tallies.len() - 1
        });
        &mut self.tallies[place]
    }

    /// Whether the exact methods always agreed, and no solver broke its promise.
    pub fn passed(&self) -> bool {
        self.disagreements.is_empty() && self.tallies.iter().all(|tally| tally.broken_promises == 0)
    }

    /// The tallies, by solver, then degree, then family.
    pub fn tallies(&self) -> &[Tally] {
        &self.tallies
    }

    /// The polynomials on which the exact methods differed, highest power first.
    pub fn disagreements(&self) -> &[Vec<f64>] {
        &self.disagreements
    }
}

impl Tally {
    fn add(&mut self, trial: &Trial, input: &[f64]) {
        let (wrong, ulps) = match trial.grade() {
            Ok(grade) => (
                grade.missed_real() + grade.invented_real() > 0,
                grade.ulps(),
            ),
            Err(_) => (true, f64::INFINITY),
        };
        self.wrong += usize::from(wrong);
        self.broken_promises += usize::from(trial.broke_promise());
        self.worst_ulps = self.worst_ulps.max(ulps);
        let rank = (trial.broke_promise(), wrong, ulps);
        if rank > self.worst_rank {
            (self.worst_rank, self.worst_input) = (rank, input.to_vec());
        }
    }

    /// The solver.
    pub fn solver(&self) -> Solver {
        self.solver
    }

    /// The family.
    pub fn family(&self) -> Family {
        self.family
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// On how many polynomials it missed or invented a real root, or gave no answer.
    pub fn wrong(&self) -> usize {
        self.wrong
    }

    /// On how many it [broke its promise](Trial::broke_promise).
    pub fn broken_promises(&self) -> usize {
        self.broken_promises
    }

    /// The largest error in [ulps](super::Grade::ulps), which is infinite where it gave no answer.
    pub fn worst_ulps(&self) -> f64 {
        self.worst_ulps
    }

    /// The coefficients on which it did worst, highest power first. A broken promise is the worst,
    /// then a wrong real root, and among those alike the largest error.
    pub fn worst_input(&self) -> &[f64] {
        &self.worst_input
    }
}
