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
mod vocabulary;

pub use language::{About, Controls, Formatter, Language, Stepper, Translator, Typer, Variant};
pub use options::{
    Engine, Options, Overflow, Passing, Rules, RunOption, Scoping, integer_arguments,
};
pub use session::{Next, Readiness, Session};
pub use vocabulary::{BuiltinHelp, Vocabulary};

pub const LANGUAGES: &[&dyn Language] = &[
    fasto::LANGUAGE,
    intex::LANGUAGE,
    microc::LANGUAGE,
    #[cfg(feature = "mx")]
    mx::LANGUAGE,
    postfix::LANGUAGE,
    til::LANGUAGE,
];

pub fn by_name(name: &str) -> Option<&'static dyn Language> {
    LANGUAGES.iter().copied().find(|it| name.eq_ignore_ascii_case(it.about().name))
}

pub fn by_extension(extension: &str) -> Option<&'static dyn Language> {
    LANGUAGES.iter().copied().find(|it| extension.eq_ignore_ascii_case(it.about().extension))
}

pub fn variant(variants: &[Variant], name: Option<&str>) -> Option<&'static dyn Language> {
    variants.iter().find(|variant| Some(variant.name) == name).map(|variant| variant.language)
}
