//! Expressions in one letter.

mod advice;
mod lexer;
mod parser;

pub use advice::is_mathematical;
pub use lexer::{has_variable, is_known_word};
pub use parser::Parser;
