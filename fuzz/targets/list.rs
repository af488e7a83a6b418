//! Any bytes as a list or a table, and as a batch, whose quick path to `f64` must agree with the exact one.
#![no_main]

use rootwise::ErrorKind;
use rootwise::input::Lines;
use rootwise_fuzz::{examine, options, reader};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let reader = reader()
        .list_only(bytes.len() % 4 < 2)
        .ascending(bytes.len() % 2 == 1);
    examine(reader.read_from(bytes));
    for line in Lines::new(bytes).flatten() {
        let reading = reader.clone().general().read_line(&line);
        let exact = reading.and_then(|found| found.polynomial().rounded_descending(&options()));
        let both = [exact, reader.read_line_rounded(&line)].map(|r| r.map_err(|e| e.kind()));
        if !both.contains(&Err(ErrorKind::TimedOut)) {
            assert_eq!(both[0], both[1]);
        }
    }
});
