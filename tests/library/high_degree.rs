//! Degrees at which rings do the work, held against roots that are known.

use std::f64::consts::TAU;
use std::sync::{Arc, Mutex};

use num_complex::Complex64;
use rootwise::{Cancel, ErrorKind, Options, Polynomial, Region, count, nearest, real_roots, solve};

fn signs(degree: usize) -> Vec<i64> {
    let next = |x: &i64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    let states = std::iter::successors(Some(7), next).skip(2);
    states.take(degree + 1).map(|x| x >> 63 | 1).collect()
}

fn times(f: &[i64], g: &[i64]) -> Vec<i64> {
    let mut product = vec![0; f.len() + g.len() - 1];
    for (k, b) in g.iter().enumerate() {
        product[k..]
            .iter_mut()
            .zip(f)
            .for_each(|(c, a)| *c += a * b);
    }
    product
}

#[test]
fn the_roots_of_a_moving_average_are_those_of_one_on_any_threads() {
    // At this degree the rings also stand for the square-free test.
    let n = 40_019;
    let p = Polynomial::from_descending(vec![1; n + 1]);
    let roots = solve(&p, &Options::default().threads(3)).unwrap();
    let mut steps: Vec<_> = (roots.iter())
        .map(|root| {
            let z = root.to_complex64();
            let step = (z.arg() / TAU * (n + 1) as f64).round();
            assert!((z - Complex64::cis(TAU * step / (n + 1) as f64)).norm() < 2e-15);
            (step as i64).rem_euclid(n as i64 + 1)
        })
        .collect();
    steps.sort_unstable();
    assert!(steps.into_iter().eq(1..=n as i64));
    let exact = roots
        .iter()
        .filter(|root| root.re().is_exact() || root.im().is_exact());
    let exact: Vec<_> = exact.map(|root| format!("{root:.0}")).collect();
    // The twelfth roots of one, but for 1.
    assert_eq!((exact.len(), &*exact[0]), (11, "-1"));
    assert_eq!(roots, solve(&p, &Options::default().threads(1)).unwrap());
}

#[test]
fn planted_factors_keep_their_exact_parts_multiplicities_and_places() {
    // (x − 1)²(x² + 1)(x² − x + 1)(x⁴ + 4x² + 2)
    let factors: [&[i64]; 4] = [&[1, -2, 1], &[1, 0, 1], &[1, -1, 1], &[1, 0, 4, 0, 2]];
    let rest = times(&signs(5100), &[3, 1]);
    let p = Polynomial::from_descending(factors.iter().fold(rest.clone(), |f, g| times(&f, g)));
    let (rest, options) = (
        Polynomial::from_descending(rest),
        Options::default().digits(30),
    );
    let (roots, others) = (
        solve(&p, &options).unwrap(),
        solve(&rest, &options).unwrap(),
    );
    let planted = solve(
        &"(x-1)^2(x^2+1)(x^2-x+1)(x^4+4x^2+2)".parse().unwrap(),
        &options,
    )
    .unwrap();
    let lines = |roots: &[rootwise::Root]| -> Vec<_> {
        roots
            .iter()
            .map(|root| (root.to_string(), root.multiplicity()))
            .collect()
    };
    let (mut found, mut expected) = (lines(&roots), [lines(&others), lines(&planted)].concat());
    found.sort();
    expected.sort();
    assert_eq!(found, expected);

    let inside = others
        .iter()
        .filter(|root| root.to_complex64().norm() < 1.0)
        .count();
    let places = count(&p, &Region::unit_disc(), &options).unwrap();
    assert_eq!((places.inside(), places.on()), (inside + 2, 6));
    let real = roots.iter().filter(|root| root.is_real()).cloned();
    assert!(real_roots(&p, &options).unwrap().into_iter().eq(real));
}

#[test]
fn a_pair_that_is_too_close_for_the_rings_is_still_told_apart() {
    let p = "x^6001 - 2(101x - 1)^2".parse().unwrap();
    let roots = solve(&p, &Options::default()).unwrap();
    let pair = roots
        .iter()
        .filter(|root| root.to_string() == "0.009900990099009901");
    assert_eq!((roots.len(), pair.count()), (6001, 2));
}

#[test]
fn floats_and_polar_forms_agree_with_the_digits() {
    let row: Vec<_> = signs(5200).into_iter().map(|c| c as f64).collect();
    let p = Polynomial::try_from_descending(row.clone()).unwrap();
    let roots = solve(&p, &Options::default().polar(true)).unwrap();
    let floats = nearest::roots(&row, &Options::default()).unwrap();
    assert!(roots.iter().map(|root| root.to_complex64()).eq(floats));
    for root in &roots {
        let modulus: f64 = root.abs().unwrap().to_string().parse().unwrap();
        assert!((modulus / root.to_complex64().norm() - 1.0).abs() < 2e-15);
    }
}

#[test]
fn every_stage_reports_and_can_be_cancelled() {
    let p = Polynomial::from_descending(signs(5000));
    let stages = Arc::new(Mutex::new(Vec::new()));
    let seen = stages.clone();
    let options = Options::default().digits(34).progress(move |progress| {
        assert!(progress.done() <= progress.total());
        seen.lock().unwrap().push(progress.stage().to_owned());
    });
    solve(&p, &options).unwrap();
    let mut stages = stages.lock().unwrap().clone();
    stages.dedup();
    assert!(stages.len() >= 4, "{stages:?}");
    for stage in stages {
        let cancel = Cancel::new();
        let options = Options::default().digits(34).cancel(cancel.clone());
        let options = options.progress(move |progress| {
            if progress.stage() == stage {
                cancel.cancel();
            }
        });
        assert_eq!(
            solve(&p, &options).unwrap_err().kind(),
            ErrorKind::Cancelled
        );
    }
}
