//! `microc fmt`, and `microc -a`.

use std::path::Path;

use super::args::FmtArgs;
use super::rewrite::{show_difference, store};
use crate::base::source::Source;
use crate::system::failure::Outcome;
use crate::system::settings::{Program, Settings, require};
use crate::system::streams::print;

pub fn fmt(args: &FmtArgs, settings: &Settings) -> Outcome {
    Ok(settings.for_each_file(&args.files, |path| {
        with_formatted(path, settings, |source, bytes, formatted| {
            if args.check {
                show_difference(source, bytes, formatted, "formatted", settings)
            } else {
                store(path, bytes, formatted)
            }
        })
    }))
}

pub fn print_formatted(path: &Path, settings: &Settings) -> Outcome {
    with_formatted(path, settings, |_, _, formatted| {
        print(|out| out.write_all(formatted.as_bytes()))
    })
}

fn with_formatted(
    path: &Path,
    settings: &Settings,
    then: impl FnOnce(&Source, &[u8], &str) -> Outcome,
) -> Outcome {
    require(&settings.language_of(path)?, "formatter", |it| it.formatter())?;
    settings.with_program(path, |Program { language, source, bytes, .. }| {
        let formatter = language.formatter().expect("options take no formatter away");
        Ok(then(source, bytes, &formatter.format(source)?))
    })
}
