//! The table of `check --random`, in each format.

use rootwise::check::Survey;

use super::words::{short, verdict};
use crate::answer::Answer;
use crate::arguments::Format;
use crate::float::Float;

pub const COLUMNS: &[&str] = &[
    "solver",
    "degree",
    "family",
    "wrong",
    "broken_promises",
    "worst_ulps",
    "worst_input",
];

/// As `--coeffs` takes them.
fn listed(coefficients: &[f64]) -> String {
    Vec::from_iter(coefficients.iter().map(|&c| Float(c).to_string())).join(", ")
}

pub fn write(out: &mut Answer, survey: &Survey, count: usize, seed: u64) {
    let disagreements = survey.disagreements().iter().map(|input| listed(input));
    match out.format() {
        Format::Json => {
            out.number("count", count);
            out.string("seed", seed);
            out.number("passed", survey.passed());
            out.strings("disagreements", disagreements);
            out.list("tallies", survey.tallies(), |out, tally| {
                out.string("solver", tally.solver());
                out.number("degree", tally.degree());
                out.string("family", tally.family());
                out.number("wrong", tally.wrong());
                out.number("broken_promises", tally.broken_promises());
                out.string("worst_ulps", Float(tally.worst_ulps()));
                out.string("worst_input", listed(tally.worst_input()));
            });
        }
        Format::Csv => {
            for tally in survey.tallies() {
                let (solver, degree, family) = (tally.solver(), tally.degree(), tally.family());
                let (ulps, input) = (Float(tally.worst_ulps()), listed(tally.worst_input()));
                out.row(&[
                    &solver,
                    &degree,
                    &family,
                    &tally.wrong(),
                    &tally.broken_promises(),
                    &ulps,
                    &input,
                ]);
            }
            disagreements.for_each(|input| out.row(&[&"exact", &"", &"", &1, &1, &"", &input]));
        }
        Format::Text => {
            out.comment(format_args!("{count} polynomials a row, from seed {seed}"));
            out.comment("wrong: it missed or invented a real root, or gave no answer");
            line(
                out,
                [
                    "solver",
                    "degree",
                    "family",
                    "wrong",
                    "worst ulps",
                    "worst input",
                ],
            );
            for tally in survey.tallies() {
                let wrong = format!("{:.1}%", 100.0 * tally.wrong() as f64 / count as f64);
                let mut input = format!("--coeffs \"{}\"", listed(tally.worst_input()));
                if let broken @ 1.. = tally.broken_promises() {
                    input += &format!("  # BROKE its promise on {broken}");
                }
                let (degree, family) = (tally.degree().to_string(), tally.family().to_string());
                line(
                    out,
                    [
                        tally.solver().name(),
                        &degree,
                        &family,
                        &wrong,
                        &short(tally.worst_ulps()),
                        &input,
                    ],
                );
            }
            if survey.disagreements().is_empty() {
                out.line("exact methods: elimination and aberth agree on all");
            }
            for input in disagreements {
                out.line(format_args!(
                    "exact methods: they DIFFER on --coeffs \"{input}\""
                ));
            }
            out.line(verdict(survey.passed()));
        }
    }
    if !survey.passed() {
        out.fail();
    }
}

fn line(out: &mut Answer, [solver, degree, family, wrong, ulps, input]: [&str; 6]) {
    out.line(format_args!(
        "{solver:17} {degree:>6}  {family:10} {wrong:>6} {ulps:>10}  {input}"
    ));
}
