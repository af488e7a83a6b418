//! Calls of the library: reading each form of text, and solving one cubic.

use std::hint::black_box;
use std::time::{Duration, Instant};

use rootwise::Options;
use rootwise::input::{Lines, Reader};

use crate::families;
use crate::markdown::{Page, duration};

/// Prints the mean time of a call, in the best of three bursts of at least a tenth of a second.
fn row<T>(page: &Page, label: &str, call: impl Fn() -> T) {
    let burst = |_| {
        let (start, mut calls) = (Instant::now(), 0u32);
        while start.elapsed() < Duration::from_millis(100) {
            // The number of calls doubles, so that reading the clock adds nothing to a short one.
            (0..=calls).for_each(|_| _ = black_box(call()));
            calls = 2 * calls + 1;
        }
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    page.row(label, || {
        vec![duration((0..3).map(burst).fold(f64::MAX, f64::min))]
    });
}

/// Ten-digit integers of both signs, the same on every run.
fn integers(count: i64) -> impl Iterator<Item = i64> {
    (1..=count).map(|k| k * 2_654_435_761 % 8_589_934_583 - (1 << 32))
}

fn sum(coefficients: impl Iterator<Item = impl std::fmt::Display>) -> String {
    let terms = coefficients
        .enumerate()
        .map(|(k, c)| format!("({c})*x^{k}"));
    terms.collect::<Vec<_>>().join("+")
}

fn texts(page: &Page) {
    let long = |n: i64| {
        integers(100)
            .map(|k| (k ^ n).abs().to_string())
            .collect::<String>()
    };
    let fractions = integers(201).map(|n| format!("{}/{}", long(n), long(n + 1)));
    let cases = [
        (
            "a sum of degree 3,000 with ten-digit coefficients",
            sum(integers(3001)),
        ),
        ("the same with a million terms", sum(integers(1_000_000))),
        (
            "a column of a million such numbers",
            integers(1_000_000).map(|n| format!("{n}\n")).collect(),
        ),
        (
            "a sum of 200 fractions with a thousand digits above and below",
            sum(fractions),
        ),
        (
            "`(x-1)(x-2)…(x-1000) + 1`",
            (1..=1000).map(|k| format!("(x-{k})")).collect::<String>() + " + 1",
        ),
        ("`(x+1)^10000 + 1`", "(x+1)^10000 + 1".into()),
    ];
    let reader = Reader::default();
    for (name, text) in cases {
        row(page, &format!("Read {name}"), || {
            reader.read(black_box(&text)).unwrap()
        });
    }
}

fn cubics(page: &Page) {
    let (cubic, options) = (families::build("random", 3), Options::default());
    row(page, "Solve a random cubic to 16 digits", || {
        rootwise::solve(black_box(&cubic), &options).unwrap()
    });
    let line = |text: &str| Lines::new(text.as_bytes()).next().unwrap().unwrap();
    let list =
        line("0.8444218515250481, -0.7579544029403025, 0.420571580830845, 0.2589167502929633");
    let expression = line("x^3 + 3.1x^2 - 18.1x - 34.8");
    let reader = Reader::default();
    row(page, "Read a cubic as an expression", || {
        reader.read_line(&expression).unwrap()
    });
    row(page, "Read a cubic as four 16-digit decimals", || {
        reader.read_line(&list).unwrap()
    });
    row(page, "Read the same decimals to `f64`", || {
        reader.read_line_rounded(&list).unwrap()
    });
}

pub fn print(page: &Page) {
    page.table(&["Call"], &["Time"]);
    cubics(page);
    texts(page);
}
