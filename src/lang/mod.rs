//! The languages.

pub mod fasto;
pub mod intex;
pub mod microc;
#[cfg(feature = "mx")]
pub mod mx;
pub mod postfix;
pub mod til;

pub mod fixing;
pub mod generator;
mod language;
mod options;
mod redefinition;
mod session;
mod sexp_session;
pub mod shrinking;
mod vocabulary;

pub use language::{
    About, Controls, Course, Expectations, Formatter, Language, Report, Stepper, Translator, Typer,
    Variant,
};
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

/// What `--extend` takes: the extensions of every language, and `all`.
pub fn extension_names() -> Vec<&'static str> {
    LANGUAGES.iter().flat_map(|language| language.extensions()).chain(["all"]).collect()
}

/// A language that has no extensions stays as it is.
pub fn extended(language: &'static dyn Language, names: &[&str]) -> &'static dyn Language {
    if names.is_empty() { language } else { language.extended(names).unwrap_or(language) }
}
