//! Parts and joins the conjugate pairs in which the points of a real equation move.

use super::repulsion::Swarm;

/// Moves the two points of a pair a little to either side. Left as they are, they would stay conjugates.
pub fn part(swarm: &mut Swarm, upper: usize, lower: usize) {
    let z = swarm.at(upper);
    let aside = 0.25 * swarm.gap(upper).min(z.im);
    swarm.place(upper, z + aside);
    swarm.place(lower, z.conj() - aside);
}

/// Makes exact pairs of the points that mirror each other to within half a gap.
pub fn join(swarm: &mut Swarm, points: impl Iterator<Item = usize>) {
    let (above, mut below): (Vec<_>, Vec<_>) = points.partition(|&index| swarm.at(index).im > 0.0);
    // So few would be parted again at once.
    if above.len() < 4 {
        return;
    }
    for upper in above {
        let mirror = swarm.at(upper).conj();
        let distances = below
            .iter()
            .map(|&lower| (swarm.at(lower) - mirror).l1_norm());
        let nearest = distances.enumerate().min_by(|a, b| a.1.total_cmp(&b.1));
        if let Some((place, _)) = nearest.filter(|&(_, d)| d < 0.5 * swarm.gap(upper)) {
            swarm.place(below.swap_remove(place), mirror);
        }
    }
}
