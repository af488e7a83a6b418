//! `factor`, held against planted factors and against multiplying back.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;
use rootwise::{Decimal, ErrorKind, Factorization, Options, Polynomial};

use crate::planted::{seeded, ten_to};

fn factored(expression: &str, digits: usize) -> Factorization {
    let options = Options::default().digits(digits);
    rootwise::factor(&expression.parse().unwrap(), &options).unwrap()
}

/// Whether `printed` is `truth`, or has all its `digits` and is within 0.502 units of the last.
fn stands_for(printed: &Decimal, truth: &BigRational, digits: usize) -> bool {
    let (value, text) = (printed.to_rational(), printed.to_string());
    if printed.is_exact() {
        return value == *truth;
    }
    let mantissa = text.split('e').next().unwrap().replace(['-', '.'], "");
    let unit = value.abs() / mantissa.parse::<BigInt>().unwrap();
    mantissa.trim_start_matches('0').len() == digits
        && (value - truth).abs() * BigInt::from(1000) <= unit * BigInt::from(502)
}

/// Short decimals and other fractions, of very different sizes.
fn numbers() -> impl Strategy<Value = BigRational> {
    let denominators = prop::sample::select(vec![1, 1, 3, 7, 8, 1001]);
    let exponents = prop_oneof![3 => Just(0), 1 => -40..40];
    (-999..1000, denominators, exponents).prop_map(|(above, below, exponent): (i32, i32, _)| {
        BigRational::new(above.into(), below.into()) * ten_to(exponent)
    })
}

/// The lower coefficients of x + a, or of (x + a)² + c with c > 0.
fn real_factors() -> impl Strategy<Value = Vec<BigRational>> {
    (numbers(), numbers()).prop_map(|(a, c)| match c.is_positive() {
        true => vec![&a + &a, &a * &a + c],
        false => vec![a],
    })
}

fn product(a: &[BigRational], b: &[BigRational]) -> Vec<BigRational> {
    let mut product = vec![BigRational::zero(); a.len() + b.len() - 1];
    for (i, a) in a.iter().enumerate() {
        for (j, b) in b.iter().enumerate() {
            product[i + j] += a * b;
        }
    }
    product
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn planted_factors_come_back_within_the_bound(
        planted in prop::collection::btree_map(real_factors(), 1..3usize, 1..5),
        digits in 1..40usize,
    ) {
        let mut whole = vec![BigRational::new((-3).into(), 7.into())];
        for (lower, &times) in &planted {
            let factor = [&[BigRational::one()], &lower[..]].concat();
            (0..times).for_each(|_| whole = product(&whole, &factor));
        }
        let options = Options::default().digits(digits);
        let found = rootwise::factor(&Polynomial::from_descending(&whole), &options).unwrap();
        prop_assert_eq!(found.leading(), &Complex::from(whole[0].clone()));
        prop_assert_eq!(found.factors().len(), planted.len());
        let matches = |factor: &rootwise::Factor, (lower, times): (&Vec<BigRational>, &usize)| {
            let printed = &factor.descending()[1..];
            (printed.len(), factor.multiplicity()) == (lower.len(), *times)
                && printed.iter().zip(lower).all(|(c, truth)| stands_for(c.re(), truth, digits))
        };
        prop_assert!(planted.iter().all(|p| found.factors().iter().any(|f| matches(f, p))), "{found}");
        prop_assert!(found.factors().iter().all(|f| planted.iter().any(|p| matches(f, p))), "{found}");
    }

    #[test]
    fn the_text_multiplies_back_to_the_polynomial(
        coefficients in prop::collection::vec((-99..100, -99..100), 1..12),
        real: bool,
        digits in 12..40usize,
    ) {
        let parts = coefficients.iter().map(|&(re, im): &(i32, i32)| Complex::new(re, im * i32::from(!real)));
        let polynomial = Polynomial::from_descending(parts);
        prop_assume!(!polynomial.is_zero());
        let found = rootwise::factor(&polynomial, &Options::default().digits(digits)).unwrap();
        let back: Polynomial = found.to_string().parse().unwrap();
        prop_assert_eq!(&format!("{found:#}").parse::<Polynomial>().unwrap(), &back);
        prop_assert_eq!((back.degree(), back.is_real()), (polynomial.degree(), polynomial.is_real()));
        // Each of n factors is off by 10^(1−digits) of its size at most, so the product is off by
        // about n times that share of the product of their sizes.
        let size = |c: &rootwise::ComplexDecimal| c.re().to_rational().abs() + c.im().to_rational().abs();
        let mut allowed = found.leading().l1_norm() * ten_to(1 - digits as i32) * BigInt::from(back.degree());
        for factor in found.factors() {
            allowed *= factor.descending().iter().map(size).sum::<BigRational>().pow(factor.multiplicity() as i32);
        }
        for (got, wanted) in back.ascending().zip(polynomial.ascending()) {
            prop_assert!((got - wanted).l1_norm() <= allowed, "{found}");
        }
    }
}

#[test]
fn exact_coefficients_print_short() {
    for (expression, text) in [
        ("x^4 + 4", "(x^2 + 2x + 2) (x^2 - 2x + 2)"),
        ("x^4 + 5x^2 + 6", "(x^2 + 2) (x^2 + 3)"),
        ("-x^5 - x^4 - x^3", "-(x^2 + x + 1) x^3"),
        ("x^2/3 + 1/6", "(1/3) (x^2 + 0.5)"),
        ("x^2 + x + 1/3", "(x^2 + x + 0.33333)"),
        ("x^2 + 123456", "(x^2 + 1.2346e5)"),
        ("x^2 - 2", "(x + 1.4142) (x - 1.4142)"),
        ("(2+i) (x - i) (x - 1 + 3i)", "(2 + i) (x - i) (x - 1 + 3i)"),
        ("2/3", "2/3"),
    ] {
        assert_eq!(factored(expression, 5).to_string(), text);
    }
}

#[test]
fn a_constant_a_hair_from_a_short_decimal_is_not_called_exact() {
    assert_eq!(factored("x^2 + 2 + 1e-60", 3).to_string(), "(x^2 + 2.00)");
    // Here x² + 2 does divide, but it is the other factor.
    let both = factored("(x^2 + 2) (x^2 + 2 + 1e-60)^2", 3).to_string();
    assert!(both.ends_with("(x^2 + 2.00)^2"), "{both}");
}

#[test]
fn a_constant_is_exact_though_its_pair_is_split_between_written_factors() {
    // The modulus is 2, and the imaginary part has more digits than the roots are found to.
    for power in [1, 300] {
        let text = format!("(x - 0.15168 - 1.99424i)^{power} (x - 0.15168 + 1.99424i)^{power}");
        let found = factored(&text, 1);
        let constant = found.factors()[0].descending()[2].re();
        assert_eq!(
            (constant.to_string(), constant.is_exact()),
            ("4".into(), true),
            "{text}"
        );
    }
}

#[test]
fn zero_and_eps_are_refused() {
    let kind = |p: &str, options| {
        rootwise::factor(&p.parse().unwrap(), &options)
            .unwrap_err()
            .kind()
    };
    assert_eq!(kind("0", Options::default()), ErrorKind::Input);
    assert_eq!(
        kind("x", Options::default().eps(ten_to(-3))),
        ErrorKind::Input
    );
}
