//! The proof that a box holds a root of a factor g, of degree n.

use num_bigint::{BigInt, Sign};

use crate::arithmetic::{Fraction, Gaussian, compare, product, scaled, shifted, value};
use crate::digits::Decimal;
use crate::{Poll, Refusal, Result};

/// A centre c, a radius r ≥ 1 and an exponent e: the numbers from (c − r)·2ᵉ to (c + r)·2ᵉ.
pub struct Span(pub BigInt, pub u64, pub i64);

pub enum Side {
    Exact(Decimal),
    Around(Span),
}

pub struct Factor {
    /// At least two, and the first is not zero.
    pub coefficients: Vec<Gaussian>,
    pub multiplicity: u64,
    /// The factor along the vertical and the horizontal line through the mean of its roots.
    pub lines: [std::cell::OnceCell<Result<Vec<Gaussian>>>; 2],
}

impl Side {
    pub fn ends(&self) -> [Fraction; 2] {
        match self {
            Self::Exact(x) => [x.value(), x.value()],
            Self::Around(Span(c, r, e)) => [c - r, c + r].map(|end| scaled(end, 2, *e)),
        }
    }
}

impl Factor {
    pub fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    pub fn has_root_in(&self, re: &Side, im: &Side, poll: Poll) -> Result<bool> {
        use Side::{Around, Exact};
        Ok(match (re, im) {
            (Exact(x), Exact(y)) => self.degree() == 1 && self.is_mean(0, x) && self.is_mean(1, y),
            (Exact(x), Around(y)) => self.is_mean(0, x) && self.changes_sign(0, x, y, poll)?,
            (Around(x), Exact(y)) => self.is_mean(1, y) && self.changes_sign(1, y, x, poll)?,
            (Around(x), Around(y)) => (x.1, x.2) == (y.1, y.2) && self.has_root_near(x, y, poll)?,
        })
    }

    /// Whether `x` is the real (0) or the imaginary (1) part of the mean of the roots. That mean is
    /// −b/(na) = −b·ā/(n|a|²), where g = azⁿ + bzⁿ⁻¹ + …
    fn is_mean(&self, part: usize, x: &Decimal) -> bool {
        let (a, b) = (&self.coefficients[0], &self.coefficients[1]);
        let (Gaussian(re, im), norm) = (b.times_conjugate(a), a.times_conjugate(a).0);
        compare(&(-[&re, &im][part], norm * self.degree()), &x.value()).is_eq()
    }

    /// Whether n·(|Re g| + |Im g|) ≤ radius · max(|Re g′|, |Im g′|) at the centre of the square. Then
    /// the radius is at least n·|g/g′|, and some root is that near, since g′/g = Σ 1/(centre − root).
    fn has_root_near(&self, x: &Span, y: &Span, poll: Poll) -> Result<bool> {
        let (g, n) = (&self.coefficients, self.degree());
        let slope = Vec::from_iter((0..n).map(|k| g[k].times(&Gaussian::real(n - k))));
        let (z, e) = (Gaussian(x.0.clone(), y.0.clone()), x.2);
        let size = |part: &BigInt| BigInt::from(part.magnitude().clone());
        decide(&z, |bits| {
            let (Gaussian(a, b), error, unit) = value(g, &z, e, bits, poll)?;
            let (Gaussian(c, d), slope_error, slope_unit) = value(&slope, &z, e, bits, poll)?;
            // With the errors against the claim (1), or for it (−1).
            let holds = |against: i32| {
                let left: BigInt = (size(&a) + size(&b) + &error * 2 * against) * n;
                let right = (size(&c).max(size(&d)) - &slope_error * against) * x.1;
                // A shift that is longer than both numbers decides as any longer one does.
                let most = (left.bits() + right.bits()) as i64 + 1;
                let shift = (slope_unit + e - unit).clamp(-most, most);
                left <= shifted(right, shift)
            };
            Ok((holds(1) == holds(-1)).then(|| holds(1)))
        })
    }

    /// Whether g, on the line where this part is `x`, is a constant times a real polynomial h in the other
    /// part, and h has opposite signs at the ends of `span`. `x` must be that of the mean, as h is kept.
    fn changes_sign(&self, part: usize, x: &Decimal, span: &Span, poll: Poll) -> Result<bool> {
        let h = self.lines[part].get_or_init(|| self.along(part, x.value(), poll));
        let h = h.as_ref().map_err(Refusal::clone)?;
        let sign_at = |t: Gaussian| {
            decide(&t, |bits| {
                let (Gaussian(centre, _), error, _) = value(h, &t, span.2, bits, poll)?;
                let sign = (&centre - &error).sign();
                Ok((sign == (centre + error).sign()).then_some(sign))
            })
        };
        let [low, high] = [&span.0 - span.1, &span.0 + span.1].map(Gaussian::real);
        Ok(h.iter().all(|c| c.1 == BigInt::ZERO) && sign_at(low)? * sign_at(high)? == Sign::Minus)
    }

    /// qⁿ·g((iqt + p)/q) or qⁿ·g((qt + ip)/q) by Horner's rule, times the conjugate of its first term.
    fn along(&self, part: usize, (p, q): Fraction, poll: Poll) -> Result<Vec<Gaussian>> {
        let line = match part {
            0 => [Gaussian(BigInt::ZERO, q.clone()), Gaussian::real(p)],
            _ => [Gaussian::real(q.clone()), Gaussian(BigInt::ZERO, p)],
        };
        let (mut h, mut power) = (vec![self.coefficients[0].clone()], BigInt::from(1));
        for (k, c) in self.coefficients.iter().enumerate().skip(1) {
            (h, power) = (product(&line, &h, poll)?, power * &q);
            h[k] = c.times(&Gaussian::real(power.clone())).plus(h[k].clone());
        }
        let turned = |c: &Gaussian| poll().map(|()| c.times_conjugate(&h[0]));
        h.iter().map(turned).collect()
    }
}

/// Asks about the point `z` with more and more bits, until there is an answer.
fn decide<T>(z: &Gaussian, ask: impl Fn(i64) -> Result<Option<T>>) -> Result<T> {
    let all = std::iter::successors(Some(z.bits() as i64 + 100), |bits| Some(4 * bits));
    let mut tried = all.take_while(|&bits| bits <= 1 << 26);
    let answer = tried.find_map(|bits| ask(bits).transpose());
    answer.unwrap_or_else(|| Err(Refusal::NotProven("a box needs over 2^26 bits".into())))
}
