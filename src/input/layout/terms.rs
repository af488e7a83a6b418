//! Stacked fractions among other terms, whose parts are found by their columns.

use std::ops::Range;

use super::exponents::{is_exponents, merge};
use super::fractions::{around_bar, is_drawn};
use crate::error::{Error, Result};
use crate::input::text::{is_blank, span};

/// No program prints a longer text in this way, in bytes.
const LONGEST: usize = 1 << 16;

/// A line with bars, and the two lines on each side of it.
struct Block([Vec<char>; 5]);

/// Rewrites the fractions. `None` if there are none.
pub fn inline(text: &str) -> Result<Option<String>> {
    let has_bar = |line: &str| {
        line.contains(is_drawn) || line.contains("--") || line.contains("- ") || line.ends_with('-')
    };
    if text.len() > LONGEST || !has_bar(text) {
        return Ok(None);
    }
    let mut lines: Vec<_> = text.split('\n').map(String::from).collect();
    let mut is_changed = false;
    for (k, written) in text.split('\n').enumerate().skip(1) {
        if !has_bar(written)
            || around_bar(written, 3).is_some()
            || written.trim() == "-"
            || written.contains(['|', ','])
        {
            continue;
        }
        let chars = |j: usize| {
            (k + j)
                .checked_sub(2)
                .and_then(|j| lines.get(j))
                .map(|line| line.chars().collect())
        };
        let block = Block(std::array::from_fn(|j| chars(j).unwrap_or_default()));
        let (bars, minuses): (Vec<_>, Vec<_>) =
            block.strokes().partition(|bar| block.has_parts(bar));
        // Under a header, each name has a rule of its own.
        let is_rule =
            minuses.is_empty() && written.chars().all(|c| c == ' ' || c == '-' || is_drawn(c));
        if bars.is_empty() || is_rule {
            continue;
        }
        let is_sure = |bar: &Range<usize>| bar.len() >= 3 || is_drawn(block.0[2][bar.start]);
        match block.one_line(&bars) {
            Some((line, used)) => {
                used.for_each(|j| lines[k + j - 2].clear());
                (lines[k], is_changed) = (line, true);
            }
            None if bars.iter().any(is_sure) && !written.contains("-+-") => {
                return Err(Error::input(
                    "the lines around this one do not line up with its fractions; write them with \
                     `/` and brackets",
                )
                .at(span(text, written)));
            }
            None => {}
        }
    }
    Ok(is_changed.then(|| lines.join("\n")))
}

impl Block {
    fn part(&self, row: usize, columns: &Range<usize>) -> String {
        let line = &self.0[row];
        String::from_iter(
            line.get(columns.start..columns.end.min(line.len()))
                .unwrap_or_default(),
        )
    }

    /// The columns of each bar or minus sign that stands apart in the middle line.
    fn strokes(&self) -> impl Iterator<Item = Range<usize>> {
        let (line, mut end) = (&self.0[2], 0);
        line.chunk_by(|a, b| a == b).filter_map(move |run| {
            end += run.len();
            let is_apart = line.get(end).is_none_or(|&c| c == ' ');
            (is_drawn(run[0]) || run[0] == '-' && is_apart).then(|| end - run.len()..end)
        })
    }

    fn has_parts(&self, bar: &Range<usize>) -> bool {
        [1, 3]
            .iter()
            .all(|&row| self.part(row, bar).contains(char::is_alphanumeric))
    }

    /// The middle line with its fractions written in, and which of the five lines that took.
    fn one_line(&self, bars: &[Range<usize>]) -> Option<(String, Range<usize>)> {
        const END: usize = usize::MAX;
        let has_top = is_exponents(&self.part(0, &(0..END)));
        let (mut line, mut start, mut has_bottom) = (String::new(), 0, false);
        for bar in bars.iter().chain([&(END..END)]) {
            let between = start..bar.start;
            let raised = self.part(1, &between);
            (is_blank(&self.part(3, &between)) && (is_blank(&raised) || is_exponents(&raised)))
                .then_some(())?;
            line += &merge(&raised, &self.part(2, &between))?;
            if bar.is_empty() {
                break;
            }
            let top = if has_top {
                self.part(0, bar)
            } else {
                String::new()
            };
            let (above, first) = (merge(&top, &self.part(1, bar))?, self.part(3, bar));
            let below = merge(&first, &self.part(4, bar)).filter(|_| is_exponents(&first));
            // Anything else under a denominator is a fraction within it.
            (below.is_some() || !self.part(4, bar).contains(|c| c == '-' || is_drawn(c)))
                .then_some(())?;
            has_bottom |= below.is_some();
            line += &format!("(({above})/({}))", below.unwrap_or(first));
            start = bar.end;
        }
        Some((line, usize::from(!has_top)..4 + usize::from(has_bottom)))
    }
}
