//! Splitting a cluster where no circle parts its roots, by quartering squares (Weyl, 1924).
//!
//! As t goes from 0 to 1, each root of g + th moves along a path in its cluster's ball, and never
//! through a square where |g| > E. So it stays in one *island* of the squares that are left, and each
//! island has as many roots of f as of g.

use std::collections::{HashMap, VecDeque};

use super::cloud::Cloud;
use super::clusters::{Cluster, hull};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// An island is quartered until it has these many squares, and as many again for every four roots.
const SQUARES: usize = 160;

/// Squares that touch, at a side or a corner, and the roots of the centre that are in them.
struct Island {
    corner: Point,
    /// The side of a square is 2^unit.
    unit: i64,
    /// By how many sides each is to the right of the corner, and above it.
    squares: Vec<(i64, i64)>,
    members: Vec<usize>,
}

impl Island {
    /// A ball that holds the square.
    fn ball(&self, (x, y): (i64, i64)) -> Ball {
        let centre = Point::new((2 * x + 1).into(), (2 * y + 1).into(), self.unit - 1);
        Ball::from(self.corner.clone() + centre).widened(Magnitude::new(0.7072, self.unit))
    }
}

impl Cloud {
    /// Clusters for these `members` of one in `ball`. Each test of a square is taken off the `budget`
    /// of products.
    pub(super) fn islands(
        &self,
        ball: &Ball,
        members: Vec<usize>,
        budget: &mut usize,
        control: &Control,
    ) -> Result<Vec<Cluster>> {
        let mut waiting = VecDeque::from([Island {
            corner: ball.centre.clone(),
            unit: ball.radius.exponent() + 1,
            squares: vec![(-1, -1), (-1, 0), (0, -1), (0, 0)],
            members,
        }]);
        let mut clusters = Vec::new();
        // Each round that adds to the queue lowers the budget.
        while let Some(island) = waiting.pop_front() {
            let cost = 4 * island.squares.len() * self.cost();
            let is_coarse = island.squares.len() < SQUARES + SQUARES * island.members.len() / 4;
            if is_coarse && cost <= *budget {
                *budget -= cost;
                if let Some(parts) = self.quartered(&island, ball, control)? {
                    waiting.extend(parts);
                    continue;
                }
            }
            clusters.push(self.around(island, ball, control)?);
        }
        Ok(clusters)
    }

    /// The islands of the quarters that have its roots. `None` if a root's ball is too wide to tell.
    fn quartered(
        &self,
        island: &Island,
        ball: &Ball,
        control: &Control,
    ) -> Result<Option<Vec<Island>>> {
        // Counting from one of its own squares keeps the numbers small.
        let (left, bottom) = island.squares[0];
        let quarters = |&(x, y): &(i64, i64)| {
            [(0, 0), (0, 1), (1, 0), (1, 1)]
                .map(|(i, j)| (2 * (x - left) + i, 2 * (y - bottom) + j))
        };
        let finer = |squares, members| Island {
            corner: island.corner.clone() + Point::new(left.into(), bottom.into(), island.unit),
            unit: island.unit - 1,
            squares,
            members,
        };
        let (grid, all) = (
            finer(Vec::new(), Vec::new()),
            Vec::from_iter(island.squares.iter().flat_map(quarters)),
        );
        let nanos = 60 * (all.len() * self.cost()) as u64;
        let kept = control.map(all, nanos, |square| {
            let own = grid.ball(square);
            Ok((own.meets(ball) && !self.excludes(&own, control)?).then_some(square))
        })?;
        // For each square that is left, the number of its island, once that is known.
        let mut homes: HashMap<_, Option<usize>> =
            kept.into_iter().flatten().map(|s| (s, None)).collect();
        let mut parts = Vec::<Island>::new();
        for &member in &island.members {
            // The root is in this square or in one that touches it.
            let root = &self.roots()[member].0;
            let place = (&root.centre - &grid.corner)
                .to_extended()
                .in_units(grid.unit);
            let start = (place.re.floor() as i64, place.im.floor() as i64);
            match homes
                .get_mut(&start)
                .filter(|_| root.radius.exponent() < grid.unit - 2)
            {
                None => return Ok(None),
                Some(Some(home)) => parts[*home].members.push(member),
                Some(home) => {
                    *home = Some(parts.len());
                    parts.push(finer(flooded(start, parts.len(), &mut homes), vec![member]));
                }
            }
        }
        Ok(Some(parts))
    }

    /// The cluster of an island, whose roots are in `outer` too.
    fn around(&self, island: Island, outer: &Ball, control: &Control) -> Result<Cluster> {
        let squares: Vec<_> = island
            .squares
            .iter()
            .map(|&square| island.ball(square))
            .collect();
        let mut ball = hull(squares.iter());
        // About a lone root of the centre, the ball keeps the symmetries that the root has.
        if let [only] = island.members[..] {
            let own = &self.roots()[only].0.centre;
            let mut centre = ball.centre;
            for (part, own) in [(&mut centre.re, &own.re), (&mut centre.im, &own.im)] {
                *part *= u8::from(!own.is_zero());
            }
            let reach = |square: &Ball| square.reach_from(&centre);
            let radius = squares.iter().map(reach).max().unwrap_or(outer.radius);
            ball = Ball { centre, radius };
        }
        if ball.radius >= outer.radius {
            ball = outer.clone();
        }
        let error = self.error(&self.local(&ball.centre, control)?, ball.radius);
        Ok(Cluster {
            is_exclusive: false,
            ..self.cluster(ball, island.members, error)
        })
    }
}

/// The squares that are joined to `start`, which this marks as those of one island.
fn flooded(
    start: (i64, i64),
    number: usize,
    homes: &mut HashMap<(i64, i64), Option<usize>>,
) -> Vec<(i64, i64)> {
    let (mut squares, mut done) = (vec![start], 0);
    while let Some(&(x, y)) = squares.get(done) {
        for next in (-1..=1).flat_map(|i| (-1..=1).map(move |j| (x + i, y + j))) {
            if let Some(home @ None) = homes.get_mut(&next) {
                *home = Some(number);
                squares.push(next);
            }
        }
        done += 1;
    }
    squares
}
