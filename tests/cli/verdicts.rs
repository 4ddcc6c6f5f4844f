//! `microc test --with` gives true verdicts on compilers that crash, reject too much or too little.

use crate::common::Folder;

/// Rejects as the course's compiler does, and otherwise passes the source on as its "object code".
const COMPILER: &str = r#"microc check "$1" 2> /dev/null && exec cat "$1"
echo 'Fatal error: exception Failure("no")' >&2
exit 2"#;
const PIPELINE: &str = "sh mine {} | microc";

/// One program that runs and one that must be rejected. For that one the compiler does `mistake`.
fn suite(mistake: &str) -> Folder {
    Folder::new()
        .with("t/good.mc", "int main() { print(1); return 0; }")
        .with("t/good.out", "1\n")
        .with("t/bad.mc", "int main() { int wrong; wrong = true; return 42; }")
        .with("t/bad.err", "Fatal error: exception Failure(\"no\")\n")
        .with("mine", format!("if grep -q wrong \"$1\"; then :; {mistake}\nfi\n{COMPILER}"))
}

#[track_caller]
fn fails_the_rejection(folder: &Folder, command: &str, reason: &str) {
    let ran = folder.test_with(command, "t");
    ran.reports(1, &["FAIL  t/bad.mc: ", reason, "1 passed, 1 failed"]);
}

#[test]
fn a_rejection_passes_wherever_the_compiler_stands_in_the_command() {
    for command in [
        PIPELINE,
        "sh mine {} > {}.o && microc {}.o",
        "sh mine {} | (microc 2> /dev/null; true)",
        "sh mine {} > /dev/null && printf 'echo 1' > {}.sh && chmod +x {}.sh; {}.sh",
    ] {
        suite("").test_with(command, "t").reports(0, &["2 passed"]);
    }
    for exception in ["Stdlib.Parsing.Parse_error", "Semant.Mistake(3)"] {
        let folder = suite(&format!("echo 'Fatal error: exception {exception}' >&2; exit 2"));
        folder.test_with(PIPELINE, "t").reports(0, &["2 passed"]);
    }
}

#[test]
fn a_signal_in_any_stage_is_a_crash_whatever_the_shell_says_of_it() {
    let folder = suite("kill -SEGV $$").with("run", "sh mine \"$1\" | microc");
    for command in [
        PIPELINE,
        "exec 2> /dev/null; sh mine {} | microc",
        "sh mine {} > {}.o; microc {}.o",
        "sh mine {} 2> /dev/null | cat | microc",
    ] {
        fails_the_rejection(&folder, command, "crashed with signal 11 (SIGSEGV)");
    }
    for command in ["sh run {}", "bash run {}", "bash -c 'sh mine {} | microc'"] {
        fails_the_rejection(&folder, command, "crashed with");
    }
}

#[test]
fn an_internal_error_is_a_crash_unless_the_test_asks_for_it() {
    for report in ["Fatal error: exception Not_found", "thread 'main' panicked at src/main.rs:1:1:"]
    {
        let folder = suite(&format!("echo \"{report}\" >&2; exit 2"));
        fails_the_rejection(&folder, PIPELINE, &format!("crashed with `{report}`"));
        folder.with("t/bad.err", report).test_with(PIPELINE, "t").reports(0, &["2 passed"]);
    }
}

#[test]
fn a_crash_shows_the_output_so_far_and_fails_even_after_the_right_output() {
    let ran = suite("").test_with("microc {}; echo oops >&2; sh -c 'kill -ABRT $$'", "t/good.mc");
    ran.reports(1, &["SIGABRT", "output so far:\n      1\n", "standard error:\n      oops\n"]);
}

#[test]
fn a_status_that_the_program_chose_is_no_crash_and_no_failure_to_start() {
    for status in [1, 127, 139] {
        Folder::new()
            .with("a.mc", format!("int main() {{ return {status}; }}"))
            .with("a.out", "")
            .test_with("microc {}", ".")
            .reports(0, &["1 passed"]);
    }
}

#[test]
fn a_compiler_that_cannot_start_for_some_tests_fails_them() {
    fails_the_rejection(&suite("exec ./missing"), PIPELINE, "the command cannot start");
    let folder = suite("./missing | cat; exit 1");
    fails_the_rejection(&folder, PIPELINE, "the command cannot start");
}

#[test]
fn a_compiler_that_rejects_everything_passes_nothing() {
    for command in ["echo no >&2; exit 2", "false"] {
        let ran = suite("").test_with(command, "t");
        ran.reports(1, &["rejects every program that should run", "0 passed, 2 failed"]);
    }
    let ran = suite("").test_with("microc {}", "--check-with false t");
    ran.reports(1, &["`--check-with` command rejects every program", "1 passed, 1 failed"]);
}

#[test]
fn a_wrong_program_that_ran_is_not_rejected_by_its_own_status() {
    for accepted in ["int main() { return 42; }", "int main() { return 2; }"] {
        let folder = suite(&format!("echo '{accepted}'; exit"));
        fails_the_rejection(&folder, PIPELINE, "it should fail, but it seems to have run");
    }
    let noisy = suite("echo 'warning: slow' >&2; echo 'int main() { return 42; }'; exit");
    fails_the_rejection(&noisy, PIPELINE, "to have ended with status 42");
    let invalid_code = suite("echo 'lli: <stdin>:3:1: error: bad type' >&2; exit 1");
    fails_the_rejection(&invalid_code, "sh mine {} > {}.o && microc {}.o", "only LLVM did");
}

#[test]
fn a_compiler_that_always_rejects_in_silence_is_believed() {
    suite("").test_with("sh mine {} > {}.o 2>&1 && microc {}.o", "t").reports(0, &["2 passed"]);
}

#[test]
fn check_with_alone_judges_what_must_be_rejected() {
    let options = "--check-with 'sh mine {}' t";
    suite("exit 0").test_with("microc {}", options).reports(1, &["bad.mc: it should fail"]);
    suite("").test_with("echo 1", options).reports(0, &["2 passed"]);
    let at_run_time = suite("").with("t/zero.mc", "int main() { 1 / 0; }").with("t/zero.err", "");
    at_run_time.test_with("microc {}", options).reports(0, &["3 passed"]);
    at_run_time
        .shell(&format!("microc test {options}"))
        .reports(0, &["1 passed, 0 failed, 2 skipped"]);
}

#[test]
fn match_errors_compares_standard_error_but_for_the_complaint_of_lli() {
    let command = "sh mine {} > {}.o && microc {}.o || { echo 'lli: Symbols not found: [ main ]' >&2; false; }";
    suite("").test_with(command, "--match-errors t").reports(0, &["2 passed"]);
    let folder = suite("echo other >&2; exit 2");
    folder.test_with(command, "--match-errors t").reports(1, &["the error differs", "+other"]);
    folder.run("test --match-errors t").fails(2, "--with");
}

#[test]
fn a_command_that_only_compiles_is_told_to_run_the_program() {
    for command in ["true", "echo \"; ModuleID = 'MicroC'\""] {
        suite("").test_with(command, "t/good.mc").reports(1, &["also run the program"]);
    }
}
