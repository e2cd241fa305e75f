//! Reading and writing the user's files.

pub mod destination;
pub mod drafts;
pub mod rsa_key;
pub mod source;
