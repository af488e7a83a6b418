//! Which columns of a table have coefficients, and of which powers.

use std::collections::{BTreeMap, HashSet};

use super::names::{is_label, names_powers, part_of, power_in_words, power_named};
use super::pattern::{self, Pattern};
use crate::error::{Error, Result};
use crate::input::list::{self, List};
use crate::input::text::{quote, span, unquoted};
use crate::limits;

/// What was taken from a table.
pub enum Selection<'a> {
    /// Its one cell that is no label, which may hold anything.
    Cell(&'a str),
    List(List<'a>),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Column {
    name: String,
    pub place: usize,
    imaginary: Option<usize>,
    /// The power that its name gives or suggests.
    power: Option<i64>,
}

/// What the names in a header say.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Columns {
    pub coefficients: Vec<Column>,
    /// The column with the power of each row, and whether it has that as a term such as `x^2`.
    powers: Option<(usize, bool)>,
    /// Whether the names give every power. If they only suggest some, the order must agree.
    are_stated: bool,
    /// Whether the names of the coefficients follow a pattern.
    pub has_pattern: bool,
    pub dropped: Vec<usize>,
    /// Why no row can be read.
    fault: Option<String>,
}

impl Columns {
    pub fn new(names: &[&str]) -> Self {
        let mut all = Self::default();
        let named = || {
            names
                .iter()
                .enumerate()
                .filter(|(_, name)| !name.is_empty())
        };
        let is_aside = |name: &str| is_label(name) || names_powers(name);
        let mut kept: Vec<_> = named().filter(|(_, name)| !is_aside(name)).collect();
        kept.extend(named().next_back().filter(|_| kept.is_empty()));
        all.pair_parts(&kept);
        all.find_pattern();
        if let [only] = &all.coefficients[..] {
            let powers = named().find(|&(place, name)| place != only.place && names_powers(name));
            all.powers = powers.map(|(place, name)| (place, name.eq_ignore_ascii_case("term")));
        }
        let parts = all
            .coefficients
            .iter()
            .flat_map(|c| [Some(c.place), c.imaginary]);
        let used: HashSet<_> = parts.flatten().chain(all.powers.map(|p| p.0)).collect();
        all.dropped = named()
            .map(|(place, _)| place)
            .filter(|place| !used.contains(place))
            .collect();
        all
    }

    fn pair_parts(&mut self, kept: &[(usize, &&str)]) {
        let mut reals = BTreeMap::new();
        let mut imaginary = Vec::new();
        for &(place, name) in kept {
            let mut name = name.to_string();
            match part_of(&name) {
                Some((true, stem)) => {
                    imaginary.push((place, stem, name));
                    continue;
                }
                Some((false, stem)) => {
                    reals.insert(stem.clone(), self.coefficients.len());
                    name = stem;
                }
                None => drop(
                    reals
                        .entry(name.to_lowercase())
                        .or_insert(self.coefficients.len()),
                ),
            }
            let (imaginary, power) = (None, None);
            self.coefficients.push(Column {
                name,
                place,
                imaginary,
                power,
            });
        }
        for (place, stem, name) in imaginary {
            let only = (self.coefficients.len() == 1).then_some(0);
            let real = reals.get(&stem).copied().or(only);
            if real.is_none_or(|real| self.coefficients[real].imaginary.replace(place).is_some()) {
                self.fault = Some(format!(
                    "the column {} has no real part of its own; name two as in `re,im`",
                    quote(&name)
                ));
            }
        }
    }

    /// Keeps only the columns that follow the pattern of the others, if they have one.
    fn find_pattern(&mut self) {
        let names: Vec<_> = self.coefficients.iter().map(|c| c.name.clone()).collect();
        let Some(Pattern {
            mut members,
            is_stated,
            is_whole,
        }) = pattern::find(&names)
        else {
            // One word, such as `constant`, still tells the order.
            return self
                .coefficients
                .iter_mut()
                .for_each(|c| c.power = power_in_words(&c.name));
        };
        for (member, name) in members.iter_mut().zip(&names) {
            *member = member.or(power_in_words(name).map(Some));
        }
        self.has_pattern = true;
        self.are_stated = is_stated && (is_whole || !members.contains(&None));
        let outsider = names
            .iter()
            .zip(&members)
            .find(|(_, member)| member.is_none());
        if let Some((name, _)) = outsider.filter(|_| !is_whole && !is_stated) {
            self.fault = Some(format!(
                "the column {} is not named like the others, so it could hold coefficients or \
                 something else; remove the column, or name it like them",
                quote(name)
            ));
        }
        let mut members = members.into_iter();
        self.coefficients.retain_mut(|column| {
            let member = members.next().flatten();
            column.power = member.flatten();
            member.is_some() || !is_whole
        });
    }

    /// Whether each row is one term.
    pub fn is_upright(&self) -> bool {
        self.coefficients.len() == 1
    }

    /// Whether the rows can only be the terms of one polynomial.
    pub fn has_terms(&self) -> bool {
        self.is_upright() && (self.powers.is_some() || self.coefficients[0].imaginary.is_some())
    }

    /// Whether each named cell of a row is a coefficient, in the order asked for.
    pub fn are_plain(&self, ascending: bool) -> bool {
        self.fault.is_none()
            && self.dropped.is_empty()
            && self.powers.is_none()
            && self.coefficients.iter().all(|c| c.imaginary.is_none())
            && self.have_order(ascending)
    }

    /// Whether a name gives or suggests a power.
    pub fn tell_powers(&self) -> bool {
        self.coefficients.iter().any(|c| c.power.is_some())
    }

    fn have_order(&self, ascending: bool) -> bool {
        let last = self.coefficients.len().saturating_sub(1);
        let is_in_place = |(index, column): (usize, &Column)| {
            column
                .power
                .is_none_or(|power| power == if ascending { index } else { last - index } as i64)
        };
        self.is_upright() || self.coefficients.iter().enumerate().all(is_in_place)
    }

    /// The coefficients in `rows`, whose cells are slices of `text`, each in the place of its name.
    pub fn select<'a>(
        &self,
        text: &str,
        rows: impl Iterator<Item = Result<Vec<&'a str>>>,
        ascending: bool,
    ) -> Result<Selection<'a>> {
        let (mut list, mut seen) = (List::default(), HashSet::new());
        for row in rows {
            let row = row?;
            let first = span(text, row[0]);
            if let Some(fault) = self.fault.clone().or_else(|| self.wrong_order(ascending)) {
                return Err(Error::input(fault).at(first));
            }
            let cell = |place: usize, name: &str| match row.get(place) {
                Some(cell) if !cell.is_empty() => Ok(*cell),
                cell => {
                    let cause = format!(
                        "the column {} is empty; write 0 for a missing term",
                        quote(name)
                    );
                    Err(Error::input(cause).at(cell.map_or(first.clone(), |cell| span(text, cell))))
                }
            };
            for column in &self.coefficients {
                let name = if column.name.is_empty() {
                    "re"
                } else {
                    &column.name
                };
                list.entries.push(cell(column.place, name)?);
                list.imaginary.push(
                    column
                        .imaginary
                        .map(|place| cell(place, "im"))
                        .transpose()?,
                );
                let power = match self.powers {
                    Some((place, is_term)) => Some(power_in(text, cell(place, "power")?, is_term)?),
                    None => column.power.filter(|_| self.are_stated),
                };
                if power.is_some_and(|power| power.unsigned_abs() > limits::DEGREE as u64) {
                    return Err(limits::past_degree().at(first));
                } else if power.is_some_and(|power| !seen.insert(power)) {
                    return Err(
                        Error::input("a power is given twice; keep one of its terms").at(first),
                    );
                }
                list.powers.extend(power);
            }
            list::check_count(list.entries.len())?;
        }
        Ok(match (&list.entries[..], &list.imaginary[..]) {
            (&[only], [None]) if list.powers.is_empty() => Selection::Cell(only),
            _ => Selection::List(list),
        })
    }

    fn wrong_order(&self, ascending: bool) -> Option<String> {
        if self.are_stated || self.have_order(ascending) {
            return None;
        }
        let names: Vec<_> = self.coefficients.iter().map(|c| &c.name[..]).collect();
        let (first, fix) = match (self.have_order(!ascending), ascending) {
            (true, true) => (
                "constant term",
                "if the highest power is first, leave out --ascending",
            ),
            (true, false) => (
                "highest power",
                "if they multiply 1, x, x², …, use --ascending; if they multiply 1, z⁻¹, z⁻², …, as \
                 in a filter, do not use it, and put `#` before the header",
            ),
            (false, _) => (
                if ascending {
                    "constant term"
                } else {
                    "highest power"
                },
                "name each column by its power, as in `x^5,x^2,1`",
            ),
        };
        Some(format!(
            "this row would be read as every power with the {first} first, but the header {} says \
             otherwise; {fix}",
            quote(&names.join(","))
        ))
    }
}

fn power_in(text: &str, cell: &str, is_term: bool) -> Result<i64> {
    let written = unquoted(cell);
    let whole = written.strip_suffix(".0").unwrap_or(written).parse().ok();
    let term = power_named(written)
        .map(|(_, power)| power)
        .or(power_in_words(written));
    let power = if is_term { term } else { whole.or(term) };
    power.ok_or_else(|| {
        let form = if is_term {
            "a term such as x^2, x or 1"
        } else {
            "a whole number"
        };
        Error::input(format!("{} is no power; write {form}", quote(cell))).at(span(text, cell))
    })
}
