//! Fasto on its course's terms: the 2023 edition, and what the course's tools print.

use crate::common::Folder;

fn main_of(body: &str) -> String {
    format!("fun int main() = {body}\n")
}

#[test]
fn the_2023_edition_refuses_what_the_course_refuses() {
    for (body, error) in [
        ("if 2 > 1 then 1 else 0", "has no `>`"),
        ("if 1 = 1 then 1 else 0", "comparison with `=`"),
        ("if True then 1 else 0", "older editions accept this"),
        ("reduce(op +, 0, {1})", "older editions accept this"),
        ("007", "leading zeros"),
        ("if read(bool) then 1 else 0", "`read(bool)`"),
        ("ord('\\r')", "escape `\\r`"),
        ("let length = 1 in 1", "is a keyword"),
    ] {
        Folder::new().pipe("check --lang fasto -", main_of(body)).prints("");
        Folder::new().pipe("--lang fasto --edition 2023", main_of(body)).fails(1, error);
    }
}

#[test]
fn the_2023_edition_accepts_what_the_course_accepts() {
    let names = main_of("let op = 1; True = length(\"\\\\r\") in write(op + True)");
    Folder::new().pipe("--lang fasto --edition 2023", names.clone()).prints("3 ");
    Folder::new().pipe("--lang fasto", names).fails(1, "add `--edition 2023`");
    let folder = Folder::new().with("a.fo", main_of("write(ord(read(char)) + read(int))"));
    folder.pipe("--edition 2023 a.fo", " \r\n 10 \n").prints("42 ");
}

/// Whether `microc test` passes the folder's one test, for a command that prints this.
#[cfg(unix)]
fn passes(folder: &Folder, printed: &str, status: u8, options: &str) -> bool {
    let command =
        format!("case {{}} in */a.fo) printf \"{printed}\"; exit {status};; esac; microc {{}}");
    std::fs::write(folder.path("mine.sh"), command.replace("{}", "\"$1\"")).unwrap();
    folder
        .shell(&format!("microc test {options} --with 'sh mine.sh {{}}' a.fo"))
        .stdout
        .contains("1 passed, 0 failed")
}

#[test]
#[cfg(unix)]
fn a_run_time_error_may_be_worded_in_any_way_and_stand_on_either_stream() {
    let program = main_of("let a = {1} in let u = write(1) in a[read(int)]");
    let blessed = Folder::new().with("a.fo", &program).with("a.in", "3\n");
    blessed.run("test --bless a.fo").reports(0, &[]);
    let of_course = Folder::new()
        .with("a.fo", &program)
        .with("a.in", "3\n")
        .with("a.out", "1 Runtime error at line 1: x");
    for folder in [&blessed, &of_course] {
        assert!(passes(folder, "1 Runtime error at line 9: index", 0, ""));
        assert!(passes(folder, "1 \\nInterpreter error: out of bounds", 1, ""));
        assert!(!passes(folder, "2 Runtime error at line 9: index", 0, ""));
        assert!(!passes(folder, "1 ", 0, ""));
        folder.test_with("microc {}", "a.fo").reports(0, &["1 passed"]);
    }
}

#[test]
#[cfg(unix)]
fn what_the_courses_tools_add_does_not_count() {
    let folder =
        Folder::new().with("a.fo", main_of("write(7)")).with("a.in", "").with("a.out", "7");
    assert!(passes(&folder, "7 \\n\\nResult of 'main': 7\\n", 0, ""));
    assert!(!passes(&folder, "\\nResult of 'main': 7\\n", 0, ""));
    let folder = folder.with("a.iout", "8");
    assert!(passes(&folder, "7 ", 0, "") && passes(&folder, "8\\nResult of 'main': 7", 0, ""));
    assert!(!passes(&folder, "7\\nResult of 'main': 7", 0, ""));
    let silent = Folder::new().with("a.fo", main_of("0")).with("a.in", "").with("a.out", "");
    assert!(passes(&silent, "\\nProgram terminated by calling exit\\n", 0, ""));
}

#[test]
#[cfg(unix)]
fn a_rejection_is_read_from_standard_output() {
    let wrong = || Folder::new().with("a.fo", main_of("true"));
    for folder in [
        wrong().with("a.err", "Type error: bad"),
        wrong().with("a.out", "Type error: bad").with("a.in", ""),
    ] {
        assert!(passes(&folder, "Type error: bad\\n", 1, "--match-errors"));
        assert!(!passes(&folder, "Type error: other\\n", 1, "--match-errors"));
        assert!(!passes(&folder, "", 0, ""));
        folder.run("test .").reports(0, &["1 passed"]);
    }
}

#[test]
fn a_program_with_no_input_file_must_be_rejected_in_the_2023_edition() {
    let folder = Folder::new()
        .with("a.fo", main_of("true"))
        .with("b.fo", main_of("0"))
        .with("c.fo", main_of("1 / 0"));
    folder
        .run("test --edition 2023 .")
        .reports(1, &["no .in file", "only when run", "1 passed, 2 failed"]);
    let ran = folder.run("test .");
    assert!((ran.stdout + &ran.stderr).contains("`--edition 2023` tests that"));
}

#[test]
#[cfg(unix)]
fn the_survey_names_the_tasks_that_are_missing_and_a_finding_is_a_test_of_the_course() {
    let unfinished = "grep -q scan $1 && echo Unimplemented >&2 && exit 134
        grep -q '~' $1 && echo 'Parse error: no' && exit 1
        sed 's/||/\\&\\&/' $1 > $1.fo; microc $1.fo";
    let folder = Folder::new().with("mine.sh", unfinished);
    let ran =
        folder.shell("microc difftest --lang fasto --cases 2 --keep-going --with 'sh mine.sh {}'");
    ran.reports(1, &["It lacks: negate, scan", "It gets `or` wrong", "2 cases agreed"]);
    assert!(folder.path("difftest-failures/fasto-or.in").exists());
    folder.run("test --edition 2023 difftest-failures").reports(0, &["1 passed"]);
    let lax = folder.shell("microc difftest --lang fasto --check-with 'grep -q main {}'");
    lax.reports(1, &["accepted a program with a mistake", "the rule: "]);
}
