//! Complex numbers in fixed point with K limbs of 48 bits, a number to a lane. The layout is that
//! of van der Hoeven and Lecerf (2015).
//!
//! Let β = 2⁻⁴⁸. A part is the sum of its limbs. Limb i is a multiple of βⁱ⁺¹, but for the last,
//! which is any `f64`; and it is at most βⁱ/2 in size, but for the first.
//!
//! # The bound
//!
//! For 2 ≤ K ≤ 12 and operands of modulus up to 2, **each operation is within ε = K²βᴷ**.
//!
//! The product of limbs i and j belongs to column c = i + j. Unless that is the last column, it is
//! split exactly into a multiple of βᶜ⁺¹ and a rest of at most 9βᶜ⁺¹/16, which goes to the next.
//! In a part of a·b + d, column c ≥ 1 so gets at most 2.9βᶜ from the first limbs, (c − 1)βᶜ/2 from
//! the other products, 9cβᶜ/8 in rests and 3βᶜ/4 from d. That is S·βᶜ with S < 1.7c + 3.2 < 32, which
//! is under 2⁵³ units of the column, so only the last column rounds.
//!
//! It has 4K sums or fewer, and its products may round once more. Each loses at most uSβᴷ⁻¹ = Sβᴷ/32.
//! The columns that are left out come to under 0.51(K − 1)βᴷ. The total is below 0.55K²βᴷ in each
//! part. Underflow adds less than 2⁻¹⁰⁶⁰, and carrying is exact.
//!
//! With one limb this is plain floating point, for which no bound is claimed.

use super::{ComplexLanes, Lanes, MAX_LANES, NullaryFnOnce, Portable};
use crate::number::int::{self, Int};
use crate::number::magnitude::exp2;
use crate::number::point::Point;

/// The bits in a limb.
pub const LIMB: i64 = 48;

/// One number in memory: the two parts of each limb.
pub type Entry<const K: usize> = [[f64; 2]; K];
/// [`MAX_LANES`] numbers in memory, as lanes load them.
pub type Row<const K: usize> = [[[f64; MAX_LANES]; 2]; K];

#[derive(Clone, Copy)]
pub struct Fixed<V, const K: usize> {
    re: [V; K],
    im: [V; K],
}

/// ε.
pub const fn error(limbs: usize) -> f64 {
    (limbs * limbs) as f64 * exp2(-LIMB * limbs as i64)
}

/// Limbs whose sum is within βᴷ/32 of n · 2^shift, which must be below 4 in size. They are still to
/// be [carried](Fixed::carried).
#[inline]
pub fn limbs_of<const K: usize>(n: &Int, shift: i64) -> [f64; K] {
    let mut limbs = [0.0; K];
    if n.is_zero() {
        return limbs;
    }
    let sign = f64::from(int::signum(n));
    for (i, limb) in limbs.iter_mut().enumerate() {
        let bits = if i + 1 == K { LIMB + 5 } else { LIMB };
        let unit = -LIMB * i as i64 - bits;
        let mask = if i == 0 { u64::MAX } else { (1 << bits) - 1 };
        *limb = sign * (int::window(n, unit - shift) & mask) as i64 as f64 * exp2(unit);
    }
    limbs
}

/// Within βᴷ of the entry times 2^shift.
pub fn point_of<const K: usize>(entry: &Entry<K>, shift: i64) -> Point {
    let [re, im] = [0, 1].map(|part| {
        let digit = |i: usize| (entry[i][part] * exp2(LIMB * (i as i64 + 1))).round() as i64;
        let top = (i128::from(digit(0)) << LIMB) + i128::from(digit(1));
        (2..K).fold(Int::from(top), |sum, i| (sum << LIMB as usize) + digit(i))
    });
    Point::new(re, im, shift - LIMB * K as i64)
}

/// A `for` loop over at most `K` limbs. For one or two it is written out: those products are inlined,
/// and the compiler is slow to unroll a kernel's hundreds of loops.
macro_rules! limbs {
    (for $i:ident in ..$end:expr => $body:block) => {
        if const { K <= 2 } {
            let end: usize = $end;
            if 0 < end {
                let $i: usize = 0;
                $body
            }
            if 1 < end {
                let $i: usize = 1;
                $body
            }
        } else {
            #[allow(clippy::needless_range_loop)]
            for $i in 0..$end $body
        }
    };
}

/// Adding this to a number of up to 8βᶜ, and taking it off again, rounds to a multiple of βᶜ⁺¹.
#[inline(always)]
fn rounder<V: Lanes>(zero: V, column: usize) -> V {
    zero.splat(1.5 * exp2(4 - LIMB * column as i64))
}

/// Adds a·b to the columns.
#[inline(always)]
fn accumulate<V: Lanes, const K: usize>(columns: &mut [V; K], a: &[V; K], b: &[V; K]) {
    limbs!(for column in ..K - 1 => {
        let rounder = rounder(a[0], column);
        limbs!(for i in ..column + 1 => {
            let (x, y) = (a[i], b[column - i]);
            let high = x.mul_add(y, rounder) - rounder;
            let rest = if V::FUSED {
                x.mul_sub(y, high)
            } else {
                let (product, lost) = x.two_product(y);
                (product - high) + lost
            };
            columns[column] = columns[column] + high;
            columns[column + 1] = columns[column + 1] + rest;
        });
    });
    limbs!(for i in ..K => {
        columns[K - 1] = a[i].mul_add(b[K - 1 - i], columns[K - 1]);
    });
}

impl<V: Lanes, const K: usize> Fixed<V, K> {
    /// Adding −0 changes nothing, so the compiler drops that sum.
    #[inline(always)]
    pub fn zero(zero: V) -> Self {
        let part = [zero.splat(-0.0); K];
        Self { re: part, im: part }
    }

    /// Exactly `z`, whose parts must be at most 2.
    #[inline(always)]
    pub fn new(z: ComplexLanes<V>) -> Self {
        let (mut new, mut rest) = (Self::zero(z.re), z);
        limbs!(for i in ..K - 1 => {
            let rounder = rounder(z.re, i);
            (new.re[i], new.im[i]) = ((rest.re + rounder) - rounder, (rest.im + rounder) - rounder);
            rest = rest - ComplexLanes::new(new.re[i], new.im[i]);
        });
        (new.re[K - 1], new.im[K - 1]) = (rest.re, rest.im);
        new
    }

    /// Within 3u: the first limb that is not zero is about twice the rest or more.
    #[inline(always)]
    pub fn rounded(&self) -> ComplexLanes<V> {
        let mut sum = ComplexLanes::new(self.re[K - 1], self.im[K - 1]);
        limbs!(for step in ..K - 1 => {
            let i = K - 2 - step;
            sum = sum + ComplexLanes::new(self.re[i], self.im[i]);
        });
        sum
    }

    #[inline(always)]
    pub fn splat(zero: V, entry: &Entry<K>) -> Self {
        let mut new = Self::zero(zero);
        limbs!(for i in ..K => {
            let [re, im] = entry[i];
            (new.re[i], new.im[i]) = (zero.splat(re), zero.splat(im));
        });
        new
    }

    /// The number whose limb and part in each lane are `at(lane, limb, part)`.
    #[inline(always)]
    pub fn gather(zero: V, at: impl Fn(usize, usize, usize) -> f64) -> Self {
        let mut new = Self::zero(zero);
        limbs!(for i in ..K => {
            let (mut re, mut im) = ([0.0; MAX_LANES], [0.0; MAX_LANES]);
            for lane in 0..V::COUNT {
                (re[lane], im[lane]) = (at(lane, i, 0), at(lane, i, 1));
            }
            (new.re[i], new.im[i]) = (zero.load(&re), zero.load(&im));
        });
        new
    }

    /// The numbers of a row from its lane `first` on.
    #[inline(always)]
    pub fn load(zero: V, row: &Row<K>, first: usize) -> Self {
        let mut new = Self::zero(zero);
        limbs!(for i in ..K => {
            let [re, im] = &row[i];
            (new.re[i], new.im[i]) = (zero.load(&re[first..]), zero.load(&im[first..]));
        });
        new
    }

    #[inline(always)]
    pub fn store(&self, row: &mut Row<K>, first: usize) {
        limbs!(for i in ..K => {
            let [re, im] = &mut row[i];
            self.re[i].store(&mut re[first..]);
            self.im[i].store(&mut im[first..]);
        });
    }

    /// The same number, from columns that are whole in their units and at most 32βᶜ in size.
    #[inline(always)]
    pub fn carried(mut self) -> Self {
        limbs!(for step in ..K - 1 => {
            let i = K - 1 - step;
            let rounder = rounder(self.re[0], i - 1);
            let (re, im) = (
                (self.re[i] + rounder) - rounder,
                (self.im[i] + rounder) - rounder,
            );
            (self.re[i], self.re[i - 1]) = (self.re[i] - re, self.re[i - 1] + re);
            (self.im[i], self.im[i - 1]) = (self.im[i] - im, self.im[i - 1] + im);
        });
        self
    }

    /// Exactly i · self.
    #[inline(always)]
    pub fn turned(mut self) -> Self {
        limbs!(for i in ..K => {
            (self.re[i], self.im[i]) = (-self.im[i], self.re[i]);
        });
        self
    }

    #[inline(always)]
    pub fn plus(mut self, other: &Self) -> Self {
        limbs!(for i in ..K => {
            (self.re[i], self.im[i]) = (self.re[i] + other.re[i], self.im[i] + other.im[i]);
        });
        self.carried()
    }

    #[inline(always)]
    pub fn mul_add(&self, b: &Self, addend: Self) -> Self {
        Product::<V, K, true>(self, b, &addend).worked()
    }

    #[inline(always)]
    pub fn times(&self, b: &Self) -> Self {
        self.mul_add(b, Self::zero(b.re[0]))
    }

    /// Times the real part of `factor`.
    #[inline(always)]
    pub fn scaled(&self, factor: &Self) -> Self {
        Product::<V, K, false>(self, factor, &Self::zero(self.re[0])).worked()
    }

    /// The columns of self · b + addend. Unless `COMPLEX`, b is taken for real.
    #[inline(always)]
    fn columns<const COMPLEX: bool>(&self, b: &Self, mut addend: Self) -> Self {
        accumulate(&mut addend.re, &self.re, &b.re);
        accumulate(&mut addend.im, &self.im, &b.re);
        if COMPLEX {
            accumulate(&mut addend.re, &self.im, &b.turned().re);
            accumulate(&mut addend.im, &self.re, &b.im);
        }
        addend
    }

    /// self/2 + b·w and self/2 − b·w.
    #[inline(always)]
    #[allow(unused_assignments, reason = "of `odd` in the last limb")]
    pub fn butterfly(&self, b: &Self, w: &Self) -> (Self, Self) {
        let (zero, half) = (Self::zero(b.re[0]), b.re[0].splat(0.5));
        let product = match const { K <= 2 } {
            true => b.columns::<true>(w, zero),
            false => b.times(w),
        };
        let (mut sum, mut difference) = (zero, zero);
        // Halving may leave a limb with half a unit, which moves down a column.
        let mut odd = ComplexLanes::new(zero.re[0], zero.im[0]);
        limbs!(for i in ..K => {
            let mut own = ComplexLanes::new(self.re[i], self.im[i]).scaled(half);
            let from_above = odd;
            if i + 1 < K {
                let rounder = ComplexLanes::new(rounder(half, i), rounder(half, i));
                let even = (own + rounder) - rounder;
                (own, odd) = (even, own - even);
            }
            own = own + from_above;
            (sum.re[i], sum.im[i]) = (own.re + product.re[i], own.im + product.im[i]);
            (difference.re[i], difference.im[i]) = (own.re - product.re[i], own.im - product.im[i]);
        });
        (sum.carried(), difference.carried())
    }

    /// Σ cₖ·selfᵏ by Horner's rule, from the lowest power up.
    #[inline(always)]
    pub fn series(&self, ascending: &[Entry<K>]) -> Self {
        let zero = self.re[0];
        let mut sum = Self::zero(zero);
        for coefficient in ascending.iter().rev() {
            sum = sum.mul_add(self, Self::splat(zero, coefficient));
        }
        sum
    }
}

/// a·b + d.
struct Product<'a, V, const K: usize, const COMPLEX: bool>(
    &'a Fixed<V, K>,
    &'a Fixed<V, K>,
    &'a Fixed<V, K>,
);

impl<V: Lanes, const K: usize, const COMPLEX: bool> Product<'_, V, K, COMPLEX> {
    /// A long product is a call, as a copy in each place would take minutes to compile.
    #[inline(always)]
    fn worked(self) -> Fixed<V, K> {
        if const { K <= 2 } {
            self.call()
        } else {
            self.apart()
        }
    }

    #[inline(never)]
    fn apart(self) -> Fixed<V, K> {
        self.0.re[0].enable(self)
    }
}

impl<V: Lanes, const K: usize, const COMPLEX: bool> NullaryFnOnce for Product<'_, V, K, COMPLEX> {
    type Output = Fixed<V, K>;

    #[inline(always)]
    fn call(self) -> Fixed<V, K> {
        self.0.columns::<COMPLEX>(self.1, *self.2).carried()
    }
}

/// The number in one lane of a row.
#[inline]
pub fn entry_of<const K: usize>(row: &Row<K>, lane: usize) -> Entry<K> {
    std::array::from_fn(|i| [row[i][0][lane], row[i][1][lane]])
}

/// The most doublings that [`amplify`] takes at once. They leave a limb at most 16βⁱ.
pub const MOST_GAIN: i64 = 5;

/// Multiplies by 2^gain, exactly.
#[inline]
pub fn amplify<const K: usize>(entry: &mut Entry<K>, gain: i64) {
    let scaled = |_, limb: usize, part: usize| entry[limb][part] * exp2(gain);
    *entry = Fixed::<_, K>::gather(Portable([0.0]), scaled)
        .carried()
        .entry();
}

impl<const K: usize> Fixed<Portable<1>, K> {
    pub fn entry(&self) -> Entry<K> {
        std::array::from_fn(|i| [self.re[i].0[0], self.im[i].0[0]])
    }
}

/// An entry rounded to plain floats.
#[inline]
pub fn rough<const K: usize>(entry: &Entry<K>) -> Entry<1> {
    let mut sum = [0.0; 2];
    for [re, im] in entry.iter().rev() {
        sum = [sum[0] + re, sum[1] + im];
    }
    [sum]
}
