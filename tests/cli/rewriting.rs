//! `fix`, `fmt` and `translate` keep a program's meaning, or refuse.

use crate::common::Folder;

#[test]
fn odd_c_prints_what_it_does_in_c_or_keeps_an_error() {
    for (options, body, output) in [
        ("", "do --i; while (i > -5);", Some("-5\n")),
        ("", "do (i += 2); while (i < 5);", Some("6\n")),
        ("", "do ; while (i++ < 5);", Some("6\n")),
        ("", "{ extern int g; i = g; }", None),
        ("", "{ static int g = 1; i = g++; }", None),
        ("", "i = 1 << 2;", None),
        ("--extend all", "// C:\\temp\\\ni = 2;", None),
        ("", "/* a *\\\n/ i = 2; /* b */", None),
    ] {
        let text = format!(
            "#include <stdio.h>\nint g; int main() {{ int i; i = 0; {body} printf(\"%d\\n\", i); }}\n"
        );
        let folder = Folder::new().with("a.mc", &text);
        folder.run(&format!("fix {options} a.mc")).fails(output.map_or(1, |_| 0), "");
        let ran = folder.run(&format!("{options} a.mc"));
        assert_eq!((ran.status == Some(0)).then_some(&*ran.stdout), output, "{body}");
    }
}

#[test]
fn fix_keeps_the_sign_of_a_zero() {
    let text = "#include <stdio.h>\ndouble g; double f() { g = g; return 0.0; }\nint main() { g = -0.0; g -= f(); printf(\"%g\\n\", g); }";
    Folder::new()
        .with("a.mc", text)
        .shell("microc fix a.mc 2> /dev/null; microc a.mc")
        .prints("-0\n");
}

#[test]
fn fmt_keeps_the_tokens_of_an_extension_that_was_forgotten() {
    let folder =
        Folder::new().with("a.mc", "int main() { int n; n = 3; --n; print(n); print(n - -1); }");
    folder.shell("microc fmt a.mc; microc --extend all a.mc").prints("2\n3\n");
}

fn translated(syntax: &str, program: &str) -> crate::common::Ran {
    let folder =
        Folder::new().with("s.toml", format!("extend = ['all']\n{syntax}")).with("a.mc", program);
    folder.run("translate --syntax s.toml a.mc")
}

#[test]
fn signs_never_run_together_however_a_template_is_spaced() {
    let program = "int main() { int a = 1; int b = 5; print(a + ++b); print(a - -b); print(a - --b); printf(1.0e999); return 0; }";
    for [left, right] in [["", ""], [" ", ""], ["", " "]] {
        let syntax = format!(
            "[expressions]\nadd = '{{left}}{left}+{right}{{right}}'\nsub = '{{left}}{left}-{right}{{right}}'"
        );
        Folder::new()
            .pipe("--extend all", translated(&syntax, program).stdout)
            .prints("7\n7\n-4\ninf\n");
    }
}

#[test]
fn what_cannot_be_written_is_refused() {
    let sum = format!("int main() {{ print({}); return 0; }}", ["1"; 40].join(" + "));
    for (syntax, program, why) in [
        (
            "[expressions]\nstring = \"'{text}'\"",
            r#"int main() { prints("it's"); }"#,
            "a string with `'`",
        ),
        (
            "[program]\nmain = '{locals} {body}'",
            "int main() { main(); return 0; }",
            "`main` that can be called",
        ),
        ("[expressions]\nadd = 'add({left}, {left}, {right})'", &sum, "8 MB"),
    ] {
        translated(syntax, program).fails(1, why);
    }
}

const PORT: &str = "microc translate --syntax s.toml";

fn suite() -> Folder {
    Folder::new()
        .with("s.toml", "[statements]\nprint = 'say({value});'")
        .with("t/a.mc", "int main() { print(1); return 0; }")
        .with("t/a.out", "1\n")
}

#[test]
fn a_test_that_a_right_compiler_could_fail_is_left_out() {
    let folder = suite()
        .with(
            "t/b.mc",
            "bool f() { print(1); return true; } int main() { printb(false && f()); return 0; }",
        )
        .with("t/b.out", "1\n0\n")
        .with("t/c.mc", "int main() { int a; print(a); return 0; }")
        .with("t/c.out", "0\n");
    let counts = "1 test ported, 2 left out";
    folder
        .shell(&format!("{PORT} --into p t"))
        .reports(0, &["order of evaluation", "never assigned", counts]);
    folder
        .shell(&format!("{PORT} --extend short-circuit --into p t"))
        .reports(0, &["both its sides", counts]);
}

#[test]
fn porting_again_harms_no_original_and_leaves_nothing_stale() {
    let folder = suite().with("t/p/a.err", "old");
    let port = format!("{PORT} --overwrite --into t/p t");
    folder
        .shell(&format!("ln t/a.mc t/p/a.mc; {port} > /dev/null; {port}; ls t/p"))
        .prints("1 test ported, 0 left out\na.mc\na.out\n");
    assert!(
        folder.read("t/a.mc").contains("print(1)") && folder.read("t/p/a.mc").contains("say(1)")
    );
}
