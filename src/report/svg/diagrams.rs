//! The pictures that are mostly text, on a slide.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::slide::{Drawn, FONT, GREY, LIT, SELECTED, Slide, letters, line, pixel, say, size};
use crate::report::picture::{Bars, Mark, Tower, Tree};

/// In pixels.
const LINE_HEIGHT: f64 = 32.0;
const LETTER_WIDTH: f64 = 16.0;
const MOST_LINES: usize = 16;

fn width_of(text: &str) -> f64 {
    text.chars().count() as f64 * LETTER_WIDTH
}

/// The middle of each of `count` lines below a legend.
fn line_middles(slide: &Slide, count: usize) -> impl Iterator<Item = f64> {
    let count = count.min(MOST_LINES);
    let pitch = ((size(slide).1 - LINE_HEIGHT) / count as f64).min(2.0 * LINE_HEIGHT);
    (0..count).map(move |index| LINE_HEIGHT + pitch * (index as f64 + 0.5))
}

pub fn bars(slide: &Slide, bars: &Bars) -> Drawn {
    let left = bars.bars.iter().map(|bar| width_of(&bar.label)).fold(0.0, f64::max) + 20.0;
    let scale = (size(slide).0 - left - 180.0) / bars.longest();
    say(slide, &bars.legend, (left, 12.0), &letters(GREY, HPos::Left))?;
    for (bar, y) in bars.bars.iter().zip(line_middles(slide, bars.bars.len())) {
        say(slide, &bar.label, (left - 12.0, y), &letters(BLACK, HPos::Right))?;
        let end = left + bar.length * scale;
        slide
            .draw(&Rectangle::new([(left, y - 13.0), (end, y + 13.0)].map(pixel), LIT.filled()))?;
        let marker = bar.expected.map(|expected| left + expected * scale);
        if let Some(x) = marker {
            line(slide, &[(x, y - 18.0), (x, y + 18.0)], SELECTED.stroke_width(4))?;
        }
        let beyond = marker.unwrap_or(end).max(end) + 12.0;
        say(slide, &bar.value, (beyond, y), &letters(BLACK, HPos::Left))?;
    }
    Ok(())
}

pub fn number_line(slide: &Slide, marks: &[Mark]) -> Drawn {
    let marks = &marks[..marks.len().min(MOST_LINES)];
    let (width, height) = size(slide);
    let middle = width / 2.0;
    let legend = "below ← distance from the number, log scale → above";
    say(slide, legend, (middle, 12.0), &letters(GREY, HPos::Center))?;
    line(slide, &[(middle, LINE_HEIGHT), (middle, height)], BLACK.stroke_width(2))?;
    let longest_label = marks.iter().map(|mark| width_of(&mark.label)).fold(0.0, f64::max);
    let room = (middle - longest_label - 50.0).max(100.0);
    let reaches = Mark::reaches(marks);
    for ((mark, reach), y) in marks.iter().zip(reaches).zip(line_middles(slide, marks.len())) {
        let (side, anchor) = if mark.above { (1.0, HPos::Left) } else { (-1.0, HPos::Right) };
        let x = middle + side * reach.map_or(0.0, |reach| 20.0 + reach * room);
        line(slide, &[(middle, y), (x, y)], GREY.into())?;
        let style = if mark.strong { LIT.filled() } else { LIT.stroke_width(2) };
        slide.draw(&Circle::new(pixel((x, y)), 8, style))?;
        say(slide, &mark.label, (x + side * 16.0, y), &letters(BLACK, anchor))?;
    }
    Ok(())
}

pub fn tower(slide: &Slide, tower: &Tower) -> Drawn {
    let (width, height) = size(slide);
    let pitch = 1.5 * LINE_HEIGHT;
    let lead = |term: &str| format!("{term} {} ", tower.sign);
    let mut right = 0.0;
    let fitting = tower.storeys.iter().take((height / pitch) as usize - 1).take_while(|storey| {
        right += width_of(&lead(&storey.term));
        right < width * 0.75
    });
    let count = fitting.count().max(1).min(tower.storeys.len());
    let right = right.min(width * 0.75) + 60.0;
    let mut x = 0.0;
    for (index, storey) in tower.storeys[..count].iter().enumerate() {
        let y = pitch * (index + 1) as f64;
        let below = tower.storeys[..count].get(index + 1);
        let text = match below {
            Some(_) => lead(&storey.term),
            None if tower.ends && count == tower.storeys.len() => storey.term.clone(),
            None => lead(&storey.term) + "…",
        };
        say(slide, &text, (x, y), &letters(BLACK, HPos::Left))?;
        x += width_of(&text);
        if let Some(below) = below {
            line(slide, &[(x, y), (right, y)], LIT.stroke_width(2))?;
            let above = ((x + right) / 2.0, y - LINE_HEIGHT / 2.0);
            say(slide, &below.numerator, above, &letters(BLACK, HPos::Center))?;
        }
    }
    Ok(())
}

pub fn tree(slide: &Slide, tree: &Tree) -> Drawn {
    let (width, height) = size(slide);
    let fits = |labels: &&Vec<String>| {
        labels.iter().all(|label| width_of(label) * (labels.len() as f64) < width)
    };
    let levels: Vec<_> = tree.levels.iter().take_while(fits).collect();
    let place = |depth: usize, index: usize| {
        let x = width * (index as f64 + 0.5) / (1 << depth) as f64;
        (x, height * (depth as f64 + 0.5) / levels.len() as f64)
    };
    for (depth, labels) in levels.iter().enumerate() {
        for (index, label) in labels.iter().enumerate() {
            let is_lit = tree.lit_index(depth) == Some(index);
            let (colour, thickness) = if is_lit { (SELECTED, 4) } else { (GREY, 1) };
            let (x, y) = place(depth, index);
            if depth > 0 {
                let (parent_x, parent_y) = place(depth - 1, index / 2);
                let edge = [(parent_x, parent_y + 20.0), (x, y - 20.0)];
                line(slide, &edge, colour.stroke_width(thickness))?;
            }
            say(slide, label, (x, y), &letters(colour, HPos::Center))?;
        }
    }
    Ok(())
}

pub fn text(slide: &Slide, lines: &[String]) -> Drawn {
    let style = ("monospace", FONT.1).into_font().into();
    for (text, y) in lines.iter().zip(line_middles(slide, lines.len())) {
        // SVG would collapse a run of ordinary spaces.
        say(slide, &text.replace(' ', "\u{a0}"), (0.0, y - LINE_HEIGHT), &style)?;
    }
    Ok(())
}
