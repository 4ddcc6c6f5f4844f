//! `microc ast`.

use std::path::Path;

use super::failure::Outcome;
use super::settings::Settings;
use super::system::console::print;
use crate::render::tree::{self, TreeFormat};

pub fn ast(path: &Path, format: TreeFormat, settings: &Settings) -> Outcome {
    let language = settings.language_of(path)?;
    settings.with_source(path, |source, _| {
        let analysis = language.analyse(source);
        if analysis.has_syntax_errors {
            return Err(analysis.diagnostics);
        }
        let root = analysis.tree(source);
        Ok(print(|out| tree::write(out, &root, source, format)))
    })
}
