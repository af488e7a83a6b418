//! π, roots and the elementary functions in ball arithmetic, at any precision.
//!
//! Each function is first enclosed at the centre of its argument, and the radius is then added by a
//! bound on the derivative. The precision that is asked for only guides the work: what is proven is
//! the ball that comes back.

mod exp;
mod log;
mod nth_root;
mod pi;
mod series;
#[cfg(test)]
mod tests;

pub use exp::{exp, sin_cos};
pub use log::{atan, log};
pub use nth_root::positive_root;
pub use pi::pi;

use crate::error::Error;

/// Why there is no ball.
#[derive(Debug)]
pub enum Stop {
    /// The argument is too wide: it may reach a pole or a branch cut. A narrower one may do.
    Vague,
    Error(Error),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

pub type Attempt<T> = Result<T, Stop>;

/// `None` for an attempt that a narrower argument may mend.
pub fn attempted<T>(attempt: Attempt<T>) -> Result<Option<T>, Error> {
    match attempt {
        Ok(found) => Ok(Some(found)),
        Err(Stop::Vague) => Ok(None),
        Err(Stop::Error(error)) => Err(error),
    }
}
