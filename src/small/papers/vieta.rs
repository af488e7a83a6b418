//! Vieta's substitution, for real and complex cubics.

use num_complex::Complex64;

use super::quadratic;
use crate::error::Result;
use crate::small::Roots;
use crate::small::coefficients::Domain;

pub const DOMAIN: Domain = Domain {
    solver: "vieta",
    degrees: 3..=3,
    complex: true,
};

/// The roots of a cubic by Vieta's substitution. The coefficients are `f64` or `Complex64`, highest
/// power first.
///
/// The cubic is depressed to y³ + ey + f. With y = z − e/(3z), u = z³ solves u² + fu − e³/27 = 0.
/// For real coefficients, the roots are exactly real or exact conjugates.
///
/// ```
/// let roots = rootwise::small::vieta(&[45.0, 24.0, -7.0, -2.0])?;
/// assert!((roots[1].re + 0.2).abs() < 1e-15);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// [`Input`](crate::ErrorKind::Input) if a coefficient is NaN or infinite, or the degree is not 3
/// once leading zeros are dropped. [`Limit`](crate::ErrorKind::Limit) if the formulas overflow.
pub fn vieta<T: Copy + Into<Complex64>>(descending: &[T]) -> Result<Roots> {
    let given = DOMAIN.admit(descending)?;
    let [b, c, d] = [1, 2, 3].map(|k| given[k].into().fdiv(given[0].into()));
    let r = -b / 3.0;
    let (e, f) = (c + b * r, d + r * (c + r * (b + r)));
    let s = -e / 3.0;
    // The larger u, since e = 0 makes the other zero.
    let [u, _] = quadratic(f, s * s * s);
    if u == Complex64::ZERO {
        return Roots::new([r; 3]).unless_overflowed();
    }
    let real = [b, c, d].iter().all(|c| c.im == 0.0);
    let z = if u.im == 0.0 {
        u.re.cbrt().into()
    } else {
        u.cbrt()
    };
    let turn = Complex64::new(-0.5, 0.75f64.sqrt());
    let roots = [z, z * turn, z * turn.conj()].map(|z| match real && u.im != 0.0 {
        // Then |z|² = s, so that s/z is the conjugate of z.
        true => 2.0 * z.re + r,
        false => z + s.fdiv(z) + r,
    });
    Roots::new(roots).unless_overflowed()
}
