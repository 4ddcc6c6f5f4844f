//! `microc translate`.

use std::path::Path;

use super::failure::Outcome;
use super::settings::{Settings, language_by_extension, require};
use super::system::console::print;
use crate::lang::intex;

pub fn translate(path: &Path, settings: &Settings) -> Outcome {
    let language = settings.language.or(language_by_extension(path)).unwrap_or(intex::LANGUAGE);
    let translator = require(language, "`translate`", |it| it.translator())?;
    settings.with_source(path, |source, _| {
        let translation = translator.translate(source)?;
        Ok(print(|out| out.write_all(translation.as_bytes())))
    })
}
