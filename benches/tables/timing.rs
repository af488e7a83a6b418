//! Running and timing other processes.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

/// The most seconds for a run that is expected to finish.
pub const PATIENCE: f64 = 120.0;

pub fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// A process's seconds and output, unless it is not installed, fails or runs past the limit.
pub fn run(command: &mut Command, input: &str, limit: f64) -> Option<(f64, String)> {
    fs::write(scratch("input"), input).ok()?;
    command
        .stdin(File::open(scratch("input")).ok()?)
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn().ok()?;
    let (pipe, (sender, receiver)) = (child.stdout.take()?, mpsc::channel());
    std::thread::spawn(move || sender.send((std::io::read_to_string(pipe), start.elapsed())));
    let Ok((output, time)) = receiver.recv_timeout(Duration::from_secs_f64(limit)) else {
        child.kill().and_then(|()| child.wait()).ok()?;
        return None;
    };
    child
        .wait()
        .ok()?
        .success()
        .then_some((time.as_secs_f64(), output.ok()?))
}

/// One time, or the least of three if it is under a second.
pub fn best(mut once: impl FnMut() -> Option<f64>) -> Option<f64> {
    let first = once()?;
    Some(if first < 1.0 {
        [once(), once()].into_iter().flatten().fold(first, f64::min)
    } else {
        first
    })
}

/// The number that a script prints.
pub fn printed(command: &mut Command, script: &str, limit: f64) -> Option<f64> {
    run(command, script, limit)?.1.trim().parse().ok()
}

/// The command that Cargo built, with these arguments, which are parted by spaces.
pub fn rootwise(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rootwise"));
    command.args(arguments.split_whitespace());
    command
}

/// The command for every root of standard input, in JSON and on one thread, with more flags.
pub fn solve(flags: &str) -> Command {
    rootwise(&format!("solve --file - --format json --threads 1 {flags}"))
}

/// The [`best`] seconds of a command that must succeed.
pub fn seconds(command: &mut Command, input: &str) -> f64 {
    best(|| Some(run(command, input, PATIENCE)?.0)).unwrap_or_else(|| panic!("{command:?} failed"))
}
