//! The state as a screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::layout::Pane;
use super::panes;
use super::pen::{Pen, ascii_glyph};
use super::state::{Mode, State};
use super::views::{self, View};

pub fn draw(state: &State) -> Buffer {
    let mut buffer =
        Buffer::empty(Rect { x: 0, y: 0, width: state.size.width, height: state.size.height });
    let (layout, pen) = (state.layout(), &mut Pen { buffer: &mut buffer, theme: state.theme });
    panes::chrome::tabs(pen, layout.tabs, state);
    if let Mode::Overlay(overlay, cursor) = &state.mode {
        panes::overlay::draw(pen, layout.body, state, overlay, *cursor);
    } else {
        for &(pane, area) in &layout.panes {
            match (pane, state.view) {
                (Pane::Input, _) => panes::input::draw(pen, area, state),
                (_, View::Explore) => views::explore::draw(pen, area, state, pane),
                (_, View::Periods) => views::periods::draw(pen, area, state, pane),
                _ => views::lens::draw(pen, area, state, pane),
            }
        }
    }
    panes::chrome::caption(pen, layout.caption, state);
    panes::footer::draw(pen, layout.footer, state);
    if state.theme.ascii {
        for cell in buffer.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
            cell.set_symbol(ascii_glyph(cell.symbol()));
        }
    }
    buffer
}
