//! What the caller asks for: accuracy, method, threads, and ways to watch and stop the work.

use std::fmt;
use std::str::FromStr;
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::Duration;

use num_rational::BigRational;

use crate::control::{Cancel, Control, Progress, ProgressCallback};
use crate::error::{self, Error, Result};
use crate::limits;
use crate::number::decimal::{Accuracy, ratio_of};
use crate::number::int::{self, Ratio};
use crate::number::powers::power_of_ten;

/// How the roots are found. Every method gives the same roots.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Whichever is quickest.
    #[default]
    Auto,
    /// The method of Malashonok and Betin (2006), in exact arithmetic. Up to degree 64.
    Elimination,
    /// The Ehrlich–Aberth iteration, with its roots then proven. At high degree, a search on rings
    /// in near-linear time takes its place.
    Aberth,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Auto, Self::Elimination, Self::Aberth];

    /// The name that it displays as and parses from, which `rootwise solve --method` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Elimination => "elimination",
            Self::Aberth => "aberth",
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Method {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        error::named(name, Self::ALL, ["method", "methods"])
    }
}

#[derive(Clone, Debug)]
enum Request {
    Digits(usize),
    Eps(BigRational),
    FloatEps(f64),
}

/// Settings for an operation. The default is 16 digits by the quickest method, with no time limit.
///
/// Setters never fail: the operation that is given a bad value reports it.
///
/// ```
/// use rootwise::{Method, Options};
/// let options = Options::default().digits(50).method(Method::Elimination);
/// ```
#[derive(Clone)]
#[must_use]
pub struct Options {
    request: Request,
    pub(crate) method: Method,
    pub(crate) polar: bool,
    threads: usize,
    timeout: Option<Duration>,
    cancel: Option<Cancel>,
    progress: Option<ProgressCallback>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            request: Request::Digits(16),
            method: Method::Auto,
            polar: false,
            threads: 0,
            timeout: None,
            cancel: None,
            progress: None,
        }
    }
}

impl Options {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Rounds each part of each root to this many significant digits, half to even.
    /// From 1 to 10,000,000. Replaces [`eps`](Self::eps).
    pub fn digits(mut self, digits: usize) -> Self {
        self.request = Request::Digits(digits);
        self
    }

    /// Rounds each part to the fewest decimal places whose half unit is at most `eps`, which must
    /// be positive. Replaces [`digits`](Self::digits).
    pub fn eps(mut self, eps: BigRational) -> Self {
        self.request = Request::Eps(eps);
        self
    }

    /// [`eps`](Self::eps) from a float, which must be positive and finite. It stands for the decimal
    /// that it prints as, so `5e-7` gives 6 places though its binary value is a little less.
    ///
    /// ```
    /// let options = rootwise::Options::new().eps_f64(1e-3);
    /// assert_eq!(rootwise::solve(&"x^2 = 2".parse()?, &options)?[1].to_string(), "1.414");
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    pub fn eps_f64(mut self, eps: f64) -> Self {
        self.request = Request::FloatEps(eps);
        self
    }

    /// Whether each root also gets its [modulus](crate::Root::abs) and its [angle](crate::Root::arg),
    /// to the same digits or places as its parts.
    ///
    /// ```
    /// let options = rootwise::Options::default().digits(5).polar(true);
    /// let roots = rootwise::solve(&"z^2 - 2z + 2".parse()?, &options)?;
    /// let (abs, arg) = (roots[1].abs().unwrap(), roots[1].arg().unwrap());
    /// assert_eq!(format!("{abs} at {arg}"), "1.4142 at 0.78540");
    /// # Ok::<(), rootwise::Error>(())
    /// ```
    pub fn polar(mut self, polar: bool) -> Self {
        self.polar = polar;
        self
    }

    /// Chooses the method.
    pub fn method(mut self, method: Method) -> Self {
        self.method = method;
        self
    }

    /// Uses at most this many threads. The default, 0, uses the caller's rayon pool, which has a
    /// thread for each processor unless it is set otherwise. Small problems use one.
    ///
    /// A number above 2 is cut to that of the processors. Where the system refuses threads, the
    /// calling thread does all the work.
    pub fn threads(mut self, threads: usize) -> Self {
        self.threads = threads;
        self
    }

    /// Gives up with [`ErrorKind::TimedOut`](crate::ErrorKind::TimedOut) this long after a call
    /// starts. Each call has the whole time.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Gives up with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled) once `cancel` is
    /// cancelled.
    pub fn cancel(mut self, cancel: Cancel) -> Self {
        self.cancel = Some(cancel);
        self
    }

    /// Calls `callback` as the work goes on. It is called often and from any thread, so it should
    /// be quick.
    pub fn progress(mut self, callback: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.progress = Some(Arc::new(callback));
        self
    }

    /// Starts the clock for one call.
    pub(crate) fn start(&self) -> Control {
        static PROCESSORS: LazyLock<usize> =
            LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
        // Threads past the processors only take turns. Two are always granted, which spares asking.
        let threads = match self.threads {
            few @ ..=2 => few,
            many => many.min(*PROCESSORS).max(2),
        };
        Control::new(
            self.timeout,
            self.cancel.clone(),
            self.progress.clone(),
            threads,
        )
    }

    /// The accuracy asked for, held against the limits for a polynomial of this degree.
    pub(crate) fn accuracy(&self, degree: usize) -> Result<Accuracy> {
        let accuracy = match &self.request {
            Request::Digits(0) => return Err(Error::input("the digits must be at least 1")),
            Request::Digits(digits) => Accuracy::Digits(*digits),
            Request::Eps(eps) => Accuracy::Places(places_for(&int::ratio_from_big(eps)?)?),
            Request::FloatEps(eps) => Accuracy::Places(places_for(&as_printed(*eps)?)?),
        };
        let digits = accuracy.count();
        if digits > limits::DIGITS {
            return Err(too_many_digits());
        }
        if digits as u64 * degree as u64 > limits::TOTAL_DIGITS {
            return Err(Error::limit(format!(
                "degree {degree} × {digits} digits is past the limit of 1,000,000,000 on degree × digits"
            )));
        }
        Ok(accuracy)
    }
}

fn too_many_digits() -> Error {
    Error::limit("more digits are asked for than the limit of 10,000,000")
}

/// The shortest decimal that reads back as `eps`.
fn as_printed(eps: f64) -> Result<Ratio> {
    let read = |text: String| {
        let (digits, exponent) = text.split_once('e')?;
        let places = digits.split_once('.').map_or(0, |(_, rest)| rest.len());
        let exponent = exponent.parse::<i64>().ok()? - places as i64;
        Some(ratio_of(digits.replace('.', "").parse().ok()?, exponent))
    };
    read(format!("{eps:e}")).ok_or_else(|| Error::input("eps is NaN or infinite"))
}

/// The least p ≥ 0 with 10⁻ᵖ/2 ≤ eps.
fn places_for(eps: &Ratio) -> Result<usize> {
    if *eps <= Ratio::ZERO {
        return Err(Error::input("eps must be greater than zero"));
    }
    let (twice, denominator) = (eps.numerator() << 1, eps.denominator().as_ibig());
    // denominator / twice > 2^gap, so the estimate is never too high, and at most 3 too low.
    let gap = int::bits(denominator) - int::bits(&twice) - 1;
    let mut places = (gap as f64 * std::f64::consts::LOG10_2 - 1.0).max(0.0) as usize;
    if places > limits::DIGITS {
        return Err(too_many_digits());
    }
    let mut scaled = twice * power_of_ten(places);
    while scaled < *denominator {
        scaled *= 10;
        places += 1;
    }
    Ok(places)
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("accuracy", &self.request)
            .field("method", &self.method)
            .field("polar", &self.polar)
            .field("threads", &self.threads)
            .field("timeout", &self.timeout)
            .field("cancel", &self.cancel)
            .finish_non_exhaustive()
    }
}
