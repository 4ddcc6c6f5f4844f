//! `microc difftest` and `microc generate`: fitting a compiler, and saying only what is true of it.

use crate::common::{Folder, Ran};

#[test]
fn difftest_counts_the_cases_that_agree() {
    for dialect in ["classic", "typed"] {
        let ran = Folder::new()
            .shell(&format!("microc difftest --dialect {dialect} --cases 5 --with 'microc {{}}'"));
        ran.reports(0, &["5 cases agreed"]);
    }
}

#[test]
fn difftest_saves_a_golden_pair_and_overwrites_nothing() {
    let folder = Folder::new();
    for _ in 0..2 {
        folder.shell("microc difftest --with 'echo 1234567'").reports(1, &["seed 1", "Saved as"]);
    }
    folder.run("test difftest-failures").reports(0, &["2 passed"]);
}

/// Tests a shell script, which finds the program's path in `$1`.
fn difftest(script: &str, options: &str) -> (Ran, Folder) {
    let folder = Folder::new().with("mine.sh", script).with("prelude", "int needed;");
    (folder.shell(&format!("microc difftest --cases 6 --with 'sh mine.sh {{}}' {options}")), folder)
}

#[test]
fn the_edition_is_found_and_its_programs_agree() {
    for edition in ["2014", "2016", "2018", "2020"] {
        let check = format!("--check-with 'microc check --edition {edition} {{}}'");
        let (ran, _) = difftest(&format!("microc --edition {edition} $1"), &check);
        ran.reports(0, &[&format!("edition {edition}"), "24 cases agreed"]);
    }
}

#[test]
fn a_lacking_feature_is_named_with_the_option_that_gets_past_it() {
    let script = "grep -qw for $1 && { echo 'syntax error' >&2; exit 2; }; microc $1";
    difftest(script, "").0.reports(1, &["rejection", "add `--without for`"]);
    difftest(script, "--without for").0.reports(0, &["6 cases agreed"]);
}

#[test]
fn renaming_a_prelude_and_loose_floats_fit_an_odd_compiler() {
    let script = "grep -q needed $1 && ! grep -qw print $1 || exit 2
        sed s/say/print/g $1 | microc | sed 's/^-*[0-9]*[.]5$/&00/'";
    let fitted = "--dialect typed --prelude prelude --rename print=say";
    difftest(script, fitted).0.reports(1, &["add `--loose-floats`"]);
    difftest(script, &format!("{fitted} --loose-floats")).0.reports(0, &["6 cases agreed"]);
}

#[test]
fn nothing_is_saved_for_a_command_that_never_works_or_works_at_random() {
    let (ran, folder) = difftest("exit 1", "--json r.json");
    ran.reports(1, &["Even an empty `main` fails"]);
    assert!(folder.read("r.json").contains("\"error\""));
    assert!(!folder.path("difftest-failures").exists());

    let fails_once = "grep -qw int $1 && mkdir once 2>/dev/null && echo junk; microc $1";
    let (ran, folder) = difftest(fails_once, "--jobs 1");
    ran.reports(1, &["not repeatable"]);
    assert!(!folder.path("difftest-failures").exists());
}

#[test]
fn a_failure_at_run_time_is_no_rejection() {
    let script = "microc $1 | head -n 1 > first; grep -q '<=' $1 || exec microc $1
        grep -q 'print(0)' $1 && cat first; echo 'Failure(\"oops\")' >&2; exit 2";
    let (ran, folder) = difftest(script, "--jobs 1 --without odd-literals,comments --json r.json");
    ran.reports(1, &["failure at run time"]);
    assert!(folder.read("r.json").contains("\"failed\":1"));
}

#[test]
fn an_accepted_mistake_is_saved_as_a_test_that_microc_passes() {
    let (ran, folder) = difftest("microc $1", "--edition 2018 --prelude prelude --check-with true");
    ran.reports(1, &["accepted a program with a mistake", "with its .err file"]);
    folder.run("test --edition 2018 difftest-failures").reports(0, &["1 passed"]);
}

#[test]
fn generate_takes_the_options_that_fit_a_compiler() {
    let text = Folder::new()
        .run("generate --seed 1 --dialect typed --without float,for,* --rename print=say")
        .stdout;
    assert!(
        text.contains("say(")
            && !["float", "for (", "*", "print("].iter().any(|it| text.contains(it))
    );
    let wrong = Folder::new().run("generate --seed 1 --dialect typed --wrong").stdout;
    Folder::new().pipe("check -", wrong).fails(1, "error");
    Folder::new().run("generate --without fro").fails(2, "`--help` lists them");
}

#[test]
fn a_command_that_only_prints_llvm_ir_is_told_to_run_it() {
    let ran = Folder::new().shell("microc difftest --dialect typed --with 'microc -l {}'");
    ran.reports(1, &["no bug in the compiler", "`| lli`"]);
}
