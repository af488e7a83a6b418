//! Work on integers so long that one operation on them would outlast a timeout.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use crate::control::{Cancel, Control};
use crate::error::{Error, Result};

/// Up to this size, a product or a gcd takes a small part of a second.
pub const BRIEF_BITS: usize = 500_000;

/// Runs `work` on another thread and waits for it. On a stop this returns at once, and the thread
/// ends at its next check.
pub fn aside<T, F>(stage: &'static str, control: &Control, work: F) -> Result<T>
where
    T: Send + 'static,
    F: FnOnce(&Control) -> Result<T> + Send + 'static,
{
    let (give, take) = mpsc::channel::<F>();
    let (answer, wait) = mpsc::channel();
    let stop = Cancel::new();
    let inner = Control::new(None, Some(stop.clone()), None, 1);
    let serve = move || {
        take.recv()
            .is_ok_and(|work| answer.send(work(&inner)).is_ok())
    };
    // Where the system gives no thread, `serve` is dropped, and the work comes back unsent.
    drop(thread::Builder::new().spawn(serve));
    if let Err(mpsc::SendError(work)) = give.send(work) {
        return work(control);
    }
    loop {
        match wait.recv_timeout(Duration::from_millis(20)) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => control.check().inspect_err(|_| stop.cancel())?,
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Error::limit("the numbers are too large for this machine"));
            }
        }
        control.report(stage, 0, 1);
    }
}
