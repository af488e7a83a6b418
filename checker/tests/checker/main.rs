//! The checker alone, on stored files and on files that are written by hand.

mod boxes;
mod digits;
mod form;
mod stored;

use num_bigint::BigInt;
use rootwise_checker::{Certificate, Refusal};
use serde_json::{Value, json};

/// Coefficients as the checker takes them.
type Polynomial = Vec<[BigInt; 3]>;

/// From whole coefficients, each a real and an imaginary part.
fn complex(descending: &[(i128, i128)]) -> Polynomial {
    let triple = |&(re, im): &(i128, i128)| [re, im, 1].map(BigInt::from);
    descending.iter().map(triple).collect()
}

fn real(descending: &[i128]) -> Polynomial {
    complex(&Vec::from_iter(descending.iter().map(|&c| (c, 0))))
}

/// For whole coefficients.
fn times(f: &Polynomial, g: &Polynomial) -> Polynomial {
    let mut product = real(&vec![0; f.len() + g.len() - 1]);
    for (j, [a, b, _]) in f.iter().enumerate() {
        for (k, [c, d, _]) in g.iter().enumerate() {
            product[j + k][0] += a * c - b * d;
            product[j + k][1] += a * d + b * c;
        }
    }
    product
}

fn factor(g: &Polynomial, multiplicity: u32) -> Value {
    let pairs = g
        .iter()
        .map(|[re, im, _]| json!([re.to_string(), im.to_string()]));
    json!({"multiplicity": multiplicity, "coefficients": Vec::from_iter(pairs)})
}

/// A file about simple roots. Each is given as its digits, its factor and the sides of its box.
fn file(
    digits: u32,
    factors: &[&Polynomial],
    roots: &[(&str, &str, usize, Value, Value)],
) -> Value {
    let root = |(re, im, ..): &(&str, &str, _, _, _)| json!({"re": re, "im": im, "multiplicity": 1, "real": *im == "0"});
    let place = |(_, _, factor, re, im): &(_, _, usize, Value, Value)| json!({"factor": factor, "re": re, "im": im});
    json!({
        "version": 1,
        "digits": digits,
        "roots": Vec::from_iter(roots.iter().map(root)),
        "factors": Vec::from_iter(factors.iter().map(|g| factor(g, 1))),
        "boxes": Vec::from_iter(roots.iter().map(place)),
    })
}

/// The numbers within `radius` · 2^`exponent` of about `x`.
fn span(x: f64, radius: u64, exponent: i32) -> Value {
    json!([format!("{:.0}", x * 2f64.powi(-exponent)), radius, exponent])
}

fn check(file: &Value, f: &Polynomial) -> Result<(), Refusal> {
    Certificate::read(file.to_string().as_bytes())?.check(f, &|| Ok(()))
}

#[track_caller]
fn assert_not_proven(file: &Value, f: &Polynomial, words: &str) {
    let found = check(file, f);
    let is_expected = matches!(&found, Err(Refusal::NotProven(reason)) if reason.contains(words));
    assert!(is_expected, "{found:?} for {file}");
}

/// The file with another value at one place.
fn with(file: &Value, pointer: &str, value: Value) -> Value {
    let mut changed = file.clone();
    *changed.pointer_mut(pointer).unwrap() = value;
    changed
}

/// x² − 2 and its file.
fn root_two() -> (Value, Polynomial) {
    let (f, x) = (real(&[1, 0, -2]), 2f64.sqrt());
    let root = |text, x| (text, "0", 0, span(x, 4, -30), json!("0"));
    (file(4, &[&f], &[root("-1.414", -x), root("1.414", x)]), f)
}
