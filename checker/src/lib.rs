//! Checks a certificate: the evidence that a list of rounded roots is the answer for a polynomial.
//!
//! 1. The factors, each to its multiplicity, multiply back to the polynomial.
//! 2. Each listed root has a box. The box holds a root of a factor, and rounds to the listed digits.
//! 3. Roots that round alike have disjoint boxes, so all the listed roots are different.
//! 4. A factor of degree n has n boxes. So it has no other root, none twice, and none that another
//!    factor has. The list is then complete, and a root's multiplicity is that of its factor.

mod arithmetic;
mod boxes;
mod digits;
mod file;
mod json;

use num_bigint::BigInt;

use Refusal::NotProven;
use arithmetic::{Fraction, Gaussian, compare, product};
use boxes::Factor;
pub use digits::Accuracy;
pub use file::{Certificate, MAX_BYTES, MAX_DEGREE};

/// Why a certificate is not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The file does not have the form of a certificate, or is past its limits.
    Malformed(String),
    /// It has the form, but does not prove its roots for this polynomial.
    NotProven(String),
    /// The caller asked to stop.
    Stopped,
}

type Result<T> = std::result::Result<T, Refusal>;

/// Is called often, and stops the work by giving an error.
pub type Poll<'a> = &'a dyn Fn() -> Result<()>;

fn require(holds: bool, kind: fn(String) -> Refusal, reason: &str) -> Result<()> {
    holds.then_some(()).ok_or_else(|| kind(reason.into()))
}

impl Certificate {
    /// Succeeds only if the listed roots are the answer for the polynomial `f`. Its highest power comes
    /// first, and `[a, b, d]` is the coefficient (a + bi)/d.
    pub fn check(self, f: &[[BigInt; 3]], poll: Poll) -> Result<()> {
        let reason = "its factors do not multiply back to this polynomial";
        require(multiply_to(&self.factors, f, poll)?, NotProven, reason)?;
        let reason = "it does not have one box for each root";
        require(self.roots.len() == self.boxes.len(), NotProven, reason)?;
        for (index, factor) in self.factors.iter().enumerate() {
            let count = self.boxes.iter().filter(|b| b.0 == index).count();
            let reason = "a factor does not have as many roots as its degree";
            require(count == factor.degree(), NotProven, reason)?;
        }
        let (mut alike, mut last) = (Vec::<[[Fraction; 2]; 2]>::new(), None);
        for (k, (root, place)) in self.roots.iter().zip(&self.boxes).enumerate() {
            poll()?;
            let claim = |holds, or| require(holds, NotProven, &format!("root {} {or}", k + 1));
            let ((x, y, multiplicity, real), factor) = (root, &self.factors[place.0]);
            let is_right = *multiplicity == factor.multiplicity;
            claim(is_right, "does not have the multiplicity of its factor")?;
            let (re, im) = (place.1.ends(), place.2.ends());
            let is_right = x.rounds(&re, self.accuracy) && y.rounds(&im, self.accuracy);
            claim(is_right, "does not have the digits that its box rounds to")?;
            let is_real = im.iter().all(|end| end.0 == BigInt::ZERO);
            claim(*real == is_real, "has the wrong value for `real`")?;

            let (x, y) = (x.value(), y.value());
            let rounded = |ends: &[Fraction; 2], v| ends.iter().any(|end| compare(end, v).is_ne());
            let rest = (multiplicity, rounded(&re, &x), rounded(&im, &y));
            if let Some((last_x, last_y, last_rest)) = &last {
                let by_value = compare(last_x, &x).then(compare(last_y, &y));
                let order = by_value.then(rest.cmp(last_rest).reverse());
                claim(order.is_le(), "is out of order")?;
                alike.retain(|_| by_value.is_eq());
            }
            let is_below = |a: &[Fraction; 2], b: &[Fraction; 2]| compare(&a[1], &b[0]).is_lt();
            let apart = |a, b| is_below(a, b) || is_below(b, a);
            let is_alone = alike.iter().all(|[a, b]| apart(a, &re) || apart(b, &im));
            claim(is_alone, "has a box that meets another")?;
            alike.push([re, im]);
            last = Some((x, y, rest));

            let holds_root = factor.has_root_in(&place.1, &place.2, poll)?;
            claim(holds_root, "has a box that is not shown to hold a root")?;
        }
        Ok(())
    }
}

/// Whether the product of the factors is a constant times `f`.
fn multiply_to(factors: &[Factor], f: &[[BigInt; 3]], poll: Poll) -> Result<bool> {
    let powers = || factors.iter().map(|g| (g, g.multiplicity));
    let degree: u64 = powers().map(|(g, m)| m * g.degree() as u64).sum();
    if f.len() as u64 != degree + 1 || f.iter().any(|c| c[2].bits() == 0) {
        return Ok(false);
    }
    // By Mahler's inequalities, true factors in lowest terms are no longer than this.
    let longest = f.iter().flatten().map(BigInt::bits).fold(0, u64::max);
    let most = 2 * (longest + f.iter().map(|c| c[2].bits()).sum::<u64>()) + 64;
    let bits = |g: &Factor| g.coefficients.iter().map(Gaussian::bits).fold(0, u64::max);
    let is_short = powers().map(|(g, m)| m * bits(g)).sum::<u64>() <= most;
    let reason = "its factors are too long for this polynomial";
    require(is_short, NotProven, reason)?;
    let mut all = vec![Gaussian::real(1)];
    for (g, m) in powers() {
        all = (0..m).try_fold(all, |all, _| product(&g.coefficients, &all, poll))?;
    }
    let above = |k: usize| Gaussian(f[k][0].clone(), f[k][1].clone());
    let below = |k: usize| Gaussian::real(f[k][2].clone());
    let (left, right) = (above(0), all[0].times(&below(0)));
    let agrees = |k: usize| all[k].times(&left).times(&below(k)) == above(k).times(&right);
    Ok(left.bits() > 0 && (0..f.len()).all(agrees))
}
