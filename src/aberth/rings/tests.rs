//! The rings at degrees far below their own, against the iteration on all points.

use super::*;
use crate::aberth::{frames, rest, search};
use crate::algebra::Poly;
use crate::algebra::testing::{complex, noise, product_of, real};
use crate::certify::round::Rounder;
use crate::certify::weierstrass::Node;
use crate::certify::{Axis, Disc, ProofContext};
use crate::number::ball::Ball;
use crate::number::decimal::{Accuracy, Decimal};
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;

fn digits(discs: Vec<Disc>, count: usize) -> Vec<[Decimal; 2]> {
    let rounder = Rounder::new(Accuracy::Digits(count));
    let round = |mut disc: Disc| {
        [Axis::Re, Axis::Im].map(|axis| {
            rounder
                .round(&mut disc, axis, &Control::default())
                .unwrap()
                .0
        })
    };
    let mut all: Vec<_> = discs.into_iter().map(round).collect();
    all.sort();
    all
}

/// Whether the rings find every root. What they find, or hand over, must give the usual answer.
fn completes_at(f: &GaussPoly, width: Width) -> bool {
    let (context, control) = (ProofContext::new(f, width), Control::default());
    let outcome = find(f, Vec::new(), width, &control).unwrap();
    let found = match &outcome {
        Outcome::Complete(complete) => complete.discs(&context, true, &control).unwrap(),
        Outcome::Partial(points) => search(&context, Some(points.clone()), true, &control).unwrap(),
        Outcome::Nothing => return false,
    };
    assert_eq!(
        digits(found, 18),
        digits(search(&context, None, false, &control).unwrap(), 18)
    );
    matches!(outcome, Outcome::Complete(_))
}

fn completes(f: &GaussPoly) -> bool {
    completes_at(f, Width::chosen())
}

fn complex_noise(degree: usize, seed: i64) -> GaussPoly {
    GaussPoly::from_parts(
        noise(degree, 30, seed).re(),
        noise(degree, 30, seed + 99).re(),
    )
}

fn sparse(terms: &[(usize, i64)]) -> GaussPoly {
    let mut all = vec![0; terms[terms.len() - 1].0 + 1];
    terms.iter().for_each(|&(power, c)| all[power] = c);
    real(&all).into()
}

/// With each coefficient times the float that `scale` gives for its place from 0 to 1.
fn shaped(f: &GaussPoly, scale: impl Fn(f64) -> Extended) -> GaussPoly {
    let times = |(k, c): (usize, &Gaussian<Int>)| {
        let factor = scale(k as f64 / f.degree() as f64);
        let whole = Int::from(factor.in_units(factor.exponent() - 52).re as i64);
        c.map(|part| (part * &whole) << factor.exponent().max(0) as usize)
    };
    Poly::new(f.coefficients().iter().enumerate().map(times).collect())
}

#[test]
fn flat_and_sparse_polynomials_are_solved_at_every_width() {
    for width in Width::available() {
        assert!(completes_at(&noise(400, 30, 1), width));
        assert!(completes_at(&complex_noise(300, 2), width));
        assert!(completes_at(
            &sparse(&[(0, 1), (1, -3), (77, 5), (500, 1)]),
            width
        ));
    }
}

#[test]
fn small_degrees_and_seeded_draws_are_solved() {
    for degree in (2..40).chain((40..300).step_by(37)) {
        assert!(
            completes(&noise(degree, 1 + degree as u32 % 30, degree as i64)),
            "{degree}"
        );
        assert!(completes(&complex_noise(degree, degree as i64)), "{degree}");
    }
    assert!(completes(&sparse(&[(0, -1), (1, -1), (900, 1)])));
    assert!(completes(&sparse(&[
        (0, 1),
        (310, 40),
        (311, 9),
        (699, 3),
        (700, -7)
    ])));
}

#[test]
fn steep_coefficients_and_far_roots_are_solved() {
    let f = noise(400, 30, 3);
    assert!(completes(&shaped(&f, |t| Extended::from_polar(
        1600.0 * t * (1.0 - t),
        0.0
    ))));
    assert!(completes(&shaped(&f, |t| Extended::from_polar(
        9000.0 * t,
        0.0
    ))));
    let far = |t: f64| Extended::from_polar(if t == 0.0 || t == 1.0 { 0.0 } else { 5000.0 }, 0.0);
    assert!(completes(&shaped(&complex_noise(200, 4), far)));
}

#[test]
fn a_filter_whose_stop_band_is_lost_in_plain_floats_is_solved() {
    let sinc = |t: f64| match (t - 0.5).abs() {
        0.0 => Extended::from_polar(120.0, 0.0),
        x => Extended::from((300.0 * x).sin() / (300.0 * x) * (-120.0 * x * x).exp()).scaled(120),
    };
    assert!(completes(&shaped(&real(&[1; 601]).into(), sinc)));
}

#[test]
fn roots_on_the_axes_and_on_the_unit_circle_are_solved() {
    let on_axes = [
        real(&[1, 0, 1]),
        real(&[2, 0, 4, 0, 1]),
        real(&[-1, 0, 1]),
        real(&[-2, 0, 1]),
    ];
    let on_axes = product_of(on_axes.map(GaussPoly::from));
    assert!(completes(&product_of([noise(300, 9, 5), on_axes.clone()])));
    assert!(completes(&product_of([complex_noise(200, 6), on_axes])));
    assert!(completes(&real(&[1; 480]).into()));
    let half = noise(200, 20, 7).into_coefficients();
    assert!(completes(&Poly::new(
        half.iter().chain(half.iter().rev()).cloned().collect()
    )));
}

#[test]
fn a_close_pair_is_solved_or_handed_over() {
    for bits in [10, 20, 30, 44, 60] {
        let linear = |re: i64, im: i64| complex(&[(-re, -im), (1 << 61, 0)]);
        let (re, im, gap) = (3 << 59, 5 << 58, 1 << (61 - bits));
        let pairs = [
            [linear(re, im), linear(re + gap, im)],
            [linear(1 << 61, gap), linear(1 << 61, -gap)],
            [linear(re, 0), linear(re + gap, 0)],
        ];
        for pair in pairs {
            let f = product_of(pair.into_iter().chain([noise(200, 12, bits)]));
            assert!(completes(&f) || bits > 20, "{bits}");
            assert!(!matches!(
                find(&f, Vec::new(), Width::chosen(), &Control::default()),
                Ok(Outcome::Nothing)
            ));
        }
    }
}

#[test]
fn terms_that_cancel_by_seventy_bits_are_complete() {
    // The partition numbers, by Euler's pentagonal recurrence.
    let mut counts = vec![Int::ONE];
    for n in 1..=6000 {
        let steps = (1..).flat_map(|k: usize| [(k, k * (3 * k - 1) / 2), (k, k * (3 * k + 1) / 2)]);
        let term = |(k, step): (usize, usize)| &counts[n - step] * (2 * (k as i32 % 2) - 1);
        counts.push(steps.take_while(|&(_, step)| step <= n).map(term).sum());
    }
    let (f, control) = (GaussPoly::from(Poly::new(counts)), Control::default());
    let Outcome::Complete(complete) = find(&f, Vec::new(), Width::chosen(), &control).unwrap()
    else {
        panic!("some roots are missing");
    };
    let context = ProofContext::new(&f, Width::chosen());
    let discs = complete.discs(&context, true, &control).unwrap();
    // The sum of the roots is −aₙ₋₁/aₙ.
    let sum = discs
        .iter()
        .fold(Ball::ZERO, |sum, disc| sum.add(disc.ball(), 200));
    let [next, leading] = [5999, 6000].map(|k| Ball::whole(f.coefficients()[k].re.clone()));
    assert!(sum.meets(&-next.over(&leading, 200).unwrap()) && sum.radius.exponent() < -50);
}

#[test]
fn a_circle_is_scanned_where_terms_cancel_by_over_two_limbs() {
    // Near −1, (3 + z)¹³⁰ is 2⁻¹³⁰ of its terms. The roots of z⁶⁰⁰ − 1 are on this circle.
    let unity = GaussPoly::from(real(&[-1, 1]).inflated(600));
    let f = product_of(
        vec![complex(&[(3, 0), (1, 0)]); 130]
            .into_iter()
            .chain([unity]),
    );
    let control = Control::default();
    let problem = Problem::new(&f, Width::chosen(), &control).unwrap();
    let circle = samples::Circle {
        log: 0.0,
        spacing: 1e-3,
    };
    let found = scan::scan(&problem, circle, &mut Workspace::default())
        .unwrap()
        .unwrap();
    for k in 0..=300 {
        let is_near =
            |seed: &Seed| (seed.angle * 300.0 / std::f64::consts::PI - f64::from(k)).abs() < 0.05;
        assert!(found.batches.iter().flatten().any(is_near), "{k}");
    }
}

#[test]
fn multiple_roots_and_bad_conditioning_are_never_complete() {
    let (g, linear) = (noise(150, 12, 8), complex(&[(-1, 0), (1, 0)]));
    let wilkinson = product_of((1..=120).map(|k| complex(&[(-k, 0), (1, 0)])));
    for f in [
        product_of([g.clone(), g.clone()]),
        product_of([g, linear.clone(), linear]),
        wilkinson,
    ] {
        let outcome = find(&f, Vec::new(), Width::chosen(), &Control::default()).unwrap();
        assert!(!matches!(outcome, Outcome::Complete(_)));
    }
}

fn aim(bits: &(dyn Fn(u32, usize) -> f64 + Sync)) -> Aim<'_> {
    Aim {
        bits,
        most_bits: 80.0,
        worth: f64::INFINITY,
        stage: "",
    }
}

#[test]
fn a_missing_seed_is_noticed_and_its_root_is_found() {
    let control = Control::default();
    for f in [noise(500, 30, 9), complex_noise(400, 10)] {
        let problem = Problem::new(&f, Width::chosen(), &control).unwrap();
        let mut census = Census::new(&problem.profile);
        let add = |census: &mut Census, seeds| {
            let found = cover::settle(&problem, seeds, aim(&|_, _| 70.0)).unwrap();
            census
                .add(
                    found.into_iter().map(|found| found.enclosures).collect(),
                    &control,
                )
                .unwrap();
        };
        let mut seeds = circles::seeds(&problem, 1.0).unwrap().unwrap().concat();
        seeds.retain(|seed| (seed.angle - 1.0).abs() > 0.04);
        add(&mut census, seeds);
        assert!(census.count() < f.degree() && census.complete(&control).unwrap().is_none());
        let known: Vec<_> = census.points().collect();
        add(&mut census, stragglers::chase(&problem, &known).unwrap());
        let (context, complete) = (
            ProofContext::new(&f, Width::chosen()),
            census.complete(&control),
        );
        let found = complete
            .unwrap()
            .unwrap()
            .discs(&context, true, &control)
            .unwrap();
        assert_eq!(
            digits(found, 16),
            digits(search(&context, None, false, &control).unwrap(), 16)
        );
    }
}

#[test]
fn roots_on_the_edge_of_a_ring_are_found_once() {
    let control = Control::default();
    // All the roots are on the unit circle. A first seed further in slides the rings' edges across it.
    for f in [
        GaussPoly::from(real(&[1; 300])),
        sparse(&[(0, -1), (299, 1)]),
    ] {
        let problem = Problem::new(&f, Width::chosen(), &control).unwrap();
        let seeds = circles::seeds(&problem, 1.0).unwrap().unwrap().concat();
        let seeds: Vec<_> = seeds
            .into_iter()
            .map(|seed| Seed { loss: 0.0, ..seed })
            .collect();
        let outer = |log: f64| {
            let inner = log - 0.02 / 299.0;
            design::design(&problem, inner, 0.0, 70.0).unwrap().outer
        };
        let slid = |k: i32| (0..9).fold(-0.02 * f64::from(k), |log, _| log - outer(log));
        let start = (1..20)
            .map(slid)
            .find(|&log| outer(log).abs() < 1e-12)
            .unwrap();
        for by in [-1e-5, -1e-9, 0.0, 1e-15, 1e-9, 1e-5] {
            let first = Seed {
                log: start + by,
                blur: 0.0,
                ..seeds[0]
            };
            let found = cover::settle(&problem, [&seeds[..], &[first]].concat(), aim(&|_, _| 70.0));
            let mut census = Census::new(&problem.profile);
            let batches = found.unwrap().into_iter().map(|found| found.enclosures);
            census.add(batches.collect(), &control).unwrap();
            assert!(census.complete(&control).unwrap().is_some(), "{by}");
        }
    }
}

#[test]
fn polishing_reaches_the_wanted_radius_and_keeps_each_root() {
    let control = Control::default();
    for (f, bits) in [
        (noise(900, 30, 11), 150),
        (complex_noise(700, 12), 130),
        (sparse(&[(0, 2), (9, 1), (400, 3)]), 340),
    ] {
        let context = ProofContext::new(&f, Width::chosen());
        let plain = search(&context, None, false, &control).unwrap();
        let mut discs = plain.clone();
        let radius = crate::number::magnitude::Magnitude::power_of_two(-bits);
        let mut wishes = discs.iter_mut().map(|disc| (disc, radius)).collect();
        shrink(&mut wishes, &control).unwrap();
        assert!(wishes.len() < f.degree() / 4, "{}", wishes.len());
        let count = bits as usize * 3 / 10 - 7;
        assert_eq!(digits(discs, count), digits(plain, count));
    }
}

#[test]
fn a_run_of_missed_roots_is_found() {
    // Where the first two terms cancel, the roots leave the unit circle in a narrow spike.
    let (f, control) = (sparse(&[(0, 1), (1, 1), (9000, 1)]), Control::default());
    let outcome = find(&f, Vec::new(), Width::chosen(), &control);
    assert!(matches!(outcome, Ok(Outcome::Complete(_))));
}

#[test]
fn roots_that_are_too_close_for_the_rings_join_them_once_they_are_proven() {
    let control = Control::default();
    let pair = |gap: i64| {
        Poly::new(vec![
            (Int::ONE << 300) + gap,
            -Int::ONE << 301,
            Int::ONE << 300,
        ])
    };
    for gap in [-3, 3] {
        let f = product_of([noise(200, 12, 13), pair(gap).into()]);
        let context = ProofContext::new(&f, Width::chosen());
        let outcome = find(&f, Vec::new(), Width::chosen(), &control);
        assert!(matches!(outcome, Ok(Outcome::Partial(_))));
        let plain = search(&context, None, false, &control).unwrap();
        let hard: Vec<_> = plain
            .iter()
            .map(|disc| disc.clearance().exponent() < -99)
            .collect();
        let mut nodes: Vec<_> = plain
            .iter()
            .map(|disc| Node::new(disc.centre().clone()))
            .collect();
        let frames = frames::arrange(&mut nodes, &mut hard.clone(), &control).unwrap();
        let given = rest::enclosures(&context, &mut nodes, &frames, &hard, &control).unwrap();
        assert_eq!(given.len(), 2);
        let Ok(Outcome::Complete(complete)) = find(&f, given, Width::chosen(), &control) else {
            panic!("the census is not complete");
        };
        assert_eq!(
            digits(complete.discs(&context, true, &control).unwrap(), 60),
            digits(plain, 60)
        );
    }
}
