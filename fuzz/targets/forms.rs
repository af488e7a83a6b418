//! Any text as a matrix, a series or a quotient's poles, and with a name bound to its first line.
#![no_main]

use rootwise::num_rational::BigRational;
use rootwise::{Basis, Region};
use rootwise_fuzz::{examine, options, reader};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let basis = Basis::ALL[text.len() % Basis::ALL.len()];
    let [from, to] = [1, 4].map(|end| BigRational::from_integer(end.into()));
    let (value, rest) = text.split_once('\n').unwrap_or(("2", text));
    let matrix = reader().matrix(true).read(text);
    if let Ok(reading) = matrix.as_ref()
        && let Ok((count, verdict)) = reading.count(&Region::unit_disc(), &options())
    {
        let all = count.inside() + count.on() + count.outside();
        assert!(
            all == reading.polynomial().degree() && (verdict.is_some() || !reading.is_matrix())
        );
    }
    examine(matrix);
    examine(reader().basis(basis).domain(from, to).read(text));
    examine(reader().poles(true).bind("k", value).read(rest));
});
