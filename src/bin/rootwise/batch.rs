//! Runs a subcommand on each line of the input, and prints the answers in order as they come.
//!
//! One thread reads lines into blocks and shows each block to every worker and to the printer.
//! Workers claim its lines one at a time, so a slow line holds up no other worker. The printer's
//! queue is short and the reader waits for it, which keeps the memory constant.

use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::sync::{Arc, OnceLock};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use rootwise::input::{Line, Lines};

use crate::answer::{Answer, Columns};
use crate::failure::{self, Failure, Status};
use crate::header::Header;
use crate::job::{Input, Job, Task};
use crate::source::{self, Source};
use crate::watch::Watch;

/// A block has at most this many lines, and about this many bytes of them and of their answers.
const BLOCK_LINES: usize = 1024;
const BLOCK_BYTES: usize = 1 << 18;
/// More workers than this only exhaust the system.
const MOST_WORKERS: usize = 256;
/// The printer lets the workers get this far ahead, rather than be woken for each line.
const NAP: Duration = Duration::from_micros(500);

struct Slot {
    line: Line,
    columns: Columns,
    /// When a worker took the line, if there is a time limit.
    started: OnceLock<Instant>,
    answer: OnceLock<Answer>,
}

impl Slot {
    fn blank(&self, task: &dyn Task) -> Answer {
        let number = self.line.number() as u64;
        Answer::new(task.common().format, self.columns, Some(number))
    }

    /// Waits for the answer. A worker that is inside one huge multiplication cannot keep to the
    /// time limit, and is answered for.
    fn wait(&self, task: &dyn Task) -> &Answer {
        while let (Some(timeout), None) = (task.common().timeout, self.answer.get()) {
            if self
                .started
                .get()
                .is_some_and(|start| start.elapsed() >= timeout)
            {
                let mut out = self.blank(task);
                out.refuse(&Failure::timed_out(timeout).summary());
                return self.answer.get_or_init(|| out.finish());
            }
            thread::sleep(NAP);
        }
        self.answer.wait()
    }
}

struct Block {
    lines: Vec<Slot>,
    /// The first line that no worker has claimed.
    next: AtomicUsize,
}

pub fn run(task: Arc<dyn Task>) -> Result<Status, Failure> {
    let common = task.common();
    let source = Source::of(common).unwrap_or(Source::StandardInput);
    let input = source.open()?;
    let processors = || thread::available_parallelism().map_or(1, usize::from);
    let count = common.threads.unwrap_or_else(processors).min(MOST_WORKERS);

    let mut workers = Vec::new();
    for _ in 0..count {
        let ((sender, blocks), task) = (mpsc::channel(), task.clone());
        spawn(move || work(&*task, blocks))?;
        workers.push(sender);
    }
    let (printer, blocks) = mpsc::sync_channel(count + 1);
    // The first block is small, since nothing is known yet of how long the answers are.
    let room = Arc::new(AtomicUsize::new(8));
    let header = Arc::new(Header::new(task.clone()));
    let reader = {
        let (room, header) = (room.clone(), header.clone());
        spawn(move || read(input, &header, &room, &workers, &printer))?
    };

    let watch = Watch::start(None);
    let mut printer = Printer {
        out: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
        watch: (!source.is_typed()).then_some(&watch),
        status: Status::Done,
        answered: 0,
    };
    let result = printer.print(&*task, header.wait(source.is_typed()), &blocks, &room);
    watch.stop();
    match result {
        Ok(()) => reader
            .join()
            .unwrap_or_else(|cause| panic::resume_unwind(cause))?,
        // The other threads end with the process.
        Err(_) => failure::written(result)?,
    }
    Ok(printer.status)
}

fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<JoinHandle<T>, Failure> {
    thread::Builder::new().spawn(work).map_err(|error| {
        let message = format!("cannot start a thread: {error}; try fewer --threads");
        Failure::Other(Status::Limit, message)
    })
}

/// Hands out the lines in blocks of at most `room`, and never waits for input with a line in hand.
fn read(
    input: impl Read,
    header: &Header,
    room: &AtomicUsize,
    workers: &[Sender<Arc<Block>>],
    printer: &SyncSender<Arc<Block>>,
) -> Result<(), rootwise::Error> {
    let mut lines = Lines::new(input);
    let (mut early, columns) = header.settle(&mut lines);
    let (mut block, mut bytes, mut noted) = (Vec::new(), 0, 0);
    loop {
        let end = match early.pop_front().or_else(|| lines.next()) {
            Some(Ok(line)) => {
                bytes += line.text().len();
                block.push(Slot {
                    line,
                    columns,
                    started: OnceLock::new(),
                    answer: OnceLock::new(),
                });
                None
            }
            Some(Err(error)) => Some(Err(error)),
            None => Some(Ok(())),
        };
        for note in &lines.notes()[noted..] {
            failure::remark(&format!("note: {note}\n"));
            noted += 1;
        }
        let full = block.len() >= room.load(Ordering::Relaxed) || bytes >= BLOCK_BYTES;
        if end.is_some() || full || early.is_empty() && !lines.is_ready() {
            bytes = 0;
            let block = Arc::new(Block {
                lines: std::mem::take(&mut block),
                next: AtomicUsize::new(0),
            });
            let shown = workers.iter().all(|w| w.send(block.clone()).is_ok());
            if !shown || printer.send(block).is_err() {
                return Ok(());
            }
        }
        if let Some(result) = end {
            return result;
        }
    }
}

fn work(task: &dyn Task, blocks: Receiver<Arc<Block>>) {
    let common = task.common();
    let options = common.options().threads(1);
    let timed = common.timeout.map(|t| options.clone().timeout(t));
    let readers = source::readers(common, timed.as_ref().unwrap_or(&options));
    for block in blocks {
        let claim = || block.lines.get(block.next.fetch_add(1, Ordering::Relaxed));
        while let Some(slot) = claim() {
            if common.timeout.is_some() {
                slot.started.get_or_init(Instant::now);
            }
            let mut out = slot.blank(task);
            let job = Job::new(common, &options, &readers, Input::Line(&slot.line));
            // The printer waits for every line, so even a fault of ours must answer.
            match panic::catch_unwind(AssertUnwindSafe(|| job.run(task, &mut out))) {
                Ok(Ok(())) => {}
                Ok(Err(failure)) => out.refuse(&failure.summary()),
                Err(_) => out.refuse("internal error; please report this line"),
            }
            slot.answer.get_or_init(|| out.finish());
        }
    }
}

struct Printer<'a> {
    out: BufWriter<io::StdoutLock<'static>>,
    /// None while someone types the lines.
    watch: Option<&'a Watch>,
    status: Status,
    answered: u64,
}

impl Printer<'_> {
    /// Prints every answer, and sets the `room` in a block by how long the answers are.
    fn print(
        &mut self,
        task: &dyn Task,
        columns: Columns,
        blocks: &Receiver<Arc<Block>>,
        room: &AtomicUsize,
    ) -> io::Result<()> {
        // Where answers scroll by, the progress display must make way for them.
        let scrolls = io::stdout().is_terminal();
        let header = Answer::batch_header(task.common().format, columns);
        self.out.write_all(header.as_bytes())?;
        loop {
            self.flush()?;
            let Ok(block) = blocks.recv() else {
                return Ok(());
            };
            let mut bytes = 1;
            for slot in &block.lines {
                if slot.answer.get().is_none() {
                    self.flush()?;
                    thread::sleep(NAP);
                }
                let answer = slot.wait(task);
                if let Some(watch) = self.watch.filter(|_| scrolls || !answer.notes().is_empty()) {
                    watch.rest();
                }
                answer.notes().iter().for_each(|note| failure::remark(note));
                self.out.write_all(answer.text().as_bytes())?;
                self.status = self.status.max(answer.status());
                self.answered += 1;
                bytes += answer.text().len();
            }
            let lines = BLOCK_BYTES * block.lines.len() / bytes;
            room.store(lines.clamp(1, BLOCK_LINES), Ordering::Relaxed);
        }
    }

    /// Shows all that there is, before a wait.
    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()?;
        if let Some(watch) = self.watch {
            watch.report("lines answered", self.answered, 0);
        }
        Ok(())
    }
}
