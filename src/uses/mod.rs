//! What continued fractions are for.

pub mod calendar;
pub mod cfrac;
pub mod factor;
pub mod gears;
mod gf2;
pub mod tuning;
pub mod wiener;
