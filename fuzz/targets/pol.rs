//! Any text after a `.pol` comment, which sends it to that parser.
#![no_main]

use rootwise_fuzz::{examine, reader};

libfuzzer_sys::fuzz_target!(|text: &str| examine(reader().read(&format!("!\n{text}"))));
