//! Whole calls, as other programs have them.

use super::{all_noted, all_read_as, all_refused};

#[test]
fn a_call_gives_the_polynomial_inside_it() {
    all_read_as(
        "x^2 - 2",
        &[
            "solve(x^2 - 2 == 0, x)",
            "solve(Eq(x**2, 2), x, dict=True)",
            "solve('x^2 = 2', 'x')",
            "solve([x^2 - 2], [x])",
            "solve(i^2 - 2, i)",
            "Solve[x^2 == 2, x] // N",
            "N[NSolve[x^2 - 2 == 0, x, Reals], 20]",
            "Root[-2 + #^2 & , 1]",
            "Root[-2 +\n #1^2 &, 1]",
            "#1^2 - 2 &",
            "root(z^2 - 2, z, 1)",
            "RootOf(_Z^2 - 2, index = 1)",
            "sympy.nroots(\"x**2 - 2\", n=30)",
            "Poly(x**2 - 2, x).nroots()",
            "(x^2 - 2).roots(QQbar)",
            "fzero(@(x) x.^2 - 2, 1)",
            "np.roots(p=[1, 0, -2])",
            "roots([1\n0\n-2])",
            "mp.polyroots([1, 0, -2], maxsteps=100)",
            "mp.polyroots([-2, 0, 1], asc=True)",
            "np.polynomial.polynomial.polyroots([-2, 0, 1])",
            "polyroot(c(-2L, 0L, 1L))",
            "p <- c(1, 0, -2)",
            "tensor([[1., 0., -2.]], device='cuda:0', dtype=torch.float64)",
            "Matrix([[1, 0, -2]])",
            "poly1d([1, -1])*poly1d([1, 1]) - 1",
            "x^2 - Rational[4, 2]",
        ],
    );
}

#[test]
fn a_short_program_reads() {
    all_read_as(
        "x^2 - 2",
        &[
            "p = [1 0 -2];\nr = roots(p)",
            ">>> import numpy as np\n>>> p = np.array([1, 0, -2])\n>>> print(np.roots(p))",
            "from sympy import *\nx, a = symbols('x a')\na = 2\nsol = solve(x**2 - a, x)\nprint(sol)",
            "syms x\neqn = x^2 == 2;\nS = vpasolve(eqn, x)",
            "f = lambda x: x**2 - 2\nfsolve(f, 1)",
            "f[x_] := x^2 - 2; Solve[f[y] == 0, y]",
            "R.<t> = QQ[]\np = t^2 - 2\np.roots()",
            "s = tf('s');\npole(1/(s^2 - 2))",
        ],
    );
}

#[test]
fn an_argument_that_is_passed_over_is_noted() {
    all_noted(&[
        (
            "Root[#1^5 + 2 #1 + 1 &, 5]",
            "x^5 + 2x + 1",
            "ignored `5` in `Root`, and took all",
        ),
        (
            "solveset(x**2 + 1, x, domain=S.Reals)",
            "x^2 + 1",
            "ignored `domain=S.Reals`",
        ),
    ]);
}

#[test]
fn a_call_that_could_mean_something_else_is_refused() {
    all_refused(&[
        ("diff(x^3, x)", "`diff` is not a known call"),
        ("x + np.foo(2)", "`np.foo` is not a known call"),
        ("Integrate[x, x]", "`Integrate` is not a known call"),
        ("root(8, 3)", "a constant first"),
        ("roots(1, 0, -2)", "[brackets]"),
        ("np.array(1, (2, 3))", "changes what"),
        ("polyroots([1, 0, -2])", "mpmath"),
        ("solve([x^2 - 1, x - 1], x)", "system"),
        ("solve(x^2 == 1, x == 1)", "more than one equation"),
        ("solve(x^2 - 2, y)", "second variable"),
        ("a = 2; solve(x^2 - a, a)", "cannot be the variable"),
        ("(x^2 - 2).roots(ring=GF(7))", "changes what"),
        ("poly1d([1, 2], True)", "changes what"),
        ("1 + roots([1, 2])", "stands for roots"),
        ("int(2.7)x", "would round"),
        ("solve()", "nothing in its brackets"),
        ("solve(x^2 - 2", "never closed"),
    ]);
}
