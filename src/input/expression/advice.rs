//! What to tell someone who wrote something that is not a polynomial.

use super::lexer::{Lexer, Token};
use crate::error::Error;
use crate::input::text::{quote, shorten};

const EXACT: &str = "coefficients are exact, so give a decimal with as many digits as you need";

enum Word {
    Constant(&'static str),
    Function,
    NotFinite,
    Missing,
}

fn classify(word: &str) -> Option<Word> {
    Some(match word.to_lowercase().as_str() {
        "pi" | "π" | "𝜋" => Word::Constant("3.14159265358979"),
        "ℯ" => Word::Constant("2.71828182845905"),
        "sqrt" | "√" | "cbrt" | "∛" | "exp" | "ln" | "log" | "sin" | "cos" | "tan" | "sinh"
        | "cosh" | "tanh" | "asin" | "acos" | "atan" | "abs" => Word::Function,
        "nan" | "nanj" | "inf" | "infj" | "infinity" | "oo" | "zoo" | "∞" | "infty" => {
            Word::NotFinite
        }
        "na" | "n/a" | "null" | "none" | "nil" | "missing" | "unknown" | "undefined" | "error"
        | "tbd" | "true" | "false" => Word::Missing,
        _ => return None,
    })
}

/// Whether the word stands for a value, so that a line that starts with it is data.
pub fn is_mathematical(word: &str) -> bool {
    classify(word).is_some()
}

pub fn unknown(word: &str) -> Error {
    let shown = quote(word);
    Error::input(match classify(word) {
        Some(Word::Constant(value)) => {
            format!("{shown} is not a rational number; {EXACT}, such as {value}")
        }
        Some(Word::Function) => format!(
            "{shown} cannot be part of a polynomial; {EXACT}, such as 1.41421356237310 for sqrt(2)"
        ),
        Some(Word::NotFinite) => {
            format!("{shown} is not a finite number; a coefficient cannot be NaN or infinity")
        }
        Some(Word::Missing) => format!("{shown} is not a number; write 0 for a missing term"),
        None if word.chars().all(char::is_alphabetic) => format!(
            "{shown} is not a number or a one-letter variable; remove it, put `#` before a remark, \
             or write a product with `*`"
        ),
        None => unknown_symbol(word),
    })
}

fn unknown_symbol(symbol: &str) -> String {
    let shown = quote(symbol);
    let fix = match symbol {
        "..." | "…" | "⋯" | "⋮" => {
            "terms were left out when this was printed, so print all of them"
        }
        "#" => "put a space before a comment",
        _ if symbol.starts_with('#') => {
            "a spreadsheet could not compute this cell, so mend it there"
        }
        "%" => "write a percentage as a decimal, such as 0.05 for 5%",
        "!" => "write a factorial as its value",
        "±" | "∓" => "solve once with each sign",
        "<" | ">" | "≤" | "≥" | "≠" => "write an equation with `=`",
        "_" | "₀" | "₁" | "₂" | "₃" => "the variable is one letter with no subscript",
        "½" | "¼" | "¾" | "⅓" | "⅔" => "write a fraction as in 1/2",
        "\u{fffd}" => "a character was lost in a change of encoding, so type it again",
        _ => "a polynomial is made of numbers, one letter, + - * / ^ and brackets",
    };
    match symbol.chars().next() {
        Some(c) if !c.is_ascii_graphic() => {
            format!("unexpected {shown} (U+{:04X}); {fix}", u32::from(c))
        }
        _ => format!("unexpected {shown}; {fix}"),
    }
}

pub fn second_variable(first: char, second: char) -> Error {
    let shown = format!("`{second}` is a second variable beside `{first}`");
    Error::input(if first == 'e' || second == 'e' {
        format!("{shown}; if e is Euler's number: {EXACT}, such as 2.71828182845905")
    } else if first.to_lowercase().eq(second.to_lowercase()) {
        format!("{shown}; write them in the same case")
    } else {
        format!("{shown}; a polynomial has one, so give every other letter its value")
    })
}

/// For a number that follows `before` with no operator between them.
fn missing_operator(before: &str, number: &str) -> Error {
    let (before, number) = (shorten(before), shorten(number));
    Error::input(if before.ends_with(char::is_numeric) {
        format!(
            "no operator stands between {before} and {number}; write one, or close the gap if \
             they are one number"
        )
    } else {
        format!(
            "`{before}{number}` could be a power, {before}^{number}, or a product, \
             {before}*{number}; write the one that you mean"
        )
    })
}

pub fn letter_in_number(letter: char) -> Error {
    Error::input(match letter {
        'e' => format!("`e` is not a number; {EXACT}, such as 2.71828182845905 or 1e-3"),
        'O' | 'o' => format!("the letter `{letter}` is not a number; write the digit 0"),
        'l' => "the letter `l` is not a number; write the digit 1".into(),
        _ => format!(
            "the letter `{letter}` is not a number; write one such as -2, 1.5e-3, 1/7 or 1+2i, \
             or put `#` before a header"
        ),
    })
}

pub fn equation_number() -> Error {
    Error::input(
        "this could be a factor or the number of an equation; put `*` before it, or remove it",
    )
}

pub fn two_polynomials() -> Error {
    Error::input(
        "this line could continue the polynomial above or start another; to continue it, end the \
         line above with an operator, and for a polynomial a line use --batch",
    )
}

pub fn unclosed(close: char) -> Error {
    Error::input(format!(
        "this bracket is never closed; add `{close}`, or check whether the text was cut short"
    ))
}

pub fn wrong_bracket(close: char) -> Error {
    Error::input(format!(
        "this bracket does not match the open one; write `{close}`"
    ))
}

/// For a token that stands where a number, the variable or a bracket should.
pub fn missing_operand(lexer: &Lexer) -> Error {
    let (found, before) = (quote(lexer.written()), lexer.previous_span.clone());
    match (lexer.token, lexer.previous) {
        (Token::End, Token::End) => Error::input("there is nothing to read; write a number or a polynomial, such as x^2 - 2"),
        (Token::Quote, Token::Open('}')) => Error::input(
            "a JSON object is not a polynomial; give a flat list of numbers or strings, such as \
             [1, \"1/3\", \"1+2i\"]",
        ).at(before),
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
