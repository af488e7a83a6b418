//! The command on irrational and measured coefficients, beside rational ones.

use crate::decimals::decimals;
use crate::markdown::{Page, figure, milliseconds};
use crate::timing::{PATIENCE, run, solve};

/// Each case runs once in every round, so that all meet the same noise. Its least time counts.
const ROUNDS: usize = 20;

pub fn print(page: &Page) {
    let numbers = decimals(2002, 10);
    let sum = |coefficient: fn(usize, &str, &str) -> String| {
        let term = |(k, pair): (usize, &[String])| {
            format!("({})*x^{k}", coefficient(k, &pair[0], &pair[1]))
        };
        Vec::from_iter(numbers.chunks(2).enumerate().map(term)).join(" + ")
    };
    let rational = sum(|_, a, _| a.into());
    let cases: [(&str, String, &str); 8] = [
        ("Rational", rational.clone(), ""),
        ("π in one coefficient", rational.clone() + " + pi*x", ""),
        (
            "π in every other",
            sum(|k, a, _| format!("{a}{}", ["*pi", ""][k % 2])),
            "",
        ),
        ("a + bπ in all", sum(|_, a, b| format!("{a} + {b}*pi")), ""),
        (
            "a + b√2 in all",
            sum(|_, a, b| format!("{a} + {b}*sqrt(2)")),
            "",
        ),
        ("`--uncertainty 1e-6`", rational, "--uncertainty 1e-6"),
        (
            "Each with its own ±",
            sum(|_, a, _| format!("{a}±1e-7")),
            "",
        ),
        ("A sine in each", sum(|_, a, _| format!("sin({a})")), ""),
    ];
    let mut times = [f64::MAX; 8];
    for _ in 0..ROUNDS {
        for ((_, text, flags), time) in cases.iter().zip(&mut times) {
            let (seconds, _) = run(&mut solve(flags), text, PATIENCE).expect("rootwise answers");
            *time = time.min(seconds);
        }
    }
    page.table(&["Coefficients"], &["Time", "Over rational"]);
    for ((name, ..), time) in cases.iter().zip(times) {
        page.row(name, || vec![milliseconds(time), figure(time / times[0])]);
    }
}
