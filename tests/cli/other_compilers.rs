use crate::common::Folder;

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
fn a_path_reaches_the_command_as_one_plain_argument() {
    let name = "it's \"a\" $(touch hit) `touch hit`";
    let folder = Folder::new()
        .with(&format!("{name}.mc"), "main() { print(1); }")
        .with(&format!("{name}.out"), "1");
    for command in ["'microc {}'", r#"'microc "{}"'"#, r#""microc '{}'""#] {
        folder.shell(&format!("microc test --with {command} .")).reports(0, &["1 passed"]);
    }
    assert!(!folder.path("hit").exists());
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

#[test]
fn a_saved_rejection_fails_until_it_is_mended() {
    let folder = Folder::new().with("picky.sh", "grep -q != \"$1\" && exit 1; microc \"$1\"");
    folder.shell("microc difftest --with 'sh picky.sh {}'").reports(1, &["rejection"]);
    folder.shell("microc test --with 'sh picky.sh {}' difftest-failures").reports(1, &["1 failed"]);
    suite()
        .with("a.out", "")
        .shell("microc test --with 'echo no >&2; false' .")
        .reports(1, &["status 1"]);
}
