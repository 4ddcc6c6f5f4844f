//! A program that the implementation under test gets wrong: how it is shown and saved.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::floats::same_to_printed_digits;
use super::subject::{Case, Misbehaviour, Symptom};
use crate::base::diagnostic::Diagnostic;
use crate::base::text::escaped;
use crate::cli::failure::Failure;
use crate::cli::system::external::{Ending, Hint};
use crate::cli::system::writing::write_new;
use crate::lang::microc::generate::{Syntax, WrongProgram};
use crate::lang::microc::{Dialect, Feature};
use crate::render::{Palette, Tint, diff, short};

const SHOWN_OUTPUT_LINES: usize = 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// The tiny program of one feature.
    Survey,
    Random,
}

#[derive(Clone)]
pub struct Finding {
    pub origin: Origin,
    /// For the survey, the seed that the run starts from.
    pub seed: u64,
    pub dialect: Dialect,
    pub case: Case,
    pub seen: Misbehaviour,
    /// The feature without which a run showed the program to pass.
    pub blame: Option<Feature>,
    /// The keys of the syntax file that no earlier program of the survey has shown to work.
    pub suspects: Vec<String>,
}

impl Finding {
    pub fn reason(&self) -> String {
        let Misbehaviour { symptom, run, .. } = &self.seen;
        match (&run.ending, symptom) {
            (Ending::NotStarted | Ending::Exited(0), Symptom::Rejection) => {
                "rejection: a stage of the command failed".to_owned()
            }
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

    /// Whether the compiler refuses even the simplest use of a feature.
    pub fn is_lack(&self) -> bool {
        self.origin == Origin::Survey && self.seen.symptom == Symptom::Rejection
    }

    pub fn write(&self, out: &mut dyn Write, syntax: &Syntax, palette: Palette) -> io::Result<()> {
        let heading = palette.paint(Tint::Red, "Found a difference");
        let place = match (self.origin, self.blame) {
            (Origin::Survey, Some(feature)) => format!("in `{}`", feature.name()),
            _ => format!("with seed {}", self.seed),
        };
        writeln!(out, "{heading} {place} ({}): {}\n", self.dialect.name(), self.reason())?;
        for line in self.case.text().split_terminator('\n') {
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
                write!(
                    out,
                    "expected error:\n{}",
                    expected_error(program, "program.mc", 0, syntax)
                )?;
                if syntax.is_foreign() {
                    let rule = program.rule();
                    writeln!(
                        out,
                        "If your language allows this, put `tolerates = [\"{rule}\"]` in the syntax file."
                    )?;
                }
            }
        }
        write!(out, "{}", self.seen.run.stderr_section())
    }

    /// How the command, and not the compiler, could be fitted so that this passes.
    pub fn fitting_advice(&self) -> Option<String> {
        let Case::Valid(sample) = &self.case else { return None };
        let (name, stdout) = (self.blame?.name(), &self.seen.run.stdout);
        let is_foreign = !sample.keys.is_empty();
        if self.is_lack() && name.starts_with("print") && !is_foreign {
            return Some(format!("If your `{name}` has another name, add `--rename {name}=NAME`."));
        }
        if self.seen.symptom != Symptom::WrongOutput {
            return None;
        }
        if same_to_printed_digits(sample, stdout) && is_foreign {
            return Some(
                "Only the format of floats differs. If that is meant, set `[output] float`."
                    .to_owned(),
            );
        } else if self.blame == Some(Feature::PRINTB) && is_foreign {
            return Some(
                "If that is how you print a `bool`, set `[output] true` and `false`.".to_owned(),
            );
        } else if same_to_printed_digits(sample, stdout) {
            return Some(
                "Only the format of floats differs. If that is meant, add `--loose-floats`."
                    .to_owned(),
            );
        }
        // Nothing is simpler than this program, so what it shows holds of the command as a whole.
        if self.origin != Origin::Survey || self.blame != Some(Feature::PRINT) {
            return None;
        }
        match self.seen.run.hint() {
            Some(hint @ Hint::PrintedLlvm) => Some(format!("This is no bug in the compiler: {hint}.")),
            Some(hint @ Hint::PrintedNothing) => Some(format!("Even `print` fails: {hint}")),
            None if stdout.lines().any(|line| line.trim() == sample.output.trim()) => Some(
                "The command prints more than the program does. Filter that out: `| sed '$d'` drops a last line.".to_owned(),
            ),
            None => None,
        }
    }

    /// Writes a test under a name that is not taken, unless the very same test is there already.
    pub fn save(&self, folder: &Path, syntax: &Syntax) -> Result<Saved, Failure> {
        std::fs::create_dir_all(folder).map_err(Failure::writing(folder))?;
        let dialect = self.dialect.name();
        let stem = match (&self.case, self.origin, self.blame) {
            (Case::Wrong(_), ..) => format!("{dialect}-wrong-{}", self.seed),
            (_, Origin::Survey, Some(feature)) => format!("{dialect}-{}", feature.name()),
            _ => format!("{dialect}-{}", self.seed),
        };
        let suffix = &syntax.extension;
        let (mut name, mut copy) = (format!("{stem}.{suffix}"), 1);
        loop {
            let (extension, expected) = match &self.case {
                Case::Valid(sample) => ("out", sample.output.clone()),
                Case::Wrong(program) => {
                    ("err", expected_error(program, &name, syntax.prelude.lines().count(), syntax))
                }
            };
            let program = folder.join(&name);
            let files = [
                (program.clone(), syntax.prelude.clone() + self.case.text()),
                (program.with_extension(extension), expected),
            ];
            if files
                .iter()
                .all(|(path, text)| std::fs::read(path).is_ok_and(|it| it == text.as_bytes()))
            {
                return Ok(Saved { program, extension });
            }
            let exists = |extension| program.with_extension(extension).symlink_metadata().is_ok();
            if ![suffix, "mc", "out", "err", "in", "args"].into_iter().any(exists) {
                for (path, text) in &files {
                    write_new(path, text.as_bytes()).map_err(Failure::writing(path))?;
                }
                return Ok(Saved { program, extension });
            }
            copy += 1;
            name = format!("{stem}-{copy}.{suffix}");
        }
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
/// Another language has other lines and columns, so there the error has no place.
fn expected_error(
    program: &WrongProgram,
    name: &str,
    lines_before: usize,
    syntax: &Syntax,
) -> String {
    let (source, errors) = program.errors(name, lines_before);
    let line = |error: &Diagnostic| {
        if syntax.is_foreign() {
            format!("error[{}]: {}\n", error.code.0, error.message)
        } else {
            short::render(error, std::slice::from_ref(&source)) + "\n"
        }
    };
    errors.iter().map(line).collect()
}

/// Why a search ended before its last case.
pub enum Halt {
    /// At a finding that it was not asked to pass, or could not.
    Found,
    /// This failed, and then passed.
    Unrepeatable(Box<Finding>),
    Failed(Failure),
}

impl From<Failure> for Halt {
    fn from(failure: Failure) -> Self {
        Halt::Failed(failure)
    }
}
