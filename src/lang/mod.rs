//! The languages.

pub mod fasto;
pub mod intex;
pub mod microc;
#[cfg(feature = "mx")]
pub mod mx;
pub mod postfix;
pub mod til;

mod any;
mod choices;
pub mod fixing;
pub mod generator;
mod language;
pub mod option_comment;
mod options;
pub mod project;
mod redefinition;
mod session;
mod sexp_session;
pub mod shrinking;
mod vocabulary;

pub use any::{LANGUAGES, Lang, Variants, extension_names, variant};
pub use choices::Choices;
pub use language::{
    About, Controls, Course, Expectations, Formatter, Language, Report, Stepper, Translator, Typer,
};
pub use options::{
    Engine, Options, Overflow, Passing, ROUNDINGS, Rules, RunOption, Scoping, integer_arguments,
};
pub use session::{Next, Readiness, Session};
pub use vocabulary::{BuiltinHelp, Vocabulary};
