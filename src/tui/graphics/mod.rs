//! Pictures in real pixels: a plate goes in, and the bytes for the terminal come out.
//!
//! `painter` takes an [`Order`]. It has `raster` draw the marks, reduces them to an `image` in the
//! few colours of a `palette`, and hands that to the protocol's file: `kitty`, `sixel` or `iterm2`.
//! Nothing here does I/O or knows the time; `runtime/pictures.rs` decides what is sent, and when.

mod image;
mod iterm2;
pub mod kitty;
mod painter;
mod palette;
mod raster;
mod setup;
mod sixel;
#[cfg(test)]
mod tests;

pub use painter::{Order, Painting, Print, Task};
pub use setup::{Protocol, Setup};
pub use sixel::LONGEST_SIXEL_SIDE;
