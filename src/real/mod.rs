//! Real roots of real polynomials: bounds, isolation, bisection and refinement.

mod bernstein;
mod bisection;
mod bounds;
mod casteljau;
mod descartes;
mod estimate;
mod isolate;
mod real_root;
mod refine;
mod square_root;
#[cfg(test)]
mod tests;
mod value;
mod window;

pub use bisection::Bracket;
pub use descartes::Patience;
pub use isolate::{isolate, isolate_to, isolate_within, positive_roots};
pub use real_root::RealRoot;
pub use value::{Growth, sign_at};
pub use window::Window;
