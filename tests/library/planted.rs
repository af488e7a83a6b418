//! Polynomials with known rational roots, and those roots rounded by plain rational arithmetic.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rootwise::Polynomial;

pub type Exact = Complex<BigRational>;

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1958),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

pub fn ratio(above: i64, below: i64) -> BigRational {
    BigRational::new(above.into(), below.into())
}

pub fn ten_to(exponent: i32) -> BigRational {
    ratio(10, 1).pow(exponent)
}

/// The polynomial with these roots and multiplicities.
pub fn with_roots(roots: &[(Exact, usize)]) -> Polynomial {
    let factor = |(z, m): &(Exact, usize)| format!("(x - ({}) - ({})*i)^{m}", z.re, z.im);
    let product = roots.iter().map(factor).collect::<Vec<_>>().join("*");
    expanded(&product.parse().unwrap())
}

/// The same polynomial, with nothing but its coefficients to go by.
pub fn expanded(p: &Polynomial) -> Polynomial {
    Polynomial::from_ascending(p.ascending())
}

/// Joins equal roots, after adding the conjugates if the polynomial is to be real.
pub fn gathered(mut roots: Vec<(Exact, usize)>, real: bool) -> Vec<(Exact, usize)> {
    if real {
        let twins = roots
            .iter()
            .filter(|(z, _)| !z.im.is_zero())
            .map(|(z, m)| (z.conj(), *m));
        roots.extend(twins.collect::<Vec<_>>());
    }
    let mut distinct: Vec<(Exact, usize)> = Vec::new();
    for (z, m) in roots {
        match distinct.iter_mut().find(|(other, _)| *other == z) {
            Some((_, count)) => *count += m,
            None => distinct.push((z, m)),
        }
    }
    distinct
}

/// Zero, short decimals, which are ties at few digits, and numbers that no decimal is.
fn parts() -> impl Strategy<Value = BigRational> + Clone {
    let plain = prop_oneof![
        2 => Just(BigRational::zero()),
        2 => (-9i64..=9).prop_map(|n| ratio(n, 1)),
        3 => (-400i64..400).prop_map(|n| ratio(2 * n + 1, 200)),
        1 => prop::sample::select(vec![95, 995, 9995, -99995]).prop_map(|n| ratio(n, 1000)),
        1 => (0i64..4).prop_map(|n| ratio((1 << 53) + n, 1 << 53)),
        3 => (-999i64..999, 1i64..99).prop_map(|(above, below)| ratio(above, below)),
    ];
    let hair = prop_oneof![3 => Just(BigRational::zero()), 1 => (-1i64..=1, 5i32..90).prop_map(|(n, e)| ratio(n, 1) * ten_to(-e))];
    (plain, hair).prop_map(|(plain, hair)| plain + hair)
}

/// Roots that are repeated, nearly repeated, on the axes, on ties, and huge and tiny together.
pub fn hard_roots(most: usize) -> impl Strategy<Value = Vec<(Exact, usize)>> {
    let scale = prop_oneof![8 => Just(0), 2 => -25..25, 1 => -400..400];
    let multiplicity = prop_oneof![4 => Just(1), 1 => 2usize..4];
    let neighbour = prop::option::weighted(0.25, (-2i64..=2, -2i64..=2, 3i32..70));
    let one = (parts(), parts(), scale, multiplicity, neighbour).prop_map(
        |(re, im, scale, m, neighbour)| {
            let z = Complex::new(re, im);
            let near = neighbour.map(|(re, im, e)| {
                (
                    &z + Complex::new(ratio(re, 1), ratio(im, 1)).scale(ten_to(-e)),
                    1,
                )
            });
            let scaled = |(z, m): (Exact, usize)| (z.scale(ten_to(scale)), m);
            [(z.clone(), m)]
                .into_iter()
                .chain(near)
                .map(scaled)
                .collect::<Vec<_>>()
        },
    );
    (prop::collection::vec(one, 1..=most), any::<bool>())
        .prop_map(|(roots, real)| gathered(roots.concat(), real))
}

/// `x` rounded half to even to a multiple of `unit`.
pub fn rounded_to(x: &BigRational, unit: &BigRational) -> BigRational {
    let (units, two) = (x / unit, BigInt::from(2));
    let below = units.floor();
    let up = match (&units - &below).cmp(&ratio(1, 2)) {
        std::cmp::Ordering::Equal => !(below.numer() % two).is_zero(),
        order => order.is_gt(),
    };
    (if up {
        below + BigRational::one()
    } else {
        below
    }) * unit
}

/// `x` rounded half to even to this many significant digits.
pub fn rounded(x: &BigRational, digits: i32) -> BigRational {
    if x.is_zero() {
        return x.clone();
    }
    let length = |n: &BigInt| n.abs().to_string().len() as i32;
    let decade = length(x.numer()) - length(x.denom());
    let decade = decade - i32::from(x.abs() < ten_to(decade));
    rounded_to(x, &ten_to(decade + 1 - digits))
}
