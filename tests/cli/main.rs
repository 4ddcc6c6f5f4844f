//! The command line, as a user meets it.

#[path = "../common/mod.rs"]
mod common;

mod calling;
#[cfg(unix)]
mod difftest;
mod editions;
mod encodings;
mod every_error;
mod extensions;
mod fasto_course;
mod fixing;
mod formatting;
mod inspecting;
#[cfg(unix)]
mod judging;
mod limits;
#[cfg(unix)]
mod llvm;
mod lsp;
#[cfg(target_os = "linux")]
mod marking;
#[cfg(feature = "mx")]
mod matrices;
mod messages;
#[cfg(unix)]
mod mutating;
#[cfg(unix)]
mod other_compilers;
#[cfg(unix)]
mod projects;
mod repl;
#[cfg(unix)]
mod rewriting;
mod running;
mod sexp_languages;
mod small_c;
#[cfg(unix)]
mod syntax_files;
mod systems;
mod sysy;
mod test_runner;
#[cfg(unix)]
mod verdicts;
#[cfg(windows)]
mod windows;
