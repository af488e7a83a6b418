//! What long work answers to: its deadline, cancellation, progress reports and threads.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::error::{Error, ErrorKind, Result};

/// A handle that stops work from another thread. Clones share one flag.
///
/// Give a clone to [`Options::cancel`](crate::Options::cancel).
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A handle that has not been cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes all work under this handle, now and later, end with [`ErrorKind::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far the work has come, as given to [`Options::progress`](crate::Options::progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    stage: &'static str,
    done: usize,
    total: usize,
}

impl Progress {
    /// A few words for people on what is being done. The wording may change between releases.
    pub fn stage(&self) -> &str {
        self.stage
    }

    /// How many of the stage's items are finished.
    pub fn done(&self) -> usize {
        self.done
    }

    /// How many items the stage has.
    pub fn total(&self) -> usize {
        self.total
    }
}

pub(crate) type ProgressCallback = Arc<dyn Fn(Progress) + Send + Sync>;

/// Work that is estimated at fewer nanoseconds than this is not worth waking threads for.
const PARALLEL_NANOS: u64 = 250_000;

/// The running form of the options. The default has no deadline and one thread.
#[derive(Default)]
pub(crate) struct Control {
    deadline: Option<(Instant, Duration)>,
    cancel: Option<Cancel>,
    progress: Option<ProgressCallback>,
    threads: Threads,
}

#[derive(Default)]
enum Threads {
    #[default]
    One,
    /// The rayon pool of the caller.
    Ambient,
    /// A pool of this size, started on first use. If the system refuses it, one thread serves.
    Own(usize, std::sync::OnceLock<Option<rayon::ThreadPool>>),
}

impl Control {
    /// Starts the clock. Zero threads means the caller's rayon pool.
    pub fn new(
        timeout: Option<Duration>,
        cancel: Option<Cancel>,
        progress: Option<ProgressCallback>,
        threads: usize,
    ) -> Self {
        Self {
            deadline: timeout.and_then(|t| Some((Instant::now().checked_add(t)?, t))),
            cancel,
            progress,
            threads: match threads {
                0 => Threads::Ambient,
                1 => Threads::One,
                count => Threads::Own(count, Default::default()),
            },
        }
    }

    /// Fails once the work should stop. Every loop that can run long calls this.
    #[inline]
    pub fn check(&self) -> Result<()> {
        if self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            return Err(Error::new(ErrorKind::Cancelled, "cancelled"));
        }
        match self.deadline {
            Some((end, timeout)) if Instant::now() >= end => Err(Error::new(
                ErrorKind::TimedOut,
                format!("timed out after {} s", timeout.as_secs_f64()),
            )),
            _ => Ok(()),
        }
    }

    /// Tells the caller's callback how far a stage has come.
    pub fn report(&self, stage: &'static str, done: usize, total: usize) {
        if let Some(callback) = &self.progress {
            callback(Progress { stage, done, total });
        }
    }

    /// Maps `items` in order, on several threads if the whole is estimated at enough `nanos`.
    /// It checks for a stop before each item.
    pub fn map<T: Send, U: Send>(
        &self,
        items: Vec<T>,
        nanos: u64,
        work: impl Fn(T) -> Result<U> + Sync,
    ) -> Result<Vec<U>> {
        let step = |item| self.check().and_then(|()| work(item));
        let spread = |items: Vec<T>| items.into_par_iter().with_max_len(1).map(step).collect();
        if nanos >= PARALLEL_NANOS && items.len() > 1 {
            match &self.threads {
                Threads::One => {}
                Threads::Ambient => return spread(items),
                Threads::Own(count, pool) => {
                    let start = || rayon::ThreadPoolBuilder::new().num_threads(*count).build();
                    if let Some(pool) = pool.get_or_init(|| start().ok()) {
                        return pool.install(|| spread(items));
                    }
                }
            }
        }
        items.into_iter().map(step).collect()
    }
}
