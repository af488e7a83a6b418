//! Guesses from Bernstein coefficients at where a root or a cluster is. None of them is trusted.

use std::cmp::Ordering;

use super::bernstein::{Bernstein, Span};
use super::bisection::{Bisect, Bracket};
use super::casteljau::LIMB;
use super::real_root::{FREE_BITS, Guess};
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Abs, Int};

/// Finds the one root in `span` by Newton's method in `f64`, kept in its bracket by bisection.
pub fn root(form: &Bernstein, span: &Span, rising: bool) -> Option<Guess> {
    let top = form.leading().iter().map(|b| b.limbs).max()?;
    let scale =
        |limbs: usize| f64::from_bits((1023 - (limbs as u64 * LIMB as u64).min(1023)) << 52);
    let b: Vec<f64> = (form
        .leading()
        .iter()
        .map(|b| b.fraction * scale(top - b.limbs)))
    .collect();
    let n = form.degree() as f64;
    // The polygon of the coefficients crosses zero near the root.
    let crossing = b.windows(2).position(|b| (b[0] < 0.0) != (b[1] < 0.0));
    let mut t = crossing.map_or(0.5, |i| (i as f64 + b[i] / (b[i] - b[i + 1])) / n);
    let mut bracket = Bracket::new(0.0, 1.0, rising);
    for _ in 0..64 {
        if !(bracket.low < t && t < bracket.high) {
            t = f64::middle(&bracket.low, &bracket.high)?;
        }
        let (value, slope) = value_and_slope(&b, t);
        bracket.cut(t, value.partial_cmp(&0.0)?);
        let step = value / slope;
        t -= step;
        if step.abs() < 1e-9 && slope.is_finite() {
            let slope = Dyadic::from_f64(slope).top() + top as i64 * LIMB + form.unit();
            return Some(Guess {
                at: span.at(Dyadic::from_f64(t)),
                unit: span.width - FREE_BITS,
                slope: slope - span.width,
            });
        }
    }
    None
}

/// The basis functions are binomial probabilities, summed here outwards from the likeliest.
fn value_and_slope(b: &[f64], t: f64) -> (f64, f64) {
    let n = b.len() - 1;
    let (mean, odds) = (n as f64 * t, t / (1.0 - t));
    let likeliest = mean.round() as usize;
    let (mut total, mut value, mut moment) = (0.0, 0.0, 0.0);
    let mut add = |i: usize, weight: f64| {
        total += weight;
        value += weight * b[i];
        moment += weight * b[i] * (i as f64 - mean);
        weight > 1e-60
    };
    let mut weight = 1.0;
    for i in likeliest..=n {
        if !add(i, weight) {
            break;
        }
        weight *= odds * (n - i) as f64 / (i + 1) as f64;
    }
    weight = 1.0;
    for i in (0..likeliest).rev() {
        weight *= (i + 1) as f64 / (odds * (n - i) as f64);
        if !add(i, weight) {
            break;
        }
    }
    (value / total, moment / (total * t * (1.0 - t)))
}

/// Where a tight cluster seems to be, as a fraction of the interval, and to how many bits.
///
/// Far from a cluster of m roots at c, f/f′ is close to (t − c)/m. So Newton's step on f/f′ gives
/// c (Schröder, 1870), and it is about as good as 1/(f/f′)′ is close to a whole number.
pub fn cluster(form: &Bernstein, most_bits: i64) -> Option<(Dyadic, i64)> {
    let n = form.degree();
    let from_high = form.entry(0).abs().cmp(&form.entry(n).abs()) == Ordering::Less;
    let [b0, b1, b2] = [0, 1, 2].map(|k| form.entry(if from_high { n - k } else { k }));
    let slope = (&b1 - &b0) * n;
    let curve = (b2 - (b1 << 1) + &b0) * n * (n - 1);
    let square = &slope * &slope;
    let divisor = &square - &b0 * curve;
    if divisor <= Int::ZERO {
        return None;
    }
    let count = (&square + (&divisor >> 1)) / &divisor;
    let bits = int::bits(&divisor) - int::bits(&(square - &count * &divisor)) - 3;
    let bits = bits.min(most_bits);
    let t = Dyadic::from(-b0 * slope).div_floor(&divisor.into(), -bits - 2);
    let t = if from_high {
        Dyadic::from(Int::ONE) - t
    } else {
        t
    };
    (count > Int::ONE).then_some((t, bits))
}
