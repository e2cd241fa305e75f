//! Text to expression tree. Start at [`parse_with`], which runs the stages in turn.
//!
//! 1. `normalise` and `markup` fold Unicode and LaTeX into a `source` of canonical symbols, each
//!    of which remembers where it was typed, so that an error can point there.
//! 2. `lexer` makes tokens. It looks words up in `names`, and leaves digits to `numeral` and
//!    `decimal`, which share a `scanner`.
//! 3. `parser` builds the tree of `ast` by recursive descent, with `operand`, `call`, `list` and
//!    `binders` for its constructs. A fraction within a fraction that ends in dots is `tower`'s.
//! 4. `scope` finds the variables that `polyroot` and a period leave unnamed.
//!
//! `doubts` notes other readings of the whole text, and `echo` prints a tree as text again.
//! `spelling` writes roots as powers, and logarithms in terms of ln, for the walks over a tree.

mod ast;
mod binders;
mod call;
mod decimal;
mod doubts;
mod echo;
mod lexer;
mod list;
mod markup;
mod names;
mod normalise;
mod numeral;
mod operand;
mod parser;
mod scanner;
mod scope;
mod source;
mod spelling;
mod tower;

pub use crate::number::functions::Function;
pub use ast::{Expr, Factor, Iterated, List, ListEnd, Node, Numeral, Solve, Spread, TypedTerms};
pub use doubts::{is_function_value, size_as_ratio};
pub use lexer::{Letters, check_symbols};
pub use list::could_be_digits;
pub use names::{Accumulation, Constant, completions, is_known_word};
pub use parser::{MAX_NESTING, Parsed, parse, parse_with, read};
