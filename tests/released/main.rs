//! What the first release wrote, and what was written for it, must keep working.
//!
//! The `.out`, `.err`, `.raw` and `.json` files here were made by that release. Never bless them again.

#[path = "../common/mod.rs"]
mod common;
mod library;

use std::fs;
use std::path::Path;

use common::{Folder, ROOT, files_under};
use serde_json::Value;

fn suite() -> Folder {
    let mut folder = Folder::new();
    for path in files_under(&Path::new(ROOT).join("tests/released/suite")) {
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
    suite().run("test .").reports(0, &[&format!("{count} passed, 0 failed")]);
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
    let folder = suite();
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
