//! Each program in `tests/golden` and `examples` passes `microc test`, MicroC on all three engines.

mod common;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Output};

use common::{MICROC, ROOT, files_under, is_built_in, options_of};
use libtest_mimic::{Arguments, Failed, Trial};

fn main() -> ExitCode {
    let mut trials = Vec::new();
    for path in
        ["tests/golden", "examples"].iter().flat_map(|it| files_under(&Path::new(ROOT).join(it)))
    {
        let extension = path.extension().unwrap_or_default().to_string_lossy();
        let mut add = |suffix: &str, test: fn(PathBuf) -> Result<(), Failed>| {
            let (name, path) = (path.strip_prefix(ROOT).unwrap().display(), path.clone());
            trials.push(Trial::test(format!("{name}{suffix}"), move || test(path)));
        };
        if is_built_in(&extension) {
            add("", |path| passes(&path, &["test", "-i"]));
        }
        if ["mc", "sy"].contains(&&*extension) {
            add(" --plain", |path| passes(&path, &["test", "--plain"]));
        }
        if ["mc", "sy"].contains(&&*extension) && cfg!(feature = "jit") {
            add(" --jit", |path| passes(&path, &["test", "--jit"]));
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn microc(path: &Path, arguments: &[&str]) -> Output {
    let (folder, name) = (path.parent().unwrap(), path.file_name().unwrap());
    let options = options_of(path).split_whitespace();
    Command::new(MICROC)
        .current_dir(folder)
        .args(arguments)
        .args(options)
        .arg(name)
        .output()
        .unwrap()
}

fn passes(path: &Path, arguments: &[&str]) -> Result<(), Failed> {
    let output = microc(path, arguments);
    match output.stdout.ends_with(b"\n1 passed, 0 failed\n") {
        true => Ok(()),
        false => Err(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into()),
    }
}
