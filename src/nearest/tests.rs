use num_complex::Complex64;

use super::{simple_roots, split, stack_at};
use crate::check::Family;
use crate::control::Control;
use crate::number::lanes::Width;

fn complex(real: &[f64]) -> Vec<Complex64> {
    real.iter().map(Complex64::from).collect()
}

#[test]
fn every_width_gives_the_same_bits() {
    let real = Family::ALL.iter().flat_map(|f| f.sample::<7>(3).take(40));
    let others = Family::ALL
        .iter()
        .flat_map(|f| f.sample_complex::<7>(3).take(40));
    let rows: Vec<_> = real.map(|c| c.map(Complex64::from)).chain(others).collect();
    let answers: Vec<Vec<_>> = Width::available()
        .map(|width| {
            let mut roots = vec![Complex64::ZERO; 6 * rows.len()];
            stack_at(
                width,
                rows.as_flattened(),
                7,
                &mut roots,
                &Control::default(),
            )
            .unwrap();
            roots
                .iter()
                .map(|z| [z.re, z.im].map(f64::to_bits))
                .collect()
        })
        .collect();
    assert!(answers.iter().all(|answer| *answer == answers[0]));
}

#[test]
fn the_lanes_alone_prove_ordinary_close_and_far_roots() {
    fn proven<const N: usize>(family: Family) -> usize {
        let real = family.sample::<N>(5).map(|c| c.map(Complex64::from));
        let rows = real
            .take(100)
            .chain(family.sample_complex::<N>(5).take(100));
        rows.filter(|row| simple_roots(row, &Control::default()).unwrap().is_some())
            .count()
    }
    for family in [
        Family::Uniform,
        Family::Spread,
        Family::Cluster,
        Family::Crowd,
        Family::TinyLead,
    ] {
        let counts = [
            proven::<4>(family),
            proven::<9>(family),
            proven::<21>(family),
        ];
        assert!(
            counts.iter().all(|&count| count >= 196),
            "{family}: {counts:?}"
        );
    }
}

#[test]
fn a_split_finds_multiple_roots_and_roots_on_an_axis() {
    let (i, one) = (Complex64::I, Complex64::ONE);
    let cases = [
        // (3x − 1)²(x + 2)/4
        (
            complex(&[2.25, 3.0, -2.75, 0.5]),
            complex(&[3.0, -1.0]),
            complex(&[3.0, 5.0, -2.0]),
        ),
        // (x² + 2)(x − 1)
        (
            complex(&[1.0, -1.0, 2.0, -2.0]),
            complex(&[1.0, 0.0, 2.0]),
            complex(&[1.0, -1.0]),
        ),
        // (x − 2)(x − 1 − i)
        (
            vec![one, -3.0 - i, 2.0 + 2.0 * i],
            complex(&[1.0, -2.0]),
            vec![one, -1.0 - i],
        ),
        // (1 + i)(2x − 1)
        (
            vec![2.0 + 2.0 * i, -1.0 - i],
            complex(&[2.0, -1.0]),
            vec![1.0 + i],
        ),
    ];
    for (f, g, h) in cases {
        assert_eq!(split::factors(&f), Some([g, h]));
    }
}

#[test]
fn a_factor_that_holds_only_modulo_the_prime_is_refused() {
    // x² + 2bx + c is (x + b)² modulo 2⁶¹ − 1, and has two roots.
    let b = 1_518_500_251_i64;
    let f = complex(&[1.0, 2.0 * b as f64, (b * b - ((1 << 61) - 1)) as f64]);
    assert_eq!(split::factors(&f), None);
    assert_eq!(split::factors(&complex(&[1.0, 0.0, -2.0])), None);
    assert_eq!(split::factors(&complex(&[1.0, -0.2, 0.01])), None);
}
