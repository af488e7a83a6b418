//! Rational roots of small height, found modulo a prime, lifted, and proven by exact division.
//!
//! This is a short cut, so it may miss any root. It gives up at once where there are too few.

use super::{GaussPoly, IntPoly, Poly};
use crate::control::Control;
use crate::error::Result;
use crate::number::int::{self, Int, Ratio, RemEuclid};

/// The primes of the first look. Their product fits in a word.
const SIEVE: [u64; 9] = [29, 31, 37, 41, 43, 47, 53, 59, 61];

/// The search is quadratic, so above this degree it pays only if it may find a good share of the roots.
const HIGH: usize = 2048;

/// Some rational roots of the real and square-free `f`, and what is left when they are divided out.
/// `None` if it finds none, or too few to be worth the division.
pub fn rational_roots(f: &GaussPoly, control: &Control) -> Result<Option<(Vec<Ratio>, IntPoly)>> {
    let n = f.degree();
    let enough = 1 + (n / 64).min(3);
    // Each rational root but 0 and ±1 takes a bit or more of the first or the last coefficient.
    let most = int::bits(&f.leading().re) + int::bits(&f.coefficients()[0].re);
    if n > HIGH && most < n as i64 / 16 {
        return Ok(None);
    }
    if f.terms().count() * 4 <= n || !may_have_roots(f, enough) {
        return Ok(None);
    }
    // Two roots that meet modulo the prime are both missed, so a prime well above the degree is
    // better, and what is left gets another.
    let odd = ((2 * n as u64 + 67) | 1..).step_by(2);
    let mut primes = odd.filter(|p| (3..=p.isqrt()).all(|d| p % d != 0));
    let (mut roots, mut rest) = (Vec::new(), f.re());
    while rest.degree() > 0
        && let Some(prime) = primes.find(|&p| !(rest.leading() % Int::from(p)).is_zero())
    {
        let found = candidates(&rest, prime, control)?;
        if found.len() < enough.min(rest.degree()) {
            break;
        }
        let Some(quotient) = rest.exact_quotient(&with_roots(&found, control)?, control)? else {
            break;
        };
        roots.extend(found);
        rest = quotient;
    }
    Ok((!roots.is_empty()).then_some((roots, rest)))
}

fn residues<'a>(integers: impl Iterator<Item = &'a Int>, modulus: u64) -> Vec<u64> {
    let modulus = Int::from(modulus);
    let residue = |c: &Int| u64::try_from(c.rem_euclid(&modulus)).unwrap_or_default();
    integers.map(residue).collect()
}

/// Whether `f` has `enough` roots modulo each small prime that keeps its degree.
fn may_have_roots(f: &GaussPoly, enough: usize) -> bool {
    let all = residues(
        f.coefficients().iter().map(|c| &c.re),
        SIEVE.iter().product(),
    );
    SIEVE
        .iter()
        .filter(|&p| all[f.degree()] % p != 0)
        .all(|&p| {
            // Away from zero, xᵖ⁻¹ = 1.
            let mut folded = vec![0; all.len().min(p as usize - 1)];
            for period in all.chunks(folded.len()) {
                for (sum, c) in folded.iter_mut().zip(period) {
                    *sum = (*sum + c) % p;
                }
            }
            // Over 2⁶⁴, these points are again all but zero.
            let values =
                Montgomery::new(p).values_of_raised(&folded, (1..p).map(|x| (x, 0)).collect());
            let roots = values.filter(|v| *v == 0);
            roots.take(enough).count() + usize::from(all[0] % p == 0) >= enough
        })
}

/// The small fractions that the simple roots modulo `prime` lift to, by Newton's method (Hensel).
fn candidates(f: &IntPoly, prime: u64, control: &Control) -> Result<Vec<Ratio>> {
    let exponent = (1u64 << 62).ilog(prime);
    let modulus = prime.pow(exponent);
    let (ring, image) = (
        Montgomery::new(modulus),
        residues(f.coefficients().iter(), modulus),
    );
    let times = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(modulus)) as u64;
    let slope: Vec<u64> = (1..image.len())
        .map(|k| times(k as u64, image[k]))
        .collect();

    let mut found = Vec::new();
    for start in (0..prime).step_by(1024) {
        control.check()?;
        let mut roots: Vec<u64> = (start..prime.min(start + 1024)).collect();
        let mut values = ring.values(&image, &roots);
        roots.retain(|_| values.next().is_some_and(|value| value % prime == 0));
        // Each step doubles the power of the prime to which a root holds.
        for _ in 0..exponent.next_power_of_two().ilog2() {
            let steps = ring.values(&image, &roots).zip(ring.values(&slope, &roots));
            let moved = roots
                .iter()
                .zip(steps)
                .filter_map(|(root, (value, slope))| {
                    let (1, inverse) = euclid(modulus, slope, 1) else {
                        return None;
                    };
                    let step = times(value, inverse.rem_euclid(modulus as i64) as u64);
                    Some((root + modulus - step) % modulus)
                });
            roots = moved.collect();
        }
        // About one residue in 2¹¹ is such a small fraction by chance.
        let bound = modulus.isqrt() >> 6;
        for (above, below) in roots.iter().map(|&root| euclid(modulus, root, bound)) {
            let divides = |d: i64, n: &Int| n.is_zero() || d != 0 && (n % d) == 0;
            let small = below.unsigned_abs() <= bound;
            if small && divides(below, f.leading()) && divides(above, &f.coefficients()[0]) {
                found.push(Ratio::from_parts_signed(above.into(), below.into()));
            }
        }
    }
    Ok(found)
}

/// The first remainder r ≤ `bound` in Euclid's algorithm, and the t with r ≡ t·x.
fn euclid(modulus: u64, x: u64, bound: u64) -> (i64, i64) {
    let (mut a, mut b, mut s, mut t) = (modulus as i64, x as i64, 0, 1);
    while b > bound as i64 {
        (a, b, s, t) = (b, a % b, t, s - a / b * t);
    }
    (b, t)
}

/// The primitive polynomial with these roots, of which there is at least one.
fn with_roots(roots: &[Ratio], control: &Control) -> Result<IntPoly> {
    if let [root] = roots {
        return Ok(Poly::new(vec![
            -root.numerator(),
            root.denominator().clone().into(),
        ]));
    }
    let (low, high) = roots.split_at(roots.len() / 2);
    with_roots(low, control)?.product(&with_roots(high, control)?, control)
}

/// Products modulo an odd number below 2⁶², without division (Montgomery, 1985).
struct Montgomery {
    modulus: u64,
    /// −1/modulus, modulo 2⁶⁴.
    factor: u64,
}

impl Montgomery {
    fn new(modulus: u64) -> Self {
        let doubled = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(modulus.wrapping_mul(x)));
        let factor = (0..5).fold(modulus, doubled).wrapping_neg();
        Self { modulus, factor }
    }

    /// The values of `f` at `points`, all at once so that no product waits for another.
    fn values(&self, f: &[u64], points: &[u64]) -> impl Iterator<Item = u64> + use<> {
        let raise = |&x: &u64| ((u128::from(x) << 64) % u128::from(self.modulus)) as u64;
        self.values_of_raised(f, points.iter().map(|x| (raise(x), 0)).collect())
    }

    /// The values at some points over 2⁶⁴. Each comes with a zero, where its sum is gathered.
    fn values_of_raised(
        &self,
        f: &[u64],
        mut sums: Vec<(u64, u64)>,
    ) -> impl Iterator<Item = u64> + use<> {
        let (modulus, wide) = (self.modulus, u128::from(self.modulus));
        for c in f.iter().rev() {
            // A sum stays below three times the modulus.
            for (x, sum) in &mut sums {
                let product = u128::from(*x) * u128::from(*sum);
                let multiple = u128::from((product as u64).wrapping_mul(self.factor)) * wide;
                *sum = ((product + multiple) >> 64) as u64 + c;
            }
        }
        sums.into_iter().map(move |(_, sum)| sum % modulus)
    }
}
