use serde_json::{Value, json};

use crate::common::Folder;

#[test]
fn json_has_one_object_for_each_diagnostic() {
    let folder = Folder::new().with("a.mc", "int main() { bool b;\n  b = 1; c; }");
    let ran = folder.run("check --message-format json a.mc");
    let objects: Vec<Value> =
        ran.stderr.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
    let first = &objects[0];
    let fields = ["severity", "code", "file", "line", "column"].map(|field| &first[field]);
    assert_eq!(json!(fields), json!(["error", "type-mismatch", "a.mc", 2, 7]));
    assert_eq!(first["labels"][0]["primary"], true);
    assert!(first["message"].is_string() && first["notes"][0].is_string());
    assert_eq!(objects[1]["code"], "undeclared-variable");
}

#[test]
fn only_the_first_twenty_errors_are_shown() {
    let ran = Folder::new()
        .pipe("--message-format short", format!("int main() {{ {} }}", "!1;\n".repeat(25)));
    assert_eq!(ran.fails(1, "and 5 more errors").stderr.matches("error[").count(), 20);
}

#[test]
fn a_long_line_is_shown_as_a_window() {
    let padding = "1; ".repeat(5000);
    let ran = Folder::new().pipe("", format!("main() {{ {padding} oops; {padding} }}"));
    assert!(ran.fails(1, "oops; 1;").stderr.len() < 1000);
}

#[cfg(unix)]
#[test]
fn control_characters_never_reach_the_terminal() {
    let name = "a\x1b[2J.mc";
    let folder = Folder::new().with(name, "main() { /* \x1b[31m \u{202e} */ x; }");
    for format in ["human", "short", "json"] {
        let ran = folder.run(&format!("--message-format {format} {name}"));
        assert!(!ran.fails(1, "[2J.mc").stderr.contains(['\x1b', '\u{202e}']), "{ran:?}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_unless_asked_for() {
    assert!(Folder::new().pipe("--color always", "main(").stderr.contains('\x1b'));
    assert!(!Folder::new().pipe("", "main(").stderr.contains('\x1b'));
}

#[cfg(unix)]
#[test]
fn an_error_comes_after_the_output_so_far() {
    let folder = Folder::new().with("a.mc", "main() { print(1); print(1 / 0); }");
    folder.shell("microc a.mc 2>&1").reports(1, &["1\nerror[division-by-zero]"]);
}

#[test]
fn a_loop_that_returns_in_its_first_turn_is_not_called_endless() {
    let program = "int main() { int n; do { return 0; } while (n > 0); print(n); }";
    Folder::new().pipe("check --extend do-while -", program).fails(0, "this always returns");
}

#[test]
fn a_sign_in_a_comment_negates_no_literal_of_fasto() {
    let program = "fun int main() = write( // ~\n 2147483648)";
    Folder::new().pipe("--lang fasto", program).fails(1, "literal-too-large");
}
