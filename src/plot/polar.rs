//! The plane with true angles and a logarithmic radius, for roots of very different sizes.

use std::f64::consts::PI;

use super::svg::{self, Pixel, View};
use super::{Point, Step};

/// The radii of the innermost and the outermost ring, in pixels. The centre is zero.
const INNER: f64 = 36.0;
const OUTER: f64 = 236.0;
const CENTRE: Pixel = (270.0, 274.0);
const RULER: f64 = 526.0;
const SIZE: Pixel = (604.0, 570.0);
const SPOKES: [&str; 8] = ["0", "π/4", "π/2", "3π/4", "π", "−3π/4", "−π/2", "−π/4"];

/// log₁₀ of the size, and the angle. Zero has neither.
fn polar(point: &Point) -> Option<(f64, f64)> {
    let larger = point.re.log10().max(point.im.log10());
    larger.is_finite().then(|| {
        let unit = larger.floor();
        let [re, im] = [&point.re, &point.im].map(|part| part.in_units(unit as i64));
        (unit + re.hypot(im).log10(), im.atan2(re))
    })
}

/// log₁₀ of the size of each root but zero, and the least and the greatest of them.
fn sizes(points: &[Point]) -> (Vec<f64>, f64, f64) {
    let sizes = points.iter().filter_map(polar).map(|(size, _)| size);
    let sizes: Vec<f64> = sizes.collect();
    let end = |pick: fn(f64, f64) -> f64| sizes.iter().copied().reduce(pick).unwrap_or(0.0);
    let (least, greatest) = (end(f64::min), end(f64::max));
    (sizes, least, greatest)
}

/// Whether an even scale would sink too many roots into the origin, or some of them too deep.
pub fn suits(points: &[Point]) -> bool {
    let (sizes, least, greatest) = sizes(points);
    let sunk = sizes.iter().filter(|&size| greatest - size > 1.7).count();
    let (many, deep) = (3 * sunk >= sizes.len(), greatest - least > 6.0);
    if sunk > 1 { many || deep } else { many && deep }
}

fn pixel(radius: f64, angle: f64) -> Pixel {
    let (sin, cos) = angle.sin_cos();
    (CENTRE.0 + radius * cos, CENTRE.1 - radius * sin)
}

pub fn draw(points: &[Point], variable: &str) -> View {
    let (_, least, greatest) = sizes(points);
    let step = Step::at_least(((greatest - least) / 6.0).max(1.0)).size() as i64;
    // A root that rounding puts a hair past a ring does not call for the next one.
    let first = (least / step as f64 + 1e-3).floor() as i64;
    let last = (greatest / step as f64 - 1e-3).ceil() as i64;
    // Roots that are all on one ring get another on each side.
    let (first, last) = if first < last {
        (first, last)
    } else {
        (last - 1, first + 1)
    };
    let radius = |size: f64| {
        INNER + (OUTER - INNER) * (size / step as f64 - first as f64) / (last - first) as f64
    };
    let place = |point| polar(point).map_or(CENTRE, |(size, angle)| pixel(radius(size), angle));
    let places = points.iter().map(place).collect();
    let mut view = View::new(SIZE, ((0.0, 0.0), (RULER, SIZE.1 - 30.0)), places);

    for (index, label) in SPOKES.into_iter().enumerate() {
        let angle = index as f64 * PI / 4.0;
        let style = if index % 2 == 0 { svg::AXIS } else { svg::GRID };
        view.path([CENTRE, pixel(OUTER, angle)], style);
        let width = label.chars().count() as f64 * svg::CHARACTER;
        let at = pixel(OUTER + 14.0 + width / 2.0 * angle.cos().abs(), angle);
        view.text(at, "middle", label);
        view.labels.push((at, width));
    }
    // The rings are labelled on a ruler to one side, where no root can cover them.
    for exponent in (first..=last).map(|ring| ring * step) {
        let (style, label) = match exponent {
            0 => (svg::GRID, "1".to_owned()),
            _ if exponent == last * step => (svg::FRAME, svg::power_of_ten(exponent)),
            _ => (svg::GRID, svg::power_of_ten(exponent)),
        };
        let radius = radius(exponent as f64);
        let y = CENTRE.1 - radius;
        view.path([(CENTRE.0, y), (RULER, y)], svg::GUIDE);
        view.circle(CENTRE, radius, style);
        view.path([(RULER, y), (RULER + 4.0, y)], svg::FRAME);
        view.text((RULER + 8.0, y), "start", label);
    }
    if (first..=last).contains(&0) {
        let point = |step| pixel(radius(0.0), f64::from(step) * PI / 90.0);
        view.unit_circle.push((0..=180).map(point).collect());
    }
    let ruler = [OUTER, INNER].map(|radius| (RULER, CENTRE.1 - radius));
    view.path(ruler, svg::FRAME);
    let z = variable;
    view.text((RULER + 8.0, 11.0), "start", format_args!("|{z}|"));
    let caption = format_args!("angle: arg {z}; radius: |{z}| on a logarithmic scale");
    view.text((CENTRE.0, SIZE.1 - 16.0), "middle", caption);
    view
}
