//! The flags that say how the input is read, in every subcommand.

use crate::{feed, run};

#[test]
fn every_subcommand_takes_every_form() {
    let forms: [&[&str]; 5] = [
        &["x - 3 + 2/x"],
        &["1/(x^2 - 3x + 2)", "--poles"],
        &["x^2 - (a + 1)x + a", "--let", "a=2b", "--let", "b=1"],
        &[
            "--coeffs",
            "2, -1, 0, 0",
            "--basis",
            "power",
            "--domain",
            "-1,1",
        ],
        &["[0 1; -2 3]", "--matrix"],
    ];
    let subcommands: [&[&str]; 6] = [
        &["solve"],
        &["factor"],
        &["count", "--in", "disc:0,1"],
        &["explain"],
        &["approx"],
        &["check"],
    ];
    for subcommand in subcommands {
        for (index, form) in forms.into_iter().enumerate() {
            let plain = if index == 3 { "2 - x" } else { "x^2 - 3x + 2" };
            let answer = |words: &[&str]| run(&[subcommand, words].concat()).text();
            assert_eq!(answer(form), answer(&[plain]), "{subcommand:?} {form:?}");
        }
    }
}

#[test]
fn each_line_of_a_batch_is_read_with_the_flags() {
    for (flags, lines, expected) in [
        (
            &["--let", "k=4"][..],
            "x^2 - k\n1, k\ny = 3",
            "1: -2, 2\n2: -4\n3: 3\n",
        ),
        (&["--poles"], "1/(x - 1)\nx/(x + 2)", "1: 1\n2: -2\n"),
        (
            &["--basis", "chebyshev"],
            "1, 2\n-1, 0, 1",
            "1: -0.5\n2: -1, 1\n",
        ),
        (&["--matrix"], "[2 0; 0 3]\n[[5]]", "1: 2, 3\n2: 5\n"),
    ] {
        for subcommand in ["solve", "approx"] {
            let run = feed(&[&[subcommand, "--batch"], flags].concat(), lines);
            assert_eq!(run.text(), expected, "{subcommand} {flags:?}");
        }
    }
    feed(&["approx", "--batch"], "(x^2 - 1)/(x - 1)").noted("line 1: cancelled");
}

#[test]
fn an_interval_may_lack_an_end() {
    for (interval, roots) in [
        ("0,inf", "0\n2\n"),
        ("-inf,0", "-1\n 0\n"),
        ("-oo,+Infinity", "-1\n 0\n 2\n"),
    ] {
        assert_eq!(
            run(&["solve", "x(x + 1)(x - 2)(x^2 + 1)", "--interval", interval]).text(),
            roots
        );
    }
    run(&["solve", "x", "--interval", "inf,0"]).refused(2, "reversed");
}

#[test]
fn flags_that_cannot_hold_are_refused() {
    for (arguments, cause) in [
        (&["x - k", "--let", "k"][..], "as in k=7/2"),
        (&["x - k", "--let", "2=3"], "gives no name a value"),
        (
            &["x - k", "--let", "k=1/0"],
            "in `k = 1/0`: division by zero",
        ),
        (&["1, 2", "--domain", "0,1"], "--basis"),
        (
            &["1, 2", "--basis", "legendre", "--domain", "1,1"],
            "must differ",
        ),
        (&["1, 2", "--basis", "fourier"], "chebyshev"),
        (&["Chebyshev([1, 2])", "--basis", "legendre"], "plain list"),
        (
            &["[1 2; 3 4]", "--matrix", "--basis", "legendre"],
            "cannot be used with",
        ),
        (&["poly1d([1, 2])", "--matrix"], "not a matrix"),
    ] {
        run(&[&["solve"], arguments].concat()).refused(2, cause);
    }
}
