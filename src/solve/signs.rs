//! When the real roots are quicker to isolate by Descartes' rule than to pick from all the roots.
//!
//! The rule takes quadratic time for each interval that it halves, and the iteration for all roots
//! does so only a few times. So the rule wins if few intervals need halving and the iteration is
//! slowed by cancelling terms. Both are guessed here, and a wrong guess only costs time.

use std::ops::Bound;

use super::wanted::value;
use crate::aberth;
use crate::algebra::GaussPoly;
use crate::certify::evaluate::Terms;
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::int::{self, Ratio};
use crate::number::point::Point;
use crate::real::{self, Patience, RealRoot, Window};

/// Up to this degree, all the roots take less time than the guesses could save.
const LOW_DEGREE: usize = 100;
/// The bits to which the roots of an even polynomial are taken at half its degree.
const BITS: i64 = 72;
/// The iteration needs only `f64` where terms cancel by fewer bits than this.
const MILD: i64 = 48;
/// From this many bits, it takes the most rounds.
const DEEP: i64 = 300;

/// The real roots of the real and square-free `f`, of which those beyond the `ends` may be left out.
/// `None` if all the roots seem to be quicker.
pub fn real_roots(
    f: &GaussPoly,
    ends: Option<&[Bound<Ratio>; 2]>,
    control: &Control,
) -> Result<Option<Vec<RealRoot>>> {
    if f.degree() <= LOW_DEGREE {
        return Ok(None);
    }
    let [low, high] = ends.map_or([None; 2], |ends| ends.each_ref().map(value));
    let mut patience = Patience {
        nanos: 0,
        changes: usize::MAX,
    };
    if !isolate_at_once(f, ends) {
        let degree = f.degree() / f.stride();
        // On the whole line, the rule has no chance against a few rounds or on many real roots.
        let (least, share) = if ends.is_some() { (MILD, 1) } else { (DEEP, 2) };
        if ends.is_none() && (degree as i64) < DEEP {
            return Ok(None);
        }
        if seems_real_rooted(f) {
            if ends.is_none() {
                return Ok(None);
            }
            patience.changes = degree / 8;
        }
        match cancellation(f, 2 * degree as i64, control)? {
            bits if bits >= least => {
                // The iteration's measured time for each pair of roots, in ten rounds at most.
                let each = 10 + (2 + bits / 45).min(10) * bits / 48;
                patience.nanos = (degree as u64).pow(2).saturating_mul(each as u64 / share);
            }
            _ if ends.is_none() => return Ok(None),
            _ => {}
        }
    }
    real::isolate_within(&f.re(), BITS, &Window::around(low, high), patience, control)
}

/// Whether the coefficients of a real `f` change sign at most once for each side of zero that is
/// wanted. The rule then takes linear time.
pub fn isolate_at_once(f: &GaussPoly, ends: Option<&[Bound<Ratio>; 2]>) -> bool {
    let is_at_once = |index: usize, side: i32| {
        let end = ends.and_then(|ends| value(&ends[index]));
        let is_unwanted = end.is_some_and(|end| int::signum(end.numerator()) != side);
        let signs = || (f.terms()).map(|(k, c)| int::signum(&c.re) * side.pow(k as u32 % 2));
        let mut changes = signs().zip(signs().skip(1)).filter(|(a, b)| a != b);
        is_unwanted || changes.nth(1).is_none()
    };
    is_at_once(0, -1) && is_at_once(1, 1)
}

/// Whether a good share of the coefficients meet Newton's inequality, as all do if all roots are real.
fn seems_real_rooted(f: &GaussPoly) -> bool {
    let all = f.coefficients().iter().step_by(f.stride());
    let all: Vec<_> = all.map(Extended::from).collect();
    let n = all.len() - 1;
    let holds = |&(k, &[a, b, c]): &(usize, &[Extended; 3])| {
        let margin = (1.0 + 1.0 / k as f64) * (1.0 + 1.0 / (n - k) as f64);
        let excess = b * b - a * c * Extended::from(margin);
        excess.in_units(excess.exponent()).re > 0.0
    };
    4 * (1..).zip(all.array_windows()).filter(holds).count() > n
}

/// About the most bits by which the terms of `f` cancel on the real axis, among its roots. It looks
/// no further once that is past `most_bits`.
pub fn cancellation(f: &GaussPoly, most_bits: i64, control: &Control) -> Result<i64> {
    let (terms, mut most) = (Terms::new(f), 0);
    for radius in aberth::radii(f, [0.25, 0.5, 0.75]) {
        for x in [radius, -radius].map(|x| Point::near(x, x.exponent() - 30)) {
            let (largest, mut bits) = (terms.largest(&x), most.max(MILD) + 16);
            let value = loop {
                let value = terms.evaluate(&x, largest.scaled(-bits), control)?;
                if value.below().is_some() || bits > most_bits {
                    break value.above().max(largest.scaled(-bits));
                }
                bits *= 3;
            };
            most = most.max(largest.exponent() - value.exponent());
            if most > most_bits {
                return Ok(most);
            }
        }
    }
    Ok(most)
}
