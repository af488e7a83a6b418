use rootwise::input::Reader;

use super::{all_read_as, all_refused, parse, read};

const DENSE: &str = include_str!("../../fixtures/dense.pol");
const SPARSE: &str = include_str!("../../fixtures/sparse.pol");
const INEXACT: &str = include_str!("../../fixtures/inexact.pol");
const KEYWORD: &str = include_str!("../../fixtures/keyword.pol");

fn notes(text: &str) -> Vec<String> {
    Reader::default().read(text).unwrap().notes().to_vec()
}

#[test]
fn both_formats_read() {
    assert_eq!(read(DENSE), Ok(parse("(x - 1)(x - 2)(x + 3)")));
    assert_eq!(read(SPARSE), Ok(parse("x^7/2 + (2/3 - i/5)x^2 - i")));
    assert_eq!(read(KEYWORD), Ok(parse("x^40 - 3/4 i x + 1/3 + 2i")));
    all_read_as(
        "x^2 - 0.25",
        &[
            INEXACT,
            "drq 0 2  -1 4  0 1  1 1",
            "srf 0 2 2  0 -25e-2  2 1.",
            "real;degree=2;-1/4 0 1",
        ],
    );
}

#[test]
fn inexact_coefficients_and_spare_numbers_get_a_note() {
    assert!(notes(DENSE).is_empty());
    assert!(notes(INEXACT)[0].contains("inexact"));
    assert!(notes("drf 15 1 0.5 1")[0].contains("inexact"));
    for text in [DENSE, SPARSE] {
        let longer = format!("{text} 4 5");
        assert_eq!(read(&longer), read(text));
        assert!(notes(&longer)[0].contains("ignored 2 numbers"));
    }
}

#[test]
fn a_file_that_declares_its_count_is_refused_wherever_it_is_cut() {
    for text in [DENSE, SPARSE, INEXACT] {
        for (cut, _) in text.trim_end().match_indices(char::is_whitespace) {
            assert!(read(&text[..cut]).is_err(), "{:?}", &text[..cut]);
        }
    }
}

#[test]
fn a_faulty_file_is_refused_with_its_cause() {
    all_refused(&[
        (
            "dri 0 3 1 2",
            "truncated: it ends after 2 of its 4 coefficients",
        ),
        ("dri\n0\n", "before its degree"),
        (
            "Degree=5;Real;Sparse;\n0 1\n2 1",
            "no term of the declared degree",
        ),
        ("Degree=1;Sparse;\n1 1", "in the middle of a complex term"),
        ("sri 0 2 2  2 1  2 1", "given twice"),
        ("sri 0 2 1  3 1", "above the declared degree"),
        ("dri 0 1 1 2O", "`2O` is not a number"),
        ("dri 0 1 1 2-3", "`2-3` is not a number"),
        ("dri 0 -1", "whole number"),
        ("drq 0 0 1 0", "division by zero"),
        ("Monomial;\n1 2", "no degree"),
        ("Degree=1;\nRael;\n1 2", "not a keyword"),
        ("Degree=1;\nSecular;\n1 2", "secular"),
        ("Chebyshev;\nDegree=1;\n1 2", "Chebyshev basis"),
        ("uri\n0\n63", "user-defined"),
    ]);
}
