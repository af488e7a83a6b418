//! Runs the solver's own steps on each factor, and keeps what they give.

use std::f64::consts::LOG10_2;

use super::expression::Expression;
use super::{Explanation, Pair, Sequence, Steps};
use crate::algebra::{self, GaussPoly, IntPoly, Poly};
use crate::certify::round::Rounder;
use crate::certify::{Axis, RealParts};
use crate::control::Control;
use crate::elimination::pairing::{self, Trial};
use crate::elimination::split::{self, Bivariate};
use crate::elimination::{both_axes, candidates, eliminant, sequence};
use crate::error::{Error, Result};
use crate::limits;
use crate::number::decimal::{self, Accuracy, Decimal};
use crate::number::dyadic::Dyadic;
use crate::number::int::{self, Int};
use crate::number::interval::Interval;
use crate::options::{Method, Options};
use crate::polynomial::Polynomial;
use crate::real::RealRoot;
use crate::solve;
use crate::sorting;

const MOST_PAIRS: usize = 1_000_000;
/// About ten million digits.
const MOST_SEQUENCE_BITS: i64 = 1 << 25;
/// Candidates are known to so many bits before they are paired, so that err has three good digits.
const CANDIDATE_BITS: i64 = 96;

/// Solves by elimination, and keeps every step.
///
/// The candidates are rounded as the options ask. The method in the options is not used.
///
/// ```
/// let p = "z^2 + 2z + 5".parse()?;
/// let explanation = rootwise::explain(&p, &Default::default())?;
/// let steps = &explanation.factors()[0];
/// assert_eq!(steps.imaginary_part().to_string(), "2*x*y + 2*y");
/// assert_eq!(steps.for_y().candidates().len(), 3);
/// assert_eq!(steps.pairs().iter().filter(|pair| pair.is_root()).count(), 2);
/// println!("{explanation}");
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`solve`](crate::solve()) by [`Method::Elimination`], so a degree above 64 is refused.
/// So is a factor with more than 1,000,000 pairs, or with candidates × digits above 10⁹.
pub fn explain(polynomial: &Polynomial, options: &Options) -> Result<Explanation> {
    let (accuracy, control) = (options.accuracy(polynomial.degree())?, options.start());
    solve::check(polynomial, Method::Elimination, &control)?;
    let f = polynomial.to_integer(&control)?;
    let factors = algebra::square_free_factors(f, &control)?.into_iter();
    let all = factors.map(|(f, multiplicity)| steps(&f, multiplicity, accuracy, &control));
    all.collect::<Result<_>>().map(Explanation)
}

fn steps(
    f: &GaussPoly,
    multiplicity: usize,
    accuracy: Accuracy,
    control: &Control,
) -> Result<Steps> {
    let f = &match f.is_real() {
        true => f.clone().normalized(control)?,
        false => f.clone(),
    };
    let [(for_x, xs), (for_y, ys)] =
        both_axes(f, control, |axis| follow(f, axis, accuracy, control))?;
    let columns = ys.len();
    if xs.len() * columns > MOST_PAIRS {
        return Err(Error::limit(format!(
            "{} × {columns} pairs of candidates are past the limit of 1,000,000 for an explanation",
            xs.len()
        )));
    }
    // The first round tries every pair in order, and later rounds try some of them again.
    let mut pairs: Vec<Pair> = Vec::new();
    let record = |Trial { pair: indices, err }| match pairs.get_mut(indices.0 * columns + indices.1)
    {
        Some(pair) => pair.err = err,
        None => pairs.push(Pair { indices, err }),
    };
    pairing::roots(f, xs, ys, f.degree(), record, control)?;
    Ok(Steps {
        factor: Polynomial::new(f.map(|c| c.map(|part| part.clone().into()))),
        multiplicity,
        parts: split::parts_for(f, Axis::Im).map(|phi| Expression::new(phi, Axis::Im)),
        sequences: [for_x, for_y],
        pairs,
    })
}

/// From φ₀ and φ₁ to the candidates for one part of the roots.
fn follow(
    f: &GaussPoly,
    axis: Axis,
    accuracy: Accuracy,
    control: &Control,
) -> Result<(Sequence, Vec<RealRoot>)> {
    let (remainders, complete) = listed_remainders(f, axis, MOST_SEQUENCE_BITS, control)?;
    let mut factors = eliminant::factors(f, axis, control)?;
    factors.retain(|(factor, _)| factor.degree() > 0);
    for (factor, _) in &mut factors {
        *factor = GaussPoly::from(std::mem::take(factor))
            .normalized(control)?
            .re();
    }
    let whole = eliminant::multiplied(&factors, control)?;
    let roots = ascending(candidates::all(whole.clone(), control)?, control)?;

    let alone = |p: IntPoly| Expression::new(Poly::new(vec![p]), axis);
    let sequence = Sequence {
        remainders: Vec::from_iter(remainders.into_iter().map(|phi| Expression::new(phi, axis))),
        complete,
        eliminant: alone(whole),
        structure: factors.into_iter().map(|(p, k)| (alone(p), k)).collect(),
        candidates: rounded(&roots, accuracy, control)?,
    };
    Ok((sequence, roots))
}

/// The plain sequence, as far as it goes before it passes `most_bits`, and whether that is its end.
fn listed_remainders(
    f: &GaussPoly,
    axis: Axis,
    most_bits: i64,
    control: &Control,
) -> Result<(Vec<Bivariate>, bool)> {
    let (mut bits, mut complete) = (0, true);
    let enough = |term: &Bivariate| {
        let integers = term.coefficients().iter().flat_map(Poly::coefficients);
        bits += integers.map(int::bits).sum::<i64>();
        complete = bits <= most_bits;
        control.report(
            "listing the remainders",
            f.degree() - term.degree(),
            f.degree(),
        );
        !complete
    };
    let remainders = sequence::remainders(split::parts_for(f, axis), enough, control)?;
    Ok((remainders, complete))
}

/// Narrows distinct roots until their order shows.
fn ascending(mut roots: Vec<RealRoot>, control: &Control) -> Result<Vec<RealRoot>> {
    for root in &mut roots {
        root.narrow_to_bits(CANDIDATE_BITS, control)?;
    }
    let mut bits = CANDIDATE_BITS;
    loop {
        sorting::by_cached_key(&mut roots, |root| root.interval().low);
        let overlaps = |k: &usize| roots[k - 1].interval().high >= roots[*k].interval().low;
        let overlapping: Vec<usize> = (1..roots.len()).filter(overlaps).collect();
        if overlapping.is_empty() {
            return Ok(roots);
        }
        bits *= 2;
        for k in overlapping.into_iter().flat_map(|k| [k - 1, k]) {
            roots[k].narrow_to_bits(bits, control)?;
        }
    }
}

fn rounded(roots: &[RealRoot], accuracy: Accuracy, control: &Control) -> Result<Vec<Decimal>> {
    let digits = accuracy.count();
    if roots.len() as u64 * digits as u64 > limits::TOTAL_DIGITS {
        return Err(Error::limit(format!(
            "{} candidates × {digits} digits is past the limit of 1,000,000,000 digits in all",
            roots.len()
        )));
    }
    let rounder = Rounder::new(accuracy);
    let round =
        |root: &RealRoot| rounder.round(&mut RealParts::real(root.clone()), Axis::Re, control);
    roots.iter().map(|root| Ok(round(root)?.0)).collect()
}

/// The ends of an interval that is not negative, rounded outwards to three digits.
pub fn outwards(interval: &Interval) -> (Decimal, Decimal) {
    (
        three_digits(&interval.low, false),
        three_digits(&interval.high, true),
    )
}

fn three_digits(x: &Dyadic, up: bool) -> Decimal {
    let accuracy = Accuracy::Digits(3);
    if x.is_zero() {
        return Decimal::new(&Int::ZERO, 0, true, accuracy);
    }
    // Too low an exponent gives too many digits, and dropping one keeps the direction.
    let mut exponent = (x.top() as f64 * LOG10_2).floor() as i64 - 4;
    let scaled = x.to_ratio() / decimal::ratio_of(Int::ONE, exponent);
    let mut digits = if up { scaled.ceil() } else { scaled.floor() };
    let mut exact = scaled.is_int();
    while digits >= Int::from(1000) {
        exact &= &digits % 10 == 0;
        digits = (digits + if up { 9 } else { 0 }) / 10;
        exponent += 1;
    }
    Decimal::new(&digits, exponent, exact, accuracy)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::algebra::testing::real;
    use crate::number::testing::{integers, seeded};

    #[test]
    fn a_sequence_past_its_size_is_cut_and_says_so() {
        let f = GaussPoly::from(real(&[9, -8, 7, 6, -5, 4, 3]));
        let listed = |bits| listed_remainders(&f, Axis::Re, bits, &Control::default()).unwrap();
        let ((whole, complete), (start, cut_complete)) = (listed(i64::MAX), listed(300));
        assert!(complete && whole.len() == 5 && whole[4].degree() == 0);
        assert!(!cut_complete && (1..5).contains(&start.len()) && whole.starts_with(&start));
    }

    proptest! {
        #![proptest_config(seeded(256))]

        #[test]
        fn bounds_on_err_are_rounded_outwards(n in integers(80), exponent in -900..900i64) {
            let x = Dyadic::new(n, exponent).abs();
            let (low, high) = outwards(&Interval::point(x.clone()));
            let (low, high) = (low.to_ratio(), high.to_ratio());
            prop_assert!(x.cmp_ratio(&low).is_ge() && x.cmp_ratio(&high).is_le());
            prop_assert!(high * Int::from(100) <= low * Int::from(101));
        }
    }
}
