//! The equation as a series of orthogonal polynomials, summed by their recurrence in `f64`.
//!
//! Scaled to be orthonormal, they obey bₖ₊₁·qₖ₊₁ = (t − aₖ)·qₖ − bₖ·qₖ₋₁, and the zeros of qₙ lie
//! within 2bₙ of aₙ. A series keeps its accuracy there, where its powers of t lose a bit a degree.

use std::f64::consts::PI;

use num_complex::Complex64;

use super::repulsion::BLOCK;
use super::starts::{self, Circle};
use super::sweep::{self, Block, Equation, Local};
use crate::algebra::Basis;
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::lanes::{ComplexLanes, Lanes, Width};
use crate::number::magnitude::U;

/// A point for each root of a series whose last coefficient is not zero, and whether it has
/// settled. There are none if the coefficients are too unlike in size for `f64`.
pub fn approximate(
    basis: Basis,
    series: &[Extended],
    width: Width,
    control: &Control,
) -> Result<Vec<(Extended, bool)>> {
    let n = series.len() - 1;
    let mut norm = Extended::ONE;
    let scale = |(k, &c): (usize, &Extended)| {
        let (above, below) = basis.leading_ratio(k, n);
        let next = norm * Extended::from(above as f64 / below as f64 * jacobi(basis, k + 1).1);
        c * std::mem::replace(&mut norm, next)
    };
    let scaled: Vec<_> = series.iter().enumerate().map(scale).collect();
    let unit = scaled.iter().map(|c| c.exponent()).max().unwrap_or(0);
    if scaled[n].exponent() < unit - 600 {
        return Ok(Vec::new());
    }
    let step = |(k, c): (usize, &Extended)| {
        let ((a, b), (_, next)) = (jacobi(basis, k), jacobi(basis, k + 1));
        Step {
            // Terms that cannot matter are dropped, as subnormal numbers are slow.
            coefficient: match c.exponent() < unit - 700 {
                true => Complex64::ZERO,
                false => c.in_units(unit),
            },
            factors: [1.0 / next, -a / next, -b / next],
        }
    };
    let equation = Recurrence {
        steps: scaled.iter().enumerate().map(step).collect(),
        real: series.iter().all(|&c| c == c.conj()),
    };
    let mut points = first_points(basis, &scaled);
    let settled = sweep::run(&equation, &mut points, n, 100 + n / 4, width, control)?;
    Ok(points
        .into_iter()
        .map(|t| Extended::new(t, 0))
        .zip(settled)
        .collect())
}

/// aₖ and bₖ.
fn jacobi(basis: Basis, k: usize) -> (f64, f64) {
    let k = k as f64;
    match basis {
        Basis::Laguerre => (2.0 * k + 1.0, k),
        _ if k == 0.0 => (0.0, 0.0),
        Basis::Legendre => (0.0, k / (4.0 * k * k - 1.0).sqrt()),
        Basis::Hermite => (0.0, (k / 2.0).sqrt()),
        Basis::HermiteE => (0.0, k.sqrt()),
        _ => (0.0, if k == 1.0 { 0.5f64.sqrt() } else { 0.5 }),
    }
}

/// With t = a + b(w + 1/w), qₖ is about wᵏ outside the unit circle. So the circles of the Newton
/// polygon that lie there give ellipses, and the other roots are near the zeros of some qₘ.
fn first_points(basis: Basis, scaled: &[Extended]) -> Vec<Complex64> {
    let n = scaled.len() - 1;
    let mut outer = starts::circles(scaled);
    outer.retain(|circle| circle.log > 4.0 / n as f64);
    let m = n - outer.iter().map(|circle| circle.count).sum::<usize>();
    let (a, b) = jacobi(basis, n);
    let within_range = |circle: &mut Circle| circle.log = circle.log.min(100.0);
    outer.iter_mut().for_each(within_range);
    let on_ellipses = starts::paired_points(&outer).into_iter().map(|w| {
        let w = w.in_units(0);
        a + b * (w + w.inv())
    });
    let zero = |index: usize| zero_near(basis, m, (index as f64 + 0.5) / m as f64);
    let pairs = (0..m / 2).flat_map(|pair| {
        let (first, second) = (zero(2 * pair), zero(2 * pair + 1));
        let t = Complex64::new(0.6 * first + 0.4 * second, 0.5 * (first - second));
        [t, t.conj()]
    });
    let odd = (m % 2 == 1).then(|| Complex64::new(zero(m - 1), 0.1 * b / m as f64));
    on_ellipses.chain(pairs).chain(odd).collect()
}

/// About the point that has this `share` of the zeros of qₘ to its right.
fn zero_near(basis: Basis, m: usize, share: f64) -> f64 {
    // Hermite's zeros follow the semicircle law, and Laguerre's are like their squares.
    let semicircle = |share: f64| {
        let halve = |(low, high): (f64, f64), _| match (low + high) / 2.0 {
            angle if angle - angle.sin() * angle.cos() < PI * share => (angle, high),
            angle => (low, angle),
        };
        (0..30).fold((0.0, PI), halve).0.cos()
    };
    match basis {
        Basis::Hermite | Basis::HermiteE => 2.0 * jacobi(basis, m).1 * semicircle(share),
        Basis::Laguerre => 4.0 * m as f64 * semicircle(share / 2.0).powi(2),
        _ => (PI * share).cos(),
    }
}

struct Recurrence {
    steps: Vec<Step>,
    real: bool,
}

/// The coefficient of qₖ, and the α, β and γ in qₖ₊₁ = (αt + β)·qₖ + γ·qₖ₋₁.
struct Step {
    coefficient: Complex64,
    factors: [f64; 3],
}

impl Equation for Recurrence {
    fn is_real(&self) -> bool {
        self.real
    }

    #[inline(always)]
    fn examine<V: Lanes>(&self, zero: V, block: &Block, locals: &mut [Local; BLOCK]) {
        for first in (0..block.count).step_by(V::COUNT) {
            let (x, y) = (zero.load(&block.re[first..]), zero.load(&block.im[first..]));
            // Each is a value and its derivative: of qₖ, of qₖ₋₁, and of the sum so far.
            let [mut now, mut before, mut sum] = [[ComplexLanes::new(zero, zero); 2]; 3];
            now[0].re = zero.splat(1.0);
            let mut majorant = zero;
            for run in self.steps.chunks(8) {
                for Step {
                    coefficient,
                    factors,
                } in run
                {
                    let c =
                        ComplexLanes::new(zero.splat(coefficient.re), zero.splat(coefficient.im));
                    sum = [c.mul_add(now[0], sum[0]), c.mul_add(now[1], sum[1])];
                    let size = now[0].re.abs().max(now[0].im.abs());
                    majorant = size.mul_add(zero.splat(coefficient.l1_norm()), majorant);
                    let (alpha, gamma) = (zero.splat(factors[0]), zero.splat(factors[2]));
                    let line =
                        ComplexLanes::new(x.mul_add(alpha, zero.splat(factors[1])), y * alpha);
                    let earlier = before[1].scaled(gamma);
                    let rest = ComplexLanes::new(
                        now[0].re.mul_add(alpha, earlier.re),
                        now[0].im.mul_add(alpha, earlier.im),
                    );
                    let value = line.mul_add(now[0], before[0].scaled(gamma));
                    (before, now) = (now, [value, line.mul_add(now[1], rest)]);
                }
                // All is scaled down together, so that nothing overflows.
                let size = now[0].re.abs().max(now[0].im.abs());
                let down = (-size.exponent().max(zero).min(zero.splat(1000.0))).exp2();
                for pair in [&mut now, &mut before, &mut sum] {
                    *pair = [pair[0].scaled(down), pair[1].scaled(down)];
                }
                majorant = majorant * down;
            }
            let value = [sum[0].re.to_array(), sum[0].im.to_array()];
            let slope = [sum[1].re.to_array(), sum[1].im.to_array()];
            let (majorant, size) = (majorant.to_array(), (x.abs() + y.abs()).to_array());
            for lane in 0..V::COUNT {
                locals[first + lane] = Local {
                    value: Complex64::new(value[0][lane], value[1][lane]),
                    slope: Complex64::new(slope[0][lane], slope[1][lane]),
                    noise: 4.0 * U * majorant[lane],
                    steady: true,
                    scale: size[lane].max(1.0 / self.steps.len() as f64),
                };
            }
        }
    }
}
