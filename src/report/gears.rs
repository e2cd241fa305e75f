//! The best gear pair and train.

use super::picture::{Axis, Chart, Picture, Point, Series, Stroke};
use super::{Cell, Line, Report, column, describe, extra};
use crate::kernel::{Effort, Error, Result, rational};
use crate::number::{Number, parse_count};
use crate::uses::gears::{MAX_TEETH, Train, gear_train};

/// Wheels above one another mesh, and those on one line share a shaft.
fn drawn(train: &Train) -> Vec<String> {
    let mut lines = vec![String::new(), " in ".to_owned()];
    for (driving, driven) in train.driving.iter().zip(&train.driven) {
        let shaft = lines.pop().unwrap_or_default() + "====";
        lines.extend([
            format!("{shaft}({driving:^5})"),
            format!("{}({driven:^5})", " ".repeat(shaft.len())),
        ]);
    }
    lines.last_mut().into_iter().for_each(|line| *line += "==== out");
    lines
}

/// `teeth` is a range such as `12..60`.
pub fn report(ratio: &Number, teeth: &str, effort: &Effort) -> Result<Report> {
    let (least, most) = teeth
        .split_once("..")
        .ok_or_else(|| Error::input("give the teeth as a range, such as 12..60"))?;
    let least = parse_count(least, "the fewest teeth", 1..=MAX_TEETH, effort)?;
    let most = parse_count(most, "the most teeth", least..=MAX_TEETH, effort)?;
    let columns = [
        column("stages", "stages"),
        column("driven", "driven"),
        column("driving", "driving"),
        extra("ratio", "ratio"),
        extra("error", "error"),
    ];
    let mut report = Report::new(
        format!("Gears for {} with {least} to {most} teeth", describe::name(ratio)),
        columns,
    );
    let mut drawing = Vec::new();
    for stages in [1, 2] {
        let Some(train) = report.tolerate(gear_train(ratio, &(least..=most), stages, effort))?
        else {
            break;
        };
        let wheels = |wheels: &[u64]| {
            Cell::Text(wheels.iter().map(u64::to_string).collect::<Vec<_>>().join("*"))
        };
        let exact = train.ratio();
        let error = Cell::error(&ratio.minus(&train.ratio(), effort)?.neg());
        let remark = format!(
            "{} turns in for each turn out; no other choice of wheels comes closer.",
            rational::to_text(&exact)
        );
        let line = Line::from([
            (stages as u64).into(),
            wheels(&train.driven),
            wheels(&train.driving),
            exact.into(),
            error,
        ]);
        report.lines.push(Line { remark, ..line });
        drawing.extend(drawn(&train));
    }
    report.pictures.push(Picture::Text {
        title: "Shafts, and the teeth of the wheels that mesh".into(),
        lines: drawing,
    });
    report
        .pictures
        .push(pair_chart(ratio.enclose(64.into(), effort)?.to_f64(), least..=most).into());
    Ok(report.complete())
}

/// The error of the best single pair for each driving wheel.
fn pair_chart(ratio: f64, teeth: std::ops::RangeInclusive<u64>) -> Chart {
    let point = |driving: u64| {
        let ideal = ratio * driving as f64;
        let driven = ideal.round().clamp(*teeth.start() as f64, *teeth.end() as f64);
        Point::new(driving as f64, (driven / ideal - 1.0).abs().log10())
    };
    let x = Axis::counting("teeth of the driving wheel");
    Chart::new("A single pair", x, Axis::logarithmic("relative error")).with(Series::new(
        "",
        Stroke::Line,
        teeth.clone().map(point),
    ))
}
