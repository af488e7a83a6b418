//! Stored answers, which come from FLINT: the papers' examples, inputs that are built to break the
//! promise, and problems as people have reported them.

use rootwise::input::real;
use serde_json::Value;

use crate::feed;

fn roots_of(answer: &Value) -> Vec<[Value; 3]> {
    let roots = answer["roots"].as_array().unwrap().iter();
    roots
        .map(|root| ["re", "im", "multiplicity"].map(|key| root[key].clone()))
        .collect()
}

#[test]
fn each_stored_case_has_its_answer() {
    let value = |part: &Value| real(&part.as_str().map_or(part.to_string(), String::from)).unwrap();
    for line in include_str!("../fixtures/answers.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let words = case["arguments"].as_array().unwrap().iter();
        let arguments: Vec<_> = words
            .map(|word| word.as_str().unwrap())
            .chain(["--format", "json"])
            .collect();
        let run = feed(&arguments, case["input"].as_str().unwrap_or_default());
        let status = case["status"].as_i64().unwrap_or(0);
        assert_eq!(run.status.map(i64::from), Some(status), "{line}\n{run:?}");
        assert!(
            status == 0 && case["noted"] != true || !run.err.is_empty(),
            "{line}"
        );

        let answers = serde_json::Deserializer::from_str(&run.out).into_iter();
        let answers: Vec<Value> = answers.map(Result::unwrap).collect();
        for (key, expected) in case["fields"].as_object().into_iter().flatten() {
            assert_eq!(&answers[0][key], expected, "{line}");
        }
        if let Some(expected) = case["roots"].as_array() {
            let values =
                |roots: Vec<[Value; 3]>| roots.iter().flatten().map(value).collect::<Vec<_>>();
            let expected = expected
                .iter()
                .map(|roots| serde_json::from_value(roots.clone()).unwrap());
            let found: Vec<_> = answers.iter().map(roots_of).map(values).collect();
            assert_eq!(found, expected.map(values).collect::<Vec<_>>(), "{line}");
        }
    }
}
