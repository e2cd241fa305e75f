//! Words with formulas among them.

use super::{Math, Notation, Print, Relation, letter};

const LONGEST_UNFOLDED: usize = 24;

/// A sentence, a title or a label.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text(Vec<Piece>);

#[derive(Clone, Debug, PartialEq)]
enum Piece {
    Words(String),
    Formula(Math),
}

/// Makes a [`Text`] as `format!` makes a string, but with every `{}` left empty. An argument is
/// borrowed, and may be any [`Phrase`].
macro_rules! text {
    ($template:literal $(, $argument:expr)* $(,)?) => {{
        // This has the compiler count the arguments.
        let _ = || format!(concat!($template) $(, stringify!($argument))*);
        $crate::notation::Text::filled($template, [$($crate::notation::Text::from(&$argument)),*])
    }};
}

pub(crate) use text;

impl Text {
    pub fn filled<const N: usize>(template: &str, arguments: [Self; N]) -> Self {
        let mut text = Self::default();
        let mut arguments = arguments.into_iter();
        for words in template.split("{}") {
            text.push(words);
            text.push(arguments.next().unwrap_or_default());
        }
        text
    }

    pub fn push(&mut self, more: impl Into<Self>) {
        for piece in more.into().0 {
            match (self.0.last_mut(), piece) {
                (Some(Piece::Words(last)), Piece::Words(words)) => *last += &words,
                (_, piece) => self.0.push(piece),
            }
        }
    }

    pub fn joined(parts: impl IntoIterator<Item: Into<Self>>, separator: &str) -> Self {
        let mut text = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            text.push(if index > 0 { separator } else { "" });
            text.push(part);
        }
        text
    }

    /// The text for a terminal, with `glue` for each space in a formula of at most `length` characters.
    pub fn glued(&self, glue: &str, length: usize, is_ascii: bool) -> String {
        let notation = Notation::linear(is_ascii);
        let printed = |piece: &Piece| match piece {
            Piece::Words(words) => words.print(notation),
            Piece::Formula(math) => {
                let formula = math.print(notation);
                if formula.chars().count() <= length { formula.replace(' ', glue) } else { formula }
            }
        };
        self.0.iter().map(printed).collect()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// This text with each formula in about `length` characters.
    pub fn abridged(&self, length: usize) -> Self {
        let abridged = |piece: &Piece| match piece {
            Piece::Words(_) => piece.clone(),
            Piece::Formula(math) => Piece::Formula(math.abridged(length)),
        };
        Self(self.0.iter().map(abridged).collect())
    }
}

#[cfg(test)]
impl Text {
    pub fn in_unicode(&self) -> String {
        self.print(Notation::Unicode)
    }
}

impl Print for Text {
    fn print(&self, notation: Notation) -> String {
        let printed = |piece: &Piece| match (piece, notation) {
            (Piece::Words(words), _) => words.print(notation),
            (Piece::Formula(math), Notation::Unicode | Notation::Ascii) => math.print(notation),
            (Piece::Formula(math), Notation::Latex) => {
                format!("${}$", math.print(notation).trim_end())
            }
            (Piece::Formula(math), Notation::MathMl) => foldable(math),
        };
        self.0.iter().map(printed).collect()
    }
}

impl From<String> for Text {
    fn from(words: String) -> Self {
        Self(if words.is_empty() { Vec::new() } else { vec![Piece::Words(words)] })
    }
}

impl From<Math> for Text {
    fn from(math: Math) -> Self {
        Self(vec![Piece::Formula(math)])
    }
}

impl From<char> for Text {
    fn from(name: char) -> Self {
        letter(name).into()
    }
}

impl<T: Phrase + ?Sized> From<&T> for Text {
    fn from(phrase: &T) -> Self {
        phrase.to_text()
    }
}

/// What can stand in a sentence.
pub trait Phrase {
    fn to_text(&self) -> Text;
}

impl Phrase for str {
    fn to_text(&self) -> Text {
        self.to_owned().into()
    }
}

impl<T: Phrase + ?Sized> Phrase for &T {
    fn to_text(&self) -> Text {
        (**self).to_text()
    }
}

macro_rules! phrases {
    ($conversion:ident: $($type:ty),*) => {$(
        impl Phrase for $type {
            fn to_text(&self) -> Text {
                self.$conversion().into()
            }
        }
    )*};
}

phrases!(to_owned: String, Math, Text, char);
// A count is one of the words.
phrases!(to_string: u32, u64, u128, usize);

/// A formula in MathML. A browser folds none, so each link of a long chain is a formula of its own.
fn foldable(math: &Math) -> String {
    let enclosed = |math: &Math| format!("<math>{}</math>", math.print(Notation::MathMl));
    let Math::Chain(links) = math else { return enclosed(math) };
    if math.print(Notation::Unicode).chars().count() <= LONGEST_UNFOLDED {
        return enclosed(math);
    }
    let link = |(place, (relation, side)): (usize, &(Relation, Math))| match place {
        0 => enclosed(side),
        _ => enclosed(&Math::Words(String::new()).related(*relation, side.clone())),
    };
    Vec::from_iter(links.iter().enumerate().map(link)).join("<wbr>")
}
