//! Finds the `microc.toml` that a program belongs to.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::failure::Failure;
use super::files::{self, display_name};
use crate::base::load::{MAX_SOURCE_BYTES, load_source};
use crate::base::source::Source;
use crate::settings::{PROJECT_FILE, ProjectFile};

pub struct Project {
    pub path: PathBuf,
    pub file: ProjectFile,
}

/// A cache, so that each `microc.toml` is read only once.
#[derive(Default)]
pub struct Projects(Mutex<HashMap<PathBuf, Arc<Project>>>);

impl Projects {
    /// The nearest `microc.toml` in or above the program's folder. An empty path searches from `.`.
    pub fn of(&self, program: &Path) -> Result<Option<Arc<Project>>, Failure> {
        let Some(path) = nearest_file(program) else { return Ok(None) };
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !known.contains_key(&path) {
            let source = read_toml(&path)?;
            let file = ProjectFile::read(&source).map_err(|it| Failure::invalid(source, it))?;
            known.insert(path.clone(), Arc::new(Project { path: path.clone(), file }));
        }
        Ok(known.get(&path).cloned())
    }
}

impl Project {
    /// Whether the user owns the file. Anyone may have left one in a shared folder such as `/tmp`.
    #[cfg(unix)]
    pub fn is_users_own(&self) -> bool {
        use std::os::unix::fs::MetadataExt;
        let user = rustix::process::geteuid().as_raw();
        [self.path.symlink_metadata(), self.path.metadata()]
            .into_iter()
            .all(|it| it.is_ok_and(|it| it.uid() == user))
    }

    /// Ownership is hard to check on Windows, so trust the current folder and the user's profile.
    #[cfg(windows)]
    pub fn is_users_own(&self) -> bool {
        let home = std::env::home_dir().and_then(|it| it.canonicalize().ok());
        self.path == Path::new(PROJECT_FILE) || home.is_some_and(|it| self.path.starts_with(it))
    }
}

fn nearest_file(program: &Path) -> Option<PathBuf> {
    let here = Path::new(".").canonicalize().unwrap_or_default();
    let folder = Path::new(".").join(program.parent().unwrap_or(program)).canonicalize().ok()?;
    let found = folder.ancestors().map(|it| it.join(PROJECT_FILE)).find(|it| it.is_file())?;
    // Make the path relative to the current folder where possible, since messages show it.
    Some(found.strip_prefix(here).map_or(found.clone(), Path::to_owned))
}

pub fn read_toml(path: &Path) -> Result<Source, Failure> {
    let bytes = files::read_or_stdin(path, MAX_SOURCE_BYTES + 1).map_err(Failure::reading(path))?;
    let name = display_name(path);
    load_source(&name, &bytes).map_err(|it| Failure::invalid(Source::new(&*name, ""), it))
}
