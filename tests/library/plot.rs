//! `plot`, by where it puts the roots and what it writes.

use rootwise::{Options, Plot, Roots, Scale};

fn roots(expression: &str) -> Roots {
    rootwise::solve(&expression.parse().unwrap(), &Options::default()).unwrap()
}

fn drawn(expression: &str, digits: usize) -> String {
    let options = Options::default().digits(digits);
    rootwise::plot(&rootwise::solve(&expression.parse().unwrap(), &options).unwrap())
}

fn attribute(element: &str, name: &str) -> f64 {
    let (_, rest) = element.split_once(&format!(" {name}=\"")).unwrap();
    rest.split('"').next().unwrap().parse().unwrap()
}

/// The pixel of each root, in order. Each is checked to be in the picture.
fn dots(svg: &str) -> Vec<(f64, f64)> {
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    let is_dot = |line: &&str| line.starts_with("<circle") && line.contains("<title>");
    let place = |dot| (attribute(dot, "cx"), attribute(dot, "cy"));
    let dots: Vec<_> = svg.lines().filter(is_dot).map(place).collect();
    let (width, height) = (attribute(svg, "width"), attribute(svg, "height"));
    assert!(
        dots.iter()
            .all(|(x, y)| (10.0..width - 10.0).contains(x) && (10.0..height - 10.0).contains(y))
    );
    dots
}

#[test]
fn a_triangle_of_roots_keeps_its_shape_at_any_size_and_place() {
    for (centre, size) in [
        ("0", "1"),
        ("0", "1e400"),
        ("1e-400", "1e-400"),
        ("1/3 - 7i", "1e-40"),
        ("1e400", "1e370"),
    ] {
        let corner = |step| format!("(x - ({centre}) - {size}*({step}))");
        let svg = drawn(&["1", "1+3i", "5"].map(corner).concat(), 50);
        let [a, b, c] = dots(&svg)[..] else {
            panic!("{svg}")
        };
        let (up, across) = (a.1 - b.1, c.0 - a.0);
        assert!(across > 200.0 && (up / across - 0.75).abs() < 1e-3, "{svg}");
        assert!(
            (a.0 - b.0).abs() < 0.02 && (a.1 - c.1).abs() < 0.02,
            "{svg}"
        );
    }
}

#[test]
fn a_tick_stands_at_its_value() {
    for (expression, tick, title) in [
        (
            "(x - 20) (x - 90)",
            "20",
            ">Re <tspan font-style=\"italic\">z</tspan></text>",
        ),
        ("(x - 2e-400) (x - 9e-400)", "2", ">400</tspan></text>"),
        (
            "(x - 1.5 - 2e-30) (x - 1.5 + 6e-30)",
            "−6",
            ">1.5</tspan>) × 10",
        ),
    ] {
        let svg = drawn(expression, 40);
        let label = svg
            .lines()
            .find(|line| line.ends_with(&format!(">{tick}</text>")));
        assert!(
            (attribute(label.unwrap(), "x") - dots(&svg)[0].0).abs() < 0.1,
            "{svg}"
        );
        assert!(svg.contains(title), "{svg}");
    }
}

#[test]
fn sizes_far_apart_are_spaced_by_their_logarithm() {
    let svg = drawn("x (x - 1e-400) (x - 1) (x - 1e400) (x + 1e400i)", 16);
    let [below, zero, tiny, one, huge] = dots(&svg)[..] else {
        panic!("{svg}")
    };
    assert!(svg.contains("logarithmic") && tiny.0 - zero.0 > 20.0 && one.0 - tiny.0 > 50.0);
    assert!((tiny.0 + huge.0 - 2.0 * one.0).abs() < 0.1);
    assert!((below.1 - zero.1 - (huge.0 - zero.0)).abs() < 0.1);
}

#[test]
fn the_unit_circle_is_drawn_through_the_roots_on_it_and_only_in_view() {
    for expression in ["x^7 - 1", "(x - 0.6 - 0.8i) (x - (0.6 + 0.8i)(1 + 1e-30i))"] {
        let svg = drawn(expression, 40);
        let arcs = svg.lines().filter(|line| line.contains("unit-circle"));
        let pairs = arcs.flat_map(|arc| arc.split('"').nth(1).unwrap().split(' '));
        let pair = |text: &str| {
            text.split_once(',')
                .map(|(x, y)| (x.parse().unwrap(), y.parse().unwrap()))
        };
        let circle: Vec<(f64, f64)> = pairs.filter_map(pair).collect();
        for (x, y) in dots(&svg) {
            assert!(
                circle.iter().any(|(u, v)| (x - u).hypot(y - v) < 2.5),
                "{svg}"
            );
        }
    }
    assert!(!drawn("(x - 50) (x - 51)", 16).contains("unit-circle"));
}

#[test]
fn multiple_roots_and_clusters_are_labelled() {
    let svg = drawn("(x + 1)^3 (x - 1) (x - 1 - 1e-30) (x - i)", 16);
    assert!(svg.contains(">×3</text>") && svg.contains(">2 roots</text>"));
    assert!(svg.contains("<title>-1, multiplicity 3</title>") && svg.contains("<title>1i</title>"));
}

#[test]
fn one_root_or_none_still_gives_a_plane() {
    for (expression, count) in [
        ("1", 0),
        ("x", 1),
        ("x - 1e-400", 1),
        ("x + 1e400 - i", 1),
        ("3x - 1", 1),
    ] {
        let svg = drawn(expression, 16);
        assert_eq!(dots(&svg).len(), count);
        assert!(svg.matches("<text").count() >= 6, "{svg}");
    }
}

#[test]
fn a_crowd_has_every_dot_and_no_cluster_labels() {
    let svg = drawn("x^10000 - 1", 3);
    assert_eq!(dots(&svg).len(), 10_000);
    assert_eq!(
        svg.matches(" roots</text>").count(),
        1,
        "only the legend counts"
    );
}

#[test]
fn zeros_are_rings_and_poles_are_crosses_under_the_unit_circle() {
    let (zeros, poles) = (roots("z^2 + 1"), roots("(2z - 1)^2"));
    let svg = Plot::new(&zeros).poles(&poles).to_svg();
    let cross = svg
        .find("<title>0.5, multiplicity 2</title></path>")
        .unwrap();
    assert_eq!(dots(&svg).len(), 2);
    assert!(svg.find("unit-circle").unwrap() > cross && svg.contains(">×2</text>"));
    assert!(
        svg.contains(">2 zeros<") && svg.contains(">2 poles<") && svg.contains(">unit circle<")
    );
}

#[test]
fn either_scale_can_be_asked_of_any_roots() {
    for expression in [
        "1",
        "x",
        "x^5 - 1",
        "(x - 1e-9)(x - 1e-8)(x - 1e9)",
        "x - 1e400",
    ] {
        let roots = roots(expression);
        for (scale, is_logarithmic) in [(Scale::Linear, false), (Scale::Logarithmic, true)] {
            let svg = Plot::new(&roots).scale(scale).to_svg();
            assert_eq!(
                (dots(&svg).len(), svg.contains("logarithmic")),
                (roots.len(), is_logarithmic)
            );
        }
    }
}

#[test]
fn a_title_and_a_variable_stay_text() {
    let svg = Plot::new(&[])
        .title("<script>a & b\u{1}")
        .variable("</svg>")
        .to_svg();
    assert!(svg.contains(">&lt;script&gt;a &amp; b\u{fffd}<") && svg.contains("&lt;/svg&gt;"));
    assert_eq!(svg.matches("</svg>").count(), 1);
}
