//! Products modulo one prime: over the integers by two transforms, and then reduced.

use super::Field;
use super::euclid::trim;
use super::transform::{PRIMES, SHORTEST, Transform, crossover};
use crate::control::Control;
use crate::error::Result;
use crate::number::lanes::{Kernel, Lanes, Width};

/// The length of the shorter factor from which transforms pay.
const LONG: usize = 160;

/// The inverse of the first prime of the transform modulo the second.
const INVERSE: u64 = 784_454_682_920;
const _: () = assert!(INVERSE as u128 * PRIMES[0] as u128 % PRIMES[1] as u128 == 1);

impl Field {
    /// f − a·b. Here the inputs may have leading zeros.
    pub fn minus_product(
        self,
        mut f: Vec<f64>,
        [a, b]: [&[f64]; 2],
        control: &Control,
    ) -> Result<Vec<f64>> {
        let (a, b) = if a.len() < b.len() { (a, b) } else { (b, a) };
        let length = (a.len() + b.len()).saturating_sub(1);
        if a.len() >= crossover(LONG) {
            let [product] = self.sums(&[a, b], [&[(0, 1)]], length, Width::chosen(), control)?;
            return Ok(self.difference(f, &product));
        }
        f.resize(f.len().max(length), 0.0);
        for (power, c) in a.iter().enumerate().filter(|(_, c)| **c != 0.0) {
            self.combine(&mut f[power..][..b.len()], 1.0, [(-c, b)], control)?;
        }
        trim(&mut f);
        Ok(f)
    }

    /// Sums of one or two products of inputs, which are given by their indices. No input and no sum
    /// may have more than `length` coefficients. A product may, if its top cancels in the sum.
    pub(super) fn sums<const N: usize>(
        self,
        inputs: &[&[f64]],
        sums: [&[(usize, usize)]; N],
        length: usize,
        width: Width,
        control: &Control,
    ) -> Result<[Vec<f64>; N]> {
        width.run(Convolution {
            field: self,
            inputs,
            sums,
            length: length.next_power_of_two().max(SHORTEST),
            control,
        })
    }
}

/// Sums of products modulo z^length − 1.
struct Convolution<'a, const N: usize> {
    field: Field,
    inputs: &'a [&'a [f64]],
    sums: [&'a [(usize, usize)]; N],
    length: usize,
    control: &'a Control,
}

impl<const N: usize> Kernel for Convolution<'_, N> {
    type Output = Result<[Vec<f64>; N]>;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let length = self.length;
        let mut spectra = vec![0.0; length * self.inputs.len()];
        let mut images = [(); 2].map(|()| self.sums.map(|_| vec![0.0; length]));
        for (index, images) in images.iter_mut().enumerate() {
            let transform = Transform::new(index, zero);
            for (input, spectrum) in self.inputs.iter().zip(spectra.chunks_mut(length)) {
                self.control.check()?;
                spectrum[..input.len()].copy_from_slice(input);
                spectrum[input.len()..].fill(0.0);
                transform.forward(spectrum);
            }
            for (sum, image) in self.sums.iter().zip(images) {
                self.control.check()?;
                for &(a, b) in *sum {
                    let [a, b] = [a, b].map(|k| spectra[k * length..].chunks_exact(V::COUNT));
                    for ((total, a), b) in image.chunks_exact_mut(V::COUNT).zip(a).zip(b) {
                        let product = transform.times(zero.load(a), zero.load(b));
                        (zero.load(total) + product).store(total);
                    }
                }
                transform.backward(image);
            }
        }
        let [mut first, second] = images;
        for (first, second) in first.iter_mut().zip(&second) {
            self.join(first, second, zero);
            first[1..].reverse();
            trim(first);
        }
        Ok(first)
    }
}

impl<const N: usize> Convolution<'_, N> {
    /// From what the two transforms, modulo p and q, give of a sum, its residues in the field.
    ///
    /// A coefficient c is at most 2·2²⁶·2⁵⁰ in size. With r its residue modulo p, c = r + pt where
    /// |t| < q/7. So t is the only number of its class modulo q that is below 0.54q in size.
    #[inline(always)]
    fn join<V: Lanes>(&self, first: &mut [f64], second: &[f64], zero: V) {
        let (p, q) = (Transform::new(0, zero), Transform::new(1, zero));
        let over_length = PRIMES.map(|prime| (prime - (prime - 1) / self.length as u64) as f64);
        let modulus = self.field.in_lanes(zero);
        let weight = zero.splat(self.field.reduce(PRIMES[0] as f64));
        for (x, y) in (first.chunks_exact_mut(V::COUNT)).zip(second.chunks_exact(V::COUNT)) {
            let r = p.times(zero.load(x), zero.splat(over_length[0]));
            let s = q.times(zero.load(y), zero.splat(over_length[1]));
            let t = q.times(s - r, zero.splat(INVERSE as f64));
            let c = modulus.reduce(t).mul_add(weight, r);
            modulus.reduce(c).store(x);
        }
    }
}
