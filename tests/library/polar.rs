//! The modulus and the angle of a root.

use num_traits::{Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use rootwise::{Method, Options, general};

use crate::planted::{hard_roots, ratio, seeded, ten_to, with_roots};

fn polar(text: &str, options: Options) -> Vec<[String; 2]> {
    let roots = general::solve(&text.parse().unwrap(), &options.polar(true)).unwrap();
    let pair = |root: &general::Root| {
        [root.abs(), root.arg()].map(|part| part.map_or("none".into(), ToString::to_string))
    };
    roots.iter().map(pair).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn each_is_within_a_unit_of_its_last_digit(roots in hard_roots(1), digits in 1i32..40) {
        let (z, options) = (&roots[0].0, Options::default().digits(digits as usize).polar(true));
        let found = rootwise::solve(&with_roots(&roots[..1]), &options).unwrap();
        let [abs, arg] = [found[0].abs(), found[0].arg()].map(|part| part.unwrap().to_rational());
        let unit = &abs * ten_to(1 - digits);
        prop_assert!((&abs - &unit).pow(2) <= z.norm_sqr() && z.norm_sqr() <= (&abs + &unit).pow(2));
        let scale = if z.is_zero() { ratio(1, 1) } else { z.re.abs().max(z.im.abs()) };
        let angle = (&z.im / &scale).to_f64().unwrap().atan2((&z.re / &scale).to_f64().unwrap());
        prop_assert!((arg.to_f64().unwrap() - angle).abs() <= angle.abs() * 10f64.powi(1 - digits).max(1e-15));
    }
}

#[test]
fn angles_have_the_digits_of_pi_by_each_method() {
    let (one, two) = ("2.00000000000000000000000000000", "2");
    let expected = [
        [two, "3.14159265358979323846264338328"],
        [one, "-1.04719755119659774615421446109"],
        [one, "1.04719755119659774615421446109"],
    ];
    for method in [Method::Aberth, Method::Elimination] {
        assert_eq!(
            polar("x^3 + 8", Options::default().digits(30).method(method)),
            expected
        );
    }
    let roots = rootwise::solve(&"x - 1".parse().unwrap(), &Options::default()).unwrap();
    assert_eq!((roots[0].abs(), roots[0].arg()), (None, None));
}

#[test]
fn other_coefficients_give_the_digits_that_are_known() {
    let five = || Options::default().digits(5);
    assert_eq!(polar("x - 2exp(3i)", five()), [["2.0000", "3.0000"]]);
    assert_eq!(polar("x - (3 + 4i)±0.001", five()), [["5.00", "0.927"]]);
    assert_eq!(polar("x - 0±0.1", five())[0][1], "none");
}
