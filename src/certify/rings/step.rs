//! Newton steps on a model of G, and the disc that the last one proves.
//!
//! **Theorem.** Let G(t) be within e₀ of V, let G′(t) be within e₁ of S, and let |G″| ≤ M within
//! ¾·`REACH` of t. Let δ be −V/S within 16u, and let r = 1.25·(e₀ + |δ|(e₁ + 16u|S|) + M|δ|²)/|S|. If
//! e₁ + Mr ≤ |S|/8 and |δ| + r ≤ ¾·`REACH`, then G has a root within r of t + δ.
//!
//! **Proof.** At t + δ + h with |h| = r, G differs from Sh by at most e₀ + 16u|Sδ| + e₁(|δ| + r) +
//! M(|δ|² + r²), which is at most (0.8 + 0.125)·|S|r. So Rouché's theorem applies. ∎
//!
//! What is left of |S|r covers the roundings in working these bounds out, and their underflow: e₀ and
//! e₁ are above ε/16, so |S| and r are not far below that.

use num_complex::Complex64;

use super::constants::{self, Turns, exactly};
use super::enclosure::{Enclosure, Owner};
use super::plan::{LEFT, Plan, REACH};
use crate::number::lanes::fixed::{self, Entry, Fixed, Row};
use crate::number::lanes::{ComplexLanes, Kernel, Lanes, MAX_LANES, Mask, Width};
use crate::number::magnitude::{Magnitude, U};

/// The point t = node + offset.
#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub node: i64,
    pub offset: Complex64,
}

/// V, S, e₀, e₁ and M, all times one factor that is not zero. They hold in the lanes whose points are
/// on the ring, and within [`LEFT`] to the left of their nodes.
pub struct Values<V> {
    /// Rounded to `f64`, which the 16u of the step allows for.
    pub value: ComplexLanes<V>,
    pub slope: ComplexLanes<V>,
    pub error: V,
    pub slope_error: V,
    pub curvature: V,
    /// About the error of the value in plain floats, over u.
    pub size: V,
    /// About the modulus of the factor.
    pub scale: V,
}

pub trait Model<const K: usize> {
    /// It is the model of G / 2^unit.
    fn unit(&self) -> i64;

    /// At the nodes of `spots`, plus `offset` spans. Mark this `#[inline(always)]`.
    fn values<V: Lanes>(
        &self,
        zero: V,
        spots: &[Spot; MAX_LANES],
        offset: &Fixed<V, K>,
    ) -> Values<V>;
}

/// What came of a spot.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The first Newton step.
    pub step: Complex64,
    /// About how much of it is noise.
    pub noise: f64,
}

/// From t to z.
#[derive(Clone, Copy)]
pub struct Chart<const K: usize> {
    turns: Turns<K>,
    /// The angle of a span, which is below ½.
    angle: Entry<K>,
    series: &'static [Entry<K>],
    /// e^rest / 2.
    radius: Entry<K>,
    pub pitch: f64,
}

impl<const K: usize> Chart<K> {
    /// The most that [`turn`](Self::turn) errs by, in units of ε. The exponent is within 1.04ε, and
    /// its power is below 1.65. The series adds 2.6ε, the turn 1.65·1.1ε and the product ε.
    pub const ERROR: f64 = 8.0;

    pub fn new(plan: &Plan) -> Option<Self> {
        let bits = constants::bits(K);
        let angle = constants::pi(bits)?.mul(&exactly(plan.span()), bits);
        Some(Self {
            turns: Turns::new(plan.log)?,
            angle: constants::entry(&angle.scaled(1 - i64::from(plan.log)))?,
            series: constants::exponential(plan.pitch() * plan.span())?,
            radius: constants::entry(
                &constants::exp(&exactly(plan.radius.rest), bits)?.scaled(-1),
            )?,
            pitch: plan.pitch(),
        })
    }

    /// e^(iDt), for an offset of at most one span.
    #[inline(always)]
    pub fn turn<V: Lanes>(
        &self,
        zero: V,
        spots: &[Spot; MAX_LANES],
        offset: &Fixed<V, K>,
    ) -> Fixed<V, K> {
        zero.apart(
            #[inline(always)]
            move || {
                let exponent = offset.turned().scaled(&Fixed::splat(zero, &self.angle));
                let node = self.turns.at(zero, |lane| spots[lane].node as usize);
                node.times(&exponent.series(self.series))
            },
        )
    }
}

/// Steps from each spot, and with more than one limb the enclosure of the root that it is near.
pub struct Steps<'a, M, const K: usize> {
    model: &'a M,
    plan: &'a Plan,
    spots: &'a [Spot],
    goal: Goal<'a, K>,
}

/// The chart, the relative radius past which to take no further step, and f. `None` takes one step.
type Goal<'a, const K: usize> = Option<(&'a Chart<K>, f64, Owner)>;

impl<'a, M: Model<K>, const K: usize> Steps<'a, M, K> {
    pub fn new(model: &'a M, plan: &'a Plan, spots: &'a [Spot], goal: Goal<'a, K>) -> Self {
        Self {
            model,
            plan,
            spots,
            goal,
        }
    }

    #[inline(never)]
    pub fn on(self, width: Width) -> (Vec<Step>, Vec<Option<Enclosure>>) {
        if const { K == 1 } {
            width.run_deep(self)
        } else {
            width.run(self)
        }
    }
}

impl<M: Model<K>, const K: usize> Kernel for Steps<'_, M, K> {
    type Output = (Vec<Step>, Vec<Option<Enclosure>>);

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let (span, heights) = (zero.splat(self.plan.span()), self.plan.heights());
        let per_span = zero.splat(1.0) / span;
        let (mut steps, mut found) = (Vec::with_capacity(self.spots.len()), Vec::new());
        for chunk in self.spots.chunks(V::COUNT) {
            let mut spots = [chunk[0]; MAX_LANES];
            spots[..chunk.len()].copy_from_slice(chunk);
            let (re, im) = (
                spots.map(|spot| spot.offset.re),
                spots.map(|spot| spot.offset.im),
            );
            let mut offset =
                Fixed::new(ComplexLanes::new(zero.load(&re), zero.load(&im)).scaled(per_span));
            // A lane stays sound while its points are on the ring and its steps are short. The first
            // test shows too that `offset` was made from a number in range.
            let mut sound = (zero.load(&re).abs() + zero.load(&im).abs()).lt(span + span);
            for round in 0.. {
                let at = self.model.values(zero, &spots, &offset);
                let (step, slope) = (-(at.value * at.slope.inverse()), at.slope.norm_sqr().sqrt());
                if round == 0 {
                    let noise = if K == 1 {
                        at.size * zero.splat(8.0 * U)
                    } else {
                        at.error
                    };
                    let (re, im) = (step.re.to_array(), step.im.to_array());
                    let noise = (noise / slope).to_array();
                    steps.extend((0..chunk.len()).map(|lane| Step {
                        step: Complex64::new(re[lane], im[lane]),
                        noise: noise[lane],
                    }));
                }
                let Some((chart, enough, owner)) = self.goal.filter(|_| K > 1) else {
                    break;
                };

                let (tau, length) = (offset.rounded().scaled(span), step.l1_norm());
                let per_length =
                    at.slope_error + slope * zero.splat(16.0 * U) + at.curvature * length;
                let radius = (at.error + length * per_length) * zero.splat(1.25) / slope;
                sound = sound
                    & zero.splat(-LEFT).le(tau.re)
                    & tau.re.le(zero)
                    & zero.splat(*heights.start()).le(tau.im)
                    & tau.im.le(zero.splat(*heights.end()))
                    & length.le(zero.splat(REACH / 2.0));
                let proven = sound
                    & (at.slope_error + at.curvature * radius).le(slope * zero.splat(0.125))
                    & radius.le(zero.splat(REACH / 4.0));
                offset = offset.plus(&Fixed::new(step.scaled(per_span)));
                let is_last = (length * per_length).le(at.error)
                    | (radius * zero.splat(chart.pitch)).le(zero.splat(enough));
                if round < 2 * K + 2 && (sound & !is_last).bits() != 0 {
                    continue;
                }

                let z = chart
                    .turn(zero, &spots, &offset)
                    .scaled(&Fixed::splat(zero, &chart.radius));
                let mut row: Row<K> = [[[0.0; MAX_LANES]; 2]; K];
                z.store(&mut row, 0);
                // e^(Dr) − 1 < 1.01·Dr. Beside the turn's error there are 0.7ε from the last sum of the
                // offset, 1.06ε from the last product, and ε/4 from making a point of it.
                let moved = z.rounded().l1_norm() * radius * zero.splat(1.02 * chart.pitch);
                let radius =
                    (moved + zero.splat((Chart::<K>::ERROR + 3.0) * fixed::error(K))).to_array();
                let (slope, heights) = ((slope / at.scale).to_array(), tau.im.to_array());
                for lane in 0..chunk.len() {
                    let shift = self.plan.radius.octaves + 1;
                    found.push((proven.bits() >> lane & 1 == 1).then(|| Enclosure {
                        centre: fixed::point_of(&fixed::entry_of(&row, lane), shift),
                        radius: Magnitude::new(radius[lane], shift),
                        slope: slope_of(self.plan, slope[lane], self.model.unit(), heights[lane]),
                        owner,
                    }));
                }
                break;
            }
        }
        (steps, found)
    }
}

/// About |f′|, from |G′| / 2^unit at a root of this height.
fn slope_of(plan: &Plan, slope: f64, unit: i64, height: f64) -> Magnitude {
    let rest = (plan.radius.rest - height * plan.pitch()) * std::f64::consts::LOG2_E;
    let power = (plan.centre() as f64 - 1.0) * (plan.radius.octaves as f64 + rest);
    Magnitude::new(slope / plan.pitch(), unit + power.round() as i64)
}
