//! Lists of coefficients: typed, printed by a program, or saved from a spreadsheet.

mod entry;
mod header;
pub mod plain;
mod separator;
mod table;
mod words;

pub use entry::{entry, to_node};
pub use header::Header;
pub use table::{List, entries};
