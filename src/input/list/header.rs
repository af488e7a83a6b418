//! Holding a row against the header above it.

use crate::error::{Error, Result};
use crate::input::text::{is_blank, quote, span};
use crate::input::title::{fields, power_named};

/// Names of columns that hold something else than coefficients.
const NOT_COEFFICIENTS: [&str; 10] = [
    "id", "index", "name", "label", "row", "degree", "power", "exponent", "im", "imag",
];

fn is_other_column(name: &str) -> bool {
    NOT_COEFFICIENTS
        .iter()
        .any(|other| name.eq_ignore_ascii_case(other))
}

/// Whether `header` has columns that a row could contradict.
pub fn is_telling(header: &str) -> bool {
    header.contains([',', ';', '\t'])
        || fields(header)
            .filter_map(power_named)
            .any(|power| power > 1)
}

/// Fails if `header` shows that the row in `piece`, a slice of `text`, is not simply the
/// coefficients in the order asked for.
pub fn check_header(text: &str, header: &str, piece: &str, ascending: bool) -> Result<()> {
    let mut rows = piece.split('\n').filter(|row| !is_blank(row));
    let (Some(row), None) = (rows.next(), rows.next()) else {
        return Ok(());
    };
    let names = || fields(header);
    let powers = || names().filter(|name| !name.is_empty()).map(power_named);
    let by_power = powers().any(|power| power > Some(1)) && powers().flatten().nth(1).is_some();
    let columns = names().count();
    if !is_telling(header) || columns != fields(row).count() && !by_power {
        return Ok(());
    }
    for (name, entry) in names().zip(fields(row)) {
        let cause = match (name.is_empty(), entry.is_empty()) {
            (false, true) => format!("the column {} is empty; write 0 for a missing term", quote(name)),
            (true, false) if span(header, name).start == 0 && names().skip(1).all(|n| !n.is_empty()) => {
                "this column has no name, so it could be a row number or a coefficient; save the table without its index".into()
            }
            (false, false) if is_other_column(name) => {
                format!("the column {} holds no coefficients; keep only those that do", quote(name))
            }
            _ => continue,
        };
        return Err(Error::input(cause).at(span(text, entry)));
    }
    let count = fields(row).filter(|entry| !entry.is_empty()).count();
    let expected = |index: usize| {
        if ascending {
            Some(index)
        } else {
            count.checked_sub(index + 1)
        }
    };
    let agree = powers()
        .enumerate()
        .all(|(index, power)| power.is_none() || power == expected(index));
    if by_power && !(agree && powers().count() == count) {
        let order = if ascending {
            "from the constant term up"
        } else {
            "from the highest power down"
        };
        return Err(Error::input(format!(
            "the header {} does not name every power {order}, which is how this row would be \
             read; give every power an entry, and use --ascending only for the constant term first",
            quote(header.trim())
        ))
        .at(span(text, row.trim())));
    }
    Ok(())
}
