//! One polynomial through both exact methods and every solver that takes it.

use num_complex::Complex64;

use super::{Grade, Truth, backward_error};
use crate::control::Control;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::number::decimal::Accuracy;
use crate::small::Solver;
use crate::solve::solve_to;
use crate::{Method, Options, Polynomial};

/// The most that the backward error of `fast` may be.
const FAST_BOUND: f64 = 64.0;
/// Past this degree the companion matrix takes longer than a check should.
const COMPANION_DEGREE: usize = 500;

/// What [`cross_validate`] found.
#[derive(Clone, Debug)]
pub struct Report {
    methods_agree: Option<bool>,
    truth: Truth,
    trials: Vec<Trial>,
}

/// How one solver did on one polynomial.
#[derive(Clone, Debug)]
pub struct Trial {
    solver: Solver,
    grade: Result<Grade>,
    backward_error: Option<f64>,
    broke_promise: bool,
}

/// Solves a polynomial by both exact methods, and grades each `f64` solver that takes it.
///
/// Those solvers are given the coefficients rounded to `f64`, and are graded against the true roots
/// of what they were given. None runs if a coefficient is too large for that, or all round to zero.
/// Elimination is left out past degree 64, and the solvers past degree 500.
///
/// ```
/// let report = rootwise::check::cross_validate(&"x^3 - 3x + 2".parse()?, &Default::default())?;
/// assert!(report.passed());
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`solve`](crate::solve()). A check that fails is no error: see [`Report::passed`].
pub fn cross_validate(polynomial: &Polynomial, options: &Options) -> Result<Report> {
    Report::new(
        polynomial,
        options.accuracy(polynomial.degree())?,
        &options.start(),
    )
}

impl Report {
    pub(super) fn new(
        polynomial: &Polynomial,
        accuracy: Accuracy,
        control: &Control,
    ) -> Result<Self> {
        let by = |polynomial, method| solve_to(polynomial, accuracy, method, control);
        let roots = by(polynomial, Method::Aberth)?;
        let truth = Truth::of(&roots, polynomial.is_real());
        let methods_agree = match polynomial.degree() {
            ..=limits::ELIMINATION_DEGREE => Some(by(polynomial, Method::Elimination)? == roots),
            _ => None,
        };

        let floats = match polynomial.rounded_descending() {
            Err(too_large) if too_large.kind() == ErrorKind::Input => Vec::new(),
            floats => floats?,
        };
        let given = Polynomial::try_from_descending(floats.iter().copied())?;
        let mut trials = Vec::new();
        if !given.is_zero() && given.degree() <= COMPANION_DEGREE {
            let own = match given == *polynomial {
                true => truth.clone(),
                false => Truth::of(&by(&given, Method::Aberth)?, given.is_real()),
            };
            for &solver in Solver::ALL {
                if solver.takes(given.degree(), given.is_real()) {
                    let found = match solver.solve_under(&floats, control) {
                        Err(stop)
                            if matches!(
                                stop.kind(),
                                ErrorKind::TimedOut | ErrorKind::Cancelled | ErrorKind::Internal
                            ) =>
                        {
                            return Err(stop);
                        }
                        found => found.map(|found| found.roots().to_vec()),
                    };
                    trials.push(Trial::new(solver, &floats, found, &own));
                }
            }
        }
        Ok(Self {
            methods_agree,
            truth,
            trials,
        })
    }

    /// Whether the exact methods agree and no solver [broke its promise](Trial::broke_promise).
    pub fn passed(&self) -> bool {
        self.methods_agree != Some(false) && !self.trials.iter().any(Trial::broke_promise)
    }

    /// Whether the two exact methods gave the same digits, `f64` roots and multiplicities. `None` if
    /// the degree is past elimination's limit.
    pub fn methods_agree(&self) -> Option<bool> {
        self.methods_agree
    }

    /// The roots of the exact polynomial, to grade other answers against.
    pub fn truth(&self) -> &Truth {
        &self.truth
    }

    /// A trial for each solver that takes the polynomial, in the order of [`Solver::ALL`].
    pub fn trials(&self) -> &[Trial] {
        &self.trials
    }
}

impl Trial {
    pub(super) fn new(
        solver: Solver,
        given: &[Complex64],
        found: Result<Vec<(Complex64, usize)>>,
        truth: &Truth,
    ) -> Self {
        let listed = found.iter().flatten();
        let roots: Vec<_> = listed
            .flat_map(|&(z, m)| std::iter::repeat_n(z, m))
            .collect();
        let backward_error = (solver == Solver::Fast && truth.in_range)
            .then(|| backward_error(&Vec::from_iter(given.iter().map(|c| c.re)), &roots));
        let broke_promise = match solver {
            Solver::Fast => {
                found.is_err() || backward_error.is_some_and(|error| error > FAST_BOUND)
            }
            Solver::Rounded => found.as_ref() != Ok(&truth.roots),
            _ => false,
        };
        Self {
            solver,
            grade: found.map(|_| truth.grade(roots)),
            backward_error,
            broke_promise,
        }
    }

    /// The solver.
    pub fn solver(&self) -> Solver {
        self.solver
    }

    /// The grade of its roots.
    ///
    /// # Errors
    ///
    /// Why the solver gave no roots, such as an overflow in a paper's formulas.
    pub fn grade(&self) -> Result<&Grade, &Error> {
        self.grade.as_ref()
    }

    /// The [`backward_error`] of `fast`, where its bound of 64 applies. `None` for other solvers.
    pub fn backward_error(&self) -> Option<f64> {
        self.backward_error
    }

    /// Whether `fast` is past its bound, or `rounded` is not correctly rounded or has a multiplicity
    /// wrong. The other solvers promise nothing on hard input.
    pub fn broke_promise(&self) -> bool {
        self.broke_promise
    }
}
