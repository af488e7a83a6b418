//! Step 2, in its modular form: the sequence at sample points modulo primes, one prime to a lane.
//!
//! Far to the right of all roots, the zeros of φ₀ and φ₁ in y interlace (Hermite and Biehler), so
//! that the degrees in the sequence fall one at a time. They therefore do so at all but finitely
//! many points, and likewise in x. A prime at which some sample behaves otherwise is left out.

use super::split::Bivariate;
use crate::algebra::modular::{Field, Moduli, Modulus, out_of_primes};
use crate::algebra::{IntPoly, Poly};
use crate::control::Control;
use crate::error::Result;
use crate::number::int::Int;
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Width};

/// What is known of the result beforehand.
pub struct Expected {
    pub degree: usize,
    /// With this leading coefficient, all of them are integers.
    pub leading: Int,
    /// And each is below 2^bits in size.
    pub bits: i64,
}

/// The last term of the sequence of two parts of a polynomial, scaled as `expected`.
pub fn last_remainder(
    parts: [Bivariate; 2],
    expected: &Expected,
    control: &Control,
) -> Result<IntPoly> {
    last_remainder_at(Width::chosen(), parts, expected, control)
}

pub fn last_remainder_at(
    width: Width,
    parts: [Bivariate; 2],
    expected: &Expected,
    control: &Control,
) -> Result<IntPoly> {
    if expected.degree == 0 {
        return Ok(Poly::new(vec![expected.leading.clone()]));
    }
    let pair = one_degree_apart(parts, control)?;
    let mut unused = Field::all();
    let (mut fields, mut images) = (Vec::new(), Vec::new());
    let log = |field: &Field| (field.prime() as f64).log2() - 1e-6;
    // One more bit is for the sign.
    let mut missing = (expected.bits + 1) as f64;
    while missing > 0.0 {
        let count = ((missing / 25.9) as usize + 1).next_multiple_of(width.lanes());
        let batch: Vec<Field> = unused.by_ref().take(count).collect();
        if batch.len() < count {
            return Err(out_of_primes());
        }
        for (field, image) in images_modulo(&batch, width, &pair, expected, control)? {
            missing -= log(&field);
            fields.push(field);
            images.push(image);
        }
    }
    let moduli = Moduli::new(&fields, control)?;
    let nanos = (expected.degree * fields.len() * 100) as u64;
    let coefficients = control.map((0..=expected.degree).collect(), nanos, |power| {
        let residues: Vec<f64> = images.iter().map(|image| image[power]).collect();
        moduli.combine(&residues, control)
    });
    coefficients.map(Poly::new)
}

/// The first two terms whose degrees differ by one. Of two parts of equal degree, one has a
/// constant lead, so dividing by it changes the last term only by a constant.
fn one_degree_apart([a, b]: [Bivariate; 2], control: &Control) -> Result<[Bivariate; 2]> {
    let rank = |phi: &Bivariate| (phi.degree(), phi.leading().degree() == 0);
    let (high, low) = if rank(&a) >= rank(&b) { (a, b) } else { (b, a) };
    let low = match high.degree() == low.degree() {
        true => low.pseudo_remainder(&high, control)?,
        false => low,
    };
    Ok([high, low])
}

/// The result modulo those primes of `batch` at which every sample is regular.
fn images_modulo(
    batch: &[Field],
    width: Width,
    pair: &[Bivariate; 2],
    expected: &Expected,
    control: &Control,
) -> Result<Vec<(Field, Vec<f64>)>> {
    let moduli = Moduli::new(batch, control)?;
    let (mut leading, mut residues) = (Vec::new(), Vec::new());
    moduli.reduce(&expected.leading, &mut leading, control)?;
    let rows = pair.iter().flat_map(Poly::coefficients);
    for c in rows.clone().flat_map(Poly::coefficients) {
        moduli.reduce(c, &mut residues, control)?;
    }
    let lengths: Vec<usize> = rows.map(|row| row.coefficients().len()).collect();

    let starts: Vec<usize> = (0..batch.len()).step_by(width.lanes()).collect();
    let nanos = (expected.degree.pow(2) * starts.len() * 2) as u64;
    let groups = control.map(starts, nanos, |start| {
        control.report("eliminating", start, batch.len());
        let fields = &batch[start..start + width.lanes()];
        let images = width.run(Samples {
            fields,
            residues: &residues[start..],
            stride: batch.len(),
            lengths: &lengths,
            degree: expected.degree,
        });
        let lanes = fields.iter().zip(&leading[start..]).enumerate();
        let regular = lanes.filter(|&(lane, _)| images[expected.degree][lane] != 0.0);
        let scaled = regular.map(|(lane, (&field, leading))| {
            let scale = field.reduce(leading * field.inverse(images[expected.degree][lane]));
            (
                field,
                images
                    .iter()
                    .map(|c| field.reduce(c[lane] * scale))
                    .collect(),
            )
        });
        Ok(scaled.collect::<Vec<_>>())
    })?;
    Ok(groups.into_iter().flatten().collect())
}

/// Gives a constant times the resultant in each lane, or zero where a sample is not regular.
struct Samples<'a> {
    fields: &'a [Field],
    /// For each integer in the two polynomials, a residue for each lane, at every `stride`.
    residues: &'a [f64],
    stride: usize,
    /// The number of integers in each coefficient: m + 1 of the first polynomial, then m more.
    lengths: &'a [usize],
    degree: usize,
}

impl Kernel for Samples<'_> {
    type Output = Vec<[f64; MAX_LANES]>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let primes: Vec<f64> = self.fields.iter().map(|f| f.prime() as f64).collect();
        // The samples start far from the small numbers at which a sequence is apt to be irregular.
        let starts: Vec<f64> = primes.iter().map(|p| (p * 0.381_966).floor()).collect();
        let (modulus, one) = (Modulus::new(zero.load(&primes)), zero.splat(1.0));
        let mut integers = Vec::new();
        for residues in self.residues.chunks(self.stride) {
            integers.push(zero.load(residues));
        }

        let mut points = vec![zero.load(&starts); self.degree + 1];
        let (mut values, mut divisors) = (points.clone(), points.clone());
        let mut powers = vec![one; self.lengths.iter().copied().max().unwrap_or(0)];
        let mut terms = vec![zero; self.lengths.len()];
        for j in 0..=self.degree {
            points[j] = points[j] + zero.splat(j as f64);
            for k in 1..powers.len() {
                powers[k] = match k {
                    1 => points[j],
                    _ => modulus.reduce(powers[k / 2] * powers[k - k / 2]),
                };
            }
            let mut rest = &integers[..];
            for (term, &length) in terms.iter_mut().zip(self.lengths) {
                *term = dot(modulus, zero, &rest[..length], &powers);
                rest = &rest[length..];
            }
            let (a, b) = terms.split_at_mut(self.lengths.len().div_ceil(2));
            (values[j], divisors[j]) = resultant(modulus, one, a, b);
        }
        clear_divisors(modulus, one, &mut values, &divisors);
        interpolate(modulus, one, &points, &mut values);

        let mut images = Vec::with_capacity(values.len());
        for value in values {
            images.push(value.to_array());
        }
        images
    }
}

#[inline(always)]
fn dot<V: Lanes>(modulus: Modulus<V>, zero: V, integers: &[V], powers: &[V]) -> V {
    let (fours, rest) = integers.as_chunks::<4>();
    let mut total = zero;
    for (c, p) in fours.iter().zip(powers.as_chunks::<4>().0) {
        let sum = c[0].mul_add(p[0], c[1] * p[1]) + c[2].mul_add(p[2], c[3] * p[3]);
        total = total + modulus.reduce(sum);
    }
    for (c, p) in rest.iter().zip(&powers[4 * fours.len()..]) {
        total = c.mul_add(*p, total);
    }
    modulus.reduce(total)
}

/// The resultant of `a` and the `b` of one degree less, as a value and its divisor, up to a sign
/// that depends on the degrees alone.
///
/// With l leading a b of degree m, the pseudo-remainder r has Res(b, r) = ±l²⁽ᵐ⁻¹⁾·Res(a, b). That
/// is an identity in the coefficients, so it holds at a sample and modulo a prime.
#[inline(always)]
fn resultant<'a, V: Lanes>(
    modulus: Modulus<V>,
    one: V,
    mut a: &'a mut [V],
    mut b: &'a mut [V],
) -> (V, V) {
    let (mut leads, mut divisor) = (one, one);
    for m in (1..b.len()).rev() {
        let lead = b[m];
        let keep = modulus.reduce(lead * lead);
        let high = modulus.reduce(lead * a[m + 1]);
        let low = modulus.reduce(lead.mul_sub(a[m], a[m + 1] * b[m - 1]));
        let mut below = one.splat(0.0);
        for (c, &d) in a[..m].iter_mut().zip(&b[..m]) {
            *c = modulus.reduce(high.neg_mul_add(below, low.neg_mul_add(d, keep * *c)));
            below = d;
        }
        if m > 1 {
            leads = modulus.reduce(leads * keep);
            divisor = modulus.reduce(divisor * leads);
        }
        (a, b) = (b, a);
    }
    (b[0], divisor)
}

/// Multiplies each value/divisor by the square of the product of all divisors, with no inverse.
/// A lane with a zero divisor becomes zero throughout.
#[inline(always)]
fn clear_divisors<V: Lanes>(modulus: Modulus<V>, one: V, values: &mut [V], divisors: &[V]) {
    let mut product = one;
    for (value, &divisor) in values.iter_mut().zip(divisors) {
        *value = modulus.reduce(*value * product);
        product = modulus.reduce(product * divisor);
    }
    for (value, &divisor) in values.iter_mut().zip(divisors).rev() {
        *value = modulus.reduce(*value * product);
        product = modulus.reduce(product * divisor);
    }
}

/// Turns the values at N + 1 consecutive points into N! times the coefficients (Newton).
#[inline(always)]
fn interpolate<V: Lanes>(modulus: Modulus<V>, one: V, points: &[V], values: &mut [V]) {
    /// A difference of this order is below 2⁴¹ in size.
    const ORDER: usize = 16;
    let last = values.len() - 1;
    for done in (0..last).step_by(ORDER) {
        // Entry k is the latest difference of order k.
        let mut diagonal = [one.splat(0.0); ORDER];
        let (head, tail) = values[done..].split_at_mut(ORDER.min(last + 1 - done));
        for (k, value) in head.iter_mut().enumerate() {
            diagonal[k] = differenced(&mut diagonal[..k], *value);
            *value = modulus.reduce(diagonal[k]);
        }
        // A copy that is never indexed by a variable can stay in registers.
        let mut whole = diagonal;
        for value in tail {
            *value = modulus.reduce(differenced(&mut whole, *value));
        }
    }
    let mut factor = one;
    for k in (0..last).rev() {
        factor = modulus.reduce(factor * one.splat((k + 1) as f64));
        values[k] = modulus.reduce(values[k] * factor);
    }
    // Horner's rule on the Newton form, three points at a time where that can be done.
    let mut top = last;
    while top >= 3 {
        top -= 3;
        let (p, q, r) = (points[top], points[top + 1], points[top + 2]);
        let (pq, sum) = (modulus.reduce(p * q), modulus.reduce(p + q));
        let e1 = modulus.reduce(sum + r);
        let e2 = modulus.reduce(sum.mul_add(r, pq));
        let e3 = modulus.reduce(pq * r);
        let tail = &mut values[top..];
        let (d0, d1, d2) = (tail[0], tail[1], tail[2]);
        let mut own = [
            modulus.reduce(pq.mul_add(d2, p.neg_mul_add(d1, d0))),
            modulus.reduce(sum.neg_mul_add(d2, d1)),
            d2,
        ];
        for k in 0..tail.len() - 3 {
            let c = tail[k + 3];
            tail[k] = modulus.reduce(e3.neg_mul_add(c, own[0]));
            own = [e2.mul_add(c, own[1]), e1.neg_mul_add(c, own[2]), c];
        }
        let end = tail.len() - 3;
        for (value, rest) in tail[end..].iter_mut().zip(own) {
            *value = modulus.reduce(rest);
        }
    }
    for k in (0..top).rev() {
        for j in k..last {
            values[j] = modulus.reduce(points[k].neg_mul_add(values[j + 1], values[j]));
        }
    }
}

/// Takes `value` down a diagonal of the table of differences, and returns what comes out below.
#[inline(always)]
fn differenced<V: Lanes>(diagonal: &mut [V], mut value: V) -> V {
    for entry in diagonal {
        value = value - std::mem::replace(entry, value);
    }
    value
}
