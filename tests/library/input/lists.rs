use rootwise::input::Reader;

use super::{all_read_as, all_refused, parse, read};

#[test]
fn every_separator_gives_the_same_list() {
    all_read_as(
        "x^2 - 2",
        &[
            "1, 0, -2",
            "1,0,-2",
            "1, 0,-2,",
            "1;0;-2",
            "1 ; 0 ; −2;",
            "1 0 -2",
            "1\t0   -2",
            "1\n0\n\n-2\n",
            "1,\n0,\n-2",
            "1,0,\n-2",
            "0, 0, +1, 0, -2",
            ",1,0,-2,,\n,,,,,\n",
            "\"1\",\"0\",\"-2\"",
            "\"1,0,-2\"",
            "[1, 0, -2]",
            "(1, 0, -2)",
            "{1, 0, -2}",
            "[\n  \"1\",\n  0.0,\n  -2e0\n]\n",
            "['1', '0', '-4\\/2']",
            "{\"coefficients\": [1, 0, -2]}",
            "coefficients: 1, 0, -2",
        ],
    );
    all_read_as("x - 2", &["1 -2", "1,-2"]);
    all_read_as("x^2 + 234x + 567", &["1,234,567", "1 234 567"]);
    all_read_as(
        "(1/3)x^2 + 1e-30x + 1.25",
        &["1/3, 10^-30, 1+1/2^2", "1 / 3  1e-30  1.25"],
    );
}

#[test]
fn no_number_passes_through_f64() {
    let expected = parse("(10^30 + 1)/10^31 x + 10^400");
    assert_eq!(
        read("[0.1000000000000000000000000000001, 1e400]"),
        Ok(expected)
    );
}

#[test]
fn printed_arrays_read() {
    all_read_as(
        "x^2 - 2",
        &[
            "[ 1.  0. -2.]",
            "[ 1.e+00  0.e+00\n -2.e+00]",
            "array([ 1.,  0., -2.], dtype=float32)",
            "p = np.array([[1, 0, -2]])",
            "[[ 1]\n [ 0]\n [-2]]",
            "poly1d([ 1,  0, -2])",
            "Polynomial([-2.,  0.,  1.], domain=[-1.,  1.], window=[-1,  1], symbol='x')",
            "[np.float64(1.0), Fraction(0, 1), Decimal('-2')]",
            "p = [1 0 -2];",
            "p = 1 0 -2",
            "np.roots([1, 0, -2])",
            "roots(Polynomial([-2, 0, 1]))",
            "x = [1; 0; -2]'",
            "p =\n\n     1     0    -2\n",
            "ans =\n\n   1.0e+03 *\n\n  Columns 1 through 2\n\n  0.0010   0\n\n  Column 3\n\n -0.0020",
            "3-element Vector{Float64}:\n  1.0\n  0.0\n -2.0",
            "Rational{Int64}[1//1, 0//1, -2//1]",
            "Float32[1.0f0, 0.0, -2.0]",
            "%3 = [1, 0.E-38, -20.000 E-1]~",
            "Polrev([-2, 0, 1])",
            "1.0D+00 0.0D+00 -2.0D+00",
            "[1]  1  0\n[3] -2",
            "double p[] = {1.0f, 0.f, -2.0e0f};",
            "vec![1.0_f64, 0.0f64, -2.0]",
        ],
    );
}

#[test]
fn printed_complex_arrays_read() {
    all_read_as(
        "(1 + 2i)x + (3.5 - i)",
        &[
            "[1.+2.j 3.5-1.j]",
            "[1. +2.j 3.5-1.j]",
            "array([1. +2.j, 3.5-1.j])",
            "[(1+2j), (3.5-1j)]",
            "(1+2j), (3.5-1j)",
            "   1.0000 + 2.0000i   3.5000 - 1.0000i",
            "ComplexF64[1.0 + 2.0im, 3.5 - 1.0im]",
            "[1 + 2*I, 7/2 - I]",
            "1 + 2 I\n7/2 - I",
            "1 +2i\n3.5 -i",
            "1+2i;3,5-i",
        ],
    );
    all_read_as("x^2 - i", &["1 0 -i"]);
}

#[test]
fn decimal_commas_read_where_something_else_separates() {
    all_read_as(
        "x^3 - 18.1x - 34.8",
        &[
            "1;0;-18,1;-34,8",
            "1\t0\t-18,1\t-3,48E+01",
            "1,0,\"-18,1\",\"-34,8\"",
            "1\n0\n-18,1\n-34,8",
            "1,0;\n0,0;\n-18,100;\n-34,8;\n",
            "sep=;\n1;0;-18,1;-34,8",
        ],
    );
}

#[test]
fn a_list_with_two_readings_is_refused_with_both() {
    all_refused(&[
        ("1,5 2,5", "one number, 1.5, or separate entries, 1 and 5"),
        ("1,5\n2,5", "one number, 1.5, or separate entries"),
        ("1,250, 3", "1.250 or 1250"),
        ("1,234.5, 3", "one number, 1234.5"),
        ("1,000", "thousands separator"),
        ("1 000 2", "thousands separator"),
        ("1;2,500;3", "2500 (a thousands separator) or 2.500"),
        ("1;2.500;3,5", "has a decimal comma but"),
        ("1\u{202f}250 3", "one number, 1250, or two, 1 and 250"),
        ("1 +2i 3", "one number, 1+2i, or two"),
        ("1 -2i", "one number, 1-2i, or two"),
        ("1 0-2", "one sum or separate entries"),
        ("1, 2 - 3, 4", "one sum or separate entries"),
        ("1,,2", "a zero or nothing"),
        ("1\t\t2", "a zero or nothing"),
        ("1\n\"\"\n2", "a zero or nothing"),
        ("1,(5),2", "or -5 as accountants"),
        ("1,1/2/2024,3", "a date"),
        ("1\n2024-01-02\n3", "a date"),
        ("1,0,-2\n1,0,-3", "one list or a table"),
        ("1 0 -2\n1 0 -3", "--batch"),
        ("[[1, 0], [2, 3]]", "flat list"),
        ("[(1,0), (2,3)]", "flat list"),
        ("[1,2;3,4]", "matrix"),
        ("n = 2\n1\n0\n-2", "a remark or the start of the list"),
    ]);
}

#[test]
fn titles_and_headers_are_skipped_with_a_note() {
    for title in [
        "coefficient",
        "\"Coefficients, highest first\"",
        "Polynomial coefficients (run 7),,",
        "Exported: 2024-01-05",
        "Degree: 2",
        "Koeffizienten für x^2 - 2",
        "Table 1",
        "Таблица коэффициентов",
        "a_k",
    ] {
        for data in ["1,0,-2", "1\n0\n-2", "x^2 - 2"] {
            let reading = Reader::default().read(&format!("{title}\n\n{data}"));
            let reading = reading.unwrap_or_else(|error| panic!("{title}, {data}: {error}"));
            assert_eq!(reading.polynomial(), &parse("x^2 - 2"), "{title}");
            assert!(reading.notes()[0].contains("line 1 as a title"));
        }
    }
    all_read_as(
        "x^2 - 2",
        &[
            "a,b,c\n1,0,-2",
            "Run 7\n----\na2 a1 a0\n1 0 -2",
            "x^2;x;1\n1;0;-2",
            "My report\n\"\"\ncoefficient\n1\n0\n-2",
            "```csv\n1,0,-2\n```",
            "x²,x,constant\n1,0,-2",
            "% MATLAB\n// C\n# shell\n1 # leading\n0\n-2",
        ],
    );
}

#[test]
fn a_mistyped_coefficient_is_never_skipped() {
    for typo in [
        "1O",
        "l",
        "O",
        "l0",
        "lOO",
        "1..5",
        "1.2.3",
        "x",
        "1x",
        "e5",
        "1e",
        "--",
        "?",
        "one",
        "pi",
        "NaN",
        "-inf",
        "N/A",
        "null",
        "#N/A",
        "#DIV/0!",
        "sqrt(2)",
        "5%",
        "$5",
        "12 kg",
        "1#5",
        "about 1.5",
        "more than 2",
        "#BEZUG!",
        "n/a",
        "1.#INF",
    ] {
        for shape in [
            "@\n2\n3",
            "1\n@\n3",
            "1\n2\n@",
            "@,2,3",
            "1, @, 3",
            "[1 2 @]",
            "@,2,3\n4,5,6",
        ] {
            let text = shape.replace('@', typo);
            assert!(read(&text).is_err(), "{text:?} read as {:?}", read(&text));
        }
    }
    all_refused(&[
        ("1, O, -2", "write the digit 0"),
        ("1\n2\nthree", "`three` is not"),
        ("first,2,3\n4,5,6", "table"),
        ("coefficient\nabc\n2\n3", "`abc` is not"),
        ("1,0,#¡DIV/0!,5", "a spreadsheet could not compute"),
        ("1,0,###,5", "unexpected `#`"),
        ("n/a\n1\n2", "write 0 for a missing term"),
        ("alpha*x^2\n+ x + 1", "beside `alpha`"),
        ("alpha x^2 +\nx + 1", "beside `alpha`"),
        ("[1, 0, -2", "unexpected"),
        ("[1. 2. ... 8. 9.]", "left out"),
        ("[]", "empty"),
        ("[\"1\", \"x\"]", "`x` is not a number"),
        ("c\n1\n2", "put `#` before a header"),
        ("[1, {\"re\": 1, \"im\": 2}]", "flat list"),
    ]);
}

#[test]
fn ascending_turns_round_only_what_does_not_state_its_order() {
    let reader = Reader::default().ascending(true);
    for text in [
        "-2, 0, 1",
        "1,x,x^2\n-2,0,1",
        "a,b,c\n-2,0,1",
        "c,b,a\n-2,0,1",
        "x^2 - 2",
        "poly1d([1, 0, -2])",
        "dri 0 2 -2 0 1",
    ] {
        assert_eq!(
            reader.read(text).unwrap().polynomial(),
            &parse("x^2 - 2"),
            "{text}"
        );
    }
}

#[test]
fn a_reader_of_lists_takes_no_variable() {
    let reader = Reader::default().list_only(true);
    assert_eq!(reader.read("7").unwrap().polynomial(), &parse("7"));
    for text in ["1,2x", "x^2 - 2"] {
        let error = reader.read(text).unwrap_err();
        assert!(error.message().contains("`x` is not a number"), "{error}");
    }
}

#[test]
fn what_was_assumed_is_noted() {
    for (text, note) in [
        ("1,0,-2,", "empty entry at the end"),
        ("1\n2,5", "decimal commas"),
        ("1\n\n-4", "gap in the column"),
        ("1,\n,\n-4,", "gap in the column"),
        ("Poly([-2, 1])", "Julia's Poly"),
        ("0.0000 -0.0002 0.0150", "`0.0000` as exactly zero"),
        ("[-0.000 1.000]", "`-0.000` as exactly zero"),
        ("2 + 5", "a constant"),
        ("110/(1 + i) = 100", "imaginary unit"),
        ("x - x + 1", "a constant"),
        ("Polrev([1, 2])", "constant term first"),
        ("y = x - 1", "`y` as the name"),
    ] {
        assert!(
            Reader::default().read(text).unwrap().notes()[0].contains(note),
            "{text}"
        );
    }
    for text in [
        "1, 0, -2",
        "1\n# none\n-4\n\n",
        "Poly([-2, 1], x)",
        "0.0, 1, 2",
        "1.0000 0.0000",
    ] {
        assert_eq!(
            Reader::default().read(text).unwrap().notes(),
            [""; 0],
            "{text}"
        );
    }
}

#[test]
fn a_long_list_reads_as_it_does_behind_a_comment() {
    let entry = |k: i64| match k % 7 {
        0 => format!("{}", 1 - k * k),
        1 => format!("-0.{k}e-{}", k % 300),
        2 => format!("{k}.50+{k}E+2i"),
        3 => format!("1e3-0.{k}j"),
        4 => "0".into(),
        _ => format!("{k}{k}{k}{k}{k}.{k}"),
    };
    let entries: Vec<_> = (0..9000).map(entry).collect();
    let outcome = |text: &str, ascending| {
        let reading = Reader::default().ascending(ascending).read(text);
        reading
            .map(|r| (r.notes().to_vec(), r.into_polynomial()))
            .map_err(|error| error.kind())
    };
    for separator in ["\n", "\r\n", ",", ", ", " ", "\t", ";", "; "] {
        let list = entries.join(separator);
        assert_eq!(outcome(&list, false).unwrap().1.degree(), 8999);
        let edges = [
            ("", "\n"),
            ("[", "]"),
            ("0|", ""),
            ("0.0000|", ""),
            ("", "|0.000"),
            ("", "||1"),
            ("", "|"),
            ("", "|1/3"),
            ("", "|007"),
            ("", "|1e9999999"),
            ("", "|1-2"),
        ];
        for (k, (before, after)) in edges.into_iter().enumerate() {
            let text = format!("{before}{list}{after}").replace('|', separator);
            let (plain, general) = (
                outcome(&text, k % 2 == 0),
                outcome(&format!("# a list\n{text}"), k % 2 == 0),
            );
            assert!(plain == general, "{separator:?} {before:?} {after:?}");
        }
    }
}
