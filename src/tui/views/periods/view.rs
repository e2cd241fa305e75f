//! The view's keys.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::famous::{self, QUESTIONS};
use super::fields::{SCALED_LENGTHS, SLOTS, Slot, Texts, USUAL, scaling};
use super::jobs::Search;
use super::layout::{self, PANES, Pane};
use super::place::{Sorting, USUAL_SPAN};
use super::state::{ColumnSet, MAX_STEPS, Periods, Question};
use super::{classes, cycle, guide, scatter, scene, table};
use crate::kernel::{Error, Result};
use crate::notation::Spelling;
use crate::quadratic::query::facts::{self, FACTS};
use crate::quadratic::{Family, allowed_d};
use crate::tui::input::Input;
use crate::tui::job::{Jobs, Status};
use crate::tui::keymap::Direction::{self, Back, Forward};
use crate::tui::keymap::{Binding, Rank};
use crate::tui::theme::Role;
use crate::tui::views::panes::enter_binding;
use crate::tui::views::scene::number_below;
use crate::tui::views::stage::{Arrangement, Stage};
use crate::tui::views::view::{Event, View};
use crate::tui::views::{Context, Effect, Meaning, News, Scene, Selection, Slide, sheet};
use crate::tui::widgets::{Cut, Field, FieldRow, Link, Pen, line_after, padded};

/// A page of the Cycle pane.
const STEPS_A_PAGE: u64 = 8;
const HIDDEN_PAGE: u64 = 3;

#[derive(Clone, Copy)]
pub enum Command {
    Pan(Direction),
    ZoomIn,
    ZoomOut,
    Record(Direction),
    Ask(Question),
    Open,
    NextFilter,
    Sort(Sorting),
    NextFamily,
    EditFields,
    NextQuestion,
    NextAxes,
    ClassColumns,
}

/// The rows that the table has room for. Rows take time, so a hidden table counts as a low one.
fn table_page(stage: &Stage<Pane>) -> u64 {
    if !stage.is_shown(Pane::Table) {
        return HIDDEN_PAGE;
    }
    let area = stage.area(Pane::Table);
    area.height.saturating_sub(layout::table_theme(area, stage.theme).table_margin()).max(1).into()
}

impl Periods {
    fn obey(&mut self, command: Command, stage: &Stage<Pane>) -> Option<Effect> {
        let place = &mut self.place;
        match command {
            Command::Pan(direction) => place.pan(direction, table_page(stage)),
            Command::ZoomIn => place.set_span(place.span / 2),
            Command::ZoomOut => place.set_span(place.span * 2),
            Command::Record(direction) => {
                let records = place.records.clone();
                self.search.start(Search::Record { records, from: place.selected, direction });
            }
            Command::Ask(question) => return Some(self.prompt(question)),
            Command::Open => {
                let surd = match stage.focus {
                    Pane::Classes => classes::selected_surd(self)?,
                    Pane::Fields | Pane::Table | Pane::Plot | Pane::Histogram | Pane::Cycle => {
                        self.selected_surd().map(|surd| surd.family.surd(&surd.d))?
                    }
                };
                return Some(Effect::Open {
                    input: Some(surd.spelt(Spelling::Compact, true)),
                    row: None,
                });
            }
            Command::NextFilter => self.set_field(Slot::Keep, &self.typed.next_filter()),
            Command::Sort(sorting) => {
                place.toggle_sorting(sorting);
                // The order shows only in the table.
                let wanted = if place.ranking.is_some() { Pane::Table } else { Self::MAIN_PANE };
                return PANES.iter().position(|(_, pane)| *pane == wanted).map(Effect::Focus);
            }
            Command::NextFamily => {
                let other = match place.query.family {
                    Family::SquareRoot => Family::HalfInteger,
                    Family::HalfInteger => Family::SquareRoot,
                };
                self.set_fields(self.typed.clone(), other);
            }
            Command::EditFields => return Some(Effect::EditField(0)),
            Command::NextQuestion => self.next_question(table_page(stage)),
            Command::NextAxes => self.next_axes(),
            Command::ClassColumns => {
                self.columns = match self.columns {
                    ColumnSet::Usual => ColumnSet::Class,
                    ColumnSet::Class => ColumnSet::Usual,
                }
            }
        }
        None
    }

    /// After the last question, the view is as it opens.
    fn next_question(&mut self, page: u64) {
        let next = QUESTIONS.get(famous::position(&self.typed).map_or(0, |current| current + 1));
        self.set_fields(
            next.map_or_else(Texts::default, |question| question.texts.into()),
            Family::SquareRoot,
        );
        self.place.is_logarithmic = false;
        self.place.show_first(next.map_or(USUAL_SPAN, |question| question.last), page);
        // D = 1 is a square, and has nothing to show.
        self.place.go_to(2, page);
    }

    /// The length goes round its scalings. Any other measure only has its axes made logarithmic.
    fn next_axes(&mut self) {
        match scaling(self.place.query.measured()) {
            Some(current) if current > 0 || self.place.is_logarithmic => {
                self.place.is_logarithmic = false;
                self.set_field(Slot::Plot, SCALED_LENGTHS[(current + 1) % SCALED_LENGTHS.len()]);
            }
            Some(_) | None => self.place.is_logarithmic ^= true,
        }
    }

    fn draw_fields(&self, pen: &mut Pen, area: Rect, stage: &Stage<Pane>) {
        let mut line = padded(area);
        let fields = self.fields(stage);
        let range = self.place.range_in_words();
        if FieldRow::width(&fields, pen.theme) + range.len() < usize::from(line.width) {
            pen.text(line.cut_right(range.len() as u16), 0, range, Role::Plain);
        }
        FieldRow { fields: &fields, editing: stage.field_editor() }.draw(pen, line);
    }

    /// Whether the formula gives no D, so that no pane has anything to show.
    fn is_rejected(&self) -> bool {
        self.mistake.is_none() && matches!(self.entries.status(), Status::Failed(_))
    }

    fn prompt(&mut self, question: Question) -> Effect {
        self.question = question;
        let (question, suggestion) = match question {
            Question::GoTo if self.place.query.formula.is_some() => {
                ("Go to n, or a range A..B:", None)
            }
            Question::GoTo => ("Go to D, or a range A..B:", None),
            Question::Length => {
                ("Search onward from the selected D for length:", self.sought_length)
            }
        };
        Effect::Ask {
            question,
            suggestion: suggestion.map(|length| length.to_string()).unwrap_or_default(),
        }
    }

    fn answer(&mut self, text: &str, page: u64) -> Result<()> {
        match self.question {
            Question::GoTo if text.contains("..") => self.place.set_range(text, page)?,
            Question::GoTo
                if text.contains('-') && number_below(text, allowed_d() + 1).is_err() =>
            {
                return Err(Error::input("write a range as 1..1000"));
            }
            Question::GoTo => self.place.go_to(number_below(text, allowed_d() + 1)?, page),
            Question::Length => {
                let length = *self.sought_length.insert(number_below(text, u64::MAX)?);
                let query = self.place.query.clone();
                self.search.start(Search::Length { length, from: self.place.selected, query });
            }
        }
        Ok(())
    }

    /// Goes to the D of a square root in the input line, once.
    fn open_on_input(&mut self, input: &Input, page: u64) {
        let d = input
            .number()
            .filter(|input| input.is_square_root)
            .and_then(|input| input.radicand.as_ref());
        let Some(d) = d.filter(|&d| self.opened_on.as_ref() != Some(d)) else { return };
        let is_selected = self.selected_surd().is_some_and(|surd| surd.d == *d);
        if let Some(small) =
            u128::try_from(d).ok().filter(|&small| small <= allowed_d() && !is_selected)
        {
            self.set_field(Slot::Formula, USUAL.formula);
            self.place.go_to(small, page);
        }
        self.opened_on = Some(d.clone());
    }
}

fn key_for(
    key: char,
    label: &'static str,
    help: &'static str,
    brief: &'static str,
    command: Command,
) -> Binding<Command> {
    Binding::new(label, help).footer(brief, Rank::Main).key(key, command)
}

impl View for Periods {
    type Pane = Pane;
    type Command = Command;

    const MAIN_PANE: Pane = Pane::Plot;
    const FIELD_PANE: Pane = Pane::Fields;
    const NAMED_PANES: &'static [(&'static str, Pane)] = &PANES;
    const SETTINGS: &'static [&'static str] = &scene::SETTINGS;
    const HEADING_PANE: Option<Pane> = Some(Pane::Fields);

    fn name(&self) -> &'static str {
        "Periods"
    }

    fn uses_input(&self) -> bool {
        false
    }

    fn panes(&self) -> Vec<Pane> {
        PANES.map(|(_, pane)| pane).into()
    }

    fn arrange(&self, focus: Pane, context: &Context) -> Arrangement<Pane> {
        let width = FieldRow::width(&self.fields(context), context.theme);
        layout::arrange(
            context.body,
            focus,
            1 + u16::from(width + 1 > usize::from(context.body.width)),
            context.theme,
        )
    }

    fn bindings(&self, stage: &Stage<Pane>) -> Vec<Binding<Command>> {
        let can_open = stage.focus != Pane::Classes || classes::selected_surd(self).is_some();
        vec![
            key_for(
                'e',
                "e",
                "ask: which D, what to keep, plot and mark; Tab moves on",
                "ask",
                Command::EditFields,
            ),
            key_for('p', "p", "the next famous question", "famous", Command::NextQuestion),
            key_for(
                'g',
                "g",
                "go to a D, or plot a range such as 1..100000",
                "range",
                Command::Ask(Question::GoTo),
            ),
            Binding::new("←→", "pan the plot; also h and l")
                .footer("pan", Rank::Main)
                .key(KeyCode::Left, Command::Pan(Back))
                .key(KeyCode::Right, Command::Pan(Forward))
                .key('h', Command::Pan(Back))
                .key('l', Command::Pan(Forward)),
            key_for('+', "+ -", "plot half or twice as many D", "zoom", Command::ZoomIn)
                .key('-', Command::ZoomOut),
            key_for(
                'n',
                "n N",
                "the next or previous record of what is plotted",
                "record",
                Command::Record(Forward),
            )
            .key('N', Command::Record(Back)),
            key_for(
                'f',
                "f",
                "keep primes, squarefree D, odd or even periods, or all",
                "filter",
                Command::NextFilter,
            ),
            key_for(
                'a',
                "a",
                "logarithmic axes, or length over √D or over (√D)·log log D",
                "axes",
                Command::NextAxes,
            ),
            key_for(
                'c',
                "c",
                "class number, regulator and unit as columns",
                "class number",
                Command::ClassColumns,
            ),
            key_for(
                's',
                "s",
                "sort the plotted range, greatest first, or stop",
                "sort",
                Command::Sort(Sorting::Greatest),
            ),
            key_for(
                'd',
                "d",
                "the least D of each value in the range, or stop",
                "least D",
                Command::Sort(Sorting::LeastOfEachValue),
            ),
            key_for(
                '=',
                "=",
                "search onward from the selected D for a length",
                "find length",
                Command::Ask(Question::Length),
            ),
            key_for('v', "v", "switch between √D and (1+√D)/2", "(1+√D)/2", Command::NextFamily),
            enter_binding("open", Command::Open).when(can_open),
        ]
    }

    fn handle(&mut self, event: Event<Pane, Command>, stage: &Stage<Pane>) -> Option<Effect> {
        let page = table_page(stage);
        match event {
            Event::Command(command) => return self.obey(command, stage),
            Event::Move { pane: Pane::Cycle, motion } => {
                self.place.step = line_after(self.place.step, motion, STEPS_A_PAGE, MAX_STEPS - 1);
            }
            Event::Move { pane: pane @ Pane::Classes, motion } => {
                self.place.class =
                    line_after(self.place.class, motion, stage.page(pane) + 1, MAX_STEPS - 1);
            }
            Event::Move { motion, .. } => self.move_selection(motion, page),
            Event::Click { pane: pane @ Pane::Table, position, .. } => {
                let line = position
                    .y
                    .checked_sub(stage.area(pane).y + 2)
                    .map(u64::from)
                    .filter(|&line| line < page)?;
                let total = self.entries().map(|entries| entries.list.len() as u64);
                self.move_selection(self.cursor().motion_to_line(line, page, total), page);
            }
            Event::Click { pane: Pane::Classes, link: Some(Link::Line(line)), .. } => {
                self.place.class = line;
            }
            Event::Click { link: Some(Link::Line(offset)), .. } => {
                let first = self.survey.answer()?.frame.range.start;
                self.place.go_to(first + u128::from(offset), page);
            }
            Event::Click { link: Some(Link::Field(index)), .. } => {
                return Some(Effect::EditField(index));
            }
            Event::News(News::Answer(text)) => {
                return self.answer(&text, page).err().map(Effect::Refuse);
            }
            Event::News(News::FieldSet { index, text }) => self.set_field(SLOTS[index].1, &text),
            Event::News(News::Shown) => self.open_on_input(stage.input, page),
            Event::Click { .. } | Event::News(_) => {}
        }
        None
    }

    fn request(&mut self, stage: &Stage<Pane>, jobs: &mut Jobs) -> Option<Effect> {
        let bands = stage.area(Pane::Cycle).height.div_ceil(cycle::BAND).max(1);
        let shows_cycles = stage.is_shown(Pane::Cycle) || stage.is_shown(Pane::Classes);
        let steps = shows_cycles.then(|| u64::from(bands) * u64::from(stage.screen.width) / 2);
        self.request_all(table_page(stage), steps, jobs)
    }

    fn is_stale(&self, pane: Pane, context: &Context) -> bool {
        if pane == Pane::Table && guide::is_shown(self, context.field_editor()) {
            return false;
        }
        if self.mistake.is_some() {
            return pane != Pane::Fields;
        }
        let surd = self.selected_surd();
        let is_shown = !self.is_rejected();
        is_shown
            && match pane {
                Pane::Fields => false,
                Pane::Table => self.is_ranking_stale(),
                Pane::Plot | Pane::Histogram => {
                    scatter::findings(self).is_some() && self.current_findings().is_none()
                }
                Pane::Cycle => {
                    self.cycle.failure().is_none()
                        && self
                            .cycle
                            .answered()
                            .is_some_and(|page| Some(&page.table) != surd.as_ref())
                }
                Pane::Classes => {
                    self.classes.failure().is_none()
                        && self.classes.answered().is_some_and(|known| Some(known) != surd.as_ref())
                }
            }
    }

    fn selection(&self, stage: &Stage<Pane>) -> Option<Selection> {
        let is_shown = !self.is_rejected() && self.mistake.is_none();
        self.selected_in(stage.focus).filter(|_| is_shown)
    }

    fn picture(&self, stage: &Stage<Pane>) -> Option<Slide> {
        let picture = match stage.focus {
            Pane::Histogram => scatter::histogram(self)?,
            Pane::Fields | Pane::Plot => scatter::plot(self)?,
            Pane::Table | Pane::Cycle | Pane::Classes => return None,
        };
        let totals = self.current_findings().and_then(|findings| findings.totals.first());
        Some(Slide { picture, subject: totals.cloned().unwrap_or_default() })
    }

    fn columns(&self, context: &Context) -> Vec<Meaning> {
        let mut all = self
            .entries()
            .map(|entries| sheet::meanings(&entries.sheet.report.columns))
            .unwrap_or_default();
        let is_new = |fact: &&facts::Description| {
            all.iter().all(|known| context.theme.text(&known.term) != fact.usage)
        };
        let facts: Vec<_> = FACTS
            .iter()
            .filter(is_new)
            .map(|fact| Meaning::new(fact.usage, fact.meaning))
            .collect();
        all.extend(facts);
        all
    }

    fn completions(&self, field: usize, start: &str) -> Option<Vec<String>> {
        (SLOTS[field].1 != Slot::Formula).then(|| facts::completions(start))
    }

    fn render(&self, pane: Pane, area: Rect, pen: &mut Pen, stage: &Stage<Pane>) {
        let focused = stage.is_focused(pane);

        match pane {
            Pane::Fields => self.draw_fields(pen, area, stage),
            Pane::Table if guide::is_shown(self, stage.field_editor()) => {
                guide::draw(pen, area, self, stage.field_editor())
            }
            Pane::Table => table::draw(pen, area, self, self.field_status(), focused),
            Pane::Plot | Pane::Histogram | Pane::Cycle | Pane::Classes if self.is_rejected() => {
                pen.panel(area, "", "", focused);
            }
            Pane::Plot => {
                let hidden =
                    PANES.iter().filter(|(_, pane)| !stage.is_shown(*pane)).map(|(name, _)| *name);
                scatter::draw(
                    pen,
                    area,
                    scatter::plot(self),
                    self,
                    &Vec::from_iter(hidden),
                    focused,
                );
            }
            Pane::Histogram => {
                scatter::draw(pen, area, scatter::histogram(self), self, &[], focused)
            }
            Pane::Cycle => cycle::draw(pen, area, self, focused),
            Pane::Classes => classes::draw(pen, area, self, focused),
        }
    }

    fn scene(&self) -> Scene {
        scene::describe(self)
    }

    fn set_scene(&mut self, scene: &Scene) -> Result<Pane> {
        scene::restore(self, scene)?;
        // A stored step that zooms without naming a pane means the table.
        scene.pane(&PANES, if scene.zoom { Pane::Table } else { Self::MAIN_PANE })
    }

    fn fields(&self, _: &Context) -> Vec<Field> {
        SLOTS.map(|(label, slot)| Field { label, value: self.typed.get(slot).into() }).into()
    }

    fn givens(&self, stage: &Stage<Pane>) -> Vec<Field> {
        let usual = Texts::default();
        let fields = self.fields(stage).into_iter().zip(SLOTS);
        let stated = fields.filter(|(field, (_, slot))| field.value != usual.get(*slot));
        // In a table or a plot, the selection could be the answer.
        let subject = match stage.focus {
            Pane::Cycle | Pane::Classes => Field {
                label: if self.place.query.formula.is_some() { "n" } else { "D" },
                value: self.place.selected.to_string(),
            },
            Pane::Fields | Pane::Table | Pane::Plot | Pane::Histogram => {
                Field { label: "range", value: self.place.range_in_words() }
            }
        };
        stated.map(|(field, _)| field).chain([subject]).collect()
    }

    fn field_status(&self) -> Status<'_> {
        self.mistake
            .as_ref()
            .map_or(self.entries.status(), |mistake| Status::Failed(&mistake.failure))
    }

    fn cancel(&mut self) -> bool {
        self.search.cancel()
    }
}
