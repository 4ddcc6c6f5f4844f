//! `--extend c` and SysY.

use crate::common::Folder;

#[test]
fn bad_declarations_and_bad_input_get_a_clear_error() {
    for (body, code) in [
        ("int a[2] = {1, 2, 3};", "error[invalid-size]"),
        ("int n = 2; int a[n];", "error[invalid-size]"),
        ("int a[0];", "error[invalid-size]"),
        ("int a[1000][1000][1000] = {};", "error[value-too-large]"),
        ("const int n = 2; n = 3;", "error[constant]"),
        ("int m[2][3]; m[0][3] = 1;", "error[index-out-of-bounds]"),
        ("getint();", "error[invalid-input]"),
        ("getch(); getint();", "error[end-of-input]"),
    ] {
        let folder = Folder::new().with("a.sy", format!("int main() {{ {body} return 0; }}"));
        folder.pipe("a.sy", "x").fails(1, code);
    }
}

#[test]
fn all_and_c_both_mean_every_extension() {
    let program = "int main() { const int m[1][1] = {{010}}; if (m[0][0]) putint(m[0][0]); }";
    for name in ["all", "c"] {
        Folder::new().pipe(&format!("--extend {name}"), program).prints("8");
    }
}

#[test]
fn the_forms_of_c_run_alike_on_every_engine() {
    for (program, output) in [
        ("const int Z = 0; int g = Z ? 10 / Z : 5; int main() { print(g); }", "5\n"),
        ("int main() { int a[2], x; (a[1]) += 2; (x) = 1; (x)++; print((a)[1] + x); }", "4\n"),
        (
            "int f(int[]); int f(int a[]) { return a[0]; } int main() { int const k[] = {1}; print(f(k)); }",
            "1\n",
        ),
        ("int main() { int b = 2; float f = 0.0 - 0 / b * b; printf(f); }", "0\n"),
    ] {
        for engine in crate::common::ENGINES {
            Folder::new().pipe(&format!("--extend c {engine}"), program).prints(output);
        }
    }
    Folder::new().pipe("check --extend c -", "int main() { return 017; }").prints("");
    Folder::new()
        .pipe("--extend c", "const int r = 7 % 0; int main() { }")
        .fails(1, "division-by-zero");
    Folder::new()
        .pipe("--extend c-spelling", "int main() { int x; ++x; }")
        .fails(1, "increment-operator");
    let two_signs = Folder::new().pipe("--edition sysy", "int main() { int x = 7; return ++x; }");
    assert_eq!((two_signs.status, &*two_signs.stderr), (Some(7), ""));
}

#[test]
fn nothing_changes_a_const() {
    let passed = "void set(int a[]) { a[0] = 2; } void relay(int a[]) { set(a); }
        int main() { const int a[1] = {1}; relay(a); }";
    Folder::new().pipe("--extend c", passed).fails(1, "error[constant]");
    let read = "int main() { const int a[1] = {1}; return getarray(a); }";
    Folder::new().pipe("--edition sysy", read).fails(1, "error[constant]");
    let program = "int get(int n) { return n; } void set(int n) { n = 5; }
        int main() { const int k = 1; print(get(k)); set(k); }";
    for rule in ["reference", "value-result", "name"] {
        let ran = Folder::new().pipe(&format!("--extend c --pass {rule}"), program);
        assert_eq!(ran.fails(1, "error[constant]").stdout, "1\n");
    }
}

#[test]
fn an_argument_that_is_converted_is_no_variable_to_share() {
    let program = "void set(float x) { x = 0.5; } int main() { int n = 1; set(n); print(n + 1); }";
    Folder::new().pipe("--extend c --pass reference", program).prints("2\n");
    Folder::new().pipe("--extend c --pass name", program).fails(1, "assigned-by-name");
}

#[test]
fn the_prompt_keeps_constants_and_shapes() {
    let entries = "const int n = 3;\nprint(n);\nint m[2][n];\nm[1][2] = 7;\nm[1][2] + m[0][2]\n";
    Folder::new().pipe("repl --extend c", entries).prints("3\n7\n");
}

#[test]
fn a_generated_program_of_sysy_is_sysy() {
    let mut folder = Folder::new();
    for seed in 1..=10 {
        let generated = folder.run(&format!("generate --edition sysy --seed {seed} --input a.in"));
        folder = folder.with("a.sy", generated.stdout);
        let ran = folder.pipe("a.sy", folder.read("a.in"));
        assert_eq!((ran.status, &*ran.stderr), (Some(42), ""), "seed {seed}");
    }
}

#[test]
fn a_small_local_array_is_cleared_and_checked_in_every_call() {
    let program = "int f(int n) { int m[2][3]; if (n > 0) f(n - 1); m[1][n]++; print(m[1][0] + m[1][n]); return 0; }
        int main() { for (int i = 0; i < 4; i++) f(i * 3); return 0; }";
    for engine in crate::common::ENGINES {
        let ran = Folder::new().pipe(&format!("--extend c {engine}"), program);
        assert_eq!(ran.fails(1, "index 3 is out of range").stdout, "2\n2\n1\n1\n");
        assert!(ran.stderr.contains("-----"), "{ran:?}");
    }
}

#[test]
fn a_cell_that_is_written_twice_is_found_again_if_its_index_may_have_changed() {
    let program = "int a[3] = {10, 20, 30}; int at[2] = {1, 2}; int i;
        int next() { i++; return 0; }
        int main() {
          a[at[i]] = a[at[i]] + a[at[i + 1]];
          a[i] = next() + a[i] + 1;
          a[i] = (i = 2) + a[i];
          i = 0;
          a[i++] = a[i++] + a[0];
          print(a[0]); print(a[1]); print(a[2]); print(i);
          a[i] = a[i + 1];
        }";
    for engine in crate::common::ENGINES {
        let ran = Folder::new().pipe(&format!("--extend c {engine}"), program);
        assert_eq!(ran.fails(1, "index 3 is out of range").stdout, "83\n32\n30\n2\n");
    }
}
