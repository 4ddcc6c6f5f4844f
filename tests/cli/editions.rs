//! The editions of each language, and what the courses' own files need.

use crate::common::{ENGINES, Folder, Ran};

fn run(options: &str, program: &str) -> Ran {
    Folder::new().pipe(options, program)
}

fn prints_on_every_engine(edition: &str, program: &str, output: &str) {
    for engine in ENGINES {
        run(&format!("run {engine} --edition {edition} -"), program).prints(output);
    }
}

#[test]
fn the_full_editions_are_the_dialects() {
    prints_on_every_engine("2014", "main() { print(4294967296); }", "4294967296\n");
    prints_on_every_engine("2018", "int main() { printf(1.5); return 0; }", "1.5\n");
    run("--edition 2014", "int main() { }").fails(1, "add `--edition 2018`");
    run("--edition 2016 --dialect typed", "int main() { print(1); }").prints("1\n");
    run("--edition 2016 --dialect classic", "").fails(2, "`--edition 2016` is typed");
    run("--edition txl", "").fails(2, "MicroC has no `--edition txl`; it is for TIL");
}

#[test]
fn in_2016_float_is_a_name_and_printb_can_be_replaced() {
    let program = "void printb(bool b) { print(7); } int printf(int float) { return float + 1; }
        int main() { printb(true); print(printf(1)); return 0; }";
    prints_on_every_engine("2016", program, "7\n2\n");
    prints_on_every_engine("2016", "int main() { printb(true); return 0; }", "1\n");
    for command in ["run -", "check -", "fmt -"] {
        run(command, program).fails(1, "add `--edition 2016`");
    }
    for lacking in ["float x;", "1.5;", "printf(1);"] {
        run("--edition 2016", &format!("int main() {{ {lacking} }}"))
            .fails(1, "the 2016 edition of MicroC has no");
    }
}

#[test]
fn in_2020_print_counts_and_code_may_follow_a_return() {
    let program = "int main() { print(print(0)); print(print(0 - 1000));
        print(print(0 - 2147483647 - 1)); print(print(999999999)); return 0; print(5); }";
    let output = "0\n2\n-1000\n6\n-2147483648\n12\n999999999\n10\n";
    prints_on_every_engine("2020", program, output);
    run("check -", program).fails(1, "add `--edition 2020`");
}

#[test]
fn in_2020_the_words_that_it_lacks_are_names() {
    let program = "int for(int float, int void) { return float - void; }
        int printb; int printf(int printbig) { return printbig; }
        int main() { printb = printf(for(5, 3)); print(printb); return 0; }";
    prints_on_every_engine("2020", program, "2\n");
    run("fmt --edition 2020 -", "int main(){for(1,2);}").prints("int main()\n{\n  for(1, 2);\n}\n");
    run("repl --edition 2020", "int for;\nfor = print(10);\nfor\n").prints("10\n3\n");
    run("repl --edition 2020", "2 * 3\n").fails(0, "add `--edition 2018`");
}

#[test]
fn what_2020_lacks_is_one_error_that_says_so() {
    let bodies = "2 * 3; | 4 / 2; | 1 > 2; | 1 <= 2; | 1 >= 2; | -1; | !true; | 1.5; | return; \
        | if (true) {} | int i; for (i = 0; i < 3; i = i + 1) {} | for (;true;) {} | float x; \
        | printb(true); | printbig(65); | } void f() {";
    for body in bodies.split(" | ") {
        let program = format!("int main() {{ {body} }}");
        let ran = run("check --edition 2020 --message-format short -", &program);
        ran.fails(1, "the 2020 edition of MicroC has no");
        assert_eq!(ran.stderr.lines().count(), 1, "{body}");
    }
}

#[test]
fn a_test_that_differs_only_in_the_font_of_printbig_is_skipped() {
    let program = "int main() { print(1); printbig(72); printbig(32); printbig(73); return 0; }";
    let verdict = |expected: &str| {
        let folder = Folder::new().with("a.mc", program).with("a.out", expected);
        folder.run("test a.mc")
    };
    let (foreign, blank) = ("XX  XX\n".repeat(8), "\n".repeat(8));
    let skipped = verdict(&format!("1\n{foreign}{blank}{foreign}"));
    skipped.reports(0, &["1 skipped", "own font"]);
    verdict(&format!("2\n{foreign}{blank}{foreign}")).reports(1, &["1 failed"]);
    verdict(&format!("1\n{foreign}{blank}")).reports(1, &["1 failed"]);
    let another_letter = run("", &program.replace("73", "74")).stdout;
    verdict(&another_letter).reports(1, &["1 failed"]);
}

fn fasto(options: &str, entry: &str) -> Ran {
    let names = "let a = {1, 2}; b = {10, 20}; none = iota(0)";
    run(&format!("repl --lang fasto {options}"), &format!("{names}\n{entry}\n"))
}

#[test]
fn a_comprehension_runs_its_last_generator_fastest() {
    fasto("", "[int s + 1 | p <- a, q <- b; int s = p + q; s < 22]").prints("{12, 22, 13}\n");
    fasto("", "[[int] [int p * s | q <- b; int s = q] | p <- a; bool t = true]")
        .prints("{{10, 20}, {20, 40}}\n");
    fasto("", "[int s | b <- a, a <- b; int s = a - b]").prints("{9, 19, 8, 18}\n");
    fasto("", "[int s | p <- a, q <- none; int s = 1 / 0]").prints("{}\n");
    fasto("", "[bool s | p <- a; int s = p]").fails(0, "each item must be `bool`");
    fasto("", "[int s | p <- a; int s = p; s]").fails(0, "condition must be `bool`");
    fasto("", "[int s | p <- a; int s = s]").fails(0, "undeclared-variable");
    fasto("--max-steps 3", "[int s | p <- a, q <- b; int s = 1]").fails(0, "step");
    fasto("", "1 <-2").fails(0, "negate with `~`");
}

#[test]
fn fasto_of_2014_has_capital_truths_and_a_longer_scan() {
    fasto("--edition 2014", "scan(op +, 0, {4, 5})").prints("{0, 4, 9}\n");
    fasto("--edition 2014", "scan(op +, 0, none)").prints("{0}\n");
    run("--lang fasto --edition 2014", "fun bool main() = write(1 < 2)").prints("True ");
}

#[test]
fn fasto_can_print_the_result_of_main() {
    run("--lang fasto --result", "fun [int] main() = iota(write(2))")
        .prints("2 \n\nResult of 'main': { 0, 1 }\n\n");
    run("--result", "main() { }").fails(2, "MicroC has no `--result`");
}

fn fasto_passes(body: &str, expected: &str) -> bool {
    let folder = Folder::new().with("a.fo", format!("fun int main() = {body}"));
    folder.with("a.out", expected).run("test a.fo").status == Some(0)
}

#[test]
fn a_fasto_out_file_may_end_in_the_text_of_a_run_time_error() {
    for text in ["Runtime error at line 4: division by zero", "Interpreter error: by zero"] {
        assert!(fasto_passes("write(7) / 0", &format!("7 {text}")));
        assert!(!fasto_passes("write(8) / 0", &format!("7 {text}")));
        assert!(!fasto_passes("write(7)", &format!("7 {text}")));
        assert!(!fasto_passes("true", text));
    }
    assert!(!fasto_passes("write(7) / 0", "7 8"));
}

#[test]
fn fasto_outputs_that_both_separate_digits_must_do_so_alike() {
    assert!(!fasto_passes("write(1) + write(23)", "12 3"));
    assert!(fasto_passes("write(0) + write(1) + write(2)", "012"));
    assert!(fasto_passes("write(1) + write(23)", "1\n  23\n"));
}

fn til(options: &str, program: &str, input: &str) -> Ran {
    Folder::new().with("a.til", program).pipe(&format!("{options} a.til"), input)
}

#[test]
fn til_has_read_and_write_statements() {
    til("", "var k; read k; write k + 1;", "4\n").prints("5");
    til("", "var k; read k; write k + \"!\";", "four\n").prints("four!");
    til("", "var k : string; read k; write k + \"!\";", "4\n").prints("4!");
    til("", "var k : int; read k;", "four\n").fails(1, "invalid-input");
    til("", "write (1 + 2) * 3; write (4); write bool2string(true) + \"\";", "").prints("94true");
    til("", "var write; var a_b; write := 1; a_b := write; write a_b;", "").prints("1");
    run("repl --lang til", "write 1 + 1\n").prints("2\n");
}

#[test]
fn in_txl_write_ends_the_line_and_an_integer_is_a_condition() {
    let program = "var n; n := 2; while n do write n; n := n - 1; end write(\"go\");";
    til("--edition txl", program, "").prints("2\n1\ngo\n");
    til("", program, "").fails(1, "--edition txl");
}

#[test]
fn intex_and_postfix_take_the_spellings_of_their_course() {
    run("--lang intex - 4", "(intex 1 (+ $1 1))").prints("5\n");
    run("--lang intex - ~4", "(intex 1 {a {nested} ) comment} (* $1 ~3))").prints("12\n");
    run("--lang postfix - ~4", "(postfix 1{x}~3 add)").prints("-7\n");
    run("--lang postfix", "(postfix 0 -61 3 div)").prints("-21\n");
    run("--lang postfix --division truncate", "(postfix 0 -61 3 div)").prints("-20\n");
    run("--lang intex", "(intex 0 { { } 1)").fails(1, "unclosed-comment");
}
