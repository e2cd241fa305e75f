//! The one key map. The footer and the help are generated from it.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use super::action::{Action, Command};
use super::action::{Command::*, Motion::*};
use super::state::{Mode, State};
use super::views::View;
use Key::{Control, Plain};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Plain(KeyCode),
    Control(char),
}

pub struct Binding {
    pub keys: &'static [(Key, Command)],
    pub label: &'static str,
    /// For the footer; empty to appear in the help only.
    pub brief: &'static str,
    pub help: &'static str,
    pub applies: fn(&State) -> bool,
}

const fn key(c: char) -> Key {
    Key::Plain(KeyCode::Char(c))
}

const fn always(_: &State) -> bool {
    true
}

fn in_periods(state: &State) -> bool {
    state.view == View::Periods
}

fn has_variant(state: &State) -> bool {
    let is_rational = state.subject().is_some_and(|subject| subject.number.as_rational().is_some());
    in_periods(state) || (state.view == View::Explore && is_rational)
}

macro_rules! bindings {
    ($($label:literal $brief:literal $help:literal if $applies:expr => $keys:expr;)*) => {
        &[$(Binding { keys: &$keys, label: $label, brief: $brief, help: $help, applies: $applies }),*]
    };
}

/// In order of their claim to the footer.
pub const BROWSING: &[Binding] = bindings! {
    "Space b" "next, back" "the tour's next or previous step" if |s| s.tour.as_ref().is_some_and(|tour| tour.showing)
        => [(key(' '), TourStep(1)), (key('b'), TourStep(-1))];
    "t" "tour" "leave the tour to explore, or come back to it" if |s| s.tour.is_some() => [(key('t'), ToggleTour)];
    "r" "run again" "run cancelled work again" if |s| s.ledger.has_cancelled() => [(key('r'), Retry)];
    "m" "more digits" "spend ten times the digits on what is undecided" if State::is_undecided => [(key('m'), MoreBudget)];
    "/" "input" "type a new number" if always => [(key('/'), NewInput)];
    "←→" "lens" "the next or previous lens; in Periods, pan the plot" if |s| s.view.lenses().len() > 1 || in_periods(s)
        => [(Plain(KeyCode::Left), Sideways(-1)), (Plain(KeyCode::Right), Sideways(1)), (key('h'), Sideways(-1)), (key('l'), Sideways(1))];
    "< > u" "walk" "walk the tree left, right or up" if |s| s.walk_field().is_some()
        => [(key('<'), Walk(Some('L'))), (key('>'), Walk(Some('R'))), (key('u'), Walk(None))];
    "+ -" "zoom" "zoom the plot in or out" if in_periods => [(key('+'), ZoomPlot(-1)), (key('-'), ZoomPlot(1))];
    "n N" "record" "the next or previous record length" if in_periods => [(key('n'), Record(1)), (key('N'), Record(-1))];
    "p" "preset" "the next ready-made example" if |s| s.lens().is_some_and(|lens| !lens.presets.is_empty()) => [(key('p'), NextPreset)];
    "↑↓" "scroll" "move the selection; also j and k" if always
        => [(Plain(KeyCode::Up), Move(Lines(-1))), (Plain(KeyCode::Down), Move(Lines(1))), (key('k'), Move(Lines(-1))), (key('j'), Move(Lines(1)))];
    "e" "edit" "edit the lens's fields, or N in Pell's equation" if |s| !s.fields().is_empty() => [(key('e'), EditFields)];
    "g" "go to" "go to a row, or to a D; 10^6 will do" if always => [(key('g'), GoTo)];
    "⏎" "open" "open the selection in full, or in Explore" if always => [(Plain(KeyCode::Enter), Enter)];
    "f" "filter" "all D, primes, squarefree, odd or even periods" if in_periods => [(key('f'), NextFilter)];
    "s" "sort" "sort the plotted range by length, or stop sorting" if in_periods => [(key('s'), Sort)];
    "=" "find" "find the next D of a given length" if in_periods => [(key('='), FindLength)];
    "v" "variant" "switch between a fraction's two expansions, or √D and (1+√D)/2" if has_variant => [(key('v'), NextFamily)];
    "o" "gallery" "the gallery of famous numbers" if always => [(key('o'), Gallery)];
    "y" "copy" "send the selection, whole, to the terminal's clipboard" if always => [(key('y'), Copy)];
    "w" "write" "write the focused pane to a file" if always => [(key('w'), Export)];
    "Tab" "pane" "focus the next pane; Shift-Tab the previous" if always => [(Plain(KeyCode::Tab), CyclePane(1)), (Plain(KeyCode::BackTab), CyclePane(-1))];
    "z" "full screen" "give the focused pane the whole screen, or take it back" if always => [(key('z'), ZoomPane)];
    "PgUp PgDn" "" "move by a page" if always => [(Plain(KeyCode::PageUp), Move(Pages(-1))), (Plain(KeyCode::PageDown), Move(Pages(1)))];
    "Home End" "" "the first row; the last row, or the last one known" if always => [(Plain(KeyCode::Home), Move(First)), (Plain(KeyCode::End), Move(Last))];
    "1-6" "" "choose a view" if always => [
        (key('1'), Show(View::Explore)), (key('2'), Show(View::Periods)), (key('3'), Show(View::Approximate)),
        (key('4'), Show(View::Statistics)), (key('5'), Show(View::Forms)), (key('6'), Show(View::Uses)),
    ];
    "Esc" "" "cancel long work, or go back" if always => [(Plain(KeyCode::Esc), Escape)];
    "?" "help" "this help" if always => [(key('?'), Help)];
    "q" "quit" "quit" if always => [(key('q'), Quit)];
};

/// While text is edited; any other key goes to the editor.
pub const TYPING: &[Binding] = bindings! {
    "⏎" "accept" "accept the text" if always => [(Plain(KeyCode::Enter), Enter)];
    "Tab" "complete or next" "complete a name, or go on to the next field or pane" if |s| !s.is_prompting()
        => [(Plain(KeyCode::Tab), CyclePane(1)), (Plain(KeyCode::BackTab), CyclePane(-1))];
    "↑↓" "history" "earlier inputs" if State::is_typing_input => [(Plain(KeyCode::Up), Move(Lines(-1))), (Plain(KeyCode::Down), Move(Lines(1)))];
    "Esc" "undo" "restore the text as it was" if always => [(Plain(KeyCode::Esc), Escape)];
};

pub const ANYWHERE: &[Binding] = bindings! {
    "Ctrl-C" "" "quit, from anywhere" if always => [(Control('c'), Quit)];
    "Ctrl-Z" "" "suspend" if always => [(Control('z'), Suspend)];
    "Ctrl-L" "" "repaint the screen" if always => [(Control('l'), Repaint)];
};

/// Whether a command means anything while an overlay covers the view.
pub fn works_in_overlay(command: Command) -> bool {
    matches!(command, Move(_) | Enter | Escape | Copy | Export | Help | Quit | Repaint | Suspend)
}

pub fn action(state: &State, mut event: KeyEvent) -> Option<Action> {
    // Windows reports AltGr, which types symbols such as ^ and [, as Ctrl with Alt.
    if event.modifiers.contains(KeyModifiers::CONTROL | KeyModifiers::ALT) {
        event.modifiers = KeyModifiers::NONE;
    }
    let pressed = match event.code {
        KeyCode::Char('j' | 'm') if event.modifiers.contains(KeyModifiers::CONTROL) => {
            Key::Plain(KeyCode::Enter)
        }
        KeyCode::Char(c) if event.modifiers.contains(KeyModifiers::CONTROL) => Key::Control(c),
        code => Key::Plain(code),
    };
    let typing = matches!(state.mode, Mode::Typing(_));
    let bindings = ANYWHERE
        .iter()
        .chain(if typing { TYPING } else { BROWSING })
        .filter(|binding| (binding.applies)(state));
    let command = bindings
        .flat_map(|binding| binding.keys)
        .find(|(key, _)| *key == pressed)
        .map(|(_, command)| *command);
    command.map(Action::Command).or(typing.then_some(Action::Type(event)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_key_is_bound_twice() {
        for table in [BROWSING, TYPING] {
            let keys: Vec<_> = table
                .iter()
                .chain(ANYWHERE)
                .flat_map(|binding| binding.keys)
                .map(|(key, _)| key)
                .collect();
            for (index, key) in keys.iter().enumerate() {
                assert!(!keys[..index].contains(key), "{key:?}");
            }
        }
    }

    #[test]
    fn the_manual_lists_every_binding() {
        for binding in BROWSING.iter().chain(TYPING).chain(ANYWHERE) {
            assert!(
                include_str!("../../docs/explorer.md")
                    .contains(&format!("| `{}` |", binding.label)),
                "{}",
                binding.label
            );
        }
    }
}
