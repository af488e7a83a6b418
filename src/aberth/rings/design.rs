//! The plan of a ring: the cheapest model that should be accurate enough there.

use std::f64::consts::{LN_2, LOG2_E, PI, TAU};

use super::Problem;
use crate::certify::rings::transform::SHORTEST;
use crate::certify::rings::{LIMBS, MOST_NODES, Plan, Radius, Window};

/// Up to so many products, summing the terms is as quick as a window.
const FEW_PRODUCTS: u32 = 160;
/// The most limbs can do no better.
const MOST_NEED: f64 = 250.0;
/// The slope is summed in plain floats, from terms that may be e^SWELL times as large.
const SWELL: f64 = 11.0;
/// Y, without a window.
const HEIGHT: f64 = 4.0;

pub struct Design {
    pub plan: Plan,
    /// The logarithms of ρ, and of the outer edge's radius.
    pub log: f64,
    pub outer: f64,
    /// The products that a value takes.
    pub products: usize,
}

/// A ring outwards from the radius e^inner, for roots that have this `loss` and are wanted to `bits`.
pub fn design(problem: &Problem, inner: f64, loss: f64, bits: f64) -> Option<Design> {
    if loss > MOST_NEED - 50.0 {
        return None;
    }
    // Errors must be below e^−need of the largest term.
    let need = (loss + bits * LN_2).clamp(20.0, MOST_NEED);
    of_powers(problem, inner, need).or_else(|| {
        let at = |log, need| of_window(problem, inner, log, [loss, need]);
        let first = (SHORTEST + 2..=MOST_NODES).find_map(|log| at(log, need))?;
        // Twice the nodes cost less than twice the limbs, even if a few more roots are left in doubt.
        let is_dear = first.plan.limbs > LIMBS[0] && first.plan.log < MOST_NODES;
        let second = is_dear
            .then(|| at(first.plan.log + 1, need - 4.0 * LN_2))
            .flatten();
        second
            .filter(|second| second.plan.limbs < first.plan.limbs)
            .or(Some(first))
    })
}

/// The fewest limbs in which an error of e^loss times ε meets the need, or else the most.
fn limbs_for(need: f64, loss: f64) -> usize {
    let is_enough = |&k: &usize| 48.0 * LN_2 * k as f64 - 2.0 * (k as f64).ln() >= need + loss;
    LIMBS
        .into_iter()
        .find(is_enough)
        .unwrap_or(LIMBS[LIMBS.len() - 1])
}

fn of_powers(problem: &Problem, inner: f64, need: f64) -> Option<Design> {
    let (polygon, profile) = (&problem.polygon, &problem.profile);
    for log in SHORTEST + 1..=MOST_NODES {
        let pitch = TAU / f64::from(1 << log);
        let outer = inner + HEIGHT * pitch;
        let band = polygon.band([inner, outer], need + 8.0);
        let terms = &profile.terms()[profile.places(&band)];
        let band = terms.first()?.0..terms.last()?.0 + 1;
        if band.len() as f64 * pitch > 1.0 {
            continue;
        }
        let gaps = terms.array_windows().take(FEW_PRODUCTS as usize + 1);
        let products: u32 = gaps.map(|[low, high]| (high.0 - low.0).count_ones()).sum();
        let centre = band.start as f64;
        let fall = polygon.peak(outer, centre) - polygon.peak(inner, centre);
        return (products <= FEW_PRODUCTS).then(|| Design {
            products: (products + log) as usize,
            log: outer,
            outer,
            plan: Plan {
                limbs: limbs_for(need, fall + (12.0 * band.len() as f64).ln()),
                radius: Radius::new(outer),
                log,
                height: HEIGHT,
                top: (polygon.peak(outer, centre) * LOG2_E) as i64,
                band,
                window: None,
            },
        });
    }
    None
}

fn of_window(problem: &Problem, inner: f64, log: u32, [loss, need]: [f64; 2]) -> Option<Design> {
    let (polygon, pitch) = (&problem.polygon, TAU / f64::from(1 << log));
    // The errors of many terms add up. Some bits more cost the model little.
    let [low, high] = polygon.reach(inner, 3.0);
    let depth = need + (high - low + 2.0).ln() + 3.0;
    let height = (depth / 11.0).clamp(3.0, 16.0);
    let (middle, outer) = (inner + height * pitch, inner + 2.0 * height * pitch);
    let band = polygon.band([inner, outer], depth + 1.0);
    let (first, last) = (band.start as f64, (band.end - 1) as f64);
    // Where terms cancel, the values are about as small as terms this far below the largest.
    let cancelled = (loss + (last - first + 1.0).ln()).max(0.0);
    // For a centre: A, and how much larger than the largest term and than the values the input is.
    let judge = |centre: f64| {
        let peak = polygon.peak(middle, centre);
        let floor = peak
            .min(polygon.peak(inner, centre))
            .min(polygon.peak(outer, centre));
        let terms = (0..=32).map(|k| {
            let power = first + (last - first) * f64::from(k) / 32.0;
            let size = polygon.height(power) + (power - centre) * middle - floor;
            (size, ((power - centre) * pitch).abs())
        });
        let breadth = |(size, kappa): (f64, f64)| {
            (depth + size + (TAU - kappa) * height) / (PI * (PI - kappa))
        };
        let breadth = terms
            .clone()
            .map(breadth)
            .fold(2.2 * height + 1.0, f64::max);
        let over = |level: f64| {
            let input = |(size, kappa): (f64, f64)| {
                (size + level).min(size.max(0.0)) + breadth * kappa * kappa / 4.0
            };
            terms.clone().map(input).fold(peak - floor, f64::max)
        };
        (centre, breadth, over(0.0), over(cancelled))
    };
    let [low, high] = polygon.reach(middle, 1.0);
    let centres = (0..=4).map(|k| {
        let share = f64::from(k) / 4.0;
        (((low + high) * (1.0 - share) + (first + last) * share) / 2.0).round()
    });
    let near = centres.filter(|centre| (centre - first).max(last - centre) * pitch < 2.8);
    let (centre, breadth, excess, swell) = near.map(judge).min_by(|a, b| a.3.total_cmp(&b.3))?;
    let taps =
        ((breadth * (depth + excess) + height * height).sqrt() + 1.0).max(breadth / 2.0 + 2.0);
    (swell <= SWELL && breadth <= 200.0 && pitch * breadth <= 0.99).then(|| Design {
        products: 3 * taps as usize,
        log: middle,
        outer,
        plan: Plan {
            limbs: limbs_for(need, excess + f64::from(log + 9) * LN_2),
            radius: Radius::new(middle),
            log,
            height,
            top: (polygon.peak(middle, centre) * LOG2_E) as i64,
            band,
            window: Some(Window {
                centre: centre as usize,
                breadth,
                taps: taps as usize,
            }),
        },
    })
}
