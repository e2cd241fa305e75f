//! What stands in the table's place while a query is typed: the names, or the mistake.

use ratatui::layout::Rect;

use super::fields::{Mistake, SLOTS, Slot};
use super::state::Periods;
use crate::quadratic::query::facts::{FACTS, OPERATIONS, completions};
use crate::tui::theme::Role;
use crate::tui::widgets::{Cut, Editor, Pen, padded};

/// The field that is being edited, if it takes facts.
fn edited(editing: Option<(usize, &Editor)>) -> Option<(Slot, &Editor)> {
    editing
        .map(|(index, editor)| (SLOTS[index].1, editor))
        .filter(|(slot, _)| *slot != Slot::Formula)
}

pub fn is_shown(state: &Periods, editing: Option<(usize, &Editor)>) -> bool {
    state.mistake.is_some() || edited(editing).is_some()
}

fn point_at(pen: &mut Pen, mut area: Rect, text: &str, mistake: &Mistake) {
    if let Some(place) = mistake.error.place().filter(|_| area.height > 2) {
        // A long text is shown from a little before the fault.
        let skipped = place.end.saturating_sub(usize::from(area.width) * 3 / 4).min(place.start);
        let width = |count: usize| {
            pen.theme.width(String::from_iter(text.chars().chain([' ']).take(count).skip(skipped)))
        };
        let carets = " ".repeat(width(place.start))
            + &"^".repeat(width(place.end).saturating_sub(width(place.start)).max(1));
        pen.text(area.cut_top(1), 0, String::from_iter(text.chars().skip(skipped)), Role::Strong);
        pen.text(area.cut_top(1), 0, carets, Role::Alarm);
    }
    pen.paragraph(area, 0, mistake.error.to_string(), Role::Alarm);
}

fn explain(pen: &mut Pen, area: Rect, names: &[String]) {
    let facts: Vec<_> =
        FACTS.iter().filter(|fact| names.iter().any(|name| name == fact.name())).collect();
    let others = names.iter().filter(|name| facts.iter().all(|fact| fact.name() != *name));
    let lines = facts
        .iter()
        .map(|fact| (fact.usage, fact.meaning))
        .chain(others.map(|name| (name.as_str(), "")));
    for (y, (usage, meaning)) in lines.enumerate() {
        pen.text(area, y, usage, Role::Strong);
        pen.text_at(area, 13, y, meaning, Role::Plain);
    }
}

pub fn draw(pen: &mut Pen, area: Rect, state: &Periods, editing: Option<(usize, &Editor)>) {
    let theme = super::layout::table_theme(area, pen.theme);
    let pen = &mut Pen::new(pen.buffer, theme);
    let edited = edited(editing);
    let title = match edited.map(|(slot, _)| slot) {
        Some(Slot::Keep) => "Keep the D for which this holds",
        Some(Slot::Plot) => "Plot this for each D",
        Some(Slot::Mark) => "Colour the D for which this holds",
        Some(Slot::Formula) | None => "A mistake",
    };
    let inside = padded(pen.panel(area, title, "", false).inside);
    let word = edited.map(|(_, editor)| editor.word_before_cursor()).unwrap_or_default();
    let names = if word.is_empty() { Vec::new() } else { completions(&word) };
    let is_whole = names.iter().any(|name| name.eq_ignore_ascii_case(&word));
    let is_unfinished = |mistake: &Mistake| {
        edited.is_some()
            && mistake
                .error
                .place()
                .is_some_and(|place| place.start >= state.typed.get(mistake.slot).chars().count())
    };
    match state.mistake.as_ref().filter(|mistake| !is_unfinished(mistake)) {
        Some(mistake) if names.is_empty() || is_whole => {
            point_at(pen, inside, state.typed.get(mistake.slot), mistake)
        }
        Some(_) | None if !names.is_empty() => explain(pen, inside, &names),
        Some(_) | None => {
            let facts =
                Vec::from_iter(FACTS.iter().map(|fact| fact.usage.replace(' ', ""))).join(" ");
            let mut lines = theme.wrap(facts, inside.width.into());
            lines.extend(theme.wrap(OPERATIONS, inside.width.into()));
            pen.lines(inside, &lines, Role::Plain);
        }
    }
}
