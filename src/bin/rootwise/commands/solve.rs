//! `rootwise solve`.

use std::fmt::Display;
use std::fs::{self, OpenOptions};
use std::io;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueHint};
use num_rational::BigRational;
use rootwise::{Method, Options, Polynomial, Roots, input};

use crate::answer::Answer;
use crate::arguments::{self, Common, Format};
use crate::failure::Failure;
use crate::job::{Job, Task};
use crate::roots::{self, Row};
use crate::values;

#[derive(Args)]
#[command(after_help = "\
Examples:
  rootwise solve \"x^3 - 18.1x - 34.8\"
  rootwise solve \"z^2 = i\" --digits 50 --format json
  rootwise solve --coeffs \"1, 0, -3, 1\" --interval -1,1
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

    /// Only the real roots from A to B, both included
    #[arg(long, value_name = "A,B", value_parser = values::interval, allow_hyphen_values = true)]
    interval: Option<RangeInclusive<BigRational>>,

    /// Also draw the roots in the complex plane
    #[arg(long, value_name = "FILE.svg", value_hint = ValueHint::FilePath)]
    #[arg(conflicts_with = "batch")]
    plot: Option<PathBuf>,

    #[command(flatten)]
    common: Common,
}

fn method() -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(["auto", "elimination", "aberth"]).map(|name| match &*name {
        "elimination" => Method::Elimination,
        "aberth" => Method::Aberth,
        _ => Method::Auto,
    })
}

impl Solve {
    fn roots(&self, polynomial: &Polynomial, options: Options) -> Result<Roots, Failure> {
        let options = match &self.eps {
            Some(eps) => options.eps(eps.clone()),
            None => options.digits(self.digits),
        };
        let options = options.method(self.method);
        Ok(match &self.interval {
            Some(range) => rootwise::real_roots_in(polynomial, range.clone(), &options)?,
            None if self.real => rootwise::real_roots(polynomial, &options)?,
            None => rootwise::solve(polynomial, &options)?,
        })
    }
}

impl Task for Solve {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> &'static [&'static str] {
        roots::COLUMNS
    }

    fn validate(&self) -> Result<(), Failure> {
        if self.common.batch {
            self.roots(&Polynomial::from_descending([1]), Options::default())?;
        }
        let Some(path) = &self.plot else {
            return Ok(());
        };
        if (self.common.file.as_deref()).is_some_and(|file| is_same(file, path)) {
            return Err(unwritable(
                path,
                "it would replace the input; give it another name",
            ));
        }
        let other_kind = path
            .extension()
            .is_some_and(|end| !end.eq_ignore_ascii_case("svg"));
        if other_kind || path.as_os_str() == "-" {
            return Err(unwritable(
                path,
                "it is an SVG file; give it a name that ends in .svg",
            ));
        }
        probe(path).map_err(|error| unwritable(path, error))
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        let polynomial = job.polynomial(out)?;
        let found = self.roots(&polynomial, job.options())?;
        if let Some(path) = &self.plot {
            fs::write(path, rootwise::plot(&found)).map_err(|error| unwritable(path, error))?;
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
            _ => roots::write(out, found.iter().map(Row::from)),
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

/// Learns before the work whether its plot can be written, and changes nothing.
fn probe(path: &Path) -> io::Result<()> {
    match fs::symlink_metadata(path) {
        Err(_) => fs::File::create_new(path).and_then(|_| fs::remove_file(path)),
        Ok(found) if found.is_file() || found.is_dir() => {
            OpenOptions::new().append(true).open(path).map(drop)
        }
        // To open and close a pipe would end its reader.
        Ok(_) => Ok(()),
    }
}

fn is_same(a: &Path, b: &Path) -> bool {
    matches!((a.canonicalize(), b.canonicalize()), (Ok(a), Ok(b)) if a == b)
}

fn unwritable(path: &Path, error: impl Display) -> Failure {
    Failure::usage(format!(
        "cannot write the plot to {}: {error}",
        path.display()
    ))
}
