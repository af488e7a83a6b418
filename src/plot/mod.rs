//! A picture of the roots in the complex plane.
//!
//! A view, [`cartesian`] or [`polar`], draws its axes and says where each root falls. Then
//! [`marks`] draws the roots. Nothing here is proven: a picture is good to a fraction of a pixel.

mod cartesian;
mod marks;
mod polar;
mod svg;

use crate::number::decimal::Decimal;
use crate::number::gaussian::Gaussian;
use crate::number::scientific::Scientific;
use crate::root::Root;

/// A root's place in the plane, at any size.
type Point = Gaussian<Scientific>;

/// Draws the roots in the complex plane, and returns an SVG document that stands alone.
///
/// Both axes have one scale and labelled ticks, and the unit circle is dashed where it is in view.
/// Each root has its value as a tooltip. A multiple root is ringed and labelled, as in `×3`, and so
/// are roots that are too close to be drawn apart, as in `2 roots`. Labels are left out where they
/// would cover something.
///
/// The view follows the roots:
///
/// - Very large or small roots get a power of ten in the axis titles.
/// - A tight cluster is seen from nearby, with its centre in the axis titles. It is drawn apart
///   only if it was solved to enough digits.
/// - If an even scale would sink many roots into the origin, each is drawn at its true angle and
///   at a distance that is the logarithm of its size.
///
/// No roots give an empty plane. The look may change between releases.
///
/// ```
/// let roots = rootwise::solve(&"z^5 - 1".parse()?, &Default::default())?;
/// let svg = rootwise::plot(&roots);
/// assert!(svg.starts_with("<svg") && svg.contains("<title>1</title>"));
/// # Ok::<(), rootwise::Error>(())
/// ```
pub fn plot(roots: &[Root]) -> String {
    let points: Vec<Point> = roots.iter().map(point_of).collect();
    let mut view = match polar::suits(&points) {
        true => polar::draw(&points),
        false => cartesian::draw(&points),
    };
    marks::draw(&mut view, roots);
    let degree: usize = roots.iter().map(Root::multiplicity).sum();
    view.finish(&match degree {
        1 => "1 root in the complex plane".to_owned(),
        _ => format!("{degree} roots in the complex plane"),
    })
}

/// Each part from its digits, or from its nearest `f64` where that has more of them.
fn point_of(root: &Root) -> Point {
    let part = |decimal: &Decimal, nearest: f64| {
        let few = decimal.leading().1.len() < f64::DIGITS as usize;
        match few && !decimal.is_exact() && nearest.is_normal() {
            true => Scientific::from_f64(nearest),
            false => decimal.into(),
        }
    };
    let nearest = root.to_complex64();
    Point::new(part(root.re(), nearest.re), part(root.im(), nearest.im))
}

/// The distance between ticks: 1, 2 or 5 times a power of ten.
#[derive(Clone, Copy)]
struct Step {
    digit: u8,
    power: i32,
}

impl Step {
    fn at_least(least: f64) -> Self {
        let power = least.log10().floor() as i32;
        let steps = [1, 2, 5].map(|digit| Self { digit, power });
        let enough = steps.into_iter().find(|step| step.size() >= least);
        enough.unwrap_or(Self {
            digit: 1,
            power: power + 1,
        })
    }

    fn size(self) -> f64 {
        f64::from(self.digit) * 10f64.powi(self.power)
    }
}
