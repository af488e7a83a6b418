//! Where to look for seeds: circles so close that every root is beside a node of one.
//!
//! The Newton polygon gives the first circles. Where terms cancel, f varies faster than the polygon
//! shows. Each circle measures that, and more are put beside it until all are close enough.

use std::sync::atomic::{AtomicBool, Ordering};

use super::samples::Circle;
use super::scan::{self, Scan};
use super::{Problem, Seed};
use crate::error::Result;
use crate::sorting;

/// The terms within e^−DEPTH of the largest set the spacing. Where that is a single one, it outweighs
/// all the others, and there is no root.
const DEPTH: f64 = 3.0;
/// The spacing, times the width of that band.
const SPACING: f64 = 1.3;
const WIDEST: f64 = 0.25;
/// A well-conditioned polynomial takes about 50 nodes a root.
const NODES_A_ROOT: f64 = 1000.0;

/// Seeds from circles that are `density` times as close as usual. `None` if so much of f is lost in
/// rounding that rings are of no use.
pub fn seeds(problem: &Problem, density: f64) -> Result<Option<Vec<Vec<Seed>>>> {
    let mut next = by_the_polygon(problem, density);
    let (mut done, mut seeds): (Vec<Circle>, _) = (Vec::new(), Vec::new());
    let (is_lost, mut spent) = (AtomicBool::new(false), 0);
    let budget = NODES_A_ROOT * density * (problem.degree() + 100) as f64;
    // Each round spends some of the budget.
    while !next.is_empty() {
        let nodes: usize = next.iter().map(Circle::nodes).sum();
        spent += nodes;
        if spent as f64 > budget {
            break;
        }
        let progress = problem.control.meter("searching the circles", nodes);
        let work = |circle: Circle, workspace: &mut _| {
            if is_lost.load(Ordering::Relaxed) {
                return Ok(None);
            }
            let found = scan::scan(problem, circle, workspace)?;
            is_lost.fetch_or(found.is_none(), Ordering::Relaxed);
            progress(circle.nodes());
            Ok(found.map(|found| (circle, found)))
        };
        let sized = next
            .drain(..)
            .map(|circle| (circle.nodes(), circle))
            .collect();
        for scanned in problem.map(sized, work)? {
            let Some((Circle { log, spacing }, Scan { batches, wanted })) = scanned else {
                return Ok(None);
            };
            let circle = |spacing| Circle { log, spacing };
            // No frequency is above the degree.
            let wanted = (wanted / density).max(0.5 / density / problem.degree() as f64);
            if circle(spacing).pitch() > 1.3 * wanted && circle(spacing).can_be_finer() {
                next.push(circle(wanted.min(circle(spacing).pitch() / 1.4)));
            } else {
                done.push(circle(spacing.min(wanted)));
                seeds.extend(batches);
            }
        }
        if next.is_empty() {
            sorting::by(&mut done, |a, b| a.log.total_cmp(&b.log));
            next.extend(done.array_windows().filter_map(|&[inner, outer]| {
                between(inner, outer).filter(|circle| width(problem, circle.log) >= 0.5)
            }));
        }
    }
    Ok(Some(seeds))
}

fn width(problem: &Problem, log: f64) -> f64 {
    let [low, high] = problem.polygon.reach(log, DEPTH);
    high - low
}

fn by_the_polygon(problem: &Problem, density: f64) -> Vec<Circle> {
    let (edges, mut circles) = (problem.polygon.edges(), Vec::new());
    let mut log = f64::NEG_INFINITY;
    for edge in edges {
        log = log.max(edge - DEPTH);
        // The spacing is far above the rounding of a logarithm that a long edge can have.
        while log < edge + DEPTH {
            let spacing = (SPACING / width(problem, log)).min(WIDEST) / density;
            circles.push(Circle { log, spacing });
            // The band may be wider by the next circle.
            log += spacing.min(1.3 * SPACING / density / width(problem, log + spacing));
        }
    }
    circles
}

/// A circle beside the finer of two neighbours, if they are too far apart for it.
fn between(inner: Circle, outer: Circle) -> Option<Circle> {
    let (gap, least) = (outer.log - inner.log, inner.spacing.min(outer.spacing));
    let step = (1.2 * least).min(gap / 2.0);
    (gap > 1.55 * least).then_some(Circle {
        log: match inner.spacing < outer.spacing {
            true => inner.log + step,
            false => outer.log - step,
        },
        // Unless it measures otherwise, the next may be a little coarser.
        spacing: 1.2 * least,
    })
}
