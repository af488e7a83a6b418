//! Cutting a text into statements.
//!
//! A `;`, a comma or a line end also separates the entries of a list and the terms of a long sum.
//! So it ends a statement only beside one that could bind a name.

use super::bindings::is_list;
use super::calls::{self, Call};
use super::frames::{Head, after_prompt, label};
use super::names::{Binding, Names};
use super::survey::{Survey, first_variable};
use super::words::{identifier, identifiers, is_identifier};
use crate::control::Control;
use crate::error::Result;
use crate::input::list::is_column_heading;
use crate::input::text::{is_blank, is_quote, is_sign, span, split, trim};

/// Whether `text` could have more than one statement.
#[inline]
pub fn may_be_several(text: &str) -> bool {
    let has_sign = |text: &str| text.contains('=') || text.contains(':') || text.contains("<-");
    // A long formula after its label could be followed only by something that has that name.
    let is_labelled = |head: Head| {
        let start = head.body.split([';', '\n', ',']).next().unwrap_or_default();
        first_variable(start).is_some() && !has_sign(head.body) && !head.body.contains(head.stem())
    };
    let binds = || has_sign(text) && !Head::of(trim(text)).is_some_and(is_labelled);
    let starts_program = || {
        split(text, |c| c == ';' || c == '\n')
            .next()
            .and_then(|first| setup(trim(first)))
            .is_some()
    };
    (text.contains('\n') || text.contains(';') || text.contains(','))
        && (binds() || identifier(trim(text)).len() > 2 && starts_program())
}

/// The statements of `text`. The variables that it declares go to `names`.
pub fn statements<'a>(
    text: &'a str,
    names: &mut Names<'a>,
    control: &Control,
) -> Result<Vec<&'a str>> {
    let mut all = Vec::<&str>::new();
    // The last statement's head, and the names of all so far.
    let (mut head, mut heads) = (None, Names::new(names.scope));
    heads.is_euler = names.is_euler;
    let (mut is_open, mut skips_line) = (false, false);
    for (count, written) in split(text, |c| matches!(c, ';' | '\n' | ',')).enumerate() {
        if count % 1024 == 1023 {
            control.check()?;
        }
        let place = span(text, written);
        skips_line &= text[..place.start].ends_with(',');
        if is_blank(written) || skips_line {
            continue;
        }
        let line = trim(after_prompt(trim(written)).unwrap_or(written));
        let piece = without_keyword(line);
        let is_term = piece.starts_with(|c: char| c.is_ascii_digit() || "+-(".contains(c));
        if let Some(declared) = (!is_term).then(|| setup(piece)).flatten() {
            // As in `x, y = symbols(…)`, whose first names passed for a statement.
            all.pop_if(|last| {
                text[..place.start].ends_with(',') && last.split(',').map(trim).all(is_identifier)
            });
            names.declared.extend(identifiers(declared).map(Into::into));
            (is_open, skips_line) = (false, true);
            continue;
        }
        let own = (!is_term).then(|| Head::of(piece)).flatten();
        match all.last_mut().filter(|_| is_open) {
            Some(last) if continues(text, last, head.as_ref(), piece, own.is_some(), &heads) => {
                *last = &text[span(text, last).start..span(text, line).end];
            }
            _ => {
                if let Some(own) = &own {
                    let (index, is_function) = (all.len(), !own.parameters.is_empty());
                    heads
                        .bound
                        .insert(own.name.clone(), Binding { index, is_function });
                }
                (head, is_open) = (own.map(|own| (all.len(), own)), true);
                all.push(piece);
            }
        }
    }
    Ok(all)
}

/// Whether `piece` goes on with the statement `last`, which has `head` with its number.
fn continues(
    text: &str,
    last: &str,
    head: Option<&(usize, Head)>,
    piece: &str,
    has_head: bool,
    heads: &Names,
) -> bool {
    let gap = &text[span(text, last).end..span(text, piece).start];
    let is_new_line = !gap.contains([';', ',']);
    let dangles =
        last.ends_with(|c| is_sign(c) || "*/^=:\\·×".contains(c)) || last.ends_with("...");
    if is_new_line && (dangles || piece.starts_with(['*', '/', '^', '='])) {
        return true;
    }
    let Some((index, head)) = head.filter(|_| !has_head) else {
        return !has_head;
    };
    let seen = || Survey::whole(piece, heads, &Control::default()).unwrap_or_default();
    let glance = Survey::glance(piece, heads);
    if is_new_line && piece.starts_with(is_sign) {
        let is_number = || Survey::glance(head.body, heads).free.is_none();
        let seen = if glance.free.is_some() {
            seen()
        } else {
            glance
        };
        seen.free.is_none() || !(seen.uses.contains(index) || !seen.uses.is_empty() && is_number())
    } else if gap.starts_with(',') && !gap.contains('\n') {
        gap == "," || glance.free.is_none() || seen().uses.is_empty()
    } else {
        let is_numbers = glance.free.is_none() && glance.uses.is_empty() && !glance.has_structure;
        // One number, for a name that the text goes on to use.
        let is_value = || {
            let is_all = span(text, head.body).end == span(text, last).end && !head.body.is_empty();
            is_all && !gap.contains(',') && !is_list(head.body) && heads.occurs(&head.name)
        };
        is_numbers && !is_value() || is_column_heading(piece)
    }
}

/// `piece` without the `let` or `where` before a binding.
fn without_keyword(piece: &str) -> &str {
    const KEYWORDS: [&str; 7] = ["let", "where", "with", "and", "for", "const", "double"];
    match piece.split_once(' ') {
        Some((word, rest)) if KEYWORDS.contains(&word) && label(rest).is_some() => rest,
        _ => piece,
    }
}

/// The variables in `piece`, if all that it does is declare them or prepare a program.
fn setup(piece: &str) -> Option<&str> {
    const STARTS: [&str; 8] = [
        "import ",
        "using ",
        "library(",
        "pkg load ",
        "format ",
        "clear ",
        "close all",
        "@syms ",
    ];
    let first = identifier(piece);
    let is_import = first == "from" && piece.contains(" import ");
    if is_import || ["clc", "clear"].contains(&piece) || STARTS.iter().any(|s| piece.starts_with(s))
    {
        return Some("");
    } else if first == "syms" {
        return Some(&piece[first.len()..]);
    } else if let Some((ring, _)) = piece[first.len()..]
        .strip_prefix(".<")
        .and_then(|r| r.split_once('>'))
    {
        // Sage's `R.<x> = QQ[]`. In a finite field the roots are others.
        return (!["GF", "Zmod", "Integers("]
            .iter()
            .any(|field| piece.contains(field)))
        .then_some(ring);
    }
    let (name, call) = label(piece).unwrap_or(("", piece));
    let path = calls::path(call);
    let inside = call[path.len()..].strip_prefix('(')?.strip_suffix(')')?;
    let quoted = inside
        .strip_prefix(is_quote)
        .and_then(|q| q.split(is_quote).next());
    match calls::find(path, '(')? {
        Call::Declaration if name.is_empty() => quoted,
        Call::Declaration => Some(name),
        Call::Transfer => quoted.filter(|&quoted| quoted == name),
        _ => None,
    }
}
