//! `solve`, in each format.

use serde_json::json;

use crate::run;

const QUINTIC: &str = "x^5 + 3.1x^4 - 22.73x^3 - 0.407x^2 + 621.526x + 1266.325";

#[test]
fn text_lines_up_signs_and_multiplicities() {
    let text = "-3.7        multiplicity 3\n 4 - 3i\n 4 + 3i\n";
    assert_eq!(run(&["solve", QUINTIC]).text(), text);
    assert_eq!(run(&["solve", "x^3 + 4x"]).text(), "-2i\n 0\n 2i\n");
}

#[test]
fn json_has_numbers_as_strings() {
    let flags = ["--digits", "5", "--method", "aberth", "--format", "json"];
    let text = r#"{"degree":2,"method":"aberth","digits":5,"roots":[
 {"re":"-0.70711","im":"-0.70711","multiplicity":1,"real":false},
 {"re":"0.70711","im":"0.70711","multiplicity":1,"real":false}]}
"#;
    assert_eq!(
        run(&[&["solve", "z^2 = i"], &flags[..]].concat()).text(),
        text
    );
}

#[test]
fn csv_has_a_row_for_each_root() {
    let text = "re,im,multiplicity,real\n-3.7,0,3,true\n4,-3,1,false\n4,3,1,false\n";
    assert_eq!(run(&["solve", QUINTIC, "--format", "csv"]).text(), text);
}

#[test]
fn eps_gives_places_in_place_of_digits() {
    let answer = run(&["solve", "30000x - 1", "--eps", "5e-4", "--format", "json"]).json();
    assert_eq!((&answer["places"], answer.get("digits")), (&json!(3), None));
    assert_eq!(answer["roots"][0]["re"], "0.000");
    run(&["solve", "x", "--eps", "0"]).refused(2, "eps");
    run(&["solve", "x", "--eps", "0.1", "--digits", "3"]).refused(2, "cannot be used with");
}

#[test]
fn every_method_and_thread_count_prints_the_same() {
    let with =
        |flags: &[&str]| run(&[&["solve", "x^7 - 3x^2 + (1+i)x - 5"], flags].concat()).text();
    let expected = with(&[]);
    assert_eq!(expected.lines().count(), 7);
    assert_eq!(
        with(&["--method", "elimination", "--threads", "1"]),
        expected
    );
    assert_eq!(with(&["--method", "aberth", "--threads", "3"]), expected);
}

#[test]
fn text_says_when_distinct_roots_round_alike() {
    let close = "(x - 1)(x - 1 - 1e-20)";
    let text = run(&["solve", close]).text();
    assert!(text.starts_with("1\n1.000000000000000\n# "), "{text}");
    assert!(text.contains("more digits tell them apart"));
    let apart = run(&["solve", close, "--digits", "21"]).text();
    assert_eq!(apart, "1\n1.00000000000000000001\n");
}

#[test]
fn a_constant_has_no_roots_and_zero_is_refused() {
    assert_eq!(run(&["solve", "5"]).noted("constant"), "# no roots\n");
    assert_eq!(
        run(&["solve", "5", "--format", "json"]).noted_json()["roots"],
        json!([])
    );
    run(&["solve", "x - x"]).refused(2, "zero");
}

#[test]
fn real_leaves_out_a_root_a_hair_off_the_axis() {
    let text = run(&["solve", "(x - 2)(x - 1 - 1e-300i)", "--real"]).text();
    assert_eq!(text, "2\n");
    assert_eq!(
        run(&["solve", "x^2 + 1", "--real"]).text(),
        "# no real roots\n"
    );
}

#[test]
fn an_interval_includes_its_ends() {
    let within = |range| run(&["solve", "(x+1)(3x-1)(x-1)(x^2+1)", "--interval", range]);
    assert_eq!(within("-1,1/3").text(), "-1\n 0.3333333333333333\n");
    assert_eq!(within("1,1").text(), "1\n");
    assert_eq!(within("[2, 3]").text(), "# no roots in the interval\n");
    within("1,-1").refused(2, "reversed");
    within("0,5,1,5").refused(2, "2 numbers");
    within("0,i").refused(2, "--interval");
}

#[test]
fn a_long_answer_is_the_same_on_any_threads_in_every_format() {
    for format in ["text", "csv", "json"] {
        let on = |threads| {
            let polynomial = "(x^17000 - 2)(x^17000 - 3)^2";
            run(&[
                "solve",
                polynomial,
                "--digits",
                "6",
                "--format",
                format,
                "--threads",
                threads,
            ])
        };
        let one = on("1").answer();
        assert!(one.lines().count() >= 34_000 && one == on("3").answer());
    }
}
