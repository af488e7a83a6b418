//! Seeded random polynomials, each family hard in its own way.

use std::fmt;
use std::str::FromStr;

use num_complex::Complex64;

use crate::error::{self, Error, Result};

/// A kind of random polynomial. It displays as a name such as `tiny-lead`, and parses from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// Coefficients from −1 to 1.
    Uniform,
    /// Whole coefficients from −5 to 5, so that zeros and symmetries are common.
    Integer,
    /// Real roots from 10⁻⁸ to 10⁸ in size.
    Spread,
    /// Conjugate pairs from 10⁻⁸ to 10⁸ in size, many of them close to an axis.
    Pairs,
    /// Real roots, two of them from 10⁻⁹ to 10⁻³ apart.
    Cluster,
    /// Three or more roots, real or not, within 10⁻⁸ to 10⁻¹ of one point.
    Crowd,
    /// Whole roots within 20, one of them double.
    Double,
    /// Roots nearly symmetric about their mean: for a quartic, a shifted near-biquadratic.
    Symmetric,
    /// A leading coefficient from 10⁻²⁰ to 10⁻⁶ of the others.
    TinyLead,
    /// Coefficients from 10⁻¹⁰⁰ to 10¹⁰⁰ in size.
    Extreme,
    /// Coefficients from the whole range of `f64`, subnormals and zeros included.
    FullRange,
}

impl Family {
    /// Every family, the easy ones first.
    pub const ALL: &[Self] = &[
        Self::Uniform,
        Self::Integer,
        Self::Spread,
        Self::Pairs,
        Self::Cluster,
        Self::Crowd,
        Self::Double,
        Self::Symmetric,
        Self::TinyLead,
        Self::Extreme,
        Self::FullRange,
    ];

    /// Endless polynomials of `N` finite coefficients each, highest power first, of which the first
    /// is not zero. A seed gives the same ones each time, on one platform and release.
    ///
    /// `N` is from 3 to 65: any other does not compile. Planted roots move when the coefficients are
    /// rounded, and at high degree they move far.
    pub fn sample<const N: usize>(self, seed: u64) -> impl Iterator<Item = [f64; N]> {
        self.drawn(seed, Self::draw)
    }

    /// [`sample`](Self::sample) with complex coefficients. Planted roots are complex too, and come
    /// without their conjugates.
    pub fn sample_complex<const N: usize>(self, seed: u64) -> impl Iterator<Item = [Complex64; N]> {
        self.drawn(seed, Self::draw_complex)
    }

    fn drawn<T: Copy + Into<Complex64>, const N: usize>(
        self,
        seed: u64,
        draw: fn(Self, &mut Random) -> [T; N],
    ) -> impl Iterator<Item = [T; N]> {
        const {
            assert!(
                3 <= N && N <= 65,
                "a polynomial must have from 3 to 65 coefficients"
            )
        };
        let mut random = Random(Random(seed).bits() ^ (self as u64) << 32 ^ (N as u64) << 48);
        let is_fit =
            |c: &[T; N]| c[0].into() != Complex64::ZERO && c.iter().all(|&c| c.into().is_finite());
        std::iter::repeat_with(move || draw(self, &mut random)).filter(is_fit)
    }

    fn draw_complex<const N: usize>(self, random: &mut Random) -> [Complex64; N] {
        let (first, close) = (random.point(), random.size(-9, -3));
        let (whole, radius) = (random.gaussian(20), random.size(-8, -1));
        let mut root = |k: usize| match self {
            Self::Spread => Some(random.point() * random.size(-8, 8)),
            Self::Pairs => {
                let near_axis = Complex64::new(random.sign(), random.unit() * random.size(-8, 0));
                Some(near_axis * Complex64::I.powu(k as u32) * random.size(-8, 8))
            }
            Self::Cluster if k < 2 => Some(first + random.point() * close),
            Self::Crowd if k < 3 || random.sign() < 0.0 => Some(first + random.point() * radius),
            Self::Cluster | Self::Crowd => Some(random.point()),
            Self::Double => Some(if k < 2 { whole } else { random.gaussian(20) }),
            _ => None,
        };
        let mut c = [Complex64::ZERO; N];
        c[0] = Complex64::ONE;
        for degree in 1..N {
            let Some(z) = root(degree - 1) else {
                let (re, im) = (self.draw::<N>(random), self.draw::<N>(random));
                return std::array::from_fn(|k| Complex64::new(re[k], im[k]));
            };
            (1..=degree).rev().for_each(|k| c[k] -= z * c[k - 1]);
        }
        c
    }

    fn draw<const N: usize>(self, random: &mut Random) -> [f64; N] {
        use std::array::from_fn;
        match self {
            Self::Uniform => from_fn(|_| random.unit()),
            Self::Integer => from_fn(|_| random.whole(5)),
            Self::TinyLead => {
                from_fn(|k| random.unit() * if k == 0 { random.size(-20, -6) } else { 1.0 })
            }
            Self::Extreme => from_fn(|_| random.unit() * random.size(-100, 100)),
            Self::FullRange => from_fn(|_| match random.bits() % 8 {
                0 => 0.0,
                1 => random.sign() * f64::from_bits(random.bits() >> 12 >> (random.bits() % 52)),
                _ => random.sign() * f64::from_bits(random.bits() % f64::INFINITY.to_bits()),
            }),
            Self::Spread => planted(|_| (random.sign() * random.size(-8, 8)).into()),
            Self::Pairs => planted(|_| {
                let (near, far) = (random.unit() * random.size(-8, 0), random.sign());
                let (re, im) = if random.sign() < 0.0 {
                    (near, far)
                } else {
                    (far, near)
                };
                Complex64::new(re, im) * random.size(-8, 8)
            }),
            Self::Cluster => {
                let first = random.unit();
                planted(|k| match k {
                    0 => first.into(),
                    1 => (first + random.size(-9, -3)).into(),
                    _ => random.unit().into(),
                })
            }
            Self::Crowd => {
                let (centre, radius) = (random.unit(), random.size(-8, -1));
                planted(|k| match random.bits() % 2 {
                    0 if k >= 3 => random.unit().into(),
                    0 => (centre + radius * random.unit()).into(),
                    _ => Complex64::new(random.unit(), random.unit()) * radius + centre,
                })
            }
            Self::Double => {
                let first = random.whole(20);
                planted(|k| if k < 2 { first } else { random.whole(20) }.into())
            }
            Self::Symmetric => {
                let (flaw, shift) = (random.size(-20, -2), random.whole(1) * random.unit());
                let mut c: [f64; N] =
                    from_fn(|k| random.unit() * if k % 2 == 1 { flaw } else { 1.0 });
                for end in (1..N).rev() {
                    (0..end).for_each(|k| c[k + 1] += shift * c[k]);
                }
                c
            }
        }
    }
}

/// The monic polynomial whose k-th root is `root(k)`. A root that is not real brings its conjugate,
/// or gives up its imaginary part if there is no room for that.
fn planted<const N: usize>(mut root: impl FnMut(usize) -> Complex64) -> [f64; N] {
    let (mut c, mut degree) = ([0.0; N], 0);
    c[0] = 1.0;
    while degree + 1 < N {
        let z = root(degree);
        let pair = z.im != 0.0 && degree + 2 < N;
        let (linear, constant) = if pair {
            (-2.0 * z.re, z.norm_sqr())
        } else {
            (-z.re, 0.0)
        };
        degree += 1 + usize::from(pair);
        for k in (1..=degree).rev() {
            c[k] += linear * c[k - 1] + if k > 1 { constant * c[k - 2] } else { 0.0 };
        }
    }
    c
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Uniform => "uniform",
            Self::Integer => "integer",
            Self::Spread => "spread",
            Self::Pairs => "pairs",
            Self::Cluster => "cluster",
            Self::Crowd => "crowd",
            Self::Double => "double",
            Self::Symmetric => "symmetric",
            Self::TinyLead => "tiny-lead",
            Self::Extreme => "extreme",
            Self::FullRange => "full-range",
        })
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        error::named(name, Self::ALL, ["family", "families"])
    }
}

/// SplitMix64 (Steele, Lea and Flood, 2014).
struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    /// From −1 to 1.
    fn unit(&mut self) -> f64 {
        self.bits() as i64 as f64 / (1u64 << 63) as f64
    }

    fn sign(&mut self) -> f64 {
        self.unit().signum()
    }

    fn point(&mut self) -> Complex64 {
        Complex64::new(self.unit(), self.unit())
    }

    fn gaussian(&mut self, most: u64) -> Complex64 {
        Complex64::new(self.whole(most), self.whole(most))
    }

    /// From −most to most.
    fn whole(&mut self, most: u64) -> f64 {
        (self.bits() % (2 * most + 1)) as f64 - most as f64
    }

    /// A power of ten, with an exponent anywhere between these.
    fn size(&mut self, least: i32, most: i32) -> f64 {
        10f64.powf(f64::from(least) + f64::from(most - least) * self.unit().abs())
    }
}
