//! What covers the view during a step: a question whose answer is hidden, or words alone.

use ratatui::layout::Rect;

use super::state::App;
use super::step::TourStep;
use crate::tui::theme::Role;
use crate::tui::widgets::{Cut, Pen, padded};

/// Longer lines are hard to read.
const WIDEST: u16 = 72;

impl App {
    /// The presenter's step, or else the tour's.
    fn staged(&self) -> Option<&TourStep> {
        let own = || self.tour.as_ref().filter(|tour| tour.showing).map(|tour| tour.step());
        self.following.as_ref().and_then(|following| following.step.as_ref()).or_else(own)
    }

    /// The question whose answer the screen must not give away, in any view. Only another input that
    /// has been accepted is free of it.
    pub(super) fn question(&self) -> Option<&String> {
        let step = self.staged()?;
        let is_same_subject = match self.tabs[step.tab].uses_input() {
            true => *step.input == *self.input.text(),
            false => step.tab == self.current,
        };
        let question = if self.following.is_some() {
            step.question.as_ref()
        } else {
            self.tour.as_ref()?.question()
        };
        question.filter(|_| is_same_subject || self.mode.is_typing_input())
    }

    pub(super) fn words(&self) -> &[String] {
        let is_left =
            |step: &&TourStep| step.tab != self.current || *step.input != *self.input.text();
        self.staged().filter(|step| !is_left(step)).map_or(&[], |step| &step.words)
    }

    /// Whether the card is drawn in place of the view. A working hides its own later lines.
    pub(super) fn shows_card(&self) -> bool {
        !self.words().is_empty()
            || self.question().is_some()
                && (self.mode.editor().is_some() || !self.tab().is_stepwise(&self.context()))
    }

    /// Whether the view may not be moved: it is covered, or its lines are the presenter's to reveal.
    pub(super) fn is_frozen(&self) -> bool {
        self.shows_card() || self.following.is_some() && self.question().is_some()
    }

    /// Whether only `/` opens the input, so that no stray key loses the lesson or its question.
    pub(super) fn guards_input(&self) -> bool {
        self.following.is_some() || self.question().is_some()
    }

    /// The chapter that the step belongs to.
    pub(super) fn chapter(&self) -> Option<&String> {
        let own = || {
            let tour = self.tour.as_ref()?;
            tour.steps[..=tour.index].iter().rev().find_map(|step| step.chapter.as_ref())
        };
        self.following.as_ref().map_or_else(own, |_| self.staged()?.chapter.as_ref())
    }

    /// The input and the fields that a question is about, with their labels.
    pub(super) fn givens(&self) -> Vec<(&'static str, String)> {
        let input = self.tab().uses_input().then(|| ("Input", self.input.text().to_owned()));
        let fields =
            self.tab().givens(&self.context()).into_iter().filter(|field| !field.value.is_empty());
        input.into_iter().chain(fields.map(|field| (field.label, field.value))).collect()
    }

    pub(super) fn draw_card(&self, pen: &mut Pen, body: Rect) {
        let mut area = padded(body);
        area.cut_left(area.width.saturating_sub(WIDEST) / 2);
        area.width = area.width.min(WIDEST);
        let spoken = self.question().map_or(self.words(), std::slice::from_ref);
        let mut paragraphs = Vec::from_iter(spoken.iter().map(|text| (text.clone(), Role::Strong)));
        if self.words().is_empty() {
            let brief = |value: &str| crate::report::text::abridged(value, usize::from(WIDEST));
            paragraphs.extend(
                self.givens()
                    .iter()
                    .map(|(label, value)| (format!("{label}: {}", brief(value)), Role::Accent)),
            );
        }
        let folded: Vec<_> = paragraphs
            .iter()
            .map(|(text, role)| (pen.theme.wrap(text, area.width.into()), *role))
            .collect();
        let tight: usize = folded.iter().map(|(lines, _)| lines.len()).sum();
        let gap = usize::from(tight + folded.len() <= usize::from(area.height) + 1);
        if let Some(editor) = self.mode.editor().filter(|_| !self.mode.is_prompting()) {
            pen.draw(editor, area.cut_bottom(1));
        }
        area.cut_top(
            (usize::from(area.height) + gap).saturating_sub(tight + gap * folded.len()) as u16 / 2,
        );
        for (lines, role) in folded {
            pen.lines(area.cut_top((lines.len() + gap) as u16), &lines, role);
        }
    }
}
