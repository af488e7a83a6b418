//! From isolated roots to the rounded ones that a pipeline wants.

use std::cmp::Ordering;
use std::ops::Bound;

use num_complex::Complex64;

use super::pipeline::Pipeline;
use super::polar;
use super::wanted::{Wanted, value};
use crate::aberth;
use crate::certify::round::{self, Rounder};
use crate::certify::{Axis, Disc, Frozen, Isolated};
use crate::error::{ErrorKind, Result};
use crate::number::decimal::Accuracy;
use crate::number::int::Ratio;
use crate::root::Root;

impl Pipeline<'_> {
    /// The wanted ones of the roots of a factor of this degree, and their twins. If it is `even`, the
    /// roots on the left are those on the right, negated.
    pub(super) fn round<R: Isolated>(
        &self,
        mut isolated: Vec<R>,
        degree: usize,
        even: bool,
    ) -> Result<Vec<Root>> {
        // Real roots are the quickest, so they go last, where they even out the threads.
        isolated.sort_by_key(|root| !root.has_twin());
        let long = self.accuracy.count().saturating_sub(20) as u64 * 10 * (degree as u64 + 20);
        let each = long + if self.is_polar { 30_000 } else { 1000 };
        let total = isolated.len();
        let progress = self.control.meter("finding the digits", total);
        let work = |isolated: &mut [R]| {
            let mut roots = Vec::with_capacity(2 * isolated.len());
            for root in isolated.iter_mut() {
                self.push_rounded(root, even, &mut roots)?;
            }
            progress(isolated.len());
            Ok(roots)
        };
        let runs = isolated
            .chunks_mut((30_000 / each).max(1) as usize)
            .collect();
        Ok(self
            .control
            .flatten(self.control.map(runs, each * total as u64, work)?))
    }

    /// Adds the root if it is wanted, with those that it stands for.
    fn push_rounded(
        &self,
        root: &mut dyn Isolated,
        even: bool,
        roots: &mut Vec<Root>,
    ) -> Result<()> {
        let even = even && !matches!(self.wanted, Wanted::Real(Some(_)));
        if even && round::compare(root, Axis::Re, &Ratio::ZERO, self.control)?.is_lt() {
            return Ok(());
        }
        let Some(rounded) = self.round_one(root)? else {
            return Ok(());
        };
        for root in root
            .has_twin()
            .then(|| rounded.conjugate())
            .into_iter()
            .chain([rounded])
        {
            push(roots, root, even);
        }
        Ok(())
    }

    /// `None` for a root that is outside the wanted interval.
    pub fn round_one(&self, root: &mut dyn Isolated) -> Result<Option<Root>> {
        if let Wanted::Real(Some(ends)) = self.wanted {
            for (end, beyond) in ends.iter().zip([Ordering::Less, Ordering::Greater]) {
                let Some(at) = value(end) else { continue };
                let place = round::compare(root, Axis::Re, at, self.control)?;
                if place == beyond || place.is_eq() && matches!(end, Bound::Excluded(_)) {
                    return Ok(None);
                }
            }
        }
        self.rounded(root).map(Some)
    }

    /// As a simple root.
    pub fn rounded(&self, root: &mut dyn Isolated) -> Result<Root> {
        let (re, re_nearest) = self.rounder.round(root, Axis::Re, self.control)?;
        let (im, im_nearest) = self.rounder.round(root, Axis::Im, self.control)?;
        let mut rounded = Root {
            re,
            im,
            nearest: Complex64::new(re_nearest, im_nearest),
            multiplicity: 1,
            polar: None,
        };
        if self.is_polar {
            rounded.polar = Some(polar::of_isolated(
                &rounded,
                root,
                self.accuracy,
                self.control,
            )?);
        }
        Ok(rounded)
    }

    /// At high degree it is dear to narrow one disc alone. So discs are rounded as they are, and those
    /// left in doubt are narrowed together and tried again. Any that are still in doubt stay in the list.
    pub(super) fn round_together(&self, discs: &mut Vec<Disc>, even: bool) -> Result<Vec<Root>> {
        let finest = Rounder::new(match self.accuracy {
            accuracy if !self.is_polar => accuracy,
            Accuracy::Digits(digits) => Accuracy::Digits(digits + polar::GUARD_DIGITS),
            Accuracy::Places(places) => Accuracy::Places(places + polar::GUARD_DIGITS + 1),
        });
        let mut pieces = Vec::new();
        for round in 0..3 {
            let progress = self.control.meter("finding the digits", discs.len());
            let work = |discs: &[Disc]| {
                let (mut roots, mut is_left) = (Vec::with_capacity(2 * discs.len()), Vec::new());
                for disc in discs {
                    match self.push_rounded(&mut Frozen::new(disc), even, &mut roots) {
                        Err(error) if error.kind() != ErrorKind::Limit => return Err(error),
                        done => is_left.push(done.is_err()),
                    }
                }
                progress(discs.len());
                Ok((roots, is_left))
            };
            let found =
                self.control
                    .map(discs.chunks(256).collect(), 1000 * discs.len() as u64, work)?;
            let (roots, is_left): (Vec<_>, Vec<_>) = found.into_iter().unzip();
            pieces.extend(roots);
            let mut is_left = is_left.into_iter().flatten();
            discs.retain(|_| is_left.next() != Some(false));
            discs.shrink_to_fit();
            let wishes = discs.iter_mut().filter_map(|disc| {
                let wanted = finest.wanted_radius(disc.centre(), disc.radius());
                // After the first round, a part in doubt is mostly exact, and no radius decides that.
                let radius = wanted.or((round == 0).then(|| disc.radius().scaled(-40)))?;
                Some((disc, radius)).filter(|_| round < 2 && !radius.is_zero())
            });
            let wishes: Vec<_> = wishes.collect();
            if wishes.is_empty() {
                break;
            }
            aberth::shrink(wishes, self.control)?;
        }
        Ok(self.control.flatten(pieces))
    }
}

/// Adds a root, and `with_negative` that too, unless the root is on the imaginary axis.
#[inline]
pub fn push(roots: &mut Vec<Root>, root: Root, with_negative: bool) {
    roots.extend((with_negative && !root.re.is_exactly_zero()).then(|| root.negated()));
    roots.push(root);
}
