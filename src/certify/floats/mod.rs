//! Proofs that stay in `f64` lanes, for polynomials of low degree.
//!
//! [`step`] proves, for one point, how some simple root rounds. [`Evidence`] gathers that for a block,
//! and accepts a polynomial of degree n once it has n roots that round differently: those are distinct,
//! so they are all the roots. [`discs`] does the same for the exact solver, which wants more digits.

mod discs;
mod horner;
mod scaled;
mod step;
#[cfg(test)]
mod tests;

pub use discs::Shortened;
pub use horner::Coefficients;
pub use step::{Precision, Step, Symmetry};

use num_complex::Complex64;

use crate::algebra::block::{Block, Parts, ROWS, Shape};
use crate::number::lanes::{ComplexLanes, Kernel, Lanes, Mask, Width};
use crate::number::order::order;

/// What is proven of the roots of a block.
#[derive(Default)]
pub struct Evidence<const W: usize> {
    shape: Shape<W>,
    /// At each place that is not open, the rounding of a simple root of that row.
    rounded: Parts<f64>,
    /// A bit for each place.
    open: Vec<u16>,
    /// At each open place, the last Newton step.
    newton: Parts<f64>,
    room: Parts<f64>,
}

impl<const W: usize> Evidence<W> {
    /// Forgets all, for a block that has been filled anew.
    pub fn reset(&mut self, block: &Block<W>) {
        let Shape { degree, rows } = block.shape;
        self.shape = block.shape;
        self.rounded.resize(self.shape.room());
        self.newton.resize(self.shape.room());
        let first = |count: usize| u16::MAX >> (ROWS - count.min(ROWS));
        self.open.clear();
        match W {
            1 => (self.open).extend((0..degree).step_by(ROWS).map(|k| first(degree - k))),
            _ => self.open.resize(degree, first(rows)),
        }
    }

    /// Tries to prove a rounding from each point that is still open. Says whether none is left.
    pub fn examine(&mut self, block: &Block<W>, precision: Precision, width: Width) -> bool {
        match (precision, block.is_real) {
            (Precision::Twofold, true) => width.run(Examine::<W, true, false>(self, block)),
            (Precision::Twofold, false) => width.run(Examine::<W, false, false>(self, block)),
            (Precision::Threefold, _) => width.run(Examine::<W, false, true>(self, block)),
        }
        self.open.iter().all(|&bits| bits == 0)
    }

    /// The Newton steps, and a bit for each place at which one was taken in vain.
    pub fn open_steps(&self) -> (&Parts<f64>, &[u16]) {
        (&self.newton, &self.open)
    }

    /// Sorts each row's roots by real part and then by imaginary part, and gives a bit for each row
    /// whose roots are all proven. Nothing can be examined afterwards.
    pub fn conclude(&mut self, width: Width) -> u16 {
        let open = self.open.iter().fold(0, |all, bits| all | bits);
        if W > 1 {
            return width.run(Sort(self.shape, &mut self.rounded)) & !open;
        }
        if open != 0 {
            return 0;
        }
        let mut roots: Vec<_> = self.roots(0).collect();
        roots.sort_unstable_by(order);
        (roots.iter().enumerate()).for_each(|(k, &z)| self.rounded.set(k, z));
        u16::from(roots.is_sorted_by(|a, b| (a.re, a.im) < (b.re, b.im)))
    }

    /// The roots of a row that [`conclude`](Self::conclude) has accepted.
    #[inline]
    pub fn roots(&self, row: usize) -> impl Iterator<Item = Complex64> {
        let Parts { re, im } = &self.rounded;
        let cells = re.as_chunks::<W>().0.iter().zip(im.as_chunks::<W>().0);
        (cells.take(self.shape.degree)).map(move |(re, im)| Complex64::new(re[row], im[row]))
    }
}

struct Examine<'a, const W: usize, const REAL: bool, const THREEFOLD: bool>(
    &'a mut Evidence<W>,
    &'a Block<W>,
);

impl<const W: usize, const REAL: bool, const THREEFOLD: bool> Kernel
    for Examine<'_, W, REAL, THREEFOLD>
{
    type Output = ();

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) {
        let Self(evidence, block) = self;
        for lane in block.shape.lanes(V::COUNT) {
            let f = Coefficients::<W, REAL> {
                high: block.coefficients.column(block.shape.degree + 1, lane),
                low: &[],
            };
            let symmetry = Symmetry::of(zero, &f);
            for place in block.shape.places(lane, V::COUNT) {
                let (open, shift) = (&mut evidence.open[place / ROWS], place % ROWS);
                if *open >> shift & ((1 << V::COUNT) - 1) == 0 {
                    continue;
                }
                let z = block.points.load(zero, place);
                let (root, is_proven, newton) = if THREEFOLD {
                    scaled::step(&f.high, z, symmetry, &mut evidence.room)
                } else {
                    let step = Step::new(&f, z, Precision::Twofold);
                    let (root, is_proven) = step.rounded(symmetry);
                    (root, is_proven, step.newton)
                };
                *open &= !((is_proven.bits() as u16) << shift);
                let earlier = evidence.rounded.load(zero, place);
                evidence.rounded.store(place, root.when(is_proven, earlier));
                evidence.newton.store(place, newton);
            }
        }
    }
}

/// Sorts by insertion, without a branch, and gives the rows in which no two are equal.
struct Sort<'a, const W: usize>(Shape<W>, &'a mut Parts<f64>);

impl<const W: usize> Kernel for Sort<'_, W> {
    type Output = u16;

    #[inline(always)]
    fn run<V: Lanes>(self, zero: V) -> u16 {
        #[inline(always)]
        fn precedes<V: Lanes>(a: ComplexLanes<V>, b: ComplexLanes<V>) -> V::Mask {
            a.re.lt(b.re) | (a.re.eq(b.re) & a.im.lt(b.im))
        }
        let (Self(shape, roots), mut distinct) = (self, 0);
        for lane in shape.lanes(V::COUNT) {
            for end in 1..shape.degree {
                let new = roots.load(zero, end * W + lane);
                // What belongs at the place above, if `new` does not pass the next one down.
                let mut held = new;
                for below in (0..end).rev() {
                    let old = roots.load(zero, below * W + lane);
                    let passes = precedes(new, old);
                    roots.store((below + 1) * W + lane, old.when(passes, held));
                    held = new.when(passes, old);
                }
                roots.store(lane, held);
            }
            let mut ascends = zero.eq(zero);
            for k in 1..shape.degree {
                let lower = roots.load(zero, (k - 1) * W + lane);
                ascends = ascends & precedes(lower, roots.load(zero, k * W + lane));
            }
            distinct |= (ascends.bits() as u16) << lane;
        }
        distinct
    }
}
