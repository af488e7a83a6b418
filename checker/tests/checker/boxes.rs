//! Which boxes are shown to hold a root, and that they hold all.

use num_bigint::BigInt;
use serde_json::{Value, json};

use crate::{
    Polynomial, assert_not_proven, check, complex, factor, file, real, root_two, span, times, with,
};

const EMPTY: &str = "has a box that is not shown to hold a root";

#[test]
fn a_square_needs_just_the_radius_of_the_test() {
    // (z − 1)³ − 2 − 3i, multiplied out. The centres are some units from the roots.
    let f = complex(&[(1, 0), (-3, 0), (3, 0), (-3, -3)]);
    let roots = [
        ("-0.15", "1.0", -0.1533, 1.0106),
        ("0.70", "-1.5", 0.7014, -1.5040),
        ("2.5", "0.49", 2.4519, 0.4934),
    ];
    let least = |x: f64, y: f64| {
        let [x, y] = [x - 1.0, y].map(|part| (part * 65536.0).round() / 65536.0);
        let value =
            (x * x * x - 3.0 * x * y * y - 2.0).abs() + (3.0 * x * x * y - y * y * y - 3.0).abs();
        let slope = (3.0 * (x * x - y * y)).abs().max((6.0 * x * y).abs());
        (3.0 * value / slope * 65536.0).ceil() as u64
    };
    for short in 0..4 {
        let boxes = [0, 1, 2].map(|k| {
            let (re, im, x, y) = roots[k];
            let radius = least(x, y) - u64::from(k == short);
            (re, im, 0, span(x, radius, -16), span(y, radius, -16))
        });
        match short {
            3 => assert_eq!(check(&file(2, &[&f], &boxes), &f), Ok(())),
            _ => assert_not_proven(
                &file(2, &[&f], &boxes),
                &f,
                &format!("root {} {EMPTY}", short + 1),
            ),
        }
    }
}

#[test]
fn a_square_is_judged_rightly_where_only_exact_arithmetic_can_tell() {
    // The root of q·z − p is `off`/q further along the real axis than the edge of the square.
    for (bits, off) in (50..700)
        .step_by(7)
        .flat_map(|bits| [(bits, -1), (bits, 0), (bits, 1)])
    {
        let q: BigInt = BigInt::from(3).pow(bits) << 10;
        let part = |n: i32| -(&q >> 10u8) * n;
        let f: Polynomial = vec![
            [q.clone(), 0.into(), 1.into()],
            [part(1343) - off, part(2365), 1.into()],
        ];
        let square = (
            "1.3",
            "2.3",
            0,
            json!(["1340", 3, -10]),
            json!(["2365", 3, -10]),
        );
        assert_eq!(
            check(&file(2, &[&f], &[square]), &f).is_ok(),
            off <= 0,
            "{bits}"
        );
    }
}

#[test]
fn a_square_is_judged_rightly_at_any_scale() {
    // The root of 3z − (4 + 7i)·10ᵏ.
    for k in [-30, 0, 30] {
        let ten = |k: i32| 10i128.pow(k.max(0) as u32);
        let f = complex(&[(3 * ten(-k), 0), (-4 * ten(k), -7 * ten(k))]);
        let [re, im] = ["1.3", "2.3"].map(|digits| {
            if k == 0 {
                digits.into()
            } else {
                format!("{digits}e{k}")
            }
        });
        let boxed = |x: f64, other: i32| {
            let side = |x: f64, finer: i32| span(x * 10f64.powi(k), 2, 10 * k / 3 - 20 - finer);
            file(
                2,
                &[&f],
                &[(&re, &im, 0, side(x, 0), side(7.0 / 3.0, other))],
            )
        };
        assert_eq!(check(&boxed(4.0 / 3.0, 0), &f), Ok(()));
        assert_not_proven(&boxed(1.334, 0), &f, EMPTY);
        assert_not_proven(&boxed(4.0 / 3.0, 1), &f, EMPTY);
    }
}

#[test]
fn a_root_at_the_centre_of_a_square_is_found_beside_a_far_larger_slope() {
    let f = complex(&[(1024 << 100, 0), (-1340 << 100, -2365 << 100)]);
    let square = (
        "1.3",
        "2.3",
        0,
        json!(["1340", 3, -10]),
        json!(["2365", 3, -10]),
    );
    let file = file(2, &[&f], &[square]);
    assert_eq!(check(&file, &f), Ok(()));
    assert_not_proven(&with(&file, "/boxes/0/im/1", json!(2)), &f, EMPTY);
}

#[test]
fn a_segment_needs_a_change_of_sign() {
    let (file, f) = root_two();
    assert_eq!(check(&file, &f), Ok(()));
    for x in [1.4141, 1.4143] {
        assert_not_proven(&with(&file, "/boxes/1/re", span(x, 4, -30)), &f, EMPTY);
    }
    // The root is just inside an end of the segment, on it, or just outside.
    for (bits, off) in (50..700)
        .step_by(7)
        .flat_map(|bits| [(bits, -1), (bits, 0), (bits, 1)])
    {
        let q: BigInt = BigInt::from(3).pow(bits);
        let f: Polynomial = [&q << 10, q * -1343 - off]
            .map(|c: BigInt| [c, 0.into(), 1.into()])
            .into();
        let segment = ("1.3", "0", 0, json!(["1340", 3, -10]), json!("0"));
        assert_eq!(
            check(&crate::file(2, &[&f], &[segment]), &f).is_ok(),
            off < 0,
            "{bits}"
        );
    }
}

#[test]
fn a_segment_needs_a_factor_that_is_real_on_its_line() {
    // (z − c)² − w has the roots c ± √w. With this w they are a hair off the line through c.
    let large = 10i128.pow(20);
    for hair in [0, 1] {
        let horizontal = complex(&[(4 * large, 0), (0, -4 * large), (-9 * large, hair)]);
        let root = |text, x| (text, "0.5", 0, span(x, 4, -30), json!("0.5"));
        let roots = [root("-1.41", -2f64.sqrt()), root("1.41", 2f64.sqrt())];
        assert_eq!(
            check(&file(3, &[&horizontal], &roots), &horizontal).is_ok(),
            hair == 0
        );

        let vertical = complex(&[(4 * large, 0), (-4 * large, 0), (9 * large, hair)]);
        let roots = roots.map(|(x, y, factor, along, across)| (y, x, factor, across, along));
        assert_eq!(
            check(&file(3, &[&vertical], &roots), &vertical).is_ok(),
            hair == 0
        );
    }
}

#[test]
fn one_factor_cannot_have_two_parallel_lines() {
    let (file, f) = root_two();
    let moved = with(
        &with(&file, "/boxes/1/im", json!("0.5")),
        "/roots/1/im",
        json!("0.5"),
    );
    assert_not_proven(&with(&moved, "/roots/1/real", json!(false)), &f, EMPTY);
}

#[test]
fn the_mean_of_two_roots_is_not_a_root() {
    let (file, f) = root_two();
    let moved = with(
        &with(&file, "/boxes/1/re", json!("0")),
        "/roots/1/re",
        json!("0"),
    );
    assert_not_proven(&moved, &f, EMPTY);
}

#[test]
fn a_root_is_not_counted_twice() {
    let (two, f) = root_two();
    let copied =
        |list: &str, file: &Value| with(file, &format!("/{list}/0"), file[list][1].clone());
    assert_not_proven(
        &copied("roots", &copied("boxes", &two)),
        &f,
        "root 2 has a box that meets another",
    );

    // Nor is a double root taken for two simple ones, even if their boxes only touch.
    let g = complex(&[(1024, 0), (-1340, -2365)]);
    let root =
        |factor, x: &str, y: &str| ("1.3", "2.3", factor, json!([x, 2, -10]), json!([y, 2, -10]));
    for [a, b] in [
        [("1338", "2365"), ("1342", "2365")],
        [("1340", "2367"), ("1340", "2363")],
    ] {
        let twice = file(2, &[&g, &g], &[root(0, a.0, a.1), root(1, b.0, b.1)]);
        assert_not_proven(&twice, &times(&g, &g), "meets another");
    }
}

#[test]
fn roots_that_round_alike_may_be_apart_in_either_part() {
    let root = |factor, (x, y): (i128, i128)| {
        let side = |n: i128| json!([n.to_string(), 1, -10]);
        (
            complex(&[(1024, 0), (-x, -y)]),
            ("1.3", "2.3", factor, side(x), side(y)),
        )
    };
    for other in [(1343, 2365), (1337, 2365), (1340, 2368), (1340, 2362)] {
        let ((g, a), (h, b)) = (root(0, (1340, 2365)), root(1, other));
        assert_eq!(
            check(&file(2, &[&g, &h], &[a.clone(), b.clone()]), &times(&g, &h)),
            Ok(())
        );
        // The first and the last are one root.
        let thrice = file(2, &[&g, &h, &g], &[a, b, root(2, (1340, 2365)).1]);
        assert_not_proven(
            &thrice,
            &times(&times(&g, &h), &g),
            "root 3 has a box that meets",
        );
    }
}

#[test]
fn roots_that_round_alike_go_by_multiplicity_and_then_exact_parts_first() {
    let (g, h) = (real(&[1, -1]), real(&[200, -201]));
    let (exact, tie) = (
        ("1", "0", 0, json!("1"), json!("0")),
        ("1.00", "0", 1, json!("1.005"), json!("0")),
    );
    let (ordered, reversed) = (
        file(3, &[&g, &h], &[exact.clone(), tie.clone()]),
        file(3, &[&g, &h], &[tie, exact]),
    );
    assert_eq!(check(&ordered, &times(&g, &h)), Ok(()));
    assert_not_proven(&reversed, &times(&g, &h), "root 2 is out of order");

    let f = times(&times(&g, &h), &g);
    let doubled = |file, at| with(&with(file, "/factors/0", factor(&g, 2)), at, json!(2));
    assert_eq!(
        check(&doubled(&reversed, "/roots/1/multiplicity"), &f),
        Ok(())
    );
    assert_not_proven(
        &doubled(&ordered, "/roots/0/multiplicity"),
        &f,
        "out of order",
    );
}

#[test]
fn no_root_is_left_out() {
    let (mut file, f) = root_two();
    file["roots"].as_array_mut().unwrap().pop();
    assert_not_proven(&file, &f, "one box for each root");
    file["boxes"].as_array_mut().unwrap().pop();
    assert_not_proven(&file, &f, "as many roots as its degree");
}

#[test]
fn a_constant_has_no_roots() {
    assert_eq!(check(&file(1, &[], &[]), &real(&[5])), Ok(()));
    assert_not_proven(&file(1, &[], &[]), &real(&[0]), "multiply back");
}
