//! The roots of a polynomial f from those of a g that differs from it only in far digits.
//!
//! Let |f − g| ≤ E(|z|) = Σ δₖ|z|ᵏ, so that |f′ − g′| ≤ n·E(|z|)/|z|. As f′/f = Σ 1/(z − ζ), f has a root
//! within ρ = n·|f/f′| of any z. Take z at the centre of each disc of g. Two centres are farther apart than
//! half the clearance of either, so if each ρ is within a quarter of that, the n new discs are disjoint.
//! Each then holds one root of f, and that is simple. If f is real, one that is its own mirror image
//! holds a real root.

use super::perturbed::Majorant;
use super::{Disc, Frozen, Isolated};
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::interval::Interval;
use crate::number::magnitude::Magnitude;

/// The root of f that goes with this one of g, if `error` is small enough there. It is proven only if
/// every disc of g gives one, lower twins aside. f must have the degree of g, and be real if g is.
pub fn carried_over(disc: &Disc, error: &Majorant, control: &Control) -> Result<Option<Frozen>> {
    let (context, z) = (disc.context(), disc.centre());
    let (degree, modulus) = (Magnitude::from(context.degree()), z.to_extended());
    if modulus.is_zero() {
        return Ok(None);
    }
    let error = error.at(modulus.above());
    let tolerances = [
        error.max(disc.slope() * disc.radius()),
        disc.slope().scaled(-10),
    ];
    let [value, slope] = context
        .evaluator()
        .value_and_slope(z, tolerances, control)?;
    let least = slope.widened(degree * error / modulus.below()).below();
    let radius = least.map(|least| degree * (value.above() + error) / least);
    let fits = |radius: &Magnitude| radius.scaled(2) <= disc.clearance();
    Ok(radius.filter(fits).map(|radius| {
        let [re, im] = Ball::from(z.clone()).widened(radius).sides();
        let im = if disc.is_real() {
            Interval::default()
        } else {
            im
        };
        Frozen::within([re, im], disc.has_twin())
    }))
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::aberth::{self, Origin};
    use crate::algebra::Poly;
    use crate::certify::tests::planted;
    use crate::certify::{Axis, ProofContext};
    use crate::number::lanes::Width;
    use crate::number::point::Point;
    use crate::number::testing::seeded;

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_planted_roots_are_carried_over_from_cut_coefficients(
            places in prop::collection::btree_set((1i64..1 << 40, -1i64 << 40..1 << 40), 3..9),
            cut in 0usize..110,
        ) {
            let roots: Vec<_> = places.iter().map(|&(re, im)| Point::new((re | 1).into(), im.into(), -40)).collect();
            let (f, control) = (planted(&roots), &Control::default());
            let g = Poly::new(f.coefficients().iter().map(|c| c.map(|part| part >> cut << cut)).collect());
            let error = Majorant::new(vec![Magnitude::new(1.5, cut as i64); f.degree() + 1]);
            let context = ProofContext::new(&g, Width::chosen());
            let discs = aberth::isolate(&context, Origin::default(), control)?;
            let found: Option<Vec<_>> = discs.iter().map(|disc| carried_over(disc, &error, control).unwrap()).collect();
            prop_assert!(found.is_some() || cut > 80);
            for root in roots.iter().filter(|_| found.is_some()) {
                let holds = |frozen: &&Frozen| {
                    frozen.part(Axis::Re).contains(&root.real_part().to_ratio())
                        && frozen.part(Axis::Im).contains(&root.imaginary_part().to_ratio())
                };
                prop_assert_eq!(found.iter().flatten().filter(holds).count(), 1);
            }
        }
    }

    #[test]
    fn roots_that_the_error_could_join_are_refused() {
        let roots = [1 << 30, (1 << 30) + 1, -5].map(|re: i64| Point::new(re.into(), 0.into(), 0));
        let (g, control) = (planted(&roots), &Control::default());
        let context = ProofContext::new(&g, Width::chosen());
        let discs = aberth::isolate(&context, Origin::default(), control).unwrap();
        let count = |bits| {
            let error = Majorant::new([Magnitude::power_of_two(bits)]);
            discs
                .iter()
                .filter_map(|disc| carried_over(disc, &error, control).unwrap())
                .count()
        };
        // Between the two, |g| is at most 2²⁸.
        assert_eq!((count(10), count(28)), (3, 1));
    }
}
