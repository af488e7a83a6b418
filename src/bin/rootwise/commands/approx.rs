//! `rootwise approx`.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use num_complex::Complex64;
use rootwise::small::Solver;

use crate::answer::{Answer, Columns};
use crate::arguments::{self, Common, Format};
use crate::failure::Failure;
use crate::float::Float;
use crate::job::{Job, Task};
use crate::root_table::{self, Row};

#[derive(Args)]
#[command(after_help = "\
Solvers:
  fast               degree up to 4, real: quick, and loses no root
  rounded            any degree, real or complex: correctly rounded, with multiplicities
  vieta              degree 3, real or complex: Vieta's substitution
  nesmeev-tables     degree 3 and 4, real: the tables of Nesmeev (2011)
  nesmeev-bisection  degree 3, real: the bisection of Nesmeev (2014)
  nesmeev-narrowed   degree 3, real: the same, from a narrowed interval
  schmidtmayer       degree 3 to 5, real: the method of Schmidtmayer (1958)
  companion          any degree, real or complex: eigenvalues of the companion matrix

Examples:
  rootwise approx --coeffs \"1e-20, 1, -3, 2\"
  rootwise approx \"x^3 - 3x^2 + 4\" --solver rounded
  rootwise approx \"x^3 + pi x + 100\" --solver nesmeev-bisection --digits 50
  rootwise approx --batch --file quartics.csv --format json")]
pub struct Approx {
    /// The solver, which is given the coefficients rounded to f64
    #[arg(long, value_name = "NAME", default_value = "fast", value_parser = solver())]
    #[arg(hide_possible_values = true)]
    solver: Solver,

    /// With a bisection solver: work from the exact coefficients, to this many proven digits
    #[arg(long, value_name = "D", value_parser = arguments::count, allow_negative_numbers = true)]
    digits: Option<usize>,

    #[command(flatten)]
    common: Common,
}

fn solver() -> impl TypedValueParser<Value = Solver> {
    PossibleValuesParser::new(Solver::ALL.iter().map(|solver| solver.name()))
        .try_map(|name| name.parse())
}

impl Approx {
    /// Has `write` write the roots, and adds the steps and the case of a bisection.
    fn write(
        &self,
        out: &mut Answer,
        degree: usize,
        steps: Option<usize>,
        case: Option<usize>,
        write: impl FnOnce(&mut Answer) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        if out.format() == Format::Json {
            out.number("degree", degree);
            out.string("method", self.solver);
            for (key, count) in [("digits", self.digits), ("steps", steps), ("case", case)] {
                count.inspect(|count| out.number(key, count));
            }
        }
        write(out)?;
        match (out.format(), steps, case) {
            (Format::Text, Some(steps), Some(case)) => out.comment(format_args!(
                "steps: {steps}, from case {case} of the table"
            )),
            (Format::Text, Some(steps), None) => out.comment(format_args!("steps: {steps}")),
            _ => {}
        }
        Ok(())
    }
}

impl Task for Approx {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> Columns {
        let columns = root_table::columns(false);
        if self.digits.is_some() {
            columns
        } else {
            columns.without_doubts()
        }
    }

    fn validate(&self) -> Result<(), Failure> {
        if self.digits.is_some() && !self.solver.has_digits() {
            return Err(Failure::usage(format!(
                "the solver {} works in f64 and takes no --digits; nesmeev-bisection and \
                 nesmeev-narrowed do, and so does rootwise solve",
                self.solver
            )));
        }
        Ok(())
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        if let Some(digits) = self.digits {
            let (reading, options) = (job.reading(out)?, job.options().digits(digits));
            let found = self
                .solver
                .general_to_digits(reading.polynomial(), &options)?;
            let write = |out: &mut Answer| root_table::write_proven(out, found.roots());
            return self.write(out, 3, Some(found.steps()), found.case(), write);
        }
        let floats = job.floats(out)?;
        if floats.first() == Some(&Complex64::ZERO) {
            out.note("the leading coefficient is too small for f64 and became zero, which lowers the degree");
        }
        let found = self.solver.solve(&floats, &job.options())?;
        let row = |&(z, multiplicity): &(Complex64, usize)| Row {
            re: Float(z.re),
            im: Float(z.im),
            multiplicity,
            real: z.im == 0.0,
            root: None,
        };
        let degree = found.roots().iter().map(|root| root.1).sum();
        self.write(out, degree, found.steps(), found.case(), |out| {
            root_table::write(out, found.roots(), row);
            Ok(())
        })
    }
}
