//! The small-degree solvers beside `roots` and `kurbo`, on coefficients from −1 to 1.

use std::hint::black_box;
use std::time::Duration;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use rootwise::check::Family;
use rootwise::small::{self, Roots};

/// Too many for the branch predictor to learn.
const COUNT: usize = 1 << 14;

fn compare<const N: usize, A, B>(
    criterion: &mut Criterion,
    name: &str,
    roots: impl Fn(&[f64; N]) -> A,
    kurbo: impl Fn(&[f64; N]) -> B,
) {
    fn each<P, T>(polynomials: &[P], solve: impl Fn(&P) -> T) {
        for polynomial in polynomials {
            black_box(&solve(black_box(polynomial)));
        }
    }
    let inputs: Vec<[f64; N]> = Family::Uniform.sample(1).take(COUNT).collect();
    let mut outputs = vec![Roots::default(); COUNT];
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(COUNT as u64));
    group.bench_function("roots", |b| b.iter(|| each(&inputs, &roots)));
    group.bench_function("kurbo", |b| b.iter(|| each(&inputs, &kurbo)));
    group.bench_function("fast", |b| b.iter(|| each(&inputs, |c| small::fast(c))));
    group.bench_function("fast_slice", |b| {
        b.iter(|| small::fast_slice(black_box(&inputs), black_box(&mut outputs)))
    });
    group.bench_function("rounded", |b| {
        b.iter(|| each(&inputs, |c| small::rounded(c)))
    });
    group.finish();
}

fn cubics(criterion: &mut Criterion) {
    compare(
        criterion,
        "cubic",
        |&[a, b, c, d]| roots::find_roots_cubic(a, b, c, d),
        |&[a, b, c, d]| kurbo::common::solve_cubic(d, c, b, a),
    );
}

fn quartics(criterion: &mut Criterion) {
    compare(
        criterion,
        "quartic",
        |&[a, b, c, d, e]| roots::find_roots_quartic(a, b, c, d, e),
        |&[a, b, c, d, e]| kurbo::common::solve_quartic(e, d, c, b, a),
    );
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(20)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(700))
        .nresamples(2000);
    targets = cubics, quartics
}
criterion_main!(benches);
