//! `count`.

use serde_json::json;

use crate::{feed, run};

const LEHMER: &str = "z^10+z^9-z^7-z^6-z^5-z^4-z^3+z+1";

#[test]
fn lehmers_polynomial_has_eight_roots_on_the_circle() {
    let counted = |format| run(&["count", LEHMER, "--in", "unit-disc", "--format", format]);
    assert_eq!(
        counted("json").json(),
        json!({"inside": 1, "on": 8, "outside": 1, "stability": "unstable"})
    );
    assert_eq!(
        counted("csv").text(),
        "inside,on,outside,stability\n1,8,1,unstable\n"
    );
}

#[test]
fn text_judges_stability_in_the_two_regions_that_test_it() {
    for (polynomial, region, counts, verdict) in [
        ("(s+1e-150)^2 + 1", "left-half-plane", [2, 0, 0], ": stable"),
        (
            "(s+2)(s^2+1)",
            "left-half-plane",
            [1, 2, 0],
            ": marginally stable",
        ),
        ("(s^2+1)^2", "left-half-plane", [0, 4, 0], ": unstable"),
        ("z - 1 - 1e-150", "unit-disc", [0, 0, 1], ": unstable"),
        ("z^2 + 1", "unit-disc", [0, 2, 0], ": marginally stable"),
        ("z (z - 4 - 5i) (z - 9)", "disc:1+i,5", [1, 1, 1], ""),
        (
            "z (z - 1) (z + 2i) (2z - 3)^2 (z - 3)",
            "annulus:0,1,2",
            [2, 2, 2],
            "",
        ),
        ("(z - i) (z - 2i) (z + i)", "annulus:i,0,1.5", [1, 1, 1], ""),
        ("z (z - 2)", "disk:0,1", [1, 0, 1], ""),
        ("z^4 + 4", "box:-1,2,0,3", [1, 1, 2], ""),
    ] {
        let [inside, on, outside] = counts;
        let text = format!("{inside} inside, {on} on the edge, {outside} outside{verdict}\n");
        assert_eq!(run(&["count", polynomial, "--in", region]).text(), text);
    }
}

#[test]
fn a_bad_region_is_refused_with_its_cause() {
    for (region, cause) in [
        ("unit-circle", "unit-disc"),
        ("disc:0", "2 numbers"),
        ("disc:0,0", "radius"),
        ("disc:0,-1", "radius"),
        ("annulus:0,2,1", "reversed"),
        ("annulus:0,1,1", "empty"),
        ("annulus:0,-1,1", "negative"),
        ("box:0,1,2", "4 numbers"),
        ("box:1,0,0,1", "reversed"),
        ("box:0,1,1,0", "reversed"),
        ("box:0,pi,0,1", "rational number"),
    ] {
        run(&["count", "x", "--in", region]).refused(2, cause);
    }
    run(&["count", "x"]).refused(2, "--in");
}

#[test]
fn only_the_poles_of_a_system_get_a_verdict() {
    let count =
        |text, flags: &[&str]| run(&[&["count", text, "--in", "unit-disc"], flags].concat());
    let (transfer, characteristic) = ("(z - 3)/(2z - 1)", "1 - 2.5z^-1 + z^-2");
    assert!(count(transfer, &["--poles"]).text().ends_with(": stable\n"));
    assert!(count(characteristic, &[]).text().ends_with(": unstable\n"));
    let json = count(transfer, &["--format", "json"]).noted("with --poles");
    assert_eq!(json, "{\"inside\":0,\"on\":0,\"outside\":1}\n");
    let csv = count(characteristic, &["--poles", "--format", "csv"]).noted("leave out --poles");
    assert_eq!(csv, "inside,on,outside,stability\n2,0,0,\n");
    count("z^2/(2z - 1)", &["--poles"]).noted("pole at infinity");
}

#[test]
fn the_verdict_of_a_batch_leaves_the_older_columns_in_their_places() {
    let run = feed(
        &[
            "count",
            "--in",
            "left-half-plane",
            "--batch",
            "--format",
            "csv",
        ],
        "s + 1\n0\n",
    );
    let rows: Vec<_> = run.out.lines().collect();
    assert_eq!(
        rows[..2],
        ["line,inside,on,outside,error,stability", "1,1,0,0,,stable"]
    );
    assert!(rows[2].starts_with("2,,,,\"the polynomial is zero") && rows[2].ends_with("\","));
}
