//! Digits, counts and factors, as plain tuples with numbers in text. Each comes with the reader's notes.

use std::ops::Bound;

use pyo3::prelude::*;
use rootwise::num_complex::Complex64;
use rootwise::{ComplexDecimal, Decimal, Method, Region, general, input};

use crate::problem::Problem;
use crate::work::{self, Budget, Failure};

/// Up to this many digits cost little more than sixteen.
const BRIEF_DIGITS: usize = 1000;

/// `rootwise._exact._Request`.
#[derive(FromPyObject)]
pub struct Request {
    digits: usize,
    eps: Option<String>,
    method: String,
    polar: bool,
    /// For the real roots alone, the ends that there are.
    interval: Option<(Option<String>, Option<String>)>,
}

type Noted<T> = (T, Vec<String>);

/// The parts, the radius, the modulus and the angle; the nearest `f64`s; the multiplicity; whether it
/// is real, and a disc; and what is undecided.
type Root = (
    [Option<String>; 5],
    Complex64,
    usize,
    bool,
    bool,
    Vec<String>,
);

#[pyfunction]
pub fn solve(
    py: Python,
    problem: Problem,
    request: Request,
    budget: Budget,
) -> PyResult<Noted<Vec<Root>>> {
    let is_brief = problem.is_brief() && request.digits <= BRIEF_DIGITS;
    let method = match &*request.method {
        "elimination" => Method::Elimination,
        "aberth" => Method::Aberth,
        _ => Method::Auto,
    };
    work::run(py, budget, is_brief, |limits| {
        let reading = problem.read(&limits.options())?;
        let options = limits.options().method(method).polar(request.polar);
        let options = match &request.eps {
            Some(eps) => options.eps(input::real(eps).map_err(Failure::unplaced)?),
            None => options.digits(request.digits),
        };
        let roots = match &request.interval {
            Some((low, high)) => {
                let end = |end: &Option<String>| match end {
                    Some(at) => input::real(at)
                        .map(Bound::Included)
                        .map_err(Failure::unplaced),
                    None => Ok(Bound::Unbounded),
                };
                general::real_roots_within(reading.polynomial(), (end(low)?, end(high)?), &options)?
            }
            None => general::solve(reading.polynomial(), &options)?,
        };
        Ok((roots.iter().map(root).collect(), reading.notes().to_vec()))
    })
}

fn root(root: &general::Root) -> Root {
    let numbers = [
        Some(root.re()),
        Some(root.im()),
        root.radius(),
        root.abs(),
        root.arg(),
    ];
    (
        numbers.map(|number| number.map(Decimal::to_string)),
        root.to_complex64(),
        root.multiplicity(),
        root.is_real(),
        root.is_disc(),
        root.undecided().iter().map(ToString::to_string).collect(),
    )
}

/// Inside, on, outside and undecided; the verdict; and whether there is also a pole at infinity.
type Count = ([usize; 4], Option<String>, bool);

#[pyfunction]
pub fn count(py: Python, problem: Problem, region: &str, budget: Budget) -> PyResult<Noted<Count>> {
    work::run(py, budget, problem.is_brief(), |limits| {
        let region: Region = region.parse().map_err(Failure::unplaced)?;
        let reading = problem.read(&limits.options())?;
        let (count, verdict) = reading.count_general(&region, &limits.options())?;
        let counts = [
            count.inside(),
            count.on(),
            count.outside(),
            count.undecided(),
        ];
        let is_improper = (reading.quotient()).is_some_and(|(a, b)| a.degree() > b.degree());
        let verdict = verdict.map(|verdict| verdict.to_string());
        let found = (counts, verdict, reading.is_poles() && is_improper);
        Ok((found, reading.notes().to_vec()))
    })
}

/// The two parts, and the radius.
type Coefficient = (String, String, Option<String>);

/// The product as text, its leading coefficient, and each factor with its multiplicity.
type Factors = (String, Coefficient, Vec<(Vec<Coefficient>, usize)>);

#[pyfunction]
pub fn factor(
    py: Python,
    problem: Problem,
    digits: usize,
    variable: Option<&str>,
    budget: Budget,
) -> PyResult<Noted<Factors>> {
    let coefficient = |c: &ComplexDecimal| {
        let radius = c.radius().map(Decimal::to_string);
        (c.re().to_string(), c.im().to_string(), radius)
    };
    work::run(
        py,
        budget,
        problem.is_brief() && digits <= BRIEF_DIGITS,
        |limits| {
            let reading = problem.read(&limits.options())?;
            let product = general::factor(reading.polynomial(), &limits.options().digits(digits))?;
            let factors = product.factors().iter().map(|factor| {
                (
                    factor.descending().iter().map(coefficient).collect(),
                    factor.multiplicity(),
                )
            });
            let text = product.display_in(variable.or(reading.variable()).unwrap_or("x"));
            let found = (
                text.to_string(),
                coefficient(product.leading()),
                factors.collect(),
            );
            Ok((found, reading.notes().to_vec()))
        },
    )
}
