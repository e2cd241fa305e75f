//! The Stern–Brocot tree: whole levels as far as they fit, and below them the number's path alone.

use crate::report::picture::canvas::{
    Anchor, Area, Canvas, Grid, GridCell, Joint, Mark, Medium, Spot, Tone, Weight,
};
use crate::report::picture::{Ink, Tree};

/// How far a node of the lone path stands from its parent, in columns.
const SIDE_STEP: u16 = 3;
/// The rows that a picture needs for each row from one level to the next.
const ROWS_A_PITCH: u16 = 9;

fn node(canvas: &mut Canvas, grid: Grid, centre: GridCell, label: &str, is_lit: bool) {
    let width = grid.width(label);
    let Some(last_column) = grid.columns.checked_sub(width) else { return };
    let cell =
        GridCell { column: centre.column.saturating_sub(width / 2).min(last_column), ..centre };
    let label = canvas.label(cell, grid.text(label), if is_lit { Ink::Violet } else { Ink::Plain });
    label.anchor = Anchor::Middle;
    label.tone = if is_lit { Tone::Bold } else { Tone::Normal };
}

/// A straight line where that can be drawn, and else a rule with two bends.
fn edge(canvas: &mut Canvas, grid: Grid, parent: GridCell, child: GridCell, is_lit: bool) {
    let (ink, weight) =
        if is_lit { (Ink::Violet, Weight::Bold) } else { (Ink::Grey, Weight::Guide) };
    if grid.medium == Medium::Fine {
        let start = Spot { y: f64::from(parent.row) + 1.1, ..Spot::middle_of(parent) };
        let end = Spot { y: f64::from(child.row) - 0.1, ..Spot::middle_of(child) };
        return canvas.marks.push(Mark::line(vec![start, end], ink, weight));
    }
    let mut join = |column, row, arms| {
        canvas.join(GridCell { row, column }, Joint { arms, ink, is_heavy: is_lit })
    };
    let row = parent.row + 1;
    let left = parent.column.min(child.column);
    let right = parent.column.max(child.column);
    (left..right).for_each(|column| join(column, row, Joint::RIGHT));
    (left + 1..=right).for_each(|column| join(column, row, Joint::LEFT));
    join(parent.column, row, Joint::UP);
    join(child.column, row, Joint::DOWN);
    (row + 1..child.row).for_each(|row| join(child.column, row, Joint::UP | Joint::DOWN));
}

pub fn lay_out(tree: &Tree, grid: Grid) -> Canvas {
    let field = Area { corner: GridCell::default(), columns: grid.columns, rows: grid.rows };
    let mut canvas = Canvas { field, ..Canvas::default() };
    let pitch = (1 + grid.rows / ROWS_A_PITCH).clamp(2, 5);
    let most_levels = usize::from(grid.rows.div_ceil(pitch));
    let fits = |labels: &&Vec<String>| {
        let room = usize::from(grid.columns) / labels.len();
        labels.len() == 1 || labels.iter().all(|label| usize::from(grid.width(label)) < room)
    };
    let levels: Vec<_> = tree.levels.iter().take(most_levels).take_while(fits).collect();
    let centre = |depth: usize, index: usize| {
        let column = ((2 * index + 1) * usize::from(grid.columns)) >> (depth + 1);
        GridCell::new(column as u16, pitch * depth as u16)
    };
    for (depth, labels) in levels.iter().enumerate() {
        for (index, label) in labels.iter().enumerate() {
            if tree.lit_index(depth) == Some(index) {
                continue;
            }
            node(&mut canvas, grid, centre(depth, index), label, false);
            if depth > 0 {
                edge(&mut canvas, grid, centre(depth - 1, index / 2), centre(depth, index), false);
            }
        }
    }
    let mut parent = GridCell::default();
    for (depth, step) in tree.path.iter().enumerate().take(most_levels) {
        let row = pitch * depth as u16;
        // At the edge of the grid the parent's column gives way, so that the turn still shows.
        let turning = parent.column.max(SIDE_STEP).min(grid.columns.saturating_sub(SIDE_STEP + 1));
        let place = match tree.lit_index(depth).filter(|_| depth < levels.len()) {
            Some(index) => centre(depth, index),
            None if step.is_right_child => {
                parent.column = parent.column.min(turning);
                GridCell::new((parent.column + SIDE_STEP).min(grid.columns - 1), row)
            }
            None => {
                parent.column = parent.column.max(turning);
                GridCell::new(parent.column.saturating_sub(SIDE_STEP), row)
            }
        };
        if depth > 0 {
            edge(&mut canvas, grid, parent, place, true);
        }
        // The last node in view must not pass for the end of the way.
        let is_cut =
            depth + 1 == most_levels && most_levels < tree.path.len() && depth >= levels.len();
        node(&mut canvas, grid, place, if is_cut { "and on …" } else { &step.label }, true);
        parent = place;
    }
    canvas
}
