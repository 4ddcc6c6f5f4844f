use crate::common::{Folder, MICROC};

fn suite() -> Folder {
    Folder::new().with("a.mc", "main() { print(1); }").with("a.out", "1")
}

#[test]
fn the_source_goes_as_a_path_or_as_standard_input() {
    let folder = suite().with("b.mc", "main() { x; }").with("b.err", "");
    folder.shell("microc test --with 'microc {}' .").reports(0, &["2 passed"]);
    folder.shell("microc test --with 'microc -i' .").reports(0, &["2 passed"]);
}

#[test]
fn a_path_arrives_whole_at_any_depth_of_quoting() {
    let name = "a b/it's \"a\" $(touch hit) `touch hit`";
    let folder = Folder::new()
        .with(&format!("{name}.mc"), "main() { print(1); }")
        .with(&format!("{name}.out"), "1")
        .with("sub/run", "microc \"$1\"");
    for command in [
        "microc {}",
        "microc \"{}\"",
        "microc '{}'",
        "cd sub && sh run {}",
        &format!("bash -lc '{MICROC} {{}}'"),
        "sh -ec \"microc {}\"",
        &format!("env -i sh -c '{MICROC} {{}}'"),
        "source={}; microc ${source%.mc}.mc",
    ] {
        folder.test_with(command, ".").reports(0, &["1 passed"]);
    }
    folder.shell("TMPDIR=\"$PWD/a b\" microc test --with 'microc {}' .").reports(0, &["1 passed"]);
    assert!(!folder.path("hit").exists());
}

#[test]
fn a_command_cannot_harm_the_suite_and_finds_what_lies_beside_the_source() {
    let folder = Folder::new().with("lib/two", "2\n").with("t/one", "1\n");
    let folder = ["t/a", "t/b", "t/deep/c"].iter().fold(folder, |folder, name| {
        folder.with(&format!("{name}.mc"), "main() { }").with(&format!("{name}.out"), "1\n2\n")
    });
    let beside =
        "cd $(dirname {}) || exit; cat one ../lib/two; echo 3 > one; rm -rf deep *.mc *.out";
    folder.test_with(beside, "--jobs 1 .").reports(1, &["ok    ./t/a.mc", "ok    ./t/b.mc"]);
    folder
        .test_with("cd $(dirname {}); cat one; echo 2", "t/a.mc t/b.mc")
        .reports(0, &["2 passed"]);
    let overwrite = "f={}; echo 7 | tee $f ${f%.mc}.out $(find $(dirname $f)/ -name '*.out')";
    folder.test_with(overwrite, "t").reports(1, &["0 passed, 3 failed"]);
    for name in ["t/a", "t/b", "t/deep/c"] {
        assert_eq!(folder.read(&format!("{name}.mc")), "main() { }");
        assert_eq!(folder.read(&format!("{name}.out")), "1\n2\n");
    }
    assert_eq!(folder.read("t/one"), "1\n");
}

#[test]
fn arguments_are_placed_or_appended() {
    let folder = Folder::new().with("a.itx", "").with("a.args", "7 -2").with("a.out", "7 -2");
    for command in ["echo", "sh -c 'echo {args}' | cat"] {
        folder.test_with(command, ".").reports(0, &["1 passed"]);
    }
    let folder = folder.with("a.args", "$(pwd) ~").with("a.out", "$(pwd) ~");
    folder.test_with("echo {args} | cat", ".").reports(0, &["1 passed"]);
    folder
        .test_with("sh -c 'echo {args}'", ".")
        .reports(1, &["cannot pass `$(pwd)` inside quotes"]);
}

fn numbered_suite(count: usize) -> Folder {
    (0..count).fold(Folder::new(), |folder, number| {
        let program = format!("main() {{ print({number}); }}");
        folder
            .with(&format!("{number}.mc"), program)
            .with(&format!("{number}.out"), number.to_string())
    })
}

#[test]
fn runs_that_share_a_file_still_pass_and_are_told_so_once() {
    let ran = numbered_suite(6).test_with("cp {} a.o; sleep 0.3; microc a.o", "--jobs 3 .");
    ran.reports(0, &["6 passed, 0 failed"]);
    assert_eq!(ran.stdout.matches("disturb each other").count(), 1);
}

#[test]
fn jobs_says_how_many_runs_go_side_by_side() {
    // Each run of a test, though none of a control, waits until all three have started.
    let meet =
        "mktemp at.XXXXXX > /dev/null; until [ $(ls at.* | wc -l) = 3 ]; do sleep 0.01; done";
    let ran = numbered_suite(3)
        .test_with(&format!("if grep -q print {{}}; then {meet}; fi; microc {{}}"), "--jobs 3 .");
    assert_eq!(ran.stdout.lines().skip(3).collect::<Vec<_>>(), ["3 passed, 0 failed"]);
    let alone = "mkdir lock && sleep 0.1 && rmdir lock && microc {}";
    let ran = numbered_suite(3).test_with(alone, "--jobs 1 .");
    assert_eq!(ran.stdout.lines().skip(3).collect::<Vec<_>>(), ["3 passed, 0 failed"]);
}

#[test]
fn reports_record_a_command_that_cannot_start() {
    for command in ["./missing {} | cat", "microc {} |"] {
        let folder = suite().with("r.xml", "the last run's");
        let ran = folder.test_with(command, "--junit r.xml --json new/r.json .");
        ran.fails(2, "cannot start the command");
        assert!(folder.read("r.xml").contains("<error message=\"cannot start the command"));
        assert!(folder.read("new/r.json").starts_with("{\"error\":\"cannot start the command"));
    }
}

#[test]
fn a_process_that_the_shell_started_is_left_alone() {
    let script = "microc test --with 'microc {}' . > >(sort > log; touch sorted)
        for _ in $(seq 100); do [ -e sorted ] || sleep 0.1; done";
    let folder = suite().with("script", script);
    folder.shell("bash script").prints("");
    assert_eq!(folder.read("log"), "1 passed, 0 failed\nok    ./a.mc\n");
}

#[test]
fn a_signal_that_was_ignored_stays_ignored() {
    let command = "kill -HUP $PPID; kill -INT $PPID; sleep 0.2; microc {}";
    let ran = suite().shell(&format!("trap '' HUP INT; microc test --with '{command}' ."));
    ran.reports(0, &["1 passed"]);
}

#[test]
fn a_crash_or_a_flood_is_reported() {
    let folder = suite().with("a.err", "");
    folder
        .shell("microc test --with 'echo oops >&2; kill -SEGV $$' .")
        .reports(1, &["SIGSEGV", "oops"]);
    folder.shell("microc test --timeout 100 --with yes .").reports(1, &["64 MiB"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_hang_is_stopped_with_all_its_children() {
    let folder = suite();
    folder
        .shell("microc test --timeout 1 --with 'sleep 100 & echo $! > pid; wait' .")
        .reports(1, &["time limit"]);
    // A process that nobody has reaped yet is listed with the state Z.
    let state = std::fs::read_to_string(format!("/proc/{}/stat", folder.read("pid").trim()));
    assert!(state.is_err() || state.is_ok_and(|state| state.contains(") Z ")));
}

#[test]
fn a_command_that_cannot_start_is_one_error() {
    for command in ["test --with ./missing .", "difftest --with ./missing"] {
        assert_eq!(suite().run(command).fails(2, "./missing").stdout, "");
    }
}

#[test]
fn a_saved_rejection_fails_until_it_is_mended() {
    let folder =
        Folder::new().with("picky.sh", "grep -q '= .*!=' $1 && echo no >&2 && exit 1; microc $1");
    folder.shell("microc difftest --with 'sh picky.sh {}'").reports(1, &["rejection", "Saved as"]);
    folder.shell("microc test --with 'sh picky.sh {}' difftest-failures").reports(1, &["1 failed"]);
    suite()
        .with("a.out", "")
        .shell("microc test --with 'echo no >&2; false' .")
        .reports(1, &["status 1"]);
}

#[test]
fn a_source_with_any_extension_is_a_test_and_what_builds_leave_is_not() {
    let built = ["b.ll", "b.s", "b.exe", "b.px.ll", "b", "a.ll"];
    let folder = suite().with("b.px", "main() { print(2); }").with("b.out", "3");
    let folder = built.iter().fold(folder, |folder, name| folder.with(name, "junk"));
    for paths in [".", "a.* b.px b.ll b.s b.out"] {
        folder
            .test_with("microc {}", paths)
            .reports(1, &["b.px: the output differs", "1 passed, 1 failed\n"]);
    }
    folder.run("test .").reports(0, &["only `--with` runs", "./b.out", "1 passed, 0 failed"]);
}

#[test]
fn no_expected_file_is_ignored_without_a_word() {
    let folder = suite().with("b.px", "main() { }").with("b.txt", "").with("b.out", "");
    let folder = folder.with("c.ll", "").with("c.err", "");
    let said = ["its source may be `b.px` or `b.txt`", "no source was found: ./c.err"];
    folder.test_with("microc {}", ".").reports(1, &said);
    // Another test shows which extension the suite's sources have.
    let folder = folder.with("d.px", "main() { }").with("d.out", "");
    folder.test_with("microc {}", ".").reports(0, &["ok    ./b.px", "3 passed, 0 failed"]);
}

#[test]
fn a_junit_class_is_always_a_folders_name() {
    let folder = Folder::new().with("t/a.mc", "main() { }").with("t/a.out", "");
    for command in [
        "cd t; microc test --junit ../r.xml a.mc",
        "cd t; microc test --junit ../r.xml .",
        "microc test --junit r.xml t",
    ] {
        folder.shell(command).reports(0, &["1 passed"]);
        assert!(folder.read("r.xml").contains("classname=\"t\""), "{command}");
    }
}
