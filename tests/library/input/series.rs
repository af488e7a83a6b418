//! Series and named polynomials.

use num_rational::BigRational;
use proptest::prelude::*;
use rootwise::input::Reader;
use rootwise::{Basis, Options, Polynomial};

use super::{all_read_as, all_refused, parse, seeded};

/// B₀ to Bₙ at `t`, by the recurrence or the formula that defines them.
fn defined(basis: Basis, n: usize, t: &str) -> Vec<Polynomial> {
    let mut all = Vec::<Polynomial>::new();
    let mut binomial = 1;
    for k in 0..=n {
        let earlier = |back: usize| {
            k.checked_sub(back)
                .map_or("0".into(), |j| format!("({})", all[j]))
        };
        let (p, q, m) = (earlier(1), earlier(2), k as i64 - 1);
        all.push(parse(&match basis {
            Basis::Bernstein => format!("{binomial}*{t}^{k}*(1 - {t})^{}", n - k),
            _ if k == 0 => "1".into(),
            Basis::Chebyshev if k == 1 => t.into(),
            Basis::Chebyshev => format!("2*{t}*{p} - {q}"),
            Basis::Legendre => format!("((2*{m} + 1)*{t}*{p} - {m}*{q})/{k}"),
            Basis::Hermite => format!("2*{t}*{p} - 2*{m}*{q}"),
            Basis::HermiteE => format!("{t}*{p} - {m}*{q}"),
            Basis::Laguerre => format!("((2*{m} + 1 - {t})*{p} - {m}*{q})/{k}"),
            _ => format!("{t}*{p}"),
        }));
        binomial = binomial * (n - k) / (k + 1);
    }
    all
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_series_is_the_sum_that_defines_it(
        basis in prop::sample::select(Basis::ALL),
        c in prop::collection::vec("0|-?[1-9]|0\\.[1-9]|[1-9]/7|\\([1-9]-[1-9]i\\)", 1..12),
        domain in prop::option::of((-5..5i32, prop_oneof![-4..0, 1..9i32])),
    ) {
        let (mut reader, mut t) = (Reader::default().basis(basis), "x".to_owned());
        if let Some((from, width)) = domain {
            let third = |n: i32| BigRational::new(n.into(), 3.into());
            reader = reader.domain(third(from), third(from + width));
            t = format!("((3x - ({from}))/({width}))");
            if !matches!(basis, Basis::Laguerre | Basis::Bernstein) {
                t = format!("(2*{t} - 1)");
            }
        }
        let terms = c.iter().zip(defined(basis, c.len() - 1, &t));
        let sum: Vec<_> = terms.map(|(c, p)| format!("({c})*({p})")).collect();
        prop_assert_eq!(reader.read(&c.join(", ")).unwrap().into_polynomial(), parse(&sum.join(" + ")));
    }
}

/// A series gives the search its first points, and a plain polynomial does not.
#[test]
fn the_roots_are_those_of_the_expanded_polynomial() {
    let list: Vec<_> = (1..=60i64)
        .map(|k| (k * k * 7919 % 201 - 100).to_string())
        .collect();
    let series = Basis::ALL.iter().map(|&basis| {
        let reader = Reader::default().basis(basis);
        let ends = [1, 7].map(|n| BigRational::from_integer(n.into()));
        reader
            .domain(ends[0].clone(), ends[1].clone())
            .read(&list.join(","))
            .unwrap()
            .into_polynomial()
    });
    let named = [
        "legendre(61)",
        "chebyshev(60)",
        "hermite(50, 2i x)",
        "laguerre(40)",
        "chebyshev(40) - 1",
    ];
    for p in series.chain(named.map(parse)) {
        let roots = |p: &Polynomial| rootwise::solve(p, &Options::default()).unwrap();
        assert_eq!(roots(&p), roots(&Polynomial::from_ascending(p.ascending())));
    }
}

#[test]
fn series_and_named_polynomials_read_in_each_spelling() {
    all_read_as(
        "4x^2 + 2x - 1",
        &[
            "Chebyshev([1., 2., 2.], domain=[-1.,  1.], window=[-1.,  1.], symbol='x')",
            "np.polynomial.chebyshev.chebroots([1, 2, 2])",
            "1.0 + 2.0·T₁(x) + 2.0·T₂(x)",
            "1.0 + 2.0 T_1(x) + 2.0 T_2(x)",
            "2 chebyshev(2) + 2 ChebyshevT[1, x] + 1",
            "n = 2; hermite(n, t) + 2t + 1",
            "HermiteE([3, 2, 4])",
            "Polynomial([-1, 4, 16], domain=[-2, 2])",
        ],
    );
    all_read_as(
        "2.5x^3 - 1.5x",
        &[
            "legendre(3)",
            "scipy.special.legendre(3)",
            "leggauss(3)",
            "legendreP(3, y)",
        ],
    );
    all_read_as("0.375x^2 - 4x + 6", &["Laguerre([1, 2, 3], domain=[0, 2])"]);
    all_read_as(
        "0.5x + 1",
        &["Legendre([1, 2], domain=array([0., 4.]), window=[0, 1])"],
    );
    all_refused(&[
        ("legendre(2.5)", "whole number"),
        ("legendre(-1)", "whole number"),
        ("legendre(x)", "whole number"),
        ("legendre(3, 1, x)", "one argument"),
        ("legendre(3) + t", "second variable"),
        ("Chebyshev([1, 2], domain=[1, 1])", "must differ"),
        ("Chebyshev([1, 2], domain=[1, 2, 3])", "two ends"),
    ]);
}

#[test]
fn a_sparse_argument_gives_a_sparse_polynomial() {
    // Tₙ((u + 1/u)/2) = (uⁿ + u⁻ⁿ)/2, and Tₙ(T₂(u)) = T₂ₙ(u).
    let pairs = [
        ("2 chebyshev(500, (x^1000 + x^-1000)/2)", "x^1000000 + 1"),
        ("chebyshev(500, 2x^1000 - 1)", "chebyshev(1000, x^500)"),
        ("chebyshev(2, x^6/(x^4 + 2))", "2x^12 - (x^4 + 2)^2"),
        ("chebyshev(2, x^6 + x^4)", "2(x^6 + x^4)^2 - 1"),
    ];
    for (written, expected) in pairs {
        assert!(parse(written) == parse(expected), "{written}");
    }
}
