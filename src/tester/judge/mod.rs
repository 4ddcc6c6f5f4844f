//! Judges runs of someone else's compiler. Every subcommand that tests a compiler uses this.
//!
//! A `Judge` runs a command on a program. `response` classifies the run (ran, rejected, crashed and
//! so on), and `Expected` says whether that was the right outcome.

mod evidence;
mod expected;
mod messages;
mod response;
mod seen;
mod verifier;

use std::time::Instant;

pub use self::expected::{ErrorPhase, Expected, ShortError, Symptom, tells_of_a_run};
pub use self::response::{ProgramFacts, Response};
pub use self::seen::{Hint, JudgedRun};
pub use self::verifier::Verifier;

use self::evidence::Calibration;
use super::args::CommandArgs;
use super::process::{External, Job, RunLimits, plain_temporary_folder};
use crate::base::language::ControlPrograms;
use crate::system::failure::Failure;

/// The name of a program that has no file of its own, without its extension.
const PROGRAM_NAME: &str = "program";
/// No compiler of any language accepts this.
pub const NONSENSE: &str = ") this is ) no program (\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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

/// A command, and what has been learned of how it accepts and rejects.
#[derive(Clone)]
pub struct Judge<'a> {
    pub command: &'a External,
    /// If set, it checks the LLVM IR that the command prints for each accepted program.
    pub verifier: Option<Verifier>,
    evidence: Calibration,
}

/// A program that has not been written to a file yet.
#[derive(Clone, Copy)]
pub struct Program<'a> {
    pub text: &'a [u8],
    pub extension: &'a str,
    pub input: Option<&'a [u8]>,
}

/// The commands of `--with` and `--check-with`.
pub struct Commands {
    runner: Option<External>,
    checker: Option<External>,
}

impl Commands {
    pub fn new(args: &CommandArgs) -> Result<Self, Failure> {
        let external = |purpose: Purpose, command: Option<&str>| {
            command
                .map(|command| External::new(purpose.option(), command, args.folder()))
                .transpose()
        };
        Ok(Self {
            runner: external(Purpose::CompileAndRun, args.with.as_deref())?,
            checker: external(Purpose::CompileOnly, args.check_with.as_deref())?,
        })
    }

    pub fn judge(&self, purpose: Purpose) -> Option<Judge<'_>> {
        let command = match purpose {
            Purpose::CompileAndRun => self.runner.as_ref(),
            Purpose::CompileOnly => self.checker.as_ref(),
        };
        Some(Judge { command: command?, verifier: None, evidence: Calibration::none(purpose) })
    }
}

impl Judge<'_> {
    pub fn purpose(&self) -> Purpose {
        self.evidence.purpose
    }

    pub fn run(&self, job: Job, facts: ProgramFacts) -> Result<JudgedRun, Failure> {
        let started = Instant::now();
        let run = self.command.run(job)?;
        let name = job.source.file_stem().unwrap_or_default().to_string_lossy();
        let (response, complaint) = response::of(&run, &name, &self.evidence, facts);
        let mut seen = JudgedRun {
            response,
            complaint,
            run,
            name: name.into_owned(),
            time: started.elapsed(),
        };
        self.verify(&mut seen);
        Ok(seen)
    }

    pub fn verify(&self, seen: &mut JudgedRun) {
        let verifier = self.verifier.as_ref().filter(|_| seen.response == Response::Ran(0));
        if let Some(refusal) = verifier.and_then(|it| it.refusal(&seen.run.stdout)) {
            seen.response = Response::InvalidCode;
            seen.complaint = refusal.lines().map(str::to_owned).collect();
            seen.run.stderr += &refusal;
        }
    }

    /// The program gets a folder of its own, since a compiler may write files beside its source.
    pub fn run_text(
        &self,
        program: Program,
        allowance: RunLimits,
        facts: ProgramFacts,
    ) -> Result<JudgedRun, Failure> {
        let root = plain_temporary_folder()?;
        // The parent folder is temporary too, so a command's careless `rm ../*` harms nothing.
        let folder = root.path().join(PROGRAM_NAME);
        let source = folder.join(PROGRAM_NAME).with_extension(program.extension);
        let written =
            std::fs::create_dir(&folder).and_then(|()| std::fs::write(&source, program.text));
        written.map_err(Failure::writing(&source))?;
        let job = Job { source: &source, input: program.input, arguments: &[], allowance };
        let mut seen = self.run(job, facts)?;
        seen.respell(&folder.join("").to_string_lossy(), "");
        Ok(seen)
    }

    /// A judge that has seen how the command treats `NONSENSE` and the controls (programs with
    /// known outcomes), using the first set whose good program it accepts. `run` runs a program.
    pub fn calibrated(
        &self,
        all_controls: &[ControlPrograms],
        run: impl Fn(&Self, &str) -> Result<JudgedRun, Failure>,
    ) -> Result<Self, Failure> {
        let mut judge = self.clone();
        let nonsense = run(&judge, NONSENSE)?;
        if matches!(nonsense.response, Response::Hung(_)) {
            return Ok(judge);
        }
        judge.evidence.add_bad_run(nonsense.run);
        for controls in all_controls {
            if !judge.learn_from_good_program(run(&judge, controls.good)?) {
                continue;
            }
            let with_status = controls.with_status.filter(|_| judge.runs_programs());
            let with_status = with_status.map(|text| run(&judge, text)).transpose()?;
            judge.evidence.add_run_with_status(with_status.map(|seen| seen.run));
            for text in controls.bad {
                judge.evidence.add_bad_run(run(&judge, text)?.run);
            }
            break;
        }
        Ok(judge)
    }

    pub fn runs_programs(&self) -> bool {
        self.purpose() == Purpose::CompileAndRun
    }

    /// Learns from a run on a valid program, if the command accepted it, and says whether it did.
    pub fn learn_from_good_program(&mut self, seen: JudgedRun) -> bool {
        let is_taken =
            matches!(seen.response, Response::Ran(_)) && !self.evidence.is_like_nonsense(&seen.run);
        if is_taken {
            self.evidence.add_good_run(seen.run, &seen.name);
        }
        is_taken
    }

    pub fn has_seen_good_program(&self) -> bool {
        self.evidence.has_good_run()
    }
}
