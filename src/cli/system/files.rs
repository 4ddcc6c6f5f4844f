//! Reading files up to a limit, and writing them so that they are never left half done.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::base::host::Files;

pub const STDIN: &str = "-";
const MAX_LINK_HOPS: usize = 40;

pub fn display_name(path: &Path) -> String {
    if path == STDIN { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

pub fn read_or_stdin(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    if path == STDIN { read_from(io::stdin(), limit) } else { read(path, limit) }
}

pub fn read(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    read_from(File::open(path)?, limit)
}

fn read_from(reader: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Replaces the file in one step. Follows a symbolic link, and keeps the permissions and owner.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return fs::write(path, bytes);
    }
    let mut target = path.to_owned();
    for _ in 0..MAX_LINK_HOPS {
        let Ok(link) = fs::read_link(&target) else { break };
        target = target.with_file_name("").join(link);
    }
    let file = staged(&target, bytes)?;
    if let Some(metadata) = existing {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only a privileged user may give a file away; anyone else keeps it.
            let _ = fchown(file.as_file(), Some(metadata.uid()), Some(metadata.gid()));
        }
        file.as_file().set_permissions(metadata.permissions())?;
    }
    file.persist(target).map(drop).map_err(|error| error.error)
}

/// As `write_atomically`, into a folder that is made if it is missing.
pub fn write_with_folder(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    write_atomically(path, bytes)
}

/// Creates the file in one step, and fails if it exists.
pub fn write_new(path: &Path, bytes: &[u8]) -> io::Result<()> {
    staged(path, bytes)?.persist_noclobber(path).map(drop).map_err(|error| error.error)
}

/// A temporary file with these contents, beside `target`.
fn staged(target: &Path, bytes: &[u8]) -> io::Result<tempfile::NamedTempFile> {
    let folder = target.parent().filter(|it| !it.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".microc-").make_in(folder, create)?;
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

/// The real file system, for a program that is being run.
pub struct Disk {
    picture_folder: PathBuf,
    program_name: String,
    pictures: usize,
}

impl Disk {
    pub fn new(program: &Path, picture_folder: Option<&Path>) -> Self {
        let stem = program.file_stem().filter(|_| program != STDIN);
        Self {
            picture_folder: picture_folder.unwrap_or(Path::new("")).to_owned(),
            program_name: stem.map_or("stdin".into(), |stem| stem.to_string_lossy().into_owned()),
            pictures: 0,
        }
    }
}

impl Files for Disk {
    fn read(&mut self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        read(Path::new(path), limit)
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        write_atomically(Path::new(path), bytes)
    }

    fn write_picture(&mut self, extension: &str, bytes: &[u8]) -> io::Result<String> {
        let name = format!("{}-{}.{extension}", self.program_name, self.pictures + 1);
        let path = self.picture_folder.join(name);
        fs::create_dir_all(&self.picture_folder)
            .and_then(|()| write_atomically(&path, bytes))
            .map_err(|error| {
                io::Error::new(error.kind(), format!("`{}`: {error}", path.display()))
            })?;
        self.pictures += 1;
        Ok(display_name(&path))
    }
}
