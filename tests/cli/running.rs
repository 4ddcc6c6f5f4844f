use crate::common::{ENGINES, Folder};

const SEVEN: &str = "main() { print(7); }";

#[test]
fn a_program_comes_from_a_file_or_standard_input() {
    let folder = Folder::new().with("a.mc", SEVEN).with("plain", SEVEN);
    ["a.mc", "run a.mc", "plain"].iter().for_each(|it| folder.run(it).prints("7\n"));
    ["", "-", "run -"].iter().chain(ENGINES).for_each(|it| folder.pipe(it, SEVEN).prints("7\n"));
    folder.pipe("--lang til", "write(7);").prints("7");
}

#[test]
fn a_wrong_command_line_or_an_unreadable_file_is_status_2() {
    let folder = Folder::new().with("a.mc", SEVEN).with("a.til", "");
    folder.run("missing.mc").fails(2, "cannot read `missing.mc`");
    folder.run(".").fails(2, "cannot read `.`");
    folder.run("chek a.mc").fails(2, "neither a command nor a file");
    folder.run("a.mc 1").fails(2, "take no arguments");
    folder.run("run --jit --trace a.mc").fails(2, "cannot be used with");
    folder.run("--timeout 0 a.mc").fails(2, "seconds");
}

#[test]
fn a_command_that_a_language_lacks_says_so() {
    let folder = Folder::new().with("a.til", "");
    for command in ["fmt", "translate", "run --jit", "run --check-overflow"] {
        folder.run(&format!("{command} a.til")).fails(2, "TIL has no");
    }
    folder.run("generate --lang til").fails(2, "TIL has no");
}

#[test]
fn only_a_typed_int_main_sets_the_status() {
    let programs = [
        ("int main() { return 259; }", 3),
        ("int main() { return -1; }", 255),
        ("bool main() { return true; }", 0),
        ("main() { return 3; }", 0),
    ];
    for (program, status) in programs {
        ENGINES.iter().for_each(|engine| Folder::new().pipe(engine, program).reports(status, &[]));
    }
}

#[test]
fn the_dialect_can_be_forced() {
    Folder::new().pipe("--dialect typed", SEVEN).fails(1, "not typed MicroC");
    Folder::new().pipe("--dialect classic", "int main() { }").fails(1, "not classic MicroC");
}

#[test]
fn overflow_can_be_an_error() {
    let programs = [
        ("main() { print(4611686018427387903 + 1); }", "1:36"),
        ("main() { print(4294967296 * 4294967296); }", "1:27"),
        ("int main() { print(-2147483648 / -1); }", "1:32"),
        ("int main() { int n; n = -2147483648; print(-n); }", "1:44"),
    ];
    for ((program, place), engine) in
        programs.iter().flat_map(|it| ENGINES.iter().map(move |to| (it, to)))
    {
        let ran = Folder::new()
            .pipe(&format!("{engine} --check-overflow --message-format short"), *program);
        ran.fails(1, &format!("{place}: error[overflow]"));
    }
}

#[test]
fn check_finds_what_classic_leaves_to_the_run() {
    let folder = Folder::new()
        .with("bad.mc", "main() { if (0) x = 1; }")
        .with("odd.mc", "main() { int a; }");
    folder.run("bad.mc").prints("");
    folder.run("check odd.mc bad.mc").fails(1, "undeclared-variable");
    folder.run("check odd.mc").fails(0, "unused-variable");
    folder.run("check --deny-warnings odd.mc").fails(1, "unused-variable");
    folder.run("odd.mc").prints("");
}

#[test]
fn a_seed_always_gives_the_same_program() {
    Folder::new()
        .run("generate --seed 1")
        .prints(include_str!("../golden/microc/generated/classic_1.mc"));
    Folder::new()
        .run("generate --seed 1 --dialect typed")
        .prints(include_str!("../golden/microc/generated/typed_1.mc"));
}

#[cfg(not(feature = "jit"))]
#[test]
fn a_build_without_the_jit_says_so() {
    Folder::new().pipe("--jit", SEVEN).fails(2, "built without");
}

#[test]
fn a_trace_shows_what_was_compared_and_can_be_limited_to_functions() {
    let program = "int f(int a[], int n) { if (n > 0 && f(a, n - 1) < a[n]) return 9; return n; }
        int main() { int a[2] = {4, 5}; int x = f(a, 1); return 0; }";
    let traced =
        |names: &str| Folder::new().pipe(&format!("--extend all --trace={names}"), program);
    let trace = traced("f").stderr;
    for part in ["(a is main's a = [4, 5], n = 1)", "false (0 > 0 && ...)", "true (1 > 0 && 0 < 5)"]
    {
        assert!(trace.contains(part), "{trace}");
    }
    assert!(!trace.contains("x = 9") && traced("main").stderr.contains("x = 9"), "{trace}");
    traced("f,g").fails(1, "`g`, which is no function");
}
