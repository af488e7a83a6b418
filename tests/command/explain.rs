//! `rootwise explain`.

use serde_json::{Value, json};

use crate::run;

fn explained(polynomial: &str) -> Vec<Value> {
    let answer = run(&["explain", polynomial, "--format", "json"]).noted_json();
    answer["factors"].as_array().unwrap().clone()
}

fn roots_of(factor: &Value) -> impl Iterator<Item = Value> {
    let pairs = factor["pairs"].as_array().unwrap().iter();
    let roots = pairs.filter(|pair| pair["root"] == true);
    roots.map(|pair| json!([pair["x"], pair["y"], factor["multiplicity"]]))
}

/// A dense polynomial with coefficients of about ten digits.
fn dense(degree: u64) -> String {
    let term = |k: u64| format!("{}x^{k}", (k + 3).pow(7) * 7919 % 4_294_967_291);
    (0..=degree).map(term).collect::<Vec<_>>().join(" - ")
}

#[test]
fn a_quadratic_is_worked_as_by_hand() {
    let [factor] = &explained("z^2 + 2z + 5")[..] else {
        panic!("one factor");
    };
    assert_eq!(factor["re"], "x^2 + 2*x - y^2 + 5");
    assert_eq!(factor["im"], "2*x*y + 2*y");
    // (2x + 2)²·(x² + 2x + 5), and (2y)²·(4 − y²).
    let [in_y, in_x] = [0, 1].map(|k| &factor["sequences"][k]);
    assert_eq!(
        in_y["remainders"],
        json!(["4*x^4 + 16*x^3 + 40*x^2 + 48*x + 20"])
    );
    assert_eq!(in_y["eliminant"], "x^4 + 4*x^3 + 10*x^2 + 12*x + 5");
    assert_eq!(in_y["candidates"], json!(["-1"]));
    assert_eq!(in_x["remainders"], json!(["-4*y^4 + 16*y^2"]));
    assert_eq!(in_x["candidates"], json!(["-2", "0", "2"]));
    let middle = &factor["pairs"][1];
    let [low, high] =
        ["err_low", "err_high"].map(|end| middle[end].as_str().unwrap().parse::<f64>().unwrap());
    assert!(middle["root"] == false && (3.99..=4.0).contains(&low) && (4.0..=4.01).contains(&high));
}

#[test]
fn the_pairs_that_remain_are_the_roots_that_solve_prints() {
    for polynomial in [
        "(z-1)^2 (z-2-i)",
        "(z-1)^3 (z^2+1) z^2",
        "(z^2-2z+2)(z^2-6z+10)(z-2)",
        "(z^2 - 2*10^12)(z^2 + 1/500)",
        "(z - 10^400)(z^2 + 3/10^900)",
        "(z-1)^2 - 2/10^200",
        "i*z^5 + (2-3i)z + 5",
        "7",
    ] {
        let solved = run(&["solve", polynomial, "--format", "json"]).noted_json();
        let solved = solved["roots"].as_array().unwrap().iter();
        let mut expected: Vec<_> = solved
            .map(|r| json!([r["re"], r["im"], r["multiplicity"]]))
            .collect();
        let mut found: Vec<_> = explained(polynomial).iter().flat_map(roots_of).collect();
        expected.sort_by_key(Value::to_string);
        found.sort_by_key(Value::to_string);
        assert_eq!(found, expected, "{polynomial}");
    }
}

#[test]
fn text_is_shortened_and_json_is_whole() {
    let polynomial = dense(18);
    let text = run(&["explain", &polynomial]).text();
    assert!(text.len() < 15_000 && text.contains("more terms") && text.contains("more pairs"));
    assert_eq!(
        text.lines().filter(|line| line.ends_with("  root")).count(),
        18
    );

    let factor = &explained(&polynomial)[0];
    assert!(!factor.to_string().contains('…'));
    let count = |list: &Value| list.as_array().unwrap().len();
    let [in_y, in_x] = [0, 1].map(|k| &factor["sequences"][k]);
    assert!(in_x["complete"] == true && count(&in_x["remainders"]) == 17);
    assert_eq!(
        count(&factor["pairs"]),
        count(&in_y["candidates"]) * count(&in_x["candidates"])
    );
}

#[test]
fn csv_is_the_table_of_pairs() {
    let csv = run(&["explain", "(z - i)^2", "--format", "csv"]).text();
    let rows: Vec<&str> = csv.lines().collect();
    assert_eq!(
        rows,
        [
            "factor,multiplicity,x,y,err_low,err_high,root",
            "1,2,0,1,0,0,true"
        ]
    );
}

#[test]
fn what_cannot_be_explained_is_refused_with_its_cause() {
    run(&["explain", "x^65 + 1"]).refused(3, "limit of 64");
    run(&["explain", "0"]).refused(2, "zero");
}
