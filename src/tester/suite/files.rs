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

/// Saves a test under a name that no other has, unless the very same test is there already. Given
/// the program's name, `files` gives the other files by their extensions.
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
        // Another run may take the name just now. Whichever writes the program has it.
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
