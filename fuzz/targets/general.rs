//! Any text with irrational or measured coefficients, read and then solved, counted and factored.
#![no_main]

use rootwise::{Region, general};
use rootwise_fuzz::{options, reader};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let reader = reader().matrix(text.starts_with("[[")).general();
    let Ok(reading) = reader.read(text) else {
        return;
    };
    let (p, options) = (reading.polynomial(), options().polar(true));
    if let Ok(roots) = general::solve(p, &options) {
        let counts = roots.iter().map(general::Root::multiplicity);
        assert_eq!(counts.sum::<usize>(), p.degree());
    }
    if let Ok((count, _)) = reading.count_general(&Region::unit_disc(), &options) {
        let placed = count.inside() + count.on() + count.outside();
        assert_eq!(placed + count.undecided(), p.degree());
    }
    if let Ok(factors) = general::factor(p, &options) {
        let degree =
            |factor: &rootwise::Factor| (factor.descending().len() - 1) * factor.multiplicity();
        assert_eq!(
            factors.factors().iter().map(degree).sum::<usize>(),
            p.degree()
        );
    }
});
