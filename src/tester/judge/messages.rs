//! What shells, language runtimes and LLVM write to standard error when something breaks.

use std::collections::HashSet;

use super::PROGRAM_NAME;

/// OCaml exceptions that no compiler raises on purpose. `Failure`, `Parse_error` and a compiler's
/// own exceptions are how programs are rejected.
const OCAML_ERRORS: [&str; 16] = [
    "Not_found",
    "Match_failure",
    "Assert_failure",
    // `Printexc` writes the last two as `File "a.ml", line 1, ...: Pattern matching failed`.
    "File \"",
    "Stack_overflow",
    "Stack overflow",
    "Out_of_memory",
    "Out of memory",
    "Invalid_argument",
    "Division_by_zero",
    "End_of_file",
    "Sys_error",
    "Unix.Unix_error",
    "Undefined_recursive_module",
    "Stack.Empty",
    "Queue.Empty",
];

/// How the last line of a Python traceback starts for a bug, as opposed to a rejection.
const PYTHON_ERRORS: [&str; 15] = [
    "AssertionError",
    "AttributeError",
    "FileNotFoundError",
    "ImportError",
    "IndexError",
    "KeyError",
    "MemoryError",
    "ModuleNotFoundError",
    "NameError: name '",
    "NotImplementedError",
    "RecursionError",
    "TypeError: '",
    "TypeError: unsupported operand",
    "UnboundLocalError",
    "ZeroDivisionError",
];

/// The namespaces of the exceptions that come with the JVM, its languages and .NET.
const RUNTIME_NAMESPACES: [&str; 5] =
    ["java.", "scala.", "kotlin.", "System.", "Microsoft.FSharp."];

/// The names of signals in glibc, musl and the BSDs.
const SIGNAL_NAMES: [&str; 11] = [
    "Segmentation fault",
    "Aborted",
    "Abort trap",
    "Floating point exception",
    "Arithmetic exception",
    "Illegal instruction",
    "Bus error",
    "Trace/breakpoint trap",
    "Trace/BPT trap",
    "Bad system call",
    "Killed",
];

/// The line in which a runtime reports an internal error, if there is one.
pub fn internal_error(stderr: &str) -> Option<&str> {
    let has_traceback = stderr.contains("Traceback (most recent call last):");
    let is_python = |line: &str| has_traceback && starts_with_any(line, &PYTHON_ERRORS);
    stderr.lines().find(|line| is_ocaml_error(line) || is_python(line) || is_other_error(line))
}

/// The class of an uncaught JVM or .NET exception, if the runtime defines it. A plain `Exception`,
/// `RuntimeException` or `Error` does not count, since only the compiler would throw one.
pub fn runtime_exception(line: &str) -> Option<&str> {
    let openings = ["Exception in thread ", "Unhandled exception", "Unhandled Exception"];
    let class = line.split([' ', ':']).find(|word| word.trim_end_matches('.').contains('.'))?;
    let is_plain =
        [".Exception", ".RuntimeException", ".Error"].iter().any(|it| class.ends_with(it));
    (starts_with_any(line, &openings) && starts_with_any(class, &RUNTIME_NAMESPACES) && !is_plain)
        .then_some(class)
}

fn is_ocaml_error(line: &str) -> bool {
    let Some((_, exception)) = line.split_once("Fatal error: exception ") else {
        return line.starts_with("Fatal error: out of memory");
    };
    starts_with_any(exception.trim_start_matches("Stdlib."), &OCAML_ERRORS)
}

fn is_other_error(line: &str) -> bool {
    if line.starts_with("thread '") {
        return line.contains(" panicked at") || line.contains("has overflowed its stack");
    }
    let is_sanitizer = line.starts_with("==") && line.contains("ERROR: AddressSanitizer");
    let is_haskell = line.contains(": Non-exhaustive patterns in");
    let go_and_llvm = ["panic: runtime error", "LLVM ERROR:", "PLEASE submit a bug report"];
    is_sanitizer
        || is_haskell
        || line.contains("internal compiler error")
        || starts_with_any(line, &go_and_llvm)
}

/// The line in which a shell reports that a signal killed a child. Exit statuses show this for the
/// command's own stages, so the line matters only for a pipeline inside a script.
pub fn signal_report(stderr: &str) -> Option<&str> {
    let names_signal = |line: &str, name: &str| {
        let Some((before, after)) = line.split_once(name) else { return false };
        let follows_process_id = before.trim_end().ends_with(|last: char| last.is_ascii_digit());
        let is_alone = before.is_empty()
            && after.trim_end_matches(" (core dumped)").chars().all(|it| !it.is_alphabetic());
        is_alone || (before.contains(": line ") && follows_process_id)
    };
    stderr.lines().find(|line| SIGNAL_NAMES.iter().any(|name| names_signal(line, name)))
}

/// Whether a shell wrote the line, to say that it could not find or start something.
pub fn is_shell_complaint(line: &str) -> bool {
    // A shell names itself and a line, as in `run.sh: 3: ` or `run.sh: line 3: `.
    let place = line.split(": ").nth(1).unwrap_or_default().trim_start_matches("line ");
    let has_place = place.parse::<usize>().is_ok();
    let reasons = [": not found", ": command not found", ": No such file", ": Permission denied"];
    let is_from_cmd = line.contains(" as an internal or external command")
        || line.starts_with("The system cannot find the path");
    is_from_cmd
        || line.starts_with("sh: ")
        || (has_place && reasons.iter().any(|reason| line.contains(reason)))
}

/// Whether LLVM or an assembler wrote the line, and so not the compiler under test.
pub fn is_about_invalid_code(line: &str) -> bool {
    let speaker = program_name(line.split(": ").next().unwrap_or_default());
    let llvm = ["lli", "llc", "opt", "llvm-as", "JIT session error", "Symbols not found"];
    (llvm.contains(&speaker) && !line.contains("warning:"))
        || is_summary(line)
        || line.ends_with("Assembler messages:")
}

/// Whether the shell command starts an assembler or compiler that consumes a compiler's output.
pub fn is_back_end(command: &str) -> bool {
    let programs = ["as", "nasm", "cc", "gcc", "g++", "clang", "clang++", "javac", "wat2wasm"];
    programs.contains(&program_name(command.split_whitespace().next().unwrap_or_default()))
}

/// The name without its folder and version: `lli` for `/usr/bin/lli-14`.
fn program_name(path: &str) -> &str {
    let program = path.rsplit(['/', '\\']).next().unwrap_or_default().trim_end_matches(".exe");
    program.trim_end_matches(|it: char| it.is_ascii_digit() || it == '-' || it == '.')
}

/// Whether this is `lli`'s complaint of a missing `main`, which it makes when given no code.
pub fn is_about_no_main(line: &str) -> bool {
    is_about_invalid_code(line) && line.contains("main")
}

/// Whether the line reports an error, unlike a warning or a heading that may come before it.
pub fn is_about_an_error(line: &str) -> bool {
    let lower = line.to_lowercase();
    (lower.contains("error") || lower.contains("exception")) && !is_summary(line)
}

/// Whether this is a summary by LLVM's verifier, which gives the cause on another line.
pub fn is_summary(line: &str) -> bool {
    ["module is broken", "does not verify", "Bad module", "Broken module", "Broken function"]
        .iter()
        .any(|it| line.contains(it))
}

/// Whether the line suggests a run-time error: the only clue if one stage both compiles and runs.
pub fn is_about_a_run(line: &str) -> bool {
    is_surely_about_a_run(line)
        || mentions(line, &["runtime", "out of range", "bounds", "overflow", "deep"])
}

pub fn is_surely_about_a_run(text: &str) -> bool {
    mentions(text, &["runtime error", "run-time", "run time", "by zero"])
}

fn mentions(text: &str, phrases: &[&str]) -> bool {
    let text = text.to_lowercase().replace('_', " ");
    phrases.iter().any(|phrase| text.contains(phrase))
}

/// A line without the words that change from run to run: numbers, paths and the program's name.
pub fn gist(line: &str, name: &str) -> String {
    let changes = |word: &str| {
        let bare = word.trim_matches(|it: char| !it.is_alphanumeric());
        let is_name = [name, PROGRAM_NAME].contains(&bare.split('.').next().unwrap_or_default())
            || bare == name;
        is_name || word.contains(|it: char| it.is_ascii_digit() || it == '/')
    };
    let words: Vec<_> = line.split_whitespace().filter(|word| !changes(word)).collect();
    words.join(" ")
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_').filter(|it| !it.is_empty())
}

/// The words of a message that do not depend on the program: all but its `names`, numbers, and
/// LLVM's values and types. A location in the compiler's own source is kept.
pub fn wording<'a>(line: &'a str, names: &HashSet<&str>) -> Vec<&'a str> {
    let is_in_compiler = line.contains(" panicked at") || line.contains(".ml\", ");
    let is_value = |piece: &&str| piece.contains(['%', '@', '/']) && !is_in_compiler;
    let is_type = |word| matches!(word, "double" | "float" | "void" | "ptr");
    let varies = |word: &&'a str| {
        let has_digit = word.contains(|it: char| it.is_ascii_digit());
        names.contains(word) || is_type(*word) || has_digit
    };
    let line = line.rsplit_once(" panicked at").map_or(line, |(_, place)| place);
    let pieces = line.split_whitespace().filter(|piece| !is_value(piece));
    pieces.flat_map(words).filter(|word| is_in_compiler || !varies(word)).collect()
}

fn starts_with_any(text: &str, starts: &[&str]) -> bool {
    starts.iter().any(|start| text.starts_with(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_accident_is_an_internal_error_and_a_rejection_is_not() {
        for accident in [
            "Fatal error: exception Not_found",
            "Fatal error: exception Stdlib.Stack.Empty",
            "Fatal error: exception File \"a.ml\", line 3, characters 1-6: Pattern matching failed",
            "\nthread 'main' (7) panicked at src/main.rs:2:5:\nexplicit panic",
            "Traceback (most recent call last):\n  File \"c.py\", line 1\nKeyError: 'x'",
        ] {
            assert!(internal_error(accident).is_some(), "{accident}");
        }
        for rejection in [
            "Fatal error: exception Failure(\"Not_found is undeclared\")",
            "Fatal error: exception Stdlib.Parsing.Parse_error",
            "Fatal error: exception Semant.Type_error(\"x\")",
            "Traceback (most recent call last):\nSyntaxError: unexpected `;`",
            "KeyError is undeclared",
        ] {
            assert_eq!(internal_error(rejection), None);
        }
    }

    #[test]
    fn a_signal_is_known_in_each_shells_words_but_not_in_a_compilers() {
        for report in [
            "Segmentation fault (core dumped)",
            "Abort trap: 6",
            "./run.sh: line 3:  4242 Illegal instruction     ./mine \"$1\"",
        ] {
            assert_eq!(signal_report(report), Some(report));
        }
        assert_eq!(signal_report("Aborted after 2 errors\nerror: `Killed` is undeclared"), None);
    }
}
