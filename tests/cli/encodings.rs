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
fn utf16_with_no_mark_is_refused_with_the_cause() {
    let unmarked = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>();
    let files = [("a.sy", "int main() { return getint(); }"), ("a.in", "12"), ("a.out", "12")];
    for (name, text) in files {
        let folder = files.iter().fold(Folder::new(), |folder, it| folder.with(it.0, it.1));
        folder.with(name, unmarked(text)).run("test .").reports(1, &["save it as UTF-8"]);
    }
}

#[test]
fn a_file_in_gbk_is_read_and_written_as_such() {
    let gbk = |text: &str| encoding_rs::GBK.encode(text).0.into_owned();
    let folder = Folder::new().with("a.mc", gbk("int main() { prints（\"你好\"）； }\r\n"));
    folder.run("--extend strings a.mc").fails(1, "full-width parenthesis `（`");
    folder.run("fix --extend strings a.mc").reports(0, &[]);
    assert_eq!(
        std::fs::read(folder.path("a.mc")).unwrap(),
        gbk("int main() { prints(\"你好\"); }\r\n")
    );
    folder.run("--extend strings a.mc").prints("你好\n");
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn every_command_gives_a_program_the_same_bytes() {
    let program = "int main() { int c = getch(); while (c >= 0) { putint(c); putch(32); c = getch(); } return 0; }";
    let (input, output) = (b"\xD6\xD0\r\n\r", "214 208 10 13 ");
    let folder = Folder::new().with("a.sy", program).with("a.in", input);
    folder.pipe("a.sy", input).prints(output);
    folder.run("test --bless .").reports(0, &["1 passed"]);
    assert_eq!(folder.read("a.out"), format!("{output}\n0\n"));
    folder.test_with("microc {}", ".").reports(0, &["1 passed"]);
    folder.shell("microc shrink --with 'microc {}' a.sy").fails(2, "ends with status 0");
}

#[test]
fn a_pasted_character_is_named_in_every_language() {
    for (extension, text) in PROGRAMS.into_iter().filter(|(it, _)| is_built_in(it)) {
        let name = format!("a.{extension}");
        let ran = Folder::new().with(&name, text.replace(" 0", "\u{a0}0")).run(&name);
        ran.fails(1, "no-break space").fails(1, "type an ordinary space");
    }
}
