//! The split into factors without repeated roots.

use super::GaussPoly;
use crate::control::Control;
use crate::error::{Error, Result};

/// A polynomial of degree at least 1 without repeated roots. Only the split makes one.
#[derive(Clone, Debug)]
pub struct SquareFree(GaussPoly);

impl std::ops::Deref for SquareFree {
    type Target = GaussPoly;
    fn deref(&self) -> &GaussPoly {
        &self.0
    }
}

/// Coprime factors of the non-zero `f` and their multiplicities, up to a constant.
/// A root at zero has the factor z to itself, and a real `f` has real factors.
pub fn square_free_factors(_f: GaussPoly, _control: &Control) -> Result<Vec<(SquareFree, usize)>> {
    Err(Error::limit("not built yet"))
}
