use crate::common::{ENGINES, Folder, is_built_in};

/// Each prints 1 and then never ends.
const ENDLESS: [(&str, &str); 4] = [
    ("mc", "main() { print(1); while (1) { } }"),
    ("til", "write(1); while true do end"),
    ("fo", "fun int f() = f() fun int main() = write(1) + f()"),
    ("mx", "print(1); loop { }"),
];

fn endless_runs() -> impl Iterator<Item = (Folder, String)> {
    ENDLESS.into_iter().filter(|(it, _)| is_built_in(it)).flat_map(|(extension, text)| {
        let (name, engines) =
            (format!("a.{extension}"), if extension == "mc" { ENGINES } else { &[""] });
        engines
            .iter()
            .map(move |engine| (Folder::new().with(&name, text), format!("{engine} {name}")))
    })
}

#[test]
fn a_step_or_time_limit_stops_a_loop_and_keeps_its_output() {
    for (folder, program) in endless_runs() {
        folder.run(&format!("--max-steps 100 {program}")).fails(1, "step-limit").reports(1, &["1"]);
        folder.run(&format!("--timeout 0.5 {program}")).fails(1, "error[timeout]");
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_shows_where_the_program_was() {
    use std::io::Read;
    use std::process::{Command, Stdio};
    // A child would inherit an ignored Ctrl-C, as under `nohup`, but does not inherit a handler.
    let always = std::sync::Arc::new(true.into());
    signal_hook::flag::register_conditional_default(signal_hook::consts::SIGINT, always).unwrap();
    for engine in ENGINES {
        let folder = Folder::new().with("a.mc", "main() { while (1) print(1); }");
        let mut command = Command::new(crate::common::MICROC);
        command.arg(engine).arg(folder.path("a.mc")).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
        folder.shell(&format!("kill -INT {}", child.id())).prints("");
        let ended = child.wait_with_output().unwrap();
        assert_eq!(ended.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&ended.stderr).contains("the program was here"));
    }
}

#[test]
fn a_step_is_one_call_or_one_iteration() {
    let program = "f() { } main() { int i; for (i = 0; i < 3; i = i + 1) f(); print(i); }";
    for engine in ENGINES {
        Folder::new().pipe(&format!("{engine} --max-steps 6"), program).prints("3\n");
        Folder::new().pipe(&format!("{engine} --max-steps 5"), program).fails(1, "step-limit");
    }
}

#[test]
fn the_call_depth_can_be_set_but_never_past_the_stack() {
    let program = "f(n) { if (n) f(n - 1); } main() { f(9); }";
    for engine in ENGINES {
        Folder::new().pipe(&format!("{engine} --max-depth 10"), program).prints("");
        Folder::new()
            .pipe(&format!("{engine} --max-depth 9"), program)
            .fails(1, "more than 9 deep");
    }
    let huge = format!(
        "f() {{ return {}f(){}; }} main() {{ f(); }}",
        "1+(".repeat(9000),
        ")".repeat(9000)
    );
    Folder::new().pipe("", huge).fails(1, "too deep for the stack");
}

#[test]
fn a_flood_of_brackets_is_refused_in_every_language() {
    for extension in
        ["mc", "itx", "pfx", "til", "fo", "mx"].into_iter().filter(|it| is_built_in(it))
    {
        let start = match extension {
            "mc" => "main() { f",
            "fo" => "fun int main() = ",
            _ => "f",
        };
        let name = format!("a.{extension}");
        Folder::new()
            .with(&name, start.to_owned() + &"(".repeat(1_000_000))
            .run(&name)
            .fails(1, "10,000 levels");
    }
}

#[test]
fn chains_count_as_nesting() {
    let sum = |terms: usize| format!("main() {{ print({}0); }}", "1+".repeat(terms));
    Folder::new().pipe("", sum(9_900)).prints("9900\n");
    Folder::new().pipe("", sum(10_001)).fails(1, "nesting-too-deep");
    Folder::new()
        .pipe("", format!("main() {{ {} 1; }}", "if (0) 0; else ".repeat(10_001)))
        .fails(1, "nesting-too-deep");
}

#[test]
fn a_flood_of_prefix_operators_is_refused_where_it_passes_the_limit() {
    Folder::new()
        .pipe("", format!("int main() {{ {}", "!".repeat(1_000_000)))
        .fails(1, "<stdin>:1:10014");
}

#[test]
fn a_source_over_the_limit_is_refused() {
    Folder::new().with("a.mc", vec![b' '; 17 << 20]).run("a.mc").fails(1, "16 MiB");
}

#[test]
fn a_megabyte_of_comments_is_no_trouble() {
    Folder::new().pipe("", "/* c */ ".repeat(1 << 17) + "main() { print(1); }").prints("1\n");
    Folder::new().pipe("--lang til", "// c\n".repeat(1 << 18) + "write(1);").prints("1");
}

#[cfg(feature = "mx")]
#[test]
fn live_values_are_limited_but_dead_ones_do_not_count() {
    let kept = "A = zeros(10000, 10000); B = zeros(10000, 10000); C = zeros(10000, 10000);";
    Folder::new().pipe("--lang mx", kept).fails(1, "out-of-memory");
    Folder::new()
        .pipe("--lang mx", "for (i = 1:5) A = zeros(10000, 10000); print(1);")
        .prints("1\n");
}

#[cfg(target_os = "linux")]
#[test]
fn a_closed_pipe_is_quiet_and_a_full_disk_is_not() {
    let folder = Folder::new()
        .with("a.mc", "main() { while (1) print(1); }")
        .with("b.mc", "main() { print(1); }");
    for engine in ENGINES {
        folder.shell(&format!("microc {engine} a.mc | head -1")).prints("1\n");
        folder.shell(&format!("microc {engine} b.mc > /dev/full")).fails(1, "output-failed");
    }
    folder.shell("echo 1 | microc repl > /dev/full").fails(1, "output-failed");
}

/// Native frames are several times smaller than the walker's, so this shows that native code ran.
#[cfg(feature = "jit")]
#[test]
fn only_native_code_has_stack_for_eight_million_calls() {
    let program = "down(n) { if (n) return down(n - 1) + 1; } main() { print(down(8000000)); }";
    let folder = Folder::new().with("a.mc", program);
    folder.run("--jit --max-depth 8000001 a.mc").prints("8000000\n");
    folder.run("--max-depth 8000001 a.mc").fails(1, "too deep for the stack");
}
