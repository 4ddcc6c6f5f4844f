//! `microc translate`.

use std::path::Path;

use crate::base::diagnostic::Diagnostics;
use crate::base::source::Source;
use crate::settings::Lang;
use crate::system::failure::{Failure, Outcome};
use crate::system::settings::{Settings, language_by_extension, require};
use crate::system::streams::print;
use crate::tester::args::{FitArgs, TranslateArgs};
use crate::tester::generate::fit::read_syntax_file;
use crate::tester::port_tests as port;

pub fn translate(args: &TranslateArgs, settings: &Settings) -> Outcome {
    if args.files.len() > 1 && args.into.is_none() {
        return Err(Failure::Usage(
            "`translate` takes one program, unless `--into` is given".into(),
        ));
    }
    if args.fit != FitArgs::default()
        || args.into.is_some()
        || is_for_own_language(&args.files[0], settings)?
    {
        return port::translate(args, settings);
    }
    let path = &args.files[0];
    // Where nothing names the language, the program is Intex.
    let is_language_known = settings.language.or(language_by_extension(path)).is_some()
        || settings.choices.edition.is_some()
        || !settings.choices.extensions.is_empty();
    if is_language_known {
        return print_translation(path, settings);
    }
    settings.with_program(path, |program| translation(Lang::Intex, program.source))
}

/// Whether the program is MicroC, in a project whose file describes another syntax.
fn is_for_own_language(program: &Path, settings: &Settings) -> Result<bool, Failure> {
    match (settings.language_of(program), settings.project_of(program)?) {
        (Ok(Lang::MicroC(_)), Some(project)) => {
            Ok(read_syntax_file(&project.path)?.has_own_spelling())
        }
        _ => Ok(false),
    }
}

pub fn print_translation(path: &Path, settings: &Settings) -> Outcome {
    require(&settings.language_of(path)?, "`translate`", |it| it.translator())?;
    settings.with_program(path, |program| translation(program.language, program.source))
}

fn translation(language: Lang, source: &Source) -> Result<Outcome, Diagnostics> {
    let translator = language.translator().expect("options take no translator away");
    let translation = translator.translate(source)?;
    Ok(print(|out| write!(out, "{translation}")))
}
