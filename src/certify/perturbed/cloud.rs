//! The roots of the centre, and lower bounds on its modulus from them.

use super::blurred::{self, Blurred, Spread};
use super::distances::Plane;
use super::majorant::Majorant;
use super::sparse::Sparse;
use super::weights::Weights;
use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::elementary::{Attempt, Stop};
use crate::number::extended::Extended;
use crate::number::lanes::Width;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// About how many products may be spent on the Taylor coefficients of directions, and how many if there
/// are weights too.
const TAYLOR_PRODUCTS: [usize; 2] = [15_000_000, 500_000];
/// Beside these many roots it is tested whether the precision is enough.
const SAMPLES: usize = 8;

/// A set of polynomials of one degree, with the roots of its centre.
pub struct Cloud {
    /// A ball that holds each distinct root, and its multiplicity. The balls may overlap.
    roots: Vec<(Ball, usize)>,
    nears: Vec<Extended>,
    pub(super) plane: Option<Plane>,
    /// At most |aₙ|.
    pub(super) leading: Magnitude,
    /// Two bounds on E, of which it has at least one.
    spread: Option<Spread>,
    weights: Option<Weights>,
    /// A radius about zero that holds all roots of all the polynomials.
    pub(super) bound: Magnitude,
    pub(super) sparse: Option<Sparse>,
    /// Whether the centre and the directions are, so that |g| and E are alike at conjugate points.
    pub(super) is_real: bool,
}

/// What bounds E around one point.
pub(super) struct Local {
    spread: Option<blurred::Local>,
    /// If there are weights, at least the distance to each node.
    distances: Vec<Magnitude>,
}

/// A root less some point is within `error` of `near`.
#[derive(Clone, Copy)]
pub(super) struct Offset {
    pub near: Extended,
    pub error: Magnitude,
}

impl Offset {
    pub fn above(self) -> Magnitude {
        self.near.above() + self.error
    }

    pub fn below(self) -> Magnitude {
        self.near
            .below()
            .sub_down(self.error)
            .unwrap_or(Magnitude::ZERO)
    }
}

impl Cloud {
    /// `find` must give the roots of the centre, from a multiple of it. If `rounding` bounds the part of
    /// E that more precision would remove, and that matters near the roots, this asks for more.
    pub fn new(
        blurred: Blurred,
        rounding: Option<&Majorant>,
        find: impl FnOnce(GaussPoly) -> Result<Vec<(Ball, usize)>>,
        control: &Control,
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
        let is_simple = roots.len() + 1 == balls.len();
        let mut cloud = Self {
            leading: leading.centre.to_extended().below(),
            sparse: Sparse::new(&balls),
            is_real: blurred.is_real(),
            ..Self::about(roots, bound)
        };
        let spread = Spread::new(blurred, &balls, TAYLOR_PRODUCTS[usize::from(is_simple)]);
        let beside = |z: &Point| Point::new(1.into(), 0.into(), z.top() - 20) + z.clone();
        for (root, _) in cloud
            .roots
            .iter()
            .step_by(cloud.roots.len().div_ceil(SAMPLES))
        {
            if let Some(rounding) = rounding.filter(|_| !root.centre.is_zero())
                && rounding.at(root.above()).scaled(8)
                    > spread.at(&beside(&root.centre), control)?
            {
                return Err(Stop::Vague);
            }
        }
        if is_simple && spread.length() > 0 {
            let each = cloud.lagrange(&spread, control)?;
            let leading = leading.radius;
            cloud.weights = each.map(|each| Weights { leading, each });
        }
        cloud.spread = Some(spread);
        Ok(cloud)
    }

    /// For the matrices that these weights are of. Its centre is ∏ (z − bⱼ), for their `nodes` bⱼ.
    pub fn of_matrix(nodes: Vec<Point>, weights: Weights) -> Self {
        let roots = Vec::from_iter(nodes.into_iter().map(|node| (Ball::from(node), 1)));
        let farthest = roots
            .iter()
            .fold(Magnitude::ZERO, |most, root| most.max(root.0.above()));
        let bound = farthest + weights.each.iter().copied().sum::<Magnitude>();
        Self {
            weights: Some(weights),
            ..Self::about(roots, bound * 1.01)
        }
    }

    /// For a monic centre, and as yet without a bound on E.
    fn about(roots: Vec<(Ball, usize)>, bound: Magnitude) -> Self {
        let nears = Vec::from_iter(roots.iter().map(|root| root.0.centre.to_extended()));
        Self {
            plane: Plane::new(&roots, &nears),
            leading: Magnitude::ONE,
            spread: None,
            weights: None,
            sparse: None,
            is_real: false,
            roots,
            nears,
            bound,
        }
    }

    /// The weights for the centres of simple roots, if those are seen to differ.
    fn lagrange(&self, spread: &Spread, control: &Control) -> Result<Option<Vec<Magnitude>>> {
        let n = self.roots.len();
        let weight = |j: usize| {
            let node = &self.roots[j].0.centre;
            let others = self
                .offsets(node)
                .into_iter()
                .enumerate()
                .filter(|other| other.0 != j);
            let product = others.fold(Magnitude::ONE, |all, (_, offset)| {
                all.mul_down(offset.below())
            });
            let value = spread.at(node, control)?;
            Ok((!product.is_zero()).then(|| value / product))
        };
        let weights = control.map((0..n).collect(), (300 * n * spread.length()) as u64, weight)?;
        Ok(weights.into_iter().collect())
    }

    pub fn roots(&self) -> &[(Ball, usize)] {
        &self.roots
    }

    /// About how many products [`excludes`](Self::excludes) takes.
    pub fn cost(&self) -> usize {
        let each = if self.weights.is_some() { 4 } else { 1 };
        each * self.roots.len() / 8 + self.spread.as_ref().map_or(0, Spread::cost) + 8
    }

    /// The bound on E, if it depends on the modulus alone.
    pub(super) fn plain(&self) -> Option<&Spread> {
        (self.spread.as_ref()).filter(|spread| spread.cost() == 0 && self.weights.is_none())
    }

    /// Whether none of the polynomials has a root in `ball`.
    pub fn excludes(&self, ball: &Ball, control: &Control) -> Result<bool> {
        let rough = ball.centre.to_extended();
        let least = self.roughly(rough, ball.radius + rough.above().scaled(-50));
        let least = least.unwrap_or_else(|| {
            let distances = self.offsets(&ball.centre).into_iter().map(Offset::below);
            self.product(distances.map(|d| d.sub_down(ball.radius)))
        });
        Ok(
            !least.is_zero()
                && least > self.error(&self.local(&ball.centre, control)?, ball.radius),
        )
    }

    /// At most |g| within `reach` of the point, if plain `f64` is fine enough for that.
    pub(super) fn roughly(&self, point: Extended, reach: Magnitude) -> Option<Magnitude> {
        let product = self.plane.as_ref()?.all(point, reach, Width::chosen())?;
        Some(self.leading.mul_down(product))
    }

    pub(super) fn local(&self, point: &Point, control: &Control) -> Result<Local> {
        let offsets = self.weights.iter().flat_map(|_| self.offsets(point));
        let spread = self
            .spread
            .as_ref()
            .map(|spread| spread.about(point, control));
        Ok(Local {
            spread: spread.transpose()?,
            distances: offsets.map(Offset::above).collect(),
        })
    }

    /// At least E within `reach` of the point.
    pub(super) fn error(&self, local: &Local, reach: Magnitude) -> Magnitude {
        let by_weights = |weights: &Weights| weights.at(local.distances.iter().map(|d| *d + reach));
        let spread = self.spread.as_ref().zip(local.spread.as_ref());
        let first = spread.map(|(spread, local)| spread.within(local, reach));
        let bounds = first
            .into_iter()
            .chain(self.weights.as_ref().map(by_weights));
        bounds.min().unwrap_or(Magnitude::HUGE)
    }

    /// Each root less `point`. Both are converted within 2u, and their difference adds 2u of their
    /// moduli. Where that is much of it, the exact difference is converted instead.
    pub(super) fn offsets(&self, point: &Point) -> Vec<Offset> {
        let rough = point.to_extended();
        let offset = |((ball, _), root): (&(Ball, usize), &Extended)| {
            let (mut near, mut size) = (*root - rough, root.above() + rough.above());
            if near.exponent() < size.exponent() - 24 {
                near = (&ball.centre - point).to_extended();
                size = near.above();
            }
            let error = ball.radius + size.scaled(-50);
            Offset { near, error }
        };
        self.roots.iter().zip(&self.nears).map(offset).collect()
    }

    /// At most |g| where the roots are at least these distances away. `None` stands for zero.
    pub(super) fn product(
        &self,
        distances: impl ExactSizeIterator<Item = Option<Magnitude>>,
    ) -> Magnitude {
        if distances.len() != self.roots.len() {
            return Magnitude::ZERO;
        }
        let mut pairs = distances.zip(&self.roots);
        let times = |product: Magnitude, (distance, root): (Option<Magnitude>, &(Ball, usize))| {
            Some(product.mul_down(distance?.pow(root.1, Magnitude::mul_down)))
        };
        pairs
            .try_fold(self.leading, times)
            .unwrap_or(Magnitude::ZERO)
    }
}

/// No root is as far as r if `leading`·rⁿ is above Σ |aₖ|rᵏ over the `lower` terms (Cauchy). That
/// holds once each of those is below 2ᵏ⁻ⁿ times the leading one, and bisection then finds a smaller r.
fn root_bound(leading: Magnitude, lower: &[Ball]) -> Magnitude {
    let (n, sizes) = (lower.len(), lower.iter().map(Ball::above));
    let exponent = |(k, size): (usize, Magnitude)| {
        (size.exponent() + 1 - leading.exponent()).div_euclid((n - k) as i64) + 2
    };
    let terms = sizes
        .clone()
        .enumerate()
        .filter(|(_, size)| !size.is_zero());
    let Some(exponent) = terms.map(exponent).max() else {
        return Magnitude::ZERO;
    };
    let (rest, mut bound) = (Majorant::new(sizes), Magnitude::power_of_two(exponent));
    for step in 0..8 {
        let trial = bound * 4f64.powf(-0.5f64.powi(step));
        if leading.mul_down(trial.pow(n, Magnitude::mul_down)) > rest.at(trial) {
            bound = trial;
        }
    }
    bound
}
