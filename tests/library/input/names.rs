//! Long names, bindings, and words that are products.

use rootwise::input::Reader;

use super::{all_noted, all_read_as, all_refused, parse};

#[test]
fn bindings_come_in_any_order_and_use_each_other() {
    all_read_as(
        "x^2 - 6",
        &[
            "a = 6; x^2 - a",
            "x^2 = a\na = 2b\nb = 3",
            "a = 2, b = 3, x^2 - ab",
            "x^2 - a, where a = 6",
            "a = -6\nx^2 + a",
            "a = 6\n-x^2 + a + 2x^2 - 2a",
            "f(V) = V^2 - R*Tc\nR = 2\nTc = 3",
            "p = q - 6; q = x^2; p == 0",
            "f(t) = t^2 - 3; f(x) - 3",
            "f(t, a) = t^2 - a; g(x) = f(x, 6)",
            "k = 1,5; x^2 - 4k",
            "n = 2; x^n - 3n",
            "degree = 2; x^degree - 6",
            "Our model\nalpha = beta*2\nbeta = 3\nlambda^2 - alpha",
            "\\omega_n = 6\ns^2 - \\omega_{n}",
            "k₁ = 6; x² = k_1",
            "a1 = 1; a0 = -6; a1x^2 + a0",
            "i = 3; pi = 2; x^2 - pi*i",
            "k = -6\n[1, 0, k]",
            "k = -6\n1\n0\nk",
            "y = 6; x^2 = y",
        ],
    );
}

#[test]
fn a_lone_statement_means_what_it_did() {
    all_read_as("x - 1", &["a = 1", "x = 1;", "y = e - 1", "p(t) = t - 1"]);
    all_read_as("-2x^2 + x - 1", &["x = a x^2 + 1; a = 2", "x = 2x^2\n + 1"]);
    all_read_as("x^2 + x - 3", &["x^2 +\nx = 3"]);
}

#[test]
fn a_word_is_a_product_only_of_known_names_and_one_letter() {
    all_read_as(
        "-x^2 + 2i*x",
        &["(jw)^2 + 2jw", "ix*ix + 2xi", "a = 2; jaw - w^2"],
    );
    all_read_as("6x - 5", &["R = 2; C = 3; RC = 5; CRs - RC"]);
    all_noted(&[
        ("rho^2 - 2", "x^2 - 2", "`rho` as the name of one variable"),
        ("lambda(lambda - 1)", "x^2 - x", "`lambda`"),
        ("xi^2 - 2", "x^2 - 2", "`xi`"),
        ("ax + 1", "x + 1", "`ax`"),
        ("x1^2 - 2", "x^2 - 2", "`x1`"),
        ("p = 2; psi + 1", "2i x + 1", "`psi` as a product"),
        ("a = 2; b = 3; x - a", "x - 2", "`b` is not used"),
    ]);
    let variable = |text| {
        Reader::default()
            .read(text)
            .unwrap()
            .variable()
            .map(String::from)
    };
    assert_eq!(variable("a = 2; a\\omega - 1").as_deref(), Some("ω"));
    assert_eq!(variable("1, 2"), None);
}

#[test]
fn a_value_given_beside_the_text_is_a_binding() {
    let reader = Reader::default().bind("k", "2m").bind("m", "1,5");
    for (text, expected) in [
        ("x - 0.5k", "x - 1.5"),
        ("x = k", "x - 3"),
        ("y = kx - 1", "3x - 1"),
        ("k = x^2", "3 - x^2"),
        ("1, k, m", "x^2 + 3x + 1.5"),
        ("a,b\n1,k", "x + 3"),
    ] {
        assert_eq!(
            reader.read(text).unwrap().polynomial(),
            &parse(expected),
            "{text}"
        );
    }
    assert!(
        reader
            .read("k = 1; x - k")
            .unwrap_err()
            .message()
            .contains("twice")
    );
    let error = Reader::default()
        .bind("k", "1/0")
        .read("x - k")
        .unwrap_err();
    assert_eq!(
        (error.message(), error.line()),
        ("in `k = 1/0`: division by zero", None)
    );
}

#[test]
fn faulty_names_are_refused_with_their_cause() {
    all_refused(&[
        ("s^2 + k s + 1", "`k` is a second variable"),
        ("a = b; x - a", "second variable"),
        ("a = b + 1\nb = a - 1\nx^2 = a", "circle, a → b → a"),
        ("a = a + 1; x - a", "circle"),
        ("f(x) = f(x - 1); f(2) - x", "circle"),
        ("a = 1; b = 2", "nothing to solve"),
        ("a = 1; a = 2; x - a", "twice"),
        ("p = x - 1\nq = x - 2", "second equation"),
        ("a = ; x - a", "no value"),
        ("p = [1, 2]; p + x", "stands for a list"),
        ("p = x + 1; [1, p]", "where a number should be"),
        ("p = x + 1; p(2)", "at a point, or a product"),
        ("f(a, b) = a + b; f(x)", "takes 2"),
        ("nonsense", "not a number or a polynomial"),
        ("sinx - 1", "`sin`"),
    ]);
}

#[test]
fn a_recurrence_written_out_in_names_reads() {
    let step = |k: i32| {
        format!(
            "P{k} = ({}x*P{} - {}*P{})/{k}\n",
            2 * k - 1,
            k - 1,
            k - 1,
            k - 2
        )
    };
    let steps: String = (2..=100).map(step).collect();
    assert_eq!(
        parse(&format!("P0 = 1; P1 = x\n{steps}P100")),
        parse("legendre(100)")
    );
}
