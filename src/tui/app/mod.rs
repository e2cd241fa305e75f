//! Tabs, overlays, prompts and the tour. It knows the views only as [`Tab`](super::views::Tab)s.

mod action;
mod draw;
mod export;
mod footer;
mod gallery;
mod help;
mod keys;
mod mode;
mod overlay;
mod screen;
mod slips;
mod snapshot;
mod state;
#[cfg(test)]
mod tests;
pub mod tour;
mod touring;
mod trail;
mod typing;
mod update;

pub use action::{Action, Request};
pub use draw::Frame;
pub use state::App;
