//! `mutate`, `shrink` and `[[operations]]`: finding bugs in a language that we do not know.

use crate::common::Folder;

/// It takes an indented language, and fails with an internal error where a string is added to.
const COMPILER: &str = r#"grep -q '^def [a-z]*():' $1 || { echo 'syntax error' >&2; exit 1; }
    grep -q '" + ' $1 && { echo 'Fatal error: exception Not_found' >&2; exit 2; }; true"#;

fn suite() -> Folder {
    Folder::new()
        .with("mine", COMPILER)
        .with("t/a.px", "def f():\n  x = 1\n  if x:\n    say(x + 2)\n\nf()\n")
        .with("t/b.px", "def g():\n  say(\"hi\")\n")
        .with("t/b.out", "hi")
        .with("t/a.px.tags", "slow")
        .with("t/b.px.tags", "quick")
}

#[test]
fn mutate_reports_a_crash_once_and_alike_with_any_number_of_jobs() {
    let folder = suite();
    let mutate = |rest| folder.shell(&format!("microc mutate --check-with 'sh mine {{}}' {rest}"));
    let ran = mutate("--cases 300 --jobs 1 t");
    ran.reports(
        1,
        &[
            "accepts 2 of 2 programs",
            "exception Not_found",
            "from t/a.px, on line 4",
            "1 finding in",
        ],
    );
    assert!(folder.read("mutate-failures/mutant.px").lines().count() <= 2);
    assert_eq!(mutate("--cases 300 --jobs 3 t"), ran);
    mutate("mutate-failures").reports(1, &["mutant.px, unchanged", "1 finding"]);
}

#[test]
fn bad_input_gets_a_clear_error() {
    let folder = suite().with("binary.px", "a\0b").with("huge.px", "a ".repeat(200_000));
    for (command, words) in [
        ("mutate --check-with false t", "accepts none of the programs"),
        ("mutate --check-with ./missing t", "cannot start"),
        ("mutate --with true t", "needs `--check-with`"),
        ("shrink --with true binary.px", "binary"),
        ("shrink --with true huge.px", "too large"),
        ("shrink --with ./missing t/a.px", "cannot start"),
        ("shrink --with true t/a.px", "takes the program"),
        ("shrink --with false t/a.px", "add `--rejected`"),
        ("shrink --with 'grep -q say {} && mkdir once && kill -SEGV $$' t/a.px", "same way twice"),
    ] {
        folder.shell(&format!("microc {command}")).fails(2, words);
    }
}

#[test]
fn shrink_keeps_the_same_failure_and_leaves_the_file_alone() {
    let text = b"def f():\r\n\tx = 1\r\n\tsay(\"\xe9\" + x)\r\n\tboom\r\n";
    let script = format!("{COMPILER}; kill -SEGV $$").replace("grep", "LC_ALL=C grep");
    let folder = Folder::new().with("mine", script).with("a.px", text);
    let ran = folder.shell("microc shrink --check-with 'sh mine {}' --save small a.px");
    ran.fails(0, "It still fails: a crash with `Fatal error: exception Not_found`");
    assert!(ran.stdout.contains("():\r\n\t") && !ran.stdout.contains("boom"), "{ran:?}");
    assert_eq!(folder.read("small/a.px"), ran.stdout);
    assert_eq!(std::fs::read(folder.path("a.px")).unwrap(), text);
}

#[test]
fn wrong_output_is_shrunk_against_microc_or_another_command() {
    let program = "int f(int n) { return n * 2; }\nint main() { int i; i = f(3); print(i); printb(i <= 6); return 0; }";
    let folder = Folder::new().with("a.mc", program).with("a.px", program);
    let with = "microc shrink --with \"sed 's/<=/</' {} | microc\"";
    for rest in ["a.mc", "--against 'microc {}' a.px"] {
        let ran = folder.shell(&format!("{with} {rest}"));
        ran.fails(0, "wrong output").reports(0, &["<="]);
        assert!(!ran.stdout.contains("print(") && ran.stdout.len() < program.len(), "{ran:?}");
    }
}

const OPERATIONS: &str = r#"without = ["odd-names"]
[[operations]]
template = "raise({base}, {n})"
means = """
int power(int base, int n) {
  int result;
  if (n < 0 || n > 8) return 1 / 0;
  for (result = 1; n > 0; n = n - 1) result = result * base;
  return result;
}"""
[[operations]]
template = "whole({x})"
means = """
int cast(float x) {
  int n;
  if (x < 0.0) return -cast(-x);
  for (n = 0; x >= 1.0; n = n + 1) x = x - 1.0;
  return n;
}"""
"#;
const LIBRARY: &str = "int raise(int b, int n) { if (n == 0) return 1; return b * raise(b, n - 1); }
    int whole(float x) { if (x >= 1.0) return 1 + whole(x - 1.0); if (x <= -1.0) return whole(x + 1.0) - 1; return 0; }";

#[test]
fn a_wrong_power_and_a_wrong_cast_are_found_through_operations() {
    let difftest = "microc difftest --syntax s.toml --cases 10 --with 'cat library {} | microc'";
    let folder = |library: &str| Folder::new().with("s.toml", OPERATIONS).with("library", library);
    folder(LIBRARY).shell(difftest).reports(0, &["10 cases agreed"]);
    let wrong = LIBRARY.replace("return b *", "return b +").replace("x <= -1.0", "x < 0.0");
    folder(&wrong).shell(difftest).reports(1, &["gets `power` wrong", "gets `cast` wrong"]);
    let texts = folder("")
        .shell("for s in 1 2 3; do microc generate --syntax s.toml --seed $s --without cast; done");
    assert!(
        texts.stdout.contains("raise(")
            && !texts.stdout.contains("power")
            && !texts.stdout.contains("whole(")
    );
}

#[test]
fn an_operation_must_be_a_function_without_effects_in_the_languages_types() {
    for (rest, words) in [
        ("template = 'f({n})'\nmeans = 'int f(int n) { print(n); return n; }'", "prints nothing"),
        ("template = 'f({m})'\nmeans = 'int f(int n) { return n; }'", "holes are the formals: {n}"),
        ("template = 'f({n})'\nmeans = 'int f(float n) { return 1; }'", "needs `float`"),
        ("template = 'f({n})'\nmeans = 'int f(int n) { return m; }'", "undeclared variable"),
    ] {
        let file = format!("without = ['float']\n[[operations]]\n{rest}");
        Folder::new().with("s.toml", file).run("generate --syntax s.toml").fails(2, words);
    }
}

#[test]
fn arrays_can_be_set_up_late_and_names_can_be_listed() {
    let file = "extend = ['all']\nnames = ['p', 'q', 'r']\ncompound-items = false
        [program]\narray = '{type}[] {name};'\n[statements]\narray-setup = '{name} = new {type}[{size}];'";
    let folder = Folder::new().with("s.toml", file);
    let program = "int g[1]; int main() { int a[2]; int i; i = a[0] + g[0]; return i; }";
    folder.pipe("translate --syntax s.toml -", program).reports(
        0,
        &["  int[] q;\n  int r;\n  p = new int[1];\n  q = new int[2];\n  r = q[0] + p[0];"],
    );
    let compound = "int main() { int a[2]; a[0] += 1; return 0; }";
    folder.pipe("translate --syntax s.toml -", compound).fails(1, "needs `compound-items`");
}
