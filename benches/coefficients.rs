//! Times the command on irrational and measured coefficients beside rational ones, and beside PARI/GP
//! at many digits, and prints a Markdown table of milliseconds.
//!
//! rootwise is timed on one thread as a whole process, reading included, and PARI on its call alone.

mod decimals;
mod timing;

use std::process::Command;

use decimals::decimals;
use timing::{best, printed, run};

/// The most seconds for one run.
const LIMIT: f64 = 120.0;
/// Each case runs once in every round, so that all meet the same noise. Its least time counts.
const ROUNDS: usize = 20;

fn solve(text: &str, flags: &[&str]) -> Option<f64> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rootwise"));
    command.args(["solve", "--file", "-", "--format", "json", "--threads", "1"]);
    Some(run(command.args(flags), text, LIMIT)?.0)
}

fn main() {
    let numbers = decimals(2002, 10);
    let sum = |coefficient: fn(usize, &str, &str) -> String| {
        let term = |(k, pair): (usize, &[String])| {
            format!("({})*x^{k}", coefficient(k, &pair[0], &pair[1]))
        };
        Vec::from_iter(numbers.chunks(2).enumerate().map(term)).join(" + ")
    };
    let rational = sum(|_, a, _| a.into());
    let cases: [(&str, String, &[&str]); 8] = [
        ("Rational", rational.clone(), &[]),
        ("π in one coefficient", rational.clone() + " + pi*x", &[]),
        (
            "π in every other",
            sum(|k, a, _| format!("{a}{}", ["*pi", ""][k % 2])),
            &[],
        ),
        ("a + bπ in all", sum(|_, a, b| format!("{a} + {b}*pi")), &[]),
        (
            "a + b√2 in all",
            sum(|_, a, b| format!("{a} + {b}*sqrt(2)")),
            &[],
        ),
        ("`--uncertainty 1e-6`", rational, &["--uncertainty", "1e-6"]),
        (
            "Each with its own ±",
            sum(|_, a, _| format!("{a}±1e-7")),
            &[],
        ),
        ("A sine in each", sum(|_, a, _| format!("sin({a})")), &[]),
    ];
    let mut times = [f64::MAX; 8];
    for _ in 0..ROUNDS {
        for ((_, text, flags), time) in cases.iter().zip(&mut times) {
            *time = time.min(solve(text, flags).expect("rootwise answers"));
        }
    }
    println!("| Random, degree 1,000 | Time | Over rational |\n|---|--:|--:|");
    for ((name, ..), time) in cases.iter().zip(times) {
        println!("| {name} | {:.1} | {:.1} |", time * 1000.0, time / times[0]);
    }

    let ours = best(|| solve("x^3 + pi x + 100", &["--digits", "100000"]));
    let script = "default(realprecision,100000);t=getwalltime();polroots(x^3+Pi*x+100);\
                  print(getwalltime()-t)\n";
    let mut pari = Command::new("gp");
    pari.args(["-q", "-f", "-s", "500M"]);
    let theirs = best(|| Some(printed(&mut pari, script, LIMIT)? / 1000.0));
    let [ours, theirs] = [ours, theirs]
        .map(|time| time.map_or("–".into(), |time| format!("{:.0}", time * 1000.0)));
    println!("\nx³ + πx + 100 to 100,000 digits: rootwise {ours}, PARI/GP {theirs}");
}
