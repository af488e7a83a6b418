//! The two forms of the sequence against each other, the eliminants' structure, and the pairing.

use proptest::prelude::*;

use super::modular::{Expected, last_remainder_at};
use super::*;
use crate::algebra::modular::Field;
use crate::algebra::testing::*;
use crate::algebra::{Poly, square_free_factors};
use crate::number::dyadic::Dyadic;
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Ratio};
use crate::number::interval::Interval;
use crate::number::lanes::Width;
use crate::number::testing::{integers, seeded};
use crate::{Method, Options, Polynomial, solve};

fn primitive(f: IntPoly) -> IntPoly {
    let f = GaussPoly::from(f).normalized(&Control::default());
    f.unwrap().re()
}

/// The term without the main variable in the plain sequence.
fn plain_eliminant(f: &GaussPoly, axis: Axis) -> IntPoly {
    let parts = split::parts_for(f, axis);
    let rest = sequence::remainders(parts.clone(), |_| false, &Control::default()).unwrap();
    let last = parts.into_iter().chain(rest).find(|phi| phi.degree() == 0);
    primitive(last.unwrap().leading().clone())
}

fn printed(expression: &str, options: Options) -> Vec<String> {
    let roots = solve(&expression.parse().unwrap(), &options).unwrap();
    let line = |root: &crate::Root| format!("{root} × {}", root.multiplicity());
    roots.iter().map(line).collect()
}

fn eliminating(digits: usize) -> Options {
    Options::default()
        .digits(digits)
        .method(Method::Elimination)
}

/// The paper's own rule: the n pairs of smallest err, with the candidates known to about 2^unit.
fn smallest_err(expression: &str, unit: i64) -> Vec<(f64, f64)> {
    let control = &Control::default();
    let f = expression
        .parse::<Polynomial>()
        .unwrap()
        .to_integer(control)
        .unwrap();
    let [xs, ys] = [Axis::Re, Axis::Im].map(|axis| {
        let all = candidates::all(plain_eliminant(&f, axis), control).unwrap();
        let rounded = all.into_iter().map(|mut candidate| {
            candidate.narrow(unit - 8, control).unwrap();
            (candidate.interval().low + Dyadic::power_of_two(unit - 1)).floor(unit)
        });
        rounded.map(Interval::point).collect::<Vec<_>>()
    });
    let mut pairs: Vec<_> = xs
        .iter()
        .flat_map(|x| ys.iter().map(move |y| (x, y)))
        .collect();
    pairs.sort_by_key(|(x, y)| pairing::err(&f, x, y).high);
    let float = |part: &Interval| part.low.to_ratio().to_f64().value();
    let first = pairs.into_iter().take(f.degree());
    first.map(|(x, y)| (float(x), float(y))).collect()
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn the_parts_are_the_value_at_x_plus_iy(f in polys(9, 60), x in integers(20), y in integers(20)) {
        let control = &Control::default();
        let at = |p: &IntPoly, t: &Int| p.value_at(t, &Int::ONE, control).unwrap();
        let one = Gaussian::real(Int::ONE);
        let value = f.value_at(&Gaussian::new(x.clone(), y.clone()), &one, control)?;
        for (axis, main, other) in [(Axis::Re, &y, &x), (Axis::Im, &x, &y)] {
            let parts = split::parts_for(&f, axis).map(|phi| at(&phi.map(|c| at(c, other)), main));
            prop_assert_eq!(parts, [value.re.clone(), value.im.clone()]);
        }
    }

    /// For a real f this also shows the plain eliminants to be f·S² and yⁿ·T(y²).
    #[test]
    fn the_modular_sequence_ends_as_the_plain_one(f in prop_oneof![polys(7, 90), polys(7, 2)]) {
        for axis in [Axis::Re, Axis::Im] {
            let modular = primitive(eliminant::whole(&f, axis, &Control::default())?);
            prop_assert_eq!(modular.degree(), f.degree().pow(2));
            prop_assert_eq!(modular, plain_eliminant(&f, axis));
        }
    }

    #[test]
    fn the_eliminants_have_the_midpoints_of_roots_and_conjugates_as_roots(
        roots in prop::collection::vec((-99..99i64, -99..99i64), 1..6),
    ) {
        let f = product_of(roots.iter().map(|&(a, b)| complex(&[(-a, -b), (1, 0)])));
        let pairs = || roots.iter().flat_map(|z| roots.iter().map(move |w| (z, w)));
        let in_x = product_of(pairs().map(|(z, w)| complex(&[(-z.0 - w.0, w.1 - z.1), (2, 0)])));
        let in_y = product_of(pairs().map(|(z, w)| complex(&[(-z.1 - w.1, z.0 - w.0), (2, 0)])));
        for (axis, expected) in [(Axis::Re, in_x), (Axis::Im, in_y)] {
            let found = eliminant::whole(&f, axis, &Control::default())?;
            prop_assert_eq!(primitive(found), primitive(expected.re()));
        }
    }

    #[test]
    fn err_is_within_its_bounds_all_over_the_box(
        f in polys(12, 100), low in [integers(50), integers(50)], width in [integers(30), integers(30)],
        unit in -70..0i64, along in [0..=4, 0..=4],
    ) {
        let [x, y] = [0, 1].map(|k| {
            let low = Dyadic::new(low[k].clone(), unit);
            Interval::new(low.clone(), low + Dyadic::new(width[k].clone(), unit - 20).abs())
        });
        let inside = |side: &Interval, k: i32| &side.low + &(&side.width() * &Dyadic::new(k.into(), -2));
        let z = Gaussian::new(inside(&x, along[0]), inside(&y, along[1]));
        let step = |sum: Gaussian<Dyadic>, c: &Gaussian<Int>| &(&sum * &z) + &c.map(|n| n.clone().into());
        let value = f.coefficients().iter().rev().fold(Gaussian::default(), step);
        prop_assert!(pairing::err(&f, &x, &y).contains(&(value.re.abs() + value.im.abs()).to_ratio()));
    }

    #[test]
    fn planted_roots_of_every_size_and_closeness_come_back(
        parts in prop::collection::vec([(-3..4i64, -2..3i64, 0..3usize), (-3..4, -2..3, 0..3)], 1..5),
        real: bool,
    ) {
        let control = &Control::default();
        let part = |(whole, hair, scale): (i64, i64, usize)| {
            let near_one = Ratio::from(whole) + Ratio::from(hair) / Ratio::from(10).pow(30);
            near_one * Ratio::from(7).pow(40 * scale as isize - 40)
        };
        let mut planted: Vec<_> = parts.iter().map(|p| Gaussian::new(part(p[0]), part(p[1]))).collect();
        if real {
            planted.extend(planted.clone().iter().map(Gaussian::conj));
        }
        let linear = |z: &Gaussian<Ratio>| Poly::new(vec![-z.clone(), Gaussian::real(Ratio::ONE)]);
        let f = product_of(planted.iter().map(|z| Polynomial::new(linear(z)).to_integer(control).unwrap()));
        let mut count = 0;
        for (factor, multiplicity) in square_free_factors(f, control)? {
            for mut root in isolate(&factor, control)? {
                use crate::certify::Isolated;
                let mut is = |axis, value: &Ratio| root.part_equals(axis, value, control).unwrap();
                let times = planted.iter().filter(|z| is(Axis::Re, &z.re) && is(Axis::Im, &z.im));
                prop_assert_eq!(times.count(), multiplicity);
                count += multiplicity * (1 + usize::from(root.has_twin()));
            }
        }
        prop_assert_eq!(count, planted.len());
    }

    #[test]
    fn both_methods_print_the_same(f in prop_oneof![polys(12, 80), polys(12, 2)], digits in 1..60usize) {
        let expression = Polynomial::new(f.map(|c| c.map(|n| n.clone().into()))).to_string();
        let iterated = printed(&expression, eliminating(digits).method(Method::Aberth));
        prop_assert_eq!(printed(&expression, eliminating(digits)), iterated);
    }
}

#[test]
fn every_width_gives_the_plain_eliminant() {
    let f = complex(&[(7, -2), (0, 5), (-90, 1), (3, 3), (1, 0), (0, -8), (2, 9)]);
    let plain = plain_eliminant(&f, Axis::Re);
    let expected = Expected {
        degree: plain.degree(),
        leading: plain.leading().clone(),
        bits: plain.height(),
    };
    for width in Width::available() {
        let found = last_remainder_at(width, split::parts(&f), &expected, &Control::default());
        assert_eq!(found.unwrap(), plain);
    }
}

#[test]
fn primes_that_divide_the_lead_are_left_out() {
    let lead: Int = Field::all()
        .take(11)
        .map(|f| Int::from(f.prime()))
        .product();
    for im in [real(&[]), real(&[1, 2]), real(&[0, 0, 0, 0, 1])] {
        let re = Poly::new(vec![
            5.into(),
            3.into(),
            0.into(),
            (-1).into(),
            lead.clone(),
        ]);
        let f = GaussPoly::from_parts(re, im);
        for axis in [Axis::Re, Axis::Im] {
            let found = eliminant::whole(&f, axis, &Control::default()).unwrap();
            assert_eq!(primitive(found), plain_eliminant(&f, axis));
        }
    }
}

#[test]
fn a_prime_with_an_irregular_sample_is_left_out() {
    // The lead of φ₁ vanishes where x is the mean of the roots, here the first prime's first sample.
    let sample = (Field::FIRST.prime() as f64 * 0.381_966) as i64;
    let f = complex(&[(1, 0), (2, 1), (3, 0), (-2 * sample, 0), (1, 0)]);
    let found = eliminant::whole(&f, Axis::Re, &Control::default()).unwrap();
    assert_eq!(primitive(found), plain_eliminant(&f, Axis::Re));
}

#[test]
fn smallest_err_picks_a_non_root_beside_a_double_root() {
    let f = "(z-1)^2 (z-2-i)";
    let picked = smallest_err(f, -20);
    assert!(picked.contains(&(1.0, 1.0)) || picked.contains(&(2.0, 0.0)));
    assert_eq!(printed(f, eliminating(6)), ["1 × 2", "2 + 1i × 1"]);
}

#[test]
fn smallest_err_picks_zero_beside_a_triple_root() {
    let f = "(z-1)^3 (z^2+1)";
    assert!(smallest_err(f, -20).contains(&(0.0, 0.0)));
    assert_eq!(printed(f, eliminating(6)), ["-1i × 1", "1i × 1", "1 × 3"]);
}

#[test]
fn smallest_err_picks_zero_over_a_large_simple_root() {
    let f = "(z^2 - 2*10^12)(z^2 + 1/500)";
    assert!(smallest_err(f, -20).contains(&(0.0, 0.0)));
    let roots = [
        "-1414214 × 1",
        "-0.04472136i × 1",
        "0.04472136i × 1",
        "1414214 × 1",
    ];
    assert_eq!(printed(f, eliminating(7)), roots);
}
