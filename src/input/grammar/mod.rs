//! The one grammar of numbers, names, lists, calls and bindings.
//!
//! ```text
//! text      = statement {(";" | line end) statement}       all but one bind a name
//! statement = [name ["(" name {"," name} ")"] "="] value
//! value     = list | call | equation
//! list      = sum {separator sum}                          `list/` finds the separators
//! call      = name "(" value {"," value} ")"               `calls.rs` gives the meanings
//! equation  = sum ["=" sum]
//! sum       = product {("+" | "-") product}
//! product   = signed {("*" | "/") signed | power}          from left to right, so 1/2x is x/2
//! signed    = {"+" | "-"} power
//! power     = atom ["^" signed | superscript | "±" power]
//! atom      = number | name | call | function atom | "(" sum ")" | "\frac" atom atom
//! ```

mod words;

mod calls;

mod advice;
mod frames;
mod names;

mod lexer;
mod survey;

mod bindings;

mod statements;

mod parser;

pub use advice::no_polynomial;
pub use frames::{Head, bare, is_plain_formula, label, starts_with_call};
pub use parser::{Parser, Value, Want};
pub use survey::first_variable;
pub use words::{greek, identifiers, is_identifier, is_mathematical};
