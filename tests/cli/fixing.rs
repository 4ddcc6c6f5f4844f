//! `microc fix`, and the fixes in messages.

use serde_json::{Value, json};

use crate::common::Folder;

#[track_caller]
fn fixed_output(options: &str, name: &str, source: &str) -> String {
    let folder = Folder::new().with(name, source);
    let fixed = folder.run(&format!("fix {options} {name}"));
    assert_eq!(fixed.status, Some(0), "{fixed:#?}");
    folder.run(name).stdout
}

#[track_caller]
fn assert_left_unfixed(name: &str, source: &str, code: &str) {
    let folder = Folder::new().with(name, source);
    folder.run(&format!("fix {name}")).fails(1, code);
    assert_eq!(folder.read(name), source);
}

#[test]
fn each_habit_keeps_its_meaning() {
    for (body, output) in [
        ("int x = 10; x *= 2 + 3; print(x);", "50\n"),
        ("int i = 1, y; y = i++; print(y); print(i);", "1\n2\n"),
        ("for (int i = 2; i < 4; i++) { int sq = i * i; print(sq); }", "4\n9\n"),
        ("int a = 1; { int a = 2; print(a); } print(a);", "2\n1\n"),
        ("double g = 1; g /= 2; printf(g);", "0.5\n"),
        ("int n = 7; print(n++ % 4); print(n);", "3\n8\n"),
        ("int n = 0; if (n && 8 / n) print(1); else print(2);", "2\n"),
        ("int n = 2; for (;;) { if (!n) return 0; print(n--); }", "2\n1\n"),
    ] {
        let source = format!("int main(void) {{ {body} }}");
        assert_eq!(fixed_output("", "a.mc", &source), output, "{body}");
    }
    assert_eq!(fixed_output("", "a.mc", "main() { print(2 * -3); print(!5); return; }"), "-6\n0\n");
    assert_eq!(fixed_output("", "a.mc", "print(5)"), "5\n");
}

#[test]
fn a_java_class_becomes_a_program() {
    let java = "public class G {\n  static int gcd(int a, int b) {\n    while (b != 0) { int t = a % b; a = b; b = t; }\n    \
                return a;\n  }\n  public static void main(String[] args) { System.out.println(gcd(48, 18)); }\n}\n";
    assert_eq!(fixed_output("", "a.mc", java), "6\n");
}

#[test]
fn a_slip_is_one_error_and_only_a_guess() {
    for (name, source) in [
        ("a.mc", "int main() { print{1); }"),
        ("a.mc", "it main() { printb(true); }"),
        ("a.mc", "int main) { printb(true); }"),
        ("a.mc", "int main { print(1); }"),
        ("a.mc", "int main() { if 3 > 2 { print(1); } }"),
        ("a.mc", "int main() { if (true) && (true) print(1); }"),
        ("a.til", "write(1;"),
        ("a.til", "var x:\nx := 1; write(x);"),
        ("a.fo", "fun int main() = let x = 1 im write(x)"),
    ] {
        let folder = Folder::new().with(name, source);
        let left = folder.run(&format!("fix --message-format short {name}"));
        assert_eq!((left.status, left.stderr.matches("error[").count()), (Some(1), 1), "{left:#?}");
        assert_eq!(folder.read(name), source);
        assert_eq!(fixed_output("--guess", name, source).trim(), "1");
    }
}

#[test]
fn a_comma_in_a_number_is_not_taken_for_a_semicolon() {
    assert_eq!(fixed_output("--guess", "a.mc", "main() { int x; x = 1,000; print(x); }"), "1000\n");
}

#[test]
fn check_shows_a_diff_and_fix_keeps_line_ends() {
    let source = "main() {\r\n  int i;\r\n  i++;\r\n}\r\n";
    let folder = Folder::new().with("a.mc", source);
    folder.run("fix --check a.mc").reports(1, &["-  i++;", "+  i = i + 1;"]);
    assert_eq!(folder.read("a.mc"), source);
    folder.run("fix a.mc").fails(0, "a.mc:3: fixed[increment-operator]");
    assert_eq!(folder.read("a.mc"), source.replace("i++", "i = i + 1"));
}

#[test]
fn json_messages_carry_their_edits() {
    let ran = Folder::new().pipe("check --message-format json -", "main() { int i; i++; }");
    let edit =
        json!({"line": 1, "column": 17, "end_line": 1, "end_column": 20, "text": "i = i + 1"});
    let fix = json!({"message": "write `i = i + 1`", "safe": true, "edits": [edit]});
    assert_eq!(serde_json::from_str::<Value>(&ran.stderr).unwrap()["fixes"], json!([fix]));
}

#[test]
fn a_slip_in_a_long_file_is_one_error_and_is_undone() {
    let function = |n| {
        format!(
            "f{n}(a)\n{{\n  if (a > {n}) {{\n    print(a);\n    a = 1;\n  }}\n  return a;\n}}\n\n"
        )
    };
    let whole = (0..200).map(function).collect::<String>() + "main() { f1(1); }\n";
    for slip in ["(a > 99)", "(a > 99 {", "(a > 99) {{"] {
        let folder = Folder::new().with("a.mc", whole.replace("(a > 99) {", slip));
        assert_eq!(
            folder.run("check --message-format short a.mc").stderr.lines().count(),
            1,
            "{slip}"
        );
        assert_eq!(folder.run("fix --guess a.mc").status, Some(0));
        assert!(folder.read("a.mc") == whole, "{slip}");
    }
}

#[test]
fn a_c_file_keeps_the_meaning_of_its_numbers() {
    for (body, output) in [
        ("int x = 010; print(x % 011); print(007);", "8\n7\n"),
        ("double x = 010 + 1; printf(x);", "9\n"),
        ("double zero = 0; if (zero / zero) print(1); if (zero) print(2);", "1\n"),
    ] {
        let source = format!("#include <stdio.h>\nint main() {{ {body} }}");
        assert_eq!(fixed_output("", "a.mc", &source), output, "{body}");
    }
}

#[test]
fn a_c_file_is_still_taken_for_c_after_a_change_by_hand() {
    let unread = "switch (b != 0 && 4 / b > 1) { case 1: ok = 1; }";
    for (head, print) in [("#include <stdio.h>\n", "print(ok)"), ("", "printf(\"%d\\n\", ok)")] {
        let source = format!("{head}int main() {{ int b = 0, ok = 0; {unread} {print}; }}");
        let folder = Folder::new().with("a.mc", source);
        folder.run("fix a.mc").fails(1, "leave this for last");
        let by_hand = folder.read("a.mc").replace(unread, "if (b != 0 && 4 / b > 1) ok = 1;");
        assert_eq!(fixed_output("", "a.mc", &by_hand), "0\n");
    }
}

#[test]
fn a_comment_that_c_would_continue_has_no_safe_fix() {
    let source = "main() { // C:\\\n  print(2);\n}\n";
    assert_left_unfixed("a.mc", source, "line-comment");
}

#[cfg(feature = "mx")]
#[test]
fn matlab_habits_keep_their_meaning() {
    for (matlab, mx) in [
        ("[1 2]", "[1, 2]"),
        ("[1 2; 3 4]", "[1, 2; 3, 4]"),
        ("[1, 2; 3 4]", "[1, 2; 3, 4]"),
        ("[1, 2 3, 4]", "[1, 2; 3, 4]"),
        ("[1 2; 3]", "[1; 2; 3]"),
        ("[1 -2 3 - 1]", "[1, -2, 3 - 1]"),
        ("[sqrt(4) 2\n  3 4]", "[sqrt(4), 2;\n  3, 4]"),
    ] {
        let folder = Folder::new().with("a.mx", format!("A = {matlab};\nprint(A);\n"));
        assert_eq!(folder.run("fix --guess a.mx").status, Some(0), "{matlab}");
        assert_eq!(folder.read("a.mx"), format!("A = {mx};\nprint(A);\n"));
    }
    let commented = "% It's seven.\nn = 4;\nx = 7; % n\nprint(x);\n";
    assert_eq!(fixed_output("", "a.mx", commented), "7\n");
}

#[test]
fn a_curly_quote_never_pairs_with_one_in_a_comment() {
    for comment in ["// it's 5e3", "// it’s 5e3", "/* it's 5e3 */"] {
        let source = format!("int main() {{ print(’1); {comment}\n}}\n");
        let folder = Folder::new().with("a.mc", source);
        folder.run("fix a.mc").fails(1, "pasted-character");
        assert!(folder.read("a.mc").contains("s 5e3"), "{comment}");
    }
}

#[test]
fn a_prototype_is_not_removed_with_a_comment_behind_an_open_quote() {
    let folder = Folder::new().with("a.mc", "int f(int 'n // keep\n);\nint main() { }\n");
    assert_eq!(folder.run("fix --guess a.mc").status, Some(1));
    assert!(folder.read("a.mc").contains("keep"));
}

#[test]
fn nothing_is_rewritten_around_an_open_quote() {
    for quote in ["'", "\"", "\"\\\""] {
        let source = format!("int main() {{ int x; x++; x = (int) {quote} /* keep */\n; }}\n");
        assert_left_unfixed("a.mc", &source, "increment-operator");
    }
}

#[test]
fn a_curly_quote_is_left_where_it_may_not_end_a_string() {
    assert_left_unfixed("a.mc", "int main() { printf(\"say “hi”\"); }\n", "text-literal");
    assert_left_unfixed(
        "a.mc",
        "int main() { int x; x = ‘a; /* one\n two */ }\n",
        "pasted-character",
    );
    assert_left_unfixed("a.mc", "int main() { int x; x = \"a; // say “ hi ”\n}\n", "text-literal");
    assert_left_unfixed("a.til", "write(“a);\n", "pasted-character");
}

#[cfg(feature = "mx")]
#[test]
fn a_quotation_inside_a_string_is_left() {
    assert_left_unfixed("a.mx", "print(“say “hi” now”);\n", "pasted-character");
    assert_left_unfixed("a.mx", "print(\"say “hi” now”);\n", "unclosed-string");
}

#[cfg(feature = "mx")]
#[test]
fn straightening_quotes_keeps_what_the_string_holds() {
    let source = "print(“×2 – it’s \\\" so: “);\nprint(\"a”);\nprint(“b\"); print(“”);\n";
    assert_eq!(fixed_output("", "a.mx", source), "×2 – it’s \" so: \na\nb\n\n");
}

#[test]
fn other_languages_and_slips_get_the_repair_that_was_meant() {
    for (slip, meant) in [
        ("if (not a and b) {}", "if (!a && b) {}"),
        ("if (not x == 1) {}", "if (!(x == 1)) {}"),
        ("if (a) {} else (x < 0) {}", "if (a) {} else if (x < 0) {}"),
        ("x = 1,000;", "x = 1000;"),
        ("if x > 2 {}", "if (x > 2) {}"),
        ("if (a) && (b) {}", "if ((a) && (b)) {}"),
    ] {
        let program = |body| format!("int main() {{ bool a; bool b; int x; {body} }}");
        let folder = Folder::new().with("a.mc", program(slip));
        folder.run("fix a.mc").fails(1, "perhaps:");
        assert_eq!(folder.run("fix --guess a.mc").status, Some(0), "{slip}");
        assert_eq!(folder.read("a.mc"), program(meant));
    }
    assert_eq!(fixed_output("--guess", "a.mc", "int main { print(1); }"), "1\n");
}

#[test]
fn a_comment_in_an_old_encoding_is_kept_whole() {
    let folder = Folder::new().with("a.mc", b"main() { } // \x8F\xA0\n");
    assert_eq!(folder.run("fix a.mc").status, Some(0));
    assert_eq!(std::fs::read(folder.path("a.mc")).unwrap(), b"main() { } /* \x8F\xA0 */\n");
}

#[test]
fn the_prompt_gives_a_files_advice() {
    let help =
        |said: String| said.lines().find(|line| line.contains("= help")).unwrap().trim().to_owned();
    for body in ["7 % 2;", "i--;", "--i;"] {
        let in_file = Folder::new().pipe("check -", format!("int i; main() {{ {body} }}")).stderr;
        let at_prompt =
            Folder::new().pipe("repl --dialect classic", format!("int i;\n{body}\n")).stderr;
        assert_eq!(help(in_file), help(at_prompt));
    }
}

#[test]
fn a_habit_or_a_slip_hides_no_error_that_it_cannot_have_caused() {
    for text in [
        "int main() { int x; x++; x = 1.5; }",
        "int main() { int x; x = 1.5; if (true) {",
        "int f() { return 1 } int main() { int x; x = 1.5; }",
    ] {
        let ran = Folder::new().pipe("check --message-format short -", text);
        assert!(
            ran.stderr.matches("error[").count() == 2 && ran.stderr.contains("type-mismatch"),
            "{ran:#?}"
        );
    }
}

#[test]
fn a_comparison_in_fasto_is_negated_only_where_it_is_no_part_of_a_chain() {
    let defined = "fun bool f(int a) = a <= 1\n\
        fun bool main() = let a = 1 <= 2; b = 3 <= 2 in write(a && not b && f(1))";
    assert_eq!(fixed_output("", "a.fo", defined).trim(), "true");
    assert_left_unfixed("a.fo", "fun bool main() = 1 = 2 <= true", "unknown-operator");
}
