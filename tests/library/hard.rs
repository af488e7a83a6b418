//! Nested clusters and badly conditioned roots, given by their coefficients.

use std::f64::consts::PI;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_complex::Complex;
use rootwise::{Method, Options, Polynomial, Region, count, real_roots, real_roots_within, solve};

use crate::planted::{expanded, ratio};

fn product(factors: impl IntoIterator<Item = String>) -> Polynomial {
    factors.into_iter().collect::<String>().parse().unwrap()
}

#[test]
fn nests_about_any_centres_have_the_roots_of_their_factors() {
    let nests: [fn(u32) -> String; 5] = [
        |k| format!("((x - 1)^2 + 10^-{})", 8 * k),
        |k| format!("(x - 1/3 - 2i/7 - 2^-{})", k * k),
        |k| format!("((x^2 - 2)^2 + 10^-{})", 5 * k),
        |k| {
            format!(
                "((x - 1)^2 + 10^-{})(3x + 2 - 2^-{})(x^2 + x + 1 + 7^-{})",
                6 * k,
                k * k + 9,
                4 * k
            )
        },
        |k| format!("((x - 3/5)^5 + {k}/10^{})", 30 * k),
    ];
    // So many digits tell all the roots apart.
    let options = Options::default().digits(150);
    for (nest, depth) in nests.into_iter().zip([16, 20, 8, 7, 6]) {
        let written = product((1..=depth).map(nest));
        let roots = solve(&expanded(&written), &options).unwrap();
        let of_factor = |k| solve(&product([nest(k)]), &options).unwrap();
        let mut expected = (1..=depth).flat_map(of_factor);
        assert!(!roots.round_alike() && roots.len() == written.degree());
        assert!(expected.all(|root| roots.contains(&root)), "{}", nest(1));
    }
}

#[test]
fn a_cluster_about_a_short_number_or_one_of_its_roots_is_reached_in_a_few_rounds() {
    for cluster in [
        "(x - 1)^3 - 7e-3000",
        "(x - 1/2)((x - 1/2)^2 - 3e-2000)",
        "(x - i)((x - i)^3 + 3e-900)",
    ] {
        let p = expanded(&format!("({cluster})(x^5 + 3x + 7)").parse().unwrap());
        let rounds = Arc::new(AtomicUsize::new(0));
        let counter = Arc::clone(&rounds);
        let options = Options::default()
            .method(Method::Aberth)
            .progress(move |progress| {
                counter.fetch_add(
                    usize::from(progress.stage() == "separating the roots"),
                    Relaxed,
                );
            });
        assert_eq!(solve(&p, &options).unwrap().len(), p.degree());
        assert!(
            (1..8).contains(&rounds.load(Relaxed)),
            "{cluster}: {rounds:?}"
        );
    }
}

#[test]
fn chebyshevs_roots_are_cosines_however_badly_conditioned() {
    let n = 601;
    let p = expanded(&format!("chebyshev({n}, x - 1/8)").parse().unwrap());
    let roots = solve(&p, &Options::default()).unwrap();
    assert_eq!(roots.len(), n);
    for (k, root) in roots.iter().enumerate() {
        let expected = 0.125 - (PI * (k as f64 + 0.5) / n as f64).cos();
        assert!(root.is_real() && (root.to_complex64().re - expected).abs() < 1e-15);
    }
}

#[test]
fn an_interval_has_the_roots_that_filtering_all_gives() {
    let ranges = [
        (1, 2, 51, 100),
        (-3, 100, 1, 50),
        (-1, 2, -49, 100),
        (1, 2, 1, 2),
        (2, 1, 3, 1),
        (-1, 1, 1, 1),
    ];
    let mut methods = Vec::new();
    for text in [
        "chebyshev(301)",
        "legendre(400)",
        "laguerre(130) (2x - 1)",
        "chebyshev(150, 2x - 1) (x^2 - 1/4)",
    ] {
        let p = expanded(&text.parse().unwrap());
        for (a, b, c, d) in ranges {
            let by = |method| {
                real_roots_within(
                    &p,
                    ratio(a, b)..=ratio(c, d),
                    &Options::default().method(method),
                )
            };
            assert_eq!(by(Method::Auto), by(Method::Aberth), "{text} from {a}/{b}");
        }
        let narrow = real_roots_within(&p, ratio(1, 2)..ratio(51, 100), &Options::default());
        methods.push(narrow.unwrap().method());
    }
    assert!(methods.contains(&Method::Elimination), "{methods:?}");
}

#[test]
fn the_exponential_series_has_a_real_root_just_at_odd_degree() {
    for n in [640, 641] {
        let terms = (0..=n).scan(ratio(1, 1), |term, k| {
            Some(std::mem::replace(term, &*term / ratio(k + 1, 1)))
        });
        let p = Polynomial::from_ascending(terms);
        let roots = real_roots(&p, &Options::default()).unwrap();
        assert_eq!(
            (roots.len() as i64, roots.method()),
            (n % 2, Method::Elimination)
        );
        assert_eq!(
            Ok(roots),
            real_roots(&p, &Options::default().method(Method::Aberth))
        );
    }
}

#[test]
fn roots_of_one_are_placed_against_circles_off_the_origin() {
    let counted = |text: &str, centre: (i64, i64), below: i64, radius: i64| {
        let centre = Complex::new(ratio(centre.0, below), ratio(centre.1, below));
        let disc = Region::disc(centre, ratio(radius, below)).unwrap();
        let count = count(
            &expanded(&text.parse().unwrap()),
            &disc,
            &Options::default(),
        )
        .unwrap();
        (count.inside(), count.on(), count.outside())
    };
    assert_eq!(counted("x^2400 - 1", (1, 0), 2, 1), (0, 1, 2399));
    // This circle meets the unit circle at the angles ±60°, and the next at 0 and 90°.
    assert_eq!(counted("x^2400 - 1", (1, 0), 1, 1), (799, 2, 1599));
    assert_eq!(counted("x^2400 - 1", (1, 1), 1, 1), (599, 2, 1799));
    // With the centre, and a pair of mirror images.
    assert_eq!(
        counted("(x^600 - 1)(2x - 1)(4x - 3)(2x - 3)", (1, 0), 2, 1),
        (2, 1, 600)
    );
}
