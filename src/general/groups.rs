//! The roots of all the pieces at one precision, gathered where their balls meet.

use super::centre::{Finder, Wish};
use super::piece::{Body, Piece};
use super::polynomial::Product;
use crate::certify::perturbed::{Blurred, Cloud, Cluster, Majorant, hull};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::elementary::Attempt;
use crate::number::interval::Interval;
use crate::number::magnitude::Magnitude;
use crate::sorting;
use crate::symbolic::Values;

/// What is known of the roots of one piece. Those of a measured matrix are shared between two of these.
pub struct Located<'a> {
    /// Of the piece, in its product.
    pub number: usize,
    pub piece: &'a Piece,
    pub cloud: Cloud,
    pub clusters: Vec<Cluster>,
    /// For a measured piece, the error that is due to the precision alone.
    rounding: Option<Majorant>,
}

/// A cluster, and what it is from.
#[derive(Clone, Copy)]
pub struct Member<'a> {
    pub located: &'a Located<'a>,
    pub cluster: &'a Cluster,
}

/// Clusters of exact pieces that are apart from all other such, or one cluster of a measured piece.
pub struct Group<'a> {
    pub ball: Ball,
    pub members: Vec<Member<'a>>,
}

pub fn locate<'a>(
    product: &'a Product,
    finder: Finder,
    wish: &Wish,
    control: &Control,
) -> Attempt<Vec<Located<'a>>> {
    let mut values = Values::new(&product.algebra, wish.bits, control);
    let mut centres = Values::new(&product.algebra, wish.bits, control).without_noise();
    let mut all = Vec::new();
    for (number, piece) in product.pieces.iter().enumerate() {
        let rounding = piece
            .is_measured
            .then(|| piece.blurred(&mut centres, false));
        let radii = |all: Blurred| Majorant::new(all.coefficients.iter().map(|c| c.radius));
        let rounding = rounding.transpose()?.map(radii);
        let find = |f| {
            let snap = |(ball, count)| (snapped(ball, piece), count);
            Ok(finder(f, wish, control)?.into_iter().map(snap).collect())
        };
        // A measurement may cancel by an identity, and then no precision would be enough.
        let may_rise = wish.bits < 16 * piece.degree.min(1000) as i64;
        let (blurred, spare) = (piece.blurred(&mut values, true)?, rounding.as_ref());
        let cloud = Cloud::new(blurred, spare.filter(|_| may_rise), find, control)?;
        let located = Located::new(number, piece, cloud, rounding, control)?;
        if let (Body::Matrix(square), true) = (&piece.body, piece.is_measured)
            && let Some(cloud) = square.cloud(located.cloud.roots(), &mut values)?
        {
            // Its eigenvectors are rough, so more precision would not help it.
            let other = Located::new(number, piece, cloud, Some(Majorant::new([])), control)?;
            all.extend(match other.clusters.len() > located.clusters.len() {
                true => other.sharpened_by(located),
                false => located.sharpened_by(other),
            });
        } else {
            all.push(located);
        }
    }
    Ok(all)
}

impl<'a> Located<'a> {
    fn new(
        number: usize,
        piece: &'a Piece,
        cloud: Cloud,
        rounding: Option<Majorant>,
        control: &Control,
    ) -> Result<Self> {
        Ok(Self {
            clusters: cloud.clusters(piece.is_measured, control)?,
            number,
            piece,
            cloud,
            rounding,
        })
    }

    /// Shares the roots out between two accounts of them. A cluster gives way to one of the other
    /// that lies inside it and has as many roots, since those are then the same roots.
    fn sharpened_by(mut self, mut other: Self) -> [Self; 2] {
        other.clusters.retain(|inner| {
            let holds = |outer: &Cluster| {
                outer.is_exclusive
                    && outer.count == inner.count
                    && outer.ball.meets(&inner.ball)
                    && inner.ball.reach_from(&outer.ball.centre) <= outer.ball.radius
            };
            let place = self.clusters.iter().position(holds);
            place
                .map(|place| self.clusters.swap_remove(place))
                .is_some()
        });
        [self, other]
    }
}

/// Centres a ball on each axis of symmetry that it meets.
fn snapped(mut ball: Ball, piece: &Piece) -> Ball {
    let is_near =
        |part: Dyadic, ball: &Ball| !part.is_zero() && part.abs() <= ball.radius.to_dyadic();
    if piece.is_real && is_near(ball.centre.imaginary_part(), &ball) {
        ball = ball.clone().real_part().widened(ball.radius);
    }
    if piece.is_mirrored && is_near(ball.centre.real_part(), &ball) {
        ball = ball.clone().imaginary_part().turned().widened(ball.radius);
    }
    ball
}

pub fn groups<'a>(all: &'a [Located<'a>]) -> Vec<Group<'a>> {
    let members = all.iter().flat_map(|located| {
        (located.clusters.iter()).map(move |cluster| Member { located, cluster })
    });
    let (measured, exact): (Vec<_>, Vec<_>) = members.partition(|m| m.located.piece.is_measured);
    let group = |members: Vec<Member<'a>>| Group {
        ball: hull(members.iter().map(|member| &member.cluster.ball)),
        members,
    };
    let ball = |members: &[Member]| hull(members.iter().map(|member| &member.cluster.ball));
    let alone = measured.into_iter().map(|member| vec![member]);
    gathered(exact, ball)
        .into_iter()
        .chain(alone)
        .map(group)
        .collect()
}

/// The items in sets whose balls are disjoint. `ball` gives one for a set.
pub fn gathered<T>(items: Vec<T>, ball: impl Fn(&[T]) -> Ball) -> Vec<Vec<T>> {
    let with_ball = |set: Vec<T>| (ball(&set), set);
    let mut sets: Vec<_> = items
        .into_iter()
        .map(|item| with_ball(vec![item]))
        .collect();
    // Each round but the last leaves fewer sets.
    loop {
        // Balls that meet have shadows that meet on a line. A slanted one parts roots on either axis.
        let shadow = |ball: &Ball| {
            let along = ball.centre.real_part() + ball.centre.imaginary_part().scaled(-2);
            Interval::around(&along, &(ball.radius * 1.25).to_dyadic())
        };
        let mut order: Vec<_> = sets.iter().map(|set| shadow(&set.0)).zip(0..).collect();
        sorting::by(&mut order, |a, b| a.0.low.cmp(&b.0.low));
        let mut homes: Vec<_> = (0..sets.len()).collect();
        for (place, (own, index)) in order.iter().enumerate() {
            if homes[*index] != *index {
                continue;
            }
            for (_, other) in order[place + 1..]
                .iter()
                .take_while(|next| next.0.low <= own.high)
            {
                if homes[*other] == *other && sets[*index].0.meets(&sets[*other].0) {
                    homes[*other] = *index;
                }
            }
        }
        let mut has_grown = vec![false; sets.len()];
        for (index, &home) in homes
            .iter()
            .enumerate()
            .filter(|(index, home)| index != *home)
        {
            let mut items = std::mem::take(&mut sets[index].1);
            sets[home].1.append(&mut items);
            has_grown[home] = true;
        }
        if !has_grown.contains(&true) {
            return sets.into_iter().map(|set| set.1).collect();
        }
        let left = sets
            .into_iter()
            .zip(has_grown)
            .filter(|(set, _)| !set.1.is_empty());
        sets = left
            .map(|(set, has_grown)| if has_grown { with_ball(set.1) } else { set })
            .collect();
    }
}

impl Member<'_> {
    pub fn piece(&self) -> &Piece {
        self.located.piece
    }

    /// Whether its real part, and its imaginary part, are proven to be zero. The mirror image of the
    /// one root in a ball about an axis of symmetry is in the ball too, so it is that root.
    pub fn zeros(&self) -> [bool; 2] {
        let (Cluster { ball, count, .. }, piece) = (self.cluster, self.piece());
        let is_point = ball.radius.is_zero();
        let is_lone = *count == 1 && self.cluster.is_exclusive;
        [
            ball.centre.re.is_zero() && (is_point || is_lone && piece.is_mirrored),
            ball.centre.im.is_zero() && (is_point || is_lone && piece.is_real),
        ]
    }

    /// Whether a root whose ball meets the unit circle is proven to be on it.
    ///
    /// In a ball of radius R ≤ 1/8 it is within 2R of the circle, and so within 6R of its mirror image.
    /// If no other cluster is that near, the image is in this one, and is the root itself.
    pub fn is_on_unit_circle(&self) -> bool {
        let Cluster { ball, count, .. } = self.cluster;
        let around = ball.clone().widened(ball.radius * 6.0);
        let near = || {
            self.located
                .clusters
                .iter()
                .filter(|other| other.ball.meets(&around))
        };
        self.piece().is_inversive
            && *count == 1
            && ball.radius.exponent() < -3
            && near().count() == 1
    }

    /// Whether its radius comes from measurements, so that more precision would not shrink it.
    pub fn is_blunt(&self) -> bool {
        let (
            Cluster {
                ball,
                members,
                error,
                ..
            },
            located,
        ) = (self.cluster, self.located);
        let own = members
            .iter()
            .map(|&index| located.cloud.roots()[index].0.radius)
            .max();
        let rounding = located
            .rounding
            .as_ref()
            .map(|rounding| rounding.at(ball.above()));
        rounding.is_some_and(|rounding| rounding.scaled(8) <= *error)
            && own.unwrap_or(Magnitude::ZERO).scaled(10) <= ball.radius
    }
}

impl Group<'_> {
    /// How many roots of the numerator it has, less those of the denominator.
    pub fn order(&self) -> i64 {
        self.members
            .iter()
            .map(|m| m.piece().exponent * m.cluster.count as i64)
            .sum()
    }

    /// Whether it has roots of a piece in the denominator, and of one in the numerator.
    pub fn sides(&self) -> [bool; 2] {
        [-1, 1].map(|sign| {
            self.members
                .iter()
                .any(|m| m.piece().exponent.signum() == sign)
        })
    }

    /// Whether it is proven to be one root.
    pub fn is_single(&self) -> bool {
        self.ball.radius.is_zero() || matches!(&self.members[..], [only] if only.cluster.count == 1)
    }

    pub fn is_measured(&self) -> bool {
        self.members.iter().any(|member| member.piece().is_measured)
    }

    pub fn is_algebraic(&self) -> bool {
        self.members
            .iter()
            .all(|member| member.piece().is_algebraic)
    }

    /// Intervals that hold the parts of its roots.
    pub fn parts(&self) -> [Interval; 2] {
        let is_zero = |axis: usize| self.members.iter().all(|member| member.zeros()[axis]);
        parts(&self.ball, [0, 1].map(is_zero))
    }
}

/// The sides of `ball`, but for the parts that are known to be zero.
pub fn parts(ball: &Ball, zeros: [bool; 2]) -> [Interval; 2] {
    let mut parts = ball.sides();
    for (part, _) in parts.iter_mut().zip(zeros).filter(|pair| pair.1) {
        *part = Interval::default();
    }
    parts
}
