use super::super::constants::{self, Turns, exactly};
use super::super::transform::{self, Band};
use super::super::{Radius, Weights, Workspace, weights};
use super::*;
use crate::control::Control;
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::lanes::Width;
use crate::number::testing::is_within;

const BITS: i64 = 500;

fn transform_keeps_its_bound<const K: usize>(log: u32, is_real: bool, is_aligned: bool) {
    let (length, mut draw) = (1usize << log, draws(u64::from(log)));
    let mut entries: Vec<Entry<K>> = (0..length - 24)
        .map(|_| drawn(&mut draw, 0.707, is_aligned))
        .collect();
    for entry in &mut entries {
        // With one sign throughout, all the errors of g₀ add up.
        let sign = if is_aligned {
            entry[0][0].signum()
        } else {
            1.0
        };
        *entry = entry.map(|[re, im]| [sign * re, if is_real { 0.0 } else { im }]);
    }
    let row = |eight: &[Entry<K>]| {
        std::array::from_fn(|limb| {
            [0, 1].map(|part| std::array::from_fn(|lane| eight[lane][limb][part]))
        })
    };
    let rows: Vec<_> = entries.chunks(8).map(row).collect();
    let band = Band {
        first: -3,
        rows: &rows,
        is_real,
    };
    let angle = constants::pi(BITS)
        .unwrap()
        .turned()
        .scaled(1 - i64::from(log));
    let truth = |j: i64| {
        let turn = |k: i64| constants::exp(&angle.mul(&Ball::whole(k), BITS), BITS).unwrap();
        let step = turn(j);
        let add = |sum: Ball, entry| sum.mul(&step, BITS).add(exact(entry).into(), BITS);
        let sum = entries.iter().rev().fold(Ball::ZERO, add);
        sum.mul(&turn(-24 * j), BITS).scaled(-i64::from(log)).centre
    };
    let nodes = -9..length as i64 + 9;
    let tried = nodes
        .clone()
        .step_by(if log < 8 { 1 } else { 9 * length / 256 + 1 });
    let truths: Vec<_> = tried.chain([0]).map(|j| (j, truth(j))).collect();
    let (turns, mut workspace) = (Turns::<K>::new(log).unwrap(), Workspace::default());
    for width in Width::available() {
        let passes = &mut workspace.passes;
        let spectrum =
            transform::transform(band, turns, passes, width, &Control::default()).unwrap();
        let mut found = Vec::new();
        spectrum.for_each(nodes.clone(), |value| found.push(value));
        for (j, truth) in &truths {
            let bound = epsilons::<K>(transform::error(log));
            assert!(
                is_within(&exact(&found[(j + 9) as usize]), truth, bound),
                "{j} of 2^{log}"
            );
        }
    }
}

#[test]
fn the_transform_is_within_its_bound() {
    for log in [6, 7, 10, 13] {
        for (is_real, is_aligned) in [(false, false), (true, false), (false, true)] {
            transform_keeps_its_bound::<2>(log, is_real, is_aligned);
        }
    }
    transform_keeps_its_bound::<4>(9, true, true);
    transform_keeps_its_bound::<8>(7, false, true);
}

fn weights_keep_their_bound<const K: usize>(count: usize, radius: Radius, bend: f64) {
    let (centre, mut draw) = (count / 3, draws(count as u64));
    let factor = |k: usize| {
        let x = k as i64 - centre as i64;
        let times = |by: f64, whole: i64| exactly(by).mul(&Ball::whole(whole), BITS);
        let exponent = times(radius.rest, x).add(times(bend, x * x), BITS);
        constants::exp(&exponent, BITS)
            .unwrap()
            .scaled(radius.octaves * x)
    };
    let factors: Vec<_> = (0..count).map(factor).collect();
    // Each weight is brought as near to 1 as a power of two does.
    let unit = factors
        .iter()
        .map(|factor| factor.centre.top())
        .max()
        .unwrap()
        + 700;
    let coefficient = |factor: &Ball| {
        let ones = |share: f64| {
            (Int::from((share * 1e15) as i64) << (unit - factor.centre.top()) as usize)
                / 1_415_000_000_000_000i64
        };
        Gaussian::new(ones(draw().signum()), ones(draw()))
    };
    let coefficients: Vec<_> = factors.iter().map(coefficient).collect();
    let band = 3..count - 2;
    let weights = Weights {
        coefficients: &coefficients,
        is_real: false,
        band: band.clone(),
        centre,
        radius,
        bend: exactly(bend),
        unit,
    };
    let mut workspace = Workspace::default();
    for width in Width::available() {
        let found = weights.band::<K>(&mut workspace.input, width, &Control::default());
        let Band { first, rows, .. } = found.unwrap().unwrap();
        let mut seen = 0;
        for place in 0..8 * rows.len() {
            let k = (8 * first + (place + centre) as i64) as usize;
            let truth = match band.contains(&k) {
                true => factors[k]
                    .mul(&Point::from(&coefficients[k]).into(), BITS)
                    .scaled(-unit),
                false => Ball::ZERO,
            };
            seen += usize::from(band.contains(&k));
            let found = exact(&fixed::entry_of(&rows[place / 8], place % 8));
            assert!(
                is_within(&found, &truth.centre, epsilons::<K>(weights::ERROR)),
                "{k}"
            );
        }
        assert_eq!(seen, band.len());
    }
}

#[test]
fn the_weights_are_within_their_bound() {
    let radius = |octaves, rest| Radius { octaves, rest };
    weights_keep_their_bound::<2>(700, radius(0, 0.0), 0.0);
    weights_keep_their_bound::<2>(900, radius(-3, 0.49), 1e-4);
    weights_keep_their_bound::<4>(200, radius(40, -0.3), 3e-3);
    weights_keep_their_bound::<8>(12, radius(1, 1e-9), 0.2);
}
