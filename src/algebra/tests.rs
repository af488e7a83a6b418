//! Identities of the arithmetic, and planted factors.

use proptest::prelude::*;

use super::modular::{Field, Moduli};
use super::testing::*;
use super::*;
use crate::control::{Cancel, Control};
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::number::testing::{integers, seeded};

fn normal(f: GaussPoly) -> GaussPoly {
    f.normalized(&Control::default()).unwrap()
}

fn split(f: GaussPoly) -> Vec<(GaussPoly, usize)> {
    let factors = square_free_factors(f, &Control::default()).unwrap();
    let plain = |(factor, k): (SquareFree, usize)| (normal((*factor).clone()), k);
    factors.into_iter().map(plain).collect()
}

/// The gcd by pseudo-remainders alone.
fn plain_gcd(f: &GaussPoly, g: &GaussPoly) -> GaussPoly {
    if g.is_zero() {
        return normal(f.clone());
    }
    let rest = f.pseudo_remainder(g, &Control::default()).unwrap();
    plain_gcd(g, &normal(rest))
}

/// z − root.
fn linear(root: Int) -> GaussPoly {
    Poly::new(vec![-root, Int::ONE]).into()
}

/// With the prime of the screen, which comes before them all.
fn product_of_first_primes(count: usize) -> Int {
    let primes = Field::all().take(count).map(|f| Int::from(f.prime()));
    primes.product::<Int>() * screen::P
}

proptest! {
    #![proptest_config(seeded(96))]

    #[test]
    fn the_value_of_a_product_is_the_product_of_the_values(
        f in polys(40, 200), g in polys(40, 200), a in integers(40), b in integers(40),
    ) {
        let control = &Control::default();
        let (a, b) = (Gaussian::new(a, Int::ONE), Gaussian::real(b));
        let value = |p: &GaussPoly| p.value_at(&a, &b, control).unwrap();
        prop_assert_eq!(value(&f.product(&g, control)?), &value(&f) * &value(&g));
    }

    #[test]
    fn a_shift_moves_the_argument(f in real_polys(20, 90), by in integers(70), x in integers(20)) {
        let control = &Control::default();
        let moved = f.value_at(&(&x + &by), &Int::ONE, control)?;
        prop_assert_eq!(f.shifted(&by, control)?.value_at(&x, &Int::ONE, control)?, moved);
    }

    #[test]
    fn a_product_divides_exactly_and_its_neighbour_does_not(f in polys(12, 90), g in polys(12, 90)) {
        let control = &Control::default();
        let product = f.product(&g, control)?;
        prop_assert_eq!(product.exact_quotient(&g, control)?, Some(f.clone()));
        let quotient = product.quotient(&normal(g.clone()), control)?;
        prop_assert_eq!(quotient.map(normal), Some(normal(f)));
        prop_assert!(product.is_multiple_of(&g.scaled(&Gaussian::new(3.into(), 2.into()), control)?, control)?);
        let neighbour = product.plus(&complex(&[(1, 0)]));
        prop_assert_eq!(neighbour.quotient(&g, control)?, None);
        prop_assert!(!neighbour.is_multiple_of(&g, control)?);
    }

    #[test]
    fn a_quotient_by_primes_is_the_planted_one(f in polys(12, 90), g in polys(12, 90), primes in 0..4usize) {
        let control = &Control::default();
        let product = f.product(&g, control)?;
        prop_assert_eq!(product.lifted_quotient(&g, control)?, Some(normal(f)));
        // The first primes see no remainder.
        let neighbour = product.plus(&Poly::new(vec![product_of_first_primes(primes)]).into());
        prop_assert_eq!(neighbour.lifted_quotient(&g, control)?, None);
    }

    #[test]
    fn long_division_finds_the_same_quotient(
        f in real_polys(40, 200), g in real_polys(40, 200), cancelling in prop_oneof![Just(0), 0..120usize],
    ) {
        let control = &Control::default();
        // The product of these two powers is far smaller than they are together.
        let power = |ascending: &[i64]| real(ascending).power(cancelling, control).unwrap();
        let (f, g) = (f.product(&power(&[1, 1, 1, 1]), control)?, g.product(&power(&[1, -1]), control)?);
        let product = f.product(&g, control)?;
        prop_assert_eq!(product.over(&g, control)?, Some(f));
        prop_assert_eq!(product.plus(&real(&[1])).over(&g, control)?, None);
    }

    #[test]
    fn a_pseudo_remainder_differs_by_a_multiple(f in real_polys(14, 60), g in real_polys(6, 60)) {
        let control = &Control::default();
        let rest = f.pseudo_remainder(&g, control)?;
        prop_assert!(rest.coefficients().len() <= g.degree());
        let factor = g.leading().pow((f.degree() + 1).saturating_sub(g.degree()));
        prop_assert!(f.scaled(&factor, control)?.minus(&rest).exact_quotient(&g, control)?.is_some());
    }

    #[test]
    fn the_modular_gcd_is_the_plain_one(f in polys(6, 70), g in polys(6, 70), h in polys(12, 150)) {
        let control = &Control::default();
        prop_assert_eq!(gcd(&f, &g, control)?, plain_gcd(&f, &g));
        let (f, g) = (f.product(&h, control)?, g.product(&h, control)?);
        prop_assert_eq!(gcd(&f, &g, control)?, plain_gcd(&f, &g));
    }

    #[test]
    fn the_split_multiplies_back_and_repeats_nothing(
        planted in prop::collection::vec((polys(4, 40), 1..5usize), 1..4), stride in 1..3usize,
    ) {
        let power = |(f, k): (GaussPoly, usize)| std::iter::repeat_n(f, k);
        let f = product_of(planted.into_iter().flat_map(power)).inflated(stride);
        let factors = split(f.clone());
        let once = product_of(factors.iter().map(|factor| factor.0.clone()));
        prop_assert_eq!(plain_gcd(&once, &once.derivative(&Control::default())?).degree(), 0);
        prop_assert_eq!(normal(product_of(factors.into_iter().flat_map(power))), normal(f));
    }

    #[test]
    fn roots_planted_on_a_line_are_found_there(
        along in prop::collection::vec(-99..99i64, 0..4), top in -9..9i64, bottom in 1..9i64,
        vertical: bool, other in polys(20, 60),
    ) {
        let control = &Control::default();
        let factor = |t: &i64| match vertical {
            true => complex(&[(-top, -t * bottom), (bottom, 0)]),
            false => complex(&[(-t * bottom, -top), (bottom, 0)]),
        };
        let c = Ratio::from_parts_signed(top.into(), bottom.into());
        let already = on_line(&other, vertical, &c, control)?;
        let f = product_of(along.iter().map(factor).chain([other]));
        let expected = product_of(along.iter().map(|&t| linear(t.into())).chain([already.into()]));
        prop_assert_eq!(on_line(&f, vertical, &c, control)?, expected.re());
    }

    #[test]
    fn small_rational_roots_are_split_off_and_the_rest_is_kept(
        planted in prop::collection::btree_set((1..9999i64, 1..99i64, any::<bool>()), 1..40),
        irrational in 0..3usize,
    ) {
        let control = &Control::default();
        let ratio = |(a, b, minus)| Ratio::from_parts_signed(Int::from(if minus { -1 } else { 1 }) * a, Int::from(b));
        let planted: std::collections::BTreeSet<Ratio> = planted.into_iter().map(ratio).collect();
        let factor = |r: &Ratio| Poly::new(vec![-r.numerator(), r.denominator().clone().into()]).into();
        let others = product_of([[-2, 0, 1], [7, 1, 3]][..irrational].iter().map(|q| real(q).into()));
        let f = product_of(planted.iter().map(factor).chain([others]));
        let whole = square_free_factors(f.clone(), control)?.remove(0).0;
        let (roots, rest) = whole.split_off_rational_roots(control)?;
        prop_assert!(roots.len() + 2 >= planted.len() && roots.iter().all(|r| planted.contains(r)));
        let rest = rest.map(|rest| (*rest).clone());
        prop_assert_eq!(product_of(roots.iter().map(factor).chain(rest)), f);
    }

    #[test]
    fn residues_combine_to_the_integer(n in integers(5000), spare in 1..9usize) {
        let control = &Control::default();
        let count = crate::number::int::bits(&n) as usize / 25 + spare;
        let moduli = Moduli::new(&Vec::from_iter(Field::all().take(count)), control)?;
        let mut residues = Vec::new();
        moduli.reduce(&n, &mut residues, control)?;
        prop_assert_eq!(moduli.combine(&residues, control)?, n);
    }
}

#[test]
fn unlucky_primes_do_not_merge_roots() {
    let gap = product_of_first_primes(9);
    let (near, far) = (linear(Int::ONE), linear(gap + 1));
    let both = product_of([near.clone(), far.clone()]);
    assert_eq!(split(both.clone()), [(both.clone(), 1)]);
    assert_eq!(gcd(&near, &far, &Control::default()).unwrap().degree(), 0);
    assert_eq!(
        split(product_of([both, far.clone()])),
        [(near, 1), (far, 2)]
    );
}

#[test]
fn a_factor_that_looks_small_modulo_the_first_primes_is_not_believed() {
    let first = product_of_first_primes(1);
    let f = product_of([linear(Int::ONE), linear(&first + 1)])
        .plus(&Poly::new(vec![product_of_first_primes(12)]).into());
    assert_eq!(split(f.clone()), [(f, 1)]);
}

#[test]
fn primes_that_divide_the_lead_hide_no_repeated_root() {
    let steep = GaussPoly::from(Poly::new(vec![Int::ONE, product_of_first_primes(5)]));
    let f = product_of([steep.clone(), steep.clone(), linear(3.into())]);
    assert_eq!(split(f), [(linear(3.into()), 1), (steep, 2)]);
}

#[test]
fn a_line_that_is_a_root_only_modulo_the_first_primes_holds_none() {
    let f = linear(product_of_first_primes(6) + 1);
    let found = on_line(&f, true, &Ratio::ONE, &Control::default()).unwrap();
    assert_eq!(found, real(&[1]));
}

#[test]
fn a_root_that_is_rational_only_modulo_every_small_prime_is_not_split_off() {
    let control = &Control::default();
    let smooth: Int = (2..200).map(|k| Int::from(k).pow(12)).product();
    let f = product_of([linear(1.into()), linear(2.into())]).plus(&Poly::new(vec![smooth]).into());
    let whole = square_free_factors(f.clone(), control).unwrap().remove(0).0;
    let (roots, rest) = whole.split_off_rational_roots(control).unwrap();
    assert_eq!((roots, (*rest.unwrap()).clone()), (Vec::new(), f));
}

#[test]
fn a_sparse_polynomial_of_the_highest_degree_splits() {
    let mut sparse = vec![0; 500_000];
    (sparse[0], sparse[1], sparse[499_999]) = (1, 1, 1);
    let f = GaussPoly::from(real(&sparse));
    assert_eq!(split(f.clone()), [(f, 1)]);
    let unity = GaussPoly::from(real(&[-1, 1]).inflated(500_000));
    assert_eq!(
        split(product_of([unity.clone(), unity.clone()])),
        [(unity, 2)]
    );
}

#[test]
fn a_double_root_of_fifty_thousand_digits_splits() {
    let factor = linear(Int::from(7).pow(60_000));
    let f = product_of([factor.clone(), factor.clone(), linear(Int::ONE)]);
    assert_eq!(split(f), [(linear(Int::ONE), 1), (factor, 2)]);
}

#[test]
fn a_conjugate_pair_with_long_coefficients_is_found_on_its_line() {
    let control = &Control::default();
    let long = Int::from(10).pow(50_000);
    let pair = GaussPoly::from(Poly::new(vec![long.clone(), Int::ONE, long.clone()]));
    let c = Ratio::from_parts_signed(Int::NEG_ONE, long << 1);
    let alone = on_line(&pair, true, &c, control).unwrap();
    assert_eq!(alone.degree(), 2);
    let more = product_of([pair, linear(5.into())]);
    assert_eq!(on_line(&more, true, &c, control).unwrap(), alone);
}

#[test]
fn the_growth_of_a_basis_bounds_each_of_its_polynomials() {
    let log2 = |n: &Int| crate::number::int::bits(n) as f64 - 1.0;
    for (&basis, n) in Basis::ALL
        .iter()
        .flat_map(|basis| [0, 1, 2, 5, 40, 301].map(|n| (basis, n)))
    {
        let (below, above) = basis.growth(n);
        for k in [0, n / 3, n] {
            let mut c = vec![Gaussian::default(); k + 1];
            c[k] = Gaussian::real(Int::ONE);
            let (p, denominator) = basis.expand(Poly::new(c), n, &Control::default()).unwrap();
            let sum = p.terms().map(|(_, c)| c.re.clone() * c.re.sign()).sum();
            assert!(
                log2(&denominator.into()) <= below && log2(&sum) <= above,
                "{basis} {n} {k}"
            );
        }
    }
}

#[test]
fn a_long_product_of_short_coefficients_can_be_stopped() {
    let cancel = Cancel::new();
    cancel.cancel();
    let stopped = Control::new(None, Some(cancel), None, 1);
    let f = real(&[1, 1]).inflated(5000);
    assert!(f.product(&f, &stopped).is_err());
}

#[test]
fn a_divisor_of_thousands_of_terms_divides_just_its_multiples() {
    let control = &Control::default();
    for (re, im) in [(6, 0), (2, 3)] {
        let content = complex(&[(re, im)]);
        let (f, g) = (noise(2000, 40, 1), noise(3000, 9, 2));
        let (f, wider) = (
            product_of([f, complex(&[(5, im), (7, 0)])]),
            product_of([g.clone(), content]),
        );
        let product = product_of([f.clone(), g.clone()]);
        assert_eq!(product.exact_quotient(&g, control), Ok(Some(f.clone())));
        assert_eq!(product.exact_quotient(&wider, control), Ok(None));
        let quotient = product.quotient(&wider, control).unwrap();
        assert_eq!(quotient.map(normal), Some(normal(f)));
        for miss in [Int::ONE, product_of_first_primes(3)] {
            let neighbour = product.clone().plus(&Poly::new(vec![miss]).into());
            assert_eq!(neighbour.is_multiple_of(&g, control), Ok(false));
        }
    }
}

#[test]
fn a_gcd_of_high_degree_input_keeps_its_lead() {
    let control = &Control::default();
    for h in [
        complex(&[(5, 0), (1, 0), (6, 0)]),
        complex(&[(1, 0), (2, 1)]),
    ] {
        let conjugate_lead = Poly::new(vec![Gaussian::real(Int::ONE), h.leading().conj()]);
        let f = product_of([noise(400, 50, 1), h.clone(), conjugate_lead.clone()]);
        let other = conjugate_lead.plus(&complex(&[(1, 0)]));
        let g = product_of([noise(300, 50, 2), h.clone(), other]);
        assert_eq!(gcd(&f, &g, control), Ok(normal(h)));
    }
}

#[test]
fn roots_on_a_line_are_found_at_high_degree() {
    // The roots of the quadratic are 1/3 ± i√2.
    let f = product_of([noise(8000, 9, 1), real(&[19, -6, 9]).into()]);
    let third = Ratio::from_parts_signed(1.into(), 3.into());
    let found = on_line(&f, true, &third, &Control::default());
    assert_eq!(found, Ok(real(&[-2, 0, 1])));
}

#[test]
fn a_factor_that_does_not_divide_is_an_internal_error() {
    let control = &Control::default();
    let [f, factor, other] = [real(&[-1, 0, 1]), real(&[2, 2]), real(&[2, 1])].map(GaussPoly::from);
    let rest = GaussPoly::from(real(&[-1, 1]));
    assert_eq!(f.over_monic(&factor, control), Ok(rest.clone()));
    assert_eq!(f.cofactor(&factor, control).map(normal), Ok(rest));
    for failed in [f.over_monic(&other, control), f.cofactor(&other, control)] {
        assert_eq!(failed.unwrap_err().kind(), crate::ErrorKind::Internal);
    }
}

#[test]
fn residues_are_combined_only_if_each_prime_has_one() {
    let (control, fields) = (&Control::default(), Vec::from_iter(Field::all().take(2)));
    let moduli = Moduli::new(&fields, control).unwrap();
    let combined = [1, 2, 3].map(|count| moduli.combine(&vec![7.0; count], control).ok());
    assert_eq!(combined, [None, Some(Int::from(7)), None]);
}
