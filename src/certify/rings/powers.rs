//! G from its few terms: Horner's rule in v = e^(iDt), with gaps crossed by the powers v^(2ⁱ).
//!
//! # The bound
//!
//! Here y ≥ 0, so |v| ≤ 1, and the units keep Σ |bₖ| within 1. Let W be the highest power of v. If v is
//! within e, squaring gives v^(2ⁱ) within 1.01·2ⁱ(e + ε), and a product by it adds ε. So the sum is
//! within 1.1·W(e + 2ε), and ε/32 for each bₖ. The only other error is that of the dropped terms.
//!
//! G′ = iD Σ x·bₖ·vˣ is summed in `f64` with under 9u a product, and DW ≤ 1. It also has the
//! powers' errors, and by Cauchy's estimate 17 times that of the dropped terms.

use super::Plan;
use super::constants::{self, exactly};
use super::majorants::{Majorants, Profile};
use super::step::{Chart, Model, Spot, Values};
use crate::number::ball::Ball;
use crate::number::lanes::fixed::{self, Entry, Fixed};
use crate::number::lanes::{ComplexLanes, Lanes, MAX_LANES};
use crate::number::magnitude::{Magnitude, U, exp2};
use crate::number::point::Point;

/// G / 2^unit.
#[derive(Clone)]
pub struct Powers<const K: usize> {
    chart: Chart<K>,
    /// The highest term.
    first: Term<K>,
    /// In turn, the i of a factor v^(2ⁱ) and the term to add after it.
    steps: Vec<(usize, Term<K>)>,
    dropped: f64,
    curvature: f64,
    unit: i64,
}

/// x and bₖ.
type Term<const K: usize> = (f64, Entry<K>);

/// No power is above 2²⁰.
const SQUARINGS: usize = 21;

impl<const K: usize> Powers<K> {
    pub(super) fn new(profile: &Profile, plan: &Plan, sums: Majorants) -> Option<Self> {
        let (bits, shift) = (
            constants::bits(K),
            Magnitude::new(sums.norm, 0).exponent() + 1,
        );
        let radius = constants::exp(&exactly(plan.radius.rest), bits)?.scaled(plan.radius.octaves);
        let mut power = Ball::whole(1).scaled(-plan.top - shift);
        let (mut steps, mut below) = (Vec::new(), (0, [[0.0; 2]; K]));
        for &(k, _) in &profile.terms()[profile.places(&plan.band)] {
            let (x, coefficient) = (k - plan.band.start, &profile.poly().coefficients()[k]);
            let gap = x - below.0;
            if gap > 0 {
                power = power.mul(&radius.pow(gap, bits), bits);
            }
            for i in (0..SQUARINGS).filter(|i| gap >> i & 1 == 1) {
                steps.push((
                    i,
                    (
                        below.0 as f64,
                        std::mem::replace(&mut below.1, [[0.0; 2]; K]),
                    ),
                ));
            }
            let weight = Ball::from(Point::from(coefficient))
                .round(bits)
                .mul(&power, bits);
            below = (x, constants::entry(&weight)?);
        }
        steps.reverse();
        Some(Self {
            chart: Chart::new(plan)?,
            first: (below.0 as f64, below.1),
            steps,
            dropped: sums.dropped * exp2(-shift),
            curvature: sums.curvature * exp2(-shift),
            unit: plan.top + shift,
        })
    }

    /// The same in plain floats, where it proves nothing.
    pub fn rough(&self, plan: &Plan) -> Option<Powers<1>> {
        let term = |(x, weight): &Term<K>| (*x, fixed::rough(weight));
        Some(Powers {
            chart: Chart::new(plan)?,
            first: term(&self.first),
            steps: self.steps.iter().map(|(i, t)| (*i, term(t))).collect(),
            dropped: self.dropped,
            curvature: self.curvature,
            unit: self.unit,
        })
    }
}

impl<const K: usize> Model<K> for Powers<K> {
    fn unit(&self) -> i64 {
        self.unit
    }

    #[inline(always)]
    fn values<V: Lanes>(
        &self,
        zero: V,
        spots: &[Spot; MAX_LANES],
        offset: &Fixed<V, K>,
    ) -> Values<V> {
        let highest = self.first.0;
        let mut squares = [self.chart.turn(zero, spots, offset); SQUARINGS];
        for i in 1..(highest as usize).max(1).ilog2() as usize + 1 {
            squares[i] = squares[i - 1].times(&squares[i - 1]);
        }
        let mut sum = Fixed::splat(zero, &self.first.1);
        let mut weighted = sum.rounded().scaled(zero.splat(highest));
        for (i, (x, weight)) in &self.steps {
            let term = Fixed::splat(zero, weight);
            sum = sum.mul_add(&squares[*i], term);
            weighted =
                weighted.mul_add(squares[*i].rounded(), term.rounded().scaled(zero.splat(*x)));
        }

        let steps = self.steps.len() as f64 + 2.0;
        let rounding = 1.1 * highest * (Chart::<K>::ERROR + 2.0) + steps / 32.0;
        let error = rounding * fixed::error(K) + self.dropped;
        Values {
            value: sum.rounded(),
            slope: ComplexLanes::new(-weighted.im, weighted.re)
                .scaled(zero.splat(self.chart.pitch)),
            error: zero.splat(error),
            slope_error: zero.splat(9.0 * U * steps + 18.0 * error),
            curvature: zero.splat(self.curvature),
            size: zero.splat(highest / 4.0 + 1.0),
            scale: zero.splat(1.0),
        }
    }
}
