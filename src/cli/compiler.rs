//! Someone else's compiler, as `test` and `difftest` see it: a command that can be given a program,
//! and whose rejections can be told from its other ways of failing.

use std::sync::OnceLock;

use super::failure::Failure;
use super::system::external::{Allowance, Ending, External, Job, Run, plain_temporary_folder};

/// No compiler of any language accepts this.
const NONSENSE: &str = ") this is ) no program (\n";

#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// `--with`: its exit status may be that of the program.
    CompileAndRun,
    /// `--check-with`: its exit status is its own.
    CompileOnly,
}

impl Purpose {
    pub fn option(self) -> &'static str {
        match self {
            Purpose::CompileAndRun => "--with",
            Purpose::CompileOnly => "--check-with",
        }
    }
}

pub struct Compiler {
    pub command: External,
    pub purpose: Purpose,
    /// How it rejects nonsense. None where it does not.
    known_rejection: OnceLock<Option<Run>>,
}

/// A program that stands in no file yet.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub text: &'a str,
    pub extension: &'a str,
}

impl Compiler {
    pub fn new(purpose: Purpose, command: &str) -> Result<Self, Failure> {
        let command = External::new(purpose.option(), command)?;
        Ok(Self { command, purpose, known_rejection: OnceLock::new() })
    }

    /// The program gets a folder of its own, since a compiler may write files beside its source.
    pub fn run_text(&self, program: Program, allowance: Allowance) -> Result<Run, Failure> {
        let folder = plain_temporary_folder()?;
        let source = folder.path().join("program").with_extension(program.extension);
        std::fs::write(&source, program.text).map_err(Failure::writing(&source))?;
        let job = Job {
            source: &source,
            input: None,
            arguments: &[],
            allowance,
            is_programs_own: &|_| false,
        };
        let mut run = self.command.run(job)?;
        run.stderr = run.stderr.replace(&format!("{}/", folder.path().display()), "");
        Ok(run)
    }

    /// Whether the run is the compiler's refusal of the program.
    ///
    /// A status other than 0 is not enough, since it may be what the program's `main` returned, or
    /// come from `lli` refusing what the compiler wrote. A run that leaves room for doubt is
    /// compared with one on nonsense.
    pub fn has_rejected(&self, run: &Run, program: Program, allowance: Allowance) -> bool {
        let Ending::Exited(status @ 1..) = run.ending else { return false };
        // A shell gives these for a signal.
        if (129..160).contains(&status) {
            return false;
        }
        let may_be_result = returns_literal(program.text, status);
        if self.purpose == Purpose::CompileOnly || (run.has_message() && !may_be_result) {
            return true;
        }
        let Some(known) = self.known_rejection(program.extension, allowance) else {
            let is_usual_status = matches!(status, 1 | 2);
            return is_usual_status && (run.has_message() || !may_be_result);
        };
        let lacks_usual_message = known.has_message() && !run.has_message();
        let has_usual_status = known.ending == run.ending;
        !lacks_usual_message && (has_usual_status || !may_be_result)
    }

    fn known_rejection(&self, extension: &str, allowance: Allowance) -> Option<&Run> {
        let probe = || {
            let run = self.run_text(Program { text: NONSENSE, extension }, allowance).ok()?;
            matches!(run.ending, Ending::Exited(1..)).then_some(run)
        };
        self.known_rejection.get_or_init(probe).as_ref()
    }
}

/// Whether the text has `return N`, for an `N` that would give this exit status.
fn returns_literal(text: &str, status: i32) -> bool {
    text.split("return").skip(1).any(|rest| {
        let value = rest.split(';').next().unwrap_or_default().replace(['(', ')', ' '], "");
        value.trim().parse::<i64>().is_ok_and(|value| value.rem_euclid(256) == i64::from(status))
    })
}
