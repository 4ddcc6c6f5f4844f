//! The language server, through its protocol.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::common::{Folder, MICROC};

const URI: &str = "untitled:a";
/// Every position in it comes after an emoji, which is two units of UTF-16.
const PROGRAM: &str = "/*😀*/ int total;\r\n/*😀*/ int add(int a, int b) { return (a) + b; }\r\n\
    /*😀*/ int main() { int n; n = 1; total = add(n, 2); print(total); }\r\n";

/// A whole conversation is written first, and then given to the server.
struct Session(String, i32);

impl Session {
    fn start(capabilities: Value) -> Self {
        Session(String::new(), 0).request("initialize", json!({"capabilities": capabilities}))
    }

    fn editing(text: &str) -> Self {
        let abilities = json!({"codeAction": {"codeActionLiteralSupport": {}}, "publishDiagnostics": {"relatedInformation": true}});
        Self::start(json!({"textDocument": abilities})).open("microc", text)
    }

    fn raw(self, body: &str) -> Self {
        Self(format!("{}Content-Length: {}\r\n\r\n{body}", self.0, body.len()), self.1)
    }

    fn notify(self, method: &str, params: Value) -> Self {
        self.raw(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string())
    }

    fn request(mut self, method: &str, params: Value) -> Self {
        self.1 += 1;
        let request = json!({"jsonrpc": "2.0", "id": self.1, "method": method, "params": params});
        self.raw(&request.to_string())
    }

    fn open(self, language: &str, text: &str) -> Self {
        let document = json!({"uri": URI, "languageId": language, "version": 1, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}))
    }

    fn change(self, range: Value, text: &str) -> Self {
        let changes = json!([{"range": range, "text": text}]);
        self.notify(
            "textDocument/didChange",
            json!({"textDocument": {"uri": URI, "version": 2}, "contentChanges": changes}),
        )
    }

    fn run(self) -> (Vec<Value>, Option<i32>) {
        let ran = Folder::new().pipe("lsp --stdio", self.0);
        let bodies = ran
            .stdout
            .split("Content-Length: ")
            .skip(1)
            .map(|it| it.split_once("\r\n\r\n").unwrap().1);
        (bodies.map(|body| serde_json::from_str(body).unwrap()).collect(), ran.status)
    }

    fn diagnostics(self) -> Value {
        self.run().0.pop().unwrap()["params"]["diagnostics"].take()
    }

    /// The result of one request, or else its error's message.
    fn ask(self, method: &str, [line, character]: [u32; 2], mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": URI});
        params["position"] = json!({"line": line, "character": character});
        let reply = self.request(&format!("textDocument/{method}"), params).run().0.pop().unwrap();
        reply.get("result").unwrap_or(&reply["error"]["message"]).clone()
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({"start": {"line": line, "character": start}, "end": {"line": line, "character": end}})
}

fn ask(method: &str, position: [u32; 2]) -> Value {
    Session::editing(PROGRAM).ask(
        method,
        position,
        json!({"context": {"includeDeclaration": true}}),
    )
}

fn each(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|item| item[field].clone()).collect()
}

#[test]
fn a_diagnostic_has_its_second_place() {
    let text = "/*😀*/ int x;\r/*😀*/ int x;\r\nint main() { }";
    let found = &Session::editing(text).diagnostics()[0];
    assert_eq!((&found["range"], &found["severity"]), (&range(1, 11, 12), &json!(1)));
    assert_eq!(found["relatedInformation"][0]["location"]["range"], range(0, 11, 12));

    let plain = Session::start(json!({"general": {"positionEncodings": ["utf-8"]}}));
    let found = &plain.open("microc", text).diagnostics()[0];
    assert_eq!((&found["range"], found.get("relatedInformation")), (&range(1, 13, 14), None));
}

#[test]
fn edits_apply_and_closing_clears() {
    let broken = || Session::editing(PROGRAM).change(range(2, 27, 28), "m");
    assert_eq!(each(&broken().diagnostics(), "range"), json!([range(2, 27, 28)]));
    assert_eq!(broken().change(range(2, 27, 28), "n").diagnostics(), json!([]));
    let closed = broken().notify("textDocument/didClose", json!({"textDocument": {"uri": URI}}));
    assert_eq!(closed.diagnostics(), json!([]));
}

#[test]
fn names_lead_to_their_definitions_and_uses() {
    assert_eq!(ask("definition", [2, 44])["range"], range(1, 11, 14));
    let totals = json!([range(0, 11, 16), range(2, 34, 39), range(2, 59, 64)]);
    assert_eq!(each(&ask("references", [0, 16]), "range"), totals);
    assert_eq!(
        each(&ask("documentHighlight", [1, 19]), "range"),
        json!([range(1, 19, 20), range(1, 39, 40)])
    );
}

#[test]
fn hover_and_signature_help() {
    let hover = |position| ask("hover", position)["contents"]["value"].take();
    assert_eq!(hover([2, 43]), "int add(int a, int b)\nA function, defined on line 2.");
    assert_eq!(hover([2, 54]), "void print(int value)\nPrints an integer on a line.");
    let half_typed = Session::editing(PROGRAM).change(range(2, 49, 99), "(1 + ");
    let help = half_typed.ask("signatureHelp", [2, 54], json!({}));
    assert_eq!(each(&help["signatures"][0]["parameters"], "label"), json!(["int a", "int b"]));
    assert_eq!(help["activeParameter"], 1);
}

#[test]
fn completion_offers_what_is_in_scope_in_unfinished_text() {
    let cases = [
        (
            "microc",
            "int g; int f(int far) { } int main() { int near; if (true) { ",
            ["near", "g", "while"],
            "far",
        ),
        (
            "til",
            "var g; begin var far; end while true do var near; ",
            ["near", "g", "write"],
            "far",
        ),
        (
            "fasto",
            "fun int g(int far) = 1 fun int main() = let near = 2 in ",
            ["near", "g", "map"],
            "far",
        ),
        ("postfix", "(postfix 0 1 ", ["swap", "exec", "nget"], "x"),
    ];
    for (language, text, offered, hidden) in cases {
        let session = Session::start(json!({})).open(language, text);
        let words = each(&session.ask("completion", [0, 999], json!({})), "label");
        let has = |word: &str| words.as_array().unwrap().contains(&json!(word));
        assert!(offered.into_iter().all(has) && !has(hidden), "{language}: {words}");
    }
    assert_eq!(ask("completion", [0, 2]), json!([]));
}

#[test]
fn rename_changes_every_use_or_says_why_not() {
    let rename = |text, position, name: &str| {
        Session::editing(text).ask("rename", position, json!({"newName": name}))
    };
    let edits = &rename(PROGRAM, [1, 19], "first")["changes"][URI];
    assert_eq!(each(edits, "range"), json!([range(1, 19, 20), range(1, 39, 40)]));
    for (position, name, reason) in [
        ([2, 27], "total", "is taken"),
        ([1, 19], "b", "is taken"),
        ([2, 27], "while", "keyword"),
        ([2, 27], "1n", "not a valid name"),
        ([2, 27], "a b", "not a valid name"),
        ([2, 12], "start", "must keep that name"),
        ([2, 54], "show", "part of the language"),
        ([1, 12], "print", "built-in"),
    ] {
        let refusal = rename(PROGRAM, position, name);
        assert!(refusal.as_str().is_some_and(|it| it.contains(reason)), "{name}: {refusal}");
    }
    assert!(
        rename("main() { int n; n = 1 print(n); }", [0, 13], "m")["changes"][URI][2].is_object()
    );
}

#[test]
fn fixes_come_one_by_one_and_all_at_once() {
    let text = "int main() {\r\n/*😀*/ int i = 0;\r\n  i++;\r\n}\r\n";
    let actions = |context| {
        Session::editing(text).ask(
            "codeAction",
            [0, 0],
            json!({"range": range(2, 3, 3), "context": context}),
        )
    };
    let quick = &actions(json!({"diagnostics": []}))[0];
    assert_eq!(
        (&quick["kind"], &quick["diagnostics"][0]["range"]["start"]["line"]),
        (&json!("quickfix"), &json!(2))
    );
    let all = actions(json!({"only": ["source"]}));
    assert_eq!(each(&all, "kind"), json!(["source.fixAll"]));
    assert!(
        all[0]["edit"]["changes"][URI][0]["newText"]
            .as_str()
            .unwrap()
            .ends_with("  i = i + 1;\r\n")
    );
}

#[test]
fn outline_colours_and_formatting() {
    assert_eq!(
        each(&ask("documentSymbol", [0, 0]), "name"),
        json!(["total", "add", "a", "b", "main", "n"])
    );
    let colours =
        Session::editing("/*😀\r\n*/ int x;").ask("semanticTokens/full", [0, 0], json!({}));
    assert_eq!(
        colours["data"],
        json!([0, 0, 4, 0, 0, 1, 0, 2, 0, 0, 0, 3, 3, 2, 0, 0, 4, 1, 8, 0])
    );
    let edits = Session::editing("/*😀*/\r\nmain(){}").ask("formatting", [0, 0], json!({}));
    assert_eq!(edits, json!([{"range": range(1, 0, 8), "newText": "main()\r\n{\r\n}\r\n"}]));
}

#[test]
fn the_edition_is_a_setting() {
    let settings = json!({"settings": {"microc": {"edition": "2016"}}});
    let session = || Session::editing("int main() { printf(1.5); }");
    assert_eq!(session().diagnostics(), json!([]));
    let in_2016 = session().notify("workspace/didChangeConfiguration", settings).diagnostics();
    assert_eq!(each(&in_2016, "code"), json!(["undefined-function", "not-in-edition"]));
}

#[test]
fn each_language_has_its_own_edition() {
    let diagnostics = |editions| {
        let settings = json!({"settings": {"microc": {"editions": editions}}});
        Session::editing("int main() { }")
            .notify("workspace/didChangeConfiguration", settings)
            .diagnostics()
    };
    assert_eq!(diagnostics(json!({"fasto": "2014", "microc": "auto"})), json!([]));
    assert_eq!(each(&diagnostics(json!({"microc": "2014"})), "code"), json!(["mixed-dialects"]));
}

#[test]
fn the_command_line_can_choose_the_language_and_the_dialect() {
    for (options, language) in [("--dialect classic", "microc"), ("--lang til", "plaintext")] {
        let session = || Session::start(json!({})).open(language, "int main() { return 0; }").0;
        let has_errors = |options| {
            let ran = Folder::new().pipe(&format!("lsp {options}"), session());
            !ran.stdout.contains(r#""diagnostics":[]"#)
        };
        assert_eq!([has_errors(""), has_errors(options)], [false, true], "{options}");
    }
}

#[test]
fn the_extensions_are_a_setting() {
    let session = |extend| {
        let settings = json!({"settings": {"microc": {"extend": extend}}});
        Session::editing("int main() { print(7 % 2); // odd\n}")
            .notify("workspace/didChangeConfiguration", settings)
    };
    assert_eq!(session(json!(["remainder", "line-comments"])).diagnostics(), json!([]));
    assert_eq!(session(json!("all")).diagnostics(), json!([]));
    assert_eq!(each(&session(json!("remainder")).diagnostics(), "code"), json!(["line-comment"]));
    assert!(json!(session(json!("aray")).run().0).to_string().contains("did you mean `arrays`?"));
}

#[test]
fn a_bad_message_gets_an_error_and_the_server_lives_on() {
    let session =
        Session(String::new(), 0).request("shutdown", json!(null)).request("initialize", json!({}));
    let session = session.raw("{oops").raw(r#"{"id": 9}"#).request("no/such", json!({}));
    let session = session.request("textDocument/hover", json!(7)).request("shutdown", json!(null));
    let (replies, status) =
        session.request("shutdown", json!(null)).notify("exit", json!(null)).run();
    let codes: Vec<_> =
        replies.iter().map(|reply| reply["error"]["code"].as_i64().unwrap_or(0)).collect();
    assert_eq!(codes, [-32002, 0, -32700, -32600, -32601, -32602, 0, -32600]);
    assert_eq!(status, Some(0));
    assert_eq!(Session::start(json!({})).notify("exit", json!(null)).run().1, Some(1));
}

#[cfg(unix)]
#[test]
#[ignore = "needs Neovim 0.11 or later"]
fn neovim_set_up_as_in_the_manual_fixes_hovers_completes_jumps_renames_and_formats() {
    let script = include_str!("../editors/neovim.lua");
    let (_, from_the_lines) = include_str!("../../docs/editors.md").split_once("```lua\n").unwrap();
    let (lines, _) = from_the_lines.split_once("```").unwrap();
    let folder = Folder::new()
        .with("init.lua", lines)
        .with("check.lua", script)
        .with("a.mc", "int total;\nint main() { total = 1; total++; }\n");
    let ran = folder.shell("nvim --headless --clean -u init.lua -n a.mc -c 'luafile check.lua'");
    assert_eq!(ran.status, Some(0), "{}", ran.stderr);
    assert_eq!(folder.read("a.mc"), "int sum;\n\nint main()\n{\n  sum = 1;\n  sum = sum + 1;\n}\n");
}

#[test]
fn a_comment_and_a_projects_file_set_the_options_and_a_change_is_noticed() {
    let text = "int main() { print(7 % 4); return 0; }";
    let commented = format!("/* microc: --extend remainder */ {text}");
    assert_eq!(Session::editing(&commented).diagnostics(), json!([]));

    let folder = Folder::new().with("a b/microc.toml", "extend = ['remainder']");
    let path = folder.path("a%20b/a.mc").to_string_lossy().replace('\\', "/");
    let uri = format!("file:///{}", path.trim_start_matches('/'));
    let document = json!({"uri": uri, "languageId": "microc", "version": 1, "text": text});
    let session =
        Session::start(json!({})).notify("textDocument/didOpen", json!({"textDocument": document}));
    let mut server = Command::new(MICROC);
    let mut server =
        server.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    server.stdin.as_mut().unwrap().write_all(session.0.as_bytes()).unwrap();
    let mut output = BufReader::new(server.stdout.take().unwrap()).split(b'}');
    assert!(output.any(|it| String::from_utf8_lossy(&it.unwrap()).contains(r#""diagnostics":[]"#)));
    let _folder = folder.with("a b/microc.toml", "");
    assert!(output.any(|it| String::from_utf8_lossy(&it.unwrap()).contains("remainder-operator")));
    drop(server.stdin.take());
    server.wait().unwrap();
}
