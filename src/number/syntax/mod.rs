//! Text to expression tree: `normalise` → `lexer` → `parser`.

mod ast;
mod call;
mod echo;
mod lexer;
mod list;
mod names;
mod normalise;
mod numeral;
mod parser;

pub use ast::{Expr, Factor, List, ListEnd, Node, Numeral};
pub use names::{Constant, Function, completions};
pub use parser::parse;
