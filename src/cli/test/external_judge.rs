//! Judges one test on someone else's compiler.

use std::cell::LazyCell;

use super::case::Case;
use super::compare::{ShortError, difference, output_difference};
use super::copies::Copies;
use super::own_run::{self, Runner};
use super::verdict::{FLOODED, Verdict};
use crate::base::codes;
use crate::base::encoding::decode;
use crate::base::output::same_lines;
use crate::cli::compiler::{Compiler, Program, Purpose};
use crate::cli::failure::Failure;
use crate::cli::system::external::{Allowance, Crash, Ending, Job, Run};

#[derive(Clone, Copy, PartialEq)]
pub enum ErrorText {
    Ignored,
    MustMatch,
}

pub struct Judge<'a> {
    pub own: &'a Runner<'a>,
    pub copies: Copies,
    pub allowance: Allowance,
    pub error_text: ErrorText,
}

pub struct Judgement {
    pub verdict: Verdict,
    pub response: Response,
}

/// What the compiler did with a program, whether rightly or not.
#[derive(PartialEq)]
pub enum Response {
    Rejected,
    /// With the shell's reason.
    NotStarted(String),
    Other,
}

impl Judge<'_> {
    pub fn judge(&self, case: &Case, compiler: &Compiler) -> Result<Judgement, Failure> {
        let has_input = case.input.as_ref().is_some_and(|input| !input.trim().is_empty());
        if has_input && compiler.purpose == Purpose::CompileAndRun && !compiler.command.takes_path()
        {
            let reason = "it has a .in file, so the command needs `{}` for the source";
            return Ok(Judgement {
                verdict: Verdict::failed(reason, ""),
                response: Response::Other,
            });
        }
        let own_ending = LazyCell::new(|| self.own.run(case).ok().map(|run| run.ending));
        let is_programs_own = |status: i32| {
            compiler.purpose == Purpose::CompileAndRun
                && matches!(*own_ending, Some(own_run::Ending::Finished(own)) if i32::from(own) == status)
        };
        let run = self.run(case, compiler, &is_programs_own)?;
        let response = match run.ending {
            _ if ran_properly(case, &run) => Response::Other,
            Ending::NotStarted => Response::NotStarted(run.shell_complaint().to_owned()),
            Ending::Exited(status @ 1..) if !run.has_message() && is_programs_own(status) => {
                Response::Other
            }
            _ => {
                let program = Program {
                    text: &decode(&case.program).0,
                    extension: case.language.about().extension,
                };
                let has_rejected = compiler.has_rejected(&run, program, self.allowance);
                if has_rejected { Response::Rejected } else { Response::Other }
            }
        };
        let verdict = match (self.breakdown(case, &run, &response), &case.expected_error) {
            (Some(reason), _) => {
                Verdict::failed(reason, run.stdout_section() + &run.stderr_section())
            }
            (None, Some(expected)) => self.should_fail(case, expected, compiler, &run, &response),
            (None, None) => should_run(case, compiler, &run, &response),
        };
        Ok(Judgement { verdict, response })
    }

    /// Whether the test's error comes only while it runs, so that no compiler could reject it.
    pub fn fails_only_when_run(&self, case: &Case) -> bool {
        let ending = self.own.run(case).map(|run| run.ending);
        matches!(ending, Ok(own_run::Ending::Failed(error)) if !error.needs_no_run)
    }

    fn run(
        &self,
        case: &Case,
        compiler: &Compiler,
        is_programs_own: &dyn Fn(i32) -> bool,
    ) -> Result<Run, Failure> {
        let (input, arguments) = match compiler.purpose {
            Purpose::CompileAndRun => (case.input.as_deref(), case.arguments.as_slice()),
            Purpose::CompileOnly => (None, [].as_slice()),
        };
        self.copies.with_copy(case, |source| {
            let job = Job { source, input, arguments, allowance: self.allowance, is_programs_own };
            let mut run = compiler.command.run(job)?;
            // The copy will be gone by the time that anyone reads its name.
            run.stderr =
                run.stderr.replace(&*source.to_string_lossy(), &case.source.to_string_lossy());
            Ok(run)
        })
    }

    /// What fails a test whatever it expects.
    fn breakdown(&self, case: &Case, run: &Run, response: &Response) -> Option<String> {
        match (&run.ending, response) {
            (Ending::Crashed(crash), _) if is_expected(crash, case) => None,
            (Ending::Crashed(crash), _) => Some(format!("crashed with {crash}")),
            (Ending::TimedOut, _) => Some(format!(
                "stopped at the time limit of {} s",
                self.allowance.time.as_secs_f64()
            )),
            (Ending::Flooded, _) => Some(FLOODED.to_owned()),
            (_, Response::NotStarted(reason)) => {
                Some(format!("the command cannot start: {reason}"))
            }
            _ => None,
        }
    }

    fn should_fail(
        &self,
        case: &Case,
        expected: &str,
        compiler: &Compiler,
        run: &Run,
        response: &Response,
    ) -> Verdict {
        if let (Ending::Exited(status), Response::Other) = (&run.ending, response) {
            let what_happened = if *status == 0 {
                "the command exited with status 0".to_owned()
            } else if run.stderr.trim().is_empty() || run.has_message() {
                format!("it seems to have run, and to have ended with status {status}")
            } else {
                "the compiler did not reject it; only LLVM did".to_owned()
            };
            return Verdict::failed(
                format!("it should fail, but {what_happened}"),
                run.stderr_section(),
            );
        }
        let message = run.compiler_message();
        let is_same_error = ShortError::first_of(expected).is_some_and(|it| it.is_met_by(&message));
        if self.error_text == ErrorText::MustMatch
            && !is_same_error
            && !same_lines(expected, &message)
        {
            return Verdict::failed("the error differs", difference(expected, &message));
        }
        match output_difference(case, &run.stdout) {
            Some(diff) if compiler.purpose == Purpose::CompileAndRun => {
                Verdict::failed("the output differs", diff + &run.stderr_section())
            }
            _ => Verdict::Passed,
        }
    }
}

/// Only a program that ran can have printed what is expected of it, whatever the status says.
fn ran_properly(case: &Case, run: &Run) -> bool {
    case.expected_error.is_none()
        && !run.stdout.trim().is_empty()
        && output_difference(case, &run.stdout).is_none()
}

fn should_run(case: &Case, compiler: &Compiler, run: &Run, response: &Response) -> Verdict {
    let status = match run.ending {
        Ending::Exited(status @ 1..) => format!("the command exited with status {status}"),
        _ => String::new(),
    };
    let only_compiles = compiler.purpose == Purpose::CompileOnly;
    let is_rejected = *response == Response::Rejected;
    let is_refused_by_llvm =
        !status.is_empty() && !run.stderr.trim().is_empty() && !run.has_message();
    if (is_rejected || is_refused_by_llvm) && (only_compiles || run.stdout.trim().is_empty()) {
        return Verdict::failed(format!("it should run, but {status}"), run.stderr_section());
    }
    if only_compiles {
        return Verdict::Skipped("it compiles, and only `--with` can run it");
    }
    let Some(difference) = output_difference(case, &run.stdout) else { return Verdict::Passed };
    let reason = match run.hint() {
        Some(hint) => format!("the output differs: {hint}"),
        None if status.is_empty() => "the output differs".to_owned(),
        None => format!("the output differs, and {status}"),
    };
    Verdict::failed(reason, difference + &run.stderr_section())
}

/// A test may ask for the very error that a runtime reports. An OCaml interpreter also meets a
/// program's own division by zero or endless recursion in that way.
fn is_expected(crash: &Crash, case: &Case) -> bool {
    let (Crash::Reported(line), Some(expected)) = (crash, &case.expected_error) else {
        return false;
    };
    let exception = match ShortError::first_of(expected).map(|error| error.code) {
        Some(code) if code == codes::DIVISION_BY_ZERO.0 => Some("Division_by_zero"),
        Some(code) if code == codes::CALL_DEPTH.0 => Some("Stack_overflow"),
        _ => None,
    };
    expected.contains(line) || exception.is_some_and(|exception| line.ends_with(exception))
}
