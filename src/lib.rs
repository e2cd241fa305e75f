//! Continued fractions in which every term is certain.

mod expansion;
mod kernel;
mod number;
mod quadratic;
