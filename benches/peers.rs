//! Times the command beside whichever of MPSolve, PARI/GP and FLINT (python-flint) are installed,
//! one thread each, and prints a Markdown table.
//!
//! `cargo bench --bench peers -- [WORD]` runs the cases whose name has that word in it.
//!
//! rootwise and MPSolve are timed as whole processes, PARI and FLINT on the call alone. MPSolve gets
//! the better of its two algorithms. A run under a second is the best of three, and a peer is cut
//! off once it is well behind the quickest so far.

mod families;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::{Duration, Instant};

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::One;
use rootwise::Polynomial;

/// The most seconds for one run.
const LIMIT: f64 = 30.0;

fn scratch(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join(name)
}

/// A process's seconds and output, unless it is not installed, fails or runs past the limit.
fn run(program: &str, arguments: &[&str], input: &str, limit: f64) -> Option<(f64, String)> {
    fs::write(scratch("input"), input).ok()?;
    let mut command = Command::new(program);
    command
        .args(arguments)
        .stdin(File::open(scratch("input")).ok()?)
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn().ok()?;
    let (pipe, (sender, receiver)) = (child.stdout.take()?, mpsc::channel());
    std::thread::spawn(move || sender.send((std::io::read_to_string(pipe), start.elapsed())));
    let Ok((output, time)) = receiver.recv_timeout(Duration::from_secs_f64(limit)) else {
        child.kill().and_then(|()| child.wait()).ok()?;
        return None;
    };
    child
        .wait()
        .ok()?
        .success()
        .then_some((time.as_secs_f64(), output.ok()?))
}

fn best(once: impl Fn() -> Option<f64>) -> Option<f64> {
    let first = once()?;
    Some(if first < 1.0 {
        [once(), once()].into_iter().flatten().fold(first, f64::min)
    } else {
        first
    })
}

/// A multiple with whole coefficients, from the lowest power up.
fn whole(p: &Polynomial) -> Vec<Complex<BigInt>> {
    let parts = p.ascending().flat_map(|c| [c.re, c.im]);
    let scale = parts.fold(BigRational::one(), |scale, part| {
        &scale * (part * &scale).denom()
    });
    p.ascending()
        .map(|c| Complex::new((c.re * &scale).to_integer(), (c.im * &scale).to_integer()))
        .collect()
}

fn listed(
    all: &[Complex<BigInt>],
    separator: &str,
    each: impl Fn(&Complex<BigInt>) -> String,
) -> String {
    all.iter().map(each).collect::<Vec<_>>().join(separator)
}

fn mpsolve(p: &Polynomial, digits: usize, limit: f64) -> Option<f64> {
    let kind = if p.is_real() { "Real" } else { "Complex" };
    let rows = listed(&whole(p), "\n", |c| {
        if p.is_real() {
            c.re.to_string()
        } else {
            format!("{} {}", c.re, c.im)
        }
    });
    let path = scratch("case.pol");
    fs::write(
        &path,
        format!(
            "Degree={};\nMonomial;\n{kind};\nInteger;\n\n{rows}\n",
            p.degree()
        ),
    )
    .ok()?;
    let by = |algorithm: &str, limit: f64| {
        let (time, output) = run(
            "mpsolve",
            &[
                algorithm,
                "-Ga",
                &format!("-o{digits}"),
                "-j1",
                path.to_str()?,
            ],
            "",
            limit,
        )?;
        (output.matches('(').count() == p.degree()).then_some(time)
    };
    let secular = best(|| by("-as", limit));
    secular
        .into_iter()
        .chain(best(|| by("-au", secular.unwrap_or(limit))))
        .reduce(f64::min)
}

fn pari(p: &Polynomial, digits: usize, real: bool, limit: f64) -> Option<f64> {
    let list = listed(&whole(p), ",", |c| format!("{}+({})*I", c.re, c.im));
    let call = if real {
        "polrootsreal(real(p))"
    } else {
        "polroots(p)"
    };
    let script = format!(
        "default(realprecision,{digits});p=Polrev([{list}]);t=getwalltime();{call};print(getwalltime()-t)\n"
    );
    let once = || {
        run("gp", &["-q", "-f", "-s", "500M"], &script, limit)?
            .1
            .trim()
            .parse::<f64>()
            .ok()
    };
    best(|| Some(once()?.max(1.0) / 1000.0))
}

fn flint(p: &Polynomial, digits: usize, limit: f64) -> Option<f64> {
    let (all, bits) = (whole(p), (digits as f64 * std::f64::consts::LOG2_10).ceil());
    let (poly, call) = match p.is_real() {
        true => (
            format!(
                "fmpz_poly([{}])",
                listed(&all, ",", |c| format!("{:#x}", c.re))
            ),
            "complex_roots()".into(),
        ),
        false => (
            format!(
                "acb_poly([{}])",
                listed(&all, ",", |c| format!("acb({},{})", c.re, c.im))
            ),
            format!("roots(tol=arb(2)**-{bits},maxprec=100*{bits})"),
        ),
    };
    let line = format!(
        "from flint import *;from time import time;ctx.prec={bits};p={poly};t=time();p.{call};print(time()-t)"
    );
    best(|| {
        run("python3", &["-"], &line, limit + 0.5)?
            .1
            .trim()
            .parse()
            .ok()
    })
}

fn main() {
    let word = std::env::args()
        .skip(1)
        .find(|argument| !argument.starts_with('-'))
        .unwrap_or_default();
    for (real, cases) in [
        (false, &families::ALL_ROOTS[..]),
        (true, &families::REAL_ROOTS),
    ] {
        println!(
            "\n| Family | Degree | Digits | rootwise | MPSolve | PARI | FLINT | Ratio |\n|---|--:|--:|--:|--:|--:|--:|--:|"
        );
        let mut logs = Vec::new();
        for &(family, degree, digits) in cases {
            let name = format!("{family}{}", if real { ", real roots" } else { "" });
            if !format!("{name} {degree} {digits}").contains(&word) {
                continue;
            }
            let (p, count) = (families::build(family, degree), digits.to_string());
            let mut arguments = vec![
                "solve",
                "--file",
                "-",
                "--format",
                "json",
                "--threads",
                "1",
                "--digits",
                &count,
            ];
            arguments.extend(real.then_some("--real"));
            let ours = best(|| {
                Some(
                    run(
                        env!("CARGO_BIN_EXE_rootwise"),
                        &arguments,
                        &p.to_string(),
                        LIMIT,
                    )?
                    .0,
                )
            })
            .expect("rootwise answers");
            let mut quickest = LIMIT;
            // MPSolve and python-flint have no call for the real roots alone.
            let peers: [&dyn Fn(f64) -> Option<f64>; 3] = [
                &|limit| {
                    if real {
                        None
                    } else {
                        mpsolve(&p, digits, limit)
                    }
                },
                &|limit| pari(&p, digits, real, limit),
                &|limit| if real { None } else { flint(&p, digits, limit) },
            ];
            let cells = peers.map(|peer| {
                let time = peer(LIMIT.min(0.5 + 2.0 * quickest));
                quickest = quickest.min(time.unwrap_or(LIMIT));
                time.map_or("–".into(), |time| format!("{time:.3}"))
            });
            let ratio = (quickest < LIMIT).then(|| quickest / ours);
            logs.extend(ratio.map(f64::ln));
            let ratio = ratio.map_or("–".into(), |ratio| format!("{ratio:.1}"));
            println!(
                "| {name} | {degree} | {digits} | {ours:.4} | {} | {ratio} |",
                cells.join(" | ")
            );
        }
        if !logs.is_empty() {
            println!(
                "\nGeometric mean of the ratios: {:.1}",
                (logs.iter().sum::<f64>() / logs.len() as f64).exp()
            );
        }
    }
}
