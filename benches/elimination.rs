//! The elimination method, on ordinary and on hard input.

use std::hint::black_box;

use criterion::{Criterion, criterion_group, criterion_main};
use num_complex::Complex;
use rootwise::{Method, Options, Polynomial};

/// Signed coefficients of 32 bits, from a fixed linear congruential sequence.
fn random(degree: usize, complex: bool) -> Polynomial {
    let mut state = 1u64;
    let mut next = || {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        state as i64 >> 31
    };
    let mut coefficient = |_| Complex::new(next(), if complex { next() } else { 0 });
    Polynomial::from_ascending((0..=degree).map(&mut coefficient))
}

fn parsed(expression: &str) -> Polynomial {
    expression.parse().expect("a polynomial")
}

fn elimination(criterion: &mut Criterion) {
    let wilkinson: String = (1..=20).map(|k| format!("(x - {k})")).collect();
    let cases = [
        ("real 16", random(16, false), 16),
        ("real 24", random(24, false), 16),
        ("real 64", random(64, false), 16),
        ("complex 12", random(12, true), 16),
        ("complex 20", random(20, true), 16),
        ("real 12 to 1000 digits", random(12, false), 1000),
        (
            "disturbed Wilkinson 20",
            parsed(&(wilkinson + " - x^19/2^23")),
            16,
        ),
        ("Mignotte 14", parsed("x^14 - 2(1000x - 1)^2"), 16),
        (
            "wide range",
            parsed("(x - 10^400)(x^2 + 3/10^900)(x - 7)"),
            16,
        ),
    ];
    let mut group = criterion.benchmark_group("elimination");
    group.sample_size(10);
    for (name, polynomial, digits) in cases {
        let options = Options::default()
            .method(Method::Elimination)
            .digits(digits)
            .threads(1);
        group.bench_function(name, |bencher| {
            bencher.iter(|| rootwise::solve(black_box(&polynomial), &options).expect("roots"));
        });
    }
    group.finish();
}

criterion_group!(benches, elimination);
criterion_main!(benches);
