//! A continued fraction drawn as the tower that it is.

use ratatui::layout::Rect;

use crate::tui::pen::{Pen, Role};

/// `levels` are `(numerator, term)`; the first numerator is not drawn.
pub fn draw(
    pen: &mut Pen,
    area: Rect,
    levels: &[(String, String)],
    sign: char,
    ends: bool,
    selected: Option<usize>,
) {
    let theme = pen.theme;
    let joint = theme.text(&format!(" {sign} "));
    let lead = |level: &(String, String)| theme.width(&level.1) + joint.len().min(3);
    // The width of the first `count` levels: each bar spans its numerator and all below it.
    let width = |count: usize| {
        let rest = if ends && count == levels.len() { 0 } else { 3 + theme.width("…") };
        let start = theme.width(&levels[count - 1].1) + rest;
        (0..count - 1)
            .rev()
            .fold(start, |below, i| below.max(theme.width(&levels[i + 1].0)) + lead(&levels[i]))
    };
    let most = levels.len().min(usize::from(area.height).div_ceil(2));
    let Some(count) = (1..=most).rev().find(|&count| width(count) <= usize::from(area.width))
    else {
        return;
    };
    let (right, mut x) = (width(count), 0);
    for (index, level) in levels[..count].iter().enumerate() {
        let is_last = index + 1 == count;
        let y = 2 * index + usize::from(!is_last);
        pen.text_at(
            area,
            x,
            y,
            &level.1,
            if selected == Some(index) { Role::Selected } else { Role::Strong },
        );
        let after = x + theme.width(&level.1);
        if is_last {
            pen.text_at(
                area,
                after,
                y,
                &if ends && count == levels.len() { String::new() } else { format!("{joint}…") },
                Role::Faint,
            );
            break;
        }
        pen.text_at(area, after, y, &joint, Role::Plain);
        x += lead(level);
        let numerator = &levels[index + 1].0;
        pen.text_at(
            area,
            x + (right - x).saturating_sub(theme.width(numerator)) / 2,
            y - 1,
            numerator,
            Role::Plain,
        );
        (x..right).for_each(|x| pen.glyph(area, x, y, '─', Role::Ink));
    }
}
