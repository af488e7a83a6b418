//! The solvers by name, behind one call.

use std::fmt;
use std::str::FromStr;

use num_complex::Complex64;

use super::coefficients::Domain;
use super::papers::{nesmeev_2011, nesmeev_2014, schmidtmayer, vieta};
use super::{Bisection, Roots, companion, fast, rounded};
use crate::aberth::Origin;
use crate::control::Control;
use crate::error::{self, Error, Result};
use crate::polynomial::significant;
use crate::solve::Wanted;
use crate::solve::pipeline::Pipeline;
use crate::{Options, Polynomial, Root, general};

/// One of this module's solvers. It displays as the name that `rootwise approx --solver` takes, such
/// as `nesmeev-tables`, and parses from it.
///
/// ```
/// use rootwise::small::Solver;
///
/// let solver: Solver = "nesmeev-narrowed".parse()?;
/// let found = solver.to_digits(&"x^3 = 2".parse()?, &rootwise::Options::default().digits(30))?;
/// assert_eq!(found.roots()[2].to_string(), "1.25992104989487316476721060728");
/// # Ok::<(), rootwise::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// [`fast`](super::fast()).
    #[default]
    Fast,
    /// [`rounded`](super::rounded()), but for any degree, and for complex coefficients too.
    Rounded,
    /// [`vieta`](super::vieta()).
    Vieta,
    /// [`nesmeev_tables`](super::nesmeev_tables).
    NesmeevTables,
    /// [`nesmeev_bisection`](super::nesmeev_bisection).
    NesmeevBisection,
    /// [`nesmeev_narrowed`](super::nesmeev_narrowed).
    NesmeevNarrowed,
    /// [`schmidtmayer`](super::schmidtmayer()).
    Schmidtmayer,
    /// [`companion`](super::companion()).
    Companion,
}

/// What [`Solver::solve`] found.
#[derive(Clone, Debug, PartialEq)]
pub struct Approximation {
    roots: Vec<(Complex64, usize)>,
    steps: Option<usize>,
    case: Option<usize>,
}

impl Approximation {
    /// Each root with its multiplicity, which is 1 where the solver cannot tell. They are ordered by
    /// real part, then by imaginary part.
    pub fn roots(&self) -> &[(Complex64, usize)] {
        &self.roots
    }

    /// [`Bisection::steps`], for the two bisection solvers.
    pub fn steps(&self) -> Option<usize> {
        self.steps
    }

    /// [`Bisection::case`], for the narrowed bisection.
    pub fn case(&self) -> Option<usize> {
        self.case
    }

    fn of(roots: impl Iterator<Item = (Complex64, usize)>) -> Self {
        Self {
            roots: roots.collect(),
            steps: None,
            case: None,
        }
    }
}

impl Solver {
    /// Every solver.
    pub const ALL: &[Self] = &[
        Self::Fast,
        Self::Rounded,
        Self::Vieta,
        Self::NesmeevTables,
        Self::NesmeevBisection,
        Self::NesmeevNarrowed,
        Self::Schmidtmayer,
        Self::Companion,
    ];

    fn domain(self) -> Domain {
        match self {
            Self::Fast => fast::DOMAIN,
            Self::Rounded => rounded::DOMAIN,
            Self::Vieta => vieta::DOMAIN,
            Self::NesmeevTables => nesmeev_2011::DOMAIN,
            Self::NesmeevBisection => nesmeev_2014::BASE,
            Self::NesmeevNarrowed => nesmeev_2014::NARROWED,
            Self::Schmidtmayer => schmidtmayer::DOMAIN,
            Self::Companion => companion::DOMAIN,
        }
    }

    /// The name that it displays as.
    pub fn name(self) -> &'static str {
        self.domain().solver
    }

    /// Whether it takes this degree, with coefficients that are all `real` or not.
    pub fn takes(self, degree: usize, real: bool) -> bool {
        self.domain().holds(degree, real)
    }

    /// The roots, for coefficients given highest power first. Unlike the solver's own function, this
    /// allocates its answer.
    ///
    /// Only `Rounded` and `Companion` can take long enough to heed the options' timeout and
    /// cancellation. The latter's iteration cannot be interrupted, so after such an error it runs on to
    /// its end on a thread of its own.
    ///
    /// # Errors
    ///
    /// Those of the solver's own function. For a polynomial that the solver does not take, the
    /// message says what it takes.
    pub fn solve(self, descending: &[Complex64], options: &Options) -> Result<Approximation> {
        self.solve_under(descending, &options.start())
    }

    pub(crate) fn solve_under(
        self,
        descending: &[Complex64],
        control: &Control,
    ) -> Result<Approximation> {
        let given = significant(descending)?;
        let is_real = given.iter().all(|c| c.im == 0.0);
        self.domain().require(given.len() - 1, is_real)?;
        // Every solver that wants real coefficients takes at most six.
        let real: [f64; 6] = std::array::from_fn(|k| given.get(k).map_or(0.0, |c| c.re));
        let real = &real[..given.len().min(6)];
        let plain = |roots: Roots| Approximation::of(roots.with_multiplicities());
        let bisected = |found: Bisection<Roots>| Approximation {
            steps: Some(found.steps()),
            case: found.case(),
            ..plain(*found.roots())
        };
        match self {
            Self::Fast => super::fast(real).map(plain),
            Self::Rounded if is_real && given.len() <= 5 => super::rounded(real).map(plain),
            Self::Rounded => Ok(Approximation::of(rounded::any(given, control)?.into_iter())),
            Self::Vieta => super::vieta(given).map(plain),
            Self::NesmeevTables => super::nesmeev_tables(real).map(plain),
            Self::NesmeevBisection => super::nesmeev_bisection(real).map(bisected),
            Self::NesmeevNarrowed => super::nesmeev_narrowed(real).map(bisected),
            Self::Schmidtmayer => super::schmidtmayer(real).map(plain),
            Self::Companion => {
                let roots = companion::watched(given, control)?;
                Ok(Approximation::of(roots.into_iter().map(|z| (z, 1))))
            }
        }
    }

    /// Whether it has [`to_digits`](Self::to_digits): the two bisection solvers do.
    pub fn has_digits(self) -> bool {
        matches!(self, Self::NesmeevBisection | Self::NesmeevNarrowed)
    }

    /// Bisects in exact arithmetic until each root of a real cubic is rounded as the options ask.
    /// Every digit is proven, so the roots are those of [`solve`](crate::solve()).
    ///
    /// A digit takes 3.3 steps, so the time grows faster than the square of the digits. A cubic with
    /// a multiple root has rational roots, which take no step.
    ///
    /// # Errors
    ///
    /// [`Input`](crate::ErrorKind::Input) for another solver than the two bisections, or anything but
    /// a real cubic; and those of [`solve`](crate::solve()) that come from the options.
    pub fn to_digits(self, cubic: &Polynomial, options: &Options) -> Result<Bisection<Vec<Root>>> {
        self.require_digits(cubic.degree(), cubic.is_real())?;
        let (accuracy, control) = (options.accuracy(3)?, options.start());
        let pipeline =
            Pipeline::new(accuracy, Wanted::All, Origin::default(), &control).polar(options.polar);
        nesmeev_2014::to_digits(cubic, self == Self::NesmeevNarrowed, &pipeline, &control)
    }

    /// [`to_digits`](Self::to_digits) for a cubic whose coefficients may be irrational. The roots are
    /// those of [`general::solve`].
    ///
    /// It bisects a rational cubic that is so near that the digits carry over, so the steps are those
    /// for a few digits more. A cubic that is written as a product is solved by its factors.
    ///
    /// ```
    /// use rootwise::{Options, small::Solver};
    /// let (cubic, options) = ("x^3 + pi x + 100".parse()?, Options::default().digits(20));
    /// let found = Solver::NesmeevBisection.general_to_digits(&cubic, &options)?;
    /// assert_eq!(found.roots()[0].to_string(), "-4.4161632448985419269");
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of `to_digits`, and [`Input`](crate::ErrorKind::Input) for a measured coefficient.
    pub fn general_to_digits(
        self,
        cubic: &general::Polynomial,
        options: &Options,
    ) -> Result<Bisection<Vec<general::Root>>> {
        match cubic.as_rational() {
            Some(cubic) => Ok(self
                .to_digits(cubic, options)?
                .map(|all| all.into_iter().map(Into::into).collect())),
            None => {
                self.require_digits(cubic.degree(), cubic.is_real())?;
                nesmeev_2014::general_to_digits(cubic, self == Self::NesmeevNarrowed, options)
            }
        }
    }

    fn require_digits(self, degree: usize, is_real: bool) -> Result<()> {
        if !self.has_digits() {
            return Err(Error::input(format!(
                "the solver {self} works in f64; only nesmeev-bisection and nesmeev-narrowed take digits"
            )));
        }
        self.domain().require(degree, is_real)
    }
}

impl fmt::Display for Solver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Solver {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        error::named(name, Self::ALL, ["solver", "solvers"])
    }
}
