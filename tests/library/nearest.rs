//! The nearest floats, of one polynomial and of stacks.

use std::time::Duration;

use num_complex::{Complex32, Complex64};
use rootwise::check::Family;
use rootwise::small::Solver;
use rootwise::{Cancel, ErrorKind, Method, Options, Polynomial, nearest};

fn bits(roots: &[Complex64]) -> Vec<[u64; 2]> {
    let mut all: Vec<_> = roots
        .iter()
        .map(|z| [z.re, z.im].map(f64::to_bits))
        .collect();
    all.sort_unstable();
    all
}

/// By elimination where that is quick, since it shares nothing with the lanes. Otherwise to so many
/// digits that every root is refined in big integers.
fn exactly(row: &[Complex64]) -> Vec<Complex64> {
    let is_short = |c: &Complex64| *c == Complex64::ZERO || c.norm().log2().abs() < 100.0;
    let options = match row.len() <= 5 && row.iter().all(is_short) {
        true => Options::default().digits(1).method(Method::Elimination),
        false => Options::default().digits(50),
    };
    let polynomial = Polynomial::try_from_descending(row.iter().copied()).unwrap();
    let roots = rootwise::solve(&polynomial, &options.threads(1)).unwrap();
    let repeated = |root: &rootwise::Root| vec![root.to_complex64(); root.multiplicity()];
    roots.iter().flat_map(repeated).collect()
}

fn stacked(rows: &[Complex64], length: usize, threads: usize) -> Vec<Complex64> {
    let mut roots = vec![Complex64::ZERO; rows.len() / length * (length - 1)];
    nearest::stack(
        rows,
        length,
        &mut roots,
        &Options::default().threads(threads),
    )
    .unwrap();
    roots
}

fn families<const N: usize>(each: usize) -> Vec<Complex64> {
    let of = |family: &Family| {
        let real = family
            .sample::<N>(12)
            .map(|c| c.map(Complex64::from))
            .take(each);
        real.chain(family.sample_complex::<N>(12).take(each))
            .flatten()
    };
    Family::ALL.iter().flat_map(of).collect()
}

/// `ROOTWISE_ROWS=1000000` runs about that many rows.
#[test]
fn the_hard_families_agree_with_the_exact_solver_bit_for_bit() {
    let rows = std::env::var("ROOTWISE_ROWS").map_or(3000, |rows| rows.parse().unwrap());
    let each = |percent: usize| (rows * percent).div_ceil(200 * Family::ALL.len());
    let stacks = [
        (3, families::<3>(each(10))),
        (4, families::<4>(each(20))),
        (5, families::<5>(each(20))),
        (6, families::<6>(each(25))),
        (9, families::<9>(each(14))),
        (13, families::<13>(each(7))),
        (21, families::<21>(each(3))),
        (51, families::<51>(each(1))),
    ];
    for (length, rows) in stacks {
        let found = stacked(&rows, length, 0);
        for (row, roots) in rows.chunks(length).zip(found.chunks(length - 1)) {
            assert_eq!(bits(roots), bits(&exactly(row)), "{row:?}");
            assert!(roots.is_sorted_by_key(|z| (z.re, z.im)), "{row:?}");
        }
    }
}

#[test]
fn a_row_does_not_depend_on_its_neighbours_or_the_threads() {
    let rows = families::<6>(70);
    let whole = stacked(&rows, 6, 1);
    assert_eq!(stacked(&rows, 6, 3), whole);
    let backwards: Vec<_> = rows.chunks(6).rev().flatten().copied().collect();
    assert!(
        stacked(&backwards, 6, 2)
            .chunks(5)
            .rev()
            .eq(whole.chunks(5))
    );
    for (row, roots) in rows.chunks(6).zip(whole.chunks(5)).step_by(3) {
        assert_eq!(nearest::roots(row, &Options::default()).unwrap(), roots);
    }
}

#[test]
fn degrees_on_both_sides_of_the_limit_of_the_lanes_are_exact() {
    let pool: Vec<_> = Family::Uniform
        .sample::<65>(1)
        .take(80)
        .flatten()
        .map(Complex64::from)
        .collect();
    for (length, count) in [(2, 40), (18, 3), (130, 10), (513, 1), (514, 2)] {
        let rows = &pool[..length * count];
        let found = stacked(rows, length, 2);
        for (row, roots) in rows.chunks(length).zip(found.chunks(length - 1)) {
            assert_eq!(bits(roots), bits(&exactly(row)));
        }
    }
}

#[test]
fn zeros_at_the_ends_are_roots_at_infinity_and_at_zero() {
    let rows = [
        [0.0, 0.0, 2.0, 1.0],
        [1.0, -1.0, 0.0, 0.0],
        [0.0, 1.0, 1.0, -0.0],
        [0.0, 0.0, 0.0, 5.0],
    ];
    let mut roots = [Complex64::ZERO; 12];
    nearest::stack(rows.as_flattened(), 4, &mut roots, &Options::default()).unwrap();
    let inf = f64::INFINITY;
    let expected = [-0.5, inf, inf, 0.0, 0.0, 1.0, -1.0, 0.0, inf, inf, inf, inf];
    assert_eq!(roots, expected.map(Complex64::from));
    assert_eq!(
        nearest::roots(&rows[0], &Options::default()),
        Ok(vec![(-0.5).into()])
    );
    assert_eq!(nearest::roots(&rows[3], &Options::default()), Ok(vec![]));
}

#[test]
fn a_bad_row_is_named_and_the_others_are_solved() {
    for (bad, cause) in [
        (0.0, "zero polynomial"),
        (f64::NAN, "x^1 is NaN"),
        (f64::INFINITY, "infinite"),
    ] {
        let mut rows = vec![[2.0, 1.0]; 9000];
        (rows[5000], rows[8000]) = ([bad, 0.0], [bad, 0.0]);
        let mut roots = vec![Complex64::ZERO; 9000];
        let error =
            nearest::stack(rows.as_flattened(), 2, &mut roots, &Options::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Input);
        assert!(
            error.message().contains("index 5000") && error.message().contains(cause),
            "{error}"
        );
        assert!(roots[5000].is_nan() && roots[8000].is_nan());
        assert_eq!(roots.iter().filter(|z| z.re == -0.5).count(), 8998);
    }
}

#[test]
fn lengths_must_fit_and_may_be_small() {
    let stack = |count: usize, length: usize, places: usize| {
        let mut roots = vec![Complex64::ZERO; places];
        nearest::stack(&vec![1.0; count], length, &mut roots, &Options::default()).is_ok()
    };
    assert!(stack(0, 3, 0) && stack(5, 1, 0) && stack(6, 3, 4) && stack(0, usize::MAX, 0));
    assert!(!stack(0, 0, 0) && !stack(7, 3, 4) && !stack(6, 3, 5) && !stack(6, usize::MAX, 0));
}

#[test]
fn single_precision_is_rounded_once() {
    let options = Options::default();
    // The real root is on, or 2⁻⁶⁰ beside, a tie that its nearest `f64` lands on.
    for (sign, expected) in [("+", 1f32.next_up()), ("-", 1.0), ("*0*", 1.0)] {
        let p = format!("(x - (1 + 2^-24 + 0{sign}2^-60))(x^2 + 1)")
            .parse()
            .unwrap();
        assert_eq!(
            nearest::of_polynomial::<f32>(&p, &options).unwrap()[2],
            expected.into()
        );
    }
    // The root is 2⁻¹⁵⁰(1 ± 2⁻²⁷⁷), beside the tie between zero and the least `f32`.
    let least = f32::from_bits(1);
    for (lead, expected) in [(-least, least), (least, 0.0)] {
        let roots = nearest::roots(&[lead, 2.0, -least], &options).unwrap();
        assert!(roots.contains(&expected.into()), "{roots:?}");
    }
    for row in Family::Cluster.sample_complex::<5>(1).take(50) {
        let row = row.map(|c| Complex32::new(c.re as f32, c.im as f32));
        let wide = exactly(&row.map(|c| Complex64::new(c.re.into(), c.im.into())));
        let found = nearest::roots(&row, &options).unwrap();
        assert!(found.is_sorted_by_key(|z| (z.re, z.im)));
        assert!(
            wide.iter()
                .all(|z| found.contains(&Complex32::new(z.re as f32, z.im as f32)))
        );
    }
}

#[test]
fn exact_polynomials_give_floats_and_measured_ones_do_not() {
    let solve =
        |text: &str| nearest::of_polynomial::<f64>(&text.parse().unwrap(), &Options::default());
    let pi = std::f64::consts::PI;
    assert_eq!(
        solve("(x - pi)^2 (x + 0.1)"),
        Ok([-0.1, pi, pi].map(Complex64::from).to_vec())
    );
    assert_eq!(solve("x - 1.0±0.1").unwrap_err().kind(), ErrorKind::Input);
}

#[test]
fn roots_that_digits_leave_undecided_are_not_guessed() {
    let solve =
        |text: &str| nearest::of_polynomial::<f64>(&text.parse().unwrap(), &Options::default());
    let pi = std::f64::consts::PI;
    assert_eq!(solve("x^2 - 2pi x + pi^2"), Ok(vec![pi.into(); 2]));
    // These are π + 10⁻³⁰⁰ times the fourth roots of 1, which at 16 digits are one undecided entry.
    let heights = solve("(x - pi)^4 - 10^-1200")
        .unwrap()
        .into_iter()
        .map(|z| (z.re, z.im));
    assert!(heights.eq([-1e-300, 0.0, 0.0, 1e-300].map(|im| (pi, im))));
    let past_tie = solve("(x - 1 - 2^-53 - 10^-300)^8 + pi/10^9000");
    assert_eq!(past_tie, Ok(vec![1f64.next_up().into(); 8]));
    assert_eq!(
        solve("(x - 1 - 2^-53)(x - sqrt(2))").unwrap()[0],
        1.0.into()
    );
    let on_tie = solve("(x - 1 - 2^-53) + sin(1)^2 + cos(1)^2 - 1");
    assert_eq!(on_tie.unwrap_err().kind(), ErrorKind::Limit);
}

#[test]
fn a_far_root_and_coefficients_of_any_size_are_exact() {
    for scale in [1.0, 1e-295, 1e300] {
        let rows = Family::TinyLead.sample::<31>(1).take(20).flatten();
        let rows: Vec<_> = rows.map(|c| Complex64::from(c * scale)).collect();
        for (row, roots) in rows.chunks(31).zip(stacked(&rows, 31, 1).chunks(30)) {
            assert_eq!(bits(roots), bits(&exactly(row)));
        }
    }
}

#[test]
fn a_stack_heeds_a_stop() {
    let (rows, cancel) = (families::<6>(5), Cancel::new());
    cancel.cancel();
    let stopped = [
        (Options::default().cancel(cancel), ErrorKind::Cancelled),
        (
            Options::default().timeout(Duration::ZERO),
            ErrorKind::TimedOut,
        ),
    ];
    for (options, kind) in stopped {
        let mut roots = vec![Complex64::ZERO; rows.len() / 6 * 5];
        assert_eq!(
            nearest::stack(&rows, 6, &mut roots, &options)
                .unwrap_err()
                .kind(),
            kind
        );
        assert_eq!(
            nearest::roots(&rows[..6], &options).unwrap_err().kind(),
            kind
        );
    }
}

#[test]
fn the_solver_rounded_takes_any_degree_and_gives_multiplicities() {
    let solve = |text: &str| {
        let floats = text
            .parse::<Polynomial>()
            .unwrap()
            .rounded_descending()
            .unwrap();
        Solver::Rounded
            .solve(&floats, &Options::default())
            .unwrap()
            .roots()
            .to_vec()
    };
    let (i, root) = (Complex64::I, Complex64::from(2f64.sqrt()));
    assert_eq!(
        solve("x^2 (x^2 - 2)(x - i)"),
        [(-root, 1), (0.0 * i, 2), (i, 1), (root, 1)]
    );
    assert_eq!(
        solve("(x^2 - 2)^3 (x - i)"),
        [(-root, 3), (i, 1), (root, 3)]
    );
}
