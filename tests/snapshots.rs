//! Whole messages and trees, as a user sees them, compared with the files in `tests/snapshots`.
//! A golden program's `NAME.err` and `NAME.warn` hold the same in short, from `run` and `check`.
//!
//! `SNAPSHOTS=overwrite cargo test --test snapshots` writes those files anew. Read the diff.

#![cfg(feature = "mx")]

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::{Folder, ROOT, Ran, files_under, is_built_in, options_of};
use snapbox::{Data, assert_data_eq};

fn snapshots() -> PathBuf {
    Path::new(ROOT).join("tests/snapshots")
}

fn assert_snapshot(name: &str, actual: String) {
    assert_data_eq!(actual, Data::read_from(&snapshots().join(name), None).raw());
}

fn programs_under(folder: &str) -> impl Iterator<Item = PathBuf> {
    let all = files_under(&Path::new(ROOT).join(folder)).into_iter();
    all.filter(|path| is_built_in(path.extension().unwrap().to_str().unwrap()))
}

/// Runs `microc COMMAND FILE` on a copy of the program, with its arguments and input.
fn microc(command: &str, path: &Path) -> (String, Ran) {
    let name = path.file_name().unwrap().to_str().unwrap();
    let beside = |extension| fs::read_to_string(path.with_extension(extension)).unwrap_or_default();
    let arguments = if command.starts_with("run") { beside("args") } else { String::new() };
    let command = format!("{command} {}", options_of(path));
    let line = format!("{} {name} {arguments}", command.trim_end());
    let ran = Folder::new().with(name, fs::read(path).unwrap()).pipe(&line, beside("in"));
    (line, ran)
}

fn transcript(command: &str, path: &Path) -> String {
    let (line, ran) = microc(command, path);
    let shown = if command == "ast" { ran.stdout } else { ran.stderr };
    format!("$ microc {}\n{}\n\n", line.trim_end(), shown.trim_end())
}

#[test]
fn the_diagnostics_of_the_golden_programs() {
    for language in ["microc", "intex", "postfix", "til", "fasto", "mx"] {
        let mut text = String::new();
        for path in programs_under(&format!("tests/golden/{language}")) {
            for (extension, command) in [("err", "run"), ("warn", "check")] {
                let short = path.with_extension(extension);
                if short.exists() {
                    text += &transcript(command, &path);
                    // `microc test` looks at only the first code and line of an `.err` file.
                    let (_, ran) = microc(&format!("{command} --message-format short"), &path);
                    assert_data_eq!(ran.stderr, Data::read_from(&short, None).raw());
                }
            }
        }
        assert_snapshot(&format!("{language}.txt"), text);
    }
}

/// Each line of `NAME.sh` is a command, and `NAME.txt` has their errors.
fn assert_errors_of_commands(name: &str) {
    let commands = fs::read_to_string(snapshots().join(format!("{name}.sh"))).unwrap();
    let mut text = String::new();
    for command in commands.lines() {
        let printed = Folder::new().shell(command).stderr;
        text += &format!("$ {command}\n{}\n\n", printed.trim_end());
    }
    assert_snapshot(&format!("{name}.txt"), text);
}

/// These need an option, a prompt or a source that cannot be kept in a file.
#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn the_diagnostics_of_limits_options_and_the_prompt() {
    assert_errors_of_commands("commands");
}

#[test]
#[cfg_attr(not(target_os = "linux"), ignore = "needs `timeout` and /dev/full")]
fn the_diagnostics_of_ctrl_c_and_a_full_disk() {
    assert_errors_of_commands("linux");
}

#[test]
fn the_tree_of_a_program_with_every_construct() {
    let trees = programs_under("tests/snapshots/trees").map(|path| transcript("ast", &path));
    assert_snapshot("trees.txt", trees.collect());
}

#[test]
fn every_code_and_every_help_text_is_in_a_snapshot() {
    let read_all = |folder: &Path, extension: &str| -> String {
        let paths = files_under(folder).into_iter();
        let wanted = paths.filter(|path| path.extension().is_some_and(|it| it == extension));
        wanted.map(|path| fs::read_to_string(path).unwrap()).collect()
    };
    let (source, shown) =
        (read_all(&Path::new(ROOT).join("src"), "rs"), read_all(&snapshots(), "txt"));
    let literals_after = |start: &'static str| {
        let rests = source.split(start).skip(1).map(str::trim_start);
        let literals =
            rests.filter_map(|rest| rest.trim_start_matches("format!(").strip_prefix('"'));
        literals.map(|rest| rest.split(['"', '{', '\\']).next().unwrap())
    };
    // No processor that runs these tests lacks a back end in Cranelift.
    let unreachable = ["jit-unavailable", "interpret the program, with `-i`"];
    let texts: Vec<_> =
        [" = Code(", ".help(", "let help ="].into_iter().flat_map(literals_after).collect();
    let is_missing = |text: &&str| !shown.contains(text) && !unreachable.contains(text);
    assert!(texts.contains(&"missing-semicolon") && texts.contains(&"assign to it first"));
    assert_eq!(texts.into_iter().filter(is_missing).collect::<Vec<_>>(), [""; 0]);
}
