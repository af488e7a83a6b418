use rootwise::input::Reader;

use super::{all_noted, all_read_as, all_refused, parse, read};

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
        ("Degree=2;\nSecular;\nReal;\n1 2 3", "after 3 of its 4"),
        ("Degree=1;\nReal=false;\n1 0 2 0", "takes no value"),
        ("sri 0 2 1  2 1  2 5", "given twice"),
        ("sri 0 2 1  2 1  3 5", "above the declared degree"),
        ("uri\n0\n63", "user-defined"),
    ]);
}

#[test]
fn secular_and_chebyshev_files_read() {
    for (text, expected) in [
        (
            "Degree=2;Secular;Real;\n2 1\n3 5",
            "(x-1)(x-5) - 2(x-5) - 3(x-1)",
        ),
        (
            "Degree=3;Secular;Real;\n0 1\n1/2 2\n1 2",
            "(x-1)(x-2)^2 - 1.5(x-1)(x-2)",
        ),
        ("Degree=1;Secular;\n1 2 3 4", "x - (3+4i) - (1+2i)"),
        ("Degree=2;Chebyshev;Real;\n1 2 2", "1 + 2x + 2(2x^2 - 1)"),
        ("Degree=3;Chebyshev;Sparse;\n3 1 0\n0 0 1", "4x^3 - 3x + i"),
    ] {
        assert_eq!(read(text), Ok(parse(expected)), "{text}");
    }
}

#[test]
fn remarks_are_skipped_and_surplus_terms_are_read() {
    all_noted(&[
        (
            "Degree=2; a quadratic\nReal;\n-4 0 1",
            "x^2 - 4",
            "`a quadratic`",
        ),
        ("Degree=2; of ours; Real;\n-4 0 1", "x^2 - 4", "remark"),
        ("Real;\nDegree=2; 2 roots\n-4 0 1", "x^2 - 4", "`2 roots`"),
        ("Real;\nDegree=2; 2\n-4 0 1", "x^2 - 4", "remark"),
        (
            "sri 0 2 2  2 1  0 -4  1 3",
            "x^2 + 3x - 4",
            "declares 2 terms and has 3",
        ),
        ("scq 0 2 1  2 1 1 0 1  0 0 1 1 2", "x^2 + i/2", "has 2"),
        ("sri 0 2 2  2 1  0 -4  7 0", "x^2 - 4", "ignored 2 numbers"),
    ]);
}
