//! Expressions in one letter.

mod advice;
mod lexer;
mod parser;

pub use advice::is_mathematical;
pub use lexer::{first_variable, is_imaginary};
pub use parser::Parser;
