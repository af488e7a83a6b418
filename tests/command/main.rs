//! The command, run as its users run it.

mod advice;
mod answers;
mod approx;
mod batch;
mod certificate;
mod check;
mod coefficients;
mod count;
mod equations;
mod explain;
mod factor;
mod frame;
mod input;
mod manual;
mod plot;
mod solve;
mod threads;

use std::path::PathBuf;
use std::process::{Child, Stdio};
use std::time::Duration;

use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_rootwise");

/// Takes far longer than any test may.
const ENDLESS: &str = "(x+2)^400 + x^30001 - 7x^30000";

/// What came of a run.
#[derive(Debug)]
struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

/// Runs the command with `input` on standard input. A run that hangs is ended, with no status.
fn feed(arguments: &[&str], input: impl Into<Vec<u8>>) -> Run {
    let mut command = assert_cmd::Command::new(BINARY);
    command.args(arguments).timeout(Duration::from_secs(120));
    let output = command.write_stdin(input).output().unwrap();
    Run {
        status: output.status.code(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &[&str]) -> Run {
    feed(arguments, "")
}

/// Starts the command with a pipe on each of its streams.
fn start(arguments: &[&str]) -> Child {
    let mut command = std::process::Command::new(BINARY);
    command.args(arguments).stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

impl Run {
    /// The output of a run that succeeded in silence.
    #[track_caller]
    fn text(self) -> String {
        assert_eq!((self.status, &*self.err), (Some(0), ""), "{}", self.out);
        self.out
    }

    /// The output of a run that succeeded with a note that has these words, and no other.
    #[track_caller]
    fn noted(self, words: &str) -> String {
        let is_noted = self.err.starts_with("note: ") && self.err.contains(words);
        assert!(
            self.status == Some(0) && is_noted && self.err.lines().count() == 1,
            "{self:?}"
        );
        self.out
    }

    /// The output of a run that succeeded, whatever it noted.
    #[track_caller]
    fn answer(self) -> String {
        assert_eq!(self.status, Some(0), "{self:?}");
        self.out
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.text()).unwrap()
    }

    #[track_caller]
    fn noted_json(self) -> Value {
        serde_json::from_str(&self.answer()).unwrap()
    }

    fn json_lines(&self) -> Vec<Value> {
        let parse = |line| serde_json::from_str(line).unwrap();
        self.out.lines().map(parse).collect()
    }

    /// Holds that the run printed no answer, and ended with `status` and a message with `cause`.
    #[track_caller]
    fn refused(self, status: i32, cause: &str) {
        assert_eq!((self.status, &*self.out), (Some(status), ""), "{self:?}");
        assert!(self.err.contains(cause), "{cause:?} is not in {self:?}");
    }
}

/// An empty folder for one test.
fn folder(name: &str) -> PathBuf {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    if path.exists() {
        std::fs::remove_dir_all(&path).unwrap();
    }
    std::fs::create_dir_all(&path).unwrap();
    path
}
