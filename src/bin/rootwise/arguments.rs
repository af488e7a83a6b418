//! The flags that every subcommand shares.

use std::num::IntErrorKind;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum, ValueHint};
use num_rational::BigRational;
use rootwise::{Basis, Options};

use crate::{parts, values};

/// How an answer is printed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    Text,
    Json,
    Csv,
}

/// Where the polynomial comes from, and how the work is run and printed.
#[derive(Args)]
pub struct Common {
    /// The polynomial, equation or quotient, such as "x^3 - 2x + 1/7" or "1/r + r = 3"
    #[arg(allow_hyphen_values = true, group = "source")]
    pub polynomial: Option<String>,

    /// The coefficients, highest power first, such as "1, 0, -2"
    #[arg(
        long,
        value_name = "LIST",
        allow_hyphen_values = true,
        group = "source"
    )]
    #[arg(help_heading = "Input")]
    pub coeffs: Option<String>,

    /// Read an expression, a list, CSV, JSON or a .pol file; - is standard input
    #[arg(long, value_name = "PATH", value_hint = ValueHint::FilePath, group = "source")]
    #[arg(help_heading = "Input")]
    pub file: Option<PathBuf>,

    /// Take lists of coefficients lowest power first
    #[arg(long, help_heading = "Input")]
    pub ascending: bool,

    /// Take the denominator of a quotient, in place of its numerator
    #[arg(long, help_heading = "Input")]
    pub poles: bool,

    /// Give a name its value, as in k=7/2; may be repeated
    #[arg(long = "let", value_name = "NAME=VALUE", value_parser = values::binding)]
    #[arg(help_heading = "Input")]
    pub bindings: Vec<(String, String)>,

    /// Take a list as a series in this basis, c0 first
    #[arg(long, value_name = "NAME", value_parser = basis(), ignore_case = true, help_heading = "Input")]
    pub basis: Option<Basis>,

    /// Map A and B to the ends of the basis's own interval
    #[arg(long, value_name = "A,B", value_parser = values::domain, allow_hyphen_values = true)]
    #[arg(requires = "basis", help_heading = "Input")]
    pub domain: Option<[BigRational; 2]>,

    /// Take rows of numbers as a square matrix, and find its eigenvalues
    #[arg(long, conflicts_with_all = ["basis", "ascending"], help_heading = "Input")]
    pub matrix: bool,

    /// Give each coefficient this relative error, as in 1e-6 or 2%, and answer with discs
    #[arg(long, value_name = "SHARE", value_parser = values::share, allow_hyphen_values = true)]
    #[arg(help_heading = "Input")]
    pub uncertainty: Option<BigRational>,

    /// Read a polynomial a line, from standard input by default, and answer each in order
    #[arg(long, help_heading = "Input")]
    pub batch: bool,

    /// How to print the answer
    #[arg(long, value_enum, default_value = "text", help_heading = "Running")]
    pub format: Format,

    /// Use at most this many threads [default: one for each processor]
    #[arg(long, value_name = "N", value_parser = threads, allow_negative_numbers = true)]
    #[arg(help_heading = "Running")]
    pub threads: Option<usize>,

    /// Give up after this long; in a batch, on each line
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    #[arg(help_heading = "Running")]
    pub timeout: Option<Duration>,
}

impl Common {
    /// The library's options for these flags, but for the timeout, which a job counts down.
    pub fn options(&self) -> Options {
        Options::default().threads(self.threads.unwrap_or(0))
    }
}

/// A whole number from 1 up. One too large to hold is left for the limits to refuse.
pub fn count(text: &str) -> Result<usize, &'static str> {
    match text.parse() {
        Ok(count @ 1..) => Ok(count),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => Ok(usize::MAX),
        _ => Err("give a whole number, 1 or more"),
    }
}

/// A [`count`] that is cut as [`Options::threads`] cuts it, for the command's own threads.
fn threads(text: &str) -> Result<usize, &'static str> {
    Ok(match count(text)? {
        few @ ..=2 => few,
        many => many.min(parts::processors()).max(2),
    })
}

fn basis() -> impl TypedValueParser<Value = Basis> {
    let value = |basis: &Basis| match basis {
        Basis::HermiteE => PossibleValue::new(basis.name()).aliases(["hermitee", "hermite_e"]),
        _ => PossibleValue::new(basis.name()),
    };
    PossibleValuesParser::new(Basis::ALL.iter().map(value)).try_map(|name| name.parse())
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse::<f64>() {
        Ok(seconds) if seconds > 0.0 && seconds.is_finite() => {
            Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX))
        }
        _ => Err("give a number of seconds greater than zero, such as 10 or 0.5"),
    }
}
