//! `solve --certificate` and `verify`.

use std::fs;

use serde_json::{Value, json};

use crate::{feed, folder, run};

const P: &str = "(x - 0.5)^2 (x^3 - 2)";

fn path(test: &str) -> String {
    folder(test).join("proof.json").to_str().unwrap().into()
}

#[test]
fn the_file_has_the_roots_as_they_are_printed() {
    let path = &path("certificate");
    for (accuracy, proven) in [
        (
            ["--digits", "1"],
            json!({"proven": true, "distinct_roots": 4, "digits": 1}),
        ),
        (
            ["--eps", "1e-30"],
            json!({"proven": true, "distinct_roots": 4, "places": 30}),
        ),
    ] {
        let solve = [&["solve", P, "--format", "json"][..], &accuracy].concat();
        let printed = run(&[&solve[..], &["--certificate", path]].concat()).json();
        assert_eq!(printed, run(&solve).json());
        let file: Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
        assert_eq!(
            (&file["version"], &file["roots"]),
            (&json!(1), &printed["roots"])
        );
        assert_eq!(
            run(&["verify", P, "--certificate", path, "--format", "json"]).json(),
            proven
        );
    }
    let by_list = ["verify", "--coeffs", "4,-4,1,-8,8,-2", "--certificate", "-"];
    let text = feed(&by_list, fs::read(path).unwrap()).text();
    assert_eq!(text, "proven: 4 distinct roots, to 30 decimal places\n");
    let csv = run(&["verify", P, "--certificate", path, "--format", "csv"]).text();
    assert_eq!(
        csv,
        "proven,distinct_roots,digits,places,reason\ntrue,4,,30,\n"
    );
}

#[test]
fn the_status_tells_a_wrong_answer_from_a_wrong_file() {
    let path = &path("verify");
    run(&["solve", P, "--certificate", path]).text();
    let file = fs::read_to_string(path).unwrap();
    let verify = |p, format, file: &str| {
        feed(
            &["verify", p, "--certificate", "-", "--format", format],
            file,
        )
    };
    let forged = file.replace("1.259921049894873", "1.259921049894872");
    let reason = "root 4 does not have the digits that its box rounds to";
    for (format, out) in [
        ("text", format!("not proven: {reason}")),
        ("json", format!(r#"{{"proven":false,"reason":"{reason}"}}"#)),
        ("csv", format!("false,,,,{reason}")),
    ] {
        let run = verify(P, format, &forged);
        assert_eq!((run.status, run.out.lines().last()), (Some(1), Some(&*out)));
    }
    let other = verify("x^5 - 2", "text", &file);
    assert!(other.status == Some(1) && other.out.contains("this polynomial"));

    let answer = run(&["solve", P, "--format", "json"]).text();
    for text in ["", "x^2 - 2", &answer, &file[..file.len() / 2]] {
        verify(P, "text", text).refused(2, "no certificate");
    }
    verify("x^2 - pi", "text", &file).refused(2, "rational coefficients");
    run(&["verify", P, "--certificate", &format!("{path}.missing")]).refused(2, "cannot read");
    run(&["verify", "--file", "-", "--certificate", "-"]).refused(2, "both");
}

#[test]
fn what_no_certificate_covers_is_refused_and_no_file_is_touched() {
    let path = &path("uncovered");
    fs::write(path, "x^2 - 2").unwrap();
    let solve = |more: &[&str]| run(&[&["solve", "--certificate", path], more].concat());
    for flag in ["--real", "--interval=0,1", "--polar", "--batch"] {
        solve(&[P, flag]).refused(2, "cannot be used with");
    }
    solve(&["x^2 - sqrt(2)"]).refused(2, "rational coefficients");
    solve(&["x^2 - 2", "--uncertainty", "1%"]).refused(2, "rational coefficients");
    solve(&["x^1000000 - x - 1"]).refused(3, "limits of a certificate");
    solve(&["--file", path]).refused(2, "would replace the input");
    solve(&[P, "--plot", path]).refused(2, "the plot would replace it");
    assert_eq!(fs::read_to_string(path).unwrap(), "x^2 - 2");
    run(&["solve", P, "--certificate", "-"]).refused(2, "name of a file");
    run(&["solve", P, "--certificate", &format!("{path}/below")])
        .refused(2, "cannot write the certificate");
}
