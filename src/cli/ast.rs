//! `microc ast`.

use std::path::Path;

use crate::render::tree::{self, TreeFormat};
use crate::system::failure::Outcome;
use crate::system::settings::{Program, Settings, require};
use crate::system::streams::print;

pub fn ast(path: &Path, format: TreeFormat, settings: &Settings) -> Outcome {
    settings.with_program(path, |Program { language, source, .. }| {
        let analysis = language.analyse(source);
        if analysis.has_syntax_errors {
            return Err(analysis.diagnostics);
        }
        Ok(print(|out| tree::write(out, analysis.tree.root(source), source, format)))
    })
}

pub fn typed_ast(path: &Path, format: TreeFormat, settings: &Settings) -> Outcome {
    require(&settings.language_of(path)?, "`--types`", |it| it.type_annotator())?;
    settings.with_program(path, |Program { language, source, .. }| {
        let typed =
            language.type_annotator().expect("options take no types away").typed_tree(source)?;
        Ok(print(|out| tree::write(out, typed.root(source), source, format)))
    })
}
