//! How long reading takes, for each form of input.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use rootwise::input::{Lines, Reader};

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

fn texts(c: &mut Criterion) {
    let long = |n: i64| {
        integers(100)
            .map(|k| (k ^ n).abs().to_string())
            .collect::<String>()
    };
    let fractions = integers(201).map(|n| format!("{}/{}", long(n), long(n + 1)));
    let cases = [
        ("sum of degree 3,000", sum(integers(3001))),
        ("sum of a million terms", sum(integers(1_000_000))),
        (
            "column of a million",
            integers(1_000_000).map(|n| format!("{n}\n")).collect(),
        ),
        ("200 thousand-digit fractions", sum(fractions)),
        (
            "1,000 linear factors, plus 1",
            (1..=1000).map(|k| format!("(x-{k})")).collect::<String>() + " + 1",
        ),
        ("(x+1)^10000 + 1", "(x+1)^10000 + 1".into()),
    ];
    let reader = Reader::default();
    let mut group = c.benchmark_group("read");
    group.sample_size(10);
    for (name, text) in cases {
        group.bench_function(name, |b| b.iter(|| reader.read(black_box(&text)).unwrap()));
    }
}

fn lines(c: &mut Criterion) {
    let line = |text: &str| Lines::new(text.as_bytes()).next().unwrap().unwrap();
    let list =
        line("0.8444218515250481, -0.7579544029403025, 0.420571580830845, 0.2589167502929633");
    let expression = line("x^3 + 3.1x^2 - 18.1x - 34.8");
    let reader = Reader::default();
    let mut group = c.benchmark_group("cubic");
    group.bench_function("list", |b| b.iter(|| reader.read_line(&list).unwrap()));
    group.bench_function("expression", |b| {
        b.iter(|| reader.read_line(&expression).unwrap())
    });
    group.bench_function("list to f64", |b| {
        b.iter(|| reader.read_line_rounded(&list).unwrap())
    });
}

criterion_group!(benches, texts, lines);
criterion_main!(benches);
