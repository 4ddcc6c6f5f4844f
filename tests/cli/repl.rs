use crate::common::{Folder, Ran};

fn session(options: &str, lines: &str) -> Ran {
    Folder::new()
        .with("lib.mc", "twice(n) { return 2 * n; }")
        .pipe(&format!("repl {options}"), lines)
}

#[test]
fn definitions_outlast_a_mistake_and_an_endless_loop() {
    let lines = "square(n)\n{\n  return n * n;\n}\nsquare(2 +* 3)\nwhile (1) { }\nsquare(7)\n";
    let ran = session("--max-steps 1000", lines);
    assert_eq!(ran.fails(0, "syntax-error").fails(0, "step-limit").stdout, "49\n");
}

#[test]
fn a_function_can_be_redefined_and_its_text_is_shown_in_an_error() {
    let ran = session("", "f(a) { return 1; }\nf(0)\nf(a) { return 8 / a; }\nf(2)\nf(0)\n");
    assert_eq!(ran.fails(0, "f(a) { return 8 / a; }").stdout, "1\n4\n");
}

#[test]
fn commands_load_list_reset_and_quit() {
    let ran = session("", ":load lib.mc\nint x;\nx = twice(4);\n:env\n:reset\nx\n:quit\n5\n");
    assert_eq!(ran.fails(0, "undeclared variable `x`").stdout, "int x = 8\ntwice(n)\n");
    session("", ":lod\n").fails(0, "did you mean `:load`?");
}

#[test]
fn a_session_becomes_typed_by_what_is_entered() {
    session("", "float half(float x) { return x / 2.0; }\nhalf(3.0)\n1 < 2\n")
        .prints("1.5\ntrue\n");
}

#[test]
fn intex_has_arguments_and_runs_programs() {
    let folder = Folder::new().with("neg.itx", "(intex 1 (- 0 ($ 1)))");
    let lines = "(+ 1 2)\n(#args 6 7)\n(* ($ 1)\n ($ 2))\n(#run neg.itx 4)\n(#run \"neg.itx\" -4)\n(#run (intex 1 ($ 1)) 9)\n(#quit)\n1\n";
    folder.pipe("repl --lang intex", lines).prints("3\n42\n-4\n4\n9\n");
}

#[test]
fn postfix_keeps_its_stack_through_an_error() {
    assert_eq!(
        session("--lang postfix", "1 2\nadd add\nswap\n").fails(0, "stack-underflow").stdout,
        "[2, 1]\n[1, 2]\n"
    );
}

#[test]
fn til_keeps_the_outermost_block() {
    let ran = session("--lang til", "var x\nx := 4\nbegin\nvar x; write(x);\nend\nx * 2\n:env\n");
    assert_eq!(ran.fails(0, "used before being defined").stdout, "8\nvar x = 4\n");
}

#[test]
fn fasto_checks_again_what_a_redefinition_affects() {
    let lines = "fun int f(int x) =\n g(x)\nfun int g(int x) = x * 2\nlet a = map(f, iota(3))\na\nfun bool g(int x) = true\nf(1)\n";
    assert_eq!(session("--lang fasto", lines).fails(0, "type-mismatch").stdout, "{0, 2, 4}\n");
}

#[cfg(feature = "mx")]
#[test]
fn mx_shows_an_expression_with_no_semicolon() {
    session("--lang mx", "A = [1,\n2]\nfunc f(x) {\nreturn x + 1;\n}\nf(A);\nf(A)\n")
        .prints("2  3\n");
}

#[test]
fn help_at_the_prompt_does_not_assume_a_file() {
    session("", "x = 3\nf() { }\n1.5\nexit\n")
        .fails(0, "declare it first")
        .fails(0, "classic until `:reset`")
        .fails(0, "`:quit`");
}
