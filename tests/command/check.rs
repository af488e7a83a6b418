//! `rootwise check`.

use serde_json::{Value, json};

use crate::{feed, run};

/// The status, and the entry for the given roots.
fn grade(polynomial: &str, roots: &str, flags: &[&str]) -> (Option<i32>, Value) {
    let run = feed(
        &[
            &["check", polynomial, "--roots", "-", "--format", "json"],
            flags,
        ]
        .concat(),
        roots,
    );
    let report: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(report["passed"], run.status == Some(0));
    (
        run.status,
        report["solvers"]
            .as_array()
            .unwrap()
            .last()
            .unwrap()
            .clone(),
    )
}

#[test]
fn given_roots_fail_when_one_is_missed_or_invented() {
    let cubic = "(x - 1)(x - 2)(x - 3)";
    for (roots, status, counts) in [
        ("3\n1\n2.0000000000000004\n", 0, [0, 0]),
        ("1\n3\n", 1, [1, 0]),
        ("1\n2\n3\n4\n", 1, [0, 1]),
        ("1\n2.001\n3\n", 1, [1, 1]),
        ("", 1, [3, 0]),
    ] {
        let (found, given) = grade(cubic, roots, &[]);
        assert_eq!(
            (found, json!([given["missed_real"], given["invented_real"]])),
            (Some(status), json!(counts))
        );
    }
    assert_eq!(
        grade(cubic, "1\n2.001\n3\n", &["--tolerance", "1e-3"]).0,
        Some(0)
    );
}

#[test]
fn a_failure_names_the_tolerance_and_its_flag_in_every_format() {
    for (flags, tolerance) in [(&[][..], "1e-6"), (&["--tolerance", "0.0001"], "1e-4")] {
        for format in ["text", "csv"] {
            let check = ["check", "x^2 - 2", "--roots", "-", "--format", format];
            let run = feed(&[&check, flags].concat(), "1.41\n-1.41\n");
            let words = format!("the tolerance is {tolerance} of a root's size (--tolerance");
            assert!(run.status == Some(1) && run.out.contains(&words), "{run:?}");
        }
        let given = grade("x^2 - 2", "1.41\n-1.41\n", flags).1;
        assert_eq!(
            given["tolerance"].as_str().unwrap().parse(),
            tolerance.parse::<f64>()
        );
    }
}

#[test]
fn real_claims_are_asked_only_for_the_real_roots_unless_told() {
    assert_eq!(grade("x^3 - 8", "2\n", &[]).0, Some(0));
    assert_eq!(grade("x^3 - 8", "2\n", &["--all-roots"]).1["missed"], 2);
    assert_eq!(grade("x^3 - 8", "2\n-1 + 1.7320508i\n", &[]).1["missed"], 1);
}

#[test]
fn what_solve_prints_passes() {
    let polynomial = "(x + 3.7)^3 (x^2 - 8x + 25)(x - i)";
    assert_eq!(
        grade(polynomial, &run(&["solve", polynomial]).text(), &[]).0,
        Some(0)
    );
}

#[test]
fn a_paper_s_lost_roots_are_only_reported() {
    let report = run(&["check", "--coeffs", "1e-20, 1, -3, 2", "--format", "json"]).json();
    let [fast, _, vieta, ..] = &report["solvers"].as_array().unwrap()[..] else {
        panic!("{report}")
    };
    assert_eq!(
        (&fast["missed_real"], &vieta["missed_real"]),
        (&json!(0), &json!(2))
    );
    assert_eq!(report["methods_agree"], true);
}

#[test]
fn a_survey_is_the_same_on_any_threads_and_its_worst_input_pastes() {
    let survey = |threads| {
        run(&[
            "check",
            "--random",
            "2",
            "--seed",
            "9",
            "--threads",
            threads,
        ])
        .text()
    };
    let table = survey("1");
    assert_eq!(table, survey("3"));
    let row = table
        .lines()
        .find(|row| row.starts_with("vieta") && row.contains("tiny-lead"))
        .unwrap();
    let again = run(&["check", "--coeffs", row.split('"').nth(1).unwrap()]).text();
    let ulps = row.split_whitespace().nth(4).unwrap();
    assert!(
        again
            .lines()
            .any(|line| line.starts_with("vieta") && line.contains(ulps)),
        "{row}\n{again}"
    );
}

#[test]
fn a_batch_has_a_line_or_rows_for_each_polynomial() {
    let text = feed(&["check", "--batch"], "x^3 - 2\nx^2 + 1\n").text();
    assert_eq!(
        text.lines()
            .filter(|line| line.contains(": passed;"))
            .count(),
        2
    );
    let csv = feed(&["check", "--batch", "--format", "csv"], "x^2 + 1\n").text();
    let solvers: Vec<_> = csv
        .lines()
        .map(|row| row.split(',').nth(1).unwrap())
        .collect();
    assert_eq!(solvers, ["solver", "exact", "fast", "rounded", "companion"]);
}

#[test]
fn flags_that_clash_and_bad_roots_are_refused() {
    run(&["check", "x - 1", "--random", "3"]).refused(2, "cannot be used with");
    run(&["check", "x - 1", "--seed", "3"]).refused(2, "--random");
    run(&["check", "--file", "-", "--roots", "-"]).refused(2, "standard input");
    run(&["check", "x - 1", "--roots", "no-such-file"]).refused(2, "cannot read no-such-file");
    run(&["check", "x - 1", "--roots", "-", "--tolerance", "-1"]).refused(2, "from 0");
    feed(&["check", "x - 1", "--roots", "-"], "1\n2 +* 3\n").refused(2, "line 2");
}
