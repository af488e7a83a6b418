//! Runs a subcommand on each line of the input, and prints the answers in order as they come.
//!
//! One thread reads lines into blocks and shows each block to every worker and to the printer.
//! Workers claim its lines one at a time, so a slow line holds up no other worker. The printer's
//! queue is short and the reader waits for it, which keeps the memory constant.
//!
//! Where the system refuses threads, the printer does the workers' part, and then the reader's too.

use std::io::{self, BufWriter, IsTerminal, Read, Write};
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use rootwise::Options;
use rootwise::input::{Line, Lines};

use crate::answer::{Answer, Columns};
use crate::failure::{self, Failure, Status};
use crate::header::Header;
use crate::job::{Input, Job, Task};
use crate::parts;
use crate::source::{self, Readers, Source};
use crate::watch::Watch;

/// A block has at most this many lines, and about this many bytes of them and of their answers.
const BLOCK_LINES: usize = 1024;
const BLOCK_BYTES: usize = 1 << 18;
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
    let count = common.threads.unwrap_or_else(parts::processors);
    // The first block is small, since nothing is known yet of how long the answers are.
    let room = Arc::new(AtomicUsize::new(8));
    let header = Arc::new(Header::new(task.clone()));

    // The reader has the first claim on a thread. It is sent its input once it has one.
    let (begin, begun) = mpsc::channel::<(_, Vec<Sender<_>>)>();
    let (queue, blocks) = mpsc::sync_channel(count + 1);
    let reader = {
        let (room, header) = (room.clone(), header.clone());
        thread::Builder::new().spawn(move || {
            begun.recv().map_or(Ok(()), |(input, workers)| {
                read(input, &header, &room, &mut |block| {
                    workers.iter().all(|w| w.send(block.clone()).is_ok())
                        && queue.send(block).is_ok()
                })
            })
        })
    };
    let hire = |_| {
        let ((sender, blocks), task) = (mpsc::channel(), task.clone());
        let started = thread::Builder::new().spawn(move || Worker::new(&*task).serve(blocks));
        started.ok().map(|_| sender)
    };
    let workers: Vec<_> = (0..count)
        .take_while(|_| reader.is_ok())
        .map_while(hire)
        .collect();

    let watch = Watch::start(None);
    let mut printer = Printer {
        task: &*task,
        out: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
        scrolls: io::stdout().is_terminal(),
        watch: (!source.is_typed()).then_some(&watch),
        worker: workers.is_empty().then(|| Worker::new(&*task)),
        room: &room,
        has_header: false,
        status: Status::Done,
        answered: 0,
    };
    let mut ended = Ok(());
    let printed = match reader {
        Ok(reader) => {
            // This fails only if the reader has panicked, which joining it shows.
            let _ = begin.send((input, workers));
            let printed = (printer.start(header.wait(source.is_typed())))
                .and_then(|()| blocks.iter().try_for_each(|block| printer.print(&block)));
            // After a failure the other threads end with the process.
            if printed.is_ok() {
                ended = (reader.join()).unwrap_or_else(|cause| panic::resume_unwind(cause));
            }
            printed
        }
        Err(_) => {
            // Whoever writes to a pipe may wait for the header, and one thread cannot give up on a read.
            let mut printed = match source {
                Source::StandardInput => printer.start(header.now()),
                _ => Ok(()),
            };
            if printed.is_ok() {
                ended = read(input, &header, &room, &mut |block| {
                    printed = (printer.start(header.now())).and_then(|()| printer.print(&block));
                    printed.is_ok()
                });
            }
            printed
        }
    };
    watch.stop();
    failure::written(printed)?;
    ended?;
    Ok(printer.status)
}

/// Shows the lines in blocks of at most `room` for as long as `show` takes them, and never waits for
/// input with a line in hand.
fn read(
    input: impl Read,
    header: &Header,
    room: &AtomicUsize,
    show: &mut dyn FnMut(Arc<Block>) -> bool,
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
            if !show(block) {
                return Ok(());
            }
        }
        if let Some(result) = end {
            return result;
        }
    }
}

/// Answers lines, on one thread.
struct Worker<'a> {
    task: &'a dyn Task,
    options: Options,
    readers: Readers,
}

impl<'a> Worker<'a> {
    fn new(task: &'a dyn Task) -> Self {
        let common = task.common();
        let options = common.options().threads(1);
        let timed = common.timeout.map(|t| options.clone().timeout(t));
        let readers = source::readers(common, timed.as_ref().unwrap_or(&options));
        Self {
            task,
            options,
            readers,
        }
    }

    fn serve(&self, blocks: Receiver<Arc<Block>>) {
        for block in blocks {
            while let Some(slot) = block.lines.get(block.next.fetch_add(1, Ordering::Relaxed)) {
                self.answer(slot);
            }
        }
    }

    fn answer(&self, slot: &Slot) {
        let common = self.task.common();
        if common.timeout.is_some() {
            slot.started.get_or_init(Instant::now);
        }
        let mut out = slot.blank(self.task);
        let job = Job::new(
            common,
            &self.options,
            &self.readers,
            Input::Line(&slot.line),
        );
        // The printer waits for every line, so even a fault of ours must answer.
        match panic::catch_unwind(AssertUnwindSafe(|| job.run(self.task, &mut out))) {
            Ok(Ok(())) => {}
            Ok(Err(failure)) => out.refuse(&failure.summary()),
            Err(_) => out.refuse("internal error; please report this line"),
        }
        slot.answer.get_or_init(|| out.finish());
    }
}

struct Printer<'a> {
    task: &'a dyn Task,
    out: BufWriter<io::StdoutLock<'static>>,
    /// Where answers scroll by, the progress display must make way for them.
    scrolls: bool,
    /// None while someone types the lines.
    watch: Option<&'a Watch>,
    /// Its own, if none has a thread.
    worker: Option<Worker<'a>>,
    /// The lines in a block, which it sets by how long the answers are.
    room: &'a AtomicUsize,
    has_header: bool,
    status: Status,
    answered: u64,
}

impl Printer<'_> {
    /// Prints the header, unless it has.
    fn start(&mut self, columns: Columns) -> io::Result<()> {
        if !std::mem::replace(&mut self.has_header, true) {
            let header = Answer::batch_header(self.task.common().format, columns);
            self.out.write_all(header.as_bytes())?;
        }
        self.flush()
    }

    fn print(&mut self, block: &Block) -> io::Result<()> {
        let mut bytes = 1;
        for slot in &block.lines {
            if slot.answer.get().is_none() {
                self.flush()?;
                match &self.worker {
                    Some(worker) => worker.answer(slot),
                    None => thread::sleep(NAP),
                }
            }
            let answer = slot.wait(self.task);
            if let Some(watch) = self
                .watch
                .filter(|_| self.scrolls || !answer.notes().is_empty())
            {
                watch.rest();
            }
            answer.notes().iter().for_each(|note| failure::remark(note));
            self.out.write_all(answer.text().as_bytes())?;
            self.status = self.status.max(answer.status());
            self.answered += 1;
            bytes += answer.text().len();
        }
        let lines = BLOCK_BYTES * block.lines.len() / bytes;
        self.room
            .store(lines.clamp(1, BLOCK_LINES), Ordering::Relaxed);
        self.flush()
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
