//! Which names a piece of text has, without reading it.

use super::calls;
use super::lexer::{Lexer, Token};
use super::names::Names;
use super::words::{Name, canonical, identifier, identifiers};
use crate::control::Control;
use crate::error::Result;
use crate::input::list::is_column_heading;
use crate::input::numeral::Style;

#[derive(Default)]
pub struct Survey<'a> {
    /// The first name that is not bound.
    pub free: Option<Name<'a>>,
    /// The bindings that are used.
    pub uses: Vec<usize>,
    /// Whether there is a call that gives more than a number.
    pub has_structure: bool,
}

impl<'a> Survey<'a> {
    /// Up to the first name that is not bound, or the first thing that cannot be in an expression.
    pub fn glance(piece: &'a str, names: &Names) -> Self {
        let mut survey = Self::default();
        // Looking at whole chunks, with no way out within one, is many times as quick.
        let has_letter = |chunk: &[u8]| chunk.iter().fold(false, |found, &b| found | (b >= b'A'));
        let has_names = piece.as_bytes().chunks(64).any(has_letter)
            && identifiers(piece).any(|word| !names.is_unit(word));
        if !has_names && !piece.contains('#') {
            return survey;
        }
        let mut lexer = Lexer::new(piece, Style::GLANCE);
        while survey.free.is_none() && lexer.advance(names).is_ok() && lexer.token != Token::End {
            survey.take(&lexer, names);
        }
        let rest = &piece[lexer.start..];
        survey.has_structure |= rest[calls::path(rest).len()..].starts_with('(');
        let line = rest.split('\n').next();
        survey.free.take_if(|_| line.is_some_and(is_column_heading));
        survey
    }

    /// To the end, past whatever is no token.
    pub fn whole(piece: &'a str, names: &Names, control: &Control) -> Result<Self> {
        let (mut survey, mut lexer) = (Self::default(), Lexer::new(piece, Style::EXPRESSION));
        // Each round moves on by a character or more.
        for round in 0usize.. {
            if round % 1024 == 1023 {
                control.check()?;
            }
            if lexer.advance(names).is_err() {
                let rest = &piece[lexer.start..];
                let width = identifier(rest).len().max(rest.ceil_char_boundary(1));
                lexer.resume(piece, Token::Punctuation, lexer.start..lexer.start + width);
            } else if lexer.token == Token::End {
                break;
            } else {
                survey.take(&lexer, names);
            }
        }
        survey.uses.sort_unstable();
        survey.uses.dedup();
        Ok(survey)
    }

    fn take(&mut self, lexer: &Lexer<'a>, names: &Names) {
        let written = lexer.written();
        let name = match lexer.token {
            Token::Name => canonical(written),
            Token::Slot => written.into(),
            Token::Call => {
                self.has_structure |= !lexer.call.is_arithmetic();
                // What a method is called on.
                let receiver = written.split_once('.').map(|(first, _)| first);
                let binding = receiver.and_then(|name| names.bound.get(name));
                return self.uses.extend(binding.map(|binding| binding.index));
            }
            _ => return,
        };
        match names.bound.get(&*name) {
            Some(binding) if !names.parameters.contains(&name) => self.uses.push(binding.index),
            _ => drop(self.free.get_or_insert(name)),
        }
    }
}

/// The variable of a text that binds no names, if one comes before anything that cannot be in an
/// expression.
pub fn first_variable(text: &str) -> Option<Name<'_>> {
    Survey::glance(text, &Names::new(text)).free
}
