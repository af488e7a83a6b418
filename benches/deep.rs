//! Times the command on problems that are past the peers, as a whole process on one thread, and prints a
//! Markdown table of seconds.
//!
//! With `ROOTWISE_BASELINE` naming another build of the command, that is timed too, and must print the
//! same. A run under a second is the best of three.

#[expect(dead_code, reason = "the peers' cases are not run here")]
mod families;
#[expect(dead_code, reason = "no peer is timed here")]
mod timing;

use std::process::Command;

use timing::{best, run};

/// The most seconds for one run.
const LIMIT: f64 = 30.0;

/// The seconds, and the answer.
fn time(program: &str, question: &str, text: &str) -> Option<(f64, String)> {
    let (mut command, mut answer) = (Command::new(program), String::new());
    command
        .args(question.split(' '))
        .args(["--file", "-", "--threads", "1"]);
    let seconds = best(|| {
        let seconds;
        (seconds, answer) = run(&mut command, text, LIMIT)?;
        Some(seconds)
    });
    seconds.map(|seconds| (seconds, answer))
}

fn main() {
    let family = |name: &str, degree: usize| {
        (
            format!("{name}, degree {degree}"),
            families::build(name, degree).to_string(),
        )
    };
    let written = |text: &str| (format!("`{text}`"), text.to_string());
    let cases = [
        (family("legendre", 3000), "solve"),
        (family("legendre", 3000), "solve --interval 0.5,0.501"),
        (family("mandelbrot", 2047), "solve"),
        (family("mandelbrot", 4095), "solve"),
        (family("exponential", 2000), "solve"),
        (family("partition", 6400), "solve"),
        (family("pairs", 90), "solve"),
        (written("x^2400 - 1"), "count --in disc:1/2,1/2"),
        (written("(x + 1)^20000"), "solve"),
    ];
    let baseline = std::env::var("ROOTWISE_BASELINE").ok();
    println!("| Input | Question | Time | Baseline | Ratio |\n|---|---|--:|--:|--:|");
    for ((name, text), question) in cases {
        let (seconds, answer) =
            time(env!("CARGO_BIN_EXE_rootwise"), question, &text).expect("rootwise answers");
        let other = (baseline.as_ref()).and_then(|program| time(program, question, &text));
        let cells = other.map_or("– | –".into(), |(theirs, printed)| {
            assert!(printed == answer, "the baseline has another answer");
            format!("{theirs:.1} | {:.1}", theirs / seconds)
        });
        println!("| {name} | `{question}` | {seconds:.3} | {cells} |");
    }
}
