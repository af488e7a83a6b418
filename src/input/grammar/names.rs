//! The names of one text: which are bound, which is the variable, and how a word splits into them.

use std::cell::{OnceCell, RefCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::calls::{self, Call};
use super::words::{Constant, Name, canonical, constant, identifiers, is_mathematical};
use crate::input::comments::has_slots;
use crate::input::numeral::Letter;
use crate::input::text::{first_group, is_imaginary, is_letter, span, split, superscript_digit};

/// A longer word, in bytes, is one name.
const LONGEST_PRODUCT: usize = 64;

#[derive(Default)]
pub struct Names<'a> {
    /// The part of the text that has statements in it.
    pub scope: &'a str,
    pub bound: BTreeMap<Name<'a>, Binding>,
    /// Those that the text says are variables.
    pub declared: BTreeSet<Name<'a>>,
    /// Those of the function whose body is being read.
    pub parameters: Vec<Name<'a>>,
    pub variable: Option<Name<'a>>,
    /// Whether `e` and `E` are Euler's number, unless they are known.
    pub is_euler: bool,
    census: OnceCell<HashMap<&'a str, Uses>>,
    slots: OnceCell<bool>,
    /// For a letter and a number of bound names, whether some other word could be the variable.
    others: RefCell<BTreeMap<(Option<char>, usize), bool>>,
}

#[derive(Clone, Copy)]
pub struct Binding {
    /// The number of its statement.
    pub index: usize,
    pub is_function: bool,
}

/// How a word is used, other than before a bracket, a dot or the sign that binds it.
#[derive(Default)]
struct Uses {
    count: usize,
    /// Whether it stands anywhere with no digit before it.
    stands_apart: bool,
}

impl<'a> Names<'a> {
    pub fn new(scope: &'a str) -> Self {
        Self {
            scope,
            ..Self::default()
        }
    }

    #[inline]
    pub fn are_unknown(&self) -> bool {
        self.bound.is_empty() && self.declared.is_empty() && self.parameters.is_empty()
    }

    /// Whether the text says what `word` is.
    pub fn is_known(&self, word: &str) -> bool {
        if self.are_unknown() {
            return false;
        }
        let name = canonical(word);
        self.bound.contains_key(&*name)
            || self.declared.contains(&*name)
            || self.parameters.contains(&name)
    }

    /// Whether `word` is the imaginary unit.
    #[inline]
    pub fn is_unit(&self, word: &str) -> bool {
        (word == "im" || word.strip_prefix(is_imaginary) == Some("")) && !self.is_known(word)
    }

    /// The constant that `word` is, unless the text says otherwise.
    pub fn constant(&self, word: &str) -> Option<Constant> {
        let is_euler = self.is_euler && matches!(word, "e" | "E");
        let found = is_euler
            .then_some(Constant::Euler)
            .or_else(|| constant(word));
        found.filter(|_| !self.is_known(word))
    }

    pub fn has_slots(&self) -> bool {
        *self.slots.get_or_init(|| has_slots(self.scope))
    }

    fn census(&self) -> &HashMap<&'a str, Uses> {
        self.census.get_or_init(|| {
            let mut census = HashMap::<_, Uses>::new();
            for word in identifiers(self.scope) {
                let place = span(self.scope, word);
                let (before, after) = (&self.scope[..place.start], &self.scope[place.end..]);
                let is_module = after
                    .strip_prefix('.')
                    .is_some_and(|r| r.starts_with(is_letter));
                let starts_line = before
                    .trim_end_matches(' ')
                    .chars()
                    .last()
                    .is_none_or(|c| "\n;".contains(c));
                let is_label = starts_line && after.trim_start_matches(' ').starts_with(['=', ':']);
                if !(is_module || is_label || after.starts_with(['(', '['])) {
                    let uses = census.entry(word).or_default();
                    uses.count += 1;
                    uses.stands_apart |=
                        !before.ends_with(|c: char| c.is_ascii_digit() || c == '.');
                }
            }
            census
        })
    }

    /// Whether `word` is anywhere a factor that no bracket follows.
    pub fn occurs(&self, word: &str) -> bool {
        self.census().contains_key(word)
    }

    /// What a letter that could be part of a number or a call is otherwise.
    pub fn letter(&self, letter: &str) -> Letter {
        let is_other = |word: &&str| {
            !(word.starts_with(letter)
                || self.is_unit(word)
                || self.bound.contains_key(*word)
                || is_mathematical(word)
                || self.constant(word).is_some())
        };
        let has_other = || {
            let (mut known, key) = (
                self.others.borrow_mut(),
                (letter.chars().next(), self.bound.len()),
            );
            *known
                .entry(key)
                .or_insert_with(|| self.census().keys().any(is_other))
        };
        if self.bound.contains_key(letter) {
            Letter::Bound
        } else if self.is_known(letter) || self.census().get(letter).is_some_and(|u| u.stands_apart)
        {
            Letter::Variable
        } else if has_other() {
            Letter::Spare
        } else {
            Letter::Only
        }
    }

    /// The call that `path` is, where `rest` follows it.
    pub fn call(&self, path: &str, rest: &str) -> Option<Call> {
        let call = calls::find(path, rest.chars().next()?)?;
        let is_call = match call {
            _ if self.bound.get(path).is_some_and(|b| b.is_function) => false,
            Call::Entries if path == "c" => {
                let inside = &first_group(rest)?[1..];
                let commas = split(inside, |c| c == ',').skip(1).take(2).count();
                let is_spare = || matches!(self.letter(path), Letter::Spare | Letter::Only);
                commas > 1 || commas == 1 && (inside.contains(", ") || is_spare())
            }
            _ if path == "N" => {
                self.letter(path) != Letter::Bound && !self.occurs(path) && rest.contains(is_letter)
            }
            Call::Term(_) | Call::Function(_) | Call::Power => !self.is_known(path),
            _ => true,
        };
        is_call.then_some(call)
    }

    /// The widths of the factors of `word`, which is not known, and which `after` follows. They may
    /// leave digits over. A word that is no product is its own one factor.
    pub fn factors(&self, word: &str, after: &str) -> Vec<usize> {
        let first_digit = word
            .find(|c: char| c.is_ascii_digit())
            .filter(|_| !word.contains('_'));
        let letters = &word[..first_digit.unwrap_or(word.len())];
        let is_raised = || {
            after.starts_with("**")
                || after.starts_with(|c| c == '^' || superscript_digit(c).is_some())
        };
        let is_repeated = || self.census().get(word).is_some_and(|uses| uses.count > 1);
        let product = match self.product(word) {
            // It is also the name of ξ.
            _ if word == "xi"
                && !self.is_known("x")
                && !self.occurs("x")
                && self.variable.as_deref() != Some("x") =>
            {
                None
            }
            // In `x2` the digit is more likely a power that lost its place than part of a name.
            None if letters.len() < word.len()
                && word.len() <= LONGEST_PRODUCT
                && !is_raised()
                && !is_repeated() =>
            {
                let stem = word.trim_end_matches(|c: char| c.is_ascii_digit());
                self.product(stem).or_else(|| self.product(letters))
            }
            product => product,
        };
        product.unwrap_or_else(|| vec![word.len()])
    }

    /// `word` as known names, constants, imaginary units and at most one other letter: with no such letter if
    /// that can be, and then in the fewest pieces.
    pub fn product(&self, word: &str) -> Option<Vec<usize>> {
        if word.strip_prefix(is_letter) == Some("") {
            return Some(vec![word.len()]);
        } else if word.len() > LONGEST_PRODUCT {
            return None;
        }
        // Other spellings of a name are longer, but not by this much.
        let longest = match self.bound.len() + self.declared.len() + self.parameters.len() {
            ..=32 => self
                .bound
                .keys()
                .chain(&self.declared)
                .chain(&self.parameters)
                .map(|name| 3 * name.len() + 4)
                .max()
                .unwrap_or(4),
            _ => LONGEST_PRODUCT,
        };
        // For each place: the other letters from there on, the pieces, and where the first ends.
        let mut best = vec![None; word.len() + 1];
        best[word.len()] = Some((0, 0, 0));
        for (start, _) in word.char_indices().rev() {
            let with_piece = |end: usize| {
                let ((letters, pieces, _), piece) = (best[end]?, word.get(start..end)?);
                // In `sim` the last letters are no unit.
                let is_unit =
                    self.is_unit(piece) && (piece != "im" || start == 0 && end == word.len());
                let others = match is_unit || self.is_known(piece) || self.constant(piece).is_some()
                {
                    true => letters,
                    false => piece
                        .strip_prefix(is_letter)?
                        .is_empty()
                        .then_some(letters + 1)?,
                };
                (others <= 1).then_some((others, pieces + 1, end))
            };
            best[start] = (start + 1..=word.len().min(start + longest))
                .filter_map(with_piece)
                .min();
        }
        let (mut widths, mut start) = (Vec::new(), 0);
        while start < word.len() {
            let end = best[start]?.2;
            widths.push(end - start);
            start = end;
        }
        Some(widths)
    }
}
