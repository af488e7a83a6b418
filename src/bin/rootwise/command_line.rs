//! The command line as a whole: which subcommand it names, and advice on its mistakes.

use std::error::Error as _;
use std::ffi::{OsStr, OsString};
use std::process;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};

use crate::commands::Command;
use crate::failure::Status;

/// Every root of a polynomial, with every digit proven
#[derive(Parser)]
#[command(name = "rootwise", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const AFTER_HELP: &str = "\
Examples:
  rootwise solve \"x^3 - 18.1x - 34.8\"
  rootwise solve \"300 + 300/(1+r) = 800/(1+r)^2\" --interval 0,inf
  rootwise solve \"x^3 + pi x + 100\" --digits 50
  rootwise solve \"[1 2; 3 4]\" --matrix
  rootwise solve \"x^3 - 2\" --certificate proof.json
  rootwise verify \"x^3 - 2\" --certificate proof.json
  rootwise factor \"x^4 + 4\"
  rootwise count \"s^3 + 2s^2 + s + 2\" --in left-half-plane
  rootwise explain \"z^2 - 2z + 5\"
  rootwise approx --coeffs \"1, -6, 11, -6\"
  rootwise check \"x^3 - 3x + 2\"

Exit status: 0 done, 1 check, verify or a line of a batch failed, 2 bad input, 3 a limit or the timeout.";

/// Every subcommand and flag.
pub fn grammar() -> clap::Command {
    Arguments::command()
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
