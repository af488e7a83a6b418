//! Upper bounds on Σ sₖrᵏ, for sizes sₖ.

use std::collections::HashMap;
use std::ops::Mul;
use std::sync::{Mutex, PoisonError};

use crate::number::magnitude::{Magnitude, U, exp2};

/// With more terms than this, values are taken from a grid.
const FEW_TERMS: usize = 32;

pub struct Majorant {
    /// The powers whose size is not zero, from the highest down.
    terms: Vec<(usize, Magnitude)>,
    plain: Option<Plain>,
    /// The values at k·2ᵉ, by k and e.
    grid: Mutex<HashMap<(u64, i64), Magnitude>>,
}

/// Many sizes within 2⁴⁰⁰ of each other, zeros included, from the highest power down and over 2^unit.
struct Plain {
    sizes: Vec<f64>,
    unit: i64,
}

impl Plain {
    fn new(terms: &[(usize, Magnitude)]) -> Option<Self> {
        let exponents = || terms.iter().map(|term| term.1.exponent());
        let (unit, degree) = (exponents().max()?, terms[0].0);
        (terms.len() > FEW_TERMS.max(degree / 8) && unit - exponents().min()? <= 400)
            .then_some(())?;
        let mut sizes = vec![0.0; degree + 1];
        terms
            .iter()
            .for_each(|(power, size)| sizes[degree - power] = size.in_units(unit));
        Some(Self { sizes, unit })
    }

    /// If rⁿ is within 2^±400, nothing overflows or underflows, and each step errs by 2u at most.
    fn at(&self, r: Magnitude) -> Option<Magnitude> {
        let (x, n) = (r.in_units(0), self.sizes.len() as f64);
        (n * (x - 1.0).abs() <= 250.0 * x.min(1.0)).then_some(())?;
        let sum = self.sizes.iter().fold(0.0, |sum, size| sum * x + size);
        Some(Magnitude::new(sum, self.unit) * (1.0 + 4.0 * n * U))
    }
}

impl Majorant {
    /// From the constant term up.
    pub fn new(sizes: impl IntoIterator<Item = Magnitude>) -> Self {
        let terms = sizes
            .into_iter()
            .enumerate()
            .filter(|(_, size)| !size.is_zero());
        let mut terms: Vec<_> = terms.collect();
        terms.reverse();
        let (plain, grid) = (Plain::new(&terms), Mutex::default());
        Self { terms, plain, grid }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The sum is convex in r, so the chord between two points of a grid is above it. With steps of
    /// r/4n or less, it is above by less than a hundredth.
    pub fn at(&self, r: Magnitude) -> Magnitude {
        if self.terms.len() <= FEW_TERMS || r.is_zero() {
            return self.by_horner(r);
        }
        let steps = i64::from(self.terms[0].0.ilog2()) + 3;
        let unit = r.exponent() - steps;
        let place = r.in_units(r.exponent()) * exp2(steps);
        let (k, share) = (place as u64, place.fract());
        let grid = || self.grid.lock().unwrap_or_else(PoisonError::into_inner);
        let value = |k: u64| {
            let known = grid().get(&(k, unit)).copied();
            known.unwrap_or_else(|| {
                let value = self.by_horner(Magnitude::new(k as f64, unit));
                *grid().entry((k, unit)).or_insert(value)
            })
        };
        value(k) * (1.0 - share) + value(k + 1) * share
    }

    fn by_horner(&self, r: Magnitude) -> Magnitude {
        if let Some(sum) = self.plain.as_ref().and_then(|plain| plain.at(r)) {
            return sum;
        }
        let times_power = |sum: Magnitude, gap: usize| match gap {
            1 => sum * r,
            _ => sum * r.pow(gap, Magnitude::mul),
        };
        let (mut sum, mut last) = (Magnitude::ZERO, self.terms.first().map_or(0, |term| term.0));
        for &(power, size) in &self.terms {
            (sum, last) = (times_power(sum, last - power) + size, power);
        }
        times_power(sum, last)
    }
}
