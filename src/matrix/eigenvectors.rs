//! Rough eigenvectors, by inverse iteration in `f64`. Nothing here is trusted.

use nalgebra::{DMatrix, DVector};
use num_complex::Complex64;

use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::point::Point;

/// A matrix with a column for each of the eigenvalues, and its inverse, unless that fails. All matrices
/// go row after row.
pub fn eigenvectors(
    entries: &[Ball],
    values: &[Point],
    control: &Control,
) -> Result<Option<[Vec<Ball>; 2]>> {
    let (n, entries) = (values.len(), || {
        entries.iter().map(|entry| entry.centre.to_extended())
    });
    let unit = entries()
        .filter(|z| !z.is_zero())
        .map(Extended::exponent)
        .max()
        .unwrap_or(0);
    let matrix = DMatrix::from_row_iterator(n, n, entries().map(|entry| entry.in_units(unit)));
    let columns = control.map((0..n).collect(), (n as u64).pow(4), |j| {
        // The nudge keeps it regular. Each start is another, so equal eigenvalues get different vectors.
        let shift = values[j].to_extended().in_units(unit) + Complex64::new(3e-16, 7e-16);
        let solver = (&matrix - DMatrix::from_diagonal_element(n, n, shift)).lu();
        let start = DVector::from_fn(n, |k, _| {
            Complex64::cis(((k + 1) * (k + 2) * (j + 1)) as f64)
        });
        let step = |vector: DVector<Complex64>| Some(solver.solve(&vector)?.normalize());
        Ok(step(start).and_then(step))
    })?;
    let exactly = |matrix: &DMatrix<Complex64>| {
        let ball = |z: &Complex64| {
            z.is_finite()
                .then(|| Point::near(Extended::new(*z, 0), -200).into())
        };
        matrix
            .transpose()
            .iter()
            .map(ball)
            .collect::<Option<Vec<Ball>>>()
    };
    let columns: Option<Vec<_>> = columns.into_iter().collect();
    Ok(columns.and_then(|columns| {
        let vectors = DMatrix::from_columns(&columns);
        Some([exactly(&vectors)?, exactly(&vectors.lu().try_inverse()?)?])
    }))
}
