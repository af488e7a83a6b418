//! Many polynomials at once, one to a vector lane.

use super::attempt::Attempt;
use super::{Roots, after_rejection};
use crate::error::{Error, Result};
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Width};

/// [`fast`](super::fast()) for each of many polynomials, in the processor's vector lanes.
///
/// Each polynomial has `N` coefficients, highest power first, and `N` is 3, 4 or 5: any other does
/// not compile. `roots[k]` becomes exactly what `fast(&polynomials[k])` returns. It runs on the
/// caller's thread, and only an error allocates.
///
/// ```
/// use rootwise::small::{self, Roots};
///
/// let cubics = [[1.0, 0.0, 0.0, -8.0], [2.0, -3.0, -3.0, 2.0]];
/// let mut roots = [Roots::default(); 2];
/// small::fast_slice(&cubics, &mut roots)?;
/// assert_eq!(roots.map(|roots| roots.real().count()), [1, 3]);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// [`ErrorKind::Input`](crate::ErrorKind::Input) if the slices differ in length, and then nothing
/// is written. Also if `fast` refuses a polynomial: the message gives the index of the first such,
/// each of them gets no roots, and all the others are solved.
pub fn fast_slice<const N: usize>(polynomials: &[[f64; N]], roots: &mut [Roots]) -> Result<()> {
    const {
        assert!(
            3 <= N && N <= 5,
            "a polynomial must have 3, 4 or 5 coefficients"
        )
    };
    fast_slice_at(Width::chosen(), polynomials.as_flattened(), N, roots)
}

/// For polynomials of `length` coefficients each, laid end to end.
#[inline(never)]
pub fn fast_slice_at(width: Width, flat: &[f64], length: usize, roots: &mut [Roots]) -> Result<()> {
    if flat.len() / length != roots.len() {
        return Err(Error::input(format!(
            "there are {} polynomials, but places for the roots of {}",
            flat.len() / length,
            roots.len()
        )));
    }
    match length {
        3 => width.run_deep(Batch::<2> { width, flat, roots }),
        4 => width.run_deep(Batch::<3> { width, flat, roots }),
        _ => width.run_deep(Batch::<4> { width, flat, roots }),
    }
}

/// Each stage runs over this many vectors before the next starts. The formulas are one long chain
/// of dependent operations, and in a short loop the processor overlaps several such chains.
const VECTORS: usize = 8;

/// Polynomials of degree `N`.
struct Batch<'a, const N: usize> {
    width: Width,
    flat: &'a [f64],
    roots: &'a mut [Roots],
}

impl<const N: usize> Kernel for Batch<'_, N> {
    type Output = Result<()>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Result<()> {
        let mut outcome = Ok(());
        let length = VECTORS * V::COUNT;
        let blocks = self
            .flat
            .chunks((N + 1) * length)
            .zip(self.roots.chunks_mut(length));
        let mut columns = [[0.0; VECTORS * MAX_LANES]; 5];
        let mut attempts = [None; VECTORS];
        for (block, (rows, roots)) in blocks.enumerate() {
            // Lanes past the end keep whatever they held, and are not written.
            for (place, row) in (0..length).zip(rows.chunks_exact(N + 1)) {
                for (column, &coefficient) in columns.iter_mut().zip(row) {
                    column[place] = coefficient;
                }
            }
            for (vector, attempt) in attempts
                .iter_mut()
                .enumerate()
                .take(roots.len().div_ceil(V::COUNT))
            {
                let mut lower = [zero; N];
                for (lanes, column) in lower.iter_mut().zip(&columns[1..]) {
                    *lanes = zero.load(&column[vector * V::COUNT..]);
                }
                *attempt = Some(Attempt::new(
                    zero.load(&columns[0][vector * V::COUNT..]),
                    lower,
                ));
            }
            let mut rejected = 0u64;
            for (vector, (attempt, places)) in attempts
                .iter()
                .flatten()
                .zip(roots.chunks_mut(V::COUNT))
                .enumerate()
            {
                rejected |= u64::from(attempt.judge().write(places)) << (vector * V::COUNT);
            }
            while rejected != 0 {
                let place = rejected.trailing_zeros() as usize;
                let row = &rows[place * (N + 1)..][..N + 1];
                roots[place] = redo(self.width, row, block * length + place, &mut outcome);
                rejected &= rejected - 1;
            }
        }
        outcome
    }
}

/// Solves a polynomial whose attempt was rejected, and keeps the first error.
#[cold]
fn redo(width: Width, row: &[f64], index: usize, outcome: &mut Result<()>) -> Roots {
    after_rejection(width, row).unwrap_or_else(|error| {
        if outcome.is_ok() {
            *outcome = Err(Error::input(format!(
                "the polynomial at index {index}: {error}"
            )));
        }
        Roots::default()
    })
}
