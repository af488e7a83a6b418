//! The roots themselves: a ring or a cross each, and a label where one stands for more than one.

use std::collections::BTreeMap;

use super::svg::{self, Pixel, View};
use crate::general;
use crate::number::decimal::Decimal;
use crate::root::Root;

/// The radius of a mark where there is room.
const RADIUS: f64 = 4.2;
/// Marks that are closer than this many pixels look like one.
const RESOLUTION: f64 = 1.0;
/// With more labels than this, none could be read. The tooltips remain.
const MOST_LABELS: usize = 60;

/// A root, or the centre and the radius of a disc of them.
#[derive(Clone, Copy, Debug)]
pub struct Mark<'a> {
    pub root: &'a Root,
    pub disc: Option<&'a Decimal>,
}

impl<'a> From<&'a Root> for Mark<'a> {
    fn from(root: &'a Root) -> Self {
        Self { root, disc: None }
    }
}

impl<'a> From<&'a general::Root> for Mark<'a> {
    fn from(root: &'a general::Root) -> Self {
        let (root, disc) = (&root.rounded, root.disc());
        Self { root, disc }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Root,
    Zero,
    Pole,
}

impl Kind {
    /// As `1 pole` or `3 zeros`.
    pub fn count(self, count: usize) -> String {
        let noun = match self {
            Self::Root => "root",
            Self::Zero => "zero",
            Self::Pole => "pole",
        };
        format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
    }

    pub fn colour(self) -> &'static str {
        if self == Self::Pole {
            "#c8371e"
        } else {
            "#1f6fc0"
        }
    }

    /// The element for a mark, with `content` inside it.
    fn shape(self, (x, y): Pixel, radius: f64, content: &str) -> String {
        let (left, top, side) = (x - radius, y - radius, 2.0 * radius);
        match self {
            Self::Pole => format!(
                r#"<path d="M{left:.2} {top:.2}l{side:.2} {side:.2}m0 -{side:.2}l-{side:.2} {side:.2}">{content}</path>"#
            ),
            _ => format!(r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}">{content}</circle>"#),
        }
    }

    /// Opens a group of marks. Their insides answer the pointer, though they are not painted.
    fn open(self, view: &mut View, class: &str, radius: f64) {
        let (colour, width) = (self.colour(), (0.36 * radius).max(0.6));
        view.add(format_args!(r#"<g class="{class}" fill="none" stroke="{colour}" stroke-width="{width:.2}" pointer-events="all">"#));
    }
}

/// Roots that are drawn at one spot.
struct Spot {
    at: Pixel,
    distinct: usize,
    /// How many there are with multiplicity.
    count: usize,
}

/// Draws each set at the places that the view has for them, in order, and the unit circle over them.
pub fn draw(view: &mut View, sets: &[(Kind, &[Mark])]) {
    let places = std::mem::take(&mut view.places);
    let mut rest = &places[..];
    let own = |&(kind, roots): &(Kind, &[Mark])| {
        (
            kind,
            spots(rest.split_off(..roots.len()).unwrap_or_default(), roots),
        )
    };
    let spots: Vec<_> = sets.iter().map(own).collect();
    let all: Vec<Pixel> = spots
        .iter()
        .flat_map(|set| &set.1)
        .map(|spot| spot.at)
        .collect();
    let radius = (18.0 / (all.len() as f64).powf(0.35)).clamp(1.2, RADIUS);

    let mut places = places.iter();
    for &(kind, roots) in sets {
        kind.open(
            view,
            if kind == Kind::Pole { "poles" } else { "roots" },
            radius,
        );
        for (Mark { root, disc }, &at) in roots.iter().zip(&mut places) {
            let tooltip = match (root.multiplicity(), disc) {
                (1, None) => format!("<title>{root}</title>"),
                (many, None) => format!("<title>{root}, multiplicity {many}</title>"),
                (count, Some(radius)) => {
                    format!(
                        "<title>{} within {radius} of {root}</title>",
                        kind.count(count)
                    )
                }
            };
            view.add(kind.shape(at, radius, &tooltip));
        }
        view.add("</g>");
    }
    view.add(r#"<g pointer-events="none">"#);
    for arc in view.unit_circle.clone() {
        // Small marks are many, and run together into a dark band.
        if radius < RADIUS / 2.0 {
            view.path(
                arc.iter().copied(),
                r##"fill="none" stroke="#fff" stroke-width="1.1""##,
            );
        }
        view.path(arc, &format!(r#"class="unit-circle" {}"#, svg::DASHES));
    }
    view.add("</g>");
    for (kind, spots) in &spots {
        mark_multiples(view, *kind, spots, radius + 2.6, &all);
    }
}

/// One mark, for the legend.
pub fn sample(view: &mut View, kind: Kind, at: Pixel) {
    kind.open(view, "sample", RADIUS);
    view.add(kind.shape(at, RADIUS, ""));
    view.add("</g>");
}

fn mark_multiples(view: &mut View, kind: Kind, spots: &[Spot], ring: f64, all: &[Pixel]) {
    // In a crowd, roots share pixels as a matter of course. A cluster is one that stands apart.
    let apart = |spot: &Spot| {
        let near = |other: &&Spot| distance(spot.at, other.at) < 4.0 * RESOLUTION;
        spots.iter().filter(near).nth(1).is_none()
    };
    let marked = |spot: &&Spot| spot.count > spot.distinct || spot.distinct > 1 && apart(spot);
    let marked: Vec<&Spot> = spots.iter().filter(marked).collect();
    view.add(format_args!(
        r#"<g class="marks" fill="{}">"#,
        kind.colour()
    ));
    for spot in &marked {
        // A ring around a cross would be a zero on a pole.
        if kind != Kind::Pole {
            view.circle(
                spot.at,
                ring,
                &format!(r#"fill="none" stroke="{}""#, kind.colour()),
            );
        }
        if marked.len() <= MOST_LABELS {
            label(view, kind, spot, ring, all);
        }
    }
    view.add("</g>");
}

fn distance(a: Pixel, b: Pixel) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

/// Gathers the roots, each into a spot that is within the resolution.
fn spots(places: &[Pixel], roots: &[Mark]) -> Vec<Spot> {
    // Cells are so small that two spots cannot share one.
    let cell = |x: f64| (x / (0.7 * RESOLUTION)).floor() as i64;
    let mut spots: BTreeMap<(i64, i64), Spot> = BTreeMap::new();
    for (&at, Mark { root, disc }) in places.iter().zip(roots) {
        let (column, row) = (cell(at.0), cell(at.1));
        let mut around = (-2..=2).flat_map(|i| (-2..=2).map(move |j| (column + i, row + j)));
        let is_near = |spot: &Spot| distance(spot.at, at) < RESOLUTION;
        let home = around.find(|key| spots.get(key).is_some_and(is_near));
        let spot = spots.entry(home.unwrap_or((column, row))).or_insert(Spot {
            at,
            distinct: 0,
            count: 0,
        });
        spot.distinct += if disc.is_some() {
            root.multiplicity()
        } else {
            1
        };
        spot.count += root.multiplicity();
    }
    spots.into_values().collect()
}

/// Writes how many roots a spot holds, on the first side of it that is free.
fn label(view: &mut View, kind: Kind, spot: &Spot, ring: f64, all: &[Pixel]) {
    let text = match spot.distinct {
        1 => format!("×{}", spot.count),
        _ => kind.count(spot.count),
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
            && all
                .iter()
                .all(|&other| clear_of(other, (ring - 2.0, ring - 2.0)))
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
