//! The split into square-free factors.
//!
//! At high degree the rings go first. If they find every root, that shows the polynomial to be
//! square-free in less time than the test would take.

use super::Origin;
use super::rings::{self, Outcome};
use crate::algebra::{self, GaussPoly, SquareFree};
use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::Width;

/// Below this degree, the test takes a small part of the time of the rings.
const RINGS_FIRST: usize = 40_000;

pub struct Split {
    /// Each with its multiplicity.
    pub factors: Vec<(SquareFree, usize)>,
    /// What the rings came to if they were tried, and at what degree.
    tried: Option<(usize, Outcome)>,
}

impl Split {
    pub fn new(f: GaussPoly, origin: Origin, control: &Control) -> Result<Self> {
        let mut tried = None;
        let is_proven = |g: &GaussPoly| {
            if g.degree() >= RINGS_FIRST && !origin.has_series() {
                tried = Some((
                    g.degree(),
                    rings::find(g, Vec::new(), Width::chosen(), control)?,
                ));
            }
            Ok(matches!(&tried, Some((_, Outcome::Complete(roots))) if roots.is_of(g)))
        };
        let factors = algebra::square_free_factors_unless(f, is_proven, control)?;
        Ok(Self { factors, tried })
    }

    /// For a polynomial whose roots may not all be needed.
    pub fn plain(f: GaussPoly, control: &Control) -> Result<Self> {
        let factors = algebra::square_free_factors(f, control)?;
        Ok(Self {
            factors,
            tried: None,
        })
    }

    /// `origin`, with what is known of the roots already.
    pub fn origin<'a>(&'a self, origin: Origin<'a>) -> Origin<'a> {
        origin.after(self.tried.as_ref())
    }

    /// Whether every root but zero is isolated already.
    pub fn is_complete(&self) -> bool {
        matches!(self.tried, Some((_, Outcome::Complete(_))))
    }
}
