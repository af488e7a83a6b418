//! The plane on an even scale, shifted and magnified to suit the roots.

use super::svg::{self, Pixel, View};
use super::{Point, Step};
use crate::number::decimal::Accuracy;
use crate::number::scientific::Scientific;

/// The longer side of the frame, and the least width and height, in pixels.
const SIDE: f64 = 480.0;
const LEAST: Pixel = (320.0, 160.0);
/// The margins around the frame.
const LEFT: f64 = 90.0;
const RIGHT: f64 = 28.0;
const TOP: f64 = 14.0;
const BOTTOM: f64 = 54.0;
/// The share of a side that roots may fill.
const FILLED: f64 = 0.86;
/// The least distance between ticks.
const TICK_GAP: f64 = 58.0;

/// The least and the greatest value in view along an axis.
type Extent = [Scientific; 2];

/// The length of the longer side of a box.
fn span(extents: &[Extent; 2]) -> Scientific {
    let [width, height] = extents.each_ref().map(|[low, high]| high - low);
    width.max(height)
}

/// The box around the roots. It takes in the unit circle or the origin where that costs little.
fn extents(points: &[Point]) -> [Extent; 2] {
    let extent = |part: fn(&Point) -> &Scientific| {
        let parts = || points.iter().map(part);
        [parts().min(), parts().max()].map(|end| end.cloned().unwrap_or_default())
    };
    let tight = [extent(|p| &p.re), extent(|p| &p.im)];
    let around = |radius: i64| {
        let radius = Scientific::new(radius, 0);
        let widen = |[low, high]: Extent| [low.min(-&radius), high.max(radius.clone())];
        tight.clone().map(widen)
    };
    let (with_circle, with_origin) = (around(1), around(0));
    // A lone point has no scale of its own, and is seen from the origin.
    let own = match span(&tight) {
        own if own.is_zero() => span(&with_origin),
        own => own,
    };
    let at_most = |wider, times: f64| span(wider).log10() <= own.log10() + times.log10();
    if own.is_zero() || at_most(&with_circle, 5.0) {
        with_circle
    } else if at_most(&with_origin, 2.0) {
        with_origin
    } else {
        tight
    }
}

/// An axis shows (value − `offset`) / 10^`unit`.
struct Axis {
    offset: Scientific,
    unit: i64,
    /// What is shown at the middle of the frame.
    middle: f64,
    /// How far the roots spread.
    spread: f64,
}

impl Axis {
    /// `size` is the power of ten of the view's longer side.
    fn new([low, high]: &Extent, size: i64, unit: i64) -> Self {
        let middle = &(low + high) * &Scientific::new(5, -1);
        // Far from the origin, ticks would differ in their last digits alone.
        let offset = match middle.log10() > size as f64 + 2.5 {
            true => middle.rounded_at(size + 1),
            false => Scientific::default(),
        };
        Self {
            middle: (&middle - &offset).in_units(unit),
            spread: (high - low).in_units(unit),
            offset,
            unit,
        }
    }

    /// How far `value` is past the middle of the frame, in what the axis shows.
    fn past_middle(&self, value: &Scientific) -> f64 {
        (value - &self.offset).in_units(self.unit) - self.middle
    }

    /// Each tick within `reach` of the middle: how far past the middle it is, and its label.
    fn ticks(&self, reach: f64, step: Step) -> Vec<(f64, String)> {
        let (places, step) = ((-step.power).max(0) as usize, step.size());
        let first = ((self.middle - reach) / step).ceil() as i64;
        let last = ((self.middle + reach) / step).floor() as i64;
        let tick = |index: i64| {
            let value = index as f64 * step;
            let places = if index == 0 { 0 } else { places };
            let label = svg::typeset(format_args!("{value:.places$}"));
            (value - self.middle, label)
        };
        (first..=last).map(tick).collect()
    }

    /// As `Re z` or `(Re z − 1.5) × 10³⁰`. A long offset is whole in a tooltip.
    fn title(&self, part: &str, variable: &str) -> String {
        let mut title = format!("{part} {variable}");
        if !self.offset.is_zero() {
            let sign = if self.offset > Scientific::default() {
                '−'
            } else {
                '+'
            };
            let whole = self.offset.abs().to_decimal(true, Accuracy::Digits(1));
            let whole = whole.to_string();
            let shown = svg::typeset(match whole.len() {
                ..=24 => whole.clone(),
                length => format!("{}…{}", &whole[..11], &whole[length - 11..]),
            });
            title = format!("{title} {sign} <tspan><title>{whole}</title>{shown}</tspan>");
        }
        let by = if self.unit < 0 { '×' } else { '/' };
        let power = svg::power_of_ten(self.unit.abs());
        match self.unit {
            0 => title,
            _ if self.offset.is_zero() => format!("{title} {by} {power}"),
            _ => format!("({title}) {by} {power}"),
        }
    }
}

/// The two axes on the page.
struct Frame {
    re: Axis,
    im: Axis,
    /// Pixels for each unit that the axes show.
    scale: f64,
    step: Step,
    /// Half the width and half the height.
    half: Pixel,
}

impl Frame {
    fn around(points: &[Point]) -> Self {
        let extents = extents(points);
        let size = span(&extents).log10().floor() as i64;
        let unit = if (-2..=3).contains(&size) { 0 } else { size };
        let [re, im] = extents.map(|extent| Axis::new(&extent, size, unit));
        let scale = SIDE * FILLED / re.spread.max(im.spread);
        let step = Step::at_least(TICK_GAP / scale);
        let half = |axis: &Axis, least: f64| {
            let side = axis.spread * scale + SIDE * (1.0 - FILLED);
            // An offset makes the title long.
            let least = if axis.offset.is_zero() {
                least
            } else {
                LEAST.0
            };
            // Each axis has two ticks at least.
            (side.max(least) / 2.0)
                .max(step.size() * scale + 8.0)
                .round()
        };
        Self {
            half: (half(&re, LEAST.0), half(&im, LEAST.1)),
            re,
            im,
            scale,
            step,
        }
    }

    /// The pixel that is this far past the middle.
    fn pixel(&self, (re, im): (f64, f64)) -> Pixel {
        let (x, y) = (LEFT + self.half.0, TOP + self.half.1);
        (x + re * self.scale, y - im * self.scale)
    }

    fn place(&self, point: &Point) -> Pixel {
        self.pixel((
            self.re.past_middle(&point.re),
            self.im.past_middle(&point.im),
        ))
    }

    fn draw_axes(&self, view: &mut View, variable: &str) {
        let ((left, top), (right, bottom)) = view.field;
        let style = |axis: &Axis, label: &str| match label == "0" && axis.offset.is_zero() {
            true => svg::AXIS,
            false => svg::GRID,
        };
        for (past, label) in self.re.ticks(self.half.0 / self.scale, self.step) {
            let x = self.pixel((past, 0.0)).0;
            view.path([(x, top), (x, bottom)], style(&self.re, &label));
            view.path([(x, bottom), (x, bottom + 4.0)], svg::FRAME);
            view.text((x, bottom + 15.0), "middle", label);
        }
        let mut widest = 0;
        for (past, label) in self.im.ticks(self.half.1 / self.scale, self.step) {
            let y = self.pixel((0.0, past)).1;
            view.path([(left, y), (right, y)], style(&self.im, &label));
            view.path([(left - 4.0, y), (left, y)], svg::FRAME);
            widest = widest.max(label.chars().count());
            view.text((left - 7.0, y), "end", label);
        }
        let (x, y) = self.pixel((0.0, 0.0));
        view.text((x, bottom + 38.0), "middle", self.re.title("Re", variable));
        let inset = (left - 22.0 - widest as f64 * svg::CHARACTER).max(12.0);
        view.add(r#"<g transform="rotate(-90)">"#);
        view.text((-y, inset), "middle", self.im.title("Im", variable));
        view.add("</g>");
    }

    /// The part of the unit circle that is in view, if it is more than a speck.
    fn find_unit_circle(&self, view: &mut View) {
        let radius = Scientific::new(1, 0).in_units(self.re.unit);
        if radius * self.scale < 4.0 {
            return;
        }
        // From the middle c, the circle is (1 − |c|²)/(1 + |c|) away along c/|c|. The numerator is
        // exact, so this holds in a view of any magnification.
        let [re, im] = [&self.re, &self.im].map(|axis| {
            let past = &Scientific::from_f64(axis.middle) * &Scientific::new(1, axis.unit);
            &axis.offset + &past
        });
        let lack = &Scientific::new(1, 0) - &(&(&re * &re) + &(&im * &im));
        let (re, im) = (re.in_units(0), im.in_units(0));
        let away = lack.in_units(self.re.unit) / (1.0 + re.hypot(im));
        let reach = self.half.0.hypot(self.half.1) / self.scale;
        if !(-reach..=reach).contains(&away) {
            return;
        }
        // An arc that is a million times longer than the view is straight, whatever its radius.
        let radius = radius.min(1e6 * reach);
        let widest = (4.0 * reach / radius).min(std::f64::consts::PI);
        let (sin, cos) = im.atan2(re).sin_cos();
        let inside = |&(x, y): &Pixel| {
            let ((left, top), (right, bottom)) = view.field;
            (left..=right).contains(&x) && (top..=bottom).contains(&y)
        };
        let steps = (2.0 * widest * radius * self.scale / 4.0).max(48.0).ceil();
        let on_circle = |step: i32| {
            let angle = widest * (2.0 * f64::from(step) / steps - 1.0);
            let out = away - 2.0 * radius * (angle / 2.0).sin().powi(2);
            let along = radius * angle.sin();
            self.pixel((out * cos - along * sin, out * sin + along * cos))
        };
        let points: Vec<Pixel> = (0..=steps as i32).map(on_circle).collect();
        let arcs = points
            .split(|point| !inside(point))
            .filter(|arc| arc.len() > 1);
        view.unit_circle = arcs.map(Vec::from).collect();
    }
}

pub fn draw(points: &[Point], variable: &str) -> View {
    let frame = Frame::around(points);
    let (width, height) = (2.0 * frame.half.0, 2.0 * frame.half.1);
    let (right, bottom) = (LEFT + width, TOP + height);
    let places = points.iter().map(|point| frame.place(point)).collect();
    let field = ((LEFT, TOP), (right, bottom));
    let mut view = View::new((right + RIGHT, bottom + BOTTOM), field, places);
    frame.draw_axes(&mut view, variable);
    frame.find_unit_circle(&mut view);
    view.add(format_args!(
        r#"<rect x="{LEFT}" y="{TOP}" width="{width}" height="{height}" {}/>"#,
        svg::FRAME
    ));
    view
}
