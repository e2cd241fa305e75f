//! The Stern–Brocot tree: whole levels as far as they fit, and below them the number's path alone.

use ratatui::layout::Rect;

use crate::report::picture::Tree;
use crate::tui::theme::Role;
use crate::tui::widgets::Pen;

/// How far a node of the lone path stands from its parent.
const SIDE_STEP: usize = 2;

fn centred(pen: &mut Pen, area: Rect, centre: usize, depth: usize, label: &str, role: Role) {
    let width = pen.theme.width(label);
    let x = centre.saturating_sub(width / 2).min(usize::from(area.width).saturating_sub(width));
    pen.text_at(area, x, 2 * depth, label, role);
}

/// The edge from a parent down to a child at `depth`; a lit one is heavy.
fn edge(pen: &mut Pen, area: Rect, parent: usize, child: usize, depth: usize, is_lit: bool) {
    let is_right = child > parent;
    let [at_parent, level, at_child] = match (is_lit, is_right) {
        (true, true) => ['┗', '━', '┓'],
        (true, false) => ['┛', '━', '┏'],
        (false, true) => ['┴', '─', '╮'],
        (false, false) => ['┴', '─', '╭'],
    };
    let role = if is_lit { Role::Notable } else { Role::Faint };
    let y = 2 * depth - 1;
    (parent.min(child)..parent.max(child)).for_each(|x| pen.glyph(area, x, y, level, role));
    pen.glyph(area, parent, y, at_parent, role);
    pen.glyph(area, child, y, at_child, role);
}

pub fn draw(pen: &mut Pen, area: Rect, tree: &Tree) {
    let width = usize::from(area.width);
    let most_levels = usize::from(area.height).div_ceil(2);
    let fits = |labels: &&Vec<String>| {
        labels.len() == 1
            || labels.iter().all(|label| pen.theme.width(label) < width / labels.len())
    };
    let levels: Vec<_> = tree.levels.iter().take(most_levels).take_while(fits).collect();
    let centre = |depth: usize, index: usize| ((2 * index + 1) * width) >> (depth + 1);
    for (depth, labels) in levels.iter().enumerate() {
        for (index, label) in labels.iter().enumerate() {
            centred(pen, area, centre(depth, index), depth, label, Role::Plain);
            if depth > 0 {
                edge(pen, area, centre(depth - 1, index / 2), centre(depth, index), depth, false);
            }
        }
    }
    let mut parent = 0usize;
    for (depth, node) in tree.path.iter().enumerate().take(most_levels) {
        let x = match tree.lit_index(depth).filter(|_| depth < levels.len()) {
            Some(index) => centre(depth, index),
            None if node.is_right_child => {
                parent.min(width.saturating_sub(SIDE_STEP + 1)) + SIDE_STEP
            }
            None => parent.saturating_sub(SIDE_STEP),
        };
        if depth > 0 {
            let from = if node.is_right_child {
                parent.min(x.saturating_sub(1))
            } else {
                parent.max(x + 1)
            };
            edge(pen, area, from, x, depth, true);
        }
        centred(
            pen,
            area,
            x,
            depth,
            &node.label,
            if depth == 0 { Role::Selected } else { Role::Notable },
        );
        parent = x;
    }
}
