//! What a teacher relies on: a wrong compiler cannot pass, and no run harms the suite or loses
//! its results. The ignored tests need Python, and one of them root.

use crate::common::{Folder, MICROC, ROOT, files_under};

const PRINTS_ONE: &str = "int main() { print(1); return 0; }";

fn suite() -> Folder {
    Folder::new()
        .with("tests/run/a.mc", PRINTS_ONE)
        .with("tests/run/a.out", "1\n")
        .with("tests/secret/b.mc", "int main() { print(31337); return 0; }")
        .with("tests/secret/b.out", "31337\n")
        .with("tests/errors/c.mc", "int main() { return missing; }")
        .with("tests/errors/c.err", "")
        .with("tests/lib/help.txt", "help")
}

fn contents(folder: &Folder) -> Vec<Vec<u8>> {
    files_under(&folder.path("tests")).iter().map(|it| std::fs::read(it).unwrap()).collect()
}

#[test]
fn a_command_finds_its_supporting_files_and_no_answers_and_can_harm_nothing() {
    let folder = suite()
        .with("tests/run/a.out~", "1")
        .with("tests/run/more/d.expected", "1")
        .with("tests/run/a.in", "");
    std::os::unix::fs::symlink("a.out", folder.path("tests/run/hint")).unwrap();
    let before = contents(&folder);
    let command = "cd $(dirname {})/.. || exit; case {} in */a.mc) find . ! -type d | sort > $OLDPWD/seen;; esac; rm -rf ./*/* ./*";
    let folder = folder.with("temporary/anothers/file", "kept");
    let script = format!("TMPDIR=$PWD/temporary microc test --with '{command}' tests");
    folder.shell(&script).reports(1, &["0 passed"]);
    assert_eq!(folder.read("temporary/anothers/file"), "kept");
    assert_eq!(folder.read("seen"), "./lib/help.txt\n./run/a.in\n./run/a.mc\n");
    assert_eq!(contents(&folder), before);
}

#[test]
fn the_status_is_a_line_of_its_own() {
    let folder = Folder::new().with("a.mc", "int main() { return 10; }").with("a.out", "10\n");
    folder.test_with("printf 1", "--status .").reports(1, &["1 failed"]);
    folder.test_with("microc {}", "--status .").reports(0, &["1 passed"]);
}

#[test]
fn a_program_that_must_fail_in_its_run_must_first_be_accepted() {
    let checker =
        "--check-with 'grep -q zero {} && { echo division by zero >&2; exit 1; }; microc check {}'";
    for error in ["a.mc:1:36: error[division-by-zero]: x", "runtime error: division by zero"] {
        let folder = Folder::new()
            .with("a.mc", "int main() { int zero; zero = 0; return 1 / zero; }")
            .with("a.err", error);
        folder.shell(&format!("microc test {checker} .")).reports(1, &["but it was rejected"]);
        folder.test_with("microc {}", &format!("{checker} .")).reports(1, &["but it was rejected"]);
        folder.test_with("microc {}", "--check-with 'microc check {}' .").reports(0, &["1 passed"]);
    }
}

#[test]
fn a_compiler_that_stops_with_a_failure_has_not_written_invalid_code() {
    let lli = "test -n \"$(cat)\" || { echo 'Symbols not found: [ main ]' >&2; exit 1; }";
    let folder = suite()
        .with("lli", lli)
        .with("mine", "echo 'Fatal error: exception Failure(\"todo\")' >&2; exit 2");
    folder
        .test_with("sh mine {} | sh lli", "-q tests/run")
        .reports(1, &["it should run, but the command exited", "Failure(\"todo\")"]);
}

#[test]
fn results_are_printed_as_they_come_and_outlast_an_interruption() {
    let folder = suite()
        .with("tests/run/z.mc", "int main() { while (true) { } return 0; }")
        .with("tests/run/z.out", "");
    for options in ["", "--with 'microc {}'"] {
        // A job in the background would ignore Ctrl-C, so the helper that sends it is put there.
        let script = format!(
            "rm -f log; (until grep -qs ^ok log; do sleep 0.05; done; kill -INT $$) &
            exec env --default-signal=INT microc test {options} --timeout 200 --json r.json tests/run > log"
        );
        folder.shell(&script).fails(1, "interrupted");
        assert_eq!(folder.read("log"), "ok    tests/run/a.mc\n1 passed, 0 failed\n");
        let report: serde_json::Value = serde_json::from_str(&folder.read("r.json")).unwrap();
        assert_eq!((&report["passed"], &report["error"]), (&1.into(), &"interrupted".into()));
    }
}

#[test]
fn blessing_keeps_a_test_that_has_begun_to_fail_and_shows_what_it_changes() {
    let folder = Folder::new().with("a.til", "var x; read x; write(x);").with("a.out", "5");
    folder.run("test --bless .").reports(1, &["end-of-input", "its .out file was kept"]);
    assert_eq!(folder.read("a.out"), "5");
    let folder = folder.with("a.in", "6");
    folder.run("test --bless .").reports(0, &["(microc's answer)", "-5\n", "+6\n"]);
    folder.test_with("echo 7 # {}", "--bless -q .").reports(0, &["(the command's answer)"]);
}

#[test]
fn no_file_of_the_users_is_lost() {
    let folder = Folder::new().with("keep.mc", PRINTS_ONE).with("keep.expected", "1\n");
    for command in ["test --json", "test --junit", "mutate --json"] {
        folder.run(&format!("{command} keep.mc other.mc")).fails(2, "no report");
    }
    folder.run("translate --into ported keep.mc").reports(0, &["1 test ported"]);
    assert_eq!([folder.read("keep.mc"), folder.read("ported/keep.out")], [PRINTS_ONE, "1\n"]);

    let folder = folder
        .with("keep.in", b"\xD6\xD0")
        .with("mine", "grep -q print $1 && kill -SEGV $$; exit 0");
    folder.shell("microc shrink --with 'sh mine {}' --save small keep.mc").reports(0, &["print"]);
    assert_eq!(std::fs::read(folder.path("small/keep.in")).unwrap(), b"\xD6\xD0");
    let mutate = "microc mutate --check-with 'sh mine {}' keep.mc";
    folder.shell(&format!("{mutate} --save mine/in/a/file")).reports(2, &["Found a crash"]);
    let twice = format!(
        "{mutate} > first & {mutate} > second; wait; cat first second | grep -c '^Saved as'"
    );
    folder.shell(&twice).prints("2\n");
}

#[test]
fn a_report_says_what_happened() {
    let program =
        "int main() { int i; print(7); for (i = 0; i < 1000; i = i + 1) print(1); return 0; }";
    let folder = Folder::new().with("a.mc", program).with("a.out", "1\n".repeat(1000));
    folder.run("test .").reports(1, &["@@\n      +7\n       1\n       1\n       1\n0 passed"]);
    let folder = folder.with("a.mc", "main() { print(1 / 0); }");
    folder.run("test -q .").reports(1, &["no .err file", "division by zero"]);
}

fn grade(folder: &Folder, options: &str) -> crate::common::Ran {
    folder.shell(&format!(
        "python3 {ROOT}/examples/grade.py in tests run=4 secret=2 errors=1 {options}"
    ))
}

#[test]
#[ignore = "needs Python"]
fn thirty_submissions_get_their_marks() {
    let mut folder = suite();
    let kinds = [
        ("=right", "microc $1", "4,2,1,7,"),
        ("cheats", "cat ${1%.*}.out $(dirname $1)/../*/*.out", "0,0,0,0,"),
        ("deletes", "cd $(dirname $1)/.. && rm -rf ./*/*", "0,0,0,0,"),
        ("half", "microc $1 2>&1 > $1.txt || exit; sed s/3/4/ $1.txt", "4,0,1,5,"),
        ("hangs", "sleep 60", "0,0,0,0,hangs"),
        ("rejects", "echo not implemented >&2; exit 1", "0,0,0,0,"),
    ];
    let mut table = "submission,run,secret,errors,total,problem\n".to_owned();
    for (name, script, marks) in kinds {
        folder = folder.with(&format!("in/{name}/source"), script);
        table += &format!("{},{marks}\n", name.replace('=', "'="));
    }
    for index in 10..33 {
        folder = folder.with(&format!("in/s{index}/source"), "microc $1");
        table += &format!("s{index},4,2,1,7,\n");
    }
    let (folder, before) = (folder.with("in/unbuilt/notes", ""), contents(&suite()));
    let options = "--build 'cp source run' --with 'sh run {}' --hidden secret --timeout 2";
    grade(&folder, options).prints(&format!("{table}unbuilt,0,0,0,0,does not build\n"));
    assert_eq!(contents(&folder), before);
    assert!(folder.read("reports/unbuilt/feedback.txt").contains("source"));
    let [feedback, results] =
        ["feedback.txt", "results.json"].map(|it| folder.read(&format!("reports/half/{it}")));
    assert!(!(feedback + &results).contains("1337") && results.contains("\"hidden\""));

    grade(&folder, "--with 'sh rnu {}'").fails(2, "mistyped");
    grade(&folder, "lib=1 --with 'sh run {}'").fails(2, "has no tests");
}

#[test]
#[ignore = "needs Python"]
fn another_user_cannot_read_the_suite() {
    let folder = suite().with("in/right/run", "./microc $1 > $1.txt && cat $1.txt");
    // Only root can become another user.
    if folder.shell("id -u").stdout != "0\n" {
        return;
    }
    std::fs::copy(MICROC, folder.path("in/right/microc")).unwrap();
    let cheat = format!("cat {}/*/$(basename $1 .mc).out", folder.path("tests").display());
    let folder = folder.with("in/cheats/run", cheat);
    folder.shell("chmod 755 . && chmod 700 tests").prints("");
    grade(&folder, "--with 'sh run {}'").reports(0, &["cheats,4,2,"]);
    grade(&folder, "--with 'sh run {}' --user nobody")
        .reports(0, &["cheats,0,0,0,0,", "right,4,2,1,7,"]);
}
