//! `--pass` and `--scope`.

use crate::common::Folder;

const RULES: [&str; 4] = ["value", "reference", "value-result", "name"];

fn prints_under_each_rule(program: &str, outputs: [&str; 4]) {
    let folder = Folder::new().with("a.mc", program);
    for (rule, output) in RULES.iter().zip(outputs) {
        let lines: String = output.split(' ').map(|it| format!("{it}\n")).collect();
        folder.run(&format!("--pass {rule} a.mc")).prints(&lines);
    }
}

#[test]
fn the_order_of_copying_back_decides_the_result() {
    let program = "f(a, b) { a = 1; b = 2; } main() { int x; f(x, x); print(x); }";
    Folder::new().pipe("--pass value-result", program).prints("2\n");
    Folder::new().pipe("--pass value-result-reversed", program).prints("1\n");
}

#[test]
fn one_variable_passed_twice() {
    let classic =
        "f(a, b) { a = 2 * a + b; b = a - b; } main() { int x; x = 5; f(x, x); print(x); }";
    prints_under_each_rule(classic, ["5", "0", "10", "0"]);
    let typed = classic.replace("f(a, b)", "void f(int a, int b)").replace("main", "int main");
    prints_under_each_rule(&typed, ["5", "0", "10", "0"]);
}

#[test]
fn only_by_name_is_an_unused_argument_never_evaluated() {
    let program =
        "spin() { while (1) { } } first(a, b) { return a; } main() { print(first(1, spin())); }";
    let folder = Folder::new().with("a.mc", program);
    for rule in &RULES[..3] {
        folder.run(&format!("--pass {rule} --max-steps 999 a.mc")).fails(1, "step-limit");
    }
    folder.run("--pass name a.mc").prints("1\n");
}

#[test]
fn swapping_two_variables() {
    let program = "swap(a, b) { int t; t = a; a = b; b = t; }
        main() { int x; int y; x = 1; y = 2; swap(x, y); print(x); print(y); }";
    prints_under_each_rule(program, ["1 2", "2 1", "2 1", "2 1"]);
}

#[test]
fn jensens_device() {
    let program =
        "sum(i, last, term) { int s; for (i = 1; i <= last; i = i + 1) s = s + term; return s; }
        main() { int k; k = 2; print(sum(k, 4, k * k)); print(k); }";
    prints_under_each_rule(program, ["16 2", "16 5", "16 5", "30 5"]);
}

#[test]
fn assigning_to_an_expression_is_an_error_only_by_name() {
    let folder = Folder::new().with("a.mc", "f(a) { a = 7; print(a); } main() { f(1 + 1); }");
    for rule in &RULES[..3] {
        folder.run(&format!("--pass {rule} a.mc")).prints("7\n");
    }
    folder.run("--pass name a.mc").fails(1, "assigned-by-name");
}

#[test]
fn dynamic_scoping_finds_the_callers_variable() {
    let program =
        "int x; show() { print(x); } f() { int x; x = 2; show(); } main() { x = 1; f(); }";
    let folder = Folder::new().with("a.mc", program).with("a.out", "2\n");
    folder.run("--scope static a.mc").prints("1\n");
    folder.run("--scope dynamic a.mc").prints("2\n");
    folder.run("test --scope dynamic a.mc").reports(0, &["1 passed"]);
    folder.pipe("repl --scope dynamic", ":load a.mc\nf();\n").prints("2\n");
}

#[test]
fn dynamic_scoping_refuses_a_variable_of_another_type() {
    let program = "int x;\nvoid show() { print(x); }\nint main() { bool x; show(); }";
    let ran = Folder::new().pipe("--scope dynamic", program);
    ran.fails(1, "type-mismatch").fails(1, "1 │ int x;").fails(1, "bool x;");
}

#[test]
fn the_limits_hold_for_long_chains_of_arguments_by_name() {
    let doubling = "f(n, x) { if (n == 0) return x; return f(n - 1, x + x); } main() { f(99, 1); }";
    Folder::new().pipe("--pass name --max-steps 99999", doubling).fails(1, "step-limit");
    Folder::new().pipe("--pass name --timeout 0.1", doubling).fails(1, "timeout");
    let endless = "f(x) { f(x + 1); } main() { f(1); }";
    Folder::new().pipe("--pass name --max-depth 100000", endless).fails(1, "100000");
    let long =
        "int n; f(x) { n = n + 1; if (n < 50000) f(x + 1); else print(x); } main() { f(1); }";
    Folder::new().pipe("--pass name", long).prints("50000\n");
}

#[test]
fn the_compilers_know_only_the_usual_rules() {
    let folder = Folder::new().with("a.mc", "main() { }");
    for command in ["--jit --pass name", "-l --scope dynamic", "translate --pass name"] {
        assert_eq!(folder.run(&format!("{command} a.mc")).status, Some(2));
    }
}

#[test]
fn check_and_the_tree_know_dynamic_scope() {
    let classic = "show() { print(n); } main() { int n; n = 7; show(); }";
    let folder = Folder::new();
    folder.pipe("check -", classic).fails(1, "undeclared-variable");
    folder.pipe("check --scope dynamic -", classic).prints("");
    folder.pipe("check -", format!("/* microc: --scope dynamic */ {classic}")).prints("");
    folder.pipe("check --scope dynamic -", "main() { print(n); }").fails(1, "undeclared-variable");

    let typed = "void show() { print(n); } int main() { int n; n = 7; show(); return 0; }";
    for command in ["check --scope dynamic -", "--scope dynamic"] {
        folder.pipe(command, typed).fails(1, "undeclared-variable");
    }
    let typed = format!("int n; {typed}");
    folder.pipe("ast --types -", &*typed).reports(0, &["Id n : int (global, line 1)"]);
    folder.pipe("ast --types --scope dynamic -", &*typed).reports(0, &["Id n : int (dynamic)"]);
}

#[test]
fn there_is_no_llvm_ir_that_passes_in_another_way_than_the_program_asks() {
    let program = "/* microc: --pass reference */ int main() { return 0; }";
    Folder::new().pipe("-l", program).fails(1, "only for passing by value");
}
