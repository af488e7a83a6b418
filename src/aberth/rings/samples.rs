//! The values of f at the nodes of a circle, over the mean power of z there.

use std::f64::consts::{LN_2, LOG2_E, TAU};
use std::ops::Range;

use num_complex::Complex64;

use super::Problem;
use super::scale::{self, Scale};
use crate::certify::rings::transform::{self, Band, SHORTEST, Spectrum};
use crate::certify::rings::{MOST_NODES, Radius, Turns, Weights, Workspace};
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::lanes::{MAX_LANES, fixed};
use crate::number::magnitude::exp2;

/// Terms below e^−DEPTH of the largest are lost in plain floats, and below K times that in K limbs.
const DEPTH: f64 = 36.0;
/// Up to so many terms are summed without a transform.
const FEW: usize = 24;
/// The terms in one piece of work.
const PIECE: usize = scale::LEAP;
/// So many nodes share one factor in the sum of a few terms.
const RUN: usize = 64;

#[derive(Clone, Copy, Debug)]
pub struct Circle {
    /// The logarithm of its radius.
    pub log: f64,
    /// About how far apart its nodes are, and its neighbours are from it, relative to the radius.
    pub spacing: f64,
}

impl Circle {
    pub fn nodes(&self) -> usize {
        let least = (TAU / (1.3 * self.spacing)).min(f64::from(1 << MOST_NODES));
        (least as usize).next_power_of_two().max(1 << SHORTEST)
    }

    pub fn pitch(&self) -> f64 {
        TAU / self.nodes() as f64
    }

    pub fn can_be_finer(&self) -> bool {
        self.nodes() < 1 << MOST_NODES
    }
}

/// The terms that matter on a circle, in units of the largest.
pub struct Terms {
    log: f64,
    band: Range<usize>,
    /// Each with its power, in pieces.
    pieces: Vec<Vec<(usize, Complex64)>>,
    /// The mean power under the squares of the sizes.
    centre: usize,
    sum: f64,
    largest: f64,
    energy: f64,
}

pub struct Samples<'a> {
    source: Source<'a>,
    pub centre: usize,
    /// The logarithm of their unit, over the largest term.
    pub log: f64,
    /// Values below this say little.
    pub noise: f64,
}

enum Source<'a> {
    /// For so many nodes: each term's frequency and value, and the two parts of a run of its turns.
    Few(usize, Vec<(i64, Complex64, [[f64; RUN]; 2])>),
    Plain(Spectrum<'a, 1>),
    Long(Spectrum<'a, 2>),
    Longer(Spectrum<'a, 4>),
}

/// e^(2πi·steps/nodes).
fn turn(steps: i64, nodes: usize) -> Complex64 {
    Complex64::cis(TAU * (steps & (nodes as i64 - 1)) as f64 / nodes as f64)
}

impl Terms {
    pub fn new(problem: &Problem, log: f64) -> Result<Self> {
        let band = problem.polygon.band([log; 2], DEPTH);
        let places = problem.profile.places(&band);
        let terms = problem.profile.terms()[places.clone()].chunks(PIECE);
        let peak = problem.polygon.peak(log, band.start as f64);
        let mut scale = Scale::new(band.start, log, -peak);
        let pieces = terms.zip(problem.profile.values()[places.clone()].chunks(PIECE));
        let pieces = pieces.map(|(terms, values)| (terms, values, scale.leap(terms[0].0)));
        let work = |(terms, values, mut scale): (&[(usize, f64)], &[Extended], Scale)| {
            let (mut sum, mut largest, mut energy, mut moment) = (0.0, 0.0, 0.0, 0.0);
            let mut scaled = Vec::with_capacity(terms.len());
            for (&(power, _), value) in terms.iter().zip(values) {
                scale.advance(power);
                let term = value.in_units(-scale.exponent) * scale.fraction;
                let size = term.l1_norm();
                (sum, largest) = (sum + size, if size > largest { size } else { largest });
                energy += term.norm_sqr();
                moment += term.norm_sqr() * f64::from(power as u32);
                scaled.push((power, term));
            }
            Ok((scaled, [sum, largest, energy, moment]))
        };
        let found = (problem.control).map(pieces.collect(), 6 * places.len() as u64, work)?;
        let all = |k: usize| found.iter().map(move |(_, sums)| sums[k]);
        let energy: f64 = all(2).sum();
        Ok(Self {
            log,
            centre: (all(3).sum::<f64>() / energy).round() as usize,
            sum: all(0).sum(),
            largest: all(1).fold(0.0, f64::max),
            energy,
            pieces: found.into_iter().map(|(terms, _)| terms).collect(),
            band,
        })
    }

    /// Whether one term so outweighs the others that no root is near.
    pub fn is_led_by_one(&self) -> bool {
        self.sum < 1.1 * self.largest
    }

    fn in_floats<'a>(
        &self,
        problem: &Problem,
        circle: Circle,
        workspace: &'a mut Workspace,
    ) -> Result<Option<Samples<'a>>> {
        let (nodes, centre) = (circle.nodes(), self.centre as i64);
        let terms = self
            .pieces
            .iter()
            .flatten()
            .map(|&(power, term)| (power as i64 - centre, term));
        let noise = exp2(-42) * self.energy.sqrt();
        if self.pieces.iter().map(Vec::len).sum::<usize>() <= FEW {
            let with_run = |(frequency, term): (i64, Complex64)| {
                let (mut run, step) = ([[0.0; RUN]; 2], turn(frequency, nodes));
                let mut power = Complex64::ONE;
                let [xs, ys] = &mut run;
                for (x, y) in xs.iter_mut().zip(ys) {
                    (*x, *y, power) = (power.re, power.im, power * step);
                }
                (frequency, term, run)
            };
            let source = Source::Few(nodes, terms.map(with_run).collect());
            return Ok(Some(self.with(source, 0.0, noise)));
        }
        let (first, count) = self.rows(&self.band, nodes);
        let rows = workspace.input.rows::<1>(count);
        let fill = |(index, rows): (usize, &mut [fixed::Row<1>])| {
            rows.fill([[[0.0; MAX_LANES]; 2]]);
            // The powers of the first place, on each turn of the band round the circle.
            let lowest = centre + 8 * first + (index * PIECE) as i64;
            for start in (lowest..self.band.end as i64).step_by(nodes) {
                let before = |terms: &[(usize, Complex64)]| {
                    terms.partition_point(|term| (term.0 as i64) < start)
                };
                let skipped = self
                    .pieces
                    .partition_point(|piece| before(piece) == piece.len());
                let rest = self.pieces[skipped..]
                    .iter()
                    .flat_map(|piece| &piece[before(piece)..]);
                for &(power, term) in rest {
                    let place = (power as i64 - start) as usize;
                    let Some([[re, im]]) = rows.get_mut(place / MAX_LANES) else {
                        break;
                    };
                    re[place % MAX_LANES] += term.re;
                    im[place % MAX_LANES] += term.im;
                }
            }
            Ok(())
        };
        let pieces = rows.chunks_mut(PIECE / MAX_LANES).enumerate().collect();
        problem
            .control
            .map(pieces, 3 * self.band.len() as u64, fill)?;
        let spectrum = transformed(problem, nodes, (first, rows), &mut workspace.passes)?;
        let log = (nodes as f64).ln();
        Ok(spectrum.map(|found| self.with(Source::Plain(found), log, noise / nodes as f64)))
    }

    /// In so many limbs: 1, 2 or 4.
    pub fn samples<'a>(
        &self,
        limbs: usize,
        problem: &Problem,
        circle: Circle,
        workspace: &'a mut Workspace,
    ) -> Result<Option<Samples<'a>>> {
        match limbs {
            1 => self.in_floats(problem, circle, workspace),
            2 => self.in_limbs(Source::Long, problem, circle, workspace),
            _ => self.in_limbs(Source::Longer, problem, circle, workspace),
        }
    }

    fn in_limbs<'a, const K: usize>(
        &self,
        source: fn(Spectrum<'a, K>) -> Source<'a>,
        problem: &Problem,
        circle: Circle,
        workspace: &'a mut Workspace,
    ) -> Result<Option<Samples<'a>>> {
        let (nodes, band) = (
            circle.nodes(),
            problem.polygon.band([self.log; 2], K as f64 * DEPTH),
        );
        let (first, count) = self.rows(&band, nodes);
        let peak = problem.polygon.peak(self.log, self.centre as f64);
        // The terms that meet round the circle must not come to more than 1.
        let folds = band.len().div_ceil(nodes).min(64);
        let unit = (peak * LOG2_E) as i64 + 3 + i64::from(folds.ilog2());
        let weights = Weights {
            coefficients: problem.profile.poly().coefficients(),
            is_real: problem.profile.is_real(),
            band,
            centre: self.centre,
            radius: Radius::new(self.log),
            bend: Ball::ZERO,
            unit,
        };
        let mut whole = Default::default();
        let Some(band) = weights.band::<K>(&mut whole, problem.width, problem.control)? else {
            return Ok(None);
        };
        let rows = workspace.input.rows::<K>(count);
        rows.copy_from_slice(&band.rows[..count]);
        for (k, row) in band.rows[count..].iter().enumerate() {
            let sums = rows[k % count].as_flattened_mut().as_flattened_mut();
            (sums.iter_mut().zip(row.as_flattened().as_flattened())).for_each(|(a, b)| *a += b);
        }
        let spectrum = transformed(problem, nodes, (first, rows), &mut workspace.passes)?;
        let log = (nodes as f64).ln() + unit as f64 * LN_2 - peak;
        let noise = exp2(10 - fixed::LIMB * K as i64);
        Ok(spectrum.map(|found| self.with(source(found), log, noise)))
    }

    /// The first row of a band, and how many it takes once it is wound round the circle.
    fn rows(&self, band: &Range<usize>, nodes: usize) -> (i64, usize) {
        let row = |power: usize| (power as i64 - self.centre as i64).div_euclid(8);
        let count = (row(band.end - 1) - row(band.start) + 1) as usize;
        (row(band.start), count.min(nodes / MAX_LANES))
    }

    fn with<'a>(&self, source: Source<'a>, log: f64, noise: f64) -> Samples<'a> {
        let centre = self.centre;
        Samples {
            source,
            centre,
            log,
            noise,
        }
    }
}

fn transformed<'a, const K: usize>(
    problem: &Problem,
    nodes: usize,
    (first, rows): (i64, &[fixed::Row<K>]),
    passes: &'a mut [transform::Buffer; 2],
) -> Result<Option<Spectrum<'a, K>>> {
    let is_real = problem.profile.is_real();
    let band = Band {
        first,
        rows,
        is_real,
    };
    let Some(turns) = Turns::new(nodes.ilog2()) else {
        return Ok(None);
    };
    transform::transform(band, turns, passes, problem.width, problem.control).map(Some)
}

impl Samples<'_> {
    /// The two parts of the values at so many nodes from `first` on.
    #[inline(always)]
    pub fn read(&self, first: i64, count: usize) -> [Vec<f64>; 2] {
        let [mut re, mut im] = [(); 2].map(|()| vec![0.0; count]);
        let (nodes, mut slots) = (first..first + count as i64, re.iter_mut().zip(&mut im));
        let mut keep = |[value]: fixed::Entry<1>| {
            if let Some((re, im)) = slots.next() {
                [*re, *im] = value;
            }
        };
        match &self.source {
            Source::Plain(spectrum) => spectrum.for_each(nodes, keep),
            Source::Long(spectrum) => spectrum.for_each(nodes, |value| keep(fixed::rough(&value))),
            Source::Longer(spectrum) => {
                spectrum.for_each(nodes, |value| keep(fixed::rough(&value)))
            }
            Source::Few(nodes, terms) => {
                for (frequency, term, [xs, ys]) in terms {
                    let mut start = term * turn(frequency * first, *nodes);
                    let step = turn(frequency * RUN as i64, *nodes);
                    for (re, im) in re.chunks_mut(RUN).zip(im.chunks_mut(RUN)) {
                        for ((re, im), (x, y)) in re.iter_mut().zip(im).zip(xs.iter().zip(ys)) {
                            *re += start.re * x - start.im * y;
                            *im += start.re * y + start.im * x;
                        }
                        start *= step;
                    }
                }
            }
        }
        [re, im]
    }
}
