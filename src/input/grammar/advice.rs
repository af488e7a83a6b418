//! What to tell someone who wrote something that is not a polynomial.

use super::words::{Word, classify};
use crate::error::Error;
use crate::input::text::{quote, shorten};

pub fn unknown(word: &str) -> Error {
    let shown = quote(word);
    Error::input(match classify(word) {
        Some(Word::Constant) => format!(
            "{shown} is a constant that runs into other letters; write `*` between the factors, and π as pi"
        ),
        Some(Word::Function) => format!(
            "{shown} is a function; give it a constant in brackets, as in sqrt(2), since a \
             polynomial has no function of its variable"
        ),
        Some(Word::NotFinite) => {
            format!("{shown} is not a finite number; a coefficient cannot be NaN or infinity")
        }
        Some(Word::Missing) => format!("{shown} is not a number; write 0 for a missing term"),
        None if word.starts_with(char::is_alphabetic) => format!(
            "{shown} is not a number or a polynomial; write one such as x^2 - 2, or put `#` before \
             a remark"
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
        "#" => "a comment needs a space before it, and a function in slots the `&` after it",
        "&" => "it ends a function in slots, such as #^2 - 2 &; give one equation",
        _ if symbol.starts_with('#') => {
            "a spreadsheet could not compute this cell, so mend it there"
        }
        "%" => "write a percentage as a decimal, such as 0.05 for 5%",
        "!" => "write a factorial as its value",
        "∓" => "solve once with each sign",
        "<" | ">" | "≤" | "≥" | "≠" => {
            "the roots of an equation are found, so write one with `=`"
        }
        "_" | "₀" | "₁" | "₂" | "₃" => "a subscript follows a name, as in a_1",
        "½" | "¼" | "¾" | "⅓" | "⅔" => "write a fraction as in 1/2",
        "\u{fffd}" => "a character was lost in a change of encoding, so type it again",
        _ => "a polynomial is made of numbers, names, + - * / ^ and brackets",
    };
    match symbol.chars().next() {
        Some(c) if !c.is_ascii_graphic() => {
            format!("unexpected {shown} (U+{:04X}); {fix}", u32::from(c))
        }
        _ => format!("unexpected {shown}; {fix}"),
    }
}

pub fn function_of_variable(written: &str) -> Error {
    Error::input(format!(
        "{} has the variable, and a polynomial has no function of that; if it is the same function \
         throughout, call it u and solve for u",
        quote(written)
    ))
}

pub fn plus_minus() -> Error {
    Error::input(
        "± joins a number and its uncertainty, as in 1.50±0.01 or (2^10)±5; for two equations, \
         solve once with each sign",
    )
}

pub fn unknown_call(name: &str) -> Error {
    Error::input(format!(
        "{} is not a known call; give the polynomial alone, or write `*` before the bracket if \
         this is a product",
        quote(name)
    ))
}

pub fn second_variable(first: &str, second: &str) -> Error {
    let shown = format!(
        "{} is a second variable beside {}",
        quote(second),
        quote(first)
    );
    Error::input(if first.to_lowercase() == second.to_lowercase() {
        format!("{shown}; write them in the same case, or give one of them a value with --let")
    } else {
        format!(
            "{shown}; a polynomial has one, so give every other name its value, as in --let {}=1",
            shorten(if ["x", "z", "s", "t"].contains(&second) {
                first
            } else {
                second
            })
        )
    })
}

/// For a number that follows `before` with no operator between them.
pub fn missing_operator(before: &str, number: &str) -> Error {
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

pub fn name_in_number(name: &str) -> Error {
    Error::input(match name {
        "e" | "E" => format!(
            "`{name}` is not a number here; write exp(1) for Euler's number, or an exponent as in 1e-3"
        ),
        "O" | "o" => format!("the letter `{name}` is not a number; write the digit 0"),
        "l" => "the letter `l` is not a number; write the digit 1".into(),
        _ => format!(
            "{} is not a number; write one such as -2, 1.5e-3, 1/7 or 1+2i, give the name a value \
             with --let, or put `#` before a header",
            quote(name)
        ),
    })
}

pub fn list_in_arithmetic() -> Error {
    Error::input(
        "this could be a list, an index or a number in brackets; write a number without the \
         brackets, or a polynomial as in poly1d([1, 2])",
    )
}

pub fn equation_number() -> Error {
    Error::input(
        "this could be a factor or the number of an equation; put `*` before it, or remove it",
    )
}

pub fn two_polynomials() -> Error {
    Error::input(
        "this line could continue the polynomial above or start another; to continue it, join \
         the lines with their operator between them, and for a polynomial a line use --batch",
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

pub fn no_polynomial() -> Error {
    Error::input("the input is empty; give a polynomial such as x^2 - 2, or its coefficients")
}
