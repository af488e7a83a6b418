//! Inverses and fractional powers of constants, in the simplest atoms that are easy to find.
//!
//! Roots of fractions are split into roots of primes, so that √6 and √2·√3 are one form. No proof
//! needs that: it keeps the fields small.

use super::atoms::{Algebra, Kind};
use super::form::{Form, Sum};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Abs, BitTest, Int, Nat, Ratio, SquareRoot, UnsignedAbs};
use crate::polynomial::sparse::{Term, division_by_zero};

/// Primes below this are divided out of a whole number under a radical sign.
const SMALL_PRIMES: u32 = 1 << 10;
/// What is left is tried as a perfect power if it has at most these many bits.
const POWER_BITS: usize = 1 << 16;

/// A constant that is not zero, as `size` or its negative. If it `is_real`, `size` is positive.
pub(super) struct Signed {
    pub size: Form,
    pub is_real: bool,
    pub is_negative: bool,
}

impl Algebra {
    /// `None` for a constant that is proven zero. `what` names it in errors.
    pub(super) fn signed(
        &mut self,
        constant: &Form,
        what: &str,
        control: &Control,
    ) -> Result<Option<Signed>> {
        let Some(ball) = self.unless_zero(constant, what, control)? else {
            return Ok(None);
        };
        let is_real = self.is_real(constant) || self.has_real_value(constant, &ball, control)?;
        // A ball that holds a real number and not zero has its centre on that number's side.
        let is_negative = is_real && int::signum(&ball.centre.re) < 0;
        Ok(Some(Signed {
            size: constant.share(if is_negative { -1 } else { 1 }, 1),
            is_real,
            is_negative,
        }))
    }

    /// Whether radicals of complex numbers, which `ball` holds, are proven to add up to a real one.
    fn has_real_value(&mut self, constant: &Form, ball: &Ball, control: &Control) -> Result<bool> {
        let is_off_axis = ball.clone().imaginary_part().sign().is_some();
        if is_off_axis || self.field_degree([constant]).is_none() {
            return Ok(false);
        }
        let difference = self.conjugate(constant, control)?.minus(constant)?;
        Ok(self.field_degree([&difference]).is_some() && self.vanishes(&difference, control)?)
    }

    /// The complex conjugate of a constant that has a field degree.
    fn conjugate(&mut self, constant: &Form, control: &Control) -> Result<Form> {
        let mut sum = Sum::default();
        for (monomial, terms) in constant.parts() {
            let mut term = Form::number(terms[0].value.conj());
            for (number, exponent) in monomial {
                let atom = self.atom(*number).clone();
                let factor = match atom.kind {
                    // Every other base that is not real has been seen to be off the cut.
                    Kind::Base(base) if base == Form::real(-1) => {
                        self.atom_power(*number, &-exponent, control)?
                    }
                    Kind::Base(base) if !atom.is_real => {
                        let base = Kind::Base(self.conjugate(&base, control)?);
                        Form::of_monomial(vec![(self.intern(base, false)?, exponent.clone())])
                    }
                    _ => Form::of_monomial(vec![(*number, exponent.clone())]),
                };
                term = self.product(&term, &factor, control)?;
            }
            sum.push(term)?;
        }
        Ok(sum.finish())
    }

    /// 1/`constant`. `what` names it if it may be zero.
    pub fn inverse(&mut self, constant: &Form, what: &str, control: &Control) -> Result<Form> {
        if let Some([term]) = constant.as_rational() {
            return Ok(Form::rational(vec![term.inverse()?]));
        }
        let signed = self.signed(constant, what, control)?;
        let signed = signed.ok_or_else(division_by_zero)?;
        if self.field_degree([constant]).is_some() {
            return self.exact_inverse(constant, control);
        }
        let Some((monomial, value)) = constant.as_term() else {
            let base = self.intern(Kind::Base(signed.size), signed.is_real)?;
            let inverse = Form::of_monomial(vec![(base, Ratio::NEG_ONE)]);
            return Ok(inverse.share(if signed.is_negative { -1 } else { 1 }, 1));
        };
        let mut inverse = Form::rational(vec![Term::new(value.clone(), 0).inverse()?]);
        for (number, exponent) in monomial {
            let factor = self.atom_power(*number, &-exponent, control)?;
            inverse = self.times(&inverse, &factor, control)?;
        }
        Ok(inverse)
    }

    /// Any power of an atom that is not zero, with the exponent brought into the atom's range.
    pub(super) fn atom_power(
        &mut self,
        number: usize,
        exponent: &Ratio,
        control: &Control,
    ) -> Result<Form> {
        let plain =
            |e: Ratio| Form::of_monomial(Vec::from_iter((!e.is_zero()).then_some((number, e))));
        let (floor, is_negative) = (exponent.floor(), *exponent < Ratio::ZERO);
        let base = match &self.atom(number).kind {
            _ if floor.is_zero() => return Ok(plain(exponent.clone())),
            Kind::Whole(n) => Form::real(n.clone()),
            Kind::Base(base) if !is_negative || self.field_degree([base]).is_some() => base.clone(),
            _ => return Ok(plain(exponent.clone())),
        };
        let rest = plain(exponent - Ratio::from(floor.clone()));
        let whole = self.whole_power(&base, &floor, control)?;
        self.times(&whole, &rest, control)
    }

    fn whole_power(&mut self, base: &Form, exponent: &Int, control: &Control) -> Result<Form> {
        let count = usize::try_from(exponent.unsigned_abs()).ok();
        let count = count.filter(|&count| count <= limits::EXPONENT as usize);
        let count = count.ok_or_else(limits::past_exponent)?;
        let height = base.terms().map(Term::bits).max().unwrap_or(0);
        if height.saturating_mul(count as u64) > 2 * limits::CONSTANT_BITS {
            return Err(limits::past_constant());
        }
        match int::signum(exponent) {
            -1 => {
                let inverse = self.inverse(base, "a divisor", control)?;
                self.raised(&inverse, count, control)
            }
            _ => self.raised(base, count, control),
        }
    }

    /// The principal power of a constant. An odd root of a negative number is the real one if
    /// `takes_real`, and otherwise has two readings.
    pub(super) fn fractional_power(
        &mut self,
        base: &Form,
        exponent: &Ratio,
        takes_real: bool,
        control: &Control,
    ) -> Result<Form> {
        if exponent.is_int() {
            return self.whole_power(base, exponent.numerator(), control);
        }
        let Some(signed) = self.signed(base, "the number under a root", control)? else {
            return match *exponent > Ratio::ZERO {
                true => Ok(Form::default()),
                false => Err(division_by_zero()),
            };
        };
        let sign = match (signed.is_negative, exponent.denominator().bit(0)) {
            (false, _) => Form::real(1),
            (true, true) if !takes_real => {
                return Err(Error::input(
                    "an odd root of a negative number could be the real one or the principal, \
                     complex one; write cbrt(-8) or -8^(1/3) for the first, and \
                     8^(1/3)*exp(i*pi/3) for the second",
                ));
            }
            (true, true) => Form::real(if exponent.numerator().bit(0) { -1 } else { 1 }),
            (true, false) => self.half_turns(exponent, control)?,
        };
        let size = self.power_of_size(signed, exponent, control)?;
        let power = self.times(&size, &sign, control)?;
        self.checked(power, control)
    }

    /// (−1)^exponent.
    fn half_turns(&mut self, exponent: &Ratio, control: &Control) -> Result<Form> {
        match (exponent * Ratio::from(12u8)).is_int() {
            true => {
                let angle = self
                    .pi()?
                    .scaled(&Gaussian::new(Ratio::ZERO, exponent.clone()));
                self.exp(&angle, control)
            }
            false => {
                let minus_one = self.intern(Kind::Base(Form::real(-1)), false)?;
                self.atom_power(minus_one, exponent, control)
            }
        }
    }

    fn power_of_size(&mut self, base: Signed, exponent: &Ratio, control: &Control) -> Result<Form> {
        let Signed { size, is_real, .. } = base;
        let is_plain = |(monomial, value): &(&Vec<(usize, Ratio)>, &Gaussian<Ratio>)| {
            value.is_real() && monomial.iter().all(|f| self.atom(f.0).is_positive())
        };
        if let Some((monomial, value)) = size.as_term().filter(is_plain) {
            let mut factors = Vec::from_iter(monomial.iter().map(|(k, e)| (*k, e * exponent)));
            let parts = [
                value.re.numerator().unsigned_abs(),
                value.re.denominator().clone(),
            ];
            for (whole, exponent) in parts.into_iter().zip([exponent.clone(), -exponent]) {
                for (prime, count) in split(whole, control)? {
                    let number = self.intern(Kind::Whole(prime.into()), true)?;
                    factors.push((number, &exponent * Ratio::from(count)));
                }
            }
            let mut power = Form::real(1);
            for (number, exponent) in factors {
                let factor = self.atom_power(number, &exponent, control)?;
                power = self.times(&power, &factor, control)?;
            }
            return Ok(power);
        }
        if *exponent.denominator() == Nat::from(2u8)
            && let Some(root) = self.denested(&size, control)?
        {
            return self.whole_power(&root, exponent.numerator(), control);
        }
        let number = self.intern(Kind::Base(size), is_real)?;
        self.atom_power(number, exponent, control)
    }

    /// The root of a positive a + b, where a and b² are fractions and a² − b² is the square of one, d.
    /// It is √((a + d)/2) ± √((a − d)/2), with the sign of b.
    fn denested(&mut self, size: &Form, control: &Control) -> Result<Option<Form>> {
        let rational = size.map(|monomial, term| monomial.is_empty().then(|| term.clone()));
        let b = size.clone().minus(&rational)?;
        let is_surd = |(monomial, value): &(&Vec<(usize, Ratio)>, &Gaussian<Ratio>)| {
            let is_whole = |f: &(usize, Ratio)| matches!(self.atom(f.0).kind, Kind::Whole(_));
            value.is_real() && monomial.iter().all(is_whole)
        };
        let (Some(a), Some((_, value))) = (rational.as_fraction(), b.as_term().filter(is_surd))
        else {
            return Ok(None);
        };
        let square = self.product(&b, &b, control)?.as_fraction();
        let Some(d) = square.and_then(|square| exact_root(&(a.sqr() - square))) else {
            return Ok(None);
        };
        let half = Ratio::from_parts(Int::ONE, 2u8.into());
        let [first, second] = [&a + &d, &a - &d]
            .map(|twice| self.fractional_power(&Form::real(twice * &half), &half, false, control));
        let sign = int::signum(value.re.numerator());
        first?.plus(second?.share(sign.into(), 1)).map(Some)
    }
}

/// The root that is not negative, if `square` is the square of a fraction.
fn exact_root(square: &Ratio) -> Option<Ratio> {
    let above = square.numerator().abs().unsigned_abs().sqrt();
    let root = Ratio::from_parts(above.into(), square.denominator().sqrt());
    (root.sqr() == *square).then_some(root)
}

/// A positive number as powers of small primes, and of what is left.
fn split(mut n: Nat, control: &Control) -> Result<Vec<(Nat, usize)>> {
    let mut factors = Vec::new();
    for divisor in 2..SMALL_PRIMES {
        if n.is_one() {
            return Ok(factors);
        } else if &n % divisor == 0 {
            control.check()?;
            let divisor = Nat::from(divisor);
            factors.extend(n.remove(&divisor).map(|count| (divisor, count)));
        }
    }
    let (mut count, is_short) = (1, n.bit_len() <= POWER_BITS);
    for index in [2, 3, 5, 7].into_iter().filter(|_| is_short) {
        // Each round makes the number shorter.
        while let root = n.nth_root(index)
            && !n.is_one()
            && root.pow(index) == n
        {
            (n, count) = (root, count * index);
        }
    }
    factors.extend((!n.is_one()).then_some((n, count)));
    Ok(factors)
}
