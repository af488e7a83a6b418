use num_complex::Complex64;
use proptest::prelude::*;

use super::{decide, rounded_at};
use crate::check::Family;
use crate::number::lanes::Width;
use crate::number::testing::seeded;
use crate::small::{Roots, fast};
use crate::{Method, Options, Polynomial};

fn drawn(family: Family, degree: usize, seed: u64) -> Vec<f64> {
    match degree {
        2 => family.sample::<3>(seed).take(1).flatten().collect(),
        3 => family.sample::<4>(seed).take(1).flatten().collect(),
        _ => family.sample::<5>(seed).take(1).flatten().collect(),
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_width_gives_the_exact_solver_s_rounding(
        (family, degree, seed) in (prop::sample::select(Family::ALL), 2..=4usize, any::<u64>()),
    ) {
        let c = drawn(family, degree, seed);
        let options = Options::default().digits(1).method(Method::Elimination);
        let exact = crate::solve(&Polynomial::try_from_descending(c.clone())?, &options)?;
        let truth = Ok(Roots::from_multiple(exact.iter().map(|r| (r.to_complex64(), r.multiplicity()))));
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
