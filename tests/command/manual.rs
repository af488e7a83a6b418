//! Runs the examples of the manual and of `--help`.
//!
//! In a `console` block, each line that starts with `$ ` goes to the shell, and the lines under it
//! are what it prints: standard output, then standard error. A line `...` stands for any lines.
#![cfg(unix)]

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use crate::{BINARY, folder, run};

fn shell(command: &str, folder: &Path) -> Output {
    let own = Path::new(BINARY).parent().unwrap().to_owned();
    let others = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([own].into_iter().chain(env::split_paths(&others))).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-c", command]).env("PATH", path);
    shell.current_dir(folder).output().unwrap()
}

fn pages() -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let entries = [root, &root.join("docs")].map(|folder| fs::read_dir(folder).unwrap());
    let paths = entries
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    let is_page = |path: &PathBuf| path.extension().is_some_and(|end| end == "md");
    paths.filter(is_page).collect()
}

fn fits(expected: &[&str], printed: &[&str]) -> bool {
    match expected {
        [] => printed.is_empty(),
        ["...", rest @ ..] => (0..=printed.len()).any(|skip| fits(rest, &printed[skip..])),
        [line, rest @ ..] => printed.first() == Some(line) && fits(rest, &printed[1..]),
    }
}

#[test]
fn every_console_example_prints_what_the_manual_shows() {
    let (mut examples, mut faults) = (0, String::new());
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for block in text.split("```console").skip(1) {
            let folder = folder("manual");
            for example in block.split("\n```").next().unwrap().split("\n$ ").skip(1) {
                let lines: Vec<&str> = example.lines().map(str::trim_end).collect();
                let output = shell(lines[0], &folder);
                let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
                if !fits(
                    &lines[1..],
                    &Vec::from_iter(printed.lines().map(str::trim_end)),
                ) {
                    faults += &format!("{}:\n$ {}\n{printed}\n", page.display(), lines[0]);
                }
                examples += 1;
            }
        }
    }
    assert!(examples > 0);
    assert!(faults.is_empty(), "these print otherwise:\n{faults}");
}

#[test]
fn the_examples_in_the_help_run() {
    let folder = folder("help");
    for name in [
        "help", "solve", "verify", "factor", "count", "explain", "approx", "check",
    ] {
        let help = run(&["help", name][..if name == "help" { 1 } else { 2 }]).text();
        let examples = help.lines().filter(|line| line.starts_with("  rootwise "));
        // Those that read the user's own files cannot run here.
        for example in examples.filter(|line| !line.contains("--file") && !line.contains("--roots"))
        {
            let output = shell(example, &folder);
            assert!(output.status.success(), "{example}: {output:?}");
        }
    }
}
