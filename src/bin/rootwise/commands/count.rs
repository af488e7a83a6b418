//! `rootwise count`.

use std::fmt::Display;

use clap::Args;
use rootwise::general::{Polynomial, Verdict};
use rootwise::input::Reading;

use crate::answer::{Answer, Columns};
use crate::arguments::{Common, Format};
use crate::failure::Failure;
use crate::job::{Job, Task};
use crate::values::{self, NamedRegion};

#[derive(Args)]
#[command(after_help = "\
Examples:
  rootwise count \"s^3 + 2s^2 + s + 2\" --in left-half-plane
  rootwise count --coeffs \"1, -1.8, 0.81\" --in unit-disc
  rootwise count \"(s + 2)/(s^2 + 2s + 5)\" --poles --in left-half-plane
  rootwise count \"z^8 + 3z^7 + 6z^2 + 1\" --in annulus:0,1,2
  rootwise count \"z^5 - z - 1\" --in disc:1+i,0.5
  rootwise count \"z^4 + 4\" --in box:-1,1,0,2")]
pub struct Count {
    #[arg(long = "in", value_name = "REGION", value_parser = values::region, help = values::REGIONS)]
    region: NamedRegion,

    #[command(flatten)]
    common: Common,
}

impl Task for Count {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> Columns {
        Columns {
            names: &["inside", "on", "outside", "stability"]
                [..3 + usize::from(self.region.tests_stability)],
            before_error: 3,
            doubts: &["undecided"],
        }
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        let reading = job.reading(out)?;
        let (count, verdict) = reading.count_general(&self.region.region, &job.options())?;
        let (inside, on, outside) = (count.inside(), count.on(), count.outside());
        let verdict = verdict.filter(|_| self.region.tests_stability);
        if let Some(note) =
            caution(&reading, verdict.is_some()).filter(|_| self.region.tests_stability)
        {
            out.note(note);
        }
        let (polynomial, undecided) = (reading.polynomial(), count.undecided());
        if undecided > 0 {
            out.require_doubts()?;
            out.note(match polynomial.is_measured() {
                true => "some roots may be on either side of the edge, as far as could be proven within the bounds",
                false => "1,000 more digits did not tell some roots from the edge; with π, a function or very many radicals, equality cannot always be decided",
            });
        } else if verdict == Some(Verdict::Undecided) {
            out.note(
                "roots are on the edge, and it could not be decided whether one is repeated there",
            );
        }
        match out.format() {
            Format::Text => {
                let mut counts = format!("{inside} inside, {on} on the edge, {outside} outside");
                if undecided > 0 {
                    counts += &format!(", {undecided} undecided");
                }
                match verdict {
                    Some(verdict) => out.line(format_args!("{counts}: {verdict}")),
                    None => out.line(counts),
                }
            }
            Format::Json => {
                out.number("inside", inside);
                out.number("on", on);
                out.number("outside", outside);
                if polynomial.as_rational().is_none() {
                    out.number("undecided", undecided);
                }
                verdict.inspect(|verdict| out.string("stability", verdict));
            }
            Format::Csv => {
                let verdict = verdict
                    .map(|verdict| verdict.to_string())
                    .unwrap_or_default();
                let cells: [&dyn Display; _] = [&inside, &on, &outside, &verdict];
                out.row_with(&cells, &[&undecided]);
            }
        }
        Ok(())
    }
}

/// Why there is no verdict on stability, or what the verdict leaves out.
fn caution(reading: &Reading<Polynomial>, has_verdict: bool) -> Option<&'static str> {
    let is_improper = |(above, below): (&Polynomial, &Polynomial)| above.degree() > below.degree();
    match (has_verdict, reading.is_poles()) {
        (false, false) => Some(
            "this divides by the variable, so it is a transfer function and these are its zeros; \
             for the verdict on its stability, count its poles with --poles; but if it is a \
             characteristic equation such as 1 + G(s) = 0, these counts are the ones that matter",
        ),
        (false, true) => Some(
            "this has no division by the variable, so it is a characteristic polynomial; for the \
             verdict on its stability, leave out --poles",
        ),
        (true, true) if reading.quotient().is_some_and(is_improper) => Some(
            "the numerator has the higher degree, so there is also a pole at infinity, which the \
             verdict leaves out",
        ),
        (true, _) => None,
    }
}
