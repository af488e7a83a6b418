//! JSON objects: one key has the polynomial, or the keys name the columns of a table.

use super::columns::{Columns, Selection};
use crate::algebra::Basis;
use crate::error::{Error, Result};
use crate::input::list::{List, is_counter};
use crate::input::text::{inside_brackets, is_quote, quote, span, split, trim, unquoted};
use crate::limits;

/// Objects may be this deep within each other.
const DEEPEST: usize = 4;
/// The keys that have the polynomial, where none starts with `coef`.
const CONTENTS: [&str; 9] = [
    "polynomial",
    "poly",
    "equation",
    "expression",
    "expr",
    "terms",
    "matrix",
    "p",
    "data",
];

type Members<'a> = Vec<(&'a str, &'a str)>;

/// What an object has, as slices of its text.
pub enum Content<'a> {
    One(Selection<'a>),
    /// A numerator and a denominator.
    Quotient([&'a str; 2]),
}

/// What its other keys say about that.
#[derive(Default)]
pub struct Keys<'a> {
    pub ascending: Option<bool>,
    pub basis: Option<Basis>,
    pub domain: Option<&'a str>,
    pub variable: Option<&'a str>,
    pub degree: Option<usize>,
    pub is_matrix: bool,
    pub ignored: Vec<&'a str>,
}

/// Whether `data` starts as an object does, or as an array of objects.
#[inline]
pub fn is_json(data: &str) -> bool {
    let start = trim(data);
    let first = start
        .strip_prefix('[')
        .map_or(start, trim)
        .strip_prefix('{');
    let key = first.and_then(|first| trim(first).strip_prefix(is_quote));
    key.and_then(|key| key.split_once(is_quote))
        .is_some_and(|(_, rest)| trim(rest).starts_with(':'))
}

/// Reads `data`, a slice of `text`. Lists are `ascending` unless a key says otherwise.
pub fn read<'a>(text: &str, mut data: &'a str, ascending: bool) -> Result<(Content<'a>, Keys<'a>)> {
    let mut keys = Keys::default();
    for _ in 0..DEEPEST {
        let place = span(text, trim(data));
        let content = match trim(data).starts_with('[') {
            true => records(text, data, keys.ascending.unwrap_or(ascending)).map(Content::One),
            false => object(text, data, ascending, &mut keys),
        };
        match content.map_err(|error| error.at(place))? {
            Content::One(Selection::Cell(inner)) if is_json(inner) => data = inner,
            content => return Ok((content, keys)),
        }
    }
    Err(
        Error::input("the objects are too deep within each other; give the innermost")
            .at(span(text, data)),
    )
}

fn items<'a>(text: &str, group: &'a str) -> Result<impl Iterator<Item = &'a str>> {
    let inside = inside_brackets(trim(group).trim_end_matches([',', ';'])).ok_or_else(|| {
        Error::input(
            "this JSON is not one closed value; it may have been cut short, and for one a \
             line use --batch",
        )
        .at(span(text, group))
    })?;
    Ok(split(inside, |c| c == ',')
        .map(trim)
        .filter(move |item| !item.is_empty() || span(inside, item).end < inside.len()))
}

fn members<'a>(text: &str, object: &'a str) -> Result<Members<'a>> {
    let member = |item: &'a str| {
        let key = split(item, |c| c == ':')
            .next()
            .filter(|key| key.len() < item.len());
        let key =
            key.ok_or_else(|| Error::input("write a key, `:` and its value").at(span(text, item)))?;
        Ok((unquoted(trim(key)), trim(&item[key.len() + 1..])))
    };
    items(text, object)?.map(member).collect()
}

/// An array of objects with the same keys.
fn records<'a>(text: &str, array: &'a str, ascending: bool) -> Result<Selection<'a>> {
    let first = members(text, items(text, array)?.next().unwrap_or(array))?;
    let names: Vec<_> = first.iter().map(|member| member.0).collect();
    let columns = Columns::new(&names);
    if !columns.is_upright() && items(text, array)?.nth(1).is_some() {
        return Err(Error::input(
            "each object has several numbers, so these could be several polynomials; use the keys \
             \"power\" and \"coefficient\", or \"re\" and \"im\", or --batch with an object a line",
        ));
    }
    let row = |item| {
        let members = members(text, item)?;
        let value = |name: &&str| {
            members
                .iter()
                .find(|member| member.0 == *name)
                .map(|member| member.1)
        };
        let row: Option<Vec<_>> = match members.iter().map(|member| &member.0).eq(&names) {
            true => Some(members.iter().map(|member| member.1).collect()),
            false => names.iter().take(16).map(value).collect(),
        };
        let other =
            || Error::input("this object has other keys than the first").at(span(text, item));
        row.filter(|row| row.len() == members.len() && row.len() == names.len())
            .ok_or_else(other)
    };
    columns.select(text, items(text, array)?.map(row), ascending)
}

fn object<'a>(
    text: &str,
    object: &'a str,
    ascending: bool,
    keys: &mut Keys<'a>,
) -> Result<Content<'a>> {
    let mut rest = Members::new();
    for (key, value) in members(text, object)? {
        if !keys
            .take(key, value)
            .map_err(|error| error.at(span(text, value)))?
        {
            rest.push((key, value));
        }
    }
    let ascending = keys.ascending.unwrap_or(ascending);
    let find = |names: &[&str]| {
        names
            .iter()
            .find_map(|name| rest.iter().find(|m| m.0.eq_ignore_ascii_case(name)))
    };
    let arrays: Members = rest
        .iter()
        .copied()
        .filter(|member| member.1.starts_with('['))
        .collect();
    let upright = Columns::new(&arrays.iter().map(|member| member.0).collect::<Vec<_>>());
    let mut named = rest
        .iter()
        .filter(|member| member.0.to_lowercase().starts_with("coef"));
    let only = match (named.next(), named.next(), &arrays[..]) {
        (Some(only), None, _) => Some(only),
        // Such names would say what the data are.
        _ if find(&["columns"]).is_some_and(|names| names.1.contains('"')) => None,
        (None, _, [only]) if !["roots", "zeros", "poles"].contains(&only.0) => {
            find(&CONTENTS).or(Some(only))
        }
        (None, ..) => find(&CONTENTS).filter(|member| member.1.starts_with(['[', '{', '"', '\''])),
        _ => None,
    };
    let (content, used) = if let (Some(above), Some(below)) =
        (find(&["num", "numerator"]), find(&["den", "denominator"]))
    {
        (
            Content::Quotient([above.1, below.1]),
            vec![above.0, below.0],
        )
    } else if upright.has_terms() {
        let columns = arrays
            .iter()
            .map(|member| items(text, member.1).map(Vec::from_iter));
        let columns: Vec<_> = columns.collect::<Result<_>>()?;
        if columns
            .iter()
            .any(|column| column.len() != columns[0].len())
        {
            return Err(Error::input("the arrays of this object differ in length"));
        }
        let rows =
            (0..columns[0].len()).map(|k| Ok(columns.iter().map(|column| column[k]).collect()));
        let used = (0..arrays.len()).filter(|k| !upright.dropped.contains(k));
        (
            Content::One(upright.select(text, rows, ascending)?),
            used.map(|k| arrays[k].0).collect(),
        )
    } else if let Some(&(key, value)) = only {
        keys.is_matrix |= key.eq_ignore_ascii_case("matrix");
        (Content::One(Selection::Cell(value)), vec![key])
    } else if arrays.is_empty() && !rest.is_empty() {
        return scalars(text, &rest, ascending, keys).map(Content::One);
    } else {
        return Err(Error::input(
            "no one key of this object has the polynomial; call that one \"coefficients\"",
        ));
    };
    keys.ignored.extend(
        rest.iter()
            .map(|member| member.0)
            .filter(|key| !used.contains(key)),
    );
    Ok(content)
}

/// An object with a key for each coefficient.
fn scalars<'a>(
    text: &str,
    members: &Members<'a>,
    ascending: bool,
    keys: &mut Keys<'a>,
) -> Result<Selection<'a>> {
    let (names, values): (Vec<_>, Vec<_>) = members.iter().copied().unzip();
    let power = |name: &&str| {
        name.parse::<i32>()
            .ok()
            .filter(|n| n.unsigned_abs() as usize <= limits::DEGREE)
            .map(i64::from)
    };
    let Some(powers) = names.iter().map(power).collect::<Option<Vec<_>>>() else {
        let columns = Columns::new(&names);
        keys.ignored
            .extend(columns.dropped.iter().map(|&place| names[place]));
        return columns.select(text, [Ok(values)].into_iter(), ascending);
    };
    if is_counter(&names) && powers[0] == 0 && !ascending {
        return Err(Error::input(
            "the keys could be powers, or positions in a list; use --ascending if they are powers, \
             and otherwise give the values as an array",
        ));
    }
    let mut list = List::new(values);
    list.powers = powers;
    Ok(Selection::List(list))
}

impl<'a> Keys<'a> {
    /// Whether the key says something about the polynomial, which is then kept.
    fn take(&mut self, key: &str, value: &'a str) -> Result<bool> {
        let word = unquoted(value).to_lowercase();
        let starts = |starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
        let unknown = || {
            Error::input(format!(
                "{} changes what the coefficients mean, in a way that is not known",
                quote(key)
            ))
        };
        match &key.to_lowercase()[..] {
            "degree" | "order" if word.parse::<usize>().is_ok() => self.degree = word.parse().ok(),
            "order" | "ordering" | "convention" if !value.starts_with('[') => {
                let is_rising = starts(&["asc", "incr", "low", "const", "little"]);
                let is_known = is_rising || starts(&["desc", "decr", "high", "lead", "big"]);
                self.ascending = Some(is_known.then_some(is_rising).ok_or_else(unknown)?);
            }
            key @ ("ascending" | "increasing" | "descending" | "decreasing") => {
                let holds: bool = word.parse().map_err(|_| unknown())?;
                self.ascending = Some(holds != key.starts_with('d'));
            }
            "basis" if starts(&["monomial", "power", "standard"]) => {}
            "basis" => self.basis = Some(word.parse()?),
            "kind" | "type" if word != "power" && word.parse::<Basis>().is_ok() => {
                self.basis = word.parse().ok()
            }
            "domain" if value.starts_with('[') => self.domain = Some(value),
            "variable" | "var" | "symbol" => self.variable = Some(unquoted(value)),
            "window" | "modulus" => return Err(unknown()),
            _ => return Ok(false),
        }
        Ok(true)
    }
}
