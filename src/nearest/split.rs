//! An exact split of a polynomial with short coefficients, where no disc can decide a root.
//!
//! A disc cannot prove that a root is multiple, or that it is on an axis about which the other roots are
//! not symmetric. Such a root is shared with f′, or with a mirror image of f. The common factor has the
//! root fewer times, or has the symmetry. It is found modulo one prime, in machine words, and is trusted
//! only once it multiplies back exactly.

use num_complex::{Complex, Complex64};

use crate::number::int::gcd;

/// A Mersenne prime. As it is 3 modulo 4, the Gaussian integers modulo it are a field.
const PRIME: u64 = (1 << 61) - 1;
/// Whole numbers up to this many bits are exactly `f64`s.
const BITS: u32 = 53;

type Whole = Complex<i64>;

/// Two polynomials whose product is a multiple of this one, which has no zero at either end. Both have
/// a lower degree, or the first has a real leading coefficient where this has not.
pub fn factors(descending: &[Complex64]) -> Option<[Vec<Complex64>; 2]> {
    let f = whole(descending)?;
    let n = f.len() - 1;
    let residues: Vec<_> = f.iter().map(|&c| Residue::of(c)).collect();
    let terms = || residues.iter().copied().enumerate();
    let partner = |kind: usize| -> Vec<Residue> {
        let changed = |(k, c): (usize, Residue)| match kind {
            0 => c.times(Residue((n - k) as u64, 0)),
            1 if k % 2 == 1 => Residue::ZERO.minus(c.conj()),
            _ => c.conj(),
        };
        terms()
            .take(n + usize::from(kind > 0))
            .map(changed)
            .collect()
    };
    let kinds = if f.iter().all(|c| c.im == 0) { 2 } else { 3 };
    let helps = |g: &Vec<Residue>| g.len() > 1 && (g.len() <= n || f[0].im != 0);
    let common = (0..kinds)
        .map(|kind| euclid(residues.clone(), partner(kind)))
        .find(helps)?;

    // By Gauss's lemma, a monic factor times the leading coefficient of f is whole. So it is with the
    // norm of that, which keeps a real factor real.
    let lead = match f[0].im {
        0 => residues[0],
        _ => residues[0].times(residues[0].conj()),
    };
    let inverse = common[0].inverse();
    let monic: Vec<_> = common.iter().map(|c| c.times(inverse)).collect();
    let g = lifted(monic.iter().map(|c| c.times(lead)))?;
    let h = lifted(quotient(residues, &monic).into_iter())?;
    let as_floats = |p: &[Whole]| {
        p.iter()
            .map(|c| Complex64::new(c.re as f64, c.im as f64))
            .collect()
    };
    is_product(&f, &g, &h).then(|| [as_floats(&g), as_floats(&h)])
}

/// The multiple by a power of two that is whole, if that has at most [`BITS`] in each part.
fn whole(descending: &[Complex64]) -> Option<Vec<Whole>> {
    let decoded = |x: f64| {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(x);
        let zeros = mantissa.trailing_zeros().min(63);
        (
            i64::from(sign) * (mantissa >> zeros) as i64,
            i32::from(exponent) + zeros as i32,
        )
    };
    let parts = || descending.iter().flat_map(|c| [c.re, c.im]);
    let unit = parts().filter(|&x| x != 0.0).map(|x| decoded(x).1).min()?;
    let part = |x: f64| match decoded(x) {
        (0, _) => Some(0),
        (odd, exponent) => {
            let shift = (exponent - unit) as u32;
            (odd.unsigned_abs().ilog2() + shift < BITS).then(|| odd << shift)
        }
    };
    let both = |c: &Complex64| Some(Whole::new(part(c.re)?, part(c.im)?));
    descending.iter().map(both).collect()
}

/// The least whole numbers with these residues, over their common divisor, if they are short.
fn lifted(residues: impl Iterator<Item = Residue>) -> Option<Vec<Whole>> {
    let least = |x: u64| x as i64 - if x > PRIME / 2 { PRIME as i64 } else { 0 };
    let mut all: Vec<_> = residues
        .map(|c| Whole::new(least(c.0), least(c.1)))
        .collect();
    let sizes = || all.iter().flat_map(|c| [c.re, c.im]).map(i64::unsigned_abs);
    let content = sizes()
        .fold(0, |all, size| if all == 1 { 1 } else { gcd(all, size) })
        .max(1);
    let is_short = sizes().max()? / content < 1 << BITS;
    if content > 1 {
        all.iter_mut().for_each(|c| *c /= content as i64);
    }
    is_short.then_some(all)
}

/// Whether g·h is f times a constant that is not zero. A sum of products has under 2·53 + 11 bits.
fn is_product(f: &[Whole], g: &[Whole], h: &[Whole]) -> bool {
    let long = |c: Whole| Complex::new(i128::from(c.re), i128::from(c.im));
    let coefficient = |k: usize| -> Complex<i128> {
        let places = (k + 1).saturating_sub(h.len())..g.len().min(k + 1);
        places.map(|j| long(g[j]) * long(h[k - j])).sum()
    };
    let times = |a: Complex<i128>, b: Whole| {
        let product = |x: i128, y: i64| x.checked_mul(y.into());
        Some(Complex::new(
            product(a.re, b.re)?.checked_sub(product(a.im, b.im)?)?,
            product(a.re, b.im)?.checked_add(product(a.im, b.re)?)?,
        ))
    };
    let lead = coefficient(0);
    let agrees = |k: usize| match lead == long(f[0]) {
        true => coefficient(k) == long(f[k]),
        false => times(coefficient(k), f[0]).is_some_and(|c| Some(c) == times(lead, f[k])),
    };
    g.len() + h.len() == f.len() + 1 && lead != Complex::new(0, 0) && (1..f.len()).all(agrees)
}

/// A greatest common divisor, by remainders that need no inverse.
fn euclid(mut a: Vec<Residue>, mut b: Vec<Residue>) -> Vec<Residue> {
    let trim = |p: &mut Vec<Residue>| {
        while p.first() == Some(&Residue::ZERO) {
            p.remove(0);
        }
    };
    trim(&mut b);
    // Each turn of the inner loop shortens `a`.
    while !b.is_empty() {
        while a.len() >= b.len() {
            let top = a[0];
            for k in 1..a.len() {
                let scaled = a[k].times(b[0]);
                a[k - 1] = b.get(k).map_or(scaled, |d| scaled.minus(d.times(top)));
            }
            a.pop();
            trim(&mut a);
        }
        (a, b) = (b, a);
    }
    a
}

fn quotient(mut f: Vec<Residue>, monic: &[Residue]) -> Vec<Residue> {
    let length = f.len() + 1 - monic.len();
    for k in 0..length {
        for j in 1..monic.len().min(length - k) {
            f[k + j] = f[k + j].minus(f[k].times(monic[j]));
        }
    }
    f.truncate(length);
    f
}

/// The two parts of a Gaussian integer, each from 0 to below [`PRIME`].
#[derive(Clone, Copy, PartialEq)]
struct Residue(u64, u64);

impl Residue {
    const ZERO: Self = Self(0, 0);

    fn of(c: Whole) -> Self {
        let part = |x: i64| (x + if x < 0 { PRIME as i64 } else { 0 }) as u64;
        Self(part(c.re), part(c.im))
    }

    fn conj(self) -> Self {
        Self(self.0, reduced(PRIME - self.1))
    }

    fn minus(self, other: Self) -> Self {
        Self(
            reduced(self.0 + PRIME - other.0),
            reduced(self.1 + PRIME - other.1),
        )
    }

    #[inline]
    fn times(self, other: Self) -> Self {
        let re = product(self.0, other.0);
        if self.1 | other.1 == 0 {
            return Self(re, 0);
        }
        let im = product(self.0, other.1) + product(self.1, other.0);
        Self(reduced(re + PRIME - product(self.1, other.1)), reduced(im))
    }

    /// The conjugate over the norm, whose inverse is its power p − 2 = 2⁶¹ − 3 (Fermat).
    fn inverse(self) -> Self {
        let mut square = self.times(self.conj()).0;
        let mut power = square;
        square = product(square, square);
        for _ in 2..61 {
            square = product(square, square);
            power = product(power, square);
        }
        self.conj().times(Self(power, 0))
    }
}

/// For a number below twice the prime.
fn reduced(x: u64) -> u64 {
    x.min(x.wrapping_sub(PRIME))
}

fn product(a: u64, b: u64) -> u64 {
    let long = u128::from(a) * u128::from(b);
    reduced((long as u64 & PRIME) + (long >> 61) as u64)
}
