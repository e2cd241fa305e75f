//! A working as a blackboard, and in each format.

use unicode_width::UnicodeWidthStr;

use crate::kernel::Digits;
use crate::notation::{Math, Notation, Print, Spelling};
use crate::report::{Cell, Format, Outcome, Output, Report, column};
use crate::working::Statement;

const TITLES: [&str; 3] = ["term", "p", "q"];
const GAP: &str = "  ";
/// LaTeX breaks no page within a display, so one has no more lines than this.
const LINES_A_DISPLAY: usize = 12;

/// How much of the steps of rows is written.
#[derive(Clone, Copy)]
pub struct Fit {
    pub spelling: Spelling,
    pub is_ascii: bool,
    /// The width that the term, p and q may each take; `None` to leave them out.
    pub number_width: Option<usize>,
    /// A longer chain keeps its first side and its last ones.
    pub most_sides: usize,
}

/// Lines of text in which the steps of rows stand in columns.
pub struct Board {
    /// The titles of the columns of numbers, at the right; empty if there are none.
    pub header: String,
    /// One line for each statement, which may be too long if it is no step of a row.
    pub lines: Vec<String>,
    /// The width of the steps of rows.
    pub width: usize,
}

/// `sides` in `count` places. The last always takes the last place, so that like stands under like.
fn placed(mut sides: Vec<String>, count: usize) -> Vec<String> {
    let last = sides.pop().unwrap_or_default();
    sides.resize(count - 1, String::new());
    sides.push(last);
    sides
}

fn padding(text: &str, width: usize) -> String {
    " ".repeat(width.saturating_sub(text.width()))
}

fn column_widths(rows: &[Vec<String>]) -> Vec<usize> {
    let count = rows.first().map_or(0, Vec::len);
    (0..count).map(|place| rows.iter().map(|row| row[place].width()).max().unwrap_or(0)).collect()
}

impl Board {
    pub fn new(statements: &[&Statement], fit: Fit) -> Self {
        let notation = Notation::linear(fit.is_ascii);
        let steps: Vec<_> = statements
            .iter()
            .filter_map(|step| step.chain.as_ref().zip(step.yields.as_ref()))
            .collect();
        let sides = |chain: &Math| {
            let mut sides = chain.sides();
            sides.drain(1..1 + sides.len().saturating_sub(fit.most_sides));
            Vec::from_iter(sides.iter().map(|side| side.spelt(fit.spelling, fit.is_ascii)))
        };
        let chains: Vec<_> = steps.iter().map(|(chain, _)| sides(chain)).collect();
        let count = chains.iter().map(Vec::len).max().unwrap_or(0);
        let chains: Vec<_> = chains.into_iter().map(|sides| placed(sides, count)).collect();
        let mut numbers = Vec::new();
        if let Some(width) = fit.number_width.filter(|_| !steps.is_empty()) {
            let number = |n: &Option<Digits>| {
                n.as_ref().map_or("?".into(), |n| Math::fitted(n, width).print(notation))
            };
            numbers.push(TITLES.map(String::from).to_vec());
            numbers.extend(
                steps.iter().map(|(_, yielded)| yielded.numbers.iter().map(number).collect()),
            );
        }
        let chain_widths = column_widths(&chains);
        let number_widths = column_widths(&numbers);
        let mut numbers = numbers.iter().map(|row| {
            let cells = row.iter().zip(&number_widths);
            cells
                .map(|(cell, &width)| format!("{GAP}{}{cell}", padding(cell, width)))
                .collect::<String>()
        });
        let header = numbers.next().unwrap_or_default();
        let mut rows = chains.iter().map(|sides| {
            let mut line = padding(&sides[0], chain_widths[0]) + &sides[0];
            for (side, &width) in sides.iter().zip(&chain_widths).skip(1) {
                line += &format!(
                    " {} {side}{}",
                    if side.is_empty() { ' ' } else { '=' },
                    padding(side, width)
                );
            }
            line + &numbers.next().unwrap_or_default()
        });
        let line = |statement: &&Statement| {
            statement
                .yields
                .as_ref()
                .and_then(|_| rows.next())
                .unwrap_or_else(|| statement.print(notation))
        };
        let lines: Vec<_> = statements.iter().map(line).collect();
        let width = chain_widths
            .iter()
            .map(|width| width + " = ".len())
            .sum::<usize>()
            .saturating_sub(" = ".len())
            + header.len();
        Self { header, lines, width }
    }
}

/// Whether it is a chain alone, which is set apart from the sentences.
pub fn is_displayed(statement: &Statement) -> bool {
    statement.words.is_empty() && statement.chain.is_some() && statement.yields.is_none()
}

fn write_text(head: &Report, statements: &[Statement], output: &mut Output) -> std::io::Result<()> {
    let fit = Fit {
        spelling: Spelling::Usual,
        is_ascii: output.style.ascii,
        number_width: Some(Digits::HEAD),
        most_sides: usize::MAX,
    };
    let Board { header, lines, width } = Board::new(&Vec::from_iter(statements), fit);
    if !head.title.is_empty() {
        output.say(&head.title)?;
    }
    let first_step = statements.iter().position(|statement| statement.yields.is_some());
    for (index, (statement, line)) in statements.iter().zip(lines).enumerate() {
        if Some(index) == first_step {
            writeln!(output.writer, "{}{header}", padding(&header, width))?;
        }
        writeln!(output.writer, "{}{line}", if is_displayed(statement) { GAP } else { "" })?;
    }
    Ok(())
}

/// Chains as one display, aligned at their first sign, or for steps of rows at every sign.
fn display(statements: &[Statement]) -> String {
    let chains: Vec<_> =
        statements.iter().map(|statement| statement.sides(Notation::Latex)).collect();
    let is_of_rows = statements[0].yields.is_some();
    let count = if is_of_rows { chains.iter().map(Vec::len).max().unwrap_or(2) } else { 2 };
    let line = |sides: Vec<String>| {
        let sides = if is_of_rows {
            placed(sides, count)
        } else {
            vec![sides[0].clone(), sides[1..].join(" = ")]
        };
        let later = sides[1..]
            .iter()
            .map(|side| if side.is_empty() { String::new() } else { format!("= {side}") });
        format!("{} &{}", sides[0], Vec::from_iter(later).join(" &&"))
    };
    let lines = Vec::from_iter(chains.into_iter().map(line)).join(" \\\\\n");
    format!("\\begin{{alignat*}}{{{}}}\n{lines}\n\\end{{alignat*}}", count - 1)
}

fn write_latex(statements: &[Statement], output: &mut Output) -> std::io::Result<()> {
    let is_chain = |statement: &Statement| statement.words.is_empty() && statement.chain.is_some();
    let go_together = |one: &Statement, next: &Statement| {
        is_chain(one) && is_chain(next) && one.yields.is_some() == next.yields.is_some()
    };
    let mut follows_words = false;
    for run in statements.chunk_by(go_together).flat_map(|run| run.chunks(LINES_A_DISPLAY)) {
        // A blank line begins a paragraph, which before a display would leave a gap.
        if std::mem::replace(&mut follows_words, !is_chain(&run[0])) && follows_words {
            writeln!(output.writer)?;
        }
        let text = if is_chain(&run[0]) { display(run) } else { run[0].print(Notation::Latex) };
        writeln!(output.writer, "{text}")?;
    }
    Ok(())
}

/// Steps of rows as a table, in which like stands under like.
fn write_html_steps(steps: &[Statement], output: &mut Output) -> std::io::Result<()> {
    let chains: Vec<_> = steps.iter().map(|step| step.sides(Notation::MathMl)).collect();
    let count = chains.iter().map(Vec::len).max().unwrap_or(1);
    // A phone has no room for p and q beside a long chain.
    let long = if count > 2 { " long" } else { "" };
    writeln!(output.writer, "<div class=\"wide\"><table class=\"working{long}\">")?;
    writeln!(
        output.writer,
        "<tr><td colspan=\"{count}\"></td><th>{}</th></tr>",
        TITLES.join("</th><th>")
    )?;
    for (sides, step) in chains.into_iter().zip(steps) {
        let number = |n: &Option<Digits>| {
            format!(
                "<td class=\"number\"><math>{}</math></td>",
                n.as_ref().map(|n| Math::fitted(n, 12).print(Notation::MathMl)).unwrap_or_default()
            )
        };
        let numbers: String =
            step.yields.iter().flat_map(|yielded| &yielded.numbers).map(number).collect();
        let cell = |(place, side): (usize, String)| {
            let sign = if place == 0 || side.is_empty() { "" } else { "<mo form=\"infix\">=</mo>" };
            format!("<td><math>{sign}{side}</math></td>")
        };
        writeln!(
            output.writer,
            "<tr>{}{numbers}</tr>",
            String::from_iter(placed(sides, count).into_iter().enumerate().map(cell))
        )?;
    }
    writeln!(output.writer, "</table></div>")
}

fn write_html(statements: &[Statement], output: &mut Output) -> std::io::Result<()> {
    for run in statements.chunk_by(|one, next| one.yields.is_some() && next.yields.is_some()) {
        match &run[0] {
            first if first.yields.is_some() => write_html_steps(run, output)?,
            first if is_displayed(first) => writeln!(
                output.writer,
                "<p class=\"wide chain\">{}</p>",
                first.print(Notation::MathMl)
            )?,
            first => output.say(first.text())?,
        }
    }
    Ok(())
}

/// The working as a table for programs, with the facts of `head`.
pub fn table(head: &Report, statements: &[Statement]) -> Report {
    let line = |statement: &Statement| {
        let chain = statement.chain.clone().map(|chain| Cell::Formula(chain, Spelling::Explicit));
        let words = (!statement.words.is_empty()).then(|| statement.text());
        [statement.row().into(), chain.into(), words.into()].into()
    };
    let columns = vec![column("n", "row"), column("chain", "chain"), column("words", "words")];
    Report { columns, lines: statements.iter().map(line).collect(), ..head.clone() }
}

/// Writes a working under the title and the facts of `head`.
pub fn write(head: &Report, statements: &[Statement], output: &mut Output) -> Outcome {
    match output.style.format {
        Format::Text => write_text(head, statements, output)?,
        Format::Latex => write_latex(statements, output)?,
        Format::Html => write_html(statements, output)?,
        Format::Plain => {
            let mut chains = statements.iter().filter_map(|statement| statement.chain.as_ref());
            chains.try_for_each(|chain| writeln!(output.writer, "{}", chain.typed()))?;
        }
        Format::Csv | Format::Json => return output.report(&table(head, statements)),
    }
    head.shortfall.clone().map_or(Ok(()), |error| Err(error.into()))
}
