//! Exact parts at high degree, where cheaper means come before the line.

use crate::aberth::{Origin, isolate};
use crate::algebra::testing::{noise, product_of, real};
use crate::algebra::{GaussPoly, Poly};
use crate::certify::{Axis, Isolated, ProofContext};
use crate::control::Control;
use crate::number::dyadic::Dyadic;
use crate::number::int::{Int, Ratio};
use crate::number::lanes::Width;

/// How many roots have this real part, with the discs asked from several threads.
fn on_vertical(f: &GaussPoly, value: &Ratio) -> usize {
    let (context, control) = (
        ProofContext::new(f, Width::chosen()),
        &Control::new(None, None, None, 3),
    );
    let discs = isolate(&context, Origin::default(), control).unwrap();
    let answers = control.map(discs, 1 << 30, |mut disc| {
        disc.part_equals(Axis::Re, value, control)
    });
    answers.unwrap().into_iter().filter(|&yes| yes).count()
}

#[test]
fn roots_on_the_axis_are_found_whether_they_are_simple_few_or_many() {
    let with = |factor: GaussPoly| product_of([noise(420, 9, 1), factor]);
    assert_eq!(on_vertical(&with(real(&[1, 0, 1]).into()), &Ratio::ZERO), 2);
    assert_eq!(
        on_vertical(&with(real(&[-2, 0, 0, 0, 1]).into()), &Ratio::ZERO),
        2
    );
    let many = product_of((2..14).map(|k| real(&[k, 0, 1]).into()));
    assert_eq!(on_vertical(&with(many), &Ratio::ZERO), 24);
}

#[test]
fn a_root_a_hair_off_the_axis_is_not_on_it() {
    for bits in [90, 120, 400usize] {
        let near = Poly::new(vec![Int::from(3) << bits, Int::ONE, Int::ONE << bits]);
        let f = product_of([noise(420, 9, 1), near.into()]);
        assert_eq!(on_vertical(&f, &Ratio::ZERO), 0);
        let part = Dyadic::new(Int::NEG_ONE, -1 - bits as i64);
        assert_eq!(on_vertical(&f, &part.to_ratio()), 2);
    }
}

#[test]
fn a_centre_is_not_taken_for_its_root() {
    let (f, control) = (noise(420, 9, 1), &Control::default());
    let context = ProofContext::new(&f, Width::chosen());
    let discs = isolate(&context, Origin::default(), control).unwrap();
    for mut disc in discs.into_iter().step_by(20) {
        let value = disc.centre().real_part().to_ratio();
        assert_eq!(disc.part_equals(Axis::Re, &value, control), Ok(false));
    }
}
