//! How many roots lie inside a region, on its edge and outside it, as far as that can be decided.

use std::cmp::Ordering;
use std::collections::HashSet;
use std::fmt;

use super::cancel::quotient;
use super::digits::may_cancel;
use super::exact::Known;
use super::groups::{Group, Member, gathered, parts};
use super::piece::Written;
use super::polynomial::{Kind, Polynomial, Product};
use super::search::{Question, Search};
use crate::algebra::check_total;
use crate::certify::perturbed::hull;
use crate::control::Control;
use crate::count::{Region, Stability};
use crate::error::{ErrorKind, Result};
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::options::Options;
use crate::symbolic::{Form, Square};

/// About how many products may be spent on showing that the edge has no root within one disc.
const EDGE_PRODUCTS: usize = 2_000_000;

/// Counts the roots inside a region, on its edge and outside it, with multiplicity.
///
/// For measured coefficients, the counts hold for every polynomial within the bounds. Of the options,
/// the accuracy and the method play no part.
///
/// ```
/// use rootwise::general::{self, Verdict};
/// use rootwise::{Options, Region, Stability};
///
/// let (left, options) = (Region::left_half_plane(), Options::default());
/// let damped = general::count(&"s^2 + (0.3±0.1)s + 1".parse()?, &left, &options)?;
/// assert_eq!(damped.stability(), Verdict::Proven(Stability::Stable));
/// let doubtful = general::count(&"s^2 + (0.1±0.3)s + 1".parse()?, &left, &options)?;
/// assert_eq!((doubtful.undecided(), doubtful.stability()), (2, Verdict::Undecided));
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`rootwise::count`](crate::count()).
pub fn count(polynomial: &Polynomial, region: &Region, options: &Options) -> Result<Count> {
    match &polynomial.0 {
        Kind::Rational(rational) => crate::count(rational, region, options).map(Count::from),
        Kind::Product(product) => count_product(product, region, &options.start()),
    }
}

/// [`count`] for the eigenvalues of a matrix with this characteristic polynomial.
///
/// An eigenvalue is repeated in the minimal polynomial just if it is a repeated pole of some entry of
/// (x − A)⁻¹, which is adj(x − A)/det(x − A).
pub(crate) fn count_eigenvalues(
    matrix: &Square,
    characteristic: &Polynomial,
    region: &Region,
    options: &Options,
) -> Result<Count> {
    let Kind::Product(product) = &characteristic.0 else {
        return count(characteristic, region, options);
    };
    let (control, algebra) = (&options.start(), &*product.algebra);
    let mut count = count_product(product, region, control)?;
    if count.repeated_on == Some(false) || count.outside > 0 {
        return Ok(count);
    }
    count.repeated_on = None;
    let is_exact = algebra.field_degree(matrix.entries()).is_some();
    if count.undecided > 0 || !(is_exact || matrix.is_brief(algebra)) {
        return Ok(count);
    }
    let mut verdicts = Vec::new();
    for part in matrix.independent_parts() {
        let (determinant, adjugate) = part.exact(algebra, true, control)?;
        let entries: HashSet<Form> = adjugate.into_iter().collect();
        for entry in entries.into_iter().filter(|entry| !entry.is_zero()) {
            let factors =
                [(entry, 1), (determinant.clone(), -1)].map(|(form, k)| (Written::Form(form), k));
            let poles = quotient(algebra.clone(), factors.into(), control);
            verdicts.push(
                match poles.map(|parts| (parts.may_share, parts.denominator.0)) {
                    Ok((may_share, Kind::Product(poles))) => {
                        let found = count_product(&poles, region, control)?;
                        found.repeated_on.filter(|&is_repeated| match is_repeated {
                            true => !may_share,
                            false => found.undecided == 0,
                        })
                    }
                    Ok(_) => Some(false),
                    Err(error) if error.kind() == ErrorKind::Limit && !is_exact => None,
                    Err(error) => return Err(error),
                },
            );
        }
    }
    count.repeated_on = either(verdicts);
    Ok(count)
}

/// Whether any is true, where `None` is not known.
fn either(all: impl IntoIterator<Item = Option<bool>>) -> Option<bool> {
    let all = Vec::from_iter(all);
    match all.contains(&Some(true)) {
        true => Some(true),
        false => (!all.contains(&None)).then_some(false),
    }
}

fn count_product(product: &Product, region: &Region, control: &Control) -> Result<Count> {
    let placed = Search::unrounded(product, control).run(&Places { region, control })?;
    let placed: Vec<Placed> = placed.into_iter().flatten().collect();
    check_total(placed.iter().map(|p| p.count).sum(), product.degree)?;
    let total = |place| {
        placed
            .iter()
            .filter(|p| p.place == place)
            .map(|p| p.count)
            .sum()
    };
    let on_edge: Vec<_> = placed
        .iter()
        .filter(|p| p.place == Some(Ordering::Equal))
        .collect();
    let is_repeated = |set: &[&Placed]| match set {
        _ if set.iter().any(|placed| placed.is_repeated) => Some(true),
        [only] if only.count == 1 => Some(false),
        _ => None,
    };
    let sets = gathered(on_edge, |set| hull(set.iter().map(|placed| &placed.ball)));
    Ok(Count {
        inside: total(Some(Ordering::Less)),
        on: total(Some(Ordering::Equal)),
        outside: total(Some(Ordering::Greater)),
        undecided: total(None),
        repeated_on: either(sets.iter().map(|set| is_repeated(set))),
    })
}

/// Some roots in a ball, and where they all are: `Less` is inside, and `Greater` outside.
struct Placed {
    ball: Ball,
    place: Option<Ordering>,
    count: usize,
    /// Whether one of them is proven to be multiple.
    is_repeated: bool,
}

struct Places<'a> {
    region: &'a Region,
    control: &'a Control,
}

impl Places<'_> {
    fn of_member(&self, member: &Member) -> Placed {
        let (ball, exponent) = (&member.cluster.ball, member.piece().exponent as usize);
        let parts = parts(ball, member.zeros());
        Placed {
            place: self
                .region
                .place_of_ball(ball, &parts, || member.is_on_unit_circle()),
            ball: ball.clone(),
            count: exponent * member.cluster.count,
            is_repeated: exponent > 1 || member.cluster.count > 1 && ball.radius.is_zero(),
        }
    }

    fn of_ball(&self, ball: &Ball) -> Option<Ordering> {
        self.region
            .place_of_ball(ball, &ball.sides(), || false)
            .filter(|place| place.is_ne())
    }

    /// The roots of a measured cluster whose disc reaches the edge, if none of them can.
    ///
    /// The square about the disc is quartered, until each part is off the disc, off the edge or
    /// without roots. Then no root crosses the edge, so each is on the side of its centre's.
    fn by_edge(&self, member: &Member) -> Result<Option<Vec<Placed>>> {
        let (cloud, disc) = (&member.located.cloud, &member.cluster.ball);
        let centre = |&index: &usize| {
            let (ball, count) = &cloud.roots()[index];
            Some(Placed {
                place: Some(self.of_ball(ball)?),
                ball: disc.clone(),
                count: count * member.piece().exponent as usize,
                is_repeated: false,
            })
        };
        let Some(placed) = member.cluster.members.iter().map(centre).collect() else {
            return Ok(None);
        };
        let first = disc.radius.exponent() + 1;
        // Centres, each with the exponent of half a side.
        let mut squares = vec![(disc.centre.clone(), first)];
        let mut left = (EDGE_PRODUCTS / cloud.cost()).max(64);
        while let Some((centre, half)) = squares.pop() {
            self.control.check()?;
            let ball = Ball::from(centre.clone()).widened(Magnitude::new(1.4143, half));
            if !ball.meets(disc) || self.of_ball(&ball).is_some() {
                continue;
            } else if left == 0 || half < first - 60 {
                return Ok(None);
            }
            left -= 1;
            if !cloud.excludes(&ball, self.control)? {
                let step = |sign: i32| Dyadic::new(sign.into(), half - 1);
                let corner = |(x, y)| centre.clone() + Point::of_parts(step(x), step(y));
                squares.extend([(1, 1), (1, -1), (-1, 1), (-1, -1)].map(|s| (corner(s), half - 1)));
            }
        }
        Ok(Some(placed))
    }
}

impl Question for Places<'_> {
    type Answer = Vec<Placed>;

    fn by_balls(&self, group: &Group) -> Result<Option<Vec<Placed>>> {
        match group.sides() {
            [_, false] => return Ok(Some(Vec::new())),
            [true, true] => return Ok(None),
            [false, true] => {}
        }
        let placed: Vec<_> = group
            .members
            .iter()
            .map(|member| self.of_member(member))
            .collect();
        let is_settled = |p: &Placed| {
            p.place
                .is_some_and(|place| place.is_ne() || group.is_single())
        };
        Ok(placed.iter().all(is_settled).then_some(placed))
    }

    fn exactly(&self, group: &Group, root: Known) -> Result<Vec<Placed>> {
        let Ok(count @ 1..) = usize::try_from(group.order()) else {
            return Ok(Vec::new());
        };
        let place = match root {
            Known::Linear(f) => self.region.place_of_linear(&f, self.control)?,
            Known::Disc(disc) => self.region.place_of_disc(disc, self.control)?,
        };
        Ok(vec![Placed {
            ball: group.ball.clone(),
            place: Some(place),
            count,
            is_repeated: count > 1,
        }])
    }

    fn at_last(&self, group: &Group, _: i64) -> Result<Option<Vec<Placed>>> {
        if group.sides()[0] {
            return Err(may_cancel(group));
        }
        let mut all = Vec::new();
        for member in &group.members {
            let placed = self.of_member(member);
            match placed.place {
                None if group.is_measured() => {
                    all.extend(self.by_edge(member)?.unwrap_or(vec![placed]))
                }
                _ => all.push(placed),
            }
        }
        Ok(Some(all))
    }

    fn region(&self) -> Option<&Region> {
        Some(self.region)
    }
}

/// The answer of [`count`]. The four numbers add up to the degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    inside: usize,
    on: usize,
    outside: usize,
    undecided: usize,
    /// Whether one of the roots that are proven to be on the edge is multiple, if that is known.
    repeated_on: Option<bool>,
}

impl From<crate::Count> for Count {
    fn from(count: crate::Count) -> Self {
        Self {
            inside: count.inside(),
            on: count.on(),
            outside: count.outside(),
            undecided: 0,
            repeated_on: Some(count.repeated_on),
        }
    }
}

impl Count {
    /// The roots that are proven to be strictly inside.
    pub fn inside(&self) -> usize {
        self.inside
    }

    /// The roots that are proven to be exactly on the edge.
    pub fn on(&self) -> usize {
        self.on
    }

    /// The roots that are proven to be strictly outside.
    pub fn outside(&self) -> usize {
        self.outside
    }

    /// The roots that could not be placed.
    pub fn undecided(&self) -> usize {
        self.undecided
    }

    /// As [`rootwise::Count::stability`](crate::Count::stability), where that can be proven.
    pub fn stability(&self) -> Verdict {
        let best = Stability::of(self.on, self.outside, self.repeated_on == Some(true));
        let is_all_known = self.undecided == 0 && self.repeated_on.is_some();
        match is_all_known || best == Stability::Unstable {
            true => Verdict::Proven(best),
            false => Verdict::Undecided,
        }
    }
}

/// What is known of stability. It displays as the [`Stability`] does, or as `undecided`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// It holds for every polynomial within the bounds.
    Proven(Stability),
    /// It depends on the values within the bounds, or could not be proven not to.
    Undecided,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Proven(stability) => stability.fmt(f),
            Self::Undecided => f.pad("undecided"),
        }
    }
}
