//! Against matrices whose polynomials are known from their Jordan forms, and against determinants.

use proptest::prelude::*;

use super::hessenberg::{Rows, add_multiples};
use super::*;
use crate::algebra::modular::Field;
use crate::algebra::{GaussPoly, Ring};
use crate::number::lanes::{Kernel, Lanes};
use crate::number::testing::{integers, seeded};

type Entry = Gaussian<Ratio>;

fn entry(re: i64, im: i64, denominator: u64) -> Entry {
    Gaussian::new(re, im).map(|&part| Ratio::from_parts(part.into(), denominator.into()))
}

/// det(x − A), by expanding along the first row.
fn determinant(entries: &[Entry], n: usize, x: &Entry, columns: &[usize]) -> Entry {
    let row = n - columns.len();
    let mut sum = entry((row == n).into(), 0, 1);
    for (place, &column) in columns.iter().enumerate() {
        let rest = [&columns[..place], &columns[place + 1..]].concat();
        let diagonal = if row == column { x } else { &Entry::default() };
        let term = &(diagonal - &entries[row * n + column]) * &determinant(entries, n, x, &rest);
        sum = &sum + &if place % 2 == 0 { term } else { -term };
    }
    sum
}

/// A matrix with these Jordan blocks, hidden by adding multiples of rows to others.
fn disguised(blocks: &[(Entry, usize)], steps: &[(usize, usize, i64)]) -> Matrix {
    let n: usize = blocks.iter().map(|block| block.1).sum();
    let (mut a, mut k) = (vec![Entry::default(); n * n], 0);
    for (value, size) in blocks {
        for place in 0..*size {
            a[k * n + k] = value.clone();
            if place > 0 {
                a[k * n + k - 1] = entry(1, 0, 1);
            }
            k += 1;
        }
    }
    for &(to, from, times) in steps.iter().filter(|step| step.0 % n != step.1 % n) {
        let (to, from, times) = (to % n, from % n, entry(times, 0, 2));
        for k in 0..n {
            a[to * n + k] = &a[to * n + k] + &(&times * &a[from * n + k]);
        }
        for k in 0..n {
            a[k * n + from] = &a[k * n + from] - &(&times * &a[k * n + to]);
        }
    }
    Matrix::new(&a, n, &Control::default()).unwrap()
}

fn with_roots<'a>(roots: impl Iterator<Item = &'a (Entry, usize)>) -> GaussPoly {
    let control = &Control::default();
    let mut product = Poly::new(vec![Gaussian::from_int(Int::ONE)]);
    for (root, times) in roots {
        let linear = Polynomial::new(Poly::new(vec![-root.clone(), entry(1, 0, 1)]));
        for _ in 0..*times {
            product = (product.product(&linear.to_integer(control).unwrap(), control)).unwrap();
        }
    }
    product.normalized(control).unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_characteristic_polynomial_is_the_determinant_and_within_its_bound(
        n in 1..=5usize,
        parts in prop::collection::vec((integers(260), integers(40), integers(30), 0..4), 25),
        complex: bool,
    ) {
        let control = &Control::default();
        let value = |(re, im, below, kind): &(Int, Int, Int, i32)| {
            // The first prime divides some of the denominators.
            let below: Int = (below * below + 1) * if *kind == 1 { Field::FIRST.prime() } else { 1 };
            let parts = Gaussian::new(re * i32::from(*kind > 0), im * i32::from(complex));
            parts.map(|part| Ratio::from_parts_signed(part.clone(), below.clone()))
        };
        let entries: Vec<_> = parts.iter().take(n * n).map(value).collect();
        let matrix = Matrix::new(&entries, n, control)?;
        let found = matrix.characteristic(control)?;
        for x in (0..=n as i64).map(|k| entry(k, 1, 3)) {
            let terms = found.dense().coefficients().iter().rev();
            let value = terms.fold(Entry::default(), |sum, c| &(&sum * &x) + c);
            prop_assert_eq!(value, determinant(&entries, n, &x, &Vec::from_iter(0..n)));
        }
        let bound = matrix.height().to_dyadic().to_ratio().sqr();
        for c in matrix.whole_characteristic(Width::chosen(), control)?.coefficients() {
            prop_assert!(Ratio::from(c.norm()) <= bound);
        }
    }

    #[test]
    fn both_polynomials_follow_from_the_jordan_form_at_every_width(
        blocks in prop::collection::vec((-1..2i64, 0..2i64, 1..4usize), 1..9),
        steps in prop::collection::vec((0..99usize, 0..99usize, -3..4i64), 0..40),
    ) {
        let control = &Control::default();
        let mut blocks: Vec<_> = blocks.iter().map(|&(re, im, size)| (entry(re, im, 3), size)).collect();
        let matrix = disguised(&blocks, &steps);
        let expected = with_roots(blocks.iter());
        for width in Width::available() {
            let found = matrix.whole_characteristic(width, control)?;
            prop_assert_eq!(&found.normalized(control)?, &expected);
        }
        blocks.sort_by_key(|(z, size)| (z.re.clone(), z.im.clone(), usize::MAX - size));
        blocks.dedup_by(|a, b| a.0 == b.0);
        prop_assert_eq!(matrix.minimal(&expected, control)?, with_roots(blocks.iter()));
    }
}

#[test]
fn a_jordan_block_that_the_first_primes_hide_is_found() {
    let control = &Control::default();
    let hidden: Int = Field::all().take(6).map(|f| Int::from(f.prime())).product();
    let one = entry(1, 0, 1);
    let entries = [
        one.clone(),
        Entry::real(hidden.into()),
        Entry::default(),
        one.clone(),
    ];
    let square = with_roots([(one, 2)].iter());
    let matrix = Matrix::new(&entries, 2, control).unwrap();
    assert_eq!(matrix.minimal(&square, control), Ok(square));
}

#[test]
fn a_matrix_that_meets_hadamards_bound_is_exact() {
    // Sylvester's matrix H of order 16 has H² = 16 and the trace 0.
    let scale = 999_999_999_989;
    let sign = |at: i64| 1 - 2 * i64::from(((at / 16) & at).count_ones() % 2);
    let entries: Vec<_> = (0..256).map(|at| entry(sign(at) * scale, 0, 1)).collect();
    let control = &Control::default();
    let found = Matrix::new(&entries, 16, control)
        .unwrap()
        .characteristic(control)
        .unwrap();
    let roots = [(entry(4 * scale, 0, 1), 8), (entry(-4 * scale, 0, 1), 8)];
    assert_eq!(found.to_integer(control), Ok(with_roots(roots.iter())));
}

#[test]
fn the_largest_residues_sum_without_error() {
    struct Largest(f64);
    impl Kernel for Largest {
        type Output = f64;
        #[inline(always)]
        fn run<V: Lanes>(self, zero: V) -> f64 {
            let (mut sum, mut rows) = (Rows::zeros(1, 8), Rows::zeros(8, 8));
            sum.row_mut(0).fill(self.0);
            (0..8).for_each(|k| rows.row_mut(k).fill(self.0));
            let lanes = (zero, Field::FIRST.in_lanes(zero));
            add_multiples(lanes, (sum.row_mut(0), 0..8), (&rows, &[self.0; 8]), 0..8);
            sum.row(0)[7]
        }
    }
    let prime = Field::FIRST.prime() as i64;
    let largest = prime / 2 + 2;
    assert!(8 * largest * largest + largest <= (1 << 53) - (1 << 26));
    for width in Width::available() {
        let found = width.run(Largest(largest as f64)) as i64;
        assert_eq!((8 * largest * largest + largest - found) % prime, 0);
    }
    // Near the largest sums, and halfway between multiples, the quotient is the most likely off.
    for field in Field::all().take(200) {
        let (prime, top) = (field.prime() as i64, (1 << 53) - (1 << 26));
        for (back, offset) in (1..40).flat_map(|back| (-4..5).map(move |offset| (back, offset))) {
            let x = (top / prime - back) * prime + prime / 2 + offset;
            let found = field.reduce(x as f64) as i64;
            assert!((x - found) % prime == 0 && found.abs() <= prime / 2 + 2);
        }
    }
}
