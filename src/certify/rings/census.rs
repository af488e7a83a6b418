//! n disjoint discs that each hold a root hold one each, and so all. That proves the roots simple too.
//!
//! # The distances
//!
//! Centres are sorted by their projections on a slanted line, and two are at least as far apart as
//! those. So the distance to the nearest other is at least the least of the distances to a few
//! neighbours in that order, and the gap in projection to the next on each side.
//!
//! Take the disc at z. A centre beyond 2|z| is more than |z| away. For one within, the rounding of the
//! two centres, their projections and the difference loses under 40u|z|. Each disc is taken with a
//! radius of at most 2.25u of its modulus, which loses 7u|z| more. Over 180u|z| is taken off. For a
//! neighbour that is too close for that, the distance is worked out from the exact centres.
//!
//! For real f, only centres that are not below the axis are kept, and the others are their mirror
//! images. An image is farther from z than its original is, so only that of z counts. A disc that is
//! within 8 radii of the axis is taken for one on it of 9 radii. Its one root is then real, and so
//! within one radius of the new centre.

use std::cmp::Ordering;

use num_complex::Complex64;

use super::enclosure::Enclosure;
use super::majorants::Profile;
use crate::algebra::GaussPoly;
use crate::certify::{Disc, ProofContext};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Int};
use crate::number::magnitude::{Magnitude, U, exp2};

/// The most neighbours that are looked at on each side.
const NEIGHBOURS: usize = 64;
/// Below this, in the units of a centre, a distance is worked out exactly.
const CLOSE: f64 = 1e-11;
/// Work is shared among threads in pieces of so many roots.
const PIECE: usize = 4096;

/// Enclosures of the roots of one polynomial.
pub struct Census<'a> {
    profile: &'a Profile<'a>,
    /// In the batches that they came in.
    enclosures: Vec<Vec<Enclosure>>,
    /// One for each enclosure that is kept, in the order of the projections.
    marks: Vec<Mark>,
}

#[derive(Clone, Copy)]
struct Mark {
    near: Extended,
    /// The sign of the projection times its exponent from far below, and its signed fraction.
    key: (i64, f64),
    batch: u32,
    index: u32,
    has_twin: bool,
}

/// Every root of a polynomial, which is thereby square-free.
pub struct Complete {
    coefficients: Vec<Gaussian<Int>>,
    /// In pieces: each root, whether it has a twin, and its clearance.
    roots: Vec<Vec<(Enclosure, bool, Magnitude)>>,
}

/// The projection of a number in the units of its own exponent. The line's vector is shorter than 1.
fn projected(z: Complex64) -> f64 {
    0.79 * z.re + 0.61 * z.im
}

impl Mark {
    fn order(&self, other: &Self) -> Ordering {
        (self.key.0.cmp(&other.key.0)).then(self.key.1.total_cmp(&other.key.1))
    }

    /// At most the distance to `other`, and the gap between their keys, in these units.
    fn apart(&self, other: &Self, unit: i64) -> (f64, f64) {
        let difference = self.near.in_units(unit) - other.near.in_units(unit);
        let along = |(place, fraction): (i64, f64)| {
            fraction * exp2((place.abs() + Magnitude::ZERO.exponent() - unit).min(999))
        };
        let gap = (along(self.key) - along(other.key)).abs();
        (difference.re.abs().max(difference.im.abs()), gap)
    }
}

impl<'a> Census<'a> {
    pub fn new(profile: &'a Profile<'a>) -> Self {
        Self {
            profile,
            enclosures: Vec::new(),
            marks: Vec::new(),
        }
    }

    /// Takes in enclosures from the profile's rings. Of those that seem to hold one root, one is kept.
    pub fn add(&mut self, mut batches: Vec<Vec<Enclosure>>, control: &Control) -> Result<()> {
        let (is_real, known) = (self.profile.is_real(), self.enclosures.len());
        let owner = self.profile.owner();
        let mark = |batch: usize, index: usize, enclosure: &mut Enclosure| {
            let Enclosure { centre, radius, .. } = enclosure;
            if is_real && centre.imaginary_part().top() <= radius.exponent() + 3 {
                centre.im = Int::ZERO;
            } else if is_real && int::signum(&centre.im) < 0 {
                *centre = centre.conj();
            }
            let near = centre.to_extended();
            let along = projected(near.in_units(near.exponent()));
            let size = Magnitude::new(along.abs(), near.exponent());
            let sign = if along < 0.0 { -1 } else { 1 };
            Mark {
                near,
                key: (
                    sign * (size.exponent() - Magnitude::ZERO.exponent()),
                    sign as f64 * size.in_units(size.exponent()),
                ),
                batch: (known + batch) as u32,
                index: index as u32,
                has_twin: is_real && !centre.im.is_zero(),
            }
        };
        let of_batch = |(batch, enclosures): (usize, &mut Vec<Enclosure>)| {
            enclosures.retain(|enclosure| {
                enclosure.owner == owner
                    && enclosure.radius.exponent() < enclosure.centre.top() - 56
            });
            let each = enclosures.iter_mut().enumerate();
            Ok(each
                .map(|(index, e)| mark(batch, index, e))
                .collect::<Vec<_>>())
        };
        let nanos = 60 * batches.iter().map(Vec::len).sum::<usize>() as u64;
        let mut marks = control.map(batches.iter_mut().enumerate().collect(), nanos, of_batch)?;
        marks.push(std::mem::take(&mut self.marks));
        let mut marks = control.flatten(marks);
        self.enclosures.append(&mut batches);
        control.sort(&mut marks, Mark::order)?;
        self.marks = marks;

        let mut kept = 0;
        for next in 0..self.marks.len() {
            let mark = self.marks[next];
            let before = self.marks[..kept].iter().rev().take(NEIGHBOURS);
            let apart = |other: &Mark| mark.apart(other, mark.near.exponent());
            let mut close = before.take_while(|other| apart(other).1 < 64.0 * U);
            if !close.any(|other| apart(other).0 < CLOSE && self.distance(&mark, other).is_none()) {
                self.marks[kept] = mark;
                kept += 1;
            }
        }
        self.marks.truncate(kept);
        Ok(())
    }

    /// About where the roots are, mirror images included.
    pub fn points(&self) -> impl Iterator<Item = Extended> {
        let both = |mark: &Mark| [Some(mark.near), mark.has_twin.then(|| mark.near.conj())];
        self.marks.iter().flat_map(both).flatten()
    }

    pub fn count(&self) -> usize {
        self.marks.len() + self.marks.iter().filter(|mark| mark.has_twin).count()
    }

    fn enclosure(&self, mark: &Mark) -> &Enclosure {
        &self.enclosures[mark.batch as usize][mark.index as usize]
    }

    /// At most the distance between the roots of two marks, unless their discs may meet.
    fn distance(&self, mark: &Mark, other: &Mark) -> Option<Magnitude> {
        let (a, b) = (self.enclosure(mark), self.enclosure(other));
        (&a.centre - &b.centre)
            .to_extended()
            .below()
            .sub_down((a.radius + b.radius) * 9.0)
    }

    /// At most the distance from this mark's root to any other, unless their discs may meet.
    fn clearance(&self, place: usize) -> Option<Magnitude> {
        let (mark, marks) = (&self.marks[place], &self.marks);
        let (unit, own) = (mark.near.exponent(), self.enclosure(mark));
        // In these units |z| is from 1 to 2√2, and a centre that is clamped is far beyond 2|z|.
        let (mut least, mut exact) = (0.5f64, Magnitude::power_of_two(unit));
        if mark.has_twin {
            let height = Extended::from_parts(&own.centre.im, &Int::ZERO, own.centre.exponent);
            exact = exact.min(height.below().sub_down(own.radius)?.scaled(1));
        }
        for side in [
            &mut marks[..place].iter().rev() as &mut dyn Iterator<Item = _>,
            &mut marks[place + 1..].iter(),
        ] {
            for (seen, other) in side.enumerate() {
                let (distance, gap) = mark.apart(other, unit);
                if seen >= NEIGHBOURS || gap >= least.min(1e-7) {
                    least = least.min(gap);
                    break;
                } else if distance < CLOSE {
                    exact = exact.min(self.distance(mark, other)?);
                } else {
                    least = least.min(distance);
                }
            }
        }
        let rough = least - 512.0 * U;
        (rough > 0.0).then(|| Magnitude::new(rough, unit).min(exact))
    }

    /// All the roots, if they are as many as the degree and far enough apart.
    pub fn complete(&self, control: &Control) -> Result<Option<Complete>> {
        let poly = self.profile.poly();
        if self.count() != poly.degree() {
            return Ok(None);
        }
        let root = |place: usize| {
            let (mark, root) = (&self.marks[place], self.enclosure(&self.marks[place]));
            let fits = |clearance: &Magnitude| Disc::fits(poly.degree(), root.radius, *clearance);
            Some((
                root.clone(),
                mark.has_twin,
                self.clearance(place).filter(fits)?,
            ))
        };
        let count = self.marks.len();
        let of_piece = |first: usize| {
            let mut piece = Vec::with_capacity(PIECE.min(count));
            piece.extend((first..count.min(first + PIECE)).map_while(root));
            Ok((piece.len() == PIECE.min(count - first)).then_some(piece))
        };
        let pieces = control.map(
            (0..count).step_by(PIECE).collect(),
            100 * count as u64,
            of_piece,
        )?;
        let roots = pieces.into_iter().collect::<Option<Vec<_>>>();
        Ok(roots.map(|roots| {
            let mut coefficients = control.room(poly.degree() + 1);
            coefficients.extend_from_slice(poly.coefficients());
            Complete {
                coefficients,
                roots,
            }
        }))
    }
}

impl Complete {
    pub fn is_of(&self, poly: &GaussPoly) -> bool {
        self.coefficients == poly.coefficients()
    }

    /// Those below the axis of a real polynomial come only `with_twins`. `None` if the polynomial is
    /// another polynomial.
    pub fn discs<'a>(
        &self,
        context: &'a ProofContext<'a>,
        with_twins: bool,
        control: &Control,
    ) -> Option<Vec<Disc<'a>>> {
        self.is_of(context.evaluator().poly()).then_some(())?;
        let count = self.roots.iter().map(Vec::len).sum();
        let mut discs = control.room(if with_twins { context.degree() } else { count });
        for (root, has_twin, clearance) in self.roots.iter().flatten() {
            let disc = |centre| Disc::new(context, centre, root.radius, *clearance, root.slope);
            discs.push(disc(root.centre.clone())?);
            if with_twins && *has_twin {
                discs.push(disc(root.centre.conj())?);
            }
        }
        Some(discs)
    }
}
