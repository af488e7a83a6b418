//! The subcommands, a file each.

mod approx;
mod check;
mod completions;
mod count;
mod explain;
mod factor;
mod solve;
mod verify;

use std::sync::Arc;

use clap::Subcommand;

use crate::failure::{Failure, Status};
use crate::job::Task;
use crate::{batch, single};

#[derive(Subcommand)]
pub enum Command {
    /// Find every root, with its multiplicity and every digit proven
    Solve(solve::Solve),
    /// Check a certificate that solve wrote, with code that is separate from the solvers
    Verify(verify::Verify),
    /// Split into real linear and quadratic factors
    Factor(factor::Factor),
    /// Count the roots inside, on the edge of and outside a region, exactly
    Count(count::Count),
    /// Show the elimination step by step, as a worked example
    Explain(explain::Explain),
    /// Find the roots quickly in f64, by one of the small-degree solvers
    Approx(approx::Approx),
    /// Hold the solvers against each other, or grade another program's roots
    Check(check::Check),

    /// Print a script that completes these commands in a shell
    Completions(completions::Completions),
}

impl Command {
    /// `grammar` gives the whole command line, for the completions.
    pub fn run(self, grammar: fn() -> clap::Command) -> Result<Status, Failure> {
        match self {
            Self::Solve(task) => run(task),
            Self::Verify(task) => run(task),
            Self::Factor(task) => run(task),
            Self::Count(task) => run(task),
            Self::Explain(task) => run(task),
            Self::Approx(task) => run(task),
            Self::Check(task) => run(task),

            Self::Completions(completions) => completions.print(grammar()),
        }
    }
}

fn run(task: impl Task + 'static) -> Result<Status, Failure> {
    task.validate()?;
    match task.common().batch {
        true => batch::run(Arc::new(task)),
        false => single::run(&task),
    }
}
