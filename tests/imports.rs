//! Imports go down the house, and never in a circle.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use common::{ROOT, files_under};

/// From the top down. A folder may import only from those after it.
const LAYERS: [&str; 8] = ["cli", "lsp", "web", "api", "ide", "render", "lang", "base"];
const LANGUAGES: [&str; 6] = ["fasto", "intex", "microc", "mx", "postfix", "til"];

type Module = Vec<String>;

/// What each file imports, apart from its tests and the modules that it lies in.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let source = Path::new(ROOT).join("src");
    let mut texts = BTreeMap::new();
    for file in files_under(&source).iter().filter(|it| it.extension().is_some_and(|it| it == "rs"))
    {
        let parts = file.strip_prefix(&source).unwrap().with_extension("");
        let parts = parts.iter().map(|it| it.to_string_lossy().into_owned());
        let module: Module = parts.filter(|it| it != "mod" && it != "lib").collect();
        texts.insert(module, std::fs::read_to_string(file).unwrap());
    }
    let imported_by = |(module, text): (&Module, &String)| {
        let mut imported = BTreeSet::new();
        for path in paths_used(text) {
            let mut target = resolve(module, &path);
            while !texts.contains_key(&target) {
                target.pop();
            }
            imported.extend(Some(target).filter(|it| !module.starts_with(it)));
        }
        (module.clone(), imported)
    };
    texts.iter().map(imported_by).collect()
}

/// `use a::{b, c};` gives `a::b` and `a::c`.
fn paths_used(text: &str) -> Vec<String> {
    // A file with a test at its top level holds nothing but tests.
    if text.contains("\n#[test]") {
        return Vec::new();
    }
    let code = text.split("\nmod tests {").next().unwrap().replace("\npub use ", "\nuse ");
    let mut paths = Vec::new();
    for declaration in code.split("\nuse ").skip(1).map(|rest| rest.split(';').next().unwrap()) {
        let (start, list) = declaration.split_once('{').unwrap_or(("", declaration));
        paths.extend(list.split([',', '}']).map(|item| format!("{start}{}", item.trim())));
    }
    paths.retain(|path| ["crate::", "super::", "self::"].iter().any(|it| path.starts_with(it)));
    paths
}

fn resolve(from: &Module, path: &str) -> Module {
    let mut module = from.clone();
    for part in path.split("::") {
        match part {
            "crate" => module.clear(),
            "super" => drop(module.pop()),
            "self" => {}
            name => module.push(name.to_owned()),
        }
    }
    module
}

#[test]
fn no_folder_imports_from_above_and_no_language_from_another() {
    let layer = |module: &Module| {
        LAYERS.iter().position(|it| module.first().is_some_and(|first| first == it))
    };
    let language = |module: &Module| {
        module.get(1).filter(|it| module[0] == "lang" && LANGUAGES.contains(&it.as_str())).cloned()
    };
    let mut checked = 0;
    for (from, imported) in imports() {
        for to in imported.iter().filter(|_| layer(&from).is_some()) {
            assert!(layer(&from) <= layer(to), "{from:?} imports {to:?}");
            if let Some((own, other)) = language(&from).zip(language(to)) {
                assert!(
                    own == other || (own == "intex" && other == "postfix"),
                    "{from:?} imports {to:?}"
                );
            }
            checked += 1;
        }
    }
    assert!(checked > 1000);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    // Files that import nothing are taken away, again and again. A circle is never taken.
    let mut left = imports();
    while let Some(leaf) =
        left.iter().find(|(_, imported)| imported.is_empty()).map(|it| it.0.clone())
    {
        left.remove(&leaf);
        for imported in left.values_mut() {
            imported.remove(&leaf);
        }
    }
    assert_eq!(left, BTreeMap::new());
}
