//! Files as users have stored them. They must verify in every release, so never write them again.

use rootwise_checker::{Accuracy, Certificate, Refusal};
use serde_json::{Value, json};

use crate::{Polynomial, check, complex, real, times, with};

const FILES: [(&str, Accuracy); 2] = [
    (
        include_str!("../version-1-digits.json"),
        Accuracy::Digits(4),
    ),
    (
        include_str!("../version-1-places.json"),
        Accuracy::Places(3),
    ),
];

/// It has every kind of root.
fn polynomial() -> Polynomial {
    let large = 10i128.pow(20);
    let powers = [
        // Zero, a short decimal, a fraction and a complex number.
        (real(&[1, 0]), 2),
        (real(&[2, -1]), 3),
        (real(&[3, -1]), 1),
        (complex(&[(1, 0), (-1, -2)]), 1),
        // The ties 1.2345 and 9.9995, and 1.0005 ± √3·i.
        (real(&[2000, -2469]), 1),
        (real(&[2000, -19_999]), 1),
        (real(&[4_000_000, -8_004_000, 16_004_001]), 1),
        // ±√2·i, i ± √2, and roots with no exact part.
        (real(&[1, 0, 2]), 2),
        (complex(&[(1, 0), (0, -2), (-3, 0)]), 1),
        (real(&[1, 0, 0, -2]), 1),
        // Roots that round alike, and tiny and huge ones.
        (real(&[1, 0, -3]), 1),
        (real(&[1_000_000, 0, -3_000_001]), 1),
        (real(&[large, 0, -7]), 1),
        (real(&[1, 0, -5 * large]), 1),
    ];
    let factors = powers.iter().flat_map(|(g, k)| vec![g; *k]);
    factors.fold(real(&[1]), |f, g| times(&f, g))
}

fn files() -> [Value; 2] {
    FILES.map(|(text, _)| serde_json::from_str(text).unwrap())
}

#[test]
fn files_of_version_1_verify() {
    for (text, accuracy) in FILES {
        let certificate = Certificate::read(text.as_bytes()).unwrap();
        assert_eq!(certificate.claim(), (accuracy, 23));
        assert_eq!(certificate.check(&polynomial(), &|| Ok(())), Ok(()));
    }
}

/// The places of all the values within `value`, lists and objects included.
fn pointers(value: &Value, at: String, all: &mut Vec<String>) {
    for (k, item) in value.as_array().into_iter().flatten().enumerate() {
        pointers(item, format!("{at}/{k}"), all);
    }
    for (key, item) in value.as_object().into_iter().flatten() {
        pointers(item, format!("{at}/{key}"), all);
    }
    all.push(at);
}

/// Values that are wrong in the place of this one.
fn changes(pointer: &str, value: &Value) -> Vec<Value> {
    let is_span = pointer.starts_with("/boxes") && pointer.matches('/').count() == 4;
    let mut all = match value {
        Value::Bool(flag) => vec![json!(!flag)],
        // A box is still right with a slightly different centre or radius.
        Value::Number(_) if is_span && pointer.ends_with('1') => vec![json!(0), json!(u64::MAX)],
        Value::String(text) if is_span => vec![json!(format!("{text}0")), json!("0")],
        Value::Number(n) => [-1, 1].map(|by| json!(n.as_i64().unwrap() + by)).into(),
        Value::String(text) => {
            let last = text.split('e').next().unwrap().len() - 1;
            let digits =
                ('0'..='9').map(|digit| format!("{}{digit}{}", &text[..last], &text[last + 1..]));
            let negated = text
                .strip_prefix('-')
                .map_or(format!("-{text}"), String::from);
            let negated = (text != "0" || pointer.starts_with("/roots")).then_some(negated);
            digits.chain(negated).map(Value::from).collect()
        }
        Value::Array(items) => {
            let longer = [&items[..1], items].concat();
            vec![json!(items[1..]), json!(longer)]
        }
        Value::Object(fields) => {
            let without = |key: &String| {
                fields
                    .iter()
                    .filter(|(k, _)| *k != key)
                    .map(|(k, v)| (k.clone(), v.clone()))
                    .collect()
            };
            let mut all: Vec<Value> = fields.keys().map(without).collect();
            all.push(value.clone());
            all.last_mut().unwrap()["radius"] = json!("1");
            all
        }
        Value::Null => Vec::new(),
    };
    all.extend([Value::Null, json!("x")]);
    all.retain(|other| other != value);
    all
}

#[test]
fn a_change_to_any_field_is_refused() {
    let (f, mut count) = (polynomial(), 0);
    for file in files() {
        let mut all = Vec::new();
        pointers(&file, String::new(), &mut all);
        // The first factor is x, and any multiple of that is as good.
        all.retain(|pointer| !pointer.starts_with("/factors/0/coefficients/0/"));
        for pointer in all {
            for value in changes(&pointer, file.pointer(&pointer).unwrap()) {
                let found = check(&with(&file, &pointer, value.clone()), &f);
                assert!(found.is_err(), "{pointer} may be {value}");
                count += 1;
            }
        }
    }
    assert!(count > 3000, "{count}");
}

#[test]
fn a_root_cannot_stand_in_for_its_neighbour_or_change_places_with_it() {
    let f = polynomial();
    for file in files() {
        for k in 1..23 {
            let (mut swapped, mut doubled) = (file.clone(), file.clone());
            for list in ["roots", "boxes"] {
                swapped[list].as_array_mut().unwrap().swap(k - 1, k);
                doubled[list][k] = file[list][k - 1].clone();
            }
            assert!(check(&doubled, &f).is_err(), "{k}");
            let are_alike = file["roots"][k] == file["roots"][k - 1];
            assert_eq!(check(&swapped, &f).is_ok(), are_alike, "{k}");
        }
    }
}

#[test]
fn it_is_for_the_multiples_of_one_polynomial_and_no_other() {
    let (f, [file, _]) = (polynomial(), files());
    let mut multiple = times(&f, &complex(&[(3, -7)]));
    for (k, c) in multiple.iter_mut().enumerate() {
        let scale = k as i32 - 100;
        *c = [&c[0] * scale, &c[1] * scale, (11 * scale).into()];
    }
    assert_eq!(check(&file, &multiple), Ok(()));
    for (k, part) in (0..f.len()).flat_map(|k| [(k, 0), (k, 1), (k, 2)]) {
        let mut other = f.clone();
        other[k][part] += 1;
        let is_zero = f[k][0].bits() + f[k][1].bits() == 0;
        assert_eq!(check(&file, &other).is_ok(), part == 2 && is_zero, "{k}");
    }
    let mut undefined = f.clone();
    undefined[f.len() - 1][2] = 0.into();
    for other in [
        undefined,
        real(&vec![0; f.len()]),
        Vec::new(),
        times(&f, &real(&[1, 0])),
    ] {
        assert!(check(&file, &other).is_err());
    }
}

#[test]
fn it_can_be_stopped_at_any_time() {
    let run = |allowed: usize| {
        let calls = std::cell::Cell::new(0);
        let poll = || match calls.replace(calls.get() + 1) < allowed {
            true => Ok(()),
            false => Err(Refusal::Stopped),
        };
        let certificate = Certificate::read(FILES[0].0.as_bytes()).unwrap();
        (certificate.check(&polynomial(), &poll), calls.get())
    };
    let (_, all) = run(usize::MAX);
    assert!(all > 100);
    assert!((0..all).all(|allowed| run(allowed).0 == Err(Refusal::Stopped)));
}
