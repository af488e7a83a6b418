//! Tables, whose header says what the columns are, as CSV, as printed or as JSON.

mod names;

mod pattern;

mod columns;

mod header;
pub mod json;

pub use columns::Selection;
pub use header::{Header, fields, is_numbering, may_number_columns, numbers_columns, own_header};
pub use names::{is_label, power_named};
