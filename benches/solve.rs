//! The default method on every family, and on one thread beside two.

mod families;

use std::hint::black_box;

use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use num_rational::BigRational;
use rootwise::{Error, Options, Polynomial, Roots};

type Solver = fn(&Polynomial, &Options) -> Result<Roots, Error>;

fn in_interval(p: &Polynomial, options: &Options) -> Result<Roots, Error> {
    let [low, high] = families::INTERVAL.map(|end| BigRational::new(end.into(), 100.into()));
    rootwise::real_roots_in(p, low..=high, options)
}

fn families(criterion: &mut Criterion) {
    let suites: [(_, Solver, &[_]); 4] = [
        ("all", rootwise::solve, &families::ALL_ROOTS),
        ("real", rootwise::real_roots, &families::REAL_ROOTS),
        ("hard", rootwise::solve, &families::HARD),
        ("interval", in_interval, &families::IN_INTERVAL),
    ];
    for (name, solver, cases) in suites {
        let mut group = criterion.benchmark_group(name);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        for &(family, degree, digits) in cases {
            let (p, options) = (
                families::build(family, degree),
                Options::default().digits(digits).threads(1),
            );
            group.bench_function(format!("{family} {degree} to {digits}"), |b| {
                b.iter(|| solver(black_box(&p), &options).unwrap())
            });
        }
    }
}

fn threads(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("threads");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for (degree, digits) in [(10_000, 16), (20, 100_000)] {
        let p = families::build("random", degree);
        for count in [1, 2] {
            let options = Options::default().digits(digits).threads(count);
            group.bench_function(format!("random {degree} to {digits} on {count}"), |b| {
                b.iter(|| rootwise::solve(black_box(&p), &options).unwrap())
            });
        }
    }
}

fn cubic(criterion: &mut Criterion) {
    let (p, options) = (families::build("random", 3), Options::default());
    criterion.bench_function("cubic", |b| {
        b.iter(|| rootwise::solve(black_box(&p), &options).unwrap())
    });
}

criterion_group!(benches, families, threads, cubic);
criterion_main!(benches);
