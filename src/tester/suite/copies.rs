//! A temporary copy of a test, for a command to work in.
//!
//! `{}` names the copy. Its folder has the program, its input and the supporting files, such as a
//! library. It has no expected file, no other test and no link, so a command finds no answers
//! there, and whatever it writes or removes, the suite stays as it was.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use walkdir::{DirEntry, WalkDir};

use super::case::Case;
use super::files::{self, is_answer, is_companion};
use crate::system::failure::Failure;
use crate::tester::process::{plain_name, plain_temporary_folder};

/// The supporting files are copied for every test, so these limit what one folder contributes.
const MAX_FILES: usize = 500;
const MAX_BYTES: u64 = 32 << 20;
const MAX_DEPTH: usize = 5;

#[derive(Default)]
pub struct Copies {
    /// For each folder, the files that belong to no test, including those in test-free subfolders.
    supporting: HashMap<PathBuf, Vec<PathBuf>>,
    /// The files of each test, by their path without its extension.
    own: HashMap<PathBuf, Vec<PathBuf>>,
    /// The first file that was not copied because of the limits.
    pub left_out: Option<PathBuf>,
}

impl Copies {
    /// `roots` are the paths that the user has named. Nothing outside them is copied, apart from
    /// what lies in a test's own folder.
    pub fn new(sources: &[PathBuf], roots: &[PathBuf]) -> Self {
        let stems: Vec<_> = sources.iter().filter_map(|it| full_stem(it).ok()).collect();
        let with_tests: HashSet<_> = stems.iter().flat_map(|it| it.ancestors().skip(1)).collect();
        let roots: Vec<_> = roots.iter().filter_map(|it| it.canonicalize().ok()).collect();
        let mut copies = Self::default();
        for folder in stems.iter().filter_map(|it| it.parent()) {
            // The parent folder is copied too, so that a command finds `../lib` from the source.
            let above = folder.parent().filter(|it| roots.iter().any(|root| it.starts_with(root)));
            for folder in above.into_iter().chain([folder]) {
                if !copies.supporting.contains_key(folder) {
                    copies.sort_files(folder, &with_tests);
                }
            }
        }
        copies
    }

    fn sort_files(&mut self, folder: &Path, with_tests: &HashSet<&Path>) {
        // A hidden folder such as `.git` may hold the answers too.
        let is_wanted = |it: &DirEntry| {
            let is_hidden = it.file_name().to_string_lossy().starts_with('.');
            it.depth() == 0 || !(is_hidden || with_tests.contains(it.path()))
        };
        let walk = WalkDir::new(folder).follow_links(true).max_depth(MAX_DEPTH).sort_by_file_name();
        let walk = walk.into_iter().filter_entry(is_wanted).flatten();
        let mut entries: Vec<_> = walk.filter(|it| it.file_type().is_file()).collect();
        let size = |entry: &DirEntry| entry.metadata().map_or(0, |it| it.len());
        entries.sort_by_cached_key(|it| (it.depth(), size(it)));
        // A source with no `.out` or the like is not a test, and may be a prelude for the command.
        let companions = entries.iter().map(DirEntry::path).filter(|it| is_companion(it));
        let tests: HashSet<_> = companions.map(files::stem).collect();
        let (mut supporting, mut bytes) = (Vec::new(), 0);
        for entry in entries.iter().filter(|it| !is_answer(it.path())) {
            let (path, stem) = (entry.path().to_owned(), files::stem(entry.path()));
            if tests.contains(&stem) {
                self.own.entry(stem).or_default().push(path);
            } else if supporting.len() < MAX_FILES && bytes + size(entry) <= MAX_BYTES {
                bytes += size(entry);
                supporting.push(path);
            } else {
                self.left_out.get_or_insert(path);
            }
        }
        self.supporting.insert(folder.to_owned(), supporting);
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
        fs::create_dir(&copy)?;
        // Failed copies are ignored, since the command could not have read those files either.
        for (from, to) in folder.parent().zip(Some(root)).into_iter().chain([(folder, &*copy)]) {
            for file in self.supporting.get(from).into_iter().flatten() {
                let target = to.join(file.strip_prefix(from).map_err(io::Error::other)?);
                fs::create_dir_all(target.with_file_name(""))?;
                let _ = fs::copy(file, target);
            }
        }
        for file in self.own.get(stem).into_iter().flatten() {
            let _ = fs::copy(file, copy.join(plain_name(file)));
        }
        let source = copy.join(plain_name(case.source));
        // A copy of the source may be there already, and may be read-only.
        let _ = fs::remove_file(&source);
        fs::write(&source, &case.program)?;
        Ok(source)
    }
}

/// The source's absolute path, without its extension.
fn full_stem(source: &Path) -> io::Result<PathBuf> {
    let folder = Path::new(".").join(source).with_file_name("").canonicalize()?;
    Ok(folder.join(source.file_stem().unwrap_or_default()))
}
