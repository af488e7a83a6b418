//! The formulas in plain `f64` lanes, and the test that accepts or rejects each lane's roots.

use num_complex::Complex64;

use super::Roots;
use super::formulas::{self, Pair};
use crate::number::lanes::{Lanes, MAX_LANES, Mask};
use crate::number::magnitude::exp2;

/// The residual that is accepted, as a share of each coefficient's scale.
const TOLERANCE: f64 = 32.0 * f64::EPSILON;

/// A polynomial of degree `N` in each lane, and its supposed roots.
#[derive(Clone, Copy)]
pub struct Attempt<V, const N: usize> {
    monic: [V; N],
    pairs: [Pair<V>; 2],
}

/// The real and imaginary parts of each lane's roots, in their order, and whether they passed.
pub struct Verdict<V: Lanes, const N: usize> {
    roots: [(V, V); N],
    accepted: V::Mask,
}

impl<V: Lanes, const N: usize> Attempt<V, N> {
    /// For any coefficients at all. NaN, infinity and zero at either end are never accepted.
    #[inline(always)]
    pub fn new(lead: V, lower: [V; N]) -> Self {
        let mut monic = lower;
        for coefficient in &mut monic {
            *coefficient = *coefficient / lead;
        }
        let pairs = if const { N == 4 } {
            formulas::shortcut([monic[0], monic[1], monic[N - 2], monic[N - 1]])
        } else {
            formulas::solve(monic)
        };
        Self { monic, pairs }
    }

    /// Tests the roots. Where the quartic's shortcut has failed, the whole formula has a turn.
    #[inline(always)]
    pub fn judge(self) -> Verdict<V, N> {
        let Self { monic, mut pairs } = self;
        if const { N == 3 } {
            return Verdict {
                roots: sorted(pairs),
                accepted: cubic_holds(monic[0], monic[N - 1], pairs),
            };
        }
        let mut within = within_bound(monic, pairs);
        if const { N == 4 } && (!within).bits() != 0 {
            let again = formulas::solve(monic);
            pairs = [
                pairs[0].when(within, again[0]),
                pairs[1].when(within, again[1]),
            ];
            within = within_bound(monic, pairs);
        }
        let roots = sorted(pairs);
        Verdict {
            roots,
            accepted: within & apart(monic, roots),
        }
    }
}

impl<V: Lanes, const N: usize> Verdict<V, N> {
    /// Writes the roots of the first lanes, accepted or not, and gives the rejected lanes as bits.
    #[inline(always)]
    pub fn write(self, places: &mut [Roots]) -> u32 {
        let (mut re, mut im) = ([[0.0; MAX_LANES]; N], [[0.0; MAX_LANES]; N]);
        for k in 0..N {
            (re[k], im[k]) = (self.roots[k].0.to_array(), self.roots[k].1.to_array());
        }
        for (lane, place) in places.iter_mut().enumerate().take(V::COUNT) {
            place.set_sorted::<N>(std::array::from_fn(|k| {
                Complex64::new(re[k][lane], im[k][lane])
            }));
        }
        (!self.accepted).bits() & ((1 << places.len().min(V::COUNT)) - 1)
    }
}

/// A pair's sum and product, and a lower bound on the sum of its moduli.
#[inline(always)]
fn measures<V: Lanes>(Pair { re: [a, b], im }: Pair<V>) -> (V, V, V) {
    (
        a + b,
        a.mul_add(b, im * im),
        (a.abs() + b.abs()).max(im + im),
    )
}

/// Whether the roots of a quadratic or a quartic multiply back to `monic` within the bound.
///
/// With u = 2⁻⁵³, a term of a rebuilt coefficient is rounded at most 6 times, fused or not, and
/// `monic` once. So the true residual exceeds the computed one by less than 8u·eₖ. The computed
/// scale is at most (1 + 7u)·eₖ, which leaves the residual below 37·2⁻⁵²·eₖ. The limit on e₁ rules
/// out overflow. With the limit on the product of the roots it keeps each eₖ, and each pair's
/// product, above 2⁻⁹⁷⁰, beside which an underflow is nothing. A NaN reaches a residual, and fails
/// the comparison.
#[inline(always)]
fn within_bound<V: Lanes, const N: usize>(monic: [V; N], pairs: [Pair<V>; 2]) -> V::Mask {
    let (sum, product, size) = measures(pairs[0]);
    let (mut rebuilt, mut scales) = ([-sum, product, sum, sum], [size, product.abs(), sum, sum]);
    if const { N == 4 } {
        let other = measures(pairs[1]);
        rebuilt = expand((-sum, product), (-other.0, other.1));
        scales = expand((size, product.abs()), (other.2, other.1.abs()));
    }
    let mut within = in_range(scales[0], const { exp2(960 / N as i64) }, monic[N - 1]);
    for k in 0..N {
        within = within
            & (rebuilt[k] - monic[k])
                .abs()
                .le(scales[k] * sum.splat(TOLERANCE));
    }
    within
}

/// The lower coefficients of (x² + ax + b)(x² + cx + d).
#[inline(always)]
fn expand<V: Lanes>((a, b): (V, V), (c, d): (V, V)) -> [V; 4] {
    [a + c, a.mul_add(c, b + d), a.mul_add(d, b * c), b * d]
}

/// Whether the sum of the roots' sizes is below `limit`, and their product's above 2⁻⁴⁸⁰.
#[inline(always)]
fn in_range<V: Lanes>(sizes: V, limit: f64, product: V) -> V::Mask {
    sizes.lt(sizes.splat(limit)) & sizes.splat(exp2(-480)).lt(product.abs())
}

/// Whether the roots of x³ + bx² + cx + d keep the bound, and are apart. Only their sum needs a test.
///
/// The range keeps the division and the quadratic formula, which reach the sixth power of the roots,
/// from overflow and from any underflow that matters. Then they match c and d to within 20u·eₖ
/// whatever the real root x is, except for the remainder. From the constant term, that goes to b
/// alone. From the top it moves x by some δ, and so b by δ and c by δ times the pair's sum, which is
/// at most 4.5·(δ/e₁)·e₂ for a dominant pair. The test keeps δ below 20u·e₁, so c is within 110u·e₂.
#[inline(always)]
fn cubic_holds<V: Lanes>(b: V, d: V, [pair, lone]: [Pair<V>; 2]) -> V::Mask {
    let (x, (sum, product, size)) = (lone.re[0], measures(pair));
    let sizes = size + x.abs();
    let tolerance = sizes * x.splat(TOLERANCE / 4.0);
    // As in `apart`, but from the factors, and only within the pair: x stands apart from it.
    // Roots of opposite signs pass at once.
    let gap = pair.re[0] - pair.re[1];
    let value =
        gap.mul_add(gap, pair.im * pair.im) * sum.neg_mul_add(x.splat(0.5), x).abs().max(pair.im);
    in_range(sizes, exp2(160), d)
        & (sum + (x + b)).abs().le(tolerance)
        & (product * (sizes * x.splat(16.0 * TOLERANCE))).lt(value)
}

/// Whether the polynomial is clear of zero midway between each two neighbouring real parts. If it
/// is not, a change within the tolerance can make two real roots of a conjugate pair, or the reverse.
#[inline(always)]
fn apart<V: Lanes, const N: usize>(monic: [V; N], roots: [(V, V); N]) -> V::Mask {
    let mut apart = clear(monic, roots[0].0 + roots[1].0);
    for k in 2..N {
        apart = apart & clear(monic, roots[k - 1].0 + roots[k].0);
    }
    apart
}

/// Whether the value at sum/2 is more than four tolerances of the sum of its terms' sizes.
#[inline(always)]
fn clear<V: Lanes, const N: usize>(monic: [V; N], sum: V) -> V::Mask {
    // 2ᴺ·f(sum/2), with the powers of two on the coefficients, where they delay nothing.
    let (size, margin) = (sum.abs(), 4.0 * TOLERANCE);
    let first = monic[0] + monic[0];
    let mut value = sum + first;
    let mut noise = size.mul_add(sum.splat(margin), first.abs() * sum.splat(margin));
    for (k, &coefficient) in monic.iter().enumerate().skip(1) {
        let power = f64::from(2 << k);
        value = value.mul_add(sum, coefficient * sum.splat(power));
        noise = noise.mul_add(size, coefficient.abs() * sum.splat(power * margin));
    }
    noise.lt(value.abs())
}

/// The roots by real part and then by imaginary part, through a sorting network.
#[inline(always)]
fn sorted<V: Lanes, const N: usize>(pairs: [Pair<V>; 2]) -> [(V, V); N] {
    let zero = pairs[0].im.splat(0.0);
    let mut roots = [(zero, zero); N];
    for (k, root) in roots.iter_mut().enumerate() {
        let Pair { re: [a, b], im } = pairs[k / 2];
        // Adding to zero turns −0.0 into 0.0. In range, the cubic has no such real part.
        *root = match k {
            0 if N == 3 => (a.min(b), zero - im),
            1 if N == 3 => (a.max(b), im),
            2 if N == 3 => (a, zero),
            0 | 2 => (zero + a.min(b), zero - im),
            _ => (zero + a.max(b), im),
        };
    }
    // The pairs are in order, and remain to be merged.
    let network: &[_] = match N {
        2 => &[],
        3 => &[(1, 2), (0, 1)],
        _ => &[(0, 2), (1, 3), (1, 2)],
    };
    for &(i, j) in network {
        let (a, b) = (roots[i], roots[j]);
        let swap = match (N, i) {
            // A cubic's real root goes between two conjugates that have the same real part.
            (3, 1) => b.0.le(a.0),
            (3, _) => b.0.lt(a.0),
            _ => b.0.lt(a.0) | (b.0.eq(a.0) & b.1.lt(a.1)),
        };
        roots[i] = (a.0.min(b.0), b.1.when(swap, a.1));
        roots[j] = (a.0.max(b.0), a.1.when(swap, b.1));
    }
    roots
}
