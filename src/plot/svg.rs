//! The drawing under way, and the few shapes that it is made of.

use std::fmt::{self, Display, Write};

use crate::error::printable;

/// A place in the picture, in pixels from its top left corner.
pub type Pixel = (f64, f64);

/// The size of the type, and the usual width of a character, in pixels.
pub const FONT_SIZE: f64 = 13.0;
pub const CHARACTER: f64 = 7.4;

/// Styles are attributes, since the converters that put SVG into papers disagree on style sheets.
pub const FRAME: &str = r##"fill="none" stroke="#222""##;
pub const GRID: &str = r##"fill="none" stroke="#e4e4e4" stroke-width="0.7""##;
pub const GUIDE: &str = r##"fill="none" stroke="#ccc" stroke-width="0.7" stroke-dasharray="1 3""##;
pub const AXIS: &str = r##"fill="none" stroke="#aaa" stroke-width="0.8""##;
pub const DASHES: &str = r##"fill="none" stroke="#111" stroke-width="0.9" stroke-dasharray="4 3""##;

/// The height of the band that has the title.
const HEADING: f64 = 26.0;

/// Axes that are drawn, and where the roots fall on them.
pub struct View {
    pub size: Pixel,
    /// The corners of the part that labels must stay in.
    pub field: (Pixel, Pixel),
    /// A place for each root, in order.
    pub places: Vec<Pixel>,
    /// The middle and the width of each piece of text in the field.
    pub labels: Vec<(Pixel, f64)>,
    /// The arcs of the unit circle that are in view, which are drawn over the roots.
    pub unit_circle: Vec<Vec<Pixel>>,
    body: String,
}

impl View {
    pub fn new(size: Pixel, field: (Pixel, Pixel), places: Vec<Pixel>) -> Self {
        Self {
            size,
            field,
            places,
            labels: Vec::new(),
            unit_circle: Vec::new(),
            body: String::new(),
        }
    }

    /// Adds a line of markup. A user's text in it must be [`escaped`].
    pub fn add(&mut self, markup: impl Display) {
        // A `String` takes whatever it is given.
        let _: fmt::Result = writeln!(self.body, "{markup}");
    }

    pub fn path(&mut self, points: impl IntoIterator<Item = Pixel>, style: &str) {
        let pair = |(x, y): Pixel| format!("{x:.2},{y:.2}");
        let points = points.into_iter().map(pair).collect::<Vec<_>>().join(" ");
        self.add(format_args!(r#"<polyline points="{points}" {style}/>"#));
    }

    pub fn circle(&mut self, (x, y): Pixel, radius: f64, style: &str) {
        self.add(format_args!(
            r#"<circle cx="{x:.2}" cy="{y:.2}" r="{radius:.2}" {style}/>"#
        ));
    }

    /// Text whose middle is at height `y`. The `anchor` is `start`, `middle` or `end`.
    pub fn text(&mut self, (x, y): Pixel, anchor: &str, text: impl Display) {
        let y = y + 0.35 * FONT_SIZE;
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{text}</text>"#
        ));
    }

    /// Halfway across the field.
    pub fn middle(&self) -> f64 {
        (self.field.0.0 + self.field.1.0) / 2.0
    }

    pub fn finish(self, title: &str, description: &str) -> String {
        let (width, height) = (self.size.0.ceil(), (self.size.1 + HEADING).ceil());
        let (x, y) = (self.middle(), HEADING - 6.0);
        let title = escaped(
            title,
            (2.0 * x.min(width - x) / (1.05 * CHARACTER)) as usize,
        );
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"0 0 {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" \
             font-size=\"{FONT_SIZE}\" fill=\"#222\" role=\"img\">\n\
             <desc>{description}</desc>\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
             <text x=\"{x:.1}\" y=\"{y}\" text-anchor=\"middle\" font-size=\"15\">{title}</text>\n\
             <g transform=\"translate(0 {HEADING})\">\n{}</g>\n</svg>\n",
            self.body
        )
    }
}

/// A user's text, as markup that shows at most so many of its characters.
fn escaped(text: &str, most: usize) -> String {
    let mut markup = String::new();
    for c in text.chars().take(most).map(printable) {
        match c {
            '&' => markup += "&amp;",
            '<' => markup += "&lt;",
            '>' => markup += "&gt;",
            '\u{fffe}' | '\u{ffff}' => markup.push(char::REPLACEMENT_CHARACTER),
            _ => markup.push(c),
        }
    }
    markup.extend(text.chars().nth(most).map(|_| '…'));
    markup
}

pub fn variable(name: &str) -> String {
    format!(
        r#"<tspan font-style="italic">{}</tspan>"#,
        escaped(name, 12)
    )
}

/// A number with the minus sign of print.
pub fn typeset(number: impl Display) -> String {
    number.to_string().replace('-', "−")
}

/// 10 with a raised exponent. It must end its text, which would otherwise stay raised.
pub fn power_of_ten(exponent: i64) -> String {
    let exponent = typeset(exponent);
    format!(r#"10<tspan dy="-5" font-size="10">{exponent}</tspan>"#)
}
