//! The functions of constants, as forms.

use super::atoms::{Algebra, Kind};
use super::form::Form;
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int, Ratio, RemEuclid};
use crate::polynomial::sparse::Term;

/// A function of one constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Sqrt,
    /// The real root of a real number, and the principal root of any other.
    Cbrt,
    Exp,
    Log,
    Log2,
    Log10,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Abs,
}

fn fraction(above: i64, below: usize) -> Ratio {
    Ratio::from_parts(above.into(), below.into())
}

impl Algebra {
    pub fn apply(&mut self, function: Function, z: &Form, control: &Control) -> Result<Form> {
        use Function::*;
        match function {
            Sqrt => self.fractional_power(z, &fraction(1, 2), false, control),
            Cbrt => self.fractional_power(z, &fraction(1, 3), true, control),
            Exp => self.exp(z, control),
            Log => self.log(z, control),
            Log2 | Log10 => self.log_to(if function == Log2 { 2 } else { 10 }, z, control),
            Sin | Cos => self.circular(function == Sin, z, control),
            Tan => self.ratio([Sin, Cos], z, control),
            Tanh => self.ratio([Sinh, Cosh], z, control),
            Sinh | Cosh => {
                let (up, down) = (self.exp(z, control)?, self.exp(&z.negated(), control)?);
                let down = down.share(if function == Sinh { -1 } else { 1 }, 1);
                Ok(up.plus(down)?.share(1, 2))
            }
            Atan => self.atan(z, control),
            Asin => self.asin(z, control),
            Acos => self.pi()?.share(1, 2).minus(&self.asin(z, control)?),
            Abs => match self.signed(z, "the argument of abs", control)? {
                None => Ok(Form::default()),
                Some(signed) if signed.is_real => Ok(signed.size),
                Some(_) => {
                    let [re, im] = self.halves(z).ok_or_else(|| {
                        Error::input("abs takes a number whose real and imaginary parts are apart")
                    })?;
                    let norm = self.times(&re, &re, control)?;
                    let norm = norm.plus(self.times(&im, &im, control)?)?;
                    self.apply(Sqrt, &norm, control)
                }
            },
        }
    }

    /// The principal power. An odd root of a negative number is the real one if `takes_real`.
    pub fn power(
        &mut self,
        base: &Form,
        exponent: &Form,
        takes_real: bool,
        control: &Control,
    ) -> Result<Form> {
        if let Some(exponent) = exponent.as_fraction() {
            return self.fractional_power(base, &exponent, takes_real, control);
        } else if takes_real {
            return Err(Error::input(
                "the index of a root must be a rational number",
            ));
        }
        let log = self.log(base, control)?;
        let exponent = self.times(&log, exponent, control)?;
        self.exp(&exponent, control)
    }

    /// `centre` give or take `radius`: an interval if the centre is real, and otherwise a disc.
    pub fn measured(&mut self, centre: Form, radius: &Form, control: &Control) -> Result<Form> {
        let is_positive = match radius.as_fraction() {
            Some(radius) => radius >= Ratio::ZERO,
            None => (self.signed(radius, "an uncertainty", control)?)
                .is_none_or(|signed| signed.is_real && !signed.is_negative),
        };
        if !is_positive {
            return Err(Error::input(
                "an uncertainty is a real number that is not negative",
            ));
        }
        let noise = self.noise(self.is_real(&centre))?;
        centre.plus(self.times(&noise, radius, control)?)
    }

    /// The real and the imaginary part, if the form shows them.
    fn halves(&self, z: &Form) -> Option<[Form; 2]> {
        let half = |pick: fn(&Gaussian<Ratio>) -> &Ratio| {
            z.map(|_, term| Some(Term::new(Gaussian::real(pick(&term.value).clone()), 0)))
        };
        self.has_real_atoms(z)
            .then(|| [half(|c| &c.re), half(|c| &c.im)])
    }

    pub(super) fn exp(&mut self, z: &Form, control: &Control) -> Result<Form> {
        let Some([re, im]) = self.halves(z) else {
            let value = self.symbol(Kind::Exp(z.clone()), false)?;
            return self.checked(value, control);
        };
        // Powers of one atom cancel, so e² and 1/e are powers of e.
        let size = match re.as_term() {
            None if re.is_zero() => Form::real(1),
            None => self.symbol(Kind::Exp(re.clone()), true)?,
            Some((monomial, value)) => {
                let number = self.intern(Kind::Exp(Form::of_monomial(monomial.clone())), true)?;
                self.atom_power(number, &value.re, control)?
            }
        };
        let size = self.checked(size, control)?;
        let sin = self.circular(true, &im, control)?;
        let turn = self.circular(false, &im, control)?.plus(sin.turned())?;
        self.times(&size, &turn, control)
    }

    fn log(&mut self, z: &Form, control: &Control) -> Result<Form> {
        let Some(signed) = self.signed(z, "the argument of a logarithm", control)? else {
            return Err(Error::input("the logarithm of zero has no value"));
        };
        let on_axis = self.halves(z).filter(|[re, _]| re.is_zero());
        if let Some([_, im]) = on_axis
            && let Some(signed) = self.signed(&im, "the argument of a logarithm", control)?
        {
            let angle = self.pi()?.share(if signed.is_negative { -1 } else { 1 }, 2);
            return self.log(&signed.size, control)?.plus(angle.turned());
        }
        let exponential = match signed.size.as_term() {
            Some((monomial, value)) if *value == Gaussian::real(Ratio::ONE) => {
                match &monomial[..] {
                    [] => Some(Form::default()),
                    [(number, exponent)] => match &self.atom(*number).kind {
                        Kind::Exp(x) if self.atom(*number).is_real => {
                            Some(x.scaled(&Gaussian::real(exponent.clone())))
                        }
                        _ => None,
                    },
                    _ => None,
                }
            }
            _ => None,
        };
        let size = match exponential {
            Some(log) => log,
            None => self.symbol(Kind::Log(signed.size), signed.is_real)?,
        };
        let size = self.checked(size, control)?;
        match signed.is_negative {
            true => size.plus(self.pi()?.turned()),
            false => Ok(size),
        }
    }

    fn log_to(&mut self, base: u8, z: &Form, control: &Control) -> Result<Form> {
        if let Some(x) = z.as_fraction().filter(|x| *x > Ratio::ZERO) {
            let bits = int::bits(x.numerator()) - int::bits(x.denominator().as_ibig());
            let whole = (bits as f64 / f64::from(base).log2()).round() as isize;
            if Ratio::from(base).pow(whole) == x {
                return Ok(Form::real(whole));
            }
        }
        let unit = self.log(&Form::real(base), control)?;
        let (above, below) = (self.log(z, control)?, self.inverse(&unit, "", control)?);
        self.times(&above, &below, control)
    }

    /// The sine, or the cosine.
    fn circular(&mut self, is_sine: bool, z: &Form, control: &Control) -> Result<Form> {
        let half_turns = match z.as_term() {
            None if z.is_zero() => Some(Ratio::ZERO),
            Some((monomial, value)) if value.is_real() => match &monomial[..] {
                [(number, e)] if e.is_one() && self.atom(*number).kind == Kind::Pi => {
                    Some(value.re.clone())
                }
                _ => None,
            },
            _ => None,
        };
        if let Some(half_turns) = half_turns {
            return self.cos_pi(half_turns - fraction(is_sine.into(), 2), control);
        }
        // Opposite angles share their atoms.
        let is_negative = z
            .terms()
            .next()
            .is_some_and(|term| term.value.re < Ratio::ZERO);
        let angle = z.share(if is_negative { -1 } else { 1 }, 1);
        let kind = if is_sine { Kind::Sin } else { Kind::Cos };
        let value = self.symbol(kind(angle), self.is_real(z))?;
        self.checked(
            value.share(if is_sine && is_negative { -1 } else { 1 }, 1),
            control,
        )
    }

    /// cos(qπ), as a surd for a multiple of 15°.
    fn cos_pi(&mut self, q: Ratio, control: &Control) -> Result<Form> {
        let period = Int::from(q.denominator() << 1);
        let q = Ratio::from_parts(
            q.numerator().rem_euclid(period).into(),
            q.denominator().clone(),
        );
        let q = (Ratio::from(2u8) - &q).min(q);
        let sign = if q > fraction(1, 2) { -1 } else { 1 };
        let q = (Ratio::ONE - &q).min(q);
        let twelfths = &q * Ratio::from(12u8);
        // Each is (√a + s√b)/4.
        const SURDS: [(u8, i64, u8); 7] = [
            (16, 0, 0),
            (6, 1, 2),
            (12, 0, 0),
            (8, 0, 0),
            (4, 0, 0),
            (6, -1, 2),
            (0, 0, 0),
        ];
        let value = match usize::try_from(twelfths.numerator()) {
            Ok(0) => Form::real(1),
            Ok(index) if twelfths.is_int() => {
                let (a, s, b) = SURDS[index];
                let [a, b] = [a, b].map(|n| self.apply(Function::Sqrt, &Form::real(n), control));
                a?.plus(b?.share(s, 1))?.share(1, 4)
            }
            _ => {
                let angle = self.pi()?.scaled(&Gaussian::real(q));
                self.symbol(Kind::Cos(angle), true)?
            }
        };
        Ok(value.share(sign, 1))
    }

    /// The first function over the second.
    fn ratio(&mut self, functions: [Function; 2], z: &Form, control: &Control) -> Result<Form> {
        let [above, below] = functions.map(|function| self.apply(function, z, control));
        let what = "this may be a pole of the tangent, as its denominator";
        let inverse = self
            .inverse(&below?, what, control)
            .map_err(|e| pole(e, "tangent"))?;
        self.times(&above?, &inverse, control)
    }

    /// For a complex z, (i/2)(log(1 − iz) − log(1 + iz)).
    fn atan(&mut self, z: &Form, control: &Control) -> Result<Form> {
        if z.is_zero() {
            return Ok(Form::default());
        } else if self.is_real(z) {
            let value = self.symbol(Kind::Atan(z.clone()), true)?;
            return self.checked(value, control);
        }
        let [minus, plus] = [-1, 1].map(|sign| {
            let log = self.log(&Form::real(1).plus(z.turned().share(sign, 1))?, control);
            log.map_err(|error| pole(error, "arctangent"))
        });
        Ok(minus?.minus(&plus?)?.turned().share(1, 2))
    }

    /// 2·atan(z/(1 + √(1 − z²))). On the real axis past ±1, programs take different sides.
    fn asin(&mut self, z: &Form, control: &Control) -> Result<Form> {
        let rest = Form::real(1).minus(&self.times(z, z, control)?)?;
        let signed = self.signed(&rest, "1 − z², for the arcsine of z,", control)?;
        match signed {
            None => {
                let quarter_turn = self.pi()?.share(1, 2);
                return self.times(&quarter_turn, z, control);
            }
            Some(signed) if signed.is_negative => {
                return Err(Error::input(
                    "asin and acos have two values for a real number past ±1; write the one that \
                     you mean with log",
                ));
            }
            Some(_) => {}
        }
        let below = Form::real(1).plus(self.apply(Function::Sqrt, &rest, control)?)?;
        let inverse = self.inverse(&below, "a divisor in the arcsine", control)?;
        let tangent = self.times(z, &inverse, control)?;
        Ok(self.atan(&tangent, control)?.share(2, 1))
    }
}

/// Puts a division by zero, or the logarithm of zero, as the pole that caused it.
fn pole(error: Error, function: &str) -> Error {
    match error.kind() {
        ErrorKind::Input => Error::input(format!(
            "the {function} has a pole at this argument, and so no value"
        )),
        _ => error,
    }
}
