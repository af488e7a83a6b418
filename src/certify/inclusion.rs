//! The inclusion test: accepts n nodes as one for each root, or rejects them.
//!
//! Let f have degree n, let bᵢ be n distinct nodes with Weierstrass corrections Wᵢ, let gᵢ be at
//! most the distance from bᵢ to the nearest other node, and let Θ = Σ |Wⱼ|/gⱼ.
//!
//! **Theorem.** If Θ ≤ 1/8, each bᵢ has a root ζᵢ with |ζᵢ − (bᵢ − Wᵢ)| ≤ 3Θ|Wᵢ|, and no other root is
//! within gᵢ/4 of ζᵢ.
//!
//! **Proof.** By Lagrange interpolation, f(z) = aₙ ∏ⱼ≠ᵢ (z − bⱼ) · h(z), where
//! h(z) = (z − bᵢ)(1 + T(z)) + Wᵢ and T(z) = Σⱼ≠ᵢ Wⱼ/(z − bⱼ). On the disc |z − bᵢ| ≤ gᵢ/2, each
//! |z − bⱼ| is at least half of |bᵢ − bⱼ|, which is at least gⱼ. So |T| ≤ 2Θ ≤ 1/4 there. On its edge,
//! |h − (z − bᵢ)| ≤ gᵢ/8 + gᵢ/8 < |z − bᵢ|, so by Rouché's theorem it holds exactly one root ζᵢ. The n
//! open discs are disjoint, so these are all the roots. From h(ζᵢ) = 0, ζᵢ − bᵢ = −Wᵢ/(1 + T), which
//! is at most gᵢ/6 in size and within |Wᵢ|·2Θ/(1 − 2Θ) of −Wᵢ. ∎

use super::disc::{Disc, ProofContext};
use super::weierstrass::{self, Correction, Frame, Node};
use crate::control::Control;
use crate::error::Result;
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;

/// What the test found.
pub struct Verdict<'a> {
    /// A disc for each node, if they are proven to be one for each root.
    pub discs: Option<Vec<Disc<'a>>>,
    /// The corrections, from which to do better.
    pub corrections: Vec<Option<Correction>>,
}

/// Judges `nodes` as approximations to all roots of the polynomial. `frames` only guide the arithmetic.
pub fn certify<'a>(
    context: &'a ProofContext<'a>,
    nodes: &mut [Node],
    frames: &[Frame],
    control: &Control,
) -> Result<Verdict<'a>> {
    // 53 bits for the nearest `f64`, and enough more that few roundings are left in doubt.
    let bits = |z: &Point| if context.wants_digits(z) { 76 } else { 46 };
    let corrections = weierstrass::corrections(context.evaluator(), nodes, frames, &bits, control)?;
    Ok(Verdict {
        discs: discs(context, nodes, &corrections, control)?,
        corrections,
    })
}

fn discs<'a>(
    context: &'a ProofContext<'a>,
    nodes: &[Node],
    corrections: &[Option<Correction>],
    control: &Control,
) -> Result<Option<Vec<Disc<'a>>>> {
    let known = corrections.iter().map_while(Option::as_ref);
    let each: Vec<_> = nodes.iter().zip(known).collect();
    if [each.len(), nodes.len()] != [context.degree(); 2] {
        return Ok(None);
    }
    let size = |c: &Correction| c.w.near.above() + c.w.error;
    let theta: Magnitude = each.iter().map(|(_, c)| size(c) / c.gap).sum();
    if theta > Magnitude::power_of_two(-3) {
        return Ok(None);
    }
    let disc = |(node, c): (&Node, &Correction)| {
        // With a radius of 2⁻⁵⁰|W| or more, `near` moves the centre by less than a quarter of it.
        let radius = (size(c) * theta * 3.0 + c.w.error).max(size(c).scaled(-50));
        let centre = node.point().clone() + Point::near(-c.w.near, radius.exponent() - 3);
        Disc::new(
            context,
            centre,
            radius * 1.25,
            c.gap.scaled(-2),
            c.slope.below(),
        )
    };
    let found = control.map(each, 100 * nodes.len() as u64, |pair| Ok(disc(pair)))?;
    Ok(found.into_iter().collect())
}
