//! `rootwise verify`.

use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

use clap::{Args, ValueHint};
use rootwise::ErrorKind;
use rootwise::certificate::{self, Proven};

use crate::answer::{Answer, Columns};
use crate::arguments::{Common, Format};
use crate::failure::Failure;
use crate::job::{Job, Task};

#[derive(Args)]
#[command(after_help = "\
Examples:
  rootwise solve \"x^3 - 2\" --certificate proof.json
  rootwise verify \"x^3 - 2\" --certificate proof.json

Exit status: 0 proven, 1 not proven, 2 the file is no certificate, 3 the timeout.")]
#[command(mut_arg("batch", |batch| batch.hide(true)))]
pub struct Verify {
    /// The file that `solve --certificate` wrote; - is standard input
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath, conflicts_with = "batch")]
    certificate: PathBuf,

    #[command(flatten)]
    common: Common,
}

impl Verify {
    fn open(&self) -> Result<Box<dyn Read>, Failure> {
        let path = &self.certificate;
        if path.as_os_str() == "-" {
            return match self.common.file.as_ref() == Some(path) {
                true => Err(Failure::usage(
                    "standard input cannot give both the polynomial and the certificate",
                )),
                false => Ok(Box::new(io::stdin())),
            };
        }
        match File::open(path) {
            Ok(file) => Ok(Box::new(file)),
            Err(error) => Err(Failure::usage(format!(
                "cannot read {}: {error}",
                path.display()
            ))),
        }
    }
}

impl Task for Verify {
    fn common(&self) -> &Common {
        &self.common
    }

    fn columns(&self) -> Columns {
        Columns::new(&["proven", "distinct_roots", "digits", "places", "reason"])
    }

    fn answer(&self, job: &Job, out: &mut Answer) -> Result<(), Failure> {
        let file = self.open()?;
        let polynomial = job.rational("verify", out)?;
        match certificate::verify(&polynomial, file, &job.options()) {
            Ok(proven) => accept(&proven, out),
            Err(error) if error.kind() == ErrorKind::NotProven => reject(error.message(), out),
            Err(error) => return Err(error.into()),
        }
        Ok(())
    }
}

fn accept(proven: &Proven, out: &mut Answer) {
    let accuracy = [("digits", proven.digits()), ("places", proven.places())];
    match out.format() {
        Format::Text => out.line(format_args!("proven: {proven}")),
        Format::Json => {
            out.number("proven", true);
            out.number("distinct_roots", proven.distinct_roots());
            for (key, count) in accuracy {
                count.inspect(|count| out.number(key, count));
            }
        }
        Format::Csv => {
            let [digits, places] =
                accuracy.map(|(_, n)| n.map_or(String::new(), |n| n.to_string()));
            out.row(&[&true, &proven.distinct_roots(), &digits, &places, &""]);
        }
    }
}

fn reject(reason: &str, out: &mut Answer) {
    out.fail();
    match out.format() {
        Format::Text => out.line(format_args!("not proven: {reason}")),
        Format::Json => {
            out.number("proven", false);
            out.string("reason", reason);
        }
        Format::Csv => out.row(&[&false, &"", &"", &"", &reason]),
    }
}
