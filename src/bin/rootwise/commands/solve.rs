//! `rootwise solve`.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use num_rational::BigRational;
use rootwise::general::{self, Polynomial, Roots};
use rootwise::{Method, Options, Scale, certificate, input};

use crate::answer::{Answer, Columns};
use crate::arguments::{self, Common, Format};
use crate::failure::Failure;
use crate::job::{Job, Task};
use crate::output_file::{self, OutputFile};
use crate::picture;
use crate::root_table;
use crate::values::{self, Interval};

#[derive(Args)]
#[command(after_help = "\
Examples:
  rootwise solve \"x^3 - 18.1x - 34.8\"
  rootwise solve \"z^2 = i\" --digits 50 --format json
  rootwise solve \"x^2 - 2sqrt(2)x + pi\" --polar
  rootwise solve \"x^2 - (3.0±0.1)x + 2\"
  rootwise solve --coeffs \"1, 0, -3, 1\" --interval -1,1
  rootwise solve \"s(s^2 + 4s + 10) + k(s + 5)\" --let k=7/2
  rootwise solve \"(s + 2)/(s^2 + 2s + 5)\" --poles
  rootwise solve --coeffs \"1, 2, 2\" --basis chebyshev --domain 0,10
  rootwise solve \"x^3 - 2\" --certificate proof.json
  rootwise solve --file wilkinson.pol --plot roots.svg
  rootwise solve --batch --file cubics.csv --format csv")]
pub struct Solve {
    /// Round each part of each root to this many significant digits
    #[arg(long, value_name = "D", default_value = "16", value_parser = arguments::count)]
    #[arg(allow_negative_numbers = true)]
    digits: usize,

    /// Round instead to the fewest decimal places whose half unit is at most E
    #[arg(long, value_name = "E", value_parser = input::real, allow_hyphen_values = true)]
    #[arg(conflicts_with = "digits")]
    eps: Option<BigRational>,

    /// How to find the roots, which are the same by every method
    #[arg(long, default_value = "auto", value_parser = method())]
    method: Method,

    /// Only the real roots
    #[arg(long)]
    real: bool,

    /// Only the real roots from A to B, both included; inf and -inf are no end
    #[arg(long, value_name = "A,B", value_parser = values::interval, allow_hyphen_values = true)]
    interval: Option<Interval>,

    /// Also give each root's modulus, and its angle in radians
    #[arg(long)]
    polar: bool,

    /// Also draw the roots in the complex plane
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with = "batch")]
    plot: Option<PathBuf>,

    /// The scale of the plot [default: the one that suits the roots]
    #[arg(long, value_parser = view(), requires = "plot")]
    view: Option<Scale>,

    /// Also write the evidence for the answer, which `rootwise verify` checks
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with_all = ["batch", "real", "interval", "polar"])]
    certificate: Option<PathBuf>,

    #[command(flatten)]
    common: Common,
}

fn method() -> impl TypedValueParser<Value = Method> {
    let names = Method::ALL.iter().map(|method| method.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse())
}

fn view() -> impl TypedValueParser<Value = Scale> {
    PossibleValuesParser::new(["linear", "log"]).map(|name| match &*name {
        "log" => Scale::Logarithmic,
        _ => Scale::Linear,
    })
}

impl Solve {
    fn options(&self, options: Options) -> Options {
        let options = match &self.eps {
            Some(eps) => options.eps(eps.clone()),
            None => options.digits(self.digits),
        };
        options.method(self.method).polar(self.polar)
    }

    fn certificate(&self) -> Option<OutputFile<'_>> {
        let (what, path) = ("certificate", self.certificate.as_deref()?);
        Some(OutputFile { what, path })
    }

    /// The roots, once their certificate is in `file`.
    fn certified(
        &self,
        polynomial: &Polynomial,
        file: &OutputFile,
        options: Options,
    ) -> Result<Roots, Failure> {
        let rational = polynomial.as_rational().ok_or_else(|| {
            Failure::usage(
                "a certificate needs rational coefficients, and these are irrational or measured; \
                 give decimals, or leave out --certificate",
            )
        })?;
        let (roots, json) = certificate::solve(rational, &self.options(options))?;
        file.write(&json)?;
        Ok(roots.into())
    }

    fn roots(&self, polynomial: &Polynomial, options: Options) -> Result<Roots, Failure> {
        let options = self.options(options);
        Ok(match &self.interval {
            Some(range) => general::real_roots_within(polynomial, range.clone(), &options)?,
            None if self.real => general::real_roots_within(polynomial, .., &options)?,
            None => general::solve(polynomial, &options)?,
        })
    }
}

impl Task for Solve {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> Columns {
        root_table::columns(self.polar)
    }

    fn validate(&self) -> Result<(), Failure> {
        if self.common.batch {
            self.roots(
                &rootwise::Polynomial::from_descending([1]).into(),
                Options::default(),
            )?;
        }
        let input = self.common.file.as_deref();
        if let Some(file) = self.certificate() {
            file.check(input)?;
            if self
                .plot
                .as_ref()
                .is_some_and(|plot| output_file::is_same(plot, file.path))
            {
                return Err(file.refusal("the plot would replace it; give it another name"));
            }
        }
        let check = |path| picture::check(path, input);
        self.plot.as_deref().map_or(Ok(()), check)
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        let reading = job.reading(out)?;
        let polynomial = reading.polynomial();
        let found = match self.certificate() {
            Some(file) => self.certified(polynomial, &file, job.options())?,
            None => self.roots(polynomial, job.options())?,
        };
        if let Some(path) = &self.plot {
            let solve = |other: &Polynomial| self.roots(other, job.options());
            let is_real = self.real || self.interval.is_some();
            picture::write(path, &reading, &found, solve, self.view, is_real)?;
        }
        if out.format() == Format::Json {
            out.number("degree", polynomial.degree());
            out.string("method", found.method());
            match found.places() {
                Some(places) => out.number("places", places),
                None => out.number("digits", self.digits),
            }
        }
        let in_text = out.format() == Format::Text;
        match (in_text && found.is_empty(), &self.interval) {
            (true, Some(_)) => out.comment("no roots in the interval"),
            (true, None) if self.real => out.comment("no real roots"),
            _ => root_table::write_proven(out, &found)?,
        }
        if in_text && found.round_alike() {
            let flag = self.eps.as_ref().map_or("--digits", |_| "a smaller --eps");
            out.comment(format_args!(
                "some distinct roots round alike; more digits tell them apart ({flag})"
            ));
        }
        Ok(())
    }
}
