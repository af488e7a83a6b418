//! Encodings, line ends and batches.

use std::io::{self, Read};

use proptest::prelude::*;
use rootwise::Error;
use rootwise::input::{Line, Lines, Reader};

use super::{parse, seeded};

/// Gives a byte at a time, as a pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

/// `text` in each Unicode encoding, with and without a mark, and with each line end.
fn saved(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for end in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{}", text.replace('\n', end));
            files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
            files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
            files.push(text.into_bytes());
        }
    }
    files
}

fn lines(source: impl Read) -> Vec<Line> {
    Lines::new(source).collect::<Result<_, _>>().unwrap()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_polynomial() {
    let mut files = Vec::from([b"# r\xe9sultat\r\n2\xb7x\xb2\xa0\x96 1,5\r\n\x1a".to_vec()]);
    for text in [
        "# 𝑝\n2·𝑥² − 1,5\n",
        "a,b,c\n2,0,-1.5",
        "2\n0\n-1.5\n",
        "drf\n0\n2\n-1.5\n0\n2",
    ] {
        files.extend(saved(text));
    }
    for file in files {
        let reader = Reader::default();
        for reading in [
            reader.read_from(&file[..]),
            reader.read_from(Trickle(&file)),
        ] {
            assert_eq!(
                reading.unwrap().polynomial(),
                &parse("2x^2 - 1.5"),
                "{file:?}"
            );
        }
    }
}

#[test]
fn what_is_not_text_is_named() {
    for (bytes, cause) in [
        (&b"PK\x03\x04...."[..], "workbook"),
        (b"\xff\xfe\0\0x\0\0\0", "UTF-32"),
        (b"\xff\xfex\0+\x001", "cut short"),
        (b"\0\0\0\0", "not text"),
        (
            b"MATLAB 5.0 MAT-file, Platform: posix",
            "binary MATLAB file",
        ),
        (
            b"\0\0\0\0\x01\0\0\0\x03\0\0\0\0\0\0\0\x02\0\0\0p\0",
            "binary MATLAB file",
        ),
        (b"\x89HDF\r\n\x1a\n", "binary HDF5"),
        (b"RDX3 some words and then\0 a zero", "binary"),
    ] {
        let error = Reader::default().read_from(bytes).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}

#[test]
fn a_file_is_read_by_its_path() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");
    let read = |name: &str| Reader::default().read_file(format!("{folder}/{name}"));
    assert_eq!(read("dense.pol").unwrap().polynomial().degree(), 3);
    assert!(
        read("absent.pol")
            .unwrap_err()
            .message()
            .contains("absent.pol")
    );
    assert!(read("").unwrap_err().message().contains("folder"));
}

#[test]
fn a_batch_keeps_its_line_numbers_in_every_encoding() {
    for file in saved("My cubics\na,b\n\n1,2 # first\n# none\n,,\nnonsense\n𝑥 − 1") {
        for lines in [lines(&file[..]), lines(Trickle(&file))] {
            let found: Vec<_> = lines
                .iter()
                .map(|l| (l.number(), l.text().trim()))
                .collect();
            assert_eq!(found, [(4, "1,2"), (7, "nonsense"), (8, "𝑥 − 1")]);
            let error = Reader::default().read_line(&lines[1]).unwrap_err();
            assert_eq!(error.line(), Some(7));
        }
    }
}

#[test]
fn a_batch_notes_its_titles_but_is_never_all_titles() {
    let mut batch = Lines::new(&b"Cubics\n1 2\n"[..]);
    assert!(!batch.is_ready());
    assert_eq!(batch.next().unwrap().unwrap().number(), 2);
    assert_eq!(batch.notes().len(), 1);
    assert_eq!(lines(&b"nonsense\n"[..]).len(), 1);
    assert_eq!(lines(&b"x^2 + pi\nalpha*x\n"[..]).len(), 2);
}

#[test]
fn an_endless_batch_streams() {
    let endless = b"1,2\n"
        .chain(io::repeat(b'\n').take(1 << 20))
        .chain(&b"3,4\n"[..]);
    let first: Vec<_> = Lines::new(endless.chain(io::repeat(b'\n')))
        .take(2)
        .collect();
    assert_eq!(first[1].as_ref().unwrap().number(), (1 << 20) + 2);
}

proptest! {
    #![proptest_config(seeded(2000))]

    /// The standard library rounds on the quick path, and exact division on the other.
    #[test]
    fn the_quick_path_to_f64_agrees_with_the_exact_one(
        entries in prop::collection::vec("-?(0|[1-9][0-9]{0,20})(\\.[0-9]{1,25})?(e-?[0-3]?[0-9]{1,2})?", 2..6),
        separator in "(, |,| |\t|;)",
        ascending: bool,
    ) {
        let reader = Reader::default().ascending(ascending);
        let line = &lines(entries.join(&separator).as_bytes())[0];
        let spaced = &lines(format!("[ {} ]", entries.join(" , ")).as_bytes())[0];
        let exact: Result<_, Error> = reader.read_line(spaced).and_then(|p| p.rounded_descending());
        prop_assert_eq!(reader.read_line_rounded(line), exact);
    }
}
