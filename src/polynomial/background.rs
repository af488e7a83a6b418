//! Work with steps that cannot be interrupted and could outlast a timeout, such as one huge gcd.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::control::{Cancel, Control};
use crate::error::{Error, Result};

/// Up to this size, a product or a gcd takes a small part of a second.
pub const BRIEF_BITS: usize = 500_000;

/// How often a waiting caller checks for a stop.
const POLL: Duration = Duration::from_millis(20);

/// How many threads are still in a step that nobody waits for.
static ABANDONED: AtomicUsize = AtomicUsize::new(0);
/// Beside this many, work stays on its caller's thread, so that timeouts cannot fill the memory.
const MOST_ABANDONED: usize = 2;

/// Held by a thread until it ends, and counted once its caller has left.
#[derive(Default)]
struct WorkerGuard(AtomicBool);

impl WorkerGuard {
    fn abandon(&self) {
        ABANDONED.fetch_add(1, Relaxed);
        self.0.store(true, Relaxed);
    }
}

impl Drop for WorkerGuard {
    fn drop(&mut self) {
        ABANDONED.fetch_sub(usize::from(*self.0.get_mut()), Relaxed);
    }
}

/// Runs `work` on another thread and waits for it. On a stop this returns at once, and the thread
/// ends at its next check. Work that nothing can stop needs no other thread, and gets none.
pub fn in_background<T, F>(stage: &'static str, control: &Control, work: F) -> Result<T>
where
    T: Send + 'static,
    F: FnOnce(&Control) -> Result<T> + Send + 'static,
{
    if !control.is_watched() || ABANDONED.load(Relaxed) >= MOST_ABANDONED {
        return work(control);
    }
    let (give, take) = mpsc::channel::<F>();
    let (answer, wait) = mpsc::channel();
    let (stop, guard) = (Cancel::new(), Arc::new(WorkerGuard::default()));
    let (inner, held) = (
        Control::new(None, Some(stop.clone()), None, 1),
        Arc::clone(&guard),
    );
    let serve = move || {
        drop(take.recv().map(|work| answer.send(work(&inner))));
        drop(held);
    };
    // Where the system gives no thread, `serve` is dropped, and the work comes back unsent.
    drop(thread::Builder::new().spawn(serve));
    if let Err(mpsc::SendError(work)) = give.send(work) {
        return work(control);
    }
    loop {
        match wait.recv_timeout(POLL) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => control.report(stage, 0, 1),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Error::limit("the polynomial is too large for this machine"));
            }
        }
        if let Err(error) = control.check() {
            stop.cancel();
            guard.abandon();
            return Err(error);
        }
    }
}
