//! Reading and writing the user's files.

pub mod destination;
pub mod source;
