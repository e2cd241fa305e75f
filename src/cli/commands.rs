//! Subcommands: arguments in, a report out.

use std::ops::Range;

use clap::CommandFactory;
use num_bigint::BigInt;

use super::args::{self, Cli, Command, ConvergentsForm, Expr, Rows};
use super::plot::Plot;
use crate::expansion::Expansion;
use crate::files::source;
use crate::forms::generalised::Generalised;
use crate::forms::series::Series;
use crate::kernel::{Effort, limits};
use crate::number::file::{ReadAs, Reading};
use crate::number::{Number, parse_count, parse_list};
use crate::quadratic::survey::Survey;
use crate::quadratic::{Family, Filter, MAX_D, Parity, Pell, Scope, Sweep};
use crate::report::approximate::{self, Question};
use crate::report::periods::{self, Keep};
use crate::report::stern_brocot::Top;
use crate::report::terms::Form;
use crate::report::{self, Outcome, Output, Report, describe};
use crate::uses::wiener::KEY_BITS;

const DEFAULT_ROWS: &str = "20";

pub struct Runner<'a> {
    pub output: Output<'a>,
    pub plot: Plot<'a>,
    pub effort: Effort,
    pub read_as: Option<ReadAs>,
    /// Tells the user of another reading that the input might have had.
    pub note: &'a dyn Fn(&str),
}

impl Runner<'_> {
    /// The expression that an argument stands for. `--as` is for the main number and for files;
    /// it leaves a typed option such as `--tolerance 1e-3` alone.
    fn expression(&self, argument: &str, is_main: bool) -> Outcome<String> {
        let read_as = self.read_as.filter(|_| is_main || source::is_file(argument));
        let Reading { expression, notes } = source::read(argument, read_as)?;
        notes.iter().for_each(|note| (self.note)(note));
        Ok(expression)
    }

    fn noted(&self, number: Number) -> Number {
        number.notes().iter().for_each(|note| (self.note)(note));
        number
    }

    fn parsed(&self, text: &str) -> Outcome<Number> {
        let number = Number::parse(text, &self.effort);
        Ok(self.noted(number.map_err(|error| describe::pointed(error, text))?))
    }

    /// The number that the subcommand is about.
    fn main_number(&self, argument: &str) -> Outcome<Number> {
        self.parsed(&self.expression(argument, true)?)
    }

    /// The number of an option.
    fn number(&self, argument: &str) -> Outcome<Number> {
        self.parsed(&self.expression(argument, false)?)
    }

    fn optional(&self, argument: Option<&str>) -> Outcome<Option<Number>> {
        argument.map(|argument| self.number(argument)).transpose()
    }

    fn expansion(&self, Expr { expr }: &Expr) -> Outcome<Expansion> {
        let number = self.main_number(expr)?;
        if number.has_final_one() {
            (self.note)("a final 1 merges into the term before it; --form alternate keeps it");
        }
        Ok(Expansion::new(&number))
    }

    fn alternate_expansion(&self, Expr { expr }: &Expr) -> Outcome<Expansion> {
        Ok(Expansion::alternate(&self.main_number(expr)?, &self.effort)?)
    }

    fn integer(&self, argument: &str, name: &str) -> Outcome<BigInt> {
        let number = Number::parse(&self.expression(argument, false)?, &self.effort);
        let number = self.noted(number.map_err(|error| error.about(name))?);
        Ok(number.to_integer(name, &self.effort)?)
    }

    fn count(&self, argument: &str, name: &str, most: u64) -> Outcome<u64> {
        Ok(parse_count(argument, name, 0..=most, &self.effort)?)
    }

    fn range(&self, from: &str, count: &str) -> Outcome<Range<u64>> {
        let first = self.count(from, "--from", limits::MAX_ROW)?;
        Ok(first..first + self.count(count, "-n", limits::MAX_TERMS)?)
    }

    fn rows(&self, rows: &Rows) -> Outcome<Range<u64>> {
        self.range(&rows.from, rows.count.as_deref().unwrap_or(DEFAULT_ROWS))
    }

    pub fn run(&mut self, command: &Command) -> Outcome {
        let effort = &self.effort.clone();
        let report = match command {
            Command::Expand { expr, rows, form } => {
                let mut wanted = self.rows(rows)?;
                let mut expansion = match form {
                    Form::Alternate => self.alternate_expansion(expr)?,
                    Form::Simple | Form::Negative => self.expansion(expr)?,
                };
                // Whoever hands over a file of digits wants all that they hold.
                if rows.count.is_none()
                    && source::is_file(&expr.expr)
                    && *form != Form::Negative
                    && expansion.number().as_rational().is_some()
                {
                    wanted.end = wanted.start + limits::MAX_TERMS;
                }
                self.plot_decay(&mut expansion, wanted.end)?;
                return report::terms::write(
                    &mut expansion,
                    wanted,
                    *form,
                    &mut self.output,
                    effort,
                );
            }
            Command::Convergents { expr, rows, form } => {
                let rows = self.rows(rows)?;
                let mut expansion = match form {
                    ConvergentsForm::Simple => self.expansion(expr)?,
                    ConvergentsForm::Alternate => self.alternate_expansion(expr)?,
                };
                self.plot_decay(&mut expansion, rows.end)?;
                return report::convergents::write(&mut expansion, rows, &mut self.output, effort);
            }
            Command::Pell { d, rhs, count, from, size } => {
                let d = self.integer(d, "D")?;
                let n = self.integer(rhs, "N")?;
                let indices = self.range(from, count)?;
                let detail = if *size {
                    report::pell::Detail::Sizes
                } else {
                    report::pell::Detail::Solutions
                };
                let pell = Pell::new(&d, &n, effort)?;
                return report::pell::write(&pell, indices, detail, &mut self.output, effort);
            }
            Command::Period(period) => return self.period(period),
            Command::Farey { order, around: None, .. } => {
                return report::farey::write(&self.integer(order, "N")?, &mut self.output);
            }
            Command::Farey { order, around: Some(around), count } => {
                let centre = report::farey::REACH;
                let count = self.count(count, "-n", report::farey::REACH)?;
                report::farey::around(
                    &self.main_number(around)?,
                    &self.integer(order, "N")?,
                    centre - count..centre + count,
                    effort,
                )?
            }
            Command::Approx(approx) => self.approx(approx)?,
            Command::Stats { expr, count, show } => {
                let mut expansion = self.expansion(expr)?;
                let count = self.count(count, "-n", limits::MAX_TERMS - 1)?;
                if self.plot.is_wanted() {
                    let summary = report::statistics::report(
                        &mut expansion,
                        *show,
                        count,
                        0..0,
                        &mut |_| (),
                        effort,
                    );
                    self.plot.draw_first(&summary?)?;
                }
                return report::statistics::write(
                    &mut expansion,
                    *show,
                    count,
                    &mut self.output,
                    effort,
                );
            }
            Command::Compare { expr, other, rows } => report::comparison::report(
                &mut self.expansion(expr)?,
                &self.number(other)?,
                self.rows(rows)?,
                effort,
            )?,
            Command::SternBrocot { expr, rows } => report::stern_brocot::report(
                &mut self.expansion(expr)?,
                Top::EndOfWalk(""),
                self.rows(rows)?,
                effort,
            )?,
            Command::Generalised(arguments) => self.generalised(arguments)?,
            Command::Pade { function, order, at } => {
                let series = Series::parse(function, effort)?;
                let order = self.count(order, "--order", report::pade::MAX_ORDER)?;
                report::pade::report(
                    &series,
                    order,
                    self.optional(at.as_deref())?.as_ref(),
                    effort,
                )?
            }
            Command::Simultaneous { numbers, rows } => report::simultaneous::report(
                &Vec::from_iter(
                    parse_list(numbers, None, effort)?.into_iter().map(|x| self.noted(x)),
                ),
                self.rows(rows)?,
                effort,
            )?,
            Command::Calendar { year, count } => report::calendar::report(
                &self.main_number(year)?,
                self.count(count, "-n", u64::MAX)?,
                effort,
            )?,
            Command::Gears { ratio, teeth } => {
                report::gears::report(&self.main_number(ratio)?, teeth, effort)?
            }
            Command::Tuning { interval, count } => report::tuning::report(
                &self.main_number(interval)?,
                self.count(count, "-n", u64::MAX)?,
                effort,
            )?,
            Command::Wiener(wiener) => self.wiener(wiener)?,
            Command::Factor { n } => report::factor::answer(&self.integer(n, "N")?, effort)?,
            Command::Completions { shell } => {
                // The generator panics on a failed write, so it writes to memory.
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "contfrac", &mut script);
                return Ok(self.output.writer.write_all(&script)?);
            }
            Command::Man => return Ok(super::man::write(self.output.writer)?),
            Command::Tour { .. } => unreachable!("the explorer runs tours"),
        };
        self.plot.draw_first(&report)?;
        self.output.report(&report)
    }

    fn plot_decay(&self, expansion: &mut Expansion, rows: u64) -> Outcome {
        self.plot.draw(&describe::name(expansion.number()), || {
            let samples = expansion.decay(rows.saturating_sub(1), &self.effort)?;
            Ok(report::decay::chart(&samples, report::decay::Room::Ample).into())
        })
    }

    fn approx(&self, approx: &args::Approx) -> Outcome<Report> {
        let mut expansion = self.expansion(&approx.expr)?;
        let question = match (&approx.max_den, &approx.tolerance, &approx.classify) {
            (Some(order), ..) => Question::Closest(self.integer(order, "Q")?),
            (_, Some(tolerance), _) => Question::Simplest(self.number(tolerance)?),
            (.., Some(fraction)) => Question::Classify(self.number(fraction)?),
            _ => {
                return Ok(approximate::ladder(
                    &mut expansion,
                    self.rows(&approx.rows)?,
                    &self.effort,
                )?);
            }
        };
        Ok(approximate::answer(&mut expansion, &question, &self.effort)?)
    }

    fn period(&mut self, period: &args::Period) -> Outcome {
        let (first, last) = match period.range.split_once("..") {
            Some((first, last)) => (
                self.integer(first, "A")?,
                self.integer(last.strip_prefix('=').unwrap_or(last), "B")?,
            ),
            None => self.integer(&period.range, "D").map(|d| (d.clone(), d))?,
        };
        let filter = Filter {
            primes: period.primes,
            squarefree: period.squarefree,
            parity: period.odd.then_some(Parity::Odd).or(period.even.then_some(Parity::Even)),
            length: period
                .length
                .as_ref()
                .map(|length| self.count(length, "--length", u64::MAX))
                .transpose()?,
        };
        let family = if period.half { Family::HalfInteger } else { Family::SquareRoot };
        let keep = if period.records { Keep::Records } else { Keep::All };
        let sweep = Sweep::new(first.clone(), last.clone(), family, filter)?;
        self.plot.draw(&family.expression(&"D"), || {
            let [first, last] = [&first, &last].map(|d| u128::try_from(d).unwrap_or(MAX_D));
            let survey =
                Survey::of(first..last + 1, Scope { family, filter }, &mut |_| (), &self.effort)?;
            Ok(periods::chart(&survey, &survey.records, None).into())
        })?;
        periods::write(sweep, family, keep, &mut self.output, &self.effort)
    }

    fn generalised(&self, arguments: &args::Generalised) -> Outcome<Report> {
        let args::Generalised { preset, b0, a, b, target, rows } = arguments;
        let preset =
            report::generalised::PRESETS.iter().find(|known| Some(known.name) == preset.as_deref());
        let fraction = match preset {
            Some(preset) => Generalised::parse(preset.b0, preset.a, preset.b)?,
            None => Generalised::parse(
                b0,
                a.as_deref().unwrap_or_default(),
                b.as_deref().unwrap_or_default(),
            )?,
        };
        let value = preset.map(|preset| preset.limit);
        let mut simple = self.optional(target.as_deref().or(value))?.as_ref().map(Expansion::new);
        Ok(report::generalised::report(&fraction, simple.as_mut(), self.rows(rows)?, &self.effort)?)
    }

    fn wiener(&self, wiener: &args::Wiener) -> Outcome<Report> {
        if let Some(bits) = &wiener.generate {
            let bits = parse_count(bits, "BITS", KEY_BITS, &self.effort)?;
            return Ok(report::wiener::key(
                bits,
                self.count(&wiener.seed, "--seed", u64::MAX)?,
                &self.effort,
            )?);
        }
        let e = wiener.e.as_deref().unwrap_or_default();
        let n = wiener.n.as_deref().unwrap_or_default();
        let build = if wiener.steps { report::wiener::lesson } else { report::wiener::answer };
        Ok(build(&self.integer(e, "E")?, &self.integer(n, "N")?, &self.effort)?)
    }
}
