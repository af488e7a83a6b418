//! Starting points on the circles of the Newton polygon (Bini, 1996).

use std::f64::consts::{PI, TAU};

use crate::algebra::GaussPoly;
use crate::number::extended::Extended;

/// Turning each circle by the golden angle spreads circles that hold a single point.
const GOLDEN: f64 = 2.399_963_229_728_653;

/// The circle on which about `count` roots lie.
pub struct Circle {
    pub count: usize,
    /// log₂ of its radius.
    pub log: f64,
}

/// The circles from the inside out: one for each edge of the upper convex hull of (k, log|aₖ|).
/// They hold no roots for zeros at either end of the coefficients.
pub fn circles(ascending: &[Extended]) -> Vec<Circle> {
    let terms = ascending.iter().enumerate().filter(|(_, c)| !c.is_zero());
    let circle = |&[(i, a), (j, b)]: &[(usize, f64); 2]| Circle {
        count: j - i,
        log: (a - b) / (j - i) as f64,
    };
    let hull = hull(terms.map(|(k, c)| (k, c.above().log2())));
    hull.array_windows().map(circle).collect()
}

/// About the radii within which these shares of the roots of `f` lie, if it has any but zero.
pub fn radii<const N: usize>(
    f: &GaussPoly,
    shares: [f64; N],
) -> impl Iterator<Item = Extended> + use<N> {
    let circles = circles(&Vec::from_iter(f.coefficients().iter().map(Extended::from)));
    let total: usize = circles.iter().map(|circle| circle.count).sum();
    shares.into_iter().filter_map(move |share| {
        let mut within = 0;
        let is_past = |circle: &&Circle| {
            within += circle.count;
            within as f64 > share * total as f64
        };
        Some(Extended::from_polar(circles.iter().find(is_past)?.log, 0.0))
    })
}

/// The corners of the upper convex hull of points that come from left to right.
pub fn hull(points: impl Iterator<Item = (usize, f64)>) -> Vec<(usize, f64)> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (k, height) in points {
        while let [.., (i, a), (j, b)] = hull[..] {
            // The margin joins circles that only rounding tells apart.
            if (b - a) * (k - j) as f64 > (height - b) * (j - i) as f64 + 1e-6 {
                break;
            }
            hull.pop();
        }
        hull.push((k, height));
    }
    hull
}

/// Points spread evenly on each circle, and turned so that they have no symmetry.
pub fn points(circles: &[Circle]) -> impl Iterator<Item = Extended> {
    circles
        .iter()
        .enumerate()
        .flat_map(|(ring, &Circle { count, log })| {
            let turn = 0.7 + GOLDEN * ring as f64;
            (0..count).map(move |k| Extended::from_polar(log, turn + TAU * k as f64 / count as f64))
        })
}

/// As [`points`], but in conjugate pairs, as far as the counts allow.
pub fn paired_points(circles: &[Circle]) -> Vec<Extended> {
    let mut upper = Vec::new();
    // The radii of the points that circles with an odd count have over.
    let mut odd = Vec::new();
    for &Circle { count, log } in circles {
        // This is off the rays on which zᶜᵒᵘⁿᵗ is real, along which points could be stuck.
        let angle = |k: usize| TAU * (k as f64 + 0.7) / count as f64;
        upper.extend((0..count / 2).map(|k| Extended::from_polar(log, angle(k))));
        odd.extend((count % 2 == 1).then_some((log, count)));
    }
    let mut single = Vec::new();
    let mut rest = &odd[..];
    while let Some((&(log, count), after)) = rest.split_first() {
        let turn = (0.7 + GOLDEN * upper.len() as f64) % TAU;
        rest = match after {
            [(next, other), after @ ..] if next - log < 2.0 => {
                // Their places are on the negative axis, unless they are alone on their circles.
                let angle = PI - turn / (2 * count.max(*other)) as f64;
                upper.push(Extended::from_polar((log + next) / 2.0, angle));
                after
            }
            _ => {
                let turn = (turn + GOLDEN * single.len() as f64) % TAU;
                single.push(Extended::from_polar(log, PI + turn / count as f64));
                after
            }
        };
    }
    let pairs = upper.into_iter().flat_map(|z| [z, z.conj()]);
    pairs.chain(single).collect()
}
