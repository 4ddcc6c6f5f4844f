//! `microc translate`.

use std::path::Path;

use super::args::{FitArgs, TranslateArgs};
use super::failure::{Failure, Outcome};
use super::port;
use super::settings::{Settings, language_by_extension, require};
use super::system::streams::print;
use crate::lang::Lang;

pub fn translate(args: &TranslateArgs, settings: &Settings) -> Outcome {
    if args.files.len() > 1 && args.into.is_none() {
        return Err(Failure::Usage(
            "`translate` takes one program, unless `--into` is given".into(),
        ));
    }
    if args.fit != FitArgs::default() || args.into.is_some() {
        return port::translate(args, settings);
    }
    let path = &args.files[0];
    // Where nothing names the language, the program is Intex.
    let is_language_known = settings.language.or(language_by_extension(path)).is_some()
        || settings.edition.is_some()
        || !settings.extensions.is_empty();
    let language = if is_language_known { settings.language_of(path)? } else { Lang::Intex };
    print_translation(path, language, settings)
}

pub fn print_translation(path: &Path, language: Lang, settings: &Settings) -> Outcome {
    let translator = require(&language, "`translate`", |it| it.translator())?;
    settings.with_source(path, |source, _| {
        let translation = translator.translate(source)?;
        Ok(print(|out| write!(out, "{translation}")))
    })
}
