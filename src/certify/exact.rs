//! Exact tests of whether a part of an isolated root is a given fraction.
//!
//! Each finds a root of f with that part, or proves that there is none, within a box. The caller
//! vouches that the box holds its root and no other.

use std::collections::HashMap;
use std::f64::consts::LOG10_2;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use super::evaluate::Terms;
use super::isolated::Axis;
use crate::algebra::{self, GaussPoly, Poly};
use crate::control::Control;
use crate::error::Result;
use crate::number::decimal;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Abs, DivRem, Int, Ratio};
use crate::number::interval::Interval;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::number::powers::power_of_ten;

/// From this degree, working out a line costs more than several passes over the coefficients.
const HIGH: usize = 400;
/// So many roots may each spend such passes to avoid one line. Then it is worked out for them all.
const DETOURS: usize = 16;

/// The lines that were asked about.
#[derive(Default)]
pub struct Lines(Mutex<HashMap<(Axis, Ratio), Arc<Line>>>);

#[derive(Default)]
struct Line {
    /// The polynomial whose real roots are f's roots along the line.
    terms: OnceLock<Terms>,
    /// Held by the thread that works that out.
    turn: Mutex<()>,
    detours: AtomicUsize,
}

/// The points whose `axis` part is `value`, and whose other part is in `along`.
pub struct Segment<'a> {
    pub axis: Axis,
    pub value: &'a Ratio,
    pub along: Interval,
}

impl Lines {
    fn line(&self, axis: Axis, value: &Ratio) -> Arc<Line> {
        let mut lines = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        lines.entry((axis, value.clone())).or_default().clone()
    }

    /// Whether the caller should try what takes linear time before it asks about this line.
    pub fn allows_detour(&self, f: &GaussPoly, axis: Axis, value: &Ratio) -> bool {
        f.degree() >= HIGH && {
            let line = self.line(axis, value);
            line.terms.get().is_none() && line.detours.fetch_add(1, Ordering::Relaxed) < DETOURS
        }
    }

    /// Whether this line has been worked out, so that it is quick to ask about.
    pub fn knows(&self, axis: Axis, value: &Ratio) -> bool {
        self.line(axis, value).terms.get().is_some()
    }

    /// Whether the square-free `f` has a root on a segment. The segment must hold at most one and
    /// have none at an end, and the mirror image of a root near it can be no other root.
    /// `size` is about |f| at the ends.
    pub fn has_root(
        &self,
        f: &GaussPoly,
        segment: Segment,
        size: Magnitude,
        control: &Control,
    ) -> Result<bool> {
        let Line { terms, turn, .. } = &*self.line(segment.axis, segment.value);
        let line = match terms.get() {
            Some(line) => line,
            None => {
                let _turn = turn.lock().unwrap_or_else(PoisonError::into_inner);
                match terms.get() {
                    Some(line) => line,
                    None => {
                        let line =
                            algebra::on_line(f, segment.axis == Axis::Re, segment.value, control)?;
                        terms.get_or_init(|| Terms::new(&line.into()))
                    }
                }
            }
        };
        Ok(match line.degree() {
            0 => false,
            // The mirror image of every root is a root, so the root near the segment is its own.
            all if all == f.degree() => true,
            // The roots of `line` are simple, so it changes sign at one.
            _ => {
                sign(line, segment.along.low, size, control)?
                    != sign(line, segment.along.high, size, control)?
            }
        })
    }
}

/// The sign of a real polynomial at `x`. This ends because `x` must not be a root.
fn sign(terms: &Terms, x: Dyadic, size: Magnitude, control: &Control) -> Result<i32> {
    let (x, mut guard) = (Point::new(x.mantissa, Int::ZERO, x.exponent), 16);
    // A small factor of f is far smaller than f.
    let size = size.min(terms.largest(&x).scaled(-80));
    loop {
        control.check()?;
        let value = terms.evaluate(&x, size.scaled(-guard), control)?;
        if value.below().is_some() {
            return Ok(int::signum(&value.centre.re));
        }
        guard *= 2;
    }
}

/// The other part of a root on a segment.
pub enum Simple {
    Fraction(Ratio),
    /// Its square is one.
    Surd,
}

/// A short cut that can only say yes: the other part, or its square, is often a simple fraction or a
/// short decimal, and one division then proves the root.
pub fn simple_root(f: &GaussPoly, segment: &Segment, control: &Control) -> Result<Option<Simple>> {
    let Interval { low, high } = &segment.along;
    let (on_line, turn) = match segment.axis {
        Axis::Re => (
            Gaussian::real(segment.value.clone()),
            Gaussian::new(Ratio::ZERO, Ratio::ONE),
        ),
        Axis::Im => (
            Gaussian::new(Ratio::ZERO, segment.value.clone()),
            Gaussian::real(Ratio::ONE),
        ),
    };
    let one = Gaussian::real(Ratio::ONE);
    // The points of the line are on_line + turn · t for real t.
    let (monic, simple) =
        if let Some(t) = short_decimal(low, high).or_else(|| simple_fraction(low, high)) {
            let root = &on_line + &(&turn * &Gaussian::real(t.clone()));
            // A real polynomial has the conjugate root too, and real numbers are the quicker.
            let monic = match f.is_real() && !root.is_real() {
                true => vec![Gaussian::real(root.norm()), -(&root + &root.conj()), one],
                false => vec![-root, one],
            };
            (monic, Simple::Fraction(t))
        } else if let Some(square) = (!segment.along.contains_zero())
            .then(|| simple_fraction(&(low * low).min(high * high), &(low * low).max(high * high)))
            .flatten()
        {
            let constant = &(&on_line * &on_line) - &(&(&turn * &turn) * &Gaussian::real(square));
            (vec![constant, -(&on_line + &on_line), one], Simple::Surd)
        } else {
            return Ok(None);
        };
    let scale: Int = monic
        .iter()
        .map(|c| Int::from(c.re.denominator() * c.im.denominator()))
        .product();
    let whole = |r: &Ratio| r.numerator() * (&scale / r.denominator());
    let divisor = Poly::new(monic).map(|c| c.map(whole)).normalized(control)?;
    Ok(f.is_multiple_of(&divisor, control)?.then_some(simple))
}

/// A decimal from `low` to `high` that is far shorter than chance would put there, if there is one.
fn short_decimal(low: &Dyadic, high: &Dyadic) -> Option<Ratio> {
    let exponent = (((high - low).top() + 16) as f64 * LOG10_2).ceil() as i64;
    if exponent.abs() > 10_000 {
        return None;
    }
    let ten = Dyadic::from(power_of_ten(exponent.unsigned_abs() as usize));
    let digits = match exponent {
        0.. => high.div_floor(&ten, 0).floor_in(0),
        _ => (high * &ten).floor_in(0),
    };
    let found = decimal::ratio_of(digits, exponent);
    (low.cmp_ratio(&found).is_le() && high.cmp_ratio(&found).is_ge()).then_some(found)
}

/// A fraction from `low` to `high` that is far simpler than chance would put there, if one is found.
fn simple_fraction(low: &Dyadic, high: &Dyadic) -> Option<Ratio> {
    // Only the leading bits are searched, as the time for that is quadratic.
    let unit = high.top().max(low.top()) - 256;
    if unit.abs() > 1024 {
        return None;
    }
    let ends = [low.clone().floor(unit), high.clone().ceil(unit)];
    let width = (&ends[1] - &ends[0]).top();
    let found = Ratio::simplest_in(ends[0].to_ratio(), ends[1].to_ratio());
    let simple = 2 * int::bits(found.denominator().as_ibig()) + width < -16;
    (simple && low.cmp_ratio(&found).is_le() && high.cmp_ratio(&found).is_ge()).then_some(found)
}

/// Whether p/q is a root of the real `f`. By Gauss's lemma, qx − p then divides it over the integers.
pub fn vanishes(f: &GaussPoly, value: &Ratio, control: &Control) -> Result<bool> {
    let (p, q) = (value.numerator(), value.denominator().as_ibig());
    // Dividing from the end where the divisor is the larger keeps the numbers from growing.
    let downwards = p.abs() <= *q;
    let (factor, divisor) = if downwards { (p, q) } else { (q, p) };
    let (all, mut carried) = (f.coefficients(), Int::ZERO);
    for k in 0..all.len() {
        if k % 256 == 255 {
            control.check()?;
        }
        carried *= factor;
        carried += &all[if downwards { all.len() - 1 - k } else { k }].re;
        if !divisor.is_one() {
            let remainder;
            (carried, remainder) = carried.div_rem(divisor);
            if !remainder.is_zero() {
                return Ok(false);
            }
        }
    }
    Ok(carried.is_zero())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::testing::{complex, product_of};

    #[test]
    fn a_short_decimal_of_any_size_is_found_only_where_it_is() {
        for (digits, exponent) in [(1, 72), (-37, -120), (999_999_000_001i64, -15), (0, 0)] {
            let value = decimal::ratio_of(digits.into(), exponent);
            let unit = (exponent as f64 / LOG10_2) as i64 - 30;
            let (low, step) = (Dyadic::floor_of(&value, unit), Dyadic::power_of_two(unit));
            let high = &low + &step;
            assert_eq!(short_decimal(&low, &high), Some(value));
            assert_eq!(short_decimal(&high, &(&high + &step)), None);
        }
    }

    #[test]
    fn the_short_cut_finds_a_simple_root_only_on_its_own_segment() {
        // The roots are 2/3 + 5i/7, 1/5 ± i√(3/2) and ±√(3/2) + i/5.
        let f = product_of([
            complex(&[(-14, -15), (21, 0)]),
            complex(&[(77, 0), (-20, 0), (50, 0)]),
            complex(&[(-77, 0), (0, -20), (50, 0)]),
        ]);
        let finds = |axis, (p, q): (i32, i32), other: f64| {
            let value = &Ratio::from_parts_signed(p.into(), q.into());
            let along = Interval::around(&Dyadic::from_f64(other), &Dyadic::power_of_two(-45));
            simple_root(&f, &Segment { axis, value, along }, &Control::default())
                .unwrap()
                .is_some()
        };
        assert!(finds(Axis::Re, (2, 3), 5.0 / 7.0) && finds(Axis::Im, (5, 7), 2.0 / 3.0));
        assert!(!finds(Axis::Re, (2, 3), -5.0 / 7.0) && !finds(Axis::Im, (2, 3), 5.0 / 7.0));
        for axis in [Axis::Re, Axis::Im] {
            let root = 1.5f64.sqrt();
            assert!(finds(axis, (1, 5), root) && finds(axis, (1, 5), -root));
            assert!(!finds(axis, (1, 5), root + 1e-12) && !finds(axis, (1, 4), root));
        }
    }
}
