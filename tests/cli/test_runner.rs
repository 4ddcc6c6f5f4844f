use crate::common::Folder;

const ONE_TWO: &str = "main() { print(1); print(2); }";
const BROKEN: &str = "main() { print(1); x; }";

#[test]
fn results_come_in_name_order_with_a_diff_and_a_count() {
    let folder = Folder::new()
        .with("t/c.mc", ONE_TWO)
        .with("t/b/deep.mc", ONE_TWO)
        .with("t/b/deep.out", "1\n3\n")
        .with("t/a.mc", ONE_TWO)
        .with("t/a.out", "\u{feff}1  \r\n2\r\n\r\n");
    let ran = folder.run("test t");
    ran.reports(1, &["-3\n", "+2\n"]);
    let verdicts: Vec<_> =
        ran.stdout.lines().filter(|it| !it.starts_with(' ')).map(|it| &it[..4]).collect();
    assert_eq!(verdicts, ["ok  ", "FAIL", "skip", "1 pa"]);
    assert!(ran.stdout.ends_with("1 passed, 1 failed, 1 skipped\n"));
}

#[test]
fn an_err_file_demands_a_failure_and_in_our_format_its_code_and_line() {
    let verdict = |program: &str, expected: &str| {
        Folder::new().with("a.mc", program).with("a.err", expected).run("test .")
    };
    verdict(BROKEN, "Fatal error: exception Failure").reports(0, &[]);
    verdict(ONE_TWO, "Fatal error: exception Failure").reports(1, &["should fail"]);
    verdict(BROKEN, "old.mc:1:2: error[undeclared-variable]: older words\r\nand more")
        .reports(0, &[]);
    verdict(BROKEN, "a.mc:1:20: error[syntax-error]: undeclared variable `x`")
        .reports(1, &["error differs"]);
    verdict(BROKEN, "a.mc:2:20: error[undeclared-variable]: undeclared variable `x`")
        .reports(1, &["error differs"]);
}

#[test]
fn a_diagnostic_fails_a_test_but_an_exit_status_does_not() {
    Folder::new()
        .with("a.mc", BROKEN)
        .with("a.out", "1")
        .run("test .")
        .reports(1, &["no .err file"]);
    Folder::new()
        .with("a.mc", "int main() { return 3; }")
        .with("a.out", "")
        .run("test .")
        .reports(0, &[]);
}

#[test]
fn a_limit_of_the_runner_fails_even_an_err_test() {
    let folder = Folder::new().with("a.mc", "main() { while (1) { } }").with("a.err", "");
    folder.run("test --timeout 0.2 .").reports(1, &["time limit"]);
    let flood =
        "var s; s := \"x\"; for i := 1 to 20 do s := s + s; end while true do write(s); end";
    Folder::new()
        .with("a.til", flood)
        .with("a.err", "")
        .run("test --timeout 100 .")
        .reports(1, &["64 MiB"]);
}

#[test]
fn finding_no_test_is_an_error() {
    Folder::new().with("a.mc", ONE_TWO).run("test .").fails(2, "found no tests");
}

#[test]
fn blessing_writes_what_then_passes() {
    let folder = Folder::new().with("a.mc", ONE_TWO).with("a.err", "stale").with("b.mc", BROKEN);
    folder.run("test --bless .").reports(0, &["removed its .err", "because it fails at 1:20"]);
    assert_eq!((folder.read("a.out"), folder.read("b.out")), ("1\n2\n".into(), "1\n".into()));
    assert!(!folder.path("a.err").exists());
    assert!(folder.read("b.err").starts_with("b.mc:1:20: error[undeclared-variable]"));
    folder.run("test .").reports(0, &["2 passed"]);
}

#[test]
fn an_expected_error_need_not_be_the_first_that_is_found() {
    let folder = Folder::new().with("a.til", "write(y);\nwrite(1 + * 2);\n");
    let folder = folder.with("a.err", "a.til:2:11: error[syntax-error]: expected an expression\n");
    folder.run("test .").reports(0, &["1 passed"]);
    let folder = folder.with("a.err", "a.til:1:7: error[syntax-error]: expected an expression\n");
    folder.run("test .").reports(1, &["the error differs"]);
}

#[test]
fn junit_escapes_what_users_wrote() {
    let folder = Folder::new().with("a&b.til", "write(\"<x>\");").with("a&b.out", "\x01]]>");
    folder.run("test --junit r.xml .").reports(1, &[]);
    let xml = folder.read("r.xml");
    assert!(
        xml.contains("failures=\"1\"") && xml.contains("a&amp;b.til") && xml.contains("&lt;x&gt;"),
        "{xml}"
    );
    assert!(!xml.contains('\x01') && !xml.contains("]]>"));
}

#[test]
fn a_bad_args_file_fails_only_its_own_test_and_no_test_runs_twice() {
    let folder = Folder::new()
        .with("a.mc", ONE_TWO)
        .with("a.out", "1\n2")
        .with("b.itx", "(intex 1 1)")
        .with("b.args", "x")
        .with("b.out", "1");
    folder.run("test . a.mc").reports(1, &["b.args", "1 passed, 1 failed"]);
}

#[test]
fn blessing_keeps_expected_output_after_a_typo() {
    for typo in ["main() { print(1) }", "main() { print(1); prnt(2); }", "int main() { x; }"] {
        let folder = Folder::new().with("a.mc", typo).with("a.out", "1\n2\n");
        folder.run("test --bless .").reports(1, &["its .out file was kept", "0 passed, 1 failed"]);
        assert_eq!(folder.read("a.out"), "1\n2\n");
        assert!(!folder.path("a.err").exists());
    }
}

#[test]
fn blessing_takes_in_an_error_only_for_a_new_test_or_one_that_already_has_it() {
    let folder = Folder::new().with("a.mc", "main() { print(1); 1 / 0; }").with("a.out", "1\n2\n");
    folder.run("test --bless .").reports(1, &["division-by-zero"]);
    std::fs::remove_file(folder.path("a.out")).unwrap();
    folder.run("test --bless .").reports(0, &["division-by-zero"]);
    let folder = Folder::new().with("a.mc", BROKEN).with("a.out", "7").with("a.err", "");
    folder.run("test --bless .").reports(0, &["wrote its .out file"]);
}

#[test]
fn quiet_gives_a_line_for_each_failure_and_json_gives_every_test() {
    let folder = Folder::new()
        .with("a.mc", ONE_TWO)
        .with("a.out", "1\n2")
        .with("b.mc", ONE_TWO)
        .with("b.out", "3")
        .with("c.mc", ONE_TWO);
    let ran = folder.run("test --quiet --json out/r.json a.mc b.mc c.mc");
    assert_eq!(ran.stdout, "FAIL  b.mc: the output differs\n1 passed, 1 failed, 1 skipped\n");
    let mut report: serde_json::Value = serde_json::from_str(&folder.read("out/r.json")).unwrap();
    for test in report["tests"].as_array_mut().unwrap() {
        assert!(test.as_object_mut().unwrap().remove("seconds").unwrap().is_f64());
    }
    let tests = serde_json::json!([
        { "path": "a.mc", "status": "passed", "reason": "" },
        { "path": "b.mc", "status": "failed", "reason": "the output differs", "stderr": "",
             "diff": "--- expected\n+++ actual\n@@ line 1 @@\n-3\n+1\n+2\n" },
        { "path": "c.mc", "status": "skipped", "reason": "no .out or .err file" },
    ]);
    assert_eq!(
        report,
        serde_json::json!({ "passed": 1, "failed": 1, "skipped": 1, "tests": tests })
    );
}
