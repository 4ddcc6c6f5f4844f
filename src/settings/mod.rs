//! The list of languages, and how a program's options choose among them.

mod choices;
mod languages;
pub mod option_comment;

pub use choices::Choices;
pub use languages::{LANGUAGES, Lang, Variants, extension_names, variant};
