//! Matrices, as they are typed, printed and saved.

use rootwise::input::Reader;
use rootwise::{ErrorKind, Options, Region, Stability};

use super::{all_read_as, all_refused, parse};

fn reader() -> Reader {
    Reader::default().matrix(true)
}

#[test]
fn every_layout_gives_the_characteristic_polynomial() {
    for text in [
        "1,2\n3,4\n",
        "1\t2\r\n3\t4",
        "1;2,0\n3;4",
        "1 2; 3 4",
        "[1, 2; 3, 4]",
        "[1 2\n 3 4]'",
        "[[1, 2], [3, 4]]",
        "{{1, 2}, {3, 4}}",
        "[[1. 2.]\n [3. 4.]]",
        "array([[1, 2],\n       [3, 4]])",
        "A =\n\n   1.0e+03 *\n\n  Column 1\n\n 0.001\n 0.003\n\n  Column 2\n\n 0.002\n 0.004",
        "2×2 Matrix{Int64}:\n 1  2\n 3  4",
        "     [,1] [,2]\n[1,]    1    2\n[2,]    3    4",
        "⎡1  2⎤\n⎢    ⎥\n⎣3  4⎦",
        "[1  2]\n[    ]\n[3  4]",
        "\\begin{bmatrix} 1 & 2 \\\\ 3 & 4 \\end{bmatrix}",
        ",0,1\n0,1,2\n1,3,4",
        "   0  1\n0  1  2\n1  3  4",
        "a,b\n1,2\n3,4",
        ",a,b\na,1,2\nb,3,4",
        "k = 2\n1,k\n3,2k",
    ] {
        let reading = reader()
            .read(text)
            .unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(reading.polynomial(), &parse("x^2 - 5x - 2"), "{text}");
    }
    all_read_as(
        "x^2 - 5x - 2",
        &[
            "Matrix([[1, 2], [3, 4]])",
            "M = Matrix([[1, 2], [3, 4]])\nM.eigenvals()",
            "A = [1 2; 3 4]; e = eig(A)",
            "np.linalg.eigvals(np.matrix('1 2; 3 4'))",
            "Eigenvalues[{{1, 2}, {3, 4}}]",
            "roots(charpoly(matrix(QQ, [[1, 2], [3, 4]])))",
        ],
    );
    all_read_as("x^2 - (1/3)x + (0.5 - i)", &["eig([1/3, 1; -0.5+i, 0])"]);
    all_read_as("x - 5", &["Matrix([[5]])"]);
}

#[test]
fn a_faulty_matrix_is_refused_with_its_cause() {
    for (text, cause) in [
        ("1,2\n3", "ragged: row 2 has length 1"),
        ("[[1, 2], [3, 4, 5]]", "ragged: row 2 has length 3"),
        ("1,2,3\n4,5,6", "2 × 3"),
        ("1,2,3,4", "1 × 4"),
        (",a,b\n0,1,2\n1,3,4\n2,5,6", "3 × 2"),
        ("1,,2\n1,2,3\n1,2,3", "empty entry"),
        ("[]", "empty"),
        ("[1 x; 3 4]", "`x` is not a number"),
        (
            "%%MatrixMarket matrix array real general\n2 2\n1 2",
            "Matrix Market",
        ),
    ] {
        let error = reader().read(text).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Input && error.message().contains(cause),
            "{text}: {error}"
        );
    }
    all_refused(&[
        ("Matrix([[1, 2], [3]])", "ragged"),
        ("eig([1 2; 3 4], [1 0; 0 2])", "one matrix"),
        ("2 Matrix([[1, 2], [3, 4]])", "stands for a matrix"),
    ]);
    for (text, cause) in [
        (("0 ".repeat(1001) + "\n").repeat(1001), "1,000"),
        (("1e999999 ".repeat(100) + "\n").repeat(100), "1 GiB"),
    ] {
        let error = reader().read(&text).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Limit && error.message().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn a_repeated_eigenvalue_on_the_edge_is_judged_by_the_minimal_polynomial() {
    let (disc, half) = (Region::unit_disc(), Region::left_half_plane());
    for (text, region, verdict) in [
        ("[1 0; 0 1]", &disc, Stability::Marginal),
        ("[1 1; 0 1]", &disc, Stability::Unstable),
        (
            "[0.5 1 0 0; 0 0.5 0 0; 0 0 1 0; 0 0 0 1]",
            &disc,
            Stability::Marginal,
        ),
        ("[0 0; 0 0]", &half, Stability::Marginal),
        ("[0 1; 0 0]", &half, Stability::Unstable),
        (
            "[0 1 0 0; -1 0 0 0; 0 0 0 1; 0 0 -1 0]",
            &half,
            Stability::Marginal,
        ),
        (
            "[0 1 1 0; -1 0 0 1; 0 0 0 1; 0 0 -1 0]",
            &half,
            Stability::Unstable,
        ),
        ("[-1 1; 0 -1]", &half, Stability::Stable),
    ] {
        let count = reader()
            .read(text)
            .unwrap()
            .count(region, &Options::default());
        assert_eq!(count.unwrap().1, Some(verdict), "{text}");
    }
}
