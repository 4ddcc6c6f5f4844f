//! Imports go down the house, and never in a circle.

mod common;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use common::{ROOT, files_under};

/// From the top down. A folder may import only from those after it.
const LAYERS: &str = "cli lsp web api tester system ide settings render microc languages base";

type Module = Vec<String>;

/// The file that defines each thing that a file imports, apart from its tests.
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
        let paths = paths_used(text, "\nuse ").into_iter().filter(|path| is_of_this_crate(path));
        let homes = paths.filter_map(|path| home_of(resolve(module, &path), &texts));
        (module.clone(), homes.filter(|home| home != module).collect())
    };
    texts.iter().map(imported_by).collect()
}

/// Follows each `pub use`, so that a parent module hides nothing that it passes on. None for a
/// folder, which is only a way to its files.
fn home_of(mut path: Module, texts: &BTreeMap<Module, String>) -> Option<Module> {
    let mut name = None;
    while !texts.contains_key(&path) {
        name = path.pop();
    }
    let Some(name) = name else {
        let is_folder = texts.keys().any(|it| it.len() > path.len() && it.starts_with(&path));
        return (!is_folder).then_some(path);
    };
    let is_it = |it: &String| it.rsplit([':', ' ']).next() == Some(&name);
    match paths_used(&texts[&path], "\npub use ").into_iter().find(is_it) {
        Some(further) => home_of(resolve(&path, further.split(" as ").next()?), texts),
        None => Some(path),
    }
}

fn is_of_this_crate(path: &str) -> bool {
    ["crate::", "super::", "self::"].iter().any(|it| path.starts_with(it))
}

/// `use a::{b, c};` gives `a::b` and `a::c`.
fn paths_used(text: &str, keyword: &str) -> Vec<String> {
    // A file with a test at its top level holds nothing but tests.
    if text.contains("\n#[test]") {
        return Vec::new();
    }
    let code = text.split("\nmod tests {").next().unwrap();
    let mut paths = Vec::new();
    for declaration in code.split(keyword).skip(1).map(|rest| rest.split(';').next().unwrap()) {
        let (start, list) = declaration.split_once('{').unwrap_or(("", declaration));
        let items = list.split([',', '}']).map(str::trim).filter(|item| !item.is_empty());
        paths.extend(items.map(|item| format!("{start}{item}")));
    }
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
        LAYERS.split(' ').position(|it| module.first().is_some_and(|first| first == it))
    };
    let language = |module: &Module| match &module[..] {
        [folder, name, ..] if folder == "languages" => Some(name.clone()),
        [folder, ..] if folder == "microc" => Some(folder.clone()),
        _ => None,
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
    // A folder's own `mod.rs` holds what its files share, so it and they count as one.
    let mut left = imports();
    for (module, imported) in &mut left {
        imported.retain(|it| *it != module[..module.len().saturating_sub(1)]);
    }
    while let Some(leaf) =
        left.iter().find(|(_, imported)| imported.is_empty()).map(|it| it.0.clone())
    {
        left.remove(&leaf);
        for imported in left.values_mut() {
            imported.remove(&leaf);
        }
    }
    let in_circle = |it: &&Module| left.values().any(|imported| imported.contains(*it));
    assert_eq!(left.keys().filter(in_circle).collect::<Vec<_>>(), Vec::<&Module>::new());
}
