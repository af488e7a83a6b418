//! The command on hard problems that are too large to wait for the peers.

use crate::families;
use crate::markdown::{Page, milliseconds};
use crate::timing::{rootwise, seconds};

/// Family, degree and question.
const EXPANDED: [(&str, usize, &str); 8] = [
    ("legendre", 3000, "solve"),
    ("legendre", 3000, "solve --interval 0.5,0.501"),
    ("mandelbrot", 1023, "solve"),
    ("mandelbrot", 2047, "solve"),
    ("mandelbrot", 4095, "solve"),
    ("exponential", 2000, "solve"),
    ("partition", 6400, "solve"),
    ("pairs", 90, "solve"),
];

/// Text and question.
const WRITTEN: [(&str, &str); 2] = [
    ("x^2400 - 1", "count --in disc:1/2,1/2"),
    ("(x + 1)^20000", "solve"),
];

fn time(question: &str, text: &str) -> Vec<String> {
    let mut command = rootwise(&format!("{question} --file - --threads 1"));
    vec![milliseconds(seconds(&mut command, text))]
}

pub fn print(page: &Page) {
    page.table(&["Input", "Question"], &["Time"]);
    for (family, degree, question) in EXPANDED {
        page.row(&format!("{family}, degree {degree} | `{question}`"), || {
            time(question, &families::build(family, degree).to_string())
        });
    }
    for (text, question) in WRITTEN {
        page.row(&format!("`{text}` | `{question}`"), || time(question, text));
    }
}
