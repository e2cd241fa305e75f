//! The views. Each folder holds one view's state, keys, jobs and panes.

mod explore;
mod lens;
mod panes;
mod periods;
mod scene;
mod selection;
mod sheet;
mod stage;
mod tab;
mod view;

pub use panes::waiting;
pub use scene::{SPANS, Scene, choose};
pub use selection::{Selected, Selection, Slide};
pub use stage::{Context, Typing};
pub use tab::Tab;
pub use view::{Effect, Meaning, News};

/// The index of the view that other views open their selections in.
pub const HOME: usize = 0;

/// Every view, in the order of its number key.
pub fn all() -> Vec<Box<dyn Tab>> {
    vec![
        tab::of(explore::Explore::default()),
        tab::of(periods::Periods::default()),
        tab::of(lens::LensView::new(&lens::APPROXIMATE)),
        tab::of(lens::LensView::new(&lens::STATISTICS)),
        tab::of(lens::LensView::new(&lens::FORMS)),
        tab::of(lens::LensView::new(&lens::USES)),
    ]
}
