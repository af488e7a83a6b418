//! Files that are no certificates, or would cost too much.

use num_bigint::BigInt;
use rootwise_checker::{Certificate, MAX_BYTES, MAX_DEGREE, Refusal};
use serde_json::{Value, json};

use crate::{assert_not_proven, check, factor, real, root_two, with};

/// Why the text is no certificate, or nothing if it is one.
fn fault(text: impl ToString) -> String {
    match Certificate::read(text.to_string().as_bytes()) {
        Ok(_) => String::new(),
        Err(Refusal::Malformed(reason)) => reason,
        Err(other) => panic!("{other:?}"),
    }
}

#[test]
fn other_text_is_no_certificate() {
    let (file, _) = root_two();
    let text = file.to_string();
    assert!((0..text.len()).all(|end| !fault(&text[..end]).is_empty()));
    assert!(!fault("[".repeat(100_000)).is_empty());
    for (old, new, words) in [
        ("{", "1 {", "in place of {…}"),
        ("{", r#"{"roots":[],"#, "just the fields"),
        ("{", r#"{"places":3,"#, "just the fields"),
        ("{", "{,", "just the fields"),
        (r#""real":true"#, r#""re":"1""#, "just the fields"),
        (r#""real""#, "real", "just the fields"),
        (r#""version":1"#, r#""version":2,"new":[]"#, "version"),
        (r#""digits":4"#, r#""digits":04"#, "bad value for digits"),
        (r#""digits":4"#, r#""places":4.0"#, "bad value for places"),
        (r#""1.414""#, r#""\u0031.414""#, "not in decimal"),
        (r#""1.414""#, "1.414", "in place of"),
        (r#"["1","0"]"#, r#"["1","0",]"#, "2 entries"),
        ("}]", "},]", "in place of {…}"),
    ] {
        assert!(fault(text.replacen(old, new, 1)).contains(words), "{new}");
    }
    assert!(fault(format!("{text} 1")).contains("in place of {…}"));
    assert!(
        fault(with(&file, "/roots/0", json!(["-1.414", "0", 1, true]))).contains("in place of")
    );
    assert!(!fault(",".repeat(500_000)).contains("entries"));
    assert!(fault(",".repeat(500_001)).contains("entries"));
    assert!(Certificate::read(b"{\xff}").is_err());
    assert_eq!(fault(format!("\u{feff}{file:#}\r\n")), "");
}

#[test]
fn a_number_is_plain() {
    let (file, _) = root_two();
    for text in [
        "", "-", "+1", "1_0", "--1", "1-", " 1", ".-1", "1.2.3", "1e", "0x1", "١", "NaN",
    ] {
        for pointer in [
            "/roots/0/re",
            "/boxes/0/im",
            "/boxes/0/re/0",
            "/factors/0/coefficients/1/0",
        ] {
            assert_ne!(
                fault(with(&file, pointer, json!(text))),
                "",
                "{text} at {pointer}"
            );
        }
    }
}

#[test]
fn an_exact_side_has_no_needless_zeros() {
    let (file, _) = root_two();
    for pointer in ["/boxes/0/re", "/boxes/1/im"] {
        for text in ["0e-2000000", "0e9", "0.0", "1.50", "-10e3"] {
            assert!(
                fault(with(&file, pointer, json!(text))).contains("needless"),
                "{text}"
            );
        }
        for text in ["0", "1200", "-1.5e20", "0.05"] {
            assert_eq!(fault(with(&file, pointer, json!(text))), "");
        }
    }
}

#[test]
fn a_factor_has_a_degree() {
    let (file, _) = root_two();
    for g in [&[][..], &[1], &[0, 1, 0, -2]] {
        assert!(fault(with(&file, "/factors/0", factor(&real(g), 1))).contains("constant"));
    }
}

#[test]
fn each_limit_admits_its_last_value_and_no_more() {
    let (file, _) = root_two();
    let text = file.to_string();
    let padded = |size: usize| text.clone() + &" ".repeat(size - text.len());
    let boxes = |count| with(&file, "/boxes", json!(vec![&file["boxes"][0]; count]));
    let exponent = |e: i32| with(&file, "/boxes/0/re/2", json!(e));
    let decimal = |text: &str| with(&file, "/roots/0/re", json!(text));
    assert_eq!(MAX_BYTES, 128 * 1024 * 1024);
    assert!(fault(padded(MAX_BYTES + 1)).contains("128 MiB"));
    for (last, next, words) in [
        (boxes(MAX_DEGREE), boxes(MAX_DEGREE + 1), "20,000"),
        (exponent(-7_000_000), exponent(-7_000_001), "too long"),
        (exponent(7_000_000), exponent(i32::MIN), "too long"),
        (decimal("1e2000000"), decimal("1e2000001"), "exponent"),
        (decimal("1.5e-1999999"), decimal("1.5e-2000000"), "exponent"),
    ] {
        assert_eq!(fault(last), "");
        assert!(fault(next).contains(words), "{words}");
    }
}

#[test]
fn long_numbers_are_refused_before_they_are_read() {
    let numbers = |count: usize, text: &str| format!("{text} ").repeat(count);
    let million = "7".repeat(1_000_000);
    assert!(!fault(numbers(8, &million)).contains("too long"));
    assert!(fault(numbers(9, &million)).contains("too long"));
    assert!(fault([&*million; 3].join(".")).contains("too long"));
    // To parse this as one number would take an hour.
    let joined = with(
        &root_two().0,
        "/roots/0/re",
        json!(vec![&million[..1000]; 40_000].join("_")),
    );
    assert!(fault(joined).contains("not in decimal"));
}

#[test]
fn the_work_is_limited_by_the_degree_and_the_lengths_together() {
    // The file with a factor of degree 2,000, and so many boxes with these sides.
    let large = |count: usize, re: Value, im: Value| {
        let file = with(&root_two().0, "/factors/0", factor(&real(&[1; 2001]), 1));
        fault(with(
            &file,
            "/boxes",
            json!(vec![json!({"factor": 0, "re": re, "im": im}); count]),
        ))
    };
    // Each of these sides counts 2,000 · 40,000^1.5, which is a 1,250th of the limit.
    let long = || json!([(BigInt::from(1) << 39_299u32).to_string(), 1, 0]);
    assert_eq!(large(624, long(), long()), "");
    assert!(large(626, long(), long()).contains("too long"));
    // An exact side counts its bits and thrice its exponent. At this degree 1,000 are allowed.
    assert_eq!(large(1, json!("1e-333"), json!("7e-332")), "");
    assert!(large(1, json!("2e-333"), json!("0")).contains("too long"));
    assert!(large(1, json!("0"), json!("1e334")).contains("too long"));
}

#[test]
fn factors_that_would_make_a_huge_product_are_refused_at_once() {
    let (file, f) = root_two();
    let often = with(&file, "/factors/0/multiplicity", json!(u32::MAX));
    assert_not_proven(&often, &f, "multiply back");
    // The numbers of x² − 2 allow factors of 2·(2 + 3) + 64 bits.
    let scaled = |bits: u32| {
        with(
            &file,
            "/factors/0",
            factor(&real(&[1 << bits, 0, -2 << bits]), 1),
        )
    };
    assert_eq!(check(&scaled(72), &f), Ok(()));
    assert_not_proven(&scaled(73), &f, "too long");
    let power = with(&file, "/factors/0", factor(&real(&[1 << 37, 1]), 2));
    assert_not_proven(&power, &f, "too long");
}
