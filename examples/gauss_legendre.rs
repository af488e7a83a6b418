//! The nodes of Gauss–Legendre quadrature, to 100 proven digits.
//!
//! `cargo run --release --example gauss_legendre -- 20`

use num_bigint::BigInt;
use rootwise::{Options, Polynomial};

/// 2ⁿ·Pₙ(x) = Σ (−1)ᵏ C(n, k) C(2n − 2k, n) xⁿ⁻²ᵏ, which has the roots of Pₙ.
fn legendre(n: usize) -> Polynomial {
    let choose = |n: usize, k: usize| (0..k).fold(BigInt::from(1), |c, i| c * (n - i) / (i + 1));
    Polynomial::from_descending((0..=n).map(|place| {
        let k = place / 2;
        let sign = [1, 0, -1, 0][place % 4];
        sign * choose(n, k) * choose(2 * n - 2 * k, n)
    }))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let points = std::env::args().nth(1).map_or(Ok(8), |n| n.parse())?;
    let options = Options::default().digits(100);
    for node in rootwise::real_roots(&legendre(points), &options)? {
        println!("{node}");
    }
    Ok(())
}
