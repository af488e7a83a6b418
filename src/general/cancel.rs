//! A quotient in lowest terms.
//!
//! Pieces that are written alike have cancelled already. Any others that share a root stay in both
//! parts, with opposite exponents, and cancel root by root whenever a part is solved. Where it cannot be
//! decided whether they do, a common factor of their forms is sought.

use std::sync::Arc;

use super::digits::may_cancel;
use super::exact::Known;
use super::groups::Group;
use super::piece::{Builder, Piece, Written};
use super::polynomial::{Polynomial, Product};
use super::search::{Question, Search};
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::symbolic::Algebra;

pub struct Parts {
    pub numerator: Polynomial,
    pub denominator: Polynomial,
    /// The degree of the factor that both lost.
    pub cancelled: usize,
    /// Whether measurements leave it open if they share a root, so that nothing was done about that.
    pub may_share: bool,
}

/// The two parts of the product of these powers. A factor with a negative exponent must not be zero.
pub fn quotient(
    algebra: Algebra,
    factors: Vec<(Written, i64)>,
    control: &Control,
) -> Result<Parts> {
    let mut builder = Builder::new(algebra, factors, control)?;
    // Each round but the last lowers the degrees.
    let shared = loop {
        match shared_roots(&builder) {
            Err(error) if error.kind() == ErrorKind::Limit && builder.split_common_factor()? => {}
            shared => break shared?,
        }
    };
    let Builder {
        mut pieces,
        leading,
        cancelled,
        is_zero,
        ..
    } = builder;
    let algebra = Arc::new(builder.algebra);
    pieces.retain(|piece| piece.exponent != 0);
    let part = |sign: i64| {
        let is_kept =
            |piece: &&Piece| piece.exponent * sign > 0 || shared > 0 && !piece.is_measured;
        let turned = |piece: &Piece| {
            let mut piece = piece.clone();
            piece.exponent *= sign;
            piece
        };
        let own = leading.iter().filter(|factor| factor.2 * sign > 0);
        Polynomial::from(Product {
            algebra: algebra.clone(),
            pieces: pieces.iter().filter(is_kept).map(turned).collect(),
            leading: own
                .map(|(form, error, k)| (form.clone(), *error, k.unsigned_abs() as usize))
                .collect(),
            degree: degree(&pieces, sign) - shared,
        })
    };
    let (numerator, denominator) = match is_zero {
        true => (
            crate::Polynomial::default().into(),
            crate::Polynomial::from_descending([1]).into(),
        ),
        false => (part(1), part(-1)),
    };
    Ok(Parts {
        may_share: numerator.degree().min(denominator.degree()) > 0
            && pieces.iter().any(|piece| piece.is_measured),
        cancelled: cancelled + shared,
        numerator,
        denominator,
    })
}

/// Of the numerator for the sign 1, and of the denominator for −1.
fn degree<'a>(pieces: impl IntoIterator<Item = &'a Piece>, sign: i64) -> usize {
    let own = |piece: &Piece| piece.degree * (piece.exponent * sign).max(0) as usize;
    pieces.into_iter().map(own).sum()
}

/// How many roots cancel between pieces that are not measured.
fn shared_roots(builder: &Builder) -> Result<usize> {
    let exact =
        || (builder.pieces.iter()).filter(|piece| !piece.is_measured && piece.exponent != 0);
    let [above, below] = [1, -1].map(|sign| degree(exact(), sign));
    if above.min(below) == 0 {
        return Ok(0);
    }
    let product = Product {
        algebra: Arc::new(builder.algebra.clone()),
        pieces: exact().cloned().collect(),
        leading: Vec::new(),
        degree: above + below,
    };
    let shared = Search::unrounded(&product, builder.control).run(&Shared)?;
    Ok(shared.into_iter().sum())
}

/// How many roots of a group cancel.
struct Shared;

impl Question for Shared {
    type Answer = usize;

    fn by_balls(&self, group: &Group) -> Result<Option<usize>> {
        Ok((group.sides() != [true; 2] || group.is_single()).then(|| cancelling(group)))
    }

    fn exactly(&self, group: &Group, _: Known) -> Result<usize> {
        Ok(cancelling(group))
    }

    fn at_last(&self, group: &Group, _: i64) -> Result<Option<usize>> {
        Err(may_cancel(group))
    }
}

fn cancelling(group: &Group) -> usize {
    let each = group
        .members
        .iter()
        .map(|m| m.piece().exponent.abs() * m.cluster.count as i64);
    (each.sum::<i64>() - group.order().abs()) as usize / 2
}
