//! Period lengths, sweeps over ranges of D, regulators and Pell's equation.

mod classes;
mod element;
mod ideal;
mod lanes;
mod length;
mod modular;
mod pell;
mod regulator;
mod stretches;
mod sweep;
mod unit;

pub use length::{Family, MAX_D, period_length};
pub use pell::Pell;
pub use sweep::{Filter, Sweep};
