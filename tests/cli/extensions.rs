//! `--extend`. The ignored tests need LLVM's `lli`, and gcc.

use std::fs::read_to_string;
use std::path::Path;

use crate::common::{ENGINES, Folder, ROOT, files_under};

/// With it, a generated program is C.
const C_PRELUDE: &str = r#"#include <stdbool.h>
#include <stdio.h>
#define float double
typedef const char *string;
void print(int n) { printf("%d\n", n); }
void printb(bool b) { printf("%d\n", b); }
void print_float(double x) { printf("%g\n", x); }
void prints(string s) { puts(s ? s : ""); }
#define printf print_float
"#;

/// The golden program of each extension, and what it prints.
fn programs() -> impl Iterator<Item = (String, String)> {
    let files = files_under(&Path::new(ROOT).join("tests/golden/microc/extended"));
    let programs = files.into_iter().filter(|it| it.extension().is_some_and(|it| it == "mc"));
    programs
        .map(|it| (read_to_string(&it).unwrap(), read_to_string(it.with_extension("out")).unwrap()))
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn each_extension_keeps_its_meaning_when_it_is_laid_out_anew() {
    for (program, output) in programs() {
        let formatted = Folder::new().pipe("fmt --extend all -", program.clone()).stdout;
        assert_eq!(Folder::new().pipe("--extend all", formatted.clone()).stdout, output);
        Folder::new().pipe("fmt --extend all -", formatted.clone()).prints(&formatted);
    }
}

#[test]
fn the_layout_has_the_usual_spaces() {
    let program =
        "int main(){int a[2];do{a[0]++;// x\n}while(- --a[1]<3?true:false);do++a[0];while(false);}";
    Folder::new().pipe("fmt --extend all -", program).prints(
        "int main()\n{\n  int a[2];\n  do {\n    a[0]++; // x\n  } while (- --a[1] < 3 ? true : false);\n  do ++a[0];\n  while (false);\n}\n",
    );
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn only_what_is_named_is_on_and_fix_rewrites_the_rest() {
    let folder = Folder::new().with("a.mc", "int main() { int i = 7; i++; print(i % 3); }");
    folder.run("--extend remainder a.mc").fails(1, "/* microc: --extend increment,initializers */");
    folder.run("--extend remaindr a.mc").fails(2, "a similar value exists: 'remainder'");
    folder.run("--extend all --edition 2014 a.mc").fails(2, "is for typed MicroC");
    folder.pipe("--extend all --lang til", "").fails(2, "TIL has no `--extend`");
    folder.run("fix --extend remainder,initializers a.mc").reports(0, &[]);
    assert_eq!(folder.read("a.mc"), "int main() { int i = 7; i = i + 1; print(i % 3); }");
    folder.shell("microc test --extend all --bless -q a.mc > log; cat a.out").prints("2\n");
}

#[test]
fn with_everything_off_the_new_words_and_signs_keep_their_meaning() {
    let program = "int main() { int break; int string; break = 6; string = 2; print(break--string); print(break//*c*/string); }";
    Folder::new().pipe("", program).prints("8\n3\n");
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn an_array_counts_towards_the_limit_on_memory() {
    Folder::new()
        .pipe("--extend all", "int a[2000000000]; int main() { }")
        .fails(1, "value-too-large");
    let recursive = "int f() { int a[9000000]; return f(); } int main() { f(); }";
    let limited =
        Folder::new().with("a.mc", recursive).shell("ulimit -v 1500000; microc --extend all a.mc");
    limited.fails(1, "an array of 9000000 items would take");
}

#[test]
fn an_item_is_a_variable_under_every_way_of_passing() {
    let program = "void swap(int x, int y) { int t = x; x = y; y = t; }
        int main() { int a[3]; int i = 1; a[1] = 2; swap(i, a[i]); print(i); print(a[1]); print(a[2]); }";
    for (rule, output) in
        [("value", "1 2 0"), ("reference", "2 1 0"), ("value-result", "2 1 0"), ("name", "2 2 1")]
    {
        let ran = Folder::new().pipe(&format!("--extend all --pass {rule}"), program);
        assert_eq!(words(&ran.stdout), output, "{rule}");
    }
    let blocks = "int x; void f() { print(x); } int main() { f(); { int x = 2; f(); } f(); }";
    Folder::new().pipe("--extend all --scope dynamic", blocks).prints("0\n2\n0\n");
}

#[test]
fn a_trace_names_items_jumps_and_what_is_skipped() {
    let program = "int main() { int a[2]; while (true || a[9] > 0) { a[1] += 3; break; } }";
    let trace = Folder::new().pipe("--extend all --trace", program).stderr;
    for line in ["int a[2]\n", "so a[9] > 0 is skipped", "a[1] = 3\n", "break ends the loop"] {
        assert!(trace.contains(line), "{trace}");
    }
}

#[test]
fn the_prompt_keeps_arrays_and_strings() {
    let entries = "int a[3];\nstring s = \"x\";\na[1] = 5;\na[1]++\na\ns\n:env\n";
    let ran = Folder::new().pipe("repl --extend all", entries);
    ran.prints("5\n[0, 6, 0]\n\"x\"\nint[] a = [0, 6, 0]\nstring s = \"x\"\n");
}

/// `EXTENSION_CASES=1000` makes the long trial.
fn seeds() -> std::ops::Range<usize> {
    0..std::env::var("EXTENSION_CASES").map_or(12, |count| count.parse().unwrap())
}

#[test]
fn a_fixed_program_prints_the_same_on_the_walker() {
    for seed in seeds() {
        let options = format!("--extend all --without float,input --seed {seed}");
        let program = Folder::new().run(&format!("generate {options}")).stdout;
        // The `#include` tells `fix` that `&&` and `--` have their meaning in C.
        let folder = Folder::new().with("a.mc", format!("#include <stdio.h>\n{program}"));
        folder.run("fix a.mc").fails(0, "fixed[preprocessor-line]");
        folder.run("a.mc").prints(&folder.pipe("--extend all", program).stdout);
    }
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn difftest_finds_a_flaw_in_an_extension_and_none_in_microc() {
    let folder = Folder::new();
    let options = "--extend all --cases 12";
    let right = "--with 'microc --extend all' --check-with 'microc check --extend all -'";
    folder.shell(&format!("microc difftest {options} {right}")).reports(0, &["48 cases agreed"]);
    let flawed = "--with \"sed 's/continue/break/' | microc --extend all\"";
    folder.shell(&format!("microc difftest {options} {flawed}")).reports(1, &["`continue` wrong"]);
    let lax = "--check-with \"sed 's/break;/0;/' | microc check --extend all -\"";
    folder
        .shell(&format!("microc difftest --extend break --cases 4 {lax}"))
        .reports(1, &["`break` stands in a loop"]);
}

#[test]
#[ignore = "needs LLVM and gcc"]
fn the_interpreter_llvm_and_gcc_agree() {
    // The IR checks no index and no divisor, so these programs are stopped just before their errors.
    let failing = ["set(a, 2);", "n /= n;", "a[say(-1)] = say(3);", "print(rest(1, 0));"];
    for (program, _) in programs() {
        let program = failing.iter().fold(program, |text, last| text.replace(last, ""));
        let folder = Folder::new().with("a.mc", &program);
        folder
            .shell("microc -l --extend all a.mc | lli")
            .prints(&folder.run("--extend all a.mc").stdout);
    }
    for seed in seeds() {
        let folder = Folder::new();
        let program =
            folder.run(&format!("generate --extend all --seed {seed} --input a.in")).stdout;
        let reading = "int getint() { int n; scanf(\"%d\", &n); return n; }
            void putint(int n) { fprintf(stdout, \"%d\", n); }
            void putch(int c) { putchar(c); }\n";
        let folder =
            folder.with("a.mc", &program).with("a.c", format!("{C_PRELUDE}{reading}{program}"));
        let expected = folder.shell("microc --extend all a.mc < a.in").stdout;
        assert!(!expected.is_empty());
        folder.shell("microc -l --extend all a.mc > a.ll && lli a.ll < a.in").prints(&expected);
        folder.shell("gcc -w a.c && ./a.out < a.in").prints(&expected);
    }
}

#[test]
fn fix_leaves_a_compound_assignment_whose_right_side_changes_the_item() {
    let program = "int main() { int a[1]; a[0] = 1; a[0] += (a[0] = 5); print(a[0]); return 0; }";
    let folder = Folder::new().with("a.mc", program);
    folder.run("fix --extend arrays a.mc").fails(0, "switch on `compound-assignment`");
    assert_eq!(
        folder.read("a.mc"),
        format!("/* microc: --extend compound-assignment */\n{program}")
    );
}

#[test]
fn the_line_to_paste_and_the_fix_name_only_what_is_needed() {
    let program = "/* microc: --pass name */ bool f() { print(1); return true; }
        int main() { int a[2]; int i; do { a[i++] = true ? 1 : 2; } while (false && f()); }";
    let folder = Folder::new().with("a.mc", program);
    let list = "increment,do-while,conditional,arrays";
    folder.run("a.mc").fails(1, &format!("as it is: /* microc: --extend {list} */"));
    folder.run("fix a.mc").fails(0, "more than the course's MicroC");
    assert_eq!(folder.read("a.mc"), program.replace("--pass", &format!("--extend {list} --pass")));
    folder.run("a.mc").prints("1\n");
}

#[test]
fn an_unassigned_local_is_found_wherever_it_is_declared() {
    for locals in
        ["int a; int b = 1;", "int b = 1; int a;", "int b = 1, a;", "int b = 1; b++; int a;"]
    {
        let program = format!("int main() {{ {locals} print(a + b); }}");
        Folder::new().pipe("check --extend all -", program).fails(0, "`a` is read before");
    }
}

#[test]
fn a_compound_assignment_needs_its_operator() {
    let run = |sign: &str| {
        let program = format!("int main() {{ int x; x = 3; x {sign} 2; print(x); }}");
        Folder::new().pipe("--edition 2020 --extend compound-assignment", program)
    };
    run("+=").prints("5\n");
    run("*=").fails(1, "the 2020 edition of MicroC has no `*` operator");
}

#[test]
fn every_engine_frees_an_array_however_its_block_ends() {
    let program = "int f(int n) { int a[100000000]; if (n > 0) return n; return a[0]; }
        int main() {
          for (int i = 0; i < 12; i++) { int b[100000000]; if (i % 2 == 0) continue; f(i); }
          for (int i = 0; i < 12; i++) while (true) { int c[100000000]; break; }
          print(7);
        }";
    for engine in ENGINES {
        Folder::new().pipe(&format!("{engine} --extend all"), program).prints("7\n");
    }
}
