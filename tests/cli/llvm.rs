//! `microc -l` and `microc -s`. The ignored tests need LLVM's `opt` and `lli`.

use std::path::Path;

use crate::common::{Folder, files_under, options_of};

#[test]
fn a_program_with_an_error_is_refused() {
    for command in ["-l", "-s", "translate --lang microc -", "ast --types -"] {
        Folder::new().pipe(command, "main() { if (0) x = 1; }").fails(1, "undeclared-variable");
    }
}

#[test]
fn a_comment_of_the_source_cannot_leave_its_line() {
    let ran = Folder::new().pipe("-l", "main() { print(1); /* \u{1b}[2J \u{2028} */ }");
    ran.reports(0, &[r"/* \u{1b}[2J \u{2028} */"]);
}

#[test]
fn the_typed_tree_has_types_and_meanings_in_every_format() {
    let folder =
        Folder::new().with("a.mc", "float x;\nint main() {\nbool y; y = x < 1.; print(1); }");
    let text = [
        "Assign y : bool (local, line 3)",
        "Id x : float (global, line 1)",
        "Call print : void (built-in)",
    ];
    folder.run("-s a.mc").reports(0, &text);
    let json = r#""value":"x","type":"float","refers_to":{"kind":"global","line":1,"column":7}"#;
    folder.run("ast --types --format json a.mc").reports(0, &[json]);
    folder.run("ast --types --format dot a.mc").reports(0, &[r"Binop\nLess\n: bool"]);
    let hiding = "fun int f(int x) =\n let x = 1 < x in\n if x then 1 else 0 fun int main() = f(1)";
    folder
        .pipe("ast --types --lang fasto -", hiding)
        .reports(0, &["x : int (parameter, line 1)", "x : bool (local, line 2)"]);
    folder.pipe("ast --types --lang til -", "").fails(2, "TIL has no");
}

fn assert_lli_agrees(program: &[u8], options: &str) -> bool {
    let folder = Folder::new().with("a.mc", program);
    let (ours, ir) = (
        folder.run(&format!("{options} --max-steps 20000 a.mc")),
        folder.run(&format!("{options} -l a.mc")),
    );
    if !ours.stderr.is_empty() || ir.status != Some(0) || ir.stdout.contains("@printbig") {
        return false;
    }
    let folder = folder.with("a.ll", &ir.stdout);
    let theirs = folder.shell("opt -passes=verify -disable-output a.ll && lli a.ll");
    let outcome = (theirs.stdout, theirs.stderr, theirs.status);
    assert_eq!(outcome, (ours.stdout, ours.stderr, ours.status), "{}", ir.stdout);
    true
}

#[test]
#[ignore = "needs LLVM"]
fn lli_runs_the_golden_programs_alike() {
    let mut files = files_under(Path::new("tests/golden/microc"));
    files.retain(|it| it.extension().is_some_and(|extension| extension == "mc"));
    files.retain(|it| assert_lli_agrees(&std::fs::read(it).unwrap(), options_of(it)));
    assert!(files.len() > 20, "only {} were run", files.len());
}

#[test]
#[ignore = "needs LLVM"]
fn lli_agrees_at_the_edges() {
    let long = "v".repeat(2000);
    for program in [
        "exit(puts) { return puts; } printf(t1) { int entry; return t1; } main() { print(exit(printf(3))); }",
        "main() { int m; m = 4611686018427387903 + 1; print(m); print(m / (0 - 1)); print(m * 3 < 0); }",
        "int main() { int m; m = -2147483648; print(m / -1); print(m / 4294967295); return 259; }",
        "int main() { printf(1.0e100); printf(1.e999); printf(0. / 0.); printb(0. / 0. != 1.); }",
        "void f() { } void g() { return f(); } bool main() { g(); for (; true;) if (true) return true; else return false; }",
        "main() { int i; for (i = 1; i; print(9)) for (;;) return print(i); print(2); }",
        &format!("main() {{ int {long}a; int {long}b; {long}a = 1; print({long}b); }}"),
    ] {
        assert!(assert_lli_agrees(program.as_bytes(), ""), "{program}");
    }
}

#[test]
#[ignore = "needs LLVM"]
fn difftest_finds_no_fault_in_the_ir_of_any_edition() {
    for edition in ["2014", "2016", "2018", "2020"] {
        let command = format!(
            "microc difftest --edition {edition} --cases 50 --with 'microc -l --edition {edition} {{}} | lli'"
        );
        let ran = Folder::new().shell(&command);
        assert_eq!(ran.status, Some(0), "{}{}", ran.stdout, ran.stderr);
    }
}
