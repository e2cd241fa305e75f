//! The last line: a prompt, a notice, progress, or the keys that apply now.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::kernel::Progress;
use crate::report::Format;
use crate::tui::action::Command;
use crate::tui::keys::{BROWSING, Binding, TYPING, works_in_overlay};
use crate::tui::layout::Cut;
use crate::tui::pen::{Pen, Role, Theme, padded};
use crate::tui::state::{Mode, Overlay, Prompt, State, Target, Typing};
use crate::tui::views::View;

const GAUGE: usize = 16;

fn hint(theme: Theme, label: &str, brief: &str) -> Line<'static> {
    Line::from(vec![
        theme.span(label, Role::Accent),
        theme.span(&format!(" {brief}  "), Role::Plain),
    ])
}

/// The keys that apply now, as many as fit; the last two always stay.
fn hints(state: &State, room: usize) -> Line<'static> {
    let (theme, in_overlay) = (state.theme, matches!(state.mode, Mode::Overlay(..)));
    let useful = |binding: &&Binding| {
        (binding.applies)(state) && (!in_overlay || state.overlay_takes(binding.keys[0].1))
    };
    let brief = |binding: &Binding| match binding.keys[0].1 {
        Command::Sideways(_) if state.view == View::Periods => "pan",
        Command::EditFields if state.view == View::Explore => "edit N",
        Command::Escape
            if in_overlay || (state.came_from.is_some() && state.typing().is_none()) =>
        {
            "back"
        }
        Command::Enter
            if state.view == View::Explore && !in_overlay && state.typing().is_none() =>
        {
            "details"
        }
        _ => binding.brief,
    };
    let bindings = if state.typing().is_some() { TYPING } else { BROWSING }
        .iter()
        .filter(useful)
        .filter(|binding| !brief(binding).is_empty());
    let mut all: Vec<_> = bindings
        .map(|binding| (binding.keys[0].1, hint(theme, binding.label, brief(binding))))
        .collect();
    all.sort_by_key(|(command, _)| *command != Command::Escape || state.typing().is_some());
    while all.len() > 2 && all.iter().map(|(_, line)| line.width()).sum::<usize>() > room + 2 {
        all.remove(all.len() - 3);
    }
    all.into_iter().flat_map(|(_, line)| line.spans).collect()
}

impl State {
    fn overlay_takes(&self, command: Command) -> bool {
        match (&self.mode, command) {
            (Mode::Overlay(overlay, _), Command::Enter) => *overlay == Overlay::Gallery,
            (Mode::Overlay(overlay, _), Command::Copy | Command::Export) => {
                matches!(overlay, Overlay::Details(_))
            }
            _ => works_in_overlay(command),
        }
    }
}

fn progress(pen: &mut Pen, mut area: Rect, Progress { stage, done, total }: Progress) {
    let stage = if stage.is_empty() { "working" } else { stage };
    pen.text(area.cut_left(stage.len() as u16 + 2), 0, stage, Role::Strong);
    let amount = match done.saturating_mul(100).checked_div(total) {
        Some(percent) => {
            let (percent, gauge) = (percent.min(99) as usize, area.cut_left(GAUGE as u16 + 1));
            (0..GAUGE).for_each(|x| {
                pen.glyph(gauge, x, 0, if x * 100 < percent * GAUGE { '━' } else { '·' }, Role::Ink)
            });
            format!("{percent:>2}%  ")
        }
        None if done > 0 => format!("{done}  "),
        None => String::new(),
    };
    pen.text(area.cut_left(amount.len() as u16), 0, &amount, Role::Plain);
    pen.line(area, 0, hint(pen.theme, "Esc", "cancel"));
}

fn question(state: &State, prompt: &Prompt) -> String {
    match prompt {
        Prompt::GoTo if state.view == View::Periods => "Go to D:".into(),
        Prompt::GoTo => "Go to row:".into(),
        Prompt::Length => "Next D with length:".into(),
        Prompt::Export(_) => format!("Write to ({}):", Format::EXTENSIONS),
        Prompt::Overwrite(_, path) => format!(
            "{} exists. Overwrite? y/n",
            crate::report::text::abridged(&path.to_string_lossy(), 40)
        ),
    }
}

pub fn draw(pen: &mut Pen, area: Rect, state: &State) {
    let mut area = padded(area);
    if let Some(Typing { editor, target: Target::Prompt(prompt) }) = state.typing() {
        let question = question(state, prompt);
        pen.text(
            area.cut_left((pen.theme.width(&question) as u16 + 1).min(area.width * 3 / 4)),
            0,
            &question,
            Role::Accent,
        );
        if let Some(notice) = &state.notice {
            pen.text(
                area.cut_right((pen.theme.width(notice) as u16).min(area.width * 3 / 4)),
                0,
                notice,
                Role::Alarm,
            );
        }
        return editor.render(area, pen.buffer);
    }
    match (&state.notice, state.progress) {
        (Some(notice), _) => pen.text(area, 0, notice, Role::Strong),
        (_, Some(running)) => progress(pen, area, running),
        _ => pen.line(area, 0, hints(state, area.width.into())),
    }
}
