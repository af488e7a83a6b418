//! Finds the conjugate pairs in a list.

use num_complex::Complex64;

/// The places of numbers above the axis, each with that of its exact conjugate. No place is given twice.
pub fn pairs(numbers: impl Iterator<Item = Complex64>) -> Vec<(usize, usize)> {
    let key = |(place, z): (usize, Complex64)| {
        let bits = ((z.re + 0.0).to_bits(), z.im.abs().to_bits());
        (bits, z.im > 0.0, place)
    };
    let mut sorted: Vec<_> = numbers.enumerate().map(key).collect();
    sorted.sort_unstable();
    let twins = sorted
        .array_windows()
        .filter(|[below, above]| below.0 == above.0 && !below.1 && above.1);
    twins.map(|[below, above]| (above.2, below.2)).collect()
}
