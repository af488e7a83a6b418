//! The command on matrices beside FLINT, on Chebyshev series beside NumPy, and on π beside PARI/GP.

use std::process::Command;

use crate::decimals::decimals;
use crate::markdown::{Page, beside, milliseconds};
use crate::timing::{PATIENCE, best, printed, seconds, solve};

/// The seconds of `call` in Python, after `setup` has made its input from `text`.
fn python(text: &str, setup: &str, call: &str) -> Option<f64> {
    let mut python = Command::new("python3");
    python
        .arg("-")
        .env("OMP_NUM_THREADS", "1")
        .env("OPENBLAS_NUM_THREADS", "1");
    let script = format!(
        "from time import time\ntext='''{text}'''\n{setup}\nt=time()\n{call}\nprint(time()-t)"
    );
    best(|| printed(&mut python, &script, PATIENCE))
}

fn cells(text: &str, flags: &str, peer: &str, theirs: Option<f64>) -> Vec<String> {
    let ours = seconds(&mut solve(flags), text);
    let peer = theirs.map(|time| (peer, time));
    [vec![milliseconds(ours)], beside(ours, peer)].concat()
}

fn matrix(places: usize) -> Vec<String> {
    let entries = decimals(150 * 150, places);
    let text = Vec::from_iter(entries.chunks(150).map(|row| row.join(","))).join("\n");
    let setup = format!(
        "from flint import *\n\
         m=fmpq_mat([[fmpq(int(e.replace('.','')),10**{places}) for e in row.split(',')] for row in text.split()])"
    );
    let theirs = python(&text, &setup, "m.charpoly().numer().complex_roots()");
    cells(&text, "--matrix", "FLINT", theirs)
}

fn series(places: usize) -> Vec<String> {
    let text = decimals(1001, places).join("\n");
    let setup = "import numpy as np\nfrom numpy.polynomial.chebyshev import chebroots\nc=np.array(text.split(),float)";
    let theirs = python(&text, setup, "chebroots(c)");
    cells(&text, "--basis chebyshev", "NumPy", theirs)
}

fn pi() -> Vec<String> {
    let script = "default(realprecision,100000);t=getwalltime();polroots(x^3+Pi*x+100);\
                  print(getwalltime()-t)\n";
    let mut pari = Command::new("gp");
    pari.args(["-q", "-f", "-s", "500M"]);
    let theirs = best(|| Some(printed(&mut pari, script, PATIENCE)? / 1000.0));
    cells("x^3 + pi x + 100", "--digits 100000", "PARI", theirs)
}

pub fn print(page: &Page) {
    page.table(&["Input"], &["rootwise", "Peer", "Its time", "Ratio"]);
    for places in [3, 6, 17] {
        page.row(&format!("150 × 150 matrix, {places} decimals"), || {
            matrix(places)
        });
    }
    for places in [3, 17] {
        let label = format!("Chebyshev series of degree 1,000, {places} decimals");
        page.row(&label, || series(places));
    }
    page.row("x³ + πx + 100 to 100,000 digits", pi);
}
