//! The discs that hold the roots of a measured polynomial.

use std::f64::consts::TAU;

use super::marks::{Kind, Mark};
use super::svg::{Pixel, View};
use super::{Point, point_of};
use crate::number::scientific::Scientific;

/// Points on the edge of a mark's disc, if it has one. On an even scale, four show how far it reaches.
pub fn outline(mark: &Mark, is_logarithmic: bool) -> Vec<Point> {
    let Some(radius) = mark
        .disc
        .map(Scientific::from)
        .filter(|radius| !radius.is_zero())
    else {
        return Vec::new();
    };
    let (centre, count) = (point_of(mark), if is_logarithmic { 48 } else { 4 });
    let point = |step: i32| {
        let (sin, cos) = (TAU * f64::from(step) / f64::from(count)).sin_cos();
        let along = |share: f64| &radius * &Scientific::new((share * 1e4).round() as i64, -4);
        Point::new(&centre.re + &along(cos), &centre.im + &along(sin))
    };
    (0..count).map(point).collect()
}

/// Draws a disc through the places of its outline, and says whether it is large enough to be seen.
pub fn draw(view: &mut View, kind: Kind, outline: &[Pixel]) -> bool {
    let colour = kind.colour();
    let style = format!(
        r#"class="disc" fill="{colour}" fill-opacity="0.14" stroke="{colour}" stroke-width="0.6""#
    );
    match outline {
        [] => return false,
        [east, _, west, _] => view.circle(
            (east.0.midpoint(west.0), east.1),
            (east.0 - west.0) / 2.0,
            &style,
        ),
        _ => view.path(outline.iter().chain(&outline[..1]).copied(), &style),
    }
    let (first, opposite) = (outline[0], outline[outline.len() / 2]);
    (first.0 - opposite.0).hypot(first.1 - opposite.1) > 8.0
}
