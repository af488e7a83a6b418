//! The same bisection in exact arithmetic, until every digit of the three roots is proven.

use super::{Bisection, Start, auxiliary, value};
use crate::algebra::IntPoly;
use crate::algebra::check_total;
use crate::certify::{Axis, Isolated, RationalRoot};
use crate::control::Control;
use crate::error::Result;
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio, SquareRoot};
use crate::number::interval::Interval;
use crate::real::{Bracket, sign_at};
use crate::solve::pipeline::Pipeline;
use crate::sorting;
use crate::{Polynomial, Root};

/// The roots of a real cubic, rounded as the pipeline asks and in the order of [`crate::solve`].
pub fn to_digits(
    cubic: &Polynomial,
    narrowed: bool,
    pipeline: &Pipeline,
    control: &Control,
) -> Result<Bisection<Vec<Root>>> {
    let given = cubic.expanded(control)?.coefficients();
    let k = [2, 1, 0].map(|power| &given[power].re / &given[3].re);
    let round = |root: &mut dyn Isolated, multiplicity| -> Result<Root> {
        let root = pipeline.rounded(root)?;
        Ok(Root {
            multiplicity,
            ..root
        })
    };

    let (mut roots, mut steps, mut case) = (Vec::new(), 0, None);
    let discriminant = discriminant(&k);
    if discriminant.is_zero() {
        for (x, multiplicity) in repeated(&k) {
            roots.push(round(
                &mut RationalRoot::new(Gaussian::new(x, Ratio::ZERO)),
                multiplicity,
            )?);
        }
    } else {
        let start = Start::new(&k, narrowed);
        case = start.case;
        let mut search = Search::new(k, start, discriminant < Ratio::ZERO, control)?;
        for which in 0..if search.complex { 2 } else { 3 } {
            search.which = which;
            let root = round(&mut search, 1)?;
            roots.extend(search.has_twin().then(|| root.conjugate()));
            roots.push(root);
        }
        steps = search.bracket.steps;
    }
    check_total(roots.iter().map(Root::multiplicity).sum(), 3)?;

    sorting::by(&mut roots, Root::order);
    Ok(Bisection { roots, steps, case })
}

fn whole(n: i8) -> Ratio {
    Ratio::from(n)
}

/// Positive for three distinct real roots, negative for a conjugate pair, and otherwise zero.
fn discriminant([k1, k2, k3]: &[Ratio; 3]) -> Ratio {
    let product = k1 * k2;
    &product * (&product + whole(18) * k3)
        - whole(4) * (k2.cubic() + k1.cubic() * k3)
        - whole(27) * k3.sqr()
}

/// The roots of a cubic with a multiple one, across which no sign need change. All are rational.
fn repeated([k1, k2, k3]: &[Ratio; 3]) -> Vec<(Ratio, usize)> {
    let spread = k1.sqr() - whole(3) * k2;
    if spread.is_zero() {
        return vec![(k1 / whole(-3), 3)];
    }
    let double = (whole(9) * k3 - k1 * k2) / (whole(2) * spread);
    vec![(whole(-2) * &double - k1, 1), (double, 2)]
}

/// The bisection for a cubic with simple roots. They are t − k₁ and −t/2 ± √Δ(t), where
/// Δ(t) = −3t²/4 + k₁t − k₂.
struct Search {
    k: [Ratio; 3],
    /// t = origin + span·s.
    origin: Ratio,
    span: Ratio,
    /// A positive multiple of q in terms of s, so that every middle is a binary fraction.
    q: IntPoly,
    bracket: Bracket<Dyadic>,
    complex: bool,
    /// The enclosures are rounded outwards to multiples of 2^unit.
    unit: i64,
    /// For three real roots, those. Otherwise x₁, then the real and the imaginary part of x₂.
    parts: [Interval; 3],
    /// The root that this stands for as an [`Isolated`].
    which: usize,
}

impl Search {
    /// Halves until real roots are told apart, which comes about since they are distinct.
    fn new(k: [Ratio; 3], start: Start<Ratio>, complex: bool, control: &Control) -> Result<Self> {
        let (q, span, origin) = (auxiliary(&k), &start.high - &start.low, start.low);
        let slope = (whole(3) * &origin + whole(2) * &q[0]) * &origin + &q[1];
        let bend = whole(3) * &origin + &q[0];
        let taylor = [
            value(&q, &origin),
            slope * &span,
            bend * span.sqr(),
            span.cubic(),
        ];
        let common: Int = taylor.iter().map(|c| c.denominator().as_ibig()).product();
        let cleared = taylor
            .iter()
            .map(|c| &common / c.denominator().as_ibig() * c.numerator());
        let end = Dyadic::from(Int::from(u8::from(!span.is_zero())));
        let mut search = Self {
            q: IntPoly::new(cleared.collect()),
            bracket: Bracket::new(Dyadic::ZERO, end, true),
            unit: Dyadic::floor_of(&span, 0).top().max(0) - 8,
            parts: std::array::from_fn(|_| Interval::point(Dyadic::ZERO)),
            which: 0,
            k,
            origin,
            span,
            complex,
        };
        search.enclose();
        let meet = |a: &Interval, b: &Interval| a.low <= b.high && b.low <= a.high;
        while !complex && (0..3).any(|i| meet(&search.parts[i], &search.parts[(i + 1) % 3])) {
            search.halve(4 + search.bracket.steps as i64 / 8, control)?;
        }
        Ok(search)
    }

    fn halve(&mut self, times: i64, control: &Control) -> Result<()> {
        for step in 0..times {
            control.check()?;
            control.report("bisecting", step as usize, times as usize);
            if !self.bracket.halve(|s| sign_at(&self.q, s, control))? {
                break;
            }
        }
        self.unit -= times;
        self.enclose();
        Ok(())
    }

    /// Each enclosure is a function's exact range over the bracket, or a sum of two such, rounded
    /// outwards on a grid that only gets finer. So none ever grows.
    fn enclose(&mut self) {
        let (k1, unit) = (&self.k[0], self.unit);
        let [low, high] = [&self.bracket.low, &self.bracket.high]
            .map(|s| &self.origin + &self.span * s.to_ratio());
        let outwards = |low: Ratio, high: Ratio, unit| {
            Interval::new(
                Dyadic::floor_of(&low, unit),
                -Dyadic::floor_of(&-high, unit),
            )
        };
        let x1 = outwards(&low - k1, &high - k1, unit);
        let middle = outwards(&high / whole(-2), &low / whole(-2), unit);

        // Δ is a parabola, whose extremes are at the ends and at its vertex.
        let vertex = (k1 * whole(2) / whole(3)).clamp(low.clone(), high.clone());
        let mut sizes = [low, high, vertex].map(|t| {
            let delta = self.delta(&t);
            if self.complex { -delta } else { delta }.max(Ratio::ZERO)
        });
        sorting::by(&mut sizes, Ord::cmp);
        let [least, _, most] = sizes;
        let square = outwards(least, most, 2 * unit);
        let root = |square: &Dyadic| Int::from(square.floor_in(2 * unit).sqrt());
        let (below, above) = (
            Dyadic::new(root(&square.low), unit),
            Dyadic::new(root(&square.high) + 1, unit),
        );
        self.parts = match self.complex {
            true => [x1, middle, Interval::new(below, above)],
            false => [
                x1,
                Interval::new(&middle.low + &below, &middle.high + &above),
                Interval::new(&middle.low - &above, &middle.high - &below),
            ],
        };
    }

    fn delta(&self, t: &Ratio) -> Ratio {
        (&self.k[0] - t * whole(3) / whole(4)) * t - &self.k[1]
    }

    /// Whether the conjugate pair's imaginary part is ±`im`. For the true one, the discriminant is
    /// −4·im²·f′(x₁)², with f′(x₁) = 4·im² + k₁² − 3k₂ > 0. Where that slope is positive, the product
    /// is monotonic in im², so no other value passes.
    fn pair_has(&self, im: &Ratio) -> bool {
        let slope = whole(4) * im.sqr() + self.k[0].sqr() - whole(3) * &self.k[1];
        slope > Ratio::ZERO && discriminant(&self.k) == whole(-4) * (im * slope).sqr()
    }
}

impl Isolated for Search {
    fn part(&self, axis: Axis) -> Interval {
        match axis {
            Axis::Re => self.parts[self.which].clone(),
            Axis::Im if self.has_twin() => self.parts[2].clone(),
            Axis::Im => Interval::point(Dyadic::ZERO),
        }
    }

    /// Every enclosure closes in on its part as the bracket does, so the loop ends.
    fn narrow(&mut self, axis: Axis, unit: i64, control: &Control) -> Result<()> {
        while let excess @ 1.. = self.part(axis).width().top() - unit {
            self.halve(excess, control)?;
        }
        Ok(())
    }

    fn part_equals(&mut self, axis: Axis, x: &Ratio, _: &Control) -> Result<bool> {
        let is_root = |x: &Ratio| value(&self.k, x).is_zero();
        Ok(self.part(axis).contains(x)
            && match (self.has_twin(), axis) {
                (false, Axis::Re) => is_root(x),
                (false, Axis::Im) => true,
                // The roots add up to −k₁, and only one is real.
                (true, Axis::Re) => is_root(&(whole(-2) * x - &self.k[0])),
                (true, Axis::Im) => self.pair_has(x),
            })
    }

    fn has_twin(&self) -> bool {
        self.complex && self.which == 1
    }
}
