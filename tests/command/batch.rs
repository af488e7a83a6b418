//! `--batch`.

use std::io::{BufRead, BufReader, Write};
use std::thread;

use serde_json::json;

use crate::{ENDLESS, feed, start};

const MIXED: &str = "x^2 - 1\n\n# a comment\nx +\n1, -4, 4\n7\n";

#[test]
fn text_has_a_line_for_each_and_a_bad_one_stops_nothing() {
    let run = feed(&["solve", "--batch"], MIXED);
    let lines: Vec<&str> = run.out.lines().collect();
    assert_eq!(lines[0], "1: -1, 1");
    assert!(lines[1].starts_with("4: error: "), "{run:?}");
    assert_eq!(lines[2..], ["5: 2 (multiplicity 2)", "6: # no roots"]);
    let note = "note: line 6: the input comes to a constant, which has no roots\n";
    assert_eq!((run.status, &*run.err), (Some(1), note));
}

#[test]
fn json_lines_have_their_number_and_an_answer_or_an_error() {
    let lines = feed(&["solve", "--batch", "--format", "json"], MIXED).json_lines();
    let shape = |line: &serde_json::Value| {
        let (roots, error) = (line["roots"].as_array(), line["error"].is_string());
        (line["line"].as_u64().unwrap(), roots.map(Vec::len), error)
    };
    let expected = [
        (1, Some(2), false),
        (4, None, true),
        (5, Some(1), false),
        (6, Some(0), false),
    ];
    assert_eq!(lines.iter().map(shape).collect::<Vec<_>>(), expected);
}

#[test]
fn csv_has_one_header_and_a_row_for_every_line() {
    let run = feed(&["solve", "--batch", "--format", "csv"], MIXED);
    let rows: Vec<&str> = run.out.lines().collect();
    let header = "line,re,im,multiplicity,real,error";
    assert_eq!(rows[..3], [header, "1,-1,0,1,true,", "1,1,0,1,true,"]);
    assert!(
        rows[3].starts_with("4,,,,,") && rows[3].len() > 10,
        "{run:?}"
    );
    assert_eq!(rows[4..], ["5,2,0,2,true,", "6,,,,,"]);
}

#[test]
fn the_users_text_in_an_error_stays_text() {
    let input = "x\nx + \"\nx + \\\nx + \u{1}\n1,000x\n=cmd()\n";
    let lines = feed(&["solve", "--batch", "--format", "json"], input).json_lines();
    assert_eq!(lines.len(), 6);
    let table = feed(&["solve", "--batch", "--format", "csv"], input).out;
    let mut table = csv::Reader::from_reader(table.as_bytes());
    let rows: Vec<_> = table.records().map(Result::unwrap).collect();
    for (row, line) in rows.iter().zip(&lines).skip(1) {
        assert_eq!(
            row[5].trim_start_matches('\''),
            line["error"].as_str().unwrap()
        );
        assert!(!row[5].starts_with(['=', '+', '-', '@']));
    }
    assert_eq!(rows.len(), 6);
}

#[test]
fn every_subcommand_takes_a_batch() {
    for subcommand in [
        &["solve"][..],
        &["factor"],
        &["count", "--in", "unit-disc"],
        &["explain"],
        &["approx"],
        &["check"],
    ] {
        let arguments = [subcommand, &["--batch", "--file", "-", "--format", "json"]].concat();
        let run = feed(&arguments, "x^3 - 2\n1, 2, 3\n");
        let numbers: Vec<_> = run.json_lines().iter().map(|l| l["line"].clone()).collect();
        assert_eq!(
            (run.status, numbers),
            (Some(0), vec![json!(1), json!(2)]),
            "{run:?}"
        );
    }
}

#[test]
fn answers_keep_the_order_of_lines_on_any_number_of_threads() {
    // Now and then a line takes far longer than its neighbours.
    let line = |n| {
        format!(
            "(x - {n}) (x^2 + x + 2)^{}\n",
            if n % 500 == 1 { 200 } else { 0 }
        )
    };
    let input: String = (1..=5000).map(line).collect();
    for threads in ["1", "5"] {
        let text = feed(
            &["solve", "--real", "--batch", "--threads", threads],
            &*input,
        )
        .text();
        assert!(text.lines().eq((1..=5000).map(|n| format!("{n}: {n}"))));
    }
}

#[test]
fn each_answer_comes_before_the_next_line_is_sent() {
    let mut child = start(&["solve", "--batch"]);
    let mut input = child.stdin.take().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for n in 1..=3 {
        // What follows the line must not keep its answer back.
        input.write_all(format!("x - {n}\n\n").as_bytes()).unwrap();
        assert_eq!(
            answers.next().unwrap().unwrap(),
            format!("{}: {n}", 2 * n - 1)
        );
    }
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_closed_pipe_ends_an_endless_batch() {
    let mut child = start(&["solve", "--batch"]);
    let mut input = child.stdin.take().unwrap();
    let feeder = thread::spawn(move || while input.write_all(b"x - 1\n").is_ok() {});
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    assert_eq!(first.unwrap().unwrap(), "1: 1");
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    feeder.join().unwrap();
}

#[test]
fn the_timeout_is_for_each_line() {
    let flags = [
        "--batch",
        "--digits",
        "30000",
        "--timeout",
        "1",
        "--threads",
        "1",
    ];
    let run = feed(
        &[&["solve"], &flags[..]].concat(),
        format!("{ENDLESS}\nx\n"),
    );
    assert_eq!(run.out, "1: error: timed out after 1 s\n2: 0\n");
    assert_eq!(run.status, Some(1));
}

#[test]
fn a_spreadsheets_file_is_read_with_its_header_and_encoding() {
    let text = "\u{feff}c;b;a\r\n-0,5;1\r\n4;-4;1\r\n";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let run = feed(&["solve", "--batch", "--ascending"], bytes);
    assert_eq!(
        (run.status, &*run.out),
        (Some(0), "2: 0.5\n3: 2 (multiplicity 2)\n")
    );
    assert!(run.err.starts_with("note: "), "{run:?}");
}
