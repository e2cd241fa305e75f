//! A continued fraction written out as the tower that it is.

use super::picture::{Storey, Tower};
use super::{Format, Outcome, Output};
use crate::notation::{Notation, Print};

pub const MAX_STOREYS: u64 = 200;

fn latex(Tower { storeys, sign, ends, .. }: &Tower) -> String {
    let sign = if *sign == '+' { "+" } else { "-" };
    let storey = |(index, Storey { numerator, term }): (usize, &Storey)| {
        let [numerator, term] = [numerator, term].map(|part| part.print(Notation::Latex));
        if index == 0 { term } else { format!(" {sign} \\cfrac{{{numerator}}}{{{term}") }
    };
    let rest = if *ends { String::new() } else { format!(" {sign} \\cdots") };
    let closers = "}".repeat(storeys.len().saturating_sub(1));
    format!("\\[ {}{rest}{closers} \\]", storeys.iter().enumerate().map(storey).collect::<String>())
}

fn lines(Tower { storeys, sign, ends, .. }: &Tower, is_ascii: bool) -> Vec<String> {
    let Some((last, upper)) = storeys.split_last() else { return Vec::new() };
    let notation = Notation::linear(is_ascii);
    let sign = sign.to_string().print(notation);
    let last = last.term.print(notation);
    let foot = if *ends { last } else { format!("{last} {sign} ...") };
    let leads: Vec<_> =
        upper.iter().map(|storey| format!("{} {sign} ", storey.term.print(notation))).collect();
    let width: usize = leads.iter().chain([&foot]).map(|text| text.chars().count()).sum();
    let mut lines = Vec::new();
    let mut margin = 0;
    for (lead, below) in leads.into_iter().zip(&storeys[1..]) {
        let numerator = below.numerator.print(notation);
        let bar_start = margin + lead.chars().count();
        lines.push(
            " ".repeat((bar_start + width).saturating_sub(numerator.chars().count()) / 2)
                + &numerator,
        );
        lines.push(
            " ".repeat(margin)
                + &lead
                + &if is_ascii { "-" } else { "─" }.repeat(width - bar_start),
        );
        margin = bar_start;
    }
    lines.push(" ".repeat(margin) + &foot);
    lines
}

fn mathml(Tower { storeys, sign, ends, .. }: &Tower) -> String {
    let storey = |(index, Storey { numerator, term }): (usize, &Storey)| {
        let [numerator, term] = [numerator, term].map(|part| part.print(Notation::MathMl));
        if index == 0 {
            term
        } else {
            format!("<mo>{sign}</mo><mfrac><mrow>{numerator}</mrow><mrow>{term}")
        }
    };
    let opened: String = storeys.iter().enumerate().map(storey).collect();
    let rest = if *ends { String::new() } else { format!("<mo>{sign}</mo><mi>⋯</mi>") };
    let closers = "</mrow></mfrac>".repeat(storeys.len().saturating_sub(1));
    format!("<p class=\"wide tower\"><math>{opened}{rest}{closers}</math></p>")
}

pub fn write(tower: &Tower, output: &mut Output) -> Outcome {
    let lines = match output.style.format {
        Format::Latex => vec![latex(tower)],
        Format::Html => vec![mathml(tower)],
        Format::Text | Format::Plain | Format::Json | Format::Csv => {
            lines(tower, output.style.ascii)
        }
    };
    Ok(lines.iter().try_for_each(|line| writeln!(output.writer, "{line}"))?)
}
