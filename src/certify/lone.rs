//! A disc for one root of a polynomial, without finding the others.
//!
//! Let |f″| ≤ M within C of z, and let M·C < |f′(z)|. There f′ stays in a half-plane that is clear of
//! zero, so f takes no value twice, and has at most one root.

use super::disc::{Disc, Subject};
use super::perturbed::Majorant;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::size::Size;
use crate::number::wide::Wide;

pub struct Lone<'a> {
    subject: &'a Subject<'a>,
    /// Of f″.
    bend: Majorant,
}

impl<'a> Lone<'a> {
    /// For a square-free subject.
    pub fn new(subject: &'a Subject<'a>) -> Self {
        let terms = subject.evaluator().poly().coefficients().iter().enumerate();
        let size = |(k, c)| Wide::from(c).above() * Size::from(k * (k - 1));
        let bend = Majorant::new(terms.skip(2).map(size));
        Self { subject, bend }
    }

    /// A disc for the one root in `ball`, if the ball is narrow enough to show that there is no other.
    /// It must hold a root, and have a radius that is not zero.
    pub fn disc(&self, ball: &Ball, control: &Control) -> Result<Option<Disc<'a>>> {
        let modulus = ball.centre.to_wide().above();
        let most = modulus.div_down(Size::from(self.subject.degree()));
        if ball.radius >= most {
            return Ok(None);
        }
        let bend = self.bend.at(modulus + most);
        let tolerance = bend * ball.radius;
        let tolerances = [tolerance * modulus, tolerance];
        let evaluator = self.subject.evaluator();
        let [_, slope] = evaluator.value_and_slope(&ball.centre, tolerances, control)?;
        Ok(slope.below().and_then(|slope| {
            // The root is within C/2 of z, or `new` refuses, so its clearance is C/2.
            let reach = slope.div_down(bend).scaled(-1).min(most);
            Disc::new(
                self.subject,
                ball.centre.clone(),
                ball.radius,
                reach.scaled(-1),
                slope,
            )
        }))
    }
}
