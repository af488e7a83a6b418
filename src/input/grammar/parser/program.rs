//! From all the statements of a text to the one that is to be solved.

use std::mem;

use super::values::is_array;
use super::{Parser, Value, Want};
use crate::error::{Error, Result};
use crate::input::grammar::advice;
use crate::input::grammar::bindings::{self, Statement, is_list};
use crate::input::grammar::calls::Call;
use crate::input::grammar::frames::{Head, MOST_LAYERS, bare, label, starts_with_call};
use crate::input::grammar::statements::{may_be_several, statements};
use crate::input::grammar::words::{canonical, identifiers, is_identifier, is_mathematical};
use crate::input::numeral::Style;
use crate::input::text::{is_imaginary, quote, trim};
use crate::input::value;
use crate::limits;

impl<'a> Parser<'a> {
    /// Reads `data` with the bindings in `given`, which follows it in the text.
    pub fn program(&mut self, data: &'a str, given: &'a str, want: Want) -> Result<Value<'a>> {
        self.names.scope = &self.text[self.place(data).start..];
        let mut piece = bare(data);
        if may_be_several(piece) {
            match statements(piece, &mut self.names, self.control)?[..] {
                [] => return Err(advice::no_polynomial()),
                [only] if self.place(only).start == self.place(trim(piece)).start => {
                    self.bind(&[piece], given)?;
                }
                ref several => piece = self.bind(several, given)?,
            }
        } else {
            self.bind(&[piece], given)?;
        }
        let piece = self.unlabelled(piece)?;
        let word = trim(piece).trim_end_matches([',', ';', '.']);
        let is_word = is_identifier(word) && canonical(word).chars().nth(1).is_some();
        if is_word
            && want != Want::List
            && !self.names.is_known(word)
            && self.names.product(word).is_none()
        {
            self.start(word)?;
            return Err(advice::unknown(word).at(self.place(word)));
        }
        self.value(piece, want)
    }

    /// The numbers in `data`, without the name before them and the arrays around them.
    pub fn listed(&mut self, data: &'a str) -> Result<&'a str> {
        let mut piece = self.unlabelled(bare(data))?;
        for _ in 0..MOST_LAYERS {
            match self.whole_call(trim(piece).trim_end_matches(';')) {
                Some(site) if site.call == Call::Entries => return Ok(site.brackets),
                Some(site) if !site.call.is_arithmetic() && !site.arguments.is_empty() => {
                    self.options(site.rest())?;
                    piece = site.arguments[0];
                }
                _ => break,
            }
        }
        Ok(piece)
    }

    /// `piece` without the names before it.
    pub(super) fn unlabelled(&mut self, mut piece: &'a str) -> Result<&'a str> {
        for _ in 0..MOST_LAYERS {
            match self.after_label(trim(piece))? {
                Some(rest) => piece = bare(rest),
                None => break,
            }
        }
        Ok(piece)
    }

    /// Reads the bindings among `own` and in `given`, and gives the statement that is left.
    pub fn bind(&mut self, own: &[&'a str], given: &'a str) -> Result<&'a str> {
        if let ([only], "") = (own, given) {
            return Ok(only);
        }
        let head = |text| Head::of(text).filter(|_| own.len() > 1);
        let mut all: Vec<_> = (own
            .iter()
            .map(|&text| Statement::new(text, head(text), false)))
        .collect();
        for text in statements(given, &mut self.names, self.control)? {
            let head = Head::of(text).filter(|head| is_identifier(&head.name));
            if head.is_none() {
                let error = Error::input("write a name, `=` and its value, as in k=7/2");
                return Err(error.at(self.place(text)));
            }
            all.push(Statement::new(text, head, true));
        }
        let plan = bindings::plan(self.text, &mut all, &mut self.names, self.control)?;
        self.bindings = vec![None; all.len()];
        for index in plan.needed {
            let Statement { head, is_given, .. } = &all[index];
            // What is given beside a text need not write its numbers as the text does.
            let marks = is_given.then(|| mem::take(&mut self.lexer.marks));
            self.bindings[index] = head.clone().map(|head| self.binding(head)).transpose()?;
            if let Some(marks) = marks {
                mem::replace(&mut self.lexer.marks, marks).settle(self.text, None)?;
            }
        }
        for (statement, index) in all.iter().zip(0..) {
            if let (Some(head), None) = (&statement.head, &self.bindings[index])
                && (self.notes_unused || !statement.is_given)
            {
                self.note(format!("the value of {} is not used", quote(&head.name)));
            }
        }
        Ok(all[plan.equation].text)
    }

    fn binding(&mut self, head: Head<'a>) -> Result<Value<'a>> {
        if !head.parameters.is_empty() {
            return Ok(Value::Function(head.parameters, head.body));
        } else if trim(head.body).is_empty() {
            let cause = format!("{} has no value after it", quote(head.written));
            return Err(Error::input(cause).at(self.place(head.written)));
        }
        let value = self.value(head.body, Want::Binding);
        self.lexer.style = Style::EXPRESSION;
        Ok(match value? {
            Value::Formula(node) if self.held < limits::BYTES / 16 => {
                let node = value::simplified(node, self.control)?;
                self.held += node.bytes();
                Value::Formula(node.shared())
            }
            Value::Formula(node) => Value::Formula(node.shared()),
            Value::Roots(node) => Value::Roots(node.shared()),
            Value::List(text, _) => Value::List(text, None),
            other => other,
        })
    }

    /// What follows the name in `name = …`, unless the name is a side of an equation.
    fn after_label(&mut self, piece: &'a str) -> Result<Option<&'a str>> {
        let (Some((name, rest)), Some(head)) = (label(piece), Head::of(piece)) else {
            return Ok(None);
        };
        let stem = head.stem();
        let is_short = stem.chars().count() <= 2;
        let has_bound = || {
            !self.names.bound.is_empty()
                && self.names.product(&head.name).is_some()
                && head.name.chars().nth(1).is_some()
        };
        if is_mathematical(stem)
            || is_short && stem.starts_with(is_imaginary)
            || self.names.bound.contains_key(&*head.name)
            || has_bound()
        {
            return Ok(None);
        }
        let value = trim(rest);
        let mut variable = self.glance(value).0;
        let is_table = is_array(value) && (variable.is_none() || value.contains(", "));
        if is_table || starts_with_call(value) || head.body.len() < rest.len() {
            return Ok(Some(rest));
        } else if name.contains('(') || !head.parameters.is_empty() {
            if let [parameter] = &head.parameters[..]
                && (parameter.chars().nth(1).is_some() || self.names.is_unit(parameter))
                && identifiers(value).any(|word| word == parameter)
            {
                self.names.declared.insert(parameter.clone());
                variable = self.glance(value).0;
            }
            let is_factor =
                |name: &str| self.names.is_unit(name) || is_short && stem.contains(name);
            let is_function = !head.parameters.is_empty()
                && !head.parameters.iter().any(|name| is_factor(name))
                && variable.is_none_or(|name| head.parameters.contains(&name));
            return Ok(is_function.then_some(rest));
        }
        // These letters are unknowns or constants by custom, so `x = y` has two variables.
        let is_unknown = is_short && stem.contains(['x', 'z']) || ["s", "t", "e"].contains(&stem);
        let is_label = match variable {
            _ if is_unknown || self.names.declared.contains(&head.name) => false,
            Some(variable) if variable == head.name || is_short && stem.contains(&*variable) => {
                false
            }
            Some(_) => {
                if name.chars().count() == 1 && !self.constants_only {
                    self.note(format!(
                        "took `{name}` as the name of the polynomial after it"
                    ));
                }
                true
            }
            None if rest.starts_with('\n') => true,
            None => match value.split_once('\n') {
                Some((first, _)) if !trim(first).ends_with(',') => {
                    let sign = trim(&piece[..piece.len() - rest.len()]);
                    return Err(Error::input(format!(
                        "{} could be a remark or the start of the list; put `#` before the line if \
                         it is a remark, and otherwise remove {}",
                        quote(trim(first)),
                        quote(sign)
                    ))
                    .at(self.place(trim(first))));
                }
                _ => {
                    !is_short
                        || name.starts_with('%')
                        || is_list(value)
                        || value.contains(", ")
                        || value.matches(',').count() > 1
                        || self.is_whole_list(value)
                }
            },
        };
        Ok(is_label.then_some(rest))
    }

    /// Whether `piece` is a name or a call that stands for more than a term.
    fn is_whole_list(&self, piece: &'a str) -> bool {
        self.whole_call(piece)
            .is_some_and(|site| !site.call.is_arithmetic())
            || self
                .lone_name(piece)
                .is_some_and(|value| !matches!(value, Value::Formula(_)))
    }
}
