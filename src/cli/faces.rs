//! Tests that the command line, the language server and the playground read a program alike.

use std::io::Cursor;

use clap::Parser;
use serde_json::{Value, json};

use super::args::Cli;
use crate::base::source::Source;
use crate::base::stack::with_deep_stack;
use crate::settings::{Choices, OptionSources, ProjectFile};
use crate::system::settings::Settings;

/// A file, and the edition and the extensions that the user has chosen for it.
struct Case {
    name: &'static str,
    text: String,
    edition: &'static str,
    extend: &'static str,
    project: &'static str,
}

const SYSY: &str = "int main() { int a[2] = {1}; putint(a[0] % 2); return 0; }";
const REMAINDER: &str = "int main() { print(7 % 4); return 0; }";

#[test]
fn every_face_finds_the_same_errors() {
    let case = |name, text: &str| Case {
        name,
        text: text.to_owned(),
        edition: "",
        extend: "",
        project: "",
    };
    let after = |comment: &str| format!("{REMAINDER}{}/* {comment} */", "\n".repeat(20));
    let no_remainder = Some("MicroC has no `%` operator");
    let almost = Some("this comment is almost one that sets options");
    for (case, error) in [
        (case("a.mc", REMAINDER), no_remainder),
        (Case { extend: "remainder", ..case("a.mc", REMAINDER) }, None),
        (Case { project: "extend = ['remainder']", ..case("a.mc", REMAINDER) }, None),
        (case("a.mc", &after("microc: --extend remainder")), None),
        (case("a.mc", &after("MicroC: \u{2013}extend remainder")), almost),
        (case("a.mc", &after("microc --extend remainder")), almost),
        (case("a.mc", &after("microc: extend remainder")), almost),
        (case("a.mc", &after("MicroC: extend it with a remainder")), no_remainder),
        (case("a.mc", &after("MicroC - a small C")), no_remainder),
        (
            Case {
                extend: "strings",
                ..case("a.mc", "int main() { prints(\"/* microc: --no\"); }")
            },
            None,
        ),
        (
            Case { edition: "2018", ..case("a.mc", "/* microc: --edition 2014 */ int main() { }") },
            None,
        ),
        (Case { project: "edition = 'sysy'", ..case("a.mc", REMAINDER) }, no_remainder),
        (case("a.sy", SYSY), None),
        (Case { project: "edition = 2018", ..case("a.sy", SYSY) }, None),
        (Case { project: "edition = 'sysy'", ..case("a.c", SYSY) }, None),
    ] {
        let found = with_deep_stack(|| [command_line(&case), server(&case), page(&case)]);
        assert_eq!(found.each_ref().map(Option::as_deref), [error; 3], "{}", case.text);
    }
}

fn command_line(case: &Case) -> Option<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("microc.toml"), case.project).unwrap();
    let options = [["--edition", case.edition], ["--extend", case.extend]];
    let options = options.into_iter().filter(|it| !it[1].is_empty()).flatten();
    let settings =
        Settings::new(Cli::parse_from(["microc"].into_iter().chain(options)).shared, None);
    let source = Source::new("", &case.text);
    let errors = match settings.sources_for(&folder.path().join(case.name)).ok()?.resolve(&source) {
        Ok(resolved) => resolved.language.analyse(&source).diagnostics,
        Err(error) => error.into(),
    };
    errors.iter().find(|it| it.is_error()).map(|it| it.message.clone())
}

/// The language server's first error, with an editor that calls every file MicroC.
fn server(case: &Case) -> Option<String> {
    let settings = json!({"edition": case.edition, "extend": case.extend});
    let document =
        json!({"uri": format!("file:///{}", case.name), "languageId": "microc", "text": case.text});
    let messages = [
        json!({"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"initializationOptions": settings}}),
        json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": document}}),
    ];
    let framed = messages.map(|it| format!("Content-Length: {}\r\n\r\n{it}", it.to_string().len()));
    let (input, mut output) = (Cursor::new(framed.concat()), Vec::new());
    crate::lsp::serve(input, &mut output, OptionSources::default(), &|_| Ok(project_of(case)))
        .unwrap();
    let output = String::from_utf8(output).unwrap();
    let last: Value = serde_json::from_str(output.rsplit("\r\n").next().unwrap()).unwrap();
    let error =
        last["params"]["diagnostics"].as_array().unwrap().iter().find(|it| it["severity"] == 1);
    first_line(&error?["message"])
}

/// The playground has no files or projects, so its controls imitate the case's name and project.
fn page(case: &Case) -> Option<String> {
    let project = project_of(case);
    let (language, edition) = match case.name {
        "a.sy" => ("sysy", ""),
        "a.c" => ("microc", project.edition.unwrap_or(case.edition)),
        _ => ("microc", case.edition),
    };
    let extend = [&project.extensions[..], &[case.extend]].concat().join(",");
    let program = json!({"lang": language, "code": case.text, "edition": edition, "extend": extend,
        "pass": "value", "scope": "static", "args": "", "stdin": ""});
    let request = json!({"program": program, "question": {"kind": "analyse"}}).to_string();
    let answer = crate::web::answer(&request, &crate::web::Transcript::default()).unwrap();
    let answer: Value = serde_json::from_str(&answer).unwrap();
    let error =
        answer["answer"]["problems"].as_array().unwrap().iter().find(|it| it["isError"] == true);
    first_line(&error?["message"])
}

fn project_of(case: &Case) -> Choices {
    ProjectFile::read(&Source::new("", case.project)).unwrap().choices
}

fn first_line(message: &Value) -> Option<String> {
    message.as_str()?.lines().next().map(str::to_owned)
}
