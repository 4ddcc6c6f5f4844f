//! What each edition and extension of MicroC has, and the gate that enforces it.

mod available;
mod dialect;
mod edition;
mod extension;
mod feature;
pub mod gate;
mod table;

pub use available::Features;
pub use dialect::Dialect;
pub use edition::Edition;
pub use extension::Extensions;
pub use feature::{Feature, OperationName, Part, Spelling, word_for};
pub use table::{Extension, Mistakes};
