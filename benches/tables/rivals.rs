//! Running and timing MPSolve, PARI/GP and FLINT.

use std::fs;
use std::process::Command;

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rootwise::Polynomial;

use crate::timing::{best, printed, run, scratch};

/// The seconds that PARI and FLINT get beyond their limit, to start and to read a long polynomial.
const START: f64 = 3.0;

/// Which roots are wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    All,
    Real,
    /// Between two ends, in hundredths.
    Between([i32; 2]),
}

/// The seconds for the wanted roots, to some digits, within a limit. `None` if the peer is
/// not installed, has no such call, fails or runs past the limit.
pub type Peer = fn(&Polynomial, usize, Wanted, f64) -> Option<f64>;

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

/// MPSolve is several times quicker on few terms if the file says that it is sparse.
fn pol_file(p: &Polynomial) -> String {
    let all = whole(p);
    let sparse = 8 * all.iter().filter(|c| !c.is_zero()).count() < all.len();
    let mut text = format!("Degree={};\nMonomial;\nInteger;\n", p.degree());
    text += if p.is_real() { "Real;\n" } else { "Complex;\n" };
    text += if sparse { "Sparse;\n\n" } else { "Dense;\n\n" };
    for (power, c) in all.iter().enumerate() {
        let parts = match p.is_real() {
            true => c.re.to_string(),
            false => format!("{} {}", c.re, c.im),
        };
        if !sparse {
            text += &format!("{parts}\n");
        } else if !c.is_zero() {
            text += &format!("{power} {parts}\n");
        }
    }
    text
}

pub fn mpsolve(p: &Polynomial, digits: usize, wanted: Wanted, limit: f64) -> Option<f64> {
    if wanted != Wanted::All {
        return None;
    }
    let path = scratch("case.pol");
    fs::write(&path, pol_file(p)).ok()?;
    let by = |algorithm: &str, limit: f64| {
        let mut command = Command::new("mpsolve");
        command.args([
            algorithm,
            "-Ga",
            &format!("-o{digits}"),
            "-j1",
            path.to_str()?,
        ]);
        let (time, output) = run(&mut command, "", limit)?;
        (output.matches('(').count() == p.degree()).then_some(time)
    };
    let secular = best(|| by("-as", limit));
    secular
        .into_iter()
        .chain(best(|| by("-au", secular.unwrap_or(limit))))
        .reduce(f64::min)
}

pub fn pari(p: &Polynomial, digits: usize, wanted: Wanted, limit: f64) -> Option<f64> {
    let list = listed(&whole(p), ",", |c| format!("{}+({})*I", c.re, c.im));
    let call = match wanted {
        Wanted::All => "polroots(p)".into(),
        Wanted::Real => "polrootsreal(real(p))".into(),
        Wanted::Between([low, high]) => format!("polrootsreal(real(p),[{low}/100,{high}/100])"),
    };
    let script = format!(
        "default(realprecision,{digits});p=Polrev([{list}]);t=getwalltime();{call};print(getwalltime()-t)\n"
    );
    let mut command = Command::new("gp");
    command.args(["-q", "-f", "-s", "500M"]);
    best(|| Some(printed(&mut command, &script, limit + START)?.max(1.0) / 1000.0))
}

pub fn flint(p: &Polynomial, digits: usize, wanted: Wanted, limit: f64) -> Option<f64> {
    let (all, bits) = (whole(p), (digits as f64 * std::f64::consts::LOG2_10).ceil());
    let (setup, call) = if let Wanted::Between(_) = wanted {
        return None;
    } else if wanted == Wanted::Real {
        // python-flint has no call for the real roots alone, but ships the C library that has.
        // Zeroed memory is an empty polynomial there, and a list of balls.
        let (count, list) = (all.len(), listed(&all, " ", |c| c.re.to_string()));
        let setup = format!(
            "import ctypes,flint,glob;\
             c=ctypes.CDLL(glob.glob(flint.__path__[0]+'/../python_flint.libs/libflint*')[0]);\
             p=(ctypes.c_long*3)();out=(ctypes.c_long*(12*{count}))();\
             c.fmpz_poly_set_str(p,b'{count}  {list}')"
        );
        let call = format!("c.arb_fmpz_poly_real_roots(out,p,0,ctypes.c_long({bits}))");
        (setup, call)
    } else if p.is_real() {
        let list = listed(&all, ",", |c| format!("{:#x}", c.re));
        (format!("p=fmpz_poly([{list}])"), "p.complex_roots()".into())
    } else {
        let list = listed(&all, ",", |c| format!("acb({:#x},{:#x})", c.re, c.im));
        let call = format!("p.roots(tol=arb(2)**-{bits},maxprec=100*{bits})");
        (format!("p=acb_poly([{list}])"), call)
    };
    let script = format!(
        "from flint import *;from time import time;ctx.prec={bits};{setup};t=time();{call};print(time()-t)"
    );
    best(|| printed(Command::new("python3").arg("-"), &script, limit + START))
}
