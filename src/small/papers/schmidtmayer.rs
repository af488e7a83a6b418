//! The method of Schmidtmayer (1958) for degrees 3 to 5. The one real root that he reads off a graph
//! is found here by bisection.

use num_complex::Complex64;

use super::{bisect, quadratic};
use crate::error::Result;
use crate::small::Roots;
use crate::small::coefficients::{Domain, monic, without_zero_roots};

pub const DOMAIN: Domain = Domain {
    solver: "schmidtmayer",
    degrees: 3..=5,
    complex: false,
};

/// A derivative counts as zero if it is below this share of the sum of its terms' sizes.
const NOISE: f64 = 4.0 * f64::EPSILON;
/// The m roots that stand for a multiple one lie within the m-th root of this, relative to its size.
const SCATTER: f64 = 1e-8;

/// The roots of a real cubic, quartic or quintic, highest power first, after Schmidtmayer (1958).
///
/// A real root is divided out of an odd degree, and a quartic splits into two real quadratics. Where
/// roots gather, the derivatives give their multiplicity m, and the root is refined on the (m−1)-th.
/// That is an estimate to within rounding, which [`Roots::with_multiplicities`] reports. The roots
/// are exactly real or exact conjugates.
///
/// ```
/// let roots = rootwise::small::schmidtmayer(&[1.0, 3.1, -22.73, -0.407, 621.526, 1266.325])?;
/// let (root, multiplicity) = roots.with_multiplicities().next().unwrap();
/// assert!((root + 3.7).norm() < 1e-14 && multiplicity == 3);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, or the degree is not from
/// 3 to 5 once leading zeros are dropped. [`Limit`](crate::ErrorKind::Limit) if the formulas overflow.
pub fn schmidtmayer(descending: &[f64]) -> Result<Roots> {
    let (given, zeros) = without_zero_roots(DOMAIN.admit(descending)?);
    let roots = match given.len() - 1 {
        0 => Roots::default(),
        1 => Roots::new(monic::<1>(given).map(|b| (-b).into())),
        2 => Roots::new(quadratic(given[1] / given[0], given[2] / given[0])),
        3 => Roots::new(cubic(monic(given))?),
        4 => Roots::new(quartic(monic(given))?),
        _ => Roots::new(quintic(monic(given))?),
    };
    let merged = merge(given, roots.unless_overflowed()?);
    Ok(Roots::from_multiple(
        merged.chain([(Complex64::ZERO, zeros)]),
    ))
}

/// Cauchy's bound on the roots of a monic polynomial, doubled to be safe from rounding.
fn bound(lower: &[f64]) -> f64 {
    2.0 * lower.iter().fold(1.0, |most, c| c.abs().max(most)) + 2.0
}

/// A real root of a monic polynomial of odd degree.
fn real_root(lower: &[f64]) -> Result<f64> {
    let value = |x| lower.iter().fold(1.0, |sum, c| sum * x + c);
    Ok(bisect(-bound(lower), bound(lower), value)?.low)
}

/// Theorem 1.
fn cubic([d2, d1, d0]: [f64; 3]) -> Result<[Complex64; 3]> {
    let h1 = d1 - d2 * d2 / 3.0;
    let h0 = d0 - d1 * d2 / 3.0 + 2.0 * d2 * d2 * d2 / 27.0;
    let y1 = real_root(&[0.0, h1, h0])?;
    let [y2, y3] = quadratic(y1, h1 + y1 * y1);
    Ok([y1.into(), y2, y3].map(|y| y - d2 / 3.0))
}

/// Theorem 2.
fn quartic([b3, b2, b1, b0]: [f64; 4]) -> Result<[Complex64; 4]> {
    let c2 = b2 - 0.375 * b3 * b3;
    let c1 = b1 - 0.5 * b2 * b3 + 0.125 * b3.powi(3);
    let c0 = b0 - 0.25 * b1 * b3 + 0.0625 * b2 * b3 * b3 - 3.0 / 256.0 * b3.powi(4);
    let roots = if c1 * c1 < f64::MIN_POSITIVE {
        // The paper leaves this out: a quadratic in y².
        let [y1, y2] = quadratic(c2, c0).map(Complex64::sqrt);
        [y1, -y1, y2, -y2]
    } else {
        // Equation (32). It is negative at zero, and its largest root is past its local minimum if
        // that is negative too.
        let resolvent = |z: f64| z * ((c2 + z).powi(2) - 4.0 * c0) - c1 * c1;
        let minimum = ((c2 * c2 + 12.0 * c0).sqrt() - 2.0 * c2) / 3.0;
        let low = if minimum > 0.0 && resolvent(minimum) < 0.0 {
            minimum
        } else {
            0.0
        };
        let z = bisect(
            low,
            bound(&[2.0 * c2, c2 * c2 - 4.0 * c0, c1 * c1]),
            resolvent,
        )?
        .high;
        let p1 = z.sqrt();
        let [y1, y2] = quadratic(p1, (c2 + z - c1 / p1) / 2.0);
        let [y3, y4] = quadratic(-p1, (c2 + z + c1 / p1) / 2.0);
        [y1, y2, y3, y4]
    };
    Ok(roots.map(|y| y - 0.25 * b3))
}

/// Theorem 3.
fn quintic(a: [f64; 5]) -> Result<[Complex64; 5]> {
    let x1 = real_root(&a)?;
    let mut b = 1.0;
    let quotient = std::array::from_fn(|k| {
        b = a[k] + b * x1;
        b
    });
    let [x2, x3, x4, x5] = quartic(quotient)?;
    Ok([x1.into(), x2, x3, x4, x5])
}

/// The paper's last step: where m roots gather, they become one if the derivatives vanish there.
fn merge(descending: &[f64], roots: Roots) -> impl Iterator<Item = (Complex64, usize)> {
    let mut listed = [(Complex64::ZERO, 0); 5];
    listed
        .iter_mut()
        .zip(roots)
        .for_each(|(place, z)| *place = (z, 1));
    for m in (2..=roots.len()).rev() {
        // A real multiple root is tried first, since it may have scattered into conjugates.
        let starts = roots.into_iter().map(|z| z.re.into());
        for start in starts.chain(roots.into_iter().filter(|z| z.im > 0.0)) {
            let Some(centre) = multiple_root(descending, start, m) else {
                continue;
            };
            gather(&mut listed, centre, m);
            if centre.im != 0.0 {
                gather(&mut listed, centre.conj(), m);
            }
        }
    }
    listed.into_iter()
}

/// Puts `centre` in the place of the simple roots near it, if there are exactly `m`.
fn gather(listed: &mut [(Complex64, usize); 5], centre: Complex64, m: usize) {
    let radius = SCATTER.powf(1.0 / m as f64) * centre.norm();
    let near = |&(z, count): &(Complex64, usize)| count == 1 && (z - centre).norm() <= radius;
    // A disc that reaches over the real axis would take in conjugates of its own roots.
    let clear = centre.im == 0.0 || centre.im.abs() > radius;
    if clear && listed.iter().filter(|root| near(root)).count() == m {
        for (k, root) in listed.iter_mut().filter(|root| near(root)).enumerate() {
            *root = (centre, if k == 0 { m } else { 0 });
        }
    }
}

/// Refines `x` by Newton's method on the (m−1)-th derivative, where a root of multiplicity m is
/// simple, and returns it if that derivative and all lower ones vanish there.
fn multiple_root(descending: &[f64], mut x: Complex64, m: usize) -> Option<Complex64> {
    for _ in 0..4 {
        x -= derivative(descending, m - 1, x)
            .0
            .fdiv(derivative(descending, m, x).0);
    }
    let vanishes =
        |(value, size): (Complex64, f64)| value.norm() < NOISE * size && size.is_finite();
    (0..m)
        .all(|order| vanishes(derivative(descending, order, x)))
        .then_some(x)
}

/// The derivative of this order at `x`, and the sum of its terms' sizes.
fn derivative(descending: &[f64], order: usize, x: Complex64) -> (Complex64, f64) {
    let (powers, modulus) = ((order..descending.len()).rev(), x.l1_norm());
    powers
        .zip(descending)
        .fold((Complex64::ZERO, 0.0), |(value, size), (power, c)| {
            let term = c * (power + 1 - order..=power).product::<usize>() as f64;
            (value * x + term, size * modulus + term.abs())
        })
}
