//! The manual tells the truth. Each `console` block is run, page by page in a folder that holds
//! `examples`, and so is each row of the tables of diagnostics.
//!
//! `$ cat NAME` of a file that is not there creates it, with the text shown. `BLESS=1 cargo test
//! --test docs` writes what the commands really print into the pages.

#![cfg(all(feature = "jit", feature = "mx"))]

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::{Folder, ROOT, Ran, files_under};

fn files(folder: &str, extension: &str) -> impl Iterator<Item = PathBuf> {
    let all = files_under(&Path::new(ROOT).join(folder)).into_iter();
    all.filter(move |path| path.extension().is_some_and(|it| it == extension))
}

fn pages() -> impl Iterator<Item = PathBuf> {
    files("docs", "md").chain([Path::new(ROOT).join("README.md")])
}

fn without_trailing_blanks(text: &str) -> String {
    text.trim_end().lines().flat_map(|line| [line.trim_end(), "\n"]).collect()
}

/// The block, with what its commands really print.
fn replay(block: &str, folder: &Folder) -> String {
    let mut replayed = String::new();
    for part in format!("\n{}", block.trim_end()).split("\n$ ").skip(1) {
        let (command, shown) = part.split_once('\n').unwrap_or((part, ""));
        if let Some(name) = command.strip_prefix("cat ").filter(|it| !folder.path(it).exists()) {
            fs::write(folder.path(name), format!("{shown}\n")).unwrap();
        }
        let Ran { stdout: printed, status, .. } = folder.shell(&format!("exec 2>&1; {command}"));
        // After a pipe or a `;` the status is another program's.
        if command.rsplit(['|', ';']).next().is_some_and(|last| last.trim().starts_with("microc")) {
            let signs =
                ["error[", "error: ", "\"severity\":\"error\"", "FAIL ", "Found a difference"];
            let shows_failure = signs.iter().any(|sign| printed.contains(sign));
            assert_eq!(status, Some(shows_failure.into()), "{command}");
        }
        replayed += &format!("$ {command}\n{}", without_trailing_blanks(&printed));
    }
    replayed
}

/// A row is `| code | extension and options | program | message |`, and gets its real message.
fn retry(row: &str) -> Option<String> {
    let cells: Vec<_> = row.strip_prefix("| ")?.split(" | ").collect();
    let [code, how, program, _] = cells[..] else { return None };
    let [code, how, text] = [code, how, program].map(|cell| cell.trim_matches('`'));
    let how = how.strip_prefix('.')?;
    let name = format!("a.{}", how.split(' ').next()?);
    let folder = Folder::new().with(&name, text.replace("\\|", "|"));
    let said = folder.run(&format!("check --message-format short {name}")).stderr
        + &folder.run(&format!("--message-format short a.{how}")).stderr;
    let message = said.split(&format!("[{code}]: ")).nth(1).and_then(|rest| rest.lines().next());
    let message = message.unwrap_or_else(|| panic!("`{text}` does not give {code}: {said}"));
    Some(format!("| `{code}` | `.{how}` | {program} | {} |", message.replace('|', "\\|")))
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn what_the_pages_show_is_what_happens() {
    for page in pages() {
        let folder = Folder::new();
        folder.shell(&format!("cp -r '{ROOT}/examples' .")).prints("");
        let written = fs::read_to_string(&page).unwrap();
        let mut parts = written.split("```console\n");
        let mut truth = parts.next().unwrap().to_owned();
        for (block, after) in parts.map(|part| part.split_once("```").unwrap()) {
            truth += &format!("```console\n{}```{after}", replay(block, &folder));
        }
        if page.ends_with("diagnostics.md") {
            truth = truth.lines().map(|line| retry(line).unwrap_or(line.into()) + "\n").collect();
        }
        if std::env::var_os("BLESS").is_some() {
            fs::write(&page, &truth).unwrap();
        } else {
            let difference = written.lines().zip(truth.lines()).find(|(shown, real)| shown != real);
            assert!(written == truth, "{}: (shown, real) = {difference:#?}", page.display());
        }
    }
}

#[test]
fn every_diagnostic_code_is_listed() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/diagnostics.md")).unwrap();
    let sources: String =
        files("src", "rs").map(|path| fs::read_to_string(path).unwrap()).collect();
    let codes: Vec<_> =
        sources.split("= Code(\"").skip(1).flat_map(|it| it.split('"').next()).collect();
    let is_listed =
        |code: &str| page.contains(&format!("| `{code}` |")) || page.contains(&format!("[{code}]"));
    assert!(codes.contains(&"missing-semicolon"));
    assert_eq!(codes.into_iter().find(|code| !is_listed(code)), None);
}

#[test]
fn every_link_leads_somewhere() {
    for page in pages() {
        let text = fs::read_to_string(&page).unwrap();
        for link in text.split("](").skip(1).flat_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                link.contains("://") || page.with_file_name("").join(link).exists(),
                "{page:?}: {link}"
            );
        }
    }
}
