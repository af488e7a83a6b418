use num_complex::Complex64;
use proptest::prelude::*;

use super::{Coefficients, Evidence, Precision, Shortened, Step};
use crate::aberth::block::Search;
use crate::algebra::block::{Block, ROWS};
use crate::certify::ProofContext;
use crate::check::Family;
use crate::control::Control;
use crate::number::dyadic::Dyadic;
use crate::number::lanes::{ComplexLanes, Kernel, Lanes, Mask, Width};
use crate::number::magnitude::{Magnitude, U, exp2};
use crate::number::point::Point;
use crate::number::testing::{is_within, seeded};
use crate::{Options, Polynomial};

const PRECISIONS: [Precision; 2] = [Precision::Twofold, Precision::Threefold];

/// What one lane finds at a point.
struct Probed {
    /// F, D and C.
    sums: [Complex64; 3],
    scale: f64,
    /// The step and the radius, if they are valid.
    disc: Option<(Complex64, f64)>,
}

struct Probe<'a, const REAL: bool> {
    high: &'a [Complex64],
    low: &'a [Complex64],
    z: Complex64,
    precision: Precision,
}

impl<const REAL: bool> Kernel for Probe<'_, REAL> {
    type Output = Probed;
    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> Probed {
        let mut block = Block::<1>::default();
        block.fill(self.high.len() - 1, [self.high].into_iter());
        let f = Coefficients::<1, REAL> {
            high: block.coefficients.column(self.high.len(), 0),
            low: self.low,
        };
        let z = ComplexLanes::new(zero.splat(self.z.re), zero.splat(self.z.im));
        let rho = zero.splat(self.z.norm() * (1.0 + exp2(-15)));
        let at = match self.precision {
            Precision::Twofold => f.twofold(z, rho),
            Precision::Threefold => f.threefold(z, rho),
        };
        let step = Step::new(&f, z, self.precision);
        let first = |z: ComplexLanes<V>| Complex64::new(z.re.to_array()[0], z.im.to_array()[0]);
        Probed {
            sums: [at.value, at.slope, at.curvature].map(first),
            scale: at.scale.to_array()[0],
            disc: (step.valid.bits() & 1 == 1)
                .then(|| (first(step.step), step.radius.to_array()[0])),
        }
    }
}

/// At every width.
fn probes(
    high: &[Complex64],
    low: &[Complex64],
    z: Complex64,
    precision: Precision,
) -> Vec<Probed> {
    let at = |width: Width| match high.iter().all(|c| c.im == 0.0) {
        true => width.run(Probe::<true> {
            high,
            low,
            z,
            precision,
        }),
        false => width.run(Probe::<false> {
            high,
            low,
            z,
            precision,
        }),
    };
    Width::available().map(at).collect()
}

fn exact(z: Complex64) -> Point {
    Point::of_parts(Dyadic::from_f64(z.re), Dyadic::from_f64(z.im))
}

fn drawn<const N: usize>(family: Family, is_real: bool, seed: u64) -> Vec<Complex64> {
    match is_real {
        true => family
            .sample::<N>(seed)
            .take(1)
            .flatten()
            .map(Complex64::from)
            .collect(),
        false => family.sample_complex::<N>(seed).take(1).flatten().collect(),
    }
}

fn rows() -> impl Strategy<Value = Vec<Complex64>> {
    let draws = [drawn::<3>, drawn::<4>, drawn::<6>, drawn::<9>, drawn::<21>];
    let family = prop::sample::select(Family::ALL);
    (family, any::<bool>(), any::<u64>(), 0..draws.len())
        .prop_map(move |(family, is_real, seed, k)| draws[k](family, is_real, seed))
}

fn solved(c: &[Complex64], digits: usize) -> crate::Roots {
    let polynomial = Polynomial::try_from_descending(c.iter().copied()).unwrap();
    crate::solve(&polynomial, &Options::default().digits(digits).threads(1)).unwrap()
}

/// How many roots lie within `radius` of `centre`, by their digits and exact arithmetic.
fn roots_inside(roots: &crate::Roots, centre: &Point, radius: Magnitude) -> usize {
    let (re, im) = (
        centre.real_part().to_ratio(),
        centre.imaginary_part().to_ratio(),
    );
    let limit = radius.to_dyadic().to_ratio().sqr();
    let inside = |root: &&crate::Root| {
        (root.re().to_ratio() - &re).sqr() + (root.im().to_ratio() - &im).sqr() <= limit
    };
    roots.iter().filter(inside).map(|r| r.multiplicity()).sum()
}

proptest! {
    #![proptest_config(seeded(400))]

    /// At the roots, where the terms cancel most.
    #[test]
    fn the_sums_keep_their_bounds(high in rows(), share in -2.0..2.0f64) {
        let n = high.len() as f64;
        for root in solved(&high, 1).iter().take(4) {
            let z = root.to_complex64();
            for precision in PRECISIONS {
                let low: Vec<_> = match precision {
                    Precision::Twofold => high.iter().map(|c| c * (share * U)).collect(),
                    Precision::Threefold => Vec::new(),
                };
                let usable = |p: &Probed| p.scale < exp2(900) && p.sums.iter().all(|s| s.is_finite());
                if !(exp2(-200)..exp2(200)).contains(&z.norm()) {
                    continue;
                }
                let mut truth = [(); 3].map(|()| Point::default());
                for (k, &a) in high.iter().enumerate() {
                    let a = exact(a) + exact(low.get(k).copied().unwrap_or_default());
                    let [value, slope, curvature] = truth;
                    let next = |sum: &Point, term: Point| sum * &exact(z) + term;
                    truth = [next(&value, a), next(&slope, value), next(&curvature, slope)];
                }
                for found in probes(&high, &low, z, precision).into_iter().filter(usable) {
                    let own = |k: usize| Magnitude::new(found.sums[k].norm(), 0) * U;
                    let term = |factor: f64, k: i32| Magnitude::new(found.scale, 0) * (factor / z.norm().powi(k));
                    let bounds = match precision {
                        Precision::Twofold => vec![
                            own(0) + term(18.5 * (n * U).powi(2), 0),
                            term(4.3 * n * n * U, 1),
                        ],
                        Precision::Threefold => vec![
                            own(0) * 2.0 + term(80.0 * (n * U).powi(3), 0),
                            own(1) + term(56.0 * n.powi(3) * U * U, 1),
                            term(6.5 * n.powi(3) * U, 2),
                        ],
                    };
                    for (k, bound) in bounds.into_iter().enumerate() {
                        prop_assert!(is_within(&exact(found.sums[k]), &truth[k], bound), "{precision:?} {k}");
                    }
                }
            }
        }
    }

    /// The starts are spoilt by up to 2⁻¹⁴, and the coefficients pushed towards both ends of the range.
    #[test]
    fn a_valid_disc_holds_exactly_one_root(
        c in rows(),
        (spoil, turn) in (14..70i64, 0.0..6.3f64),
        (size, stretch) in prop_oneof![Just((0i64, 0i64)), (-1020..1020i64, -900..900i64)],
    ) {
        let degree = c.len() as i64 - 1;
        let factor = |k: usize| exp2((size + stretch * k as i64 / degree).clamp(-1022, 1023));
        let c: Vec<_> = c.iter().enumerate().map(|(k, c)| c * factor(k)).collect();
        if c[0] != Complex64::ZERO && c.iter().all(|c| c.is_finite()) {
            let roots = solved(&c, 70);
            for root in roots.iter().take(5) {
                let z = root.to_complex64() * (1.0 + Complex64::from_polar(exp2(-spoil), turn));
                let found = PRECISIONS.into_iter().flat_map(|precision| probes(&c, &[], z, precision));
                for (step, radius) in found.filter_map(|found| found.disc) {
                    let centre = exact(z) + exact(step);
                    prop_assert_eq!(roots_inside(&roots, &centre, Magnitude::new(radius, 0)), 1, "at {}", z);
                }
            }
        }
    }

    /// A factor of 3⁹⁰ leaves the roots, and makes the coefficients longer than two `f64`s.
    #[test]
    fn shortened_coefficients_give_a_disc_about_each_root(c in rows()) {
        if c.last() != Some(&Complex64::ZERO) {
            let whole = Polynomial::try_from_descending(c.clone())?.to_integer(&Control::default())?;
            let factor = crate::number::int::Int::from(3).pow(90);
            let long = whole.map(|c| c.map(|part| part * &factor));
            let roots = solved(&c, 70);
            for width in Width::available() {
                let context = ProofContext::new(&long, width);
                let Some(mut shortened) = Shortened::new(&context) else { continue };
                Search::default().run(shortened.block(), width);
                for disc in shortened.discs().into_iter().flatten() {
                    prop_assert_eq!(roots_inside(&roots, disc.centre(), disc.radius()), 1);
                    prop_assert_eq!(roots_inside(&roots, disc.centre(), disc.clearance()), 1);
                }
            }
        }
    }
}

#[test]
fn a_value_that_underflow_may_have_spoilt_gives_no_disc() {
    // At 2⁻⁹⁹⁴ the low half of z² is cut at 2⁻¹⁰⁷⁴, which moves the step by far more than the radius.
    for (exponent, inside) in [(-994, None), (-790, Some(1))] {
        let c = [1.0, 0.0, -1.7 * exp2(exponent)].map(Complex64::from);
        let (z, roots) = ((-c[2]).sqrt(), solved(&c, 70));
        for found in probes(&c, &[], z, Precision::Twofold) {
            let count = |(step, radius)| {
                roots_inside(&roots, &(exact(z) + exact(step)), Magnitude::new(radius, 0))
            };
            assert_eq!(found.disc.map(count), inside);
        }
    }
}

/// Whether these points prove the roots, in a block of width `W`.
fn proves<const W: usize>(
    c: &[f64],
    points: &[Complex64],
    precision: Precision,
    width: Width,
) -> bool {
    let c: Vec<_> = c.iter().map(Complex64::from).collect();
    let (mut block, mut evidence) = (Block::<W>::default(), Evidence::default());
    block.fill(points.len(), [&c[..]].into_iter());
    block.place([points].into_iter());
    evidence.reset(&block);
    evidence.examine(&block, precision, width);
    evidence.conclude(width) & 1 == 1
}

#[test]
fn a_block_is_accepted_only_with_a_point_at_each_root() {
    let (c, root) = ([1.0, 0.0, -2.0], 2f64.sqrt());
    for (width, precision) in Width::available().flat_map(|w| PRECISIONS.map(|p| (w, p))) {
        for (other, is_proof) in [
            (-root, true),
            (root.next_up(), false),
            (-1.4, false),
            (f64::NAN, false),
        ] {
            let points = [root.into(), other.into()];
            assert_eq!(proves::<1>(&c, &points, precision, width), is_proof);
            assert_eq!(proves::<ROWS>(&c, &points, precision, width), is_proof);
        }
    }
}

#[test]
fn a_tiny_imaginary_part_is_not_zero_and_needs_the_higher_precision() {
    // (x − 1)² + 2⁻⁵², whose roots are 1 ± 2⁻²⁶i.
    let c = [1.0, -2.0, 1.0 + f64::EPSILON];
    let points = [-1.0, 1.0].map(|sign| Complex64::new(1.0, sign * exp2(-26)));
    for width in Width::available() {
        assert!(!proves::<1>(&c, &points, Precision::Twofold, width));
        assert!(proves::<1>(&c, &points, Precision::Threefold, width));
    }
}

#[test]
fn two_points_at_one_root_give_no_discs() {
    let f = Polynomial::from_descending([1, 0, -2])
        .to_integer(&Control::default())
        .unwrap();
    let context = ProofContext::new(&f, Width::chosen());
    for (other, count) in [(-2f64.sqrt(), Some(2)), (2f64.sqrt().next_up(), None)] {
        let mut shortened = Shortened::new(&context).unwrap();
        let points = [2f64.sqrt().into(), other.into()];
        shortened.block().place([&points[..]].into_iter());
        assert_eq!(shortened.discs().map(|discs| discs.len()), count);
    }
}
