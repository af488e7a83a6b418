//! The command line, and the flags that every subcommand shares.

use std::error::Error as _;
use std::ffi::{OsStr, OsString};
use std::num::IntErrorKind;
use std::path::PathBuf;
use std::process;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, ValueEnum, ValueHint};
use num_rational::BigRational;
use rootwise::{Basis, Options};

use crate::commands::Command;
use crate::failure::Status;
use crate::values;

/// Every root of a polynomial, with every digit proven
#[derive(Parser)]
#[command(name = "rootwise", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  rootwise solve \"x^3 - 18.1x - 34.8\"
  rootwise solve \"300 + 300/(1+r) = 800/(1+r)^2\" --interval 0,inf
  rootwise solve \"x^3 + pi x + 100\" --digits 50
  rootwise solve \"[1 2; 3 4]\" --matrix
  rootwise factor \"x^4 + 4\"
  rootwise count \"s^3 + 2s^2 + s + 2\" --in left-half-plane
  rootwise explain \"z^2 - 2z + 5\"
  rootwise approx --coeffs \"1, -6, 11, -6\"
  rootwise check \"x^3 - 3x + 2\"

Exit status: 0 done, 1 a check or a line of a batch failed, 2 bad input, 3 a limit or the timeout.";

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
    #[arg(long, value_name = "N", value_parser = count, allow_negative_numbers = true)]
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

/// The subcommand that was asked for. Help and mistakes are printed, and end the process.
pub fn parse() -> Command {
    let words: Vec<OsString> = std::env::args_os().collect();
    let parsed = Arguments::command()
        .try_get_matches_from(&words)
        .and_then(|matches| {
            let polynomial =
                |(_, given): (_, &ArgMatches)| given.try_get_one("polynomial").ok()?.cloned();
            let polynomial: Option<String> = matches.subcommand().and_then(polynomial);
            match polynomial.and_then(|word| unknown_flag(&words[1], word.as_ref())) {
                Some(error) => Err(error),
                None => Arguments::from_arg_matches(&matches),
            }
        });
    let error = match parsed {
        Ok(arguments) => return arguments.command,
        Err(error) if error.use_stderr() => clarified(error, &words),
        Err(help) => help,
    };
    let _ = error.print();
    let cause = error.source().and_then(|cause| cause.downcast_ref());
    let status = cause.map(|cause: &rootwise::Error| Status::from(cause) as i32);
    process::exit(status.unwrap_or(error.exit_code()))
}

/// A polynomial may start with a minus sign, so a mistyped flag passes for one. This gives the
/// error, with its suggestion, that `word` gets where nothing may.
fn unknown_flag(subcommand: &OsStr, word: &OsStr) -> Option<clap::Error> {
    let name = word.to_str()?.strip_prefix("--")?.as_bytes();
    if !name.get(..2)?.iter().all(u8::is_ascii_alphabetic) {
        return None;
    }
    let strictly = |argument: clap::Arg| argument.allow_hyphen_values(false);
    let strict = Arguments::command().mut_subcommands(|command| command.mut_args(strictly));
    let words = ["rootwise".as_ref(), subcommand, word];
    let mut error = strict.try_get_matches_from(words).err()?;
    // That tip is to pass the word as the polynomial.
    error.remove(ContextKind::Suggested);
    (error.kind() == ErrorKind::UnknownArgument).then_some(error)
}

/// Puts the likely cause in place of its effect.
fn clarified(mut error: clap::Error, words: &[OsString]) -> clap::Error {
    let [_, subcommand, rest @ ..] = words else {
        return error;
    };
    if let Some(mistyped) = rest.iter().find_map(|word| unknown_flag(subcommand, word)) {
        return mistyped;
    }
    let tip = match error.kind() {
        ErrorKind::UnknownArgument => {
            "put each value in quotes and spell flags out, as in \"x^2 - 2\" --digits 30"
        }
        ErrorKind::InvalidSubcommand if error.get(ContextKind::SuggestedSubcommand).is_none() => {
            "name a subcommand first, as in: rootwise solve \"x^2 - 2\""
        }
        _ => return error,
    };
    error.insert(
        ContextKind::Suggested,
        ContextValue::StyledStrs(vec![tip.into()]),
    );
    error
}
