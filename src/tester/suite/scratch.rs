//! The files that a program under test sees. What it writes goes to a temporary folder, so tests
//! leave nothing behind and cannot disturb each other.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

use tempfile::TempDir;

use crate::base::host::Files;
use crate::system::files;
use crate::system::files::Disk;

pub struct Scratch<'a> {
    source: &'a Path,
    folder: Option<TempDir>,
    /// Maps each path that the program wrote to the temporary file that holds the contents.
    written: HashMap<String, PathBuf>,
    pictures: Option<Disk>,
}

impl<'a> Scratch<'a> {
    pub fn new(source: &'a Path, picture_folder: Option<&Path>) -> Self {
        let pictures = picture_folder.map(|folder| Disk::new(source, Some(folder)));
        Self { source, folder: None, written: HashMap::new(), pictures }
    }

    fn folder(&mut self) -> io::Result<PathBuf> {
        let folder = self.folder.take().map_or_else(TempDir::new, Ok)?;
        Ok(self.folder.insert(folder).path().to_owned())
    }
}

impl Files for Scratch<'_> {
    /// Looks among what the program wrote, then beside the program, then in the current folder.
    fn read(&mut self, path: &str, limit: usize) -> io::Result<Vec<u8>> {
        let beside = Some(self.source.with_file_name(path)).filter(|it| it.exists());
        files::read(&self.written.get(path).cloned().or(beside).unwrap_or(path.into()), limit)
    }

    fn write(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        let fresh = self.folder()?.join(self.written.len().to_string());
        fs::write(self.written.entry(path.to_owned()).or_insert(fresh), bytes)
    }

    fn write_picture(&mut self, extension: &str, bytes: &[u8]) -> io::Result<String> {
        let pictures = match self.pictures.take() {
            Some(pictures) => pictures,
            None => Disk::new(self.source, Some(&self.folder()?)),
        };
        self.pictures.insert(pictures).write_picture(extension, bytes)
    }
}
