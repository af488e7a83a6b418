//! A disc for one root of a polynomial, without finding the others.
//!
//! Let |f″| ≤ M within C of z, and let M·C < |f′(z)|. There f′ stays in a half-plane that is clear of
//! zero, so f takes no value twice, and has at most one root.

use super::disc::{Disc, ProofContext};
use super::perturbed::Majorant;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::extended::Extended;
use crate::number::magnitude::Magnitude;

pub struct Lone<'a> {
    context: &'a ProofContext<'a>,
    /// Of f″.
    bend: Majorant,
}

impl<'a> Lone<'a> {
    /// For a square-free polynomial.
    pub fn new(context: &'a ProofContext<'a>) -> Self {
        let terms = context.evaluator().poly().coefficients().iter().enumerate();
        let size = |(k, c)| Extended::from(c).above() * Magnitude::from(k * (k - 1));
        let bend = Majorant::new(terms.skip(2).map(size));
        Self { context, bend }
    }

    /// A disc for the one root in `ball`, if the ball is narrow enough to show that there is no other.
    /// It must hold a root, and have a radius that is not zero.
    pub fn disc(&self, ball: &Ball, control: &Control) -> Result<Option<Disc<'a>>> {
        let modulus = ball.centre.to_extended().above();
        let most = modulus.div_down(Magnitude::from(self.context.degree()));
        if ball.radius >= most {
            return Ok(None);
        }
        let bend = self.bend.at(modulus + most);
        let tolerance = bend * ball.radius;
        let tolerances = [tolerance * modulus, tolerance];
        let evaluator = self.context.evaluator();
        let [_, slope] = evaluator.value_and_slope(&ball.centre, tolerances, control)?;
        Ok(slope.below().and_then(|slope| {
            // The root is within C/2 of z, or `new` refuses, so its clearance is C/2.
            let reach = slope.div_down(bend).scaled(-1).min(most);
            Disc::new(
                self.context,
                ball.centre.clone(),
                ball.radius,
                reach.scaled(-1),
                slope,
            )
        }))
    }
}
