//! The choices of a reader.

use num_rational::BigRational;

use super::grammar::{Head, is_identifier};
use super::text::quote;
use crate::algebra::Basis;
use crate::error::{Error, Result};
use crate::number::int::{self, Ratio};

/// How a text is to be read.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    pub form: Form,
    pub ascending: bool,
    pub poles: bool,
    pub matrix: bool,
    pub basis: Option<Basis>,
    pub domain: Option<[BigRational; 2]>,
    /// Whether coefficients may be irrational or measured.
    pub is_general: bool,
    /// The relative error of each coefficient.
    pub uncertainty: Option<BigRational>,
    /// Statements that bind names.
    pub given: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Form {
    #[default]
    Any,
    List,
    Expression,
}

impl Settings {
    /// Whether a list is simply the coefficients of the polynomial to be solved.
    pub fn are_plain(&self) -> bool {
        !self.poles && !self.need_list() && self.given.is_empty()
    }

    /// The uncertainty, unless it is zero.
    pub fn relative(&self) -> Result<Option<Ratio>> {
        let relative = self
            .uncertainty
            .as_ref()
            .map(int::ratio_from_big)
            .transpose()?;
        match relative.filter(|relative| !relative.is_zero()) {
            Some(relative) if relative < Ratio::ZERO => {
                Err(Error::input("the uncertainty must not be negative"))
            }
            relative => Ok(relative),
        }
    }

    pub fn need_list(&self) -> bool {
        self.matrix || self.basis.is_some() || self.domain.is_some()
    }

    pub fn check(&self) -> Result<()> {
        let is_binding =
            |text: &&String| Head::of(text).is_some_and(|head| is_identifier(&head.name));
        if let Some(faulty) = self.given.iter().find(|text| !is_binding(text)) {
            let cause = format!(
                "{} gives no name a value; write one as in k=7/2",
                quote(faulty)
            );
            Err(Error::input(cause))
        } else if self.matrix && (self.basis.is_some() || self.domain.is_some()) {
            Err(Error::input("a matrix has no basis or domain"))
        } else if self.domain.is_some() && self.basis.is_none() {
            Err(Error::input(
                "a domain belongs to a series; give its basis too",
            ))
        } else {
            Ok(())
        }
    }
}
