//! Any view as the app sees it: with its focus and zoom, and without its own types.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::scene::name_of;
use super::stage::{Arrangement, Stage, Typing};
use super::view::{Event, View};
use super::{Context, Effect, Meaning, News, Scene, Selection, Slide};
use crate::kernel::Result;
use crate::tui::input::InputPane;
use crate::tui::job::{Jobs, Status};
use crate::tui::keymap::{self, Binding, Direction, Key, Motion};
use crate::tui::widgets::{Cut, Field, Pen};
use crate::working::Statement;

/// The methods without a comment are the view's own; see [`View`].
pub trait Tab {
    fn name(&self) -> &'static str;
    fn uses_input(&self) -> bool;
    fn bindings(&self, context: &Context) -> Vec<Binding<()>>;
    fn request(&mut self, context: &Context, jobs: &mut Jobs) -> Option<Effect>;
    fn selection(&self, context: &Context) -> Option<Selection>;
    fn picture(&self, context: &Context) -> Option<Slide>;
    fn render(&self, pen: &mut Pen, context: &Context);
    fn settings(&self) -> &'static [&'static str];
    fn scene(&self) -> Scene;
    fn set_scene(&mut self, scene: &Scene) -> Result<()>;
    fn fields(&self, context: &Context) -> Vec<Field>;
    fn givens(&self, context: &Context) -> Vec<Field>;
    fn revealed(&self, context: &Context) -> Vec<Statement>;
    fn completions(&self, field: usize, start: &str) -> Option<Vec<String>>;
    fn columns(&self, context: &Context) -> Vec<Meaning>;
    fn cancel(&mut self) -> bool;
    fn wants_budget(&self) -> bool;
    fn is_stepwise(&self, context: &Context) -> bool;

    /// A copy to come back to.
    fn duplicate(&self) -> Box<dyn Tab>;
    /// Does what `key` means in the view's bindings.
    fn press(&mut self, key: Key, context: &Context) -> Option<Effect>;
    /// Moves the selection of the pane at `position`, or else of the focused one.
    fn scroll(
        &mut self,
        motion: Motion,
        position: Option<Position>,
        context: &Context,
    ) -> Option<Effect>;
    fn click(&mut self, position: Position, context: &Context) -> Option<Effect>;
    fn tell(&mut self, news: News, context: &Context) -> Option<Effect>;

    /// Why the view will not take its fields as they are.
    fn rejection(&self) -> Option<String>;
    fn can_restore_fields(&self, context: &Context) -> bool;
    /// Puts rejected fields back as they were last accepted, and says whether there were any.
    fn restore_fields(&mut self, context: &Context) -> bool;

    fn focus_on_pane(&mut self, index: usize);
    /// Moves the focus on from the focused pane, or from the Input pane.
    fn cycle_focus(&mut self, direction: Direction, from_input: bool) -> Option<Effect>;
    fn focus_fields(&mut self);
    /// Takes the focus from what was typed in, unless that is a pane in its own right.
    fn end_typing(&mut self);
    /// The main pane gets the focus, and all panes show.
    fn reset_focus(&mut self);
    fn is_zoomed(&self) -> bool;
    fn set_zoomed(&mut self, zoomed: bool);
}

#[derive(Clone)]
struct Framed<V: View> {
    view: V,
    focus: V::Pane,
    /// The pane that has the whole screen, whenever it also has the focus.
    zoomed: Option<V::Pane>,
    /// The last value of each field that the view did not reject.
    accepted: BTreeMap<&'static str, String>,
}

pub fn of<V: View>(view: V) -> Box<dyn Tab> {
    Box::new(Framed { view, focus: V::MAIN_PANE, zoomed: None, accepted: BTreeMap::new() })
}

impl<V: View> Framed<V> {
    fn stage<'a>(&self, context: &Context<'a>) -> Stage<'a, V::Pane> {
        let focus = self.view.stand_in(self.focus, context);
        let mut arrangement = self.view.arrange(focus, context);
        arrangement.panes.retain(|(_, area)| !area.is_empty());
        // A pane that has had to give way still shows, alone, when it has the focus.
        let has_room = arrangement.panes.iter().any(|(pane, _)| *pane == focus);
        if context.input_editor().is_some() {
            if arrangement.input.is_empty() {
                arrangement = Arrangement { input: context.body, panes: Vec::new() };
            }
        } else if self.zoomed == Some(self.focus) || !has_room || context.is_veiled {
            let mut body = context.body;
            let is_heading = |pane| Some(pane) == V::HEADING_PANE && pane != focus;
            arrangement.panes.retain(|&(pane, _)| is_heading(pane));
            body.cut_top(arrangement.panes.len() as u16);
            arrangement.panes.push((focus, body));
            arrangement.input = Rect::ZERO;
        }
        Stage { context: *context, focus, arrangement }
    }

    /// The stage, unless the focused pane is stale.
    fn current_stage<'a>(&self, context: &Context<'a>) -> Option<Stage<'a, V::Pane>> {
        Some(self.stage(context)).filter(|stage| !self.view.is_stale(stage.focus, context))
    }

    /// What would put rejected fields back as they were last accepted.
    fn restorations(&self, context: &Context) -> Vec<News> {
        let restoration = |(index, field): (usize, Field)| {
            let text = self.accepted.get(field.label).filter(|text| **text != field.value)?.clone();
            Some(News::FieldSet { index, text })
        };
        let fields = self.rejection().map_or(Vec::new(), |_| self.view.fields(context));
        fields.into_iter().enumerate().filter_map(restoration).collect()
    }

    fn focus_on(&mut self, pane: V::Pane) {
        self.focus = pane;
        self.zoomed = self.zoomed.map(|_| pane);
    }
}

fn pane_at<Pane: Copy>(stage: &Stage<Pane>, position: Position) -> Option<Pane> {
    stage
        .arrangement
        .panes
        .iter()
        .copied()
        .find(|(_, area)| area.contains(position))
        .map(|(pane, _)| pane)
}

impl<V: View> Tab for Framed<V> {
    fn name(&self) -> &'static str {
        self.view.name()
    }

    fn uses_input(&self) -> bool {
        self.view.uses_input()
    }

    fn bindings(&self, context: &Context) -> Vec<Binding<()>> {
        self.view.bindings(&self.stage(context)).into_iter().map(Binding::erased).collect()
    }

    fn request(&mut self, context: &Context, jobs: &mut Jobs) -> Option<Effect> {
        let effect = self.view.request(&self.stage(context), jobs);
        let is_settled = matches!(self.view.field_status(), Status::Done)
            && matches!(context.typing, Typing::Nothing);
        for Field { label, value } in self.view.fields(context) {
            if is_settled || !self.accepted.contains_key(label) {
                self.accepted.insert(label, value);
            }
        }
        effect
    }

    fn picture(&self, context: &Context) -> Option<Slide> {
        self.view.picture(&self.current_stage(context)?)
    }

    fn columns(&self, context: &Context) -> Vec<Meaning> {
        self.view.columns(context)
    }

    fn rejection(&self) -> Option<String> {
        match self.view.field_status() {
            Status::Failed(failure) if !failure.is_shortfall() => Some(failure.to_string()),
            Status::Failed(_)
            | Status::Unasked
            | Status::Running
            | Status::Cancelled
            | Status::Done => None,
        }
    }

    fn can_restore_fields(&self, context: &Context) -> bool {
        !self.restorations(context).is_empty()
    }

    fn restore_fields(&mut self, context: &Context) -> bool {
        let changes = self.restorations(context);
        changes.iter().for_each(|news| _ = self.tell(news.clone(), context));
        !changes.is_empty()
    }

    fn focus_on_pane(&mut self, index: usize) {
        self.view.panes().get(index).into_iter().for_each(|&pane| self.focus_on(pane));
    }

    fn selection(&self, context: &Context) -> Option<Selection> {
        self.view.selection(&self.current_stage(context)?)
    }

    fn render(&self, pen: &mut Pen, context: &Context) {
        let stage = self.stage(context);
        let input =
            InputPane { input: context.input, editor: context.input_editor(), theme: pen.theme };
        pen.draw(input, stage.arrangement.input);
        for &(pane, area) in &stage.arrangement.panes {
            self.view.render(pane, area, pen, &stage);
            if self.view.is_stale(pane, context) {
                pen.fade(area);
            }
        }
    }

    fn settings(&self) -> &'static [&'static str] {
        V::SETTINGS
    }

    fn scene(&self) -> Scene {
        let zoom = self.is_zoomed();
        let focus =
            name_of(V::NAMED_PANES, self.focus).filter(|_| zoom || self.focus != V::MAIN_PANE);
        Scene { focus: focus.map(String::from), zoom, ..self.view.scene() }
    }

    fn set_scene(&mut self, scene: &Scene) -> Result<()> {
        self.focus = self.view.set_scene(scene)?;
        self.set_zoomed(scene.zoom);
        Ok(())
    }

    fn fields(&self, context: &Context) -> Vec<Field> {
        self.view.fields(context)
    }

    fn givens(&self, context: &Context) -> Vec<Field> {
        self.view.givens(&self.stage(context))
    }

    fn revealed(&self, context: &Context) -> Vec<Statement> {
        self.view.revealed(&self.stage(context))
    }

    fn completions(&self, field: usize, start: &str) -> Option<Vec<String>> {
        self.view.completions(field, start)
    }

    fn cancel(&mut self) -> bool {
        self.view.cancel()
    }

    fn is_stepwise(&self, context: &Context) -> bool {
        self.view.is_stepwise(self.view.stand_in(self.focus, context))
    }

    fn wants_budget(&self) -> bool {
        self.view.wants_budget()
    }

    fn duplicate(&self) -> Box<dyn Tab> {
        Box::new(self.clone())
    }

    fn press(&mut self, key: Key, context: &Context) -> Option<Effect> {
        let stage = self.stage(context);
        let command = keymap::command(&self.view.bindings(&stage), key)?;
        self.view.handle(Event::Command(command), &stage)
    }

    fn scroll(
        &mut self,
        motion: Motion,
        position: Option<Position>,
        context: &Context,
    ) -> Option<Effect> {
        let stage = self.stage(context);
        let under_pointer = position.and_then(|position| pane_at(&stage, position));
        let pane = under_pointer.unwrap_or(stage.focus);
        self.view.handle(Event::Move { pane, motion }, &stage)
    }

    fn click(&mut self, position: Position, context: &Context) -> Option<Effect> {
        let stage = self.stage(context);
        if stage.arrangement.input.contains(position) {
            return Some(Effect::EditInput);
        }
        let pane = pane_at(&stage, position)?;
        let mut scratch = Buffer::empty((Position::ORIGIN, context.screen).into());
        let mut pen = Pen::new(&mut scratch, context.theme).watching(position);
        self.view.render(pane, stage.area(pane), &mut pen, &stage);
        if self.view.panes().contains(&pane) {
            self.focus_on(pane);
        }
        self.view.handle(Event::Click { pane, position, link: pen.clicked }, &stage)
    }

    fn tell(&mut self, news: News, context: &Context) -> Option<Effect> {
        self.view.handle(Event::News(news), &self.stage(context))
    }

    fn cycle_focus(&mut self, direction: Direction, from_input: bool) -> Option<Effect> {
        // `None` stands for the Input pane.
        let input = self.view.uses_input().then_some(None);
        let panes = self.view.panes().into_iter().filter(|&pane| !self.view.is_skipped(pane));
        let ring: Vec<_> = input.into_iter().chain(panes.map(Some)).collect();
        let current = (!from_input).then_some(self.focus);
        let position = ring.iter().position(|pane| *pane == current).unwrap_or(0);
        let Some(pane) = ring[direction.in_ring(position, ring.len())] else {
            self.focus_on(V::MAIN_PANE);
            return Some(Effect::EditInput);
        };
        self.focus_on(pane);
        None
    }

    fn focus_fields(&mut self) {
        self.focus = V::FIELD_PANE;
    }

    fn end_typing(&mut self) {
        if !self.view.panes().contains(&self.focus) {
            self.focus = self.zoomed.unwrap_or(V::MAIN_PANE);
        }
        self.focus_on(self.focus);
    }

    fn reset_focus(&mut self) {
        self.focus = V::MAIN_PANE;
        self.zoomed = None;
    }

    fn is_zoomed(&self) -> bool {
        self.zoomed.is_some()
    }

    fn set_zoomed(&mut self, zoomed: bool) {
        self.zoomed = zoomed.then_some(self.focus);
    }
}
