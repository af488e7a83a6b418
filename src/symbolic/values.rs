//! Balls that hold the values of forms, for every value of the measurements in them.

use std::collections::{BTreeMap, HashMap};
use std::mem;

use super::atoms::{Algebra, Kind};
use super::form::{Form, Monomial};
use crate::certify::perturbed::Blurred;
use crate::control::Control;
use crate::limits;
use crate::number::ball::Ball;
use crate::number::elementary::{self, Attempt, Stop};
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Ratio, UnsignedAbs};
use crate::number::magnitude::Magnitude;
use crate::sorting;

/// The atoms of an algebra at one precision, each worked out when it is first needed.
pub struct Values<'a> {
    algebra: &'a Algebra,
    pub(super) bits: i64,
    /// The radius of a noise: 1, or 0 to take each measurement at its centre.
    noise: Magnitude,
    powers: HashMap<(usize, Ratio), Ball>,
    products: HashMap<usize, Vec<Ball>>,
    pub(super) control: &'a Control,
}

impl<'a> Values<'a> {
    pub fn new(algebra: &'a Algebra, bits: i64, control: &'a Control) -> Self {
        Self {
            algebra,
            bits,
            noise: Magnitude::ONE,
            powers: HashMap::new(),
            products: HashMap::new(),
            control,
        }
    }

    /// For the centres of the measurements alone.
    pub fn without_noise(self) -> Self {
        let noise = Magnitude::ZERO;
        Self { noise, ..self }
    }

    pub fn constant(&mut self, form: &Form) -> Attempt<Ball> {
        Ok(self.coefficients(form)?.swap_remove(0))
    }

    /// From the constant term up to the form's degree.
    pub fn coefficients(&mut self, form: &Form) -> Attempt<Vec<Ball>> {
        Ok(self.blurred(form, false)?.coefficients)
    }

    /// If measurements are kept `apart`, each that is in several coefficients becomes a direction.
    pub fn blurred(&mut self, form: &Form, apart: bool) -> Attempt<Blurred> {
        let (mut blurred, bits) = (Blurred::new(vec![Ball::ZERO; form.degree() + 1]), self.bits);
        // All that multiplies one measurement is added up first, since it may cancel, as in 2 − √3.
        let mut cofactors = BTreeMap::<Monomial, Vec<(usize, Ball)>>::new();
        for (monomial, terms) in form.parts() {
            let is_measured = |factor: &(usize, Ratio)| self.algebra.atom(factor.0).is_measured;
            let (measured, exact): (Monomial, _) = monomial.iter().cloned().partition(is_measured);
            let (value, cofactor) = (
                self.monomial(&exact)?,
                cofactors.entry(measured).or_default(),
            );
            for (count, term) in terms.iter().enumerate() {
                if bits > 10_000 || count % 256 == 0 {
                    self.control.check()?;
                }
                let ball = Ball::of_fraction(&term.value, bits);
                cofactor.push(match exact.is_empty() {
                    true => (term.power, ball),
                    false => (term.power, ball.mul(&value, bits + 4)),
                });
            }
        }
        let add = |sum: &mut Ball, ball: Ball| {
            *sum = match mem::replace(sum, Ball::ZERO) {
                before if before.is_zero() => ball,
                before => ball.add(before, bits + 8),
            }
        };
        for (measured, mut terms) in cofactors {
            if !measured.is_empty() {
                sorting::by_key(&mut terms, |term| term.0);
                terms.dedup_by(|(power, ball), (kept, sum)| {
                    (power == kept).then(|| add(sum, ball.clone())).is_some()
                });
                let mut value = self.monomial(&measured)?;
                if apart && terms.len() > 1 {
                    let spread = mem::replace(&mut value.radius, Magnitude::ZERO);
                    blurred.add_direction(terms.iter().cloned(), spread);
                }
                for (_, ball) in &mut terms {
                    *ball = ball.mul(&value, bits + 4);
                }
            }
            for (power, ball) in terms {
                add(&mut blurred.coefficients[power], ball);
            }
        }
        Ok(blurred)
    }

    fn monomial(&mut self, monomial: &Monomial) -> Attempt<Ball> {
        let mut product = Ball::whole(1);
        for factor in monomial {
            product = in_range(self.power(factor)?.mul(&product, self.bits + 4))?;
        }
        Ok(product)
    }

    fn power(&mut self, factor: &(usize, Ratio)) -> Attempt<Ball> {
        if let Some(known) = self.powers.get(factor) {
            return Ok(known.clone());
        }
        let (number, exponent) = factor;
        let (atom, control) = (self.algebra.atom(*number), self.control);
        let bits = self.bits + 8 + int::bits(exponent.numerator()).min(64);
        let times_exponent = |z: Ball| {
            z.mul(
                &Ball::of_fraction(&Gaussian::real(exponent.clone()), bits),
                bits,
            )
        };
        let whole = u32::try_from(exponent.numerator().unsigned_abs());
        let power = match (&atom.kind, whole, u16::try_from(exponent.denominator())) {
            (Kind::Noise(_), ..) if *exponent > Ratio::ZERO => {
                return Ok(Ball::ZERO.widened(self.noise));
            }
            (Kind::Exp(z), ..) => {
                elementary::exp(&times_exponent(self.constant(z)?), bits, control)?
            }
            _ if exponent.is_one() => self.atom(*number)?,
            (_, Ok(whole), Ok(index)) if index == 1 || atom.is_positive() => {
                let mut root = self.power(&(*number, Ratio::ONE))?;
                if index > 1 {
                    root = elementary::positive_root(&root, index.into(), bits, control)?;
                }
                if *exponent < Ratio::ZERO {
                    root = Ball::whole(1).over(&root, bits).ok_or(Stop::Vague)?;
                }
                let size = root.above().exponent().saturating_mul(whole.into());
                if !root.is_zero() && size.unsigned_abs() > 2 * limits::CONSTANT_BITS {
                    return Err(stop_at_size(root.below().is_some()));
                }
                root.pow(whole as usize, bits)
            }
            (kind, ..) => {
                let base = self.power(&(*number, Ratio::ONE))?;
                let is_real = matches!(kind, Kind::Base(form) if self.algebra.is_real(form));
                let log = elementary::log(&base, is_real || atom.is_real, bits + 32, control)?;
                elementary::exp(&times_exponent(log), bits, control)?
            }
        };
        let power = if atom.is_real {
            power.real_part()
        } else {
            power
        };
        self.powers.insert(factor.clone(), power.clone());
        Ok(power)
    }

    fn atom(&mut self, number: usize) -> Attempt<Ball> {
        let (atom, bits, control) = (self.algebra.atom(number), self.bits + 8, self.control);
        match &atom.kind {
            Kind::Whole(n) => Ok(Ball::whole(n.clone()).round(bits)),
            Kind::Base(base) => self.constant(base),
            Kind::Pi => elementary::pi(bits, control),
            Kind::Log(z) => elementary::log(&self.constant(z)?, atom.is_real, bits, control),
            Kind::Sin(z) | Kind::Cos(z) => {
                let [sin, cos] =
                    elementary::sin_cos(&self.constant(z)?, atom.is_real, bits, control)?;
                Ok(if let Kind::Sin(_) = atom.kind {
                    sin
                } else {
                    cos
                })
            }
            Kind::Atan(x) => elementary::atan(&self.constant(x)?, bits, control),
            Kind::Coefficient { product, power } => Ok(self.product(*product)?[*power].clone()),
            // `power` takes the first two itself, and the last is in no monomial.
            Kind::Exp(_) | Kind::Noise(_) | Kind::Product(_) => Err(Stop::Vague),
        }
    }

    fn product(&mut self, number: usize) -> Attempt<&[Ball]> {
        let Kind::Product([a, b]) = &self.algebra.atom(number).kind else {
            return Err(Stop::Vague);
        };
        if !self.products.contains_key(&number) {
            let (a, b) = (self.coefficients(a)?, self.coefficients(b)?);
            let product = polynomial_product(&a, &b, self.bits + 8, self.control)?;
            self.products.insert(number, product);
        }
        Ok(&self.products[&number])
    }
}

/// The product of two polynomials with at least one coefficient each.
pub fn polynomial_product(
    a: &[Ball],
    b: &[Ball],
    bits: i64,
    control: &Control,
) -> Attempt<Vec<Ball>> {
    let mut product = vec![Ball::ZERO; a.len() + b.len() - 1];
    let [a, b] = [a, b].map(|all| {
        let terms = all.iter().enumerate();
        Vec::from_iter(terms.filter(|(_, ball)| !ball.is_zero()))
    });
    for (j, a) in a {
        control.check()?;
        for (k, b) in &b {
            let sum = std::mem::replace(&mut product[j + k], Ball::ZERO);
            product[j + k] = sum.add(a.mul(b, bits), bits);
        }
    }
    product.into_iter().map(in_range).collect()
}

/// Keeps exponents far from the range of their type.
fn in_range(ball: Ball) -> Attempt<Ball> {
    match ball.is_zero() || ball.above().exponent().unsigned_abs() <= limits::CONSTANT_BITS {
        true => Ok(ball),
        false => Err(stop_at_size(
            ball.below().is_some() || ball.above() < Magnitude::ONE,
        )),
    }
}

fn stop_at_size(is_sure: bool) -> Stop {
    match is_sure {
        true => limits::past_constant().into(),
        false => Stop::Vague,
    }
}
