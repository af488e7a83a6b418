//! How many lines the command answers in a second.

use crate::decimals::decimals;
use crate::markdown::{Page, figure};
use crate::timing::{rootwise, seconds};

const LINES: usize = 300_000;

pub fn print(page: &Page) {
    page.table(&["Subcommand"], &["Degree", "One thread", "Two threads"]);
    for (subcommand, degree) in [("solve", 3), ("approx", 3), ("approx", 4)] {
        page.row(&format!("`{subcommand}` | {degree}"), || {
            let numbers = decimals(LINES * (degree + 1), 17);
            let lines = numbers.chunks(degree + 1);
            let text: String = lines.map(|line| line.join(", ") + "\n").collect();
            let on = |threads| {
                let flags = format!("{subcommand} --batch --format json --threads {threads}");
                figure(LINES as f64 / 1000.0 / seconds(&mut rootwise(&flags), &text))
            };
            vec![on(1), on(2)]
        });
    }
}
