//! Period lengths, sweeps over ranges of D, regulators and Pell's equation.

pub mod catalogue;
mod classes;
pub mod cycle;
mod element;
mod ideal;
mod lanes;
mod length;
mod modular;
mod pell;
pub mod pell_table;
pub mod records;
mod regulator;
mod stretches;
pub mod survey;
mod sweep;
mod symmetry;
mod unit;

pub use length::{Family, MAX_D, period_length};
pub use pell::Pell;
pub use sweep::{Filter, Parity, PeriodLengths, Scope, Sweep, period_lengths};
