//! The two models and the discs, on plans in which each part of the error in turn is the largest.

use num_complex::Complex64;

use super::super::constants::{self, exactly};
use super::super::plan::{LEFT, REACH};
use super::super::powers::Powers;
use super::super::step::Model;
use super::super::window::Gaussian as Windowed;
use super::super::*;
use super::*;
use crate::algebra::GaussPoly;
use crate::algebra::testing::{complex, noise, product_of};
use crate::certify::evaluate::Terms;
use crate::number::ball::Ball;
use crate::number::gaussian::Gaussian;
use crate::number::int::Int;
use crate::number::lanes::fixed::Fixed;
use crate::number::lanes::{ComplexLanes, Kernel, Lanes};
use crate::number::magnitude::U;
use crate::number::testing::is_within;

const BITS: i64 = 700;
const DEGREE: usize = 100;

/// The parts of V and S; then e₀, e₁, M and the factor.
struct Look<'a, M, const K: usize>(&'a M, Spot);

impl<M: Model<K>, const K: usize> Kernel for Look<'_, M, K> {
    type Output = [f64; 8];
    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> [f64; 8] {
        let Complex64 { re, im } = self.1.offset;
        let offset = Fixed::new(ComplexLanes::new(zero.splat(re), zero.splat(im)));
        let at = self.0.values(zero, &[self.1; _], &offset);
        let (value, slope) = (at.value, at.slope);
        [
            value.re,
            value.im,
            slope.re,
            slope.im,
            at.error,
            at.slope_error,
            at.curvature,
            at.scale,
        ]
        .map(|v| v.to_array()[0])
    }
}

fn ball(z: Complex64) -> Ball {
    exactly(z.re).add(exactly(z.im).turned(), BITS)
}

/// G, G′ and G″ at a node plus so many spans, in the units of the model.
fn truth(f: &GaussPoly, plan: &Plan, Spot { node, offset }: Spot, unit: i64) -> [Ball; 3] {
    let exp = |z: &Ball| constants::exp(z, BITS).unwrap();
    let pi = constants::pi(BITS).unwrap();
    let pitch = pi.clone().turned().scaled(1 - i64::from(plan.log));
    let tau = ball(offset).mul(&exactly(plan.span()), BITS);
    let log = pitch.mul(&tau.clone().add(Ball::whole(node), BITS), BITS);
    let z = exp(&log.add(exactly(plan.radius.rest), BITS)).scaled(plan.radius.octaves);
    let mut factor = Ball::whole(1).scaled(-unit);
    if plan.centre() > 0 {
        factor = factor.over(&z.pow(plan.centre(), BITS), BITS).unwrap();
    }
    if let Some(Window { breadth, taps, .. }) = plan.window {
        let exponent = tau.mul(&tau.clone().add(Ball::whole(2 * taps), BITS), BITS);
        let root = pi.mul(&exactly(breadth), BITS);
        let root = crate::number::elementary::positive_root(&root, 2, BITS, &Control::default());
        let inverse =
            exp(&exponent.over(&exactly(breadth), BITS).unwrap()).mul(&root.unwrap(), BITS);
        factor = factor.mul(&inverse, BITS);
    }
    [0, 1, 2].map(|order| {
        let add = |sum: Ball, (k, c): (usize, &_)| {
            let weight = Ball::whole((k as i64 - plan.centre() as i64).pow(order));
            sum.mul(&z, BITS)
                .add(weight.mul(&Point::from(c).into(), BITS), BITS)
        };
        let sum = f
            .coefficients()
            .iter()
            .enumerate()
            .rev()
            .fold(Ball::ZERO, add);
        (0..order).fold(sum.mul(&factor, BITS), |sum, _| sum.mul(&pitch, BITS))
    })
}

/// The greatest share of its bound that the error of a value takes.
fn share<M: Model<K>, const K: usize>(
    f: &GaussPoly,
    plan: &Plan,
    model: &M,
    nodes: [i64; 3],
) -> f64 {
    let (heights, mut most) = (plan.heights(), 0.0f64);
    for node in nodes {
        for x in [0.0, -0.4, -LEFT] {
            for y in [*heights.start(), 0.3, *heights.end()] {
                let spot = Spot {
                    node,
                    offset: Complex64::new(x, y) / plan.span(),
                };
                let [value, slope, bend] = truth(f, plan, spot, model.unit());
                for width in Width::available() {
                    let [a, b, c, d, error, slope_error, curvature, _] =
                        width.run(Look(model, spot));
                    let found = ball(Complex64::new(a, b));
                    let allowed = Magnitude::new(error, 0) + found.above() * (3.0 * U);
                    let off = value.reach_from(&found.centre);
                    most = most.max((off / allowed).in_units(0));
                    let off = slope.reach_from(&ball(Complex64::new(c, d)).centre);
                    assert!(off <= Magnitude::new(slope_error, 0), "{plan:?} {spot:?}");
                    assert!(
                        bend.above() <= Magnitude::new(curvature, 0),
                        "{plan:?} {spot:?}"
                    );
                }
            }
        }
    }
    assert!(most <= 1.0, "{most} {plan:?}");
    most
}

fn share_in<const K: usize>(f: &GaussPoly, plan: &Plan, nodes: [i64; 3]) -> f64 {
    let control = Control::default();
    assert!(plan.is_sound(f.degree()));
    let profile = Profile::new(f, &control).unwrap();
    let sums = profile.majorants(plan, &control).unwrap();
    let Some(window) = plan.window else {
        return share(
            f,
            plan,
            &Powers::<K>::new(&profile, plan, sums).unwrap(),
            nodes,
        );
    };
    let workspace = &mut Workspace::default();
    let all = Windowed::<K>::new(
        &profile,
        (plan, window),
        sums,
        workspace,
        Width::chosen(),
        &control,
    );
    let nodes_about = nodes[0]..nodes[2] + 1;
    share(
        f,
        plan,
        &all.unwrap().unwrap().stretch(nodes_about).unwrap(),
        nodes,
    )
}

fn windowed(breadth: f64, taps: usize) -> Plan {
    Plan {
        limbs: 2,
        radius: Radius::new(0.0),
        log: 8,
        height: 3.0,
        band: 0..DEGREE + 1,
        top: 0,
        window: Some(Window {
            centre: DEGREE / 2,
            breadth,
            taps,
        }),
    }
}

fn summed(band: std::ops::Range<usize>) -> Plan {
    Plan {
        log: 10,
        height: 6.0,
        window: None,
        band,
        ..windowed(0.0, 0)
    }
}

/// Its terms all point one way at the node 0, so that errors add up there.
fn level() -> GaussPoly {
    complex(&[(1, 0); DEGREE + 1])
}

/// Only the fastest waves, which alias most.
fn ends() -> GaussPoly {
    let mut all = [(0, 0); DEGREE + 1];
    (all[0], all[DEGREE]) = ((1, 0), (1, 0));
    complex(&all)
}

/// Each coefficient is about a thousand times the last.
fn steep() -> GaussPoly {
    let f = noise(DEGREE, 20, 5);
    let shift =
        |(k, c): (usize, &Gaussian<Int>)| Gaussian::new(&c.re << (10 * k), &c.re << (10 * k));
    crate::algebra::Poly::new(f.coefficients().iter().enumerate().map(shift).collect())
}

#[test]
fn the_bound_on_aliasing_holds_and_is_nearly_met() {
    assert!(share_in::<2>(&ends(), &windowed(7.0, 60), [-1, 0, 5]) > 0.03);
    share_in::<2>(&level(), &windowed(7.0, 60), [-1, 0, 5]);
}

#[test]
fn the_bound_on_the_cut_holds_and_is_nearly_met() {
    assert!(share_in::<2>(&ends(), &windowed(24.0, 16), [-1, 0, 5]) > 0.003);
    let slow = Plan {
        log: 12,
        ..windowed(24.0, 16)
    };
    assert!(share_in::<2>(&level(), &slow, [-1, 0, 5]) > 0.003);
}

#[test]
fn the_bound_on_dropped_terms_holds_and_is_nearly_met() {
    let narrow = Plan {
        band: 20..DEGREE - 9,
        ..windowed(18.0, 40)
    };
    assert!(share_in::<2>(&level(), &narrow, [-1, 0, 5]) > 0.1);
    assert!(share_in::<2>(&level(), &summed(0..60), [-1, 0, 5]) > 0.7);
    // Here whole runs of terms are bounded as one.
    let long = complex(&[(1, 1); 400]);
    let far = Plan {
        radius: Radius::new(-0.8),
        ..summed(0..100)
    };
    share_in::<2>(&long, &far, [-1, 0, 5]);
    assert!(share_in::<2>(&long, &Plan { band: 0..30, ..far }, [-1, 0, 5]) > 0.7);
}

#[test]
fn the_bounds_on_rounding_hold() {
    for f in [level(), ends(), noise(DEGREE, 60, 1)] {
        assert!(share_in::<2>(&f, &windowed(19.0, 44), [-200, 0, 77]) > 1e-4);
        share_in::<2>(&f, &summed(0..DEGREE + 1), [-200, 0, 77]);
    }
    let longer = Plan {
        limbs: 4,
        log: 9,
        ..windowed(24.0, 66)
    };
    assert!(share_in::<4>(&level(), &longer, [-2, 0, 300]) > 1e-5);
    share_in::<8>(&noise(DEGREE, 60, 2), &summed(0..DEGREE + 1), [-2, 0, 300]);
    let radius = Radius {
        octaves: -10,
        rest: 0.01,
    };
    let plan = Plan {
        radius,
        top: 520,
        ..windowed(19.0, 44)
    };
    share_in::<2>(&steep(), &plan, [-2, 0, 9]);
    share_in::<4>(
        &steep(),
        &Plan {
            radius,
            top: 20,
            ..summed(0..DEGREE + 1)
        },
        [-2, 0, 9],
    );
}

#[test]
fn the_bound_on_the_curvature_holds_nearby_and_follows_terms_that_cancel() {
    // (1 + z)¹⁰⁰ is 2⁻⁵⁰ of its terms at i, which is the node 128.
    let f = product_of(vec![complex(&[(1, 0), (1, 0)]); DEGREE]);
    let plan = Plan {
        limbs: 4,
        log: 9,
        top: 97,
        ..windowed(24.0, 66)
    };
    share_in::<4>(&f, &plan, [0, 128, 190]);
    let (control, workspace) = (Control::default(), &mut Workspace::default());
    let profile = Profile::new(&f, &control).unwrap();
    let sums = profile.majorants(&plan, &control).unwrap();
    let window = (&plan, plan.window.unwrap());
    let all = Windowed::<4>::new(&profile, window, sums, workspace, Width::chosen(), &control);
    let model = all.unwrap().unwrap().stretch(128..129).unwrap();
    for centre in [
        Complex64::new(0.0, 3.0),
        Complex64::new(-LEFT, -3.0),
        Complex64::new(-0.5, 0.0),
    ] {
        let spot = |t: Complex64| Spot {
            node: 128,
            offset: t / plan.span(),
        };
        let [.., curvature, scale] = Width::chosen().run(Look(&model, spot(centre)));
        for turn in 0..8 {
            let near = centre + Complex64::from_polar(0.75 * REACH, f64::from(turn) * 0.785);
            // The factor of the model differs by less than 2 between the two points.
            let [_, _, bend] = truth(&f, &plan, spot(near), model.unit());
            assert!(bend.above().scaled(1) <= Magnitude::new(curvature, 0));
        }
        assert!(curvature < 1e-9 * scale, "{curvature} {scale}");
    }
}

/// The root that Newton's method in long balls goes to.
fn root_near(f: &GaussPoly, start: &Point) -> Point {
    let (terms, control) = (Terms::new(f), Control::default());
    let (derivative, tolerances) = (terms.derivative(), [Magnitude::power_of_two(-BITS); 2]);
    (0..9).fold(start.clone(), |z, _| {
        let [value, slope] = terms
            .evaluate_with(&derivative, &z, tolerances, &control)
            .unwrap();
        (&z - &value.div(&slope, -BITS).unwrap().centre).floor(-BITS)
    })
}

#[test]
fn every_disc_holds_a_root_however_poor_the_plan_or_the_start() {
    // The last has a pair of roots 0.001 apart, and a double root.
    let pair =
        [(1 << 20, 3), (1 << 20, 4)].map(|(re, im)| complex(&[(-re, -im * 1000), (1 << 20, 0)]));
    let double = [complex(&[(1, 0), (1, 0)]), complex(&[(1, 0), (1, 0)])];
    let hard = product_of(
        [noise(DEGREE - 4, 9, 3)]
            .into_iter()
            .chain(pair)
            .chain(double),
    );
    let (control, mut draw, mut most) = (Control::default(), draws(11), 0.0f64);
    for f in [noise(DEGREE, 30, 4), hard] {
        let profile = Profile::new(&f, &control).unwrap();
        let longest = Plan {
            limbs: 8,
            log: 10,
            ..windowed(36.0, 106)
        };
        for plan in [
            windowed(7.0, 60),
            windowed(24.0, 24),
            windowed(19.0, 44),
            longest,
            summed(0..DEGREE + 1),
        ] {
            let (workspace, nodes) = (&mut Workspace::default(), 1i64 << plan.log);
            let ring = ring(&profile, &plan, workspace, Width::chosen(), &control);
            let ring = ring.unwrap().unwrap();
            let sector = ring.sector(0..nodes).unwrap();
            let spot = |node| Spot {
                node,
                offset: Complex64::new(-0.5, 1.0 + draw()),
            };
            let (mut spots, mut proven): (Vec<_>, _) = ((0..nodes).map(spot).collect(), 0);
            for round in 0..8 {
                // Some take the steps that they need, and others stop after one.
                let enough = if round % 2 == 0 { 1.0 } else { 0.0 };
                let tried = sector.enclosures(&spots, enough).into_iter().flatten();
                for Enclosure { centre, radius, .. } in tried.step_by(9) {
                    let root = root_near(&f, &centre);
                    assert!(is_within(&centre, &root, radius), "{plan:?}");
                    most = most.max(((&centre - &root).to_extended().above() / radius).in_units(0));
                    proven += 1;
                }
                let steps = sector.rough_steps(&spots);
                for (spot, Step { step, .. }) in spots.iter_mut().zip(steps) {
                    spot.offset += step / step.norm().max(1.0);
                }
            }
            assert!(proven >= 8, "{plan:?}");
        }
    }
    assert!(most > 0.01, "{most}");
}

#[test]
fn a_plan_that_the_bounds_do_not_cover_is_refused() {
    let good = windowed(19.0, 44);
    let off_centre = Some(Window {
        centre: 0,
        breadth: 8.0,
        taps: 44,
    });
    let bad = [
        Plan {
            log: 5,
            ..good.clone()
        },
        Plan {
            log: 25,
            ..good.clone()
        },
        Plan {
            height: 9.5,
            ..good.clone()
        },
        Plan {
            height: f64::NAN,
            ..good.clone()
        },
        Plan {
            band: 0..DEGREE + 2,
            ..good.clone()
        },
        Plan {
            band: 7..7,
            ..good.clone()
        },
        Plan {
            radius: Radius {
                octaves: 0,
                rest: 0.6,
            },
            ..good.clone()
        },
        Plan {
            radius: Radius {
                octaves: 1 << 40,
                rest: 0.0,
            },
            ..good.clone()
        },
        Plan {
            top: 2000,
            ..good.clone()
        },
        Plan {
            top: -2000,
            ..good.clone()
        },
        Plan {
            log: 7,
            window: off_centre,
            ..good.clone()
        },
        Plan {
            log: 9,
            ..summed(0..DEGREE + 1)
        },
        windowed(19.0, 9),
        windowed(50.0, 44),
    ];
    let (f, control) = (level(), Control::default());
    let profile = Profile::new(&f, &control).unwrap();
    let is_made = |plan: &Plan| {
        let workspace = &mut Workspace::default();
        ring(&profile, plan, workspace, Width::chosen(), &control)
            .unwrap()
            .is_some()
    };
    assert!(is_made(&good));
    bad.iter()
        .for_each(|plan| assert!(!is_made(plan), "{plan:?}"));
}
