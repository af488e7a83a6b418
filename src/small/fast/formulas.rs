//! The roots of monic polynomials of degree 2 to 4, in any arithmetic.
//!
//! Let u be the unit roundoff and R the largest root's size. Call a result *roughly stable* if it
//! is exact for a polynomial whose k-th coefficient is off by O(u·Rᵏ), and *stable* if that is off
//! by O(u·eₖ), where eₖ is the same coefficient for the roots' absolute values. Shifting the
//! variable is only roughly stable: it wipes out small roots. But a roughly stable factor whose
//! roots all have size about R can be divided out from the constant term upwards. That matches the
//! low coefficients to O(u·eₖ) and leaves its remainder in the top ones, where eₖ is about Rᵏ. So
//! each formula finds such a factor first, and is stable unless it overflows or underflows.
//!
//! Flocke (2015) and Orellana and De Michele (2020) also take the dominant factor first.

use super::arithmetic::Arithmetic;
use crate::number::lanes::Mask;

/// The roots re[0] − i·im and re[1] + i·im. Either im is zero, or it is positive and re[0] = re[1].
#[derive(Clone, Copy)]
pub struct Pair<T> {
    pub re: [T; 2],
    pub im: T,
}

impl<T: Arithmetic> Pair<T> {
    #[inline(always)]
    fn real(first: T, second: T) -> Self {
        Self {
            re: [first, second],
            im: first.splat(0.0),
        }
    }

    #[inline(always)]
    pub fn when(self, mask: T::Mask, otherwise: Self) -> Self {
        let ([a, b], [c, d]) = (self.re, otherwise.re);
        Self {
            re: [a.when(mask, c), b.when(mask, d)],
            im: self.im.when(mask, otherwise.im),
        }
    }
}

/// The roots of the monic polynomial of degree `N` that has these lower coefficients, highest power
/// first. Root k is `pairs[k / 2].re[k % 2]` with that pair's imaginary part.
#[inline(always)]
pub fn solve<T: Arithmetic, const N: usize>(monic: [T; N]) -> [Pair<T>; 2] {
    // Constant conditions keep the other degrees' formulas from being compiled into this one.
    if const { N == 2 } {
        [quadratic(monic[0], monic[1]); 2]
    } else if const { N == 3 } {
        let (pair, lone) = cubic(monic[0], monic[1], monic[N - 1]);
        [pair, Pair::real(lone, lone)]
    } else {
        quartic(monic[0], monic[1], monic[N - 2], monic[N - 1])
    }
}

/// ax² − 2mx + c, from 1/a > 0, m, c and the product ac.
#[inline(always)]
fn scaled_quadratic<T: Arithmetic>(inverse: T, m: T, c: T, product: T) -> Pair<T> {
    let shortfall = m.neg_mul_add(m, product).unless_noise(product);
    let reach = shortfall.abs().sqrt();
    let larger = m + reach.times_sign(m);
    let conjugates = Pair {
        re: [m * inverse; 2],
        im: reach * inverse,
    };
    conjugates.when(
        m.splat(0.0).lt(shortfall),
        Pair::real(larger * inverse, c / larger),
    )
}

/// x² + bx + c.
#[inline(always)]
fn quadratic<T: Arithmetic>(b: T, c: T) -> Pair<T> {
    scaled_quadratic(b.splat(1.0), (-b).half(), c, c)
}

/// t − shift, for the real root t of t³ + pt + q that is farthest from zero. That root is simple
/// unless p = q = 0, and if the others are real, it is no nearer to them than they are to each other.
///
/// Up to scale and sign these cubics are a family with one parameter. Over all of it the start is
/// within 9%, from which Householder's iteration of fourth order converges.
#[inline(always)]
pub fn outer_root<T: Arithmetic>(p: T, q: T, shift: T) -> T {
    let square = q.abs().rough_two_thirds();
    // Both starts join the limit t³ = −q to a limit for large |p|: t² = −p, or pt = −q.
    let falling = (square + p.abs()).rough_sqrt().times_sign(q);
    let near = square.mul_add(p.splat(0.98), p * p.splat(0.52));
    let rising = q / near.max(square.mul_add(p.splat(0.2), p));
    // This is the negated root, which spares negating q.
    let mut t = falling.when(p.lt(p.splat(0.0)), rising);
    for step in 1..=T::STEPS {
        // The Taylor coefficients at t are value, slope, bend and 1.
        let bend = t * p.splat(3.0);
        let (value, slope) = (t.mul_add(t, p).mul_add(t, -q), bend.mul_add(t, p));
        let steep = slope * slope;
        let above = value * value.neg_mul_add(bend, steep);
        let below = value.mul_add((bend + bend).neg_mul_add(slope, value), steep * slope);
        t = if step < T::STEPS {
            t - above / below
        } else {
            above / below - (t + shift)
        };
    }
    t
}

/// x³ + bx² + cx + d, as two roots and a real one.
#[inline(always)]
fn cubic<T: Arithmetic>(b: T, c: T, d: T) -> (Pair<T>, T) {
    let shift = b.third();
    let p = b.neg_mul_add(shift, c).unless_noise(c);
    let q = shift.neg_mul_add((shift + shift).neg_mul_add(shift, c), d);
    let x = outer_root(p, q.unless_noise(d), shift);

    // As x stands apart, either it has size about R, or both other roots have, and then so has √|c|.
    // In that case they are the dominant factor, and x follows from their product. The quotient
    // from the constant term is taken times x², so that no division stands before the square root.
    let (square, one) = (x * x, x.splat(1.0));
    let dominant = c.abs().third().lt(square);
    let constant = (b + x).mul_add(x, c);
    let from_top = x.mul_add(x.splat(-0.5), x.splat(0.0) - b.half());
    let inverse = one / square.when(dominant, constant);
    let pair = scaled_quadratic(
        inverse.when(dominant, one),
        c.half().mul_add(x, d.half()).when(dominant, from_top),
        (-d * x).when(dominant, constant),
        (-d * x * square).when(dominant, constant),
    );
    (pair, x.when(dominant, -d * inverse))
}

/// x⁴ + bx³ + cx² + dx + e as two factors (x − middle)² + shortfall, roughly stable.
///
/// Descartes: y⁴ + c₂y² + c₁y + c₀ is the product of y² ± y√z + mean ∓ skew, where
/// mean = (c₂ + z)/2, skew = c₁/(2√z) and z((c₂ + z)² − 4c₀) = c₁². Whatever z > 0 is, the product
/// has the right c₂ and c₁. A stable z has the right c₁² to a relative O(u), so c₀ is off by
/// O(u·R⁴) however small z is, as it is for a nearly biquadratic polynomial.
#[inline(always)]
fn split<T: Arithmetic>(b: T, c: T, d: T, e: T) -> [(T, T); 2] {
    let zero = b.splat(0.0);
    let shift = b * b.splat(0.25);
    let square = shift * shift;
    let c2 = square.neg_mul_add(b.splat(6.0), c);
    let c1 = b.half().neg_mul_add(b.neg_mul_add(shift, c), d);
    let c0 = square.mul_add(square.neg_mul_add(b.splat(3.0), c), shift.neg_mul_add(d, e));

    let (pair, lone) = cubic(c2 + c2, c0.neg_mul_add(b.splat(4.0), c2 * c2), -c1 * c1);
    let z = lone.when(zero.lt(pair.im), pair.re[0].max(lone).max(pair.re[1]));
    let (root, mean) = (z.sqrt(), (c2 + z).half());
    let biquadratic = mean.mul_add(mean, -c0).max(zero).sqrt();
    let skew = (root * (c1.half() / z)).when(zero.lt(z), biquadratic);
    let common = z.neg_mul_add(b.splat(0.25), mean);
    [
        (-root.half() - shift, (common - skew).unless_noise(mean)),
        (root.half() - shift, (common + skew).unless_noise(mean)),
    ]
}

/// The same roots as [`solve`] in two thirds of the time, if the quartic's roots are within about a
/// factor of 1,000 of each other in size. Otherwise they may be anything.
///
/// One step of Newton's method on both factors of [`split`] squares their error.
#[inline(always)]
pub fn shortcut<T: Arithmetic>([b, c, d, e]: [T; 4]) -> [Pair<T>; 2] {
    let [(m, s), (n, t)] = split(b, c, d, e);
    let (left, right) = ((-m - m, m.mul_add(m, s)), (-n - n, n.mul_add(n, t)));
    let residual = [
        left.0.neg_mul_add(right.0, c) - (left.1 + right.1),
        left.0.neg_mul_add(right.1, right.0.neg_mul_add(left.1, d)),
        left.1.neg_mul_add(right.1, e),
    ];
    [
        corrected(left, right, residual),
        corrected(right, left, residual),
    ]
}

/// The roots of the factor x² + ax + b plus its correction, which is residual / other modulo it.
#[inline(always)]
fn corrected<T: Arithmetic>((a, b): (T, T), other: (T, T), [r2, r1, r0]: [T; 3]) -> Pair<T> {
    let (g1, g0) = (other.0 - a, other.1 - b);
    let (r1, r0) = (a.neg_mul_add(r2, r1), b.neg_mul_add(r2, r0));
    let (h1, h0) = (b * g1, a.neg_mul_add(g1, g0));
    let inverse = a.splat(1.0) / g0.mul_add(h0, h1 * g1);
    quadratic(
        r0.neg_mul_add(g1, r1 * g0).mul_add(inverse, a),
        r0.mul_add(h0, r1 * h1).mul_add(inverse, b),
    )
}

/// The larger root of (x − middle)² + shortfall, as re, im and its squared size.
#[inline(always)]
fn larger_root<T: Arithmetic>((middle, shortfall): (T, T)) -> (T, T, T) {
    let (zero, reach) = (middle.splat(0.0), shortfall.abs().sqrt());
    let complex = zero.lt(shortfall);
    let re = middle.when(complex, middle + reach.times_sign(middle));
    (
        re,
        reach.when(complex, zero),
        re.mul_add(re, shortfall.max(zero)),
    )
}

/// x⁴ + bx³ + cx² + dx + e.
#[inline(always)]
fn quartic<T: Arithmetic>(b: T, c: T, d: T, e: T) -> [Pair<T>; 2] {
    let [left, right] = split(b, c, d, e);
    let (left, right) = (larger_root(left), larger_root(right));
    let is_left = right.2.lt(left.2);
    let (re, im) = (left.0.when(is_left, right.0), left.1.when(is_left, right.1));
    let complex = b.splat(0.0).lt(im);
    let mut pairs = [Pair { re: [re; 2], im }; 2];
    if complex.bits() != 0 {
        let inverse = b.splat(1.0) / re.mul_add(re, im * im);
        let constant = e * inverse;
        pairs[1] = quadratic((re + re).mul_add(constant, d) * inverse, constant);
    }
    if (!complex).bits() != 0 {
        let inverse = b.splat(-1.0) / re;
        let constant = e * inverse;
        let linear = (d - constant) * inverse;
        let (pair, lone) = cubic((c - linear) * inverse, linear, constant);
        pairs = [
            pairs[0].when(complex, Pair::real(re, lone)),
            pairs[1].when(complex, pair),
        ];
    }
    pairs
}
