//! Work with steps that cannot be interrupted and could outlast a timeout, such as one huge gcd.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use crate::control::{Cancel, Control, lock};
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
    let slot = Arc::new(Mutex::new(None));
    let filled = Arc::clone(&slot);
    let job = move |control: &Control| *lock(&filled) = Some(work(control));
    wait_for(stage, control, Box::new(job))?;
    let result = lock(&slot).take();
    result.unwrap_or_else(|| Err(too_large()))
}

fn too_large() -> Error {
    Error::limit("the polynomial is too large for this machine")
}

type Job = Box<dyn FnOnce(&Control) + Send>;

/// It is not generic, since threads and channels are much code to compile for each type.
fn wait_for(stage: &'static str, control: &Control, work: Job) -> Result<()> {
    if !control.is_watched() || ABANDONED.load(Relaxed) >= MOST_ABANDONED {
        work(control);
        return Ok(());
    }
    let waiting = Arc::new(Mutex::new(Some(work)));
    let given = Arc::clone(&waiting);
    let (answer, wait) = mpsc::channel();
    let (stop, guard) = (Cancel::new(), Arc::new(WorkerGuard::default()));
    let (inner, held) = (
        Control::new(None, Some(stop.clone()), None, 1),
        Arc::clone(&guard),
    );
    let serve = move || {
        let work = lock(&given).take();
        work.into_iter().for_each(|work| work(&inner));
        let _ = answer.send(());
        drop(held);
    };
    // Where the system gives no thread, the work is still waiting.
    if thread::Builder::new().spawn(serve).is_err() {
        let work = lock(&waiting).take();
        work.into_iter().for_each(|work| work(control));
        return Ok(());
    }
    loop {
        match wait.recv_timeout(POLL) {
            Ok(()) => return Ok(()),
            Err(RecvTimeoutError::Timeout) => control.report(stage, 0, 1),
            Err(RecvTimeoutError::Disconnected) => return Err(too_large()),
        }
        if let Err(error) = control.check() {
            stop.cancel();
            guard.abandon();
            return Err(error);
        }
    }
}
