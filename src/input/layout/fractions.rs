//! A fraction that is all of an expression, printed with a bar between its lines.

use super::title::{self, Vocabulary};
use crate::error::{Error, Result};
use crate::input::grammar::{first_variable, identifiers, label};
use crate::input::text::{is_blank, is_sign, quote, span, trim};

/// How the lines start that MATLAB, Octave, Julia and python-control print about a transfer function.
const CAPTIONS: [&str; 10] = [
    "Continuous-time ",
    "Discrete-time ",
    "Sample time",
    "Sample Time",
    "Sampling time",
    "Transfer function",
    "<TransferFunction>",
    "TransferFunction{",
    "Model Properties",
    "dt = ",
];

pub fn is_drawn(c: char) -> bool {
    matches!(c, '─' | '━' | '―')
}

fn is_caption(line: &str) -> bool {
    let is_signals = ["Inputs (", "Outputs ("]
        .iter()
        .any(|start| trim(line).starts_with(start));
    is_signals || CAPTIONS.iter().any(|start| trim(line).starts_with(start))
}

pub fn may_have_bars(text: &str) -> bool {
    text.contains("---") || !text.is_ascii() && text.contains(is_drawn) || text.contains("-time ")
}

/// What stands before the bar and after it, if `line` is one bar with at most a name before it and
/// the other side of an equation after it. A bar of hyphens has at least `least`.
pub fn around_bar(line: &str, least: usize) -> Option<(&str, &str)> {
    let line = trim(line);
    let bar = label(line).map_or(line, |(_, rest)| rest);
    let after = bar.trim_start_matches(|c| c == '-' || is_drawn(c));
    let is_bar =
        bar.len() - after.len() >= least && (after.is_empty() || trim(after).starts_with('='));
    is_bar.then(|| (&line[..line.len() - bar.len()], after))
}

/// Rewrites such fractions, wherever their lines start. `None` if there are none.
pub fn inline(
    text: &str,
    vocabulary: &Vocabulary,
    notes: &mut Vec<String>,
) -> Result<Option<String>> {
    let lines: Vec<_> = text.split('\n').collect();
    let least = if lines.iter().any(|line| is_caption(line)) {
        1
    } else {
        3
    };
    let filled: Vec<_> = (0..lines.len()).filter(|&k| !is_blank(lines[k])).collect();
    let line = |k: usize| filled.get(k).map_or("", |&k| trim(lines[k]));
    let is_bar = |k: usize| around_bar(line(k), least).is_some();
    // A long part is wrapped at a sign.
    let goes_on = |k: usize| {
        let is_sum = line(k + 1)
            .strip_prefix(is_sign)
            .is_some_and(|rest| rest.starts_with(' '));
        (is_sum && label(line(k)).is_none() || line(k).ends_with(is_sign))
            && !is_bar(k)
            && !is_bar(k + 1)
            && !line(k + 1).is_empty()
    };
    let mut new = Vec::<String>::new();
    for k in 1..filled.len().saturating_sub(1) {
        let Some((before, after)) = around_bar(line(k), least) else {
            continue;
        };
        let (above, below) = (line(k - 1), line(k + 1));
        // Names that are bound, or on both sides of the bar, are no title above a rule.
        let is_prose = |line: &str, other: &str| {
            let is_name = |word| vocabulary.has(word) || identifiers(other).any(|own| own == word);
            title::is_title(line, None)
                && !title::is_statement(line, "", vocabulary)
                && (line.contains([',', ';', '\t']) || !identifiers(line).take(20).all(is_name))
        };
        let has_names = first_variable(above).is_some() || first_variable(below).is_some();
        if is_prose(above, below)
            || is_prose(below, above)
            || is_bar(k - 1)
            || is_bar(k + 1)
            || !has_names
            || below.contains([';', '\t'])
            || below.contains(", ")
        {
            continue;
        } else if is_bar(k + 2) && !line(k + 3).is_empty() {
            let cause = "fractions are stacked on each other; write them with `/` and brackets";
            return Err(Error::input(cause).at(span(text, line(k + 2))));
        }
        if new.is_empty() {
            new.extend(lines.iter().map(|&line| line.to_owned()));
        }
        let first = (0..k - 1)
            .rev()
            .take_while(|&j| goes_on(j))
            .last()
            .unwrap_or(k - 1);
        let last = (k + 1..).find(|&j| !goes_on(j)).unwrap_or(k + 1);
        let body = label(line(first)).map_or(line(first), |(_, rest)| rest);
        let own = &line(first)[..line(first).len() - body.len()];
        new[filled[first]] = format!("{before}{own}({body}");
        new[filled[k]] = ") / (".into();
        new[filled[last]] += &format!("){after}");
    }
    for (number, line) in (1..).zip(&mut new).filter(|(_, line)| is_caption(line)) {
        notes.extend(
            (notes.len() < title::MOST)
                .then(|| format!("skipped line {number} as a caption: {}", quote(trim(line)))),
        );
        line.clear();
    }
    Ok((!new.is_empty()).then(|| new.join("\n")))
}
