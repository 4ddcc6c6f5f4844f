//! Ordinary systems: tight limits, odd files, and other tools.

use crate::common::Folder;

const UNTIDY: &str = "main(){print(1);}\n";
const TIDY: &str = "main()\n{\n  print(1);\n}\n";

#[cfg(target_os = "linux")]
#[test]
fn a_limit_on_address_space_gives_a_diagnostic() {
    let locals: String = (0..2000).map(|index| format!("int v{index}; ")).collect();
    let wide = format!("f() {{ {locals} f(); }} main() {{ f(); }}");
    let mut programs = vec![
        ("--lang fasto", "fun int main() = length(iota(100000000))", "value-too-large"),
        (
            "--lang fasto",
            "fun int f([int] a) = f(iota(9999)) + 1 fun int main() = f({1})",
            "out-of-memory",
        ),
        ("--lang til", r#"var s; s := "x"; while true do s := s + s; end"#, "value-too-large"),
        ("--max-depth 999999999", "f() { f(); } main() { f(); }", "call-depth"),
        ("", &wide, "call-depth"),
        ("--plain", &wide, "call-depth"),
    ];
    if cfg!(feature = "mx") {
        programs.push(("--lang mx", "A = zeros(9000, 9000);", "value-too-large"));
    }
    for (options, program, code) in programs {
        let ran = Folder::new()
            .with("a", program)
            .shell(&format!("ulimit -v 300000; microc {options} a"));
        ran.fails(1, &format!("error[{code}]"));
    }
    Folder::new().with("a.mc", TIDY).shell("ulimit -v 300000; microc a.mc").prints("1\n");
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn a_read_only_file_is_refused() {
    let folder =
        Folder::new().with("a.mc", UNTIDY).with("a.out", "2\n").with("b.mc", "main() { // c\n}");
    for (command, file) in
        [("fmt a.mc", "a.mc"), ("fix b.mc", "b.mc"), ("test --bless a.mc", "a.out")]
    {
        let before = folder.read(file);
        let ran = folder.shell(&format!("chmod a-w {file}; microc {command} 2>&1"));
        assert!(ran.status != Some(0) && ran.stdout.contains("is read-only"), "{ran:?}");
        assert_eq!(folder.read(file), before);
    }
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn a_hard_link_stays_one_file_whether_it_grows_or_shrinks() {
    for text in [UNTIDY.to_owned(), UNTIDY.replace('{', &format!("{:99}", "{"))] {
        Folder::new()
            .with("a.mc", text)
            .shell("ln a.mc b.mc && microc fmt a.mc && cat b.mc")
            .prints(TIDY);
    }
}

#[cfg(unix)]
#[test]
fn a_file_in_a_read_only_folder_is_written() {
    use std::os::unix::fs::MetadataExt;
    use std::os::unix::process::CommandExt;
    const NOBODY: u32 = 65534;

    // The binary is copied, since another user may not be able to reach it where it was built.
    let folder = Folder::new().with("in/a.mc", UNTIDY);
    let copy = r#"cp "$(command -v microc)" . && chmod a+rx . microc"#;
    folder.shell(&format!("{copy} && chmod a+rw in/a.mc && chmod 555 in")).prints("");
    let mut command = std::process::Command::new("sh");
    command.args(["-c", "! touch in/new && ./microc fmt in/a.mc"]).current_dir(folder.path(""));
    // Permissions do not bind `root`.
    if folder.path("in").metadata().unwrap().uid() == 0 {
        command.uid(NOBODY).gid(NOBODY);
    }
    let ran = command.output().unwrap();
    folder.shell("chmod u+w in; cat in/a.mc; ls -A in").prints(&format!("{TIDY}a.mc\n"));
    assert!(ran.status.success(), "{ran:?}");
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn a_report_to_standard_output_follows_what_is_there() {
    let folder = Folder::new().with("a.mc", TIDY).with("a.out", "1\n");
    folder
        .shell("{ echo first; microc test --junit /dev/stdout a.mc; echo last; } > log")
        .prints("");
    let log = folder.read("log");
    assert!(
        log.starts_with("first\n")
            && log.contains("1 passed")
            && log.ends_with("</testsuites>\nlast\n"),
        "{log}"
    );
    assert!(
        !log.lines().any(|line| line.starts_with("<testsuites") && line.contains("skipped")),
        "{log}"
    );
}

#[test]
fn a_diff_has_the_files_own_bytes() {
    let folder = Folder::new().with("a.mc", "\u{feff}main()\r\n{\r\nprint(1);\r\n}");
    let hunk = "@@ -1,4 +1,4 @@\n \u{feff}main()\r\n {\r\n-print(1);\r\n-}\n\\ No newline at end of file\n+  print(1);\r\n+}\r\n";
    folder.run("fmt --check a.mc").reports(1, &[hunk]);
}

#[test]
fn long_statements_keep_their_breaks_and_comments_move_whole() {
    let term = "a_rather_long_name + a_rather_long_name + a_rather_long_name";
    let written =
        format!("main() {{\n      /* one\n       * two */\nx = {term}\n+ {term};\ny = 1\n+ 2;\n}}");
    let tidy = format!(
        "main()\n{{\n  /* one\n   * two */\n  x = {term}\n      + {term};\n  y = 1 + 2;\n}}\n"
    );
    Folder::new().pipe("fmt -", written).prints(&tidy);
    Folder::new().pipe("fmt -", tidy.clone()).prints(&tidy);
}

#[test]
fn a_mistyped_command_gets_a_suggestion() {
    let folder = Folder::new().with("a.mc", TIDY);
    folder.run("chekc a.mc").fails(2, "did you mean `check`?");
    folder.run("format --check a.mc").fails(2, "did you mean `fmt`?");
    folder.with("format", TIDY).run("format").prints("1\n");
}

#[test]
#[cfg_attr(windows, ignore = "needs a Unix shell")]
fn help_fits_a_narrow_terminal() {
    let help =
        Folder::new().shell("COLUMNS=50 microc --help; COLUMNS=50 microc test --help").stdout;
    assert!(help.contains("Examples") && help.lines().all(|line| line.len() <= 50), "{help}");
}

#[test]
fn zsh_looks_for_the_command_in_the_first_place() {
    Folder::new()
        .run("completions zsh")
        .reports(0, &["case $line[1] in", "{_microc_commands; _files}", "--bless"]);
}

#[test]
#[cfg(target_os = "linux")]
fn a_rewritten_file_keeps_its_extended_attributes() {
    use rustix::fs::{XattrFlags, getxattr, setxattr};
    let folder = Folder::new().with("a.mc", "main(){}");
    match setxattr(folder.path("a.mc"), "user.note", b"mine", XattrFlags::empty()) {
        Err(rustix::io::Errno::NOTSUP) => return eprintln!("this file system has no attributes"),
        result => result.unwrap(),
    }
    folder.run("fmt a.mc").reports(0, &[]);
    let mut value = [0; 4];
    getxattr(folder.path("a.mc"), "user.note", &mut value[..]).unwrap();
    assert_eq!((&value, folder.read("a.mc").as_str()), (b"mine", "main()\n{\n}\n"));
}

#[test]
fn a_folder_is_not_a_program() {
    Folder::new().with("in/a.mc", TIDY).run("check in").fails(2, "`in`: Is a directory");
}

fn started(folder: &Folder, arguments: &[&str]) -> std::process::Child {
    use std::process::{Command, Stdio};
    let mut command = Command::new(crate::common::MICROC);
    command.current_dir(folder.path("")).args(arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

#[test]
fn a_time_limit_stops_a_program_that_waits_for_input() {
    let folder = Folder::new().with("a.til", "var n; read n;");
    let mut child = started(&folder, &["--timeout", "0.2", "a.til"]);
    let _open_input = child.stdin.take();
    let ended = child.wait_with_output().unwrap();
    assert!(String::from_utf8_lossy(&ended.stderr).contains("error[timeout]"), "{ended:?}");
}

#[test]
fn a_reader_that_goes_away_is_a_quiet_stop() {
    let folder = Folder::new().with("a.mc", "main() { while (1) print(1); }");
    let mut child = started(&folder, &["a.mc"]);
    drop(child.stdout.take());
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}
