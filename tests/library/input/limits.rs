use std::fmt::Write;
use std::time::Duration;

use rootwise::input::Reader;
use rootwise::{Cancel, ErrorKind, Options, Polynomial};

use super::{all_fail, parse, read};

/// Sixty statements, each of which uses the one before it twice.
fn doubling(step: &str, first: &str, last: &str) -> String {
    let steps = (1..=60).map(|k| {
        step.replace('@', &k.to_string())
            .replace('#', &(k - 1).to_string())
    });
    format!("{first}\n{}\n{last}", steps.collect::<Vec<_>>().join("\n"))
}

#[test]
fn what_is_past_a_limit_is_refused_by_name() {
    let many_large: String = (0..4000).map(|k| format!("+1e999999x^{k}")).collect();
    all_fail(
        ErrorKind::Limit,
        &[
            ("(x+3)^999999", "1 GiB"),
            ("((x+3)^9999)^100", "1 GiB"),
            ("(9^999999)^999999", "1 GiB"),
            ("(x + 1/7)^50000 (x - 0.1)^50000", "1 GiB"),
            (&many_large, "1 GiB"),
            (&"1e999999,".repeat(4000), "1 GiB"),
            ("1/(x+3)^999999", "1 GiB"),
            ("1/(x+3)^50000 + 1/(x+5)^50000", "1 GiB"),
            ("a = (x+3)^999; b = a^999; b + 1", "1 GiB"),
            ("a = 9^999999; b = a^999999; x - b", "1 GiB"),
            ("legendre(200000)", "1 GiB"),
            ("hermite(1000, x + 1e9999)", "1 GiB"),
            ("x^1000000 + 1/x", "degree"),
            ("((1/x + 1)^1000)^-1001", "degree"),
            ("legendre(1000, x^1001)", "degree"),
            ("legendre(10000000)", "degree"),
            ("power,coefficient\n1000001,1", "degree"),
            (&doubling("a@ = a# * a#", "a0 = x", "a60"), "degree"),
            (
                &doubling("f@(x) = f#(x) + f#(x + 1)", "f0(x) = x", "f60(x)"),
                "too often",
            ),
            (&("float(".repeat(100) + &")".repeat(100)), "nesting"),
            ("9^9^9", "exponent"),
            ("2^9^999999", "exponent"),
            ("1e999999999", "exponent"),
            ("1, 1e-1000001", "exponent"),
            ("x^1000001", "exponent"),
            ("x^99999999999999999999999", "exponent"),
            ("x⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹⁹", "exponent"),
            ("x^1000000 x", "degree"),
            ("(x^1001 + 1)^1000", "degree"),
            (&"1 ".repeat(1_000_002), "degree"),
            ("dri 0 100000000000 1", "degree"),
            ("Degree=100000000000;\n1", "degree"),
            (&"(".repeat(100_000), "nesting"),
            (&"[".repeat(100_000), "nesting"),
            (&"\\frac{".repeat(100_000), "nesting"),
            (&"1^".repeat(100_000), "nesting"),
            (
                &format!("{}x{}", "(".repeat(201), ")".repeat(201)),
                "nesting",
            ),
        ],
    );
}

#[test]
fn what_is_at_a_limit_is_read() {
    assert_eq!(parse("x^1000000 - 1e1000000").degree(), 1_000_000);
    assert_eq!(parse("(x^1000 + 1)^1000").degree(), 1_000_000);
    let horner = format!("{}1{}", "(".repeat(200), "*x + 1)".repeat(200));
    assert_eq!(parse(&horner), Polynomial::from_descending([1; 201]));
    assert_eq!(
        parse(&format!("{}x^2{}", "(".repeat(200), " )".repeat(200))),
        parse("x^2")
    );
    assert_eq!(parse(&format!("{}x", "-".repeat(100_000))), parse("x"));
}

#[test]
fn deep_calls_and_quotients_fit_the_stack_and_chains_of_names_need_none() {
    let nested = |open: &str, count| format!("{}x{}", open.repeat(count), ")".repeat(count));
    assert_eq!(parse(&nested("Poly(", 66)), parse("x"));
    assert_eq!(parse(&nested("1 * legendre(1, ", 66)), parse("x"));
    assert_eq!(parse(&nested("1/(x + ", 200)).degree(), 199);
    let functions: String = (1..66)
        .map(|k| format!("f{k}(x) = 1 * f{}(x);", k - 1))
        .collect();
    assert_eq!(parse(&format!("{functions} f0(x) = x; f65(x)")), parse("x"));
    let chain: String = (1..=50_000)
        .map(|k| format!("a{k} = a{} + x\n", k - 1))
        .collect();
    assert_eq!(
        parse(&format!("a50000\n{chain}a0 = 1")),
        parse("50000x + 1")
    );
    assert_eq!(
        parse(&doubling("a@ = a# + a#", "a0 = x + 1", "a60")),
        parse("2^60 (x + 1)")
    );
}

#[test]
fn a_million_terms_are_ordinary() {
    let mut sum = String::new();
    for k in 0..=1_000_000u64 {
        write!(sum, "+{}x^{}", k % 7 + 1, k * 7919 % 1_000_001).unwrap();
    }
    let p = read(&sum).unwrap();
    assert_eq!(
        (p.degree(), p.coefficient(7919 * 3)),
        (1_000_000, parse("4").coefficient(0))
    );
    assert_eq!(read(&"+x".repeat(1_500_000)), Ok(parse("1500000x")));
    assert_eq!(
        read(&"0.5\n".repeat(1_000_001)).unwrap().degree(),
        1_000_000
    );
}

#[test]
fn decimals_share_a_denominator_in_the_estimate() {
    let terms: Vec<_> = (0..2000).map(|k| format!("3e-3000x^{k}")).collect();
    assert_eq!(
        parse(&format!("({})(x - 1)", terms.join("+"))),
        parse("3e-3000(x^2000 - 1)")
    );
}

#[test]
fn a_common_denominator_past_the_limit_is_refused() {
    let p = parse(&format!(
        "1e-999999 + {}",
        Polynomial::from_descending([1; 5000])
    ));
    let error = rootwise::solve(&p, &Options::default()).unwrap_err();
    assert!(error.message().contains("1 GiB"), "{error}");
}

#[test]
fn a_timeout_stops_an_expansion() {
    let reader = Reader::new(&Options::default().timeout(Duration::from_millis(30)));
    let error = reader.read("(x + 1/3)^30000 + 1").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TimedOut);
}

/// Each of these starts work that, left to finish, would take gigabytes.
#[test]
fn a_run_of_timeouts_leaves_the_reader_working() {
    let reader = Reader::new(&Options::default().timeout(Duration::from_millis(5)));
    for _ in 0..20 {
        assert_eq!(
            reader.read("(9^999999)^2000 x").unwrap_err().kind(),
            ErrorKind::TimedOut
        );
    }
    assert_eq!(parse("(x + 1)^2000").degree(), 2000);
}

#[test]
fn cancelling_stops_each_parser_midway() {
    let ones = "1 ".repeat(100_000);
    for text in ["+x".repeat(100_000), format!("dri 0 99999 {ones}"), ones] {
        let cancel = Cancel::new();
        let options = Options::default()
            .cancel(cancel.clone())
            .progress(move |_| cancel.cancel());
        assert_eq!(
            Reader::new(&options).read(&text).unwrap_err().kind(),
            ErrorKind::Cancelled
        );
    }
}
