//! `microc translate`.

use std::path::Path;

use super::failure::Outcome;
use super::settings::{Settings, language_by_extension, require};
use super::system::console::print;
use crate::lang::{Feature, intex};

pub fn translate(path: &Path, settings: &Settings) -> Outcome {
    let language = settings.language.or(language_by_extension(path)).unwrap_or(intex::LANGUAGE);
    require(language, Feature::Translation, "`translate`")?;
    settings.with_source(path, |source, _| {
        let translation = intex::translate(source)?;
        Ok(print(|out| writeln!(out, "{translation}")))
    })
}
