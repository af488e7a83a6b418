//! Holding rows against the header above them.

use super::columns::{Columns, Selection};
use crate::error::{Error, Result};
use crate::input::grammar::label;
use crate::input::list::{self, is_counter};
use crate::input::text::{inside_brackets, is_blank, is_space, quote, span, split, trim, unquoted};

fn separator(line: &str) -> Option<char> {
    let has = |&separator: &char| {
        line.contains(separator) && split(line, |c| c == separator).nth(1).is_some()
    };
    [';', '\t', ','].into_iter().find(has)
}

/// The names in a header, or the entries in a row.
pub fn fields(line: &str) -> impl Iterator<Item = &str> {
    let separator = separator(line);
    let is_separator = move |c| separator.map_or(is_space(c), |s| c == s);
    let fields = split(line, is_separator).map(|field| unquoted(trim(field)));
    fields.filter(move |field| separator.is_some() || !field.is_empty())
}

/// The cells of a row, up to the last that is not empty. Where spaces separate, `1 + 2i` is one.
fn cells(row: &str) -> Vec<&str> {
    let row = trim(row)
        .strip_prefix('[')
        .and_then(|_| inside_brackets(trim(row)))
        .unwrap_or(row);
    let words = separator(row)
        .is_none()
        .then(|| list::words(row, row, false).ok());
    let mut cells = words.flatten().unwrap_or_else(|| fields(row).collect());
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// Whether `line` is 0, 1, 2 and so on, as pandas names columns that have no names.
pub fn is_numbering(line: &str) -> bool {
    let numbers = trim(line).starts_with('0').then(|| cells(line));
    numbers.is_some_and(|numbers| numbers.len() > 2 && is_counter(&numbers))
}

/// Whether `line` could be such a numbering, with room before it for the numbers of the rows.
pub fn may_number_columns(line: &str) -> bool {
    let rest = line.trim_start_matches([' ', '\t', ',', ';', '"']);
    rest.len() < line.len() && rest.starts_with('0') && {
        let mut numbers = cells(line);
        numbers.retain(|number| !number.is_empty());
        is_counter(&numbers)
    }
}

/// Whether it is one, as the `next` line shows by using that room.
pub fn numbers_columns(line: &str, next: &str) -> bool {
    let count = |line| cells(line).iter().filter(|cell| !cell.is_empty()).count();
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t', ',', ';']).len();
    count(next) == count(line) + 1 && (indent(next) < indent(line) || line.starts_with("\"\""))
}

/// The header of a table that has no title for one, and its rows.
pub fn own_header(data: &str) -> Option<(&str, &str)> {
    let (first, rest) = data.split_once('\n')?;
    let mut rows = rest.split('\n').filter(|row| !is_blank(row));
    let second = rows.next()?;
    let is_pair =
        is_numbering(first) && cells(first).len() == cells(second).len() && rows.next().is_none();
    if is_pair || may_number_columns(first) && numbers_columns(first, second) {
        return Some((first, rest));
    }
    // pandas prints one column with its type below it.
    let (rows, last) = data.trim_end().rsplit_once('\n')?;
    (last.contains("dtype: ") && cells(first).len() == 2).then_some((",value", rows))
}

/// What the last title before the data says about the columns below it.
#[derive(Debug, PartialEq, Eq)]
pub struct Header {
    /// Empty for a column with no name.
    names: Vec<String>,
    columns: Columns,
    /// Whether the first cell of a row has no name, and so is its number.
    has_index: bool,
    /// Whether the title is surely a header, so that a row of another length is at fault.
    is_certain: bool,
}

impl Header {
    /// `None` if the title is prose. `row` is the first line below it.
    pub fn new(title: &str, row: &str) -> Option<Self> {
        let mut names: Vec<_> = fields(title).collect();
        while names.pop_if(|name| name.is_empty()).is_some() {}
        let (first, is_separated) = (cells(row), separator(title).is_some());
        // R saves the names of the rows in quotes, and pandas prints them left of the header.
        let is_set_off = match separator(row) {
            Some(_) => trim(row).starts_with('"') && row.matches('"').count() == 2,
            None => span(row, first.first()?).end < title.len() - title.trim_start().len(),
        };
        if first.len() == names.len() + 1
            && (is_set_off
                || title.starts_with('"') && row.starts_with('"') && row.matches('"').count() == 2)
        {
            names.insert(0, "");
        }
        let has_index =
            names.first() == Some(&"") && first.len() == names.len() && !first[0].is_empty();
        let named = || names.iter().filter(|name| !name.is_empty());
        if named().count() + usize::from(has_index) < 2 {
            return None;
        }
        let columns = Columns::new(&names);
        let are_words = named().all(|name| !name.contains(' '));
        let is_spaced = trim(title)
            .split(' ')
            .filter(|word| word.is_empty())
            .count()
            + 1
            >= names.len();
        let is_certain = has_index
            || columns.has_pattern && (is_separated || columns.dropped.is_empty())
            || columns.has_terms() && columns.dropped.is_empty()
            || are_words && (is_separated && !title.contains(", ") || !is_separated && is_spaced);
        let is_sentence = !is_separated
            && !columns.has_pattern
            && names[0].starts_with(char::is_uppercase)
            && !names[1..]
                .iter()
                .all(|name| name.starts_with(char::is_uppercase));
        (is_certain || first.len() == names.len() && !is_sentence).then(|| Self {
            names: names.iter().map(|&name| name.into()).collect(),
            columns,
            has_index,
            is_certain,
        })
    }

    /// Tells of the columns that are left out.
    pub fn note(&self) -> Option<String> {
        let index = self
            .has_index
            .then(|| "the first column, which has no name".to_owned());
        let named = self
            .columns
            .dropped
            .iter()
            .take(8)
            .map(|&place| format!("the column {}", quote(&self.names[place])));
        let all: Vec<_> = index.into_iter().chain(named).collect();
        (!all.is_empty()).then(|| format!("took no coefficients from {}", all.join(", nor from ")))
    }

    /// Whether the rows can only be the terms of one polynomial.
    pub fn has_terms(&self) -> bool {
        self.columns.has_terms()
    }

    /// Whether a row of `count` numbers is simply the coefficients in the order asked for.
    pub fn allows(&self, count: usize, ascending: bool) -> bool {
        count == self.names.len()
            && count == self.columns.coefficients.len()
            && self.columns.are_plain(ascending)
    }

    /// What is to be read of `data`, a slice of `text`. `None` is all of it, as if it had no header.
    pub fn select<'a>(
        &self,
        text: &str,
        data: &'a str,
        ascending: bool,
        notes: &mut Vec<String>,
    ) -> Result<Option<Selection<'a>>> {
        let rows = || data.split('\n').filter(|row| !is_blank(row));
        let line = rows().next().unwrap_or_default();
        if label(trim(line)).is_some() || !self.is_certain && trim(line).starts_with('[') {
            return Ok(None);
        }
        let first = cells(line);
        let is_one_row = rows().nth(1).is_none();
        let count = first.iter().filter(|cell| !cell.is_empty()).count();
        let is_plain = !self.has_index && self.columns.are_plain(ascending);
        let has_all_places = separator(line).is_some() && fields(line).count() == self.names.len();
        if self.is_certain
            && first.len() == self.names.len()
            && !is_one_row
            && !self.columns.is_upright()
        {
            return Err(Error::input(
                "this table has several rows and several columns of coefficients; use --batch for \
                 a polynomial a row or --matrix for a matrix, or name the columns `power`, `index`, \
                 `re` or `im` if they are that",
            )
            .at(span(text, first.first().unwrap_or(&data))));
        } else if count < 2 && !has_all_places
            || !is_one_row && !self.columns.is_upright()
            || count != self.columns.coefficients.len() && !self.is_certain && is_plain
        {
            return Ok(None);
        } else if is_plain
            && count < self.columns.coefficients.len()
            && !has_all_places
            && (ascending || !self.columns.tell_powers())
        {
            notes.push(format!(
                "the row fills {count} of the {} named columns; took it as a polynomial of lower \
                 degree, not as one that lacks some zeros",
                self.columns.coefficients.len()
            ));
            return Ok(None);
        }
        let mut selection =
            self.columns
                .select(text, rows().map(|row| self.aligned(text, row)), ascending)?;
        if let Selection::List(list) = &mut selection
            && list.powers.is_empty()
        {
            list.notes.extend(list::has_gap(data).then_some(list::GAP));
        }
        // The reader of lists knows more ways for a row to have two readings.
        Ok((!is_plain || self.columns.is_upright()).then_some(selection))
    }

    /// The cells of `row`, each in the place of its name.
    fn aligned<'a>(&self, text: &str, row: &'a str) -> Result<Vec<&'a str>> {
        let cells = cells(row);
        let mut filled = cells.iter().copied().filter(|cell| !cell.is_empty());
        let named = self.names.iter().filter(|name| !name.is_empty()).count();
        let mut places = cells.iter().enumerate().skip(usize::from(self.has_index));
        let is_stray = |&(place, cell): &(usize, &&str)| {
            !cell.is_empty() && self.names.get(place).is_none_or(String::is_empty)
        };
        match places.find(is_stray) {
            None if cells.is_empty() => Err(list::empty_entry().at(span(text, row))),
            None => Ok(cells),
            // Only the margins differ.
            Some(_)
                if filled.clone().count() == named
                    && !self.has_index
                    && cells.len() != self.names.len() =>
            {
                let cell = |name: &String| if name.is_empty() { None } else { filled.next() };
                Ok(self
                    .names
                    .iter()
                    .map(cell)
                    .map(|cell| cell.unwrap_or(&row[..0]))
                    .collect())
            }
            Some((_, cell)) => Err(Error::input(format!(
                "the header {} has no name for this entry, so it could be a coefficient or \
                 something else; name every column, or put `#` before the header to take every \
                 entry as a coefficient",
                quote(&self.names.join(","))
            ))
            .at(span(text, cell))),
        }
    }
}
