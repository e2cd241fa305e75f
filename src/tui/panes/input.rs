//! The input line: the text, how it was read, and what is wrong with it.

use ratatui::layout::Rect;
use ratatui::style::Modifier;

use crate::number::completions;
use crate::report::{Failure, text};
use crate::tui::layout::{Cut, Pane};
use crate::tui::ledger::Status;
use crate::tui::pen::{Pen, Role, Theme, lower_edge, padded};
use crate::tui::state::State;
use crate::tui::task::{Slot, Subject};

/// The fullest description that fits.
fn description(subject: &Subject, theme: Theme, room: usize) -> String {
    let all = &subject.equalities;
    let choices = (0..all.len())
        .map(|skipped| format!("{} · {}", all[skipped..].join(" = "), subject.number.kind_name()));
    let shortened = format!("{} = {}", text::abridged(&all[0], 20), all[all.len() - 1]);
    let mut choices: Vec<_> = choices.collect();
    if all.len() > 1 {
        choices.insert(all.len() - 1, format!("{shortened} · {}", subject.number.kind_name()));
    }
    choices
        .into_iter()
        .find(|text| theme.width(text) <= room)
        .unwrap_or_else(|| subject.number.kind_name().into())
}

/// Another reading that the text might have had.
fn note(state: &State) -> Option<&str> {
    let subject = state.subject()?;
    let final_one = (subject.number.has_final_one() && !subject.alternate)
        .then_some("a final 1 merges into the term before it; v in Explore keeps it");
    let first = state.input.notes.first().or(subject.notes.first());
    first.map(String::as_str).or(final_one).or(subject.number.hint())
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State) {
    let room = usize::from(area.width).saturating_sub(12);
    let remark = state
        .subject()
        .filter(|_| state.is_read())
        .map(|subject| description(subject, pen.theme, room));
    let inside = pen.frame(area, "Input", &remark.unwrap_or_default(), state.focus == Pane::Input);
    let (line, edge) = (padded(inside).cut_top(1), lower_edge(area, inside));
    let editor = state.typing().filter(|_| state.is_typing_input()).map(|typing| &typing.editor);
    match editor {
        Some(editor) => editor.render(line, pen.buffer),
        None => pen.text(line, 0, &state.input.text, Role::Strong),
    }
    let names = editor.map(|editor| editor.word_before_cursor()).filter(|word| !word.is_empty());
    let names = names.map_or(Vec::new(), |word| {
        completions(&word).into_iter().filter(|name| *name != word).collect()
    });
    match state.ledger.status(Slot::Read) {
        _ if !names.is_empty() && !state.is_read() => {
            _ = pen.label(edge, 0, &format!("Tab: {}", names.join("  ")), Role::Plain)
        }
        Some(Status::Failed(failure)) => complain(pen, line, edge, state, failure),
        Some(Status::Cancelled) => _ = pen.label(edge, 0, "cancelled", Role::Plain),
        _ => _ = pen.label(edge, 0, note(state).unwrap_or_default(), Role::Plain),
    }
}

/// Underlines the place at fault, and points at it from the message if there is room.
fn complain(pen: &mut Pen, mut line: Rect, edge: Rect, state: &State, failure: &Failure) {
    let (message, text) = (failure.to_string(), &state.input.text);
    let place = if let Failure::Math(error) = failure { error.place() } else { None };
    let in_view = text.len() < 1000
        && pen.theme.width(text) < usize::from(line.width)
        && !text.starts_with('@');
    let Some(place) = place.filter(|_| in_view) else {
        pen.label(edge, 0, &message, Role::Alarm);
        return;
    };
    // The editor shows text as it was typed, one cell to a character even in ASCII.
    let theme = Theme { ascii: pen.theme.ascii && !state.is_typing_input(), ..pen.theme };
    let column = |count| theme.width(&text.chars().take(count).collect::<String>());
    let (start, width) = (column(place.start), pen.theme.width(&message));
    line.cut_left(start as u16);
    let fault = line.cut_left((column(place.end) - start).max(1) as u16);
    pen.buffer.set_style(fault, pen.theme.style(Role::Alarm).add_modifier(Modifier::UNDERLINED));
    match start {
        _ if start + width + 4 <= usize::from(edge.width) => {
            pen.label(edge, start, &format!("^ {message}"), Role::Alarm)
        }
        _ if start > width => {
            pen.label(edge, start - width - 1, &format!("{message} ^"), Role::Alarm)
        }
        _ => pen.label(edge, 0, &message, Role::Alarm),
    };
}
