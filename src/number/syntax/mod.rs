//! Text to expression tree: `source` → `lexer` → `parser`.

mod ast;
mod call;
mod decimal;
mod echo;
mod lexer;
mod list;
mod markup;
mod names;
mod numeral;
mod parser;
mod source;

pub use ast::{Expr, Factor, List, ListEnd, Node, Numeral, Spread};
pub use list::could_be_digits;
pub use names::{Constant, Function, completions, is_known_word};
pub use parser::{Parsed, parse};
