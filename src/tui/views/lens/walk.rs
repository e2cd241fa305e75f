//! Editing a walk in the Stern–Brocot tree, such as `R3 L7`, a step at a time.

use crate::forms::stern_brocot::Turn;

#[derive(Clone, Copy)]
pub enum Step {
    Down(Turn),
    Up,
}

pub fn after(walk: &str, step: Step) -> String {
    let mut walk = walk.trim_end().to_owned();
    let count_start = walk.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    match (step, walk[count_start..].parse::<u128>()) {
        (Step::Down(turn), _) => walk.push(turn.letter()),
        (Step::Up, Ok(count @ 2..)) => walk.replace_range(count_start.., &(count - 1).to_string()),
        (Step::Up, _) => {
            walk.truncate(count_start);
            walk.pop();
        }
    }
    walk
}
