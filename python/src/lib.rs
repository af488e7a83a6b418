//! The compiled part of the Python package. It has no mathematics, and no public interface:
//! `rootwise/_native.pyi` describes it for the modules beside that.

mod answers;
mod arrays;
mod problem;
mod work;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::answers::{count, factor, solve};
    #[pymodule_export]
    use super::arrays::{exact_rows, float_row, float_rows};
    #[pymodule_export]
    use super::work::is_arithmetic_standard;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
