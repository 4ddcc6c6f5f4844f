//! The languages.

pub mod fasto;
pub mod intex;
pub mod microc;
#[cfg(feature = "mx")]
pub mod mx;
pub mod postfix;
pub mod til;

pub mod fixing;
mod language;
mod options;
mod redefinition;
mod session;
mod sexp_session;

pub use language::{About, Formatter, Language, Translator, Typer, Variant};
pub use options::{Engine, Options, Overflow, Passing, Rules, RunOption, Scoping};
pub use session::{Next, Readiness, Session};

pub const LANGUAGES: &[&dyn Language] = &[
    fasto::LANGUAGE,
    intex::LANGUAGE,
    microc::LANGUAGE,
    #[cfg(feature = "mx")]
    mx::LANGUAGE,
    postfix::LANGUAGE,
    til::LANGUAGE,
];
