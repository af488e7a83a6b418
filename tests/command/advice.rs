//! The advice in an error, followed to the letter, gives the polynomial that was meant.

use crate::feed;

#[test]
fn following_the_advice_gives_the_right_roots() {
    // The input, the advice, the input and flags after following it, and what was meant.
    let cases: [(&str, &str, &str, &[&str], &str); _] = [
        (
            "a0,a1,a2\n-4,0,1",
            "1, x, x², …, use --ascending",
            "a0,a1,a2\n-4,0,1",
            &["--ascending"],
            "x^2 - 4",
        ),
        (
            "a0,a1,a2\n1,-1.8,0.81",
            "filter, do not use it, and put `#`",
            "#a0,a1,a2\n1,-1.8,0.81",
            &[],
            "(x - 0.9)^2",
        ),
        (
            "a5,a2,a0\n1,2,3",
            "as in `x^5,x^2,1`",
            "x^5,x^2,1\n1,2,3",
            &[],
            "x^5 + 2x^2 + 3",
        ),
        (
            "a,b,c\n1,0,-4,5",
            "name every column",
            "a,b,c,note\n1,0,-4,5",
            &[],
            "x^2 - 4",
        ),
        (
            "a,b,c\n1,0,-4,5",
            "put `#` before the header",
            "#a,b,c\n1,0,-4,5",
            &[],
            "x^3 - 4x + 5",
        ),
        ("a,b,c\n1,,-4", "write 0", "a,b,c\n1,0,-4", &[], "x^2 - 4"),
        (
            "k,coefficient\n0,-4\n2,1",
            "name the columns `power`",
            "power,coefficient\n0,-4\n2,1",
            &[],
            "x^2 - 4",
        ),
        (
            "1,2\n2,1",
            "separate entries",
            "1, 2\n2, 1",
            &["--matrix"],
            "(x - 3)(x + 1)",
        ),
        ("1 0\n0 -4", "[brackets]", "[1 0\n0 -4]", &[], "x^3 - 4"),
        (
            "[[1, 2], [2, 1]]",
            "--matrix",
            "[[1, 2], [2, 1]]",
            &["--matrix"],
            "(x - 3)(x + 1)",
        ),
        (
            "n = 2\n1\n0\n-4",
            "put `#` before the line",
            "#n = 2\n1\n0\n-4",
            &[],
            "x^2 - 4",
        ),
        ("p = 1\n0\n-4", "remove `p =`", " 1\n0\n-4", &[], "x^2 - 4"),
        (
            "x^2 - 1\n-x",
            "join the lines",
            "x^2 - 1 -x",
            &[],
            "x^2 - x - 1",
        ),
        (
            "k s + 1",
            "--let k=1",
            "k s + 1",
            &["--let", "k=1"],
            "x + 1",
        ),
        (
            "a = 2; x = 2a",
            "as x - 2a = 0",
            "a = 2; x - 2a = 0",
            &[],
            "x - 4",
        ),
        (
            "p = x^2 - 4; p(x)",
            "p(x) = x^2 - 2",
            "p(x) = x^2 - 4; p(x)",
            &[],
            "x^2 - 4",
        ),
        (
            "[1 2]*[1 3]",
            "poly1d([1, 2])",
            "poly1d([1, 2])*poly1d([1, 3])",
            &[],
            "(x + 2)(x + 3)",
        ),
        (
            "polyroots([2, 1])",
            "mpmath.polyroots",
            "mpmath.polyroots([2, 1])",
            &[],
            "2x + 1",
        ),
        (
            "polyroots([2, 1])",
            "polynomial.polyroots",
            "polynomial.polyroots([2, 1])",
            &[],
            "x + 2",
        ),
        (
            "gain(x + 1)",
            "write `*`",
            "gain*(x + 1)",
            &["--let", "gain=2"],
            "x + 1",
        ),
        (
            "{\"0\": -4, \"1\": 1}",
            "--ascending if they are powers",
            "{\"0\": -4, \"1\": 1}",
            &["--ascending"],
            "x - 4",
        ),
        (
            "{\"x\": [1, 2], \"y\": [3]}",
            "\"coefficients\"",
            "{\"coefficients\": [1, 2], \"y\": [3]}",
            &[],
            "x + 2",
        ),
        (
            "Degree=1;Real=false;\n0 1 1 0",
            "`Complex;`",
            "Degree=1;Complex;\n0 1 1 0",
            &[],
            "x + i",
        ),
        ("x - 5%", "0.05", "x - 0.05", &[], "20x - 1"),
    ];
    let solve =
        |text: &str, flags: &[&str]| feed(&[&["solve", "--file", "-"], flags].concat(), text);
    for (faulty, advice, mended, flags, meant) in cases {
        solve(faulty, &[]).refused(2, advice);
        assert_eq!(
            solve(mended, flags).answer(),
            solve(meant, &[]).text(),
            "{mended}"
        );
    }
}
