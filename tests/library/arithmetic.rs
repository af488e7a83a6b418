//! Arithmetic on polynomials, against the schoolbook's on `BigRational`.

use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::{BigRational, Rational64};
use proptest::prelude::*;
use rootwise::{ErrorKind, Options, Polynomial, solve};

use crate::planted::seeded;

type Exact = Complex<BigRational>;

fn parse(text: &str) -> Polynomial {
    text.parse().unwrap()
}

fn number() -> impl Strategy<Value = Exact> {
    let part = || {
        let fraction = |(a, b): (i32, i32)| BigRational::new(a.into(), b.into());
        prop_oneof![Just((0, 1)), (-12..=12, 1..=12)].prop_map(fraction)
    };
    (part(), part()).prop_map(|(re, im)| Complex::new(re, im))
}

fn polynomial() -> impl Strategy<Value = Polynomial> {
    prop::collection::vec(number(), 0..9).prop_map(Polynomial::from_ascending)
}

fn horner(p: &Polynomial, x: &Exact) -> Exact {
    p.descending().fold(Exact::default(), |sum, c| sum * x + c)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_value_is_that_of_horners_rule_in_lowest_terms(p in polynomial(), x in number()) {
        // Fractions are equal whatever their terms, but they do not print alike.
        prop_assert_eq!(p.evaluate(&x).unwrap().to_string(), horner(&p, &x).to_string());
    }

    #[test]
    fn each_operation_is_that_on_the_values(p in polynomial(), q in polynomial(), x in number()) {
        let (a, b) = (horner(&p, &x), horner(&q, &x));
        prop_assert_eq!(horner(&(&p + &q), &x), &a + &b);
        prop_assert_eq!(horner(&(&p - &q), &x), &a - &b);
        prop_assert_eq!(horner(&(&p * &q), &x), &a * &b);
        prop_assert_eq!(horner(&(&p * &x - &x), &x), &a * &x - &x);
        prop_assert_eq!(horner(&-&p, &x), -a.clone());
        prop_assert_eq!(horner(&p.pow(3).unwrap(), &x), a.powu(3));
        prop_assert_eq!((&p * &q).derivative(), p.derivative() * &q + &p * q.derivative());
    }

    #[test]
    fn roots_give_the_monic_product(roots in prop::collection::vec(number(), 0..7), x in number()) {
        let expected: Exact = roots.iter().map(|root| &x - root).product();
        prop_assert_eq!(horner(&Polynomial::from_roots(&roots).unwrap(), &x), expected);
    }
}

#[test]
fn every_form_of_an_operator_agrees() {
    let (p, q) = (parse("x^2 + i"), parse("x/2 - 1"));
    let (sum, product) = (parse("x^2 + i + x/2 - 1"), parse("(x^2 + i)(x/2 - 1)"));
    let mut r = p.clone();
    r += &q;
    assert_eq!([&r, &(p.clone() + &q), &(&p + q.clone())], [&sum; 3]);
    r -= q.clone();
    r *= q.clone();
    assert_eq!(
        [
            &r,
            &(p.clone() * q.clone()),
            &[&p, &q].into_iter().product()
        ],
        [&product; 3]
    );
    r *= Rational64::new(2, 3);
    r += 1;
    assert_eq!(-r, parse("-(x^2 + i)(x - 2)/3 - 1"));
    assert_eq!([p.clone(), q].into_iter().sum::<Polynomial>(), sum);
    assert_eq!((&p - parse("x^2")).degree(), 0);
    assert_eq!(parse("x^4/8 + 3x + 1").derivative(), parse("x^3/2 + 3"));
}

#[test]
fn zero_and_no_operands_give_what_algebra_says() {
    let (zero, one, none) = (Polynomial::default(), parse("1"), [0; 0]);
    let large = parse("(x + 1)^2000");
    for p in [
        &zero * &large,
        &large * BigInt::ZERO,
        zero.pow(5).unwrap(),
        one.derivative(),
        zero.derivative(),
    ] {
        assert!(p.is_zero());
    }
    assert_eq!(zero.pow(0).unwrap(), one);
    assert_eq!(Polynomial::from_roots(none).unwrap(), one);
    assert_eq!(
        std::iter::empty::<Polynomial>().product::<Polynomial>(),
        one
    );
    assert_eq!(std::iter::empty::<Polynomial>().sum::<Polynomial>(), zero);
    assert_eq!(zero.evaluate(0.5).unwrap(), Exact::default());
}

#[test]
fn a_large_product_is_solved_by_its_factors() {
    let p = -(parse("(x + 1)^20000") * parse("x - 2")).pow(2).unwrap() * 3;
    let planted = Polynomial::from_roots(std::iter::repeat_n(-1, 40_000).chain([2, 2])).unwrap();
    for p in [p, planted] {
        let roots = solve(&p, &Options::new()).unwrap();
        let found = roots.iter().map(|r| (r.to_string(), r.multiplicity()));
        assert!(found.eq([("-1".into(), 40_000), ("2".into(), 2)]));
    }
}

#[test]
fn what_was_kept_as_written_has_the_same_arithmetic() {
    let long = format!("{}x^2 - 3", "7".repeat(60_000));
    for text in ["2(x + 1)^300 (x - i/3)^2", &long, "ChebyshevT[40, x]"] {
        let plain = Polynomial::from_ascending(parse(text).ascending());
        let linear = parse("x - 5");
        assert!(parse(text) * &linear == &plain * &linear && -parse(text) == -&plain);
        assert!((parse(text) - &plain).is_zero() && parse(text).derivative() == plain.derivative());
        assert!(parse(text).pow(2) == plain.pow(2));
        assert!(parse(text).evaluate(2) == plain.evaluate(2));
    }
    // T₄₀ + 1 is 2·T₂₀², so the series must not guide the search any longer.
    let roots = solve(&(parse("ChebyshevT[40, x]") + 1), &Options::new()).unwrap();
    assert!(roots.len() == 20 && roots.iter().all(|r| r.multiplicity() == 2));
}

#[test]
fn a_sparse_polynomial_of_the_highest_degree_has_its_arithmetic() {
    let p = parse("x^500000 - 1") * parse("x^500000 + 1");
    assert!(p == parse("x^1000000 - 1") && p.derivative() == parse("1000000x^999999"));
    let value = parse("6x^50000 - 1")
        .evaluate(Rational64::new(2, 3))
        .unwrap()
        .re;
    let below = BigInt::from(3).pow(49_999);
    assert!(*value.denom() == below && *value.numer() == (BigInt::from(1) << 50_001) - below);
}

#[test]
fn a_result_past_the_limits_is_an_error_before_any_work() {
    let (high, x) = (parse("x^600000 + 1"), parse("x + 1"));
    let tall = Polynomial::from_descending([BigInt::from(1) << 10_000_000]);
    for result in [
        high.try_mul(&high),
        tall.try_mul(&Polynomial::from_descending(vec![1; 10_000])),
        tall.pow(1000),
        x.pow(1_000_000),
        x.pow(u32::MAX),
        Polynomial::from_roots(std::iter::repeat(0)),
        Polynomial::from_roots(1..50_000),
    ] {
        assert_eq!(
            result.err().map(|error| error.kind()),
            Some(ErrorKind::Limit)
        );
    }
    let value = high.evaluate(BigInt::from(1) << 100_000);
    assert_eq!(value.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
#[should_panic(expected = "the degree is past the limit")]
fn an_operator_panics_past_the_limits() {
    let _ = parse("x^600000") * parse("x^600000");
}

#[test]
fn a_number_without_a_value_is_an_error() {
    let p = parse("x + 1");
    for error in [
        p.evaluate(f32::NAN).unwrap_err(),
        p.evaluate(Rational64::new_raw(1, 0)).unwrap_err(),
        Polynomial::from_roots([Complex64::new(0.0, f64::INFINITY)]).unwrap_err(),
        Polynomial::from_any_ascending([1.0, f32::NEG_INFINITY]).unwrap_err(),
    ] {
        assert!(error.kind() == ErrorKind::Input && error.message().contains("NaN or infinite"));
    }
}
