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
    let find = || folder.shell("microc difftest --with 'echo 1234567'").reports(1, &["Saved as"]);
    find();
    find();
    folder.run("test difftest-failures").reports(0, &["1 passed"]);
    let saved = "difftest-failures/classic-print.mc";
    std::fs::write(folder.path(saved), folder.read(saved) + "/* mine */").unwrap();
    find();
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
    difftest(script, "")
        .0
        .reports(1, &["It lacks: for\n", "add `--without for`", "6 cases agreed"]);
    difftest(script, "--without for").0.reports(0, &["6 cases agreed", "leaving out `for`\n"]);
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

    let fails_once = "grep -q while $1 && mkdir once 2>/dev/null && echo junk; microc $1";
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
    assert!(wrong.contains("main("), "{wrong}");
    Folder::new().pipe("check -", wrong).fails(1, "error[");
    Folder::new().run("generate --without fro").fails(2, "`--help` lists them");
}

#[test]
fn a_command_that_only_prints_llvm_ir_is_told_to_run_it() {
    let ran = Folder::new().shell("microc difftest --dialect typed --with 'microc -l {}'");
    ran.reports(1, &["no bug in the compiler", "`| lli`"]);
}

#[test]
fn a_checker_that_prints_llvm_ir_is_still_blamed() {
    let checker = "--check-with 'echo \"; ModuleID = 0\"'";
    let (ran, _) = difftest("microc $1", &format!("--edition 2018 {checker}"));
    ran.reports(1, &["accepted a program with a mistake"]);
    assert!(!ran.stdout.contains("no bug"));
}

fn refusing(pattern: &str) -> String {
    format!("grep -qE '{pattern}' $1 && {{ echo 'syntax error' >&2; exit 2; }}\n")
}

#[test]
fn a_compiler_that_lacks_a_little_is_not_taken_for_a_smaller_edition() {
    let script = refusing("for \\(|void") + "sed 's, / , * ,g' $1 | microc --edition 2018";
    let (ran, _) = difftest(&script, "");
    ran.reports(
        1,
        &["It lacks: void, for\n", "It gets `div` wrong", "add `--without void,for,div`"],
    );
    assert!(!ran.stdout.contains("2020"));
}

#[test]
fn each_lack_is_named_alone_and_its_name_gets_past_it() {
    for (pattern, name) in [
        (r"^ *[-0-9(!][^=]*;", "expression-statement"),
        (r"[0-9]{6}", "large-integers"),
        (r"^ *(if|while|for) \(.*;$|else [^{]*;$", "unbraced-body"),
        (r"[-+*/!<>=&|] ?\(", "parentheses"),
        (r"\|\|", "or"),
    ] {
        let script = refusing(pattern) + "microc --edition 2018 $1";
        let tidy = "--without comments,no-spaces,odd-names,odd-literals,tabs";
        let said = [&format!("It lacks: {name}\n"), "\n6 cases agreed"];
        difftest(&script, tidy).0.reports(1, &said);
    }
}

#[test]
fn a_checker_without_printbig_gets_no_false_alarm() {
    let check = "sed s/printbig/other/g $1 | microc check --edition 2018 -";
    let folder = Folder::new().with("check.sh", check);
    let run = |options| {
        folder.shell(&format!("microc difftest --check-with 'sh check.sh {{}}' {options}"))
    };
    let ran = run("--keep-going");
    ran.reports(1, &["It lacks: printbig\n", "add `--without printbig`", "cases agreed"]);
    run("--cases 2 --without printbig").reports(0, &["leaving out `printbig`"]);
}

#[test]
fn one_bug_is_reported_once_with_the_option_that_a_run_showed_to_help() {
    // The survey has `||` only before `true` and `false`, so only a random program shows this.
    let script = r"sed -E 's/\|\| ([^tf])/\&\& \1/' $1 | microc --edition 2018";
    let folder = Folder::new().with("mine.sh", script);
    folder.shell("microc difftest --keep-going --cases 30 --with 'sh mine.sh {}'").reports(
        1,
        &["with seed", "add `--without or`", "1 finding. Apart from that, 30 cases agreed"],
    );
}

#[test]
fn each_commands_help_opens_with_its_own_sentence() {
    let listing = Folder::new().run("--help").stdout;
    for command in ["run", "test", "repl", "generate", "difftest"] {
        let help = Folder::new().run(&format!("{command} --help")).stdout;
        let line = listing.lines().find(|line| line.starts_with(&format!("  {command} "))).unwrap();
        assert!(line.ends_with(help.lines().next().unwrap()), "{help}");
    }
}

#[test]
fn a_dialect_that_went_untested_is_named() {
    difftest("microc \"$1\"", "").0.reports(0, &["add `--dialect typed`"]);
    let (ran, _) = difftest("microc --dialect classic \"$1\"", "");
    ran.reports(0, &["cases agreed"]);
    assert!(!ran.stdout.contains("--dialect"), "{}", ran.stdout);
}

#[test]
fn a_bug_in_compound_assignment_to_an_item_leaves_arrays_in() {
    // This compiler evaluates the index of `a[i++] += x` twice.
    let script = r"sed -E 's/([a-z0-9]+\[[a-z0-9]*(\+\+|--)[a-z0-9]*\]) ([-+])= /\1 = \1 \3 /g' $1";
    let extend = "--extend arrays,increment,compound-assignment";
    let folder = Folder::new().with("twice.sh", format!("{script} | microc {extend}"));
    let ran = folder.shell(&format!("microc difftest {extend} --with 'sh twice.sh {{}}'"));
    ran.reports(1, &["add `--without compound-items`"]);
}

#[test]
fn two_failures_with_one_stack_trace_are_one_finding() {
    // This compiler fails on every large program, and its message differs each time.
    let script = r#"if [ $(wc -l < $1) -gt 40 ]; then
          echo "Exception in thread \"main\" CompileError: $(cksum < $1 | tr 0-9 a-j)" >&2
          printf '\tat backend.Spill.run(Spill.java:7)\n' >&2; exit 1
        fi; exec microc $1"#;
    let options = "--dialect typed --keep-going --cases 6 --shrink-runs 5";
    let folder = Folder::new().with("mine.sh", script);
    let ran = folder.shell(&format!("microc difftest {options} --with 'sh mine.sh {{}}'"));
    ran.reports(1, &["1 finding."]);
}
