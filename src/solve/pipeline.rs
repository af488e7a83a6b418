//! Chooses the method for each square-free factor, and gathers their roots.

use super::signs;
use super::wanted::{Wanted, value};
use crate::aberth::{Origin, Split};
use crate::algebra::{GaussPoly, SquareFree, check_total};
use crate::certify::round::Rounder;
use crate::certify::{Axis, Isolated, ProofContext, RationalRoot, RealParts};
use crate::control::Control;
use crate::error::{ErrorKind, Result};
use crate::number::decimal::Accuracy;
use crate::number::gaussian::Gaussian;
use crate::number::lanes::Width;
use crate::options::Method;
use crate::real::RealRoot;
use crate::root::{Root, Roots};
use crate::{aberth, elimination, limits, real};

pub struct Pipeline<'a> {
    pub accuracy: Accuracy,
    pub rounder: Rounder,
    pub wanted: Wanted<'a>,
    origin: Origin<'a>,
    pub is_polar: bool,
    pub control: &'a Control,
}

impl<'a> Pipeline<'a> {
    pub fn new(
        accuracy: Accuracy,
        wanted: Wanted<'a>,
        origin: Origin<'a>,
        control: &'a Control,
    ) -> Self {
        Self {
            accuracy,
            rounder: Rounder::new(accuracy),
            wanted,
            origin,
            is_polar: false,
            control,
        }
    }

    pub fn polar(self, is_polar: bool) -> Self {
        Self { is_polar, ..self }
    }

    /// Whether the roots on the left may be copied from those on the right.
    fn is_even(&self, f: &GaussPoly) -> bool {
        !self.is_polar && f.stride().is_multiple_of(2)
    }

    /// The roots of a product of powers of coprime polynomials. These must be real if only the real
    /// roots are wanted.
    pub fn run(&self, powers: Vec<(GaussPoly, usize)>, asked: Method) -> Result<Roots> {
        let mut roots = Vec::new();
        let mut used = if asked == Method::Auto {
            Method::Aberth
        } else {
            asked
        };
        for (f, exponent) in powers {
            let is_direct =
                matches!(self.wanted, Wanted::Real(ends) if signs::isolate_at_once(&f, ends));
            let mut split = match is_direct && asked == Method::Auto {
                true => Split::plain(f, self.control)?,
                false => Split::new(f, self.origin, self.control)?,
            };
            for (factor, multiplicity) in std::mem::take(&mut split.factors) {
                let origin = split.origin(self.origin);
                let mut found = match asked {
                    Method::Auto if !split.is_complete() => {
                        self.by_the_quickest(factor, origin, &mut used)?
                    }
                    Method::Auto | Method::Aberth => self.by_aberth(&factor, origin)?,
                    Method::Elimination => self.by_elimination(&factor)?,
                };
                found
                    .iter_mut()
                    .for_each(|root| root.multiplicity = multiplicity * exponent);
                roots = joined(roots, found);
            }
        }
        if roots.len() >= aberth::HIGH_DEGREE {
            self.control.sort(&mut roots, Root::rough_order)?;
        }
        Ok(Roots::new(roots, used, self.accuracy))
    }

    /// Sets `used` if elimination does the work.
    fn by_the_quickest(
        &self,
        factor: SquareFree,
        origin: Origin,
        used: &mut Method,
    ) -> Result<Vec<Root>> {
        let (rational, rest) = factor.split_off_rational_roots(self.control)?;
        let exact = rational
            .iter()
            .map(|root| RationalRoot::new(Gaussian::real(root.clone())));
        let mut roots = self.round(exact.collect(), 1, false)?;
        let Some(rest) = rest else { return Ok(roots) };
        if let Wanted::Real(ends) = self.wanted
            && let Some(found) = signs::real_roots(&rest, ends, self.control)?
        {
            *used = Method::Elimination;
            return Ok(joined(roots, self.round_real(found, &rest)?));
        }
        match self.by_aberth(&rest, origin.without(&rational)) {
            Err(error)
                if error.kind() == ErrorKind::Limit
                    && rest.degree() <= limits::ELIMINATION_DEGREE => {}
            found => return Ok(joined(roots, found?)),
        }
        *used = Method::Elimination;
        roots.extend(self.by_elimination(&rest)?);
        Ok(roots)
    }

    fn by_aberth(&self, factor: &SquareFree, origin: Origin) -> Result<Vec<Root>> {
        if let [constant, slope] = factor.coefficients() {
            return self.round(vec![RationalRoot::of_linear(constant, slope)], 1, false);
        }
        let real_only = matches!(self.wanted, Wanted::Real(_));
        let context = ProofContext::new(factor, Width::chosen()).for_real_roots(real_only);
        let mut discs = aberth::isolate_upper(&context, origin, self.control)?;
        let found = discs.iter().map(|disc| 1 + usize::from(disc.has_twin()));
        check_total(found.sum(), factor.degree())?;
        let even = self.is_even(factor);
        if real_only || even {
            discs.retain(|disc| !(real_only && disc.has_twin()) && self.may_need(disc, even));
        }
        let early = match factor.degree() >= aberth::HIGH_DEGREE {
            true => self.round_together(&mut discs, even)?,
            false => {
                let wishes = discs.iter_mut().filter_map(|disc| {
                    let radius = self.rounder.wanted_radius(disc.centre(), disc.radius())?;
                    Some((disc, radius))
                });
                aberth::shrink(wishes.collect(), self.control)?;
                Vec::new()
            }
        };
        Ok(joined(early, self.round(discs, factor.degree(), even)?))
    }

    /// False if the root's interval shows already that `round` would pass over it.
    fn may_need(&self, root: &impl Isolated, even: bool) -> bool {
        match self.wanted {
            Wanted::Real(Some([low, high])) => {
                let part = root.part(Axis::Re);
                value(low).is_none_or(|low| part.high.cmp_ratio(low).is_ge())
                    && value(high).is_none_or(|high| part.low.cmp_ratio(high).is_le())
            }
            _ => !even || root.part(Axis::Re).high.signum() >= 0,
        }
    }

    /// For the real roots alone there is nothing to eliminate, and the method is its isolation step.
    fn by_elimination(&self, factor: &SquareFree) -> Result<Vec<Root>> {
        match self.wanted {
            Wanted::All => {
                let roots = elimination::isolate(factor, self.control)?;
                self.round(roots, factor.degree(), self.is_even(factor))
            }
            Wanted::Real(_) => self.round_real(real::isolate(&factor.re(), self.control)?, factor),
        }
    }

    fn round_real(&self, roots: Vec<RealRoot>, factor: &SquareFree) -> Result<Vec<Root>> {
        let roots = roots.into_iter().map(RealParts::real).collect();
        self.round(roots, factor.degree(), self.is_even(factor))
    }
}

/// Both lists in any order, without a copy of the longer.
fn joined(a: Vec<Root>, b: Vec<Root>) -> Vec<Root> {
    let (mut longer, mut shorter) = if a.len() < b.len() { (b, a) } else { (a, b) };
    longer.append(&mut shorter);
    longer
}
