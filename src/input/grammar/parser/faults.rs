//! What to say of a token that is out of place.

use crate::error::Error;
use crate::input::grammar::advice::{missing_operator, plus_minus, two_polynomials};
use crate::input::grammar::lexer::{Lexer, Token};
use crate::input::text::quote;

/// For a token that stands where a number, the variable or a bracket should.
pub fn missing_operand(lexer: &Lexer) -> Error {
    let (found, before) = (quote(lexer.written()), lexer.previous_span.clone());
    match (lexer.token, lexer.previous) {
        (Token::End, Token::End) => Error::input("there is nothing to read; write a number or a \
             polynomial, such as x^2 - 2"),
        (Token::Quote, Token::Open('}')) => Error::input(
            "a JSON object is not a number; give a flat list of numbers or strings, such as \
             [1, \"1/3\", \"1+2i\"]",
        ).at(before),
        (Token::PlusMinus, _) => plus_minus().at(lexer.span()),
        (Token::End, _) => Error::input(format!(
            "nothing follows {}; add what is missing, or remove it",
            quote(&lexer.text[before.clone()])
        ))
        .at(before),
        _ => Error::input(format!(
            "a number, the variable or a bracket should come before {found}; add it, or remove {found}"
        ))
        .at(lexer.span()),
    }
}

/// For a token that stands where an operator should, or the end.
pub fn unexpected(lexer: &Lexer) -> Error {
    let found = lexer.written();
    match lexer.token {
        Token::Close(_) => {
            Error::input("this bracket closes nothing; remove it, or add the opening one")
        }
        Token::PlusMinus => plus_minus(),
        _ if lexer.on_new_line => two_polynomials(),
        Token::Number => missing_operator(&lexer.text[lexer.previous_span.clone()], found),
        Token::Equals => {
            Error::input("`=` cannot stand here; an equation has one, outside all brackets")
        }
        Token::Caret | Token::Superscript => {
            Error::input("a power of a power could be (a^b)^c or a^(b^c); add brackets")
        }
        _ => Error::input(format!(
            "unexpected {}; join terms with + or -, and write a decimal as in 1.5",
            quote(found)
        )),
    }
    .at(lexer.span())
}
