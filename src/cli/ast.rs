//! `microc ast`.

use std::path::Path;

use super::failure::Outcome;
use super::settings::{Settings, require};
use super::system::streams::print;
use crate::render::tree::{self, TreeFormat};

pub fn ast(path: &Path, format: TreeFormat, settings: &Settings) -> Outcome {
    let language = settings.language_of(path)?;
    settings.with_source(path, |source, _| {
        let analysis = language.analyse(source);
        if analysis.has_syntax_errors {
            return Err(analysis.diagnostics);
        }
        Ok(print(|out| tree::write(out, analysis.tree.root(source), source, format)))
    })
}

pub fn typed_ast(path: &Path, format: TreeFormat, settings: &Settings) -> Outcome {
    let language = settings.language_of(path)?;
    let typer = require(&language, "`--types`", |it| it.typer())?;
    settings.with_source(path, |source, _| {
        let typed = typer.typed_tree(source)?;
        Ok(print(|out| tree::write(out, typed.root(source), source, format)))
    })
}
