//! Running the library: without the interpreter's lock, in reach of Ctrl-C, and with no panic let out.

use std::hint::black_box;
use std::panic::{self, AssertUnwindSafe};
use std::sync::LazyLock;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyRuntimeError, PyTimeoutError, PyValueError};
use pyo3::prelude::*;
use rootwise::{Cancel, Error, ErrorKind, Options};

/// How long work may go without a look at the signals.
const PATIENCE: Duration = Duration::from_millis(50);

/// As much as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// The arguments `threads` and `timeout`, which Python has checked.
#[derive(Clone, Copy, FromPyObject)]
pub struct Budget(Option<usize>, Option<f64>);

/// What running work answers to.
pub struct Limits {
    threads: usize,
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
}

impl Limits {
    pub fn threads(&self) -> usize {
        self.threads
    }

    /// With the time that is left. Ask anew for each call.
    pub fn options(&self) -> Options {
        let mut options = Options::default().threads(self.threads);
        if let Some(end) = self.deadline {
            options = options.timeout(end.saturating_duration_since(Instant::now()));
        }
        match &self.cancel {
            Some(cancel) => options.cancel(cancel.clone()),
            None => options,
        }
    }
}

/// Why work ended without an answer.
pub struct Failure {
    kind: ErrorKind,
    message: String,
    row: Option<usize>,
}

impl Failure {
    /// Without the place, for a text that the user has not seen.
    pub fn unplaced(error: Error) -> Self {
        Self {
            message: error.message().into(),
            ..error.into()
        }
    }

    pub fn in_row(self, row: usize) -> Self {
        Self {
            row: Some(row),
            ..self
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self {
            kind: error.kind(),
            message: error.to_string(),
            row: None,
        }
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        match failure.kind {
            ErrorKind::TimedOut => PyTimeoutError::new_err("the timeout has run out"),
            ErrorKind::Internal => PyRuntimeError::new_err(failure.message),
            _ => {
                let error = PyValueError::new_err(failure.message);
                let place = |row| Python::attach(|py| error.value(py).setattr("row", row));
                failure.row.map_or(Ok(()), place).err().unwrap_or(error)
            }
        }
    }
}

/// Runs `work` on a thread of its own, while this one looks out for signals.
///
/// Starting a thread costs more than a small polynomial does. So work that `is_brief` has a short turn
/// here first, and starts again there if that does not do.
pub fn run<T: Send>(
    py: Python,
    Budget(threads, timeout): Budget,
    is_brief: bool,
    mut work: impl FnMut(&Limits) -> Result<T, Failure> + Send,
) -> PyResult<T> {
    // Zero would mean rayon's global pool, whose threads a forked child does not have.
    static PROCESSORS: LazyLock<usize> =
        LazyLock::new(|| thread::available_parallelism().map_or(1, usize::from));
    let start = Instant::now();
    let deadline = timeout.and_then(|t| start.checked_add(Duration::try_from_secs_f64(t).ok()?));
    let mut limits = Limits {
        threads: threads.unwrap_or(*PROCESSORS).clamp(1, PROCESSORS.max(2)),
        deadline: Some(deadline.map_or(start + PATIENCE, |end| end.min(start + PATIENCE))),
        cancel: None,
    };
    let mut guarded = |limits: &Limits| {
        panic::catch_unwind(AssertUnwindSafe(|| work(limits))).map_err(|_| {
            PyRuntimeError::new_err("internal error in rootwise; please report this input")
        })
    };
    if is_brief {
        match py.detach(|| guarded(&limits))? {
            Err(failure) if failure.kind == ErrorKind::TimedOut => {}
            ended => return Ok(ended?),
        }
    }
    let cancel = Cancel::new();
    (limits.deadline, limits.cancel) = (deadline, Some(cancel.clone()));
    py.detach(|| {
        let watched = thread::scope(|scope| {
            let ((sender, receiver), guarded, limits) = (mpsc::channel(), &mut guarded, &limits);
            let worker = thread::Builder::new().stack_size(STACK_BYTES);
            (worker.spawn_scoped(scope, move || sender.send(guarded(limits)).is_ok())).ok()?;
            // The worker sends before it ends, and ends soon after a cancellation.
            loop {
                match receiver.recv_timeout(PATIENCE) {
                    Err(RecvTimeoutError::Timeout) => {}
                    ended => return ended.ok(),
                }
                if let Some(Err(signal)) = Python::try_attach(|py| py.check_signals()) {
                    cancel.cancel();
                    return Some(Err(signal));
                }
            }
        });
        // Where the system gives no thread, the work is done here, deaf to signals.
        Ok(watched.unwrap_or_else(|| guarded(&limits))??)
    })
}

/// Whether this thread rounds to nearest and keeps subnormal numbers, as every proof assumes.
#[pyfunction]
pub fn is_arithmetic_standard() -> bool {
    let (one, little) = (black_box(1.0f64), black_box(f64::EPSILON / 4.0));
    let least = black_box(f64::from_bits(1));
    (one + little).to_bits() == (one - little).to_bits() && (least + least).to_bits() == 2
}
