//! What each edition and extension of MicroC has, and what a program uses.

mod dialect;
mod edition;
mod extension;
mod feature;
mod table;
pub mod uses;

pub use dialect::Dialect;
pub use edition::Edition;
pub use extension::{Extension, Extensions};
pub use feature::{Feature, OperationName, Part, Spelling, word_for};
pub use table::Features;
