//! Leap rules and their drift.

use super::approximate::relation_name;
use super::picture::{Axis, Chart, Content, Picture, Point, Series, Stroke};
use super::text::{abridged, grouped};
use super::{Cell, Line, Report, column, describe, extra};
use crate::expansion::Relation;
use crate::kernel::{Ball, Decimal, Effort, Result, brief};
use crate::number::Number;
use crate::uses::calendar::{LeapRule, rules};

const SECONDS_A_DAY: i64 = 86_400;
/// One for each ink of a chart.
const CHARTED_RULES: usize = 5;
/// The answer is the shortest rule that keeps within a day for this long, as the Gregorian does not.
const GOOD_FOR_YEARS: f64 = 4000.0;
/// A rule's line ends at whichever of these it reaches first.
const CHARTED_YEARS: f64 = 10_000.0;
const CHARTED_DAYS: f64 = 4.0;

/// Four proven digits, written out as 80,000 where that is short enough.
fn years_in_words(years: &Ball) -> String {
    let figure = Cell::rounded(years, 4).text();
    match figure.parse::<f64>() {
        Ok(value) if figure.contains('e') && (10.0..1e12).contains(&value) => {
            format!("about {}", grouped(format!("{value:.0}")))
        }
        _ => figure,
    }
}

fn drift_in_words(rule: &LeapRule) -> String {
    match Ball::from(1).div(&rule.drift.abs(), 128) {
        Ok(years) if Decimal::rounded(&years, 4).is_none() => {
            "drifts at a rate that a year this rough cannot settle".into()
        }
        Ok(years) => format!("is a day off after {} years", years_in_words(&years)),
        Err(_) if rule.drift.is_exact() => {
            "equals the year as given, which is surely rounded".into()
        }
        Err(_) => "drifts too little to tell".into(),
    }
}

pub fn report(year: &Number, count: u64, effort: &Effort) -> Result<Report> {
    let (rules, shortfall) = rules(year, count, effort)?;
    let columns = [
        column("leap_days", "leap days").meaning("the leap days in one cycle"),
        column("years", "in years").meaning("the length of the cycle"),
        extra("drift_seconds", "seconds off a year")
            .meaning("how much longer the calendar's mean year is than the true one"),
        extra("rule", "rule").meaning("the calendar's name, or the kind of fraction that it is"),
    ];
    let mut report = Report {
        shortfall,
        ..Report::new(format!("Leap rules for a year of {} days", describe::name(year)), columns)
    };
    let is_convergent = |rule: &LeapRule| matches!(rule.relation, Some(Relation::Convergent(_)));
    for rule in &rules {
        let leaps = rule.leap.numer();
        let years = rule.leap.denom();
        let kind = rule.name.or(rule.relation.map(relation_name));
        let line = Line::from([
            leaps.into(),
            years.into(),
            Cell::figure(&rule.drift.mul(&SECONDS_A_DAY.into(), 128)),
            kind.into(),
        ]);
        let remark = format!(
            "A mean year of {} + {} days {}.",
            rule.days,
            brief(&rule.leap),
            drift_in_words(rule)
        );
        report.lines.push(Line { remark, highlighted: is_convergent(rule), ..line });
        let beats = |other: &&LeapRule| {
            other.leap.denom() < years
                && other
                    .drift
                    .abs()
                    .sub(&rule.drift.abs(), 128)
                    .sign()
                    .is_some_and(|side| side.is_lt())
        };
        if let (Some(name), false, Some(better)) =
            (rule.name, is_convergent(rule), rules.iter().rfind(beats))
        {
            let own = drift_in_words(rule);
            let theirs = drift_in_words(better);
            report.note(format!(
                "The {name} {} is no convergent: it {own}, while the shorter {} {theirs}.",
                rule.leap, better.leap
            ));
        }
    }
    if let Some(last) =
        rules.iter().rfind(|rule| is_convergent(rule)).filter(|_| report.shortfall.is_some())
    {
        report.note(format!(
            "A year known this well decides the convergents up to {}, but not which comes next.",
            label(last)
        ));
    }
    let is_good = |rule: &LeapRule| rule.drift.to_f64().abs() * GOOD_FOR_YEARS < 1.0;
    let answer = rules.iter().position(is_good).unwrap_or(rules.len().saturating_sub(1));
    report.answer_with(answer as u64);
    report.pictures.push(Picture::new(
        "How far each calendar drifts",
        "How far each leap rule drifts from the seasons",
        Content::Chart(drift_chart(&rules)),
    ));
    Ok(report.complete())
}

fn label(rule: &LeapRule) -> String {
    abridged(&brief(&rule.leap), 12)
}

/// How far the named rules and the shortest others have strayed as the years pass.
fn drift_chart(rules: &[LeapRule]) -> Chart {
    let mut charted: Vec<_> = rules.iter().zip(0..).collect();
    charted.sort_by_key(|(rule, _)| rule.name.is_none());
    charted.truncate(CHARTED_RULES);
    charted.sort_by_key(|&(_, line)| line);
    let mut chart = Chart::new(Axis::counting("years"), Axis::linear("days off"));
    // The last two named rules keep close together, so they are labelled at different years.
    let mut label_places = [1.0, 1.0, 0.6].into_iter();
    for (rule, line) in charted {
        let drift = rule.drift.to_f64().abs();
        let years = CHARTED_YEARS.min(CHARTED_DAYS / drift);
        let end = Point::new(years, drift * years).for_line(line);
        chart = chart.with(Series::new(&label(rule), Stroke::Line, [Point::new(0.0, 0.0), end]));
        if let Some((name, share)) = rule.name.and_then(|name| Some((name, label_places.next()?))) {
            chart = chart.calling_out(Point::new(share * end.x, share * end.y), name);
        }
    }
    chart
}
