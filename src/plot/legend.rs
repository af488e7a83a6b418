//! The line under a picture that says what its marks are.

use super::marks::{self, Kind, Mark};
use super::svg::{self, View};

const HEIGHT: f64 = 26.0;
/// The room for a sample of a mark, and between two entries.
const SAMPLE: f64 = 24.0;
const GAP: f64 = 18.0;

/// Draws the legend below all else, and gives its counts as a phrase. If there are discs, it says what
/// they are, or that they are too small to be seen.
pub fn draw(view: &mut View, sets: &[(Kind, &[Mark])], discs_are_seen: Option<bool>) -> String {
    let counted = |&(kind, roots): &(Kind, &[Mark])| {
        (
            Some(kind),
            kind.count(roots.iter().map(|mark| mark.root.multiplicity()).sum()),
        )
    };
    let mut entries: Vec<_> = sets.iter().map(counted).collect();
    let phrase = entries
        .iter()
        .map(|entry| &entry.1[..])
        .collect::<Vec<_>>()
        .join(" and ");
    entries.extend((!view.unit_circle.is_empty()).then(|| (None, "unit circle".into())));

    let width = |text: &str| SAMPLE + text.chars().count() as f64 * svg::CHARACTER * 0.85 + GAP;
    let total: f64 = entries.iter().map(|(_, text)| width(text)).sum();
    let (mut x, y) = (
        view.middle() - (total - GAP) / 2.0,
        view.size.1 + HEIGHT / 2.0 - 4.0,
    );
    view.add(r#"<g class="legend">"#);
    for (kind, text) in &entries {
        match kind {
            Some(kind) => marks::sample(view, *kind, (x + SAMPLE - 12.0, y)),
            None => view.path([(x, y), (x + SAMPLE - 6.0, y)], svg::DASHES),
        }
        view.text((x + SAMPLE, y), "start", text);
        x += width(text);
    }
    view.size.1 += HEIGHT;
    if let Some(are_seen) = discs_are_seen {
        let caption = match are_seen {
            true => "shaded: where the measurements let them be",
            false => "their uncertainty is smaller than the marks",
        };
        view.text((view.middle(), y + HEIGHT - 6.0), "middle", caption);
        view.size.1 += HEIGHT - 6.0;
    }
    view.add("</g>");
    phrase
}
