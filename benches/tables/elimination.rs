//! The command by the elimination method.

use crate::families;
use crate::markdown::{Page, milliseconds};
use crate::timing::{seconds, solve};

/// Family, degree and digits.
const CASES: [(&str, usize, usize); 8] = [
    ("random", 16, 16),
    ("random", 24, 16),
    ("random", 40, 16),
    ("random", 64, 16),
    ("random", 12, 1000),
    ("complex", 12, 16),
    ("complex", 20, 16),
    ("complex", 64, 16),
];

pub fn print(page: &Page) {
    page.table(&["Family"], &["Degree", "Digits", "Time"]);
    for (family, degree, digits) in CASES {
        page.row(&format!("{family} | {degree} | {digits}"), || {
            let mut command = solve(&format!("--method elimination --digits {digits}"));
            let text = families::build(family, degree).to_string();
            vec![milliseconds(seconds(&mut command, &text))]
        });
    }
}
