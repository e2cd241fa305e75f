//! What a number is once it has been read: rational, surd, or a real that can be enclosed.

mod arithmetic;
mod enclosed;
mod field;
mod height;
mod isolated;
mod order;
mod point;
mod polynomial;
mod polyroot;
mod real;
mod recognise;
mod sturm;
mod surd;

pub use enclosed::{Enclosed, TermRule};
pub use point::Point;
pub use polynomial::Polynomial;
pub use real::{Basic, Real, SharedConstants};

pub use recognise::nearest_fraction;
pub use surd::Surd;
