//! Copies of a suite's folders, for a command to work in.
//!
//! `{}` names a file in such a copy. So its path can be one that needs no quoting, and whatever the
//! command writes or removes beside it, the suite stays as it was. Copying a folder for each test
//! would take quadratic time, so a copy is used again once what the last run did is undone.

use std::collections::{HashMap, HashSet};
use std::ffi::OsString;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::SystemTime;

use tempfile::TempDir;

use super::case::{Case, is_companion};
use crate::cli::failure::Failure;
use crate::cli::settings::language_by_extension;
use crate::cli::system::external::{plain_name, plain_temporary_folder};

/// A larger file, such as a compiler that lies among its tests, is linked and not copied.
const MAX_COPIED_BYTES: u64 = 1 << 20;
/// How many files are looked at for changes before each run, and linked from the folder above.
const MAX_WATCHED_FILES: usize = 200;

pub struct Copies {
    /// Every folder with a test somewhere under it. No link may lead into one.
    suite_folders: HashSet<PathBuf>,
    /// The copies of each folder that no run is using.
    idle: Mutex<HashMap<PathBuf, Vec<FolderCopy>>>,
}

struct FolderCopy {
    original: PathBuf,
    path: PathBuf,
    /// The time at which each entry was last changed, as it was copied.
    entries: HashMap<OsString, SystemTime>,
    /// The entries to look at before each run, those that belong to no test first.
    watched: Vec<OsString>,
    _root: TempDir,
}

impl Copies {
    pub fn new(sources: &[PathBuf]) -> Self {
        let folders: HashSet<_> = sources.iter().filter_map(|it| folder_of(it).ok()).collect();
        let ancestors = folders.iter().flat_map(|folder| folder.ancestors());
        Self { suite_folders: ancestors.map(Path::to_owned).collect(), idle: Mutex::default() }
    }

    /// Calls `run` with the path of a copy of the test's source.
    pub fn with_copy<T>(
        &self,
        case: &Case,
        run: impl FnOnce(&Path) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let folder = folder_of(case.source).map_err(Failure::reading(case.source))?;
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let used = idle().get_mut(&folder).and_then(Vec::pop);
        // A copy that a command has damaged beyond repair is simply made anew.
        let copy = match used.and_then(|copy| self.restored(copy).ok()) {
            Some(copy) => copy,
            None => self.copy_of(&folder)?,
        };
        let source = copy.place(case).map_err(Failure::writing(&copy.path))?;
        let result = run(&source);
        idle().entry(folder).or_default().push(copy);
        result
    }

    fn copy_of(&self, folder: &Path) -> Result<FolderCopy, Failure> {
        let root = plain_temporary_folder()?;
        let path = root.path().join(plain_name(folder));
        self.copy_entry(folder, &path).map_err(Failure::writing(&path))?;
        self.link_neighbours(folder, root.path());
        let mut entries = HashMap::new();
        for entry in fs::read_dir(&path).map_err(Failure::reading(&path))?.flatten() {
            entries.extend(modified(&entry.path()).map(|time| (entry.file_name(), time)));
        }
        let mut watched: Vec<_> = entries.keys().cloned().collect();
        watched.sort_by_cached_key(|name| belongs_to_test(name.as_ref()));
        watched.truncate(MAX_WATCHED_FILES);
        Ok(FolderCopy { original: folder.to_owned(), path, entries, watched, _root: root })
    }

    fn copy_entry(&self, original: &Path, copy: &Path) -> io::Result<()> {
        if self.suite_folders.contains(original) {
            fs::create_dir(copy)?;
            for entry in fs::read_dir(original)?.flatten() {
                // A file that cannot be read here could not be read by the command either.
                let _ = self.copy_entry(&entry.path(), &copy.join(entry.file_name()));
            }
            return Ok(());
        }
        let metadata = fs::metadata(original)?;
        if !metadata.is_file() || (metadata.len() > MAX_COPIED_BYTES && !belongs_to_test(original))
        {
            return link(original, copy);
        }
        fs::copy(original, copy)?;
        // With its old time, a change shows even if it comes within the clock's next tick.
        File::open(copy)?.set_modified(metadata.modified()?)
    }

    /// Lets a command find `../lib`, counted from the source.
    fn link_neighbours(&self, folder: &Path, root: &Path) {
        let Some(Ok(entries)) = folder.parent().map(fs::read_dir) else { return };
        for entry in entries.flatten().take(MAX_WATCHED_FILES) {
            let path = entry.path();
            if !self.suite_folders.contains(&path) && !belongs_to_test(&path) {
                let _ = link(&path, &root.join(entry.file_name()));
            }
        }
    }

    /// Removes what the last run added, and copies again what it changed or removed.
    fn restored(&self, mut copy: FolderCopy) -> io::Result<FolderCopy> {
        let is_changed =
            |name: &&OsString| modified(&copy.path.join(name)) != Some(copy.entries[*name]);
        let mut stale: HashSet<_> = copy.watched.iter().filter(is_changed).cloned().collect();
        if modified(&copy.path) != Some(SystemTime::UNIX_EPOCH) {
            let present: HashSet<_> =
                fs::read_dir(&copy.path)?.flatten().map(|entry| entry.file_name()).collect();
            stale.extend(present.iter().filter(|it| !copy.entries.contains_key(*it)).cloned());
            stale.extend(copy.entries.keys().filter(|it| !present.contains(*it)).cloned());
        }
        for name in stale {
            let path = copy.path.join(&name);
            remove(&path)?;
            if let Some(time) = copy.entries.get_mut(&name) {
                self.copy_entry(&copy.original.join(&name), &path)?;
                *time = modified(&path).ok_or(io::ErrorKind::NotFound)?;
            }
        }
        // Adding or removing an entry moves the folder's time on from here.
        File::open(&copy.path)?.set_modified(SystemTime::UNIX_EPOCH)?;
        Ok(copy)
    }
}

impl FolderCopy {
    /// Makes sure that the source is as it was loaded, under a name that needs no quoting.
    fn place(&self, case: &Case) -> io::Result<PathBuf> {
        let path = self.path.join(plain_name(case.source));
        if !fs::read(&path).is_ok_and(|bytes| bytes == case.program) {
            remove(&path)?;
            fs::write(&path, &case.program)?;
        }
        if path.file_name() != case.source.file_name() {
            // A command finds a test's other files by the source's name, so they get the new one.
            let stem = case.source.file_stem();
            for name in self.entries.keys().map(Path::new).filter(|it| it.file_stem() == stem) {
                let renamed = self.path.join(plain_name(name));
                if renamed != path {
                    remove(&renamed)?;
                    link(&self.path.join(name), &renamed)?;
                }
            }
        }
        Ok(path)
    }
}

fn folder_of(source: &Path) -> io::Result<PathBuf> {
    Path::new(".").join(source).with_file_name("").canonicalize()
}

fn belongs_to_test(path: &Path) -> bool {
    is_companion(path) || language_by_extension(path).is_some()
}

fn modified(path: &Path) -> Option<SystemTime> {
    fs::symlink_metadata(path).and_then(|metadata| metadata.modified()).ok()
}

/// Never follows a link.
fn remove(path: &Path) -> io::Result<()> {
    match fs::symlink_metadata(path) {
        Ok(metadata) if metadata.is_dir() => fs::remove_dir_all(path),
        Ok(_) => fs::remove_file(path),
        Err(_) => Ok(()),
    }
}

#[cfg(unix)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(original, link)
}

#[cfg(not(unix))]
fn link(_: &Path, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
