//! The check of one polynomial, in each format.

use rootwise::Error;
use rootwise::check::{Grade, Report, Trial};
use rootwise::small::Solver;

use super::words::{short, verdict};
use crate::answer::Answer;
use crate::arguments::Format;
use crate::float::Float;

pub const COLUMNS: &[&str] = &[
    "solver",
    "ulps",
    "missed_real",
    "invented_real",
    "missed",
    "invented",
    "passed",
    "remark",
];

/// The grade of the roots from `--roots`.
pub struct Given {
    pub grade: Grade,
    pub real_only: bool,
    pub tolerance: f64,
}

/// A line of the table: a solver, or the given roots.
struct Entry<'a> {
    name: &'static str,
    grade: Result<&'a Grade, &'a Error>,
    backward_error: Option<f64>,
    /// What the given roots were held to.
    tolerance: Option<f64>,
    /// False if it makes the check fail.
    passed: bool,
    remark: String,
}

impl<'a> Entry<'a> {
    fn of_trial(trial: &'a Trial) -> Self {
        let passed = !trial.broke_promise();
        let remark = match (trial.solver(), trial.grade(), trial.backward_error()) {
            (_, Err(_), _) => "no answer: past the range or the effort that it allows".into(),
            (_, _, Some(error)) => format!(
                "backward error {error:.1}, {} the bound of 64",
                if passed { "within" } else { "PAST" }
            ),
            (Solver::Fast, ..) => {
                "its bound does not apply: a root is past the range of f64".into()
            }
            (Solver::Rounded, ..) if passed => "correctly rounded".into(),
            (Solver::Rounded, ..) => "NOT correctly rounded".into(),
            _ => String::new(),
        };
        Self {
            name: trial.solver().name(),
            grade: trial.grade(),
            backward_error: trial.backward_error(),
            tolerance: None,
            passed,
            remark,
        }
    }

    fn of_given(
        Given {
            grade,
            real_only,
            tolerance,
        }: &'a Given,
    ) -> Self {
        let scope = if *real_only {
            "real roots only"
        } else {
            "all roots"
        };
        Self {
            name: "given",
            grade: Ok(grade),
            backward_error: None,
            tolerance: Some(*tolerance),
            passed: grade.passed(),
            remark: if grade.passed() {
                scope.into()
            } else {
                format!(
                    "{scope}: {grade}; the tolerance is {tolerance:e} of a root's size (--tolerance changes it)"
                )
            },
        }
    }

    /// The columns from `missed_real` to `invented`.
    fn counts(grade: &Grade) -> [usize; 4] {
        [
            grade.missed_real(),
            grade.invented_real(),
            grade.missed().len(),
            grade.invented().len(),
        ]
    }

    fn json(&self, out: &mut Answer) {
        out.string("solver", self.name);
        match self.grade {
            Ok(grade) => {
                out.string("ulps", Float(grade.ulps()));
                for (key, count) in COLUMNS[2..].iter().zip(Self::counts(grade)) {
                    out.number(key, count);
                }
            }
            Err(error) => out.string("refusal", error),
        }
        if let Some(error) = self.backward_error {
            out.string("backward_error", Float(error));
        }
        if let Some(tolerance) = self.tolerance {
            out.string("tolerance", Float(tolerance));
        }
        out.number("passed", self.passed);
    }

    fn csv(&self, out: &mut Answer) {
        let ulps = self
            .grade
            .map(|grade| Float(grade.ulps()).to_string())
            .unwrap_or_default();
        let counts = self
            .grade
            .map(|grade| Self::counts(grade).map(|count| count.to_string()));
        let [a, b, c, d] = counts.unwrap_or_default();
        out.row(&[
            &self.name,
            &ulps,
            &a,
            &b,
            &c,
            &d,
            &self.passed,
            &self.remark,
        ]);
    }

    fn text(&self, out: &mut Answer) {
        let cells = |grade: &Grade| {
            [
                short(grade.ulps()),
                grade.missed_real().to_string(),
                grade.invented_real().to_string(),
            ]
        };
        let [ulps, missed, invented] = self
            .grade
            .map_or_else(|_| ["-"; 3].map(String::from), cells);
        line(out, [self.name, &ulps, &missed, &invented, &self.remark]);
    }
}

fn line(out: &mut Answer, [name, ulps, missed, invented, remark]: [&str; 5]) {
    out.line(format!("{name:17} {ulps:>8} {missed:>12} {invented:>14}  {remark}").trim_end());
}

pub fn write(out: &mut Answer, degree: usize, report: &Report, given: Option<&Given>) {
    let trials = report.trials().iter().map(Entry::of_trial);
    let entries: Vec<_> = trials.chain(given.map(Entry::of_given)).collect();
    let passed = report.passed() && given.is_none_or(|given| given.grade.passed());
    let methods = match report.methods_agree() {
        Some(true) => "elimination and aberth agree",
        Some(false) => "elimination and aberth DIFFER",
        None => "aberth alone, as the degree is past the limit of elimination",
    };
    match out.format() {
        Format::Json => {
            out.number("degree", degree);
            out.number("passed", passed);
            out.number(
                "methods_agree",
                report
                    .methods_agree()
                    .map_or("null".into(), |agree| agree.to_string()),
            );
            out.list("solvers", entries, |out, entry| entry.json(out));
        }
        Format::Csv => {
            let agree = report.methods_agree() != Some(false);
            out.row(&[&"exact", &"", &"", &"", &"", &"", &agree, &methods]);
            entries.iter().for_each(|entry| entry.csv(out));
        }
        Format::Text if out.is_batch() => {
            let summary = |entry: &Entry| match entry.grade {
                _ if !entry.passed => format!("; {}: {}", entry.name, entry.remark),
                Ok(grade) => format!(
                    "; {} {} ulps, {} missed, {} invented",
                    entry.name,
                    short(grade.ulps()),
                    grade.missed_real(),
                    grade.invented_real()
                ),
                Err(_) => format!("; {}: no answer", entry.name),
            };
            let summaries: String = entries.iter().map(summary).collect();
            out.line(format_args!("{}; {methods}{summaries}", verdict(passed)));
        }
        Format::Text => {
            out.line(format_args!("exact methods: {methods}"));
            if !entries.is_empty() {
                line(out, ["solver", "ulps", "missed real", "invented real", ""]);
            }
            entries.iter().for_each(|entry| entry.text(out));
            out.line(verdict(passed));
        }
    }
    if !passed {
        out.fail();
    }
}
