//! A polynomial or a quotient as powers of the factors that its form shows.

use std::collections::HashMap;

use crate::algebra::{self, GaussPoly};
use crate::certify::perturbed::Blurred;
use crate::control::Control;
use crate::error::Result;
use crate::number::ball::Ball;
use crate::number::elementary::Attempt;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::number::magnitude::Magnitude;
use crate::number::point::Point;
use crate::polynomial::denominator;
use crate::polynomial::sparse::{self, Term};
use crate::symbolic::{Algebra, Form, Square, Sum, Values};

/// A factor of degree at least 1, whose leading coefficient is not zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Body {
    /// Square-free.
    Whole(GaussPoly),
    /// With a constant term by its form.
    Form(Form),
    /// Its characteristic polynomial.
    Matrix(Square),
}

/// A factor, and what its form shows.
#[derive(Clone)]
pub struct Piece {
    pub body: Body,
    /// Negative in a denominator, and not zero.
    pub exponent: i64,
    pub degree: usize,
    /// The relative error of each coefficient, which is real where that is.
    relative: Magnitude,
    /// Whether its roots are symmetric in the real axis, in the imaginary one, in the unit circle.
    pub is_real: bool,
    pub is_mirrored: bool,
    pub is_inversive: bool,
    /// Whether equality can be decided for its roots.
    pub is_algebraic: bool,
    pub is_measured: bool,
}

impl Piece {
    /// Holds every polynomial that it may be. Without `noise` in the values, only its centre.
    pub fn blurred(&self, values: &mut Values, noise: bool) -> Attempt<Blurred> {
        let apart = noise && self.is_measured && self.relative.is_zero();
        let mut blurred = match &self.body {
            Body::Whole(f) => Blurred::new(
                f.coefficients()
                    .iter()
                    .map(|c| Point::from(c).into())
                    .collect(),
            ),
            Body::Form(form) => values.blurred(form, apart)?,
            Body::Matrix(square) => square.blurred(values, apart)?,
        };
        for ball in &mut blurred.coefficients {
            let error = if noise {
                ball.above() * self.relative
            } else {
                Magnitude::ZERO
            };
            let own = std::mem::replace(ball, Ball::ZERO).widened(error);
            *ball = if self.is_real { own.real_part() } else { own };
        }
        Ok(blurred)
    }

    /// A rational multiple of an algebraic piece.
    pub fn norm(&self, algebra: &Algebra, control: &Control) -> Result<GaussPoly> {
        match &self.body {
            Body::Whole(f) => Ok(f.clone()),
            Body::Form(form) => algebra.norm(form, control),
            Body::Matrix(square) => {
                algebra.norm(&square.exact(algebra, false, control)?.0, control)
            }
        }
    }
}

/// A factor as it was written.
pub enum Written {
    Form(Form),
    /// Each of its coefficients has this relative error, which is below 1.
    Uncertain(Form, Magnitude),
    Matrix(Square),
}

/// Gathers the pieces of a quotient.
pub struct Builder<'a> {
    pub algebra: Algebra,
    pub(super) pieces: Vec<Piece>,
    /// Whether there is one factor, so that no two pieces can be equal.
    is_alone: bool,
    /// The places of the pieces that others can be equal to.
    places: HashMap<Body, usize>,
    /// The leading coefficient of each factor, with its relative error and the factor's exponent.
    pub(super) leading: Vec<(Form, Magnitude, i64)>,
    /// The degree of what numerator and denominator have been seen to share.
    pub(super) cancelled: usize,
    pub(super) is_zero: bool,
    pub(super) control: &'a Control,
}

impl<'a> Builder<'a> {
    /// For the product of these powers. A factor with a negative exponent must not be zero.
    pub fn new(
        algebra: Algebra,
        factors: Vec<(Written, i64)>,
        control: &'a Control,
    ) -> Result<Self> {
        let is_plain =
            |factor: &Written| matches!(factor, Written::Form(form) if form.degree() > 0);
        let is_constant =
            |factor: &Written| matches!(factor, Written::Form(form) if form.degree() == 0);
        let mut others = factors.iter().filter(|(factor, _)| !is_constant(factor));
        let mut builder = Self {
            is_alone: others.next().is_some_and(|(first, _)| is_plain(first))
                && others.next().is_none(),
            algebra,
            pieces: Vec::new(),
            places: HashMap::new(),
            leading: Vec::new(),
            cancelled: 0,
            is_zero: false,
            control,
        };
        for (factor, exponent) in factors {
            builder.push(factor, exponent)?;
        }
        Ok(builder)
    }

    /// Divides out a factor that the forms of a piece above and of one below share, if one is found.
    pub(super) fn split_common_factor(&mut self) -> Result<bool> {
        let side = |sign: i64| {
            let form = |(place, piece): (usize, &Piece)| match &piece.body {
                _ if piece.is_measured || piece.exponent * sign <= 0 => None,
                Body::Whole(f) => {
                    let term =
                        |(k, c): (usize, &Gaussian<Int>)| Term::new(c.map(|n| n.clone().into()), k);
                    Some((place, Form::rational(f.terms().map(term).collect())))
                }
                Body::Form(form) => Some((place, form.clone())),
                Body::Matrix(_) => None,
            };
            Vec::from_iter(self.pieces.iter().enumerate().filter_map(form))
        };
        let (above, below, control) = (side(1), side(-1), self.control);
        for ((j, a), (k, b)) in above.iter().flat_map(|a| below.iter().map(move |b| (a, b))) {
            let Some([factor, a, b]) = self.algebra.common_factor(a, b, control)? else {
                continue;
            };
            let leading = factor.coefficient(factor.degree());
            if (self
                .algebra
                .unless_zero(&leading, "a leading coefficient", control)?)
            .is_some()
            {
                // Pieces are monic, so the constant stays as it is.
                let constants = self.leading.len();
                let [up, down] = [*j, *k].map(|k| std::mem::take(&mut self.pieces[k].exponent));
                for (form, exponent) in [(&factor, up), (&factor, down), (&a, up), (&b, down)] {
                    self.form(form, Magnitude::ZERO, exponent)?;
                }
                self.leading.truncate(constants);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn push(&mut self, factor: Written, exponent: i64) -> Result<()> {
        match factor {
            Written::Form(form) => self.form(&form, Magnitude::ZERO, exponent),
            Written::Uncertain(form, relative) => self.form(&form, relative, exponent),
            Written::Matrix(square) => square.blocks().into_iter().try_for_each(|block| {
                let form = match block.as_rational(self.control)? {
                    Some(matrix) => {
                        Form::rational(sparse::terms(matrix.characteristic(self.control)?.dense()))
                    }
                    None if block.is_brief(&self.algebra) => {
                        block.exact(&self.algebra, false, self.control)?.0
                    }
                    None => return self.add(Body::Matrix(block), Magnitude::ZERO, exponent),
                };
                self.form(&form, Magnitude::ZERO, exponent)
            }),
        }
    }

    fn form(&mut self, form: &Form, relative: Magnitude, exponent: i64) -> Result<()> {
        let Some((low, high)) = powers(&mut self.algebra, form, self.control)? else {
            self.is_zero = true;
            return Ok(());
        };
        self.leading
            .push((form.coefficient(high), relative, exponent));
        if low > 0 {
            self.whole(
                whole(Form::variable().terms(), self.control)?.0,
                exponent * low as i64,
            )?;
        }
        let mut form = form.slice(low..=high);
        if relative.is_zero() && high > low {
            form = self
                .without_rational_factor(&form, exponent)?
                .unwrap_or(form);
            // Proportional forms become equal, and i times a real one becomes real.
            let first = form
                .terms()
                .next()
                .filter(|first| !(self.is_alone && first.value.is_real()));
            if let Some(inverse) = first.map(Term::inverse) {
                form = form.times_term(&inverse?);
            }
        }
        match form.degree() {
            0 => Ok(()),
            _ => self.add(Body::Form(form), relative, exponent),
        }
    }

    /// Takes out what the rational polynomials of all the monomials share, if anything.
    fn without_rational_factor(&mut self, form: &Form, exponent: i64) -> Result<Option<Form>> {
        let control = self.control;
        if form.parts().any(|(_, terms)| terms.len() == 1) {
            return Ok(None);
        }
        let mut common = GaussPoly::default();
        for (_, terms) in form.parts() {
            common = algebra::gcd(&whole(terms.iter(), control)?.0, &common, control)?;
            if common.degree() == 0 {
                return Ok(None);
            }
        }
        let mut rest = Sum::default();
        for (monomial, terms) in form.parts() {
            let (part, below) = whole(terms.iter(), control)?;
            let quotient = part.over_monic(&common, control)?;
            let term = |(power, c): (usize, &Gaussian<_>)| {
                Term::new(c.map(|n: &Int| Ratio::from(n.clone()) / &below), power)
            };
            rest.push(Form::new(
                monomial.clone(),
                quotient.terms().map(term).collect(),
            ))?;
        }
        self.whole(common, exponent).map(|()| Some(rest.finish()))
    }

    fn whole(&mut self, f: GaussPoly, exponent: i64) -> Result<()> {
        for (factor, multiplicity) in algebra::square_free_factors(f, self.control)? {
            let factor = GaussPoly::clone(&factor).normalized(self.control)?;
            self.add(
                Body::Whole(factor),
                Magnitude::ZERO,
                exponent * multiplicity as i64,
            )?;
        }
        Ok(())
    }

    fn add(&mut self, body: Body, relative: Magnitude, exponent: i64) -> Result<()> {
        if relative.is_zero() && !self.is_alone {
            let place = *self.places.entry(body.clone()).or_insert(self.pieces.len());
            if let Some(known) = self.pieces.get_mut(place) {
                let shared =
                    known.exponent.abs() + exponent.abs() - (known.exponent + exponent).abs();
                self.cancelled += shared as usize / 2 * known.degree;
                known.exponent += exponent;
                return Ok(());
            }
        }
        let algebra = &self.algebra;
        let (forms, degree, stride) = match &body {
            Body::Whole(f) => (&[][..], f.degree(), f.stride()),
            Body::Form(form) => (std::slice::from_ref(form), form.degree(), form.stride()),
            Body::Matrix(square) => (square.entries(), square.order(), 1),
        };
        let is_real = match &body {
            Body::Whole(f) => f.is_real(),
            _ => forms.iter().all(|form| algebra.is_real(form)),
        };
        let (is_mirrored, is_inversive) = match &body {
            Body::Form(form) if relative.is_zero() && algebra.has_real_atoms(form) => {
                (form.is_mirrored(), form.is_self_inversive())
            }
            _ => (is_real && stride % 2 == 0, false),
        };
        let is_measured = !relative.is_zero() || forms.iter().any(|form| algebra.is_measured(form));
        self.pieces.push(Piece {
            is_algebraic: !is_measured && algebra.field_degree(forms).is_some(),
            is_mirrored,
            body,
            exponent,
            degree,
            relative,
            is_real,
            is_inversive,
            is_measured,
        });
        Ok(())
    }
}

/// The lowest power whose coefficient is not proven to be zero, and the highest, whose coefficient is
/// proven not to be. `None` for a polynomial that is zero.
pub fn powers(
    algebra: &mut Algebra,
    form: &Form,
    control: &Control,
) -> Result<Option<(usize, usize)>> {
    let (mut low, mut high) = (form.lowest(), form.degree());
    // Each round leaves out a power.
    while algebra
        .unless_zero(&form.coefficient(high), "the leading coefficient", control)?
        .is_none()
    {
        if high == low {
            return Ok(None);
        }
        high = low + form.slice(low..=high - 1).degree();
    }
    while let coefficient = form.coefficient(low)
        && low < high
        && algebra.field_degree([&coefficient]).is_some()
        && algebra.vanishes(&coefficient, control)?
    {
        low += 1 + form.slice(low + 1..=high).lowest();
    }
    Ok(Some((low, high)))
}

/// The whole numerator of the polynomial with these terms, and its denominator.
fn whole<'a>(
    terms: impl Iterator<Item = &'a Term>,
    control: &Control,
) -> Result<(GaussPoly, Ratio)> {
    let dense = sparse::dense(terms.cloned().collect());
    let (numerators, common) = denominator::clear(dense.dense().coefficients().iter(), control)?;
    Ok((GaussPoly::new(numerators), common.into()))
}
