//! The view's keys.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::conic::conic;
use super::layout::{self, PANES, Pane, PellContents};
use super::pell::radicand;
use super::rows::{RowPosition, Rows, row_limit};
use super::solutions;
use super::state::Explore;
use super::working::{self, Steps};
use super::{convergents, error, expansion, figures};
use crate::kernel::{Error, Result, allowance};
use crate::quadratic::pell_table::MAX_SOLUTIONS;
use crate::report::geometry;
use crate::tui::input::FIRST_EXAMPLE;
use crate::tui::job::{Jobs, Status};
use crate::tui::keymap::{Binding, Direction, Motion, Rank};
use crate::tui::views::panes::{ask_for_row, enter_binding, go_to_binding};
use crate::tui::views::scene::number_below;
use crate::tui::views::stage::{Arrangement, Stage};
use crate::tui::views::view::{Event, View};
use crate::tui::views::{Context, Effect, Meaning, News, Scene, Selection, Slide, choose, waiting};
use crate::tui::widgets::{Cursor, Field, Link, Pen, line_after};
use crate::working::Statement;

const STOREYS_ON_A_SLIDE: u64 = 9;
const REVEALED_ON_A_PAGE: u64 = 12;
const RHS_LABEL: &str = "N";
const FORM: &str = "form";
const FORMS: [(&str, bool); 2] = [("simple", false), ("alternate", true)];
const SOLUTION: &str = "solution";
const LINE: &str = "line";
const SIGNS: &str = "signs";
const SIGN_CHOICES: [(&str, bool); 2] = [("any", false), ("positive", true)];

#[derive(Clone, Copy)]
pub enum Command {
    EditRhs,
    GoTo,
    Details,
    OtherForm,
    OnlyPositive,
    Figure(Direction),
    Focus(Pane),
    OpenSquareRoot,
}

/// What ← and → go round.
const FIGURES: [Pane; 3] = [Pane::Convergents, Pane::Squares, Pane::FordCircles];

/// Whether keys for this pane go to the list of solutions rather than to the rows.
fn lists_solutions(pane: Pane, stage: &Stage<Pane>) -> bool {
    pane == Pane::Pell && radicand(stage.input).is_some()
}

fn lists_points(pane: Pane, stage: &Stage<Pane>) -> bool {
    pane == Pane::Pell && conic(stage.input).is_some()
}

impl Explore {
    fn obey(&mut self, command: Command, stage: &Stage<Pane>) -> Option<Effect> {
        match command {
            Command::EditRhs => return Some(Effect::EditField(0)),
            Command::GoTo => return Some(ask_for_row()),
            Command::Details => return Some(Effect::Details),
            Command::OtherForm => self.rows.place.alternate ^= true,
            Command::OnlyPositive => {
                self.conic.is_positive ^= true;
                self.solution = 0;
                return self.obey(Command::Focus(Pane::Pell), stage);
            }
            Command::Figure(direction) => {
                let current = FIGURES.iter().position(|&pane| pane == stage.focus).unwrap_or(0);
                let next = FIGURES[direction.in_ring(current, FIGURES.len())];
                return self.obey(Command::Focus(next), stage);
            }
            Command::Focus(wanted) => {
                return self.panes().iter().position(|&pane| pane == wanted).map(Effect::Focus);
            }
            Command::OpenSquareRoot => {
                return Some(Effect::Open { input: Some(FIRST_EXAMPLE.into()), row: None });
            }
        }
        None
    }

    fn move_selection(&mut self, pane: Pane, motion: Motion, stage: &Stage<Pane>) {
        if let Some(Steps::Whole(statements)) =
            self.steps(stage).filter(|_| pane == Pane::Expansion && stage.focus == pane)
        {
            let last = statements.len().saturating_sub(1) as u64;
            self.line = line_after(self.line.min(last), motion, stage.page(pane), last);
        } else if lists_solutions(pane, stage) {
            let line = line_after(
                self.selected_solution(stage),
                motion,
                stage.page(pane),
                MAX_SOLUTIONS - 1,
            );
            self.solution = if line > self.first_solution(stage) { line } else { 0 };
        } else if lists_points(pane, stage) {
            let last = self.conic.length(stage.input).saturating_sub(1);
            self.solution = line_after(self.solution, motion, stage.page(pane), last);
        } else {
            self.rows.move_selection(motion, stage.page(Pane::Convergents), stage.input);
        }
    }

    fn go_to(&mut self, text: &str, stage: &Stage<Pane>) -> Result<()> {
        let page = stage.page(Pane::Convergents);
        if lists_solutions(stage.focus, stage) {
            self.solution = number_below(text, MAX_SOLUTIONS)?;
        } else {
            self.rows.place.cursor = Cursor::at(number_below(text, row_limit(stage.input))?, page);
        }
        Ok(())
    }

    /// The selected row, or the number of the selected statement.
    fn selected_in(&self, steps: Steps) -> u64 {
        match steps {
            Steps::OfRows(_) => self.rows.place.cursor.selected,
            Steps::Whole(statements) => self.line.min(statements.len().saturating_sub(1) as u64),
        }
    }

    fn draw_working(&self, pen: &mut Pen, area: Rect, stage: &Stage<Pane>) {
        let focused = stage.is_focused(Pane::Expansion);
        let Some(steps) = self.steps(stage) else {
            let inside = pen.panel(area, "Working", "", focused).inside;
            return waiting(
                pen,
                inside,
                self.solutions(stage).map_or(self.rows.query.status(), |shown| shown.status),
            );
        };
        let selected = self.selected_in(steps);
        // The number's own name could be the answer.
        let subject = if stage.is_veiled {
            crate::report::text::abridged(stage.input.text(), 40).into()
        } else {
            self.subject(stage)
        };

        working::draw(pen, area, steps, &subject, selected, stage);
    }

    fn hear(&mut self, news: News, stage: &Stage<Pane>) -> Result<()> {
        match news {
            News::Shown => {}
            News::Answer(text) => self.go_to(&text, stage)?,
            News::FieldSet { text, .. } => {
                if self.pell.typed_rhs.as_ref() != Some(&text) {
                    self.pell.typed_rhs = Some(text);
                    self.solution = 0;
                    self.line = 0;
                }
            }
            News::RowOpened(row) => {
                let row = row.unwrap_or(self.rows.place.cursor.selected);
                self.rows.place.cursor = Cursor::at(row, stage.page(Pane::Convergents));
            }
            News::InputChanged => {
                self.rows.place = RowPosition::default();
                self.pell.typed_rhs = None;
                self.conic.is_positive = false;
                self.solution = 0;
                self.line = 0;
            }
        }
        Ok(())
    }
}

impl View for Explore {
    type Pane = Pane;
    type Command = Command;

    const MAIN_PANE: Pane = Pane::Convergents;
    const FIELD_PANE: Pane = Pane::Pell;
    const NAMED_PANES: &'static [(&'static str, Pane)] = &PANES;
    const SETTINGS: &'static [&'static str] = &[FORM, SOLUTION, SIGNS, LINE];

    fn name(&self) -> &'static str {
        "Explore"
    }

    fn uses_input(&self) -> bool {
        true
    }

    fn panes(&self) -> Vec<Pane> {
        PANES.map(|(_, pane)| pane).into()
    }

    fn is_skipped(&self, pane: Pane) -> bool {
        FIGURES[1..].contains(&pane) || matches!(pane, Pane::Tower | Pane::Terms)
    }

    fn is_stepwise(&self, pane: Pane) -> bool {
        pane == Pane::Expansion
    }

    fn stand_in(&self, pane: Pane, context: &Context) -> Pane {
        let is_alone = context.input.number().is_some_and(|input| !input.is_expanded);
        if is_alone && pane != Pane::Expansion { Pane::Pell } else { pane }
    }

    fn arrange(&self, focus: Pane, context: &Context) -> Arrangement<Pane> {
        let pell = match context.input.number() {
            Some(input) if !input.is_expanded => PellContents::Alone,
            Some(input) if input.is_equation() => PellContents::Asked,
            Some(input) if input.radicand.is_some() => PellContents::OfSurd,
            Some(_) | None => PellContents::Nothing,
        };
        layout::arrange(context.body, focus, pell, context.theme)
    }

    fn bindings(&self, stage: &Stage<Pane>) -> Vec<Binding<Command>> {
        let has_equation = radicand(stage.input).is_some();
        let enter = if stage.focus == Pane::Pell && !has_equation && conic(stage.input).is_none() {
            enter_binding("open", Command::OpenSquareRoot)
        } else {
            enter_binding("in full", Command::Details).when(self.selection(stage).is_some())
        };
        let is_working = stage.focus == Pane::Expansion;
        let back = if stage.input.number().is_some_and(|input| input.is_equation()) {
            Pane::Pell
        } else {
            Self::MAIN_PANE
        };
        let (brief, [left, right]) = match stage.focus {
            Pane::Expansion => ("tower", [Command::Focus(Pane::Tower); 2]),
            Pane::Tower | Pane::Terms => ("steps", [Command::Focus(Pane::Expansion); 2]),
            _ => ("pictures", [Direction::Back, Direction::Forward].map(Command::Figure)),
        };
        vec![
            Binding::new("=", "show the working, or put it away")
                .footer(if is_working { "back" } else { "working" }, Rank::Main)
                .key('=', Command::Focus(if is_working { back } else { Pane::Expansion })),
            Binding::new("←→", "table, squares or circles; in the working, the tower")
                .footer(brief, Rank::Main)
                .key(KeyCode::Left, left)
                .key(KeyCode::Right, right)
                .when(stage.input.number().is_none_or(|input| input.is_expanded)),
            Binding::new("e", "edit N in Pell's equation")
                .footer("set N", Rank::Main)
                .key('e', Command::EditRhs)
                .when(has_equation),
            Binding::new("f", "list only an equation's positive solutions, or all")
                .footer(
                    if self.conic.is_positive { "all signs" } else { "positive only" },
                    Rank::Urgent,
                )
                .key('f', Command::OnlyPositive)
                .when(conic(stage.input).is_some()),
            go_to_binding(Command::GoTo),
            enter,
            Binding::new("v", "switch between a fraction's two expansions")
                .footer("other form", Rank::Further)
                .key('v', Command::OtherForm)
                .when(stage.input.number().is_some_and(|input| input.alternate.is_some())),
        ]
    }

    fn handle(&mut self, event: Event<Pane, Command>, stage: &Stage<Pane>) -> Option<Effect> {
        match event {
            Event::Command(command) => return self.obey(command, stage),
            Event::Move { pane, motion } => self.move_selection(pane, motion, stage),
            Event::Click { pane: pane @ Pane::Convergents, position, .. } => {
                let line = stage.clicked_line(pane, position)?;
                let total = self.rows.query.answer().and_then(Rows::total);
                let motion = self.rows.place.cursor.motion_to_line(line, stage.page(pane), total);
                self.move_selection(pane, motion, stage);
            }
            Event::Click { pane: Pane::Pell, link: Some(Link::Line(line)), .. } => {
                self.solution = line;
            }
            Event::Click { pane: Pane::Expansion, link: Some(Link::Line(line)), .. }
                if stage.focus == Pane::Expansion
                    && matches!(self.steps(stage), Some(Steps::Whole(_))) =>
            {
                self.line = line
            }
            Event::Click { link: Some(Link::Line(row)), .. } => {
                let page = stage.page(Pane::Convergents);
                self.rows.place.cursor = self.rows.place.cursor.moved_to(row, page);
            }
            Event::Click { .. } => {}
            Event::News(news) => return self.hear(news, stage).err().map(Effect::Refuse),
        }
        None
    }

    fn request(&mut self, stage: &Stage<Pane>, jobs: &mut Jobs) -> Option<Effect> {
        // The Expansion pane shows a term for about every three columns.
        let reach = stage.most_rows().max(u64::from(stage.screen.width) / 4);
        let needs_rows =
            stage.area(Pane::Pell) != stage.body || !lists_solutions(stage.focus, stage);
        let mut effect = None;
        if needs_rows {
            effect = self.rows.request(stage.input, reach, jobs);
            self.decay.request(&self.rows, stage.input, jobs);
        }
        self.conic.request(stage.input, &mut self.solution, stage.page(Pane::Pell), jobs);
        let solutions = stage.is_shown(Pane::Pell).then(|| stage.most_rows());
        self.pell.request(stage.input, &mut self.solution, solutions, jobs);
        effect
    }

    fn is_stale(&self, pane: Pane, context: &Context) -> bool {
        match pane {
            Pane::Pell => {
                let is_shown = self.solutions(context).is_some_and(|shown| shown.sheet.is_some());
                let is_for_another_n =
                    radicand(context.input).is_some() && self.pell.query.is_stale();
                is_shown && (is_for_another_n || !context.input.is_read())
            }
            // The table then shows the failure, and no row.
            Pane::Convergents if self.rows.query.failure().is_some() => false,
            Pane::Expansion if context.input.number().is_some_and(|input| input.is_equation()) => {
                self.is_stale(Pane::Pell, context)
            }
            Pane::Expansion
            | Pane::Tower
            | Pane::Terms
            | Pane::Convergents
            | Pane::Error
            | Pane::Squares
            | Pane::FordCircles => {
                self.rows.query.answer().is_some() && self.rows.is_stale(context.input)
            }
        }
    }

    fn selection(&self, stage: &Stage<Pane>) -> Option<Selection> {
        self.selected(stage)
    }

    fn picture(&self, stage: &Stage<Pane>) -> Option<Slide> {
        let picture = match stage.focus {
            Pane::Squares => figures::picture(geometry::squares, &self.rows)?,
            Pane::FordCircles => figures::picture(geometry::ford_circles, &self.rows)?,
            Pane::Error => error::picture(&self.rows, &self.decay)?,
            Pane::Tower | Pane::Terms => expansion::picture(
                self.rows.query.answer()?,
                self.rows.place.cursor.selected,
                STOREYS_ON_A_SLIDE,
            ),
            Pane::Expansion | Pane::Convergents | Pane::Pell => return None,
        };
        let subject = stage.input.number()?.title();
        Some(Slide { picture, subject })
    }

    fn render(&self, pane: Pane, area: Rect, pen: &mut Pen, stage: &Stage<Pane>) {
        match pane {
            Pane::Expansion if stage.focus == pane => self.draw_working(pen, area, stage),
            Pane::Expansion | Pane::Tower | Pane::Terms => {
                let period =
                    self.pell.solutions(stage.input).and_then(|solutions| solutions.period);
                expansion::draw(pen, area, &self.rows, period, stage);
            }
            Pane::Convergents => {
                convergents::draw(pen, area, &self.rows, &self.marked_rows(stage), stage)
            }
            Pane::Error => error::draw(pen, area, &self.rows, &self.decay, stage),
            Pane::Squares => figures::draw(pen, pane, geometry::squares, &self.rows, stage),
            Pane::FordCircles => {
                figures::draw(pen, pane, geometry::ford_circles, &self.rows, stage)
            }
            Pane::Pell => match self.solutions(stage) {
                Some(solutions) => solutions.draw(pen, area, stage),
                None => solutions::offer(pen, area, stage.is_focused(pane)),
            },
        }
    }

    fn scene(&self) -> Scene {
        let RowPosition { cursor, alternate, .. } = self.rows.place;
        let mut scene = Scene::at(cursor.selected.into(), cursor.offset);
        scene.note_option(FORM, &FORMS, alternate);
        scene.note_option(SIGNS, &SIGN_CHOICES, self.conic.is_positive);
        scene.note_place(SOLUTION, self.solution);
        scene.note_place(LINE, self.line);
        scene.fields.extend(self.pell.typed_rhs.clone().map(|rhs| (RHS_LABEL.into(), rhs)));
        scene
    }

    fn set_scene(&mut self, scene: &Scene) -> Result<Pane> {
        scene.refuse_lens()?;
        self.rows.place = RowPosition::default();
        let last_row = allowance().row;
        if scene.cursor().is_some_and(|cursor| cursor.selected > last_row) {
            return Err(Error::limit(format!("the limit is row {last_row}")));
        }
        self.rows.place.cursor = scene.cursor().unwrap_or_default();
        self.rows.place.alternate = scene.option(FORM, &FORMS)?;
        self.conic.is_positive = scene.option(SIGNS, &SIGN_CHOICES)?;
        self.solution = scene.place(SOLUTION, MAX_SOLUTIONS)?;
        self.line = scene.place(LINE, MAX_SOLUTIONS)?;
        self.pell.typed_rhs = None;
        for (label, value) in &scene.fields {
            choose(label, "field", [(RHS_LABEL, ())])?;
            self.pell.typed_rhs = Some(value.clone());
        }
        scene.pane(&PANES, Self::MAIN_PANE)
    }

    fn fields(&self, context: &Context) -> Vec<Field> {
        let field = |_| Field { label: RHS_LABEL, value: self.pell.rhs(context.input) };
        radicand(context.input).map(field).into_iter().collect()
    }

    fn givens(&self, stage: &Stage<Pane>) -> Vec<Field> {
        self.pell.typed_rhs.as_ref().map_or(Vec::new(), |_| self.fields(stage))
    }

    fn revealed(&self, stage: &Stage<Pane>) -> Vec<Statement> {
        let steps = self.steps(stage).filter(|_| self.is_stepwise(stage.focus));
        steps.map_or(Vec::new(), |steps| steps.up_to(self.selected_in(steps), REVEALED_ON_A_PAGE))
    }

    fn columns(&self, context: &Context) -> Vec<Meaning> {
        context.input.number().map(|input| convergents::meanings(input)).unwrap_or_default()
    }

    fn field_status(&self) -> Status<'_> {
        self.pell.query.status()
    }

    fn cancel(&mut self) -> bool {
        self.rows.cancel_leap()
    }

    fn wants_budget(&self) -> bool {
        self.rows.wants_budget()
    }
}
