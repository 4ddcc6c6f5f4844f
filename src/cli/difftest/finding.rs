//! A program that the implementation under test gets wrong: how it is shown and saved.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::blame::Blame;
use super::subject::{Case, Misbehaviour, Symptom};
use crate::base::source::Source;
use crate::base::text::escaped;
use crate::cli::failure::Failure;
use crate::cli::fit::Adapter;
use crate::cli::system::external::{Ending, Hint};
use crate::cli::system::writing::write_new;
use crate::lang::microc::Dialect;
use crate::lang::microc::generate::WrongProgram;
use crate::render::{Palette, Tint, diff, short};

const SHOWN_OUTPUT_LINES: usize = 20;

#[derive(Clone)]
pub struct Finding {
    pub seed: u64,
    pub dialect: Dialect,
    pub case: Case,
    pub seen: Misbehaviour,
    pub blame: Option<Blame>,
}

impl Finding {
    pub fn reason(&self) -> String {
        let Misbehaviour { symptom, run, .. } = &self.seen;
        match (&run.ending, symptom) {
            (Ending::NotStarted, _) => "crash: a part of the command did not start".to_owned(),
            (Ending::Crashed(crash), _) => format!("crash: {crash}"),
            (Ending::TimedOut, _) => "hang: stopped at the time limit".to_owned(),
            (Ending::Flooded, _) => "hang: it printed without end".to_owned(),
            (_, Symptom::WrongOutput) => "wrong output".to_owned(),
            (_, Symptom::Acceptance) => "it accepted a program with a mistake".to_owned(),
            (_, Symptom::InvalidCode) => {
                "invalid code: LLVM refused what the compiler wrote".to_owned()
            }
            (Ending::Exited(status), Symptom::Rejection) => {
                format!("rejection: the command exited with status {status}")
            }
            (Ending::Exited(status), Symptom::Crash) => format!("crash: status {status}"),
            (Ending::Exited(status), _) => format!("failure at run time, with status {status}"),
        }
    }

    pub fn write(
        &self,
        out: &mut dyn Write,
        adapter: &Adapter,
        palette: Palette,
    ) -> io::Result<()> {
        let heading = palette.paint(Tint::Red, "Found a difference");
        let (seed, dialect) = (self.seed, self.dialect.name());
        writeln!(out, "{heading} with seed {seed} ({dialect}): {}\n", self.reason())?;
        for line in adapter.renamed(self.case.text()).split_terminator('\n') {
            // A carriage return may be the very cause, so it must be seen.
            writeln!(out, "{}", line.replace('\r', "\\r"))?;
        }
        writeln!(out)?;
        match &self.case {
            Case::Valid(sample) => {
                write_output(out, "expected output", &sample.output)?;
                write_output(out, "the command's output", &self.seen.run.stdout)?;
            }
            Case::Wrong(program) => {
                writeln!(out, "the rule: {}", program.rule())?;
                write!(out, "expected error:\n{}", expected_error(program, "program.mc", 0))?;
            }
        }
        write!(out, "{}", self.seen.run.stderr_section())
    }

    /// What the user can do to get past it.
    pub fn advice(&self) -> Option<String> {
        let hint = self.seen.run.hint();
        if let Some(hint @ Hint::PrintedLlvm) = hint {
            return Some(format!("This is no bug in the compiler: {hint}."));
        }
        let name = self.blame?.feature().name();
        match self.blame? {
            _ if name == "print" => Some(match hint {
                Some(hint) => format!("Even `print` fails: {hint}"),
                None => "Even `print` fails. If yours has another name, add `--rename print=NAME`.".to_owned(),
            }),
            Blame::Lacking(_) if name.starts_with("print") => Some(format!(
                "The command seems to lack `{name}`. Add `--without {name}`, or `--rename {name}=NAME`."
            )),
            Blame::Lacking(_) => Some(format!("The command seems to lack `{name}`. To get past that, add `--without {name}`.")),
            Blame::Broken(_) if name == "printf" && self.seen.symptom == Symptom::WrongOutput => Some(
                "If only the format of floats differs, add `--loose-floats`, or else `--without printf`.".to_owned(),
            ),
            Blame::Broken(_) => Some(format!("To look for other bugs, add `--without {name}`.")),
            Blame::Suspected(_) => None,
        }
    }

    /// Writes a test under a name that is not taken. Gives the path of what it expects.
    pub fn save(&self, folder: &Path, adapter: &Adapter) -> Result<Saved, Failure> {
        std::fs::create_dir_all(folder).map_err(Failure::writing(folder))?;
        let kind = if matches!(self.case, Case::Wrong(_)) { "-wrong" } else { "" };
        let stem = format!("{}{kind}-{}", self.dialect.name(), self.seed);
        let mut name = format!("{stem}.mc");
        let is_taken = |name: &str| {
            let exists =
                |extension| folder.join(name).with_extension(extension).symlink_metadata().is_ok();
            ["mc", "out", "err", "in", "args"].into_iter().any(exists)
        };
        let mut copy = 1;
        while is_taken(&name) {
            copy += 1;
            name = format!("{stem}-{copy}.mc");
        }
        let (extension, expected) = match &self.case {
            Case::Valid(sample) => ("out", sample.output.clone()),
            Case::Wrong(program) => {
                ("err", expected_error(program, &name, adapter.prelude_lines()))
            }
        };
        let program = folder.join(name);
        for (path, text) in [
            (&program, adapter.adapt(self.case.text())),
            (&program.with_extension(extension), expected),
        ] {
            write_new(path, text.as_bytes()).map_err(Failure::writing(path))?;
        }
        Ok(Saved { program, extension })
    }
}

pub struct Saved {
    pub program: PathBuf,
    /// Of the file that says what is expected.
    extension: &'static str,
}

impl std::fmt::Display for Saved {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        let path = self.program.to_string_lossy();
        write!(formatter, "Saved as {}, with its .{} file.", escaped(&path), self.extension)
    }
}

fn write_output(out: &mut dyn Write, title: &str, text: &str) -> io::Result<()> {
    let lines = if text.is_empty() {
        "(nothing)\n".to_owned()
    } else {
        diff::head(text, SHOWN_OUTPUT_LINES)
    };
    write!(out, "{title}:\n{lines}")
}

/// In the `short` format, for a file in which the program follows `lines_before` other lines.
fn expected_error(program: &WrongProgram, name: &str, lines_before: usize) -> String {
    let sources = [Source::new(name, "\n".repeat(lines_before) + &program.text)];
    program
        .errors_in(&sources[0])
        .iter()
        .map(|error| short::render(error, &sources) + "\n")
        .collect()
}
