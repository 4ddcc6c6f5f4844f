use crate::common::{Folder, is_built_in};

/// Each has an accent in a comment, prints 1, and then fails on its third line.
const PROGRAMS: [(&str, &str); 6] = [
    ("mc", "/* é */\nmain() { print(1);\n /* é */ print(1 / 0); }\n"),
    ("itx", "; é\n(intex 0\n (/ 1 0))\n"),
    ("pfx", "; é\n(postfix 0 1\n 0 div)\n"),
    ("til", "// é\nwrite(1);\n write(1 / 0);\n"),
    ("fo", "// é\nfun int main() = write(1)\n / 0\n"),
    ("mx", "// é\nprint(1);\n /* é */ print(1 / 0);\n"),
];

fn as_editors_save(text: &str) -> Vec<Vec<u8>> {
    let windows = text.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    vec![
        text.replace('\n', "\r").into(),
        text.trim_end().into(),
        windows.chars().map(|it| it as u8).collect(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.into(),
        windows.into(),
    ]
}

#[test]
fn every_encoding_gives_the_same_run_and_the_same_places() {
    for (extension, text) in PROGRAMS.into_iter().filter(|(it, _)| is_built_in(it)) {
        let name = format!("a.{extension}");
        let clean = Folder::new().with(&name, text).run(&name);
        clean.fails(1, &format!("{name}:3:"));
        for bytes in as_editors_save(text) {
            assert_eq!(Folder::new().with(&name, bytes).run(&name), clean);
        }
    }
}

#[test]
fn input_and_expected_files_may_be_in_any_encoding() {
    let program = include_str!("../../examples/factorial.til");
    let expected = "factorial of 10 is 3628800\n";
    for (input, output) in as_editors_save("10\n").into_iter().zip(as_editors_save(expected)) {
        let folder =
            Folder::new().with("a.til", program).with("a.in", &input).with("a.out", output);
        folder.run("test .").reports(0, &["1 passed"]);
        folder.pipe("a.til", input).prints(expected);
    }
}

#[test]
fn a_pasted_character_is_named_in_every_language() {
    for (extension, text) in PROGRAMS.into_iter().filter(|(it, _)| is_built_in(it)) {
        let name = format!("a.{extension}");
        let ran = Folder::new().with(&name, text.replace(" 0", "\u{a0}0")).run(&name);
        ran.fails(1, "no-break space").fails(1, "type an ordinary space");
    }
}
