//! A picture of the roots in the complex plane.
//!
//! A view, [`cartesian`] or [`polar`], draws its axes and says where each root falls. Then
//! [`marks`] draws the roots, and [`legend`] says what they are. Nothing here is proven: a
//! picture is good to a fraction of a pixel.

mod cartesian;
mod discs;
mod legend;
mod marks;
mod polar;
mod svg;

use crate::general;
use crate::number::decimal::Decimal;
use crate::number::gaussian::Gaussian;
use crate::number::scientific::Scientific;
use crate::root::Root;
use marks::{Kind, Mark};

/// A root's place in the plane, at any size.
type Point = Gaussian<Scientific>;

/// Draws the roots in the complex plane, and returns an SVG document that stands alone. [`Plot`]
/// describes the picture, and has its choices.
///
/// ```
/// let roots = rootwise::solve(&"z^5 - 1".parse()?, &Default::default())?;
/// let svg = rootwise::plot(&roots);
/// assert!(svg.starts_with("<svg") && svg.contains("<title>1</title>"));
/// # Ok::<(), rootwise::Error>(())
/// ```
pub fn plot(roots: &[Root]) -> String {
    Plot::new(roots).to_svg()
}

/// A picture of zeros, as rings, and of poles, as crosses, with a title and a legend.
///
/// Both axes have one scale and labelled ticks, and the unit circle is dashed over the marks where
/// it is in view. Each root has its value as a tooltip. A multiple root is labelled, as in `×3`, and
/// so are roots that are too close to be drawn apart, as in `2 roots`. Labels are left out where
/// they would cover something.
///
/// The view follows the roots:
///
/// - Very large or small roots get a power of ten in the axis titles.
/// - A tight cluster is seen from nearby, with its centre in the axis titles. It is drawn apart
///   only if it was solved to enough digits.
/// - If an even scale would sink many roots into the origin, the [`Scale`] is logarithmic.
///
/// No roots give an empty plane. The look may change between releases.
///
/// ```
/// use rootwise::{Plot, solve};
/// let zeros = solve(&"s + 2".parse()?, &Default::default())?;
/// let poles = solve(&"s^2 + 2s + 5".parse()?, &Default::default())?;
/// let svg = Plot::new(&zeros).poles(&poles).variable("s").title("Plant").to_svg();
/// assert!(svg.contains(">Plant</text>") && svg.contains(">2 poles</text>"));
/// # Ok::<(), rootwise::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot<'a> {
    zeros: Vec<Mark<'a>>,
    poles: Option<Vec<Mark<'a>>>,
    variable: &'a str,
    title: Option<&'a str>,
    scale: Option<Scale>,
}

/// How the distance from the origin is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Scale {
    /// Evenly, on a real and an imaginary axis.
    Linear,
    /// As its logarithm, with each root at its true angle.
    Logarithmic,
}

impl<'a> Plot<'a> {
    /// A picture of these roots, or zeros.
    pub fn new(zeros: &'a [Root]) -> Self {
        Self::of(zeros.iter().map(Mark::from).collect())
    }

    /// The same for a polynomial of any kind. The discs of a measured one are shaded.
    pub fn general(zeros: &'a [general::Root]) -> Self {
        Self::of(zeros.iter().map(Mark::from).collect())
    }

    fn of(zeros: Vec<Mark<'a>>) -> Self {
        Self {
            zeros,
            poles: None,
            variable: "z",
            title: None,
            scale: None,
        }
    }

    /// Adds the poles of a quotient.
    pub fn poles(mut self, poles: &'a [Root]) -> Self {
        self.poles = Some(poles.iter().map(Mark::from).collect());
        self
    }

    /// Adds the poles of a quotient of any kind.
    pub fn general_poles(mut self, poles: &'a [general::Root]) -> Self {
        self.poles = Some(poles.iter().map(Mark::from).collect());
        self
    }

    /// Names the variable on the axes. The default is z.
    pub fn variable(mut self, name: &'a str) -> Self {
        self.variable = name;
        self
    }

    /// Replaces the title. It is plain text, and is cut short where it does not fit.
    pub fn title(mut self, title: &'a str) -> Self {
        self.title = Some(title);
        self
    }

    /// Fixes the scale, which otherwise follows the roots.
    pub fn scale(mut self, scale: Scale) -> Self {
        self.scale = Some(scale);
        self
    }

    /// The picture, as an SVG document that stands alone.
    #[must_use]
    pub fn to_svg(&self) -> String {
        let (sets, usual) = match &self.poles {
            Some(poles) => (
                vec![(Kind::Zero, &self.zeros[..]), (Kind::Pole, poles)],
                "Zeros and poles",
            ),
            None => (vec![(Kind::Root, &self.zeros[..])], "Roots"),
        };
        let mut points: Vec<Point> = sets.iter().flat_map(|set| set.1).map(point_of).collect();
        let variable = svg::variable(self.variable);
        let is_logarithmic =
            (self.scale).map_or_else(|| polar::suits(&points), |s| s == Scale::Logarithmic);
        let (marks, mut outlines) = (points.len(), Vec::new());
        for (kind, mark) in sets
            .iter()
            .flat_map(|set| set.1.iter().map(|mark| (set.0, mark)))
        {
            let start = points.len();
            points.extend(discs::outline(mark, is_logarithmic));
            outlines.extend(
                (start < points.len()).then(|| (kind, start - marks..points.len() - marks)),
            );
        }
        let mut view = match is_logarithmic {
            true => polar::draw(&points, &variable),
            false => cartesian::draw(&points, &variable),
        };
        let places = view.places.split_off(marks);
        let seen = outlines
            .into_iter()
            .map(|(kind, range)| discs::draw(&mut view, kind, &places[range]));
        let discs_are_seen = seen.reduce(|any, next| any | next);
        marks::draw(&mut view, &sets);
        let counts = legend::draw(&mut view, &sets, discs_are_seen);
        view.finish(
            self.title.unwrap_or(usual),
            &format!("{counts} in the complex plane"),
        )
    }
}

/// Each part from its digits, or from its nearest `f64` where that has more of them.
fn point_of(&Mark { root, disc }: &Mark) -> Point {
    let part = |decimal: &Decimal, nearest: f64| {
        let few = decimal.leading().1.len() < f64::DIGITS as usize;
        match few && disc.is_none() && !decimal.is_exact() && nearest.is_normal() {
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
