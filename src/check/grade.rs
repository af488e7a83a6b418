//! The verdict on some claimed roots.

use std::fmt;

use num_complex::Complex64;

/// How some claimed roots compare with the true ones, by the rules of [`Truth`](super::Truth).
///
/// It displays as one line, such as `missed 2.0; invented 2.1; off by 2.3e14 ulps`.
#[derive(Clone, Debug, PartialEq)]
pub struct Grade {
    pub(super) missed: Vec<Complex64>,
    pub(super) invented: Vec<Complex64>,
    pub(super) ulps: f64,
}

impl Grade {
    /// Whether no root is missed and none is invented.
    pub fn passed(&self) -> bool {
        self.missed.is_empty() && self.invented.is_empty()
    }

    /// The true roots that no claim stands for.
    pub fn missed(&self) -> &[Complex64] {
        &self.missed
    }

    /// The claims that stand for no true root.
    pub fn invented(&self) -> &[Complex64] {
        &self.invented
    }

    /// How many of the missed roots are real.
    pub fn missed_real(&self) -> usize {
        self.missed.iter().filter(|z| z.im == 0.0).count()
    }

    /// How many of the invented roots are real.
    pub fn invented_real(&self) -> usize {
        self.invented.iter().filter(|z| z.im == 0.0).count()
    }

    /// The worst error of a part, against the correctly rounded root, in units of the last place of
    /// that root's larger part. A missed root is measured to the nearest claim, and is infinitely
    /// far if there is none.
    pub fn ulps(&self) -> f64 {
        self.ulps
    }
}

impl fmt::Display for Grade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 5;
        for (verb, roots) in [("missed", &self.missed), ("invented", &self.invented)] {
            for (k, z) in roots.iter().take(SHOWN).enumerate() {
                write!(f, "{} {:?}", if k == 0 { verb } else { "," }, z.re)?;
                if z.im != 0.0 {
                    write!(
                        f,
                        " {} {:?}i",
                        if z.im < 0.0 { '-' } else { '+' },
                        z.im.abs()
                    )?;
                }
            }
            match roots.len() {
                0 => {}
                1..=SHOWN => f.write_str("; ")?,
                count => write!(f, " and {} more; ", count - SHOWN)?,
            }
        }
        match self.ulps {
            ..1e4 => write!(f, "off by {:.0} ulps", self.ulps.ceil()),
            _ => write!(f, "off by {:.1e} ulps", self.ulps),
        }
    }
}
