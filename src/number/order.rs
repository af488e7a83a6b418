//! The order in which roots are listed as `f64`s.

use std::cmp::Ordering;

use num_complex::Complex64;

/// By real part, then by imaginary part.
pub fn order(a: &Complex64, b: &Complex64) -> Ordering {
    a.re.total_cmp(&b.re).then(a.im.total_cmp(&b.im))
}

/// The same, and then by multiplicity.
pub fn order_multiple(a: &(Complex64, usize), b: &(Complex64, usize)) -> Ordering {
    order(&a.0, &b.0).then(a.1.cmp(&b.1))
}
