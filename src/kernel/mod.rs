//! Big arithmetic at speed. This is the only folder that names Malachite: everything crosses
//! its border as a `num` type or as an opaque type defined here.

mod arctangent;
mod ball;
mod ball_sums;
mod constants;
mod convert;
mod decimal;
mod digits;
mod division;
mod effort;
pub mod elementary;
mod error;
mod euclid;
mod figure;
mod gamma;
pub mod integer;
pub mod lattice;
mod lehmer;
pub mod limits;
mod matrix;
mod named;
mod pair;
mod parallel;
pub mod primes;
mod product;
pub mod rational;
mod series;
mod sketch;
pub mod special;
mod summands;
mod taylor;
mod terms;

pub use arctangent::Arctangent;
pub use ball::Ball;
pub use decimal::Decimal;
pub use digits::{Digits, brief, brief_integer};
pub use effort::{Effort, Progress};
pub use error::{Error, ErrorKind, Result};
pub use euclid::{BallExpander, RationalExpander, Stall};
pub use figure::Figure;
pub use matrix::Matrix;
pub use named::Named;
pub use parallel::join_if;
pub use series::Prefix;
pub use sketch::Sketch;
pub use terms::{Term, TermList, Terms};
