//! `rootwise count`.

use clap::Args;

use crate::answer::Answer;
use crate::arguments::{Common, Format};
use crate::failure::Failure;
use crate::job::{Job, Task};
use crate::values::{self, NamedRegion};

#[derive(Args)]
#[command(after_help = "\
Examples:
  rootwise count \"s^3 + 2s^2 + s + 2\" --in left-half-plane
  rootwise count --coeffs \"1, -1.8, 0.81\" --in unit-disc
  rootwise count \"z^5 - z - 1\" --in disc:1+i,0.5
  rootwise count \"z^4 + 4\" --in box:-1,1,0,2")]
pub struct Count {
    /// left-half-plane, unit-disc, disc:CENTRE,RADIUS or box:X0,X1,Y0,Y1
    #[arg(long = "in", value_name = "REGION", value_parser = values::region)]
    region: NamedRegion,

    #[command(flatten)]
    common: Common,
}

impl Task for Count {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> &'static [&'static str] {
        &["inside", "on", "outside"]
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        let polynomial = job.polynomial(out)?;
        let count = rootwise::count(&polynomial, &self.region.region, &job.options())?;
        let (inside, on, outside) = (count.inside(), count.on(), count.outside());
        match out.format() {
            Format::Text => {
                let counts = format!("{inside} inside, {on} on the edge, {outside} outside");
                match self.region.tests_stability {
                    true => out.line(format_args!("{counts}: {}", count.stability())),
                    false => out.line(counts),
                }
            }
            Format::Json => {
                out.number("inside", inside);
                out.number("on", on);
                out.number("outside", outside);
            }
            Format::Csv => out.row(&[&inside, &on, &outside]),
        }
        Ok(())
    }
}
