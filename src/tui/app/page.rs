//! A tour as one web page. Each step is played without a terminal, and its focused pane is saved as
//! `w` would save it.

use std::io::Write;

use ratatui::layout::Size;

use super::action::Action;
use super::state::App;
use super::step::TourStep;
use crate::kernel::Effort;
use crate::notation::{Notation, Print, Text};
use crate::report::picture::Content;
use crate::report::{Format, Outcome, Output, Report, Style, stacked, svg, text, working};
use crate::tui::job::Status;
use crate::tui::views::Slide;

/// The screen whose rows the page has.
const SCREEN: Size = Size { width: 100, height: 13 };
/// How every page begins, by which it is known as one that may be overwritten.
pub const PAGE_MARK: &str = "<!DOCTYPE html>\n<!-- written by contfrac tour -->\n";
/// Whatever the page holds, it can load nothing and run nothing.
const HEAD: &str = r#"<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">"#;
const LONGEST_GIVEN: usize = 200;

fn escaped(words: &str) -> String {
    words.print(Notation::MathMl)
}

impl App {
    /// Gives the focused pane the whole screen, and does all its work on this thread.
    fn work_out(&mut self) {
        self.tab_mut().set_zoomed(true);
        self.update(Action::Resize(SCREEN));
        loop {
            let work = self.take_new_work();
            if work.is_empty() {
                return;
            }
            work.into_iter().for_each(|work| (work.run)());
            self.update(Action::WorkEnded);
        }
    }

    fn write_pane(&mut self, step: &TourStep, output: &mut Output, effort: &Effort) -> Outcome {
        let mut slide = self.tab().picture(&self.context());
        if slide.is_none() && self.selection().is_none() {
            // The focus may have been left on a pane that has nothing for this number.
            self.tab_mut().reset_focus();
            self.work_out();
            slide = self.tab().picture(&self.context());
        }
        // An enlarged pane is always named.
        let focus = self.tab().scene().focus;
        let wants_text = step.is_in_full
            || matches!(focus.as_deref(), Some("table" | "notes" | "tower" | "expansion"));
        if let Some(Slide { picture, subject }) = slide.filter(|_| !wants_text) {
            if let Content::Stacked(tower) = &picture.content {
                return stacked::write(tower, output);
            }
            // The subject may be too long for a line of the figure.
            svg::write(&picture, &Text::default(), svg::FIGURE, output.writer)?;
            if subject == picture.headline {
                return Ok(());
            }
            return Ok(writeln!(
                output.writer,
                "<p class=\"subject\">{}</p>",
                subject.print(Notation::MathMl)
            )?);
        }
        match (self.selection(), self.input.status()) {
            (Some(selection), _) => selection.write(output, effort).map(drop),
            (None, Status::Failed(failure)) if self.tab().uses_input() => {
                Ok(output.say(failure.to_string())?)
            }
            (None, _) => {
                Ok(output
                    .say(self.tab().rejection().unwrap_or("There is nothing to show.".into()))?)
            }
        }
    }

    fn write_step(
        &mut self,
        number: usize,
        step: &TourStep,
        output: &mut Output,
        effort: &Effort,
    ) -> Outcome {
        // A recorded question is its own title, and need not be read twice.
        let start = step.caption.title.trim_end_matches('…');
        let is_repeated =
            step.question.as_ref().is_some_and(|question| question.starts_with(start));
        let title = if is_repeated { "A question" } else { &step.caption.title };
        writeln!(output.writer, "<section><h3><span>{number}</span> {}</h3>", escaped(title))?;
        if step.words.is_empty() {
            self.show_step(step)?;
            self.work_out();
        }
        if let Some(question) = &step.question {
            writeln!(output.writer, "<div class=\"question\"><p>{}</p>", escaped(question))?;
            if step.words.is_empty() {
                for (label, value) in &self.givens() {
                    writeln!(
                        output.writer,
                        "<p class=\"given\">{}: <code>{}</code></p>",
                        escaped(label),
                        escaped(&text::abridged(value, LONGEST_GIVEN))
                    )?;
                }
                working::write(&Report::default(), &self.tab().revealed(&self.context()), output)?;
            }
            writeln!(output.writer, "</div><details><summary>Answer</summary>")?;
        }
        if !step.words.is_empty() {
            writeln!(output.writer, "<div class=\"words\">")?;
            step.words.iter().try_for_each(|paragraph| output.say(paragraph))?;
            writeln!(output.writer, "</div>")?;
        }
        if !step.caption.text.is_empty() {
            output.say(&step.caption.text)?;
        }
        if step.words.is_empty() {
            self.write_pane(step, output, effort)?;
        }
        Ok(writeln!(
            output.writer,
            "{}</section>",
            if step.question.is_some() { "</details>" } else { "" }
        )?)
    }

    pub fn write_page(
        mut self,
        title: &str,
        steps: &[TourStep],
        writer: &mut dyn Write,
        effort: &Effort,
    ) -> Outcome {
        let title = escaped(title);
        writeln!(
            writer,
            "{PAGE_MARK}{HEAD}\n<title>{title}</title>\n<style>\n{}</style></head>\n<body><h1>{title}</h1><nav><ol>",
            include_str!("page.css")
        )?;
        for (number, chapter) in
            (1..).zip(steps).filter_map(|(number, step)| Some((number, step.chapter.as_ref()?)))
        {
            writeln!(writer, "<li><a href=\"#step-{number}\">{}</a></li>", escaped(chapter))?;
        }
        writeln!(writer, "</ol></nav>")?;
        let output = &mut Output { writer, style: Style::new(Format::Html, false) };
        for (number, step) in (1..).zip(steps) {
            if let Some(chapter) = &step.chapter {
                writeln!(output.writer, "<h2 id=\"step-{number}\">{}</h2>", escaped(chapter))?;
            }
            self.write_step(number, step, output, effort)?;
        }
        Ok(writeln!(output.writer, "</body></html>")?)
    }
}
