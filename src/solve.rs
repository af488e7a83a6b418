//! Chooses the method and assembles the roots.

use crate::error::Error;
use crate::options::Options;
use crate::polynomial::Polynomial;
use crate::root::Roots;

/// Every distinct root.
pub fn solve(_polynomial: &Polynomial, _options: &Options) -> Result<Roots, Error> {
    Err(Error::limit("not built yet"))
}
