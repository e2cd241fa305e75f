//! Functions and constants beyond the elementary ones. Each is evaluated in enclosures throughout,
//! and states the bound on what it leaves out.

mod alternating;
mod champernowne;
mod hypergeometric;
mod khinchin;
mod lambert;
mod mean;

pub use alternating::{glaisher, zeta};
pub use champernowne::champernowne;
pub use hypergeometric::{Ratio, bessel_series, erf, gamma};
pub use khinchin::khinchin;
pub use lambert::lambert_w;
pub use mean::agm;
