//! The bisection core, for any number type that can be halved.

use std::cmp::Ordering;

use crate::number::dyadic::Dyadic;

/// A number type that can be bisected.
pub trait Bisect: Clone {
    /// The middle of `low` < `high`, if the type has a number strictly between them.
    fn middle(low: &Self, high: &Self) -> Option<Self>;
}

impl Bisect for f64 {
    fn middle(low: &Self, high: &Self) -> Option<Self> {
        let middle = low.midpoint(*high);
        (*low < middle && middle < *high).then_some(middle)
    }
}

impl Bisect for Dyadic {
    fn middle(low: &Self, high: &Self) -> Option<Self> {
        Some((low + high).scaled(-1))
    }
}

/// An interval in which a continuous function changes sign, or a point at which it is zero.
#[derive(Clone, Debug)]
pub struct Bracket<T> {
    pub low: T,
    pub high: T,
    /// Whether the function is negative just above `low`, and so positive just below `high`.
    pub rising: bool,
    /// How many middles have been tried.
    pub steps: usize,
}

impl<T: Bisect + PartialEq> Bracket<T> {
    pub fn new(low: T, high: T, rising: bool) -> Self {
        Self {
            low,
            high,
            rising,
            steps: 0,
        }
    }

    /// Whether the root has been hit.
    pub fn is_point(&self) -> bool {
        self.low == self.high
    }

    /// Keeps the side of the inner point `at` that has the change of sign, given how the value
    /// there compares with zero. Returns where the root lies in relation to `at`.
    pub fn cut(&mut self, at: T, value: Ordering) -> Ordering {
        let side = if self.rising { value.reverse() } else { value };
        match side {
            Ordering::Less => self.high = at,
            Ordering::Greater => self.low = at,
            Ordering::Equal => (self.low, self.high) = (at.clone(), at),
        }
        side
    }

    /// One step, where `sign` compares the function's value with zero. It does nothing and returns
    /// false once the bracket is a point or has no middle, which for `f64` is within 2,200 steps.
    ///
    /// To stop at a small value, let `sign` call it `Equal`. To stop at a width, test the ends:
    /// `while bracket.high - bracket.low > width && bracket.halve(&mut sign)? {}`.
    pub fn halve<E>(&mut self, sign: impl FnOnce(&T) -> Result<Ordering, E>) -> Result<bool, E> {
        let Some(middle) = T::middle(&self.low, &self.high).filter(|_| !self.is_point()) else {
            return Ok(false);
        };
        let value = sign(&middle)?;
        self.steps += 1;
        self.cut(middle, value);
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use std::convert::Infallible;

    use super::*;
    use crate::number::int::Ratio;

    /// The papers count their steps on intervals with decimal ends, which their tests repeat.
    impl Bisect for Ratio {
        fn middle(low: &Self, high: &Self) -> Option<Self> {
            Some((low + high) / Self::from(2))
        }
    }

    #[test]
    fn floats_end_as_neighbours_about_the_root() {
        let mut bracket = Bracket::new(-f64::MAX, f64::MAX, false);
        let sign = |x: &f64| Ok::<_, Infallible>(if *x > 0.0 { -1 } else { 1 }.cmp(&0));
        while bracket.halve(sign) == Ok(true) {}
        assert_eq!((bracket.low, bracket.high), (0.0, f64::from_bits(1)));
        assert!(bracket.steps < 2200);
    }

    #[test]
    fn a_root_at_a_middle_is_hit_and_the_steps_are_counted() {
        let root = Dyadic::from_f64(0.625);
        let mut bracket = Bracket::new(Dyadic::ZERO, Dyadic::power_of_two(0), true);
        while bracket.halve(|x| Ok::<_, Infallible>(x.cmp(&root))) == Ok(true) {}
        assert!(bracket.is_point());
        assert_eq!((bracket.low, bracket.steps), (root, 3));
    }
}
