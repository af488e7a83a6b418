//! The thread that shows progress and holds the command to its time limit.
//!
//! It starts only if there is a terminal to draw on or a limit to hold.

use std::io::{self, IsTerminal};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use indicatif::{ProgressBar, ProgressStyle};

use crate::failure::Failure;

/// Work that is done sooner than this shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// A handle on the watching thread. Clones share it.
#[derive(Clone)]
pub struct Watch {
    state: Arc<Mutex<State>>,
    draws: bool,
}

#[derive(Default)]
struct State {
    /// When the work began, unless the command is waiting for its user.
    since: Option<Instant>,
    stage: String,
    done: u64,
    total: u64,
    bar: Option<ProgressBar>,
    stopped: bool,
}

impl Watch {
    /// Starts the clock. Past `timeout` the process ends, wherever it is: the library stops by
    /// itself, but not inside a read that blocks or a single huge multiplication.
    pub fn start(timeout: Option<Duration>) -> Self {
        let watch = Self {
            state: Arc::default(),
            draws: io::stderr().is_terminal(),
        };
        if watch.draws || timeout.is_some() {
            let (watch, start) = (watch.clone(), Instant::now());
            // If the system has no thread to give, the library's own timeout still holds.
            let _ = thread::Builder::new().spawn(move || watch.run(start, timeout));
        }
        watch
    }

    /// Whether progress is shown at all.
    pub fn draws(&self) -> bool {
        self.draws
    }

    /// Says what is being done. A `total` of zero is unknown.
    pub fn report(&self, stage: &str, done: u64, total: u64) {
        if self.draws {
            let mut state = self.lock();
            state.since.get_or_insert_with(Instant::now);
            stage.clone_into(&mut state.stage);
            (state.done, state.total) = (done, total);
        }
    }

    /// Clears the display until there has been another second of work.
    pub fn rest(&self) {
        if self.draws {
            self.lock().clear();
        }
    }

    /// Clears the display for good and lifts the time limit, so that an answer is printed whole.
    pub fn stop(&self) {
        let mut state = self.lock();
        state.clear();
        state.stopped = true;
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn run(&self, start: Instant, timeout: Option<Duration>) {
        loop {
            thread::sleep(TICK);
            let mut state = self.lock();
            if state.stopped {
                return;
            }
            if let Some(timeout) = timeout.filter(|&timeout| start.elapsed() >= timeout) {
                state.clear();
                let failure = Failure::timed_out(timeout);
                failure.report();
                process::exit(failure.status() as i32);
            }
            state.draw();
        }
    }
}

impl State {
    fn draw(&mut self) {
        let Some(elapsed) = self.since.map(|since| since.elapsed()) else {
            return;
        };
        if elapsed < PATIENCE {
            return;
        }
        // The stage is a part of the template, so that it and its counts are drawn in one step.
        let template = format!("{{spinner}} {{elapsed}} {}", self.view());
        let start = || ProgressBar::no_length().with_elapsed(elapsed);
        let bar = self.bar.get_or_insert_with(start);
        if let Ok(style) = ProgressStyle::with_template(&template) {
            bar.set_style(style);
        }
        bar.update(|shown| {
            shown.set_len(self.total);
            shown.set_pos(self.done);
        });
    }

    /// The words and the counts. The display is up only while work goes on, so after a stage that is
    /// finished there is another, which has not named itself.
    fn view(&self) -> String {
        let stage = &self.stage;
        match (self.done, self.total) {
            (0, 0 | 1) => stage.clone(),
            (_, 0) => format!("{stage}: {{human_pos}}"),
            (done, total) if done >= total => format!("working (last step: {stage})"),
            _ => format!("{stage} {{bar:24}} {{human_pos}}/{{human_len}}"),
        }
    }

    fn clear(&mut self) {
        self.since = None;
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_finished_stage_is_not_shown_as_the_work_in_hand() {
        let view = |done, total| {
            let state = State {
                stage: "sorting".into(),
                done,
                total,
                ..State::default()
            };
            state.view()
        };
        assert_eq!(view(2, 3), "sorting {bar:24} {human_pos}/{human_len}");
        assert_eq!(view(0, 1), "sorting");
        for total in [1, 3] {
            assert_eq!(view(total, total), "working (last step: sorting)");
        }
    }
}
