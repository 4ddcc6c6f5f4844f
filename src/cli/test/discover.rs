//! Finds the programs under the paths given.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use super::case::is_companion;
use crate::cli::failure::Failure;
use crate::cli::settings::{Settings, language_by_extension};

/// In name order, each once.
pub fn sources(paths: &[PathBuf], settings: &Settings) -> Result<Vec<PathBuf>, Failure> {
    let mut search = Search { settings, found: Vec::new(), visited: HashSet::new() };
    for path in paths {
        if fs::metadata(path).map_err(Failure::reading(path))?.is_dir() {
            search.folder(path)?;
        } else if !is_companion(path) {
            // A shell's `*` also matches the files that go with a program.
            search.found.push(path.clone());
        }
    }
    search.found.sort();
    let mut seen = HashSet::new();
    search.found.retain(|path| {
        // The file itself may be a link, with expected files of its own beside it.
        let folder = Path::new(".").join(path).with_file_name("").canonicalize().ok();
        seen.insert((folder, path.file_name().map(ToOwned::to_owned)))
    });
    Ok(search.found)
}

struct Search<'a> {
    settings: &'a Settings,
    found: Vec<PathBuf>,
    /// Symbolic links can lead in circles.
    visited: HashSet<PathBuf>,
}

impl Search<'_> {
    fn folder(&mut self, folder: &Path) -> Result<(), Failure> {
        if !self.visited.insert(folder.canonicalize().map_err(Failure::reading(folder))?) {
            return Ok(());
        }
        let entries = fs::read_dir(folder).and_then(Iterator::collect::<Result<Vec<_>, _>>);
        let mut entries = entries.map_err(Failure::reading(folder))?;
        entries.retain(|entry| !entry.file_name().to_string_lossy().starts_with('.'));
        entries.sort_by_key(|entry| (entry.path().is_symlink(), entry.file_name()));
        for path in entries.iter().map(fs::DirEntry::path) {
            let language = language_by_extension(&path).map(|it| it.about().name);
            let is_wanted =
                self.settings.language.is_none_or(|it| Some(it.about().name) == language);
            if path.is_dir() {
                self.folder(&path)?;
            } else if language.is_some() && is_wanted {
                self.found.push(path);
            }
        }
        Ok(())
    }
}
