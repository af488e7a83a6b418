//! Printing tables in Markdown.

/// Where tables are printed, and which of their rows.
pub struct Page {
    word: String,
}

impl Page {
    /// Keeps only the rows whose label has the word, if there is one.
    pub fn keeping(word: Option<String>) -> Self {
        let word = word.unwrap_or_default();
        Self { word }
    }

    /// Starts a table with columns of text, and then columns of figures.
    pub fn table(&self, texts: &[&str], figures: &[&str]) {
        println!("\n| {} |", [texts, figures].concat().join(" | "));
        let rules = "---|".repeat(texts.len()) + &"--:|".repeat(figures.len());
        println!("|{rules}");
    }

    /// Measures and prints a row, if it is kept. The label may span several cells.
    pub fn row(&self, label: &str, measure: impl FnOnce() -> Vec<String>) {
        if label.contains(&self.word) {
            println!("| {label} | {} |", measure().join(" | "));
        }
    }
}

/// With one decimal below ten, and none above.
pub fn figure(number: f64) -> String {
    format!("{number:.*}", usize::from(number < 9.95))
}

pub fn milliseconds(seconds: f64) -> String {
    figure(seconds * 1000.0)
}

/// With the unit that suits it.
pub fn duration(seconds: f64) -> String {
    match seconds * 1e9 {
        nanos @ ..999.5 => format!("{nanos:.0} ns"),
        nanos @ ..999_500.0 => figure(nanos / 1e3) + " µs",
        nanos => figure(nanos / 1e6) + " ms",
    }
}

/// A peer's name, its milliseconds, and its time over ours. Dashes if no peer answered.
pub fn beside(ours: f64, peer: Option<(&str, f64)>) -> Vec<String> {
    peer.map_or(vec!["–".into(); 3], |(name, theirs)| {
        vec![name.into(), milliseconds(theirs), figure(theirs / ours)]
    })
}
