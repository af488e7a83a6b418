//! The check that no root is lost or counted twice.

use crate::error::{Error, Result};

/// Fails unless the roots that were `found`, with their multiplicities, are as many as the degree.
pub fn check_total(found: usize, degree: usize) -> Result<()> {
    match found == degree {
        true => Ok(()),
        false => Err(Error::internal(&format!(
            "{found} roots were found for degree {degree}"
        ))),
    }
}
