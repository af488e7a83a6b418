//! The command at high degree, on one thread and on two.

use std::f64::consts::{PI, TAU};

use crate::decimals::decimals;
use crate::markdown::Page;
use crate::timing::{rootwise, seconds};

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

pub fn print(page: &Page) {
    page.table(
        &["Input"],
        &["Degree", "Digits", "One thread", "Two threads"],
    );
    for (name, degree, digits, make) in CASES {
        page.row(&format!("{name} | {degree} | {digits}"), || {
            let text = make(degree);
            let on = |threads| {
                let flags =
                    format!("solve --file - --format csv --digits {digits} --threads {threads}");
                format!("{:.2}", seconds(&mut rootwise(&flags), &text))
            };
            vec![on(1), on(2)]
        });
    }
}
