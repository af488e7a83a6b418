//! `rootwise factor`.

use std::fmt::{self, Display};

use clap::Args;
use rootwise::{Options, Polynomial, general};

use crate::answer::{Answer, Columns};
use crate::arguments::{self, Common, Format};
use crate::failure::Failure;
use crate::job::{Job, Task};

/// Text that is longer than this has a factor on each line.
const LONGEST_LINE: usize = 100;

#[derive(Args)]
#[command(after_help = "\
Examples:
  rootwise factor \"x^4 + 4\"
  rootwise factor --coeffs \"1, 0, 0, -2\" --digits 30 --format json")]
pub struct Factor {
    /// Give each coefficient this many significant digits
    #[arg(long, value_name = "D", default_value = "16", value_parser = arguments::count)]
    #[arg(allow_negative_numbers = true)]
    digits: usize,

    #[command(flatten)]
    common: Common,
}

impl Task for Factor {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> Columns {
        Columns::new(&["a2", "a1", "a0", "multiplicity"])
    }

    fn validate(&self) -> Result<(), Failure> {
        let options = Options::default().digits(self.digits);
        rootwise::factor(&Polynomial::from_descending([1]), &options)?;
        Ok(())
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        let reading = job.reading(out)?;
        let (options, variable) = (
            job.options().digits(self.digits),
            reading.variable().unwrap_or("x"),
        );
        let Some(polynomial) = reading.polynomial().as_rational() else {
            let product = general::factor(reading.polynomial(), &options)?;
            write(
                out,
                product.display_in(variable),
                product.leading(),
                product.factors(),
            );
            return Ok(());
        };
        let product = rootwise::factor(polynomial, &options)?;
        let leading = fmt::from_fn(|f| {
            let constant = Polynomial::from_descending([product.leading().clone()]);
            let text = constant.to_string().replace(' ', "");
            let bare = text
                .strip_prefix('(')
                .and_then(|rest| rest.strip_suffix(')'));
            f.write_str(bare.unwrap_or(&text))
        });
        write(
            out,
            product.display_in(variable),
            leading,
            product.factors(),
        );
        Ok(())
    }
}

fn write(
    out: &mut Answer,
    written: impl Display,
    leading: impl Display,
    factors: &[rootwise::Factor],
) {
    match out.format() {
        Format::Text => match written.to_string() {
            line if line.len() <= LONGEST_LINE || out.is_batch() => out.line(line),
            _ => out.line(format_args!("{written:#}")),
        },
        Format::Json => {
            out.string("leading", leading);
            out.list("factors", factors, |out, factor| {
                out.strings("coefficients", factor.descending());
                out.number("multiplicity", factor.multiplicity());
            });
        }
        // The polynomial is the product of the rows, each (a2·x² + a1·x + a0)^multiplicity.
        Format::Csv => {
            out.row(&[&0, &0, &leading, &1]);
            for factor in factors {
                let times = factor.multiplicity();
                match factor.descending() {
                    [a2, a1, a0] => out.row(&[a2, a1, a0, &times]),
                    linear => out.row(&[&0, &linear[0], &linear[1], &times]),
                }
            }
        }
    }
}
