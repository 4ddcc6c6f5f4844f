//! SysY is a language of its own to a user: in options, in suites and in every message.

use std::path::Path;

use crate::common::{Folder, ROOT, files_under};

const SHOWS_ORDER: &str = "int n; int next() { n = n + 1; return n; }
    void show(int a, int b) { putint(a); putint(b); }
    int main() { show(next(), next()); return 0; }";

#[test]
fn a_c_file_is_sysy_when_asked_and_is_told_so_otherwise() {
    let folder = Folder::new().with("t/a.c", SHOWS_ORDER).with("t/a.out", "12\n0\n");
    for option in ["--lang sysy", "--edition sysy"] {
        folder.run(&format!("{option} t/a.c")).prints("12");
        folder.run(&format!("test {option} t")).reports(0, &["1 passed"]);
    }
    for command in ["run", "check", "fix"] {
        let ran = folder.run(&format!("{command} t/a.c"));
        assert!(!ran.fails(1, "--edition sysy").stderr.contains("--extend"), "{ran:#?}");
    }
    assert_eq!(folder.read("t/a.c"), SHOWS_ORDER);
    folder.run("check --lang sysy t/a.c").fails(0, "arguments go left to right");
}

/// MicroC's golden programs hold an example of every diagnostic.
#[test]
fn no_message_names_what_an_edition_lacks_and_no_fix_calls_it() {
    let golden = files_under(&Path::new(ROOT).join("tests/golden/microc"));
    let programs = golden.iter().filter(|it| it.extension().is_some_and(|it| it == "mc"));
    let texts: Vec<_> = programs.filter_map(|it| std::fs::read_to_string(it).ok()).collect();
    let texts: Vec<_> =
        texts.into_iter().filter(|it| it.len() < 600 && !it.contains("microc:")).collect();
    let names: Vec<_> = (0..texts.len()).map(|it| format!("{it}.txt")).collect();
    let mut wrong = std::collections::BTreeSet::new();
    for (edition, lacking) in [
        ("sysy", &["MicroC", "`print", "`bool`", "`true`", "`false`", "--extend", "`string`"][..]),
        ("2020", &["SysY", "`printf", "`printb", "`putint", "`float`"]),
        ("2016", &["SysY", "`printf", "`putint", "`float`"]),
        ("2014", &["SysY", "`printf", "`printb", "`putint", "`float`", "`bool`"]),
    ] {
        let folder =
            names.iter().zip(&texts).fold(Folder::new(), |it, (name, text)| it.with(name, text));
        let check = || {
            let ran = folder.run(&format!(
                "check --edition {edition} --message-format json {}",
                names.join(" ")
            ));
            ran.stderr
                .lines()
                .map(|it| serde_json::from_str(it).unwrap())
                .collect::<Vec<serde_json::Value>>()
        };
        let before = check();
        assert!(before.len() > 100);
        for message in &before {
            let index: usize =
                message["file"].as_str().unwrap().trim_end_matches(".txt").parse().unwrap();
            let is_users = |word: &str| texts[index].contains(word.trim_matches('`'));
            let said = message.to_string();
            let foreign = lacking.iter().find(|word| said.contains(**word) && !is_users(word));
            wrong.extend(foreign.map(|word| {
                format!("{edition} lacks {word}: {} {}", message["message"], message["notes"])
            }));
        }
        let _ = folder.run(&format!("fix --edition {edition} {}", names.join(" ")));
        for message in check().iter().filter(|it| it["code"] == "undefined-function") {
            let is_old = |old: &serde_json::Value| old["file"] == message["file"];
            let name = message["message"].as_str().unwrap().split('`').nth(1).unwrap();
            let index: usize =
                message["file"].as_str().unwrap().trim_end_matches(".txt").parse().unwrap();
            if !texts[index].contains(name) || !before.iter().any(is_old) {
                wrong.insert(format!("{edition}: a fix led to {message}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn shrinking_keeps_a_program_well_defined_and_sees_the_exit_status() {
    let list: Vec<_> = (0..500).map(|it| it.to_string()).collect();
    let program = format!(
        "int a[500] = {{{}}};\nint main() {{\n  int s = 0;\n  if (a[1] <= 1) s = 3;\n  return s;\n}}\n",
        list.join(", ")
    );
    let folder = Folder::new().with("a.sy", program);
    for reference in ["", "--against 'microc -i {}'"] {
        let flawed = "\"sed -i 's/<=/</' {} && microc -i {}\"";
        let ran = folder.shell(&format!("microc shrink a.sy --with {flawed} {reference}"));
        assert!(ran.stdout.contains("<=") && ran.stdout.contains("return"), "{ran:?}");
        assert!(ran.stdout.len() < 120, "{ran:?}");
        let runs = ran.stderr.split(" runs").next().unwrap().rsplit(' ').next().unwrap();
        assert!(runs.parse::<usize>().unwrap() < 150, "{ran:?}");
        let warnings = Folder::new().with("b.sy", ran.stdout).run("check b.sy").stderr;
        assert!(!warnings.contains("unassigned"), "{warnings}");
    }
}

#[test]
fn an_item_is_read_after_a_built_in_has_filled_its_array() {
    let program =
        "int main() { float a[2] = {1}; a[0] += getfarray(a); putfloat(a[0]); return 0; }";
    let folder = Folder::new().with("a.sy", program);
    for engine in crate::common::ENGINES {
        let options = format!("--extend compound-assignment {engine} a.sy");
        folder.pipe(&options, "1 5").prints("0x1.8p+2");
    }
}

#[cfg(unix)]
#[test]
fn advice_to_a_compiler_of_sysy_names_no_syntax_file() {
    let with = "'microc {} > {}.txt; status=$?; sed s/0x1.4p+1/2.500000/ {}.txt; exit $status'";
    let ran = Folder::new().shell(&format!("microc difftest --edition sysy --with {with}"));
    ran.reports(1, &["add `--loose-floats`", "leaving out `printf`\n"]);
}
