//! The real roots of a polynomial with few terms: when to find them alone, and their rounding.

use super::pipeline::Pipeline;
use super::rounding;
use super::wanted::Wanted;
use crate::algebra::Poly;
use crate::certify::rolle::{self, Fewnomial, Found};
use crate::error::Result;
use crate::limits;
use crate::options::Method;
use crate::polynomial::Polynomial;
use crate::root::{Root, Roots};

/// Below this degree no time is saved.
const LEAST_DEGREE: usize = 200;
/// The most terms that are tried, whatever the degree.
const MOST_TERMS: usize = 256;

/// The real roots that `pipeline` wants. `None` unless this way is the quickest and decides every sign.
pub fn real_roots(polynomial: &Polynomial, pipeline: &Pipeline) -> Result<Option<Roots>> {
    if !(LEAST_DEGREE..=limits::DEGREE).contains(&polynomial.degree()) {
        return Ok(None);
    }
    match few_terms(polynomial, pipeline)? {
        Some(f) if is_quicker(&f) => rounded(&f, pipeline),
        _ => Ok(None),
    }
}

/// A multiple with whole coefficients of a polynomial that is not zero, if it is real and has few terms.
fn few_terms(polynomial: &Polynomial, pipeline: &Pipeline) -> Result<Option<Fewnomial>> {
    let terms: Vec<_> = polynomial
        .expanded(pipeline.control)?
        .terms()
        .take(MOST_TERMS + 1)
        .collect();
    if terms.len() > MOST_TERMS || terms.iter().any(|(_, c)| !c.is_real()) {
        return Ok(None);
    }
    let packed = Poly::new(terms.iter().map(|&(_, c)| c.clone()).collect());
    let whole = Polynomial::new(packed).to_integer(pipeline.control)?;
    let pairs = terms.iter().zip(whole.into_coefficients());
    Ok(Some(Fewnomial::new(
        pairs.map(|(&(power, _), c)| (power, c.re)).collect(),
    )))
}

/// Compares measured costs, in microseconds.
fn is_quicker(f: &Fewnomial) -> bool {
    let changes = [f, &f.mirrored()].map(|side| side.sign_changes().count() as u64);
    // Each change of sign is one more polynomial to solve. The steps for a root, and the products for
    // a term, each grow with the bits in the degree.
    let each = f.degree_bits().max(10).pow(2) as u64 / 3;
    let alone = each * f.terms() as u64 * (changes[0] + changes[1]);
    // Otherwise the cost goes by the degree of f as a polynomial in xᵏ: for the square-free test, and
    // for the complex roots unless Descartes' rule isolates the real ones as it stands. It is quadratic
    // at first, and then about linear.
    let degree = (f.highest().0 - f.lowest().0) as u64;
    let inner = degree / f.stride() as u64;
    let pairs_at_a_time = match changes {
        [0 | 1, 0 | 1] => 8000,
        _ => 700,
    };
    alone < degree / 16 + (inner * inner / pairs_at_a_time).min(4 * inner)
}

/// `None` if a sign is left open.
fn rounded(f: &Fewnomial, pipeline: &Pipeline) -> Result<Option<Roots>> {
    // If f is even or odd, the negative roots are copied from the positive ones.
    let copies = f.stride().is_multiple_of(2)
        && !pipeline.is_polar
        && matches!(pipeline.wanted, Wanted::Real(None));
    let Some(isolated) = rolle::isolate(f, !copies, pipeline.control)? else {
        return Ok(None);
    };
    let nanos = (isolated.len() * f.terms()) as u64 * pipeline.accuracy.count() as u64 * 100;
    let tally = pipeline.control.tally("finding the digits", isolated.len());
    let found = pipeline.control.map(isolated, nanos, |found| {
        let Found {
            mut root,
            multiplicity,
        } = found;
        let rounded = pipeline.round_one(root.as_mut())?;
        tally();
        Ok(rounded.map(|root| Root {
            multiplicity,
            ..root
        }))
    })?;
    let mut roots = Vec::new();
    for root in found.into_iter().flatten() {
        rounding::push(&mut roots, root, copies);
    }
    // For the real roots alone, that method is an isolation by signs, as this is.
    Ok(Some(Roots::new(
        roots,
        Method::Elimination,
        pipeline.accuracy,
    )))
}

#[cfg(test)]
mod tests {
    use std::ops::Bound;

    use proptest::prelude::*;

    use super::*;
    use crate::control::Control;
    use crate::number::decimal::Accuracy;
    use crate::number::int::Ratio;
    use crate::number::testing::seeded;

    /// Whether this way gives an answer, at any degree. It must be that of the Aberth method.
    fn answers(text: &str, accuracy: Accuracy, wanted: Wanted, is_polar: bool) -> bool {
        let (p, control): (Polynomial, _) = (text.parse().unwrap(), Control::default());
        if p.is_zero() {
            return true;
        }
        let pipeline = Pipeline::new(accuracy, wanted, p.origin(), &control).polar(is_polar);
        let f = few_terms(&p, &pipeline).unwrap().unwrap();
        let Some(found) = rounded(&f, &pipeline).unwrap() else {
            return false;
        };
        let general = pipeline.run(p.integer_powers(&control).unwrap(), Method::Aberth);
        assert_eq!(found, general.unwrap(), "{text}");
        true
    }

    fn sums() -> impl Strategy<Value = String> {
        let scale = prop_oneof![12 => Just(0), 3 => -9..9, 1 => -400..400];
        let term = (-9..=9, scale, 0..24);
        (prop::collection::vec(term, 1..7), 1..4).prop_map(|(terms, stride)| {
            let show = |(c, e, k): &(i32, i32, i32)| format!("({c})*10^({e})*x^{}", k * stride);
            terms.iter().map(show).collect::<Vec<_>>().join("+")
        })
    }

    fn accuracies() -> impl Strategy<Value = Accuracy> {
        prop_oneof![
            4 => (1usize..20).prop_map(Accuracy::Digits),
            2 => (0usize..20).prop_map(Accuracy::Places),
            1 => (20usize..600).prop_map(Accuracy::Digits),
        ]
    }

    /// Many are ties at one or two digits.
    fn fractions() -> impl Strategy<Value = Ratio> {
        let below = prop::sample::select(vec![1, 1, 2, 3, 4, 7, 8, 20]);
        (-9i32..=9, below).prop_map(|(p, q)| Ratio::from_parts_signed(p.into(), q.into()))
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn random_sums_have_the_general_answer(
            sum in sums(), accuracy in accuracies(), is_polar: bool,
        ) {
            prop_assert!(answers(&sum, accuracy, Wanted::Real(None), is_polar));
        }

        #[test]
        fn planted_fractions_keep_their_multiplicities_and_their_places_at_the_ends(
            sum in sums(), accuracy in accuracies(),
            a in fractions(), b in fractions(), m in 1..4, n in 0..3, closed: [bool; 2],
        ) {
            let text = format!("({sum})*(x-({a}))^{m}*(x-({b}))^{n}");
            let end = |at, closed| if closed { Bound::Included(at) } else { Bound::Excluded(at) };
            let ends = [end(a.clone().min(b.clone()), closed[0]), end(a.max(b), closed[1])];
            for ends in [None, Some(&ends)] {
                prop_assert!(answers(&text, accuracy, Wanted::Real(ends), false));
            }
        }

        #[test]
        fn close_pairs_are_told_from_double_roots_and_from_none(
            a in -200..200, n in 3..60, sign in -1..=1, accuracy in accuracies(),
        ) {
            let text = format!("({sign})*x^{n}-2*(({a})*x-1)^2");
            prop_assert!(answers(&text, accuracy, Wanted::Real(None), false));
            let text = format!("(x^2-{n})^2*(x^{n}+({a}))+({sign})/10^{n}");
            let answered = answers(&text, accuracy, Wanted::Real(None), false);
            prop_assert!(answered || sign == 0);
        }
    }
}
