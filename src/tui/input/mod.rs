//! The number line that all views share.

mod line;
mod number;
mod pane;

pub use line::{FIRST_EXAMPLE, Input, Saved};
pub use number::{InputNumber, SharedExpansion};
pub use pane::InputPane;
