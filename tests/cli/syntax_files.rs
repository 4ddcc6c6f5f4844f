//! `microc syntax` and `--syntax`. The ignored test needs gcc and Node.

use std::fs;

use crate::common::{Folder, ROOT};

/// It turns the language of `def.toml` back into MicroC, and runs that.
const DEF_COMPILER: &str = r#"sed -E -e 's/ and / \&\& /g; s/ or / || /g; s/\bnot /!/g' \
  -e 's/^def (\w+)\((.*)\): (\w+) \{/\3 \1(\2) {/; s/var //; s/(\w+): (\w+)/\2 \1/g' "$1" | microc $2 -"#;

fn with_example(name: &str) -> Folder {
    let text = fs::read_to_string(format!("{ROOT}/examples/syntax/{name}.toml")).unwrap();
    Folder::new().with("s.toml", text).with("def.sh", DEF_COMPILER)
}

fn changed(folder: Folder, old: &str, new: &str) -> Folder {
    let text = folder.read("s.toml");
    assert!(text.contains(old));
    folder.with("s.toml", text.replace(old, new))
}

#[test]
fn microcs_own_file_changes_nothing_however_it_is_saved() {
    let own = Folder::new().run("syntax").stdout;
    let windows = format!("\u{feff}{}", own.replace('\n', "\r\n"));
    let folder = Folder::new().with("own.toml", &own).with("windows.toml", windows);
    for options in ["--seed 1", "--seed 2 --varied", "--seed 3 --wrong"] {
        let expected = folder.run(&format!("generate --dialect typed {options}")).stdout;
        folder.run(&format!("generate --syntax own.toml {options}")).prints(&expected);
        folder.run(&format!("generate --syntax windows.toml {options}")).prints(&expected);
    }
}

#[test]
fn an_error_in_the_file_has_its_place_and_a_suggestion() {
    for (text, place, words) in [
        ("extension = px", "1:13", "not valid TOML"),
        ("extention = 'px'", "1:1", "did you mean `extension`?"),
        ("extension = '../a'", "1:13", "letters or digits"),
        ("[program]\nwhile = 'x'", "2:1", "move it under `[statements]`"),
        ("[program]\nextend = []", "2:1", "to the top of the file"),
        ("[expressions]\nadd = '{left} + {rigth}'", "2:17", "did you mean `{right}`?"),
        ("[expressions]\nadd = '{left} + 1'", "2:7", "`add` needs `{right}`"),
        ("[statements]\nassign = false", "2:10", "no language can lack this"),
        ("without = ['flaot']", "1:12", "did you mean `float`?"),
        ("precedence = [['add'], ['add']]", "1:24", "no earlier level"),
        ("[output]\nfloat = '%d'", "2:9", "formats for a float"),
    ] {
        let ran = Folder::new().with("s.toml", text).run("generate --syntax s.toml");
        ran.fails(2, &format!("s.toml:{place}")).fails(2, words);
    }
}

#[test]
fn a_program_is_rewritten_with_the_parentheses_and_the_names_that_the_language_needs() {
    let syntax = "reserved = ['a']\nprecedence = [['not'], ['eq'], ['add', 'mul']]
        [program]\nmain = \"{locals}\\n{body}\"\n[expressions]\nnot = 'not {operand}'\nfloat-add = '{left} +. {right}'";
    let program = "int g; int main() { int a; int g; a = 1 + 2 * g; printb(!true == false); printf(1. + 2.); return 0; }";
    let folder = Folder::new().with("s.toml", syntax).with("a.mc", program);
    folder.run("translate --syntax s.toml a.mc").prints(
        "int g;\n\nint a1;\nint g1;\na1 = 1 + (2 * g1);\nprintb((not true) == false);\nprintf(1.0 +. 2.0);\n",
    );
    let hiding = "void f(bool n) { int n; n = 1; } int main() { f(true); }";
    folder.pipe("translate --syntax s.toml -", hiding).reports(0, &["f(bool n1)", "int n;"]);
    let folder = folder.with("s.toml", "[expressions]\nmul = false");
    folder.run("translate --syntax s.toml a.mc").fails(1, "needs `[expressions] mul`");
}

#[test]
fn a_suite_is_ported_with_its_expected_files_and_nothing_is_overwritten() {
    let folder = Folder::new()
        .with("s.toml", "extension = 'px'\n[statements]\nfor = false\n[output]\ntrue = 'yes'")
        .with("t/deep/b.mc", "int main() { printb(true); return 0; }")
        .with("t/deep/b.out", "1\n")
        .with("t/loop.mc", "int main() { for (; false;) { } return 0; }")
        .with("t/wrong.mc", "int main() { return true; }")
        .with("t/wrong.err", "no\n");
    let port = "translate --syntax s.toml --into mine t";
    folder.run(port).reports(0, &["left out t/loop.mc", "`[statements] for`", "2 tests ported"]);
    assert_eq!([folder.read("mine/deep/b.out"), folder.read("mine/wrong.err")], ["yes\n", "no\n"]);
    let folder = folder.with("mine/wrong.px", "edited");
    folder.run(port).reports(1, &["kept mine/wrong.px", "`--overwrite`"]);
    assert_eq!(folder.read("mine/wrong.px"), "edited");
    folder.run(&format!("{port} --overwrite")).reports(0, &["2 tests ported"]);
    assert!(folder.read("mine/wrong.px").contains("return true;"));
}

#[test]
fn the_original_tests_are_never_replaced() {
    let program = "int main() { print(1); return 0; }";
    let folder = Folder::new()
        .with("s.toml", "[statements]\nprint = 'say {value};'")
        .with("t/a.mc", program);
    folder.run("translate --syntax s.toml --into t/../t --overwrite t").reports(1, &["kept"]);
    assert_eq!(folder.read("t/a.mc"), program);
}

#[test]
fn a_port_means_the_same_where_languages_disagree() {
    let syntax = "extend = ['conditional', 'remainder']
        [expressions]\nconditional = '{then} if {condition} else {otherwise}'";
    let nested =
        "int main() { print(false ? (true ? 1 : 2) : 3); printb((2 < 1) == false); return 0; }";
    let folder = Folder::new()
        .with("s.toml", syntax)
        .with("t/negative.mc", "int main() { print(-7 % 3); return 0; }")
        .with("t/negative.out", "-1\n")
        .with("t/positive.mc", "int main() { print(7 % 3); return 0; }")
        .with("t/positive.out", "1\n");
    folder
        .pipe("translate --syntax s.toml -", nested)
        .reports(0, &["(1 if true else 2) if false else 3", "(2 < 1) == false"]);
    folder
        .run("translate --syntax s.toml --into mine t")
        .reports(0, &["t/negative.mc: this needs `negative-remainder`", "1 test ported"]);
}

#[test]
#[cfg(target_os = "linux")]
fn findings_are_in_the_students_language() {
    let difftest = "microc difftest --syntax s.toml --cases 6";
    let right = "--with 'sh def.sh {} run' --check-with 'sh def.sh {} check'";
    with_example("def").shell(&format!("{difftest} {right}")).reports(0, &["24 cases agreed"]);

    let folder = changed(with_example("def"), "{left} or {right}", "{left} and {right}");
    let ran = folder.shell(&format!("{difftest} {right}"));
    ran.reports(1, &["Check `[expressions] or`", "def main(): int {", "typed-or.def"]);
    let folder =
        folder.with("flawed.sh", "sed 's/ and / or /' \"$1\" > \"$1.x\"; sh def.sh \"$1.x\"");
    folder.shell("microc test --with 'sh def.sh {}' difftest-failures").reports(1, &["1 failed"]);
    folder
        .shell("microc test --with 'sh flawed.sh {}' difftest-failures")
        .reports(0, &["1 passed"]);

    let ran = changed(with_example("def"), "not {operand}", "non {operand}")
        .shell(&format!("{difftest} {right}"));
    ran.reports(1, &["Check `[expressions] not`", "|   printb(non true);", "error["]);

    let lax = with_example("def").shell(&format!("{difftest} --check-with 'grep -q def {{}}'"));
    lax.reports(1, &["accepted a program with a mistake", "def main(): int {", "tolerates = ["]);
}

/// `SYNTAX_CASES=1000` makes the long trial.
#[test]
#[ignore = "needs gcc and Node"]
fn c_and_javascript_raise_no_alarm_until_a_template_is_wrong() {
    let cases = std::env::var("SYNTAX_CASES").unwrap_or("40".into());
    for (name, command, old, new) in [
        (
            "c",
            "gcc -w {} -o {}.exe && {}.exe",
            "[statements]",
            "[expressions]\nremainder = '({left}) % (unsigned) ({right})'\n[statements]",
        ),
        ("javascript", "node {}", "Math.trunc", "Math.floor"),
    ] {
        let difftest =
            format!("microc difftest --syntax s.toml --cases {cases} --with '{command}'");
        with_example(name).shell(&difftest).reports(0, &[&format!("{cases} cases agreed")]);
        changed(with_example(name), old, new).shell(&difftest).reports(1, &["wrong output"]);
    }
}

#[test]
fn a_global_matrix_is_written_by_the_template_for_globals() {
    let translate = |global: &str| {
        let syntax = format!("[program]\nlocal = 'my {{type}} {{name}};'\nglobal = '{global}'");
        let folder = Folder::new().with("own.toml", syntax);
        let program = "int a[2][3]; int main() { print(a[1][2]); return 0; }";
        folder.pipe("translate --extend c --syntax own.toml -", program)
    };
    translate("our {type} {name};").reports(0, &["our int a[2][3];"]);
    translate("our {type} {name} = {zero};").fails(1, "an array with such sizes and no values");
}
