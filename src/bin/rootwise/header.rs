//! Which columns the CSV of a batch has.
//!
//! Rational coefficients keep the header that scripts know. The columns for what is uncertain are
//! added if a flag asks for them, or if one of the first lines has other coefficients.

use std::collections::VecDeque;
use std::io::Read;
use std::sync::{Arc, OnceLock};
use std::thread;
use std::time::{Duration, Instant};

use rootwise::input::{Line, Lines};

use crate::answer::Columns;
use crate::arguments::Format;
use crate::job::Task;
use crate::source;

/// How many lines are looked at, if they have come.
const FIRST_LINES: usize = 100;
/// A program may wait for the header before it writes a line, so the header waits no longer than this.
const PATIENCE: Duration = Duration::from_secs(1);

pub struct Header {
    task: Arc<dyn Task>,
    columns: OnceLock<Columns>,
}

impl Header {
    pub fn new(task: Arc<dyn Task>) -> Self {
        let (common, columns) = (task.common(), task.columns());
        let is_open = common.format == Format::Csv
            && common.uncertainty.is_none()
            && !columns.doubts.is_empty();
        let columns = if is_open {
            OnceLock::new()
        } else {
            columns.into()
        };
        Self { task, columns }
    }

    /// The columns, and the lines that had to be taken to choose them.
    pub fn settle(
        &self,
        lines: &mut Lines<impl Read>,
    ) -> (VecDeque<Result<Line, rootwise::Error>>, Columns) {
        let mut early = VecDeque::new();
        while self.columns.get().is_none()
            && (early.is_empty() || early.len() < FIRST_LINES && lines.is_ready())
            && let Some(line) = lines.next()
        {
            early.push_back(line);
        }
        let common = self.task.common();
        let options = common
            .options()
            .timeout(common.timeout.unwrap_or(PATIENCE).min(PATIENCE));
        let reader = source::readers(common, &options).general;
        let is_general = |line: &Line| {
            reader
                .read_line(line)
                .is_ok_and(|r| r.polynomial().as_rational().is_none())
        };
        let has_doubts = early
            .iter()
            .flatten()
            .take_while(|_| self.columns.get().is_none())
            .any(is_general);
        (early, self.choose(has_doubts))
    }

    /// The columns, once they are settled or that has taken too long.
    pub fn wait(&self, is_typed: bool) -> Columns {
        let start = Instant::now();
        while self.columns.get().is_none() && !is_typed && start.elapsed() < PATIENCE {
            thread::sleep(Duration::from_micros(200));
        }
        self.now()
    }

    /// The columns that are settled, or else the usual ones.
    pub fn now(&self) -> Columns {
        self.choose(false)
    }

    fn choose(&self, has_doubts: bool) -> Columns {
        let all = self.task.columns();
        *self.columns.get_or_init(|| {
            if has_doubts {
                all
            } else {
                all.without_doubts()
            }
        })
    }
}
