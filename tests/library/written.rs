//! Products and long numbers that are solved as they are written, held against their expansions.

use std::collections::HashSet;
use std::time::Duration;

use num_bigint::BigInt;
use proptest::prelude::*;
use rootwise::input::Reader;
use rootwise::{
    ErrorKind, Options, Polynomial, Region, count, factor, real_roots, real_roots_in, solve,
};

use crate::planted::{expanded, ratio, seeded};

fn listed(text: &str) -> Vec<String> {
    let roots = solve(&text.parse().unwrap(), &Options::default().digits(5)).unwrap();
    roots
        .iter()
        .map(|root| format!("{root} × {}", root.multiplicity()))
        .collect()
}

/// Every question has the same answer on the text as on its coefficients.
fn agrees(text: &str, options: &Options) {
    let parsed = || text.parse::<Polynomial>().unwrap();
    let (whole, shown) = (expanded(&parsed()), &text[..text.len().min(200)]);
    let p = parsed();
    assert_eq!(p.degree(), whole.degree());
    assert_eq!(solve(&p, options), solve(&whole, options), "{shown}");
    assert_eq!(
        real_roots(&p, options),
        real_roots(&whole, options),
        "{shown}"
    );
    let within = |p| real_roots_in(p, ratio(-1, 2)..=ratio(1, 1), options);
    assert_eq!(within(&p), within(&whole), "{shown}");
    assert_eq!(factor(&p, options), factor(&whole, options), "{shown}");
    let disc = Region::unit_disc();
    assert_eq!(
        count(&p, &disc, options),
        count(&whole, &disc, options),
        "{shown}"
    );
    assert_eq!(
        (parsed().is_real(), parsed().to_string()),
        (whole.is_real(), whole.to_string())
    );
    assert!(HashSet::from([whole]).contains(&parsed()));
}

#[test]
fn a_high_power_is_never_multiplied_out() {
    // Each expansion would take most of a gibibyte.
    assert_eq!(listed("(x + 1)^90000"), ["-1 × 90000"]);
    assert_eq!(
        listed("p = (x^2 - 1)^20000; 3 p (x + 1)^40000 = 0"),
        ["-1 × 60000", "1 × 20000"]
    );
    let p = "(x + 1)^80000 x^7".parse().unwrap();
    let counted = count(&p, &Region::unit_disc(), &Options::default()).unwrap();
    assert_eq!(
        (counted.inside(), counted.on(), counted.outside()),
        (7, 80_000, 0)
    );
    assert_eq!(
        factor(&p, &Options::default()).unwrap().to_string(),
        "(x + 1)^80000 x^7"
    );
    let poles = Reader::default()
        .poles(true)
        .read("(s - 2)/(s + 1)^80000")
        .unwrap();
    let roots = solve(poles.polynomial(), &Options::default()).unwrap();
    assert_eq!((roots.len(), roots[0].multiplicity()), (1, 80_000));
}

#[test]
fn factors_that_share_roots_add_their_multiplicities() {
    assert_eq!(
        listed("(x^2 - 1)^100 (2x + 2)^200 (x^3 - 1)^7 (x^2 + 1)^50 (x - i)^30"),
        [
            "-1 × 300",
            "-0.5 - 0.86603i × 7",
            "-0.5 + 0.86603i × 7",
            "-1i × 50",
            "1i × 80",
            "1 × 107"
        ]
    );
    // These meet modulo the first prime that is used, or lose their degree there.
    let prime = 67_108_837;
    agrees(
        &format!("(x - 1)^90 (x - 1 - {prime})^80"),
        &Options::default(),
    );
    agrees(
        &format!("({prime}x - 1)^40 (({prime}x - 1)(x + 1) + 0x)^30"),
        &Options::default(),
    );
}

#[test]
fn a_quotient_of_powers_still_cancels() {
    let reading = Reader::default().read("(x^2 - 1)^200/(x + 1)^150").unwrap();
    assert_eq!(
        *reading.polynomial(),
        "(x - 1)^200 (x + 1)^50".parse().unwrap()
    );
    assert!(reading.notes()[0].contains("of degree 150"));
}

#[test]
fn a_product_with_a_factor_zero_is_zero() {
    let p: Polynomial = "(x + 1)^300 (x^2 - x*x)".parse().unwrap();
    assert!(p.is_zero());
    assert_eq!(
        solve(&p, &Options::default()).unwrap_err().kind(),
        ErrorKind::Input
    );
}

#[test]
fn an_expansion_that_is_needed_after_all_can_be_stopped() {
    let p: Polynomial = "(x + i)^50000 (x - 3)".parse().unwrap();
    let options = Options::default().timeout(Duration::from_millis(50));
    assert_eq!(
        factor(&p, &options).unwrap_err().kind(),
        ErrorKind::TimedOut
    );
}

/// A number of about 11,000 digits.
fn long(seed: u32) -> BigInt {
    BigInt::from(1_000_003 + 7919 * seed).pow(1830) / 7 * (1 - 2 * (seed as i32 % 3 % 2))
}

fn sum(coefficients: impl IntoIterator<Item = String>) -> String {
    let terms = coefficients.into_iter().enumerate();
    Vec::from_iter(terms.map(|(k, c)| format!("({c})*x^{k}"))).join(" + ")
}

#[test]
fn long_numbers_give_the_roots_of_their_exact_values() {
    let forms: [fn(u32) -> String; 5] = [
        |k| long(k).to_string(),
        |k| format!("{} + ({})*i", long(k), long(k + 50)),
        |k| format!("0.000{}", long(k).magnitude()),
        |k| format!("{}/{}", long(k), long(k + 1).magnitude() + 1u8),
        |k| {
            if k < 2 {
                "0".into()
            } else {
                long(k).to_string()
            }
        },
    ];
    for form in forms {
        agrees(&sum((0..6).map(form)), &Options::default().polar(true));
    }
    agrees(&sum((0..9).map(forms[0])), &Options::default().digits(300));
}

#[test]
fn the_last_digits_of_long_numbers_decide_what_the_first_leave_open() {
    let n: BigInt = long(0);
    for hair in [-1i32, 0, 1] {
        let with = |factors: &[i32]| {
            let each = factors.iter().enumerate();
            sum(each.map(|(k, c)| {
                (&n * BigInt::from(*c) + BigInt::from(if k == 0 { hair } else { 0 })).to_string()
            }))
        };
        // A double root, a tie at two digits, and roots on the imaginary axis.
        for factors in [&[1, -6, 9][..], &[-3, -5, 40], &[6, 2, 3, 1]] {
            agrees(&with(factors), &Options::default().digits(2));
        }
    }
    let cancelled = format!("{n}x^3 - {n}x^3 + {n}x^2 - {}", &n * 2);
    assert_eq!(listed(&cancelled), ["-1.4142 × 1", "1.4142 × 1"]);
}

#[test]
fn many_unrelated_denominators_give_the_roots_of_the_whole_multiple() {
    let below = |k: u32| BigInt::from(1_000_003 + 7919 * k).pow(60) + 1;
    let p: Polynomial = sum((0..30).map(|k| format!("{}/{}", below(k + 40), below(k))))
        .parse()
        .unwrap();
    let common: BigInt = (0..30).map(below).product();
    let whole = Polynomial::from_ascending((0..30).map(|k| &common / below(k) * below(k + 40)));
    assert_eq!(
        solve(&p, &Options::default()),
        solve(&whole, &Options::default())
    );
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_product_has_the_answers_of_its_expansion(
        bases in prop::collection::vec((prop::collection::vec((-2..3, -1..2), 1..4), any::<bool>(), 1..25), 2..6),
    ) {
        let power = |(roots, is_complex, exponent): &(Vec<(i32, i32)>, bool, i32)| {
            let linear = |&(re, im): &(i32, i32)| format!("(2x - ({re}) - ({})i)", im * i32::from(*is_complex));
            let base: Polynomial = roots.iter().map(linear).collect::<String>().parse().unwrap();
            format!("({base})^{exponent}")
        };
        agrees(&format!("(10^900/7) {}", bases.iter().map(power).collect::<String>()), &Options::default());
    }
}
