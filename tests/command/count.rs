//! `count`.

use serde_json::json;

use crate::run;

const LEHMER: &str = "z^10+z^9-z^7-z^6-z^5-z^4-z^3+z+1";

#[test]
fn lehmers_polynomial_has_eight_roots_on_the_circle() {
    let counted = |format| run(&["count", LEHMER, "--in", "unit-disc", "--format", format]);
    assert_eq!(
        counted("json").json(),
        json!({"inside": 1, "on": 8, "outside": 1})
    );
    assert_eq!(counted("csv").text(), "inside,on,outside\n1,8,1\n");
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
        ("box:0,1,2", "4 numbers"),
        ("box:1,0,0,1", "reversed"),
        ("box:0,1,1,0", "reversed"),
        ("box:0,pi,0,1", "exact"),
    ] {
        run(&["count", "x", "--in", region]).refused(2, cause);
    }
    run(&["count", "x"]).refused(2, "--in");
}
