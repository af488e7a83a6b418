//! The parser: its state, and the ways into it.

mod arguments;
mod arithmetic;
mod calls;
mod constants;
mod factors;
mod faults;
mod lists;
mod names;
mod plain;
mod program;
mod values;

use std::ops::Range;

pub use values::{Value, Want};

use super::advice;
use super::lexer::{Lexer, Token};
use super::names::Names;
use super::words::Name;
use crate::control::Control;
use crate::error::{Error, Result};
use crate::input::numeral::Style;
use crate::input::text::{is_space, quote, span};
use crate::input::value::Node;
use crate::limits;

/// Reading a call takes as much of the stack as reading this many brackets.
const CALL_DEPTH: usize = 3;
/// A text that has the same doubt in many places gets a note for the first few.
const MOST_NOTES: usize = 12;

/// Reads pieces of one text, which share their names and their way of writing numbers. Each piece
/// is a slice of that text. After the last, [`settle`](Self::settle) has the final say.
pub struct Parser<'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    names: Names<'a>,
    control: &'a Control,
    /// The value of each statement that binds a name, once it is read.
    bindings: Vec<Option<Value<'a>>>,
    /// The values of the parameters in `names`.
    arguments: Vec<Node>,
    /// How many more bytes the bodies of functions may take to read.
    allowance: usize,
    /// Whether a name must have a value.
    pub constants_only: bool,
    /// The order of the lists that state none, which a call that does may contradict.
    pub ascending: bool,
    /// Whether anything was divided by the variable.
    pub divides: bool,
    /// Whether a call asked for the poles.
    pub asks_poles: bool,
    /// Whether to tell of a value that was given beside the text and is not used.
    pub notes_unused: bool,
    pub notes: Vec<String>,
    /// The first constant that is not written as a fraction.
    pub first_constant: Option<Range<usize>>,
    /// The first `i^n`, whose `i` may be meant as the variable.
    imaginary_power: Option<Range<usize>>,
    /// The first `[2]`, which may be meant as a list.
    bracketed_number: Option<Range<usize>>,
    /// How many brackets are open.
    depth: usize,
    /// How many exponents are being read, each inside the last.
    tower: usize,
    /// How many brackets were open where the innermost of those began.
    exponent_depth: Option<usize>,
    /// How many measurements have been read.
    measurements: usize,
    /// Whether a lone `e` was taken as Euler's number.
    has_euler: bool,
    /// Bytes of text read when the control was last checked.
    checked: usize,
    /// Bytes of memory in the values of names, and in the factors of products that are being read.
    held: u64,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, control: &'a Control) -> Self {
        Self {
            text,
            lexer: Lexer::new(text, Style::EXPRESSION),
            names: Names::new(text),
            control,
            bindings: Vec::new(),
            arguments: Vec::new(),
            allowance: (1 << 22) + text.len().saturating_mul(4),
            constants_only: false,
            ascending: false,
            divides: false,
            asks_poles: false,
            notes_unused: true,
            notes: Vec::new(),
            first_constant: None,
            imaginary_power: None,
            bracketed_number: None,
            depth: 0,
            tower: 0,
            exponent_depth: None,
            measurements: 0,
            has_euler: false,
            checked: 0,
            held: 0,
        }
    }

    /// Reads `piece` as an expression or an equation.
    pub fn equation(&mut self, piece: &'a str) -> Result<Node> {
        self.start(piece)?;
        let mut node = self.sum()?;
        if self.lexer.token == Token::Equals {
            self.advance()?;
            node = node.minus(self.sum()?)?;
        }
        match is_ending(&self.lexer.text[self.lexer.start..]) {
            true => Ok(node),
            false => Err(faults::unexpected(&self.lexer)),
        }
    }

    /// Reads `piece` as an expression without a variable.
    #[inline]
    pub fn constant(&mut self, piece: &'a str, style: Style) -> Result<Node> {
        let before = (self.constants_only, self.lexer.style);
        (self.constants_only, self.lexer.style) = (true, style);
        self.start(piece)?;
        let node = self.sum()?;
        (self.constants_only, self.lexer.style) = before;
        match self.lexer.token {
            Token::End if !node.has_variable() => Ok(node),
            Token::End => {
                let cause = format!("{} is a polynomial, where a number should be", quote(piece));
                Err(Error::input(cause).at(self.place(piece)))
            }
            _ => Err(faults::unexpected(&self.lexer)),
        }
    }

    /// Fails if something that was read has two readings, now that all of the text is known.
    pub fn settle(&mut self) -> Result<()> {
        let variable = self.names.variable.as_deref();
        if let (None, Some(span)) = (variable, &self.imaginary_power) {
            let letter = &self.text[span.clone()];
            return Err(Error::input(format!(
                "`{letter}` could be the imaginary unit, which makes this a constant, or the \
                 variable; call the variable x"
            ))
            .at(span.clone()));
        } else if let (None, Some(span)) = (variable, &self.bracketed_number) {
            return Err(advice::list_in_arithmetic().at(span.clone()));
        }
        self.lexer.marks.note(self.text, &mut self.notes);
        self.lexer.marks.settle(self.text, variable)
    }

    /// The variable, if the text names one.
    pub fn variable(&self) -> Option<&Name<'a>> {
        self.names.variable.as_ref().filter(|name| *name != "#")
    }

    /// Takes `e` and `E` as Euler's number, unless they are bound.
    pub fn allow_euler(&mut self) {
        self.names.is_euler = true;
    }

    pub fn has_euler_beside_variable(&self) -> bool {
        self.has_euler && self.names.variable.is_some()
    }

    pub fn note(&mut self, note: impl Into<String>) {
        let note = note.into();
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    #[inline]
    fn place(&self, piece: &str) -> Range<usize> {
        span(self.text, piece)
    }

    #[inline]
    fn start(&mut self, piece: &str) -> Result<()> {
        let Range { start, end } = self.place(piece);
        self.lexer
            .resume(&self.text[..end], Token::End, start..start);
        self.advance()
    }

    #[inline]
    fn advance(&mut self) -> Result<()> {
        self.lexer.advance(&self.names)
    }

    /// Enters the brackets at `place`. Whoever leaves them lowers `depth`.
    #[inline]
    fn descend(&mut self, by: usize, place: Range<usize>) -> Result<()> {
        self.depth += by;
        match self.depth > limits::NESTING {
            true => Err(limits::past_nesting().at(place)),
            false => Ok(()),
        }
    }

    /// Checks for a stop once in every few thousand bytes.
    #[inline]
    fn pace(&mut self) -> Result<()> {
        if self.lexer.start.abs_diff(self.checked) > 4096 {
            self.checked = self.lexer.start;
            self.control.check()?;
            self.control
                .report("reading", self.checked, self.text.len());
        }
        Ok(())
    }

    /// From `start` to the end of the last token that was taken.
    fn since(&self, start: usize) -> Range<usize> {
        start..self.lexer.previous_span.end.max(start)
    }
}

/// Whether `rest` only ends a sentence, a statement or a function in slots.
fn is_ending(rest: &str) -> bool {
    (rest.strip_prefix('&').unwrap_or(rest).chars())
        .all(|c| is_space(c) || matches!(c, ',' | ';' | '.'))
}
