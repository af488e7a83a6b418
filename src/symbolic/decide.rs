//! What can be proven of a constant: that it has a value, that it is not zero, and its sign.

use super::atoms::Algebra;
use super::form::Form;
use super::values::Values;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::ball::Ball;
use crate::number::elementary::attempted;

/// A constant with π or a function is given up on at this precision, which is 2,466 digits.
const MOST_BITS: i64 = 8192;

impl Algebra {
    /// The precision from which every constant so far has had a ball.
    pub fn sharpness(&self) -> i64 {
        self.sharpness
    }

    /// A ball for `constant` that passes `test`, if one does with up to `most` bits.
    pub(super) fn ball_that(
        &mut self,
        constant: &Form,
        most: i64,
        test: impl Fn(&Ball) -> bool,
        control: &Control,
    ) -> Result<Option<Ball>> {
        let mut bits = 64;
        while bits <= most {
            let ball = attempted(Values::new(self, bits, control).constant(constant))?;
            if let Some(ball) = ball.filter(&test) {
                self.sharpness = self.sharpness.max(bits);
                return Ok(Some(ball));
            }
            bits *= 2;
        }
        Ok(None)
    }

    /// A ball for `constant` that is clear of zero, or `None` if it is proven to be zero. Where
    /// neither can be shown, the error calls it `what`.
    pub fn unless_zero(
        &mut self,
        constant: &Form,
        what: &str,
        control: &Control,
    ) -> Result<Option<Ball>> {
        let most = match self.field_degree([constant]) {
            Some(_) if self.vanishes(constant, control)? => return Ok(None),
            Some(_) => limits::PRECISION,
            None => MOST_BITS,
        };
        match self.ball_that(constant, most, |ball| ball.below().is_some(), control)? {
            Some(ball) => Ok(Some(ball)),
            None if self.is_measured(constant) => Err(Error::limit(format!(
                "{what} may be zero within the bounds of the measurements"
            ))),
            None => Err(Error::limit(format!(
                "{what} may be zero: 2,400 digits do not tell it from zero, and for constants of \
                 this kind that cannot always be decided; if it is zero, write 0"
            ))),
        }
    }

    /// Fails unless `constant`, which a function has just given, can be enclosed.
    pub(super) fn checked(&mut self, constant: Form, control: &Control) -> Result<Form> {
        let most = MOST_BITS.max(2 * self.sharpness);
        match self.ball_that(&constant, most, |_| true, control)? {
            Some(_) => Ok(constant),
            None if self.is_measured(&constant) => Err(Error::limit(
                "the bounds of a measurement are too wide for this function: they may reach a \
                 pole, or the negative real axis, where a root or a logarithm has two values",
            )),
            None => Err(Error::limit(
                "the argument may be on the negative real axis, where a root or a logarithm has \
                 two values, or be too large; 2,400 digits do not decide that",
            )),
        }
    }
}
