//! The `rootwise` command: arguments, reading and printing. The mathematics is in the library.
//!
//! A subcommand is one file in [`commands`] that implements [`job::Task`]: it turns a
//! [`job::Job`] into an [`answer::Answer`]. [`single`] runs it once and [`batch`] once for each
//! line, and both give it the time limit, the progress display and the exit status.

mod answer;
mod arguments;
mod batch;
mod command_line;
mod commands;
mod failure;
mod float;
mod header;
mod job;
mod output_file;
mod parts;
mod picture;
mod root_table;
mod single;
mod source;
mod values;
mod watch;

use std::process::ExitCode;

fn main() -> ExitCode {
    let status = command_line::parse()
        .run(command_line::grammar)
        .unwrap_or_else(|failure| {
            failure.report();
            failure.status()
        });
    ExitCode::from(status as u8)
}
