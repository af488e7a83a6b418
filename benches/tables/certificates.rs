//! What it costs to write a certificate, and to verify it.

use std::fs;

use crate::families;
use crate::markdown::{Page, figure, milliseconds};
use crate::timing::{rootwise, scratch, seconds};

/// Family and degree.
const CASES: [(&str, usize); 4] = [
    ("random", 100),
    ("random", 1000),
    ("complex", 1000),
    ("chebyshev", 320),
];

pub fn print(page: &Page) {
    let heads = [
        "Degree",
        "`solve`",
        "With `--certificate`",
        "Size, kB",
        "`verify`",
    ];
    page.table(&["Family"], &heads);
    let (polynomial, proof) = (scratch("polynomial.txt"), scratch("proof.json"));
    let time = |subcommand: &str, certified: bool| {
        let mut command = rootwise(subcommand);
        command.arg("--file").arg(&polynomial);
        if certified {
            command.arg("--certificate").arg(&proof);
        }
        milliseconds(seconds(&mut command, ""))
    };
    for (family, degree) in CASES {
        page.row(&format!("{family} | {degree}"), || {
            let text = families::build(family, degree).to_string();
            fs::write(&polynomial, text).expect("the polynomial is written");
            let (plain, certified) = (time("solve", false), time("solve", true));
            let bytes = fs::metadata(&proof)
                .expect("the certificate is there")
                .len();
            vec![
                plain,
                certified,
                figure(bytes as f64 / 1000.0),
                time("verify", true),
            ]
        });
    }
}
