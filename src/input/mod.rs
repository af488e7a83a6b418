//! Reading polynomials and numbers as people type and save them.

mod expression;
mod numeral;
mod text;
mod value;

use std::str::FromStr;

use crate::control::Control;
use crate::error::{Error, Result};
use crate::polynomial::Polynomial;

impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let control = Control::default();
        let style = numeral::Style {
            decimal_comma: true,
            other_exponents: false,
        };
        let node = expression::Parser::new(text, style, &control).equation(0..text.len());
        node.and_then(|node| value::polynomial(node, &control))
            .map_err(|e| e.locate(text, 1))
    }
}
