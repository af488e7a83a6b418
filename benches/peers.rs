//! Times the command beside whichever of MPSolve, PARI/GP and FLINT (python-flint) are installed,
//! one thread each, and prints Markdown tables of milliseconds.
//!
//! `cargo bench --bench peers -- [WORD]` runs the cases whose name has that word in it.
//!
//! rootwise and MPSolve are timed as whole processes, PARI and FLINT on the call alone. MPSolve gets
//! the better of its two algorithms. A run under a second is the best of three, and a peer is cut
//! off once it is well behind the quickest so far.

mod families;
mod rivals;
mod timing;

use std::process::Command;

use families::Case;
use rivals::{Peer, Wanted};
use timing::{best, run};

/// The most seconds for one run.
const LIMIT: f64 = 30.0;

const PEERS: [Peer; 3] = [rivals::mpsolve, rivals::pari, rivals::flint];

/// The processor's vector widths from the widest down, as `ROOTWISE_LANES` and the tables name them.
fn widths() -> &'static [(&'static str, &'static str)] {
    let all = &[
        ("avx512", "AVX-512"),
        ("avx2", "AVX2"),
        ("portable", "Portable"),
    ];
    #[cfg(target_arch = "x86_64")]
    let missing = usize::from(pulp::x86::V4::try_new().is_none())
        + usize::from(pulp::x86::V3::try_new().is_none());
    #[cfg(not(target_arch = "x86_64"))]
    let missing = 2;
    &all[missing..]
}

/// The command's seconds on these lanes.
fn ours(text: &str, digits: usize, wanted: Wanted, lanes: &str) -> f64 {
    let mut command = Command::new(env!("CARGO_BIN_EXE_rootwise"));
    command
        .args(["solve", "--file", "-", "--format", "json", "--threads", "1"])
        .args(["--digits", &digits.to_string()])
        .args(match wanted {
            Wanted::All => None,
            Wanted::Real => Some("--real".into()),
            Wanted::Between([low, high]) => Some(format!("--interval={low}/100,{high}/100")),
        })
        .env("ROOTWISE_LANES", lanes);
    best(|| Some(run(&mut command, text, LIMIT)?.0)).expect("rootwise answers")
}

/// Prints a case's row, and returns its ratio if a peer answers.
fn race((family, degree, digits): Case, wanted: Wanted) -> Option<f64> {
    let p = families::build(family, degree);
    let text = p.to_string();
    let widths = widths().iter();
    let ours: Vec<_> = widths
        .map(|(lanes, _)| ours(&text, digits, wanted, lanes))
        .collect();
    let mut quickest = LIMIT;
    let peers = PEERS.map(|peer| {
        let time = peer(&p, digits, wanted, LIMIT.min(0.5 + 2.0 * quickest));
        quickest = quickest.min(time.unwrap_or(LIMIT));
        time
    });
    let ratio = (quickest < LIMIT).then(|| quickest / ours[0]);
    let times = ours.into_iter().map(Some).chain(peers);
    let cells = times.map(|time| Some(time? * 1000.0)).chain([ratio]);
    let cells: Vec<_> = cells.map(cell).collect();
    println!("| {family} | {degree} | {digits} | {} |", cells.join(" | "));
    ratio
}

fn cell(figure: Option<f64>) -> String {
    match figure {
        Some(small @ ..10.0) => format!("{small:.1}"),
        Some(large) => format!("{large:.0}"),
        None => "–".into(),
    }
}

fn main() {
    let word = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    let names: Vec<_> = widths().iter().map(|&(_, name)| name).collect();
    for (title, wanted, cases) in [
        ("All roots", Wanted::All, &families::ALL_ROOTS[..]),
        ("Hard input", Wanted::All, &families::HARD),
        ("Real roots", Wanted::Real, &families::REAL_ROOTS),
        (
            "In an interval",
            Wanted::Between(families::INTERVAL),
            &families::IN_INTERVAL,
        ),
    ] {
        println!(
            "\n{title}\n\n\
             | Family | Degree | Digits | {} | MPSolve | PARI | FLINT | Ratio |\n\
             |---|{}",
            names.join(" | "),
            "--:|".repeat(names.len() + 6)
        );
        let named = |(family, degree, digits): &&Case| {
            format!("{title} {family} {degree} {digits}").contains(&word)
        };
        let ratios = cases.iter().filter(named).map(|&case| race(case, wanted));
        let logs: Vec<_> = ratios.flatten().map(f64::ln).collect();
        if !logs.is_empty() {
            let mean = logs.iter().sum::<f64>() / logs.len() as f64;
            println!("\nGeometric mean of the ratios: {:.1}", mean.exp());
        }
    }
}
