//! Times the command at high degree, as a whole process, and prints a Markdown table of seconds.
//!
//! With `ROOTWISE_BASELINE` naming another build of the command, that is timed too up to degree
//! 100,000, and must print the same. A word after `--` keeps only the cases that have it. A run under
//! a second is the best of three.

mod decimals;
#[expect(dead_code, reason = "no peer is timed here")]
mod timing;

use std::f64::consts::{PI, TAU};
use std::process::Command;

use decimals::decimals;
use timing::{best, run};

/// The most seconds for one run.
const LIMIT: f64 = 1200.0;

/// From −1 to 1.
fn noise(degree: usize) -> impl Iterator<Item = f64> {
    let parsed = |text: String| text.parse::<f64>().expect("it is a decimal");
    decimals(degree + 1, 17).into_iter().map(parsed)
}

fn column(entries: impl Iterator<Item = String>) -> String {
    entries.map(|entry| entry + "\n").collect()
}

/// Whole numbers of 32 bits.
fn whole(degree: usize) -> impl Iterator<Item = i64> {
    noise(degree).map(|x| (x * 2e9) as i64)
}

fn random(degree: usize) -> String {
    column(whole(degree).map(|c| c.to_string()))
}

fn complex(degree: usize) -> String {
    let parts: Vec<_> = whole(2 * degree + 1).collect();
    column(parts.chunks(2).map(|c| format!("{}{:+}i", c[0], c[1])))
}

fn sparse(n: usize) -> String {
    let [a, b, c, d] = [n - 1, n / 7 * 5, n / 3, n / 11];
    format!("-7x^{n} + 3x^{a} + 41x^{b} + 88x^{c} + 19x^{d} + 1")
}

/// Random numbers times the square roots of the binomial coefficients.
fn kostlan(degree: usize) -> String {
    let mut log = 0.0f64;
    column(noise(degree).enumerate().map(|(k, x)| {
        let entry = format!("{:.0}e{}", 1e9 * x * 10f64.powf(log.fract()), log as i64);
        log += ((degree - k) as f64 / (k + 1) as f64).log10() / 2.0;
        entry
    }))
}

/// A low-pass filter, by a window of these cosine terms.
fn sinc(degree: usize, window: [f64; 3]) -> String {
    column((0..=degree).map(|k| {
        let x = k as f64 - degree as f64 / 2.0;
        let ideal = if x == 0.0 {
            0.3
        } else {
            (0.3 * PI * x).sin() / (PI * x)
        };
        let angle = TAU * x / degree as f64;
        let weight = window[0] + window[1] * angle.cos() + window[2] * (2.0 * angle).cos();
        format!("{:e}", ideal * weight)
    }))
}

/// A tone in noise that falls by a factor e²⁰.
fn signal(degree: usize) -> String {
    column(noise(degree).enumerate().map(|(k, x)| {
        let decay = (-20.0 * k as f64 / degree as f64).exp();
        format!("{:e}", decay * ((0.05 * k as f64).sin() + 0.3 * x))
    }))
}

/// The seconds, and the answer.
fn time(program: &str, text: &str, digits: usize, threads: usize) -> Option<(f64, String)> {
    let mut command = Command::new(program);
    command.args(["solve", "--file", "-", "--format", "csv"]);
    command.args([format!("--digits={digits}"), format!("--threads={threads}")]);
    let mut answer = String::new();
    let seconds = best(|| {
        let seconds;
        (seconds, answer) = run(&mut command, text, LIMIT)?;
        Some(seconds)
    });
    seconds.map(|seconds| (seconds, answer))
}

type Case = (&'static str, usize, usize, fn(usize) -> String);

const CASES: [Case; 12] = [
    ("Random", 10_000, 16, random),
    ("Random", 100_000, 16, random),
    ("Random", 1_000_000, 16, random),
    ("Random, complex", 100_000, 16, complex),
    ("Random, complex", 1_000_000, 16, complex),
    ("Six terms", 100_000, 16, sparse),
    ("Six terms", 1_000_000, 16, sparse),
    ("Kostlan", 20_000, 16, kostlan),
    ("Sinc filter, Hamming window", 20_000, 16, |n| {
        sinc(n, [0.54, 0.46, 0.0])
    }),
    ("Sinc filter, Blackman window", 20_000, 16, |n| {
        sinc(n, [0.42, 0.5, 0.08])
    }),
    ("Decaying noisy signal", 100_000, 16, signal),
    ("Random", 100_000, 34, random),
];

fn main() {
    let word = std::env::args()
        .skip(1)
        .find(|word| !word.starts_with("--"));
    let baseline = std::env::var("ROOTWISE_BASELINE").ok();
    println!("| Input | Degree | Digits | One thread | Two threads | Baseline | Ratio |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for (name, degree, digits, make) in CASES {
        let label = format!("{name} | {degree} | {digits}");
        if word.as_ref().is_some_and(|word| !label.contains(word)) {
            continue;
        }
        let text = make(degree);
        let ours = |threads| time(env!("CARGO_BIN_EXE_rootwise"), &text, digits, threads);
        let [(one, answer), (two, _)] =
            [1, 2].map(|threads| ours(threads).expect("rootwise answers"));
        let other = baseline.as_ref().filter(|_| degree <= 100_000);
        let other = other.and_then(|program| time(program, &text, digits, 1));
        let cells = other.map_or("– | –".into(), |(seconds, theirs)| {
            assert!(theirs == answer, "the baseline has another answer");
            format!("{seconds:.2} | {:.0}", seconds / one)
        });
        println!("| {label} | {one:.2} | {two:.2} | {cells} |");
    }
}
