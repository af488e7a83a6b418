//! A box about each root, small enough for the checker.
//!
//! Its centre is a multiple of a unit u, less than 3u from the root, and its radius is 8nu for a factor g
//! of degree n. No other root of g is within 64nu, so |g/g′| < 4u at the centre. That leaves the factor of
//! 2 which the checker's test needs.

use crate::aberth::{self, Origin};
use crate::certify::{Axis, Isolated, ProofContext, RationalRoot};
use crate::control::Control;
use crate::error::Result;
use crate::limits;
use crate::number::decimal::{self, Accuracy, Decimal};
use crate::number::dyadic::Dyadic;
use crate::number::int::Int;
use crate::number::interval::Interval;
use crate::number::powers::power_of_ten;
use crate::root::Root;
use crate::solve::pipeline::Pipeline;

const AXES: [Axis; 2] = [Axis::Re, Axis::Im];

/// A box is first tried at so many bits less than a unit of the last digit.
const MARGIN: i64 = 12;
/// The most bits that one step takes off a box. The checker would not read a longer centre.
const LONGEST_STEP: i64 = 1 << 22;

pub struct Boxed<'a> {
    pub rounded: Root,
    /// The index of its factor.
    pub factor: usize,
    /// The value of each part that is a short decimal or a tie.
    pub exact: [Option<Decimal>; 2],
    /// In units of 2^`unit`, as is the radius.
    pub centre: [Int; 2],
    pub radius: usize,
    pub unit: i64,
    root: Box<dyn Isolated + 'a>,
    /// For each part that is not exact, what its side must be clear of.
    marks: [Option<Marks>; 2],
    /// The bits that the next step takes off.
    step: i64,
}

/// The roots of a factor with their exact parts. The boxes are not yet narrow enough.
pub fn of_factor<'a>(
    context: &'a ProofContext<'a>,
    factor: usize,
    multiplicity: usize,
    pipeline: &Pipeline,
) -> Result<Vec<Boxed<'a>>> {
    let (control, radius) = (pipeline.control, 8 * context.degree());
    let radius_bits = i64::from(radius.ilog2()) + 1;
    let mut roots: Vec<(Box<dyn Isolated>, _)> = Vec::new();
    if let [constant, slope] = context.evaluator().poly().coefficients() {
        roots.push((Box::new(RationalRoot::of_linear(constant, slope)), None));
    } else {
        for disc in aberth::isolate(context, Origin::default(), control)? {
            let largest = disc.clearance().exponent() - radius_bits - 3;
            roots.push((Box::new(disc), Some(largest)));
        }
    }
    let nanos = cost(roots.len());
    control.map(roots, nanos, |(mut root, largest)| {
        let mut rounded = pipeline.rounded(&mut *root)?;
        rounded.multiplicity = multiplicity;
        let (mut exact, mut marks) = ([None, None], [None, None]);
        for (k, part) in [&rounded.re, &rounded.im].into_iter().enumerate() {
            if part.is_exact() {
                exact[k] = Some(part.clone());
            } else {
                let own = Marks::of(part);
                exact[k] = own.tie_at(&mut *root, AXES[k], control)?;
                marks[k] = exact[k].is_none().then_some(own);
            }
        }
        let wanted = marks
            .iter()
            .flatten()
            .map(|marks| marks.unit() - radius_bits - MARGIN);
        Ok(Boxed {
            unit: wanted.chain(largest).min().unwrap_or(0),
            centre: Default::default(),
            step: 16,
            rounded,
            factor,
            exact,
            radius,
            root,
            marks,
        })
    })
}

/// The boxes in the order of the answer, each rounding as its root does and apart from the others.
pub fn narrowed<'a>(boxes: Vec<Boxed<'a>>, control: &Control) -> Result<Vec<Boxed<'a>>> {
    let (nanos, progress) = (
        cost(boxes.len()),
        control.tally("gathering the evidence", boxes.len()),
    );
    let mut boxes = control.map(boxes, nanos, |mut root| {
        root.place(control)?;
        while root.holds_a_mark() {
            root.narrow(control)?;
        }
        progress();
        Ok(root)
    })?;
    boxes.sort_by(|a, b| a.rounded.order(&b.rounded));
    // A narrowed box lies within the old one, so it stays clear of all that the old one was.
    for mut alike in boxes.chunk_by_mut(|a, b| a.rounded.is_alike(&b.rounded)) {
        while let Some(root) = alike.split_off_first_mut() {
            control.check()?;
            for other in alike.iter_mut() {
                while root.meets(other) {
                    let larger = if root.unit > other.unit {
                        &mut *root
                    } else {
                        &mut *other
                    };
                    larger.narrow(control)?;
                }
            }
        }
    }
    Ok(boxes)
}

/// About the nanoseconds for a step on each of so many roots.
fn cost(count: usize) -> u64 {
    20 * count as u64 * (count as u64 + 100)
}

impl Boxed<'_> {
    /// Finds the centre for the present unit.
    fn place(&mut self, control: &Control) -> Result<()> {
        for (centre, axis) in self.centre.iter_mut().zip(AXES) {
            self.root.narrow(axis, self.unit, control)?;
            *centre = self.root.part(axis).low.floor_in(self.unit);
        }
        Ok(())
    }

    /// Each call takes off twice the bits of the last, and fails past a limit. So a loop on it ends.
    fn narrow(&mut self, control: &Control) -> Result<()> {
        if self.step > LONGEST_STEP {
            return Err(limits::past_precision());
        }
        (self.unit, self.step) = (self.unit - self.step, 2 * self.step);
        self.place(control)
    }

    fn side(&self, k: usize) -> Interval {
        let scaled = |n: Int| Dyadic::new(n, self.unit);
        Interval::around(&scaled(self.centre[k].clone()), &scaled(self.radius.into()))
    }

    fn holds_a_mark(&self) -> bool {
        let holds = |k: usize, marks: &Marks| marks.within(&self.side(k)).next().is_some();
        (0..2).any(|k| self.marks[k].as_ref().is_some_and(|marks| holds(k, marks)))
    }

    fn meets(&self, other: &Self) -> bool {
        (0..2)
            .map(|k| (self.side(k), other.side(k)))
            .all(|(a, b)| a.low <= b.high && b.low <= a.high)
    }
}

/// The numbers at which a rounded part would print otherwise: the ties beside it, and zero if it rounds to that.
struct Marks {
    /// In units of 10^`exponent`, which are hundredths of the last digit.
    all: Vec<Int>,
    exponent: i64,
    /// 10^|exponent|.
    ten: Dyadic,
}

impl Marks {
    fn of(part: &Decimal) -> Self {
        let (lead, digits) = part.leading();
        let (exponent, value) = (lead - digits.len() as i64 - 1, part.mantissa() * 100);
        let mut all = vec![&value - 50, &value + 50];
        if digits.trim_end_matches('0') == "1" {
            // Below a power of ten, significant digits are ten times as close.
            all.push(&value - 5 * part.signum());
        }
        all.extend(digits.is_empty().then_some(value));
        let ten = power_of_ten(exponent.unsigned_abs() as usize).into();
        Self { all, exponent, ten }
    }

    /// About log₂ of a unit of the last digit.
    fn unit(&self) -> i64 {
        self.exponent.signum() * self.ten.top() + 6
    }

    fn within(&self, side: &Interval) -> impl Iterator<Item = &Int> {
        let is_small = self.exponent < 0;
        let [low, high] = [&side.low, &side.high].map(|end| {
            if is_small {
                end * &self.ten
            } else {
                end.clone()
            }
        });
        self.all.iter().filter(move |&mark| {
            let mark = Dyadic::from(mark.clone());
            let mark = if is_small { mark } else { &mark * &self.ten };
            low <= mark && mark <= high
        })
    }

    /// The mark that this part of the root is exactly on, if any.
    fn tie_at(
        &self,
        root: &mut dyn Isolated,
        axis: Axis,
        control: &Control,
    ) -> Result<Option<Decimal>> {
        let side = root.part(axis);
        for mark in self.within(&side) {
            if root.part_equals(
                axis,
                &decimal::ratio_of(mark.clone(), self.exponent),
                control,
            )? {
                return Ok(Some(Decimal::new(
                    mark,
                    self.exponent,
                    true,
                    Accuracy::Digits(16),
                )));
            }
        }
        Ok(None)
    }
}
