//! A long list in parts, one to a thread.

use std::thread;

/// Fewer items than this are not worth a thread.
const LEAST: usize = 1 << 14;
/// The shortest list that is parted.
pub const LONG: usize = 2 * LEAST;

/// How many threads can run at once.
pub fn processors() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// What `work` gives for each of up to so many parts of `items`, in order. `None` threads is one for
/// each processor. Where the system has none to give, this one does the work.
pub fn map<'a, T: Sync, U: Send>(
    items: &'a [T],
    threads: Option<usize>,
    work: impl Fn(&'a [T]) -> U + Sync,
) -> Vec<U> {
    if items.len() < LONG {
        return vec![work(items)];
    }
    let threads = threads.unwrap_or_else(processors);
    let (work, mut parts) = (
        &work,
        items.chunks(items.len().div_ceil(threads).max(LEAST)),
    );
    thread::scope(|scope| {
        let first = parts.next();
        let start = |part| {
            (
                part,
                thread::Builder::new().spawn_scoped(scope, move || work(part)),
            )
        };
        let others: Vec<_> = parts.map(start).collect();
        let first = first.map(work);
        let joined = others.into_iter().map(|(part, started)| {
            (started.ok().and_then(|thread| thread.join().ok())).unwrap_or_else(|| work(part))
        });
        first.into_iter().chain(joined).collect()
    })
}
