//! How nearly some roots multiply back to their polynomial.

use num_complex::Complex64;

use crate::number::dyadic::Dyadic;

/// Multiplies `roots` back out, exactly, and gives the worst coefficient's error in units of 2⁻⁵² of
/// the same product over the roots' absolute values. [`fast`](crate::small::fast()) keeps it within 64.
///
/// The polynomial is real, and given highest power first. The result is infinite unless there are
/// as many roots as its degree, and they and the coefficients are finite.
pub fn backward_error(descending: &[f64], roots: &[Complex64]) -> f64 {
    let given = &descending[descending.iter().take_while(|&&c| c == 0.0).count()..];
    let finite = given.iter().all(|c| c.is_finite()) && roots.iter().all(|z| z.is_finite());
    if !finite || given.len() != roots.len() + 1 {
        return f64::INFINITY;
    }
    let lead = Dyadic::from_f64(given[0]);
    let mut terms = vec![[Dyadic::ZERO; 3]; given.len()];
    terms[0] = [lead.clone(), Dyadic::ZERO, lead.abs()];
    for (done, z) in roots.iter().enumerate() {
        let (x, y) = (Dyadic::from_f64(z.re), Dyadic::from_f64(z.im));
        let size = modulus(&x, &y);
        for k in (0..=done).rev() {
            let ([re, im, scale], next) = (&terms[k], &terms[k + 1]);
            terms[k + 1] = [
                &next[0] - &(re * &x - im * &y),
                &next[1] - &(re * &y + im * &x),
                &next[2] + &(scale * &size),
            ];
        }
    }
    let error = |([re, im, scale], &wanted): (&[Dyadic; 3], &f64)| {
        let miss = modulus(&(re - &Dyadic::from_f64(wanted)), im);
        if miss.is_zero() {
            return 0.0;
        }
        let bits = (miss.top() - scale.top() + 52).clamp(-2000, 2000);
        leading(&miss, miss.top()) / leading(scale, scale.top()) * 2f64.powi(bits as i32)
    };
    terms.iter().zip(given).map(error).fold(0.0, f64::max)
}

/// x / 2^top, to 60 bits, for |x| < 2^top.
fn leading(x: &Dyadic, top: i64) -> f64 {
    x.floor_in(top - 60).to_f64().value() / (1u64 << 60) as f64
}

/// |x + iy| to about 52 bits.
fn modulus(x: &Dyadic, y: &Dyadic) -> Dyadic {
    if y.is_zero() {
        return x.abs();
    }
    let top = x.top().max(y.top());
    Dyadic::from_f64(leading(x, top).hypot(leading(y, top))).scaled(top)
}
