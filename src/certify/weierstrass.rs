//! Weierstrass corrections Wᵢ = f(bᵢ) / (aₙ ∏ⱼ≠ᵢ (bᵢ − bⱼ)) at n nodes, with proven errors.
//!
//! The nodes are exact points of any size and length. The products run in `f64` lanes, in a
//! [`Frame`] that is centred and scaled for the nodes at hand. A badly chosen frame gives a wide
//! bound or none, never a wrong one.
//!
//! # The bound
//!
//! Let u = 2⁻⁵³, and let pⱼ be node j in the frame. It is held within 2u|pⱼ| + 2⁻³⁰⁰. A member has
//! |pᵢ| < 2⁴², and is refused unless its computed distance d to every other node is at least 2⁻¹⁰⁰ and
//! 2⁻⁴⁰|pᵢ|. As |pⱼ| ≤ |pᵢ| + d, a computed difference is then within 3.1u + 4.1u|pᵢ|/d of the true
//! one, relatively, and within 1.1u if all nodes are held exactly. For a node beyond 2¹¹⁰, −pⱼ stands
//! for the difference, within 2.1u. Each product adds 3u, and aₙ, its product and the quotient 11u.
//! With s the sum of all these, s ≤ 1/16, the result is within 1.1s of the true one.
//!
//! Differences lie between 2⁻¹⁰⁰ and 2¹¹², and the product is rescaled after every 8, so it stays
//! in range.

use num_complex::Complex64;

use super::evaluate::{Estimate, Evaluator, Request};
use crate::control::Control;
use crate::error::Result;
use crate::number::extended::Extended;
use crate::number::lanes::{Kernel, Lanes, MAX_LANES, Mask};
use crate::number::magnitude::{Magnitude, U, exp2};
use crate::number::point::Point;

/// An approximate root, and the value of f there once that is known. It is never zero.
///
/// The value is kept until the node moves, so a node must serve one polynomial only.
#[derive(Clone, Debug)]
pub struct Node {
    point: Point,
    near: Extended,
    value: Option<Estimate>,
    mild: bool,
}

impl Node {
    /// At `point`, or at 1 in place of zero.
    pub fn new(point: Point) -> Self {
        let point = match point.is_zero() {
            true => Point::near(Extended::ONE, 0),
            false => point.shortened(),
        };
        Self {
            near: point.to_extended(),
            point,
            value: None,
            mild: true,
        }
    }

    pub fn move_to(&mut self, point: Point) {
        *self = Self {
            mild: self.mild,
            ..Self::new(point)
        };
    }

    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The point less `centre`, within 2u.
    pub fn offset(&self, centre: Option<&Point>) -> Extended {
        centre.map_or(self.near, |centre| (&self.point - centre).to_extended())
    }
}

/// The coordinate (z − centre) / 2^unit, and the nodes whose corrections are to be found in it.
#[derive(Clone, Debug)]
pub struct Frame {
    /// `None` is the origin.
    pub centre: Option<Point>,
    pub unit: i64,
    pub members: Vec<usize>,
}

/// What is known at a node.
#[derive(Clone, Copy, Debug)]
pub struct Correction {
    pub w: Estimate,
    /// At most the distance to the nearest other node, and not zero.
    pub gap: Magnitude,
    /// About aₙ ∏ⱼ≠ᵢ (bᵢ − bⱼ), which is about f′ at the root if the nodes are good.
    pub slope: Extended,
}

/// The correction at each member of a frame, by node. Other nodes, and members that their frame
/// cannot tell from a neighbour, have none.
///
/// f is evaluated so that a correction errs by about 2^−`bits` of its node, or less in a cluster.
pub fn corrections(
    evaluator: &Evaluator,
    nodes: &mut [Node],
    frames: &[Frame],
    bits: &dyn Fn(&Point) -> i64,
    control: &Control,
) -> Result<Vec<Option<Correction>>> {
    let leading = Extended::from(evaluator.poly().leading());
    let mut products = Vec::with_capacity(nodes.len());
    for frame in frames {
        let view = View::new(frame, nodes, leading);
        let nanos = (frame.members.len() * nodes.len() / 4) as u64;
        let work = |members| Ok(evaluator.width().run_deep(Products(&view, members)));
        products.extend(
            control
                .map(frame.members.chunks(64).collect(), nanos, work)?
                .into_iter()
                .flatten(),
        );
    }

    let (mut stale, mut requests) = (Vec::new(), Vec::new());
    for product in &products {
        let node = &nodes[product.index];
        let reach = node.near.below().min(product.gap.scaled(12));
        let tolerance = (product.near.below() * reach).scaled(-bits(&node.point));
        if !node
            .value
            .is_some_and(|value| value.is_within(tolerance.scaled(4)))
        {
            stale.push(product.index);
            requests.push(Request {
                point: &node.point,
                tolerance,
                mild: node.mild,
            });
        }
    }
    let values = evaluator.values(&mut requests, control)?;
    let mild: Vec<_> = requests.into_iter().map(|request| request.mild).collect();
    for ((index, value), mild) in stale.into_iter().zip(values).zip(mild) {
        (nodes[index].value, nodes[index].mild) = (Some(value), mild);
    }

    let mut corrections = vec![None; nodes.len()];
    for Product {
        index,
        near: slope,
        doubt,
        gap,
    } in products
    {
        corrections[index] = nodes[index].value.map(|value| {
            let near = value.near / slope;
            let error = near.above() * (1.1 * doubt) + value.error / slope.below() * 1.1;
            Correction {
                w: Estimate { near, error },
                gap,
                slope,
            }
        });
    }
    Ok(corrections)
}

/// aₙ ∏ⱼ≠ᵢ (bᵢ − bⱼ) at one node.
struct Product {
    index: usize,
    near: Extended,
    /// s.
    doubt: f64,
    gap: Magnitude,
}

/// All nodes as a frame sees them.
struct View {
    unit: i64,
    /// The nodes that are not far.
    near: Vec<Complex64>,
    /// Each node's place in `near`, if it has one.
    places: Vec<Option<u32>>,
    /// aₙ times the factors of the far nodes.
    constant: Extended,
    exact: bool,
}

impl View {
    fn new(frame: &Frame, nodes: &[Node], leading: Extended) -> Self {
        let (near, places) = (
            Vec::with_capacity(nodes.len()),
            Vec::with_capacity(nodes.len()),
        );
        let exact = frame.centre.is_none() && nodes.iter().all(|node| node.point.bits() <= 53);
        let mut view = Self {
            unit: frame.unit,
            near,
            places,
            constant: leading,
            exact,
        };
        for node in nodes {
            let offset = node.offset(frame.centre.as_ref());
            let size = offset.exponent() - frame.unit;
            view.places
                .push((size < 110).then_some(view.near.len() as u32));
            match size {
                110.. => view.constant = view.constant * -offset,
                ..-302 => view.near.push(Complex64::ZERO),
                _ => view.near.push(offset.in_units(frame.unit)),
            }
        }
        view
    }

    /// Finishes a member's product from the kernel's, and its least squared distance.
    fn finish(&self, index: usize, product: Extended, nearest: f64) -> Option<Product> {
        let size = self.near[self.places[index]? as usize].l1_norm();
        let distance = nearest.sqrt();
        let spread = if self.exact {
            0.0
        } else {
            2.0 + 4.1 * size / distance
        };
        let doubt = (self.places.len() as f64 * (5.1 + spread) + 11.0) * U;
        let apart = distance >= exp2(-100).max(size * exp2(-40));
        (size < exp2(42) && apart && doubt <= 1.0 / 16.0).then(|| Product {
            index,
            near: self.constant * product.scaled(self.unit * (self.near.len() as i64 - 1)),
            doubt,
            // A difference errs by less than 2⁻¹⁰ of itself.
            gap: Magnitude::new(distance * 0.99, self.unit),
        })
    }
}

/// The products over the near nodes, a member to a lane.
struct Products<'a>(&'a View, &'a [usize]);

impl Kernel for Products<'_> {
    type Output = Vec<Product>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Vec<Product> {
        let Self(view, members) = self;
        let (one, eight, far) = (zero.splat(1.0), zero.splat(8.0), zero.splat(exp2(2 * 109)));
        let mut products = Vec::with_capacity(members.len());
        for chunk in members.chunks(V::COUNT) {
            let [mut xs, mut ys, mut places] = [[-1.0; MAX_LANES]; 3];
            for (lane, &index) in chunk.iter().enumerate() {
                if let Some(place) = view.places[index] {
                    let z = view.near[place as usize];
                    (xs[lane], ys[lane], places[lane]) = (z.re, z.im, place.into());
                }
            }
            let (x, y, mut until_self) = (zero.load(&xs), zero.load(&ys), zero.load(&places));
            let (mut re, mut im, mut shifts, mut nearest) = (one, zero, zero, far);
            for run in view.near.chunks(8) {
                // Each run has a product of its own, so that runs overlap in the processor.
                let has_own = zero.le(until_self) & until_self.lt(eight);
                let (run_re, run_im) = match has_own.bits() {
                    0 => run_product::<V, false>((x, y), run, until_self, &mut nearest),
                    _ => run_product::<V, true>((x, y), run, until_self, &mut nearest),
                };
                until_self = until_self - eight;
                (re, im) = (
                    re.mul_sub(run_re, im * run_im),
                    re.mul_add(run_im, im * run_re),
                );
                // Only a lane that `finish` refuses can be cut off here.
                let shift = re.abs().max(im.abs()).exponent().max(zero.splat(-1000.0));
                let down = (-shift).exp2();
                (re, im, shifts) = (re * down, im * down, shifts + shift);
            }
            let (re, im) = (re.to_array(), im.to_array());
            let (shifts, nearest) = (shifts.to_array(), nearest.to_array());
            for (lane, &index) in chunk.iter().enumerate() {
                let product = Complex64::new(re[lane], im[lane]);
                if product.is_finite() {
                    let product = Extended::new(product, shifts[lane] as i64);
                    products.extend(view.finish(index, product, nearest[lane]));
                }
            }
        }
        products
    }
}

/// The product of the differences from a run of nodes, whose squares also lower `nearest`. With `OWN`,
/// a lane leaves out the node at its place in the run.
#[inline(always)]
fn run_product<V: Lanes, const OWN: bool>(
    (x, y): (V, V),
    run: &[Complex64],
    places: V,
    nearest: &mut V,
) -> (V, V) {
    let one = x.splat(1.0);
    let (mut re, mut im, mut least) = (one, x.splat(0.0), x.splat(f64::MAX));
    for (place, other) in run.iter().enumerate() {
        let (mut dx, dy) = (x - x.splat(other.re), y - x.splat(other.im));
        let mut square = dx.mul_add(dx, dy * dy);
        if OWN {
            let own = places.eq(x.splat(place as f64));
            (dx, square) = (one.when(own, dx), least.when(own, square));
        }
        least = least.min(square);
        (re, im) = match place {
            0 => (dx, dy),
            _ => (re.mul_sub(dx, im * dy), re.mul_add(dy, im * dx)),
        };
    }
    *nearest = nearest.min(least);
    (re, im)
}
