//! The small-degree solvers, against the papers' printed answers and against elimination.

use std::time::Duration;

use num_complex::Complex64;
use proptest::prelude::*;
use rootwise::small::{self, Roots, Solver};
use rootwise::{ErrorKind, Method, Options, Polynomial};

use crate::planted::seeded;

/// Holds every solver that takes the polynomial to 10⁻¹⁰, or its m-th root at multiplicity m.
#[track_caller]
fn all_solvers_find(polynomial: &Polynomial, expected: &[(Complex64, usize)]) {
    let given = polynomial.rounded_descending().unwrap();
    for solver in Solver::ALL
        .iter()
        .filter(|solver| solver.takes(polynomial.degree(), polynomial.is_real()))
    {
        let found = solver.solve(&given, &Options::default()).unwrap();
        let listed = found.roots().iter();
        let mut left: Vec<_> = listed.flat_map(|&(z, m)| vec![z; m]).collect();
        let symmetric = left.iter().all(|z| left.contains(&z.conj()));
        assert!(
            symmetric || !polynomial.is_real(),
            "{solver} on {polynomial}: {found:?}"
        );
        assert_eq!(left.len(), polynomial.degree());
        for &(root, m) in expected {
            let tolerance = 1e-10f64.powf(1.0 / m as f64) * root.norm().max(1.0);
            let count = left
                .extract_if(.., |z| (*z - root).norm() <= tolerance)
                .count();
            assert_eq!(count, m, "{solver} on {polynomial} at {root}: {found:?}");
        }
    }
}

fn by_elimination(polynomial: &Polynomial) -> Vec<(Complex64, usize)> {
    let roots =
        rootwise::solve(polynomial, &Options::default().method(Method::Elimination)).unwrap();
    roots
        .iter()
        .map(|root| (root.to_complex64(), root.multiplicity()))
        .collect()
}

#[test]
fn the_papers_examples_have_their_printed_roots() {
    // A root with an imaginary part stands for its conjugate too.
    type Printed = (f64, f64, usize);
    let examples: [(&str, &[Printed]); 7] = [
        (
            "x^3 - 18.1x - 34.8",
            &[
                (5.005265097281269, 0., 1),
                (-2.502632548640635, 0.83036679879831, 1),
            ],
        ),
        (
            "x^3 - 9/7x^2 + 3/7x - 1/35",
            &[
                (0.0885879595127039, 0., 1),
                (0.787659461760847, 0., 1),
                (0.409466864440735, 0., 1),
            ],
        ),
        (
            "x^3 + 3.14159265358979x + 100",
            &[
                (-4.41616324489854, 0., 1),
                (2.20808162244927, 4.21526582883979, 1),
            ],
        ),
        (
            "x^3 - 10.29x^2 + 33.188x - 25.2444",
            &[(1.09, 0., 1), (4.6, 2f64.sqrt(), 1)],
        ),
        (
            "x^4 + 5x^3 + 11x^2 + 12x + 6",
            &[(-1., 1., 1), (-1.5, 0.75f64.sqrt(), 1)],
        ),
        (
            "x^5 + 3.1x^4 - 22.73x^3 - 0.407x^2 + 621.526x + 1266.325",
            &[(-3.7, 0., 3), (4., 3., 1)],
        ),
        (
            "45x^3 + 24x^2 - 7x - 2",
            &[(1. / 3., 0., 1), (-2. / 3., 0., 1), (-0.2, 0., 1)],
        ),
    ];
    for (text, printed) in examples {
        let both = |&(re, im, m): &Printed| [im, -im].map(|im| (Complex64::new(re, im), m));
        let mut expected: Vec<_> = printed.iter().flat_map(both).collect();
        expected.dedup();
        all_solvers_find(&text.parse().unwrap(), &expected);
    }
}

#[test]
fn what_the_papers_leave_out_is_solved() {
    let texts = [
        "x^4 - 2.377524922x^3 + 6.073505741x^2 - 11.179380230x + 9.052655259",
        "x^4 - 5x^2 + 4",
        "x^4 + 1",
        "x^4 - 1",
        "(x-2)^4 + 3(x-2)^2 + 2",
        "(x^2 + x + 1)^2",
        "(3x - 1)^4",
        "x^3",
        "x^4",
        "x^5",
        "x^3 - x",
        "x^3 + x^2",
        "x^4 + 8x",
        "(x + 1)^3 - 8",
        "(x + 1)^3 + 8",
        "(3x - 1)^3",
        "(x - 1)^5",
        "(x^2 + 1)^2 (x - 3)",
        "x^5 - 1",
        "x^3 - i",
        "(x - i)^3",
        "(x - 1 - i)^2 (x + 2)",
        "x^6 + 1",
        "x^8 - 1",
        "x^12 + i",
        "x^2 + 1",
        "2x - 1",
        "7",
    ];
    for text in texts {
        let polynomial = text.parse().unwrap();
        all_solvers_find(&polynomial, &by_elimination(&polynomial));
    }
}

/// A product of small factors with degree from 3 to 5, which often has multiple roots.
fn factored() -> impl Strategy<Value = Polynomial> {
    let factor = (0..2, 1..=3, -4..=4, -4..=4, 1..=4).prop_map(|(square, a, b, c, power)| {
        format!(
            "({square}x^2 + {a}x*{} + ({c}))^{power}",
            if square == 0 {
                "1".into()
            } else {
                format!("({b})")
            }
        )
    });
    (prop::collection::vec(factor, 1..=3))
        .prop_map(|factors| factors.concat().parse::<Polynomial>().unwrap())
        .prop_filter("a degree from 3 to 5", |p| (3..=5).contains(&p.degree()))
}

fn whole(degrees: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Polynomial> {
    let lower =
        degrees.prop_flat_map(|degree| prop::collection::vec(prop_oneof![-9..=9, -1..=1], degree));
    (1..=9, lower)
        .prop_map(|(lead, lower)| Polynomial::from_descending([lead].into_iter().chain(lower)))
}

proptest! {
    #![proptest_config(seeded(700))]

    #[test]
    fn every_solver_agrees_with_elimination_on_small_integers(p in prop_oneof![whole(3..=5), factored()]) {
        all_solvers_find(&p, &by_elimination(&p));
    }

    #[test]
    fn vieta_and_companion_agree_with_elimination_on_complex_cubics(c in prop::collection::vec((-5..=5, -5..=5), 4)) {
        let p = Polynomial::from_descending(c.into_iter().map(|(re, im)| num_complex::Complex::new(re, im)));
        all_solvers_find(&p, &by_elimination(&p));
    }

    #[test]
    fn schmidtmayer_and_rounded_find_the_multiplicities(p in factored()) {
        let counts = |roots: &[(Complex64, usize)]| {
            let mut counts: Vec<_> = roots.iter().map(|root| root.1).collect();
            counts.sort();
            counts
        };
        for solver in [Solver::Schmidtmayer, Solver::Rounded].into_iter().filter(|s| s.takes(p.degree(), true)) {
            let found = solver.solve(&p.rounded_descending()?, &Options::default())?;
            prop_assert_eq!(counts(found.roots()), counts(&by_elimination(&p)), "{} on {}", solver, p);
        }
    }

    #[test]
    fn the_bisection_to_digits_gives_the_roots_of_elimination(p in whole(3..=3), digits in 1..40usize) {
        let options = Options::default().digits(digits).method(Method::Elimination);
        let truth = rootwise::solve(&p, &options)?;
        for solver in [Solver::NesmeevBisection, Solver::NesmeevNarrowed] {
            let found = solver.to_digits(&p, &options)?;
            prop_assert_eq!(&found.roots()[..], &truth[..]);
        }
    }
}

#[test]
fn the_bisection_to_digits_settles_ties_zeros_and_close_roots() {
    let texts = [
        "(x - 0.25)(x - 0.35)(x + 1/3)",
        "(x - 1/3)((x - 0.15)^2 + 0.25^2)",
        "(x - 1/7)(x^2 + 2)",
        "x(x^2 - 2)",
        "(x - 1)(x - 1 - 1e-40)(x - 1 + 1e-50)",
        "(x - 1/3)((x - 1/3)^2 + 1e-80)",
        "(x - 1e60)(x^2 - 1e-70)",
        "(x - 0.1)^2 (x + 2/3)",
        "(3x - 1)^3",
        "x^3 + 1e-90",
        "(x + 1)(x^2 + 1)",
    ];
    for (text, digits) in texts.into_iter().flat_map(|text| [(text, 1), (text, 60)]) {
        let (p, options) = (text.parse().unwrap(), Options::default().digits(digits));
        for solver in [Solver::NesmeevBisection, Solver::NesmeevNarrowed] {
            let found = solver.to_digits(&p, &options).unwrap();
            assert_eq!(
                found.roots()[..],
                rootwise::solve(&p, &options).unwrap()[..],
                "{text}"
            );
        }
    }
}

#[test]
fn the_third_example_of_2014_has_its_fifty_decimals() {
    let pi = "3.141592653589793238462643383279502884197169399375105820974944592307816";
    let cubic = format!("x^3 + {pi}x + 100").parse().unwrap();
    let found = Solver::NesmeevNarrowed
        .to_digits(&cubic, &Options::default().digits(51))
        .unwrap();
    let [x1, _, x2] = &found.roots()[..] else {
        panic!("{found:?}")
    };
    assert_eq!(
        x1.to_string(),
        "-4.41616324489854192687699581653904262095625287185037"
    );
    assert_eq!(
        x2.re().to_string(),
        "2.20808162244927096343849790826952131047812643592518"
    );
    assert_eq!(
        x2.im().to_string(),
        "4.21526582883979069663119892756978075897685498576114"
    );
    assert_eq!(found.case(), Some(4));
    // 101 / 2¹⁷² is about 10⁻⁵⁰.
    assert!((172..220).contains(&found.steps()), "{}", found.steps());
}

#[test]
fn each_row_of_the_narrowed_table_is_reached_and_right() {
    let rows = [
        [1., 1., -5.],
        [-2., 3., -1.],
        [-1., 1., -5.],
        [-1., 1., 5.],
        [1., 1., 5.],
        [2., 3., 1.],
    ];
    for (row, [k1, k2, k3]) in (1..).zip(rows) {
        let cubic = [1.0, k1, k2, k3];
        let found = small::nesmeev_narrowed(&cubic).unwrap();
        assert_eq!(found.case(), Some(row));
        assert!(
            rootwise::check::all_roots(&cubic, found.roots())
                .unwrap()
                .ulps()
                <= 16.0
        );
    }
}

#[test]
fn fast_gives_exact_multiple_roots_as_real() {
    let real = |c: &[f64]| Vec::from_iter(small::fast(c).unwrap().real());
    assert_eq!(real(&[1.0, -4.0, 5.0, -2.0]), [1.0, 1.0, 2.0]);
    assert_eq!(real(&[27.0, -27.0, 9.0, -1.0]), [1.0 / 3.0; 3]);
    assert_eq!(real(&[1.0, -5.0, 9.0, -7.0, 2.0]), [1.0, 1.0, 1.0, 2.0]);
    assert!(real(&[1.0, -2.0, 1.0 + f64::EPSILON]).is_empty());
}

#[test]
fn zeros_at_either_end_lower_the_degree_or_are_roots() {
    for solve in [small::fast, small::rounded] {
        assert!(
            solve(&[0.0, 0.0, 0.0, 0.0, 2.0, -1.0, 0.0])
                .unwrap()
                .real()
                .eq([0.0, 0.5])
        );
        assert!(
            solve(&[-0.0, 1.0, 0.0, -4.0])
                .unwrap()
                .real()
                .eq([-2.0, 2.0])
        );
        assert!(solve(&[0.0, 0.0, 5.0]).unwrap().is_empty());
    }
    let roots = small::rounded(&[1.0, 1.0, 0.0, 0.0, 0.0]).unwrap();
    assert!(
        roots
            .with_multiplicities()
            .eq([((-1.0).into(), 1), (Complex64::ZERO, 3)])
    );
}

#[test]
fn a_root_past_the_range_leaves_the_others_accurate() {
    for solve in [small::fast, small::rounded] {
        let roots = solve(&[1e-300, -1e300, 2e300, -1e-300]).unwrap();
        assert!(roots.real().eq([0.0, 2.0, f64::INFINITY]), "{roots:?}");
    }
}

#[test]
fn bad_coefficients_are_refused_by_their_cause() {
    let causes: [(&[f64], &str); 5] = [
        (&[1.0, f64::NAN, 0.0, 1.0], "x^2 is NaN"),
        (&[f64::INFINITY, 1.0, 1.0, 1.0], "x^3 is infinite"),
        (&[1.0, 1.0, 1.0, f64::NEG_INFINITY], "x^0 is infinite"),
        (&[0.0; 4], "zero polynomial"),
        (&[], "zero polynomial"),
    ];
    for (c, cause) in causes {
        let complex: Vec<Complex64> = c.iter().map(Into::into).collect();
        let by_name = Solver::ALL
            .iter()
            .map(|solver| solver.solve(&complex, &Options::default()).err());
        for error in by_name.chain([small::fast(c).err(), small::rounded(c).err()]) {
            assert!(error.unwrap().message().contains(cause), "{cause}");
        }
    }
    assert!(
        small::fast(&[1.0; 6])
            .unwrap_err()
            .message()
            .contains("takes degree up to 4")
    );
    let overflow = small::nesmeev_tables(&[1e-200, 1e200, 1.0, 1.0]).unwrap_err();
    assert_eq!(overflow.kind(), ErrorKind::Limit);
}

#[test]
fn a_slice_names_its_first_bad_polynomial_and_solves_the_rest() {
    let mut quadratics = vec![[1.0, 0.0, -4.0]; 100];
    (quadratics[3], quadratics[70], quadratics[90]) =
        ([0.0, 1.0, -2.0], [1.0, f64::NAN, 1.0], [0.0; 3]);
    let mut roots = vec![small::rounded(&[1.0, -2.0, 1.0]).unwrap(); 100];
    let error = small::fast_slice(&quadratics, &mut roots).unwrap_err();
    assert!(error.message().contains("index 70"), "{error}");
    for (c, roots) in quadratics.iter().zip(&roots) {
        assert_eq!(small::fast(c).unwrap_or_default(), *roots);
    }
    assert!(small::fast_slice(&quadratics, &mut [Roots::default(); 3]).is_err());
    assert_eq!(small::fast_slice::<5>(&[], &mut []), Ok(()));
}

#[test]
fn the_companion_matrix_converges_on_roots_of_unity_and_balances_wide_ones() {
    for degree in (1..=24).chain([120]) {
        for sign in [1.0, -1.0] {
            let mut c = vec![Complex64::ZERO; degree + 1];
            (c[0], c[degree]) = (Complex64::ONE, sign.into());
            let found = Solver::Companion.solve(&c, &Options::default()).unwrap();
            let roots = found.roots().iter().map(|root| root.0);
            assert!(rootwise::check::all_roots(&c, roots).unwrap().ulps() < 1e3);
        }
    }
    let wide = [1.0, 0.0, 0.0, 0.0, 0.0, 1e-200];
    assert!(rootwise::check::all_roots(&wide, small::companion(&wide).unwrap()).is_ok());
    assert_eq!(
        small::companion(&vec![1.0; 5000]).unwrap_err().kind(),
        ErrorKind::Limit
    );
}

#[test]
fn the_companion_matrix_finds_both_roots_of_a_quadratic_of_any_size() {
    let exponents = [-310, -300, -200, -160, -154, -20, 0, 20, 154, 160, 200, 300];
    let sizes = exponents.map(|e| format!("2e{e}").parse::<f64>().unwrap());
    let mut solved = 0;
    for turn in [Complex64::ONE, -Complex64::ONE, Complex64::new(0.6, 0.8)] {
        for (a, b, c) in (0..12 * 13 * 12).map(|k| (k % 12, k / 12 % 13, k / (12 * 13))) {
            let b = sizes.get(b).copied().unwrap_or(0.0);
            let given = [sizes[a].into(), b.into(), turn * sizes[c]];
            // It refuses only what its matrix cannot hold.
            if (b + sizes[c]) / sizes[a] > 1e307 {
                continue;
            }
            let found = small::companion(&given).unwrap();
            let truth = Solver::Rounded.solve(&given, &Options::default()).unwrap();
            for (z, _) in truth.roots() {
                let is_near = |w: &Complex64| (w - z).norm() <= 1e-13 * z.norm() + 1e-307;
                assert!(found.iter().any(is_near), "{given:?}: {z:e} {found:?}");
            }
            solved += 1;
        }
    }
    assert!(solved > 3000);
}

#[test]
fn the_companion_matrix_keeps_roots_whose_product_underflows_or_is_huge() {
    for degree in 1..=6 {
        for (lead, constant) in [
            (1e200, 1e-100),
            (1e-320, 3e-320),
            (1.0, 1e300),
            (1e250, 1e-250),
        ] {
            for turn in [Complex64::ONE, Complex64::I] {
                let mut c = vec![Complex64::ZERO; degree + 1];
                (c[0], c[degree]) = (lead.into(), turn * constant);
                let grade = rootwise::check::all_roots(&c, small::companion(&c).unwrap());
                assert!(grade.is_ok(), "{c:?}: {grade:?}");
            }
        }
    }
}

#[test]
fn a_long_bisection_heeds_its_timeout() {
    let options = Options::default()
        .digits(1_000_000)
        .timeout(Duration::from_millis(20));
    let error = Solver::NesmeevBisection.to_digits(&"x^3 - 2".parse().unwrap(), &options);
    assert_eq!(error.unwrap_err().kind(), ErrorKind::TimedOut);
}
