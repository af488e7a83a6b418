use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_rational::BigRational;
use proptest::prelude::*;
use rootwise::Polynomial;

use super::{parse, read, seeded};

/// Zeros, units, integers, decimals of every scale, and other fractions.
fn rationals() -> impl Strategy<Value = BigRational> + Clone {
    let numerators = prop_oneof![-2i128..=2, any::<i128>()];
    let powers = prop_oneof![0u32..3, 0u32..90];
    let others = prop_oneof![3 => Just(1u64), 1 => 1u64..];
    (numerators, powers.clone(), powers, others).prop_map(|(n, twos, fives, other)| {
        BigRational::new(
            n.into(),
            BigInt::from(2).pow(twos) * BigInt::from(5).pow(fives) * other,
        )
    })
}

pub fn coefficients(most: usize) -> impl Strategy<Value = Vec<Complex<BigRational>>> {
    let im = prop_oneof![Just(BigRational::default()), rationals()];
    prop::collection::vec(
        (rationals(), im).prop_map(|(re, im)| Complex::new(re, im)),
        0..most,
    )
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn printing_and_reading_back_is_the_identity(coefficients in coefficients(8)) {
        let p = Polynomial::from_descending(&coefficients);
        prop_assert_eq!(&parse(&p.to_string()), &p);
        prop_assert_eq!(read(&p.to_string()), Ok(p));
    }

    #[test]
    fn coefficients_come_back_as_given(mut coefficients in coefficients(8)) {
        let p = Polynomial::from_ascending(&coefficients);
        while coefficients.pop_if(|c| *c == Complex::default()).is_some() {}
        prop_assert_eq!(&p.ascending().collect::<Vec<_>>(), &coefficients);
        prop_assert_eq!(Polynomial::from_descending(p.descending()), p);
    }

    #[test]
    fn an_f64_is_taken_at_its_binary_value(x in any::<f64>(), y in any::<f64>()) {
        let values = [Complex64::new(1.0, x), Complex64::new(y, 0.0)];
        let p = Polynomial::try_from_descending(values).unwrap();
        prop_assert_eq!(Some(p.coefficient(1).im), BigRational::from_float(x));
        prop_assert_eq!(p.rounded_descending().unwrap(), values);
    }
}

#[test]
fn constructors_agree() {
    let p = parse("3x^2 - 2");
    assert_eq!(Polynomial::from_descending([0, 3, 0, -2]), p);
    assert_eq!(
        Polynomial::from_ascending([-2i64, 0, 3].map(BigInt::from)),
        p
    );
    assert_eq!(
        Polynomial::try_from_ascending([-2.0, -0.0, 3.0]),
        Ok(p.clone())
    );
    assert_eq!((p.degree(), p.is_real(), p.is_zero()), (2, true, false));
    assert_eq!(p.coefficient(9), Complex::default());
    assert_eq!(
        Polynomial::from_ascending([Complex::new(1u8, 2)]),
        parse("1 + 2i")
    );
    assert!(Polynomial::from_descending([0; 0]).is_zero());
}

#[test]
fn what_f64_cannot_hold_is_an_error() {
    for bad in [f64::NAN, f64::INFINITY] {
        assert!(Polynomial::try_from_descending([1.0, bad]).is_err());
    }
    assert!(parse("1e309x").rounded_descending().is_err());
}

#[test]
fn a_width_pads_and_a_precision_cuts_nothing() {
    assert_eq!(format!("{:>9.2}", parse("x - 0.125")), "x - 0.125");
    assert_eq!(
        format!("{:>4}|{:4}|", parse("-x"), parse("i")),
        "  -x|i   |"
    );
}
