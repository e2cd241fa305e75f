//! Tabs, overlays, prompts and the tour. It knows the views only as [`Tab`](super::views::Tab)s.
//!
//! `state` holds the [`App`], and most other files add methods to it. `update` takes an [`Action`]
//! and gives [`Request`]s for the runtime; `draw` and `footer` make a frame.
//! - Keys: `keys` binds them, `mode` says where they go, and `typing` edits. `slips` and `trail`
//!   notice a number that is typed without `/`, and go back to a `snapshot`.
//! - Lessons: a `step` describes a screen, and `staging` turns one into the other. Steps are read by
//!   `tour` and played by `playing`, and travel through `recording`, `sharing` and `following`.
//!   A step is recorded only after a `trial`.

mod action;
mod card;
mod contents;
mod draw;
mod export;
mod following;
mod footer;
mod gallery;
mod help;
mod keys;
mod mode;
mod overlay;
mod page;
pub mod placing;
mod playing;
mod recording;
mod roles;
mod screen;
mod sharing;
mod slips;
mod snapshot;
mod staging;
mod state;
mod step;
#[cfg(test)]
mod tests;
pub mod tour;
mod trail;
mod trial;
mod typing;
mod update;

pub use action::{Action, Request};
pub use draw::Frame;
pub use page::PAGE_MARK;
pub use roles::{Absence, Sighting};
pub use sharing::LONGEST_STEP;
pub use state::App;
