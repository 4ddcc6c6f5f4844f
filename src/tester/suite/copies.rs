//! A temporary copy of a test, for a command to work in.
//!
//! `{}` names the copy. So its path can be one that needs no quoting, and whatever the command
//! writes or removes beside it, the suite stays as it was. The copy's folder has the test's own
//! files, and whatever lies beside them that belongs to no other test, such as a library.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::case::Case;
use super::files::{self, is_companion};
use crate::system::failure::Failure;
use crate::system::settings::language_by_extension;
use crate::tester::process::{plain_name, plain_temporary_folder};

/// A larger file, such as a compiler that lies among its tests, is linked and not copied.
const MAX_COPIED_BYTES: u64 = 1 << 20;
/// How many entries of the folder above a test's are linked.
const MAX_NEIGHBOURS: usize = 200;

pub struct Copies {
    /// Every folder with a test somewhere under it, with its entries that belong to no test.
    /// No link may lead into one of these folders.
    shared: HashMap<PathBuf, Vec<PathBuf>>,
    /// The files of each test, by their path without its extension.
    own: HashMap<PathBuf, Vec<PathBuf>>,
}

impl Copies {
    pub fn new(sources: &[PathBuf]) -> Self {
        let stems: HashSet<_> = sources.iter().filter_map(|it| full_stem(it).ok()).collect();
        let folders: HashSet<_> = stems.iter().flat_map(|it| it.ancestors().skip(1)).collect();
        let mut copies = Self { shared: HashMap::new(), own: HashMap::new() };
        for folder in folders {
            let entries = fs::read_dir(folder).into_iter().flatten().flatten();
            let entries: Vec<_> = entries.map(|entry| entry.path()).collect();
            // A source with no file beside it may be a prelude that the command reads.
            let with_companion = entries.iter().filter(|path| is_companion(path));
            let tests: HashSet<_> = with_companion.map(|path| files::stem(path)).collect();
            let shared = copies.shared.entry(folder.to_owned()).or_default();
            for path in entries {
                let stem = files::stem(&path);
                if stems.contains(&stem) && tests.contains(&stem) && !path.is_dir() {
                    copies.own.entry(stem).or_default().push(path);
                } else {
                    shared.push(path);
                }
            }
        }
        copies
    }

    /// Calls `run` with the path of a copy of the test's source.
    pub fn with_copy<T>(
        &self,
        case: &Case,
        run: impl FnOnce(&Path) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let stem = full_stem(case.source).map_err(Failure::reading(case.source))?;
        let root = plain_temporary_folder()?;
        let source = self.copy_test(case, &stem, root.path());
        run(&source.map_err(Failure::writing(root.path()))?)
    }

    fn copy_test(&self, case: &Case, stem: &Path, root: &Path) -> io::Result<PathBuf> {
        let folder = stem.parent().unwrap_or(stem);
        let copy = root.join(plain_name(folder));
        self.copy_entry(folder, &copy)?;
        for file in self.own.get(stem).into_iter().flatten() {
            // A file that cannot be read here could not be read by the command either.
            let _ = fs::copy(file, copy.join(plain_name(file)));
        }
        self.link_neighbours(folder, root);
        let source = copy.join(plain_name(case.source));
        // What lies there may be read-only, or a link to the original.
        let _ = fs::remove_file(&source);
        fs::write(&source, &case.program)?;
        Ok(source)
    }

    fn copy_entry(&self, original: &Path, copy: &Path) -> io::Result<()> {
        if let Some(entries) = self.shared.get(original) {
            fs::create_dir(copy)?;
            for entry in entries {
                // What cannot be read here could not be read by the command either.
                if (entry.is_file() && fs::File::open(entry).is_ok()) || fs::read_dir(entry).is_ok()
                {
                    self.copy_entry(entry, &copy.join(entry.file_name().unwrap_or_default()))?;
                }
            }
            return Ok(());
        }
        let metadata = fs::metadata(original)?;
        let is_small = metadata.len() <= MAX_COPIED_BYTES;
        if metadata.is_file() && (is_small || looks_like_a_test(original)) {
            fs::copy(original, copy).map(drop)
        } else {
            let is_linked = link(original, copy).is_ok() && copy.exists();
            if is_linked { Ok(()) } else { copy_whole(original, copy) }
        }
    }

    /// Lets a command find `../lib`, counted from the source.
    fn link_neighbours(&self, folder: &Path, root: &Path) {
        let Some(neighbours) = folder.parent().and_then(|it| self.shared.get(it)) else { return };
        for path in neighbours.iter().take(MAX_NEIGHBOURS) {
            if !self.shared.contains_key(path) && !looks_like_a_test(path) {
                let _ = link(path, &root.join(path.file_name().unwrap_or_default()));
            }
        }
    }
}

/// The source's path from the root, without its extension.
fn full_stem(source: &Path) -> io::Result<PathBuf> {
    let folder = Path::new(".").join(source).with_file_name("").canonicalize()?;
    Ok(folder.join(source.file_stem().unwrap_or_default()))
}

fn looks_like_a_test(path: &Path) -> bool {
    is_companion(path) || language_by_extension(path).is_some()
}

/// For where the system refuses a link.
fn copy_whole(original: &Path, copy: &Path) -> io::Result<()> {
    if !original.is_dir() {
        return fs::copy(original, copy).map(drop);
    }
    fs::create_dir(copy)?;
    for entry in fs::read_dir(original)? {
        let entry = entry?;
        copy_whole(&entry.path(), &copy.join(entry.file_name()))?;
    }
    Ok(())
}

#[cfg(unix)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(original, link)
}

/// Windows lets only some users make symbolic links. A file can do with a hard one.
#[cfg(windows)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    if original.is_dir() {
        std::os::windows::fs::symlink_dir(original, link)
    } else {
        fs::hard_link(original, link)
    }
}
