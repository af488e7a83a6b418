//! Products and powers, against schoolbook arithmetic in another crate's numbers.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use proptest::prelude::*;
use rootwise::Polynomial;

use super::polynomial::coefficients;
use super::{parse, seeded};

fn times<T: Clone + num_traits::Num>(a: &[T], b: &[T]) -> Vec<T> {
    let mut product = vec![T::zero(); a.len() + b.len()];
    for (j, x) in a.iter().enumerate().filter(|(_, x)| !x.is_zero()) {
        for (k, y) in b.iter().enumerate().filter(|(_, y)| !y.is_zero()) {
            product[j + k] = product[j + k].clone() + x.clone() * y.clone();
        }
    }
    product
}

/// Small Gaussian integers, at powers that start at `low` and go up by `stride`.
fn spread(most: usize) -> impl Strategy<Value = Vec<Complex<BigInt>>> {
    let entries = prop::collection::vec((-9i32..9, prop_oneof![Just(0i32), -9..9]), 0..most);
    (entries, 0usize..3, 1usize..4).prop_map(|(entries, low, stride)| {
        let mut all = vec![Complex::default(); low + stride * entries.len()];
        for (k, (re, im)) in entries.into_iter().enumerate() {
            all[low + stride * k] = Complex::new(re.into(), im.into());
        }
        all
    })
}

fn text(ascending: &[impl rootwise::Coefficient + Clone]) -> String {
    Polynomial::from_ascending(ascending.iter().cloned()).to_string()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn products_of_fractions_expand(a in coefficients(4), b in coefficients(4)) {
        let expected = Polynomial::from_ascending(times(&a, &b));
        prop_assert_eq!(parse(&format!("({})({})", text(&a), text(&b))), expected);
    }

    #[test]
    fn long_products_expand(a in spread(60), b in spread(60), c in spread(3)) {
        let expected = Polynomial::from_ascending(times(&times(&a, &b), &c));
        prop_assert_eq!(parse(&format!("({})({})({})", text(&a), text(&b), text(&c))), expected);
    }

    #[test]
    fn powers_expand(base in spread(5), exponent in 0usize..20) {
        let one = vec![Complex::from(BigInt::from(1))];
        let expected = (0..exponent).fold(one, |power, _| times(&power, &base));
        let scaled = format!("(({})/3)^{exponent} * 3^{exponent} x^0", text(&base));
        prop_assert_eq!(parse(&scaled), Polynomial::from_ascending(expected));
    }
}

#[test]
fn a_large_power_has_the_binomial_coefficients() {
    let mut binomial = BigInt::from(1);
    let p = parse("(x + 1)^3000");
    for (k, coefficient) in p.ascending().enumerate() {
        assert_eq!(coefficient.re.numer(), &binomial);
        binomial = binomial * (3000 - k) / (k + 1);
    }
    assert_eq!(p.degree(), 3000);
}

#[test]
fn long_numbers_and_large_exponents_are_exact() {
    let nines = "9".repeat(30_000);
    assert_eq!(
        parse(&format!("{nines}x + 0.{nines}")),
        parse("(1e30000 - 1)x + 1 - 10^-30000")
    );
    assert_eq!(parse("x/(1 + i)^4000"), parse("x/2^2000"));
    assert_eq!(parse("x^(10^5000/10^4999)"), parse("x^10"));
}

#[test]
fn terms_of_one_power_add_up_however_large_the_sum_grows() {
    // 1/(k(k + 1)) telescopes, but not in the order in which k·7919 mod 20011 visits it.
    let terms = (1..20_011u64)
        .map(|k| k * 7919 % 20_011)
        .map(|k| format!("x/{}", k * (k + 1)));
    let p = parse(&terms.collect::<Vec<_>>().join("+"));
    assert_eq!(
        p.coefficient(1).re,
        BigRational::new(20_010.into(), 20_011.into())
    );
}
