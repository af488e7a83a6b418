//! How many bits do the coefficients of a recursive filter need for it to stay stable?
//!
//! Rounding moves the poles of a narrow filter onto the unit circle and past it. A floating-point
//! root finder cannot tell "on" from "just inside"; an exact count can.
//!
//! `cargo run --release --example filter_stability`

use std::f64::consts::PI;

use num_complex::Complex64;
use rootwise::{Options, Polynomial, Region};

/// The denominator of a Butterworth low-pass filter by the bilinear transform, highest power first.
/// The cutoff is a share of the sampling rate.
fn butterworth(order: u32, cutoff: f64) -> Vec<f64> {
    let mut product = vec![Complex64::ONE];
    for k in 0..order {
        let angle = PI * f64::from(2 * k + order + 1) / f64::from(2 * order);
        let s = Complex64::from_polar((PI * cutoff).tan(), angle);
        let pole = (1.0 + s) / (1.0 - s);
        product.push(Complex64::ZERO);
        for i in (1..product.len()).rev() {
            product[i] = product[i] - pole * product[i - 1];
        }
    }
    product.iter().map(|c| c.re).collect()
}

fn main() -> Result<(), rootwise::Error> {
    let ideal = butterworth(6, 0.02);
    println!("fraction bits  inside  on  outside");
    for bits in (8..=24).step_by(2) {
        let scale = 2f64.powi(bits);
        let stored = ideal.iter().map(|a| (a * scale).round() / scale);
        let denominator = Polynomial::try_from_descending(stored)?;
        let poles = rootwise::count(&denominator, &Region::unit_disc(), &Options::default())?;
        let (inside, on, outside) = (poles.inside(), poles.on(), poles.outside());
        println!(
            "{bits:13}{inside:8}{on:4}{outside:9}  {}",
            poles.stability()
        );
    }
    Ok(())
}
