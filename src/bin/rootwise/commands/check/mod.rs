//! `rootwise check`.

mod report;
mod survey;
mod words;

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueHint};
use num_complex::Complex64;
use num_rational::BigRational;
use num_traits::ToPrimitive;
use rootwise::{check, input};

use crate::answer::{Answer, Columns};
use crate::arguments::{self, Common};
use crate::failure::{Failure, Status};
use crate::job::{Job, Task};

#[derive(Args)]
#[command(after_help = "\
It fails, with status 1, if the exact methods differ, rounded is wrong, fast is past its bound, or
the given roots miss or invent one. What the other solvers lose is only reported.

Examples:
  rootwise check \"x^3 - 3x + 2\"
  rootwise check --coeffs \"1e-20, 1, -3, 2\" --format json
  rootwise check \"x^4 - 10x^2 + 1\" --roots mine.txt --tolerance 1e-12
  rootwise check --random 3 --seed 7")]
pub struct Check {
    /// Also grade these roots, one a line; - is standard input. If all are real, only the real
    /// roots are asked of them
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "batch")]
    roots: Option<PathBuf>,

    /// Ask every complex root of the given roots, even if all of them are real
    #[arg(long, requires = "roots")]
    all_roots: bool,

    /// How far a given root may be from a true one, as a share of its size
    #[arg(long, value_name = "T", value_parser = tolerance, requires = "roots")]
    #[arg(default_value = "1e-6", allow_hyphen_values = true)]
    tolerance: f64,

    /// Check this many random cubics and quartics from each family, instead of one polynomial
    #[arg(long, value_name = "N", value_parser = arguments::count, allow_negative_numbers = true)]
    #[arg(conflicts_with_all = ["source", "batch", "ascending", "roots", "poles", "bindings", "basis", "matrix", "uncertainty"])]
    random: Option<usize>,

    /// The seed for --random [default: 1]
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    seed: Option<u64>,

    #[command(flatten)]
    common: Common,
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let share = text.parse().ok().filter(|share| (0.0..1.0).contains(share));
    share.ok_or("give a number from 0 to less than 1, such as 1e-9")
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

fn read_roots(path: &Path, options: &rootwise::Options) -> Result<Vec<Complex64>, Failure> {
    let name = path.display();
    let exact = if is_standard_input(path) {
        input::roots(io::stdin().lock(), options)
    } else {
        let unreadable = |error| Failure::usage(format!("cannot read {name}: {error}"));
        input::roots(File::open(path).map_err(unreadable)?, options)
    };
    let exact = exact.map_err(|error| match error.kind() {
        rootwise::ErrorKind::TimedOut => Failure::Library(error),
        _ => Failure::Other(
            Status::from(&error),
            format!("in the roots from {name}: {error}"),
        ),
    })?;
    let round = |part: &BigRational| part.to_f64().unwrap_or(f64::NAN);
    Ok(exact
        .iter()
        .map(|z| Complex64::new(round(&z.re), round(&z.im)))
        .collect())
}

impl Task for Check {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> Columns {
        Columns::new(if self.random.is_some() {
            survey::COLUMNS
        } else {
            report::COLUMNS
        })
    }

    fn validate(&self) -> Result<(), Failure> {
        let piped = |path: &Option<PathBuf>| path.as_deref().is_some_and(is_standard_input);
        if piped(&self.roots) && piped(&self.common.file) {
            return Err(Failure::usage(
                "the polynomial and the roots cannot both come from standard input",
            ));
        }
        if self.seed.is_some() && self.random.is_none() {
            return Err(Failure::usage(
                "--seed is for --random; give that too, as in --random 100",
            ));
        }
        Ok(())
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        if let Some(count) = self.random {
            let seed = self.seed.unwrap_or(1);
            survey::write(
                out,
                &check::survey(count, seed, &job.options())?,
                count,
                seed,
            );
            return Ok(());
        }
        let polynomial = job.rational("check", out)?;
        let read = |path| read_roots(path, &job.options());
        let claimed = self.roots.as_deref().map(read).transpose()?;
        let report = check::cross_validate(&polynomial, &job.options())?;
        let given = claimed.map(|claimed| {
            let truth = report.truth().clone().tolerance(self.tolerance);
            let real_only =
                !self.all_roots && polynomial.is_real() && claimed.iter().all(|z| z.im == 0.0);
            let grade = match real_only {
                true => truth.grade_real(claimed.iter().map(|z| z.re)),
                false => truth.grade(claimed),
            };
            report::Given {
                grade,
                real_only,
                tolerance: self.tolerance,
            }
        });
        report::write(out, polynomial.degree(), &report, given.as_ref());
        Ok(())
    }
}
