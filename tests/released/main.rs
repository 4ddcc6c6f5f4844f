//! What releases wrote, and what was written for them, must keep working.
//!
//! Every expected file here was made by a release. Never bless one again.

#[path = "../common/mod.rs"]
mod common;
mod library;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use common::{ENGINES, Folder, ROOT, files_under};
use serde_json::Value;

/// The samples were made when `all` stood for these.
const TWELVE: &str = "--extend line-comments,remainder,increment,compound-assignment,initializers,\
    local-declarations,break,do-while,conditional,short-circuit,strings,arrays";

fn copy_of(name: &str) -> Folder {
    let mut folder = Folder::new();
    for path in files_under(&Path::new(ROOT).join("tests/released").join(name)) {
        if cfg!(feature = "mx") || path.file_stem().unwrap() != "load" {
            folder =
                folder.with(path.file_name().unwrap().to_str().unwrap(), fs::read(&path).unwrap());
        }
    }
    folder
}

#[test]
fn its_blessed_tests_pass_and_its_saved_matrices_load() {
    let count = if cfg!(feature = "mx") { 12 } else { 11 };
    copy_of("suite").run("test .").reports(0, &[&format!("{count} passed, 0 failed")]);
}

/// A later release may add fields, and word its texts in another way.
fn assert_has_fields(old: &Value, new: &Value) {
    match (old, new) {
        (Value::Object(old), Value::Object(new)) => {
            for (name, value) in old {
                assert_has_fields(
                    value,
                    new.get(name).unwrap_or_else(|| panic!("`{name}` is gone")),
                );
            }
        }
        (Value::Array(old), Value::Array(new)) => {
            assert!(new.len() >= old.len());
            old.iter().zip(new).for_each(|(old, new)| assert_has_fields(old, new));
        }
        (Value::Number(old), Value::Number(new)) if old.is_u64() => assert_eq!(old, new),
        _ => assert_eq!(std::mem::discriminant(old), std::mem::discriminant(new)),
    }
}

#[test]
fn its_json_fields_and_exit_statuses_stay() {
    let folder = copy_of("suite");
    let (message, tree) =
        (folder.run("--message-format json mismatch.mc"), folder.run("ast --format json typed.mc"));
    for (old, new) in
        [(include_str!("message.json"), &message.stderr), (include_str!("tree.json"), &tree.stdout)]
    {
        assert_has_fields(&serde_json::from_str(old).unwrap(), &serde_json::from_str(new).unwrap());
    }
    let statuses = ["typed.mc", "division.mc", "missing.mc"].map(|file| folder.run(file).status);
    assert_eq!(statuses, [Some(3), Some(1), Some(2)]);
}

#[test]
fn its_extended_programs_keep_their_results_and_their_tree() {
    let folder = copy_of("extended");
    folder.run(&format!("test {TWELVE} .")).reports(0, &["3 passed, 0 failed"]);
    for engine in ENGINES {
        let ran = folder.run(&format!("{engine} {TWELVE} everything.mc"));
        ran.prints(&folder.read("everything.out"));
    }
    let tree = folder.run(&format!("ast {TWELVE} --format json everything.mc")).stdout;
    let [old, new] = [include_str!("extended-tree.json"), &tree].map(serde_json::from_str);
    assert_has_fields(&old.unwrap(), &new.unwrap());
}

#[test]
fn its_syntax_files_write_the_same_programs() {
    let folder = copy_of("syntax").with("a.mc", include_str!("extended/everything.mc"));
    // The order of the globals is no part of the promise.
    let lines = |text: &str| text.lines().map(str::to_owned).collect::<BTreeSet<_>>();
    for name in ["whole", "own"] {
        let ran = folder.run(&format!("translate {TWELVE} --syntax {name}.toml a.mc"));
        assert_eq!(lines(&ran.stdout), lines(&folder.read(&format!("{name}.txt"))), "{ran:?}");
    }
}

#[test]
fn its_project_file_and_option_comments_keep_their_meaning() {
    copy_of("project").run("test .").reports(0, &["2 passed, 0 failed"]);
}
