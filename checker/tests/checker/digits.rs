//! Which digits a box rounds to.

use num_bigint::BigInt;
use serde_json::{Value, json};

use crate::{Polynomial, assert_not_proven, check, file, real, span, with};

/// Whether the root of a linear polynomial, which is exactly `value`, is proven to print as `text`.
fn prints(value: &str, accuracy: (&str, u32), text: &str) -> bool {
    let (number, power) = value.split_once('e').unwrap_or((value, "0"));
    let places = number.split_once('.').map_or(0, |(_, after)| after.len());
    let exponent = power.parse::<i32>().unwrap() - places as i32;
    let ten = |k: i32| BigInt::from(10).pow(k.max(0) as u32);
    let mantissa: BigInt = number.replace('.', "").parse().unwrap();
    let f: Polynomial = [ten(-exponent), -mantissa * ten(exponent)]
        .map(|c| [c, 0.into(), 1.into()])
        .into();
    let mut file = file(1, &[&f], &[(text, "0", 0, json!(value), json!("0"))]);
    file.as_object_mut().unwrap().remove("digits");
    file[accuracy.0] = json!(accuracy.1);
    check(&file, &f).is_ok()
}

/// Each row is a value, how it prints, and ways in which it does not. Its negative does likewise.
fn assert_rows(accuracy: (&str, u32), rows: &[&str]) {
    for row in rows {
        let (value, texts) = row.split_once(' ').unwrap();
        for (k, text) in texts.split(' ').enumerate() {
            let is_zero = text.bytes().all(|b| b"0.".contains(&b));
            let negated = format!("{}{text}", if is_zero { "" } else { "-" });
            assert_eq!(prints(value, accuracy, text), k == 0, "{value} as {text}");
            assert_eq!(
                prints(&format!("-{value}"), accuracy, &negated),
                k == 0,
                "-{value} as {negated}"
            );
            assert!(
                !prints(value, accuracy, &format!("-{text}")),
                "{value} as -{text}"
            );
        }
    }
}

#[test]
fn a_part_goes_to_the_nearest_and_a_tie_to_even() {
    assert_rows(
        ("digits", 3),
        &[
            "1.245 1.24 1.25 1.245",
            "1.235 1.24 1.23",
            "1.2450001 1.25 1.24",
            "1.2349999 1.23 1.24",
            "1.2401 1.24 1.240 1.2",
            "1.005 1.00 1.01 1",
            "1.0050001 1.01 1.00",
            "0.9995 1.00 0.999 1",
            "0.9994999 0.999 1.00",
            "0.996 0.996 1.00",
            "1.995 2.00 1.99",
            "10.051 10.1 10.0",
            "1.0951 1.10 1.09",
        ],
    );
    assert_rows(
        ("digits", 1),
        &[
            "0.95 1 0.9",
            "0.949 0.9 1",
            "1.5 2 1",
            "1.49 1 2",
            "9.5 1e1 9 10",
        ],
    );
    assert_rows(
        ("places", 2),
        &[
            "0.995 1.00 0.99 1",
            "0.005 0.00 0.01 0",
            "0.0051 0.01 0.00",
            "0.015 0.02 0.01 0.015",
        ],
    );
    assert_rows(
        ("places", 0),
        &["0.5 0. 0 1", "1.5 2 1 2.", "99.7 100 1e2 100.0"],
    );
}

#[test]
fn each_number_has_one_spelling() {
    assert_rows(
        ("digits", 3),
        &[
            "0 0 0.00 00 0. 0e0",
            "1.5 1.5 1.50 01.5 15e-1 1.5e0",
            "0.5 0.5 .5 0.500",
            "1200 1200 1.2e3 1200.0",
            "123.4 123 1.23e2 123.",
            "1234 1.23e3 1230 1.23e+3 1.23e03 123e1",
            "1e15 1000000000000000 1e15",
            "1e16 1e16 10000000000000000 1.00e16",
            "1e-5 0.00001 1e-5",
            "1.5e-6 1.5e-6 0.0000015",
            "1.2345e-5 0.0000123 1.23e-5",
            "1.0001e-6 1.00e-6 1e-6 0.00000100",
        ],
    );
    assert_rows(
        ("digits", 20),
        &[
            "1e19 10000000000000000000 1e19",
            "1e20 1e20 100000000000000000000",
        ],
    );
    assert_rows(
        ("places", 9),
        &[
            "1e-8 0.00000001 1e-8 0.000000010",
            "1e17 100000000000000000 1e17",
        ],
    );
}

#[test]
fn an_exact_part_is_no_longer_than_the_accuracy() {
    assert_rows(
        ("digits", 2),
        &["1.25 1.2 1.25", "125 1.2e2 125", "120 120 1.2e2"],
    );
    assert_rows(
        ("places", 1),
        &["1.25 1.2 1.25", "1.2 1.2 1.20", "120 120 120.0"],
    );
}

#[test]
fn a_span_has_no_point_past_a_tie() {
    let f = real(&[3, -4]);
    let boxed = |side: Value| file(2, &[&f], &[("1.3", "0", 0, side, json!("0"))]);
    assert_eq!(check(&boxed(span(1.3, 12, -8)), &f), Ok(()));
    for side in [span(1.34, 4, -8), span(1.29, 12, -8)] {
        assert_not_proven(&boxed(side), &f, "root 1 does not have the digits");
    }
}

#[test]
fn a_span_about_a_short_decimal_does_not_make_it_exact() {
    let f = real(&[1 << 60, -(1 << 60) - 1]);
    let boxed = |text| file(3, &[&f], &[(text, "0", 0, span(1.0, 1, -20), json!("0"))]);
    assert_eq!(check(&boxed("1.00"), &f), Ok(()));
    assert_not_proven(&boxed("1"), &f, "digits");
}

#[test]
fn a_span_that_rounds_to_zero_is_clear_of_it() {
    for sign in [-1, 1] {
        let f = real(&[1024, -2 * sign]);
        let side = |radius| json!([(2 * sign).to_string(), radius, -10]);
        let mut file = file(1, &[&f], &[("0.0", "0", 0, side(1), json!("0"))]);
        file.as_object_mut().unwrap().remove("digits");
        file["places"] = json!(1);
        assert_eq!(check(&file, &f), Ok(()));
        for (text, radius) in [("0.0", 2), ("0.0", 3), ("0", 3)] {
            let wide = with(
                &with(&file, "/boxes/0/re", side(radius)),
                "/roots/0/re",
                json!(text),
            );
            assert_not_proven(&wide, &f, "digits");
        }
    }
}
