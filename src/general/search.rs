//! The rounds of rising precision, until a question is answered for every group of roots.
//!
//! Balls answer most. What they leave open goes to exact algebra where the coefficients are radicals,
//! and otherwise is called undecided once the spare digits are spent. Balls that do not come from
//! measurements shrink to points as the precision rises, so one of these comes about.

use std::collections::BTreeMap;
use std::f64::consts::{LOG2_10, LOG10_2};

use super::centre::{self, Finder, Wish};
use super::exact::{Known, Norms};
use super::groups::{self, Group};
use super::piece::Body;
use super::polynomial::Product;
use crate::certify::round::Rounder;
use crate::control::Control;
use crate::count::Region;
use crate::error::{Error, Result};
use crate::limits;
use crate::number::ball::Ball;
use crate::number::decimal::Accuracy;
use crate::number::elementary::attempted;
use crate::options::Method;
use crate::sorting;

/// What is asked of each group. `None` asks for more precision.
pub trait Question: Sync {
    type Answer: Send;

    /// From its ball, and what the forms of its pieces show.
    fn by_balls(&self, group: &Group) -> Result<Option<Self::Answer>>;

    /// For a group that is proven to be this one root.
    fn exactly(&self, group: &Group, root: Known) -> Result<Self::Answer>;

    /// When more precision will not be spent on it. If it is not measured, its roots are within
    /// 10^`reach` of each other and of the centre of its ball.
    fn at_last(&self, group: &Group, reach: i64) -> Result<Option<Self::Answer>>;

    /// The region that it is about, if any.
    fn region(&self) -> Option<&Region> {
        None
    }
}

pub struct Search<'a> {
    pub product: &'a Product,
    pub accuracy: Accuracy,
    /// Whether the roots will be rounded to that.
    pub rounds: bool,
    pub finder: Finder<'a>,
    pub control: &'a Control,
}

impl<'a> Search<'a> {
    /// For a question that asks for no digits.
    pub fn unrounded(product: &'a Product, control: &'a Control) -> Self {
        Self {
            product,
            accuracy: Accuracy::Digits(16),
            rounds: false,
            finder: &|f, wish, control| centre::by_method(Method::Auto, f, wish, control),
            control,
        }
    }

    pub fn run<Q: Question>(&self, question: &Q) -> Result<Vec<Q::Answer>> {
        let (product, control) = (self.product, self.control);
        // The nearest `f64` takes 16 digits.
        let accuracies = [self.accuracy, Accuracy::Digits(16)];
        let is_needed =
            |k: usize| self.rounds && (k == 0 || !matches!(self.accuracy, Accuracy::Digits(16..)));
        let rounders: Vec<_> = (0..2)
            .filter(|&k| is_needed(k))
            .map(|k| Rounder::new(accuracies[k]))
            .collect();
        let needed = if self.rounds {
            self.accuracy.bits().max(54)
        } else {
            54
        };
        let first = needed + 48 + 2 * i64::from(product.degree.max(1).ilog2());
        let (mut norms, mut focus) = (Norms::new(product, question.region(), control), Vec::new());
        let mut bits = first;
        while bits <= limits::PRECISION {
            let wish = Wish {
                rounders: &rounders,
                focus: &focus,
                bits,
            };
            if let Some(located) = attempted(groups::locate(product, self.finder, &wish, control))?
            {
                let groups = groups::groups(&located);
                let answers = self.round(question, &groups, &mut norms, bits, bits > first)?;
                let open = groups
                    .iter()
                    .zip(&answers)
                    .filter(|(_, answer)| answer.is_none());
                focus.extend(open.map(|(group, _)| group.ball.clone()));
                if let Some(answers) = answers.into_iter().collect() {
                    return Ok(answers);
                }
            } else if bits > 8 * first.max(product.algebra.sharpness()).max(4096) {
                // Each constant had a ball with far fewer bits when it was read.
                return Err(match product.is_measured() {
                    true => Error::limit(
                        "the bounds of the measurements are too wide to show that the leading \
                         coefficient is not zero",
                    ),
                    false => limits::past_precision(),
                });
            }
            bits *= 2;
        }
        Err(limits::past_precision())
    }

    /// Unless the round `is_later`, a doubt may be chance, which does not repay working out a norm.
    fn round<Q: Question>(
        &self,
        question: &Q,
        groups: &[Group],
        norms: &mut Norms,
        bits: i64,
        is_later: bool,
    ) -> Result<Vec<Option<Q::Answer>>> {
        let answer = |group: &Group| match question.by_balls(group)? {
            None if !group.is_algebraic() => match self.is_spent(group, bits) {
                Some(reach) => question.at_last(group, reach),
                None => Ok(None),
            },
            answer => Ok(answer),
        };
        let nanos = groups.len() as u64 * (1000 + 30 * self.accuracy.bits() as u64);
        let mut answers = self.control.map(groups.iter().collect(), nanos, answer)?;
        let mut sets = BTreeMap::<Vec<usize>, Vec<usize>>::new();
        for (index, group) in groups.iter().enumerate() {
            let is_rational = || {
                group
                    .members
                    .iter()
                    .all(|m| matches!(m.piece().body, Body::Whole(_)))
            };
            if answers[index].is_none() && group.is_algebraic() && (is_later || is_rational()) {
                let mut pieces: Vec<_> = group
                    .members
                    .iter()
                    .map(|member| member.located.number)
                    .collect();
                sorting::by(&mut pieces, Ord::cmp);
                pieces.dedup();
                sets.entry(pieces).or_default().push(index);
            }
        }
        for (pieces, indices) in sets {
            let open = indices.iter().map(|&index| &groups[index]).collect();
            let found = norms.answers(pieces, open, bits, |group, root| {
                question.exactly(group, root)
            })?;
            for (index, answer) in indices.into_iter().zip(found) {
                answers[index] = answer;
            }
        }
        Ok(answers)
    }

    /// A power of ten that the group is narrower than, if no more precision is to be spent on it.
    fn is_spent(&self, group: &Group, bits: i64) -> Option<i64> {
        let is_within = |ball: &Ball, places: i64| {
            ball.radius.is_zero() || ball.radius.log2() < -places as f64 * LOG2_10 - 4.0
        };
        let count = group
            .members
            .iter()
            .map(|member| member.cluster.count)
            .sum();
        let places = self.places(&group.ball, count);
        let is_narrow = bits as f64
            >= (self.accuracy.count() + limits::SPARE_DIGITS) as f64 * LOG2_10
            && is_within(&group.ball, places)
            && (group.members.iter().map(|member| member.cluster))
                .all(|cluster| is_within(&cluster.ball, self.places(&cluster.ball, cluster.count)));
        // A round number says no less, and does not depend on how the search went.
        let round = places / 100 * 100;
        let is_fine = round >= self.places(&group.ball, usize::MAX);
        let is_blunt = group.members.iter().all(|member| member.is_blunt());
        (is_narrow || is_blunt).then_some(-if is_fine { round } else { places })
    }

    /// To how many decimal places a ball with so many roots is narrowed. An error in the coefficients
    /// spreads m roots by its m-th root, so they share the spare digits.
    fn places(&self, ball: &Ball, count: usize) -> i64 {
        let digits = self.accuracy.count();
        let zeros = ball
            .below()
            .map_or(0, |least| (-least.exponent() as f64 * LOG10_2) as i64);
        ((digits + limits::SPARE_DIGITS) / count).max(digits + 24) as i64 + zeros.max(0)
    }
}
