//! Irrational and measured coefficients, and `--polar`, in each format and subcommand.

use std::fs;

use serde_json::json;

use crate::{feed, folder, run};

const DOUBLE: &str = "x^2 - 2(sin(1)^2 + cos(1)^2)/3 x + 1/9";

#[test]
fn what_is_undecided_is_said_in_each_format_with_a_note() {
    let answer = |format| run(&["solve", DOUBLE, "--format", format]);
    assert_eq!(
        answer("json").noted_json()["roots"],
        json!([{"re": "0.3333333333333333", "im": "0e-500", "multiplicity": 2, "real": false,
                "radius": "1e-500", "undecided": ["im", "multiplicity"]}])
    );
    assert_eq!(
        answer("csv").noted("1,000 more digits"),
        "re,im,multiplicity,real,radius,undecided\n\
         0.3333333333333333,0e-500,2,false,1e-500,im multiplicity\n"
    );
    let text = answer("text").noted("1,000 more digits");
    assert!(text.contains("im and multiplicity undecided within 1e-500"));
}

#[test]
fn a_disc_has_a_radius_and_a_proven_root_has_none() {
    let roots = |arguments: &[&str]| {
        run(&[&["solve", "--format", "json"], arguments].concat()).json()["roots"].clone()
    };
    let disc =
        json!([{"re": "2.0000", "im": "0", "multiplicity": 1, "real": true, "radius": "0.041"}]);
    assert_eq!(roots(&["x - 2", "--uncertainty", "0.01"]), disc);
    assert_eq!(roots(&["--coeffs", "1, -2", "--uncertainty", "1%"]), disc);
    assert_eq!(
        roots(&["x - pi", "--digits", "3"]),
        json!([{"re": "3.14", "im": "0", "multiplicity": 1, "real": true}])
    );
    run(&["solve", "x", "--uncertainty", "-1"]).refused(2, "not negative");
    run(&["solve", "x - 1", "--uncertainty", "1"]).refused(3, "leading coefficient");
}

#[test]
fn a_count_gains_what_it_cannot_place() {
    let count = |text, format| run(&["count", text, "--in", "left-half-plane", "--format", format]);
    assert_eq!(
        count("s^2 + (0.1±0.3)s + 1", "json").noted_json(),
        json!({"inside": 0, "on": 0, "outside": 0, "undecided": 2, "stability": "undecided"})
    );
    assert_eq!(
        count("s + pi", "csv").text(),
        "inside,on,outside,stability,undecided\n1,0,0,stable,0\n"
    );
    let poles = [
        "count",
        "1/(s^2 + (0.3±0.1)s + 1)",
        "--in",
        "left-half-plane",
        "--poles",
    ];
    assert!(run(&poles).text().ends_with(": stable\n"));
}

#[test]
fn polar_form_adds_two_fields() {
    let answer = |format| {
        run(&[
            "solve",
            "x - 3 - 4i",
            "--polar",
            "--digits",
            "3",
            "--format",
            format,
        ])
    };
    let root = &answer("json").json()["roots"][0];
    assert_eq!(
        (&root["abs"], &root["arg"]),
        (&json!("5.00"), &json!("0.927"))
    );
    assert_eq!(
        answer("csv").text(),
        "re,im,multiplicity,real,abs,arg\n3,4,1,false,5.00,0.927\n"
    );
    assert!(answer("text").text().ends_with("abs 5.00, arg 0.927\n"));
}

#[test]
fn a_batch_takes_every_kind_of_line() {
    let lines = "x - 2\nx - pi\n1, -2±0.1\nx - log(0)\n";
    let answer = feed(&["solve", "--batch", "--digits", "3"], lines);
    assert_eq!(
        (answer.status, &*answer.out),
        (
            Some(1),
            "1: 2\n2: 3.14\n3: 2.000 ± 0.11\n4: error: column 5: the logarithm of zero has no value\n"
        )
    );
}

#[test]
fn the_csv_of_a_batch_has_a_column_for_each_radius_or_refuses_the_line() {
    let path = folder("radius").join("lines.txt");
    let csv = |rational: usize, flags: &[&str]| {
        fs::write(&path, "x - 2\n".repeat(rational) + "x - 2±0.1\n").unwrap();
        let arguments = [
            "solve",
            "--batch",
            "--format",
            "csv",
            "--file",
            path.to_str().unwrap(),
        ];
        let out = run(&[&arguments, flags].concat()).out;
        [out.lines().next(), out.lines().last()].map(|line| line.unwrap().to_owned())
    };
    let header = "line,re,im,multiplicity,real,error,radius,undecided";
    assert_eq!(csv(1, &[]), [header, "2,2.000,0,1,true,,0.11,"]);
    assert_eq!(
        csv(200, &["--uncertainty", "0"]),
        [header, "201,2.000,0,1,true,,0.11,"]
    );
    let [header, last] = csv(200, &[]);
    assert!(
        header.ends_with("real,error") && last.contains("--uncertainty 0"),
        "{last}"
    );
}

#[test]
fn factors_with_measurements_read_back() {
    let text = run(&["factor", "x^2 + (2±0.1)x + 0.5"]).text();
    assert_eq!(text, "(x + (1.707±0.15)) (x + (0.2929±0.023))\n");
    assert_eq!(
        feed(&["solve", "--file", "-"], text).text().lines().count(),
        2
    );
}

#[test]
fn a_plot_shades_each_disc() {
    let path = folder("discs").join("roots.svg");
    for view in ["linear", "log"] {
        let plot = ["--plot", path.to_str().unwrap(), "--view", view];
        run(&[&["solve", "(x + 1±0.2)/(x^2 + 4±0.5)"], &plot[..]].concat()).answer();
        let svg = fs::read_to_string(&path).unwrap();
        assert_eq!(svg.matches("class=\"disc\"").count(), 3, "{svg}");
    }
}

#[test]
fn the_bisection_takes_the_papers_example_as_it_is_written() {
    let exact = run(&["solve", "x^3 + πx + 100", "--digits", "51"]).text();
    for solver in ["nesmeev-bisection", "nesmeev-narrowed"] {
        let found = run(&[
            "approx",
            "x^3 + πx + 100",
            "--solver",
            solver,
            "--digits",
            "51",
        ]);
        assert!(found.text().starts_with(&exact));
    }
}

#[test]
fn what_needs_other_coefficients_says_so() {
    run(&["explain", "x^2 - pi"]).refused(2, "explain needs rational coefficients");
    run(&["check", "x^3 - sqrt(2)"]).refused(2, "check needs rational coefficients");
    run(&["approx", "x^3 - 2±0.1"]).refused(2, "no room for the uncertainty");
    run(&["solve", "x - 1", "--interval", "0,pi"]).refused(2, "rational number is needed");
}
