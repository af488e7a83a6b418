//! The time and the failure rate of each `f64` solver on each family, beside `roots` and `kurbo`.

use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use rootwise::check::{Family, Truth};
use rootwise::small::{self, Roots, Solver};
use rootwise::{Error, Options, Polynomial};

use crate::markdown::{Page, duration};

/// So many polynomials of each family are graded, and up to so many are timed.
const GRADED: usize = 2000;
const TIMED: usize = 1 << 14;
const CHUNK: usize = 128;

struct Sample<const N: usize> {
    family: Family,
    inputs: Vec<[f64; N]>,
    truths: Vec<Truth>,
}

impl<const N: usize> Sample<N> {
    fn new(family: Family) -> Result<Self, Error> {
        let inputs: Vec<_> = family.sample(1).take(TIMED).collect();
        let truth =
            |c: &[f64; N]| Truth::new(&Polynomial::try_from_descending(*c)?, &Options::default());
        let truths = inputs[..GRADED]
            .iter()
            .map(truth)
            .collect::<Result<_, _>>()?;
        Ok(Self {
            family,
            inputs,
            truths,
        })
    }

    /// The time for one polynomial, in the median chunk. No input is seen twice.
    fn time(&self, mut solve: impl FnMut(&[[f64; N]])) -> String {
        let begun = Instant::now();
        let chunks = self
            .inputs
            .chunks(CHUNK)
            .take_while(|_| begun.elapsed() < Duration::from_millis(40));
        let timed = chunks.map(|chunk| {
            let start = Instant::now();
            solve(black_box(chunk));
            start.elapsed().as_secs_f64() / CHUNK as f64
        });
        let mut times: Vec<_> = timed.collect();
        times.sort_by(f64::total_cmp);
        duration(times[times.len() / 2])
    }

    /// The share of inputs with a real root missed, invented or misplaced. A panic counts as one.
    fn failures(&self, real_roots: impl Fn(&[f64; N]) -> Vec<f64>) -> String {
        let fails = |(c, truth): &(&[f64; N], &Truth)| {
            let found = panic::catch_unwind(AssertUnwindSafe(|| real_roots(c)));
            !found.is_ok_and(|found| truth.grade_real(found).passed())
        };
        match self.inputs.iter().zip(&self.truths).filter(fails).count() {
            0 => "0".into(),
            count @ ..20 => format!("{:.2}%", 100.0 * count as f64 / GRADED as f64),
            count => format!("{:.0}%", 100.0 * count as f64 / GRADED as f64),
        }
    }

    fn cell<T>(&self, solve: impl Fn(&[f64; N]) -> T, real: impl Fn(T) -> Vec<f64>) -> String {
        let each = |chunk: &[[f64; N]]| chunk.iter().for_each(|c| _ = black_box(&solve(c)));
        format!("{}, {}", self.time(each), self.failures(|c| real(solve(c))))
    }

    fn slice_cell(&self) -> String {
        let mut roots = [Roots::default(); CHUNK];
        self.time(|chunk| _ = black_box(small::fast_slice(chunk, black_box(&mut roots))))
    }

    fn solver_cell(&self, solver: Solver) -> String {
        let options = Options::default();
        self.cell(
            |c| solver.solve(&c.map(Into::into), &options),
            |found| {
                let roots = found.iter().flat_map(|found| found.roots());
                roots
                    .filter(|root| root.0.im == 0.0)
                    .map(|root| root.0.re)
                    .collect()
            },
        )
    }
}

fn table<const N: usize>(
    page: &Page,
    heads: &[&str],
    samples: &[Sample<N>],
    cells: impl Fn(&Sample<N>) -> Vec<String>,
) {
    let heads: Vec<_> = heads.iter().map(|name| format!("`{name}`")).collect();
    let heads: Vec<_> = heads.iter().map(String::as_str).collect();
    page.table(&[&format!("Degree {}", N - 1)], &heads);
    for sample in samples {
        page.row(&sample.family.to_string(), || cells(sample));
    }
}

fn tables<const N: usize, K: IntoIterator<Item = f64>>(
    page: &Page,
    roots: impl Fn(&[f64; N]) -> roots::Roots<f64>,
    kurbo: impl Fn(&[f64; N]) -> K,
) {
    let samples = Family::ALL.iter().map(|&family| Sample::new(family));
    let samples = samples
        .collect::<Result<Vec<_>, _>>()
        .expect("the true roots are found");
    let real = |found: Result<Roots, Error>| found.iter().flat_map(Roots::real).collect();
    table(
        page,
        &["roots", "kurbo", "fast", "fast_slice", "rounded"],
        &samples,
        |sample| {
            vec![
                sample.cell(&roots, |found| found.as_ref().to_vec()),
                sample.cell(&kurbo, Vec::from_iter),
                sample.cell(|c| small::fast(c), real),
                sample.slice_cell(),
                sample.cell(|c| small::rounded(c), real),
            ]
        },
    );
    let ours = [Solver::Fast, Solver::Rounded];
    let others = Solver::ALL
        .iter()
        .filter(|solver| !ours.contains(solver) && solver.takes(N - 1, true));
    let names: Vec<_> = others.clone().map(|solver| solver.name()).collect();
    table(page, &names, &samples, |sample| {
        others
            .clone()
            .map(|&solver| sample.solver_cell(solver))
            .collect()
    });
}

pub fn print(page: &Page) {
    tables(
        page,
        |&[a, b, c, d]| roots::find_roots_cubic(a, b, c, d),
        |&[a, b, c, d]| kurbo::common::solve_cubic(d, c, b, a),
    );
    tables(
        page,
        |&[a, b, c, d, e]| roots::find_roots_quartic(a, b, c, d, e),
        |&[a, b, c, d, e]| kurbo::common::solve_quartic(e, d, c, b, a),
    );
}
