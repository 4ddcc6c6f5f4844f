//! The languages.

pub mod fasto;
pub mod intex;
pub mod microc;
#[cfg(feature = "mx")]
pub mod mx;
pub mod postfix;
pub mod til;

mod choice;
pub mod fixing;
pub mod generator;
mod language;
mod options;
mod redefinition;
mod session;
mod sexp_session;
pub mod shrinking;
mod vocabulary;

pub use choice::{LANGUAGES, Lang, Variants, extension_names, variant};
pub use language::{
    About, Controls, Course, Expectations, Formatter, Language, Report, Stepper, Translator, Typer,
};
pub use options::{
    Engine, Options, Overflow, Passing, Rules, RunOption, Scoping, integer_arguments,
};
pub use session::{Next, Readiness, Session};
pub use vocabulary::{BuiltinHelp, Vocabulary};
