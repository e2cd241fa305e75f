//! The other kinds of continued fraction, and their relatives.

mod alternate;
pub mod comma_list;
pub mod farey;
pub mod generalised;
pub mod listed;
pub mod nearest;
pub mod negative;
pub mod pade;
pub mod series;
pub mod simultaneous;
pub mod stern_brocot;
