//! A real polynomial as the list of its few terms, and its values at positive points.

use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, DivRem, Int, Ratio};
use crate::number::long;

/// Powers and their coefficients, lowest first. There is at least one, and no coefficient is zero.
#[derive(Clone)]
pub struct Fewnomial(Vec<(usize, Int)>);

impl Fewnomial {
    pub fn new(terms: Vec<(usize, Int)>) -> Self {
        assert!(terms.is_sorted_by(|a, b| a.0 < b.0));
        assert!(!terms.is_empty() && terms.iter().all(|(_, c)| !c.is_zero()));
        Self(terms)
    }

    pub fn lowest(&self) -> &(usize, Int) {
        &self.0[0]
    }

    pub fn highest(&self) -> &(usize, Int) {
        &self.0[self.0.len() - 1]
    }

    pub fn terms(&self) -> usize {
        self.0.len()
    }

    /// The greatest number that divides every difference of powers, or 1 for a single term.
    pub fn stride(&self) -> usize {
        let gaps = self.0.array_windows().map(|[a, b]| (b.0 - a.0) as u64);
        gaps.fold(0, int::gcd).max(1) as usize
    }

    /// The bits in the degree.
    pub fn degree_bits(&self) -> i64 {
        i64::from(usize::BITS - self.highest().0.leading_zeros())
    }

    /// The bits in the longest coefficient.
    pub fn height(&self) -> i64 {
        self.0.iter().fold(0, |most, (_, c)| most.max(int::bits(c)))
    }

    fn map(&self, term: impl Fn(usize, &Int) -> (usize, Int)) -> Self {
        Self(self.0.iter().map(|(k, c)| term(*k, c)).collect())
    }

    /// f over its lowest power of x.
    pub fn without_zero_roots(&self) -> Self {
        self.map(|k, c| (k - self.lowest().0, c.clone()))
    }

    /// f(−x).
    pub fn mirrored(&self) -> Self {
        self.map(|k, c| (k, if k % 2 == 0 { c.clone() } else { -c }))
    }

    /// f′, for an f that is not constant.
    pub fn derivative(&self) -> Self {
        let terms = self.0.iter().filter(|(k, _)| *k > 0);
        Self::new(terms.map(|(k, c)| (k - 1, c * *k)).collect())
    }

    /// The powers after which the coefficients change sign.
    pub fn sign_changes(&self) -> impl Iterator<Item = usize> {
        let pairs = self.0.array_windows();
        pairs.filter_map(|[(k, a), (_, b)]| (a.sign() != b.sign()).then_some(*k))
    }

    /// 2xᵐ⁺¹·(f/xᵐ)′ = Σ 2(k − m)·cₖxᵏ, where m is the first of the `sign_changes` plus ½, if there
    /// are any. The terms below m change sign, so this has one change fewer.
    pub fn with_a_change_fewer(&self) -> Option<Self> {
        let twice_m = 2 * self.sign_changes().next()? as i64 + 1;
        Some(self.map(|k, c| (k, c * (2 * k as i64 - twice_m))))
    }

    /// A point up to which the lowest term outweighs all others together, and one from which the
    /// highest does. There a term that is d powers away is less than 2⁻ᵈ of it.
    pub fn root_bounds(&self) -> [Dyadic; 2] {
        let reach = |(end, c_end): &(usize, Int)| {
            let others = self.0.iter().filter(|(k, _)| k != end);
            // |c/c_end| < 2^excess, and the result is at least excess/d + 1.
            let each = others.map(|(k, c)| {
                let excess = int::bits(c) - int::bits(c_end) + 1;
                (excess - 1).div_euclid(k.abs_diff(*end) as i64) + 2
            });
            each.max().unwrap_or(0)
        };
        [-reach(self.lowest()), reach(self.highest())].map(Dyadic::power_of_two)
    }

    /// About log₂ of each term at `x`. These only choose precisions.
    fn sizes(&self, x: &Ball) -> impl DoubleEndedIterator<Item = i64> {
        let log = x.above().log2();
        let size = move |(k, c): &(usize, Int)| int::bits(c) + (*k as f64 * log) as i64;
        self.0.iter().map(size)
    }

    /// About log₂ of the largest term at `x`.
    pub fn largest(&self, x: &Ball) -> i64 {
        self.sizes(x).max().unwrap_or(0)
    }

    /// About log₂ of the largest term at `x` over the smallest.
    pub fn spread(&self, x: &Ball) -> i64 {
        self.largest(x) - self.sizes(x).min().unwrap_or(0)
    }

    /// A ball that holds the value at every point of `x`. Rounding adds about 2^−bits of the largest
    /// term to its radius.
    ///
    /// This is Horner's rule, with each gap crossed by repeated squaring. While the terms so far are
    /// small beside the largest, it keeps that many bits fewer.
    pub fn value(&self, x: &Ball, bits: i64, control: &Control) -> Result<Ball> {
        let (unit, margin) = (self.largest(x) - bits, self.degree_bits() + 8);
        let (mut sum, mut kept) = (Ball::ZERO, margin + 16);
        for (index, size) in (0..self.0.len()).rev().zip(self.sizes(x).rev()) {
            control.check()?;
            let (power, c) = &self.0[index];
            kept = kept.max(size - unit + margin);
            sum = sum.add(Ball::whole(c.clone()), kept);
            let gap = power - index.checked_sub(1).map_or(0, |next| self.0[next].0);
            if gap > 0 {
                sum = sum.mul(&x.clone().round(kept).pow(gap, kept), kept);
            }
        }
        Ok(sum)
    }

    /// Whether the positive fraction r = p/q is a root.
    ///
    /// If it is, f = (qx − p)·h with whole hₖ by Gauss's lemma, and the terms below any power k add up
    /// to −q·hₖ₋₁·rᵏ. So that sum over rᵏ is whole, and for r ≥ 1 it is no larger than Σ |cₖ|. For
    /// r < 1 the same is done with 1/r and the terms reversed.
    pub fn vanishes(&self, r: &Ratio, control: &Control) -> Result<bool> {
        let (mut p, mut q) = (r.numerator(), r.denominator().as_ibig());
        let mut terms: Vec<_> = self.0.iter().collect();
        if p < q {
            (p, q) = (q, p);
            terms.reverse();
        }
        let mut sum = terms[0].1.clone();
        for [(last, _), (power, c)] in terms.array_windows() {
            control.check()?;
            if !sum.is_zero() && !p.is_one() {
                let gap = power.abs_diff(*last);
                // Then p^gap is larger than the sum, and is not worked out.
                if (int::bits(p) - 1) * gap as i64 >= int::bits(&sum) {
                    return Ok(false);
                }
                let (quotient, remainder) = sum.div_rem(p.pow(gap));
                if !remainder.is_zero() {
                    return Ok(false);
                }
                sum = long::product(&quotient, &q.pow(gap));
            }
            sum += c;
        }
        Ok(sum.is_zero())
    }
}
