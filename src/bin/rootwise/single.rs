//! Runs a subcommand on one polynomial.

use std::io::{self, Write};

use crate::answer::Answer;
use crate::failure::{self, Failure, Status};
use crate::job::{Input, Job, Task};
use crate::source;
use crate::watch::Watch;

pub fn run(task: &dyn Task) -> Result<Status, Failure> {
    let common = task.common();
    let watch = Watch::start(common.timeout);
    let mut options = common.options();
    if watch.draws() {
        let watch = watch.clone();
        options = options.progress(move |progress| {
            let (done, total) = (progress.done() as u64, progress.total() as u64);
            watch.report(progress.stage(), done, total);
        });
    }
    let readers = source::readers(common, &options);
    let mut out = Answer::new(common.format, task.columns(), None).with_threads(common.threads);
    let result = Job::new(common, &options, &readers, Input::Whole(&watch)).run(task, &mut out);
    watch.stop();
    out.notes().iter().for_each(|note| failure::remark(note));
    result?;
    let out = out.finish();
    failure::written(io::stdout().write_all(out.text().as_bytes()))?;
    Ok(out.status())
}
