//! The roots of the centre, and lower bounds on its modulus from them.

use super::blurred::{Blurred, Local, Spread};
use super::majorant::Majorant;
use super::sparse::Sparse;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::elementary::{Attempt, Stop};
use crate::number::point::Point;
use crate::number::size::Size;
use crate::number::wide::Wide;
use crate::poly::GaussPoly;

/// A set of polynomials of one degree, with the roots of its centre.
pub struct Cloud {
    /// A ball that holds each distinct root, and its multiplicity. The balls may overlap.
    roots: Vec<(Ball, usize)>,
    pub(super) nears: Vec<Wide>,
    /// At most |aₙ|.
    pub(super) leading: Size,
    pub(super) spread: Spread,
    /// A radius about zero that holds all roots of all the polynomials.
    pub(super) bound: Size,
    pub(super) sparse: Option<Sparse>,
    /// Whether the centre and the directions are, so that |g| and E are alike at conjugate points.
    pub(super) is_real: bool,
}

/// A root less some point is within `error` of `near`.
#[derive(Clone, Copy)]
pub(super) struct Offset {
    pub near: Wide,
    pub error: Size,
}

impl Offset {
    pub fn above(self) -> Size {
        self.near.above() + self.error
    }

    pub fn below(self) -> Size {
        self.near.below().sub_down(self.error).unwrap_or(Size::ZERO)
    }
}

impl Cloud {
    /// `find` must give the roots of the centre, from a multiple of it.
    pub fn new(
        blurred: Blurred,
        find: impl FnOnce(GaussPoly) -> Result<Vec<(Ball, usize)>>,
    ) -> Attempt<Self> {
        let balls = blurred.balls();
        let leading = balls.last().ok_or(Stop::Vague)?;
        let bound = root_bound(
            leading.below().ok_or(Stop::Vague)?,
            &balls[..balls.len() - 1],
        );
        let roots = find(blurred.centre()?)?;
        if roots.iter().map(|root| root.1).sum::<usize>() + 1 != balls.len() {
            return Err(Stop::Vague);
        }
        Ok(Self {
            nears: roots.iter().map(|root| root.0.centre.to_wide()).collect(),
            leading: leading.centre.to_wide().below(),
            sparse: Sparse::new(&balls),
            is_real: blurred.is_real(),
            spread: Spread::new(blurred, &balls),
            roots,
            bound,
        })
    }

    pub fn roots(&self) -> &[(Ball, usize)] {
        &self.roots
    }

    /// About how many products [`excludes`](Self::excludes) takes.
    pub fn cost(&self) -> usize {
        self.roots.len() / 4 + self.spread.cost() + 8
    }

    /// Whether none of the polynomials has a root in `ball`.
    pub fn excludes(&self, ball: &Ball, control: &Control) -> Result<bool> {
        let distances = self.offsets(&ball.centre).into_iter().map(Offset::below);
        let least = self.product(distances.map(|d| d.sub_down(ball.radius)));
        Ok(
            !least.is_zero()
                && least > self.error(&self.local(&ball.centre, control)?, ball.radius),
        )
    }

    pub(super) fn local(&self, point: &Point, control: &Control) -> Result<Local> {
        self.spread.about(point, control)
    }

    pub(super) fn error(&self, local: &Local, reach: Size) -> Size {
        self.spread.within(local, reach)
    }

    /// Each root less `point`. Both are converted within 2u, and their difference adds 2u of their
    /// moduli. Where that is much of it, the exact difference is converted instead.
    pub(super) fn offsets(&self, point: &Point) -> Vec<Offset> {
        let rough = point.to_wide();
        let offset = |((ball, _), root): (&(Ball, usize), &Wide)| {
            let (mut near, mut size) = (*root - rough, root.above() + rough.above());
            if near.exponent() < size.exponent() - 24 {
                near = (&ball.centre - point).to_wide();
                size = near.above();
            }
            let error = ball.radius + size.scaled(-50);
            Offset { near, error }
        };
        self.roots.iter().zip(&self.nears).map(offset).collect()
    }

    /// At most |g| where the roots are at least these distances away. `None` stands for zero.
    pub(super) fn product(&self, distances: impl Iterator<Item = Option<Size>>) -> Size {
        let mut pairs = distances.zip(&self.roots);
        let times = |product: Size, (distance, root): (Option<Size>, &(Ball, usize))| {
            Some(product.mul_down(distance?.pow(root.1, Size::mul_down)))
        };
        pairs.try_fold(self.leading, times).unwrap_or(Size::ZERO)
    }
}

/// No root is as far as r if `leading`·rⁿ is above Σ |aₖ|rᵏ over the `lower` terms (Cauchy). That
/// holds once each of those is below 2ᵏ⁻ⁿ times the leading one, and bisection then finds a smaller r.
fn root_bound(leading: Size, lower: &[Ball]) -> Size {
    let (n, sizes) = (lower.len(), lower.iter().map(Ball::above));
    let exponent = |(k, size): (usize, Size)| {
        (size.exponent() + 1 - leading.exponent()).div_euclid((n - k) as i64) + 2
    };
    let terms = sizes
        .clone()
        .enumerate()
        .filter(|(_, size)| !size.is_zero());
    let Some(exponent) = terms.map(exponent).max() else {
        return Size::ZERO;
    };
    let (rest, mut bound) = (Majorant::new(sizes), Size::power_of_two(exponent));
    for step in 0..8 {
        let trial = bound * 4f64.powf(-0.5f64.powi(step));
        if leading.mul_down(trial.pow(n, Size::mul_down)) > rest.at(trial) {
            bound = trial;
        }
    }
    bound
}
