//! Single numbers, and lists of claimed roots.

use num_complex::Complex;
use num_rational::BigRational;
use rootwise::input::{complex, real, roots};

use super::{all_read_as, all_refused};

fn ratio(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

#[test]
fn a_single_number_is_exact() {
    assert_eq!(real(" −0.1 "), Ok(ratio(-1, 10)));
    assert_eq!(real("1/3 + 2^-2"), Ok(ratio(7, 12)));
    assert_eq!(
        complex("(1.5-2j)"),
        Ok(Complex::new(ratio(3, 2), ratio(-2, 1)))
    );
    for text in ["", "x", "1,5", "1 2", "i", "inf"] {
        assert!(real(text).is_err(), "{text}");
    }
}

#[test]
fn roots_read_as_people_and_programs_print_them() {
    let double = Complex::new(ratio(-37, 10), ratio(0, 1));
    let expected = [
        double.clone(),
        double,
        Complex::new(ratio(4, 1), ratio(-3, 1)),
    ];
    for text in [
        "-3.7        multiplicity 2\n 4 - 3i\n",
        "Roots\n-3.7\n(-3.7+0j) # again\n4 -3j",
        "(-0.37e1, 0)\n(-3.7, 0.0)\n(4, -3)",
        "-3.7 0\n-3.7\t0\n4,-3",
        "re,im,multiplicity,real\r\n-3.7,0,2,true\r\n4,-3,1,false\r\n",
        "[-3.7+0.j -3.7+0.j  4. -3.j]",
        "array([-3.7+0.j, -3.7+0.j,\n  4. -3.j])",
        "ans =\n\n  -3.7000 + 0.0000i\n  -3.7000 + 0.0000i\n   4.0000 - 3.0000i\n",
        "%1 = [-3.7 + 0.E-38*I, -3.7 + 0.E-38*I, 4.0 - 3.0*I]~",
        r#"{"degree":3,"roots":[{"re":"-3.7","im":"0","multiplicity":2,"real":true},
           {"im": -3, "re": 4}]}"#,
    ] {
        assert_eq!(
            roots(text.as_bytes(), &Default::default()).as_deref(),
            Ok(&expected[..]),
            "{text}"
        );
    }
}

#[test]
fn a_list_of_roots_may_be_empty() {
    for text in [
        "",
        "[]",
        "re,im,multiplicity,real\n",
        r#"{"degree":0,"roots":[]}"#,
    ] {
        assert_eq!(
            roots(text.as_bytes(), &Default::default()),
            Ok(Vec::new()),
            "{text}"
        );
    }
}

#[test]
fn a_faulty_root_is_refused_at_its_line() {
    for second in ["1 2 3", "1,5", "nan", "2i, 3", "1 multiplicity 0", "x"] {
        let error = roots(format!("1\n{second}").as_bytes(), &Default::default()).unwrap_err();
        assert_eq!(error.line(), Some(2), "{second}");
    }
}

#[test]
fn a_huge_power_among_roots_answers_to_the_timeout() {
    let options = rootwise::Options::default().timeout(std::time::Duration::from_millis(50));
    let error = roots("7e-4688^3333".as_bytes(), &options).unwrap_err();
    assert_eq!(error.kind(), rootwise::ErrorKind::TimedOut);
}

#[test]
fn the_literals_of_other_languages_have_their_values() {
    for (text, expected) in [
        ("1.5*^-7", "1.5e-7"),
        ("1.5`20.3*^2", "150"),
        ("2.`", "2"),
        ("0x1.8p+1", "3"),
        ("0x.1P-2", "1/64"),
        ("0xFF", "255"),
        ("1d0", "1"),
        ("2D-1", "0.2"),
        ("1._dp", "1"),
        ("1.5e1_real64", "15"),
        ("1.5_8", "1.5"),
        ("1.000_001", "1.000001"),
        ("1.0f", "1"),
        ("2.5e-1F", "0.25"),
        ("1.5f2", "150"),
        ("1.5f64", "1.5"),
        ("3L", "3"),
    ] {
        assert_eq!(real(text).unwrap(), real(expected).unwrap(), "{text}");
    }
}

#[test]
fn a_letter_is_part_of_a_number_only_where_it_is_no_name() {
    for (expected, text) in [
        ("x^2 + 2x - 3", "d^2+2d-3"),
        ("2x - 3", "2d-3"),
        ("2x - 3", "y = 2d-3"),
        ("1.5x - 2", "1.5f - 2"),
        ("x^2 + x", "c(c+1)"),
        ("x + 0.002", "x + 2d-3"),
        ("x^2 - 2", "x^2 - 2d0"),
        ("x - 1.5", "x - 1.5f"),
        ("x - 3", "f = 2; x - 1.5f"),
        ("x + 7", "d = 5; x + 2d-3"),
        ("x - 0.0015", "a = 1.5d-3; x - a"),
        ("x + 0.2", "1d0, 2d-1"),
        ("x^2 - 2", "1.0f 0.0f -2.0f"),
        ("3x", "0x1.8p+1 x + 0x^2"),
    ] {
        all_read_as(expected, &[text]);
    }
    all_refused(&[("x^3 + 0x2 + 1", "could be a power")]);
}
