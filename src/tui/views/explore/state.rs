//! The view's state, and what each pane holds of it.

use super::conic::{ConicList, conic};
use super::decay::Decay;
use super::layout::Pane;
use super::pell::{PellList, radicand};
use super::rows::RowList;
use super::selection::{
    Problem, SelectedError, SelectedRow, SelectedSolution, SelectedStatement, SelectedStep,
    SelectedTerms,
};
use super::solutions::Solutions;
use super::working::Steps;
use super::{convergents, error, expansion};
use crate::notation::Text;
use crate::report::describe;
use crate::tui::views::selection::selection;
use crate::tui::views::stage::Stage;
use crate::tui::views::{Context, Selection, sheet};

const STOREYS_ON_A_PAGE: u64 = 6;

#[derive(Clone, Default)]
pub struct Explore {
    pub(super) rows: RowList,
    pub(super) pell: PellList,
    pub(super) conic: ConicList,
    /// The selected line of the Pell pane, whichever of the two lists it shows.
    pub(super) solution: u64,
    /// The selected line of a working that does not go by rows.
    pub(super) line: u64,
    pub(super) decay: Decay,
}

impl Explore {
    pub(super) fn first_solution(&self, context: &Context) -> u64 {
        self.pell.solutions(context.input).map_or(0, |solutions| solutions.table.first_line())
    }

    pub(super) fn selected_solution(&self, context: &Context) -> u64 {
        self.solution.max(self.first_solution(context))
    }

    /// What the Pell pane shows, unless the input has no equation.
    pub(super) fn solutions<'a>(&'a self, context: &Context<'a>) -> Option<Solutions<'a>> {
        let selected = self.selected_solution(context);
        let is_asked = context.input.number()?.is_equation();
        if conic(context.input).is_some() {
            let points = self.conic.points(context.input);
            return Some(Solutions {
                title: "Equation",
                sheet: points.map(|points| &*points.sheet),
                working: points.map_or(&[], |points| &points.working),
                status: self.conic.status(),
                selected,
                is_asked,
                editor: None,
            });
        }
        radicand(context.input)?;
        let found =
            self.pell.solutions(context.input).filter(|_| self.pell.query.failure().is_none());
        Some(Solutions {
            title: "Pell",
            sheet: found.map(|found| &*found.sheet),
            working: found.map_or(&[], |found| &found.working),
            status: self.pell.query.status(),
            selected,
            is_asked,
            editor: context.field_editor().map(|(_, editor)| editor),
        })
    }

    /// The solutions, if the input is an equation.
    fn asked<'a>(&'a self, context: &Context<'a>) -> Option<Solutions<'a>> {
        self.solutions(context).filter(|shown| shown.is_asked)
    }

    /// The working of whatever was typed.
    pub(super) fn steps<'a>(&'a self, context: &Context<'a>) -> Option<Steps<'a>> {
        if let Some(shown) = self.asked(context) {
            return (!shown.working.is_empty()).then_some(Steps::Whole(shown.working));
        }
        let rows = self.rows.query.answer()?;
        Some(rows.input.folding.as_deref().map_or(Steps::OfRows(rows), Steps::Whole))
    }

    /// What the working is of.
    pub(super) fn subject(&self, context: &Context) -> Text {
        let equation = self
            .asked(context)
            .and_then(|shown| shown.sheet)
            .map(|sheet| sheet.report.title.clone());
        let number = || Some(describe::name(&self.rows.query.answer()?.input.number).into());
        equation.or_else(number).unwrap_or_default()
    }

    /// The rows that the working of an equation makes use of.
    pub(super) fn marked_rows(&self, context: &Context) -> Vec<u64> {
        let working = self.asked(context).map_or(&[][..], |shown| shown.working);
        let yields = working.iter().flat_map(|step| &step.yields);
        yields.filter(|yielded| yielded.is_marked).map(|yielded| yielded.row).collect()
    }

    fn selected_in_pell_pane(&self, stage: &Stage<Pane>) -> Option<Selection> {
        let shown = self.solutions(stage)?;
        let Some(found) = self.pell.solutions(stage.input) else {
            return sheet::select(&self.conic.points(stage.input)?.sheet, shown.selected);
        };
        if shown.sheet?.line(shown.selected).is_none() {
            return sheet::select(&found.sheet, shown.selected);
        }
        Some(selection(SelectedSolution {
            table: found.table.clone(),
            line: shown.selected,
            visible: shown.visible(stage.area(Pane::Pell), stage.theme),
            period: found.period,
            notes: found.sheet.report.notes.clone(),
        }))
    }

    fn selected_row(&self, stage: &Stage<Pane>) -> Option<SelectedRow> {
        let (rows, source) =
            self.rows.answer_with_source().filter(|_| !self.rows.is_stale(stage.input))?;
        let (visible, quantities) = convergents::view(rows, &self.rows, stage);
        Some(SelectedRow {
            expansion: source.expansion.clone(),
            row: self.rows.place.cursor.selected,
            shown: convergents::report(rows, visible.clone(), &quantities),
            visible,
            quantities,
        })
    }

    fn selected_in_working(&self, stage: &Stage<Pane>) -> Option<Selection> {
        let Steps::Whole(statements) = self.steps(stage)? else {
            return Some(selection(SelectedStep(self.selected_row(stage)?)));
        };
        let problem = match (self.conic.equation(stage.input), self.asked(stage)) {
            (Some(equation), _) => Problem::Equation(equation),
            (None, Some(_)) => Problem::Pell(self.pell.solutions(stage.input)?.table.clone()),
            (None, None) => Problem::Terms(self.rows.source(stage.input)?.expansion),
        };
        Some(selection(SelectedStatement {
            problem,
            line: (self.line as usize).min(statements.len() - 1),
        }))
    }

    /// What the focused pane gives to be shown in full, copied or saved.
    pub(super) fn selected(&self, stage: &Stage<Pane>) -> Option<Selection> {
        Some(match stage.focus {
            Pane::Pell => self.selected_in_pell_pane(stage)?,
            Pane::Expansion => self.selected_in_working(stage)?,
            Pane::Tower | Pane::Terms => {
                let row = self.selected_row(stage)?;
                let tower = expansion::tower(self.rows.query.answer()?, row.row, STOREYS_ON_A_PAGE);
                selection(SelectedTerms { row, tower })
            }
            Pane::Convergents | Pane::Squares | Pane::FordCircles => {
                selection(self.selected_row(stage)?)
            }
            Pane::Error => selection(SelectedError(
                self.selected_row(stage)?,
                error::report(&self.rows, &self.decay)?,
            )),
        })
    }
}
