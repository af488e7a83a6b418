//! Series in the classical bases, and their exact expansion into powers.
//!
//! In each basis, neighbouring coefficients of a polynomial differ by a ratio of small whole numbers
//! (Abramowitz and Stegun, 1964, table 22.3), and so do the leading coefficients of neighbouring
//! polynomials. One term of a series therefore expands in time linear in its size.

use std::fmt;
use std::str::FromStr;

use super::{GaussPoly, IntPoly, Poly, Ring};
use crate::control::Control;
use crate::error::{Error, Result};
use crate::number::gaussian::Gaussian;
use crate::number::int::{Int, Nat, UnsignedAbs};

/// The polynomials that the coefficients c₀, c₁, … of a series multiply, as NumPy defines them.
///
/// Each parses from the name that it displays as, such as `hermite-e`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Basis {
    /// Chebyshev's Tₖ, of the first kind. c₀ is not halved.
    Chebyshev,
    /// Legendre's Pₖ.
    Legendre,
    /// The physicists' Hₖ, with the leading coefficient 2ᵏ.
    Hermite,
    /// The probabilists' Heₖ, with the leading coefficient 1.
    HermiteE,
    /// Laguerre's Lₖ.
    Laguerre,
    /// Bernstein's C(n, k)·xᵏ(1 − x)ⁿ⁻ᵏ, for n + 1 coefficients, zeros included.
    Bernstein,
    /// The powers xᵏ, for a polynomial that is given on a domain.
    Power,
}

impl Basis {
    /// Every basis.
    pub const ALL: &[Self] = &[
        Self::Chebyshev,
        Self::Legendre,
        Self::Hermite,
        Self::HermiteE,
        Self::Laguerre,
        Self::Bernstein,
        Self::Power,
    ];

    /// Its name, as the command takes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Chebyshev => "chebyshev",
            Self::Legendre => "legendre",
            Self::Hermite => "hermite",
            Self::HermiteE => "hermite-e",
            Self::Laguerre => "laguerre",
            Self::Bernstein => "bernstein",
            Self::Power => "power",
        }
    }

    /// The interval that a domain is mapped onto.
    pub(crate) fn window(self) -> [i8; 2] {
        match self {
            Self::Laguerre | Self::Bernstein => [0, 1],
            _ => [-1, 1],
        }
    }

    /// Σ cₖBₖ in powers, as a whole polynomial and its denominator. The basis has the polynomials
    /// B₀ to Bₙ, and `c` has no higher degree.
    pub(crate) fn expand(
        self,
        c: GaussPoly,
        n: usize,
        control: &Control,
    ) -> Result<(GaussPoly, Nat)> {
        let mut leading = match self {
            Self::Power => return Ok((c, Nat::ONE)),
            Self::Chebyshev if 8 * c.terms().count() > n => {
                let (re, im) = (clenshaw(c.re(), control)?, clenshaw(c.im(), control)?);
                return Ok((GaussPoly::from_parts(re, im), Nat::ONE));
            }
            Self::Legendre => Int::ONE << n,
            Self::Laguerre => (1..=n).map(Int::from).product(),
            Self::Bernstein => Int::from(1 - 2 * (n % 2) as i8),
            Self::Chebyshev | Self::Hermite | Self::HermiteE => Int::ONE,
        };
        let denominator = (&leading).unsigned_abs();
        let mut sums = [vec![Int::ZERO; n + 1], vec![Int::ZERO; n + 1]];
        for (k, Gaussian { re, im }) in c.coefficients().iter().enumerate() {
            control.check()?;
            for (sum, part) in sums.iter_mut().zip([re, im]).filter(|(_, c)| !c.is_zero()) {
                self.add_term(sum, k, part.times(&leading, control)?, control)?;
            }
            let (above, below) = self.leading_ratio(k, n);
            leading = leading * above / below;
        }
        let [re, im] = sums.map(Poly::new);
        Ok((GaussPoly::from_parts(re, im), denominator))
    }

    /// The leading coefficient of Bₖ₊₁ over that of Bₖ.
    pub(crate) fn leading_ratio(self, k: usize, n: usize) -> (i64, i64) {
        let (k, n) = (k as i64, n as i64);
        match self {
            Self::Chebyshev => (1 + i64::from(k > 0), 1),
            Self::Legendre => (2 * k + 1, k + 1),
            Self::Hermite => (2, 1),
            Self::HermiteE | Self::Power => (1, 1),
            Self::Laguerre => (-1, k + 1),
            Self::Bernstein => (k - n, k + 1),
        }
    }

    /// Adds the whole multiple of Bₖ whose leading coefficient is `term`.
    fn add_term(self, sum: &mut [Int], k: usize, mut term: Int, control: &Control) -> Result<()> {
        let (highest, lowest, step) = match self {
            Self::Power => (k, k, 1),
            Self::Bernstein => (sum.len() - 1, k, 1),
            Self::Laguerre => (k, 0, 1),
            _ => (k, k % 2, 2),
        };
        let (k, n) = (k as u64, highest as u64);
        for power in (lowest + step..=highest).rev().step_by(step) {
            if power % 256 < 2 {
                control.check()?;
            }
            sum[power] += &term;
            // The next coefficient down is this one times −above/below.
            let m = power as u64;
            let (above, below) = match self {
                Self::Chebyshev => (m * (m - 1), (k - m + 2) * (k + m - 2)),
                Self::Legendre => (m * (m - 1), (k - m + 2) * (k + m - 1)),
                Self::Hermite => (m * (m - 1), 2 * (k - m + 2)),
                Self::HermiteE => (m * (m - 1), k - m + 2),
                Self::Laguerre => (m * m, k - m + 1),
                Self::Bernstein | Self::Power => (m - k, n - m + 1),
            };
            term = -(term * above / below);
        }
        sum[lowest] += term;
        Ok(())
    }

    /// At least log₂ of the denominator that [`expand`](Self::expand) gives, and log₂ of the most
    /// that the sum of the sizes of the coefficients can grow by in it.
    pub(crate) fn growth(self, n: usize) -> (f64, f64) {
        let n = n as f64;
        // The sums are |Tₙ(i)|, 2ⁿ|Pₙ(i)|, |Hₙ(i)|, |Heₙ(i)|, n!·Lₙ(−1) and at most 3ⁿ.
        let factorial = (n + 0.5) * (n + 1.0).log2() - 1.44 * n + 2.0;
        match self {
            Self::Power => (0.0, 0.0),
            Self::Chebyshev => (0.0, 1.28 * n),
            Self::Legendre => (n, 2.28 * n),
            Self::Hermite => (0.0, (factorial + n) / 2.0 + 2.1 * n.sqrt()),
            Self::HermiteE => (0.0, factorial / 2.0 + 1.5 * n.sqrt()),
            Self::Laguerre => (factorial, factorial + 2.9 * n.sqrt()),
            Self::Bernstein => (0.0, 1.59 * n),
        }
    }
}

/// Σ cₖTₖ by Clenshaw's recurrence, which for many terms is the quicker: in y = 2x it only adds.
/// With bₖ = cₖ + y·bₖ₊₁ − bₖ₊₂, the sum is c₀ + x·b₁ − b₂.
fn clenshaw(c: IntPoly, control: &Control) -> Result<IntPoly> {
    let Some((constant, rest)) = c.coefficients().split_first() else {
        return Ok(c);
    };
    let (mut next, mut after) = (Vec::<Int>::new(), Vec::<Int>::new());
    for (k, value) in rest.iter().enumerate().rev() {
        control.check()?;
        // The sign of every other pair is turned, so that each step is in place.
        after.resize_with(next.len() + 1, Int::default);
        let is_turned = k & 2 != 0;
        after[0] += if is_turned { -value } else { value.clone() };
        for (sum, term) in after[1..].iter_mut().zip(&next) {
            match k & 1 == 0 {
                true => *sum += term,
                false => *sum -= term,
            }
        }
        (next, after) = (after, next);
    }
    let in_x = |b: Vec<Int>| {
        b.into_iter()
            .zip(0..)
            .map(|(c, power): (Int, usize)| c << power)
    };
    let first = Poly::new([constant.clone()].into_iter().chain(in_x(next)).collect());
    Ok(first.minus(&Poly::new(in_x(after).collect())))
}

impl fmt::Display for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Fails with [`Input`](crate::ErrorKind::Input) on a name that is not known.
impl FromStr for Basis {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let bare = |name: &str| name.replace(['-', '_'], "").to_ascii_lowercase();
        let found = Self::ALL
            .iter()
            .find(|basis| bare(basis.name()) == bare(name));
        found.copied().ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|basis| basis.name()).collect();
            Error::input(format!(
                "this is not a basis; those are {}",
                names.join(", ")
            ))
        })
    }
}
