//! Which roots a call asks for.

use std::ops::Bound;

use crate::algebra::check_total;
use crate::error::Result;
use crate::number::int::Ratio;

#[derive(Clone, Copy)]
pub enum Wanted<'a> {
    All,
    /// Between these ends, if there are any.
    Real(Option<&'a [Bound<Ratio>; 2]>),
}

impl Wanted<'_> {
    /// Fails unless the multiplicities add up to the degree, or to no more for the real roots.
    pub fn check(self, multiplicities: impl Iterator<Item = usize>, degree: usize) -> Result<()> {
        match (self, multiplicities.sum()) {
            (Self::Real(_), found) if found < degree => Ok(()),
            (_, found) => check_total(found, degree),
        }
    }
}

/// Where an interval ends, unless that is at infinity.
pub fn value(end: &Bound<Ratio>) -> Option<&Ratio> {
    match end {
        Bound::Included(at) | Bound::Excluded(at) => Some(at),
        Bound::Unbounded => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn all_roots_add_up_to_the_degree_and_real_ones_to_no_more() {
        let faults = |wanted: Wanted| {
            [2, 3, 4].map(|degree| {
                wanted
                    .check([1, 2].into_iter(), degree)
                    .err()
                    .map(|e| e.kind())
            })
        };
        let fault = Some(ErrorKind::Internal);
        assert_eq!(faults(Wanted::All), [fault, None, fault]);
        assert_eq!(faults(Wanted::Real(None)), [fault, None, None]);
    }
}
