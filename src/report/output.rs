//! Writing tables, a line at a time.

use std::io::{self, Write};

use rayon::prelude::*;
use unicode_width::UnicodeWidthStr;

use super::{Cell, Column, Failure, Format, Outcome, Report, Style, html};
use crate::kernel::ErrorKind;
use crate::notation::Print;

/// Lines of a text table that are held back to find the widths of its columns.
const SIZING_LINES: usize = 200;
const LINES_A_TASK: usize = 8192;
/// A wider cell does not push the rest of its column out.
const WIDEST_ALIGNED: usize = 48;

pub struct Output<'a> {
    pub writer: &'a mut dyn Write,
    pub style: Style,
}

/// A table being written. Nothing is written before its first line, so that an early refusal
/// leaves the output empty.
pub struct Table<'a, 'b> {
    output: &'a mut Output<'b>,
    head: &'a Report,
    written: u64,
    held: Vec<Vec<String>>,
    widths: Vec<usize>,
    /// On a page, the columns that a phone leaves out.
    are_minor: Vec<bool>,
}

impl<'b> Output<'b> {
    /// Writes a line, which in LaTeX is a paragraph.
    pub fn say(&mut self, text: impl Print) -> io::Result<()> {
        let [before, after] = match self.style.format {
            Format::Latex => ["", "\n"],
            Format::Html => ["<p>", "</p>"],
            Format::Text | Format::Plain | Format::Json | Format::Csv => ["", ""],
        };
        writeln!(self.writer, "{before}{}{after}", text.print(self.style.notation()))
    }

    /// Writes a table with the title, notes and columns of `head`, and the lines that `fill` gives
    /// it. A table that has begun is closed even if `fill` fails, and the failure says how far it
    /// came.
    pub fn table(&mut self, head: &Report, fill: impl FnOnce(&mut Table) -> Outcome) -> Outcome {
        let mut table = Table {
            output: self,
            head,
            written: 0,
            held: Vec::new(),
            widths: Vec::new(),
            are_minor: Vec::new(),
        };
        let outcome = match fill(&mut table) {
            Ok(()) => head.shortfall.clone().map_or(Ok(()), |error| Err(error.into())),
            Err(failure) if failure.is_shortfall() => Err(failure),
            Err(Failure::Math(error))
                if table.written > 0 && error.kind() != ErrorKind::Cancelled =>
            {
                let rows = if table.written == 1 { "row" } else { "rows" };
                let place = format!("stopped after {} {rows}", table.written);
                Err(Failure::Interrupted(error.about(&place)))
            }
            Err(failure) => return Err(failure),
        };
        table.close(outcome.as_ref().err())?;
        outcome
    }

    pub fn report(&mut self, report: &Report) -> Outcome {
        self.table(report, |table| {
            Ok(report.lines.iter().try_for_each(|line| table.line(&line.cells))?)
        })
    }
}

impl Table<'_, '_> {
    fn begin(&mut self) -> io::Result<()> {
        let head = self.head;
        let output = &mut *self.output;
        let format = output.style.format;
        let columns = || head.columns.iter().filter(|column| column.is_in(format));
        let notation = output.style.notation();
        let titles = || Vec::from_iter(columns().map(|column| column.title.print(notation)));
        match format {
            Format::Text => {
                self.held.push(titles());
                output.say(&head.title)
            }
            Format::Html => {
                self.are_minor = html::minor_columns(head);
                let title = head.title.print(notation);
                writeln!(
                    output.writer,
                    "<p class=\"title\">{title}</p><div class=\"wide\"><table>"
                )?;
                html::row(output.writer, "th", &titles(), &self.are_minor, false)
            }
            Format::Plain => Ok(()),
            Format::Csv => {
                writeln!(
                    output.writer,
                    "{}",
                    Vec::from_iter(columns().map(|column| super::text::csv(&column.key))).join(",")
                )
            }
            Format::Json => {
                let facts: String = head
                    .facts
                    .iter()
                    .map(|(key, fact)| format!("\"{key}\": {}, ", output.style.field(fact)))
                    .collect();
                write!(output.writer, "{{{facts}\"rows\": [")
            }
            Format::Latex => {
                let alignment = "r".repeat(columns().count());

                writeln!(
                    output.writer,
                    "\\begin{{tabular}}{{{alignment}}}\n{} \\\\\n\\hline",
                    titles().join(" & ")
                )
            }
        }
    }

    pub fn line(&mut self, cells: &[Cell]) -> io::Result<()> {
        if self.written == 0 {
            self.begin()?;
        }
        self.written += 1;
        let style = self.output.style;
        let format = style.format;
        let wanted = |&(_, column): &(&Cell, &Column)| column.is_in(format);
        let is_count = |cell: &Cell| matches!(cell, Cell::Count(_));
        if matches!(format, Format::Plain | Format::Csv)
            && cells.iter().all(is_count)
            && self.head.columns.iter().all(|column| column.is_in(format))
        {
            return self.bare_counts(cells);
        }
        let cells: Vec<_> =
            cells.iter().zip(&self.head.columns).filter(wanted).map(|(cell, _)| cell).collect();
        let field = |cell: &&Cell| style.field(cell);
        let fields: Vec<_> = if cells.iter().any(|cell| cell.is_large()) {
            cells.par_iter().with_max_len(1).map(field).collect()
        } else {
            cells.iter().map(field).collect()
        };
        let writer = &mut *self.output.writer;
        match format {
            Format::Text => {
                self.held.push(fields);
                if self.written > SIZING_LINES as u64 { self.release() } else { Ok(()) }
            }
            Format::Html => {
                let line = self.head.lines.get(self.written as usize - 1);
                html::row(
                    writer,
                    "td",
                    &fields,
                    &self.are_minor,
                    line.is_some_and(|line| line.highlighted),
                )
            }
            Format::Plain => writeln!(writer, "{}", fields.join(" ")),
            Format::Csv => writeln!(writer, "{}", fields.join(",")),
            Format::Latex => writeln!(writer, "{} \\\\", fields.join(" & ")),
            Format::Json => {
                let pairs = self
                    .head
                    .columns
                    .iter()
                    .zip(fields)
                    .map(|(column, field)| format!("\"{}\": {field}", column.key));
                write!(
                    writer,
                    "{}\n  {{{}}}",
                    if self.written > 1 { "," } else { "" },
                    pairs.collect::<Vec<_>>().join(", ")
                )
            }
        }
    }

    /// A plain or CSV line of counts alone, as a sweep writes by the million, with no allocation.
    fn bare_counts(&mut self, cells: &[Cell]) -> io::Result<()> {
        let between = if self.output.style.format == Format::Csv { b"," } else { b" " };
        for (index, cell) in cells.iter().enumerate() {
            if let Cell::Count(count) = cell {
                self.output.writer.write_all(itoa::Buffer::new().format(*count).as_bytes())?;
            }
            self.output.writer.write_all(if index + 1 < cells.len() { between } else { b"\n" })?;
        }
        Ok(())
    }

    /// Many lines of two counts each, of which the second is short. They are spelt on all cores.
    pub fn counts<T: Sync>(
        &mut self,
        items: &[T],
        counts: impl Fn(&T) -> [u64; 2] + Sync,
    ) -> io::Result<()> {
        // The first lines go the long way, which begins the table and sizes its columns.
        let slow = (SIZING_LINES + 1).saturating_sub(self.written as usize).min(items.len());
        items[..slow].iter().try_for_each(|item| self.line(&counts(item).map(Cell::Count)))?;
        let items = &items[slow..];
        let [first_key, second_key] = [0, 1].map(|index| &self.head.columns[index].key);
        let [before, between, after] = match self.output.style.format {
            Format::Text => ["", "  ", "\n"].map(String::from),
            Format::Html => ["<tr><td>", "</td><td>", "</td></tr>\n"].map(String::from),
            Format::Plain => ["", " ", "\n"].map(String::from),
            Format::Csv => ["", ",", "\n"].map(String::from),
            Format::Latex => ["$", "$ & $", "$ \\\\\n"].map(String::from),
            Format::Json => [
                format!(",\n  {{\"{first_key}\": \""),
                format!("\", \"{second_key}\": \""),
                "\"}".into(),
            ],
        };
        let mut widths = [0; 2];
        if let (Format::Text, Some(last)) = (self.output.style.format, items.last()) {
            self.widths[0] = self.widths[0].max(counts(last)[0].to_string().len());
            widths = [self.widths[0], self.widths[1]];
        }
        let spell = |items: &[T]| {
            let mut bytes = Vec::with_capacity(items.len() * 24);
            let mut buffer = itoa::Buffer::new();
            for item in items {
                for ((lead, count), width) in
                    [&before, &between].into_iter().zip(counts(item)).zip(widths)
                {
                    let digits = buffer.format(count);
                    bytes.extend(lead.bytes());
                    bytes.extend(std::iter::repeat_n(b' ', width.saturating_sub(digits.len())));
                    bytes.extend_from_slice(digits.as_bytes());
                }
                bytes.extend(after.bytes());
            }
            bytes
        };
        self.written += items.len() as u64;
        let pieces: Vec<_> = items.par_chunks(LINES_A_TASK).map(spell).collect();
        pieces.iter().try_for_each(|bytes| self.output.writer.write_all(bytes))
    }

    /// Writes the lines held back, in columns that only ever widen.
    fn release(&mut self) -> io::Result<()> {
        self.widths.resize(self.head.columns.len(), 0);
        for (column, field) in self.held.iter().flat_map(|fields| fields.iter().enumerate()) {
            self.widths[column] = self.widths[column].max(field.width().min(WIDEST_ALIGNED));
        }
        for fields in self.held.drain(..) {
            let padded = fields
                .iter()
                .zip(&self.widths)
                .map(|(field, width)| " ".repeat(width.saturating_sub(field.width())) + field);
            writeln!(self.output.writer, "{}", padded.collect::<Vec<_>>().join("  ").trim_end())?;
        }
        Ok(())
    }

    /// Shows what there is so far, for a stream that may be slow.
    pub fn flush(&mut self) -> io::Result<()> {
        self.release()?;
        self.output.writer.flush()
    }

    /// Closes the table. Why it `stopped` early is recorded where the format can.
    fn close(mut self, stopped: Option<&Failure>) -> io::Result<()> {
        let is_page = self.output.style.format == Format::Html;
        if self.written == 0 && !is_page {
            self.begin()?;
            self.held.clear();
        }
        self.release()?;
        let output = self.output;
        match output.style.format {
            Format::Text => self.head.notes.iter().try_for_each(|note| output.say(note))?,
            Format::Latex => writeln!(output.writer, "\\end{{tabular}}")?,
            Format::Html => {
                match self.written {
                    0 => output.say(&self.head.title)?,
                    _ => writeln!(output.writer, "</table></div>")?,
                }
                self.head.notes.iter().try_for_each(|note| output.say(note))?;
                stopped.iter().try_for_each(|failure| output.say(failure.to_string()))?
            }
            Format::Json => {
                let stopped = output.style.field(&stopped.map(Failure::to_string).into());
                writeln!(output.writer, "\n], \"stopped\": {stopped}}}")?;
            }
            Format::Plain | Format::Csv => {}
        }
        Ok(())
    }
}
