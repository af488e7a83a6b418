//! Some rows of a stack, each taken through ever dearer means until one proves its roots.
//!
//! 1. A search and one step in lanes.
//! 2. For short coefficients, an exact split into factors, which start again.
//! 3. More steps in lanes, in twice and then three times the precision of `f64`.
//! 4. The exact solver.

use num_complex::{Complex, Complex64};

use super::number::{Float, sort};
use super::{exact, split};
use crate::aberth::block::{self, Search};
use crate::algebra::block::{Block, DEGREE, ROWS};
use crate::algebra::check_total;
use crate::certify::floats::{Evidence, Precision};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::lanes::Width;
use crate::number::magnitude::exp2;
use crate::polynomial::significant;

/// The most steps at each precision. Points that start about as far off as two roots are apart need
/// some six.
const STEPS: [(Precision, usize); 2] = [(Precision::Twofold, 12), (Precision::Threefold, 8)];

/// Rows of one length, and their roots.
pub struct Solved {
    /// The rows, and after them the factors that were split off.
    coefficients: Vec<Complex64>,
    length: usize,
    roots: Vec<Complex64>,
    /// The first row that is refused, and why.
    pub refused: Option<(usize, Error)>,
}

/// A factor of a row, with no zero at either end.
#[derive(Clone, Copy)]
struct Piece {
    /// Where its coefficients start, and its roots. Until those are proven, its points are there.
    coefficients: usize,
    roots: usize,
    degree: usize,
}

pub fn solve(
    coefficients: Vec<Complex64>,
    length: usize,
    width: Width,
    control: &Control,
) -> Result<Solved> {
    let count = coefficients.len() / length;
    let mut solved = Solved {
        coefficients,
        length,
        roots: vec![Complex64::ZERO; count * (length - 1)],
        refused: None,
    };
    let mut blocks = Blocks::new(width, control);
    let (mut fresh, mut hard, mut last) = (Vec::with_capacity(count), Vec::new(), Vec::new());
    // The rows whose roots come from several places.
    let mut mixed = Vec::new();
    for row in 0..count {
        fresh.extend(solved.core(row, &mut mixed));
    }
    last.extend(fresh.extract_if(.., |piece| piece.degree > DEGREE));
    // A split lowers the degree, or makes a leading coefficient real.
    while !fresh.is_empty() {
        let mut pieces = std::mem::take(&mut fresh);
        let mut split = |piece: Piece, solved: &mut Solved| {
            let is_split = solved.split(piece, &mut fresh);
            mixed.extend(is_split.then(|| piece.roots / (length - 1)));
            is_split
        };
        // While most pieces of a stack split, searching them first would be a waste.
        let mut lead = i32::from(pieces.len() >= ROWS);
        pieces.retain(|&piece| {
            let is_split = lead > 0 && split(piece, &mut solved);
            lead += if is_split { 1 } else { -1 };
            !is_split
        });
        let left = blocks.solve(pieces, Stage::First, &mut solved)?;
        hard.extend(left.into_iter().filter(|&piece| !split(piece, &mut solved)));
    }
    last.extend(blocks.solve(hard, Stage::Further, &mut solved)?);
    for piece in last {
        let found = exact::of_row(solved.coefficients_of(piece), control)?;
        solved.roots_of(piece).copy_from_slice(&found);
    }
    mixed.sort_unstable();
    mixed.dedup();
    for row in mixed {
        let degree = significant(solved.row(row))?.len() - 1;
        sort(&mut solved.roots[row * (length - 1)..][..degree]);
    }
    Ok(solved)
}

/// The roots of a polynomial with no zero at either end, if the lanes prove them and that all are simple.
pub fn simple_roots(descending: &[Complex64], control: &Control) -> Result<Option<Vec<Complex64>>> {
    let piece = Piece {
        coefficients: 0,
        roots: 0,
        degree: descending.len() - 1,
    };
    let sizes = descending
        .iter()
        .map(Complex64::l1_norm)
        .filter(|&size| size > 0.0);
    let is_too_wide =
        sizes.clone().fold(0.0, f64::max) * exp2(-800) > sizes.fold(f64::MAX, f64::min);
    // The lanes would only lose time on any of these.
    if !(1..=DEGREE).contains(&piece.degree) || is_too_wide || split::factors(descending).is_some()
    {
        return Ok(None);
    }
    let mut solved = Solved {
        coefficients: descending.to_vec(),
        length: descending.len(),
        roots: vec![Complex64::ZERO; piece.degree],
        refused: None,
    };
    let mut blocks = Blocks::new(Width::chosen(), control);
    let left = blocks.solve(vec![piece], Stage::First, &mut solved)?;
    let left = blocks.solve(left, Stage::Further, &mut solved)?;
    Ok(left.is_empty().then_some(solved.roots))
}

impl Solved {
    /// Writes the roots of the rows in their own precision.
    pub fn narrow<F: Float>(&self, roots: &mut [Complex<F>], control: &Control) -> Result<()> {
        let (degree, is_double) = (self.length - 1, size_of::<F>() == size_of::<f64>());
        let narrowed = |z: &Complex64| Some(Complex::new(F::narrowed(z.re)?, F::narrowed(z.im)?));
        check_total(self.roots.len(), roots.len())?;
        let mut doubts = Vec::new();
        for (place, (to, from)) in roots.iter_mut().zip(&self.roots).enumerate() {
            match narrowed(from) {
                Some(z) => *to = z,
                None => doubts.push(place / degree),
            }
        }
        if is_double {
            return Ok(());
        }
        doubts.dedup();
        for row in doubts {
            let found = exact::of_row(self.row(row), control)?;
            roots[row * degree..][..found.len()].copy_from_slice(&found);
        }
        // Real parts that were apart may now be equal.
        for (row, roots) in roots.chunks_mut(degree.max(1)).enumerate() {
            let lost = self.row(row).iter().take_while(|&&c| c == Complex64::ZERO);
            sort(&mut roots[..degree.saturating_sub(lost.count())]);
        }
        Ok(())
    }

    fn row(&self, row: usize) -> &[Complex64] {
        &self.coefficients[row * self.length..][..self.length]
    }

    fn coefficients_of(&self, piece: Piece) -> &[Complex64] {
        &self.coefficients[piece.coefficients..][..=piece.degree]
    }

    fn roots_of(&mut self, piece: Piece) -> &mut [Complex64] {
        &mut self.roots[piece.roots..][..piece.degree]
    }

    /// Writes what the zeros at a row's ends stand for, and gives what is left to solve.
    #[inline]
    fn core(&mut self, row: usize, mixed: &mut Vec<usize>) -> Option<Piece> {
        let (length, most) = (self.length, self.length - 1);
        let places = &mut self.roots[row * most..][..most];
        let kept = match significant(&self.coefficients[row * length..][..length]) {
            Ok(kept) => kept,
            Err(error) => {
                places.fill(Complex64::new(f64::NAN, f64::NAN));
                self.refused.get_or_insert((row, error));
                return None;
            }
        };
        places[kept.len() - 1..].fill(f64::INFINITY.into());
        let degree = kept.iter().rposition(|&c| c != Complex64::ZERO)?;
        if degree + 1 < kept.len() {
            mixed.push(row);
        }
        self.unless_plain(Piece {
            coefficients: (row + 1) * length - kept.len(),
            roots: row * most,
            degree,
        })
    }

    /// Solves a constant or a real linear piece, whose root IEEE division rounds correctly.
    #[inline]
    fn unless_plain(&mut self, piece: Piece) -> Option<Piece> {
        match *self.coefficients_of(piece) {
            [_] => {}
            [a, b] if a.im == 0.0 && b.im == 0.0 => self.roots[piece.roots] = (-b.re / a.re).into(),
            _ => return Some(piece),
        }
        None
    }

    /// Adds two factors of the piece to `fresh`, if it finds them.
    fn split(&mut self, piece: Piece, fresh: &mut Vec<Piece>) -> bool {
        let Some(factors) = split::factors(self.coefficients_of(piece)) else {
            return false;
        };
        let mut roots = piece.roots;
        for factor in factors {
            let (coefficients, degree) = (self.coefficients.len(), factor.len() - 1);
            self.coefficients.extend(factor);
            fresh.extend(self.unless_plain(Piece {
                coefficients,
                roots,
                degree,
            }));
            roots += degree;
        }
        true
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    First,
    Further,
}

/// Takes pieces through blocks: wide ones where there are enough of one degree.
struct Blocks<'a> {
    wide: Work<ROWS>,
    narrow: Work<1>,
    width: Width,
    control: &'a Control,
}

#[derive(Default)]
struct Work<const W: usize> {
    block: Block<W>,
    search: Search<W>,
    evidence: Evidence<W>,
}

impl<'a> Blocks<'a> {
    fn new(width: Width, control: &'a Control) -> Self {
        Self {
            wide: Work::default(),
            narrow: Work::default(),
            width,
            control,
        }
    }

    /// Gives the pieces that are left.
    fn solve(
        &mut self,
        mut pieces: Vec<Piece>,
        stage: Stage,
        solved: &mut Solved,
    ) -> Result<Vec<Piece>> {
        pieces.sort_unstable_by_key(|piece| piece.degree);
        let mut left = Vec::new();
        let alike = pieces.chunk_by(|a, b| a.degree == b.degree);
        for some in alike.flat_map(|alike| alike.chunks(ROWS)) {
            let degree = some[0].degree;
            if degree > 32 {
                self.control.check()?;
            }
            // A narrow block has work for as many lanes as its degree.
            if some.len() > 1 && 2 * some.len() > degree.min(ROWS) {
                self.wide.solve(some, stage, solved, &mut left, self.width);
            } else {
                for one in some.chunks(1) {
                    self.narrow.solve(one, stage, solved, &mut left, self.width);
                }
            }
        }
        Ok(left)
    }
}

impl<const W: usize> Work<W> {
    /// Adds the pieces that it does not prove to `left`.
    fn solve(
        &mut self,
        pieces: &[Piece],
        stage: Stage,
        solved: &mut Solved,
        left: &mut Vec<Piece>,
        width: Width,
    ) {
        let (block, evidence, degree) = (&mut self.block, &mut self.evidence, pieces[0].degree);
        block.fill(degree, pieces.iter().map(|&p| solved.coefficients_of(p)));
        evidence.reset(block);
        if stage == Stage::First {
            self.search.run(block, width);
            evidence.examine(block, Precision::Twofold, width);
        } else {
            block.place(pieces.iter().map(|p| &solved.roots[p.roots..][..degree]));
            'steps: for (precision, most) in STEPS {
                for _ in 0..most {
                    if evidence.examine(block, precision, width) {
                        break 'steps;
                    } else if !block::correct(block, evidence.open_steps(), width) {
                        break;
                    }
                }
            }
        }
        let proven = evidence.conclude(width);
        for (row, &piece) in pieces.iter().enumerate() {
            let places = solved.roots_of(piece).iter_mut();
            if proven >> row & 1 == 1 {
                places.zip(evidence.roots(row)).for_each(|(to, z)| *to = z);
            } else {
                (places.enumerate()).for_each(|(k, to)| *to = block.points.at(k * W + row));
                left.push(piece);
            }
        }
    }
}
