//! `microc.toml`, a program's own options, and suites in other layouts.

use crate::common::Folder;

const REMAINDER: &str = "int main() { print(7 % 4); return 0; }";

#[test]
fn bare_commands_do_the_whole_job_in_a_folder_with_a_file() {
    let file = "edition = 2018\nwith = 'sh mine.sh {}'\ncheck-with = 'microc check {}'
        timeout = 20\nextend = ['remainder']\nwithout = ['float']";
    let folder = Folder::new()
        .with("microc.toml", format!("\u{feff}{}", file.replace('\n', "\r\n")))
        .with("mine.sh", "sed 's/<=/</' $1 | microc")
        .with("tests/a.mc", REMAINDER)
        .with("tests/a.out", "3");
    let heading = "Testing `sh mine.sh {}` and `microc check {}`, from microc.toml.\n";
    folder
        .shell("microc test tests")
        .prints(&format!("{heading}ok    tests/a.mc\n1 passed, 0 failed\n"));
    folder.shell("microc difftest").reports(1, &[heading, "\nwithout = [\"float\", \"le\"]\n"]);
    folder.run("test --no-config tests").reports(1, &["remainder-operator"]);
    folder.run("difftest --no-config").fails(2, "needs `--with`");
}

#[test]
fn a_command_runs_from_the_file_at_or_above_the_current_folder_and_in_its_folder() {
    let folder = Folder::new()
        .with("suite/microc.toml", "with = 'touch ran; echo 9'\nextend = ['remainder']")
        .with("suite/deep/a.mc", REMAINDER)
        .with("suite/deep/a.out", "3");
    folder.shell("microc test suite").reports(0, &["1 passed"]);
    folder.shell("cd suite && microc test --plain .").reports(0, &["itself", "and not `touch ran"]);
    folder.shell("find . -name ran").prints("");
    for options in ["", "--max-steps 99", "--check-overflow"] {
        let script = format!("cd suite/deep && microc test {options} .");
        folder.shell(&script).reports(1, &["Testing `touch ran", "1 failed"]);
    }
    folder.shell("find . -name ran").prints("./suite/ran\n");
}

#[cfg(unix)]
#[test]
fn the_command_in_another_users_file_is_not_run() {
    let folder =
        Folder::new().with("microc.toml", "with = 'touch ran'").with("a.mc", "").with("a.out", "");
    // Only root can give a file away.
    if std::os::unix::fs::chown(folder.path("microc.toml"), Some(54321), None).is_ok() {
        folder.run("test .").fails(2, "another user's");
        assert!(!folder.path("ran").exists());
    }
}

#[test]
fn a_key_does_only_its_own_job() {
    let folder = Folder::new().with("a.mc", "int main() { print(1); return 0; }");
    let folder = folder.with("microc.toml", "reserved = ['x']\ntimeout = 1_0");
    folder.run("translate a.mc").reports(0, &["define i32 @main"]);
    let folder = folder.with("microc.toml", "[statements]\nprint = 'say({valeu});'");
    folder.run("a.mc").prints("1\n");
    folder.run("generate").fails(2, "microc.toml:2:");
}

#[test]
fn strict_ignores_comments_and_advises_none() {
    let program = format!("/* microc: --extend remainder */\n{REMAINDER}");
    let folder = Folder::new().with("a.mc", &program);
    folder.run("a.mc").prints("3\n");
    let ran = folder.run("check --no-config a.mc");
    assert!(!ran.fails(1, "remainder-operator").stderr.contains("this line at the top"));
    let folder = folder.with("b.mc", "int main() { while (true) break; return 0; }");
    folder.run("fix --no-config b.mc").fails(1, "nothing was changed");
}

#[test]
fn a_loaded_file_has_the_options_that_it_has_in_a_run() {
    let program = "/* microc: --extend remainder --pass reference */
        void last(int n) { n = n % 10; }";
    let folder = Folder::new().with("a.mc", program);
    let entries = "int x;\n:load a.mc\n:reset\n:load a.mc\nint y;\ny = 47;\nlast(y);\nprint(y);\n";
    let ran = folder.pipe("repl", entries);
    assert!(ran.stderr.contains("type `:reset` first"));
    assert_eq!(ran.stdout.lines().last(), Some("7"));
}

#[test]
fn a_wrong_key_or_value_has_its_place_and_a_suggestion() {
    for (text, place, words) in [
        ("checkwith = 'x'", "1:1", "did you mean `check-with`?"),
        ("dialect = 'typd'", "1:11", "did you mean `typed`?"),
        ("edition = 1999", "1:11", "no edition `1999`"),
        ("timeout = -1", "1:11", "seconds above 0"),
        ("with = ''", "1:8", "a command in quotes"),
    ] {
        let folder =
            Folder::new().with("microc.toml", text).with("a.mc", REMAINDER).with("a.out", "");
        for command in ["a.mc", "test ."] {
            folder.run(command).fails(2, &format!("microc.toml:{place}")).fails(2, words);
        }
    }
}

#[test]
fn the_command_line_wins_over_a_comment_and_that_over_the_file() {
    let body = "void f(int n) { n++; } int main() { int a; a = 7; f(a); print(a % 5); return 0; }";
    let folder = Folder::new().with("microc.toml", "edition = 2020\nextend = ['remainder']").with(
        "a.mc",
        format!("/* microc: --edition 2018 --extend=increment --pass name */\n{body}"),
    );
    folder.run("a.mc").prints("3\n");
    folder.run("--pass value a.mc").prints("2\n");
    folder.run("check a.mc").prints("");
    folder.run("--edition 2020 a.mc").fails(1, "the 2020 edition of MicroC has no `void`");
}

#[test]
fn a_comment_sets_only_the_options_of_its_language() {
    for (comment, words) in [
        ("--with rm", "cannot set `--with`"),
        ("--division floor", "cannot set `--division`"),
        ("--extend arays", "did you mean `arrays`?"),
        ("--pass", "needs a value"),
    ] {
        let program = format!("/* microc: {comment} */\nmain() {{ }}");
        let folder = Folder::new().with("a.mc", program).with("a.err", "");
        folder.run("a.mc").fails(2, "a.mc:1:").fails(2, words);
        folder.run("test a.mc").reports(1, &["1 failed"]);
    }
    let plain = "/* microc: a small C. Options: --pass name */ main() { print(1); }";
    Folder::new().pipe("-", plain).prints("1\n");
}

#[test]
fn a_program_that_needs_extensions_is_told_once_with_a_line_that_works() {
    let program = "int main() { int i; i = 9; i++; i--; print(i % 4); return 0; }";
    let ran = Folder::new().pipe("-", program);
    let line = "/* microc: --extend remainder,increment */";
    ran.fails(1, line).fails(1, "and 2 more errors");
    assert_eq!(ran.stderr.matches("error[").count(), 1);
    Folder::new().pipe("-", format!("{line}\n{program}")).prints("1\n");
}

#[test]
fn expected_files_may_have_other_names_and_end_with_the_status() {
    let folder = Folder::new()
        .with("a.mc", "main() { print(1); }")
        .with("a.expected", "1")
        .with("b.c", "main() { print(2); }")
        .with("b.c.expected", "2")
        .with("b.c.tags", "portable");
    folder.test_with("microc {}", ".").reports(0, &["2 passed, 0 failed\n"]);

    let folder = Folder::new().with("a.mc", "int main() { print(1); return 42; }");
    folder.run("test --bless --status .").reports(0, &["1 passed"]);
    assert_eq!(folder.read("a.out"), "1\n42\n");
    folder.test_with("microc {}", "--status .").reports(0, &["1 passed"]);
    folder.test_with("echo 1", "--status .").reports(1, &["-42"]);
    folder.test_with("printf 1; exit 42", "--status .").reports(0, &["1 passed"]);
    let folder = folder.with("a.out", "142");
    folder.test_with("printf 1; exit 42", "--status .").reports(1, &["1 failed"]);
    // A rejection gives status 1 too.
    let folder = folder.with("a.mc", "int main() { return 7 % 6; }").with("a.out", "1");
    folder.test_with("microc {}", "--status .").reports(1, &["it should run"]);
}

#[test]
fn a_trusted_compiler_can_bless_but_never_a_crash() {
    let folder = Folder::new()
        .with("run", "grep -q boom $1 && kill -SEGV $$; sed s/def/int/ $1 | microc")
        .with("a.sn", "def main() { print(6); }")
        .with("b.sn", "def main() { x; }")
        .with("c.sn", "def main() { boom; }");
    folder.run("test --bless a.sn").reports(1, &["`--with`", "1 failed"]);
    assert!(!folder.path("a.err").exists());
    let ran = folder.test_with("sh run {}", "--bless a.sn b.sn c.sn");
    ran.reports(1, &["a.sn: wrote its .out", "b.sn: wrote its .err", "c.sn: crashed"]);
    assert!(!folder.path("c.err").exists() && !folder.path("c.out").exists());
    folder.test_with("sh run {}", ".").reports(0, &["2 passed"]);
    folder.test_with("echo 7; echo why >&2", "--json r.json a.sn").reports(1, &["1 failed"]);
    let report: serde_json::Value = serde_json::from_str(&folder.read("r.json")).unwrap();
    assert!(report["tests"][0]["diff"].as_str().unwrap().ends_with("-6\n+7\n"));
    assert_eq!(report["tests"][0]["stderr"], "why\n");
}
