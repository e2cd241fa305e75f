//! Keys in, screens out, with the workers run in line.

mod behaviour;
mod screens;
mod walk;

use crossterm::event::{KeyCode, KeyEvent};
use ratatui::layout::Size;

use super::action::{Action, Effect};
use super::pen::Theme;
use super::state::State;
use super::task::{Delivery, Reply, Request};
use super::{draw, keys, work};
use crate::kernel::Effort;

struct Driver {
    state: State,
    clipboard: String,
}

fn answer(request: Request, effort: &Effort) -> Action {
    let delivery =
        work::perform(&request, &mut |_| (), effort).map_or_else(Delivery::Failed, Delivery::Final);
    Action::Reply(Reply { request, delivery }.into())
}

/// Arrows stand for themselves, and `⇥`, `⎋`, `⇱`, `⇲` and `⇟` for Tab, Esc, Home, End and PgDn.
fn key(c: char) -> KeyEvent {
    let special = [
        KeyCode::Enter,
        KeyCode::Up,
        KeyCode::Down,
        KeyCode::Left,
        KeyCode::Right,
        KeyCode::Tab,
        KeyCode::Esc,
        KeyCode::Home,
        KeyCode::End,
        KeyCode::PageDown,
        KeyCode::Backspace,
    ];
    "\n↑↓←→⇥⎋⇱⇲⇟⌫"
        .chars()
        .position(|known| known == c)
        .map_or(KeyCode::Char(c), |index| special[index])
        .into()
}

impl Driver {
    fn new(text: &str) -> Self {
        Self::sized(text, 80, 24)
    }

    fn sized(text: &str, width: u16, height: u16) -> Self {
        let mut driver = Self {
            state: State::new(text, 1000, Theme { colour: true, ascii: false }),
            clipboard: String::new(),
        };
        driver.act(Action::Resize(Size { width, height }));
        driver
    }

    /// Applies `action`, and answers requests until none is left.
    fn act(&mut self, action: Action) {
        let mut effects = self.state.update(action);
        for _ in 0..100 {
            effects.extend(self.state.settle());
            match effects.pop() {
                Some(Effect::Start(request)) => {
                    let effort = Effort::with_budget(request.budget);
                    effects.extend(self.state.update(answer(*request, &effort)));
                }
                Some(Effect::Clipboard(text)) => self.clipboard = text,
                Some(_) => {}
                None => return,
            }
        }
        panic!("the state never stops asking:\n{}", self.screen());
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        for c in keys.chars() {
            keys::action(&self.state, key(c)).into_iter().for_each(|action| self.act(action));
        }
        self
    }

    fn screen(&self) -> String {
        let buffer = draw::draw(&self.state);
        let lines = buffer
            .content
            .chunks(buffer.area.width.into())
            .map(|line| line.iter().map(|cell| cell.symbol()).collect::<String>());
        lines.map(|line| line.trim_end().to_owned() + "\n").collect()
    }

    /// Runs of spaces count as one.
    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let screen = self.screen();
        assert!(
            screen
                .replace('>', "> ")
                .split_whitespace()
                .collect::<Vec<_>>()
                .join(" ")
                .contains(text),
            "no {text:?} in\n{screen}"
        );
        self
    }
}
