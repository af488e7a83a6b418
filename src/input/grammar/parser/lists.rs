//! From the entries of a list to a polynomial, a series or a matrix.

use super::Parser;
use crate::algebra::Basis;
use crate::error::{Error, Result};
use crate::input::grammar::advice;
use crate::input::list::plain::decimal_length;
use crate::input::list::{self, List};
use crate::input::numeral::Style;
use crate::input::text::trim;
use crate::input::value::{self, Node, Sum};

impl<'a> Parser<'a> {
    /// The value of one entry of a list.
    #[inline]
    pub fn entry(&mut self, written: &'a str) -> Result<Node> {
        let place = self.place(written);
        match decimal_length(written.as_bytes()) == Some(written.len()) {
            true => self.decimal(place.start, place.end, false),
            false => self.worked_entry(written),
        }
    }

    fn worked_entry(&mut self, written: &'a str) -> Result<Node> {
        let doubt = self.imaginary_power.take();
        let node = self.constant(list::checked(self.text, written)?, Style::ENTRY);
        // A list has no variable for `i` to be.
        self.imaginary_power = doubt;
        node
    }

    /// The entries of `piece`, unless they have been `found`.
    pub fn entries(&mut self, piece: &'a str, found: Option<Box<List<'a>>>) -> Result<List<'a>> {
        let list = match found {
            Some(list) => *list,
            None => list::entries(self.text, piece, self.control)?,
        };
        match list.entries.is_empty() {
            true => Err(advice::no_polynomial().at(self.place(trim(piece)))),
            false => Ok(list),
        }
    }

    /// The polynomial with the entries of `list` as its coefficients.
    pub fn coefficients(&mut self, list: &List<'a>, ascending: bool) -> Result<Node> {
        list.notes.iter().for_each(|&note| self.note(note));
        if let Some(note) = list.rounded_away(ascending) {
            self.note(note);
        }
        let (mut sum, last) = (Sum::default(), list.entries.len().saturating_sub(1));
        for (index, written) in list.entries.iter().enumerate() {
            let mut value = self.entry(written)?;
            if let Some(Some(imaginary)) = list.imaginary.get(index) {
                value = value.plus_i_times(self.entry(imaginary)?)?;
            }
            match list.powers.get(index) {
                Some(&power) => sum.push(value.times(Node::monomial(1).pow(power)?)?)?,
                None => {
                    sum.push_coefficient(value, if ascending { index } else { last - index })?
                }
            }
        }
        match list.scale {
            Some(scale) => sum.finish().times(self.constant(scale, Style::ENTRY)?),
            None => Ok(sum.finish()),
        }
    }

    /// The series with the entries of `list` as c₀, c₁, …, at `argument`.
    pub fn series(&mut self, list: &List<'a>, basis: Basis, argument: Node) -> Result<Node> {
        let coefficients = self.coefficients(list, true)?;
        let last = list
            .powers
            .iter()
            .max()
            .map(|&power| power.unsigned_abs() as usize);
        let degree = last.unwrap_or(list.entries.len().saturating_sub(1));
        if coefficients.is_quotient() {
            return Err(Error::input("a series has no terms of negative degree"));
        }
        Ok(Node::series(basis, degree, coefficients, argument))
    }

    /// The linear function of the variable that takes the ends of `domain` to those of `window`.
    pub fn mapping(&self, [a, b]: [Node; 2], [c, d]: [Node; 2]) -> Result<Node> {
        let (a, c) = (a.shared(), c.shared());
        let mut widths = [b.minus(a.clone())?, d.minus(c.clone())?].map(Node::shared);
        for width in widths.iter_mut().filter(|width| !width.is_irrational()) {
            if value::polynomial(width.clone(), self.control)?.is_zero() {
                return Err(Error::input("the ends of a domain or a window must differ"));
            }
        }
        let [from, to] = widths;
        let scale = to.times(from.pow(-1)?)?.shared();
        let offset = c.minus(a.times(scale.clone())?)?;
        scale.times(Node::monomial(1))?.plus(offset)
    }

    /// The order of the matrix in `piece`, and Σ aₖxᵏ over its entries, row after row.
    pub fn matrix(&mut self, piece: &'a str, header: Option<&str>) -> Result<(usize, Node)> {
        let (order, list) = list::square(self.text, piece, header, self.control)?;
        Ok((order, self.coefficients(&list, true)?))
    }
}
