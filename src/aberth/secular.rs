//! A round on the secular form 1 + Σ Wⱼ/(z − bⱼ), which has the roots of f. The nearer the nodes bⱼ
//! are to the roots, the better it is conditioned, so `f64` is enough for it.

use num_complex::Complex64;

use super::Move;
use super::repulsion::BLOCK;
use super::sweep::{self, Block, Equation, Local};
use crate::certify::evaluate::Evaluator;
use crate::certify::weierstrass::{Correction, Frame};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::lanes::Lanes;
use crate::number::magnitude::{U, exp2};
use crate::number::point::Point;

/// Points reach the noise of `f64` in about 25 sweeps. One that still moves after this many is
/// mostly wandering in it, and does better in the next round.
const SWEEPS: usize = 40;

/// Moves the members of a frame as far as `f64` can. `offsets` are all nodes less the frame's centre,
/// and the nodes that have corrections are the ones in the equation.
pub fn iterate(
    evaluator: &Evaluator,
    frame: &Frame,
    offsets: &[Extended],
    corrections: &[Option<Correction>],
    control: &Control,
) -> Result<Vec<Move>> {
    let known = |index: usize| Some((index, corrections[index]?));
    let members: Vec<_> = frame.members.iter().copied().filter_map(known).collect();
    let mut is_member = vec![false; offsets.len()];
    members
        .iter()
        .for_each(|&(index, _)| is_member[index] = true);
    let others = (0..offsets.len())
        .filter(|&index| !is_member[index])
        .filter_map(known);

    let (mut near, mut constant) = (Vec::new(), Extended::ONE);
    for (index, correction) in members.iter().copied().chain(others) {
        match offsets[index].exponent() - frame.unit {
            110.. => constant = constant - correction.w.near / offsets[index],
            _ => near.push((offsets[index], correction.w.near.scaled(-frame.unit))),
        }
    }
    // The equation is divided by its largest coefficient.
    let unit = near
        .iter()
        .map(|(_, w)| w.exponent())
        .fold(constant.exponent(), i64::max);
    let plain = |z: Extended, unit: i64| {
        if z.exponent() < unit - 400 {
            Complex64::ZERO
        } else {
            z.in_units(unit)
        }
    };
    let reach = |(_, c): &(usize, Correction)| match frame.centre {
        Some(ref centre) => c.gap.min(centre.to_extended().above()).in_units(frame.unit),
        None => 0.0,
    };
    let equation = Secular {
        terms: near
            .iter()
            .map(|&(node, w)| (plain(node, frame.unit), plain(w, unit)))
            .collect(),
        constant: plain(constant, unit),
        least_scales: members.iter().map(reach).collect(),
        real: frame.centre.is_none() && evaluator.poly().is_real(),
    };

    let mut points: Vec<_> = equation.terms.iter().map(|&(node, _)| node).collect();
    let settled = sweep::run(
        &equation,
        &mut points,
        members.len(),
        SWEEPS,
        evaluator.width(),
        control,
    )?;
    // A settled node leaves the equation, where its error would add to the noise of every later round.
    // So while many are lost, one that has come from afar stays for a round that polishes it.
    let ends_soon = settled.iter().filter(|&&settled| !settled).count() < 32;
    let conclude = |(k, &(index, _)): (usize, &(usize, Correction))| {
        let scale = points[k].l1_norm().max(equation.least_scales[k]);
        let moved = (points[k] - equation.terms[k].0).l1_norm();
        let to = (moved > 4.0 * U * scale).then(|| {
            let offset = Extended::new(points[k], frame.unit);
            let least = Extended::from(equation.least_scales[k]).scaled(frame.unit);
            // A lost node has fewer bits that are right, and a short one is the quicker to evaluate at.
            let bits = if settled[k] || frame.centre.is_some() {
                52
            } else {
                45
            };
            let unit = offset.exponent().max(least.exponent()) - bits;
            let offset = Point::near(offset, unit);
            frame
                .centre
                .clone()
                .map_or(offset.clone(), |centre| (centre + offset).floor(unit))
        });
        Move {
            index,
            to,
            settled: settled[k] && (ends_soon || moved <= exp2(-16) * scale),
        }
    };
    Ok(members.iter().enumerate().map(conclude).collect())
}

struct Secular {
    /// Each node and its weight, the members first.
    terms: Vec<(Complex64, Complex64)>,
    constant: Complex64,
    /// For each member, the scale that its accuracy is judged by if it is near the frame's centre.
    least_scales: Vec<f64>,
    real: bool,
}

impl Equation for Secular {
    fn is_real(&self) -> bool {
        self.real
    }

    /// With T the sum without the point's own term, and δ = z − bᵢ, f is ∏ⱼ≠ᵢ (z − bⱼ) times
    /// h = δ(1 + T) + Wᵢ. This has no pole at bᵢ, where the point starts.
    #[inline(always)]
    fn examine<V: Lanes>(&self, zero: V, block: &Block, locals: &mut [Local; BLOCK]) {
        let one = zero.splat(1.0);
        let places = block.indices.map(|index| index as f64);
        for first in (0..block.count).step_by(V::COUNT) {
            let (x, y) = (zero.load(&block.re[first..]), zero.load(&block.im[first..]));
            let mut until_self = zero.load(&places[first..]);
            let [
                mut t_re,
                mut t_im,
                mut d_re,
                mut d_im,
                mut p_re,
                mut p_im,
                mut size,
            ] = [zero; 7];
            for (node, weight) in &self.terms {
                let (dx, dy) = (x - zero.splat(node.re), zero.splat(node.im) - y);
                let inverse = zero.when(until_self.eq(zero), one / dx.mul_add(dx, dy * dy));
                until_self = until_self - one;
                let (pole_re, pole_im) = (dx * inverse, dy * inverse);
                let (w_re, w_im) = (zero.splat(weight.re), zero.splat(weight.im));
                let re = w_re.mul_sub(pole_re, w_im * pole_im);
                let im = w_re.mul_add(pole_im, w_im * pole_re);
                (t_re, t_im, p_re, p_im) = (t_re + re, t_im + im, p_re + pole_re, p_im + pole_im);
                d_re = re.neg_mul_add(pole_re, im.mul_add(pole_im, d_re));
                d_im = re.neg_mul_add(pole_im, im.neg_mul_add(pole_re, d_im));
                size = size + re.abs().max(im.abs());
            }
            let (t, d) = (
                [t_re.to_array(), t_im.to_array()],
                [d_re.to_array(), d_im.to_array()],
            );
            let (p, size) = ([p_re.to_array(), p_im.to_array()], size.to_array());
            for lane in 0..V::COUNT.min(block.count - first) {
                let at = |parts: &[[f64; _]; 2]| Complex64::new(parts[0][lane], parts[1][lane]);
                let index = block.indices[first + lane];
                let z = Complex64::new(block.re[first + lane], block.im[first + lane]);
                let (node, weight) = self.terms[index];
                let (delta, sum) = (z - node, self.constant + at(&t));
                let value = delta * sum + weight;
                let slope = sum + delta * at(&d);
                let blur = NOISE * (self.constant.l1_norm() + size[lane]);
                locals[first + lane] = Local {
                    value,
                    slope: slope + value * at(&p),
                    noise: blur * delta.l1_norm() + NOISE * weight.l1_norm(),
                    steady: slope.l1_norm() > blur * exp2(16),
                    scale: z.l1_norm().max(self.least_scales[index]),
                };
            }
        }
    }
}

/// The usual relative error of a term: most comes from the long product in its weight.
const NOISE: f64 = 16.0 * U;
