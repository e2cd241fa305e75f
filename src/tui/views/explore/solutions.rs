//! The Pell pane: the solutions of any equation, and below them how they are found.

use std::ops::Range;

use ratatui::layout::Rect;

use super::blackboard::folded;
use super::layout::Pane;
use crate::kernel::Digits;
use crate::report::working::is_displayed;
use crate::tui::input::FIRST_EXAMPLE;
use crate::tui::job::Status;
use crate::tui::theme::{Role, Theme};
use crate::tui::views::sheet::Sheet;
use crate::tui::views::stage::Stage;
use crate::tui::views::waiting;
use crate::tui::widgets::{Cut, Editor, Link, Pen, padded};
use crate::working::Statement;

/// In fewer lines the solutions have all the room, as a scrap of the reasons would say nothing.
const LEAST_WITH_REASONS: usize = 6;

/// What the pane is to show.
pub struct Solutions<'a> {
    pub title: &'static str,
    /// Its lines have x and y, and perhaps then which solution that is.
    pub sheet: Option<&'a Sheet>,
    pub working: &'a [Statement],
    pub status: Status<'a>,
    pub selected: u64,
    /// Whether the equation is the input, so that the Working pane has its working.
    pub is_asked: bool,
    /// The editor of N, while that is typed.
    pub editor: Option<&'a Editor>,
}

/// The lines of the pane.
#[derive(Default)]
struct Contents {
    /// The number of each solution in view, and its lines.
    entries: Vec<(u64, Vec<String>)>,
    reasons: Vec<(String, Role)>,
}

/// A solution in as few lines as the width allows.
fn entry(sheet: &Sheet, index: u64, width: usize, theme: Theme) -> Option<Vec<String>> {
    let (values, place) = sheet.cells(index)?.split_at(2);
    let equalities = |room: usize| {
        [0, 1].map(|side| {
            format!(
                "{} = {}",
                theme.text(&sheet.report.columns[side].title),
                values[side].fit(theme, room)
            )
        })
    };
    let pair = equalities(Digits::HEAD).join(", ");
    let heading = place.first().map(|place| place.fit(theme, width));
    let on_one_line = heading.as_ref().map_or(pair.clone(), |heading| format!("{heading}: {pair}"));
    let rest = match () {
        () if theme.width(&on_one_line) <= width => return Some(vec![on_one_line]),
        () if theme.width(&pair) <= width => vec![pair],
        () => equalities(width.saturating_sub("x = ".len())).into(),
    };
    Some(heading.map(|heading| heading + ":").into_iter().chain(rest).collect())
}

impl Solutions<'_> {
    fn contents(&self, area: Rect, theme: Theme) -> Contents {
        let Some(sheet) = self.sheet else { return Contents::default() };
        let width = usize::from(area.width).saturating_sub(theme.frame_width() + 1);
        let height = usize::from(
            area.height.saturating_sub(theme.frame_height() + u16::from(self.editor.is_some())),
        );
        let mut reasons = Vec::new();
        for statement in self.working.iter().filter(|step| !step.is_of_the_expansion()) {
            let role = if is_displayed(statement) { Role::Strong } else { Role::Plain };
            let lines = folded(statement, &statement.print(theme.notation()), width, theme);
            reasons.extend(lines.into_iter().map(|line| (line, role)));
        }
        let has_reasons = height >= LEAST_WITH_REASONS || sheet.report.total == Some(0);
        if !has_reasons {
            reasons.clear();
        }
        // The reasons may take all but a quarter, and a blank line parts them from the solutions.
        let room = height.saturating_sub(reasons.len() + usize::from(has_reasons)).max(height / 4);
        let entry = |index| entry(sheet, index, width, theme);
        // The selection with as many before it as leave room for one more, then those after it.
        let own = entry(self.selected).map_or(0, |lines| lines.len());
        let mut used = 2 * own;
        let fits = |&index: &u64| {
            used += entry(index).map_or(room, |lines| lines.len());
            used <= room
        };
        let top = (0..self.selected).rev().take_while(fits).last().unwrap_or(self.selected);
        let mut used = 0;
        let fits = |(index, lines): &(u64, Vec<String>)| {
            used += lines.len();
            used <= room || *index <= self.selected
        };
        let entries =
            (top..).map_while(|index| Some((index, entry(index)?))).take_while(fits).collect();
        Contents { entries, reasons }
    }

    /// The numbers of the solutions that a pane in `area` shows.
    pub fn visible(&self, area: Rect, theme: Theme) -> Range<u64> {
        let entries = self.contents(area, theme).entries;
        let first = entries.first().map_or(self.selected, |(index, _)| *index);
        first..first + entries.len() as u64
    }

    pub fn draw(&self, pen: &mut Pen, area: Rect, stage: &Stage<Pane>) {
        let focused = stage.is_focused(Pane::Pell);
        let equation = self.sheet.map(|sheet| sheet.report.title.clone()).unwrap_or_default();
        let mut inside = pen.panel(area, self.title, equation, focused).inside;
        if let Some(editor) = self.editor {
            let mut line = padded(inside.cut_top(1));
            pen.text(line.cut_left(4), 0, "N =", Role::Accent);
            pen.draw(editor, line);
        }
        if self.sheet.is_none() {
            return waiting(pen, inside, self.status);
        }
        let Contents { entries, reasons } = self.contents(area, pen.theme);
        let mut rest = inside;
        rest.cut_left(1);
        for (index, lines) in entries {
            let place = rest.cut_top(lines.len() as u16);
            pen.link(place, Link::Line(index));
            pen.lines(place, &lines, Role::Strong);
            if focused && index == self.selected {
                pen.text(place, 0, &lines[0], Role::Selected);
            }
        }
        if self.sheet.is_some_and(|sheet| sheet.report.total == Some(0)) {
            pen.text(rest.cut_top(1), 0, "no solution", Role::Strong);
        }
        rest.cut_top(u16::from(reasons.len() < usize::from(rest.height)));
        if reasons.len() > usize::from(rest.height) {
            let way = match () {
                () if self.is_asked => "… = shows all the working",
                () if area == stage.body => "… a taller window shows more",
                () => "… z shows more",
            };
            pen.text(rest.cut_bottom(1), 0, way, Role::Faint);
        }
        reasons.iter().enumerate().for_each(|(y, (line, role))| pen.text(rest, y, line, *role));
    }
}

/// The pane of a number that has no equation.
pub fn offer(pen: &mut Pen, area: Rect, focused: bool) {
    let used = pen.label(area, 0, "Pell", if focused { Role::Selected } else { Role::Strong });
    let way =
        if focused { format!("⏎ opens {FIRST_EXAMPLE}") } else { format!("try {FIRST_EXAMPLE}") };
    let wordings = [
        format!("x² − Dy² = 1 belongs to square roots; {way}"),
        format!("belongs to square roots; {way}"),
    ];
    let text = pen.theme.fitting(&wordings, usize::from(area.width).saturating_sub(used));
    pen.text_at(area, used, 0, &text, Role::Faint);
}
