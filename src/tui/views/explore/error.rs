//! How the error decays from row 0 to the selection, and what each nearby row gains.

use ratatui::layout::Rect;
use ratatui::widgets::Sparkline;

use super::decay::Decay;
use super::layout::Pane;
use super::rows::{RowList, Rows};
use crate::report::decay::{self, Room};
use crate::tui::theme::Role;
use crate::tui::views::stage::Stage;
use crate::tui::widgets::picture::chart;
use crate::tui::widgets::{Cut, Link, Pen, padded};

/// A sparkline's cell has this many heights.
const LEVELS: u64 = 8;
/// A gain of this many digits fills a cell, whatever the others are.
const FULL_GAIN: f64 = 3.5;
const LEAST_WIDTH_FOR_LONG_TITLE: u16 = 72;
const MOST_GAINS: u64 = 40;

pub fn draw(pen: &mut Pen, area: Rect, list: &RowList, decay: &Decay, stage: &Stage<Pane>) {
    let samples = decay.samples(list);
    let is_wide = area.width >= LEAST_WIDTH_FOR_LONG_TITLE;
    let room = match (chart::has_room_for_titles(pen.inside(area)), is_wide) {
        (true, _) => Room::Ample,
        (false, true) => Room::Wide,
        (false, false) => Room::Cramped,
    };
    let picture = decay::chart(&samples, room);
    let title = if is_wide { &picture.title } else { "Error" };
    let panel = pen.panel(area, title, "", stage.is_focused(Pane::Error));
    pen.remark(panel, &decay::rate(&samples), Role::Plain);
    let Some(rows) = list.query.answer() else { return };
    let selected = list.place.cursor.selected;
    let mut inside = padded(panel.inside);
    let has_edge = !panel.lower_edge.is_empty();
    let line =
        if has_edge { panel.lower_edge } else { inside.cut_bottom(u16::from(inside.height > 5)) };
    if samples.is_empty() && rows.ends {
        pen.paragraph(inside, 0, "An integer has no error to decay.", Role::Faint);
    } else if !samples.is_empty() {
        chart::draw(pen, inside, &picture, Some(selected));
        gains(pen, line, rows, selected);
    }
    if list.is_stale(stage.input) {
        pen.fade(area);
    }
}

/// A sparkline of the digits that the rows around `selected` gain, and its own gain in words.
fn gains(pen: &mut Pen, mut line: Rect, rows: &Rows, selected: u64) {
    let used = pen.label(line, 0, "digits gained", Role::Faint);
    line.cut_left(used as u16);
    let mut wordings = Vec::new();
    if let Some((gain, next)) = rows.gain(selected).zip(rows.get(selected + 1)) {
        wordings.push(format!("row {selected} gains {gain:.1}: next term {}", next.term.fit(16)));
        wordings.push(format!("{gain:.1} here"));
    }
    let words = pen.theme.fitting(&wordings, usize::from(line.width) * 3 / 4);
    let room = usize::from(line.width).saturating_sub(pen.theme.width(&words) + 2);
    let count = (room as u64).min(MOST_GAINS);
    let first = selected.saturating_sub(count / 2).max(1);
    let nearby = (first..first + count).filter_map(|row| Some((row, rows.gain(row)?)));
    let nearby: Vec<_> = nearby.collect();
    let level = |gain: f64| ((gain / FULL_GAIN * LEVELS as f64).ceil() as u64).clamp(1, LEVELS);
    let strip = line.cut_left(nearby.len() as u16);
    let levels = nearby.iter().map(|&(_, gain)| level(gain));
    pen.clear(strip);
    pen.draw(
        Sparkline::default().data(levels).max(LEVELS).style(pen.theme.style(Role::Ink)),
        strip,
    );
    for (&(row, _), cell) in nearby.iter().zip(strip.columns()) {
        pen.link(cell, Link::Line(row));
        if row == selected {
            pen.buffer.set_style(cell, pen.theme.style(Role::Notable));
        }
    }
    pen.label(line, 0, &words, Role::Plain);
}
