//! Finds the tests under the given paths, and reports each expected file that no test uses.

use std::collections::{BTreeMap, HashSet};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use walkdir::{DirEntry, WalkDir};

use super::files::{self, is_companion, is_expectation};
use super::verdict::{Record, Verdict};
use crate::base::text::{count, one_of};
use crate::system::failure::Failure;
use crate::system::settings::{Settings, language_by_extension};

/// The extensions of what compilers and test scripts leave beside a source.
const BUILD_PRODUCTS: [&str; 14] =
    ["", "asm", "bc", "class", "diff", "dll", "exe", "jar", "ll", "log", "o", "obj", "s", "wasm"];
const NAMED_IN_A_NOTE: usize = 3;

/// Which files in a folder can be sources.
#[derive(Clone, Copy, PartialEq)]
pub enum SourceKinds {
    OfOurLanguages,
    /// Someone else's compiler may have an extension of its own.
    Any,
}

#[derive(Default)]
pub struct Suite {
    /// Sorted by path, without duplicates.
    pub sources: Vec<PathBuf>,
    /// The tests for which several files could be the source.
    pub unclear: Vec<Record>,
    pub notes: Vec<String>,
}

/// The files in one folder that differ only in their extension.
#[derive(Default)]
struct FilesOfStem {
    expected: Option<PathBuf>,
    /// `named` holds the files named on the command line, and `found` the files found in folders.
    named: Vec<PathBuf>,
    found: Vec<PathBuf>,
}

pub fn suite(
    paths: &[PathBuf],
    extensions: SourceKinds,
    settings: &Settings,
) -> Result<Suite, Failure> {
    let mut families = families(paths)?;
    // A file with the `extension` of `microc.toml` is a source even without an expected file.
    let project = settings.project_of(Path::new(""))?.filter(|_| extensions == SourceKinds::Any);
    let is_sysy = settings.sources_for(Path::new(""))?.resolve_without_text().language.is_sysy();
    let extension = project.and_then(|it| it.file.extension.clone());
    for FilesOfStem { named, found, expected } in &mut families {
        let is_source = |path: &mut PathBuf| match path.extension().and_then(OsStr::to_str) {
            // Some universities' suites for SysY come as `NAME.c`.
            Some("c") if is_sysy && expected.is_some() => true,
            its => its.is_some() && its == extension.as_deref() && !is_ours(path),
        };
        named.extend(found.extract_if(.., is_source));
    }
    let candidates: Vec<_> = families.iter().map(|it| it.candidates(extensions)).collect();
    let sure = candidates.iter().filter(|it| it.len() == 1).flatten();
    let usual_extensions: HashSet<_> = sure.map(|source| source.extension()).collect();

    let mut suite = Suite::default();
    let (mut orphans, mut foreign) = (Vec::new(), Vec::new());
    for (family, mut sources) in families.iter().zip(candidates.clone()) {
        let is_usual = |source: &&Path| usual_extensions.contains(&source.extension());
        let is_in_doubt = extensions == SourceKinds::Any
            && sources.len() > 1
            && family.expected.is_some()
            && !is_ours(sources[0]);
        if is_in_doubt && sources.iter().copied().filter(is_usual).count() == 1 {
            sources.retain(is_usual);
        } else if is_in_doubt {
            suite.unclear.extend(family.expected.as_deref().map(|it| unclear(it, &sources)));
            continue;
        }
        sources.retain(|source| {
            family.named.iter().any(|it| it == source) || is_wanted(source, settings)
        });
        match &family.expected {
            Some(expected)
                if sources.is_empty() && family.candidates(SourceKinds::Any).is_empty() =>
            {
                orphans.push(expected.as_path());
            }
            Some(expected) if sources.is_empty() => foreign.push(expected.as_path()),
            _ => suite.sources.extend(sources.into_iter().map(Path::to_owned)),
        }
    }
    suite.sources.sort();
    suite.notes.extend(note(&orphans, "no source was found"));
    suite.notes.extend(note(
        &foreign,
        match settings.language {
            Some(_) => "the source's extension is not that of `--lang`",
            None => "only `--with` runs a source with another extension",
        },
    ));
    Ok(suite)
}

/// The named files, and the files in the folders that have the commonest source extension.
pub fn programs(paths: &[PathBuf]) -> Result<Vec<PathBuf>, Failure> {
    let families = families(paths)?;
    // A file such as `a.c.tags` describes `a.c`, and is not a program.
    let is_about_another = |path: &Path| {
        let other = path.with_extension("");
        other.extension().is_some() && other.is_file()
    };
    let all = || families.iter().flat_map(|it| &it.found);
    let found = || all().filter(|it| !is_built(it) && !is_about_another(it));
    let mut counts: BTreeMap<_, usize> = BTreeMap::new();
    found().for_each(|path| *counts.entry(path.extension()).or_default() += 1);
    let usual = counts.into_iter().max_by_key(|it| it.1).and_then(|it| it.0);
    let named = families.iter().flat_map(|it| &it.named);
    Ok(named.chain(found().filter(|it| it.extension() == usual)).cloned().collect())
}

impl FilesOfStem {
    /// The files that may be sources. A file in one of our languages always is.
    fn candidates(&self, extensions: SourceKinds) -> Vec<&Path> {
        let (named, found) = (self.named.iter(), self.found.iter());
        let all = || named.clone().chain(found.clone()).map(PathBuf::as_path);
        let ours: Vec<_> = all().filter(|path| is_ours(path)).collect();
        if !ours.is_empty() {
            return ours;
        }
        let has_expectations = |path: &&Path| {
            files::expected_output(path).exists() || path.with_extension("err").exists()
        };
        let mut others: Vec<_> = match extensions {
            SourceKinds::Any => all().filter(has_expectations).filter(|it| !is_built(it)).collect(),
            SourceKinds::OfOurLanguages => Vec::new(),
        };
        if others.is_empty() {
            others.extend(named.map(PathBuf::as_path));
        }
        others
    }
}

fn is_ours(path: &Path) -> bool {
    language_by_extension(path).is_some()
}

fn is_built(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    BUILD_PRODUCTS.iter().any(|it| extension.eq_ignore_ascii_case(it))
}

/// `--lang` passes over the programs of our other languages.
fn is_wanted(source: &Path, settings: &Settings) -> bool {
    match (settings.language, language_by_extension(source)) {
        (Some(wanted), Some(language)) => wanted.about().name == language.about().name,
        _ => true,
    }
}

fn unclear(expected: &Path, sources: &[&Path]) -> Record {
    let name = |path: &&Path| format!("`{}`", path.file_name().unwrap_or_default().display());
    let names: Vec<_> = sources.iter().map(name).collect();
    let reason =
        format!("its source may be {}; name the right one on the command line", one_of(&names));
    Record {
        source: expected.to_owned(),
        verdict: Verdict::failed(reason, ""),
        time: Duration::ZERO,
    }
}

fn note(unused: &[&Path], reason: &str) -> Option<String> {
    let mut names: Vec<_> =
        unused.iter().take(NAMED_IN_A_NOTE).map(|it| it.display().to_string()).collect();
    names.extend((unused.len() > NAMED_IN_A_NOTE).then(|| "...".to_owned()));
    let files = count(unused.len(), "expected file");
    (!unused.is_empty()).then(|| format!("{files} went unused, as {reason}: {}", names.join(", ")))
}

fn families(paths: &[PathBuf]) -> Result<Vec<FilesOfStem>, Failure> {
    let (mut named, mut found, mut visited) = (Vec::new(), Vec::new(), HashSet::new());
    for path in paths {
        if fs::metadata(path).map_err(Failure::reading(path))?.is_dir() {
            search(path, &mut visited, &mut found)?;
        } else {
            named.push(path.clone());
        }
    }
    let mut families: BTreeMap<(PathBuf, OsString), FilesOfStem> = BTreeMap::new();
    for (index, path) in named.iter().chain(&found).enumerate() {
        // The file itself may be a link, with expected files of its own beside it.
        let folder =
            Path::new(".").join(path).with_file_name("").canonicalize().unwrap_or_default();
        let family = families
            .entry((folder, files::stem(path).file_name().unwrap_or_default().into()))
            .or_default();
        let is_known =
            family.named.iter().chain(&family.found).any(|it| it.file_name() == path.file_name());
        if is_expectation(path) {
            family.expected.get_or_insert(path.clone());
        } else if !is_companion(path) && !is_known {
            let list = if index < named.len() { &mut family.named } else { &mut family.found };
            list.push(path.clone());
        }
    }
    Ok(families.into_values().collect())
}

/// Symbolic links can lead in circles, so `visited` holds the folders that have been searched.
fn search(
    folder: &Path,
    visited: &mut HashSet<PathBuf>,
    found: &mut Vec<PathBuf>,
) -> Result<(), Failure> {
    let is_new = |entry: &DirEntry| {
        let is_hidden = entry.depth() > 0 && entry.file_name().to_string_lossy().starts_with('.');
        let is_folder = entry.file_type().is_dir();
        !is_hidden
            && (!is_folder || visited.insert(entry.path().canonicalize().unwrap_or_default()))
    };
    let walk = WalkDir::new(folder).follow_links(true);
    let walk = walk.sort_by_key(|it| (it.path_is_symlink(), it.file_name().to_owned()));
    for entry in walk.into_iter().filter_entry(is_new) {
        match entry {
            Ok(entry) => found.extend((!entry.file_type().is_dir()).then(|| entry.into_path())),
            Err(error) if error.loop_ancestor().is_some() => {}
            Err(error) => match error.path().unwrap_or(folder).to_owned() {
                // A broken link fails only its own test, later.
                link if link.is_symlink() && !link.exists() => found.push(link),
                path => return Err(Failure::Read(path, error.into())),
            },
        }
    }
    Ok(())
}
