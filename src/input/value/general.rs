//! From a tree to its value, whatever kind its constants are of.

use std::slice;

use super::expand::not_rational;
use super::result::{self, Quotient, bounded};
use super::symbolic::{Translation, factors};
use super::tree::{Node, Series};
use super::{fraction, size};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::general::{self, Written};
use crate::matrix::Matrix;
use crate::number::extended::Extended;
use crate::number::gaussian::Gaussian;
use crate::number::int::Ratio;
use crate::number::magnitude::Magnitude;
use crate::polynomial::Polynomial;
use crate::polynomial::sparse::{self, division_by_zero};
use crate::symbolic::{Algebra, Form, Square};

/// A quotient in lowest terms, or a characteristic polynomial.
pub struct Solvable {
    pub numerator: general::Polynomial,
    /// `None` if the variable was in no denominator.
    pub denominator: Option<general::Polynomial>,
    pub cancelled: Option<Cancelled>,
    /// Whether measurements leave it open if the two share a root.
    pub may_share: bool,
    pub matrix: Option<AnyMatrix>,
}

/// The factor that both parts of a quotient lost.
pub enum Cancelled {
    Monic(Polynomial),
    OfDegree(usize),
}

#[derive(Debug, PartialEq, Eq)]
pub enum AnyMatrix {
    Rational(Matrix),
    Other(Square),
}

impl From<Quotient> for Solvable {
    fn from(quotient: Quotient) -> Self {
        Self {
            numerator: quotient.numerator.into(),
            denominator: quotient.denominator.map(Into::into),
            cancelled: quotient.cancelled.map(Cancelled::Monic),
            may_share: false,
            matrix: None,
        }
    }
}

/// The value of a formula. Each coefficient of the result has the `relative` error, if there is one;
/// in a series, each of its own does.
pub fn formula(node: Node, relative: Option<Ratio>, control: &Control) -> Result<Solvable> {
    let is_quotient = node.is_quotient();
    match relative {
        None if !node.is_irrational() => {
            return result::quotient(node, control).map(Solvable::from);
        }
        Some(relative) if !node.is_irrational() && measured_series(&node).is_none() => {
            return uncertain(result::quotient(node, control)?, &relative, control);
        }
        _ => {}
    }
    let parts = match is_quotient {
        true => fraction::taken_apart(&node, control)?,
        false => vec![node],
    };
    bounded(parts, control, move |parts, control| {
        let mut translation = Translation::new(parts, control)?;
        for divisor in parts.iter().skip(2) {
            let divisor = translation.form(divisor)?;
            general::powers(&mut translation.algebra, &divisor, control)?
                .ok_or_else(division_by_zero)?;
        }
        let mut written = Vec::new();
        for (part, sign) in parts.iter().zip([1, -1]) {
            match (&relative, measured_series(part)) {
                (Some(relative), Some(series)) => {
                    let coefficients = translation.form(&series.coefficients)?;
                    let coefficients = translation.uncertain(&coefficients, relative)?;
                    written.push((
                        Written::Form(translation.series(series, &coefficients)?),
                        sign,
                    ));
                }
                (Some(relative), None) => {
                    written.push((
                        Written::Uncertain(translation.form(part)?, above(relative)?),
                        sign,
                    ));
                }
                (None, _) => {
                    for (form, exponent) in forms(part, &mut translation, control)? {
                        written.push((Written::Form(form), sign * exponent));
                    }
                }
            }
        }
        match as_rational(&written)? {
            Some(node) => result::quotient(node, control).map(Solvable::from),
            None => gathered(translation.algebra, written, is_quotient, control),
        }
    })
}

/// The written factors of a part of a quotient, with the constants among them as one.
fn forms<'a>(
    part: &'a Node,
    translation: &mut Translation<'a>,
    control: &Control,
) -> Result<Vec<(Form, i64)>> {
    let (mut forms, mut constant) = (Vec::new(), Form::real(1));
    for (factor, exponent) in factors(part)? {
        match translation.form(factor)? {
            form if form.degree() > 0 => forms.push((form, exponent)),
            form => {
                let power = translation
                    .algebra
                    .raised(&form, exponent as usize, control)?;
                constant = translation.algebra.times(&constant, &power, control)?;
            }
        }
    }
    forms.push((constant, 1));
    Ok(forms)
}

fn gathered(
    algebra: Algebra,
    written: Vec<(Written, i64)>,
    is_quotient: bool,
    control: &Control,
) -> Result<Solvable> {
    let parts = general::quotient(algebra, written, control)?;
    Ok(Solvable {
        numerator: parts.numerator,
        denominator: is_quotient.then_some(parts.denominator),
        cancelled: (parts.cancelled > 0).then_some(Cancelled::OfDegree(parts.cancelled)),
        may_share: parts.may_share,
        matrix: None,
    })
}

/// The product as a tree without constants, if they have all come to fractions, as √4 does.
fn as_rational(written: &[(Written, i64)]) -> Result<Option<Node>> {
    let mut factors = Vec::new();
    for (factor, exponent) in written {
        let Written::Form(form) = factor else {
            return Ok(None);
        };
        let Some(terms) = form.as_rational() else {
            return Ok(None);
        };
        factors.push(Node::Sum(terms.to_vec(), Vec::new()).pow(*exponent)?);
    }
    Ok(Some(Node::Product(factors)))
}

/// The series that `node` is, unless it is one polynomial of its basis, whose roots no relative error
/// in its one coefficient would move.
fn measured_series(node: &Node) -> Option<&Series> {
    match node {
        Node::Series(series)
            if !matches!(series.coefficients, Node::Term(_)) && !node.is_quotient() =>
        {
            Some(series)
        }
        Node::Shared(shared) => measured_series(&shared.node),
        _ => None,
    }
}

/// At least a relative error, which must be below 1.
fn above(relative: &Ratio) -> Result<Magnitude> {
    // The conversion is within 11u.
    Some(Extended::from(relative).above() * (1.0 + 1e-14)).filter(|size| *size < Magnitude::ONE).ok_or_else(|| {
        Error::limit("the leading coefficient may be zero, as the uncertainty is 1 or more; it is a share, so 1% is 0.01")
    })
}

fn uncertain(quotient: Quotient, relative: &Ratio, control: &Control) -> Result<Solvable> {
    let (is_quotient, relative) = (quotient.denominator.is_some(), above(relative)?);
    let parts = [Some(quotient.numerator), quotient.denominator]
        .into_iter()
        .flatten();
    let form = |part: Polynomial| Ok(Form::rational(sparse::terms(part.expanded(control)?)));
    let forms = parts.map(form).collect::<Result<Vec<_>>>()?;
    let written = forms
        .into_iter()
        .map(|form| Written::Uncertain(form, relative));
    Ok(Solvable {
        cancelled: quotient.cancelled.map(Cancelled::Monic),
        ..gathered(
            Algebra::default(),
            written.zip([1, -1]).collect(),
            is_quotient,
            control,
        )?
    })
}

/// The characteristic polynomial of the matrix whose entries, row after row, are the coefficients of
/// `entries`. Each has the `relative` error, if there is one.
pub fn matrix(
    order: usize,
    entries: Node,
    relative: Option<Ratio>,
    control: &Control,
) -> Result<Solvable> {
    let rational = |matrix: Matrix, control: &Control| {
        let quotient = Quotient::whole(matrix.characteristic(control)?);
        let matrix = Some(AnyMatrix::Rational(matrix));
        Ok(Solvable {
            matrix,
            ..quotient.into()
        })
    };
    // A coefficient has about the bits of an entry from each row.
    Matrix::check_size(
        order,
        size::bits(slice::from_ref(&entries), control)? / order as f64,
    )?;
    if relative.is_none() && !entries.is_irrational() {
        let mut entries = result::polynomial(entries, control)?
            .into_dense()
            .into_coefficients();
        entries.resize_with(order * order, Gaussian::default);
        return rational(Matrix::new(&entries, order, control)?, control);
    }
    bounded(vec![entries], control, move |entries, control| {
        let mut translation = Translation::new(entries, control)?;
        let mut form = translation.form(&entries[0])?;
        if let Some(relative) = &relative {
            form = translation.uncertain(&form, relative)?;
        }
        let mut entries = vec![Form::default(); order * order];
        for (index, entry) in form.coefficients() {
            entries[index] = entry;
        }
        let square = Square::new(order, entries);
        if let Some(matrix) = square.as_rational(control)? {
            return rational(matrix, control);
        }
        let written = vec![(Written::Matrix(square.clone()), 1)];
        Ok(Solvable {
            matrix: Some(AnyMatrix::Other(square)),
            ..gathered(translation.algebra, written, false, control)?
        })
    })
}

/// The value of a constant that must come to a fraction.
pub fn rational(node: Node, control: &Control) -> Result<Gaussian<Ratio>> {
    let value = formula(node, None, control)?.numerator;
    let value = value.as_rational().ok_or_else(not_rational)?;
    Ok(value
        .expanded(control)?
        .coefficients()
        .first()
        .cloned()
        .unwrap_or_default())
}
