//! Continued fractions in which every term is certain.

mod kernel;
mod number;
