//! Many steps of Euclid's algorithm at once, modulo one prime (Knuth, 1970; Schönhage, 1971).
//!
//! The quotients whose degrees add up to at most k depend only on the top 2k + 1 coefficients. That
//! fact bounds the time, but the gcd does not rest on it: whatever the quotients are, their matrix
//! has the determinant ±1, and so keeps the gcd.

use super::Field;
use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::Width;

/// Two successive remainders.
type Pair = [Vec<f64>; 2];

/// A product of steps (f, g) → (g, f − qg), as its two columns.
type Matrix = [Pair; 2];

impl Field {
    /// A later pair in the remainder sequence of f and a non-zero g that is no longer. The second is
    /// shorter than f by about a quarter or more. Runs of up to `plain` degrees go step by step.
    pub(super) fn leap(self, pair: Pair, plain: usize, control: &Control) -> Result<Pair> {
        let length = pair[0].len();
        let matrix = self.steps(&pair, just_under_a_power(length / 2), plain, control)?;
        self.applied(&matrix, &pair, longest(&matrix) + length - 1, control)
    }

    /// The steps whose divisors are at most `fall` degrees below the first of the pair.
    fn steps(self, pair: &Pair, fall: usize, plain: usize, control: &Control) -> Result<Matrix> {
        let cut = pair[0].len().saturating_sub(2 * fall + 1);
        let mut pair = pair.each_ref().map(|p| p[cut.min(p.len())..].to_vec());
        let length = pair[0].len();
        let is_due = |[_, g]: &Pair| !g.is_empty() && g.len() + fall >= length;
        let mut matrix = [[vec![1.0], vec![]], [vec![], vec![1.0]]];
        if fall <= plain || !is_due(&pair) {
            while is_due(&pair) {
                self.step(&mut pair, &mut matrix, control)?;
            }
            return Ok(matrix);
        }
        matrix = self.steps(&pair, just_under_a_power(fall), plain, control)?;
        pair = self.applied(&matrix, &pair, length, control)?;
        if !is_due(&pair) {
            return Ok(matrix);
        }
        self.step(&mut pair, &mut matrix, control)?;
        let later = self.steps(&pair, fall + pair[0].len() - length, plain, control)?;
        self.composed(&later, &matrix, control)
    }

    fn step(self, pair: &mut Pair, matrix: &mut Matrix, control: &Control) -> Result<()> {
        let quotient;
        (quotient, pair[0]) = self.divided(std::mem::take(&mut pair[0]), &pair[1], control)?;
        pair.swap(0, 1);
        for [upper, lower] in matrix {
            *upper = self.minus_product(std::mem::take(upper), [&quotient, lower], control)?;
            std::mem::swap(upper, lower);
        }
        Ok(())
    }

    /// matrix · pair, which must have at most `length` coefficients.
    fn applied(
        self,
        matrix: &Matrix,
        pair: &Pair,
        length: usize,
        control: &Control,
    ) -> Result<Pair> {
        let inputs = Vec::from_iter(matrix.iter().chain([pair]).flatten().map(Vec::as_slice));
        let rows: [&[_]; 2] = [&[(0, 4), (2, 5)], &[(1, 4), (3, 5)]];
        self.sums(&inputs, rows, length, Width::chosen(), control)
    }

    /// later · earlier.
    fn composed(self, later: &Matrix, earlier: &Matrix, control: &Control) -> Result<Matrix> {
        let inputs = Vec::from_iter(later.iter().chain(earlier).flatten().map(Vec::as_slice));
        let entries: [&[_]; 4] = [
            &[(0, 4), (2, 5)],
            &[(1, 4), (3, 5)],
            &[(0, 6), (2, 7)],
            &[(1, 6), (3, 7)],
        ];
        let length = longest(later) + longest(earlier) - 1;
        let [a, b, c, d] = self.sums(&inputs, entries, length, Width::chosen(), control)?;
        Ok([[a, b], [c, d]])
    }
}

fn longest(matrix: &Matrix) -> usize {
    matrix.iter().flatten().map(Vec::len).fold(1, usize::max)
}

/// The greatest 2ʲ − 1 below `limit`, or 0. With such a fall, the products just fill their transforms.
fn just_under_a_power(limit: usize) -> usize {
    (1 << limit.max(1).ilog2()) - 1
}
