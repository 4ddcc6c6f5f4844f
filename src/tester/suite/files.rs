//! The names of the files that go with a test's program.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::settings::LANGUAGES;

const EXPECTATIONS: [&str; 3] = ["out", "err", "expected"];

pub fn is_expectation(path: &Path) -> bool {
    path.extension().is_some_and(|extension| EXPECTATIONS.iter().any(|it| extension == *it))
}

pub fn is_companion(path: &Path) -> bool {
    path.extension().is_some_and(|it| answers().chain(["in", "args"]).any(|other| it == other))
}

/// Whether the file says what a test expects, or is a link to one that does, or a backup such as `a.out~`.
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

/// What the paths of all the files of one test start with.
pub fn stem(path: &Path) -> PathBuf {
    let stem = path.with_extension("");
    let is_of_source = path.extension().is_some_and(|it| it == "expected") && is_source(&stem);
    if is_of_source { stem.with_extension("") } else { stem }
}

/// `NAME.out`, or failing that `NAME.EXT.expected` or `NAME.expected`. With none, it is the first.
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

fn is_source(path: &Path) -> bool {
    path.extension().is_some() && path.is_file()
}
