//! Constants in fixed point. Each is worked out as a ball, and is refused unless it comes within
//! ε/32 of the truth.

use std::sync::OnceLock;

use crate::control::Control;
use crate::number::ball::Ball;
use crate::number::dyadic::Dyadic;
use crate::number::elementary;
use crate::number::lanes::fixed::{self, Entry, Fixed, LIMB};
use crate::number::lanes::{Lanes, MAX_LANES, Portable};
use crate::number::magnitude::{Magnitude, exp2};
use crate::number::point::Point;

/// The most limbs, and log₂ of the most nodes on a circle.
pub const MOST_LIMBS: usize = 8;
pub const MOST_NODES: u32 = 24;

/// The bits of the balls behind constants of so many limbs. The rest is lost to long products.
pub const fn bits(limbs: usize) -> i64 {
    LIMB * limbs as i64 + 72
}

/// Exactly `x`, which must be finite.
pub fn exactly(x: f64) -> Ball {
    Point::of_parts(Dyadic::from_f64(x), Dyadic::ZERO).into()
}

pub fn exp(z: &Ball, bits: i64) -> Option<Ball> {
    elementary::exp(z, bits, &Control::default()).ok()
}

pub fn pi(bits: i64) -> Option<Ball> {
    elementary::pi(bits, &Control::default()).ok()
}

/// The centre, if its parts are below 2 and the radius is at most βᴷ/16.
pub fn entry<const K: usize>(ball: &Ball) -> Option<Entry<K>> {
    let Ball { centre, radius } = ball;
    if centre.top() > 1 || *radius > Magnitude::power_of_two(-LIMB * K as i64 - 4) {
        return None;
    }
    let parts = [&centre.re, &centre.im].map(|part| fixed::limbs_of::<K>(part, centre.exponent));
    let loose = Fixed::gather(Portable([0.0]), |_, limb, part| parts[part][limb]);
    Some(loose.carried().entry())
}

/// The numbers exp(linear·k + quadratic·k²), from k = `first` on.
pub fn progression(
    [linear, quadratic]: [&Ball; 2],
    first: i64,
    bits: i64,
) -> Option<impl Iterator<Item = Ball> + use<>> {
    let power = |[a, b]: [i64; 2]| {
        let times = |ball: &Ball, whole| ball.mul(&Ball::whole(whole), bits);
        exp(&times(linear, a).add(times(quadratic, b), bits), bits)
    };
    let (mut value, mut ratio) = (power([first, first * first])?, power([1, 2 * first + 1])?);
    let growth = match quadratic.is_zero() {
        true => None,
        false => Some(power([0, 2])?),
    };
    Some(std::iter::repeat_with(move || {
        let next = value.mul(&ratio, bits);
        if let Some(growth) = &growth {
            ratio = ratio.mul(growth, bits);
        }
        std::mem::replace(&mut value, next)
    }))
}

/// Entries of a length that their user knows, so that one cache serves all lengths.
struct Table(Vec<[f64; 2]>);

impl Table {
    fn new<const K: usize>(balls: impl Iterator<Item = Ball>) -> Option<Self> {
        let entries: Option<Vec<_>> = balls.map(|ball| entry::<K>(&ball)).collect();
        entries.map(|entries| Self(entries.into_flattened()))
    }
}

/// The first terms 1/k! of the series for eᶻ: enough to leave less than ε/2 where |z| ≤ `reach` ≤ 1.
pub fn exponential<const K: usize>(reach: f64) -> Option<&'static [Entry<K>]> {
    static TABLES: [OnceLock<Option<Table>>; MOST_LIMBS + 1] = [const { OnceLock::new() }; _];
    let count = |reach: f64| {
        // What is left out is at most twice its first term, and that halves or more at each step.
        let (mut count, mut first_left) = (1, reach);
        while first_left > exp2(-LIMB * K as i64 - 6) {
            count += 1;
            first_left *= reach / count as f64;
        }
        count
    };
    let table = TABLES[K].get_or_init(|| {
        let next = |term: &mut Ball, k: usize| {
            *term = term.over(&Ball::whole(k.max(1)), bits(K))?;
            Some(term.clone())
        };
        Table::new::<K>((0..count(1.0)).scan(Ball::whole(1), next))
    });
    table.as_ref()?.0.as_chunks().0.get(..count(reach))
}

/// The powers of ω = e^(2πi/L), for L = 2^log.
#[derive(Clone, Copy)]
pub struct Turns<const K: usize> {
    pub log: u32,
    /// ωʲ for each j below M = 2^⌈log/2⌉, and ω^(Mj) for each j below L/M.
    fine: &'static [Entry<K>],
    coarse: &'static [Entry<K>],
    /// Half of e^(2πij/M), for each j below M/2.
    pub halves: &'static [Entry<K>],
}

impl<const K: usize> Turns<K> {
    pub fn new(log: u32) -> Option<Self> {
        type Slot = OnceLock<Option<[Table; 3]>>;
        static TABLES: [[Slot; MOST_NODES as usize + 1]; MOST_LIMBS + 1] =
            [const { [const { OnceLock::new() }; _] }; _];
        let tables = TABLES[K].get(log as usize)?.get_or_init(|| {
            let (bits, split) = (bits(K), log.div_ceil(2));
            let table = |order: u32, count: u32, shift: i64| {
                let angle = pi(bits)?.turned().scaled(1 - i64::from(order));
                let powers = progression([&angle, &Ball::ZERO], 0, bits)?;
                Table::new::<K>(powers.take(1 << count).map(|power| power.scaled(shift)))
            };
            Some([
                table(log, split, 0)?,
                table(log - split, log - split, 0)?,
                table(split, split.checked_sub(1)?, -1)?,
            ])
        });
        let [fine, coarse, halves] = tables.as_ref()?.each_ref().map(|t| t.0.as_chunks().0);
        Some(Self {
            log,
            fine,
            coarse,
            halves,
        })
    }

    /// ω to the power `exponent(lane)`, within 1.1ε.
    #[inline(always)]
    pub fn at<V: Lanes>(&self, zero: V, exponent: impl Fn(usize) -> usize) -> Fixed<V, K> {
        let split = self.log.div_ceil(2);
        let (mut fine, mut coarse) = ([&self.fine[0]; MAX_LANES], [&self.fine[0]; MAX_LANES]);
        for lane in 0..V::COUNT {
            let exponent = exponent(lane);
            fine[lane] = &self.fine[exponent & (self.fine.len() - 1)];
            coarse[lane] = &self.coarse[(exponent >> split) & (self.coarse.len() - 1)];
        }
        let first = Fixed::gather(zero, |lane, limb, part| fine[lane][limb][part]);
        first.times(&Fixed::gather(zero, |lane, limb, part| {
            coarse[lane][limb][part]
        }))
    }
}
