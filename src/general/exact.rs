//! Exact answers for roots of pieces with radical coefficients.
//!
//! Each such root is also a root of its piece's norm, which is rational. If the norms of a group have
//! only one distinct root in its ball, then all its roots are that one. It is then an isolated root of
//! a rational polynomial, and every exact test applies to it.

use std::collections::HashMap;
use std::rc::Rc;

use super::groups::Group;
use super::polynomial::Product;
use crate::algebra::{self, GaussPoly, Ring};
use crate::certify::{Disc, Isolated, Lone, ProofContext, RationalRoot};
use crate::control::Control;
use crate::count::Region;
use crate::error::Result;
use crate::limits;
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::lanes::Width;
use crate::symbolic::least_root;

pub enum Known<'a> {
    /// The root of this linear polynomial.
    Linear(GaussPoly),
    /// Its mirror image in each circle of the region is a root of the disc's polynomial too.
    Disc(Disc<'a>),
}

impl Known<'_> {
    pub fn with<T>(self, work: impl FnOnce(&mut dyn Isolated) -> T) -> T {
        match self {
            Self::Linear(f) => work(&mut RationalRoot::of_linear(
                &f.coefficients()[0],
                f.leading(),
            )),
            Self::Disc(mut disc) => work(&mut disc),
        }
    }
}

/// A square-free polynomial with the roots of some norms, but for zero.
struct Multiple {
    f: GaussPoly,
    has_zero: bool,
}

/// The norms that have been needed so far.
pub struct Norms<'a> {
    product: &'a Product,
    region: Option<&'a Region>,
    of_pieces: HashMap<usize, GaussPoly>,
    of_sets: HashMap<Vec<usize>, Rc<Multiple>>,
    control: &'a Control,
}

impl<'a> Norms<'a> {
    pub fn new(product: &'a Product, region: Option<&'a Region>, control: &'a Control) -> Self {
        Self {
            product,
            region,
            of_pieces: HashMap::new(),
            of_sets: HashMap::new(),
            control,
        }
    }

    /// The answer for each of some groups of the same `pieces`, if it is proven to be one root. The
    /// groups' balls were found with `bits`.
    pub fn answers<T: Send>(
        &mut self,
        pieces: Vec<usize>,
        groups: Vec<&Group>,
        bits: i64,
        answer: impl Fn(&Group, Known) -> Result<T> + Sync,
    ) -> Result<Vec<Option<T>>> {
        let (multiple, control) = (self.multiple(pieces)?, self.control);
        let Multiple { f, has_zero } = &*multiple;
        let context = (f.degree() > 1).then(|| ProofContext::new(f, Width::chosen()));
        let (lone, least) = (context.as_ref().map(Lone::new), least_root(f));
        let known = |ball: &Ball| match &lone {
            _ if ball.below().is_none() && *has_zero => {
                let x = GaussPoly::new(vec![Gaussian::default(), Gaussian::real(Int::ONE)]);
                Ok((f.degree() == 0 || ball.above() < least).then_some(Known::Linear(x)))
            }
            None => Ok((f.degree() == 1).then(|| Known::Linear(f.clone()))),
            Some(lone) => {
                let ball = ball.clone().widened(ball.above().scaled(-2 * bits));
                lone.disc(&ball, control).map(|disc| disc.map(Known::Disc))
            }
        };
        let nanos = groups.len() as u64 * f.degree() as u64 * bits as u64;
        control.map(groups, nanos, |group| {
            known(&group.ball)?
                .map(|root| answer(group, root))
                .transpose()
        })
    }

    fn multiple(&mut self, pieces: Vec<usize>) -> Result<Rc<Multiple>> {
        if let Some(known) = self.of_sets.get(&pieces) {
            return Ok(known.clone());
        }
        let (control, mut all) = (self.control, GaussPoly::from_int(Int::ONE));
        for &number in &pieces {
            if !self.of_pieces.contains_key(&number) {
                let (algebra, piece) = (&self.product.algebra, &self.product.pieces[number]);
                self.of_pieces.insert(number, piece.norm(algebra, control)?);
            }
            all = all.product(&self.of_pieces[&number], control)?;
        }
        let (zeros, all) = all.without_zero_roots();
        let mut f = distinct(all, control)?;
        if let Some(region) = self.region {
            let mirrors = region.mirrors(&f, control)?;
            if !mirrors.is_empty() {
                let all = mirrors
                    .iter()
                    .try_fold(f, |all, more| all.product(more, control))?;
                f = distinct(all.without_zero_roots().1, control)?;
            }
        }
        let has_zero = zeros > 0;
        Ok(self
            .of_sets
            .entry(pieces)
            .or_insert(Rc::new(Multiple { f, has_zero }))
            .clone())
    }
}

/// The polynomial that has each root of `f` once.
fn distinct(f: GaussPoly, control: &Control) -> Result<GaussPoly> {
    if f.degree() > limits::DEGREE {
        return Err(limits::past_degree());
    }
    let (factors, one) = (
        algebra::square_free_factors(f, control)?,
        GaussPoly::from_int(Int::ONE),
    );
    let all = factors
        .iter()
        .try_fold(one, |all, (factor, _)| all.product(factor, control))?;
    all.normalized(control)
}
