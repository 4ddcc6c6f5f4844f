//! What Windows does in its own way. Commands run through `cmd` here, even if Git is installed.

use std::process::{Command, Output};

use crate::common::{Folder, MICROC};

fn suite() -> Folder {
    Folder::new().with("a b/one.mc", "main() { print(1); }").with("a b/one.out", "1\n")
}

/// With only this on the `PATH`, and no usual place for Git.
fn microc_with_path(folder: &Folder, path: &str, arguments: &[&str]) -> (Option<i32>, String) {
    let mut command = Command::new(MICROC);
    command.current_dir(folder.path("")).args(arguments);
    let Output { status, stdout, stderr } =
        command.env("PATH", path).env("ProgramFiles", folder.path("none")).output().unwrap();
    (status.code(), String::from_utf8([stdout, stderr].concat()).unwrap())
}

#[track_caller]
fn assert_through_cmd(folder: &Folder, arguments: &[&str], status: i32, text: &str) {
    let binary = std::path::absolute(MICROC).unwrap();
    let ran = microc_with_path(folder, binary.parent().unwrap().to_str().unwrap(), arguments);
    assert!(ran.0 == Some(status) && ran.1.contains(text), "{ran:?}");
}

#[test]
fn a_pattern_stands_for_its_files() {
    let folder = Folder::new().with("a.mc", "main() { }").with("b.mc", "main() { x; }");
    folder.run("check *.mc").fails(1, "b.mc:1:10");
}

#[test]
fn a_command_gets_the_source_as_a_path_or_as_standard_input() {
    let folder = suite().with("a b/bad.mc", "main() { x; }").with("a b/bad.err", "");
    for command in ["microc {}", "microc \"{}\"", "microc -i"] {
        assert_through_cmd(&folder, &["test", "--with", command, "."], 0, "2 passed");
    }
    let two_stages = "microc {} > {}.txt && type {}.txt";
    assert_through_cmd(&suite(), &["test", "--with", two_stages, "."], 0, "1 passed");
    assert_through_cmd(&folder, &["difftest", "--cases", "3", "--with", "microc {}"], 0, "agreed");
}

#[test]
fn plain_arguments_are_passed_on() {
    let folder = Folder::new().with("a.itx", "(intex 1 ($ 1))").with("a.args", "-7");
    let folder = folder.with("a.out", "-7\n");
    assert_through_cmd(&folder, &["test", "--with", "microc {}", "."], 0, "1 passed");
}

#[test]
fn each_way_to_fail_is_told_apart() {
    let folder = suite().with("spin.txt", "main() { while (1) { } }");
    for (command, status, text) in [
        ("echo 2", 1, "the output differs"),
        ("exit -1073741819", 1, "crashed with exception 0xC0000005"),
        ("exit 127", 1, "as Git's bash gives for an exception"),
        ("microc spin.txt", 1, "stopped at the time limit"),
        ("no-such-compiler {}", 2, "cannot start the command"),
    ] {
        assert_through_cmd(
            &folder,
            &["test", "--timeout", "2", "--with", command, "."],
            status,
            text,
        );
    }
}

#[test]
fn gits_bash_is_preferred() {
    let folder = suite().with(r"Git\cmd\git.exe", "");
    // In place of `bash` stands a program that complains of the first option that it is given.
    let folder = folder.with(r"Git\bin\bash.exe", std::fs::read(MICROC).unwrap());
    let path = folder.path(r"Git\cmd");
    let ran = microc_with_path(&folder, path.to_str().unwrap(), &["test", "--with", "x", "."]);
    assert!(ran.1.contains("unexpected argument '--norc'"), "{ran:?}");
}

#[test]
fn a_folder_and_a_large_file_lie_beside_the_copy_even_where_links_are_refused() {
    let large = format!("main() {{ }}{}", " ".repeat(2 << 20));
    let folder = suite().with("a b/large.txt", large).with(r"a b\lib\one.txt", "1\n");
    let command = r"microc {}\..\large.txt && type {}\..\lib\one.txt";
    assert_through_cmd(&folder, &["test", "--with", command, "."], 0, "1 passed");
}
