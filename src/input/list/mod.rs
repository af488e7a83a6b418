//! Where the entries of a list are: typed, printed by a program, or saved from a spreadsheet.

mod entry;
pub mod plain;
mod separator;

mod words;

mod row;

mod matrix;

pub use entry::{check_count, checked, empty_entry};
pub use matrix::{is_counter, is_vector, square};
pub use row::{GAP, List, entries, has_gap, is_column_heading, is_rounded_zero};
pub use words::entries as words;
