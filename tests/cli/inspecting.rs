use std::path::Path;

use serde_json::Value;

use crate::common::{Folder, ROOT, files_under, is_built_in};

#[test]
fn tokens_have_a_place_a_kind_and_a_text() {
    Folder::new()
        .pipe("tokens -", "/* é */ a\n<= 1")
        .prints("1:9      ID         a\n2:1      LEQ        <=\n2:4      LITERAL    1\n");
    Folder::new()
        .pipe("tokens -", "main() { @ }")
        .fails(1, "unexpected character")
        .reports(1, &["ERROR"]);
}

#[test]
fn every_example_has_tokens_and_a_tree_in_each_format() {
    for path in files_under(&Path::new(ROOT).join("examples")) {
        let extension = path.extension().unwrap().to_str().unwrap();
        if is_built_in(extension) && path.parent().unwrap().ends_with("examples") {
            let name = format!("a.{extension}");
            let folder = Folder::new().with(&name, std::fs::read(&path).unwrap());
            folder.run(&format!("check --deny-warnings {name}")).prints("");
            folder.run(&format!("tokens {name}")).reports(0, &["LPAREN"]);
            folder.run(&format!("ast {name}")).reports(0, &["└─"]);
            folder.run(&format!("ast --format dot {name}")).reports(0, &["digraph", "n0 -> n1"]);
            let tree: Value =
                serde_json::from_str(&folder.run(&format!("ast --format json {name}")).stdout)
                    .unwrap();
            assert!(tree["children"][0]["span"]["line"].is_u64());
        }
    }
}

#[test]
fn a_string_stays_text_in_json_and_dot() {
    let program = r#"write("a\"]; \\ &lt;");"#;
    let tree: Value =
        serde_json::from_str(&Folder::new().pipe("ast --lang til --format json -", program).stdout)
            .unwrap();
    assert_eq!(tree["children"][0]["children"][0]["value"], r#""a\"]; \\ &lt;""#);
    Folder::new()
        .pipe("ast --lang til --format dot -", program)
        .reports(0, &[r#"\"a\\\"]; \\\\ &amp;lt;\""#]);
}

#[cfg(unix)]
#[test]
fn a_trace_is_in_order_with_the_output() {
    let folder = Folder::new().with("a.mc", "main() { int i; print(i = 7); i = 8; }");
    assert_eq!(folder.run("--trace a.mc").fails(0, "i = 7").stdout, "7\n");
    folder.shell("microc --trace a.mc 2>&1").reports(0, &["call print(7)\n7\nline 1: | i = 8"]);
}

#[test]
fn help_leads_with_examples_and_shells_get_completions() {
    assert_eq!(Folder::new().run("--help").stdout.lines().nth(2), Some("Examples:"));
    Folder::new().run("completions bash").reports(0, &["difftest", "--check-overflow"]);
}
