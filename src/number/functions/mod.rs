//! The functions of the language. A new one is an entry in `table.rs`, and a file for its value.

mod bessel;
mod definition;
mod elementary;
mod gamma;
mod image;
mod special;
mod table;
mod zeta;

pub use definition::Rule;
pub use table::Function;
