//! The path to a number in the Stern–Brocot tree, and a piece of the tree.

use std::cmp::Ordering;
use std::ops::Range;

use num_traits::Zero;

use super::{Line, Picture, Report, column, extra};
use crate::expansion::Expansion;
use crate::forms::stern_brocot::{Node, Turn};
use crate::kernel::{Digits, Effort, Result, brief, limits};

const TREE_LEVELS: usize = 4;
/// The nodes of a path are built one from another, so only its start is listed.
pub const MAX_RUNS: u64 = 20_000;

fn tree(walk: &str) -> Result<Picture> {
    let top = Node::at(walk)?;
    let [low, high] = top
        .bounds
        .each_ref()
        .map(|(p, q)| format!("{}/{}", Digits::of(p).fit(12), Digits::of(q).fit(12)));
    let children = |level: &Vec<Node>| {
        Some(
            level
                .iter()
                .flat_map(|node| {
                    [Turn::Left, Turn::Right].map(|turn| node.descend(turn, &1.into()))
                })
                .collect(),
        )
    };
    let labels = |level: Vec<Node>| level.iter().map(|node| brief(&node.value())).collect();
    let levels =
        std::iter::successors(Some(vec![top]), children).take(TREE_LEVELS).map(labels).collect();
    Ok(Picture::Tree { title: format!("Mediant of {low} and {high}"), levels })
}

/// The path to the number, and the tree below the node at the end of `walk`.
pub fn report(
    expansion: &mut Expansion,
    walk: &str,
    window: Range<u64>,
    effort: &Effort,
) -> Result<Report> {
    limits::check_count(window.end, MAX_RUNS, "runs of a path")?;
    expansion.check_in_tree(effort)?;
    let columns = [column("turn", "turn"), column("count", "times"), extra("node", "reaches")];
    let mut report = Report::new("", columns).about(expansion.number(), effort)?;
    let mut node = Node::default();
    let mut index = 0;
    for row in 0.. {
        let run = if index < window.end {
            report.tolerate(expansion.path_run(row, effort))?
        } else {
            None
        };
        let Some(Some((turn, count))) = run else { break };
        if count.is_zero() {
            continue;
        }
        node = node.descend(turn, &count);
        if window.contains(&index) {
            report.lines.push(Line::from([
                turn.letter().to_string().into(),
                count.into(),
                node.value().into(),
            ]));
        }
        index += 1;
    }
    let here = Node::at(walk)?.value();
    let side = match crate::number::partial(expansion.number().compare(&here, effort))? {
        Some(Ordering::Less) => "to the left of",
        Some(Ordering::Equal) => "at",
        Some(Ordering::Greater) => "to the right of",
        None => "too near to tell from",
    };
    report.note(format!(
        "From 1, each turn leads to a mediant; the runs are the terms. The number is {side} {}.",
        brief(&here)
    ));
    report.pictures.push(tree(walk)?);
    Ok(report.windowed(&window, MAX_RUNS))
}
