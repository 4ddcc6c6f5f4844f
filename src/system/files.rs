//! Reading files up to a limit, and the files that a running program can reach.

use std::fs::{self, File};
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use super::failure::Failure;
use super::input_filter::InputFilter;
use super::streams::notice;
use super::writing::write_atomically;
use crate::base::host::Files;

pub const STDIN: &str = "-";
/// A test may print 64 MiB, which takes twice the room as UTF-16.
const MAX_TEST_FILE_BYTES: usize = (128 << 20) + 2;

pub fn display_name(path: &Path) -> String {
    if path == STDIN { "<stdin>".to_owned() } else { path.to_string_lossy().into_owned() }
}

pub fn read_or_stdin(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    if path != STDIN {
        return read(path, limit);
    }
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        notice(&format!(
            "microc needs a program. Type one and press {end}, or press Ctrl-C and name a FILE.\n"
        ));
    }
    read_from(io::stdin(), limit)
}

pub fn read(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    // Opening a folder on Windows would give the misleading error "access is denied".
    if path.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "Is a directory"));
    }
    read_from(File::open(path)?, limit)
}

/// None where there is no such file.
pub fn read_optional(path: &Path) -> Result<Option<Vec<u8>>, Failure> {
    match read(path, MAX_TEST_FILE_BYTES) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        bytes => bytes.map(Some).map_err(Failure::reading(path)),
    }
}

/// The input in the `.in` file beside a program, if there is one.
pub fn input_for(program: &Path) -> Result<Option<Vec<u8>>, Failure> {
    let path = program.with_extension("in");
    let input = read_optional(&path)?.map(|it| InputFilter::whole(&it));
    input.transpose().map_err(Failure::reading(&path))
}

fn read_from(reader: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    reader.take(limit as u64).read_to_end(&mut bytes)?;
    Ok(bytes)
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
