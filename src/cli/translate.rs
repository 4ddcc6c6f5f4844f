//! `microc translate`.

use std::path::Path;

use super::failure::Outcome;
use super::settings::{Settings, language_by_extension, require};
use super::system::streams::print;
use crate::lang::{Language, intex};

pub fn translate(path: &Path, settings: &Settings) -> Outcome {
    // Where nothing names the language, the program is Intex.
    let is_language_known = settings.language.or(language_by_extension(path)).is_some()
        || settings.edition.is_some()
        || !settings.extensions.is_empty();
    let language = if is_language_known { settings.language_of(path)? } else { intex::LANGUAGE };
    print_translation(path, language, settings)
}

pub fn print_translation(
    path: &Path,
    language: &'static dyn Language,
    settings: &Settings,
) -> Outcome {
    let translator = require(language, "`translate`", |it| it.translator())?;
    settings.with_source(path, |source, _| {
        let translation = translator.translate(source)?;
        Ok(print(|out| write!(out, "{translation}")))
    })
}
