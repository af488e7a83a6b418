//! The file that `solve --plot` writes.

use std::path::Path;

use rootwise::general::{Polynomial, Roots};
use rootwise::input::Reading;
use rootwise::{Plot, Scale};

use crate::failure::Failure;
use crate::job::shortened;
use crate::output_file::{self, OutputFile};

/// A longer formula, in bytes, is not in the title.
const LONGEST_FORMULA: usize = 40;

/// Draws the roots that were `found`, and for a quotient those of its other part, which `solve`
/// gives. `is_real` says that these are only the real ones.
pub fn write(
    path: &Path,
    reading: &Reading<Polynomial>,
    found: &Roots,
    solve: impl Fn(&Polynomial) -> Result<Roots, Failure>,
    scale: Option<Scale>,
    is_real: bool,
) -> Result<(), Failure> {
    let quotient = reading
        .quotient()
        .filter(|(above, _)| !above.as_rational().is_some_and(|p| p.is_zero()));
    let other =
        quotient.map(|(above, below)| solve(if reading.is_poles() { above } else { below }));
    let other = other.transpose()?;
    let mut plot = match &other {
        Some(zeros) if reading.is_poles() => Plot::general(zeros).general_poles(found),
        Some(poles) => Plot::general(found).general_poles(poles),
        None => Plot::general(found),
    };
    let variable = reading
        .variable()
        .unwrap_or(if reading.is_matrix() { "λ" } else { "z" });
    if let Some(scale) = scale {
        plot = plot.scale(scale);
    }
    let svg = plot
        .variable(variable)
        .title(&title(reading, variable, is_real))
        .to_svg();
    file(path).write(&svg)
}

fn title(reading: &Reading<Polynomial>, variable: &str, is_real: bool) -> String {
    let degree = reading.polynomial().degree();
    let formula = |p: &Polynomial| shortened(p.as_rational()?, variable, LONGEST_FORMULA).ok();
    let (what, subject) = match reading.quotient() {
        _ if reading.is_matrix() => ("Eigenvalues", format!("a {degree} × {degree} matrix")),
        Some((above, below)) => {
            let written = formula(above).zip(formula(below));
            let written = written.map(|(above, below)| format!("({above})/({below})"));
            let degrees = || {
                format!(
                    "a quotient of degrees {} and {}",
                    above.degree(),
                    below.degree()
                )
            };
            (
                "Zeros and poles",
                written
                    .filter(|text| text.len() <= LONGEST_FORMULA)
                    .unwrap_or_else(degrees),
            )
        }
        None => (
            "Roots",
            formula(reading.polynomial())
                .unwrap_or_else(|| format!("a polynomial of degree {degree}")),
        ),
    };
    match is_real {
        true => format!("Real {} of {}", what.to_lowercase(), typeset(&subject)),
        false => format!("{what} of {}", typeset(&subject)),
    }
}

/// The formula with raised exponents and the minus sign of print.
fn typeset(formula: &str) -> String {
    let mut is_raised = false;
    let letter = |c: char| {
        is_raised = c == '^' || is_raised && c.is_ascii_digit();
        match c {
            _ if is_raised => "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(c.to_digit(10)? as usize),
            '-' => Some('−'),
            '*' => Some('·'),
            _ => Some(c),
        }
    };
    formula.chars().filter_map(letter).collect()
}

/// Refuses a path that the plot should not or cannot be written to. `input` is the file that is read.
pub fn check(path: &Path, input: Option<&Path>) -> Result<(), Failure> {
    let is_input = input.is_some_and(|file| output_file::is_same(file, path));
    let other_kind = path
        .extension()
        .is_some_and(|end| !end.eq_ignore_ascii_case("svg"));
    if other_kind && !is_input || path.as_os_str() == "-" {
        return Err(file(path).refusal("it is an SVG file; give it a name that ends in .svg"));
    }
    file(path).check(input)
}

fn file(path: &Path) -> OutputFile<'_> {
    OutputFile { what: "plot", path }
}
