//! The rising powers of a radius, in plain floats and with no limit on their size.

use crate::certify::rings::Radius;
use crate::number::extended::Extended;

/// The steps in a leap.
pub const LEAP: usize = 1 << 12;

/// A constant times a power of the radius, as a fraction times a power of two.
#[derive(Clone, Copy)]
pub struct Scale {
    power: usize,
    pub fraction: f64,
    pub exponent: i64,
    /// The radius in the same form, and its power by a whole leap once that is needed.
    radius: (f64, i64),
    long: Option<Extended>,
}

impl Scale {
    /// It is e^constant at this power of the radius e^log.
    pub fn new(power: usize, log: f64, constant: f64) -> Self {
        let [own, radius] = [constant, log]
            .map(Radius::new)
            .map(|r| (r.rest.exp(), r.octaves));
        Self {
            power,
            fraction: own.0,
            exponent: own.1,
            radius,
            long: None,
        }
    }

    fn radius(&self) -> Extended {
        Extended::new(self.radius.0.into(), self.radius.1)
    }

    fn multiply(&mut self, factor: Extended, steps: usize) {
        let product = Extended::new(self.fraction.into(), self.exponent) * factor;
        (self.power, self.exponent) = (self.power + steps, product.exponent());
        self.fraction = product.in_units(self.exponent).re;
    }

    #[inline]
    pub fn advance(&mut self, power: usize) {
        if power == self.power + 1 && (1e-9..1e9).contains(&self.fraction) {
            (self.power, self.exponent) = (power, self.exponent + self.radius.1);
            self.fraction *= self.radius.0;
        } else {
            self.multiply(self.radius().pow(power - self.power), power - self.power);
        }
    }

    /// As `advance`. A long power by squaring would err by as many roundings, in a step that f shows.
    pub fn leap(&mut self, power: usize) -> Self {
        let (leaps, radius) = ((power - self.power) / LEAP, self.radius());
        if leaps > 0 {
            let long = *self
                .long
                .get_or_insert_with(|| (0..LEAP).fold(Extended::ONE, |p, _| p * radius));
            self.multiply(long.pow(leaps), leaps * LEAP);
        }
        self.advance(power);
        *self
    }
}
