//! What long work answers to: its deadline, cancellation, progress reports and threads.

use std::error::Error as _;
use std::mem::MaybeUninit;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{panic, thread};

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
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far the work has come, as given to [`Options::progress`](crate::Options::progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

    /// How many items the stage has, or 0 if that is not known. More stages may follow one whose
    /// items are all done.
    pub fn total(&self) -> usize {
        self.total
    }
}

pub(crate) type ProgressCallback = Arc<dyn Fn(Progress) + Send + Sync>;

/// Work that is estimated at fewer nanoseconds than this is not worth waking threads for.
const PARALLEL_NANOS: u64 = 250_000;

/// About how much work a thread takes from a map at a time.
const RUN_NANOS: u64 = 20_000;

/// The bytes of fresh memory that a thread takes at a time.
const TOUCHED_AT_ONCE: usize = 1 << 19;

/// So many items take a few milliseconds to sort.
const SORTED_AT_ONCE: usize = 1 << 16;

/// A closure behind a pointer. As a `dyn Fn` it would be compiled again for each way to call one.
trait Work<T, U>: Sync {
    fn on(&self, item: T) -> Result<U>;
}

impl<T, U, F: Fn(T) -> Result<U> + Sync> Work<T, U> for F {
    fn on(&self, item: T) -> Result<U> {
        self(item)
    }
}

/// A panic under the lock goes on to the caller by another way.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The running form of the options. The default has no deadline and one thread.
#[derive(Default)]
pub(crate) struct Control {
    deadline: Option<(Instant, Duration)>,
    cancel: Option<Cancel>,
    progress: Option<ProgressCallback>,
    threads: Threads,
    /// Whether a map is using the threads.
    spread: AtomicBool,
}

#[derive(Default)]
enum Threads {
    #[default]
    One,
    /// The rayon pool of the caller. If the system refuses the global one, the caller works alone.
    Ambient,
    /// This many: the caller, and a pool that is started on first use. If the system
    /// refuses it, the caller works alone.
    Own(usize, OnceLock<Option<rayon_core::ThreadPool>>),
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
            spread: AtomicBool::new(false),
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
        let is_cancelled = self.cancel.as_ref().is_some_and(Cancel::is_cancelled);
        match is_cancelled || self.deadline.is_some() {
            true => self.check_fully(),
            false => Ok(()),
        }
    }

    #[inline(never)]
    fn check_fully(&self) -> Result<()> {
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

    /// Whether anything can stop the work, or wants to hear of it.
    pub fn is_watched(&self) -> bool {
        self.deadline.is_some() || self.cancel.is_some() || self.progress.is_some()
    }

    /// Tells the caller's callback how far a stage has come.
    pub fn report(&self, stage: &'static str, done: usize, total: usize) {
        if let Some(callback) = &self.progress {
            callback(Progress { stage, done, total });
        }
    }

    /// Reports that a stage has begun, and gives a call that reports one more of its `total` items as
    /// done, from any thread.
    pub fn tally(&self, stage: &'static str, total: usize) -> impl Fn() + Sync {
        let meter = self.meter(stage, total);
        move || meter(1)
    }

    /// The same for any number of items at a time.
    pub fn meter(&self, stage: &'static str, total: usize) -> impl Fn(usize) + Sync {
        if total > 0 {
            self.report(stage, 0, total);
        }
        let done = AtomicUsize::new(0);
        move |more| {
            if self.progress.is_some() {
                self.report(stage, done.fetch_add(more, Ordering::Relaxed) + more, total);
            }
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
        self.map_by(items, nanos, &work)
    }

    /// This is compiled for each pair of types that is mapped, so it keeps to plain loops and
    /// leaves all that it can to [`share`](Self::share).
    #[inline(never)]
    fn map_by<T: Send, U: Send>(
        &self,
        items: Vec<T>,
        nanos: u64,
        work: &dyn Work<T, U>,
    ) -> Result<Vec<U>> {
        let mut results = Vec::with_capacity(items.len());
        // A map within a map finds the threads taken.
        let worth_it = nanos >= PARALLEL_NANOS && items.len() > 1;
        if !worth_it
            || matches!(self.threads, Threads::One)
            || self.spread.swap(true, Ordering::Relaxed)
        {
            for item in items {
                self.check()?;
                results.push(work.on(item)?);
            }
            return Ok(results);
        }
        let mut slots = Vec::with_capacity(items.len());
        for item in items {
            slots.push(Mutex::new((Some(item), None)));
        }
        self.share(slots.len(), nanos, &|index: usize| {
            let (item, result) = &mut *lock(&slots[index]);
            if let Some(item) = item.take() {
                *result = Some(work.on(item)?);
            }
            Ok(())
        })?;
        for slot in &slots {
            let result = lock(slot).1.take();
            results.push(result.ok_or_else(|| Error::internal("an item was left undone"))?);
        }
        Ok(results)
    }

    /// Works on each index below `count`, on the threads that the caller has taken, and gives those
    /// back. Of several errors it returns that of the lowest index.
    fn share(&self, count: usize, nanos: u64, work: &dyn Work<usize, ()>) -> Result<()> {
        // Short items are taken several at a time, so that threads seldom meet at the queue.
        let run = (count as u64 * RUN_NANOS / nanos).max(1) as usize;
        let (next, errors) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
        self.threads.each(&|| {
            let take = || Some(next.fetch_add(run, Ordering::Relaxed)).filter(|&at| at < count);
            while let Some(first) = take() {
                for index in first..count.min(first + run) {
                    if let Err(error) = self.check().and_then(|()| work.on(index)) {
                        next.store(count, Ordering::Relaxed);
                        return lock(&errors).push((index, error));
                    }
                }
            }
        });
        self.spread.store(false, Ordering::Relaxed);
        let first = lock(&errors).drain(..).min_by_key(|&(index, _)| index);
        first.map_or(Ok(()), |(_, error)| Err(error))
    }

    /// An empty list with room for so many items. Most of the time to fill a long one goes to the
    /// first touch of each page of memory, and this shares that among the threads.
    #[inline]
    pub fn room<T: Send>(&self, count: usize) -> Vec<T> {
        let mut list = Vec::with_capacity(count);
        let bytes = count * size_of::<T>();
        if bytes >= 8 * TOUCHED_AT_ONCE && !matches!(self.threads, Threads::One) {
            let page = (4096 / size_of::<T>()).max(1);
            let pieces =
                (list.spare_capacity_mut()).chunks_mut(TOUCHED_AT_ONCE / size_of::<T>() + 1);
            // A stop is left for the caller's next check.
            let _ = self.map(pieces.collect(), bytes as u64, |piece| {
                (piece.iter_mut().step_by(page)).for_each(|slot| *slot = MaybeUninit::zeroed());
                Ok(())
            });
        }
        list
    }

    /// The pieces as one list.
    pub fn flatten<T: Send>(&self, mut pieces: Vec<Vec<T>>) -> Vec<T> {
        if pieces.len() <= 1 {
            return pieces.pop().unwrap_or_default();
        }
        let mut all = self.room(pieces.iter().map(Vec::len).sum());
        pieces
            .into_iter()
            .for_each(|mut piece| all.append(&mut piece));
        all
    }

    /// Sorts, on several threads if the items are many. Equal items may come in any order.
    pub fn sort<T: Send>(
        &self,
        items: &mut [T],
        order: impl Fn(&T, &T) -> std::cmp::Ordering + Sync,
    ) -> Result<()> {
        let nanos = 20 * items.len() as u64;
        if items.len() <= SORTED_AT_ONCE {
            items.sort_unstable_by(order);
            return Ok(());
        }
        // All pieces are halved about their medians in each round, and each is less than the next.
        let mut pieces = vec![items];
        while pieces[0].len() > SORTED_AT_ONCE {
            let halves = self.map(pieces, nanos, |piece| {
                piece.select_nth_unstable_by(piece.len() / 2, &order);
                Ok(<[_; 2]>::from(piece.split_at_mut(piece.len() / 2)))
            })?;
            pieces = halves.into_flattened();
        }
        self.map(pieces, 4 * nanos, |piece| {
            piece.sort_unstable_by(&order);
            Ok(())
        })?;
        Ok(())
    }
}

impl Threads {
    /// Runs `work` on each thread. The caller is one of them: putting it to sleep and waking another
    /// in its place often leaves two on one processor.
    fn each(&self, work: &(dyn Fn() + Sync)) {
        fn start<'a>(scope: &rayon_core::Scope<'a>, others: usize, work: &'a (dyn Fn() + Sync)) {
            let running = Arc::new(());
            for _ in 0..others {
                let running = running.clone();
                scope.spawn(move |_| {
                    work();
                    drop(running);
                });
            }
            work();
            // Outside a pool the scope waits asleep, and waking takes longer than the others' last items.
            let sleeps = rayon_core::current_thread_index().is_none();
            let end = Instant::now() + Duration::from_micros(500);
            while sleeps && Arc::strong_count(&running) > 1 && Instant::now() < end {
                thread::yield_now();
            }
        }
        match self {
            Self::Ambient if has_ambient_pool() => rayon_core::in_place_scope(|scope| {
                start(scope, rayon_core::current_num_threads() - 1, work)
            }),
            Self::One | Self::Ambient => work(),
            Self::Own(count, pool) => {
                let build = || {
                    rayon_core::ThreadPoolBuilder::new()
                        .num_threads(count - 1)
                        .build()
                        .ok()
                };
                match pool.get_or_init(build) {
                    Some(pool) => pool.in_place_scope(|scope| start(scope, count - 1, work)),
                    None => work(),
                }
            }
        }
    }
}

/// Whether rayon has a pool for this thread. Where it starts the global pool by itself, it panics if
/// the system refuses a thread. So this starts it, as late as rayon would and with the same settings.
fn has_ambient_pool() -> bool {
    static GLOBAL: OnceLock<bool> = OnceLock::new();
    let start = || match rayon_core::ThreadPoolBuilder::new().build_global() {
        Ok(()) => true,
        Err(refusal) if refusal.source().is_some() => false,
        // The program came first. Only a panic tells whether the system refused it.
        Err(_) => panic::catch_unwind(rayon_core::current_num_threads).is_ok(),
    };
    // A process gets one try at the global pool, which is left to the program while no thread starts.
    let has_a_thread = || (thread::Builder::new().spawn(|| ())).is_ok_and(|t| t.join().is_ok());
    rayon_core::current_thread_index().is_some()
        || (GLOBAL.get().is_some() || has_a_thread()) && *GLOBAL.get_or_init(start)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_lists_are_joined_and_sorted_on_every_kind_of_pool() {
        let scrambled = |k: u64| (k * 0x9e37_79b9 % 300_007) / 3;
        let piece = |k: u64| {
            (k * k * 200..(k + 1) * (k + 1) * 200)
                .map(scrambled)
                .collect()
        };
        let pieces: Vec<Vec<_>> = (0..60).map(piece).collect();
        let mut expected = pieces.concat();
        expected.sort_unstable();
        for threads in [0, 1, 3] {
            let control = Control::new(None, None, None, threads);
            let mut all = control.flatten(pieces.clone());
            assert!(all == pieces.concat());
            control.sort(&mut all, u64::cmp).unwrap();
            assert!(all == expected);
        }
    }

    #[test]
    fn a_map_keeps_the_order_and_any_error_on_every_kind_of_pool() {
        for threads in [0, 1, 2, 5] {
            let control = Control::new(None, None, None, threads);
            let nested = |k: usize| control.map(vec![k, k], 1 << 30, |k| Ok(2 * k));
            let expected: Vec<_> = (0..1000).map(|k| vec![2 * k; 2]).collect();
            assert_eq!(
                control.map((0..1000).collect(), 1 << 20, nested),
                Ok(expected)
            );
            for bad in [0, 500, 999] {
                let fallible = |k: usize| {
                    if k == bad {
                        Err(Error::limit("bad"))
                    } else {
                        Ok(k)
                    }
                };
                assert_eq!(
                    control.map((0..1000).collect(), 1 << 20, fallible),
                    Err(Error::limit("bad"))
                );
            }
        }
    }
}
