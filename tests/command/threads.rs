//! Too many threads asked for, and none to be had.

use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::{BINARY, folder, run};

/// The command where no thread starts, as no system has room for such a stack.
fn without_threads(arguments: &[&str]) -> Command {
    let mut command = Command::new(BINARY);
    command.args(arguments);
    command.env("RUST_MIN_STACK", (usize::MAX / 4 * 3).to_string());
    command
}

#[test]
fn every_answer_is_the_same_where_the_system_refuses_threads() {
    let folder = folder("threads");
    let file = |name: &str, text: String| {
        fs::write(folder.join(name), text).unwrap();
        folder.join(name).to_str().unwrap().to_owned()
    };
    let lines = file("lines", (1..300).map(|n| format!("x^2 - {n}\n")).collect());
    let mixed = file("mixed", "x - 1\nx^2 - (3.0±0.1)\nx +* 1\n".into());
    let list = file("list", format!("1\n{}-2\n", "0.000\n".repeat(100_000)));
    for arguments in [
        &["solve", "x^300 + x + 1", "--digits", "60"][..],
        &[
            "solve",
            "x^1000 + x + 1",
            "--threads",
            "2",
            "--timeout",
            "1000",
        ],
        &["solve", "x^33000 - 2", "--digits", "3"],
        &["solve", "--real", "--file", &list],
        &[
            "solve",
            "(x + 1)^600 (x - 2)^600 + 0 = 0x",
            "--real",
            "--timeout",
            "1000",
        ],
        &["solve", "--batch", "--file", &lines, "--timeout", "1000"],
        &["solve", "--batch", "--file", &mixed, "--format", "csv"],
        &["count", "x^1000 + x + 1", "--in", "unit-disc"],
        &["approx", "x^101 + x + 1", "--solver", "companion"],
        &["check", "--random", "2"],
    ] {
        let (usual, alone) = (run(arguments), without_threads(arguments).output().unwrap());
        let texts = [alone.stdout, alone.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!((alone.status.code(), &texts[1]), (usual.status, &usual.err));
        assert!(
            !usual.out.is_empty() && texts[0] == usual.out,
            "{arguments:?}"
        );
    }
}

#[test]
fn a_batch_without_threads_gives_its_header_and_each_answer_before_the_next_line() {
    let mut command = without_threads(&["solve", "--batch", "--format", "csv"]);
    let mut child = (command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()).unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines();
    assert!(rows.next().unwrap().unwrap().starts_with("line,"));
    for n in 1..=3 {
        input.write_all(format!("x - {n}0\n").as_bytes()).unwrap();
        assert!(
            rows.next()
                .unwrap()
                .unwrap()
                .starts_with(&format!("{n},{n}0,"))
        );
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[cfg(target_os = "linux")]
#[test]
fn no_more_threads_are_started_than_there_are_processors() {
    let most = std::thread::available_parallelism().unwrap().get().max(2);
    let mut child = crate::start(&["solve", "--batch", "--threads", "100000"]);
    let mut input = child.stdin.take().unwrap();
    input.write_all(b"x - 1\n").unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(answers.next().unwrap().unwrap(), "1: 1");
    let threads = fs::read_dir(format!("/proc/{}/task", child.id())).unwrap();
    // The workers, the reader and the printer.
    assert_eq!(threads.count(), most + 2);
    drop(input);
    assert!(child.wait().unwrap().success());
}
