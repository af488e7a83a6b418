//! Polynomials modulo primes of 26 bits, and the way back to the integers.
//!
//! A residue is a whole number in an `f64`, so that the inner loops run in vector lanes. A
//! polynomial is a `Vec<f64>` of residues from the lowest power up, the last of them not zero.

mod euclid;
mod field;
mod half_gcd;
mod lift;
mod moduli;
mod product;
mod series;
#[cfg(test)]
mod tests;
mod transform;

pub use field::{Field, Modulus};
pub use lift::{Image, lift, lift_led_by, out_of_primes};
pub use moduli::Moduli;
pub(super) use transform::crossover;
