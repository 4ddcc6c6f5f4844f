//! The files that go with a test's program.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::settings::LANGUAGES;
use crate::system::failure::Failure;
use crate::system::writing::write_new;

const EXPECTATIONS: [&str; 3] = ["out", "err", "expected"];

pub fn is_expectation(path: &Path) -> bool {
    path.extension().is_some_and(|extension| EXPECTATIONS.iter().any(|it| extension == *it))
}

pub fn is_companion(path: &Path) -> bool {
    path.extension().is_some_and(|it| answers().chain(["in", "args"]).any(|other| it == other))
}

/// Whether this is an expected file, a link to one, or a backup of one such as `a.out~`.
pub fn is_answer(path: &Path) -> bool {
    [path.to_owned(), path.canonicalize().unwrap_or_default()].iter().any(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
        name.split(['.', '~']).skip(1).any(|part| answers().any(|it| it == part))
    })
}

/// The extensions of expected files. A course may have one more, for what its interpreter prints.
fn answers() -> impl Iterator<Item = &'static str> {
    let courses = LANGUAGES.iter().filter_map(|it| it.course());
    EXPECTATIONS.into_iter().chain(courses.map(|it| it.interpreters_extension()))
}

/// The path that a test's files share: `dir/a` for `dir/a.c`, `dir/a.out` and `dir/a.c.expected`.
pub fn stem(path: &Path) -> PathBuf {
    let stem = path.with_extension("");
    let is_of_source = path.extension().is_some_and(|it| it == "expected") && is_source(&stem);
    if is_of_source { stem.with_extension("") } else { stem }
}

/// The first to exist of `NAME.out`, `NAME.EXT.expected` and `NAME.expected`, or else `NAME.out`.
pub fn expected_output(source: &Path) -> PathBuf {
    let mut longer = OsString::from(source);
    longer.push(".expected");
    // `a.c.expected` belongs to `a.c`, and not to `a.c.tags`.
    let shorter =
        (!is_source(&source.with_extension(""))).then(|| source.with_extension("expected"));
    let usual = source.with_extension("out");
    let mut all = [usual.clone(), longer.into()].into_iter().chain(shorter);
    all.find(|path| path.exists()).unwrap_or(usual)
}

/// Saves a test as `stem`, or `stem-2` and so on if a different test has that name. `files` takes
/// the program's file name, and gives the extension and contents of each of the test's other files.
pub fn save_test(
    folder: &Path,
    stem: &str,
    extension: &str,
    files: impl Fn(&str) -> Vec<(&'static str, Vec<u8>)>,
    program: &[u8],
) -> Result<PathBuf, Failure> {
    std::fs::create_dir_all(folder).map_err(Failure::writing(folder))?;
    for copy in 1.. {
        let stem = if copy == 1 { stem.to_owned() } else { format!("{stem}-{copy}") };
        let named =
            |extension: &str| folder.join(format!("{stem}.{extension}").trim_end_matches('.'));
        let mut files: Vec<(&str, _)> = files(&format!("{stem}.{extension}"));
        files.insert(0, (extension, program.to_vec()));
        let is_anothers = |extension: &str| {
            let ours = files.iter().find(|it| it.0 == extension).map(|it| &it.1);
            named(extension).symlink_metadata().is_ok()
                && std::fs::read(named(extension)).ok().as_ref() != ours
        };
        if [extension, "mc", "out", "err", "in", "args"].into_iter().any(is_anothers) {
            continue;
        }
        // Another process may want the same name. The first to create the program's file gets it.
        let write = |(extension, bytes): &(&str, Vec<u8>)| {
            write_new(&named(extension), bytes).map_err(Failure::writing(&named(extension)))
        };
        if write(&files[0])? {
            return files[1..]
                .iter()
                .try_for_each(|it| write(it).map(drop))
                .map(|()| named(extension));
        }
    }
    unreachable!("some number is free")
}

fn is_source(path: &Path) -> bool {
    path.extension().is_some() && path.is_file()
}
