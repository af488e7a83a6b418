//! Grading: right answers pass, and planted wrong ones are caught.

use num_complex::Complex64;
use proptest::prelude::*;
use rootwise::check::{self, Failure, Family, Truth};
use rootwise::small::{self, Solver};
use rootwise::{Options, Polynomial};

use crate::planted::seeded;

fn truth(text: &str) -> Truth {
    Truth::new(&text.parse().unwrap(), &Options::default()).unwrap()
}

fn quartic() -> impl Strategy<Value = [f64; 5]> {
    let families = [
        Family::Uniform,
        Family::Spread,
        Family::Pairs,
        Family::TinyLead,
        Family::Extreme,
    ];
    (prop::sample::select(families.to_vec()), any::<u64>())
        .prop_map(|(family, seed)| family.sample(seed).next().unwrap())
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_right_answer_passes_in_one_line(c in quartic()) {
        check::all_roots(&c, small::fast(&c)?)?;
        check::real_roots(&c, small::fast(&c)?.real().rev())?;
    }

    #[test]
    fn a_planted_fault_is_caught(c in quartic(), k in 0..4usize) {
        let right = small::rounded(&c)?.to_vec();
        let counts = |claims: &[Complex64]| match check::all_roots(&c, claims) {
            Err(Failure::Wrong(grade)) => (grade.missed().len(), grade.invented().len()),
            _ => (0, 0),
        };
        let with = |z| [&right[..k], &[z], &right[k + 1..]].concat();
        prop_assert_eq!(counts(&right), (0, 0));
        prop_assert_eq!(counts(&[&right[..k], &right[k + 1..]].concat()), (1, 0));
        prop_assert_eq!(counts(&[&right[..], &right[k..=k]].concat()), (0, 1));
        prop_assert_eq!(counts(&with(right[k] * 1.00001)), (1, 1));
        prop_assert_eq!(counts(&with(f64::NAN.into())), (1, 1));
        prop_assert!(check::backward_error(&c, &with(right[k] * (1.0 + 1e-13))) > 64.0);
        prop_assert!(check::backward_error(&c, &right) < 3.0);
    }
}

#[test]
fn the_backward_error_is_in_units_of_the_scale() {
    // The product is off by 2·2⁻⁴⁰ beside a scale of 2.
    let roots = [1.0 + 2f64.powi(-40), 2.0].map(Complex64::from);
    assert!((check::backward_error(&[1.0, -3.0, 2.0], &roots) - 4096.0).abs() < 1e-6);
    assert_eq!(
        check::backward_error(&[1.0, -3.0, 2.0], &roots[..1]),
        f64::INFINITY
    );
    assert_eq!(
        check::backward_error(&[1.0, 1e-300], &[Complex64::ZERO]),
        f64::INFINITY
    );
}

#[test]
fn the_error_is_counted_in_ulps() {
    let grade = truth("(x - 1)(x - 3)").grade_real([1.0 + 5.0 * f64::EPSILON, 3f64.next_up()]);
    assert_eq!((grade.passed(), grade.ulps()), (true, 5.0));
    assert_eq!(truth("x - 1").grade_real([0.0; 0]).ulps(), f64::INFINITY);
}

#[test]
fn a_multiple_root_may_be_claimed_up_to_its_multiplicity() {
    let truth = truth("(x - 1)^3 (x - 5)");
    assert!(truth.grade_real([1.0, 5.0]).passed());
    assert!(truth.grade_real([1.00001, 0.99999, 1.0, 5.0]).passed());
    assert_eq!(
        truth.grade_real([1.0, 1.0, 1.0, 1.0, 5.0]).invented_real(),
        1
    );
    assert_eq!(truth.grade_real([1.001, 5.0]).missed_real(), 1);
}

#[test]
fn close_roots_each_need_a_claim_and_share_them_out() {
    let truth = truth("(x - 1)(x - 1.0000009)");
    assert_eq!(truth.grade_real([1.0]).missed_real(), 1);
    // The claim nearest to 1 is the only one in reach of the other root.
    assert!(truth.grade_real([0.9999995, 1.0000001]).passed());
}

#[test]
fn being_real_counts_for_a_real_polynomial() {
    let pair = [1e-9, -1e-9].map(|im| Complex64::new(1.0, im));
    assert_eq!(truth("(x - 1)^2").grade(pair).missed_real(), 1);
    assert!(truth("(x - 1)^2 + 1e-18").grade(pair).passed());
    assert_eq!(
        truth("(x - 1)^2 + 1e-18")
            .grade([Complex64::ONE; 2])
            .invented_real(),
        2
    );
    assert_eq!(
        truth("(x - 1)^2 + 1e-18").grade_real([1.0]).invented_real(),
        1
    );
    assert!(truth("x - 1").grade([Complex64::new(1.0, 1e-17)]).passed());
}

#[test]
fn zero_is_measured_against_the_smallest_other_root() {
    assert!(truth("x(x - 1)").grade_real([1e-17, 1.0]).passed());
    assert!(!truth("x(x - 1e-20)").grade_real([1e-17, 1e-20]).passed());
    assert!(truth("x - 1e400").grade_real([f64::INFINITY]).passed());
    assert!(!truth("x - 1e400").grade_real([f64::MAX]).passed());
}

#[test]
fn there_is_no_truth_for_nan_or_zero() {
    for c in [[f64::NAN, 1.0], [0.0, 0.0]] {
        assert!(matches!(
            check::real_roots(&c, [1.0]),
            Err(Failure::Unsolvable(_))
        ));
    }
}

#[test]
fn each_solver_is_graded_on_the_coefficients_that_it_was_given() {
    let validate =
        |text: &str| check::cross_validate(&text.parse().unwrap(), &Options::default()).unwrap();
    let report = validate("(x - 0.1)^2 (x - 3)");
    assert_eq!(
        (report.passed(), report.methods_agree()),
        (true, Some(true))
    );
    assert!(
        report
            .trials()
            .iter()
            .map(|trial| trial.solver())
            .eq(Solver::ALL.iter().copied())
    );
    assert_eq!(report.trials()[1].grade().unwrap().ulps(), 0.0);
    assert!(report.truth().grade_real([0.1, 3.0]).passed());

    assert_eq!(validate("x^3 - i").trials().len(), 3);
    assert!(validate("x^3 - 1e400").trials().is_empty());
    assert_eq!(validate("x^65 - 2").methods_agree(), None);
    assert!(check::cross_validate(&Polynomial::default(), &Options::default()).is_err());
}

#[test]
fn a_survey_finds_the_papers_limits_and_none_in_fast_or_rounded() {
    let survey = check::survey(8, 5, &Options::default()).unwrap();
    assert!(survey.passed());
    assert_eq!(survey.tallies().len(), (8 + 5) * Family::ALL.len());
    for tally in survey.tallies() {
        match (tally.solver(), tally.family()) {
            (Solver::Fast | Solver::Rounded, _) => assert_eq!(tally.wrong(), 0, "{tally:?}"),
            (Solver::Vieta, Family::TinyLead) => {
                let worst = tally.worst_input();
                assert!(check::real_roots(worst, small::vieta(worst).unwrap().real()).is_err());
            }
            _ => {}
        }
    }
}
