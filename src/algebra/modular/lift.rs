//! Factors of a polynomial, guessed from their images modulo more and more primes.

use super::{Field, Moduli};
use crate::algebra::{GaussPoly, Poly};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int};

/// A guess is worth testing once its coefficients are this many bits shorter than the modulus.
const SLACK: i64 = 16;

/// So many coefficients are worth a look at the clock, however short they are.
const MANY: usize = 4096;

/// What is found modulo one prime.
pub struct Image {
    /// A degree that is least, and the same, at all but the finitely many unlucky primes.
    pub excess: usize,
    /// Monic factors of the first input, each with its multiplicity.
    pub factors: Vec<(Vec<f64>, usize)>,
}

impl Image {
    /// A monic gcd, which is no factor at all if it is constant.
    pub fn of_gcd(gcd: Vec<f64>) -> Self {
        let excess = gcd.len() - 1;
        let factors = Vec::from_iter((excess > 0).then_some((gcd, 1)));
        Self { excess, factors }
    }

    fn shape(&self) -> Shape {
        let lengths = self.factors.iter().map(|(f, k)| (f.len(), *k));
        (self.excess, lengths.collect())
    }
}

/// The excess, and the length and multiplicity of each factor. The least is the luckiest.
type Shape = (usize, Vec<(usize, usize)>);

/// The residues of all coefficients of all factors, each factor with the same known lead.
struct Sample {
    field: Field,
    residues: Vec<Gaussian<f64>>,
}

/// Calls `image` on the non-zero `inputs` modulo primes that keep their degrees, and offers the
/// [normalized](GaussPoly::normalized) factors that the luckiest images give to `accept`, until it
/// returns a value. `real` says that the inputs' and the factors' images do not depend on i.
///
/// Nothing here is trusted: `accept` must prove its answer. It may rely on this alone, that modulo
/// some prime each factor keeps its degree and is a constant times what `image` returned.
pub fn lift<const N: usize, T>(
    inputs: [&GaussPoly; N],
    real: bool,
    image: impl Fn(Field, [Vec<f64>; N]) -> Result<Image>,
    accept: impl Fn(Vec<(GaussPoly, usize)>) -> Result<Option<T>>,
    control: &Control,
) -> Result<T> {
    lift_led_by(inputs[0].leading(), inputs, real, image, accept, control)
}

/// As [`lift`], for factors whose primitive forms have leading coefficients that divide `leading`,
/// which divides that of the first input. The shorter it is, the fewer primes are needed.
pub fn lift_led_by<const N: usize, T>(
    leading: &Gaussian<Int>,
    inputs: [&GaussPoly; N],
    real: bool,
    image: impl Fn(Field, [Vec<f64>; N]) -> Result<Image>,
    accept: impl Fn(Vec<(GaussPoly, usize)>) -> Result<Option<T>>,
    control: &Control,
) -> Result<T> {
    let mut fields = Field::all();
    let mut best: Shape = (usize::MAX, Vec::new());
    let mut samples: Vec<Sample> = Vec::new();
    let least = ((int::bits(&leading.re).max(int::bits(&leading.im)) + SLACK) / 26) as usize;
    let (mut tried, mut whole_is_untried) = (0, true);
    loop {
        // Factors with that lead need at least `least` primes.
        let count = if tried == 0 {
            1
        } else {
            (1 + tried / 2).max(least.saturating_sub(samples.len()))
        };
        let batch: Vec<Field> = fields.by_ref().take(count).collect();
        if batch.is_empty() {
            return Err(out_of_primes());
        }
        tried += batch.len();
        let table = Residues::new(&inputs, &batch, control)?;
        for (column, &field) in batch.iter().enumerate() {
            control.check()?;
            let under = |field| match table.images(column, field) {
                Some(images) => led_image(field, leading, images, &image).map(Some),
                None => Ok(None),
            };
            let Some((shape, first)) = under(field)? else {
                continue;
            };
            let residues = if real || first.is_empty() {
                first.into_iter().map(Gaussian::real).collect()
            } else {
                match under(field.conjugate())? {
                    Some((other, second)) if other == shape => field.parts(&first, &second),
                    _ => continue,
                }
            };
            if shape < best {
                samples.clear();
                best.clone_from(&shape);
            }
            if shape == best {
                samples.push(Sample { field, residues });
            }
        }
        // A factor as long as the first input can only be that input.
        let factors = match best.1[..] {
            [(length, k)] if length == inputs[0].coefficients().len() => {
                let is_new = std::mem::replace(&mut whole_is_untried, false);
                let whole = is_new
                    .then(|| inputs[0].clone().normalized(control))
                    .transpose()?;
                whole.map(|whole| vec![(whole, k)])
            }
            _ => guess(&best, &samples, control)?,
        };
        if let Some(factors) = factors
            && let Some(answer) = accept(factors)?
        {
            return Ok(answer);
        }
    }
}

/// The error for a result that the primes of 26 bits are too few to determine.
pub fn out_of_primes() -> Error {
    Error::limit("an exact intermediate result is past the limit of 14,000,000 digits a number")
}

/// A factor over ℚ(i) that is led by a multiple of its primitive form's lead has coefficients in
/// ℤ[i], by Gauss's lemma. This gives the images of those.
fn led_image<const N: usize>(
    field: Field,
    leading: &Gaussian<Int>,
    inputs: [Vec<f64>; N],
    image: impl Fn(Field, [Vec<f64>; N]) -> Result<Image>,
) -> Result<(Shape, Vec<f64>)> {
    let leading = field.image(leading);
    let image = image(field, inputs)?;
    let all = image.factors.iter().flat_map(|(factor, _)| factor);
    Ok((
        image.shape(),
        all.map(|c| field.reduce(c * leading)).collect(),
    ))
}

/// The factors with the samples' residues, unless they are too long to be credible.
fn guess(
    shape: &Shape,
    samples: &[Sample],
    control: &Control,
) -> Result<Option<Vec<(GaussPoly, usize)>>> {
    let Some(first) = samples.first() else {
        return Ok(None);
    };
    let fields: Vec<Field> = samples.iter().map(|sample| sample.field).collect();
    let moduli = Moduli::new(&fields, control)?;
    let mut all = Vec::new();
    for at in 0..first.residues.len() {
        if at % MANY == MANY - 1 {
            control.check()?;
        }
        let residues: Vec<_> = samples.iter().map(|s| s.residues[at].clone()).collect();
        let c = moduli.combine_parts(&residues, control)?;
        if int::bits(&c.re).max(int::bits(&c.im)) + SLACK > moduli.bits() {
            return Ok(None);
        }
        all.push(c);
    }
    let mut all = all.into_iter();
    let factors = shape.1.iter().map(|&(length, multiplicity)| {
        let factor = Poly::new(all.by_ref().take(length).collect());
        Ok((factor.normalized(control)?, multiplicity))
    });
    factors.collect::<Result<_>>().map(Some)
}

/// The residues of the inputs' non-zero terms modulo a batch of primes.
struct Residues<const N: usize>([Vec<(usize, Gaussian<Vec<f64>>)>; N]);

impl<const N: usize> Residues<N> {
    fn new(inputs: &[&GaussPoly; N], batch: &[Field], control: &Control) -> Result<Self> {
        let moduli = Moduli::products(batch, control)?;
        let reduce = |n: &Int| {
            let mut residues = Vec::new();
            if !n.is_zero() {
                moduli.reduce(n, &mut residues, control)?;
            }
            Ok(residues)
        };
        let mut table = [const { Vec::new() }; N];
        for (terms, input) in table.iter_mut().zip(inputs) {
            for (power, c) in input.terms() {
                if terms.len() % MANY == MANY - 1 {
                    control.check()?;
                }
                terms.push((power, Gaussian::new(reduce(&c.re)?, reduce(&c.im)?)));
            }
        }
        Ok(Self(table))
    }

    /// The inputs modulo one prime of the batch, unless a degree falls.
    fn images(&self, column: usize, field: Field) -> Option<[Vec<f64>; N]> {
        let images = self.0.each_ref().map(|terms| {
            let mut image = Vec::new();
            for (power, c) in terms {
                image.resize(*power, 0.0);
                image.push(field.joined(c.map(|part| *part.get(column).unwrap_or(&0.0))));
            }
            image
        });
        let whole = |image: &Vec<f64>| image.last().is_some_and(|c| *c != 0.0);
        images.iter().all(whole).then_some(images)
    }
}
