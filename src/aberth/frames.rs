//! Gives each node a frame in which `f64` can tell it from its neighbours.

use crate::certify::weierstrass::{Frame, Node};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::magnitude::exp2;
use crate::number::point::Point;
use crate::sorting;

/// The members of a frame differ in size by at most this many bits.
const BAND: i64 = 72;
/// Nodes that agree in this many leading bits get a frame centred on one of them.
const TIGHT: i64 = 22;

/// Frames that have each node as a member once. Nodes that coincide are nudged apart and unsettled.
pub fn arrange(
    nodes: &mut [Node],
    unsettled: &mut [bool],
    control: &Control,
) -> Result<Vec<Frame>> {
    let mut frames = Vec::new();
    // A group that is taken from here gives only smaller groups back: its centre is in none of them.
    let mut groups = vec![(None, (0..nodes.len()).collect::<Vec<_>>())];
    while let Some((centre, group)) = groups.pop() {
        let centre: Option<usize> = centre;
        let origin = centre.map(|index| nodes[index].point().clone());
        if let Some(origin) = &origin {
            control.check()?;
            for &index in group.iter().filter(|&&index| Some(index) != centre) {
                if nodes[index].offset(Some(origin)).is_zero() {
                    nudge(
                        &mut nodes[index],
                        origin.exponent.min(origin.top() - 53) + 2,
                        index,
                    );
                    unsettled[index] = true;
                }
            }
        }
        let offset = |index: usize| (nodes[index].offset(origin.as_ref()), index);
        let mut offsets: Vec<_> = group
            .into_iter()
            .filter(|&index| Some(index) != centre)
            .map(offset)
            .collect();
        offsets.sort_unstable_by_key(|(offset, _)| offset.exponent());
        if offsets
            .last()
            .zip(offsets.first())
            .is_some_and(|(a, b)| a.0.exponent() > b.0.exponent() + BAND)
        {
            sorting::by_cached_key(&mut offsets, |(offset, _)| offset.above());
        }
        // The centre joins the innermost band.
        let mut members: Vec<_> = centre.into_iter().collect();
        let mut rest = &offsets[..];
        while let Some((least, _)) = rest.first() {
            let band;
            (band, rest) = rest.split_at(band_length(rest, least.exponent()));
            let unit = (least.exponent() + band[band.len() - 1].0.exponent()) / 2;
            let (loose, tight) = split_tight(band, unit);
            members.extend(loose);
            groups.extend(tight.into_iter().map(|group| (Some(group[0]), group)));
            if !members.is_empty() {
                frames.push(Frame {
                    centre: origin.clone(),
                    unit,
                    members: std::mem::take(&mut members),
                });
            }
        }
    }
    Ok(frames)
}

/// How many of the sorted offsets share a frame. A band does not end between two that are tight.
fn band_length(sorted: &[(Extended, usize)], least: i64) -> usize {
    let length = sorted
        .iter()
        .take_while(|(offset, _)| offset.exponent() <= least + BAND)
        .count();
    let size = |k: usize| sorted[k].0.above();
    let clear =
        |&end: &usize| end == sorted.len() || size(end) > size(end - 1) * (1.0 + exp2(2 - TIGHT));
    (1..=length).rev().find(clear).unwrap_or(length)
}

/// The nodes that stand apart, and the groups of those that are tight.
fn split_tight(band: &[(Extended, usize)], unit: i64) -> (Vec<usize>, Vec<Vec<usize>>) {
    // Sorting along a slanted line keeps roots that share a part from sharing a key.
    let place = |&(offset, index): &(Extended, usize)| {
        let z = offset.in_units(unit);
        (0.79 * z.re + 0.61 * z.im, z, index)
    };
    let mut sorted: Vec<_> = band.iter().map(place).collect();
    sorted.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    let mut taken = vec![false; sorted.len()];
    let (mut loose, mut tight) = (Vec::with_capacity(sorted.len()), Vec::new());
    for first in 0..sorted.len() {
        if taken[first] {
            continue;
        }
        // All that can be reached from `first` by short hops. Each node is taken once.
        taken[first] = true;
        let (mut group, mut frontier) = (Vec::new(), Vec::new());
        let mut next = Some(first);
        while let Some(from) = next {
            let (key, z, _) = sorted[from];
            let hop = z.l1_norm() * exp2(-TIGHT);
            let near = |&to: &usize| (sorted[to].0 - key).abs() <= hop;
            for to in (first..from)
                .rev()
                .take_while(near)
                .chain((from + 1..sorted.len()).take_while(near))
            {
                if !taken[to] && (sorted[to].1 - z).l1_norm() <= hop {
                    taken[to] = true;
                    frontier.push(to);
                    group.push(sorted[to].2);
                }
            }
            next = frontier.pop();
        }
        if group.is_empty() {
            loose.push(sorted[first].2);
        } else {
            group.push(sorted[first].2);
            tight.push(group);
        }
    }
    (loose, tight)
}

/// Moves a node by about 2^size, in a direction that depends on `seed`.
pub fn nudge(node: &mut Node, size: i64, seed: usize) {
    let step = Point::near(
        Extended::from_polar(size as f64, 1.0 + seed as f64),
        size - 24,
    );
    node.move_to(node.point().clone() + step);
}
