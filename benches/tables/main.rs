//! Prints the tables of docs/performance.md, which describes how each is measured.
//!
//! `cargo bench --bench tables -- [NAME [WORD]]` prints all the tables, or those of one name, or only
//! their rows whose first cells have a word in them.

mod batches;
mod calls;
mod certificates;
mod coefficients;
mod decimals;
mod elimination;
mod families;
mod forms;
mod high_degree;
mod larger;
mod markdown;
mod peers;
mod rivals;
mod small;
mod timing;

use std::process::ExitCode;

use markdown::Page;

type Benchmark = (&'static str, fn(&Page));

const BENCHMARKS: [Benchmark; 13] = [
    ("all-roots", peers::all_roots),
    ("hard", peers::hard),
    ("real-roots", peers::real_roots),
    ("interval", peers::interval),
    ("larger", larger::print),
    ("high-degree", high_degree::print),
    ("certificates", certificates::print),
    ("forms", forms::print),
    ("coefficients", coefficients::print),
    ("elimination", elimination::print),
    ("batches", batches::print),
    ("calls", calls::print),
    ("small", small::print),
];

fn main() -> ExitCode {
    // `cargo test --all-targets` runs this too, without the flag and without optimisation.
    if !std::env::args().any(|argument| argument == "--bench") {
        return ExitCode::SUCCESS;
    }
    let mut words = std::env::args().skip(1).filter(|a| !a.starts_with('-'));
    let (wanted, page) = (words.next(), Page::keeping(words.next()));
    let is_wanted = |(name, _): &&Benchmark| wanted.as_ref().is_none_or(|wanted| wanted == name);
    let chosen: Vec<_> = BENCHMARKS.iter().filter(is_wanted).collect();
    if chosen.is_empty() {
        let names = BENCHMARKS.map(|(name, _)| name).join(", ");
        eprintln!("no benchmark has that name; there are {names}");
        return ExitCode::FAILURE;
    }
    for (name, print) in chosen {
        println!("\n## {name}");
        print(&page);
    }
    ExitCode::SUCCESS
}
