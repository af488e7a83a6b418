//! Chooses the method and assembles the roots.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicUsize, Ordering};

use num_complex::Complex64;
use num_rational::BigRational;

use crate::aberth;
use crate::certify::round::{self, Rounder};
use crate::certify::{Axis, Isolated, RationalRoot, RealParts, Subject};
use crate::control::Control;
use crate::elimination;
use crate::error::{Error, ErrorKind, Result};
use crate::limits;
use crate::number::decimal::Accuracy;
use crate::number::gaussian::Gaussian;
use crate::number::int::{self, Ratio};
use crate::number::lanes::Width;
use crate::options::{Method, Options};
use crate::poly::{self, GaussPoly, IntPoly, SquareFree};
use crate::polynomial::Polynomial;
use crate::real;
use crate::root::{Root, Roots};

/// Every distinct root of a polynomial, with its multiplicity and each part correctly rounded.
///
/// The multiplicities add up to the degree, so a non-zero constant has no roots. The answer does not
/// depend on the method, the threads or the processor.
///
/// ```
/// use rootwise::{Options, Polynomial};
///
/// let p: Polynomial = "(z - 1)^2 (z^2 + 2)".parse()?;
/// let roots = rootwise::solve(&p, &Options::default().digits(5))?;
/// let lines: Vec<_> = roots.iter().map(|r| format!("{r} × {}", r.multiplicity())).collect();
/// assert_eq!(lines, ["-1.4142i × 1", "1.4142i × 1", "1 × 2"]);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// - [`ErrorKind::Input`] for the zero polynomial, zero digits, or an eps that is not positive.
/// - [`ErrorKind::Limit`] for a degree above 1,000,000 (64 for [`Method::Elimination`]), more than
///   10,000,000 digits, degree × digits above 10⁹, or coefficients that take more than 1 GiB over
///   their common denominator.
/// - [`ErrorKind::TimedOut`] and [`ErrorKind::Cancelled`], as the options ask.
pub fn solve(polynomial: &Polynomial, options: &Options) -> Result<Roots> {
    let accuracy = options.accuracy(polynomial.degree())?;
    solve_to(polynomial, accuracy, options.method, &options.start())
}

/// The roots that are exactly real, as [`solve`] would give them. The coefficients may be complex.
///
/// ```
/// let p = "(x^2 - 2)(x - 1 - i/10^300)".parse()?;
/// assert_eq!(rootwise::real_roots(&p, &Default::default())?.len(), 2);
/// # Ok::<(), rootwise::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`solve`].
pub fn real_roots(polynomial: &Polynomial, options: &Options) -> Result<Roots> {
    solve_real(polynomial, Wanted::Real(None), options)
}

/// The real roots in a closed interval. It is the true root that must be inside, not its rounding,
/// and one exactly on an end is inside.
///
/// # Errors
///
/// Those of [`solve`], and [`ErrorKind::Input`] if the interval's start is above its end.
pub fn real_roots_in(
    polynomial: &Polynomial,
    interval: RangeInclusive<BigRational>,
    options: &Options,
) -> Result<Roots> {
    let ends = [
        int::ratio_from_big(interval.start())?,
        int::ratio_from_big(interval.end())?,
    ];
    if ends[0] > ends[1] {
        return Err(Error::input(
            "the interval is reversed: give its lower end first",
        ));
    }
    solve_real(polynomial, Wanted::Real(Some(&ends)), options)
}

/// [`solve`], once the options are checked and the clock runs.
pub(crate) fn solve_to(
    polynomial: &Polynomial,
    accuracy: Accuracy,
    method: Method,
    control: &Control,
) -> Result<Roots> {
    let f = integer_form(polynomial, method, control)?;
    Job::new(accuracy, Wanted::All, control).run(f, method)
}

fn solve_real(polynomial: &Polynomial, wanted: Wanted, options: &Options) -> Result<Roots> {
    let (accuracy, control) = (options.accuracy(polynomial.degree())?, options.start());
    let mut f = integer_form(polynomial, options.method, &control)?;
    if !f.is_real() {
        // At a real point, f vanishes to the same order as the gcd of its two parts.
        let common = poly::on_line(&f, false, &Ratio::ZERO, &control)?;
        f = GaussPoly::from_parts(common, IntPoly::default());
    }
    Job::new(accuracy, wanted, &control).run(f, options.method)
}

/// A multiple with whole coefficients, if the method takes this polynomial.
pub(crate) fn integer_form(
    polynomial: &Polynomial,
    method: Method,
    control: &Control,
) -> Result<GaussPoly> {
    control.check()?;
    if polynomial.is_zero() {
        return Err(Error::input(
            "the polynomial is zero, so every number is a root",
        ));
    }
    if method == Method::Elimination && polynomial.degree() > limits::ELIMINATION_DEGREE {
        return Err(Error::limit(format!(
            "degree {} is past the limit of {} for elimination; the aberth method takes it",
            polynomial.degree(),
            limits::ELIMINATION_DEGREE
        )));
    }
    polynomial.to_integer(control)
}

#[derive(Clone, Copy)]
enum Wanted<'a> {
    All,
    /// Between these ends, if there are any.
    Real(Option<&'a [Ratio; 2]>),
}

struct Job<'a> {
    accuracy: Accuracy,
    rounder: Rounder,
    wanted: Wanted<'a>,
    control: &'a Control,
}

impl<'a> Job<'a> {
    fn new(accuracy: Accuracy, wanted: Wanted<'a>, control: &'a Control) -> Self {
        Self {
            accuracy,
            rounder: Rounder::new(accuracy),
            wanted,
            control,
        }
    }

    fn run(&self, f: GaussPoly, asked: Method) -> Result<Roots> {
        let mut roots = Vec::new();
        let mut used = if asked == Method::Auto {
            Method::Aberth
        } else {
            asked
        };
        for (factor, multiplicity) in poly::square_free_factors(f, self.control)? {
            let found = match asked {
                Method::Auto => self.by_the_quickest(factor, &mut used)?,
                Method::Aberth => self.by_aberth(&factor)?,
                Method::Elimination => self.by_elimination(&factor)?,
            };
            roots.extend(found.into_iter().map(|root| Root {
                multiplicity,
                ..root
            }));
        }
        Ok(Roots::new(roots, used, self.accuracy))
    }

    /// Sets `used` if elimination does the work.
    fn by_the_quickest(&self, factor: SquareFree, used: &mut Method) -> Result<Vec<Root>> {
        let even = is_even(&factor);
        let (rational, rest) = factor.split_off_rational_roots(self.control)?;
        let exact = rational
            .into_iter()
            .map(|root| RationalRoot::new(Gaussian::real(root)));
        let mut roots = self.round(exact.collect(), 1, even)?;
        let Some(rest) = rest else { return Ok(roots) };
        let real_only = matches!(self.wanted, Wanted::Real(_));
        if !(real_only && rest.degree() > 100 && signs_isolate(&rest)) {
            match self.by_aberth(&rest) {
                Err(error)
                    if error.kind() == ErrorKind::Limit
                        && rest.degree() <= limits::ELIMINATION_DEGREE => {}
                found => return Ok([roots, found?].into_iter().flatten().collect()),
            }
        }
        *used = Method::Elimination;
        roots.extend(self.by_elimination(&rest)?);
        Ok(roots)
    }

    fn by_aberth(&self, factor: &SquareFree) -> Result<Vec<Root>> {
        if let [constant, slope] = factor.coefficients() {
            return self.round(vec![RationalRoot::of_linear(constant, slope)], 1, false);
        }
        let subject = Subject::new(factor, Width::chosen());
        let mut discs = aberth::isolate(&subject, self.control)?;
        let real_only = matches!(self.wanted, Wanted::Real(_));
        discs.retain(|disc| {
            if real_only {
                !disc.has_twin()
            } else {
                !disc.is_lower_twin()
            }
        });
        self.round(discs, factor.degree(), is_even(factor))
    }

    /// For the real roots alone there is nothing to eliminate, and the method is its isolation step.
    fn by_elimination(&self, factor: &SquareFree) -> Result<Vec<Root>> {
        let (degree, even) = (factor.degree(), is_even(factor));
        match self.wanted {
            Wanted::All => self.round(elimination::isolate(factor, self.control)?, degree, even),
            Wanted::Real(_) => {
                let roots = real::isolate(&factor.re(), self.control)?;
                self.round(
                    roots.into_iter().map(RealParts::real).collect(),
                    degree,
                    even,
                )
            }
        }
    }

    /// The wanted ones of the roots of a factor of this degree, and their twins. If it is `even`, the
    /// roots on the left are those on the right, negated.
    fn round(
        &self,
        mut isolated: Vec<impl Isolated>,
        degree: usize,
        even: bool,
    ) -> Result<Vec<Root>> {
        let even = even && !matches!(self.wanted, Wanted::Real(Some(_)));
        // Real roots are the quickest, so they go last, where they even out the threads.
        isolated.sort_by_key(|root| !root.has_twin());
        let (Accuracy::Digits(digits) | Accuracy::Places(digits)) = self.accuracy;
        let each = 1000 + digits.saturating_sub(20) as u64 * 10 * (degree as u64 + 20);
        let (total, done) = (isolated.len(), AtomicUsize::new(0));
        let found = self
            .control
            .map(isolated, each * total as u64, |mut root| {
                let left = even
                    && round::compare(&mut root, Axis::Re, &Ratio::ZERO, self.control)?.is_lt();
                let rounded = if left {
                    None
                } else {
                    self.round_one(&mut root)?
                };
                self.control.report(
                    "finding the digits",
                    done.fetch_add(1, Ordering::Relaxed) + 1,
                    total,
                );
                Ok(rounded.map(|rounded| (rounded, root.has_twin())))
            })?;
        let mut roots = Vec::with_capacity(total);
        for (root, has_twin) in found.into_iter().flatten() {
            for root in has_twin.then(|| root.conjugate()).into_iter().chain([root]) {
                roots.extend((even && !root.re.is_exactly_zero()).then(|| root.negated()));
                roots.push(root);
            }
        }
        Ok(roots)
    }

    fn round_one(&self, root: &mut dyn Isolated) -> Result<Option<Root>> {
        if let Wanted::Real(Some([low, high])) = self.wanted
            && (round::compare(root, Axis::Re, low, self.control)?.is_lt()
                || round::compare(root, Axis::Re, high, self.control)?.is_gt())
        {
            return Ok(None);
        }
        let (re, re_nearest) = self.rounder.round(root, Axis::Re, self.control)?;
        let (im, im_nearest) = self.rounder.round(root, Axis::Im, self.control)?;
        Ok(Some(Root {
            re,
            im,
            nearest: Complex64::new(re_nearest, im_nearest),
            multiplicity: 1,
        }))
    }
}

fn is_even(f: &GaussPoly) -> bool {
    f.stride().is_multiple_of(2)
}

/// Whether Descartes' rule isolates the real roots of a real `f` as it stands, with at most one on
/// each side. That takes linear time; otherwise filtering all roots measures quicker.
fn signs_isolate(f: &GaussPoly) -> bool {
    [1, -1].into_iter().all(|side: i32| {
        let signs = f
            .terms()
            .map(|(power, c)| int::signum(&c.re) * side.pow(power as u32 % 2));
        signs
            .collect::<Vec<_>>()
            .array_windows()
            .filter(|[a, b]| a != b)
            .count()
            <= 1
    })
}
