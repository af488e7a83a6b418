//! A list of roots in each format.

use std::fmt::{self, Display, Write};

use rootwise::Decimal;
use rootwise::general::{Root, Undecided};

use crate::answer::{Answer, Columns};
use crate::arguments::Format;
use crate::failure::Failure;
use crate::parts;

/// Text puts remarks in one column, unless that would be further out than this.
const WIDEST_ALIGNED: usize = 100;

/// The CSV header of a list of roots.
pub fn columns(is_polar: bool) -> Columns {
    Columns {
        names: &["re", "im", "multiplicity", "real", "abs", "arg"][..if is_polar { 6 } else { 4 }],
        before_error: 4,
        doubts: &["radius", "undecided"],
    }
}

/// A root to print. A part that is exactly zero must display as `0`.
pub struct Row<'a, T> {
    pub re: T,
    pub im: T,
    pub multiplicity: usize,
    pub real: bool,
    /// All else that is known of it, if it is proven.
    pub root: Option<&'a Root>,
}

impl<'a> From<&'a Root> for Row<'a, &'a Decimal> {
    fn from(root: &'a Root) -> Self {
        Self {
            re: root.re(),
            im: root.im(),
            multiplicity: root.multiplicity(),
            real: root.is_real(),
            root: Some(root),
        }
    }
}

impl<'a, T> Row<'a, T> {
    fn optional(&self) -> [(&'static str, Option<&'a Decimal>); 3] {
        let of = |field: fn(&Root) -> Option<&Decimal>| self.root.and_then(field);
        [
            ("abs", of(Root::abs)),
            ("arg", of(Root::arg)),
            ("radius", of(Root::radius)),
        ]
    }

    fn undecided(&self) -> &'a [Undecided] {
        self.root.map_or(&[], Root::undecided)
    }

    /// What text says beside the value.
    fn remarks(&self) -> String {
        let [abs, arg, (_, radius)] = self.optional();
        if self.multiplicity == 1 && abs.1.is_none() && radius.is_none() {
            return String::new();
        }
        let mut remarks = Vec::new();
        for (name, value) in [abs, arg] {
            remarks.extend(value.map(|value| format!("{name} {value}")));
        }
        let is_disc = self.root.is_some_and(Root::is_disc);
        remarks.extend(match self.multiplicity {
            1 => None,
            many if is_disc => Some(format!("{many} roots")),
            many => Some(format!("multiplicity {many}")),
        });
        if !self.undecided().is_empty() {
            let within = radius
                .filter(|_| !is_disc)
                .map(|radius| format!(" within {radius}"));
            let open = joined(self.undecided(), " and ");
            remarks.push(format!("{open} undecided{}", within.unwrap_or_default()));
        }
        remarks.join(", ")
    }
}

fn joined(undecided: &[Undecided], between: &str) -> String {
    let names = undecided.iter().map(Undecided::to_string);
    names
        .reduce(|all, name| all + between + &name)
        .unwrap_or_default()
}

/// As `to_string`, with room from the start for a root of the usual digits.
fn text_of(value: impl Display) -> String {
    let mut text = String::with_capacity(56);
    // A `String` takes whatever it is given.
    let _: fmt::Result = write!(text, "{value}");
    text
}

/// As `4 - 3i`, `-3.7`, `2i` or `1.500 ± 0.011`.
impl<T: Display> Display for Row<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(root) = self.root {
            return root.fmt(f);
        } else if self.real {
            return self.re.fmt(f);
        }
        let (re, im) = (text_of(&self.re), text_of(&self.im));
        match im.strip_prefix('-') {
            _ if re == "0" => write!(f, "{im}i"),
            Some(size) => write!(f, "{re} - {size}i"),
            None => write!(f, "{re} + {im}i"),
        }
    }
}

/// Writes proven roots, with a note if anything about them is left open.
pub fn write_proven(out: &mut Answer, roots: &[Root]) -> Result<(), Failure> {
    let is_doubtful = |root: &&Root| root.radius().is_some() || !root.undecided().is_empty();
    let doubtful: Vec<_> = roots.iter().filter(is_doubtful).collect();
    if doubtful.iter().any(|root| root.radius().is_some()) {
        out.require_doubts()?;
    }
    let open = || doubtful.iter().filter(|root| !root.undecided().is_empty());
    if open().any(|root| root.is_disc()) {
        out.note("a disc that is marked undecided may hold roots that were not asked for, depending on the true coefficients");
    } else if open().next().is_some() {
        out.note(
            "1,000 more digits did not decide what is marked undecided; with π, a function or very \
             many radicals, equality cannot always be decided",
        );
    }
    write(out, roots, Row::from);
    Ok(())
}

/// Writes the roots: in JSON, as the field `roots`.
pub fn write<'a, I: Sync, T: Display>(
    out: &mut Answer,
    items: &'a [I],
    row: impl Fn(&'a I) -> Row<'a, T> + Sync,
) {
    match out.format() {
        Format::Json => out.long_list("roots", items, |out, item| {
            let row = row(item);
            out.string("re", &row.re);
            out.string("im", &row.im);
            out.number("multiplicity", row.multiplicity);
            out.number("real", row.real);
            for (key, value) in row.optional() {
                value.inspect(|value| out.string(key, value));
            }
            if !row.undecided().is_empty() {
                out.strings("undecided", row.undecided());
            }
        }),
        Format::Csv => {
            out.each(items, |out, item| {
                let row = row(item);
                let [abs, arg, radius] = row.optional().map(|(_, value)| {
                    fmt::from_fn(move |f| value.map_or(Ok(()), |value| value.fmt(f)))
                });
                let cells: [&dyn Display; _] =
                    [&row.re, &row.im, &row.multiplicity, &row.real, &abs, &arg];
                out.row_with(&cells, &[&radius, &joined(row.undecided(), " ")]);
            });
        }
        Format::Text if items.is_empty() => out.comment("no roots"),
        Format::Text if out.is_batch() => in_a_line(out, &Vec::from_iter(items.iter().map(row))),
        Format::Text => {
            let cells = |row: Row<T>| (text_of(&row), row.remarks());
            let part = |items: &'a [I]| Vec::from_iter(items.iter().map(&row).map(cells));
            in_a_column(out, &parts::map(items, out.threads(), part));
        }
    }
}

fn in_a_line<T: Display>(out: &mut Answer, rows: &[Row<T>]) {
    out.line(fmt::from_fn(|f| {
        rows.iter().enumerate().try_for_each(|(index, row)| {
            f.write_str(if index == 0 { "" } else { ", " })?;
            row.fmt(f)?;
            match &*row.remarks() {
                "" => Ok(()),
                remarks => write!(f, " ({remarks})"),
            }
        })
    }));
}

/// Each root's text and remarks, in parts.
fn in_a_column(out: &mut Answer, parts: &[Vec<(String, String)>]) {
    let rows = || parts.iter().flatten();
    let signed = rows().any(|(text, _)| text.starts_with('-'));
    let indent = |text: &str| &" "[..usize::from(signed && !text.starts_with('-'))];
    let width = |text: &str| indent(text).len() + text.chars().count();
    let widths = rows().map(|(text, _)| width(text));
    let has_remarks = rows().any(|(_, remarks)| !remarks.is_empty());
    let widths = widths.take_while(|_| has_remarks);
    let column = widths.filter(|&w| w <= WIDEST_ALIGNED).max().unwrap_or(0);
    for part in parts {
        out.each(part, |out, (text, remarks)| {
            let (indent, gap) = (indent(text), || column.saturating_sub(width(text)) + 5);
            match &**remarks {
                "" => out.line(format_args!("{indent}{text}")),
                _ => out.line(format_args!("{indent}{text}{:1$}{remarks}", "", gap())),
            }
        });
    }
}
