//! A seeded random walk of keys, pastes, clicks and sizes, with answers late or missing.

use std::time::Duration;

use ratatui::layout::{Position, Size};

use super::{answer, key};
use crate::kernel::{Effort, Progress};
use crate::tui::action::{Action, Effect};
use crate::tui::draw::draw;
use crate::tui::keys;
use crate::tui::pen::Theme;
use crate::tui::state::State;
use crate::tui::task::{Request, Task};
use crate::tui::tour::{BUILT_IN, Pace, Tour};

const KEYS: &str = "123456123456→→←↑↓↓↓⇥⇥⇥⎋⎋⎋\n\n\n⇱⇲⇟⌫/egyzo?mrp<>u+-nN=fsv bt0^(é漢";
const PASTES: &[&str] = &[
    "sqrt(61)",
    "-pi",
    "0",
    "1/3",
    "10^300/7",
    "1+e^-900",
    "2.5...",
    "0±9",
    "f64(e)",
    "sqrt(10^40+7)",
    "[1;(2)]",
    "10^18",
    "99999",
    "\x1b[2J\r\nq\u{202e}",
    "-1",
    "R3L",
    "\u{305}",
    "sin(1)^2+cos(1)^2",
];

/// Long work is cut off, which the state sees as a failure.
fn impatiently(request: Request) -> Action {
    let (effort, (done, finished)) = (Effort::with_budget(300), std::sync::mpsc::channel::<()>());
    std::thread::scope(|scope| {
        let effort = &effort;
        scope.spawn(move || {
            finished.recv_timeout(Duration::from_millis(25)).map_err(|_| effort.cancel())
        });
        (answer(request, effort), done).0
    })
}

#[test]
fn no_walk_panics_or_shows_what_it_must_not() {
    for seed in 0..16 {
        let mut random = fastrand::Rng::with_seed(seed);
        let theme = Theme { colour: seed % 3 > 0, ascii: seed % 2 > 0 };
        let (mut state, mut requests) = (State::new(PASTES[seed as usize], 300, theme), Vec::new());
        if seed % 4 == 0 {
            state.begin_tour(Tour::parse(BUILT_IN, Pace::ByHand, &Effort::default()).unwrap());
        }
        for _ in 0..700 {
            let position = Position::new(random.u16(..90), random.u16(..30));
            let action = match random.u8(..40) {
                0 => {
                    Some(Action::Resize(Size { width: random.u16(..24), height: random.u16(..12) }))
                }
                1..4 => Some(Action::Resize(Size {
                    width: random.u16(..170),
                    height: random.u16(..50),
                })),
                4 | 5 => Some(Action::Paste(PASTES[random.usize(..PASTES.len())].into())),
                6 => Some(Action::Click(position)),
                7 => Some(Action::Wheel(position, random.i64(-3..4))),
                8 => Some(Action::Progress(Some(Progress {
                    stage: "testing",
                    done: random.u64(..),
                    total: random.u64(..2),
                }))),
                9..22 if !requests.is_empty() => {
                    Some(impatiently(requests.swap_remove(random.usize(..requests.len()))))
                }
                _ => keys::action(
                    &state,
                    key(random.choice(KEYS.chars().collect::<Vec<_>>()).unwrap()),
                ),
            };
            action.map(|action| state.update(action));
            for effect in state.settle() {
                if let Effect::Start(request) = effect {
                    assert!(
                        !matches!(request.task, Task::Export { .. }),
                        "the walk must write no files"
                    );
                    requests.retain(|earlier: &Request| {
                        earlier.task.slot() != request.task.slot() || random.u8(..4) == 0
                    });
                    requests.push(*request);
                }
            }
            for cell in draw(&state).content {
                assert!(
                    !cell.symbol().contains(char::is_control)
                        && (cell.symbol().is_ascii() || !theme.ascii)
                );
                assert!(theme.colour || cell.fg == Default::default());
            }
        }
    }
}
