//! The true roots, and the rules by which claimed ones are graded against them.

use std::borrow::Borrow;

use num_complex::Complex64;

use super::Grade;
use super::matching::Matching;
use crate::error::Result;
use crate::number::order::{order, order_multiple};
use crate::sorting;
use crate::{Options, Polynomial, Roots};

/// A polynomial's true roots, rounded to `f64`, to grade claimed roots against.
///
/// - Each true root needs a claim of its own within the tolerance, 10⁻⁶ of its size. Otherwise it is
///   *missed*. A claim that is left over is *invented*, so a misplaced root counts as both.
/// - A root of multiplicity m may be claimed from 1 to m times. From m = 3 on its tolerance is raised
///   to the power 2/m, though not past 0.1 by that. Roots that round alike count as one such root.
/// - The root zero takes the size of the smallest other root, or 1 if there is none.
/// - For a real polynomial, being real counts. A real claim cannot stand for a root that is not
///   real, and a pair of exact conjugates cannot stand for real roots. A tiny imaginary part with no
///   conjugate beside it is the noise of complex arithmetic, and may.
///
/// ```
/// use rootwise::check::Truth;
///
/// let truth = Truth::new(&"x^3 = 2".parse()?, &Default::default())?;
/// assert!(!truth.grade_real([1.26]).passed());
/// assert!(truth.tolerance(1e-3).grade_real([1.26]).passed());
/// # Ok::<(), rootwise::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Truth {
    /// In order, with distinct roots listed apart even if they round alike.
    pub(super) roots: Vec<(Complex64, usize)>,
    /// Whether each root is zero or has the size of a normal `f64`.
    pub(super) in_range: bool,
    real_coefficients: bool,
    tolerance: f64,
}

impl Truth {
    /// Solves the polynomial exactly.
    ///
    /// # Errors
    ///
    /// Those of [`solve`](crate::solve()).
    pub fn new(polynomial: &Polynomial, options: &Options) -> Result<Self> {
        Ok(Self::of(
            &crate::solve(polynomial, options)?,
            polynomial.is_real(),
        ))
    }

    pub(super) fn of(exact: &Roots, real_coefficients: bool) -> Self {
        let rounded = exact
            .iter()
            .map(|root| (root.to_complex64() + Complex64::ZERO, root.multiplicity()));
        let mut roots: Vec<_> = rounded.collect();
        sorting::by(&mut roots, order_multiple);
        let in_range = exact.iter().all(|root| {
            root.to_complex64().norm().is_normal()
                || (root.is_real() && root.re().is_exactly_zero())
        });
        Self {
            roots,
            in_range,
            real_coefficients,
            tolerance: 1e-6,
        }
    }

    /// Sets how far a claim may be from its root, as a share of the root's size. With zero, a
    /// negative number or NaN, only the correctly rounded root will do.
    #[must_use]
    pub fn tolerance(mut self, tolerance: f64) -> Self {
        self.tolerance = tolerance.max(0.0);
        self
    }

    /// Grades a claim to all complex roots, in any order. NaN is an invented root.
    pub fn grade(&self, claimed: impl IntoIterator<Item: Borrow<Complex64>>) -> Grade {
        self.judge(claimed.into_iter().map(|z| *z.borrow()).collect(), false)
    }

    /// Grades a claim to the real roots alone, in any order. NaN is an invented root.
    pub fn grade_real(&self, claimed: impl IntoIterator<Item: Borrow<f64>>) -> Grade {
        self.judge(
            claimed.into_iter().map(|x| x.borrow().into()).collect(),
            true,
        )
    }

    fn judge(&self, mut claims: Vec<Complex64>, real_only: bool) -> Grade {
        claims.iter_mut().for_each(|z| *z += Complex64::ZERO);
        sorting::by(&mut claims, order);
        let targets = self.targets(real_only);
        let candidates = targets
            .iter()
            .map(|target| self.candidates(target, &claims));
        let mut matching = Matching::new(candidates.collect(), claims.len());

        // Every root gets its first claim before any gets a second.
        let missed: Vec<_> = (0..targets.len())
            .filter(|&k| !matching.extend(k))
            .collect();
        for (k, target) in targets.iter().enumerate() {
            let _ = (1..target.multiplicity).all(|_| matching.extend(k));
        }

        let (mut invented, mut ulps) = (Vec::new(), 0.0f64);
        for (&claim, owner) in claims.iter().zip(matching.owners) {
            match owner {
                Some(k) => ulps = ulps.max(targets[k].ulps(claim)),
                None => invented.push(claim),
            }
        }
        for &k in &missed {
            ulps = ulps.max(
                claims
                    .iter()
                    .map(|&z| targets[k].ulps(z))
                    .fold(f64::INFINITY, f64::min),
            );
        }
        let missed = missed.into_iter().map(|k| targets[k].value).collect();
        Grade {
            missed,
            invented,
            ulps,
        }
    }

    fn targets(&self, real_only: bool) -> Vec<Target> {
        let size = |z: Complex64| z.re.abs().max(z.im.abs()).min(f64::MAX);
        let sizes = self
            .roots
            .iter()
            .map(|root| size(root.0))
            .filter(|&size| size > 0.0);
        let least = sizes.reduce(f64::min).unwrap_or(1.0);
        (self.roots.chunk_by(|a, b| a.0 == b.0))
            .filter(|alike| !real_only || alike[0].0.im == 0.0)
            .map(|alike| Target {
                value: alike[0].0,
                multiplicity: alike.iter().map(|root| root.1).sum(),
                size: size(alike[0].0).max(least),
            })
            .collect()
    }

    /// The claims that could stand for a root, nearest first. `claims` is in order.
    fn candidates(&self, target: &Target, claims: &[Complex64]) -> Vec<usize> {
        let loosened = self
            .tolerance
            .powf(2.0 / target.multiplicity as f64)
            .min(0.1);
        // Subnormal roots have too few digits for a relative tolerance.
        let share = self.tolerance.max(loosened);
        let radius = (share * target.size.max(f64::MIN_POSITIVE)).min(f64::MAX);
        let root = target.value;
        let paired =
            |z: Complex64| z.im != 0.0 && claims.binary_search_by(|w| order(w, &z.conj())).is_ok();
        let same_kind = |z: Complex64| match self.real_coefficients {
            true if root.im == 0.0 => !paired(z),
            true => z.im != 0.0,
            false => true,
        };
        let from = claims.partition_point(|z| z.re.total_cmp(&(root.re - radius)).is_lt());
        let mut near: Vec<_> = (from..claims.len())
            .take_while(|&k| claims[k].re <= root.re + radius)
            .filter(|&k| target.distance(claims[k]) <= radius && same_kind(claims[k]))
            .collect();
        sorting::by(&mut near, |&a, &b| {
            target
                .distance(claims[a])
                .total_cmp(&target.distance(claims[b]))
        });
        near
    }
}

/// A true root that is to be claimed.
struct Target {
    value: Complex64,
    multiplicity: usize,
    /// That of its larger part. Never zero or infinite.
    size: f64,
}

impl Target {
    /// The larger difference of a part. Equal infinities do not differ, and NaN differs infinitely.
    fn distance(&self, claim: Complex64) -> f64 {
        let gap = |a: f64, b: f64| {
            if a == b {
                0.0
            } else {
                (a - b).abs().min(f64::INFINITY)
            }
        };
        gap(self.value.re, claim.re).max(gap(self.value.im, claim.im))
    }

    fn ulps(&self, claim: Complex64) -> f64 {
        let size = self.size.min(f64::MAX.next_down());
        self.distance(claim) / (size.next_up() - size)
    }
}
