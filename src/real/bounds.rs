//! Where the positive roots can be, from the sizes and signs of the coefficients alone.

use std::ops::Range;

use crate::algebra::IntPoly;
use crate::control::Control;
use crate::error::Result;
use crate::number::int::{self, Sign};

struct Term {
    power: i64,
    bits: i64,
    sign: Sign,
}

impl Term {
    /// At x = 2ᵉ the term's size is below 2^this, and at least half of that.
    fn size(&self, e: i64) -> i64 {
        self.bits + self.power * e
    }
}

/// The terms of a polynomial with f(0) ≠ 0, lowest first.
pub struct Outline(Vec<Term>);

impl Outline {
    pub fn new(f: &IntPoly) -> Self {
        let terms = f.terms().map(|(power, c)| Term {
            power: power as i64,
            bits: int::bits(c),
            sign: c.sign(),
        });
        Self(terms.collect())
    }

    /// The changes of sign. By Descartes' rule they exceed the positive roots by an even number.
    pub fn variations(&self) -> usize {
        self.0.windows(2).filter(|t| t[0].sign != t[1].sign).count()
    }

    /// About log₂ of the largest term at x = 2ᵉ.
    pub fn size(&self, e: i64) -> i64 {
        self.largest(e).size(e)
    }

    fn largest(&self, e: i64) -> &Term {
        let largest = self.0.iter().max_by_key(|term| term.size(e));
        largest.unwrap_or(&self.0[0])
    }

    /// Whether `term` is proven to outweigh all terms of the other sign together at x = 2ᵉ.
    /// Their ratio to it is convex in log x, so what holds at two points holds between them.
    fn outweighs(&self, term: &Term, e: i64) -> bool {
        const ONE: u64 = 1 << 40;
        let least = term.size(e) - 1;
        let others = self.0.iter().filter(|other| other.sign != term.sign);
        let shares = others.map(|other| ONE >> (least - other.size(e)).clamp(0, 40));
        shares.sum::<u64>() < ONE
    }

    /// Ranges a..b, highest first, such that every positive root is in some open (2ᵃ, 2ᵇ).
    pub fn octaves(&self, control: &Control) -> Result<Vec<Range<i64>>> {
        // Beyond 2^±reach each term is over 4 times the next, so the one at the end outweighs all.
        let reach = self.0.iter().map(|term| term.bits).max().unwrap_or(0) + 3;
        let mut ranges: Vec<Range<i64>> = Vec::new();
        let mut top = reach;
        loop {
            control.check()?;
            let term = self.largest(top);
            if self.outweighs(term, top) {
                if self.outweighs(term, -reach) {
                    return Ok(ranges);
                }
                let mut fails = -reach;
                while top - fails > 1 {
                    match top.midpoint(fails) {
                        middle if self.outweighs(term, middle) => top = middle,
                        middle => fails = middle,
                    }
                }
            }
            match ranges.last_mut() {
                Some(range) if range.start == top => range.start -= 1,
                _ => ranges.push(top - 1..top),
            }
            top -= 1;
        }
    }
}
