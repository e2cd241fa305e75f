//! The vectorised loops of contfrac, over plain machine words.
//!
//! They are a crate of their own so that every profile can optimise them: unoptimised, a vector
//! operation is several function calls, and the tests would wait for those.

mod instructions;
pub mod product;
pub mod walk;
