//! The formats, and how each spells a value.

use std::path::Path;

use super::{Cell, text};
use crate::kernel::Error;
use crate::notation::{Math, Notation, Print, Text};

const LONGEST_ON_A_PAGE: usize = 48;
const DIGITS_ON_A_PAGE: usize = 12;
const ABRIDGED_ON_A_PAGE: usize = 18;
/// On a page, a longer integer may take several lines, up to so many digits.
const UNFOLDED_BITS: u64 = 42;
const FOLDED_DIGITS: usize = 400;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Format {
    #[default]
    Text,
    Plain,
    Json,
    Csv,
    Latex,
    /// A part of a lesson's page. It has what the screen shows, and no more.
    Html,
}

impl Format {
    pub const EXTENSIONS: &str = ".txt .plain .json .csv .tex";

    /// Whether it may change with the screen. Programs count on the others.
    pub fn is_for_people(self) -> bool {
        match self {
            Self::Text | Self::Latex | Self::Html => true,
            Self::Plain | Self::Json | Self::Csv => false,
        }
    }

    /// The format that a file's name asks for; text if it has no extension.
    pub fn of_file(path: &Path) -> Result<Self, Error> {
        let extension =
            path.extension().map(|extension| extension.to_string_lossy().to_lowercase());
        match extension.as_deref() {
            None | Some("txt") => Ok(Self::Text),
            Some("plain" | "dat") => Ok(Self::Plain),
            Some("json") => Ok(Self::Json),
            Some("csv") => Ok(Self::Csv),
            Some("tex") => Ok(Self::Latex),
            Some(other) => Err(Error::input(format!("there is no format .{other}"))),
        }
    }
}

/// Whether a file's name ends in `.extension`, in either case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// What a lesson's page shows of a cell.
pub(super) fn on_a_page(cell: &Cell) -> Text {
    if let Cell::Value { value, .. } = cell {
        Math::cut_off(&value.cut(DIGITS_ON_A_PAGE)).into()
    } else if let Cell::Abridged(n) = cell {
        Math::fitted(n, ABRIDGED_ON_A_PAGE).into()
    } else if matches!(cell, Cell::Integer(n) if n.bits() > UNFOLDED_BITS) {
        // A formula is never folded, so these digits are set as words.
        cell.written().abridged(FOLDED_DIGITS).print(Notation::Unicode).into()
    } else {
        cell.written().abridged(LONGEST_ON_A_PAGE)
    }
}

/// A format, and whether it keeps to ASCII.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Style {
    pub format: Format,
    pub ascii: bool,
}

impl Style {
    /// The plain format is ASCII in any case.
    pub fn new(format: Format, ascii: bool) -> Self {
        Self { format, ascii: ascii || format == Format::Plain }
    }

    pub fn notation(self) -> Notation {
        match self.format {
            Format::Latex => Notation::Latex,
            Format::Html => Notation::MathMl,
            Format::Text | Format::Plain | Format::Json | Format::Csv => {
                Notation::linear(self.ascii)
            }
        }
    }

    pub fn field(self, cell: &Cell) -> String {
        let data = || cell.data(self.ascii);
        let set = |formula: Math| Text::from(formula).print(Notation::Latex);
        match (self.format, cell) {
            (Format::Json, Cell::Empty) => "null".into(),
            (Format::Json, _) => serde_json::Value::from(data()).to_string(),
            (Format::Plain, Cell::Empty) => "-".into(),
            (Format::Csv, Cell::Text(_) | Cell::Formula(..) | Cell::Suggestion(_)) => {
                text::csv(&data())
            }
            (Format::Csv, Cell::Fraction(x)) if !x.is_integer() => text::csv(&data()),
            (Format::Html, Cell::Integer(n)) if n.bits() > UNFOLDED_BITS => {
                format!("<span class=\"digits\">{}</span>", on_a_page(cell).print(Notation::MathMl))
            }
            (Format::Html, _) => on_a_page(cell).print(Notation::MathMl),
            (Format::Latex, Cell::Scientific(figure)) => set(Math::scientific(figure)),
            (Format::Latex, Cell::Rounded(figure)) => set(Math::rounded(figure)),
            (Format::Latex, _) | (Format::Text, Cell::Formula(..)) => {
                cell.written().print(self.notation())
            }
            (Format::Text | Format::Plain | Format::Csv, _) => data(),
        }
    }
}
