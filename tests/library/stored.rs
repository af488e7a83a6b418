//! The stored forms. The JSON here is what releases have written, so it must never change.

use std::fmt::Debug;

use rootwise::check::Family;
use rootwise::small::Solver;
use rootwise::{Basis, Count, Decimal, Method, Options, Polynomial, Region, Root, Roots, solve};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, from_str, from_value, json, to_string};

#[track_caller]
fn is_stored_as<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: T, json: &str) {
    assert_eq!(to_string(&value).unwrap(), json.replace([' ', '\n'], ""));
    assert_eq!(from_str::<T>(json).unwrap(), value);
}

fn roots(text: &str, options: &Options) -> Roots {
    solve(&text.parse().unwrap(), options).unwrap()
}

const ROOTS: &str = r#"{"roots": [
    {"re": {"value": "-0.33", "exact": false}, "im": {"value": "0", "exact": true},
     "multiplicity": 2, "nearest": ["-3.333333333333333e-1", "0e0"],
     "abs": {"value": "0.33", "exact": false}, "arg": {"value": "3.14", "exact": false}},
    {"re": {"value": "0", "exact": true}, "im": {"value": "1.5", "exact": true},
     "multiplicity": 1, "nearest": ["0e0", "1.5e0"],
     "abs": {"value": "1.5", "exact": true}, "arg": {"value": "1.57", "exact": false}}],
    "method": "aberth", "places": 2}"#;

#[test]
fn the_forms_are_those_that_releases_have_written() {
    let parse = |text: &str| text.parse::<Polynomial>().unwrap();
    is_stored_as(
        parse("x^2/3 - 2"),
        r#"{"re": ["-2", "0", "1/3"], "im": []}"#,
    );
    is_stored_as(
        parse("x - i/2"),
        r#"{"re": ["0", "1"], "im": ["-1/2", "0"]}"#,
    );
    is_stored_as(Polynomial::default(), r#"{"re": [], "im": []}"#);
    let options = Options::new().eps_f64(0.005).polar(true);
    is_stored_as(roots("(3x + 1)^2 (x - 1.5i)", &options), ROOTS);
    is_stored_as(
        roots("3x = -1e400", &Options::new().digits(3))[0].clone(),
        r#"{"re": {"value": "-3.33e399", "exact": false}, "im": {"value": "0", "exact": true},
            "multiplicity": 1, "nearest": ["-inf", "0e0"], "abs": null, "arg": null}"#,
    );
    is_stored_as(
        (
            Method::Auto,
            Basis::HermiteE,
            Solver::NesmeevTables,
            Family::TinyLead,
        ),
        r#"["auto", "hermite-e", "nesmeev-tables", "tiny-lead"]"#,
    );
}

#[test]
fn whatever_is_found_reads_back_the_same() {
    let drawn = Family::ALL
        .iter()
        .flat_map(|family| family.sample::<4>(1).take(3));
    let written = [
        "x (x - 1200)(x - 1e30)(x + 1e-30)(x - 0.95)(x - 9.5)(x - 1/8)",
        "(x - 1e-400)(x^2 + 2e900)(x - 1 - 1e-50i)(x - 1 - 2e-50i)",
        "(x - 1)^300 (x + 2)^200",
        "7",
    ];
    let all = (drawn.map(|c| Polynomial::try_from_descending(c).unwrap()))
        .chain(written.map(|text| text.parse().unwrap()));
    for p in all {
        assert_eq!(from_str::<Polynomial>(&to_string(&p).unwrap()).unwrap(), p);
        let digits = [1, 16, 40].map(|digits| Options::new().digits(digits));
        let places = [1.0, 1e-2, 1e-35].map(|eps| Options::new().eps_f64(eps));
        for options in digits.into_iter().chain(places) {
            let found = solve(&p, &options.polar(true)).unwrap();
            let json = to_string(&found).unwrap();
            let read: Roots = from_str(&json).unwrap_or_else(|error| panic!("{error}: {json}"));
            assert_eq!(
                (read.places(), read.method()),
                (found.places(), found.method())
            );
            assert_eq!(read, found);
        }
    }
}

#[test]
fn roots_that_take_a_short_cut_read_back_too() {
    let long = format!("{}x^2 - 3x - 1e59999", "7".repeat(60_000));
    for text in ["(x^20001 - 3x + 1)(8x - 1)", &long, "ChebyshevT[41, x]"] {
        for options in [Options::new().digits(2), Options::new().eps_f64(1e-20)] {
            let found = rootwise::real_roots(&text.parse().unwrap(), &options).unwrap();
            assert!(found.len() > 1);
            assert_eq!(
                from_str::<Roots>(&to_string(&found).unwrap()).unwrap(),
                found
            );
        }
    }
}

#[test]
fn a_malformed_number_is_refused() {
    for text in [
        "", "-", "1/0", "1/", "/2", "1/-2", "+1", "--1", "1e9", "0.5", "2^9", "1_0", "٣",
    ] {
        let read = from_value::<Polynomial>(json!({"re": [text], "im": []}));
        assert!(read.is_err(), "{text}");
    }
    assert!(from_str::<Polynomial>(r#"{"re": ["1"], "im": ["1", "2"]}"#).is_err());
    let decimal = |text, exact| from_value::<Decimal>(json!({"value": text, "exact": exact}));
    for text in [
        "",
        "-",
        ".",
        "e5",
        "-0",
        "01",
        ".5",
        "1.2.3",
        "12e3",
        "1e+3",
        "1e",
        "é",
        "NaN",
        "1e100000001",
        "1e-9223372036854775808",
    ] {
        assert!(
            decimal(text, true).is_err() && decimal(text, false).is_err(),
            "{text}"
        );
    }
    for text in ["1.50", "0.0", "0.", "0e-500", "1.0e-9"] {
        assert!(decimal(text, true).is_err(), "{text}");
        assert_eq!(decimal(text, false).unwrap().to_string(), text);
    }
}

#[test]
fn roots_that_could_not_have_been_found_are_refused() {
    let good: Value = from_str(ROOTS).unwrap();
    let (first, second) = (&good["roots"][0], &good["roots"][1]);
    for (place, value, cause) in [
        ("/method", json!("auto"), "auto"),
        ("/places", json!(3), "same digits or places"),
        ("/places", json!(u64::MAX), "same digits or places"),
        ("/roots", json!([second, first]), "out of order"),
        ("/roots/0/multiplicity", json!(0), "multiplicity"),
        ("/roots/0/multiplicity", json!(1_000_000), "degree"),
        ("/roots/0/nearest/0", json!("NaN"), "nearest"),
        ("/roots/0/nearest/0", json!("0.333"), "nearest"),
        ("/roots/0/nearest/0", json!("-0.336"), "nearest"),
        ("/roots/0/nearest/0", json!("-0.324"), "nearest"),
        ("/roots/0/nearest/1", json!("1e-300"), "nearest"),
        ("/roots/0/abs", json!(null), "together"),
        ("/roots/0/abs/value", json!("-0.33"), "negative"),
        ("/roots/0/arg/value", json!("7.00"), "angle"),
    ] {
        let mut changed = good.clone();
        *changed.pointer_mut(place).unwrap() = value;
        let error = from_value::<Roots>(changed).unwrap_err().to_string();
        assert!(error.contains(cause), "{place}: {error}");
    }
    assert!(from_value::<Root>(first.clone()).is_ok());
}

#[test]
fn regions_and_counts_have_their_forms() {
    let region = |text: &str| text.parse::<Region>().unwrap();
    for (text, json) in [
        ("left-half-plane", r#""left-half-plane""#),
        (
            "unit-disc",
            r#"{"disc": {"centre": ["0", "0"], "radius": "1"}}"#,
        ),
        (
            "annulus:1/3-0.5i,0,2.5",
            r#"{"annulus": {"centre": ["1/3", "-1/2"], "inner": "0", "outer": "5/2"}}"#,
        ),
        (
            "box:-1,1,0,2",
            r#"{"box": {"re": ["-1", "1"], "im": ["0", "2"]}}"#,
        ),
    ] {
        is_stored_as(region(text), json);
    }
    let p = "(x - 1)^2 x (x - 3)^3".parse().unwrap();
    is_stored_as(
        rootwise::count(&p, &region("unit-disc"), &Options::new()).unwrap(),
        r#"{"inside": 1, "on": 2, "outside": 3, "repeated_on": true}"#,
    );
    assert!(from_str::<Region>(r#"{"disc": {"centre": ["0", "0"], "radius": "0"}}"#).is_err());
    assert!(from_str::<Region>(r#"{"box": {"re": ["1", "-1"], "im": ["0", "2"]}}"#).is_err());
    for on in [1, u64::MAX] {
        let count = json!({"inside": 1, "on": on, "outside": 0, "repeated_on": true});
        assert!(from_value::<Count>(count).is_err());
    }
}
