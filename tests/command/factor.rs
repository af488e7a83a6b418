//! `factor`.

use serde_json::json;

use crate::{feed, run};

#[test]
fn each_format_has_the_leading_coefficient_and_the_factors() {
    let factored = |format| run(&["factor", "9 (5x+1) (x^2+3)^2", "--format", format]);
    assert_eq!(factored("text").text(), "45 (x + 0.2) (x^2 + 3)^2\n");
    let factors = json!([
        {"coefficients": ["1", "0.2"], "multiplicity": 1},
        {"coefficients": ["1", "0", "3"], "multiplicity": 2},
    ]);
    assert_eq!(
        factored("json").json(),
        json!({"leading": "45", "factors": factors})
    );
    let rows = "a2,a1,a0,multiplicity\n0,0,45,1\n0,1,0.2,1\n1,0,3,2\n";
    assert_eq!(factored("csv").text(), rows);
}

#[test]
fn complex_input_has_linear_factors() {
    let answer = run(&[
        "factor",
        "(1+2i) (z - 2 + 3i) (z + i/2)",
        "--format",
        "json",
    ])
    .json();
    assert_eq!(answer["leading"], "1+2i");
    assert_eq!(answer["factors"][0]["coefficients"], json!(["1", "0.5i"]));
    assert_eq!(answer["factors"][1]["coefficients"], json!(["1", "-2+3i"]));
    let answer = run(&["factor", "i z/7", "--format", "json"]).json();
    assert_eq!(answer["leading"], "(1/7)i");
}

#[test]
fn text_can_be_given_back_to_solve() {
    for polynomial in [
        "x^9/7 - 3x^2 + x",
        "-(x^2 - 2)^2 (x^2 + 1e-40)",
        "i z^3 = 1e60 + i",
        "-2/3",
        "3rho^3 - 2rho",
        "e^3 - 2e + 30",
    ] {
        let factors = run(&["factor", polynomial, "--digits", "30"]).answer();
        let roots = run(&["solve", polynomial, "--digits", "12", "--format", "csv"]).answer();
        let again = feed(
            &["solve", "--file", "-", "--digits", "12", "--format", "csv"],
            factors,
        );
        let values = |text: &str| -> Vec<f64> {
            let cells = text.split([',', '\n']);
            cells.filter_map(|cell| cell.parse().ok()).collect()
        };
        assert_eq!(values(&again.answer()), values(&roots), "{polynomial}");
    }
}

#[test]
fn the_factors_are_in_the_users_variable() {
    assert_eq!(
        run(&["factor", "s^3 + 2s^2 + 2s"]).text(),
        "(s^2 + 2s + 2) s\n"
    );
    assert_eq!(run(&["factor", "--coeffs", "1, -1"]).text(), "(x - 1)\n");
    assert_eq!(
        run(&["factor", "rho^2 + 2rho + 2"]).answer(),
        "(rho^2 + 2*rho + 2)\n"
    );
}
