//! Holding a row against the header above it.

use crate::error::{Error, Result};
use crate::input::text::{is_blank, is_letter, quote, span};
use crate::input::title::{fields, power_named};

/// Names of columns that hold something else than coefficients.
const NOT_COEFFICIENTS: [&str; 10] = [
    "id", "index", "name", "label", "row", "degree", "power", "exponent", "im", "imag",
];

/// What the last title before the data says about the columns below it.
#[derive(Debug, PartialEq, Eq)]
pub struct Header {
    quoted: String,
    /// Empty for a column with no name.
    names: Vec<String>,
    /// A column that holds no coefficients.
    stray: Option<usize>,
    /// The power of each named column, if the names tell powers.
    powers: Option<Vec<Option<usize>>>,
    /// The same from letters out of order. They tell only the order, so a row may be shorter.
    lettered: Option<Vec<Option<usize>>>,
}

impl Header {
    pub fn new(line: &str) -> Self {
        let names: Vec<String> = fields(line).map(String::from).collect();
        let is_stray = |name: &String| {
            NOT_COEFFICIENTS
                .iter()
                .any(|n| name.eq_ignore_ascii_case(n))
        };
        // A data frame is saved with no name above its index.
        let has_index =
            matches!(&names[..], [first, rest @ ..] if first.is_empty() && !rest.contains(first));
        let named = || names.iter().filter(|name| !name.is_empty());
        let powers: Vec<_> = named().map(|name| power_named(name)).collect();
        let subscripts: Vec<_> = named().map(|name| subscript(name)).collect();
        let are_powers = powers.iter().any(|&p| p > Some(1)) && powers.iter().flatten().count() > 1;
        let are_subscripts = subscripts.contains(&Some(0)) && !subscripts.contains(&None);
        Self {
            quoted: quote(line.trim()),
            stray: has_index.then_some(0).or(names.iter().position(is_stray)),
            powers: are_powers
                .then_some(powers)
                .or(are_subscripts.then_some(subscripts))
                .filter(|p| p.len() > 1),
            lettered: shuffled_letters(&named().collect::<Vec<_>>()),
            names,
        }
    }

    /// Whether a row of `count` numbers is simply the coefficients in the order asked for.
    pub fn allows(&self, count: usize, ascending: bool) -> bool {
        (self.stray.is_none() || count != self.names.len()) && self.has_order(count, ascending)
    }

    fn has_order(&self, count: usize, ascending: bool) -> bool {
        let in_order = |powers: &Vec<Option<usize>>| {
            let last = powers.len() - 1;
            let is_in_place = |(index, power): (usize, &Option<usize>)| {
                power.is_none_or(|power| power == if ascending { index } else { last - index })
            };
            powers.iter().enumerate().all(is_in_place)
        };
        let agree = |powers: &Vec<_>| powers.len() == count && in_order(powers);
        self.powers.as_ref().is_none_or(agree) && self.lettered.as_ref().is_none_or(in_order)
    }

    /// Fails if `data`, a slice of `text`, is one row that this header does not allow.
    pub fn check(&self, text: &str, data: &str, ascending: bool) -> Result<()> {
        let mut rows = data.split('\n').filter(|row| !is_blank(row));
        let (Some(row), None) = (rows.next(), rows.next()) else {
            return Ok(());
        };
        if self.names.len() == fields(row).count() {
            for (index, (name, entry)) in self.names.iter().zip(fields(row)).enumerate() {
                let cause = match (name.is_empty(), entry.is_empty()) {
                    (false, true) => format!(
                        "the column {} is empty; write 0 for a missing term",
                        quote(name)
                    ),
                    _ if self.stray != Some(index) || entry.is_empty() => continue,
                    (true, _) => "this column has no name, so it could hold a row number or a \
                                  coefficient; save the table without its index"
                        .into(),
                    _ => format!(
                        "the column {} holds no coefficients; keep only those that do",
                        quote(name)
                    ),
                };
                return Err(Error::input(cause).at(span(text, entry)));
            }
        }
        if self.has_order(
            fields(row).filter(|entry| !entry.is_empty()).count(),
            ascending,
        ) {
            return Ok(());
        }
        let first = if ascending {
            "constant term"
        } else {
            "highest power"
        };
        Err(Error::input(format!(
            "this row would be read as every power with the {first} first, but the header {} says \
             otherwise; use --ascending if the constant term is first, give every power an entry, \
             or put `#` before the header",
            self.quoted
        ))
        .at(span(text, row.trim())))
    }
}

/// The powers that a, b, c, … have in ax² + bx + c, if the names are those letters out of order.
/// In order they tell nothing, as a + bx + cx² is written too.
fn shuffled_letters(names: &[&String]) -> Option<Vec<Option<usize>>> {
    let power = |name: &&String| match name.to_ascii_lowercase().as_bytes() {
        &[letter @ b'a'..=b'z'] => (names.len() - 1).checked_sub(usize::from(letter - b'a')),
        _ => None,
    };
    let powers: Vec<_> = names.iter().map(power).collect();
    (!powers.contains(&None) && !powers.iter().rev().is_sorted()).then_some(powers)
}

/// The number in `a3`, `a_3` or `a[3]`.
fn subscript(name: &str) -> Option<usize> {
    name.strip_prefix(is_letter)?
        .trim_matches(['_', '[', ']'])
        .parse()
        .ok()
}
