//! The equation as its coefficients in `f64`.
//!
//! The terms are taken in runs of s powers. With z⁰ … zˢ at hand, a run needs only products by
//! coefficients, which for real ones is half the work of Horner's rule, and none where they are zero.
//! Horner's rule in zˢ joins the runs.

use num_complex::Complex64;

use super::repulsion::BLOCK;
use super::sweep::{Block, Equation, Local};
use crate::number::lanes::{Lanes, Mask};
use crate::number::magnitude::U;

/// The longest run.
const RUN: usize = 16;

/// One part of a and of k·a, for the term a·zᵏ. The latter sum to z·f′.
type Part = [f64; 2];

/// A polynomial with no coefficient much above 1.
pub struct Dense {
    /// By the powers of z.
    forward: Runs,
    /// By those of 1/z, which gives the same sums over zⁿ.
    backward: Runs,
    /// The squared modulus at which zⁿ is 2¹⁰⁰.
    reach: f64,
}

/// From the lowest power up. At high degree, the time is that of reading these from memory.
struct Runs {
    re: Vec<Part>,
    /// Each with the larger part of a. Empty if the polynomial is real.
    im: Vec<(Part, f64)>,
    length: usize,
    /// How many of each run's terms are left without the zeros at its end.
    counts: Vec<usize>,
}

impl Dense {
    pub fn new(ascending: &[Complex64]) -> Self {
        let terms = ascending.iter().copied().enumerate();
        Self {
            forward: Runs::new(terms.clone().collect()),
            backward: Runs::new(terms.rev().collect()),
            reach: (200.0 / ascending.len() as f64).exp2(),
        }
    }
}

impl Equation for Dense {
    fn is_real(&self) -> bool {
        self.forward.im.is_empty()
    }

    #[inline(always)]
    fn examine<V: Lanes>(&self, zero: V, block: &Block, locals: &mut [Local; BLOCK]) {
        let (one, reach) = (zero.splat(1.0), zero.splat(self.reach));
        for first in (0..block.count).step_by(2 * V::COUNT) {
            let [mut z, mut inverse] = [[(zero, zero); 2]; 2];
            let mut norms = [zero; 2];
            let (mut large, mut small) = (0, 0);
            for k in 0..2 {
                let lane = first + k * V::COUNT;
                let (x, y) = (zero.load(&block.re[lane..]), zero.load(&block.im[lane..]));
                norms[k] = x.mul_add(x, y * y);
                (z[k], inverse[k]) = ((x, y), (x / norms[k], -y / norms[k]));
                large |= reach.lt(norms[k]).bits();
                small |= (reach * norms[k]).lt(one).bits();
            }
            // One direction mostly serves all lanes without overflow. If not, each has its own.
            let (runs, at) = match large {
                0 => (&self.forward, z),
                _ => (&self.backward, inverse),
            };
            let mut sums = runs.sums(at);
            if large != 0 && small != 0 {
                let inner = self.forward.sums(z);
                for k in 0..2 {
                    for (sum, inner) in sums[k].iter_mut().zip(inner[k]) {
                        *sum = inner.when(norms[k].lt(one), *sum);
                    }
                }
            }
            for k in 0..2 {
                let ([re, im, s_re, s_im, majorant], (x, y)) = (sums[k], inverse[k]);
                let slope_re = s_re.mul_sub(x, s_im * y).to_array();
                let slope_im = s_re.mul_add(y, s_im * x).to_array();
                let (re, im) = (re.to_array(), im.to_array());
                let (majorant, scale) = (majorant.to_array(), norms[k].sqrt().to_array());
                for lane in 0..V::COUNT {
                    locals[first + k * V::COUNT + lane] = Local {
                        value: Complex64::new(re[lane], im[lane]),
                        slope: Complex64::new(slope_re[lane], slope_im[lane]),
                        noise: 2.0 * U * majorant[lane],
                        // The slope is only lost where the value's noise already unsettles the point.
                        steady: true,
                        scale: scale[lane],
                    };
                }
            }
        }
    }
}

/// The two parts of Σ a·zᵏ, those of Σ k·a·zᵏ, and about Σ |a·zᵏ|.
type Sums<V> = [V; 5];

impl Runs {
    fn new(terms: Vec<(usize, Complex64)>) -> Self {
        let length = (terms.len().isqrt() + 2).min(RUN);
        let count = |run: &[(usize, Complex64)]| {
            let last = run.iter().rposition(|&(_, a)| a != Complex64::ZERO);
            last.map_or(0, |place| place + 1)
        };
        let part = |k: usize, a: f64| [a, a * k as f64];
        let im = |&(k, a): &(usize, Complex64)| (part(k, a.im), a.re.abs().max(a.im.abs()));
        let real = terms.iter().all(|(_, a)| a.im == 0.0);
        Self {
            re: terms.iter().map(|&(k, a)| part(k, a.re)).collect(),
            im: if real {
                Vec::new()
            } else {
                terms.iter().map(im).collect()
            },
            length,
            counts: terms.chunks(length).map(count).collect(),
        }
    }

    /// At two vectors of points, which keeps the processor's multipliers busy. This is a call, as the
    /// compiler may otherwise pair portable lanes the way that the caller stores them, and shuffle them
    /// for each term.
    #[inline(always)]
    fn sums<V: Lanes>(&self, z: [(V, V); 2]) -> [Sums<V>; 2] {
        z[0].0.apart(
            #[inline(always)]
            || self.add_up(z),
        )
    }

    #[inline(always)]
    fn add_up<V: Lanes>(&self, z: [(V, V); 2]) -> [Sums<V>; 2] {
        let zero = z[0].0.splat(0.0);
        // Each power as its two parts and its modulus.
        let mut powers = [[[zero.splat(1.0), zero, zero.splat(1.0)]; 2]; RUN + 1];
        for (k, (x, y)) in z.into_iter().enumerate() {
            powers[1][k] = [x, y, x.mul_add(x, y * y).sqrt()];
        }
        for power in 2..=self.length {
            let (low, high) = (powers[power / 2], powers[power - power / 2]);
            for (k, ([a, b, r], [x, y, s])) in low.into_iter().zip(high).enumerate() {
                powers[power][k] = [a.mul_sub(x, b * y), a.mul_add(y, b * x), r * s];
            }
        }
        let mut sums = [[zero; 5]; 2];
        for (run, &count) in self.counts.iter().enumerate().rev() {
            for (sum, &[x, y, r]) in sums.iter_mut().zip(&powers[self.length]) {
                let [a, b, c, d, size] = *sum;
                *sum = [
                    a.mul_sub(x, b * y),
                    a.mul_add(y, b * x),
                    c.mul_sub(x, d * y),
                    c.mul_add(y, d * x),
                    size * r,
                ];
            }
            let places = run * self.length..run * self.length + count;
            let re = &self.re[places.clone()];
            match self.im.get(places) {
                None => {
                    for (&re, powers) in re.iter().zip(&powers) {
                        add(&mut sums, re, None, zero.splat(re[0]).abs(), powers);
                    }
                }
                Some(im) => {
                    for ((&re, &(im, size)), powers) in re.iter().zip(im).zip(&powers) {
                        add(&mut sums, re, Some(im), zero.splat(size), powers);
                    }
                }
            }
        }
        sums
    }
}

/// Adds one term.
#[inline(always)]
fn add<V: Lanes>(
    sums: &mut [Sums<V>; 2],
    re: Part,
    im: Option<Part>,
    size: V,
    power: &[[V; 3]; 2],
) {
    for (sum, &[x, y, r]) in sums.iter_mut().zip(power) {
        for k in 0..2 {
            sum[2 * k] = x.splat(re[k]).mul_add(x, sum[2 * k]);
            sum[2 * k + 1] = x.splat(re[k]).mul_add(y, sum[2 * k + 1]);
            if let Some(im) = im {
                sum[2 * k] = x.splat(im[k]).neg_mul_add(y, sum[2 * k]);
                sum[2 * k + 1] = x.splat(im[k]).mul_add(x, sum[2 * k + 1]);
            }
        }
        sum[4] = size.mul_add(r, sum[4]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::lanes::{Kernel, Width};

    struct Examine<'a>(&'a Dense, [Complex64; BLOCK]);

    impl Kernel for Examine<'_> {
        type Output = [Local; BLOCK];
        #[inline(always)]
        fn run<V: Lanes>(self, zero: V) -> Self::Output {
            let block = Block {
                count: BLOCK,
                indices: [0; BLOCK],
                re: self.1.map(|z| z.re),
                im: self.1.map(|z| z.im),
            };
            let mut locals = [Local::default(); BLOCK];
            self.0.examine(zero, &block, &mut locals);
            locals
        }
    }

    #[test]
    fn the_newton_step_is_right_on_both_sides_of_the_unit_circle() {
        // (z − a)(zⁿ + 2)(zᵐ + 1), whose powers overflow at the larger points.
        let (n, m) = (700, 13);
        for a in [Complex64::new(0.3, 0.0), Complex64::new(0.3, -0.4)] {
            let mut ascending = vec![Complex64::ZERO; n + m + 2];
            for (power, c) in [(0, 2.0), (m, 2.0), (n, 1.0), (n + m, 1.0)] {
                ascending[power] -= a * c;
                ascending[power + 1] += c;
            }
            // The logarithmic derivative of zᵏ + c.
            let binomial = |z: Complex64, k: usize, c: f64| match z.norm() > 1.0 {
                true => k as f64 / z / (1.0 + c * z.inv().powu(k as u32)),
                false => k as f64 / z * z.powu(k as u32) / (z.powu(k as u32) + c),
            };
            for sizes in [[0.01, 1.02], [0.99, 70.0], [0.01, 70.0]] {
                let points = std::array::from_fn(|k| Complex64::from_polar(sizes[k % 2], k as f64));
                for width in Width::available() {
                    let locals = width.run(Examine(&Dense::new(&ascending), points));
                    for (z, local) in points.into_iter().zip(locals) {
                        let expected = (z - a).inv() + binomial(z, n, 2.0) + binomial(z, m, 1.0);
                        let error = local.slope / local.value / expected - 1.0;
                        assert!(error.norm() < 1e-11, "{z} at {}", width.name());
                    }
                }
            }
        }
    }
}
