//! Continued fractions in which every term is certain.

mod expansion;
mod forms;
mod kernel;
mod number;
mod quadratic;
mod uses;
