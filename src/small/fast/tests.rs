use num_complex::Complex64;
use proptest::prelude::*;

use super::arithmetic::Arithmetic;
use super::double_double::DoubleDouble;
use super::formulas::outer_root;
use super::slice::fast_slice_at;
use super::{Roots, fast_at};
use crate::check::{Family, backward_error};
use crate::number::lanes::{Portable, Width};
use crate::number::magnitude::exp2;
use crate::number::order::order;
use crate::number::testing::seeded;

/// Holds the order, the symmetry, and the bound if it applies. Says whether it did.
#[track_caller]
fn keeps_its_promise(c: &[f64], roots: &Roots) -> bool {
    assert!(
        roots.is_sorted_by(|a, b| order(a, b).is_le()),
        "{c:?}: {roots:?}"
    );
    assert!(
        roots.iter().all(|z| roots.contains(&z.conj())),
        "{c:?}: {roots:?}"
    );
    let mut parts = roots.iter().flat_map(|z| [z.re, z.im]);
    assert!(
        parts.all(|part| part != 0.0 || part.is_sign_positive()),
        "{c:?}: {roots:?}"
    );
    let zeros = c.iter().rev().take_while(|&&c| c == 0.0).count();
    let applies = roots.iter().filter(|z| !z.norm().is_normal()).count() == zeros;
    assert!(
        !applies || backward_error(c, roots) <= 64.0,
        "{c:?}: {roots:?}"
    );
    applies
}

fn holds_on_every_family<const N: usize>() {
    for (&family, width) in Family::ALL
        .iter()
        .flat_map(|f| Width::available().map(move |w| (f, w)))
    {
        // No multiple of any block, so that the last one is partly filled.
        let inputs: Vec<[f64; N]> = family.sample(3).take(333).collect();
        let mut roots = vec![Roots::default(); inputs.len()];
        fast_slice_at(width, inputs.as_flattened(), N, &mut roots).unwrap();
        let mut bounded = 0;
        for (c, roots) in inputs.iter().zip(roots) {
            assert_eq!(fast_at(width, c), Ok(roots), "{c:?}");
            bounded += usize::from(keeps_its_promise(c, &roots));
        }
        assert!(bounded == inputs.len() || (family == Family::FullRange && bounded > 200));
    }
}

#[test]
fn single_and_slice_agree_and_keep_the_bound_at_every_width() {
    holds_on_every_family::<3>();
    holds_on_every_family::<4>();
    holds_on_every_family::<5>();
}

/// Roots on a coarse grid, so that they coincide and line up, each then nudged and rescaled.
fn awkward() -> impl Strategy<Value = Vec<f64>> {
    let scale = prop_oneof![4 => Just(0i64), 2 => -12..12i64, 1 => -120..120i64];
    let root = (
        -3..=3,
        prop_oneof![Just(0), 0..=2],
        0..70i64,
        0..70i64,
        scale,
    );
    let shape = (
        prop::collection::vec(root, 4),
        2..=4usize,
        prop_oneof![Just(0i64), -250..250i64],
    );
    (shape, 0.5..1.0f64, -500..500i64).prop_map(|((roots, degree, stretch), lead, size)| {
        let mut c = vec![Complex64::from(lead)];
        for (re, im, nudge, lift, scale) in roots {
            let z = Complex64::new(
                f64::from(re) + exp2(-nudge),
                f64::from(im) * exp2(-lift / 2),
            ) * exp2(scale);
            let factors = match degree + 1 - c.len() {
                0 => vec![],
                2.. if im != 0 => vec![z, z.conj()],
                _ => vec![z.re.into()],
            };
            for z in factors {
                c.push(Complex64::ZERO);
                (1..c.len()).rev().for_each(|k| c[k] = c[k] - z * c[k - 1]);
            }
        }
        let scaled = |(k, c): (usize, &Complex64)| {
            c.re * exp2((size + stretch * k as i64).clamp(-1022, 500))
        };
        c.iter().enumerate().map(scaled).collect()
    })
}

proptest! {
    #![proptest_config(seeded(6000))]

    #[test]
    fn the_bound_holds_for_coincident_and_rescaled_roots(c in awkward()) {
        for width in Width::available() {
            keeps_its_promise(&c, &fast_at(width, &c).unwrap());
        }
    }
}

#[test]
fn the_outer_root_converges_over_its_whole_family() {
    // t³ + pt − (1 + p) has the root 1, which is the outer one for p ≥ −1. The scale runs through
    // the three octaves over which the rough powers repeat.
    let falling = (0..=400).map(|k| f64::from(k) / -400.0);
    for p in falling.chain((-200..=400).map(|k| (f64::from(k) / 20.0).exp2())) {
        for root in (0..96).map(|k| (f64::from(k) / 32.0).exp2()) {
            let (p, q) = (p * root * root, -(1.0 + p) * root.powi(3));
            let [plain] = outer_root(Portable([p]), Portable([q]), Portable([0.0])).0;
            assert!(
                (plain.abs() / root - 1.0).abs() <= 4.0 * f64::EPSILON,
                "{p} {q}"
            );

            let [p, q, zero] = [p, q, 0.0].map(DoubleDouble::from_f64);
            let t = outer_root(p, q, zero);
            let scale = (t * t + p.abs()) * t;
            assert!(((t * t + p).mul_add(t, q) / scale).to_f64().abs() < exp2(-100));
        }
    }
}

#[test]
fn extended_numbers_keep_their_digits_past_the_range_of_f64() {
    for x in [f64::MAX, 3.0, 1e-200, f64::from_bits(3)] {
        let wide = DoubleDouble::from_f64(x);
        let cube = wide * wide * wide;
        assert_eq!((cube / (cube * wide).sqrt()).to_f64(), x);
        let nudged = cube + cube * DoubleDouble::from_f64(exp2(-60));
        assert!((((nudged - cube) / cube).to_f64() * exp2(60) - 1.0).abs() < 1e-12);
        assert_eq!(cube.to_f64(), x * x * x);
    }
}
