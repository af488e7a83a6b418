//! Tests another crate's cubic solver against the true roots: in a property test, and then on the
//! families that solvers find hard.

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use rootwise::check::{self, Family};

/// The solver under test, which returns the real roots and takes the lowest power first.
fn solve([a, b, c, d]: [f64; 4]) -> impl IntoIterator<Item = f64> {
    kurbo::common::solve_cubic(d, c, b, a)
}

fn main() {
    // In a test this would be the body of a `proptest!` function.
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let cubics = [0.5..1.0, -1.0..1.0, -1.0..1.0, -1.0..1.0];
    let outcome = TestRunner::new(config).run(&cubics, |cubic| {
        check::real_roots(&cubic, solve(cubic))?;
        Ok(())
    });
    match outcome {
        Ok(()) => println!("The property test passes on ordinary cubics.\n"),
        Err(failure) => println!("{failure}\n"),
    }

    const COUNT: usize = 200;
    for family in Family::ALL {
        let test = |cubic: [f64; 4]| Some((cubic, check::real_roots(&cubic, solve(cubic)).err()?));
        let failures: Vec<_> = family.sample(1).take(COUNT).filter_map(test).collect();
        println!("{family}: wrong on {} of {COUNT}", failures.len());
        if let Some((cubic, failure)) = failures.first() {
            println!("    {cubic:?}\n    {failure}");
        }
    }
}
