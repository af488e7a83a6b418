//! Any bytes as a certificate. One that is accepted must have the roots that `solve` gives.
//!
//! The files in `checker/tests/` are good seeds: they are for the first of the polynomials here.
#![no_main]

use std::sync::LazyLock;

use rootwise::num_rational::BigRational;
use rootwise::{Options, Polynomial, certificate};
use serde_json::{Value, json};

static POLYNOMIALS: LazyLock<[Polynomial; 4]> = LazyLock::new(|| {
    let stored = "x^2 (2x - 1)^3 (3x - 1) (x - 1 - 2i) (x - 1.2345) (x - 9.9995) ((x - 1.0005)^2 + 3) \
                  (x^2 + 2)^2 ((x - i)^2 - 2) (x^3 - 2) (x^2 - 3) (x^2 - 3.000001) (x^2 - 7e-20) (x^2 - 5e20)";
    [
        stored,
        "x^3 - 2",
        "(x - 0.125)^2 + 3",
        "(x - 0.95)^2 (3x - i)",
    ]
    .map(|text| text.parse().unwrap())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for p in &*POLYNOMIALS {
        match certificate::verify(p, bytes, &rootwise_fuzz::options()) {
            Ok(proven) => compare(p, proven, bytes),
            Err(error) => assert!(!error.message().contains(char::is_control), "{error:?}"),
        }
    }
});

fn compare(p: &Polynomial, proven: certificate::Proven, bytes: &[u8]) {
    let options = match (proven.digits(), proven.places()) {
        (Some(digits), _) => Options::default().digits(digits),
        (_, places) => Options::default()
            .eps(BigRational::new(1.into(), 10.into()).pow(places.unwrap() as i32)),
    };
    let text = |root: &rootwise::Root| {
        let (re, im) = (root.re().to_string(), root.im().to_string());
        json!({"re": re, "im": im, "multiplicity": root.multiplicity(), "real": root.is_real()})
    };
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let file: Value = serde_json::from_slice(bytes).unwrap();
    let roots = rootwise::solve(p, &options).unwrap();
    assert_eq!(file["roots"], Value::from_iter(roots.iter().map(text)));
}
