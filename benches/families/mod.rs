//! The benchmarks' polynomials: a family for each way of being hard.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rootwise::Polynomial;

/// Family, degree and digits.
pub type Case = (&'static str, usize, usize);

pub const ALL_ROOTS: [Case; 18] = [
    ("random", 1000, 16),
    ("random", 3000, 16),
    ("complex", 1000, 16),
    ("sparse", 1600, 16),
    ("wide", 300, 16),
    ("multiple", 600, 16),
    ("partition", 800, 16),
    ("exponential", 200, 16),
    ("wilkinson", 160, 16),
    ("chebyshev", 320, 16),
    ("laguerre", 160, 16),
    ("mandelbrot", 255, 16),
    ("mignotte", 200, 16),
    ("cluster", 100, 16),
    ("random", 1000, 34),
    ("complex", 300, 100),
    ("random", 200, 1000),
    ("random", 20, 100_000),
];

pub const REAL_ROOTS: [Case; 6] = [
    ("random", 2000, 16),
    ("chebyshev", 500, 16),
    ("laguerre", 300, 16),
    ("mignotte", 300, 16),
    ("wilkinson", 300, 16),
    ("chebyshev", 50, 10_000),
];

/// A linear congruential generator with Knuth's constants.
struct Dice(u64);

impl Dice {
    /// From 1 to `most` in size, of either sign.
    fn signed(&mut self, most: u64) -> i64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1_442_695_040_888_963_407);
        let size = ((self.0 >> 24) % most + 1) as i64;
        if self.0 >> 63 == 0 { size } else { -size }
    }

    fn dense(&mut self, degree: usize, bits: u32) -> Polynomial {
        Polynomial::from_ascending((0..=degree).map(|_| self.signed(1 << bits)))
    }
}

/// The polynomial of degree `n` in a family.
pub fn build(family: &str, n: usize) -> Polynomial {
    let mut dice = Dice(2006);
    let parse = |text: String| text.parse().expect("the family is well formed");
    let ratio = |above: usize, below: usize| BigRational::new(above.into(), below.into());
    // The terms of a series, from the ratio of each to the one before.
    let series = |step: &dyn Fn(usize) -> BigRational| {
        let next = |term: &mut BigRational, k| Some(std::mem::replace(term, &*term * step(k)));
        Polynomial::from_ascending((0..=n).scan(BigRational::one(), next))
    };
    match family {
        "random" => dice.dense(n, 32),
        "complex" => Polynomial::from_ascending(
            (0..=n).map(|_| Complex::new(dice.signed(1 << 32), dice.signed(1 << 32))),
        ),
        "sparse" => parse(format!("x^{n} + x + 1")),
        "wide" => parse(
            (0..=n)
                .map(|k| format!("{:+}e{}*x^{k}", dice.signed(999), dice.signed(400)))
                .collect(),
        ),
        "multiple" => parse(
            (1..=3)
                .map(|power| format!("({})^{power}", dice.dense(n / 6, 8)))
                .collect(),
        ),
        "partition" => {
            let mut counts = vec![BigInt::zero(); n + 1];
            counts[0] = BigInt::one();
            for (part, k) in (1..=n).flat_map(|part| (part..=n).map(move |k| (part, k))) {
                counts[k] = &counts[k] + &counts[k - part];
            }
            Polynomial::from_ascending(counts)
        }
        "exponential" => series(&|k| ratio(1, k + 1)),
        "laguerre" => series(&|k| -ratio(n - k, (k + 1) * (k + 1))),
        "wilkinson" => parse((1..=n).map(|k| format!("(x - {k})")).collect()),
        "chebyshev" => {
            let mut descending = vec![BigInt::one() << (n - 1)];
            for k in 0..n / 2 {
                let next = -&descending[2 * k] * ((n - 2 * k) * (n - 2 * k - 1))
                    / (4 * (k + 1) * (n - k - 1));
                descending.extend([BigInt::zero(), next]);
            }
            descending.resize(n + 1, BigInt::zero());
            Polynomial::from_descending(descending)
        }
        "mandelbrot" => {
            parse((0..(n + 1).ilog2()).fold("1".into(), |inner, _| format!("x*({inner})^2 + 1")))
        }
        "mignotte" => parse(format!("x^{n} - 2*(101*x - 1)^2")),
        "cluster" => parse(format!(
            "10^200*(1000*x - 333)^8*({}) + 1",
            dice.dense(n - 8, 32)
        )),
        _ => panic!("there is no family {family}"),
    }
}
