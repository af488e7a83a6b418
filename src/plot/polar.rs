//! The plane with true angles and a logarithmic radius, for roots of very different sizes.

use std::f64::consts::PI;

use super::svg::{self, Pixel, View};
use super::{Point, round_step};

/// The radii of the innermost and the outermost ring, in pixels. The centre is zero.
const INNER: f64 = 36.0;
const OUTER: f64 = 236.0;
const CENTRE: Pixel = (284.0, 270.0);
const SIZE: Pixel = (568.0, 566.0);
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

/// The direction, between the spokes, that has the fewest roots near it.
fn emptiest_direction(points: &[Point]) -> f64 {
    let angles: Vec<f64> = points.iter().filter_map(polar).map(|p| p.1).collect();
    let near = |direction: f64| {
        let is_near = |angle: &&f64| (*angle - direction).cos() > 0.96;
        angles.iter().filter(is_near).count()
    };
    let directions = [3.0, 5.0, -3.0, -5.0].map(|eighths| eighths * PI / 8.0);
    let emptiest = directions.into_iter().min_by_key(|&d| near(d));
    emptiest.unwrap_or_default()
}

/// Draws roots that [`suits`] accepts, so that their sizes differ.
pub fn draw(points: &[Point]) -> View {
    let (_, least, greatest) = sizes(points);
    let (digit, power) = round_step(((greatest - least) / 6.0).max(1.0));
    let step = digit * 10i64.pow(power as u32);
    // A root that rounding puts a hair past a ring does not call for the next one.
    let first = (least / step as f64 + 1e-3).floor() as i64;
    let last = (greatest / step as f64 - 1e-3).ceil() as i64;
    let radius = |size: f64| {
        INNER + (OUTER - INNER) * (size / step as f64 - first as f64) / (last - first) as f64
    };
    let place = |point| polar(point).map_or(CENTRE, |(size, angle)| pixel(radius(size), angle));
    let places = points.iter().map(place).collect();
    let mut view = View::new(SIZE, ((0.0, 0.0), (SIZE.0, SIZE.1 - 30.0)), places);

    for (index, label) in SPOKES.into_iter().enumerate() {
        let angle = index as f64 * PI / 4.0;
        let style = if index % 2 == 0 { svg::AXIS } else { svg::GRID };
        view.path([CENTRE, pixel(OUTER, angle)], style);
        let width = label.chars().count() as f64 * svg::CHARACTER;
        let at = pixel(OUTER + 14.0 + width / 2.0 * angle.cos().abs(), angle);
        view.text(at, "middle", label);
        view.labels.push((at, width));
    }
    let exponents = || (first..=last).map(|ring| ring * step);
    for exponent in exponents() {
        let style = match exponent {
            0 => svg::UNIT_CIRCLE,
            _ if exponent == last * step => svg::FRAME,
            _ => svg::GRID,
        };
        view.circle(CENTRE, radius(exponent as f64), style);
    }
    let direction = emptiest_direction(points);
    for exponent in exponents() {
        let (label, characters) = match exponent {
            0 => ("1".to_owned(), 1),
            _ => (svg::power_of_ten(exponent), 2 + exponent.to_string().len()),
        };
        let (x, y) = pixel(radius(exponent as f64), direction);
        let width = characters as f64 * svg::CHARACTER;
        view.add(format_args!(
            r##"<rect x="{:.1}" y="{:.1}" width="{width:.1}" height="16" fill="#fff"/>"##,
            x - width / 2.0,
            y - 9.0,
        ));
        view.text((x, y), "middle", label);
        view.labels.push(((x, y), width));
    }
    let z = r#"<tspan font-style="italic">z</tspan>"#;
    let caption = format_args!("angle: arg {z}; radius: |{z}| on a logarithmic scale");
    view.text((CENTRE.0, SIZE.1 - 16.0), "middle", caption);
    view
}
