//! Reading and writing the user's files.

pub mod destination;
pub mod rsa_key;
pub mod source;
