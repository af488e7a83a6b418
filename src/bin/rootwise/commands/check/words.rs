//! What both kinds of table say alike.

/// An error in ulps, short enough for a table.
pub fn short(ulps: f64) -> String {
    match ulps {
        ..1e4 => format!("{:.0}", ulps.ceil()),
        _ => format!("{ulps:.1e}"),
    }
}

pub fn verdict(passed: bool) -> &'static str {
    if passed { "passed" } else { "FAILED" }
}
