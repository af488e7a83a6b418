//! Headers, and JSON objects.

use rootwise::input::{Lines, Reader};

use super::{all_noted, all_read_as, all_refused};

#[test]
fn a_column_that_is_no_coefficient_is_dropped_with_a_note() {
    let texts = [
        ",0,1,2\n0,1,0,-4",
        "\t0\t1\t2\n0\t1\t0\t-4",
        "   0  1  2\n0  1  0 -4",
        "   mass  damping  stiffness\n7     1        0         -4",
        ",a,b,c\n0,1,0,-4",
        "\"a\",\"b\",\"c\"\n\"1\",1,0,-4",
        "trial,a,b,c\n1,1,0,-4",
        "name,a,b,c\nfirst,1,0,-4",
        "#;a;b;c\n7;1,0;0;-4",
        "Time (s),m,c,k\n5,1,0,-4",
        "time mass damping stiffness\n5 1 0 -4",
        "id   a    b    c\n---  ---  ---  ---\n7    1    0    -4",
        "a,b,c,expected\n1,0,-4,2",
        "a,b,c,x\n1,0,-4,2",
        "t,a2,a1,a0\n5,1,0,-4",
        "0,1,2,weight\n1,0,-4,9",
        "x^2,x,1,weight\n1,0,-4,9",
        ",0\n0,1\n1,0\n2,-4",
        "\"\",\"x\"\n\"1\",1\n\"2\",0\n\"3\",-4",
        "0    1.0\n1    0.0\n2   -4.0\ndtype: float64",
        "id,polynomial\nfirst,x^2 - 4",
    ];
    all_noted(&texts.map(|text| (text, "x^2 - 4", "took no coefficients from")));
}

#[test]
fn a_header_gives_the_powers_and_the_parts() {
    all_read_as(
        "x^2 - 4",
        &[
            "mass,damping,stiffness\n1,0,-4",
            "Coefficients, highest first\n1,0,-4",
            "Test run data\n1 0 -4",
            "0,1,2\n1,0,-4",
            "const,linear,quadratic\n-4,0,1",
            "1,x^2\n-4,1",
            "1,z^-1,z^-2\n1,0,-4",
            "power,coefficient\n2,1\n0,-4",
            "coefficient;degree\n-4,0;0\n1;2",
            "   power  coefficient\n0      0           -4\n1      2            1",
            "term,coefficient\nx^2,1\n1,-4",
        ],
    );
    all_read_as(
        "x^2 - 2i",
        &[
            "re,im\n1,0\n0,0\n0,-2",
            "power,imag,real\n2,0,1\n0,-2,0",
            "a_re,a_im,b_re,b_im,c_re,c_im\n1,0,0,0,0,-2",
        ],
    );
    all_noted(&[("a,b,c\n1,-4", "x - 4", "fills 2 of the 3 named columns")]);
}

#[test]
fn a_row_that_contradicts_its_header_is_refused() {
    all_refused(&[
        ("a,b,c\n1,0,-4,5", "no name for this entry"),
        ("a b c\n1 0 -4 5", "no name for this entry"),
        ("a,b,c,\n1,0,-4,5", "no name for this entry"),
        ("mass,damping,stiffness\n1,0,-4,5", "no name for this entry"),
        ("a0,a1,a2\n-2,0,1", "--ascending"),
        ("c,b,a\n-2,0,1", "--ascending"),
        ("const,b,c\n-2,0,1", "--ascending"),
        ("B;A;C\n0;1;-2", "says otherwise"),
        ("a,b,c\n1,0,", "the column `c` is empty"),
        ("trial,a,b,c\n1,0,-4", "the column `c` is empty"),
        ("b0,b1,a0,a1\n1,2,1,3", "not named like the others"),
        ("a,b,weight\n1,2,3", "not named like the others"),
        ("a,b,c\n1,0,-4\n1,0,-9", "--batch"),
        ("power,coefficient\n2,1\n2,3", "given twice"),
        ("power,coefficient\n2.5,1", "no power"),
        ("re,im\n,0\n1,2", "the column `re` is empty"),
        ("a,b,im\n1,2,3", "no real part"),
    ]);
}

#[test]
fn a_batch_holds_each_row_against_its_header() {
    let reader = Reader::default();
    let read = |text: &str| {
        let one = |line| {
            let exact = reader.read_line(&line);
            let rounded = exact.clone().and_then(|p| p.rounded_descending());
            assert_eq!(reader.read_line_rounded(&line), rounded);
            exact.map_or("refused".into(), |p| p.to_string())
        };
        Lines::new(text.as_bytes())
            .flatten()
            .map(one)
            .collect::<Vec<_>>()
    };
    for text in [
        ",0,1,2\n0,1,0,-4\n1,0,1,2",
        "   0  1  2\n0  1  0 -4\n1  0  1  2",
        "index,0,1,2\n0,1,0,-4\n1,0,1,2",
        "name,a,b,c\none,1,0,-4\nother,0,1,2",
        "a,b,c,expected\n1,0,-4,2\n0,1,2,-2",
        "1,x,x^2\n-4,0,1\n2,1,0",
        "  1  0 -4\n  0  1  2",
        "{\"id\": 1, \"coefficients\": [1, 0, -4]}\n{\"a\": 1, \"b\": 2}",
    ] {
        assert_eq!(read(text), ["x^2 - 4", "x + 2"], "{text}");
    }
    assert_eq!(read("  0  1  2\n  1  0 -4"), ["x + 2", "x^2 - 4"]);
    assert_eq!(read("a,b,c\n1,0,-4,5\n1,0,-4"), ["refused", "x^2 - 4"]);
    assert_eq!(read("power,coefficient\n2,1\n0,-4"), ["refused"; 2]);
}

#[test]
fn json_objects_read() {
    all_read_as(
        "x^2 - 4",
        &[
            r#"{"name": "run #1, \"a\"", "coefficients": [1, 0, -4], "roots": [2, -2]}"#,
            r#"{"order": "ascending", "coeffs": [-4, 0, 1]}"#,
            r#"{"polynomial": {"ascending": false, "values": [1, 0, -4]}}"#,
            r#"{"equation": "x^2 = 4"}"#,
            r#"{"a": 1, "b": 0, "c": -4}"#,
            r#"{"2": 1, "0": -4}"#,
            r#"{"re": [1, 0, -4], "im": [0, 0, 0]}"#,
            r#"[{"power": 0, "coefficient": -4}, {"coefficient": 1, "power": 2}]"#,
            r#"{"basis": "chebyshev", "domain": [-2, 2], "coefficients": [-2, 0, 2]}"#,
            r#"{"matrix": [[0, 4], [1, 0]]}"#,
            "data = {'coefficients': [1, 0, -4]}",
        ],
    );
    all_noted(&[(
        r#"{"degree": 3, "coefficients": [1, 2]}"#,
        "x + 2",
        "given as 3",
    )]);
    all_read_as("0", &[r#"{"degree": 1, "re": [], "im": []}"#]);
    all_refused(&[
        (r#"{"x": [1, 2], "y": [3, 4]}"#, "no one key"),
        (r#"{"roots": [1, 2]}"#, "no one key"),
        (
            r#"{"order": "sideways", "coefficients": [1, 2]}"#,
            "changes what",
        ),
        (r#"{"0": 1, "1": 2}"#, "powers, or positions"),
        (r#"{"re": [1, 2], "im": [0]}"#, "differ in length"),
        (r#"[{"re": 1, "im": 2}, {"re": 1}]"#, "other keys"),
        (r#"{"coefficients": [1, 2]"#, "cut short"),
    ]);
}
