//! Horner's rule in fixed point with many limbs, a point to a lane.
//!
//! A number is Σ dⱼ·βʲ with β = 2²⁴ and whole digits |dⱼ| ≤ β/2 held in `f64`. A point has M ≤ 16
//! digits, so a column of a complex product is at most 2M·2⁴⁶ ≤ 2⁵¹, and with a digit of the
//! coefficient and a carry it is below 2⁵³. All arithmetic is therefore exact, fused or not, and the
//! only errors are the columns and digits that are left out.
//!
//! # The bound
//!
//! Let 2^ρ ≥ |z| in every lane. The step that adds aₖ keeps the digits from `low` up, where
//! β^low ≤ 2^(t − kρ). The columns below are worth at most 2M·2⁴⁶/(β − 1) units of β^low in each
//! part, and the coefficient's digits below less than one: together under 2²⁸ units in modulus.
//! Later steps multiply that by zᵏ, so the n + 1 steps err by less than (n + 1)·2^(t + 28).
//!
//! # No overflow
//!
//! With 2^h the greatest of 2^(t + 28) and all |aⱼ|·2^(jρ) for j ≥ k, both the new sum and
//! |old sum|·|z| are at most B = 2(n + 1)·2^(h − kρ). The step keeps the digits below `high`, where
//! β^high ≥ 8B. A number whose top digit is the j-th is above 0.49·βʲ, so a non-zero column at `high`
//! or above would need |old sum|·|z| > 0.24·β^high, and a last carry a new sum above 0.49·β^high.
//! Neither can be.

use std::borrow::Borrow;

use num_complex::Complex64;

use super::Estimate;
use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int};
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Width};
use crate::number::magnitude::{Magnitude, exp2};
use crate::number::point::Point;

const BITS: i64 = 24;
const BASE: f64 = (1 << BITS) as f64;
/// The most digits in a point.
const LONGEST: i64 = 16;
/// log₂ of the error of a step, in units of its lowest digit.
const STEP_ERROR: i64 = 28;
/// Logarithms are whole multiples of 2⁻²⁰, so that sums of them are exact.
const FINE: i64 = 1 << 20;

/// The digits of each coefficient, from the lowest up, with its sign and below β in size.
pub struct Coefficients {
    digits: Vec<[f64; 2]>,
    /// Where each coefficient's digits start, and a bound on log₂ of its modulus if it is not zero.
    ascending: Vec<(usize, Option<i64>)>,
    is_real: bool,
}

impl Coefficients {
    pub fn new(poly: &GaussPoly) -> Self {
        Self::of(poly.coefficients().iter())
    }

    /// For the derivative of a polynomial that is not constant.
    pub fn of_derivative(poly: &GaussPoly) -> Self {
        let terms = poly.coefficients().iter().enumerate().skip(1);
        Self::of(terms.map(|(power, c)| c.map(|part| part * power)))
    }

    fn of(coefficients: impl Iterator<Item = impl Borrow<Gaussian<Int>>>) -> Self {
        let (mut digits, mut ascending) = (Vec::new(), Vec::new());
        for c in coefficients {
            let c = c.borrow();
            let bits = int::bits(&c.re).max(int::bits(&c.im));
            ascending.push((digits.len(), (bits > 0).then_some(bits + 1)));
            let start = digits.len();
            digits.resize(start + ((bits + BITS - 1) / BITS) as usize, [0.0; 2]);
            for (part, n) in [&c.re, &c.im]
                .into_iter()
                .enumerate()
                .filter(|(_, n)| !n.is_zero())
            {
                // Two digits are cut out at a time.
                for (place, pair) in digits[start..].chunks_mut(2).enumerate() {
                    let both = int::window(n, 2 * BITS * place as i64);
                    for (slot, bits) in pair.iter_mut().zip([both, both >> BITS]) {
                        slot[part] = signed_digit(n, bits);
                    }
                }
            }
        }
        let is_real = digits.iter().all(|[_, im]| *im == 0.0);
        Self {
            digits,
            ascending,
            is_real,
        }
    }

    /// The values at up to a vector's worth of non-zero points, or `None` if these are too long or
    /// too unlike in size. If all is real, the vector may be a [deep](Width::deep_lanes) one.
    pub fn evaluate(
        &self,
        points: &[&Point],
        tolerance: Magnitude,
        width: Width,
        control: &Control,
    ) -> Result<Option<Values>> {
        let largest = points
            .iter()
            .map(|z| z.to_extended().above())
            .max()
            .unwrap_or(Magnitude::ONE);
        let log = largest.log2_ceiling();
        // The points are below β^top/4, so their balanced digits end below `top`.
        let top = ceiling(log + 2 * FINE, BITS * FINE);
        let bottom = points
            .iter()
            .map(|z| z.exponent.div_euclid(BITS))
            .min()
            .unwrap_or(0);
        let count_log = i64::from(self.ascending.len().next_power_of_two().ilog2());
        let unit = tolerance.exponent() - STEP_ERROR - count_log;
        // Beyond these, products with the degree could overflow.
        if log.abs() > 1 << 41 || unit.abs() > 1 << 41 {
            return Ok(None);
        }
        let job = Batch {
            coefficients: self,
            points,
            log,
            top,
            unit,
            count_log,
            control,
        };
        let is_real = self.is_real && points.iter().all(|z| z.im.is_zero());
        let is_deep = is_real && points.len() <= width.deep_lanes();
        let values = match top - bottom {
            ..=3 if is_deep => width.run_deep(Horner::<3, true>(job)),
            4 if is_deep => width.run_deep(Horner::<4, true>(job)),
            5..=6 if is_deep => width.run_deep(Horner::<6, true>(job)),
            _ if points.len() > width.lanes() => return Ok(None),
            ..=2 => width.run(Horner::<2>(job)),
            3 => width.run(Horner::<3>(job)),
            4 => width.run(Horner::<4>(job)),
            5..=6 => width.run(Horner::<6>(job)),
            7..=8 => width.run(Horner::<8>(job)),
            9..=11 => width.run(Horner::<11>(job)),
            12..=LONGEST => width.run(Horner::<{ LONGEST as usize }>(job)),
            _ => return Ok(None),
        };
        values.map(Some)
    }
}

/// Sorts numbered points into groups that can share a vector without much waste.
pub fn groups<'a>(
    points: impl Iterator<Item = (usize, &'a Point)>,
    degree: usize,
    lanes: usize,
) -> Vec<Vec<usize>> {
    let key = |(index, point): (usize, &Point)| {
        let class = match point.bits() {
            ..=64 => 0,
            65..=330 => 1,
            _ => 2,
        };
        (class, point.to_extended().above().log2(), index)
    };
    let mut sorted: Vec<_> = points.map(key).collect();
    sorted.sort_unstable_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    // The largest point sets the scale, which can cost the smallest degree × spread bits.
    let spread = (2000.0 / degree as f64).min(16.0);
    let mut groups = Vec::new();
    let mut rest = &sorted[..];
    while let Some(&(class, log, _)) = rest.first() {
        let most = if class == 2 { 1 } else { lanes };
        let alike = rest
            .iter()
            .take(most)
            .take_while(|z| z.0 == class && z.1 - log <= spread);
        let group: Vec<_> = alike.map(|z| z.2).collect();
        rest = &rest[group.len()..];
        groups.push(group);
    }
    groups
}

fn ceiling(n: i64, divisor: i64) -> i64 {
    (n + divisor - 1).div_euclid(divisor)
}

/// The 24 bits of |n| from bit `from` up, with the sign of n.
fn digit(n: &Int, from: i64) -> f64 {
    signed_digit(n, int::window(n, from))
}

/// The lowest 24 of `bits`, with the sign of n.
#[inline]
fn signed_digit(n: &Int, bits: u64) -> f64 {
    f64::from(int::signum(n) * (bits & ((1 << BITS) - 1)) as i32)
}

/// Splits a whole number below 2⁵³ into a digit of at most β/2 and a carry.
#[inline(always)]
fn carry<V: Lanes>(column: V) -> (V, V) {
    let carry = column.whole_product(column.splat(1.0 / BASE));
    (carry.neg_mul_add(column.splat(BASE), column), carry)
}

struct Batch<'a> {
    coefficients: &'a Coefficients,
    points: &'a [&'a Point],
    /// ρ, in units of 2⁻²⁰.
    log: i64,
    /// The points' digits are those from `top − M` up to but without `top`.
    top: i64,
    /// t.
    unit: i64,
    /// At least log₂(n + 1).
    count_log: i64,
    control: &'a Control,
}

/// If `REAL`, it leaves out the imaginary parts, which are all zero.
struct Horner<'a, const M: usize, const REAL: bool = false>(Batch<'a>);

impl<const M: usize, const REAL: bool> Kernel for Horner<'_, M, REAL> {
    type Output = Result<Values>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let Batch {
            coefficients,
            points,
            log,
            top,
            unit,
            count_log,
            control,
        } = self.0;
        let bottom = top - M as i64;
        // The points' digits, from the highest down.
        let mut z = [[zero; 2]; M];
        for part in 0..2 {
            let mut carried = zero;
            for place in 0..M {
                let mut digits = [0.0; MAX_LANES];
                for (lane, point) in points.iter().enumerate() {
                    let from = (bottom + place as i64) * BITS - point.exponent;
                    digits[lane] = digit([&point.re, &point.im][part], from);
                }
                (z[M - 1 - place][part], carried) = carry(zero.load(&digits) + carried);
            }
        }

        let degree = coefficients.ascending.len() - 1;
        let low_at = |k: i64| (unit * FINE - k * log).div_euclid(BITS * FINE);
        // The sum's digits from `low` up, after one zero. The old sum is padded as it is read.
        let (mut sum, mut old) = (vec![[zero; 2]], Vec::new());
        let mut low = low_at(degree as i64 + 1);
        let mut height = (unit + STEP_ERROR) * FINE;
        let (mut end, mut work) = (coefficients.digits.len(), 0);
        for (k, &(start, bits)) in coefficients.ascending.iter().enumerate().rev() {
            let (k, own) = (k as i64, &coefficients.digits[start..end]);
            end = start;
            if let Some(bits) = bits {
                height = height.max(bits * FINE + k * log);
            }
            let high = ceiling(height + (count_log + 4) * FINE - k * log, BITS * FINE);
            let old_low = std::mem::replace(&mut low, low_at(k));
            let length = (high - low) as usize;
            // The lowest column kept is the (low − old_low − bottom)-th. As ρ/24 lies between
            // top − 2 and top, that is M − 2, M − 1 or M, and it starts at old[skip].
            let skip = (low - old_low - top + 2) as usize;
            std::mem::swap(&mut sum, &mut old);
            old.resize(old.len().max(skip + length + M - 1), [zero; 2]);
            sum.resize(length + 1, [zero; 2]);
            let [mut carry_re, mut carry_im] = [zero; 2];
            let columns = old[skip..].array_windows::<M>();
            for (place, (out, window)) in sum[1..].iter_mut().zip(columns).enumerate() {
                // A negative index wraps to one past the end.
                let [a_re, a_im] = own.get((low + place as i64) as usize).unwrap_or(&[0.0; 2]);
                let (mut re, mut im) = (zero.splat(*a_re), zero.splat(*a_im));
                for j in 0..M {
                    let ([s_re, s_im], [x, y]) = (window[j], z[j]);
                    re = s_re.mul_add(x, re);
                    if !REAL {
                        re = s_im.neg_mul_add(y, re);
                        im = s_im.mul_add(x, s_re.mul_add(y, im));
                    }
                }
                (out[0], carry_re) = carry(re + carry_re);
                if !REAL {
                    (out[1], carry_im) = carry(im + carry_im);
                }
            }
            work += length;
            if work > 1 << 20 {
                control.check()?;
                work = 0;
            }
        }

        let error = Magnitude::power_of_two(unit + STEP_ERROR + count_log);
        let mut digits = Vec::with_capacity(sum.len());
        for [re, im] in &sum[1..] {
            digits.push([re.to_array(), im.to_array()]);
        }
        Ok(Values {
            digits,
            low,
            error,
            count: points.len(),
        })
    }
}

/// The values at `count` points, each within `error` of its digits.
pub struct Values {
    /// From the digit of β^low up, the two parts in each lane.
    digits: Vec<[[f64; MAX_LANES]; 2]>,
    low: i64,
    error: Magnitude,
    count: usize,
}

impl Values {
    /// Each to the precision of an `f64`.
    pub fn estimates(&self) -> Vec<Estimate> {
        let estimate = |lane| Estimate::rounded(self.leading(lane), self.error);
        (0..self.count).map(estimate).collect()
    }

    /// Each with all its digits.
    pub fn balls(&self) -> impl Iterator<Item = Ball> {
        (0..self.count).map(|lane| Ball {
            centre: Point::new(self.whole(0, lane), self.whole(1, lane), self.low * BITS),
            radius: self.error,
        })
    }

    /// One part of one lane's number, over β^low, by way of its two's complement.
    fn whole(&self, part: usize, lane: usize) -> Int {
        let (mut bytes, mut carry) = (Vec::with_capacity(3 * self.digits.len() + 1), 0);
        for digits in &self.digits {
            carry += digits[part][lane] as i64;
            bytes.extend_from_slice(&carry.to_le_bytes()[..3]);
            carry >>= BITS;
        }
        // No digit is above β/2 in size, so the carry is 0 or −1.
        bytes.push(carry as u8);
        Int::from_le_bytes(&bytes)
    }

    /// One lane's number within 2u, from its leading four digits; the others are below 2⁻⁷¹ of it.
    fn leading(&self, lane: usize) -> Extended {
        let digits = &self.digits;
        let at = |place: usize| Complex64::new(digits[place][0][lane], digits[place][1][lane]);
        let Some(top) = (0..digits.len()).rfind(|&place| at(place) != Complex64::ZERO) else {
            return Extended::ZERO;
        };
        // Summed from the lowest up, only the last two additions can round, the first by u/β.
        let term = |place: usize| at(place) * exp2((place as i64 - top as i64) * BITS);
        Extended::new(
            (top.saturating_sub(3)..=top).map(term).sum(),
            (self.low + top as i64) * BITS,
        )
    }
}
