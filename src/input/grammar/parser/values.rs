//! Whether a piece of text is a list, a call or an equation.

use super::Parser;
use crate::error::{Error, Result};
use crate::input::grammar::bindings::is_list;
use crate::input::grammar::frames::{anonymous, bare};
use crate::input::grammar::lexer::{Lexer, Token};
use crate::input::grammar::survey::Survey;
use crate::input::grammar::words::{Name, canonical, is_identifier};
use crate::input::list::{self, List};
use crate::input::marks::Marks;
use crate::input::numeral::Style;
use crate::input::text::{inside_brackets, is_quote, is_space, quote, trim};
use crate::input::value::Node;

/// What a piece of text stands for.
#[derive(Clone)]
pub enum Value<'a> {
    Formula(Node),
    /// The roots of this, which take no part in arithmetic.
    Roots(Node),
    /// Still unread, since its use decides whether it has entries or rows. The entries are beside
    /// it if they have been found.
    List(&'a str, Option<Box<List<'a>>>),
    /// Its rows, still unread.
    Matrix(&'a str),
    /// Its parameters and its body, which is read for each use.
    Function(Vec<Name<'a>>, &'a str),
}

/// What a piece is taken for, unless it is a call or a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Want {
    /// Without a variable a list, unless it is one constant.
    Any,
    /// The same, but `1 -2` and `1,5` are constants.
    Binding,
    List,
    Equation,
}

impl<'a> Parser<'a> {
    /// Reads `piece` as a value of any kind.
    pub fn value(&mut self, piece: &'a str, want: Want) -> Result<Value<'a>> {
        let piece = bare(piece);
        let whole = trim(piece).trim_end_matches(';');
        if let Some(call) = self.whole_call(whole) {
            return self.call(&call);
        } else if let Some(value) = self.lone_name(whole) {
            return Ok(value);
        } else if let Some((parameter, body)) = anonymous(whole) {
            self.declare(parameter)?;
            return self.equation(body).map(Value::Formula);
        }
        match want {
            Want::List => Ok(Value::List(piece, None)),
            Want::Equation => self.equation(piece).map(Value::Formula),
            Want::Any | Want::Binding => self.list_or_equation(piece, want),
        }
    }

    pub(super) fn lone_name(&self, piece: &str) -> Option<Value<'a>> {
        if self.names.bound.is_empty() || !is_identifier(piece) {
            return None;
        }
        let name = canonical(piece);
        let binding = self.names.bound.get(&*name)?;
        let value = self.bindings.get(binding.index)?.as_ref()?;
        let is_hidden = self.names.parameters.contains(&name);
        (!is_hidden && !matches!(value, Value::Function(..))).then(|| value.clone())
    }

    /// The variable of `piece`, through its bound names too, and whether it has any of those.
    pub(super) fn glance(&self, piece: &'a str) -> (Option<Name<'a>>, bool) {
        let Survey { free, uses, .. } = Survey::glance(piece, &self.names);
        let is_open = |&index: &usize| match self.bindings.get(index) {
            Some(Some(Value::Formula(node))) => node.has_variable(),
            _ => false,
        };
        let inherited = || {
            uses.iter()
                .any(is_open)
                .then(|| self.names.variable.clone().unwrap_or_default())
        };
        (free.or_else(inherited), !uses.is_empty())
    }

    fn list_or_equation(&mut self, piece: &'a str, want: Want) -> Result<Value<'a>> {
        let (variable, has_bound) = self.glance(piece);
        let is_array = is_array(piece);
        let is_formula = || piece.contains(['^', '*', '=', '²', '³']);
        let mut is_faulty_list = false;
        if variable.is_none() && is_array {
            return Ok(Value::List(piece, None));
        } else if variable.is_none() && (want == Want::Any && !has_bound || is_list(piece)) {
            match list::entries(self.text, piece, self.control) {
                Ok(list) if list.is_bare_constant() && !list.entries[0].starts_with(is_quote) => {}
                Ok(list) => return Ok(Value::List(piece, Some(Box::new(list)))),
                Err(_) => is_faulty_list = true,
            }
        } else if variable.is_none() && (want == Want::Binding || self.constants_only) {
            self.lexer.style = Style::ENTRY;
        }
        // Of two failures, report the one for the form that was more likely meant.
        let before = self.checkpoint();
        let node = self.equation(piece);
        let is_list = match &node {
            Ok(_) => is_faulty_list,
            Err(_) if is_faulty_list => !is_formula() || self.stopped_at_separator(),
            Err(_) => {
                let split = || list::entries(self.text, piece, self.control);
                (is_array || !is_formula())
                    && self.stopped_at_separator()
                    && split().map_or(is_array || piece.contains('\n'), |list| {
                        list.entries.len() > 1
                    })
            }
        };
        if !is_list {
            return node.map(Value::Formula);
        }
        self.restore(before);
        Ok(Value::List(piece, None))
    }

    fn checkpoint(&self) -> Checkpoint<'a> {
        Checkpoint {
            variable: self.names.variable.clone(),
            marks: self.lexer.marks.clone(),
            counts: [self.depth, self.tower, self.notes.len()],
        }
    }

    fn restore(&mut self, checkpoint: Checkpoint<'a>) {
        let [depth, tower, notes] = checkpoint.counts;
        (self.names.variable, self.lexer.marks) = (checkpoint.variable, checkpoint.marks);
        (self.depth, self.tower) = (depth, tower);
        self.notes.truncate(notes);
    }

    /// Whether the reading stopped where a list would go on to its next entry.
    fn stopped_at_separator(&self) -> bool {
        let Lexer {
            token,
            previous,
            on_new_line,
            ..
        } = self.lexer;
        let has_gap = self.lexer.previous_span.end < self.lexer.start;
        matches!(token, Token::Punctuation | Token::Quote)
            || token == Token::Number && (previous == Token::Number || has_gap)
            || previous == Token::Number && on_new_line
    }

    /// `value`, which `written` gave, as a term of arithmetic.
    pub(super) fn term(&self, value: Value, written: &str) -> Result<Node> {
        let (what, fix) = match value {
            Value::Formula(node) => return Ok(node),
            Value::Roots(_) => ("roots", "give the call alone, or the polynomial inside it"),
            Value::List(..) => ("a list", "write a polynomial from it as in poly1d([1, 2])"),
            Value::Matrix(_) => ("a matrix", "give the one whose eigenvalues you want"),
            Value::Function(..) => ("a function", "give it its arguments"),
        };
        let cause = format!(
            "{} stands for {what}, where a term should be; {fix}",
            quote(written)
        );
        Err(Error::input(cause).at(self.place(written)))
    }
}

/// What a reading that fails may have changed.
struct Checkpoint<'a> {
    variable: Option<Name<'a>>,
    marks: Marks,
    counts: [usize; 3],
}

/// Whether `piece` is all in square brackets, and maybe transposed.
pub fn is_array(piece: &str) -> bool {
    let bare = piece.trim_matches(|c| is_space(c) || matches!(c, ';' | ',' | '.' | '\'' | '~'));
    bare.starts_with('[') && inside_brackets(bare).is_some()
}
