//! Diagnostics, trees and differences as text. Nothing here reads or writes a file or a terminal.

mod corrected;
pub mod diff;
mod excerpt;
mod human;
pub mod json;
mod messages;
mod notes;
mod palette;
pub mod short;
pub mod tree;

pub use messages::{MessageFormat, diagnostics, shown};
pub use palette::{AnsiColour, Palette};
