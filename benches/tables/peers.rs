//! The command beside whichever of MPSolve, PARI/GP and FLINT are installed, one thread each.

use rootwise::Polynomial;

use crate::families;
use crate::markdown::{Page, beside, figure, milliseconds};
use crate::rivals::{self, Peer, Wanted};
use crate::timing::{seconds, solve};

/// The most seconds for one run of a peer.
const LIMIT: f64 = 30.0;

const PEERS: [(&str, Peer); 3] = [
    ("MPSolve", rivals::mpsolve),
    ("PARI", rivals::pari),
    ("FLINT", rivals::flint),
];

/// Family, degree and digits.
type Case = (&'static str, usize, usize);

const ALL_ROOTS: [Case; 18] = [
    ("random", 1000, 16),
    ("random", 3000, 16),
    ("complex", 1000, 16),
    ("sparse", 1600, 16),
    ("wide", 300, 16),
    ("multiple", 600, 16),
    ("partition", 800, 16),
    ("exponential", 200, 16),
    ("wilkinson", 160, 16),
    ("chebyshev", 320, 16),
    ("laguerre", 160, 16),
    ("mandelbrot", 255, 16),
    ("mignotte", 200, 16),
    ("cluster", 100, 16),
    ("random", 1000, 34),
    ("complex", 300, 100),
    ("random", 200, 1000),
    ("random", 20, 100_000),
];

const HARD: [Case; 12] = [
    ("tall", 100, 16),
    ("nested", 40, 16),
    ("pairs", 60, 16),
    ("nests", 60, 16),
    ("geometric", 40, 16),
    ("spiral", 30, 16),
    ("steep", 129, 16),
    ("split", 300, 16),
    ("perturbed", 400, 16),
    ("bernoulli", 400, 16),
    ("filter", 1000, 16),
    ("kostlan", 1500, 16),
];

/// The ends of the interval, in hundredths.
const INTERVAL: [i32; 2] = [50, 51];

const IN_INTERVAL: [Case; 4] = [
    ("legendre", 1000, 16),
    ("chebyshev", 1500, 16),
    ("laguerre", 600, 16),
    ("bernoulli", 400, 16),
];

const REAL_ROOTS: [Case; 9] = [
    ("random", 2000, 16),
    ("chebyshev", 500, 16),
    ("laguerre", 300, 16),
    ("mignotte", 300, 16),
    ("wilkinson", 300, 16),
    ("chebyshev", 50, 10_000),
    ("exponential", 1000, 16),
    ("partition", 1600, 16),
    ("perturbed", 400, 16),
];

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
    let roots = match wanted {
        Wanted::All => String::new(),
        Wanted::Real => "--real".into(),
        Wanted::Between([low, high]) => format!("--interval={low}/100,{high}/100"),
    };
    let mut command = solve(&format!("--digits {digits} {roots}"));
    seconds(command.env("ROOTWISE_LANES", lanes), text)
}

/// The quickest peer and its seconds. A peer is cut off once it can no longer be the quickest, with
/// a margin for noise and for the time that it takes to start.
fn quickest(p: &Polynomial, digits: usize, wanted: Wanted) -> Option<(&'static str, f64)> {
    PEERS
        .into_iter()
        .fold(None, |lead: Option<(_, f64)>, (name, peer)| {
            let limit = lead.map_or(LIMIT, |(_, time)| LIMIT.min(0.5 + 1.25 * time));
            let answer = peer(p, digits, wanted, limit).map(|time| (name, time));
            lead.into_iter()
                .chain(answer)
                .min_by(|a, b| a.1.total_cmp(&b.1))
        })
}

fn race(page: &Page, wanted: Wanted, cases: &[Case]) {
    let mut heads = vec!["Degree", "Digits"];
    heads.extend(widths().iter().map(|&(_, name)| name));
    heads.extend(["Quickest peer", "Its time", "Ratio"]);
    page.table(&["Family"], &heads);
    let mut logs = Vec::new();
    for &(family, degree, digits) in cases {
        page.row(&format!("{family} | {degree} | {digits}"), || {
            let p = families::build(family, degree);
            let text = p.to_string();
            let time = |&(lanes, _): &(&str, &str)| ours(&text, digits, wanted, lanes);
            let times: Vec<_> = widths().iter().map(time).collect();
            let (widest, peer) = (times[0], quickest(&p, digits, wanted));
            logs.extend(peer.map(|(_, theirs)| (theirs / widest).ln()));
            let cells = times.into_iter().map(milliseconds);
            cells.chain(beside(widest, peer)).collect()
        });
    }
    if !logs.is_empty() {
        page.row("Geometric mean", || {
            let mut cells = vec![String::new(); heads.len() - 1];
            cells.push(figure((logs.iter().sum::<f64>() / logs.len() as f64).exp()));
            cells
        });
    }
}

pub fn all_roots(page: &Page) {
    race(page, Wanted::All, &ALL_ROOTS);
}

pub fn hard(page: &Page) {
    race(page, Wanted::All, &HARD);
}

pub fn real_roots(page: &Page) {
    race(page, Wanted::Real, &REAL_ROOTS);
}

pub fn interval(page: &Page) {
    race(page, Wanted::Between(INTERVAL), &IN_INTERVAL);
}
