//! The benchmarks' polynomials: a family for each way of being hard.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, Zero};
use rootwise::Polynomial;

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

    /// Of about so many bits.
    fn long(&mut self, bits: usize) -> BigInt {
        (0..bits / 32).fold(BigInt::zero(), |n, _| (n << 32) + self.signed(1 << 32))
    }

    fn dense(&mut self, degree: usize, bits: u32) -> Polynomial {
        Polynomial::from_ascending((0..=degree).map(|_| self.signed(1 << bits)))
    }
}

/// The polynomial of degree `n` in a family, with nothing but its coefficients to go by.
pub fn build(family: &str, n: usize) -> Polynomial {
    let mut dice = Dice(2006);
    let parse = |text: String| {
        let written: Polynomial = text.parse().expect("the family is well formed");
        Polynomial::from_ascending(written.ascending())
    };
    let product = |count: usize, factor: &dyn Fn(usize) -> String| {
        (1..=count).map(factor).collect::<String>()
    };
    let binomials = || {
        (0..=n).scan(BigInt::one(), |c, k| {
            Some(std::mem::replace(c, &*c * (n - k) / (k + 1)))
        })
    };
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
        "chebyshev" | "legendre" => parse(format!("{family}({n})")),
        "mandelbrot" => {
            parse((0..(n + 1).ilog2()).fold("1".into(), |inner, _| format!("x*({inner})^2 + 1")))
        }
        "mignotte" => parse(format!("x^{n} - 2*(101*x - 1)^2")),
        "cluster" => parse(format!(
            "10^200*(1000*x - 333)^8*({}) + 1",
            dice.dense(n - 8, 32)
        )),
        "tall" => Polynomial::from_ascending((0..=n).map(|_| dice.long(100_000))),
        "nested" => parse(product(n, &|k| format!("(2^{}(x - 1) - 1)", k * k))),
        "pairs" => parse(product(n / 2, &|k| format!("(10^{}(x - 1)^2 + 1)", 8 * k))),
        "nests" => parse(product(n / 3, &|k| {
            format!("(2^{}(3x - 1 - 2i) - 1)(10^{}(x^2 - 2) + 1)", k * k, 5 * k)
        })),
        "geometric" => parse(product(n, &|k| format!("(x - (100i)^{k})"))),
        "spiral" => parse(product(n, &|k| {
            format!("(x + (1 - (i/1000)^{k})/(1 - i/1000))")
        })),
        "steep" => parse(format!("x^{n} - (({})x - 1)^2", dice.long(512))),
        "split" => parse(format!("10^300*({})^10 + 1", dice.dense(n / 10, 8))),
        "perturbed" => parse(format!(
            "2^23 {} + x^{}",
            product(n, &|k| format!("(x - {k})")),
            n - 1
        )),
        "bernoulli" => {
            // The Bernoulli numbers, by Akiyama and Tanigawa's triangle. Its B₁ has the other sign.
            let mut row = Vec::new();
            let numbers = (0..=n).map(|m| {
                row.push(ratio(1, m + 1));
                for j in (0..m).rev() {
                    row[j] = (&row[j] - &row[j + 1]) * BigInt::from(j + 1);
                }
                if m == 1 { -&row[0] } else { row[0].clone() }
            });
            Polynomial::from_descending(numbers.zip(binomials()).map(|(number, c)| number * c))
        }
        "filter" => {
            let tap = |k: usize| {
                let x = PI * (k as f64 - n as f64 / 2.0);
                let ideal = if x == 0.0 {
                    1.0
                } else {
                    (0.2917 * x).sin() / (0.2917 * x)
                };
                ideal * (1.0 + (2.0 * x / (n + 2) as f64).cos())
            };
            Polynomial::try_from_ascending((0..=n).map(tap)).expect("the taps are finite")
        }
        "kostlan" => Polynomial::from_ascending(
            binomials().map(|c| (c << 64u8).sqrt() * dice.signed(1 << 32)),
        ),
        _ => panic!("there is no family {family}"),
    }
}
