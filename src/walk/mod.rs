//! Walking the cycle of a quadratic irrational: by single steps, in SIMD lanes and by giant steps.

pub mod ideal;
mod landmarks;
pub mod lanes;
mod recurrence;
pub mod stretches;

pub use contfrac_simd::walk::{Step, Stop, Walk, WordRecurrence, fits_lanes};
pub use landmarks::Landmarks;
pub use recurrence::Recurrence;
