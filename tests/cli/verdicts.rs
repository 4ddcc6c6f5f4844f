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
    // Where `sh` is bash, it says nothing of the signal, and the verdict is that it may hide a crash.
    fails_the_rejection(&folder, "sh run {}", "crash");
    for command in ["bash run {}", "bash -c 'sh mine {} | microc'"] {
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
        fails_the_rejection(&folder, PIPELINE, "it should fail, but it ran");
    }
    let noisy = suite("echo 'warning: slow' >&2; echo 'int main() { return 42; }'; exit");
    fails_the_rejection(
        &noisy,
        PIPELINE,
        "its status 42 may be a rejection or the program's own result",
    );
    let invalid_code = suite("echo 'lli: <stdin>:3:1: error: bad type' >&2; exit 1");
    fails_the_rejection(
        &invalid_code,
        "sh mine {} > {}.o && microc {}.o",
        "only a later stage did",
    );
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

/// One stage both compiles and runs, and it lets `wrong = true` through.
fn careless_interpreter(result: &str, script: &str) -> Folder {
    let bad = format!("int main() {{ int wrong; wrong = true; return {result}; }}");
    suite("")
        .with("t/bad.mc", bad)
        .with("t/other.mc", "int main() { x; }")
        .with("t/other.err", "")
        .with("run", script)
}

#[test]
fn how_a_result_is_spelt_does_not_change_the_verdict() {
    for chatter in ["echo compiling >&2", "echo compiling $1 took $$ ms >&2", "basename $1 .mc >&2"]
    {
        for result in ["42", "6 * 7", "1", "3 - 2"] {
            let script = format!("{chatter}; sed 's/wrong = true/wrong = 0/' $1 | microc");
            let ran = careless_interpreter(result, &script).test_with("sh run {}", "t");
            ran.reports(1, &["t/bad.mc: it should fail, but it ran", "2 passed, 1 failed"]);
        }
    }
}

#[test]
fn a_silent_status_that_a_program_could_choose_needs_check_with() {
    let folder = careless_interpreter("1", "microc $1 2> /dev/null");
    folder.test_with("sh run {}", "t").reports(1, &["`--check-with`", "1 passed, 2 failed"]);
    folder.test_with("sh run {}", "--check-with 'microc check {}' t").reports(0, &["3 passed"]);
    // An interpreter that never passes a program's status on leaves no doubt.
    let folder =
        careless_interpreter("1", "microc check $1 2> /dev/null || exit 1; microc $1; exit 0");
    folder.test_with("sh run {}", "t").reports(0, &["3 passed"]);
}

#[test]
fn errors_on_standard_output_are_rejections_too() {
    let folder = careless_interpreter("1", "microc $1 2>&1");
    folder.test_with("sh run {}", "t").reports(0, &["3 passed"]);
}

#[test]
fn the_shells_syntax_does_not_change_the_verdict() {
    for command in [
        "sh mine {} | (microc; true) # mine",
        "case a in a) sh mine {} | (microc; true);; esac",
        "go() { sh mine $1 | (microc; true); }; go {}",
        "function go { sh mine $1 > $1.o; microc $1.o; true; }; go {}",
        "cat > /dev/null <<END\nit's\nEND\nsh mine {} | (microc; true)",
        "[[ -e {} ]] && sh mine {} | (microc; true)",
        "true &> /dev/null; (sh mine {} | (microc; true))",
        "microc <(sh mine {} | cat) 2> /dev/null; true",
        "echo {} > /dev/null; sh mine $_ | (microc; true)",
    ] {
        suite("").test_with(command, "t").reports(0, &["2 passed"]);
        let quiet = format!("exec 2> /dev/null; {command}");
        // Bash 3.2 cannot see into `<(...)`, and there the verdict is that it may hide a crash.
        let reason = if command.contains("<(") { "crash" } else { "SIGSEGV" };
        fails_the_rejection(&suite("kill -SEGV $$"), &quiet, reason);
    }
}

#[test]
fn without_bash_it_says_once_what_cannot_be_seen() {
    let link = "mkdir bin; ln -s $(command -v sh) $(command -v microc) bin";
    let ran = suite("").shell(&format!(
        "{link}; PATH=bin microc test --with 'microc {{}}' --check-with 'microc check {{}}' t"
    ));
    ran.reports(0, &["2 passed"]);
    assert_eq!(ran.stderr.matches("there is no `bash`").count(), 1);
}

#[test]
fn a_language_with_its_own_syntax_is_judged_by_its_own_good_test() {
    let script = "echo compiling >&2; grep -q ^def $1 || { echo no >&2; exit 1; }; sed 's/def/int/' $1 | microc";
    let folder = Folder::new()
        .with("run", script)
        .with("t/good.px", "def main() { print(1); }")
        .with("t/good.out", "1")
        .with("t/bad.px", "def main() { x; }")
        .with("t/bad.err", "")
        .with("t/ran.px", "def main() { return 3 - 2; }")
        .with("t/ran.err", "");
    let ran = folder.test_with("sh run {}", "t");
    ran.reports(1, &["FAIL  t/ran.px: it should fail, but it ran", "2 passed, 1 failed"]);
}

#[test]
fn the_end_of_a_long_error_is_kept() {
    let ran = suite("").test_with("seq 100 >&2; echo the cause >&2; exit 1", "t/good.mc");
    ran.reports(1, &["      1\n", "85 more lines", "the cause"]);
}
