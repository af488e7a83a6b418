//! The bisection for irrational coefficients. It finds the roots of a rational cubic near the true
//! one, and Rouché's theorem carries them over.

use std::f64::consts::LOG10_2;
use std::sync::{Mutex, PoisonError};

use super::{Bisection, to_digits};
use crate::aberth::Origin;
use crate::error::Result;
use crate::number::decimal::Accuracy;
use crate::number::int::Ratio;
use crate::number::scientific::Scientific;
use crate::solve::Wanted;
use crate::solve::pipeline::Pipeline;
use crate::{Options, Polynomial, Root, general};

/// The roots of a real cubic, with the steps and the case of the last bisection.
pub fn general_to_digits(
    cubic: &general::Polynomial,
    narrowed: bool,
    options: &Options,
) -> Result<Bisection<Vec<general::Root>>> {
    let last = Mutex::new((0, None));
    let roots = general::solve_by(cubic, options, "the bisection", |near, bits, control| {
        let accuracy = Accuracy::Digits(((bits - 32) as f64 * LOG10_2) as usize);
        let pipeline = Pipeline::new(accuracy, Wanted::All, Origin::default(), control);
        let near = Polynomial::new(near.map(|c| c.map(|part| Ratio::from(part.clone()))));
        let found = to_digits(&near, narrowed, &pipeline, control)?;
        *last.lock().unwrap_or_else(PoisonError::into_inner) = (found.steps, found.case);
        let ball = |root: &Root| {
            let [re, im] = [root.re(), root.im()].map(|part| Scientific::enclosure(part, bits));
            (re.add(im.turned(), bits), root.multiplicity())
        };
        Ok(found.roots.iter().map(ball).collect())
    })?;
    let (steps, case) = last.into_inner().unwrap_or_else(PoisonError::into_inner);
    let roots = roots.into_iter().collect();
    Ok(Bisection { roots, steps, case })
}
