use num_complex::Complex64;
use proptest::prelude::*;

use super::{Disc, decide, exactly, rounded_at};
use crate::check::Family;
use crate::number::dyadic::Dyadic;
use crate::number::lanes::{Kernel, Lanes, Mask, Width};
use crate::number::size::exp2;
use crate::number::testing::seeded;
use crate::small::fast;
use crate::{Options, Polynomial};

/// The step and the radius of a valid disc.
struct Probe<'a>(&'a [f64], Complex64);

impl Kernel for Probe<'_> {
    type Output = Option<[f64; 3]>;
    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Self::Output {
        let disc = Disc::near(self.0, (zero.splat(self.1.re), zero.splat(self.1.im)));
        let found = [
            disc.step.0.to_array()[0],
            disc.step.1.to_array()[0],
            disc.radius.to_array()[0],
        ];
        (disc.valid.bits() & 1 == 1).then_some(found)
    }
}

/// How many roots lie within `radius` of z + step, by 80 proven digits and exact arithmetic.
fn roots_inside(roots: &crate::Roots, z: Complex64, [re, im, radius]: [f64; 3]) -> usize {
    let exact = |x| Dyadic::from_f64(x).to_ratio();
    let inside = |root: &&crate::Root| {
        let across = root.re().to_ratio() - exact(z.re) - exact(re);
        let up = root.im().to_ratio() - exact(z.im) - exact(im);
        across.sqr() + up.sqr() <= exact(radius).sqr()
    };
    roots
        .iter()
        .filter(inside)
        .map(|root| root.multiplicity())
        .sum()
}

fn drawn(family: Family, degree: usize, seed: u64) -> Vec<f64> {
    match degree {
        2 => family.sample::<3>(seed).take(1).flatten().collect(),
        3 => family.sample::<4>(seed).take(1).flatten().collect(),
        _ => family.sample::<5>(seed).take(1).flatten().collect(),
    }
}

proptest! {
    #![proptest_config(seeded(1500))]

    /// The starts are spoilt by up to 2⁻⁸, and the coefficients pushed towards both ends of the range.
    #[test]
    fn a_valid_disc_holds_exactly_one_root(
        (family, degree, seed) in (prop::sample::select(Family::ALL), 2..=4usize, any::<u64>()),
        (spoil, turn) in (8..70i64, 0.0..6.3f64),
        (size, stretch) in prop_oneof![Just((0i64, 0i64)), (-1020..1020i64, -260..260i64)],
    ) {
        let rescaled = |(k, c): (usize, f64)| c * exp2((size + stretch * k as i64).clamp(-1022, 1023));
        let c: Vec<f64> = drawn(family, degree, seed).into_iter().enumerate().map(rescaled).collect();
        if let Ok(starts) = fast(&c) {
            let polynomial = Polynomial::try_from_descending(c.clone())?;
            let roots = crate::solve(&polynomial, &Options::default().digits(80))?;
            for start in starts {
                let z = start + start * Complex64::from_polar(exp2(-spoil), turn);
                for disc in Width::available().filter_map(|width| width.run(Probe(&c, z))) {
                    prop_assert_eq!(roots_inside(&roots, z, disc), 1, "{:?} at {}", c, z);
                }
            }
        }
    }

    #[test]
    fn every_width_gives_the_exact_solver_s_rounding(
        (family, degree, seed) in (prop::sample::select(Family::ALL), 2..=4usize, any::<u64>()),
    ) {
        let c = drawn(family, degree, seed);
        let truth = exactly(&c);
        for width in Width::available() {
            prop_assert_eq!(&rounded_at(width, &c), &truth, "{:?}", c);
        }
    }
}

#[test]
fn the_bound_decides_ordinary_and_even_polynomials() {
    let even = [[1.0, 0.0, 5.0, 0.0, 3.0], [1.0, 0.0, -0.7, 0.0, -0.3]];
    for c in Family::Uniform.sample(1).take(500).chain(even) {
        let starts = fast(&c).unwrap();
        assert!(
            Width::available().all(|width| decide(width, &c, &starts).is_some()),
            "{c:?}"
        );
    }
}

#[test]
fn two_starts_at_one_root_prove_nothing() {
    for width in Width::available() {
        let starts = [2f64.sqrt(), 2f64.sqrt().next_up()].map(Complex64::from);
        assert_eq!(decide(width, &[1.0, 0.0, -2.0], &starts), None);
    }
}

#[test]
fn a_root_within_the_radius_of_a_tie_is_left_to_the_exact_solver() {
    // √(1 + 2⁻⁵²) is 2⁻¹⁰⁷ below the tie 1 + 2⁻⁵³.
    let c = [1.0, 0.0, -1.0 - f64::EPSILON];
    for width in Width::available() {
        assert_eq!(decide(width, &c, &fast(&c).unwrap()), None);
        assert!(rounded_at(width, &c).unwrap().real().eq([-1.0, 1.0]));
    }
}

#[test]
fn a_value_that_underflow_may_have_spoilt_gives_no_disc() {
    // At 2⁻⁹⁹⁴ the low half of z² is cut at 2⁻¹⁰⁷⁴, which moves the step by far more than the radius.
    for (exponent, inside) in [(-994, None), (-890, Some(1))] {
        let c = [1.0, 0.0, -1.7 * exp2(exponent)];
        let polynomial = Polynomial::try_from_descending(c).unwrap();
        let roots = crate::solve(&polynomial, &Options::default().digits(80)).unwrap();
        let z = Complex64::from((-c[2]).sqrt());
        for width in Width::available() {
            let disc = width.run(Probe(&c, z));
            assert_eq!(disc.map(|disc| roots_inside(&roots, z, disc)), inside);
        }
    }
}
