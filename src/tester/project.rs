//! Finds the `microc.toml` that a program belongs to.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::porting::Syntax;
use super::project_file as project;
use super::project_file::FILE_NAME;
use crate::base::load::{MAX_SOURCE_BYTES, load_source};
use crate::base::source::Source;
use crate::system::failure::Failure;
use crate::system::files;
use crate::system::files::display_name;

/// Reads each file once.
#[derive(Default)]
pub struct Projects(Mutex<HashMap<PathBuf, Arc<Syntax>>>);

impl Projects {
    /// The nearest at or above the program. With an empty path, that is from the current folder.
    pub fn of(&self, program: &Path) -> Result<Option<Arc<Syntax>>, Failure> {
        let Some(path) = nearest_file(program) else { return Ok(None) };
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !known.contains_key(&path) {
            known.insert(path.clone(), Arc::new(read_syntax_file(&path)?));
        }
        Ok(known.get(&path).cloned())
    }
}

fn nearest_file(program: &Path) -> Option<PathBuf> {
    let here = Path::new(".").canonicalize().unwrap_or_default();
    let folder = Path::new(".").join(program.parent().unwrap_or(program)).canonicalize().ok()?;
    let found = folder.ancestors().map(|it| it.join(FILE_NAME)).find(|it| it.is_file())?;
    // Messages name it as the user would.
    Some(found.strip_prefix(here).map_or(found.clone(), Path::to_owned))
}

pub fn read_syntax_file(path: &Path) -> Result<Syntax, Failure> {
    let bytes = files::read_or_stdin(path, MAX_SOURCE_BYTES + 1).map_err(Failure::reading(path))?;
    let name = display_name(path);
    let source =
        load_source(&name, &bytes).map_err(|it| Failure::invalid(Source::new(&*name, ""), it))?;
    project::read(&source).map_err(|errors| Failure::invalid(source, errors))
}
