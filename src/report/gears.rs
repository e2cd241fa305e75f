//! The best gear trains.

use super::picture::{Axis, Chart, Content, Picture, Point, Series, Stroke};
use super::{Cell, Line, Report, column, describe, extra};
use crate::kernel::{Effort, Error, Result, rational};
use crate::number::{Number, parse_count, partial};
use crate::uses::gears::{MAX_TEETH, Stock, Train, best_trains};

const RUNNERS_UP: usize = 3;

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

/// The wheels that a range such as `12..60` or a list stands for, and the same in words.
fn stock(teeth: &str, effort: &Effort) -> Result<(Stock, String)> {
    if let Some((least, most)) = teeth.split_once("..") {
        let least = parse_count(least, "the fewest teeth", 1..=MAX_TEETH, effort)?;
        let most = parse_count(most, "the most teeth", least..=MAX_TEETH, effort)?;
        return Ok((Stock::range(&(least..=most))?, format!("{least} to {most} teeth")));
    }
    let sizes = teeth.split([',', ' ']).filter(|size| !size.is_empty());
    let wheels = sizes.map(|size| parse_count(size, "a wheel's teeth", 1..=MAX_TEETH, effort));
    let wheels = wheels.collect::<Result<Vec<_>>>()?;
    if wheels.len() < 2 {
        return Err(Error::input(
            "give the teeth as a range, such as 12..60, or a list, such as 20,20,35",
        ));
    }
    Ok((Stock::list(&wheels), format!("the {} wheels listed", wheels.len())))
}

fn product(wheels: &[u64]) -> String {
    wheels.iter().map(u64::to_string).collect::<Vec<_>>().join("*")
}

fn relative_error(train: &Train, ratio: &Number, effort: &Effort) -> Result<String> {
    let error = ratio.minus(&train.ratio(), effort)?.neg();
    let size = ratio.minus(&rational::small(0, 1), effort)?;
    Ok(error.div(&size, 64).map_or(Cell::scientific(None), |share| Cell::error(&share)).text())
}

/// The best train for each number of stages up to `most_stages`, and the runners-up of the last.
pub fn report(ratio: &Number, teeth: &str, most_stages: usize, effort: &Effort) -> Result<Report> {
    let (stock, wheels_in_words) = stock(teeth, effort)?;
    let columns = [
        column("stages", "stages"),
        column("driven", "driven"),
        column("driving", "driving"),
        extra("ratio", "ratio"),
        extra("error", "error"),
    ];
    let mut report =
        Report::new(format!("Gears for {} with {wheels_in_words}", describe::name(ratio)), columns);
    let mut drawing = Vec::new();
    let last_stage = most_stages.min(stock.most_stages());
    if last_stage < most_stages {
        report.note(format!("There are too few wheels for {} stages.", last_stage + 1));
    }
    for stages in 1..=last_stage {
        let best = |count| best_trains(ratio, &stock, stages, count, effort);
        // A measured ratio may settle the best train and not the runners-up.
        let ranked = if stages == last_stage { partial(best(1 + RUNNERS_UP))? } else { None };
        let Some(mut trains) = report.tolerate(ranked.map_or_else(|| best(1), Ok))? else { break };
        let train = trains.remove(0);
        for other in &trains {
            let error = relative_error(other, ratio, effort)?;
            report.note(format!(
                "Runner-up among {stages}-stage ratios: {} over {}, relative error {error}.",
                product(&other.driven),
                product(&other.driving)
            ));
        }
        let exact = train.ratio();
        let error = Cell::error(&ratio.minus(&train.ratio(), effort)?.neg());
        let remark = format!(
            "{} turns in for each turn out, relative error {}; no {stages}-stage train comes closer.",
            rational::to_text(&exact),
            relative_error(&train, ratio, effort)?
        );
        let line = Line::from([
            (stages as u64).into(),
            product(&train.driven).into(),
            product(&train.driving).into(),
            exact.into(),
            error,
        ]);
        report.lines.push(Line { remark, ..line });
        drawing.extend(drawn(&train));
    }
    report.pictures.push(Picture::new(
        "Shafts, and the teeth of the wheels that mesh",
        "Shafts, and the teeth of the wheels that mesh",
        Content::Text(drawing),
    ));
    report.pictures.push(Picture::new(
        "A single pair",
        "A single pair",
        Content::Chart(pair_chart(ratio.enclose(64.into(), effort)?.to_f64(), &stock)),
    ));
    Ok(report.complete())
}

/// The error of the best single pair for each driving wheel.
fn pair_chart(ratio: f64, stock: &Stock) -> Chart {
    let point = |driving: u64| {
        let ideal = ratio * driving as f64;
        let errors = stock.sizes().map(|driven| (driven as f64 / ideal - 1.0).abs());
        Point::new(driving as f64, errors.fold(f64::INFINITY, f64::min).log10())
    };
    let x = Axis::counting("teeth of the driving wheel");
    Chart::new(x, Axis::logarithmic("relative error")).with(Series::new(
        "",
        Stroke::Line,
        stock.sizes().map(point),
    ))
}
