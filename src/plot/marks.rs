//! The roots themselves: a dot each, and a ring and a label where a dot stands for more than one.

use std::collections::BTreeMap;

use super::svg::{self, Pixel, View};
use crate::root::Root;

const DOT: &str = "#14508c";
const RING: &str = "#b8400f";
/// Dots that are closer than this many pixels look like one.
const RESOLUTION: f64 = 1.0;
/// With more labels than this, none could be read. The tooltips remain.
const MOST_LABELS: usize = 60;

/// Roots that are drawn at one spot.
struct Spot {
    at: Pixel,
    distinct: usize,
    /// How many there are with multiplicity.
    count: usize,
}

pub fn draw(view: &mut View, roots: &[Root]) {
    let places = std::mem::take(&mut view.places);
    let spots = spots(&places, roots);
    let radius = (14.0 / (spots.len() as f64).powf(0.35)).clamp(1.1, 3.6);

    view.add(format_args!(r#"<g class="roots" fill="{DOT}">"#));
    for (root, (x, y)) in roots.iter().zip(&places) {
        let times = match root.multiplicity() {
            1 => String::new(),
            many => format!(", multiplicity {many}"),
        };
        view.add(format_args!(
            r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}"><title>{root}{times}</title></circle>"#
        ));
    }
    view.add("</g>");

    // In a crowd, roots share pixels as a matter of course. A cluster is one that stands apart.
    let apart = |spot: &Spot| {
        let near = |other: &&Spot| distance(spot.at, other.at) < 4.0 * RESOLUTION;
        spots.iter().filter(near).nth(1).is_none()
    };
    let marked = |spot: &&Spot| spot.count > spot.distinct || spot.distinct > 1 && apart(spot);
    let marked: Vec<&Spot> = spots.iter().filter(marked).collect();
    let ring = radius + 2.6;
    view.add(format_args!(r#"<g class="marks" fill="{RING}">"#));
    for spot in &marked {
        view.circle(spot.at, ring, &format!(r#"fill="none" stroke="{RING}""#));
        if marked.len() <= MOST_LABELS {
            label(view, spot, ring, &spots);
        }
    }
    view.add("</g>");
}

fn distance(a: Pixel, b: Pixel) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// Gathers the roots, each into a spot that is within the resolution.
fn spots(places: &[Pixel], roots: &[Root]) -> Vec<Spot> {
    // Cells are so small that two spots cannot share one.
    let cell = |x: f64| (x / (0.7 * RESOLUTION)).floor() as i64;
    let mut spots: BTreeMap<(i64, i64), Spot> = BTreeMap::new();
    for (&at, root) in places.iter().zip(roots) {
        let (column, row) = (cell(at.0), cell(at.1));
        let mut around = (-2..=2).flat_map(|i| (-2..=2).map(move |j| (column + i, row + j)));
        let is_near = |spot: &Spot| distance(spot.at, at) < RESOLUTION;
        let home = around.find(|key| spots.get(key).is_some_and(is_near));
        let spot = spots.entry(home.unwrap_or((column, row))).or_insert(Spot {
            at,
            distinct: 0,
            count: 0,
        });
        spot.distinct += 1;
        spot.count += root.multiplicity();
    }
    spots.into_values().collect()
}

/// Writes how many roots a spot holds, on the first side of it that is free.
fn label(view: &mut View, spot: &Spot, ring: f64, spots: &[Spot]) {
    let text = match spot.distinct {
        1 => format!("×{}", spot.count),
        _ => format!("{} roots", spot.count),
    };
    let width = text.chars().count() as f64 * svg::CHARACTER;
    let half = (width / 2.0, svg::FONT_SIZE / 2.0);
    let is_free = |&(x, y): &Pixel| {
        let ((left, top), (right, bottom)) = view.field;
        let clear_of = |(u, v): Pixel, (across, up): Pixel| {
            (x - u).abs() >= half.0 + across || (y - v).abs() >= half.1 + up
        };
        (left + half.0..right - half.0).contains(&x)
            && (top + half.1..bottom - half.1).contains(&y)
            && spots
                .iter()
                .all(|other| clear_of(other.at, (ring - 2.0, ring - 2.0)))
            && (view.labels.iter()).all(|&(at, width)| clear_of(at, (width / 2.0, half.1)))
    };
    let (across, up) = (ring + half.0, ring + half.1);
    let sides = [
        (across - 1.0, 1.0 - up),
        (1.0 - across, 1.0 - up),
        (across - 1.0, up - 1.0),
        (1.0 - across, up - 1.0),
        (0.0, -up - 2.0),
        (0.0, up + 2.0),
        (across + 2.0, 0.0),
        (-across - 2.0, 0.0),
    ];
    let places = sides.map(|(x, y)| (spot.at.0 + x, spot.at.1 + y));
    if let Some(at) = places.into_iter().find(is_free) {
        view.text(at, "middle", text);
        view.labels.push((at, width));
    }
}
