//! Any text, through the detection of its form. Most of what it finds is the grammar of
//! statements, calls and expressions.
#![no_main]

use rootwise_fuzz::{examine, reader};

libfuzzer_sys::fuzz_target!(|text: &str| examine(reader().read(text)));
