//! Someone else's compiler, as `test` and `difftest` see it: a command that can be given a program.

use super::failure::Failure;
use super::system::external::{Allowance, External, Job, Run, plain_temporary_folder};

/// The name of a program that has no file of its own, without its extension.
pub const PROGRAM_NAME: &str = "program";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
}

/// A program that stands in no file yet.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub text: &'a str,
    pub extension: &'a str,
    pub input: Option<&'a str>,
}

impl Compiler {
    pub fn new(purpose: Purpose, command: &str) -> Result<Self, Failure> {
        let command = External::new(purpose.option(), command)?;
        Ok(Self { command, purpose })
    }

    /// The program gets a folder of its own, since a compiler may write files beside its source.
    pub fn run_text(&self, program: Program, allowance: Allowance) -> Result<Run, Failure> {
        let folder = plain_temporary_folder()?;
        let source = folder.path().join(PROGRAM_NAME).with_extension(program.extension);
        std::fs::write(&source, program.text).map_err(Failure::writing(&source))?;
        let job = Job {
            source: &source,
            input: program.input,
            arguments: &[],
            allowance,
            is_programs_own: &|_| false,
        };
        let mut run = self.command.run(job)?;
        run.stderr = run.stderr.replace(&*folder.path().join("").to_string_lossy(), "");
        Ok(run)
    }
}
