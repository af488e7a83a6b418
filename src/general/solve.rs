//! The calls that give roots.

use std::ops::RangeBounds;

use num_rational::BigRational;

use super::answer::{Root, Roots};
use super::centre::{self, Finder};
use super::digits::Digits;
use super::discs::{self, Discs};
use super::piece::Piece;
use super::polynomial::{Kind, Polynomial, Product};
use super::search::Search;
use crate::algebra::GaussPoly;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::decimal::Accuracy;
use crate::options::{Method, Options};
use crate::solve::Wanted;

/// Every root of a polynomial. The [module](super) says what is proven of them.
///
/// The multiplicities add up to the degree. Discs have the digits that their radii warrant, whatever
/// the options ask.
///
/// ```
/// use rootwise::general::{self, Undecided};
///
/// let p = "x^2 - 2(sin(1)^2 + cos(1)^2)/3 x + 1/9".parse()?;
/// let roots = general::solve(&p, &Default::default())?;
/// assert_eq!(roots[0].to_string(), "0.3333333333333333 + 0e-500i");
/// assert_eq!(roots[0].undecided(), [Undecided::Im, Undecided::Multiplicity]);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`rootwise::solve`](crate::solve()).
pub fn solve(polynomial: &Polynomial, options: &Options) -> Result<Roots> {
    match &polynomial.0 {
        Kind::Rational(rational) => Ok(Roots::of_rational(
            crate::solve(rational, options)?,
            &options.start(),
        )),
        Kind::Product(product) => by_options(product, Wanted::All, options),
    }
}

/// The real roots in a range, which is `..` for all of them.
///
/// An entry that may or may not have such a root is listed too, and says so in what it leaves
/// [undecided](Root::undecided).
///
/// # Errors
///
/// Those of [`rootwise::real_roots_within`](crate::real_roots_within).
pub fn real_roots_within(
    polynomial: &Polynomial,
    range: impl RangeBounds<BigRational>,
    options: &Options,
) -> Result<Roots> {
    match &polynomial.0 {
        Kind::Rational(rational) => {
            crate::real_roots_within(rational, range, options).map(Roots::from)
        }
        Kind::Product(product) => by_options(
            product,
            Wanted::Real(Some(&crate::solve::ends(range)?)),
            options,
        ),
    }
}

fn by_options(product: &Product, wanted: Wanted, options: &Options) -> Result<Roots> {
    let (accuracy, control) = (options.accuracy(product.degree)?, options.start());
    crate::solve::check_method(product.degree, options.method)?;
    by_method(
        product,
        accuracy,
        wanted,
        options.polar,
        options.method,
        &control,
    )
}

/// [`solve`] by the quickest method, once the clock runs.
pub(crate) fn solve_to(
    polynomial: &Polynomial,
    accuracy: Accuracy,
    control: &Control,
) -> Result<Roots> {
    let method = Method::Auto;
    match &polynomial.0 {
        Kind::Rational(p) => crate::solve::solve_to(p, accuracy, method, control)
            .map(|roots| Roots::of_rational(roots, control)),
        Kind::Product(product) => by_method(product, accuracy, Wanted::All, false, method, control),
    }
}

pub(super) fn by_method(
    product: &Product,
    accuracy: Accuracy,
    wanted: Wanted,
    is_polar: bool,
    method: Method,
    control: &Control,
) -> Result<Roots> {
    let finder: Finder = &|f, wish, control| centre::by_method(method, f, wish, control);
    let roots = roots(product, accuracy, wanted, is_polar, finder, control)?;
    Ok(Roots::new(roots, method, accuracy))
}

fn roots(
    product: &Product,
    accuracy: Accuracy,
    wanted: Wanted,
    is_polar: bool,
    finder: Finder,
    control: &Control,
) -> Result<Vec<Root>> {
    let rounds = product.pieces.iter().any(|piece| !piece.is_measured);
    let search = Search {
        product,
        accuracy,
        rounds,
        finder,
        control,
    };
    let roots = if product.is_measured() {
        let drafts = search.run(&Discs(Digits::new(
            accuracy,
            Wanted::All,
            is_polar,
            control,
        )))?;
        let drafts = drafts.into_iter().flatten().collect();
        discs::printed(drafts, wanted, is_polar.then_some(accuracy), control)?
    } else {
        let found = search.run(&Digits::new(accuracy, wanted, is_polar, control))?;
        found.into_iter().flatten().collect()
    };
    wanted.check(roots.iter().map(Root::multiplicity), product.degree)?;
    Ok(roots)
}

/// [`solve`] for a polynomial that is not rational, with another way to find the roots of those near
/// it. That is given the bits that are wanted, and is used unless the polynomial has several pieces.
pub(crate) fn solve_by(
    polynomial: &Polynomial,
    options: &Options,
    name: &str,
    find: impl Fn(GaussPoly, i64, &Control) -> Result<Vec<(Ball, usize)>> + Sync,
) -> Result<Roots> {
    let Kind::Product(product) = &polynomial.0 else {
        return solve(polynomial, options);
    };
    product.require_exact(name)?;
    let (accuracy, control) = (options.accuracy(product.degree)?, options.start());
    let is_whole = |piece: &Piece| piece.degree == product.degree;
    let finder: Finder = &|f, wish, control| match product.pieces.iter().all(is_whole) {
        true => find(f, wish.bits, control),
        false => centre::by_method(Default::default(), f, wish, control),
    };
    let roots = roots(
        product,
        accuracy,
        Wanted::All,
        options.polar,
        finder,
        &control,
    )?;
    Ok(Roots::new(roots, options.method, accuracy))
}
