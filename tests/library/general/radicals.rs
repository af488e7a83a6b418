//! Radicals keep the whole promise.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;
use proptest::prelude::*;
use rootwise::{Method, Options, Region, general};

use super::{all_count, all_solve, counted, read, shown};
use crate::planted::{ratio, rounded, seeded, ten_to};

/// The root with this index, to 150 places.
fn root(x: BigRational, index: u32) -> BigRational {
    let whole: BigInt = (x * ten_to(150 * index as i32)).to_integer();
    BigRational::from(whole.nth_root(index)) * ten_to(-150)
}

/// An irrational number, and two spellings whose forms need not show that they are equal.
fn generator(number: usize) -> (BigRational, [&'static str; 2]) {
    let whole = |n| ratio(n, 1);
    let sqrt = |n| root(whole(n), 2);
    match number {
        0 => (sqrt(2), ["sqrt(2)", "(cbrt(7 + 5sqrt(2)) - 1)"]),
        1 => (root(whole(2), 3), ["cbrt(2)", "(2/4^(1/3))"]),
        2 => (sqrt(2) + sqrt(3), ["(√2 + √3)", "sqrt(5 + 2sqrt(6))"]),
        3 => (root(sqrt(2) + whole(2), 2), ["√(2 + √2)", "(√2/√(2 - √2))"]),
        4 => (root(whole(3), 5), ["3^(1/5)", "9^0.1"]),
        _ => (
            root((sqrt(2) + whole(1)) * whole(2), 2),
            ["(sqrt(1 + i) + sqrt(1 - i))", "sqrt(2 + 2sqrt(2))"],
        ),
    }
}

/// a and b in a + b·g: zeros, ties at two digits, and those off by a hair.
fn parts() -> impl Strategy<Value = (BigRational, i64)> + Clone {
    let plain = prop_oneof![
        Just(0),
        Just(0),
        Just(200),
        (10i64..99).prop_map(|n| 2 * n + 1)
    ];
    let hair = prop_oneof![5 => Just(0), 1 => -1i64..=1];
    let share = prop_oneof![Just(0), -2i64..=2];
    (plain, hair, share).prop_map(|(n, hair, b)| (ratio(n, 200) + ratio(hair, 1) * ten_to(-60), b))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn planted_roots_have_their_digits_multiplicities_and_sides(
        field in 0usize..6,
        planted in prop::collection::vec((parts(), parts(), prop::collection::vec(0usize..2, 1..4)), 1..4),
        digits in prop_oneof![Just(2), Just(16), Just(70)],
    ) {
        let (g, spellings) = generator(field);
        let (mut text, mut roots) = (String::new(), Vec::<([BigRational; 2], usize)>::new());
        for ((a, b), (c, d), copies) in &planted {
            for &spelling in copies {
                text += &format!("(x - ({a}) - ({b})*{0} - i*({c} + ({d})*{0}))*", spellings[spelling]);
            }
            let z = [a + &g * ratio(*b, 1), c + &g * ratio(*d, 1)];
            match roots.iter_mut().find(|known| known.0 == z) {
                Some(known) => known.1 += copies.len(),
                None => roots.push((z, copies.len())),
            }
        }
        // The sum hides the factors.
        let text = format!("{text}1 + {} - {}", spellings[0], spellings[1]);
        let found = super::solve(&text, digits as usize);
        prop_assert!(found.iter().all(|root| root.undecided().is_empty() && root.radius().is_none()));
        let entry = |root: &general::Root| {
            let part = |part: &rootwise::Decimal| (part.to_rational(), part.is_exact());
            ([part(root.re()), part(root.im())], root.multiplicity())
        };
        let part = |x: &BigRational| (rounded(x, digits), rounded(x, digits) == *x);
        let mut found = Vec::from_iter(found.iter().map(entry));
        let mut expected = Vec::from_iter(roots.iter().map(|(z, m)| (z.each_ref().map(part), *m)));
        found.sort();
        expected.sort();
        prop_assert_eq!(found, expected, "{}", text);

        let side = |order| roots.iter().filter(|(z, _)| z[0].cmp(&BigRational::zero()) as i8 == order).map(|root| root.1).sum();
        prop_assert_eq!(counted(&text, &Region::left_half_plane()).0, [side(-1), side(0), side(1), 0]);
    }
}

#[test]
fn related_radicals_cancel_exactly() {
    all_solve(
        5,
        &[
            ("x^2 - 2sqrt(2)x + 2", "1.4142 ×2"),
            ("(sqrt(6) - sqrt(2)sqrt(3))x^2 + x - 2^(1/3)", "1.2599"),
            ("(cbrt(2 + √5) + cbrt(2 - √5) - 1)x^2 + x", "0"),
            ("x - cbrt(20 + 14√2) - cbrt(20 - 14√2)", "4"),
            ("x^3 + √5x^2 + 3x + 3√5", "-2.2361, -1.7321i, 1.7321i"),
            ("x - sqrt(-8)cbrt(-8)", "-5.6569i"),
            ("x^2 - 2exp(i*pi/4)x + i", "0.70711 + 0.70711i ×2"),
            ("(x^2 - 2)/(x - sqrt(2))", "-1.4142"),
            ("Matrix([[0, √2], [√2, 1]])", "-1, 2"),
            ("Chebyshev([2, -2sqrt(2), 1])", "0.70711 ×2"),
        ],
    );
}

#[test]
fn a_field_of_degree_64_is_exact_and_a_larger_one_is_treated_like_pi() {
    let sum = "√2 + √3 + √5 + √7 + √11 + √13";
    let square = |sum: &str| format!("a = {sum}; x^2 - 2a x + a^2");
    let larger = square(&format!("{sum} + √17"));
    all_solve(
        5,
        &[
            (&square(sum), "14.950 ×2"),
            (&larger, "19.073 + 0e-500i ×2 ?im ?multiplicity"),
        ],
    );
}

#[test]
fn a_root_on_an_edge_is_proven_to_be_there() {
    let (left, disc) = (Region::left_half_plane(), Region::unit_disc());
    all_count(&[
        ("s^2 + √2s + 1", &disc, [0, 2, 0, 0], "marginally stable"),
        ("s^2 + √2s + 1 - 1e-80", &disc, [2, 0, 0, 0], "stable"),
        (
            "2z^3 + (2√3 - 1)z^2 + (2 - √3)z - 1",
            &disc,
            [1, 2, 0, 0],
            "marginally stable",
        ),
        (
            "s^3 + √5s^2 + 3s + 3√5",
            &left,
            [1, 2, 0, 0],
            "marginally stable",
        ),
        ("s^4 + 2√2s^2 + 2", &left, [0, 4, 0, 0], "unstable"),
        (
            "Matrix([[i√2, 0], [0, i√2]])",
            &left,
            [0, 2, 0, 0],
            "marginally stable",
        ),
        (
            "Matrix([[i√2, 1], [0, i√2]])",
            &left,
            [0, 2, 0, 0],
            "unstable",
        ),
    ]);
}

#[test]
fn an_end_of_an_interval_counts_as_it_is_written() {
    let (p, options) = (read("x^2 - (1 + √3)x + √3"), Options::default().digits(3));
    let [one, two] = [ratio(1, 1), ratio(2, 1)];
    let closed = general::real_roots_within(&p, one.clone()..=two, &options).unwrap();
    assert_eq!(shown(&closed), "1, 1.73");
    assert!(
        general::real_roots_within(&p, ..one, &options)
            .unwrap()
            .is_empty()
    );
}

#[test]
fn every_method_and_thread_count_gives_the_same_roots() {
    for text in [
        "x^5 - x + sqrt(2)",
        "x^4 - 2√3x^2 + 3",
        "x^3 + pi x + 100i",
        "x^3 - 2±0.1x + 1",
    ] {
        let by = |options: Options| general::solve(&read(text), &options.digits(30)).unwrap();
        let usual = by(Options::default());
        assert_eq!(usual, by(Options::default().method(Method::Elimination)));
        assert_eq!(usual, by(Options::default().threads(1)));
    }
}

#[test]
fn factors_have_their_multiplicities() {
    let factors = |text| general::factor(&read(text), &Options::default().digits(5)).unwrap();
    assert_eq!(
        factors("√3x^2 + √6x + √3").to_string(),
        "1.7321 (x^2 + 1.4142x + 1.0000)"
    );
    assert_eq!(factors("x^2 - 2√2x + 2").to_string(), "(x - 1.4142)^2");
}
