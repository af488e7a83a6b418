//! `rootwise approx`.

use rootwise::check::Family;
use rootwise::small;
use serde_json::json;

use crate::{feed, run};

#[test]
fn json_has_the_shape_of_solve() {
    let found = run(&[
        "approx",
        "x^3 - 3x^2 + 4",
        "--solver",
        "rounded",
        "--format",
        "json",
    ])
    .json();
    let root =
        |re, multiplicity| json!({"re": re, "im": "0", "multiplicity": multiplicity, "real": true});
    assert_eq!(
        found,
        json!({"degree": 3, "method": "rounded", "roots": [root("-1", 1), root("2", 2)]})
    );
}

#[test]
fn a_batch_prints_the_library_s_roots_so_that_they_read_back() {
    let quartics: Vec<[f64; 5]> = Family::ALL
        .iter()
        .flat_map(|family| family.sample(1).take(20))
        .collect();
    let lines: String = quartics.iter().map(|c| format!("{c:?}\n")).collect();
    let answers = feed(&["approx", "--batch", "--format", "json"], lines).json_lines();
    assert_eq!(answers.len(), quartics.len());
    for (c, answer) in quartics.iter().zip(answers) {
        let part = |text: &serde_json::Value| text.as_str().unwrap().parse::<f64>().unwrap();
        let printed = answer["roots"]
            .as_array()
            .unwrap()
            .iter()
            .map(|z| (part(&z["re"]), part(&z["im"])));
        assert!(
            printed.eq(small::fast(c).unwrap().into_iter().map(|z| (z.re, z.im))),
            "{c:?}"
        );
    }
}

#[test]
fn coefficients_are_correctly_rounded_first() {
    // Just above the tie between 2⁵³ and the next f64.
    let line = "1, -9007199254740993.0000000000000000000001";
    assert_eq!(
        run(&["approx", "--coeffs", line]).text(),
        "9007199254740994\n"
    );
    assert_eq!(
        feed(&["approx", "--batch"], line).text(),
        "1: 9007199254740994\n"
    );
    run(&["approx", "x - 1e400"]).refused(2, "past the range of f64");
    assert!(
        run(&["approx", "1e-400x^2 + x - 1"])
            .err
            .contains("lowers the degree")
    );
}

#[test]
fn a_solver_says_what_it_takes() {
    run(&["approx", "x^5 - 1"]).refused(2, "fast takes degree up to 4 with real coefficients");
    run(&["approx", "x^3 - i"]).refused(2, "has complex coefficients");
    run(&["approx", "x^2 - 1", "--solver", "vieta"])
        .refused(2, "takes degree 3 with real or complex");
    run(&[
        "approx",
        "x^4 - 1",
        "--solver",
        "nesmeev-narrowed",
        "--digits",
        "5",
    ])
    .refused(2, "degree 4");
    run(&["approx", "x^3 - 1", "--digits", "5"]).refused(2, "nesmeev-bisection");
    run(&["approx", "x^3 - 1", "--solver", "cardano"]).refused(2, "schmidtmayer");
    run(&["approx", "0"]).refused(2, "zero polynomial");
}

#[test]
fn the_bisections_report_their_steps_and_prove_their_digits() {
    let arguments = ["x^3 - 0.1x - 1/3", "--digits", "40", "--format", "json"];
    let exact = run(&[&["solve"][..], &arguments].concat()).json();
    let found = run(&[&["approx", "--solver", "nesmeev-narrowed"][..], &arguments].concat()).json();
    assert_eq!(
        (&found["roots"], &found["case"]),
        (&exact["roots"], &json!(1))
    );
    assert!(found["steps"].as_u64().unwrap() > 130);
    assert!(
        run(&["approx", "x^3 - 2", "--solver", "nesmeev-bisection"])
            .text()
            .contains("# steps: 5")
    );
}

#[test]
fn the_companion_matrix_heeds_the_timeout_in_a_batch() {
    let arguments = [
        "approx",
        "--batch",
        "--solver",
        "companion",
        "--timeout",
        "0.1",
    ];
    let run = feed(&arguments, "x^3000 + x + 1\nx - 2\n");
    assert_eq!(run.out, "1: error: timed out after 0.1 s\n2: 2\n");
}
