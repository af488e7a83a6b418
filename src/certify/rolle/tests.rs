use proptest::prelude::*;

use super::*;
use crate::algebra::testing::real;
use crate::algebra::{IntPoly, Poly};
use crate::number::int::Int;
use crate::number::testing::{integers, seeded};

fn few(f: &IntPoly) -> Fewnomial {
    Fewnomial::new(f.terms().map(|(k, c)| (k, c.clone())).collect())
}

fn sparse_polys() -> impl Strategy<Value = IntPoly> {
    let terms = prop::collection::vec((1usize..40, integers(90)), 1..7);
    (terms, 1i64..99).prop_map(|(terms, constant)| {
        let mut all = vec![Int::ZERO; 40];
        all[0] = constant.into();
        for (k, c) in terms {
            all[k] = c;
        }
        Poly::new(all)
    })
}

fn exact_value(f: &IntPoly, x: &Dyadic) -> Dyadic {
    let from_the_top = f.coefficients().iter().rev();
    from_the_top.fold(Dyadic::ZERO, |sum, c| &sum * x + c.clone().into())
}

fn fraction(above: i64, below: i64) -> Ratio {
    Ratio::from_parts_signed(above.into(), below.into())
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_value_holds_those_at_the_ends_of_its_interval(
        f in sparse_polys(), low in 1u64.., width in 0u8.., exponent in -80i64..-50, bits in 0i64..200,
    ) {
        let low = Dyadic::new(low.into(), exponent);
        let x = Interval::new(low.clone(), low + Dyadic::new(width.into(), exponent));
        let ball = Ball::of_box(&x, &Interval::default());
        let [value, _] = few(&f).value(&ball, bits, &Control::default()).unwrap().sides();
        for end in [&x.low, &x.high] {
            let exact = exact_value(&f, end);
            prop_assert!(value.low <= exact && exact <= value.high);
        }
    }

    #[test]
    fn the_terms_at_the_ends_outweigh_the_rest_at_the_bounds(f in sparse_polys()) {
        for (end, x) in [0, f.degree()].into_iter().zip(few(&f).root_bounds()) {
            let term = |(k, c): (usize, &Int)| Dyadic::new(c.clone(), x.exponent * k as i64).abs();
            let rest = f.terms().filter(|(k, _)| *k != end).map(term);
            prop_assert!(rest.fold(Dyadic::ZERO, |a, b| a + b) < term((end, &f.coefficients()[end])));
        }
    }

    #[test]
    fn a_fraction_vanishes_just_when_its_exact_value_is_zero(
        f in sparse_polys(), p in 1i64..5, q in 1i64..5, gap in 1u32..4, nudge in -1i64..=1,
    ) {
        let control = Control::default();
        let factor = real(&[-p.pow(gap), q.pow(gap)]).inflated(gap as usize);
        let f = f.product(&factor, &control).unwrap().plus(&real(&[0, nudge]));
        for (p, q) in [(p, q), (q, p), (1, 1), (p + 1, q)] {
            let is_root = f.value_at(&p.into(), &q.into(), &control).unwrap().is_zero();
            prop_assert_eq!(few(&f).vanishes(&fraction(p, q), &control).unwrap(), is_root);
        }
    }

    #[test]
    fn a_narrowed_root_is_as_narrow_as_asked_and_holds_a_change_of_sign(
        f in sparse_polys(), unit in -400i64..0,
    ) {
        let control = Control::default();
        for Found { mut root, .. } in isolate(&few(&f), true, &control).unwrap().unwrap() {
            root.narrow(Axis::Re, unit, &control).unwrap();
            let x = root.part(Axis::Re);
            prop_assert!(x.width() <= Dyadic::power_of_two(unit));
            prop_assert!(exact_value(&f, &x.low).signum() * exact_value(&f, &x.high).signum() <= 0);
        }
    }
}

/// The f for which the next in the chain is a multiple of `g`, whose first two terms have one sign.
/// The powers of those must be 0 and 1.
fn before(g: &IntPoly) -> Fewnomial {
    let scale: Int = g
        .terms()
        .map(|(k, _)| Int::from(2 * k as i64 - 1))
        .product();
    let terms = g.terms().map(|(k, c)| (k, c * &scale / (2 * k as i64 - 1)));
    Fewnomial::new(terms.collect())
}

#[test]
fn a_multiple_turn_that_is_no_root_is_passed_if_it_is_a_fraction() {
    let control = Control::default();
    // (3x − 1)²(7x + 1) and (x² − 2)²(x + 1). Each f has one positive root.
    let f = before(&real(&[1, 1, -33, 63]));
    let roots = isolate(&f, false, &control).unwrap().unwrap();
    assert!(matches!(
        roots[..],
        [Found {
            multiplicity: 1,
            ..
        }]
    ));
    let f = before(&real(&[4, 4, -4, -4, 1, 1]));
    assert!(isolate(&f, false, &control).unwrap().is_none());
}
