//! `rootwise explain`.

use clap::Args;
use rootwise::explanation::{Pair, Steps};
use rootwise::{Decimal, Options, Polynomial};

use crate::answer::{Answer, Columns};
use crate::arguments::{self, Common, Format};
use crate::failure::Failure;
use crate::job::{Job, Task};

#[derive(Args)]
#[command(after_help = "\
Text shortens long polynomials and tables. JSON has them whole, and CSV has the table of pairs.

Examples:
  rootwise explain \"z^3 - 2z + 4\"
  rootwise explain \"(z - 1)^2 (z - 2 - i)\" --digits 6 --format json")]
pub struct Explain {
    /// Round each candidate to this many significant digits
    #[arg(long, value_name = "D", default_value = "16", value_parser = arguments::count)]
    #[arg(allow_negative_numbers = true)]
    digits: usize,

    #[command(flatten)]
    common: Common,
}

impl Task for Explain {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> Columns {
        Columns::new(&[
            "factor",
            "multiplicity",
            "x",
            "y",
            "err_low",
            "err_high",
            "root",
        ])
    }

    fn validate(&self) -> Result<(), Failure> {
        let options = Options::default().digits(self.digits);
        rootwise::explain(&Polynomial::from_descending([1]), &options)?;
        Ok(())
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        let polynomial = job.rational("explain", out)?;
        let explanation = rootwise::explain(&polynomial, &job.options().digits(self.digits))?;
        let factors = explanation.factors();
        match out.format() {
            Format::Text => explanation
                .to_string()
                .lines()
                .for_each(|line| out.line(line)),
            Format::Json => {
                out.number("degree", polynomial.degree());
                out.list("factors", factors, write_json);
            }
            Format::Csv => (1..)
                .zip(factors)
                .for_each(|(number, steps)| write_csv(out, number, steps)),
        }
        Ok(())
    }
}

fn candidates<'a>(steps: &'a Steps, pair: &Pair) -> (&'a Decimal, &'a Decimal) {
    let (j, k) = pair.indices();
    (
        &steps.for_x().candidates()[j],
        &steps.for_y().candidates()[k],
    )
}

fn write_json(out: &mut Answer, steps: &Steps) {
    out.string("factor", steps.factor().to_string().replace('x', "z"));
    out.number("multiplicity", steps.multiplicity());
    out.string("re", steps.real_part());
    out.string("im", steps.imaginary_part());
    let sequences = [("y", steps.for_x()), ("x", steps.for_y())];
    out.list("sequences", sequences, |out, (variable, sequence)| {
        out.string("eliminates", variable);
        out.strings("remainders", sequence.remainders());
        out.number("complete", sequence.is_complete());
        out.string("eliminant", sequence.eliminant());
        out.strings("candidates", sequence.candidates());
    });
    out.list("pairs", steps.pairs(), |out, pair| {
        let ((x, y), (low, high)) = (candidates(steps, pair), pair.err());
        out.string("x", x);
        out.string("y", y);
        out.string("err_low", low);
        out.string("err_high", high);
        out.number("root", pair.is_root());
    });
}

fn write_csv(out: &mut Answer, number: usize, steps: &Steps) {
    for pair in steps.pairs() {
        let ((x, y), (low, high)) = (candidates(steps, pair), pair.err());
        out.row(&[
            &number,
            &steps.multiplicity(),
            x,
            y,
            &low,
            &high,
            &pair.is_root(),
        ]);
    }
}
