//! Temporary folders whose paths a shell cannot misread.

use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::system::failure::Failure;

/// A new folder with an absolute path that needs no quoting.
pub fn plain_temporary_folder() -> Result<TempDir, Failure> {
    let usual = std::env::temp_dir();
    let is_usable = usual.is_absolute() && usual.to_str().is_some_and(is_plain_path);
    let parent = if is_usable { usual } else { systems_temporary_folder() };
    tempfile::Builder::new()
        .prefix("microc-")
        .tempdir_in(&parent)
        .map_err(Failure::writing(&parent))
}

fn systems_temporary_folder() -> PathBuf {
    match std::env::var_os("SystemRoot") {
        Some(windows) if cfg!(windows) => Path::new(&windows).join("Temp"),
        _ => PathBuf::from("/tmp"),
    }
}

/// On Windows `:`, `\` and `~` are plain too, as in the shortened `C:\Users\STUDEN~1`.
fn is_plain_path(path: &str) -> bool {
    path.chars().all(|it| is_plain_character(it) || (cfg!(windows) && ":\\~".contains(it)))
}

/// The last part of the path, with `_` for each character that a shell could misread.
pub fn plain_name(path: &Path) -> String {
    let name = path.file_name().unwrap_or("_".as_ref()).to_string_lossy();
    name.replace(|character| !is_plain_character(character), "_")
}

/// Whether a shell reads the text literally, with or without quotes round it.
pub fn is_plain(text: &str) -> bool {
    text.chars().all(is_plain_character)
}

fn is_plain_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '/' | '.' | '_' | '-' | '+')
}
