//! Times the command on matrices beside FLINT (python-flint), and on Chebyshev series beside NumPy,
//! one thread each, and prints a Markdown table of milliseconds.
//!
//! rootwise is timed as a whole process, reading included, and a peer on its calls alone. A run
//! under a second is the best of three.

mod decimals;
mod timing;

use std::process::Command;

use decimals::decimals;
use timing::{best, printed, run};

/// The most seconds for one run.
const LIMIT: f64 = 120.0;

/// Prints one row. In Python, `setup` makes the peer's input from `text`, and `call` is timed.
fn race(name: &str, text: &str, flags: &[&str], peer: &str, [setup, call]: [&str; 2]) {
    let mut ours = Command::new(env!("CARGO_BIN_EXE_rootwise"));
    ours.args(["solve", "--file", "-", "--format", "json", "--threads", "1"])
        .args(flags);
    let ours = best(|| Some(run(&mut ours, text, LIMIT)?.0)).expect("rootwise answers");
    let mut python = Command::new("python3");
    python
        .arg("-")
        .env("OMP_NUM_THREADS", "1")
        .env("OPENBLAS_NUM_THREADS", "1");
    let script = format!(
        "from time import time\ntext='''{text}'''\n{setup}\nt=time()\n{call}\nprint(time()-t)"
    );
    let theirs = best(|| printed(&mut python, &script, LIMIT));
    let cells = theirs.map_or("– | –".into(), |time| {
        format!("{:.0} | {:.1}", time * 1000.0, time / ours)
    });
    println!("| {name} | {:.0} | {peer} | {cells} |", ours * 1000.0);
}

fn main() {
    println!("| Input | rootwise | Peer | Its time | Ratio |\n|---|--:|---|--:|--:|");
    for places in [3, 6, 17] {
        let rows: Vec<_> = decimals(150 * 150, places)
            .chunks(150)
            .map(|row| row.join(","))
            .collect();
        let setup = format!(
            "from flint import *\n\
             m=fmpq_mat([[fmpq(int(e.replace('.','')),10**{places}) for e in row.split(',')] for row in text.split()])"
        );
        let name = format!("150 × 150 matrix, {places} decimals");
        race(
            &name,
            &rows.join("\n"),
            &["--matrix"],
            "FLINT",
            [&setup, "m.charpoly().numer().complex_roots()"],
        );
    }
    for places in [3, 17] {
        let setup = "import numpy as np\nfrom numpy.polynomial.chebyshev import chebroots\nc=np.array(text.split(),float)";
        let name = format!("Chebyshev series of degree 1,000, {places} decimals");
        race(
            &name,
            &decimals(1001, places).join("\n"),
            &["--basis", "chebyshev"],
            "NumPy",
            [setup, "chebroots(c)"],
        );
    }
}
