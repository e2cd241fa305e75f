//! The view's keys.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::jobs::Search;
use super::layout::{self, PANES, Pane};
use super::place::Place;
use super::state::{MAX_STEPS, Periods, Question};
use super::{cycle, scatter, table};
use crate::kernel::Result;
use crate::quadratic::MAX_D;
use crate::report::text;
use crate::tui::job::Jobs;
use crate::tui::keymap::Direction::{self, Back, Forward};
use crate::tui::keymap::{Binding, Rank};
use crate::tui::views::panes::{enter_binding, go_to_binding, number_below};
use crate::tui::views::scene::ROWS_ABOVE;
use crate::tui::views::stage::{Arrangement, Stage};
use crate::tui::views::view::{Event, View};
use crate::tui::views::{Context, Effect, News, Scene, Selection, Slide, choose, sheet};
use crate::tui::widgets::{Link, Pen};

/// A page of the Cycle pane.
const STEPS_A_PAGE: u64 = 8;
const BINS_ON_A_SLIDE: usize = 16;

#[derive(Clone, Copy)]
pub enum Command {
    Pan(Direction),
    ZoomIn,
    ZoomOut,
    Record(Direction),
    Ask(Question),
    Open,
    NextFilter,
    Sort,
    NextFamily,
}

impl Periods {
    fn obey(&mut self, command: Command, page: u64) -> Option<Effect> {
        let place = &mut self.place;
        match command {
            Command::Pan(direction) => place.pan(direction, page),
            Command::ZoomIn => place.set_span(place.span / 2),
            Command::ZoomOut => place.set_span(place.span * 2),
            Command::Record(direction) => {
                let records = place.records.clone();
                self.search.start(Search::Record { records, from: place.selected, direction });
            }
            Command::Ask(question) => {
                self.question = question;
                return Some(Effect::Ask(match question {
                    Question::GoTo => "Go to D:",
                    Question::Length => "Next D with length:",
                }));
            }
            Command::Open => {
                let surd = place.scope.family.expression(&place.selected);
                return Some(Effect::Open { input: Some(text::ascii(&surd).into()), row: None });
            }
            Command::NextFilter => place.next_filter(),
            Command::Sort => place.toggle_sorting(),
            Command::NextFamily => place.next_family(),
        }
        None
    }

    fn answer(&mut self, text: &str, page: u64) -> Result<()> {
        let Place { selected, scope, .. } = self.place;
        match self.question {
            Question::GoTo => self.place.go_to(number_below(text, MAX_D + 1)?, page),
            Question::Length => {
                let length = number_below(text, u64::MAX)?;
                self.search.start(Search::Length { length, from: selected, scope });
            }
        }
        Ok(())
    }
}

impl View for Periods {
    type Pane = Pane;
    type Command = Command;

    const MAIN_PANE: Pane = Pane::Table;

    fn name(&self) -> &'static str {
        "Periods"
    }

    fn uses_input(&self) -> bool {
        false
    }

    fn panes(&self) -> Vec<Pane> {
        PANES.map(|(_, pane)| pane).into()
    }

    fn arrange(&self, _: Pane, context: &Context) -> Arrangement<Pane> {
        layout::arrange(context.body, context.theme)
    }

    fn bindings(&self, _: &Stage<Pane>) -> Vec<Binding<Command>> {
        vec![
            Binding::new("←→", "pan the plot; also h and l")
                .footer("pan", Rank::Main)
                .key(KeyCode::Left, Command::Pan(Back))
                .key(KeyCode::Right, Command::Pan(Forward))
                .key('h', Command::Pan(Back))
                .key('l', Command::Pan(Forward)),
            Binding::new("+ -", "zoom the plot in or out")
                .footer("span", Rank::Main)
                .key('+', Command::ZoomIn)
                .key('-', Command::ZoomOut),
            Binding::new("n N", "the next or previous record length")
                .footer("record", Rank::Main)
                .key('n', Command::Record(Forward))
                .key('N', Command::Record(Back)),
            go_to_binding(Command::Ask(Question::GoTo)),
            enter_binding("open", Command::Open),
            Binding::new("f", "all D, primes, squarefree, odd or even periods")
                .footer("filter", Rank::Further)
                .key('f', Command::NextFilter),
            Binding::new("s", "sort the plotted range by length, or stop sorting")
                .footer("sort", Rank::Further)
                .key('s', Command::Sort),
            Binding::new("=", "find the next D of a given length")
                .footer("find", Rank::Further)
                .key('=', Command::Ask(Question::Length)),
            Binding::new("v", "switch between √D and (1+√D)/2")
                .footer("variant", Rank::Further)
                .key('v', Command::NextFamily),
        ]
    }

    fn handle(&mut self, event: Event<Pane, Command>, stage: &Stage<Pane>) -> Option<Effect> {
        let page = stage.page(Pane::Table);
        match event {
            Event::Command(command) => return self.obey(command, page),
            Event::Move { pane: Pane::Cycle, motion } => {
                self.place.step = self.place.step.after(motion, STEPS_A_PAGE, 0..=MAX_STEPS);
            }
            Event::Move { motion, .. } => self.move_selection(motion, page),
            Event::Click { pane: pane @ Pane::Table, position, .. } => {
                let line = stage.clicked_line(pane, position)?;
                let total = self.entries().map(|entries| entries.list.len() as u64);
                self.move_selection(self.cursor().motion_to_line(line, page, total), page);
            }
            Event::Click { pane: Pane::Plot, link: Some(Link::Line(offset)), .. } => {
                let first = self.survey.answer()?.survey.range.start;
                self.place.go_to(first + u128::from(offset), page);
            }
            Event::News(News::Answer(text)) => {
                return self.answer(&text, page).err().map(Effect::Refuse);
            }
            Event::Click { .. } | Event::News(_) => {}
        }
        None
    }

    fn request(&mut self, stage: &Stage<Pane>, jobs: &mut Jobs) -> Option<Effect> {
        self.request_all(stage.page(Pane::Table), u64::from(stage.screen.width) / 2, jobs)
    }

    fn selection(&self, _: &Stage<Pane>) -> Option<Selection> {
        let entries = self.entries()?;
        sheet::select(&entries.sheet, entries.position(self.place.selected)? as u64)
    }

    fn picture(&self, stage: &Stage<Pane>) -> Option<Slide> {
        let picture = match stage.focus {
            Pane::Histogram => scatter::histogram(self, BINS_ON_A_SLIDE),
            Pane::Table | Pane::Plot | Pane::Cycle => scatter::plot(self),
        };
        let subject = format!("Periods of {}", self.place.scope.family.expression(&"D"));
        Some(Slide { picture: picture?, subject, selected: scatter::selected_line(self) })
    }

    fn has_many_keys(&self) -> bool {
        true
    }

    fn render(&self, pane: Pane, area: Rect, pen: &mut Pen, stage: &Stage<Pane>) {
        let focused = stage.is_focused(pane);
        match pane {
            Pane::Table => table::draw(pen, area, self, focused),
            Pane::Plot => scatter::draw(pen, area, scatter::plot(self), self, focused),
            Pane::Histogram => {
                let histogram = scatter::histogram(self, stage.page(pane) as usize);
                scatter::draw(pen, area, histogram, self, focused);
            }
            Pane::Cycle => cycle::draw(pen, area, self, focused),
        }
    }

    fn set_scene(&mut self, scene: &Scene) -> Result<Pane> {
        scene.refuse_lens()?;
        // Tours may set Pell's N here, to no effect.
        scene.fields.iter().try_for_each(|(label, _)| choose(label, "field", [("N", ())]))?;
        self.place = Place::default();
        self.place.span = scene.span.unwrap_or(self.place.span);
        self.place.go_to(scene.row.unwrap_or(self.place.selected), ROWS_ABOVE);
        scene.pane(&PANES, Self::MAIN_PANE)
    }

    fn cancel(&mut self) -> bool {
        self.search.cancel()
    }
}
