//! The roots of an even polynomial f(x²), from those of f, which has half its degree.

use std::sync::Arc;

use super::bisection::Bracket;
use super::real_root::{FREE_BITS, Guess, RealRoot};
use super::value::Evaluator;
use crate::algebra::Poly;
use crate::control::Control;
use crate::error::Result;
use crate::number::dyadic::Dyadic;
use crate::number::int::{Int, SquareRoot};

impl RealRoot {
    /// The square root of this positive root, as a root of `even`(x) = f(x²), to `bits` of itself.
    pub(super) fn square_root(
        mut self,
        even: &Arc<Evaluator>,
        mut bits: i64,
        control: &Control,
    ) -> Result<Self> {
        let isolating = self.interval();
        // The root is strictly inside `isolating`, so at some precision its rounded ends are too.
        loop {
            self.narrow_to_bits(bits + 2, control)?;
            let Bracket {
                low, high, rising, ..
            } = &self.bracket;
            let size = low.top() / 2;
            if self.bracket.is_point() {
                return Ok(Self::root_of_square(low, size - bits.max(FREE_BITS) - 4));
            }
            let unit = self.width().top() - size - 4;
            let below = floor_square_root(low, unit);
            let above = floor_square_root(high, unit) + Dyadic::power_of_two(unit);
            if isolating.low <= &below * &below && &above * &above <= isolating.high {
                let mut root = Self::new(even, Bracket::new(below, above, *rising), None);
                root.speed = (self.speed - 4).max(1);
                root.guess = self.guess.filter(|g| g.at > *low).map(|guess| {
                    let unit = guess.unit - size;
                    Guess {
                        at: floor_square_root(&guess.at, unit - 2),
                        unit,
                        slope: guess.slope + size,
                    }
                });
                return Ok(root);
            }
            bits = 2 * bits.max(FREE_BITS);
        }
    }

    /// √square as a root of x² − square, to 2^unit.
    fn root_of_square(square: &Dyadic, unit: i64) -> Self {
        let below = floor_square_root(square, unit);
        let unit = square.exponent.min(0);
        let terms = vec![
            -square.floor_in(unit),
            Int::ZERO,
            Int::ONE << -unit as usize,
        ];
        let f = Arc::new(Evaluator::new(Poly::new(terms)));
        if &below * &below == *square {
            return Self::exact(&f, below);
        }
        let above = &below + &Dyadic::power_of_two(below.exponent);
        let mut root = Self::new(&f, Bracket::new(below, above, true), None);
        root.speed = FREE_BITS;
        root
    }
}

/// ⌊√x⌋ in units of 2^unit, for x ≥ 0.
fn floor_square_root(x: &Dyadic, unit: i64) -> Dyadic {
    Dyadic::new(x.floor_in(2 * unit).sqrt().into(), unit)
}
