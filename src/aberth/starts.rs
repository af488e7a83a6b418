//! Starting points on the circles of the Newton polygon (Bini, 1996).

use std::f64::consts::TAU;

use crate::number::wide::Wide;

/// The circle on which about `count` roots lie.
pub struct Circle {
    pub count: usize,
    /// log₂ of its radius.
    pub log: f64,
}

/// The circles from the inside out: one for each edge of the upper convex hull of (k, log|aₖ|).
/// The first and the last coefficient must not be zero.
pub fn circles(ascending: &[Wide]) -> Vec<Circle> {
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for (k, c) in ascending.iter().enumerate().filter(|(_, c)| !c.is_zero()) {
        let height = c.above().log2();
        while let [.., (i, a), (j, b)] = hull[..] {
            // The margin joins circles that only rounding tells apart.
            if (b - a) * (k - j) as f64 > (height - b) * (j - i) as f64 + 1e-6 {
                break;
            }
            hull.pop();
        }
        hull.push((k, height));
    }
    let circle = |&[(i, a), (j, b)]: &[(usize, f64); 2]| Circle {
        count: j - i,
        log: (a - b) / (j - i) as f64,
    };
    hull.array_windows().map(circle).collect()
}

/// Points spread evenly on each circle, and turned so that they have no symmetry.
pub fn points(circles: &[Circle]) -> impl Iterator<Item = Wide> {
    // Turning each circle by the golden angle spreads circles that hold a single point.
    const GOLDEN: f64 = 2.399_963_229_728_653;
    circles
        .iter()
        .enumerate()
        .flat_map(|(ring, &Circle { count, log })| {
            let turn = 0.7 + GOLDEN * ring as f64;
            (0..count).map(move |k| Wide::from_polar(log, turn + TAU * k as f64 / count as f64))
        })
}
