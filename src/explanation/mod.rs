//! The elimination of Malashonok and Betin (2006) as a worked example: see [`explain`](crate::explain).

mod expression;
mod text;
pub(crate) mod work;

use std::fmt::Display;

use self::expression::Expression;
use crate::number::decimal::Decimal;
use crate::number::interval::Interval;
use crate::polynomial::Polynomial;

/// What [`explain`](crate::explain) found.
///
/// It displays as text for people, with long polynomials and tables shortened. That wording may
/// change between releases. The methods give everything whole.
#[derive(Clone, Debug)]
pub struct Explanation(Vec<Steps>);

impl Explanation {
    /// The steps for each square-free factor. A constant has none.
    pub fn factors(&self) -> &[Steps] {
        &self.0
    }
}

/// The elimination for one square-free factor f, with z = x + iy.
///
/// Polynomials in x and y have integer coefficients, and display as in `3*x^2*y - y^3`.
#[derive(Clone, Debug)]
pub struct Steps {
    factor: Polynomial,
    multiplicity: usize,
    parts: [Expression; 2],
    sequences: [Sequence; 2],
    pairs: Vec<Pair>,
}

impl Steps {
    /// The factor f, scaled to whole coefficients.
    pub fn factor(&self) -> &Polynomial {
        &self.factor
    }

    /// The multiplicity of each of its roots in the polynomial that was given.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// φ₀ = Re f(x + iy).
    pub fn real_part(&self) -> impl Display {
        &self.parts[0]
    }

    /// φ₁ = Im f(x + iy).
    pub fn imaginary_part(&self) -> impl Display {
        &self.parts[1]
    }

    /// The sequence that eliminates y, and so gives the candidates for x.
    pub fn for_x(&self) -> &Sequence {
        &self.sequences[0]
    }

    /// The sequence that eliminates x, and so gives the candidates for y.
    pub fn for_y(&self) -> &Sequence {
        &self.sequences[1]
    }

    /// Every pair of candidates, by x and then by y. As many as the degree of f are roots.
    pub fn pairs(&self) -> &[Pair] {
        &self.pairs
    }
}

/// A sequence of pseudo-remainders of φ₀ and φ₁, and what it gives.
#[derive(Clone, Debug)]
pub struct Sequence {
    remainders: Vec<Expression>,
    complete: bool,
    eliminant: Expression,
    /// The eliminant's factors that are known beforehand, with their powers.
    structure: Vec<(Expression, usize)>,
    candidates: Vec<Decimal>,
}

impl Sequence {
    /// The subresultants φ₂, φ₃, …. There are none if φ₀ or φ₁ already lacks the variable.
    pub fn remainders(&self) -> impl ExactSizeIterator<Item = impl Display> {
        self.remainders.iter()
    }

    /// Whether the remainders go to the end. They stop once they pass ten million digits in all,
    /// as they do by degree 40 for 32-bit coefficients. Nothing else depends on them.
    pub fn is_complete(&self) -> bool {
        self.complete
    }

    /// The last term, which is in one variable, over its content and with a positive lead.
    pub fn eliminant(&self) -> impl Display {
        &self.eliminant
    }

    /// The eliminant's distinct real roots, ascending and correctly rounded. Some may round alike.
    pub fn candidates(&self) -> &[Decimal] {
        &self.candidates
    }
}

/// A candidate for x with a candidate for y, and the verdict on them.
#[derive(Clone, Debug)]
pub struct Pair {
    indices: (usize, usize),
    err: Interval,
}

impl Pair {
    /// The places of x and y in their lists of [`candidates`](Sequence::candidates), from 0.
    pub fn indices(&self) -> (usize, usize) {
        self.indices
    }

    /// Bounds on err = |φ₀| + |φ₁| over the last box about the pair, rounded outwards to three
    /// digits. The lower one is zero just for a root.
    pub fn err(&self) -> (Decimal, Decimal) {
        work::outwards(&self.err)
    }

    /// Whether x + iy is a root.
    pub fn is_root(&self) -> bool {
        self.err.contains_zero()
    }
}
