//! The names of the files that go with a test's program.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::settings::LANGUAGES;

const EXPECTATIONS: [&str; 3] = ["out", "err", "expected"];

pub fn is_expectation(path: &Path) -> bool {
    path.extension().is_some_and(|extension| EXPECTATIONS.iter().any(|it| extension == *it))
}

pub fn is_companion(path: &Path) -> bool {
    let of_courses =
        LANGUAGES.iter().filter_map(|it| it.course()).map(|it| it.interpreters_extension());
    let mut others = ["in", "args"].into_iter().chain(of_courses);
    is_expectation(path) || path.extension().is_some_and(|it| others.any(|other| it == other))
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
